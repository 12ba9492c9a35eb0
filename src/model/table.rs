//! The tables of a model file: JSON objects, kept as sorted lists because those load much faster.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::context::Tally;
use crate::sort::Sort;
use crate::text::quoted;

/// Sorted by name, so that the same counts always give the same file and the same symbol numbers.
#[derive(Clone, Debug)]
pub struct Sorted<V>(pub Vec<(Name, V)>);

/// One word is in many rows and tables, which can share its letters.
pub type Name = Arc<str>;

/// The count in each column.
pub type Row = Sorted<u32>;

pub type Table = Sorted<Row>;

impl Table {
    pub fn of<K>(tally: &Tally<K>, names: impl Fn(&K) -> (String, String)) -> Self {
        let mut cells: Vec<_> = tally.iter().map(|(key, &count)| (names(key), count)).collect();
        cells.arrange();
        let rows = cells.chunk_by(|a, b| a.0.0 == b.0.0).map(|row| {
            let columns = row.chunk_by(|a, b| a.0 == b.0).map(|same| {
                let count: u64 = same.iter().map(|cell| cell.1).sum();
                (same[0].0.1.as_str().into(), count.try_into().unwrap_or(u32::MAX))
            });
            (row[0].0.0.as_str().into(), Sorted(columns.collect()))
        });
        Self(rows.collect())
    }

    /// The rows that have a count above zero.
    pub fn rows(self) -> impl Iterator<Item = (Name, Row)> {
        self.0.into_iter().filter(|(_, row)| row.cells().next().is_some())
    }

    /// The number of counts above zero.
    pub fn size(&self) -> usize {
        self.0.iter().map(|(_, row)| row.cells().count()).sum()
    }
}

impl Row {
    /// Every count above zero, with its column.
    pub fn cells(&self) -> impl Iterator<Item = &(Name, u32)> {
        self.0.iter().filter(|cell| cell.1 > 0)
    }

    pub fn count(&self, column: &str) -> u32 {
        self.0.binary_search_by(|cell| (*cell.0).cmp(column)).map_or(0, |place| self.0[place].1)
    }
}

impl<V: Serialize> Serialize for Sorted<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Sorted<V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(PhantomData))
    }
}

struct Entries<V>(PhantomData<V>);

impl<'de, V: Deserialize<'de>> Visitor<'de> for Entries<V> {
    type Value = Sorted<V>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table of counts")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Sorted<V>, A::Error> {
        let mut entries: Vec<(Name, V)> =
            std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>()?;
        entries.arrange_by(|a, b| a.0.cmp(&b.0));
        match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(A::Error::custom(format!("{} is there twice", quoted(&pair[0].0)))),
            None => Ok(Sorted(entries)),
        }
    }
}
