//! The factors from which the figures of merit are made.
//!
//! The paper scores only complete phrases. A dotted rule is scored as the sum over its futures: the
//! statistics of a left side that it may become, times the probability of the rules that lead there,
//! with the tag that follows it taken as the first tag of the child that it then needs.

use libm::log;

use crate::Sentence;
use crate::exhaustive::InsideOutside;
use crate::grammar::Symbol;
use crate::model::Tag;
use crate::search::{Candidate, Item, Reach, Role, Term};
use crate::text::{counted, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    /// β
    Inside,
    /// What turns β into its geometric mean over the words.
    PerWord,
    /// p(N)
    Label,
    /// p(N | tag before)
    LeftBoundary,
    /// p(tag after | N) / p(tag after)
    RightBoundary,
    /// 1 / T, where T is the probability of the item's tags given the two before them.
    Tritags,
    /// αL
    LeftOutside,
    /// What turns αL β into its geometric mean over all the words up to the item's end.
    PerPrefixWord,
    /// 1 / the tritag probability of all the tags up to the item's end.
    PrefixTritags,
    /// β over all derivations, found or not.
    ExactInside,
    /// α
    ExactOutside,
    /// 1 / p(sentence)
    Total,
}

impl Factor {
    fn reach(self) -> Reach {
        match self {
            Self::Inside | Self::ExactInside | Self::PerWord | Self::Tritags => Reach::Own,
            Self::Label => Reach::Label,
            Self::LeftBoundary => Reach::Before,
            Self::RightBoundary => Reach::After,
            Self::LeftOutside => Reach::AllBefore,
            Self::PerPrefixWord | Self::PrefixTritags => Reach::Prefix,
            Self::ExactOutside => Reach::Around,
            Self::Total => Reach::Sentence,
        }
    }

    /// Whether it takes an exhaustive parse to work out.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::ExactInside | Self::ExactOutside | Self::Total)
    }
}

pub struct Context {
    pub sentence: Sentence,
    pub exact: Option<InsideOutside>,
    /// The terminals, or in a word-level grammar the likeliest tags, which took so many events to find.
    tags: (Vec<Symbol>, u64),
    /// For each fencepost, the log tritag probability of the tags before it, and of their words if the grammar has those.
    prefix: Vec<f64>,
}

impl Context {
    pub fn new(sentence: &Sentence, exact: bool) -> Self {
        let tritags = &sentence.grammar.statistics().tritags;
        let (mut before, mut prefix) = ([None, None], vec![0.0]);
        let (tags, events) = sentence.likeliest_tags();
        for (position, &(tag, word)) in tags.iter().enumerate() {
            prefix
                .push(prefix[position] + word + log(tritags.probability([before[0], before[1], Some(tag)])));
            before = [before[1], Some(tag)];
        }
        Self {
            sentence: sentence.clone(),
            exact: exact.then(|| InsideOutside::new(sentence)),
            tags: (tags.iter().map(|tag| tag.0).collect(), events),
            prefix,
        }
    }

    pub fn events(&self) -> u64 {
        self.tags.1 + self.exact.as_ref().map_or(0, InsideOutside::events)
    }

    pub fn table_bytes(&self) -> u64 {
        self.exact.as_ref().map_or(0, |_| 2 * InsideOutside::inside_bytes(&self.sentence))
    }

    pub fn is_word(&self, item: Item) -> bool {
        self.sentence.grammar.trie().is_terminal(item.state)
    }

    fn tag_before(&self, item: Item) -> Tag {
        self.tags.0[..item.start()].last().copied()
    }

    fn tag_after(&self, item: Item) -> Tag {
        self.tags.0.get(item.end()).copied()
    }

    /// Sums a statistic of a label, and of the child that it needs next, over what the item may become.
    fn expected(&self, item: Item, statistic: impl Fn(Symbol, Option<Symbol>) -> f64) -> f64 {
        let trie = self.sentence.grammar.trie();
        let futures = trie.futures(item.state).iter();
        let futures = futures.map(|future| future.mass * statistic(future.lhs, Some(future.next)));
        // The floor keeps a product with a tiny rule probability from becoming 0.
        trie.symbol(item.state)
            .map_or_else(|| futures.sum(), |label| statistic(label, None))
            .max(f64::MIN_POSITIVE)
    }

    pub fn value(&self, factor: Factor, &Candidate { item, inside, left_outside, .. }: &Candidate) -> f64 {
        let (trie, statistics) = (self.sentence.grammar.trie(), self.sentence.grammar.statistics());
        let left = |label| statistics.label_after(label, self.tag_before(item));
        // A term that would cancel an infinite one is 0, so that the figure stays −∞.
        let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
        let exact = |part: fn(&InsideOutside, Item) -> f64| {
            self.exact.as_ref().map_or(0.0, |exact| part(exact, item))
        };
        match factor {
            Factor::LeftOutside => left_outside,
            Factor::PerPrefixWord => finite((left_outside + inside) * (1.0 / item.end() as f64 - 1.0)),
            Factor::PrefixTritags => -self.prefix[item.end()],
            Factor::ExactInside => exact(InsideOutside::inside),
            Factor::ExactOutside => exact(InsideOutside::outside),
            Factor::Total => finite(-exact(|exact, _| exact.total())),
            Factor::Inside => inside,
            Factor::PerWord => inside / item.width() as f64 - inside,
            Factor::Label => log(self.expected(item, |label, _| statistics.label(label))),
            Factor::LeftBoundary => log(self.expected(item, |label, _| left(label))),
            Factor::RightBoundary => {
                let tag = self.tag_after(item);
                let right = |label, next| match next {
                    None => statistics.tag_after(label, tag),
                    Some(next) if trie.symbols().is_terminal(next) => statistics.tag_matching(next, tag),
                    Some(next) => statistics.tag_starting(next, tag),
                };
                let both = self.expected(item, |label, next| left(label) * right(label, next));
                log(both / self.expected(item, |label, _| left(label)) / statistics.tritags.unigram(tag))
            }
            Factor::Tritags => self.prefix[item.start()] - self.prefix[item.end()],
        }
    }

    pub fn term(&self, factor: Factor, candidate: &Candidate) -> Term {
        use Role::{Inside, Length, Outside};
        let (item, value) = (candidate.item, self.value(factor, candidate));
        let symbols = self.sentence.grammar.symbols();
        let name = |tag: Tag, edge: &str| {
            tag.map_or(format!("the {edge} of the sentence"), |tag| quoted(symbols.name(tag)))
        };
        let kind = if self.sentence.is_tagged() { "tags" } else { "words" };
        let (role, title, meaning) = match factor {
            Factor::Inside => return Term::inside(value),
            Factor::LeftOutside => (
                Outside,
                "left outside",
                "αL: how probable the words before it are with this label next, by the edges found so far."
                    .into(),
            ),
            Factor::PerPrefixWord => {
                let words = counted(item.end(), "word");
                (Length, "per word", format!("Spreads both evenly over the {words} up to its end."))
            }
            Factor::PrefixTritags => {
                (Length, "trigram", format!("Divides by the chance of all the {kind} up to its end."))
            }
            Factor::ExactInside => {
                (Inside, "exact inside", "β over every way to build it, found or not.".into())
            }
            Factor::ExactOutside => {
                (Outside, "outside", "α: every way to complete it into a parse, added up.".into())
            }
            Factor::Total => (Length, "sentence", "Divides by the probability of the sentence.".into()),
            Factor::PerWord => {
                let words = counted(item.width(), "word");
                (Length, "per word", format!("Spreads the inside score evenly over its {words}."))
            }
            Factor::Label => (Outside, "label", "How common this label is, wherever it stands.".to_owned()),
            Factor::LeftBoundary => {
                let before = name(self.tag_before(item), "start");
                (Outside, "left", format!("How often this label starts just after {before}."))
            }
            Factor::RightBoundary => {
                let after = name(self.tag_after(item), "end");
                (Outside, "right", format!("How much likelier {after} is after this label than anywhere."))
            }
            Factor::Tritags => {
                let meaning =
                    format!("Divides by the chance of its {kind}, each guessed from the two before it.");
                (Length, "trigram", meaning)
            }
        };
        Term { reach: factor.reach(), ..Term::new(role, title, value, meaning) }
    }
}
