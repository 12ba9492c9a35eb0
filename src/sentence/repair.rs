//! Offers a sentence that a hand-written grammar can read in place of one that it cannot.

/// In bytes. No longer word is looked for inside another.
const LONGEST_PART: usize = 24;

/// Mends case, splits off punctuation and operators, parts words that are run together, and drops unknown punctuation.
///
/// There is no suggestion if a word is unknown: without it, the rest seldom makes a sentence.
pub fn suggest(tokens: &[&str], known: impl Fn(&str) -> bool) -> Option<String> {
    let respell = |word: &str| {
        let lower = word.to_lowercase();
        let first = lower.chars().next()?;
        let capitalised = first.to_uppercase().chain(lower.chars().skip(1)).collect();
        [word.to_owned(), lower, capitalised, word.to_uppercase()]
            .into_iter()
            .find(|spelling| known(spelling))
    };
    let mut mended = Vec::new();
    for token in tokens {
        match respell(token) {
            Some(word) => mended.push(word),
            None => {
                for piece in pieces(token) {
                    match respell(piece) {
                        None if piece.contains(char::is_alphanumeric) => {
                            mended.extend(parted(piece, &known)?);
                        }
                        word => mended.extend(word),
                    }
                }
            }
        }
    }
    (!mended.is_empty()).then(|| mended.join(" "))
}

/// `xxyy` as the words `x x y y`, taking the longest known word each time.
fn parted(mut rest: &str, known: impl Fn(&str) -> bool) -> Option<Vec<String>> {
    let mut words = Vec::new();
    while !rest.is_empty() {
        let word =
            (1..=LONGEST_PART).rev().filter_map(|length| rest.get(..length)).find(|word| known(word))?;
        words.push(word.to_owned());
        rest = &rest[word.len()..];
    }
    Some(words)
}

/// Runs of letters and digits, and every other character by itself.
fn pieces(token: &str) -> impl Iterator<Item = &str> {
    let parts = token.split_inclusive(|c: char| !c.is_alphanumeric()).flat_map(|part| {
        let (word, mark) = part.split_at(part.trim_end_matches(|c: char| !c.is_alphanumeric()).len());
        [word, mark]
    });
    parts.filter(|part| !part.is_empty())
}

#[cfg(test)]
mod tests {
    use super::suggest;

    #[test]
    fn suggestions() {
        let known = |word: &str| ["the", "dog", "barks", "Hund", "1", "+", "("].contains(&word);
        assert_eq!(suggest(&["The", "dog", "barks."], known).as_deref(), Some("the dog barks"));
        assert_eq!(suggest(&["(1+1", "hund"], known).as_deref(), Some("( 1 + 1 Hund"));
        assert_eq!(suggest(&["the", "cat"], known), None);
        assert_eq!(suggest(&["11+1", "thedog"], known).as_deref(), Some("1 1 + 1 the dog"));
    }
}
