//! What a strategy is. Whatever depends on that asks this enum, and never looks at a name.

use crate::formula::Formula;
use crate::lexicalised::Guide;
use crate::model::contexts::Topic;
use crate::parsers::{Family, beam, picky};
use crate::search::Rule;
use crate::{estimate, merit};

#[derive(Clone, Debug)]
pub enum Method {
    /// CKY's table when nobody watches, and A* with the estimate that suits the grammar when it is stepped.
    Exact,
    /// With the least of these estimates.
    AStar(Vec<&'static estimate::Kind>),
    BestFirst(&'static merit::Kind),
    Cky,
    Stack,
    Formula(Formula),
    /// A link's formula that cannot be read. The page keeps it in order to point at the fault, and it never runs.
    FaultyFormula(String),
    Lexicalised {
        guide: Guide,
        stop: Rule,
    },
    // The rest have loops of their own, in `parsers/`.
    Picky(picky::Settings),
    Beam(beam::Settings),
    /// The first stage runs until `stop`, and the second keeps the phrases with a posterior of at least `prune`.
    TwoStage {
        stop: Rule,
        prune: f64,
    },
    Recall {
        family: Family,
        threshold: f64,
    },
}

impl Method {
    /// Whether it is A* over items without head words.
    pub fn is_a_star(&self) -> bool {
        matches!(self, Self::Exact | Self::AStar(_))
    }

    pub fn is_figure(&self) -> bool {
        matches!(self, Self::BestFirst(_))
    }

    /// The text of its formula, if it is one.
    pub fn formula(&self) -> Option<&str> {
        match self {
            Self::Formula(formula) => Some(formula.text()),
            Self::FaultyFormula(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it is a formula that uses the user's table, if there is one.
    pub fn takes_table(&self) -> bool {
        matches!(self, Self::Formula(formula) if formula.takes_table())
    }

    pub fn has_heads(&self) -> bool {
        matches!(self, Self::Lexicalised { .. })
    }

    pub fn has_own_loop(&self) -> bool {
        matches!(self, Self::Picky(_) | Self::Beam(_) | Self::TwoStage { .. } | Self::Recall { .. })
    }

    /// Whether it is the agenda loop over the grammar's own items. The estimates and the games need that.
    pub fn is_plain_search(&self) -> bool {
        !self.has_heads() && !self.has_own_loop()
    }

    /// Whether it looks for anything but the grammar's most probable parse.
    pub fn has_own_aim(&self) -> bool {
        self.topic().is_some() || matches!(self, Self::Recall { .. })
    }

    /// Whether its priorities are scores, and not just places in an order.
    pub(crate) fn has_scores(&self) -> bool {
        !matches!(self, Self::Stack | Self::Cky | Self::Recall { .. })
    }

    /// Whether a run to the end can take the [`shortcut`](super::shortcut).
    pub(crate) fn has_shortcut(&self) -> bool {
        matches!(self, Self::Cky | Self::Exact)
    }

    /// The statistics that it needs besides the grammar.
    pub(crate) fn topic(&self) -> Option<Topic> {
        match self {
            Self::Picky(_) => Some(Topic::Picky),
            Self::Beam(settings) if settings.uses_context => Some(Topic::Beam),
            Self::TwoStage { .. } => Some(Topic::TwoStage),
            Self::Lexicalised { .. } => Some(Topic::Lexicalised),
            _ => None,
        }
    }
}
