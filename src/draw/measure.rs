//! Sizes of text and of rows, estimated without a browser. The estimates err on the wide side.

use unicode_width::UnicodeWidthChar;

use super::{CHIP_FONT, CHIP_HEIGHT, Size};

/// The distance between two lines of a label.
pub const LINE: f64 = 13.0;

/// The width of semibold Inter at this size.
pub fn text(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '`' => 0.41,
        'm' | 'w' | 'M' => 0.92,
        'W' | '→' | '…' | '%' | '@' | '—' => 1.04,
        'a'..='z' | '•' | '-' => 0.6,
        'E' | 'F' | 'J' | 'L' | 'P' | 'R' | 'S' | 'T' | 'B' | '0'..='9' => 0.66,
        _ => 0.75_f64.max(0.53 * c.width().unwrap_or(1) as f64),
    };
    text.chars().map(ems).sum::<f64>() * size
}

/// The box around a label of one or more lines.
pub fn chip(lines: &[String]) -> Size {
    let widest = lines.iter().map(|line| text(line, CHIP_FONT)).fold(10.0, f64::max);
    Size { width: widest + 10.0, height: CHIP_HEIGHT + LINE * lines.len().saturating_sub(1) as f64 }
}

/// The text with an ellipsis in place of whatever goes beyond `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

/// The edges of columns that have at least these widths and share the rest of `total` equally.
pub fn fences(least: &[f64], total: f64) -> Vec<f64> {
    let spare = (total - least.iter().sum::<f64>()).max(0.0) / least.len() as f64;
    let rights = least.iter().scan(0.0, |x, width| {
        *x += width + spare;
        Some(*x)
    });
    std::iter::once(0.0).chain(rights).collect()
}

/// Moves boxes, given from left to right as centre and width, as little as it takes for none to
/// overlap and all to lie between 0 and `total`. Their widths must not add up to more than that.
pub fn spread(boxes: &[(f64, f64)], total: f64) -> Vec<f64> {
    // Runs of boxes that touch: the sum of the left edges that they ask of the run, count and width.
    let mut runs: Vec<(f64, usize, f64)> = Vec::new();
    let left =
        |&(asked, count, width): &(f64, usize, f64)| (asked / count as f64).min(total - width).max(0.0);
    for &(centre, width) in boxes {
        let mut run = (centre - width / 2.0, 1, width);
        while let Some(before) = runs.pop_if(|before| left(before) + before.2 > left(&run)) {
            run = (before.0 + run.0 - before.2 * run.1 as f64, before.1 + run.1, before.2 + run.2);
        }
        runs.push(run);
    }
    let (mut centres, mut boxes) = (Vec::new(), boxes.iter());
    for run in &runs {
        let mut x = left(run);
        for (_, width) in boxes.by_ref().take(run.1) {
            centres.push(x + width / 2.0);
            x += width;
        }
    }
    centres
}

#[cfg(test)]
mod tests {
    #[test]
    fn boxes_move_only_when_they_must() {
        let boxes = [(2.0, 10.0), (50.0, 10.0), (50.0, 10.0), (99.0, 10.0)];
        assert_eq!(super::spread(&boxes, 100.0), [5.0, 45.0, 55.0, 95.0]);
    }
}
