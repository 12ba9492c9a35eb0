//! What the reader of trees has skipped or guessed, and how it says so.

use crate::text::{Diagnostic, Position, quoted};

/// A way in which a tree differs from the text that it is read from.
#[derive(Clone, Copy, PartialEq)]
pub enum Liberty {
    Outside,
    Lemma,
    Features,
    Markup,
    Metadata,
    Space,
    // Each of the rest may be a slip.
    Untagged,
    Empty,
    Unquoted,
    Unclosed,
    StrayBracket,
}

/// The messages about one file.
#[derive(Default)]
pub struct Remarks {
    pub said: Vec<Diagnostic>,
    told: Vec<Liberty>,
}

impl Remarks {
    /// A habit of the file is told once, and a possible slip once for each block. `text` is what it concerns.
    pub(super) fn add(&mut self, liberty: Liberty, at: Position, text: &str) {
        if self.told.contains(&liberty) {
            return;
        }
        self.told.push(liberty);
        let shown = quoted(text);
        self.said.push(match liberty {
            Liberty::Outside => Diagnostic::note(at, format!("text outside the trees, such as {shown}, is skipped")),
            Liberty::Lemma => Diagnostic::note(at, format!("what follows a word under its tag, such as {shown}, is taken for its lemma and skipped")),
            Liberty::Features => Diagnostic::note(at, format!("the features after ## in a label, as in {shown}, are skipped")),
            Liberty::Markup => Diagnostic::note(at, "the nodes CODE and ID hold no words of the sentence, and are skipped"),
            Liberty::Metadata => Diagnostic::warning(at, format!("a node {shown} without any known tag is taken for a remark about its tree, and skipped")),
            Liberty::Space => {
                let space = text.chars().find(|letter| letter.is_whitespace()).map_or(0, u32::from);
                Diagnostic::note(at, format!("a space inside a word, such as U+{space:04X} in {shown}, becomes _"))
            }
            Liberty::Untagged => Diagnostic::warning(at, format!("{shown} has no tag to itself, so it is counted as its own tag, as is every such word; a tagged word looks like (NN owl)")),
            Liberty::Empty => Diagnostic::warning(at, format!("{shown} has no words under it, and is left out")),
            Liberty::Unquoted => Diagnostic::warning(at, format!("{shown} is not in quotation marks, and is skipped")),
            Liberty::Unclosed => Diagnostic::warning(at, "a quotation mark is missing at or before this one, so the brackets on this line are skipped"),
            Liberty::StrayBracket => Diagnostic::warning(at, "this bracket closes nothing, and is skipped; is an opening one missing?"),
        });
    }

    /// Runs the reading of one block. If that fails, its error is all that there is to say of it.
    pub(super) fn of_block<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        use Liberty::{Empty, StrayBracket, Unclosed, Unquoted, Untagged};
        self.told.retain(|told| !matches!(told, Untagged | Empty | Unquoted | Unclosed | StrayBracket));
        let (said, told) = (self.said.len(), self.told.len());
        read(self).inspect_err(|_| {
            self.said.truncate(said);
            self.told.truncate(told);
        })
    }
}
