//! A lesson's file: its header, its title, and its parts with their scenes and tasks.

use chartwalk::sort::Sort;
use chartwalk::text::quoted;
use chartwalk::worker::SearchSpec;
use pulldown_cmark::{CodeBlockKind, HeadingLevel, Tag};

use super::blocks::{Prose, apply};
use super::markdown::{self, Fault, Node};
use super::work::{read_question, read_task};
use super::{Lesson, Panel, Part, Path};
use crate::link::{Field, Link, Page, named};

/// Version 2 has only added what version 1 refused, so one reader serves both.
const VERSIONS: [&str; 2] = ["1", "2"];
const MOST_BYTES: usize = 200_000;
const KINDS: [&str; 5] = ["scene", "task", "number", "click", "claims"];
const PANELS: [(&str, Panel); 12] = [
    ("agenda", Panel::Agenda),
    ("algorithm", Panel::Algorithm),
    ("inspector", Panel::Inspector),
    ("narration", Panel::Narration),
    ("steps", Panel::Steps),
    ("timeline", Panel::Timeline),
    ("menus", Panel::Menus),
    ("formula", Panel::Formula),
    ("events", Panel::Events),
    ("readings", Panel::Readings),
    ("table", Panel::Table),
    ("audit", Panel::Audit),
];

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
    if lesson.parts.is_empty() {
        faults.push((1, "a lesson needs at least one part, which starts with ##".into()));
    }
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
            if text.strip_prefix("version:").is_some_and(|version| !VERSIONS.contains(&version.trim())) {
                let versions = VERSIONS.join(" or ");
                return Err((line, format!("this chartwalk reads lessons of version {versions}")));
            }
            let paths = [("before", Path::Before), ("further", Path::Further)];
            lesson.path =
                text.strip_prefix("path:").and_then(|path| named(&paths, path.trim())).unwrap_or(lesson.path);
        }
        nodes = rest;
    }
    let Some((title, summary)) = nodes.split_first().filter(|(title, _)| is_heading(title, HeadingLevel::H1))
    else {
        let line = nodes.first().map_or(1, |node| node.line);
        return Err((line, "a lesson starts with its title, after #".into()));
    };
    let mut prose = Prose { scene: &Link::default(), facts: Vec::new(), pointers: Vec::new(), faults };
    (lesson.title, lesson.summary) = (title.text(), prose.blocks(summary));
    if !prose.facts.is_empty() || summary.iter().any(|node| kind(node).is_some()) {
        return Err((title.line, "scenes, tasks and numbers belong in a part, which starts with ##".into()));
    }
    Ok(())
}

/// `nodes` starts with the heading.
fn read_part(nodes: &[Node<'_>], before: Option<&Part>, faults: &mut Vec<Fault>) -> Part {
    let earlier = before.map(|part| (part.scene.clone(), part.panels.clone())).unwrap_or_default();
    let mut scenes = nodes.iter().filter(|node| kind(node).as_deref() == Some("scene"));
    let (scene, panels) = scenes.next().map_or(earlier.clone(), |node| read_scene(node, earlier.0, faults));
    faults.extend(scenes.map(|node| (node.line, "a part has only one scene".into())));

    let mut part = Part { title: nodes[0].text(), ..Part::default() };
    let mut prose = Prose { scene: &scene, facts: Vec::new(), pointers: Vec::new(), faults };
    for node in &nodes[1..] {
        let is_question = node.children.iter().any(|item| item.tick().is_some());
        match kind(node).as_deref() {
            Some("scene") => {}
            Some("task") if part.task.is_none() => part.task = Some(read_task(node, &mut prose)),
            Some(kind @ ("number" | "click")) if part.question.is_none() => {
                part.question = read_question(node, kind == "click", &mut prose);
            }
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
            None | Some("task" | "number" | "click") => {
                prose.fault(node.line, "a part has at most one task and one question");
            }
            Some(other) => {
                let (other, kinds) = (quoted(other), KINDS.join(", "));
                prose.fault(
                    node.line,
                    format!("there is no kind of block {other}; choose from {kinds} or text"),
                );
            }
        }
    }
    Part { facts: prose.facts, pointers: prose.pointers, scene, panels, ..part }
}

/// A pasted link, fields, or both. Without a link, the grammar, the sentence and the table carry over from the scene before.
fn read_scene(node: &Node<'_>, before: Link, faults: &mut Vec<Fault>) -> (Link, Option<Vec<Panel>>) {
    let SearchSpec { grammar, sentence, tags, table, .. } = before.spec;
    let mut scene = Link { own: before.own, ..Link::default() };
    scene.spec = SearchSpec { grammar, sentence, tags, table, ..scene.spec };
    // A field's value may hold anything, but a link has no space before its route.
    let mut lines = node.lines();
    let route = |text: &str| text.find("#/").filter(|&start| !text[..start].contains(": "));
    if let Some(place) = lines
        .iter()
        .position(|(_, text)| route(text).is_some())
        .or((lines.len() == 1 && lines[0].1.contains("#/")).then_some(0))
    {
        let (line, text) = lines.remove(place);
        let damage;
        (scene, damage) = Link::read(&text[text.find("#/").unwrap_or(0)..]);
        faults.extend(damage.into_iter().map(|fault| (line, fault)));
        faults.extend(
            (scene.page != Page::Search).then(|| (line, "the link must be to Explore or Compare".into())),
        );
    }
    let (shows, others): (Vec<_>, Vec<_>) =
        markdown::fields(lines, faults).into_iter().partition(|((key, _), _)| key == "show");
    let (fields, lines): (Vec<Field>, Vec<usize>) = others.into_iter().unzip();
    faults.extend(apply(&mut scene, &fields).into_iter().map(|(index, fault)| (lines[index], fault)));
    let mut panels: Option<Vec<Panel>> = None;
    for ((_, names), line) in shows {
        let panels = panels.get_or_insert_default();
        for name in names.split([' ', ',']).filter(|name| !matches!(*name, "" | "nothing")) {
            let choices = || PANELS.map(|panel| panel.0).join(", ");
            let unknown =
                || format!("{} cannot be shown; choose from {} or nothing", quoted(name), choices());
            match named(&PANELS, name) {
                Some(panel) => panels.push(panel),
                None => faults.push((line, unknown())),
            }
        }
    }
    (scene, panels)
}
