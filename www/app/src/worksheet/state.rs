//! The worksheet on show, and what the user has written on it.

use std::collections::BTreeMap;
use std::rc::Rc;

use chartwalk::scene::Pending;
use chartwalk::worker::{Obstacle, Refusal, Reply, SearchSpec};
use chartwalk::worksheet::Worksheet;

use crate::link::{Page, Sheet};
use crate::state::State;

#[derive(Clone, Default)]
pub struct Worksheets {
    pub made: Option<Rc<Made>>,
    /// By the sheet's link and the blank's name, so that a look at another sheet loses nothing.
    typed: BTreeMap<(String, String), String>,
    /// Whether the answers have been checked since the last change.
    pub is_checked: bool,
}

pub struct Made {
    spec: SearchSpec,
    seed: u32,
    sheet: Result<Worksheet, Refusal>,
}

#[derive(Clone, Debug)]
pub enum SheetAction {
    Show(Sheet),
    /// The blank's name, and its text.
    Type(String, String),
    Check,
}

impl State {
    pub fn sheet(&self) -> Option<Sheet> {
        if let Page::Worksheet(sheet) = self.link.page { Some(sheet) } else { None }
    }

    pub fn worksheet(&self) -> Option<&Result<Worksheet, Refusal>> {
        let made = self.worksheets.made.as_ref()?;
        (made.spec == self.link.spec && made.seed == self.sheet()?.seed).then_some(&made.sheet)
    }

    pub fn lacking_seed(&self) -> Option<u32> {
        self.sheet().filter(|_| self.worksheet().is_none()).map(|sheet| sheet.seed)
    }

    pub fn take_worksheet(&mut self, seed: u32, reply: Result<Reply, Obstacle>) {
        let sheet = match reply {
            Ok(Reply::Worksheet(Pending::Ready(sheet))) => Ok(sheet),
            Err(Obstacle::Refused(refusal)) => Err(refusal),
            _ => Err(Refusal::new("The worksheet could not be made. Try a shorter sentence.".into())),
        };
        self.worksheets.made = Some(Rc::new(Made { spec: self.link.spec.clone(), seed, sheet }));
        self.worksheets.is_checked = false;
    }

    fn key_of(&self, blank: &str) -> (String, String) {
        (
            self.link.as_worksheet(Sheet { is_key: false, ..self.sheet().unwrap_or_default() }).write(),
            blank.into(),
        )
    }

    pub fn typed_in(&self, blank: &str) -> &str {
        self.worksheets.typed.get(&self.key_of(blank)).map_or("", String::as_str)
    }

    pub fn fill_in(&mut self, action: SheetAction) {
        self.worksheets.is_checked = matches!(action, SheetAction::Check);
        match action {
            SheetAction::Show(sheet) => self.link.page = Page::Worksheet(sheet),
            SheetAction::Type(blank, text) => drop(self.worksheets.typed.insert(self.key_of(&blank), text)),
            SheetAction::Check => {}
        }
    }
}
