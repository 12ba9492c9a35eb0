//! Turns the shapes of a drawing into SVG.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use chartwalk::draw::{Group, Shape, Target};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::action::Action;

#[derive(Properties, PartialEq)]
struct Props {
    group: Group,
    send: Option<Callback<Action>>,
}

#[component]
fn Kept(props: &Props) -> Html {
    group(&props.group, props.send.as_ref())
}

/// Each [`group`] as a component, so that a step redraws only those that it changes.
pub fn groups(groups: Vec<Group>, send: Option<&Callback<Action>>) -> Html {
    // A group keeps its element, and so the focus, when others come or go before it.
    let (hasher, mut seen) = (BuildHasherDefault::<DefaultHasher>::default(), HashMap::<u64, u64>::new());
    let keyed = groups.into_iter().map(|group| {
        let kind = match &group.target {
            Some((Target::Item(chip), _)) => hasher.hash_one(chip.item),
            Some((Target::Cell(start, end), _)) => hasher.hash_one((start, end)),
            _ => hasher.hash_one(group.class.split(' ').next()),
        };
        let key = kind.wrapping_add(*seen.entry(kind).and_modify(|count| *count += 1).or_default());
        html! { <Kept {key} {group} send={send.cloned()} /> }
    });
    keyed.collect()
}

/// `send` is `None` for a drawing that only shows.
pub fn group(group: &Group, send: Option<&Callback<Action>>) -> Html {
    // With a length of 1, one animation can draw any line from end to end.
    let drawn = group.class.contains("best fresh") || group.class.contains("carries");
    let shapes = group.shapes.iter().map(|each| shape(each, drawn));
    let Some(((target, description), send)) = group.target.clone().zip(send) else {
        return html! { <g class={group.class.clone()} aria-hidden="true">{ for shapes }</g> };
    };
    let item = if let Target::Item(chip) = &target { Some(chip.item) } else { None };
    let tooltip =
        if let Target::Item(chip) = &target { chip.tooltip(&description) } else { description.clone() };
    let hover = |item: Option<_>| {
        send.reform(move |event: PointerEvent| Action::Hover(item.filter(|_| is_mouse(&event))))
    };
    let activate = send.reform(move |()| Action::Activate(target.clone()));
    let onclick = activate.reform(drop::<MouseEvent>);
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            activate.emit(());
        }
    };
    html! {
        <g class={group.class.clone()} role="button" tabindex="-1" aria-label={description}
            {onclick} {onkeydown}
            onpointerenter={item.map(|_| hover(item))} onpointerleave={item.map(|_| hover(None))}>
            <title>{ tooltip }</title>
            { for shapes }
        </g>
    }
}

/// A finger enters an item and never leaves it, so only a mouse hovers.
pub fn is_mouse(event: &PointerEvent) -> bool {
    event.pointer_type() == "mouse"
}

fn shape(shape: &Shape, drawn: bool) -> Html {
    let (tag, attributes, text) = shape.element();
    let mut element = VTag::new(tag);
    for (name, value) in attributes {
        element.add_attribute(name, value);
    }
    if drawn && matches!(shape, Shape::Line(_)) {
        element.add_attribute("pathLength", "1");
    }
    element.add_children(text.map(Html::from));
    element.into()
}
