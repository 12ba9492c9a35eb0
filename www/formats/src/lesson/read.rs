//! A lesson's file: its header, its title, and its parts with their scenes and tasks.

use chartwalk::internals::{Sort, quoted};
use chartwalk::worker::SearchSpec;
use pulldown_cmark::{CodeBlockKind, HeadingLevel, Tag};

use super::blocks::{Prose, apply};
use super::markdown::{self, Fault, Node};
use super::{Lesson, Part, Task};
use crate::link::{Field, Link, Page};

const VERSION: &str = "1";
const MOST_BYTES: usize = 200_000;
const KINDS: [&str; 3] = ["scene", "task", "claims"];

/// The lesson, or every fault in it with its line.
pub fn read(bytes: &[u8]) -> Result<Lesson, Vec<Fault>> {
    if bytes.len() > MOST_BYTES {
        return Err(vec![(1, format!("a lesson can have at most {} KB", MOST_BYTES / 1000))]);
    }
    let decoded = chartwalk::decode(bytes);
    if let Some(doubt) = decoded.diagnostics.first() {
        return Err(vec![(doubt.line, "the file is not in UTF-8 or UTF-16; save it as UTF-8".into())]);
    }
    // After a `##` or a `-`, a no-break space would turn a heading or an answer into prose.
    let text = decoded.value.unwrap_or_default().replace('\u{a0}', " ");
    let nodes = markdown::parse(&text, 1).map_err(|fault| vec![fault])?;
    let (mut lesson, mut faults) = (Lesson::default(), Vec::new());
    let mut sections = nodes.chunk_by(|_, next| !is_heading(next, HeadingLevel::H2)).peekable();
    let opening = sections.next_if(|section| !is_heading(&section[0], HeadingLevel::H2)).unwrap_or_default();
    read_opening(opening, &mut lesson, &mut faults).map_err(|fault| vec![fault])?;
    for section in sections {
        let part = read_part(section, lesson.parts.last(), &mut faults);
        if part.title.is_empty() || lesson.parts.iter().any(|earlier| earlier.title == part.title) {
            faults.push((section[0].line, "each part needs a heading of its own".into()));
        }
        lesson.parts.push(part);
    }
    faults.extend(
        lesson.parts.is_empty().then(|| (1, "a lesson needs at least one part, which starts with ##".into())),
    );
    faults.arrange();
    if faults.is_empty() { Ok(lesson) } else { Err(faults) }
}

fn is_heading(node: &Node<'_>, wanted: HeadingLevel) -> bool {
    matches!(node.tag(), Some(Tag::Heading { level, .. }) if *level == wanted)
}

/// The word after a block's opening fence.
fn kind(node: &Node<'_>) -> Option<String> {
    let Some(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) = node.tag() else { return None };
    Some(kind.trim().to_lowercase()).filter(|kind| !kind.is_empty() && kind != "text")
}

fn read_opening(mut nodes: &[Node<'_>], lesson: &mut Lesson, faults: &mut Vec<Fault>) -> Result<(), Fault> {
    if let [header, rest @ ..] = nodes
        && matches!(header.tag(), Some(Tag::MetadataBlock(_)))
    {
        for (line, text) in header.lines() {
            if text.strip_prefix("version:").is_some_and(|version| version.trim() != VERSION) {
                return Err((line, format!("this chartwalk reads lessons of version {VERSION}")));
            }
        }
        nodes = rest;
    }
    let Some((title, summary)) = nodes.split_first().filter(|(title, _)| is_heading(title, HeadingLevel::H1))
    else {
        return Err((
            nodes.first().map_or(1, |node| node.line),
            "a lesson starts with its title, after #".into(),
        ));
    };
    let mut prose = Prose { scene: &Link::default(), facts: Vec::new(), faults };
    (lesson.title, lesson.summary) = (title.text(), prose.blocks(summary));
    if !prose.facts.is_empty() || summary.iter().any(|node| kind(node).is_some()) {
        return Err((title.line, "scenes, tasks and numbers belong in a part, which starts with ##".into()));
    }
    Ok(())
}

/// `nodes` starts with the heading.
fn read_part(nodes: &[Node<'_>], before: Option<&Part>, faults: &mut Vec<Fault>) -> Part {
    let earlier = before.map(|part| part.scene.clone()).unwrap_or_default();
    let mut scenes = nodes.iter().filter(|node| kind(node).as_deref() == Some("scene"));
    let scene = scenes.next().map_or(earlier.clone(), |node| read_scene(node, earlier, faults));
    faults.extend(scenes.map(|node| (node.line, "a part has only one scene".into())));

    let mut part = Part { title: nodes[0].text(), ..Part::default() };
    let mut prose = Prose { scene: &scene, facts: Vec::new(), faults };
    for node in &nodes[1..] {
        let is_question = node.children.iter().any(|item| item.tick().is_some());
        match kind(node).as_deref() {
            Some("scene") => {}
            Some("task") if part.task.is_none() => part.task = Some(read_task(node, &mut prose)),
            Some("claims") => {
                for (line, text) in node.lines() {
                    part.claims.extend(prose.claim(&text).map_err(|fault| prose.faults.push((line, fault))));
                }
            }
            None if is_question && part.question.is_none() => {
                part.question =
                    prose.question(part.body.pop(), node).map_err(|fault| prose.faults.push(fault)).ok();
            }
            None if !is_question => part.body.extend(prose.blocks(std::slice::from_ref(node))),
            None | Some("task") => {
                prose.faults.push((node.line, "a part has at most one task and one question".into()));
            }
            Some(other) => prose.faults.push((
                node.line,
                format!(
                    "there is no kind of block {}; choose from {} or text",
                    quoted(other),
                    KINDS.join(", ")
                ),
            )),
        }
    }
    Part { facts: prose.facts, scene, ..part }
}

/// The `key: value` lines of a block, and the number of each.
fn fields(node: &Node<'_>, faults: &mut Vec<Fault>) -> (Vec<Field>, Vec<usize>) {
    let field = |(line, text): (usize, String)| {
        let field = text
            .split_once(':')
            .map(|(key, value)| ((key.trim().to_lowercase(), value.trim().to_owned()), line));
        faults.extend(field.is_none().then(|| (line, "each line here has the form key: value".into())));
        field
    };
    node.lines().into_iter().filter_map(field).unzip()
}

/// A pasted link, or fields. With fields, the grammar and the sentence carry over from the scene before.
fn read_scene(node: &Node<'_>, before: Link, faults: &mut Vec<Fault>) -> Link {
    if let [(line, text)] = &node.lines()[..]
        && let Some(start) = text.find("#/")
    {
        let (link, damage) = Link::read(&text[start..]);
        faults.extend(damage.into_iter().map(|fault| (*line, fault)));
        faults.extend(
            (link.page != Page::Search).then(|| (*line, "the link must be to Explore or Compare".into())),
        );
        return link;
    }
    let SearchSpec { grammar, sentence, tags, .. } = before.spec;
    let mut scene = Link { own: before.own, ..Link::default() };
    scene.spec = SearchSpec { grammar, sentence, tags, ..scene.spec };
    let (fields, lines) = fields(node, faults);
    faults.extend(apply(&mut scene, &fields).into_iter().map(|(index, fault)| (lines[index], fault)));
    scene
}

fn read_task(node: &Node<'_>, prose: &mut Prose<'_>) -> Task {
    let (mut task, mut goal_lines) = (Task::default(), Vec::new());
    let (fields, lines) = fields(node, prose.faults);
    for ((key, value), line) in fields.into_iter().zip(lines) {
        match (key.as_str(), value.parse()) {
            ("do", _) => task.instruction.extend(prose.snippet(&value, line)),
            ("then", _) => task.feedback.extend(prose.snippet(&value, line)),
            ("guesses", Ok(count)) => task.guesses = count,
            ("parse", _) if value == "worse" => task.worse_parse = true,
            ("guesses" | "parse", _) => {
                prose.faults.push((line, "these goals are written guesses: 3 and parse: worse".into()));
            }
            _ => {
                task.fields.push((key, value));
                goal_lines.push(line);
            }
        }
    }
    let faults = apply(&mut prose.scene.clone(), &task.fields);
    prose.faults.extend(faults.into_iter().map(|(index, fault)| (goal_lines[index], fault)));
    if task.instruction.is_empty() || (task.fields.is_empty() && task.guesses == 0 && !task.worse_parse) {
        prose.faults.push((node.line, "a task needs a do: line and at least one goal".into()));
    }
    task
}
