//! Shows a drawing in the room that there is, and lets the user pan it and move through its items.

use chartwalk::draw::{Drawing, Point, Size, Target};
use chartwalk::search::Item;
use gloo::utils::{document, document_element};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlCanvasElement, SvgElement};
use yew::prelude::*;

use super::dense::{Viewport, paint};
use super::overview::Overview;
use super::shapes;
use super::stroke::use_stroke;
use crate::action::Action;
use crate::browser::size::{use_narrow, use_size};
use crate::state::State;

/// A press that moves further than this is a drag, not a click.
const DRAG_PIXELS: i32 = 5;

/// How much larger a drawing is on a projector: labels of 24 pixels where all of them fit, and otherwise of at least 18.
const PRESENTED: [f64; 2] = [2.0, 1.65];

/// How near to a spot the pointer has to be.
const REACH_PIXELS: f64 = 8.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub draw: Callback<Size, Drawing>,
    /// Without it the drawing is only a picture.
    #[prop_or_default]
    pub dispatcher: Option<UseReducerDispatcher<State>>,
}

#[component]
pub fn Canvas(Props { label, draw, dispatcher }: &Props) -> Html {
    let (frame, scroller, layer) = (use_node_ref(), use_node_ref(), use_node_ref());
    let is_projected = !use_narrow() && document_element().class_list().contains("presenting");
    let room = use_size(&frame);
    let drawing = room.map(|room| if is_projected { projected(draw, room) } else { draw.emit(room) });
    let Drawing { size, scale, groups, dense, spots, reach, words, focus, .. } = drawing.unwrap_or_default();
    let (room, pixels) = (room.unwrap_or_default(), |length: f64| (length * scale).floor());
    let spare = Point { x: room.width - pixels(size.width), y: room.height - pixels(size.height) };

    // Reading how far it is scrolled makes the browser lay out the page, so only a drawing that can scroll does it.
    let focus = focus
        .filter(|_| spare.x < 0.0 || spare.y < 0.0)
        .map(|focus| Point { x: pixels(focus.x), y: pixels(focus.y) });
    use_effect_with((scroller.clone(), focus), |(scroller, focus)| {
        if let Some((scroller, focus)) = scroller.cast::<Element>().zip(*focus) {
            keep_in_sight(&scroller, focus);
        }
    });
    let viewport = {
        let scroller = scroller.clone();
        move || {
            let scroller = scroller.cast::<Element>().filter(|_| spare.x < 0.0 || spare.y < 0.0);
            let (x, y) = scroller.map_or((0, 0), |scroller| (scroller.scroll_left(), scroller.scroll_top()));
            let corner =
                Point { x: spare.x.max(0.0) / 2.0 - f64::from(x), y: spare.y.max(0.0) / 2.0 - f64::from(y) };
            Viewport { room, corner, scale }
        }
    };
    let has_layer = !dense.dots.is_empty();
    let repaint = use_callback((dense, room, spare, scale), {
        let (layer, viewport) = (layer.clone(), viewport.clone());
        move |(), (dense, ..)| {
            layer.cast::<HtmlCanvasElement>().and_then(|canvas| paint(&canvas, dense, viewport()));
        }
    });
    use_effect_with(repaint.clone(), |repaint| repaint.emit(()));

    let dragged = use_mut_ref(|| 0);
    let send = use_callback(dispatcher.clone(), {
        let dragged = dragged.clone();
        move |action: Action, dispatcher| {
            if !matches!(action, Action::Activate(_)) || dragged.take() <= DRAG_PIXELS {
                dispatcher.as_ref().inspect(|dispatcher| dispatcher.dispatch(action));
            }
        }
    });
    let in_drawing = {
        let frame = frame.clone();
        Callback::from(move |event: MouseEvent| {
            let corner = frame.cast::<Element>()?.get_bounding_client_rect();
            let at = Point {
                x: f64::from(event.client_x()) - corner.left(),
                y: f64::from(event.client_y()) - corner.top(),
            };
            Some(viewport().in_drawing(at))
        })
    };
    let spot_at = {
        let in_drawing = in_drawing.clone();
        Callback::from(move |event: MouseEvent| {
            let at = if spots.is_empty() { None } else { in_drawing.emit(event) };
            nearest(&spots, at?, reach.max(REACH_PIXELS / scale)).cloned()
        })
    };
    let stroke = use_stroke(&scroller, words, in_drawing, &send);
    let hovered = use_mut_ref(|| None);
    let hover = {
        let send = send.clone();
        move |item: Option<Item>| {
            if hovered.replace(item) != item {
                send.emit(Action::Hover(item));
            }
        }
    };
    let onpointermove = {
        let (scroller, spot_at, hover) = (scroller.clone(), spot_at.clone(), hover.clone());
        let extend = stroke.extend.clone();
        move |event: PointerEvent| match scroller.cast::<Element>().filter(|_| shapes::is_mouse(&event)) {
            _ if extend.emit(event.clone()) => {}
            Some(scroller) if event.buttons() == 1 => {
                *dragged.borrow_mut() += event.movement_x().abs() + event.movement_y().abs();
                scroller
                    .scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
            }
            Some(_) if !is_on_button(&event) => {
                dragged.take();
                hover(if let Some(Target::Dot(item)) = spot_at.emit(event.into()) {
                    Some(item)
                } else {
                    None
                });
            }
            _ => drop(dragged.take()),
        }
    };
    let onclick = {
        let send = send.clone();
        move |event: MouseEvent| {
            if let Some(target) =
                Some(event).filter(|event| !is_on_button(event)).and_then(|event| spot_at.emit(event))
            {
                send.emit(Action::Activate(target));
            }
        }
    };
    let is_live = dispatcher.is_some();
    html! {
        <div class="canvas" ref={frame}>
            // Its colour has a transition, so that a change of theme is an event.
            if has_layer { <canvas ref={layer} aria-hidden="true" ontransitionend={repaint.reform(drop)} /> }
            if spare.x < 0.0 || spare.y < 0.0 {
                <Overview scroller={scroller.clone()} {room} whole={Size { width: pixels(size.width), height: pixels(size.height) }} />
            }
            <div class="scroller" ref={scroller} tabindex={is_live.then_some("0")} role={if is_live { "group" } else { "img" }} aria-label={label}
                onpointerdown={stroke.start} onpointerup={stroke.finish} onpointercancel={stroke.cancel} {onpointermove} {onclick} onpointerleave={move |_| hover(None)} onscroll={repaint.reform(drop)}
                onkeydown={|event| { let _ = move_focus(&event); }}>
                <svg class="drawing" width={pixels(size.width).to_string()} height={pixels(size.height).to_string()}
                    viewBox={format!("0 0 {:.1} {:.1}", size.width, size.height)}>
                    { stroke.line }
                    { shapes::groups(groups, is_live.then_some(&send)) }
                </svg>
            </div>
        </div>
    }
}

fn projected(draw: &Callback<Size, Drawing>, room: Size) -> Drawing {
    let enlarged =
        |times: f64| draw.emit(Size { width: room.width / times, height: room.height / times }).zoomed(times);
    let large = enlarged(PRESENTED[0]);
    if large.fits(room) && !large.has_dots && !large.is_turned { large } else { enlarged(PRESENTED[1]) }
}

fn is_on_button(event: &MouseEvent) -> bool {
    event.target_dyn_into::<Element>().and_then(|target| target.closest("[role=button]").ok()?).is_some()
}

fn nearest(spots: &[(Point, Target)], at: Point, reach: f64) -> Option<&Target> {
    let distances = spots.iter().map(|(spot, target)| ((spot.x - at.x).hypot(spot.y - at.y), target));
    distances
        .filter(|(distance, _)| *distance <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, target)| target)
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
