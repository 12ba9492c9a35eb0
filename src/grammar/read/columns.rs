//! One rule a line, with its weight in a column: `0.25⇥V⇥hoot`, `V,hoot,0.25` and the like.

use super::draft::{Alternative, Draft, Statement};
use super::layout::{Columns, Place, Syntax};
use super::lexer::{self, EMPTY, Kind, Token, has_arrow, too_long};
use super::numbers::number;
use super::weights::weight;
use crate::limits;
use crate::text::{Diagnostic, Position};

/// In the counts of Collins's course, one of these follows the count.
const KEYWORDS: [&str; 3] = ["NONTERMINAL", "UNARYRULE", "BINARYRULE"];

impl Columns {
    /// The columns that fit most lines, unless more have an arrow and do not fit them.
    pub fn of(text: &str) -> Option<Self> {
        let lines =
            || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
        let separators = [Some(','), Some(';'), Some('|'), None].into_iter();
        let candidates = separators.flat_map(|separator| {
            [Place::First, Place::Last, Place::Second].map(|weight| Self { separator, weight })
        });
        let (count, mut best) = (lines().count(), (0, None));
        for columns in candidates {
            // The format of most courses is told from one line that fits. The others take a third of them.
            let is_usual = columns == Self { separator: None, weight: Place::First };
            let least = if is_usual { 1 } else { count.div_ceil(3) };
            let (mut fitting, mut other_arrows, mut left) = (0, 0, count);
            for line in lines() {
                if fitting + left <= best.0.max(other_arrows) {
                    break;
                }
                let fits = columns.fits(line);
                fitting += usize::from(fits);
                other_arrows += usize::from(!fits && has_arrow(line));
                left -= 1;
            }
            if fitting > best.0.max(other_arrows) && fitting >= least {
                best = (fitting, Some(columns));
            }
        }
        best.1
    }

    fn fits(self, line: &str) -> bool {
        let is_quoted = line.starts_with('"') && has_arrow(line);
        let least = if is_quoted { 1 } else { 2 };
        if self.separator.is_some_and(|separator| line.matches(separator).count() < least) {
            return false;
        }
        let cells = self.cells(line, 1);
        let (place, arrow) = (self.place(&cells), cells.iter().position(|cell| has_arrow(&cell.text)));
        let Some(weight) = cells.get(place).filter(|cell| number(bare_number(&cell.text)).is_some()) else {
            return false;
        };
        match (self.separator, self.weight) {
            (None, Place::First) => cells.get(1).is_some_and(|lhs| {
                lexer::arrow(&lhs.text).is_none() && !lexer::DOUBLE_ARROWS.contains(&&*lhs.text)
            }),
            (None, _) => cells.len() > 2 && (!has_arrow(line) || (place, arrow) == (1, Some(2))),
            (Some(separator), _) => {
                let is_cell = |token: &Token| is_cell(line, separator, token);
                let lhs = cells.get(usize::from(place == 0)).filter(|lhs| number(&lhs.text).is_none());
                let is_table = line.starts_with(separator) && line.ends_with(separator);
                is_cell(weight) && lhs.is_some_and(|lhs| is_table || is_quoted || is_cell(lhs))
            }
        }
    }

    fn place(self, cells: &[Token]) -> usize {
        match self.weight {
            Place::First => 0,
            Place::Second => 1,
            Place::Last => cells.len().saturating_sub(1),
        }
    }

    /// The words of a line. With a separator, quotation marks round a cell protect those in it.
    fn cells(self, line: &str, number: usize) -> Vec<Token> {
        let (mut tokens, mut is_quoted, mut starts_cell) = (Vec::<Token>::new(), false, true);
        let mut letters = line.chars().zip(1..).peekable();
        let mut is_in_word = false;
        while let Some((letter, column)) = letters.next().filter(|_| tokens.len() <= limits::STATEMENT_TOKENS)
        {
            let is_quote =
                letter == '"' && matches!(self.separator, Some(',' | ';')) && (is_quoted || starts_cell);
            if is_quote && !(is_quoted && letters.next_if(|next| next.0 == '"').is_some()) {
                (is_quoted, is_in_word, starts_cell) = (!is_quoted, false, false);
            } else if letter.is_whitespace() || (Some(letter) == self.separator && !is_quoted) {
                (is_in_word, starts_cell) = (false, starts_cell || !letter.is_whitespace());
            } else {
                if !std::mem::replace(&mut is_in_word, true) {
                    tokens.push(Token::new(Kind::Bare, "", Position { line: number, column }));
                }
                if let Some(token) = tokens.last_mut() {
                    token.text.push(letter);
                    token.width = column + 1 + usize::from(is_quote) - token.at.column;
                }
                starts_cell = false;
            }
        }
        tokens.truncate(self.comment(&tokens));
        tokens
    }

    /// Where a comment starts. `#` is also a tag of the Penn Treebank, so in a rule it need not start one.
    fn comment(self, tokens: &[Token]) -> usize {
        let is_number = |index: usize| number(&tokens[index].text).is_some();
        let starts = |index: usize| match self.weight {
            _ if !tokens[index].text.starts_with('#') => false,
            Place::First => tokens[index].text != "#" || !(1..=2).contains(&index),
            _ if index == 0 => {
                tokens.len() != 3
                    || tokens[0].text != "#"
                    || tokens[1..].iter().all(|token| token.text != "#")
            }
            Place::Second => index > 2,
            Place::Last => is_number(index - 1),
        };
        (0..tokens.len()).find(|&index| starts(index)).unwrap_or(tokens.len())
    }

    /// `None` for a line that only counts a symbol.
    fn statement(self, line: &str, mut cells: Vec<Token>) -> Result<Option<Statement>, Diagnostic> {
        let (at, place) = (cells[0].at, self.place(&cells));
        let has_empty_cell = || line.matches(self.separator.unwrap_or('\t')).count() > 1;
        if cells.len() < 2 || (cells.len() == 2 && place > 0 && !has_empty_cell()) {
            let form = self.rule("S", "NP VP", "0.5").replace('\t', " ");
            let message =
                format!("a rule is a weight, a left side and a right side; in this file, write “{form}”");
            return Err(Diagnostic::error(at, message));
        }
        let shares_cell = |separator| !is_cell(line, separator, &cells[place]);
        if self.separator.is_some_and(shares_cell) && !line.contains(['#', '"']) {
            return Err(Diagnostic::error(cells[place].at, "the weight needs a cell to itself"));
        }
        let number = bare(&cells.remove(place));
        let weight = Some(weight(&number)?);
        let keyword = KEYWORDS.iter().position(|keyword| cells.len() > 1 && cells[0].text == *keyword);
        // Johnson's programs put a prior after the weight, and others a mark.
        let is_prior = cells.get(2).is_some_and(|third| has_arrow(&third.text))
            && !cells[0].text.contains(char::is_alphabetic)
            && !has_arrow(&cells[1].text);
        cells.drain(..usize::from(keyword.is_some() || is_prior));
        let mut statement = without_weight(cells, false);
        if place > 0 && statement.lhs.text.len() > 1 && statement.lhs.text.ends_with(':') {
            statement.lhs.text.pop();
        }
        let only = &mut statement.alternatives[0];
        (only.weight, only.weight_at, only.at) = (weight, (number.at, number.width), at);
        if keyword == Some(1) {
            only.rhs.iter_mut().for_each(|word| word.kind = Kind::Quoted);
        }
        Ok((keyword != Some(0)).then_some(statement))
    }
}

/// The rule whose left side is the first of the words. Quotes mark a terminal if it has an arrow, or `has_quotes`.
pub fn without_weight(words: Vec<Token>, has_quotes: bool) -> Statement {
    let (lhs, children, has_arrow) = sides(words);
    let children = children.into_iter().filter(|child| !EMPTY.contains(&&*child.text));
    let rhs = children.map(|child| if has_arrow || has_quotes { unquoted(child) } else { child }).collect();
    let alternative =
        Alternative { rhs, weight: None, weight_at: (lhs.at, 0), at: lhs.at, has_epsilon: false };
    Statement { lhs, alternatives: vec![alternative] }
}

pub fn unquoted(token: Token) -> Token {
    let word = ['\'', '"'].iter().find_map(|&quote| token.text.strip_prefix(quote)?.strip_suffix(quote));
    match word.filter(|word| !word.is_empty()) {
        Some(word) => Token { kind: Kind::Quoted, text: word.to_owned(), ..token },
        None => token,
    }
}

fn is_cell(line: &str, separator: char, token: &Token) -> bool {
    line.split(separator).any(|cell| cell.trim().trim_matches('"') == token.text)
}

/// The left side, the children, and whether an arrow stood between them, with or without spaces.
fn sides(mut cells: Vec<Token>) -> (Token, Vec<Token>, bool) {
    let lhs = cells.remove(0);
    let part = |token: &Token, from: usize, to: usize| {
        let column = token.at.column + token.text[..from].chars().count();
        Token::new(token.kind, &token.text[from..to], Position { column, ..token.at })
    };
    let after =
        |token: &Token, from: usize| (from < token.text.len()).then(|| part(token, from, token.text.len()));
    let inside =
        lhs.text.char_indices().skip(1).find_map(|(at, _)| Some((at, lexer::arrow(&lhs.text[at..])?.len())));
    if let Some((at, length)) = inside {
        return (part(&lhs, 0, at), after(&lhs, at + length).into_iter().chain(cells).collect(), true);
    }
    // An arrow that is the only child is a word.
    let arrow = cells.first().and_then(|first| {
        lexer::arrow(&first.text)
            .or(lexer::DOUBLE_ARROWS.into_iter().find(|arrow| *arrow == first.text))
            .filter(|arrow| cells.len() > 1 || *arrow != first.text)
    });
    let Some(arrow) = arrow else { return (lhs, cells, false) };
    let first = cells.remove(0);
    (lhs, after(&first, arrow.len()).into_iter().chain(cells).collect(), true)
}

/// `[0.25]`, `(0.25)` or `0.25:` without its marks.
fn bare_number(text: &str) -> &str {
    text.trim_start_matches(['[', '(', '{', '<']).trim_end_matches([']', ')', '}', '>', ':', ';', ','])
}

fn bare(token: &Token) -> Token {
    let text = bare_number(&token.text);
    let at = Position { column: token.at.column + token.text.find(text).unwrap_or(0), ..token.at };
    Token::new(token.kind, text, at)
}

pub fn read(text: &str, columns: Columns) -> Result<Draft, Diagnostic> {
    let mut draft = Draft::new(Syntax::Columns(columns));
    for (line, number) in text.lines().zip(1..) {
        let cells = columns.cells(line, number);
        match &cells[..] {
            [] => {}
            _ if cells.len() > limits::STATEMENT_TOKENS => return Err(too_long(cells[0].at)),
            [directive, name] if directive.text == "%start" => draft.start = Some(name.clone()),
            _ => {
                if let Some(statement) = columns.statement(line, cells).transpose() {
                    draft.add(statement)?;
                }
            }
        }
    }
    // Counts come in no order, so their first left side means nothing.
    let names = if text.contains(KEYWORDS[2]) { &["ROOT", "TOP", "S"][..] } else { &["ROOT"] };
    draft.usual_start = names.iter().find_map(|name| draft.lhs_named(name));
    Ok(draft)
}
