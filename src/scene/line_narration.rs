//! Tells one line of a pop in plain words.

use super::actions::Action;
use super::hyperedge::Hyperedge;
use super::search_step::SearchStep;
use super::{Line, Span};
use crate::search::Change;
use crate::text::grouped;

impl SearchStep<'_> {
    pub fn line_narration(&self) -> Vec<Span> {
        let done = self.actions_done();
        let (Some(&Action { line, join, record }), Some(popped)) = (done.last(), self.popped) else {
            return Vec::new();
        };
        let chip = |item| Span::Chip(self.chip(item));
        let priority = |id| Span::Score(self.now.trace.priority(id));
        let item = record.map(|id| self.now.chart.head(id)).or(join.map(|join| join.head));
        let subject = chip(item.unwrap_or(self.now.chart.head(popped)));
        let told = match (line, record.map(|id| (id, self.now.trace.change(id))), join) {
            (Line::Pop, ..) => self.tell_pop(popped),
            (Line::Finish, ..) => vec![
                subject,
                " goes into the chart. It is finished, so other items can be built from it.".into(),
            ],
            (Line::Goal, ..) if self.popped_item() == Some(self.search.goal()) => {
                vec![subject, " is the goal, so the search stops.".into()]
            }
            (Line::Goal, ..) if done.len() == self.actions().len() => {
                vec![subject, " is not the goal, and no rule can use it yet.".into()]
            }
            (Line::Goal, ..) => {
                vec![subject, " is not the goal, so the search looks for rules that can use it.".into()]
            }
            (Line::Join, _, Some(join)) => self.tell_join(join),
            (Line::Extend, ..) => {
                vec![subject, " is only part of a rule, so it skips the agenda and is used at once.".into()]
            }
            (Line::Answer, ..) => vec![
                "The loop has ended, so the search returns the best parse that it has found, if any.".into(),
            ],
            (_, Some((id, Change::New)), _) => {
                vec![subject, " is new, so it is queued with the priority ".into(), priority(id), ".".into()]
            }
            (_, Some((id, Change::Reopened(_))), _) => vec![
                subject,
                " was finished, but this way is better, so it waits again with the priority ".into(),
                priority(id),
                ".".into(),
            ],
            (_, Some((id, Change::Improved(old))), _) => vec![
                "This way to build ".into(),
                subject,
                " is better, so it replaces the old one. The priority was ".into(),
                priority(old),
                " and is now ".into(),
                priority(id),
                ".".into(),
            ],
            (_, Some((id, Change::Reranked(_))), _) => vec![
                "The words before ".into(),
                subject,
                " now make it likelier, so its priority rises to ".into(),
                priority(id),
                ".".into(),
            ],
            (Line::PassOn, Some((id, _)), _) => vec![
                "The increase reaches ".into(),
                subject,
                ", whose inside score is now ".into(),
                Span::Score(self.now.sums(id).beta),
                ".".into(),
            ],
            (_, Some(_), _) => {
                vec!["This is a better way to build ".into(), subject, ", so it replaces the old one.".into()]
            }
            _ => vec![subject, " is already known, so this way of building it is added to its score.".into()],
        };
        let place = format!(
            "Pop {}, line {} of {}.",
            grouped(self.now.step()),
            grouped(done.len()),
            grouped(self.actions().len())
        );
        [vec![Span::Strong(place), " ".into()], told].concat()
    }

    fn tell_join(&self, Hyperedge { head, left, right, inside }: Hyperedge) -> Vec<Span> {
        let chip = |item| Span::Chip(self.chip(item));
        let mut spans = match right {
            Some(right) => {
                vec!["A rule joins ".into(), chip(left), " and ".into(), chip(right), " into ".into()]
            }
            None => vec!["A rule turns ".into(), chip(left), " into ".into()],
        };
        spans.extend([chip(head), ", with the inside score ".into(), Span::Score(inside), ".".into()]);
        let next = self.actions().get(self.actions_done().len()).map(|action| action.line);
        let known = self.now.best(head).map(|best| self.now.chart.derivation(best).inside);
        spans.push(match known {
            _ if matches!(next, Some(Line::Queue | Line::Extend | Line::Update)) => return spans,
            Some(known) if inside > known + 1e-8 => {
                " That is better, but it is finished and reopening is off.".into()
            }
            Some(_) => " That is no better than before, so nothing changes.".into(),
            None => " The estimate shows that no parse has a place for it, so it is dropped.".into(),
        });
        spans
    }
}
