//! The frame of every dialog, with the help and the rules of the grammar.

use chartwalk::draw::Scale;
use chartwalk::text::grouped;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::share;
use crate::action::Action;
use crate::browser::keyboard::KEYS;
use crate::search::{formula, own_table};
use crate::state::Dialog;
use crate::store::{Props, Store};
use crate::widgets::save;

const GLOSSARY: [(&str, &str); 15] = [
    (
        "Item",
        "A label over a span of words. NP 2–4 is a noun phrase over the words between positions 2 and 4.",
    ),
    ("Goal", "The grammar’s start symbol over the whole sentence. A way to build it is a parse."),
    ("Agenda", "The queue of items that have been built but not yet used."),
    ("Chart", "The items by span. An item is finished once it has been popped off the agenda."),
    (
        "Hypergraph",
        "A graph whose edges can have several tails: all the children are needed to build a parent.",
    ),
    (
        "Inside score",
        "How probable the best way found to build an item is. As a logarithm, nearer 0 is better.",
    ),
    (
        "Estimate",
        "A* adds a hopeful guess at the rest of the parse. It is never too low, so the first parse is the best.",
    ),
    (
        "Figure of merit",
        "Best-first search uses a realistic guess instead. It often calculates far fewer scores, and can return a worse parse.",
    ),
    (
        "β",
        "The inside score as best-first search uses it: the probabilities of all the ways found to build an item, added up.",
    ),
    (
        "Chance, or posterior",
        "The share of the sentence’s probability that is in parses with a given phrase. A figure of merit guesses at it.",
    ),
    (
        "Dotted rule",
        "A long rule that is partly built. NP → DT JJ • NN has found DT and JJ, and still needs NN.",
    ),
    (
        "Imagined tree",
        "The tree behind an estimate: the best parse around an item that the estimate can imagine.",
    ),
    (
        "Admissible",
        "An estimate is never too low, so no item looks worse than the best parse through it. This makes A* exact.",
    ),
    (
        "Monotonic",
        "No item has a better priority than the items it is built from. Then nothing is ever reopened.",
    ),
    ("Reopening", "A finished item goes back on the agenda when a better way to build it turns up."),
];

/// What a course on search says, and what that is here.
const TEXTBOOKS: [(&str, &str); 8] = [
    ("g", "The cost so far: minus an item’s inside score."),
    (
        "h, heuristic",
        "Minus the estimate. An admissible h never overestimates, just as an admissible estimate is never too low.",
    ),
    (
        "f",
        "Minus the priority. For A* it is g + h, and lower is better. Under Settings, scores can be shown as such costs.",
    ),
    ("Frontier", "The agenda. To expand is to pop, and the closed set is the chart."),
    ("Consistent", "Monotonic."),
    ("Uniform cost", "By g alone, as in Dijkstra’s algorithm. It is A* with the estimate NULL."),
    ("Greedy", "By h alone. A figure of merit is not that, because it counts the item’s own words too."),
    (
        "Best-first",
        "In a course on search, any search by a priority, A* included. In parsing, only search by a figure of merit.",
    ),
];

#[component]
pub fn Dialogs(Props { store }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), store.dialog.is_some()), |(node, open)| {
        match node.cast::<HtmlDialogElement>() {
            Some(dialog) if *open => drop(dialog.show_modal()),
            Some(dialog) => dialog.close(),
            None => {}
        }
    });
    let (title, body) = match &store.dialog {
        Some(Dialog::Rules) => ("The grammar", rules(store)),
        Some(Dialog::Help) => ("Help", help(store.link.scale)),
        Some(Dialog::Table) => {
            ("Your table of estimates", html! { <>{ own_table::explanation() }{ own_table::form(store) }</> })
        }
        Some(Dialog::Terms) => ("The terms of a formula", formula::terms()),
        Some(Dialog::Offline) => ("Use it offline", html! { <super::offline::Offline /> }),
        Some(Dialog::Share) => ("Share", share::share(store)),
        Some(Dialog::Save(saving)) => {
            ("Save this view", html! { <save::Files {store} saving={saving.clone()} /> })
        }
        None => ("", Html::default()),
    };
    html! {
        <dialog ref={node} aria-label={title} onclose={store.send(Action::Dialog(None))}>
            <div class="panel-head">
                <h2>{ title }</h2>
                <button onclick={store.send(Action::Dialog(None))}>{ "Close" }</button>
            </div>
            { body }
        </dialog>
    }
}

fn help(scale: Scale) -> Html {
    let list = |title: &str, entries: &[(&str, &str)], scale: Scale| {
        html! { <><h3>{ title }</h3><dl>for &(word, meaning) in entries { <dt>{ word }</dt><dd>{ scale.words(meaning) }</dd> }</dl></> }
    };
    let mut lists = [list("Words", &GLOSSARY, scale), list("In a course on search", &TEXTBOOKS, Scale::Log)];
    if scale == Scale::Cost {
        lists.reverse();
    }
    html! {
        <>
            <h3>{ "Keys" }</h3>
            <dl>for (key, effect) in KEYS { <dt><kbd>{ key }</kbd></dt><dd>{ effect }</dd> }</dl>
            { for lists }
            <p><a href="manual/notices.txt" target="_blank">{ "Licences and credits" }</a></p>
        </>
    }
}

fn rules(store: &Store) -> Html {
    const SHOWN_BYTES: usize = 20_000;
    let setup = store.search.report.as_ref().map(|report| &report.setup);
    let rules = setup.map_or("rules".to_owned(), |setup| format!("{} rules", grouped(setup.rules)));
    html! {
        <>
            if store.is_trained() {
                <p>
                    { format!("Its {rules} were counted in a treebank: sentences that people have parsed. ") }
                    if setup.is_some_and(|setup| setup.is_word_level) {
                        { "The trainer split each label into kinds, such as NP_3b, that are used in different ways. \
                           The parser chooses the kinds, and each word’s tag (its class, such as NN, a noun)." }
                    } else {
                        { "The rules end in tags (word classes such as NN, a noun), so a tagger first gives each word its tag." }
                    }
                </p>
                <p>{ setup.and_then(|setup| setup.credit.clone()) }</p>
            } else if let Some(text) = store.grammar_text().filter(|text| text.len() <= SHOWN_BYTES) {
                <p>{ "Each line lists the ways to build the symbol on its left, with their probabilities. Words are in quotes." }</p>
                <pre tabindex="0" role="group" aria-label="Rules">{ &*text }</pre>
            }
            <p><a href={store.link.on_grammar_page().write()}>{ format!("Open its {rules} on the Grammar page") }</a></p>
        </>
    }
}
