//! Splits English text as the Penn Treebank does, in the newer style that also splits at hyphens.

use std::borrow::Cow;

const ABBREVIATIONS: [&str; 44] = [
    "mr", "mrs", "ms", "dr", "prof", "st", "jr", "sr", "gov", "sen", "rep", "gen", "rev", "lt", "col", "sgt",
    "capt", "mt", "ave", "inc", "ltd", "co", "corp", "dept", "vs", "etc", "al", "cf", "fig", "vol", "pp",
    "ch", "approx", "jan", "feb", "apr", "aug", "sep", "sept", "oct", "nov", "dec", "tel", "ph.d",
];
/// These are abbreviations only with their capital.
const CAPITALISED: [&str; 44] = [
    "Ala", "Ariz", "Ark", "Calif", "Colo", "Conn", "Del", "Fla", "Ga", "Ill", "Ind", "Kan", "Ky", "La", "Md",
    "Mass", "Mich", "Minn", "Miss", "Mo", "Mont", "Neb", "Nev", "Okla", "Ore", "Pa", "Tenn", "Tex", "Va",
    "Vt", "Wash", "Wis", "Wyo", "Mar", "Jun", "Jul", "Blvd", "Rd", "Bros", "Messrs", "Maj", "Adm", "Pres",
    "Univ",
];
/// A hyphen after one of these does not end the word.
const PREFIXES: [&str; 16] = [
    "anti", "co", "de", "e", "ex", "inter", "mid", "multi", "non", "pan", "post", "pre", "pro", "re", "semi",
    "sub",
];
const CLITICS: [&str; 7] = ["n't", "'s", "'re", "'ve", "'ll", "'d", "'m"];
/// In bytes. Looking up the whole rest of a longer run without spaces, at each of its tokens, would take quadratic time.
const LONGEST_WHOLE: usize = 2_000;
const FUSED: [&str; 5] = ["cannot", "gonna", "gotta", "wanna", "gimme"];

/// `known` says whether the training data has a word whole, and then it stays whole.
pub fn tokenise(text: &str, known: impl Fn(&str) -> bool) -> Vec<String> {
    let chunks: Vec<&str> = text.split_whitespace().collect();
    let last_word = chunks.iter().rposition(|chunk| chunk.contains(char::is_alphanumeric));
    let mut tokens = Vec::new();
    for (index, &chunk) in chunks.iter().enumerate() {
        let is_known =
            |token: &str| known(token) && !is_known_in_parts(token, index + 1 == chunks.len(), &known);
        let chunk = if is_known(chunk) {
            chunk.into()
        } else {
            chunk.replace(['’', '‘', '´', 'ʼ'], "'").replace('…', "...")
        };
        let mut rest = &*chunk;
        while !rest.is_empty() {
            let near = if rest.len() <= LONGEST_WHOLE { rest } else { "" };
            let bare = near.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', '"', '”', '>']);
            let is_word = |token: &str| token.contains(char::is_alphanumeric) || token.len() == chunk.len();
            let is_whole = |token: &&str| (is_known(token) && is_word(token)) || is_emoticon(token);
            let length = next_length(rest, Some(index) == last_word, &known);
            let whole =
                [near, bare].into_iter().find(is_whole).or(Some(bare).filter(|bare| is_address(bare)));
            if let Some(whole) = whole.filter(|whole| whole.len() >= length) {
                tokens.push(whole.to_owned());
                rest = &rest[whole.len()..];
            } else {
                split_word(&rest[..length], &known, &mut tokens);
                rest = &rest[length..];
            }
        }
    }
    tokens
}

/// A treebank has the odd `it's` or `no.` that nobody split. Their parts are known too, and are what a writer means.
fn is_known_in_parts(token: &str, ends_text: bool, known: impl Fn(&str) -> bool) -> bool {
    let marks = if ends_text { &[".", "?", "!"][..] } else { &[] };
    let has_ending = |ending: &&str| {
        token
            .strip_suffix(ending)
            .is_some_and(|stem| stem.ends_with(char::is_alphabetic) && known(stem) && known(ending))
    };
    CLITICS.iter().chain(marks).any(has_ending)
}

fn is_emoticon(token: &str) -> bool {
    let face = token.strip_prefix([':', ';', '=']).map(|face| face.trim_start_matches(['-', '\'']));
    face.is_some_and(|face| ["(", ")", "D", "P", "p", "/", "))"].contains(&face))
}

/// Of a web page or a mailbox.
fn is_address(token: &str) -> bool {
    let host = token.split('/').next().unwrap_or(token);
    let is_host = host
        .rsplit_once('.')
        .is_some_and(|(_, end)| ["com", "org", "net", "edu", "gov", "io"].contains(&end));
    let is_mailbox = token.split_once('@').is_some_and(|(_, host)| host.contains('.'));
    let has_scheme =
        token.split_once("://").is_some_and(|(scheme, _)| scheme.chars().all(char::is_alphabetic));
    token.starts_with(char::is_alphanumeric)
        && (has_scheme || token.starts_with("www.") || is_mailbox || is_host)
        && !token.contains(['<', '"', '\''])
}

/// The word as a treebank file has it.
pub fn treebank_spelling(word: &str) -> Cow<'_, str> {
    match word {
        "[" => "-LSB-".into(),
        "]" => "-RSB-".into(),
        "{" => "-LCB-".into(),
        "}" => "-RCB-".into(),
        _ => crate::treebank::escape(word),
    }
}

/// The length of the word or punctuation mark at the start of `rest`.
fn next_length(rest: &str, is_last_word: bool, known: impl Fn(&str) -> bool) -> usize {
    if let Some(name) = ["-LRB-", "-RRB-", "-LSB-", "-RSB-"].iter().find(|name| rest.starts_with(**name)) {
        return name.len();
    }
    let length = word_length(rest);
    if length > 0 {
        let full_stop = rest[length..].starts_with('.') && !rest[length..].starts_with("..");
        return length + usize::from(full_stop && is_abbreviation(&rest[..length], is_last_word));
    }
    if let Some(after) = rest.strip_prefix('\'') {
        let word = &rest[..=word_length(after)];
        let is_decade = word.len() < 5
            && after.starts_with(|c: char| c.is_ascii_digit())
            && (word.ends_with("0s") || word.len() == 3)
            && !rest[word.len()..].starts_with('\'');
        if word.len() > 1 && (known(word) || is_decade || CLITICS.contains(&word)) {
            return word.len();
        }
    }
    match rest.chars().next() {
        Some(mark @ ('.' | '-' | '`' | '\'')) => rest.len() - rest.trim_start_matches(mark).len(),
        mark => mark.map_or(0, char::len_utf8),
    }
}

/// Letters and digits, with the marks that join them in `don't`, `U.S`, `3,000.50` or `a@b.org`.
fn word_length(rest: &str) -> usize {
    let mut previous = ' ';
    for (offset, c) in rest.char_indices() {
        let next = rest[offset + c.len_utf8()..].chars().next().unwrap_or(' ');
        let joins = match c {
            '.' | '\'' | '-' | '&' | '@' | '_' => previous.is_alphanumeric() && next.is_alphanumeric(),
            ',' | ':' | '/' => previous.is_numeric() && next.is_numeric(),
            _ => c.is_alphanumeric(),
        };
        if !joins {
            return offset;
        }
        previous = c;
    }
    rest.len()
}

/// If a text seems to be several sentences, their number and the first.
pub fn several_sentences(text: &str) -> Option<(usize, String)> {
    let chunks: Vec<&str> = text.split_whitespace().collect();
    let ends_sentence = |pair: &[&str]| {
        let stop = pair[0].trim_end_matches(['"', '”', ')']).strip_suffix('.');
        let is_stop = stop.is_some_and(|word| {
            !word.ends_with('.') && !is_abbreviation(word.trim_start_matches(['"', '“', '(']), false)
        });
        (is_stop || pair[0].ends_with(['!', '?']))
            && pair[1].trim_start_matches(['"', '“', '(']).starts_with(char::is_uppercase)
    };
    let first = chunks.windows(2).position(ends_sentence)?;
    Some((1 + chunks.windows(2).filter(|pair| ends_sentence(pair)).count(), chunks[..=first].join(" ")))
}

fn is_abbreviation(word: &str, is_last_word: bool) -> bool {
    let initials = word.split('.').all(|part| part.len() == 1 && part.contains(char::is_alphabetic));
    (initials && (word.len() > 1 || !is_last_word))
        || CAPITALISED.contains(&word)
        || ABBREVIATIONS.contains(&word.to_lowercase().as_str())
}

fn split_word(word: &str, known: impl Fn(&str) -> bool, tokens: &mut Vec<String>) {
    let ends_with = |stem: &str, clitic: &str| {
        let cut = stem.len().saturating_sub(clitic.len());
        (stem.get(cut..)?.eq_ignore_ascii_case(clitic) && stem[..cut].ends_with(char::is_alphanumeric))
            .then_some(cut)
    };
    let (mut stem, mut endings) = (word, Vec::new());
    while let Some(cut) = CLITICS.iter().find_map(|clitic| ends_with(stem, clitic)) {
        endings.push(stem[cut..].to_owned());
        stem = &stem[..cut];
    }
    if FUSED.iter().any(|fused| fused.eq_ignore_ascii_case(stem)) {
        endings.push(stem[3..].to_owned());
        stem = &stem[..3];
    }
    if !stem.starts_with('-') && !known(stem) {
        let is_prefix = |part: &str| PREFIXES.contains(&part.to_lowercase().as_str());
        while let Some((part, after)) = stem.split_once('-').filter(|(part, _)| !is_prefix(part)) {
            tokens.extend([part.to_owned(), "-".to_owned()]);
            stem = after;
        }
    }
    tokens.push(stem.to_owned());
    tokens.extend(endings.into_iter().rev());
}

#[cfg(test)]
mod tests {
    use super::tokenise;

    #[test]
    fn penn_tokens() {
        for (text, expected) in [
            ("Don’t go (yet), Dr. Lee!", "Do n't go ( yet ) , Dr. Lee !"),
            ("\"I can't,\" she said.", "\" I ca n't , \" she said ."),
            ("He'd've won $3,000.50 (12%) at 9:30.", "He 'd 've won $ 3,000.50 ( 12 % ) at 9:30 ."),
            ("J. Smith left the U.S. for plan B.", "J. Smith left the U.S. for plan B ."),
            ("A well-known non-fatal know-how--yes...", "A well - known non-fatal know-how -- yes ..."),
            ("The dogs' owner cannot say 'no'.", "The dogs ' owner can not say ' no ' ."),
            (
                "It 's -LRB- already -RRB- split , is n't it ?",
                "It 's -LRB- already -RRB- split , is n't it ?",
            ),
            (
                "See https://example.com/a, or (www.x.org/b-c).",
                "See https://example.com/a , or ( www.x.org/b-c ) .",
            ),
            ("Mail jo-ann+x@mail.co.uk.", "Mail jo-ann+x@mail.co.uk ."),
            (
                "In the '90s Peoria, Ill. was ill. :) I can´t",
                "In the '90s Peoria , Ill. was ill . :) I ca n't",
            ),
            ("l' ami dort aujourd'hui, C++ aussi", "l' ami dort aujourd'hui , C++ aussi"),
            ("it's no. 5, no.", "it 's no. 5 , no ."),
            ("a-n't é名詞 <b>", "a - n't é名詞 < b >"),
        ] {
            assert_eq!(
                tokenise(text, |word| [
                    "know-how",
                    "l'",
                    "aujourd'hui",
                    "C++",
                    "it's",
                    "it",
                    "'s",
                    "no.",
                    "no",
                    "."
                ]
                .contains(&word))
                .join(" "),
                expected
            );
        }
    }
}
