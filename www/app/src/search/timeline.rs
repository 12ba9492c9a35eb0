//! The scrubber, under the priority of each pop.

use chartwalk::draw::{self, Point, Size};
use chartwalk::scene::{self, Mark, Step, letter};
use chartwalk::strategy::Method;
use chartwalk::text::grouped;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::Move;
use crate::browser::size::use_size;
use crate::store::{Props, Store};
use crate::widgets::save::save;
use crate::widgets::shapes;

#[component]
pub fn Timeline(Props { store }: &Props) -> Html {
    let (plot, slider) = (use_node_ref(), use_node_ref());
    let (timelines, pops) = (timelines(store), store.search.pops());
    let (step, race) = (store.step().min(pops), store.link.spec.is_race());
    let room =
        use_size(&plot).map(|room| Size { height: room.height / timelines.len().max(1) as f64, ..room });
    // A browser clamps the value to the maximum, so the value is set after the maximum is.
    use_effect_with((slider.clone(), step, pops), |(slider, step, _)| {
        slider.cast::<HtmlInputElement>().inspect(|slider| slider.set_value(&step.to_string()));
    });
    // Only the cursor moves from step to step.
    let curves = use_memo(
        (timelines.iter().copied().cloned().collect::<Vec<_>>(), pops, room),
        |(timelines, pops, room)| {
            let curve = |timeline| {
                shapes::groups(
                    room.map(|room| draw::timeline(timeline, *pops, room)).unwrap_or_default(),
                    None,
                )
            };
            timelines.iter().map(curve).collect::<Vec<Html>>()
        },
    );
    let cursor = room.map(|room| shapes::group(&draw::cursor(step, pops, room, 0.0), None));
    let is_phased = !matches!(store.link.spec.method(), Method::Beam(_));
    html! {
        <div class="timeline" role="group" aria-label="Timeline" data-style={format!("--lanes: {}", store.link.spec.strategies().count())}>
            <p class="key">
                if let (false, [timeline]) = (race, &timelines[..]) {
                    <span class="caption" title={caption(store, timeline)}>{ caption(store, timeline) }</span>
                    for (step, name) in timeline.phases.iter().filter(|_| is_phased) {
                        <button class="link" title="Jump to the start of this phase" onclick={store.send(Move::Seek(Step::At(*step)))}>{ name }</button>
                    }
                    for mark in Mark::ALL.into_iter().filter(|&mark| timeline.steps(mark).next().is_some() && !timeline.is_everywhere(mark)) {
                        <span title={format!("Where {}", mark.meaning())}>{ glyph(mark) }{ mark.name() }</span>
                    }
                } else {
                    <span class="caption">if race { { "Priority of each pop, up is better; the star is the first parse" } }</span>
                }
            </p>
            <div class="plot" ref={plot}>
                for (lane, timeline) in timelines.iter().enumerate() {
                    <div title={race.then(|| caption(store, timeline))}>if race { <b aria-hidden="true">{ letter(lane) }</b> }<svg class="drawing" aria-hidden="true">{ cursor.clone() }{ curves[lane].clone() }</svg>
                    </div>
                }
            </div>
            <input ref={slider} type="range" aria-label="Step" min="0" max={pops.to_string()}
                oninput={store.typing(|step| Move::Seek(Step::At(step.parse().unwrap_or(0))))}
                aria-valuetext={format!("{} {} of {}", store.unit(), grouped(step), grouped(pops))} />
        </div>
    }
}

/// For the timeline’s menu.
pub fn tools(store: &Store) -> Html {
    let (step, timelines) = (store.step().min(store.search.pops()), timelines(store));
    let exported = store.clone();
    let export = Callback::from(move |room: Size| {
        let named = exported.link.spec.strategies().zip(self::timelines(&exported));
        let captioned = named.map(|(name, timeline)| {
            (format!("{}. {}", name.title(), caption(&exported, timeline)), timeline.clone())
        });
        draw::curves(&captioned.collect::<Vec<_>>(), (step, &format!("{}s", exported.unit())), room.width)
    });
    html! {
        <>
            if let (false, [timeline]) = (store.link.spec.is_race(), &timelines[..]) { { for Mark::ALL.map(|mark| mark_button(store, timeline, mark)) } }
            { save(store, "Timeline", export) }
        </>
    }
}

fn glyph(mark: Mark) -> Html {
    html! { <svg class="drawing glyph" viewBox="-6 -6 12 12" aria-hidden="true">{ shapes::group(&draw::glyph(mark, Point::default()), None) }</svg> }
}

/// One for each strategy.
fn timelines(store: &Store) -> Vec<&scene::Timeline> {
    match store.search.report.as_deref() {
        Some(report) if report.lanes.is_empty() => vec![&report.timeline],
        report => report.iter().flat_map(|report| &report.lanes).map(|lane| &lane.timeline).collect(),
    }
}

fn caption(store: &Store, timeline: &scene::Timeline) -> String {
    let Some((highest, lowest)) = timeline.range().filter(|_| timeline.scored) else {
        return if timeline.scored { "Priority of each pop" } else { "Place in line of each pop" }.into();
    };
    let [highest, lowest] = [highest, lowest].map(|priority| store.link.scale.write(priority));
    let range = if highest == lowest {
        format!("always {highest}")
    } else {
        format!("best {highest}, worst {lowest}")
    };
    let steady = timeline.phases.is_empty() && timeline.steps(Mark::Rise).next().is_none();
    format!(
        "{} of each pop (up is better): {range}{}",
        if store.link.scale == draw::Scale::Cost { "The f" } else { "Priority" },
        if steady { "; it never gets better" } else { "" }
    )
}

/// Jumps to the next mark of one kind.
fn mark_button(store: &Store, timeline: &scene::Timeline, mark: Mark) -> Html {
    let next = timeline.steps(mark).find(|&step| step > store.step()).or(timeline.steps(mark).next());
    html! {
        if let Some(step) = next {
            <button title={format!("Jump to the next mark where {}", mark.meaning())}
                onclick={store.send(Move::Seek(Step::At(step)))}>
                { glyph(mark) }{ format!("Go to the {}{}", if mark == Mark::FirstParse { "" } else { "next " }, mark.name()) }
            </button>
        }
    }
}
