//! Reads a model that `xtask/src/pack.rs` has packed for the site, and which describes the form. No user keeps such a file.

use super::table::{Name, Sorted};

/// A table's name, a row's name, and the row's counts.
type Row<'a> = (&'a str, Name, Sorted<u32>);

/// The model's JSON with empty tables, and their rows.
pub fn read(text: &str) -> Option<(&str, Vec<Row<'_>>)> {
    let mut lines = text.strip_prefix("packed\n")?.split('\n');
    let (head, names) = (lines.next()?, lines.next()?);
    let (counts, mut places): (Vec<u32>, _) =
        (serde_json::from_str(lines.next()?).ok()?, lines.next()?.chars());
    let names = names.split('\t').map(|name| name.split_once(' '));
    let mut rows = names
        .map(|name| name.map(|(table, row)| (table, row.into(), Sorted(Vec::new()))))
        .collect::<Option<Vec<Row<'_>>>>()?;
    let number = |letter: char| (letter as usize).checked_sub('0' as usize);
    let mut column = String::new();
    for line in lines {
        let (name, steps) = line.split_once('\t')?;
        let mut name = name.chars();
        let shared = number(name.next()?).filter(|&shared| column.is_char_boundary(shared))?;
        column.truncate(shared);
        column.push_str(name.as_str());
        let (name, mut place) = (Name::from(&*column), 0);
        for step in steps.chars() {
            place += number(step)?;
            let (table, _, cells) = rows.get_mut(place)?;
            let count = if *table == "word_list" { 1 } else { *counts.get(number(places.next()?)?)? };
            cells.0.push((name.clone(), count));
        }
    }
    Some((head, rows))
}
