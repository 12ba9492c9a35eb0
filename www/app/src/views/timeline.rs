//! The scrubber, under the priority of each pop.

use chartwalk::scene::draw::{self, Point};
use chartwalk::scene::{self, Mark, Step, grouped};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::shapes;
use crate::action::Action;
use crate::hooks::size::use_size;
use crate::store::{Props, Store};

#[component]
pub fn Timeline(Props { store }: &Props) -> Html {
    let (plot, slider) = (use_node_ref(), use_node_ref());
    let empty = scene::Timeline::default();
    let timeline = store.run.report.as_ref().map_or(&empty, |report| &report.timeline);
    let step = store.step().min(timeline.pops);
    let groups = use_size(&plot).map(|room| draw::timeline(timeline, step, room).groups).unwrap_or_default();
    // A browser clamps the value to the maximum, so the value is set after the maximum is.
    use_effect_with((slider.clone(), step, timeline.pops), |(slider, step, _)| {
        slider.cast::<HtmlInputElement>().inspect(|slider| slider.set_value(&step.to_string()));
    });
    let oninput = store.on(|event: InputEvent| {
        Action::Seek(Step::At(event.target_unchecked_into::<HtmlInputElement>().value().parse().unwrap_or(0)))
    });
    html! {
        <div class="timeline" role="group" aria-label="Timeline">
            <p class="key">
                <span class="caption">{ caption(store, timeline) }</span>
                { for Mark::ALL.map(|mark| mark_button(store, timeline, mark)) }
            </p>
            <div class="plot" ref={plot}>
                <svg class="drawing" aria-hidden="true">{ for groups.iter().map(|group| shapes::group(group, None)) }</svg>
            </div>
            <input ref={slider} type="range" aria-label="Step" min="0" max={timeline.pops.to_string()} {oninput}
                aria-valuetext={format!("Pop {} of {}", grouped(step), grouped(timeline.pops))} />
        </div>
    }
}

fn caption(store: &Store, timeline: &scene::Timeline) -> String {
    let Some((highest, lowest)) = timeline.range().filter(|_| timeline.scored) else {
        return "Place in line of each pop".into();
    };
    let [highest, lowest] = [highest, lowest].map(|priority| store.link.scale.write(priority));
    let range = if highest == lowest {
        format!("always {highest}")
    } else {
        format!("best {highest}, worst {lowest}")
    };
    let steady = timeline.steps(Mark::Rise).next().is_none();
    format!(
        "Priority of each pop (up is better): {range}{}",
        if steady { "; it never gets better" } else { "" }
    )
}

/// Explains one kind of mark, and jumps to the next of that kind.
fn mark_button(store: &Store, timeline: &scene::Timeline, mark: Mark) -> Html {
    let next = timeline.steps(mark).find(|&step| step > store.step()).or(timeline.steps(mark).next());
    html! {
        if let Some(step) = next {
            <button class="link" title={format!("Jump to the next mark where {}", mark.meaning())}
                onclick={store.send(Action::Seek(Step::At(step)))}>
                <svg class="drawing glyph" viewBox="-6 -6 12 12" aria-hidden="true">
                    { shapes::group(&draw::glyph(mark, Point::default()), None) }
                </svg>
                { mark.name() }
            </button>
        }
    }
}
