//! The result for one sentence, as the command prints it.

use std::time::Instant;

use chartwalk::search::Verdict;
use chartwalk::text::quoted;
use chartwalk::{ChartItem, Parse, Parser, Sentence, SentenceError, Status};
use serde::Serialize;
use serde_json::{Map, Value, json};

const TOTAL: &str = "total_log_prob";

#[derive(Serialize)]
pub struct Report {
    pub status: Status,
    pub tree: Option<String>,
    pub log_prob: Option<f64>,
    pub exact: bool,
    pub pops: u64,
    pub pushes: u64,
    pub events: u64,
    pub micros: u128,
    pub edges: u64,
    pub log_sum: Option<f64>,
    pub tree_log_prob: Option<f64>,
    pub estimate_events: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial: Option<String>,
    #[serde(flatten)]
    pub details: Map<String, Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chart: Option<Vec<ChartItem>>,
    /// Why there is no parse, or no guarantee.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(skip)]
    pub refused: bool,
    /// What `--best` and `--count` found, if they were given. The JSON has them among the details.
    #[serde(skip)]
    parses: Option<Vec<Parse>>,
    #[serde(skip)]
    count: Option<String>,
}

impl Report {
    /// Runs the parser to its end. The clock was `started` before the sentence was read.
    pub fn finish(parser: &mut Parser, sentence: &Sentence, started: Instant) -> Self {
        let outcome = parser.finish();
        let micros = started.elapsed().as_micros();
        let message = match outcome.status {
            Status::Parsed => None,
            _ if !outcome.exact && outcome.reason.is_some() => {
                let partial = outcome.partial.as_ref().map(|tree| format!(" The best clause is {tree}"));
                outcome.reason.map(|reason| format!("No parse was found. {reason}{}", partial.unwrap_or_default()))
            }
            Status::NoParse if sentence.has_brackets() => outcome.reason.map(|reason| format!("No parse has these brackets. {reason}")),
            Status::NoParse => Some(explain_no_parse(sentence)),
            _ if outcome.pushes == 0 => {
                Some("The strategy's tables would not fit in memory. Try astar:f.".into())
            }
            _ => Some(
                "The search used up its budget. Shorten the sentence, or try another strategy or stopping rule.".into(),
            ),
        };
        Self {
            status: outcome.status,
            tree: outcome.tree.map(|tree| tree.to_string()),
            log_prob: outcome.log_prob,
            exact: outcome.exact,
            pops: outcome.pops,
            pushes: outcome.pushes,
            events: outcome.events,
            micros,
            edges: outcome.edges,
            log_sum: outcome.log_sum,
            tree_log_prob: outcome.tree_log_prob,
            estimate_events: outcome.estimate_events,
            partial: outcome.partial.map(|tree| tree.to_string()),
            details: outcome
                .details
                .into_iter()
                .map(|(name, value)| (name.to_owned(), number(value)))
                .collect(),
            message,
            refused: false,
            chart: None,
            parses: None,
            count: None,
        }
    }

    pub fn refusal(error: &SentenceError, started: Instant) -> Self {
        Self {
            status: if error.is_too_long() { Status::Limit } else { Status::NoParse },
            tree: None,
            log_prob: None,
            exact: false,
            pops: 0,
            pushes: 0,
            events: 0,
            edges: 0,
            log_sum: None,
            tree_log_prob: None,
            estimate_events: 0,
            partial: None,
            details: Map::new(),
            micros: started.elapsed().as_micros(),
            message: Some(error.to_string()),
            refused: true,
            chart: None,
            parses: None,
            count: None,
        }
    }

    /// Judges the tree against the sentence's best parse.
    pub fn add_verdict(&mut self, sentence: &Sentence) {
        let Some(tree) = &self.tree else { return };
        let best = Parser::new(&sentence.without_brackets(), &chartwalk::Strategy::default()).finish();
        let (Some(best_tree), Some(best_score)) = (best.tree, best.tree_log_prob) else { return };
        let score = self.tree_log_prob.unwrap_or(f64::NEG_INFINITY);
        let verdict = Verdict::of(score, best_score, *tree == best_tree.to_string());
        self.details.insert("verdict".into(), verdict.to_string().into());
        self.details.insert("best_log_prob".into(), best_score.into());
        self.message.get_or_insert(format!("It found {verdict}."));
    }

    /// `total` is the sentence's log probability, if that can be worked out. Without a parse, JSON has it as null too.
    pub fn add_total(&mut self, total: Option<f64>) {
        self.details.insert(TOTAL.into(), total.filter(|total| total.is_finite()).into());
        if total.is_none() {
            self.message.get_or_insert(
                "The sum over its parses is infinite, or its table would not fit in memory.".into(),
            );
        }
    }

    /// Adds the `best` parses and their `count`, if they are asked for. A sentence that was refused has no count.
    pub fn with_parses(
        mut self,
        parsed: Option<(&Sentence, Parser)>,
        best: Option<usize>,
        count: bool,
    ) -> Self {
        let sentence = parsed.as_ref().map(|parsed| parsed.0);
        let entry = |parse: &Parse| json!({ "tree": parse.tree.to_string(), "log_prob": parse.log_prob, "share": parse.share });
        let parses = best.map(|best| {
            parsed.map_or(Some(Vec::new()), |(sentence, mut parser)| parser.best_parses(sentence, best))
        });
        let count = count.then(|| Some(sentence?.count_parses()?.to_string()));
        if matches!(parses, Some(None)) || count == Some(None) {
            self.message.get_or_insert_with(|| {
                "There are too many parses to list or count. Shorten the sentence.".into()
            });
        }
        if let Some(parses) = parses {
            self.details.insert(
                "parses".into(),
                parses.as_ref().map(|parses| parses.iter().map(entry).collect::<Value>()).into(),
            );
            self.parses = Some(parses.unwrap_or_default());
        }
        if let Some(count) = count {
            self.details.insert("parse_count".into(), count.clone().into());
            self.count = (!self.refused).then(|| count.unwrap_or("unknown".into()));
        }
        self
    }

    /// The chart, the total and the count as comments, if they were asked for, and then the tree, or a list of parses that ends in a blank line.
    pub fn lines(&self) -> String {
        let line = |parse: &Parse| {
            let share = parse.share.map_or("-".into(), |share| format!("{share:.6}"));
            format!("{:.6}\t{share}\t{}\n", parse.log_prob, parse.tree)
        };
        let trees = match self.parses.as_deref() {
            None => self.brackets().to_owned(),
            Some([]) => format!("{}\n", self.brackets()),
            Some(parses) => parses.iter().map(line).collect(),
        };
        let item = |ChartItem { label, start, end, log_prob, rule, split, .. }: &ChartItem| {
            let split = split.map_or("-".into(), |split| split.to_string());
            format!("# {start}-{end}\t{label}\t{log_prob:.6}\t{}\t{split}\n", rule.as_deref().unwrap_or("-"))
        };
        let mut comments: Vec<String> = self.chart.iter().flatten().map(item).collect();
        comments.extend(self.details.get(TOTAL).map(|total| {
            format!(
                "# total log probability: {}\n",
                total.as_f64().map_or("none".into(), |total| format!("{total:.6}"))
            )
        }));
        comments.extend(self.count.as_ref().map(|count| format!("# parses: {count}\n")));
        comments.concat() + &trees
    }

    /// The tree, or the empty brackets that scorers take for a failed parse.
    pub fn brackets(&self) -> &str {
        self.tree.as_deref().unwrap_or("(())")
    }

    pub fn print_message(&self, place: &str) {
        if let Some(message) = &self.message {
            eprintln!("{place}: {}: {message}", if self.refused { "error" } else { "note" });
        }
    }
}

/// A count is written without a decimal point.
fn number(value: f64) -> Value {
    value.to_string().parse::<u64>().map_or(value.into(), Value::from)
}

fn explain_no_parse(sentence: &Sentence) -> String {
    let mut parser = Parser::new(sentence, &"astar:f".parse().expect("the catalogue has F"));
    parser.finish();
    let pieces = parser.largest_pieces();
    let start = sentence.grammar().start_symbol();
    let cause =
        format!("No parse: the agenda emptied before the start symbol, {start}, covered the whole sentence.");
    if pieces.is_empty() {
        return format!("{cause} No rule applies to these words in this order.");
    }
    let mut covered = pieces.iter().flat_map(chartwalk::Tree::words).peekable();
    let outside = sentence.tokens().find(|(word, _)| covered.next_if(|own| own == word).is_none());
    let stray = match outside {
        Some((word, tag)) if word == tag => format!(" No piece takes in {}.", quoted(word)),
        Some((word, tag)) => format!(" No piece takes in {}, which was read as {tag}.", quoted(word)),
        None => String::new(),
    };
    let pieces: Vec<String> = pieces.iter().map(ToString::to_string).collect();
    format!("{cause}{stray} The largest pieces are {}", pieces.join(" "))
}
