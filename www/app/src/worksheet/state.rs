//! The worksheet on show, and what the user has written on it.

use std::collections::BTreeMap;
use std::rc::Rc;

use chartwalk::scene::Pending;
use chartwalk::worker::{OWN_PREFIX, Obstacle, Refusal, Reply, SearchSpec};
use chartwalk::worksheet::Worksheet;

use crate::link::{Link, Own, Page, Sheet};

#[derive(Clone, Default)]
pub struct Worksheets {
    pub made: Option<Rc<Made>>,
    /// By the sheet's [name](name_of) and the blank's, so that a look at another sheet loses nothing.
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
    /// What the browser has kept of the sheet on show, by blank.
    Load(Vec<(String, String)>),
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
        self.typed.get(&(name_of(link), blank.into())).map_or("", String::as_str)
    }

    pub fn apply(&mut self, action: SheetAction, link: &mut Link) {
        self.is_checked = matches!(action, SheetAction::Check);
        match action {
            SheetAction::Show(sheet) => link.page = Page::Worksheet(sheet),
            SheetAction::Type(blank, text) => drop(self.typed.insert((name_of(link), blank), text)),
            SheetAction::Load(kept) => {
                self.typed.extend(kept.into_iter().map(|(blank, text)| ((name_of(link), blank), text)));
            }
            SheetAction::Check => {}
        }
    }
}

/// The same with and without the key.
pub fn name_of(link: &Link) -> String {
    let SearchSpec { grammar, sentence, tags, .. } = &link.spec;
    let tags = tags.iter().map(|(position, tag)| format!(" {position}:{tag}"));
    let hash = Own::name_of(&tags.fold(format!("{grammar} {sentence}"), |all, tag| all + &tag));
    format!("{}-{}", hash.trim_start_matches(OWN_PREFIX), link.sheet().unwrap_or_default().seed)
}
