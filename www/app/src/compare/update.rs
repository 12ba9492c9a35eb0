//! Following the search for a disagreement.

use chartwalk::scene::{Progress, Step};
use chartwalk::worker::{Disagreement, SearchSpec};

use super::state::DisagreementProgress;
use crate::link::View;
use crate::state::State;

impl State {
    pub fn take_disagreement(&mut self, found: Disagreement) {
        match found {
            Disagreement::Trying { tried, of } => self.disagreement.running = Some((tried, of)),
            Disagreement::Nothing { tried } => {
                self.disagreement = DisagreementProgress {
                    in_vain: Some(tried - self.disagreement.from.min(tried)),
                    ..DisagreementProgress::default()
                }
            }
            Disagreement::Found { sentence, tags, next } => {
                self.drafts.sentence.clone_from(&sentence);
                self.start(SearchSpec { sentence, tags, ..self.link.spec.clone() });
                self.disagreement =
                    DisagreementProgress { from: next, following: true, ..DisagreementProgress::default() };
                self.follow_disagreement();
            }
        }
    }

    pub fn follow_disagreement(&mut self) {
        let report = self
            .search
            .report
            .clone()
            .filter(|report| self.disagreement.following && report.progress == Progress::Done);
        let Some(report) = report else { return };
        let wrong_pop = report.lanes.iter().find_map(|lane| lane.wrong_pop.as_ref());
        self.jump(wrong_pop.map_or(Step::End, |wrong_pop| Step::At(wrong_pop.step)));
        (self.link.selected, self.link.view) =
            (wrong_pop.map(|wrong_pop| wrong_pop.missed.name()), View::Overview);
    }
}
