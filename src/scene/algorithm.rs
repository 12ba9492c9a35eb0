//! The Algorithm panel's data: the loop as this search runs it, and the line that it has come to.

use serde::{Deserialize, Serialize};

use super::search_step::SearchStep;
use crate::search::{Candidate, Explanation, Item, Policy, Role, Rule, Switches};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Line {
    Start,
    While,
    Pop,
    Finish,
    Goal,
    Join,
    Queue,
    Extend,
    Update,
    PassOn,
    Answer,
    // CKY's own loops.
    Width,
    Place,
    Split,
    Keep,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Algorithm {
    pub lines: Vec<ListedLine>,
    /// The line that ran last.
    pub current: Line,
    /// The number of lines that this pop runs in all.
    pub length: usize,
    /// The terms that add up to a priority. Empty if it is not a sum.
    pub terms: Vec<(String, Role)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedLine {
    pub line: Line,
    pub text: String,
    /// Whether A* lacks it, or has it in other words.
    pub differs: bool,
    /// How often it has run in this pop.
    pub runs: usize,
    /// What its variable is now, if it is one of CKY's loops.
    pub value: Option<String>,
}

impl Line {
    const ALL: [Self; 11] = [
        Self::Start,
        Self::While,
        Self::Pop,
        Self::Finish,
        Self::Goal,
        Self::Join,
        Self::Queue,
        Self::Extend,
        Self::Update,
        Self::PassOn,
        Self::Answer,
    ];

    pub fn depth(self) -> usize {
        match self {
            Self::Start | Self::While | Self::Answer | Self::Width => 0,
            Self::Pop | Self::Finish | Self::Goal | Self::Join | Self::PassOn | Self::Place => 1,
            Self::Queue | Self::Extend | Self::Update | Self::Split => 2,
            Self::Keep => 3,
        }
    }

    /// `None` if a search of this kind has no such line.
    fn text(self, Policy { stop, reopening, switches, .. }: Policy, uses_left: bool) -> Option<&'static str> {
        Some(match self {
            Self::Start => "queue every word",
            Self::While if matches!(stop, Rule::First | Rule::Exhaustion) => "while the agenda is not empty:",
            Self::While => "until enough work is done:",
            Self::Pop => "pop the item with the best priority",
            Self::Finish => "put it in the chart",
            Self::Goal if stop == Rule::First => "if it is the goal, stop",
            Self::Join => "for each rule that can use it:",
            Self::Queue => "if the result is new, queue it",
            Self::Extend if switches.dotted_at_once => "if it is part of a rule, use it now",
            Self::Update if switches.summed => "if it is known, add to its score",
            Self::Update if reopening => "if it is better, update it",
            Self::Update => "if better and waiting, update it",
            Self::PassOn if switches.summed => "pass each increase upwards",
            Self::PassOn if uses_left => "rank the agenda again",
            Self::Answer if stop != Rule::First => "return the best parse found",
            _ => return None,
        })
    }
}

impl SearchStep<'_> {
    /// CKY as the textbooks write it, at the cell of the item just popped. A pop is one turn of its two outer loops, or part of one.
    pub fn cky_loops(&self) -> Algorithm {
        let item = self.popped_item();
        let last_child = self.popped.and_then(|id| self.now.chart.tails(id).nth(1));
        let value =
            |name: &str, of: fn(Item) -> usize, item: Option<Item>| Some(format!("{name} {}", of(item?)));
        let cell = item.map(|item| format!("[{}, {}]", item.start(), item.end()));
        let lines = [
            (Line::Start, "put each word in its cell", None),
            (Line::Width, "for each width, from 1 up:", value("width", Item::width, item)),
            (Line::Place, "for each cell [i, j] so wide:", cell),
            (Line::Split, "for each split k and A → B C:", value("k =", Item::start, last_child)),
            (Line::Keep, "keep the best A from B and C", None),
            (Line::Extend, "apply the rules A → B", None),
            (Line::Answer, "return the goal’s best tree", None),
        ];
        let current = match item {
            _ if self.ending.is_some() => Line::Answer,
            Some(_) if last_child.is_some() => Line::Keep,
            Some(item) if !self.trie.is_terminal(item.state) => Line::Extend,
            _ => Line::Start,
        };
        let listed = |(line, text, value): (Line, &str, _)| ListedLine {
            line,
            text: text.into(),
            differs: false,
            runs: 0,
            value,
        };
        Algorithm {
            lines: lines.map(listed).into(),
            current,
            length: self.actions().len(),
            terms: Vec::new(),
        }
    }
    pub fn algorithm(&self) -> Algorithm {
        let (policy, priority, done) = (self.search.policy, self.search.priority(), self.actions_done());
        let a_star = Policy { stop: Rule::First, reopening: true, switches: Switches::LIKE_A_STAR, ..policy };
        let listed = |line: Line| {
            let text = match line {
                Line::Join if self.sentence.heads.is_some() => "for each rule, link two head words:",
                _ => line.text(policy, priority.needs_left_outside())?,
            };
            let runs = done.iter().filter(|action| action.line == line).count();
            Some(ListedLine {
                line,
                text: text.into(),
                differs: line.text(a_star, false) != Some(text),
                runs,
                value: None,
            })
        };
        let lines: Vec<ListedLine> = Line::ALL.into_iter().filter_map(listed).collect();
        // Where the goal would have stopped it, a search ends only by failing the loop's own test.
        let mut last =
            done.last().map(|action| action.line).filter(|&last| lines.iter().any(|each| each.line == last));
        // A pop that no rule can use has still gone past the test for the goal.
        if last == Some(Line::Goal)
            && !self.is_by_line()
            && self.popped_item().map(Item::plain) != Some(self.search.goal().plain())
        {
            last = Some(Line::Join);
        }
        let links = self.sentence.heads.as_ref().map(|_| 0.0);
        let terms = match self.explain_with(&Candidate::alone(self.search.goal(), 0.0), links) {
            Explanation::Sum(terms) => terms.into_iter().map(|term| (term.name, term.role)).collect(),
            Explanation::Order(_) | Explanation::Formula(_) => Vec::new(),
        };
        Algorithm { lines, current: last.unwrap_or(Line::While), length: self.actions().len(), terms }
    }
}

#[cfg(test)]
mod tests;
