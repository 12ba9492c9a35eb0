//! Reads a model that `xtask/src/pack.rs` has packed for the site, and which describes the form. No user keeps such a file.

use std::str::Chars;

use super::table::{Name, Row, Sorted};

/// A table's name, a row's name, and the row's counts.
type NamedRow<'a> = (&'a str, Name, Row);

/// The model's JSON with empty tables, and their rows.
pub fn read(text: &str) -> Option<(&str, Vec<NamedRow<'_>>)> {
    let mut parts = text.strip_prefix("packed\n")?.splitn(5, '\n');
    let (head, names) = (parts.next()?, parts.next()?);
    let counts: Vec<u32> = serde_json::from_str(parts.next()?).ok()?;
    let mut places = parts.next()?.chars();
    let names = names.split('\t').map(|name| name.split_once(' '));
    let mut rows = names
        .map(|name| name.map(|(table, row)| (table, row.into(), Sorted(Vec::new()))))
        .collect::<Option<Vec<NamedRow<'_>>>>()?;
    let has_counts: Vec<bool> = rows.iter().map(|row| row.0 != "word_list").collect();
    let mut letters = parts.next()?.chars();
    let mut column = String::new();
    while let Some(shared) = letters.next() {
        let name = next_name(&mut column, number(shared)?, &mut letters)?;
        let mut row = 0;
        for step in letters.by_ref().take_while(|&letter| letter != '\n') {
            row += number(step)?;
            let count = if *has_counts.get(row)? { *counts.get(number(places.next()?)?)? } else { 1 };
            rows[row].2.0.push((name.clone(), count));
        }
    }
    Some((head, rows))
}

fn number(letter: char) -> Option<usize> {
    (letter as usize).checked_sub('0' as usize)
}

/// The first `shared` bytes of the `column` before, and then the letters up to a tab.
fn next_name(column: &mut String, shared: usize, letters: &mut Chars<'_>) -> Option<Name> {
    if !column.is_char_boundary(shared) {
        return None;
    }
    column.truncate(shared);
    column.extend(letters.take_while(|&letter| letter != '\t'));
    Some(column.as_str().into())
}
