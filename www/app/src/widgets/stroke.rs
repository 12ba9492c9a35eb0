//! Dragging across the words of a drawing, to ask about them.

use std::rc::Rc;

use chartwalk::draw::Point;
use gloo::events::{EventListener, EventListenerOptions};
use web_sys::Element;
use yew::prelude::*;

use crate::action::Action;
use crate::question::update::Ask;

/// The listeners of a drawing, and the line that shows how far the drag has come.
pub struct Stroke {
    pub start: Callback<PointerEvent>,
    /// It says whether a drag is under way.
    pub extend: Callback<PointerEvent, bool>,
    pub finish: Callback<PointerEvent>,
    pub cancel: Callback<PointerEvent>,
    pub line: Html,
}

/// A row of words, with the word on which the drag began and the one that it has reached.
#[derive(Clone, Copy, PartialEq)]
struct Drag {
    row: usize,
    from: usize,
    to: usize,
}

fn is_on_word(event: &Event) -> bool {
    let target = event.target_dyn_into::<Element>();
    target.and_then(|target| target.closest(".word, .terminal, .leaf").ok()?).is_some()
}

/// `rows` has the places of the words, and `in_drawing` gives that of an event.
#[hook]
pub fn use_stroke(
    scroller: &NodeRef,
    rows: Vec<Vec<Point>>,
    in_drawing: Callback<MouseEvent, Option<Point>>,
    send: &Callback<Action>,
) -> Stroke {
    // A finger on a word must not scroll. The style `touch-action` has no effect inside an SVG.
    use_effect_with(scroller.clone(), |scroller| {
        let listener = scroller.get().map(|scroller| {
            EventListener::new_with_options(
                &scroller,
                "touchmove",
                EventListenerOptions::enable_prevent_default(),
                |event| {
                    if is_on_word(event) {
                        event.prevent_default();
                    }
                },
            )
        });
        || drop(listener)
    });
    let (drag, rows) = (use_state_eq(|| None::<Drag>), Rc::new(rows));
    let ends =
        drag.and_then(|drag| Some([*rows.get(drag.row)?.get(drag.from)?, *rows[drag.row].get(drag.to)?]));
    let nearest = Callback::from(move |(event, only): (PointerEvent, Option<usize>)| {
        let at = in_drawing.emit(event.into())?;
        let places = rows.iter().enumerate().filter(|(row, _)| only.is_none_or(|only| only == *row));
        let places = places.flat_map(|(row, places)| {
            places.iter().enumerate().map(move |(word, place)| (row, word, *place))
        });
        let distance = |place: Point| (place.x - at.x).hypot(place.y - at.y);
        places.min_by(|a, b| distance(a.2).total_cmp(&distance(b.2))).map(|(row, word, _)| (row, word))
    });
    let start = {
        let (drag, nearest) = (drag.clone(), nearest.clone());
        move |event: PointerEvent| {
            let word = if is_on_word(&event) { nearest.emit((event, None)) } else { None };
            drag.set(word.map(|(row, from)| Drag { row, from, to: from }));
        }
    };
    let extend = {
        let drag = drag.clone();
        move |event: PointerEvent| {
            // The button may have been let go outside the drawing.
            let going = drag.filter(|_| event.buttons() == 1);
            drag.set(going.and_then(|old| Some(Drag { to: nearest.emit((event, Some(old.row)))?.1, ..old })));
            going.is_some()
        }
    };
    let finish = {
        let (drag, send) = (drag.clone(), send.clone());
        move |_| {
            if let Some(Drag { from, to, .. }) = drag.filter(|drag| drag.from != drag.to) {
                send.emit(Ask::Words(from.min(to), from.max(to) + 1).into());
            }
            drag.set(None);
        }
    };
    Stroke {
        start: start.into(),
        extend: extend.into(),
        finish: finish.into(),
        cancel: Callback::from(move |_| drag.set(None)),
        line: html! { if let Some([from, to]) = ends.filter(|ends| ends[0] != ends[1]) { <path class="stroke" d={format!("M{from}L{to}")} /> } },
    }
}
