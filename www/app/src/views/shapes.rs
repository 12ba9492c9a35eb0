//! Turns the shapes of a drawing into SVG.

use chartwalk::scene::draw::{Anchor, Group, Shape, Target, Text};
use yew::prelude::*;

use crate::action::Action;

fn number(value: f64) -> String {
    format!("{value:.1}")
}

/// `send` is `None` for a drawing that only shows.
pub fn group(group: &Group, send: Option<&Callback<Action>>) -> Html {
    // With a length of 1, one animation can draw any line from end to end.
    let drawn = group.class.contains("best fresh") || group.class.contains("carries");
    let shapes = group.shapes.iter().map(|each| shape(each, drawn));
    let Some(((target, description), send)) = group.target.clone().zip(send) else {
        return html! { <g class={group.class.clone()} aria-hidden="true">{ for shapes }</g> };
    };
    let item = if let Target::Item(item) = target { Some(item) } else { None };
    let hover = |item: Option<_>| {
        send.reform(move |event: PointerEvent| Action::Hover(item.filter(|_| is_mouse(&event))))
    };
    let activate = send.reform(move |()| Action::Activate(target));
    let onclick = activate.reform(drop::<MouseEvent>);
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            activate.emit(());
        }
    };
    html! {
        <g class={group.class.clone()} role="button" tabindex="-1" aria-label={description.clone()}
            {onclick} {onkeydown}
            onpointerenter={item.map(|_| hover(item))} onpointerleave={item.map(|_| hover(None))}>
            <title>{ description }</title>
            { for shapes }
        </g>
    }
}

/// A finger enters an item and never leaves it, so only a mouse hovers.
pub fn is_mouse(event: &PointerEvent) -> bool {
    event.pointer_type() == "mouse"
}

fn shape(shape: &Shape, drawn: bool) -> Html {
    match shape {
        Shape::Box { centre, size, radius } => html! {
            <rect x={number(centre.x - size.width / 2.0)} y={number(centre.y - size.height / 2.0)}
                width={number(size.width)} height={number(size.height)} rx={number(*radius)} />
        },
        Shape::Line(path) => {
            html! { <path class="line" d={path.clone()} pathLength={drawn.then_some("1")} /> }
        }
        Shape::Fill(path) => html! { <path class="fill" d={path.clone()} /> },
        Shape::Text(Text { text, at, size, anchor, angle, squeeze }) => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            html! {
                <text x={number(at.x)} y={number(at.y)} dy="0.36em" font-size={number(*size)} text-anchor={anchor}
                    transform={(*angle != 0.0).then(|| format!("rotate({angle} {at})"))}
                    textLength={squeeze.map(number)} lengthAdjust={squeeze.map(|_| "spacingAndGlyphs")}>{ text }</text>
            }
        }
    }
}
