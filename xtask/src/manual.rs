//! Writes the pages of `docs/` as HTML, so that a teacher has the manual on the site itself.

use std::fs;
use std::path::Path;

use anyhow::Result;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

use crate::files::{copy, list};

pub fn write(root: &Path, folder: &Path) -> Result<()> {
    let docs = root.join("docs");
    copy(&root.join("www/manual/manual.css"), &folder.join("manual.css"))?;
    for path in list(&docs)? {
        match path.strip_suffix(".md") {
            Some(name) => {
                fs::write(folder.join(format!("{name}.html")), page(&fs::read_to_string(docs.join(&path))?))?;
            }
            None => copy(&docs.join(&path), &folder.join(&path))?,
        }
    }
    Ok(())
}

fn page(markdown: &str) -> String {
    let mut events: Vec<Event<'_>> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    // A link out of `docs/` leads to the source, which the site lacks.
    let mut is_dropped = false;
    events.retain(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => {
            is_dropped = dest_url.starts_with("../");
            !is_dropped
        }
        Event::End(TagEnd::Link) => !is_dropped,
        _ => true,
    });
    for index in 0..events.len() {
        let (event, rest) = events[index..].split_at_mut(1);
        match &mut event[0] {
            Event::Start(Tag::Heading { id, .. }) => *id = Some(anchor(rest).into()),
            Event::Start(Tag::Link { dest_url, .. }) if !dest_url.contains("://") => {
                *dest_url = dest_url.replace(".md", ".html").into();
            }
            _ => {}
        }
    }
    let title = markdown.lines().next().unwrap_or_default().trim_start_matches("# ");
    let mut text = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>chartwalk: {title}</title>\n<link rel=\"stylesheet\" href=\"manual.css\">\n<nav><a href=\"../#/teachers\">Teaching with chartwalk</a></nav>\n<main>\n"
    );
    html::push_html(&mut text, events.into_iter());
    text + "</main>\n"
}

/// The name that GitHub gives the heading with which these events start.
fn anchor(events: &[Event<'_>]) -> String {
    let heading = events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    let texts = heading.filter_map(|event| {
        if let Event::Text(text) | Event::Code(text) = event { Some(&**text) } else { None }
    });
    let name = texts.collect::<String>().to_lowercase().replace(' ', "-");
    name.chars().filter(|&letter| letter.is_alphanumeric() || "-_".contains(letter)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_link_leads_to_a_file_and_a_heading() -> Result<()> {
        let folder = tempfile::tempdir()?;
        write(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), folder.path())?;
        let mut links = 0;
        for name in list(folder.path())?.iter().filter(|name| name.contains(".html")) {
            let text = fs::read_to_string(folder.path().join(name))?;
            let targets = text.split("<a href=\"").skip(2).filter_map(|rest| rest.split('"').next());
            for target in targets.filter(|target| !target.contains("://")) {
                let (file, heading) = target.split_once('#').unwrap_or((target, ""));
                let found = fs::read_to_string(folder.path().join(if file.is_empty() { name } else { file }));
                assert!(
                    found.is_ok_and(|page| heading.is_empty() || page.contains(&format!("id=\"{heading}\""))),
                    "{target} in {name}"
                );
                links += 1;
            }
        }
        assert!(links > 50);
        Ok(())
    }
}
