//! The inspector: the formulas behind the focused item's numbers, with its values in them.

use chartwalk::builtin::builtin;
use chartwalk::draw::{self, Drawing, Scale};
use chartwalk::scene::{Branch, DetailView, Inspection, Pending, Reading, Scene, Step};
use chartwalk::search::{Explanation, Term, Worked};
use chartwalk::text::{grouped, percent, two_places};
use yew::prelude::*;

use crate::action::Action;
use crate::lesson::Pointer;
use crate::link::View;
use crate::question::answer;
use crate::question::update::Ask;
use crate::search::action::Move;
use crate::search::chart;
use crate::store::Store;
use crate::widgets::chip::chip;
use crate::widgets::shapes;

pub fn inspector(store: &Store, scene: &std::rc::Rc<Scene>) -> Html {
    let spec = &store.link.spec;
    let example = builtin(&spec.grammar)
        .and_then(|builtin| builtin.examples.iter().find(|example| example.0 == spec.sentence));
    let is_overview = (scene.step == 0 || store.link.reading.is_some())
        && store.link.selected.is_none()
        && !store.is_asking();
    // The priority is that of the item asked about, so one that has not been built has none.
    let subject = scene.ready_answer().and_then(|answer| answer.phrase.as_ref()?.chip.as_ref());
    let inspection = scene.inspection.as_ref().filter(|inspection| match (store.question(), subject) {
        (None, _) => !store.is_asking(),
        (Some(_), Some(subject)) if scene.other().is_none() => subject.item == inspection.chip.item,
        (Some(_), _) => store.link.selected == Some(inspection.chip.name()),
    });
    let priority = inspection.map(|inspection| details(store, scene, inspection));
    html! {
        <section class="panel inspector" aria-label="Inspector" tabindex="0">
            if is_overview && !store.is_staged() && !spec.method().has_own_loop() && let Some((_, note)) = example {
                <p class="note"><strong>{ "In this example. " }</strong>{ *note }</p>
            }
            { in_listed_parses(store, scene) }
            <div class="panel-head">
                <h2>{ answer::heading(store, scene) }</h2>
                if store.is_asking() {
                    <button class="small kept" aria-label="Close the question" onclick={store.send(Action::Deselect)}>{ "×" }</button>
                } else if store.link.selected.is_some() {
                    <button class="link" onclick={store.send(Action::Deselect)}>{ "Clear selection" }</button>
                } else if store.can_ask() {
                    <button class="ask" onclick={store.send(Ask::Open { with_rules: !store.is_presenting() })}>{ "Ask why not, or what if" }</button>
                } else {
                    <p>{ "click any item to ask" }</p>
                }
            </div>
            if store.is_asking() {
                { answer::question(store, scene) }
                if let Some(priority) = priority { <h3>{ store.link.scale.words("Why this priority?") }</h3>{ priority } }
                if let Some(list) = &scene.open_cell {
                    <h3>{ format!("Built over these words so far, with their {}", store.link.scale.words(chart::cell_numbers(scene))) }</h3>
                    { chart::cell_items(store, scene, list) }
                }
            } else {
                { priority }
                { answer::question(store, scene) }
                if scene.inspection.is_none() && scene.answer.is_none() {
                    <p class="aside">{ if scene.other().is_some() { "Nothing was built." } else { "No item was built: the estimate rules out every word." } }</p>
                }
            }
        </section>
    }
}

/// The search keeps only the best way to build an item. A parse from the list may build it in another.
fn in_listed_parses(store: &Store, scene: &Scene) -> Html {
    let (DetailView::Readings(Pending::Ready(readings)), Some(selected)) =
        (&scene.detail, &store.link.selected)
    else {
        return Html::default();
    };
    let way = |reading: &Reading| {
        let node = reading.forest.iter().position(|branch| branch.chip.name() == *selected)?;
        let Branch { chip, label, depth, .. } = &reading.forest[node];
        let under: Vec<&Branch> =
            reading.forest[node + 1..].iter().take_while(|each| each.depth > *depth).collect();
        let children = under.iter().filter(|each| each.depth == depth + 1);
        let parts: Vec<String> =
            children.map(|child| format!("{} {}", child.label, child.chip.span())).collect();
        let inside = store.link.scale.write(reading.weights[node..=node + under.len()].iter().sum());
        let text =
            format!("{label} {} is {}, with an inside score of {inside}.", chip.span(), parts.join(" + "));
        (!parts.is_empty())
            .then(|| html! { <p><strong>{ format!("In parse {}, ", reading.rank) }</strong>{ text }</p> })
    };
    let ways: Vec<Html> = readings.shown.iter().filter_map(way).collect();
    html! {
        if readings.shown.len() > 1 && !ways.is_empty() {
            <div class="note">{ for ways }<p>{ "The search keeps only the best way that it has found, and the rest of this panel is about that." }</p></div>
        }
    }
}

fn details(store: &Store, scene: &Scene, inspection: &Inspection) -> Html {
    let scale = store.link.scale;
    let step = |step| html! { <button class="link" title="Go to this step" onclick={store.send(Move::Seek(Step::At(step)))}>{ grouped(step) }</button> };
    html! {
        <>
            <p class="subject">
                <span>
                    { chip(store, scene, &inspection.chip) }
                    if let Some(name) = inspection.chip.plain_name() { { format!(" the {name}") } }
                    if inspection.words != inspection.chip.label { { format!(" “{}”", inspection.words) } }
                </span>
                if store.link.selected.is_some() {
                    <span class="aside">
                        { "queued at " }{ step(inspection.pushed_at) }
                        if let Some(popped) = inspection.popped_at { { ", finished at " }{ step(popped) } }
                    </span>
                }
            </p>
            if let (Explanation::Sum(terms), None) = (&inspection.explanation, scene.other()) { { picture(scene, inspection, terms, scale) } }
            <div class="subject">
                { match &inspection.explanation {
                    Explanation::Order(reason) => html! { <p>{ reason }</p> },
                    Explanation::Sum(terms) => formula(store, terms, inspection.priority),
                    Explanation::Formula(worked) => worked_out(worked, inspection.priority, scale),
                } }
                if store.link.spec.method().is_a_star() && store.link.view != View::Witness && store.link.selected.is_some() && !store.is_staged() {
                    <button class="link" title="Show the tree that has the estimate’s score"
                        onclick={store.send(Action::Show(View::Witness))}>{ "Show the imagined tree" }</button>
                }
            </div>
            <dl>
                if scene.other().is_none() {
                    <dt class="inside">{ scale.name("inside") }</dt>
                    <dd>{ inside(store, scene, inspection) }</dd>
                }
                if let Explanation::Sum(terms) = &inspection.explanation {
                    { for terms.iter().filter(|term| term.name != "inside").map(|term| meaning(store, term)) }
                }
                if let Explanation::Formula(worked) = &inspection.explanation {
                    for (name, value, meaning) in worked.terms.iter().filter(|term| term.0 != "inside") {
                        <dt>{ name }</dt>
                        <dd><b>{ two_places(*value).trim_end_matches(".00").replace('-', "−") }</b>{ format!(": {meaning}.") }</dd>
                    }
                }
                if let Some(refinement) = inspection.chip.refinement() { <dt>{ "label" }</dt><dd>{ refinement }</dd> }
                if let Some(posterior) = scene.layer().and_then(|layer| layer.iter().find(|each| each.item == inspection.chip.item)) {
                    <dt class="outside">{ "chance" }</dt>
                    <dd><b>{ percent(posterior.share) }</b>{ " of the sentence’s probability is in parses that hold it." }</dd>
                }
            </dl>
        </>
    }
}

fn picture(scene: &Scene, inspection: &Inspection, terms: &[Term], scale: Scale) -> Html {
    let Drawing { size, groups, .. } = draw::why(scene, inspection, terms, scale);
    html! {
        <svg class="drawing why" role="img" aria-label="The item over its words, with each term of its priority on the words that it looks at"
            viewBox={format!("0 0 {} {}", size.width, size.height)}>{ shapes::groups(groups, None) }</svg>
    }
}

fn formula(store: &Store, terms: &[Term], priority: f64) -> Html {
    let scale = store.link.scale;
    html! {
        <p class="formula">
            for (index, term) in terms.iter().enumerate() {
                if index > 0 { <span>{ scale.operator() }</span> }
                <span class={classes!(term.role.class(), store.pointed(&Pointer::Term(term.name.clone())))}><b>{ scale.write(term.value) }</b><small>{ scale.name(&term.name) }</small></span>
            }
            <span>{ "=" }</span>
            <span><b>{ scale.write(priority) }</b><small>{ scale.name("priority") }</small></span>
        </p>
    }
}

/// A formula works on logarithms or on costs, whatever the scale on show.
fn worked_out(worked: &Worked, priority: f64, scale: Scale) -> Html {
    let own = if worked.is_cost { Scale::Cost } else { Scale::Log };
    html! {
        <p>
            { &worked.filled }
            if worked.undefined {
                { " is not a number, so the item waits behind all others." }
            } else {
                { " = " }<b>{ own.write(priority) }</b>
                if scale != own { { format!(", shown as {}", scale.write(priority)) } }
            }
        </p>
    }
}

fn inside(store: &Store, scene: &Scene, inspection: &Inspection) -> Html {
    let scale = store.link.scale;
    let Some((rule, weight)) = &inspection.rule else {
        return html! { "It is given in the sentence, so it is certain." };
    };
    html! {
        <>
            if let Some(sum) = inspection.sum.filter(|&sum| sum > inspection.inside + 1e-9) {
                { "All the ways found to build it add up to " }<b>{ scale.write(sum) }</b>{ ". The best way: " }
            }
            { "rule " }<span class="chip context">{ rule }</span>{ " " }<b>{ scale.write(*weight) }</b>
            if let Some((link, score)) = &inspection.link {
                { format!(" {} link ", scale.operator()) }<span class="chip context">{ link }</span>{ " " }<b>{ scale.write(*score) }</b>
            }
            for (child, inside) in &inspection.children {
                { format!(" {} ", scale.operator()) }
                <span class="together">{ chip(store, scene, child) }{ " " }<b>{ scale.write(*inside) }</b></span>
            }
            { " = " }<b>{ scale.write(inspection.inside) }</b>
        </>
    }
}

fn meaning(store: &Store, term: &Term) -> Html {
    let scale = store.link.scale;
    html! {
        <>
            <dt class={term.role.class()}>{ scale.name(&term.name) }</dt>
            <dd>
                { &term.meaning }
                if !term.name.ends_with("estimate") && scale != Scale::Probability && !store.is_staged() {
                    { format!(" A factor of {}.", Scale::Probability.write(term.value)) }
                }
                for part in &term.least_of {
                    <p><b>{ format!("{} {}: ", part.name, scale.write(part.value)) }</b>{ &part.meaning }</p>
                }
            </dd>
        </>
    }
}
