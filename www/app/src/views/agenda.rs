//! The agenda: the waiting items, each with a bar that is split into the terms of its priority.

use chartwalk::scene::{Histogram, Role, Row, Scale, Scene, Term, counted, grouped};
use yew::prelude::*;

use super::chip::chip;
use super::panel::panel;
use crate::store::Store;

pub fn role_class(role: Role) -> &'static str {
    match role {
        Role::Inside => "inside",
        Role::Outside => "outside",
        Role::Length => "length",
    }
}

pub fn agenda(store: &Store, scene: &Scene) -> Html {
    let agenda = &scene.agenda;
    let scored = store.run.report.as_ref().is_none_or(|report| report.timeline.scored);
    let axis = Axis::over(&agenda.head);
    let body = html! {
        <>
            { key(&agenda.head) }
            <div class="queue" tabindex="0" role="group" aria-label="The waiting items">
                if agenda.waiting == 0 { <p class="aside">{ "Nothing is waiting." }</p> }
                <ol>{ for agenda.head.iter().enumerate().map(|(place, each)| row(store, scene, each, place, axis)) }</ol>
                if agenda.hidden > 0 { <p class="aside">{ format!("{} hidden", counted(agenda.hidden, "dotted rule")) }</p> }
            </div>
            if let Some(rest) = &agenda.rest { { histogram(rest, scored.then_some(store.link.scale)) } }
        </>
    };
    panel("Agenda", &format!("{} waiting, next on top", grouped(agenda.waiting)), Html::default(), body)
}

/// A second term of the same kind has the same colour, with its pattern mirrored.
fn swatch(terms: &[Term], index: usize) -> Classes {
    let second = terms[..index].iter().any(|earlier| earlier.role == terms[index].role);
    classes!("swatch", role_class(terms[index].role), second.then_some("second"))
}

fn key(rows: &[Row]) -> Html {
    let terms = rows.iter().map(|row| &row.terms[..]).max_by_key(|terms| terms.len()).unwrap_or_default();
    html! {
        if !terms.is_empty() {
            <p class="key">
                for (index, term) in terms.iter().enumerate() { <span><i class={swatch(terms, index)} />{ &term.name }</span> }
                <span class="hint">{ if terms.len() > 2 { "tick: the sum" } else { "shorter is better" } }</span>
            </p>
        }
    }
}

fn row(store: &Store, scene: &Scene, row: &Row, place: usize, axis: Axis) -> Html {
    let before =
        store.run.came_from.as_ref().and_then(|items| items.iter().position(|&item| item == row.chip.item));
    let style = before.map(|before| format!("--from: {before}; --to: {place}"));
    html! {
        <li class={classes!(before.is_none().then_some("new"), row.raised.then_some("raised"))}
            title={row.raised.then_some("This pop raised its priority")} {style} value={row.rank.to_string()}>
            <span class="what">{ chip(store, scene, &row.chip) }</span>
            if row.terms.is_empty() {
                <span class="score">{ format!("#{}", grouped(row.rank)) }</span>
            } else {
                { bar(&row.terms, axis) }
                <span class="score">{ store.link.scale.write(row.priority) }</span>
            }
        </li>
    }
}

/// The range of costs that the bars share.
#[derive(Clone, Copy)]
struct Axis {
    least: f64,
    most: f64,
}

/// An infinite cost is left out here, and drawn to the end of the axis.
fn costs(terms: &[Term]) -> f64 {
    terms.iter().map(|term| -term.value).filter(|cost| cost.is_finite() && *cost > 0.0).sum()
}

impl Axis {
    fn over(rows: &[Row]) -> Self {
        let least = rows.iter().map(|row| -row.priority).fold(0.0, f64::min);
        Self { least, most: rows.iter().map(|row| costs(&row.terms)).fold(1e-9, f64::max) }
    }

    fn style(self, from: f64, to: f64) -> String {
        let percent = |cost: f64| 100.0 * cost / (self.most - self.least);
        let (from, to) = (from.min(self.most), to.min(self.most));
        format!("left: {:.1}%; width: {:.1}%", percent(from - self.least), percent(to - from))
    }
}

/// Terms that lower the priority run to the right. Those that raise it run back, underneath.
fn bar(terms: &[Term], axis: Axis) -> Html {
    let (mut right, mut back) = (0.0, costs(terms));
    let pieces = terms.iter().enumerate().map(|(index, term)| {
        let credit = term.value > 0.0;
        let edge = if credit { &mut back } else { &mut right };
        let from = std::mem::replace(edge, *edge - term.value);
        let style = axis.style(from.min(*edge), from.max(*edge));
        html! { <i class={classes!(swatch(terms, index), credit.then_some("credit"))} {style} /> }
    });
    let pieces: Html = pieces.collect();
    let net = -terms.iter().map(|term| term.value).sum::<f64>();
    let two_way = terms.iter().any(|term| term.value > 0.0);
    html! {
        <span class={classes!("bar", two_way.then_some("two-way"))} aria-hidden="true">
            { pieces }<i class="tick" style={axis.style(net, net)} />
        </span>
    }
}

/// `scale` is `None` if priorities are only places in an order.
fn histogram(rest: &Histogram, scale: Option<Scale>) -> Html {
    let tallest = rest.counts.iter().copied().max().unwrap_or(1) as f64;
    let end = |priority, word: &str| scale.map_or(word.to_owned(), |scale| scale.write(priority));
    html! {
        <figure class="histogram">
            <div aria-hidden="true">
                for &count in &rest.counts {
                    <i class={(count == 0).then_some("none")} title={counted(count, "item")}
                        style={format!("height: {:.0}%", 100.0 * count as f64 / tallest)} />
                }
            </div>
            <figcaption>
                <span>{ end(rest.best, "sooner") }</span>
                <span>{ format!("the other {}, by priority", grouped(rest.counts.iter().sum())) }</span>
                <span>{ end(rest.worst, "later") }</span>
            </figcaption>
        </figure>
    }
}
