//! A given tree against the best parse of its words.

use serde::{Serialize, Serializer};

use crate::parses::{Contrast, Ranking, RuleUse};
use crate::sentence::Fault;
use crate::treebank::read_as_written;
use crate::{Diagnostic, Grammar, SentenceError, Tree};

/// What a grammar makes of a tree. It is serialised as `chartwalk score --format json` writes it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TreeScore {
    /// The natural log of the tree's probability, under its best kinds where labels are split. `None` if the grammar
    /// cannot make the tree.
    pub log_prob: Option<f64>,
    /// The rules that the tree uses and the grammar lacks, such as `NP -> Det 'man'`.
    pub missing_rules: Vec<String>,
    /// The most probable parse of the same words, if they have one. If the tree ties for that, it is the tree itself.
    #[serde(serialize_with = "in_brackets")]
    pub best_tree: Option<Tree>,
    /// Its score.
    pub best_log_prob: Option<f64>,
    /// One more than the number of better parses. `None` beyond [`Sentence::MOST_PARSES`](crate::Sentence::MOST_PARSES).
    pub rank: Option<usize>,
    /// The uses of rules that are left when those of both trees have cancelled.
    pub only_here: Vec<RuleUse>,
    /// The same for the best parse.
    pub only_in_best: Vec<RuleUse>,
    /// What the rules that cancel score in this tree, less what they score in the best. It is 0 unless a trainer has split
    /// or annotated the labels. With the two lists it makes up the whole difference.
    pub kinds_difference: f64,
    /// Whether the grammar's terminals are tags. Then the tree is compared only with the parses that have its own tags.
    pub same_tags: bool,
}

#[expect(clippy::ref_option, reason = "serde passes a reference to the field")]
fn in_brackets<S: Serializer>(tree: &Option<Tree>, serializer: S) -> Result<S::Ok, S::Error> {
    tree.as_ref().map(ToString::to_string).serialize(serializer)
}

/// Reads one tree as it is written, in any style of brackets that [`read_treebank`](crate::read_treebank) takes.
/// Nothing is tidied, words need no tags, and a phrase may be empty.
impl std::str::FromStr for Tree {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let mut trees = read_as_written(text).into_iter().collect::<Result<Vec<_>, _>>()?;
        if let Some(&(line, _)) = trees.get(1) {
            let place = crate::text::Position { line, column: 1 };
            return Err(Diagnostic::error(
                place,
                "there is more than one tree here; is a bracket closed too early?",
            ));
        }
        Ok(trees.swap_remove(0).1)
    }
}

impl Grammar {
    /// Scores a tree, and compares it with the best parse of its words.
    ///
    /// ```
    /// let grammar = chartwalk::Grammar::builtin("attachment").unwrap();
    /// let tree = "(S (NP she) (VP (V saw) (NP (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope))))))";
    /// let score = grammar.score(&tree.parse()?)?;
    /// assert_eq!(score.rank, Some(2));
    /// assert_eq!((&*score.only_here[0].rule, &*score.only_in_best[0].rule), ("NP -> NP PP", "VP -> VP PP"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a tag lacks its word or a word in brackets its tag, if the tree has no words or more than 250, or if the table
    /// of their parses would take more than 2 GB.
    pub fn score(&self, tree: &Tree) -> Result<TreeScore, SentenceError> {
        let grammar = self.as_loaded();
        grammar.check_leaves(tree)?;
        let tree = grammar.fitted(tree);
        let texts =
            |missing: Vec<crate::parses::MissingRule>| missing.into_iter().map(|rule| rule.text).collect();
        let sentence = match grammar.sentence_under(&tree) {
            Ok(sentence) => sentence,
            // A word that the grammar lacks is a missing rule like any other.
            Err(error) if error.fault == Fault::Unknown && grammar.tagger().is_none() => {
                let missing_rules = texts(grammar.derive_as_written(&tree).err().unwrap_or_default());
                return Ok(TreeScore { missing_rules, ..TreeScore::default() });
            }
            Err(error) => return Err(error),
        };
        let too_large = || {
            SentenceError::new(
                Fault::TooLong,
                "The table of its parses would not fit in memory. Shorten the sentence.",
            )
        };
        let mut ranking = Ranking::new(sentence.forest().ok_or_else(too_large)?);
        let mut best = ranking.advance().then(|| ranking.parse(0));
        let mut score = TreeScore { same_tags: sentence.is_tagged(), ..TreeScore::default() };
        match sentence.derive(&tree) {
            Ok(given) => {
                while ranking.rank_of(given[0].inside).is_none() && ranking.advance() {}
                (score.log_prob, score.rank) = (Some(given[0].inside), ranking.rank_of(given[0].inside));
                if score.rank == Some(1) {
                    best = Some(given.clone());
                }
                let Contrast { only: [here, in_best], shared_scores, .. } =
                    Contrast::new(&sentence, [&given, best.as_ref().unwrap_or(&given)]);
                (score.only_here, score.only_in_best) = (here, in_best);
                score.kinds_difference =
                    Some(shared_scores[0] - shared_scores[1]).filter(|gap| gap.abs() > 1e-9).unwrap_or(0.0);
            }
            Err(missing) => score.missing_rules = texts(missing),
        }
        let best_log_prob = best.as_ref().map(|best| best[0].inside);
        Ok(TreeScore { best_log_prob, best_tree: best.and_then(|best| sentence.tree(best)), ..score })
    }
}
