//! A worksheet as it is printed. On screen its blanks can be filled in and checked.

use chartwalk::draw::Scale;
use chartwalk::worker::Value;
use chartwalk::worksheet::{Answer, Blank, Exercise, Piece, Worksheet};
use yew::prelude::*;

use super::state::SheetAction;
use crate::link::{Key, Sheet};
use crate::store::Store;

pub fn sheet(store: &Store, worksheet: &Worksheet, Sheet { seed, key }: Sheet) -> Html {
    let is_key = key == Key::On;
    let blanks = || worksheet.exercises.iter().flat_map(Exercise::blanks);
    let right = blanks().filter(|blank| is_right(store, blank)).count();
    html! {
        <form class="paper" aria-label="Worksheet" onsubmit={store.submit(SheetAction::Check)}>
            <h2>{ if is_key { "Answer key: chart parsing" } else { "Worksheet: chart parsing" } }</h2>
            <p class="aside">{ format!("Grammar: {}. Variant {seed}.", store.grammar_title()) }if !is_key { <span class="name">{ "Name:" }</span> }</p>
            <p class="fenced">
                for (post, word) in worksheet.words.iter().enumerate() { <sub>{ post }</sub>{ format!(" {word} ") } }
                <sub>{ worksheet.words.len() }</sub>
            </p>
            <p>{ "An item is a label over the words between two of these numbers. A score is the natural logarithm of a probability. Add the scores as they are printed, to two places. The key does so too, so it can differ a little from the parser’s own sums." }</p>
            if worksheet.has_kinds {
                <p>{ "This grammar has several kinds of each phrase, each with rules of its own. NP_3b is one kind of NP, and @NP_3b is a part of an NP." }</p>
            }
            for (number, exercise) in (1..).zip(&worksheet.exercises) { { self::exercise(store, number, exercise, key) } }
            if !is_key {
                <p class="check">
                    <button class="primary">{ "Check my answers" }</button>
                    <strong role="status">if store.worksheets.is_checked { { format!("{right} of {} are right.", blanks().count()) } }</strong>
                </p>
            }
        </form>
    }
}

fn is_right(store: &Store, blank: &Blank) -> bool {
    let typed = store.worksheets.typed_in(&store.link, &blank.name);
    match &blank.answer {
        Answer::Score(score) => Value::Score(*score).is_met_by(typed, Scale::Log) == Some(true),
        Answer::Word(word) => typed.trim().eq_ignore_ascii_case(word),
    }
}

/// `None` until an answer has been given and checked.
fn verdict(store: &Store, blank: &Blank) -> Option<bool> {
    (store.worksheets.is_checked && !store.worksheets.typed_in(&store.link, &blank.name).is_empty())
        .then(|| is_right(store, blank))
}

fn exercise(store: &Store, number: usize, exercise: &Exercise, key: Key) -> Html {
    let is_key = key == Key::On;
    let piece = |Piece { text, blank }: &Piece| {
        html! {
            <span class="piece">{ text }if let Some(blank) = blank { { " " }{ self::blank(store, blank, is_key) } }</span>
        }
    };
    html! {
        <section>
            <h3>{ format!("{number}. {}", exercise.title) }</h3>
            <p>{ &exercise.text }</p>
            if !exercise.rules.is_empty() {
                <ul class="given" aria-label="Rules with their scores">for (rule, score) in &exercise.rules { <li>{ rule }<b>{ Scale::Log.write(*score) }</b></li> }</ul>
            }
            <div class="wide" tabindex="0" role="group" aria-label={exercise.title.clone()}>
                <table>
                    <thead><tr>for heading in &exercise.headings { if heading.is_empty() { <td /> } else { <th scope="col">{ heading }</th> } }</tr></thead>
                    <tbody>for row in &exercise.rows { <tr>for cell in row { <td>{ for cell.iter().map(piece) }</td> }</tr> }</tbody>
                </table>
            </div>
            <p class="asked">{ for exercise.questions.iter().map(piece) }</p>
            <ul class="working">
                for blank in exercise.blanks().filter(|blank| is_key || (key == Key::Off && verdict(store, blank) == Some(false))) {
                    <li><b>{ format!("{}: ", blank.name) }</b>{ &blank.working }</li>
                }
            </ul>
        </section>
    }
}

fn blank(store: &Store, blank: &Blank, is_key: bool) -> Html {
    let (name, link) = (blank.name.clone(), store.link.clone());
    let oninput = store.typing(move |text| {
        super::storage::keep(&link, &name, &text);
        SheetAction::Type(name.clone(), text)
    });
    let name = &blank.name;
    html! {
        if is_key {
            <b class="answer">{ match &blank.answer { Answer::Score(score) => Scale::Log.write(*score), Answer::Word(word) => word.clone() } }</b>
        } else {
            <input type="text" aria-label={name.clone()} value={store.worksheets.typed_in(&store.link, name).to_owned()} autocomplete="off"
                aria-invalid={verdict(store, blank).map(|right| (!right).to_string())} {oninput} />
            if let Some(right) = verdict(store, blank) { <b class={if right { "holds" } else { "fails" }}>{ if right { " ✓" } else { " ✗" } }</b> }
        }
    }
}
