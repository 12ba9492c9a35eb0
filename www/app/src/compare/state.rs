//! The search for a sentence on which the strategies of a race disagree.

use chartwalk::worker::SearchSpec;

/// The search for a sentence on which the strategies of a race disagree.
#[derive(Clone, Copy, Default)]
pub struct DisagreementProgress {
    /// The candidate to go on from. It is not 0 once a sentence has been found.
    pub from: usize,
    /// While it is on, the candidates tried and all of them.
    pub running: Option<(usize, usize)>,
    /// The number tried, if the last search found nothing.
    pub in_vain: Option<usize>,
    /// Whether to go to the pop that went wrong, once that is known.
    pub following: bool,
}

impl DisagreementProgress {
    pub fn toggled(self, wanted: bool) -> Self {
        Self { running: wanted.then_some((self.from, 0)), in_vain: None, following: false, ..self }
    }

    /// It keeps its place for as long as only the sentence changes.
    pub fn after_change(self, old: &SearchSpec, new: &SearchSpec) -> Self {
        let same =
            *new == SearchSpec { sentence: new.sentence.clone(), tags: new.tags.clone(), ..old.clone() };
        Self { from: if same { self.from } else { 0 }, ..Self::default() }
    }
}
