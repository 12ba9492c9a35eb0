//! The agenda's bars, each split into the terms of its item's priority.

use crate::scene::Row;
use crate::search::{Explanation, Role};

/// Places along a bar are shares of the longest.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub pieces: Vec<Piece>,
    /// Where the pieces add up to.
    pub tick: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    /// Its role, and `second` if an earlier piece has the same.
    pub class: String,
    pub from: f64,
    pub to: f64,
    /// Terms that lower the priority run to the right. Those that raise it run back, underneath.
    pub credit: bool,
}

impl Role {
    pub fn class(self) -> &'static str {
        match self {
            Self::Inside => "inside",
            Self::Outside => "outside",
            Self::Length => "length",
        }
    }
}

/// Each with its name, its class and its cost.
fn terms(row: &Row) -> Vec<(String, String, f64)> {
    match &row.explanation {
        Explanation::Sum(terms) => {
            let class = |index: usize| {
                let second = terms[..index].iter().any(|earlier| earlier.role == terms[index].role);
                format!("{}{}", terms[index].role.class(), if second { " second" } else { "" })
            };
            terms
                .iter()
                .enumerate()
                .map(|(index, term)| (term.name.clone(), class(index), -term.value))
                .collect()
        }
        Explanation::Formula(_) => vec![("formula".into(), "whole".into(), -row.priority)],
        Explanation::Order(_) => Vec::new(),
    }
}

/// One for each row. A priority that is only a place in an order has no pieces.
pub fn bars(rows: &[Row]) -> Vec<Bar> {
    let all: Vec<_> = rows.iter().map(terms).collect();
    // An infinite cost is left out of the scale, and drawn to its end.
    let debits = |terms: &[(String, String, f64)]| -> f64 {
        terms.iter().map(|term| term.2).filter(|cost| cost.is_finite() && *cost > 0.0).sum()
    };
    let least = rows.iter().map(|row| -row.priority).filter(|cost| cost.is_finite()).fold(0.0, f64::min);
    let most = all.iter().map(|terms| debits(terms)).fold(1e-3, f64::max);
    let share = |cost: f64| ((cost - least) / (most - least)).clamp(0.0, 1.0);
    let bar = |(terms, row): (Vec<(String, String, f64)>, &Row)| {
        let (mut right, mut back) = (0.0, debits(&terms));
        let pieces = terms.into_iter().map(|(name, class, cost)| {
            let edge = if cost < 0.0 { &mut back } else { &mut right };
            let from = std::mem::replace(edge, *edge + cost);
            Piece {
                name,
                class,
                from: share(from.min(*edge)),
                to: share(from.max(*edge)),
                credit: cost < 0.0,
            }
        });
        Bar { pieces: pieces.collect(), tick: share(-row.priority) }
    };
    all.into_iter().zip(rows).map(bar).collect()
}

impl Bar {
    /// The pieces of the bar that has most, which name them all.
    pub fn key(bars: &[Self]) -> &[Piece] {
        bars.iter().map(|bar| &bar.pieces[..]).max_by_key(|pieces| pieces.len()).unwrap_or_default()
    }

    pub fn is_two_way(&self) -> bool {
        self.pieces.iter().any(|piece| piece.credit)
    }
}
