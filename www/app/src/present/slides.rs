//! A range of steps as slides. The page fetches the scenes one by one, and draws each.

use std::rc::Rc;

use chartwalk::draw::export;
use chartwalk::scene::{Query, Shown, Step, Watch, letter};
use chartwalk::text::grouped;
use chartwalk::worker::Want;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::action::Action;
use crate::link::View;
use crate::state::{Export, State};
use crate::store::Props;

/// An animation holds all its pictures in memory.
const MOST_SLIDES: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub struct Deck {
    /// The step of the next slide. `None` once all are drawn.
    pub next: Option<usize>,
    pub last: usize,
    pub is_animated: bool,
    /// SVG files.
    pub slides: Vec<Rc<str>>,
}

impl State {
    /// The scene that the next slide needs.
    pub fn lacking_slide(&self) -> Option<Want> {
        let Export::Slides(Deck { next: Some(step), .. }) = self.export else { return None };
        let query = Query { step: Step::At(step), hovered: None, line: None, detail: None, ..self.query() };
        Some(Want::Watch(Watch { query: Some(query), advance: true, audit: false, comparison: Vec::new() }))
    }

    /// The drawing nearest to the view on show, and its name.
    fn slide_view(&self, shown: Option<&Shown>) -> (export::View, &'static str) {
        let is_large = shown.is_some_and(|shown| shown.lanes().iter().any(|lane| !lane.whole));
        match self.link.view {
            View::Tree => (export::View::Tree, "tree"),
            View::Agenda => (export::View::Agenda, "agenda"),
            View::Chart | View::Difference => (export::View::Chart, "chart"),
            View::Table => (
                export::View::Chart,
                "chart as a pyramid, with the best scores. The table and its sums cannot be saved",
            ),
            View::Overview if self.link.spec.is_race() && is_large => (export::View::Chart, "chart"),
            _ => (export::View::Hypergraph, "hypergraph"),
        }
    }

    pub fn take_slide(&mut self, shown: &Shown) {
        let (spec, (view, _)) = (&self.link.spec, self.slide_view(Some(shown)));
        let mut titles = Vec::new();
        for (lane, strategy) in spec.strategies().enumerate() {
            let title = strategy.title();
            titles.push(if spec.is_race() { format!("{}: {title}", letter(lane)) } else { title });
        }
        let slide = export::slide(shown, &titles, view, self.search.check(), self.link.scale);
        let Export::Slides(deck) = &mut self.export else { return };
        deck.slides.push(slide.into());
        let (next, is_over) = (shown.neighbours().1, shown.lanes().iter().all(|lane| lane.ending.is_some()));
        deck.next = (!is_over && next <= deck.last && deck.slides.len() < MOST_SLIDES).then_some(next);
    }
}

/// The first and the last step, or what is wrong with them.
fn read_range(from: &str, to: &str, state: &State) -> Result<(usize, usize), String> {
    let (pops, number) = (state.search.pops(), |text: &str| text.trim().replace(',', "").parse::<usize>());
    let (Ok(from), Ok(to)) = (number(from), number(to)) else {
        return Err("Type a whole number in each box.".into());
    };
    if to > pops {
        return Err(format!("The last step is {}.", grouped(pops)));
    }
    if from > to {
        return Err("The first step has to come before the last.".into());
    }
    if to - from >= MOST_SLIDES && !state.link.spec.by_events {
        return Err(format!("That is {} slides, and the limit is {MOST_SLIDES}.", grouped(to - from + 1)));
    }
    Ok((from, to))
}

#[component]
pub fn SlidesForm(Props { store }: &Props) -> Html {
    // A short search is offered whole, and a long one from the step on show.
    let (pops, by_events) = (store.search.pops(), store.link.spec.by_events);
    let first = if by_events { 0 } else { store.step().min(pops.saturating_sub(MOST_SLIDES - 1)) };
    let from = use_state(|| first.to_string());
    let to = use_state(|| if by_events { pops } else { pops.min(first + MOST_SLIDES - 1) }.to_string());
    let range = read_range(&from, &to, store);
    let field = |label: String, text: &UseStateHandle<String>| {
        let setter = text.setter();
        let oninput =
            move |event: InputEvent| setter.set(event.target_unchecked_into::<HtmlInputElement>().value());
        html! { <label>{ label }{ " " }<input type="text" inputmode="numeric" size="7" value={(**text).clone()} {oninput} /></label> }
    };
    let button = |text: &str, is_animated: bool| {
        let deck = range.clone().ok().map(|(from, last)| Deck {
            next: Some(from),
            last,
            is_animated,
            slides: Vec::new(),
        });
        let is_idle = deck.is_none().to_string();
        html! { <button aria-disabled={is_idle} onclick={deck.map(|deck| store.send(Action::SaveSlides(deck)))}>{ text }</button> }
    };
    let unit = store.unit().to_lowercase();
    html! {
        <>
            <p class="offers">
                { field(format!("From {unit}"), &from) }{ field(format!("to {unit}"), &to) }
                { button("Save slides (SVG)", false) }{ button("Save an animation (GIF)", true) }
                if let Export::Slides(_) = store.export { <progress aria-label="Drawing the slides" /> }
            </p>
            if let Err(fault) = &range {
                <p class="fails" role="alert">{ fault }</p>
            } else {
                <p class="aside">{ format!("Each pop becomes a slide of its narration and the {}. The first {MOST_SLIDES} are saved.", store.slide_view(store.search.shown.as_ref()).1) }</p>
            }
        </>
    }
}
