//! Statistics over the rows. Most are a ratio of two sums, and one bootstrap serves them all.

use oorandom::Rand32;

use super::{Cell, Plan, Row, Run, Table};
use crate::sort::Sort;
use crate::text::counted;

const RESAMPLES: usize = 1_000;

pub(super) struct Data<'a> {
    pub plan: &'a Plan,
    /// The strategy of each run.
    pub names: Vec<String>,
    /// Those that have runs.
    pub rows: Vec<&'a Row>,
    pub complete: bool,
    without_runs: usize,
}

/// What one run adds above the line and below it.
pub(super) type Share = (f64, f64);

pub(super) fn mean(value: f64) -> Share {
    (value, 1.0)
}

pub(super) fn percent(part: usize, all: usize) -> Share {
    (100.0 * part as f64, all as f64)
}

pub(super) fn how_often(holds: bool) -> Share {
    percent(holds.into(), 1)
}

/// Only sentences that have a parse can have a best one.
pub(super) fn best_found(run: &Run) -> Share {
    run.is_best.map_or((0.0, 0.0), how_often)
}

/// The least of the values that this many percent of them do not exceed.
pub(super) fn percentile(values: impl Iterator<Item = f64>, share: usize) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.arrange_by(f64::total_cmp);
    values.get((values.len() * share).div_ceil(100).checked_sub(1)?).copied()
}

pub(super) fn f1(run: &Run) -> Share {
    let matches = run.counts.parseval;
    percent(2 * matches.labelled, matches.gold + matches.guessed)
}

pub(super) fn ratio(shares: impl Iterator<Item = Share>) -> Option<f64> {
    let (above, below) = shares.fold((0.0, 0.0), |sums, share| (sums.0 + share.0, sums.1 + share.1));
    (below > 0.0).then(|| above / below)
}

impl<'a> Data<'a> {
    pub fn new(plan: &'a Plan, rows: &[Option<&'a Row>]) -> Self {
        let (kept, skipped): (Vec<&Row>, Vec<&Row>) =
            rows.iter().flatten().partition(|row| !row.runs.is_empty());
        let complete = !rows.is_empty() && rows.iter().all(Option::is_some);
        let names = plan.runs().into_iter().map(String::from).collect();
        Self { plan, names, rows: kept, complete, without_runs: skipped.len() }
    }

    /// Whether there are too few sentences for a verdict. The rows of `induction` are whole splits of a corpus.
    pub fn is_too_small(&self) -> bool {
        self.rows.len() < super::corpus::FEWEST && self.plan.experiment != super::Experiment::Induction
    }

    pub fn skipped(&self) -> Option<String> {
        let count = counted(self.without_runs, "sentence");
        (self.without_runs > 0)
            .then(|| format!("Left out for having no parse, or none within the budget: {count}."))
    }

    pub fn place(&self, name: &str) -> usize {
        self.names.iter().position(|each| each == name).expect("the experiment runs it")
    }

    pub fn of(&self, run: usize, share: impl Fn(&Run) -> Share) -> Cell {
        self.of_rows(|row| share(&row.runs[run]))
    }

    pub fn of_rows(&self, share: impl Fn(&Row) -> Share) -> Cell {
        ratio(self.rows.iter().map(|row| share(row))).into()
    }

    /// One run's statistic less another's.
    pub fn versus(&self, run: usize, other: usize, share: impl Fn(&Run) -> Share) -> Cell {
        if run == other {
            Cell::default()
        } else {
            self.difference(|row| [run, other].map(|run| share(&row.runs[run])))
        }
    }

    /// The first statistic less the second, with the middle 95% of that difference over resamples of the rows.
    pub fn difference(&self, shares: impl Fn(&Row) -> [Share; 2]) -> Cell {
        self.resampled(shares, |pairs| {
            Some(ratio(pairs.iter().map(|pair| pair[0]))? - ratio(pairs.iter().map(|pair| pair[1]))?)
        })
    }

    /// Any statistic of what `take` finds in each row, with its middle 95% over resamples of the rows.
    pub fn resampled<T: Copy>(&self, take: impl Fn(&'a Row) -> T, of: impl Fn(&[T]) -> Option<f64>) -> Cell {
        let all: Vec<T> = self.rows.iter().map(|row| take(row)).collect();
        let interval = u32::try_from(all.len())
            .ok()
            .filter(|&count| self.complete && count > 1 && !self.is_too_small())
            .and_then(|count| {
                let mut random = Rand32::new(self.plan.seed.into());
                let resample = |_| {
                    of(&(0..count).map(|_| all[random.rand_range(0..count) as usize]).collect::<Vec<_>>())
                };
                let mut values: Vec<f64> = (0..RESAMPLES).filter_map(resample).collect();
                values.arrange_by(f64::total_cmp);
                let tail = values.len() / 40;
                Some((*values.get(tail)?, values[values.len() - 1 - tail]))
            });
        Cell { value: of(&all), interval }
    }

    /// What a run needs at most on this many percent of the sentences.
    pub fn within(&self, run: usize, share: usize, value: impl Fn(&Run) -> f64) -> Cell {
        percentile(self.rows.iter().map(|row| value(&row.runs[run])), share).into()
    }

    /// The number of sentences on which something holds of a run.
    pub fn count(&self, run: usize, holds: impl Fn(&Run) -> bool) -> Cell {
        (!self.rows.is_empty())
            .then(|| self.rows.iter().filter(|row| holds(&row.runs[run])).count() as f64)
            .into()
    }

    /// Adds the columns of failures and stops to a table whose rows are the runs from `first` on.
    pub fn with_mishaps(&self, table: Table, first: usize) -> Table {
        let failed = |row| self.count(first + row, |run| run.failed);
        self.with_stops(table.column("Sentences with no parse", 0, failed), first)
    }

    /// The same, with the stops alone.
    pub fn with_stops(&self, table: Table, first: usize) -> Table {
        table.column("Sentences stopped at a limit", 0, |row| self.count(first + row, |run| run.stopped))
    }

    /// A statistic of the rows of each length. Wide ranges of length are taken in steps.
    pub fn by_length(&self, share: impl Fn(&Row) -> Share) -> Vec<(f64, f64)> {
        self.in_steps(self.longest().div_ceil(10).max(1), share)
    }

    pub fn longest(&self) -> usize {
        self.rows.iter().map(|row| row.length).max().unwrap_or(0)
    }

    /// The same, for so many lengths at a time.
    pub fn in_steps(&self, width: usize, share: impl Fn(&Row) -> Share) -> Vec<(f64, f64)> {
        let point = |last: usize| {
            let rows = self.rows.iter().filter(|row| row.length.next_multiple_of(width) == last);
            Some((last as f64 - (width - 1) as f64 / 2.0, ratio(rows.map(|row| share(row)))?))
        };
        (width..self.longest() + width).step_by(width).filter_map(point).collect()
    }
}
