//! A part's prose: its blocks, and the facts, links and questions in them.

use std::cmp::Ordering;

use chartwalk::scene::Line;
use chartwalk::strategy::Choice;
use chartwalk::text::quoted;
use chartwalk::worker::Value;
use pulldown_cmark::{Event, Tag};

use super::markdown::{self, Fault, Node};
use super::{Answer, Asked, Block, Claim, Fact, Inline, Operand, Pointer, Question};
use crate::link::{Field, Link, named, split};

const LINES: [(&str, Line); 8] = [
    ("start", Line::Start),
    ("while", Line::While),
    ("pop", Line::Pop),
    ("finish", Line::Finish),
    ("goal", Line::Goal),
    ("join", Line::Join),
    ("queue", Line::Queue),
    ("update", Line::Update),
];
const TERMS: [&str; 8] = ["inside", "estimate", "left", "right", "trigram", "label", "per word", "outside"];

/// Reads prose about one scene, and notes its faults and the facts that it needs.
pub struct Prose<'a> {
    pub scene: &'a Link,
    pub facts: Vec<Fact>,
    pub pointers: Vec<Pointer>,
    pub faults: &'a mut Vec<Fault>,
}

impl Prose<'_> {
    pub fn fault(&mut self, line: usize, message: impl Into<String>) {
        self.faults.push((line, message.into()));
    }

    /// Markdown that stands on one line of a fenced block.
    pub fn snippet(&mut self, text: &str, line: usize) -> Vec<Block> {
        let nodes = markdown::parse(text, line).map_err(|fault| self.faults.push(fault));
        self.blocks(&nodes.unwrap_or_default())
    }

    pub fn blocks(&mut self, nodes: &[Node<'_>]) -> Vec<Block> {
        // The items of a tight list have their text without a paragraph around it.
        let runs = nodes.chunk_by(|a, b| a.is_inline() && b.is_inline());
        runs.filter_map(|run| {
            if run[0].is_inline() { Some(Block::Paragraph(self.inlines(run))) } else { self.block(&run[0]) }
        })
        .collect()
    }

    fn block(&mut self, node: &Node<'_>) -> Option<Block> {
        Some(match node.tag()? {
            Tag::HtmlBlock
                if node.text().trim_start().starts_with("<!--")
                    && node.text().trim_end().ends_with("-->") =>
            {
                return None;
            }
            Tag::HtmlBlock | Tag::CodeBlock(_) => Block::Code(node.text()),
            Tag::List(first) => {
                let items = node.children.iter().map(|item| self.blocks(&item.children));
                Block::List { numbered: first.is_some(), items: items.collect() }
            }
            Tag::BlockQuote(_) => Block::Quote(self.blocks(&node.children)),
            Tag::Heading { .. } => Block::Paragraph(vec![Inline::Strong(self.inlines(&node.children))]),
            Tag::Paragraph => Block::Paragraph(self.inlines(&node.children)),
            _ => {
                self.fault(node.line, "a lesson cannot have a table, or a header after its start");
                return None;
            }
        })
    }

    fn inlines(&mut self, nodes: &[Node<'_>]) -> Vec<Inline> {
        let mut inlines = Vec::new();
        for node in nodes {
            match self.inline(node) {
                Ok(inline) => inlines.push(inline),
                Err(fault) => self.faults.push((node.line, fault)),
            }
        }
        inlines
    }

    fn inline(&mut self, node: &Node<'_>) -> Result<Inline, String> {
        Ok(match &node.event {
            Event::Code(code) => match code.strip_prefix('=') {
                Some(fact) if !fact.is_empty() => Inline::Fact(Box::new(self.fact(fact)?)),
                _ => Inline::Code(code.to_string()),
            },
            Event::Start(Tag::Strong) => Inline::Strong(self.inlines(&node.children)),
            Event::Start(Tag::Emphasis) => Inline::Emphasis(self.inlines(&node.children)),
            Event::Start(Tag::Link { dest_url, .. }) => self.link(dest_url, &node.children)?,
            Event::Start(Tag::Image { .. }) => {
                return Err("a lesson cannot have a picture; use a scene".into());
            }
            _ => Inline::Text(node.text()),
        })
    }

    fn link(&mut self, address: &str, children: &[Node<'_>]) -> Result<Inline, String> {
        if let Some(query) = address.strip_prefix('?') {
            let (fields, faults) = split(query);
            let unfit = apply(&mut self.scene.clone(), &fields).into_iter().map(|fault| fault.1);
            let fault = faults.into_iter().chain(unfit).next();
            return fault.map_or_else(|| Ok(Inline::Change(fields, self.inlines(children))), Err);
        }
        if let Some(target) = address.strip_prefix('@') {
            let text: String = children.iter().map(Node::text).collect();
            self.pointers.push(pointer(if target.is_empty() { &text } else { target })?);
            return Ok(Inline::Pointing(self.inlines(children)));
        }
        if !["https://", "http://", "#/"].iter().any(|start| address.starts_with(start)) {
            let address = quoted(address);
            return Err(format!("the link {address} must start with https://, http://, #/, ? or @"));
        }
        Ok(Inline::Link(address.to_owned(), self.inlines(children)))
    }

    /// `pops`, `pops under astar:null`, or either with `for` and another sentence.
    pub fn fact(&mut self, text: &str) -> Result<Fact, String> {
        let (text, sentence) = text.split_once(" for ").unwrap_or((text, &self.scene.spec.sentence));
        let (measure, strategy) = match text.split_once(" under ") {
            Some((measure, name)) => (measure, name.parse::<Choice>().map_err(|error| error.to_string())?),
            None => (text, self.scene.spec.strategy.clone()),
        };
        let mut spec = self.scene.spec.under(&strategy);
        if sentence != spec.sentence {
            (spec.sentence, spec.tags) = (sentence.to_owned(), Vec::new());
        }
        let fact = Fact { spec, measure: measure.parse()? };
        if !self.facts.contains(&fact) {
            self.facts.push(fact.clone());
        }
        Ok(fact)
    }

    pub fn claim(&mut self, text: &str) -> Result<Claim, String> {
        let relations = [(" < ", Ordering::Less), (" = ", Ordering::Equal), (" > ", Ordering::Greater)];
        let parts =
            relations.into_iter().find_map(|(sign, relation)| Some((text.split_once(sign)?, relation)));
        let ((left, right), relation) = parts.ok_or("a claim needs <, = or > with a space on each side")?;
        let left = self.fact(left)?;
        let right = match Value::read(right.trim()) {
            Some(given) => Operand::Given(given),
            None => Operand::Fact(Box::new(self.fact(right)?)),
        };
        Ok(Claim { text: text.to_owned(), left, relation, right })
    }

    /// A list with tick boxes, after the paragraph that asks.
    pub fn question(&mut self, asking: Option<Block>, list: &Node<'_>) -> Result<Question, Fault> {
        let Some(Block::Paragraph(text)) = asking else {
            let message = "the answers need a paragraph before them that asks the question";
            return Err((list.line, message.into()));
        };
        let mut answer = |item: &Node<'_>| {
            let right = item.tick().ok_or((item.line, "every answer must start with [ ] or [x]".into()))?;
            let [Block::Paragraph(text), Block::Quote(feedback)] = &self.blocks(&item.children)[..] else {
                let message = "an answer needs its text, and then its feedback as an indented quote (>)";
                return Err((item.line, message.into()));
            };
            Ok(Answer { right, text: text.clone(), feedback: feedback.clone() })
        };
        let answers: Vec<Answer> = list.children.iter().map(&mut answer).collect::<Result<_, Fault>>()?;
        if !answers.iter().any(|answer| answer.right) {
            return Err((list.line, "no answer is marked as right with [x]".into()));
        }
        Ok(Question { text, asked: Asked::Choice(answers), working: Vec::new() })
    }
}

/// `NP 2-4`, `line:pop`, or a term such as `left`.
fn pointer(target: &str) -> Result<Pointer, String> {
    match target.strip_prefix("line:") {
        Some(line) => named(&LINES, line).map(Pointer::Line).ok_or_else(|| {
            format!("there is no line {}; choose from {}", quoted(line), LINES.map(|line| line.0).join(", "))
        }),
        None if TERMS.contains(&target) => Ok(Pointer::Term(target.into())),
        None => target
            .parse()
            .map(Pointer::Item)
            .map_err(|fault| format!("{fault}, nor one of the terms {}", TERMS.join(", "))),
    }
}

/// As [`Link::set_all`], but a faulty formula is a fault too.
pub fn apply(scene: &mut Link, fields: &[Field]) -> Vec<(usize, String)> {
    let mut faults = scene.set_all(fields);
    for (index, (key, value)) in fields.iter().enumerate() {
        if key == "strategy"
            && faults.iter().all(|fault| fault.0 != index)
            && let Err(error) = value.parse::<Choice>()
        {
            faults.push((index, error.to_string()));
        }
    }
    scene.tidy();
    faults
}
