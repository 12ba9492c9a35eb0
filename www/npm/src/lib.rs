//! What `index.js` calls. That file is the package's API; these classes are private to it.
#![allow(missing_docs, clippy::missing_errors_doc, reason = "`index.js` documents each of them")]

mod values;

use chartwalk::draw::Scale;
use chartwalk::draw::export::{Picture, View, Viewer};
use chartwalk::scene::Step;
use chartwalk::worker::{Obstacle, supply_contexts};
use chartwalk::{Input, Sentence, Severity, Strategy};
use serde::Serialize;
use wasm_bindgen::prelude::*;

const TOO_MANY: &str = "there are too many parses to list or count; shorten the sentence";

#[wasm_bindgen(start)]
fn start() {
    chartwalk::install_normalizer(|text| js_sys::JsString::from(text).normalize("NFC").into());
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T, JsError> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        JsError::new(&format!("there is no {what} “{name}”; there are {}", names.join(", ")))
    })
}

#[wasm_bindgen]
pub struct Grammar {
    rules: chartwalk::Grammar,
    /// Empty unless it is built in.
    name: String,
    #[wasm_bindgen(getter_with_clone, readonly)]
    pub diagnostics: Vec<String>,
}

#[wasm_bindgen]
impl Grammar {
    pub fn read(text: &str, name: String) -> Result<Self, JsError> {
        let reading = chartwalk::Grammar::read(text);
        let is_whole = reading.diagnostics.iter().all(|each| each.severity != Severity::Error);
        let diagnostics: Vec<String> = reading.diagnostics.iter().map(ToString::to_string).collect();
        let rules =
            reading.value.filter(|_| is_whole).ok_or_else(|| JsError::new(&diagnostics.join("\n")))?;
        Ok(Self { rules, name, diagnostics })
    }

    /// Each English model is in a file of its own, which the caller reads.
    pub fn builtin(name: &str) -> Result<Self, JsError> {
        let rules = chartwalk::Grammar::builtin(name).ok_or_else(|| {
            let names = chartwalk::Grammar::builtin_names().collect::<Vec<_>>().join(", ");
            JsError::new(&format!(
                "there is no built-in grammar “{name}”; there are {names}, english-words, english"
            ))
        })?;
        Ok(Self { rules, name: name.into(), diagnostics: Vec::new() })
    }

    /// Takes the file that it last asked for, and returns the path of one that the strategy still needs.
    pub fn supply(
        &self,
        strategy: &str,
        path: Option<String>,
        text: Option<String>,
    ) -> Result<Option<String>, JsError> {
        let fetched = path.zip(text.map(Into::into));
        match supply_contexts(&self.rules, &self.name, &[strategy.parse()?], fetched.as_ref()) {
            Err(Obstacle::NeedsContexts(path)) => Ok(Some(path)),
            Err(Obstacle::Refused(refusal)) => Err(JsError::new(&refusal.message)),
            _ => Ok(None),
        }
    }

    pub fn score(&self, tree: &str) -> Result<JsValue, JsError> {
        to_js(&self.rules.score(&tree.parse()?)?)
    }

    pub fn parser(
        &self,
        sentence: &str,
        strategy: &str,
        input: &str,
        table: Option<String>,
    ) -> Result<Parser, JsError> {
        let inputs = [
            ("words", Input::Words),
            ("tokens", Input::Tokens),
            ("tags", Input::Tags),
            ("tagged", Input::Tagged),
            ("bracketed", Input::Bracketed),
        ];
        let sentence = self.rules.sentence(sentence, choice("input", input, &inputs)?)?;
        let mut strategy: Strategy = strategy.parse()?;
        if let Some(table) = table {
            if !strategy.choice.method.takes_table() {
                return Err(JsError::new(&format!("{strategy} takes no table; use formula:inside + table")));
            }
            strategy =
                strategy.with_table(&table).map_err(|fault| JsError::new(&format!("table:{fault}")))?;
        }
        let search = chartwalk::Parser::new(&sentence, &strategy);
        Ok(Parser { search, viewer: None, pops: 0, sentence, strategy })
    }
}

#[wasm_bindgen]
pub struct Parser {
    search: chartwalk::Parser,
    /// The same search with its trace, made when a scene is first asked for.
    viewer: Option<Viewer>,
    pops: usize,
    sentence: Sentence,
    strategy: Strategy,
}

#[wasm_bindgen]
impl Parser {
    pub fn step(&mut self) -> Result<JsValue, JsError> {
        let entry = self.search.step();
        self.pops += usize::from(entry.is_some());
        to_js(&entry.map(|entry| values::Pop::new(self.pops, entry)))
    }

    pub fn finish(&mut self) -> Result<JsValue, JsError> {
        self.pops = usize::MAX;
        to_js(&values::Outcome::from(self.search.finish()))
    }

    pub fn caution(&self, grammar: &Grammar) -> Option<String> {
        self.strategy.caution(&grammar.rules)
    }

    pub fn chart(&self) -> Result<JsValue, JsError> {
        to_js(&self.search.chart())
    }

    /// The sentence, for a question about all of its parses.
    fn unmarked(&self) -> Result<&Sentence, JsError> {
        if self.sentence.has_brackets() {
            return Err(JsError::new(
                "best, count and total take no account of brackets; give the words alone",
            ));
        }
        Ok(&self.sentence)
    }

    pub fn total(&self) -> Result<Option<f64>, JsError> {
        Ok(self.unmarked()?.log_probability())
    }

    pub fn best(&self, count: usize) -> Result<JsValue, JsError> {
        if count > Sentence::MOST_PARSES {
            return Err(JsError::new(&format!("at most {} parses can be listed", Sentence::MOST_PARSES)));
        }
        let parses = self.unmarked()?.best_parses(count).ok_or_else(|| JsError::new(TOO_MANY))?;
        to_js(&parses.into_iter().map(values::Parse::from).collect::<Vec<_>>())
    }

    pub fn count(&self) -> Result<String, JsError> {
        Ok(self.unmarked()?.count_parses().ok_or_else(|| JsError::new(TOO_MANY))?.to_string())
    }

    fn viewer(&mut self) -> Result<&mut Viewer, String> {
        if self.sentence.has_brackets() {
            return Err("a sentence with brackets has no pops to show; give its words alone, and the brackets as svg's tree".into());
        }
        let viewer = self.viewer.take().map_or_else(|| Viewer::new(&self.sentence, &self.strategy), Ok)?;
        Ok(self.viewer.insert(viewer))
    }

    pub fn scene(&mut self, step: Option<usize>) -> Result<JsValue, JsError> {
        let step = Step::At(step.unwrap_or(self.pops));
        let scene = self.viewer().and_then(|viewer| viewer.scene(step));
        to_js(&values::Scene::from(scene.map_err(|message| JsError::new(&message))?))
    }

    pub fn svg(
        &mut self,
        view: &str,
        step: Option<usize>,
        scores: &str,
        tree: Option<String>,
    ) -> Result<String, JsError> {
        let views = [
            ("chart", View::Chart),
            ("agenda", View::Agenda),
            ("hypergraph", View::Hypergraph),
            ("tree", View::Tree),
            ("cutoff", View::Cutoff),
        ];
        let scales = [("log", Scale::Log), ("probability", Scale::Probability), ("cost", Scale::Cost)];
        let picture = Picture {
            step: Step::At(step.unwrap_or(self.pops)),
            view: choice("view", view, &views)?,
            scale: choice("way to write scores", scores, &scales)?,
            tree,
        };
        Ok(self.viewer().and_then(|viewer| viewer.svg(picture)).map_err(|message| JsError::new(&message))?.0)
    }
}
