//! An item as every view shows it.

use serde::{Deserialize, Serialize};

use crate::Sentence;
use crate::grammar::{PART, is_part, unsplit};
use crate::search::Item;
use crate::treebank::labels::plain_name;

/// Where an item stands. Each value has one colour and one outline everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Standing {
    Unbuilt,
    Waiting,
    Finished,
    JustPopped,
    InAnswer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Terminal,
    Phrase,
    Dotted,
    /// One of Picky's incomplete edges, or an analysis of the beam parser.
    Edge,
    /// One of Picky's that has no child yet.
    Prediction,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chip {
    pub item: Item,
    /// As the command and links write it, so that a dotted rule may be `NP → … • NN`.
    pub label: String,
    /// The children for which those dots stand, in its best derivation.
    pub found: Option<String>,
    /// In a lexicalised search, the word that heads a phrase of several.
    pub head: Option<String>,
    /// Whether the grammar’s labels are the usual ones for English.
    pub is_english: bool,
    pub kind: Kind,
    pub standing: Standing,
}

impl Standing {
    pub fn class(self) -> &'static str {
        match self {
            Self::Unbuilt => "unbuilt",
            Self::Waiting => "waiting",
            Self::Finished => "finished",
            Self::JustPopped => "popped",
            Self::InAnswer => "answer",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Unbuilt => "not built",
            Self::Waiting => "waiting",
            Self::Finished => "finished",
            Self::JustPopped => "just popped",
            Self::InAnswer => "in the answer",
        }
    }
}

impl Chip {
    /// `2–7`
    pub fn span(&self) -> String {
        format!("{}–{}", self.item.start(), self.item.end())
    }

    /// The label, and for a dotted rule its children too: `NP → DT JJ • NN`.
    pub fn in_full(&self) -> String {
        match &self.found {
            Some(found) => self.label.replacen("→ …", &format!("→ {found}"), 1),
            None if self.kind == Kind::Dotted && is_part(&self.label) => self.short(),
            None => self.headed(&self.label),
        }
    }

    /// `VP[ate]`
    pub fn headed(&self, label: &str) -> String {
        self.head.as_ref().map_or_else(|| label.to_owned(), |word| format!("{label}[{word}]"))
    }

    /// `noun phrase`, or `partly built noun phrase`.
    pub fn plain_name(&self) -> Option<String> {
        let name = plain_name(unsplit(self.label.split(' ').next()?).trim_start_matches(PART))
            .filter(|_| self.is_english);
        match self.kind {
            Kind::Phrase if is_part(&self.label) => {
                Some(format!("partly built {}", name.unwrap_or("phrase")))
            }
            Kind::Terminal | Kind::Phrase => name.map(str::to_owned),
            Kind::Dotted | Kind::Edge => Some(format!("partly built {}", name.unwrap_or("rule"))),
            Kind::Prediction => Some(format!("predicted {}", name.unwrap_or("rule"))),
        }
    }

    /// A phrase's plain label, or a dotted rule with all but the three children nearest its dot replaced by their number.
    pub fn brief(&self) -> String {
        if self.kind == Kind::Phrase && is_part(&self.label) {
            return self.headed(&format!("part of {}", &unsplit(&self.label)[PART.len()..]));
        }
        if self.kind == Kind::Phrase {
            return self.short();
        }
        let label = self.in_full();
        let parts: Vec<&str> = label.split(' ').collect();
        if parts.len() <= 8 {
            return label;
        }
        let dot = parts.iter().rposition(|part| *part == "•").unwrap_or(parts.len()).max(2);
        let (found, needed) = (&parts[2..dot], &parts[dot..]);
        let (earlier, later) = (found.len().saturating_sub(3), needed.len().saturating_sub(4));
        let count = |more: usize| (more > 0).then(|| format!("+{more}"));
        let (earlier_count, later_count) = (count(earlier), count(later));
        let (found, needed) =
            (found[earlier..].iter().copied(), needed[..needed.len() - later].iter().copied());
        let kept = parts[..2]
            .iter()
            .copied()
            .chain(earlier_count.as_deref())
            .chain(found)
            .chain(needed)
            .chain(later_count.as_deref());
        kept.collect::<Vec<_>>().join(" ")
    }

    /// The label, or of a rule only its left side: `VP•`, and for a prediction `VP?`.
    pub fn short(&self) -> String {
        self.headed(&self.bare())
    }

    /// The same with the head word on a line of its own.
    pub fn in_lines(&self) -> Vec<String> {
        [self.bare()].into_iter().chain(self.head.clone()).collect()
    }

    fn bare(&self) -> String {
        match (self.kind, self.label.split_once(' ')) {
            (Kind::Prediction, Some((lhs, _))) => format!("{lhs}?"),
            (Kind::Dotted | Kind::Edge, Some((lhs, _))) => format!("{lhs}•"),
            (Kind::Phrase | Kind::Dotted, _) if is_part(&self.label) => {
                format!("{}•", &unsplit(&self.label)[PART.len()..])
            }
            (Kind::Phrase, _) => unsplit(&self.label).to_owned(),
            _ => self.label.clone(),
        }
    }

    /// As the hypergraph has it: a split label without its kind, and a dotted rule in brief.
    pub fn drawn(&self) -> String {
        if self.kind == Kind::Phrase { self.short() } else { self.brief() }
    }

    /// Whether a tree would show them alike.
    pub fn looks_like(&self, other: &Self) -> bool {
        (self.item.cell(), self.kind) == (other.item.cell(), other.kind) && self.drawn() == other.drawn()
    }

    /// The `3b` of `NP_3b`.
    pub fn split_kind(&self) -> Option<&str> {
        self.label.strip_prefix(unsplit(&self.label))?.strip_prefix('_')
    }

    /// What a split label says besides the plain one.
    pub fn refinement(&self) -> Option<String> {
        let plain =
            Some(unsplit(&self.label)).filter(|plain| self.kind == Kind::Phrase && *plain != self.label)?;
        let part = if is_part(&self.label) {
            " The @ marks a part of one, with its head and perhaps more."
        } else {
            ""
        };
        let plain = plain.trim_start_matches(PART);
        Some(format!(
            "{} is one of several kinds of {plain} that the trainer told apart by how they are used. Trees show it as {plain}.{part}",
            self.label.trim_start_matches(PART)
        ))
    }

    /// For a screen reader.
    pub fn describe(&self) -> String {
        format!("{} {}, {}", self.in_full(), self.span(), self.standing.name())
    }

    /// A description, after the plain name if there is one.
    pub fn tooltip(&self, description: &str) -> String {
        self.plain_name().map_or_else(|| description.to_owned(), |name| format!("{name}: {description}"))
    }
}

pub fn chip(sentence: &Sentence, item: Item, standing: Standing) -> Chip {
    let trie = sentence.grammar.trie();
    let kind = match trie.symbol(item.state) {
        None => Kind::Dotted,
        Some(symbol) if trie.symbols().is_terminal(symbol) => Kind::Terminal,
        Some(symbol) if sentence.grammar.is_added(symbol) => Kind::Dotted,
        Some(_) => Kind::Phrase,
    };
    // The terminals of a treebank grammar are tags. Those of any other are words, which need no name.
    let symbols = trie.symbols();
    let is_english = if kind == Kind::Terminal {
        symbols.terminal("NN").is_some()
    } else {
        [["NP", "VP"], ["NP_1a", "VP_1a"]]
            .iter()
            .any(|labels| labels.iter().all(|label| symbols.nonterminal(label).is_some()))
    };
    let head = sentence.head_of(item).map(str::to_owned);
    Chip { item, label: trie.label(item.state), found: None, head, is_english, kind, standing }
}
