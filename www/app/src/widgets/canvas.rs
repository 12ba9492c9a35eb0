//! Shows a drawing in the room that there is, and lets the user pan it and move through its items.

use chartwalk::draw::{Drawing, Point, Size};
use gloo::utils::{document, document_element};
use wasm_bindgen::JsCast;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

use super::shapes;
use crate::action::Action;
use crate::browser::size::use_size;
use crate::state::State;

/// A press that moves further than this is a drag, not a click.
const DRAG_PIXELS: i32 = 5;

/// How much larger a drawing is in presenter mode.
const PRESENTED: f64 = 1.35;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub draw: Callback<Size, Drawing>,
    pub dispatcher: UseReducerDispatcher<State>,
}

#[component]
pub fn Canvas(Props { label, draw, dispatcher }: &Props) -> Html {
    let (frame, scroller) = (use_node_ref(), use_node_ref());
    let larger = if document_element().class_list().contains("presenting") { PRESENTED } else { 1.0 };
    let within = |room: Size| {
        draw.emit(Size { width: room.width / larger, height: room.height / larger }).zoomed(larger)
    };
    let drawing = use_size(&frame).map(within).unwrap_or_default();
    let scale = drawing.scale;
    let pixels = |length: f64| (length * scale).floor();
    let focus = drawing.focus.map(|focus| Point { x: pixels(focus.x), y: pixels(focus.y) });
    use_effect_with((scroller.clone(), focus), |(scroller, focus)| {
        if let Some((scroller, focus)) = scroller.cast::<Element>().zip(*focus) {
            keep_in_sight(&scroller, focus);
        }
    });

    let dragged = use_mut_ref(|| 0);
    let onpointermove = {
        let (scroller, dragged) = (scroller.clone(), dragged.clone());
        move |event: PointerEvent| {
            let scroller =
                scroller.cast::<Element>().filter(|_| shapes::is_mouse(&event) && event.buttons() == 1);
            let Some(scroller) = scroller else { return *dragged.borrow_mut() = 0 };
            *dragged.borrow_mut() += event.movement_x().abs() + event.movement_y().abs();
            scroller.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
        }
    };
    let send = use_callback(dispatcher.clone(), move |action: Action, dispatcher| {
        if !matches!(action, Action::Activate(_)) || dragged.take() <= DRAG_PIXELS {
            dispatcher.dispatch(action);
        }
    });
    let Size { width, height } = drawing.size;
    html! {
        <div class="canvas" ref={frame}>
            <div class="scroller" ref={scroller} tabindex="0" role="group" aria-label={label} {onpointermove}
                onkeydown={|event| { let _ = move_focus(&event); }}>
                <svg class="drawing" width={pixels(width).to_string()} height={pixels(height).to_string()}
                    viewBox={format!("0 0 {width:.1} {height:.1}")}>
                    { shapes::groups(drawing.groups, Some(&send)) }
                </svg>
            </div>
        </div>
    }
}

fn keep_in_sight(scroller: &Element, point: Point) {
    let scrolled = |wanted: f64, offset: i32, length: i32| {
        let (offset, length) = (f64::from(offset), f64::from(length));
        if (offset + 12.0..offset + length - 12.0).contains(&wanted) { offset } else { wanted - length / 2.0 }
    };
    scroller.scroll_to_with_x_and_y(
        scrolled(point.x, scroller.scroll_left(), scroller.client_width()),
        scrolled(point.y, scroller.scroll_top(), scroller.client_height()),
    );
}

/// A drawing is one stop for Tab. Inside it, ↑ and ↓ go from item to item.
fn move_focus(event: &KeyboardEvent) -> Option<()> {
    let forward = ["ArrowDown", "ArrowUp"].iter().position(|key| *key == event.key())? == 1;
    let active = document().active_element()?;
    let items = active.closest(".scroller").ok()??.query_selector_all("[role=button]").ok()?;
    let count = Some(items.length()).filter(|&count| count > 0)?;
    let current = (0..count).find(|&index| active.is_same_node(items.get(index).as_ref()));
    let next = current.map_or(0, |index| (index + if forward { 1 } else { count - 1 }) % count);
    event.prevent_default();
    items.get(next)?.dyn_into::<SvgElement>().ok()?.focus().ok()
}
