//! What a part asks of its reader in a fenced block: a task, a number to type or an item to click.

use chartwalk::text::quoted;

use super::blocks::{Prose, apply};
use super::markdown::Node;
use super::{Asked, Block, Question, Task};

pub fn read_task(node: &Node<'_>, prose: &mut Prose<'_>) -> Task {
    let (mut task, mut goal_lines) = (Task::default(), Vec::new());
    for ((key, value), line) in node.fields(prose.faults) {
        match (key.as_str(), value.parse()) {
            ("do", _) => task.instruction.extend(prose.snippet(&value, line)),
            ("then", _) => task.feedback.extend(prose.snippet(&value, line)),
            ("else", _) => task.advice.extend(prose.snippet(&value, line)),
            ("goal", _) => {
                task.goals.extend(prose.claim(&value).map_err(|fault| prose.faults.push((line, fault))));
            }
            ("guesses", Ok(count)) => task.guesses = count,
            ("parse", _) if value == "worse" => task.worse_parse = true,
            ("guesses" | "parse", _) => {
                prose.fault(line, "these goals are written guesses: 3 and parse: worse");
            }
            _ => {
                task.fields.push((key, value));
                goal_lines.push(line);
            }
        }
    }
    let faults = apply(&mut prose.scene.clone(), &task.fields);
    prose.faults.extend(faults.into_iter().map(|(index, fault)| (goal_lines[index], fault)));
    if task.instruction.is_empty() || (task.fields.is_empty() && task.has_only_fields()) {
        prose.fault(node.line, "a task needs a do: line and at least one goal");
    }
    task
}

/// A `click` block if it `is_click`, and otherwise a `number` block.
pub fn read_question(node: &Node<'_>, is_click: bool, prose: &mut Prose<'_>) -> Option<Question> {
    let (mut text, mut working, mut claims, mut number) = (Vec::new(), Vec::new(), Vec::new(), None);
    let faults = prose.faults.len();
    for ((key, value), line) in node.fields(prose.faults) {
        let read = match key.as_str() {
            "ask" | "working" => {
                (if key == "ask" { &mut text } else { &mut working }).extend(prose.snippet(&value, line));
                Ok(())
            }
            // The item that is clicked will take the place of this one.
            "answer" if is_click && value.contains(" ? ") => {
                prose.claim(&value.replacen(" ? ", " ? 0-1 ", 1)).map(|claim| claims.push(claim))
            }
            "answer" if is_click => {
                Err("the answer is a claim with ? for the item, such as popped ? = 3".into())
            }
            "answer" => prose.fact(&value).map(|fact| number = Some(Box::new(fact))),
            _ => Err(format!("there is no line {} here; choose from ask, answer and working", quoted(&key))),
        };
        prose.faults.extend(read.err().map(|fault| (line, fault)));
    }
    let asked = number.map(Asked::Number).or((!claims.is_empty()).then_some(Asked::Item(claims)));
    if let ([Block::Paragraph(text)], Some(asked), false) = (&text[..], asked, working.is_empty()) {
        return Some(Question { text: text.clone(), asked, working });
    }
    let is_explained = prose.faults.len() > faults;
    if !is_explained {
        prose.fault(node.line, "this question needs one ask: line, an answer: and its working:");
    }
    None
}

impl Task {
    /// Whether setting its fields is all that it takes.
    pub fn has_only_fields(&self) -> bool {
        self.guesses == 0 && !self.worse_parse && self.goals.is_empty()
    }
}
