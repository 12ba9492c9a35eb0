//! One file with a user's grammars and their progress in the lessons. `docs/formats.md` describes it.

use std::collections::{BTreeMap, BTreeSet};

use chartwalk::text::quoted;
use serde::{Deserialize, Serialize};

use crate::lesson::is_name;

const FORMAT: &str = "chartwalk-backup";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Backup {
    format: String,
    version: u32,
    pub grammars: Vec<SavedGrammar>,
    /// By the lesson's name.
    pub lessons: BTreeMap<String, Progress>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedGrammar {
    pub title: String,
    pub text: String,
}

/// Parts go by their headings, so that a lesson can gain one without spoiling anyone's progress.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    /// The part that was open last.
    pub at: String,
    pub done: BTreeSet<String>,
}

impl Progress {
    /// Adds the parts done in `other`, and takes its place in the lesson if this has none.
    pub fn merge(&mut self, other: Self) {
        self.done.extend(other.done);
        if self.at.is_empty() {
            self.at = other.at;
        }
    }
}

/// What every version starts with.
#[derive(Deserialize)]
struct Head {
    version: u32,
}

impl Backup {
    pub fn new(grammars: Vec<SavedGrammar>, lessons: BTreeMap<String, Progress>) -> Self {
        Self { format: FORMAT.into(), version: VERSION, grammars, lessons }
    }

    pub fn recognises(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(&format!("\"{FORMAT}\""))
    }

    pub fn read(text: &str) -> Result<Self, String> {
        let damaged = |error| format!("it is damaged or cut short ({error})");
        let Head { version } = serde_json::from_str(text).map_err(damaged)?;
        if version != VERSION {
            return Err(format!("it has version {version}, which needs a newer chartwalk"));
        }
        let backup: Self = serde_json::from_str(text).map_err(damaged)?;
        match backup.lessons.keys().find(|name| !is_name(name)) {
            Some(name) => Err(format!("{} is not the name of a lesson", quoted(name))),
            None => Ok(backup),
        }
    }

    pub fn write(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::Backup;

    const FIXTURE: &str = include_str!("../../../tests/fixtures/backup-v1.json");

    #[test]
    fn a_version_1_backup_opens_whole() {
        let backup = Backup::read(FIXTURE).unwrap();
        assert!(Backup::recognises(FIXTURE));
        assert_eq!((&*backup.grammars[0].title, &*backup.grammars[0].text), ("Café", "S -> 'a' [1]\n"));
        assert_eq!((&*backup.lessons["chart"].at, backup.lessons["chart"].done.len()), ("The goal", 2));
        assert_eq!(Backup::read(&backup.write()), Ok(backup));
    }

    #[test]
    fn a_faulty_backup_is_refused_with_its_cause() {
        for (text, cause) in [
            (FIXTURE[..100].to_owned(), "at line"),
            (FIXTURE.replace("\"version\": 1", "\"version\": 2"), "version 2"),
            (FIXTURE.replace("\"text\"", "\"rules\""), "missing field `text`"),
            (FIXTURE.replace("\"chart\"", "\"a/b\""), "not the name of a lesson"),
        ] {
            assert!(Backup::read(&text).unwrap_err().contains(cause), "{cause}");
        }
    }
}
