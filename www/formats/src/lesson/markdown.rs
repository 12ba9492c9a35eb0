//! Markdown as a tree whose nodes know their lines.

use pulldown_cmark::{Event, Options, Parser, Tag};

/// Quotes and lists inside one another.
const DEEPEST: usize = 20;

/// A line, counted from 1, and what is wrong there.
pub type Fault = (usize, String);

pub struct Node<'a> {
    pub event: Event<'a>,
    pub line: usize,
    pub children: Vec<Node<'a>>,
}

/// The top-level nodes of a text that starts on line `first_line`.
pub fn parse(text: &str, first_line: usize) -> Result<Vec<Node<'_>>, Fault> {
    let breaks: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let options = Options::ENABLE_TASKLISTS
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_TABLES
        | Options::ENABLE_SMART_PUNCTUATION;
    let (mut top, mut open): (Vec<Node<'_>>, Vec<Node<'_>>) = (Vec::new(), Vec::new());
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        let line = first_line + breaks.partition_point(|&offset| offset < range.start);
        let node = Node { event, line, children: Vec::new() };
        let closed = match node.event {
            Event::Start(_) if open.len() == DEEPEST => {
                return Err((line, "this is nested too deeply".into()));
            }
            Event::Start(_) => {
                open.push(node);
                None
            }
            Event::End(_) => open.pop(),
            _ => Some(node),
        };
        open.last_mut().map_or(&mut top, |parent| &mut parent.children).extend(closed);
    }
    Ok(top)
}

impl<'a> Node<'a> {
    pub fn tag(&self) -> Option<&Tag<'a>> {
        if let Event::Start(tag) = &self.event { Some(tag) } else { None }
    }

    pub fn is_inline(&self) -> bool {
        let is_inline =
            |tag: &Tag<'_>| matches!(tag, Tag::Emphasis | Tag::Strong | Tag::Link { .. } | Tag::Image { .. });
        self.tag().map_or(self.event != Event::Rule, is_inline)
    }

    /// All its text, without markup.
    pub fn text(&self) -> String {
        match &self.event {
            Event::Text(text) | Event::Code(text) | Event::Html(text) | Event::InlineHtml(text) => {
                text.to_string()
            }
            Event::SoftBreak | Event::HardBreak => " ".into(),
            _ => self.children.iter().map(Self::text).collect(),
        }
    }

    /// The state of the tick box with which a list item starts.
    pub fn tick(&self) -> Option<bool> {
        match (&self.event, self.children.first()) {
            (Event::TaskListMarker(ticked), _) => Some(*ticked),
            (Event::Start(Tag::Item | Tag::Paragraph), Some(first)) => first.tick(),
            _ => None,
        }
    }

    /// The `key: value` lines of a fenced block, each with its number.
    pub fn fields(&self, faults: &mut Vec<Fault>) -> Vec<((String, String), usize)> {
        fields(self.lines(), faults)
    }

    /// The lines of a fenced block that are not blank, with their numbers.
    pub fn lines(&self) -> Vec<(usize, String)> {
        let text = self.text();
        let lines = (self.line + 1..).zip(text.lines().map(str::trim));
        lines.filter(|(_, line)| !line.is_empty()).map(|(number, line)| (number, line.to_owned())).collect()
    }
}

pub fn fields(lines: Vec<(usize, String)>, faults: &mut Vec<Fault>) -> Vec<((String, String), usize)> {
    let field = |(line, text): (usize, String)| {
        let field = text
            .split_once(':')
            .map(|(key, value)| ((key.trim().to_lowercase(), value.trim().to_owned()), line));
        faults.extend(field.is_none().then(|| (line, "each line here has the form key: value".into())));
        field
    };
    lines.into_iter().filter_map(field).collect()
}
