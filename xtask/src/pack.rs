//! Packs the site's large files, which `www/unpack/unpack.js` unpacks.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

const TABLES: [&str; 8] =
    ["rules", "tritags", "before", "after", "first", "words", "split_words", "word_list"];

/// Packing takes seconds, so each result is kept in the folder `cache`.
pub fn xz(bytes: &[u8], cache: &Path) -> Result<Vec<u8>> {
    let kept = cache.join(format!("{:016x}", u64::from_be_bytes(Sha256::digest(bytes)[..8].try_into()?)));
    if let Ok(packed) = fs::read(&kept) {
        return Ok(packed);
    }
    let mut options = XzOptions::with_preset(6);
    options.check_type = CheckType::Crc32;
    // Neither WebAssembly nor text is aligned, so all the context goes to the byte before.
    let lzma = &mut options.lzma_options;
    (lzma.lc, lzma.pb, lzma.nice_len, lzma.depth_limit) = (4, 0, 273, 512);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(bytes)?;
    let packed = writer.finish()?;
    fs::create_dir_all(cache)?;
    fs::write(kept.with_extension("part"), &packed)?;
    fs::rename(kept.with_extension("part"), kept)?;
    Ok(packed)
}

/// A model's tables, turned so that each word is written once. Any other JSON stays as it is.
///
/// After the line `packed` come the model with empty tables, the names of all rows, the counts that occur with the
/// commonest first, and for each cell the place of its count among those. Then there is a line
/// for each column, in sorted order: how many bytes it shares with the one before, the rest of it, and the steps from
/// one row that has it to the next. Places, lengths and steps are single characters, counted from `0`.
pub fn model(text: &str) -> Result<String> {
    let mut head: Value = serde_json::from_str(text)?;
    if head.get("format").is_none() {
        return Ok(text.into());
    }
    let (mut names, mut columns) = (Vec::new(), BTreeMap::<String, Vec<(usize, Option<u64>)>>::new());
    for table in TABLES {
        let Some(rows) = head.get_mut(table).map(|rows| std::mem::replace(rows, json!({}))) else { continue };
        for (row, cells) in rows.as_object().context("a table is an object")? {
            let words =
                cells.as_str().into_iter().flat_map(|words| words.split(' ')).map(|word| (word, None));
            let counted =
                cells.as_object().into_iter().flatten().map(|(column, count)| (&**column, count.as_u64()));
            for (column, count) in words.chain(counted) {
                columns.entry(column.into()).or_default().push((names.len(), count));
            }
            names.push(format!("{table} {row}"));
        }
    }
    let letter = |number: usize| {
        char::from_u32(u32::try_from(number)? + u32::from('0')).context("the model is too large to pack")
    };
    let counts = || columns.values().flatten().filter_map(|cell| cell.1);
    let mut times = BTreeMap::<u64, usize>::new();
    counts().for_each(|count| *times.entry(count).or_default() += 1);
    let mut common: Vec<u64> = times.keys().copied().collect();
    common.sort_by_key(|count| std::cmp::Reverse(times[count]));
    let places: BTreeMap<u64, usize> = common.iter().copied().zip(0..).collect();
    let mut lines = vec!["packed".into(), head.to_string(), names.join("\t"), json!(common).to_string()];
    lines.push(counts().map(|count| letter(places[&count])).collect::<Result<_>>()?);
    let mut before = "";
    for (column, cells) in &columns {
        let shared =
            column.chars().zip(before.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
        let (mut line, mut place) = (format!("{}{}\t", letter(shared)?, &column[shared..]), 0);
        for &(row, _) in cells {
            line.push(letter(row - std::mem::replace(&mut place, row))?);
        }
        lines.push(line);
        before = column;
    }
    Ok(lines.join("\n"))
}
