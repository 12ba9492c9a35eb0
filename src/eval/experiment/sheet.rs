//! An experiment's results: tables, plots, and what they say of the paper's claims.

use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Sheet {
    pub question: String,
    /// In plain words, with the numbers that were measured. Empty until there are any.
    pub answer: String,
    pub notes: Vec<String>,
    pub claims: Vec<Claim>,
    pub tables: Vec<Table>,
    /// The first is the one that shows the answer.
    pub plots: Vec<Plot>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Cell {
    pub value: Option<f64>,
    /// The paired bootstrap's 95% interval, if it is a difference.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval: Option<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Column {
    pub name: String,
    #[serde(skip)]
    pub digits: usize,
    /// Whether it is the paper's, and so from another corpus.
    pub published: bool,
    /// Whether it depends on the clock, and so differs from run to run.
    pub timed: bool,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Table {
    pub title: String,
    /// What the rows are.
    pub heading: String,
    pub rows: Vec<String>,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Axis {
    pub label: String,
    pub logarithmic: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Series {
    pub name: String,
    pub published: bool,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Plot {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub timed: bool,
    pub series: Vec<Series>,
}

/// Something that a paper says, which comes to a difference being above 0.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Claim {
    /// It begins with the authors and the section.
    pub text: String,
    /// What the difference is of, and in what unit.
    pub measure: String,
    pub difference: Cell,
    /// `None` while there is no interval, or if 0 lies within it.
    pub holds: Option<bool>,
    /// The causes that the experiment excludes, for when the claim does not hold.
    pub ruled_out: String,
}

impl From<Option<f64>> for Cell {
    fn from(value: Option<f64>) -> Self {
        Self { value: value.filter(|value| value.is_finite()), interval: None }
    }
}

impl Cell {
    /// Which of three sentences a difference supports: that it is above 0, that it is below, or that it may be either.
    pub(super) fn says<'a>(&self, [above, below, unclear]: [&'a str; 3]) -> &'a str {
        self.is_above_zero().map_or(unclear, |is_above| if is_above { above } else { below })
    }

    fn is_above_zero(&self) -> Option<bool> {
        self.interval.and_then(|(low, high)| (low > 0.0 || high < 0.0).then_some(low > 0.0))
    }
}

impl Sheet {
    /// Labels the paper's numbers with its authors.
    pub(super) fn credited(mut self, authors: &str) -> Self {
        let columns =
            self.tables.iter_mut().flat_map(|table| &mut table.columns).filter(|column| column.published);
        let series =
            self.plots.iter_mut().flat_map(|plot| &mut plot.series).filter(|series| series.published);
        for name in columns.map(|column| &mut column.name).chain(series.map(|series| &mut series.name)) {
            *name = format!("{name} ({authors})");
        }
        self
    }
}

impl Claim {
    pub(super) fn new(text: &str, measure: &str, difference: Cell, ruled_out: &str) -> Self {
        let holds = difference.is_above_zero();
        Self { text: text.into(), measure: measure.into(), difference, holds, ruled_out: ruled_out.into() }
    }
}

impl Table {
    pub(super) fn new(title: &str, heading: &str, rows: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let rows = rows.into_iter().map(Into::into).collect();
        Self { title: title.into(), heading: heading.into(), rows, columns: Vec::new() }
    }

    pub(super) fn column(mut self, name: &str, digits: usize, cell: impl Fn(usize) -> Cell) -> Self {
        let cells = (0..self.rows.len()).map(cell).collect();
        self.columns.push(Column { name: name.into(), digits, published: false, timed: false, cells });
        self
    }

    pub(super) fn timed(mut self, name: &str, digits: usize, cell: impl Fn(usize) -> Cell) -> Self {
        self = self.column(name, digits, cell);
        self.columns.last_mut().into_iter().for_each(|column| column.timed = true);
        self
    }

    /// The paper's value for the column before. NaN stands for none. [`Sheet::credited`] adds the authors.
    pub(super) fn paper(mut self, digits: usize, value: impl Fn(usize) -> f64) -> Self {
        let name = self.columns.last().map(|column| column.name.clone()).unwrap_or_default();
        self = self.column(&name, digits, |row| Some(value(row)).into());
        self.columns.last_mut().into_iter().for_each(|column| column.published = true);
        self
    }
}

pub(super) fn linear(label: &str) -> Axis {
    Axis { label: label.into(), logarithmic: false }
}

pub(super) fn logarithmic(label: &str) -> Axis {
    Axis { label: label.into(), logarithmic: true }
}

impl Plot {
    pub(super) fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, timed: false, series: Vec::new() }
    }

    /// One whose x axis is the length of the sentence.
    pub(super) fn by_length(title: &str, y: Axis) -> Self {
        Self::new(title, linear("Tokens in the sentence"), y)
    }

    /// Points that an axis cannot show are left out.
    pub(super) fn line(mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let shows = |axis: &Axis, value: f64| value.is_finite() && (value > 0.0 || !axis.logarithmic);
        let points = points.into_iter().filter(|&(x, y)| shows(&self.x, x) && shows(&self.y, y)).collect();
        self.series.push(Series { name: name.into(), published: false, points });
        self
    }

    pub(super) fn lines<P: IntoIterator<Item = (f64, f64)>>(
        self,
        names: &[impl AsRef<str>],
        points: impl Fn(usize) -> P,
    ) -> Self {
        names.iter().enumerate().fold(self, |plot, (index, name)| plot.line(name.as_ref(), points(index)))
    }

    pub(super) fn paper(mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self = self.line(name, points);
        self.series.last_mut().into_iter().for_each(|series| series.published = true);
        self
    }

    pub(super) fn timed(self) -> Self {
        Self { timed: true, ..self }
    }
}
