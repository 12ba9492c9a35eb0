//! The buttons that move through the search.

use chartwalk::scene::{Progress, Step};
use chartwalk::text::grouped;
use yew::prelude::*;

use super::action::Move;
use super::guarantee::current_guarantee;
use super::moves::SPEEDS;
use super::timeline::{self, Timeline};
use crate::lesson::Panel;
use crate::present::menu::show_menu;
use crate::store::{Props, Store};
use crate::widgets::dropdown::Dropdown;
use crate::widgets::icon::icon;
use crate::widgets::menu::{Menu, option};

const TO_START: &str = "M3 3h2v10H3zm10 0v10L6 8z";
const LEFT: &str = "M12 3v10L4 8z";
const RIGHT: &str = "M4 3v10l8-5z";
const FAST: &str = "M1 3v10l7-5zm7 0v10l7-5z";
const PAUSE: &str = "M3.5 3h3v10h-3zm6 0h3v10h-3z";
const TO_END: &str = "M11 3h2v10h-2zM3 3v10l7-5z";

#[component]
pub fn Transport(Props { store }: &Props) -> Html {
    // A disabled button would drop the focus, so these only say that they have nothing to do.
    let (at_start, at_end) = ((store.step() == 0).to_string(), store.at_end().to_string());
    let (owner, at_last) = (store.clone(), store.at_last().to_string());
    let (has_steps, has_timeline) = (store.shows(Panel::Steps), store.shows(Panel::Timeline));
    html! {
        <section class={classes!("panel", "transport", (!has_timeline).then_some("plain"))} aria-label="Controls" hidden={!has_steps && !has_timeline}>
            <div class="buttons">
                if has_steps {
                    <button title="Undo one pop (←)" aria-disabled={at_start} onclick={store.send(Move::Back)}>{ icon(LEFT) }{ "Back" }</button>
                    <button class="primary" title="Take the best item off the agenda (→)" aria-disabled={at_end}
                        onclick={store.send(Move::Forward)}>{ "Pop" }{ icon(RIGHT) }</button>
                }
                if has_timeline {
                    <button class="play" title="Space" onclick={store.send(Move::TogglePlay)}>
                        if store.playback.playing { { icon(PAUSE) }{ "Pause" } } else { { icon(FAST) }{ "Play" } }
                    </button>
                    <button aria-label="End" title="Jump to the end (End)" aria-disabled={at_last} onclick={store.send(Move::Seek(Step::End))}>{ icon(TO_END) }</button>
                }
            </div>
            if has_timeline { <Timeline {store} /> }
            <div class="count">
                // The menus have the guarantee beside them, and the lanes of a race have their own.
                if store.is_presenting() && !store.shows(Panel::Menus) && !store.link.spec.is_race() { { current_guarantee(store) } }
                { count(store) }
                if store.is_presenting() { { show_menu(store) } }
                if !store.is_staged() { <Dropdown label="Tools for the timeline" content={Callback::from(move |()| tools(&owner))} /> }
            </div>
        </section>
    }
}

fn tools(store: &Store) -> Html {
    let has_dotted_pops = store.search.report.as_ref().is_some_and(|report| report.setup.has_long_rules)
        && store.search.scene().is_some_and(|scene| scene.search().is_some())
        && !store.link.is_game()
        && (store.link.spec.dotted_wait || !store.link.spec.method().is_figure());
    html! {
        <>
            <label>
                { "Play at" }
                <Menu label="Speed" value={store.speed().to_string()} onchange={store.choose(|speed| Move::Speed(speed.parse().unwrap_or(1)))}>
                    { for SPEEDS.map(|speed| option(&speed.to_string(), &format!("{} a second", grouped(speed as usize)))) }
                </Menu>
            </label>
            if has_dotted_pops {
                <button title="Skip the pops of words and of partly built rules (N)" aria-disabled={store.at_last().to_string()}
                    onclick={store.send(Move::NextPhrase)}>{ "Next phrase" }</button>
            }
            <button title="Home" onclick={store.send(Move::Seek(Step::At(0)))}>{ icon(TO_START) }{ "Go to the start" }</button>
            { timeline::tools(store) }
        </>
    }
}

fn count(store: &Store) -> Html {
    let step = grouped(store.search.current().map_or(0, chartwalk::scene::Shown::step));
    let working = !store.search.stopped
        && matches!(store.search.progress(), Some(Progress::Tables(_) | Progress::Searching));
    let comparing = store.search.report.as_ref().is_some_and(|report| !report.satisfies(&store.watch()));
    let working = working || (comparing && !store.search.stopped);
    let more = if store.search.total().is_some() { "" } else { "+" };
    html! {
        <p>
            <strong>{ format!("{} {step} of {}{more}", store.unit(), grouped(store.search.pops())) }</strong>
            if store.link.spec.picks.is_some() && !store.at_end() { <span>{ "so far" }</span> }
            if working { <button class="link" title="Stop searching ahead" onclick={store.send(Move::Stop)}>{ "Stop" }</button> }
            if store.search.stopped && store.search.total().is_none() {
                <button class="link" title="The search is stopped" onclick={store.send(Move::Resume)}>{ "Resume" }</button>
            }
        </p>
    }
}
