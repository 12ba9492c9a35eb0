//! The worksheet on show, and what the user has written on it.

use std::collections::BTreeMap;
use std::rc::Rc;

use chartwalk::scene::Pending;
use chartwalk::worker::{Obstacle, Refusal, Reply, SearchSpec};
use chartwalk::worksheet::Worksheet;

use crate::link::{Link, Page, Sheet};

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

impl Worksheets {
    /// The link's sheet, once it is made.
    pub fn of(&self, link: &Link) -> Option<&Result<Worksheet, Refusal>> {
        let made = self.made.as_ref()?;
        (made.spec == link.spec && made.seed == link.sheet()?.seed).then_some(&made.sheet)
    }

    pub fn lacking_seed(&self, link: &Link) -> Option<u32> {
        if self.of(link).is_some() { None } else { Some(link.sheet()?.seed) }
    }

    pub fn take(&mut self, spec: SearchSpec, seed: u32, reply: Result<Reply, Obstacle>) {
        let sheet = match reply {
            Ok(Reply::Worksheet(Pending::Ready(sheet))) => Ok(sheet),
            Err(Obstacle::Refused(refusal)) => Err(refusal),
            _ => Err(Refusal::new("The worksheet could not be made. Try a shorter sentence.".into())),
        };
        self.made = Some(Rc::new(Made { spec, seed, sheet }));
        self.is_checked = false;
    }

    pub fn typed_in(&self, link: &Link, blank: &str) -> &str {
        self.typed.get(&key_of(link, blank)).map_or("", String::as_str)
    }

    pub fn apply(&mut self, action: SheetAction, link: &mut Link) {
        self.is_checked = matches!(action, SheetAction::Check);
        match action {
            SheetAction::Show(sheet) => link.page = Page::Worksheet(sheet),
            SheetAction::Type(blank, text) => drop(self.typed.insert(key_of(link, &blank), text)),
            SheetAction::Check => {}
        }
    }
}

fn key_of(link: &Link, blank: &str) -> (String, String) {
    (link.as_worksheet(Sheet { is_key: false, ..link.sheet().unwrap_or_default() }).write(), blank.into())
}
