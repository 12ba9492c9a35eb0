//! The top of the inspector: the reader's question, and its answer.

use std::rc::Rc;

use chartwalk::scene::{Answer, Name, Pending, PhraseAnswer, Question, Rival, Scene, Span};
use chartwalk::search::{SAME_SCORE, Verdict};
use chartwalk::text::{grouped, quoted, ratio};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::update::Ask;
use crate::action::Action;
use crate::search::contrast::{self, with_arrow};
use crate::search::narration::spans;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};
use crate::widgets::panel::SceneProps;

pub fn heading(store: &Store, scene: &Scene) -> String {
    let phrase = scene.ready_answer().and_then(|answer| answer.phrase.as_ref());
    match (store.question(), phrase) {
        (Some(Question::Tree(_)), _) => "Why not your tree?".into(),
        (Some(_), Some(phrase)) if store.is_asking() => {
            let is_in_answer = phrase
                .chip
                .as_ref()
                .is_some_and(|chip| chip.standing == chartwalk::scene::Standing::InAnswer);
            format!("{} {}?", if is_in_answer { "Why" } else { "Why not" }, quoted(&phrase.words))
        }
        _ if store.is_asking() => "Why not…?".into(),
        _ => store.link.scale.words("Why this priority?"),
    }
}

/// The box or the menus that ask the question on show come first, and the other way to ask comes last.
pub fn question(store: &Store, scene: &Rc<Scene>) -> Html {
    let is_of_phrase = store.question().and_then(|question| question.span()).is_some();
    // The two ways to ask keep their places, so that neither loses the keyboard's focus when it is used.
    html! {
        <div class={classes!("asked", is_of_phrase.then_some("of-phrase"))}>
            if store.is_asking() {
                <div class="by-tree">if is_of_phrase { <h3>{ "Or give a tree of your own" }</h3> }<TreeBox {store} {scene} /></div>
                <div class="by-phrase">
                    if !is_of_phrase { <h3>{ "Or ask about one phrase" }</h3> }
                    { phrase_menus(store, scene) }
                    if !is_of_phrase { <p class="aside">{ "You can also drag across the words of a drawing, or click any cell or item in it." }</p> }
                </div>
            }
            <div class="answer-text" aria-live={if store.playback.playing { "off" } else { "polite" }}>
                { match &scene.answer {
                    Some(Pending::Ready(answer)) => self::answer(store, scene, answer),
                    Some(Pending::Busy(_)) => html! { <p class="waiting-note">{ "Working out the answer…" }<progress aria-label="Progress" /></p> },
                    Some(Pending::TooLarge) => html! { <p>{ "The sentence is too long for this question: its table would not fit in memory." }</p> },
                    None => Html::default(),
                } }
            </div>
        </div>
    }
}

fn phrase_menus(store: &Store, scene: &Scene) -> Html {
    let span = store.question().and_then(|question| question.span());
    let (start, end) = span.unwrap_or((0, scene.words.len()));
    let words = html! {
        <>
            <option value="" hidden=true>{ "a word" }</option>
            { for scene.words.iter().enumerate().map(|(position, word)| option(&position.to_string(), &word.text)) }
        </>
    };
    let shown = |position: usize| span.map(|_| position.to_string()).unwrap_or_default();
    let from = store.choose(move |first| {
        let first = first.parse().unwrap_or(0);
        Ask::Words(first, end.max(first + 1))
    });
    let to = store.choose(move |last| {
        let last = last.parse().unwrap_or(0);
        Ask::Words(start.min(last), last + 1)
    });
    let phrase = scene.ready_answer().and_then(|answer| answer.phrase.as_ref());
    html! {
        <p class="phrase-menus">
            { "From" }<Menu label="First word" value={shown(start)} onchange={from}>{ words.clone() }</Menu>
            { "to" }<Menu label="Last word" value={shown(end - 1)} onchange={to}>{ words }</Menu>
            if span.is_some() { { "as" }{ label_menu(store, phrase, (start, end)) } }
        </p>
    }
}

fn label_menu(store: &Store, phrase: Option<&PhraseAnswer>, span: (usize, usize)) -> Html {
    let label = phrase.and_then(|phrase| phrase.label.clone()).unwrap_or_default();
    let groups = ["Can be built here", "No rule builds it here"]
        .into_iter()
        .zip(phrase.iter().flat_map(|phrase| &phrase.labels));
    html! {
        <Menu label="Label" value={label.clone()} onchange={store.choose(move |label| Ask::Item(Name::new(label, span)))}>
            // A word or a dotted rule is in neither list.
            <option value={label.clone()} hidden=true>{ if label.is_empty() { "a label" } else { &label } }</option>
            for (name, labels) in groups.filter(|group| !group.1.is_empty()) {
                <optgroup label={name}>{ for labels.iter().map(|label| option(label, label)) }</optgroup>
            }
        </Menu>
    }
}

#[component]
fn TreeBox(SceneProps { store, scene }: &SceneProps) -> Html {
    // The button that opens it has gone, so the box takes the focus.
    let input = use_node_ref();
    use_effect_with((input.clone(), store.question().is_none()), |(input, is_unasked)| {
        if let Some(input) = input.cast::<HtmlElement>().filter(|_| *is_unasked) {
            let _ = input.focus();
        }
    });
    let close = store.send(Action::Deselect);
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            close.emit(());
        }
    };
    // The example is made of the reader's own words.
    let last: Vec<&str> = scene.words.iter().rev().take(3).rev().map(|word| word.text.as_str()).collect();
    html! {
        <form class="own-tree" onsubmit={store.submit(Ask::Tree)}>
            <input ref={input} type="text" aria-label="Your tree" placeholder={format!("(S (NP …) …)  or  [{}]", last.join(" "))} value={store.drafts.tree.clone()}
                autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="go" oninput={store.typing(Ask::TypeTree)} {onkeydown} />
            <button>{ "Ask" }</button>
            if store.question().is_none() {
                <p class="aside">{ "Paste a tree, or type some words of the sentence and put square brackets around each phrase that you want. A label may come first, as in [NP the man]." }</p>
            }
        </form>
    }
}

fn answer(
    store: &Store,
    scene: &Scene,
    Answer { phrase, missing_rules, rival, other_sentence }: &Answer,
) -> Html {
    html! {
        <>
            if let Some(phrase) = phrase { <p>{ spans(store, scene, &phrase.told) }</p> }
            if !missing_rules.is_empty() {
                <p><strong>{ "The grammar cannot make this tree. " }</strong>{ if missing_rules.len() == 1 { "It lacks this rule:" } else { "It lacks these rules:" } }</p>
                <p class="offers">for rule in missing_rules { <span class="chip differs">{ with_arrow(rule) }</span> }</p>
            }
            { match rival {
                // An item that is only selected gets the short answer, unless there is more to it.
                Ok(rival) if !store.is_asking() && rival.verdict == Verdict::Best => Html::default(),
                Ok(rival) if !missing_rules.is_empty() => self::rival(store, scene, rival, "The nearest tree that the grammar can make"),
                Ok(rival) if phrase.is_some() => self::rival(store, scene, rival, "The best tree that has it"),
                Ok(rival) => self::rival(store, scene, rival, "The best tree that has your phrases"),
                Err(_) if !missing_rules.is_empty() => Html::default(),
                Err(cause) => no_rival(phrase.as_ref(), cause),
            } }
            if let Some(sentence) = other_sentence {
                <p class="offers"><button onclick={store.send(Ask::TreeOf(sentence.clone()))}>{ format!("Parse {} instead", quoted(sentence)) }</button></p>
            }
        </>
    }
}

fn no_rival(phrase: Option<&PhraseAnswer>, cause: &str) -> Html {
    use chartwalk::scene::PhraseFate::{NoRule, Popped, RuledOut};
    match phrase.map(|phrase| phrase.fate) {
        None => html! { <p role="alert">{ cause }</p> },
        Some(NoRule | RuledOut | Popped(_)) => Html::default(),
        Some(_) => {
            html! { <p><strong>{ "It makes no difference: no parse of the whole sentence has a place for it." }</strong></p> }
        }
    }
}

/// `heading` names the tree, unless the reader gave all of it.
fn rival(store: &Store, scene: &Scene, rival: &Rival, heading: &str) -> Html {
    let place = match rival.rank {
        Pending::Ready(rank) => format!("It is number {} in the list of parses, and ", grouped(rank)),
        Pending::TooLarge => {
            format!("It is not among the best {} parses, and is ", grouped(chartwalk::Sentence::MOST_PARSES))
        }
        Pending::Busy(_) => "It is ".into(),
    };
    let verdict = match rival.verdict {
        Verdict::Worse(times) => vec![
            Span::Text(place),
            Span::Strong(format!("{} times less probable", ratio(times))),
            " than the best.".into(),
        ],
        Verdict::Tie => vec![Span::Strong("It ties for the best parse.".into())],
        _ => vec![Span::Strong("It is the best parse.".into())],
    };
    let is_best = rival.verdict == Verdict::Best;
    let has_own_aim = store.link.spec.method().has_own_aim();
    let [own, best] = rival.contrast.scores;
    let worse_answer = scene.score.filter(|&score| !has_own_aim && score < best - SAME_SCORE);
    let against_answer = worse_answer.filter(|score| (score - own).abs() > SAME_SCORE).map(|score| {
        let side = if own > score { "more" } else { "less" };
        format!(
            " It is {} times {side} probable than this search’s own answer, which is not the best.",
            ratio((own - score).abs().exp())
        )
    });
    html! {
        <>
            if !rival.is_given { <h3>{ heading }</h3> }
            <p>
                { spans(store, scene, &verdict) }
                { against_answer }
                if has_own_aim { { " That is by the grammar alone, and this parser has another aim." } }
            </p>
            if !rival.loss.is_empty() { <p>{ spans(store, scene, &rival.loss) }</p> }
            if !is_best { { contrast::table(store, &rival.contrast, [if rival.is_given { "Your tree" } else { "That tree" }, "The best"]) } }
            <p class="offers">
                <button onclick={store.send(Action::ShowRival)}>{ if is_best { "Show the tree" } else { "Show both trees" } }</button>
                if !store.shows_rules() { <button onclick={store.send(Ask::ShowRules(true))}>{ "What if? Change the rules" }</button> }
            </p>
        </>
    }
}
