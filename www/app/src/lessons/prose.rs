//! A lesson's text as elements. None of it is ever taken for HTML.

use yew::prelude::*;

use super::state::LessonAction;
use crate::lesson::{Block, Inline};
use crate::store::Store;

pub fn blocks(store: &Store, blocks: &[Block]) -> Html {
    let block = |block: &Block| match block {
        Block::Paragraph(text) => html! { <p>{ inlines(store, text) }</p> },
        Block::List { numbered, items } => {
            let items = items.iter().map(|item| html! { <li>{ self::blocks(store, item) }</li> });
            html! { if *numbered { <ol class="listed">{ for items }</ol> } else { <ul class="listed">{ for items }</ul> } }
        }
        Block::Quote(quoted) => html! { <blockquote>{ self::blocks(store, quoted) }</blockquote> },
        Block::Code(code) => html! { <pre>{ code }</pre> },
    };
    blocks.iter().map(block).collect()
}

/// Keeps a line from ending inside the name of an item, such as `NP 2–4`.
fn unbroken(text: &str) -> String {
    let is_span = |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) && word.contains('–');
    let words = text.split(' ').enumerate().map(|(index, word)| match (index, is_span(word)) {
        (0, _) => word.to_owned(),
        (_, true) => format!("\u{a0}{}", word.replace('–', "–\u{2060}")),
        (_, false) => format!(" {word}"),
    });
    words.collect()
}

pub fn inlines(store: &Store, inlines: &[Inline]) -> Html {
    let inline = |inline: &Inline| match inline {
        Inline::Text(text) => html! { unbroken(text) },
        Inline::Code(code) => html! { <code>{ code }</code> },
        Inline::Strong(text) => html! { <strong>{ self::inlines(store, text) }</strong> },
        Inline::Emphasis(text) => html! { <em>{ self::inlines(store, text) }</em> },
        Inline::Fact(fact) => match store.course.fact(fact) {
            Some(Some(value)) => html! { <b class="fact">{ value.write(store.link.scale) }</b> },
            Some(None) => {
                html! { <b class="fact failed" title="The parser could not work this out">{ "?" }</b> }
            }
            None => html! { <b class="fact pending">{ "…" }</b> },
        },
        Inline::Pointing(text) => html! { <mark>{ self::inlines(store, text) }</mark> },
        Inline::Link(address, text) => html! { <a href={address.clone()}>{ self::inlines(store, text) }</a> },
        Inline::Change(fields, text) => html! {
            <button class="link change" onclick={store.send(LessonAction::Change(fields.clone()))}>{ self::inlines(store, text) }</button>
        },
    };
    inlines.iter().map(inline).collect()
}
