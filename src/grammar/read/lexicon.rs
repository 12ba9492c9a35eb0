//! A lexicon in columns that follows rules with arrows, in the same file or in another.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Statement};
use super::layout::{Columns, Header};
use super::lexer::{Kind, Token, has_arrow};
use super::{columns, numbers};
use crate::text::{Diagnostic, Position, Severity};

/// Reads the lines that lack an arrow as a file of their own, and takes those that give one word to a tag.
pub fn add(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let unread: FxHashSet<usize> = draft.errors().map(|error| error.line).collect();
    let Some(first_rule) =
        draft.statements.first().map(|first| first.lhs.at.line).filter(|_| !unread.is_empty())
    else {
        return Ok(());
    };
    let lines = text.lines().zip(1..);
    let lexicon: String = lines
        .flat_map(|(line, number)| {
            [if unread.contains(&number) && !has_arrow(line) { line } else { "" }, "\n"]
        })
        .collect();
    let (header, mut said) = (Header::of(&lexicon), Vec::new());
    let (statements, form) = if let Some(header) = header {
        let sheet = header.read(&lexicon)?;
        said.extend(sheet.diagnostics.into_iter().filter(|each| each.line >= header.line));
        (sheet.statements, header.rule("tag", "word", "weight"))
    } else if let Some(layout) = Columns::of(&lexicon) {
        (columns::read(&lexicon, layout)?.statements, layout.rule("tag", "word", "weight"))
    } else {
        (pairs(&lexicon, draft), "tag word".into())
    };
    let (names, used) = (draft.by_lhs(), draft.children());
    // `Homework no. 2` is a title, and `TOP ; 1.0` names the start symbol.
    let may_start = |entry: &Statement| {
        let word = &entry.alternatives[0].rhs[0].text;
        used.contains(&*entry.lhs.text)
            && (entry.lhs.at.line > first_rule || word.contains(char::is_alphanumeric))
            && numbers::number(&entry.lhs.text).is_none()
    };
    let entries = statements.into_iter().filter(|entry| entry.alternatives[0].rhs.len() == 1);
    let mut entries: Vec<Statement> = entries.skip_while(|entry| !may_start(entry)).collect();
    for Statement { lhs, alternatives } in &mut entries {
        let word = &mut alternatives[0].rhs[0];
        if word.text == lhs.text || !names.contains_key(&*word.text) {
            *word = columns::unquoted(word.clone());
            word.kind = Kind::Quoted;
        }
    }
    let Some(first) = entries.first() else { return Ok(()) };
    let mut read: FxHashSet<usize> = entries.iter().map(|entry| entry.lhs.at.line).collect();
    read.extend(said.iter().map(|each| each.line).chain(header.map(|header| header.line)));
    draft.diagnostics.retain(|each| each.severity != Severity::Error || !read.contains(&each.line));
    let message = format!(
        "the lines without an arrow are read as a lexicon, of the form “{}”",
        form.replace('\t', " ")
    );
    draft.diagnostics.push(Diagnostic::note(first.lhs.at, message));
    draft.diagnostics.append(&mut said);
    entries.into_iter().try_for_each(|entry| draft.add(Ok(entry)))
}

/// The lines of two words, of which the first is a name that the rules use and do not define, and the second is no name.
fn pairs(lexicon: &str, rules: &Draft) -> Vec<Statement> {
    let (names, used) = (rules.by_lhs(), rules.children());
    let pair = |(line, number): (&str, usize)| {
        let [tag, word] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let token = |text, offset: usize| {
            Token::new(
                Kind::Bare,
                text,
                Position { line: number, column: 1 + line[..offset].chars().count() },
            )
        };
        let tokens = vec![token(tag, line.find(tag)?), token(word, line.rfind(word)?)];
        (used.contains(tag) && !names.contains_key(tag) && !names.contains_key(word))
            .then(|| columns::without_weight(tokens, true))
    };
    lexicon.lines().zip(1..).filter_map(pair).collect()
}

/// If the texts are parts of one grammar, the one with the start symbol. Each of the others gives rules to a name that has none there.
pub fn main_part(texts: &[&str]) -> Option<usize> {
    let drafts: Vec<Draft> =
        texts.iter().map(|text| Draft::read(&crate::text::clean(text), &mut Vec::new())).collect();
    let is_main = |&main: &usize| {
        let (names, used) = (drafts[main].by_lhs(), drafts[main].children());
        let Some(start) = drafts[main].start_name() else { return false };
        let completes = |other: &Draft| {
            let own = other.by_lhs();
            !own.contains_key(&*start.text)
                && own.keys().any(|name| used.contains(name) && !names.contains_key(name))
        };
        drafts.iter().enumerate().all(|(index, other)| index == main || completes(other))
    };
    (0..texts.len()).find(is_main)
}
