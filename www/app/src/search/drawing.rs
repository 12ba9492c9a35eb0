//! The drawings of a search's work, each with its answer marked where that differs from the best parse.

use std::rc::Rc;

use chartwalk::draw::{self, Drawing, Look, Size};
use chartwalk::scene::{CheckedAnswer, Scene};
use yew::prelude::*;

use crate::store::Store;

#[derive(Clone, Copy, PartialEq)]
pub enum Picture {
    Hypergraph,
    Chart,
    /// Only the tiles, the answer and the words.
    PlainChart,
}

/// The best parse, if it is better than the scene's answer.
pub fn better<'a>(store: &'a Store, scene: &Scene) -> Option<&'a CheckedAnswer> {
    let check = store.search.check()?;
    (scene.links().is_none() && check.advantage_over(scene.score?).is_some()).then_some(check)
}

#[hook]
pub fn use_drawing(store: &Store, scene: &Rc<Scene>, picture: Picture, zoom: f64) -> Callback<Size, Drawing> {
    let best = better(store, scene).map(|check| check.forest.clone());
    let spec = &store.link.spec;
    let map = store
        .is_map()
        .then(|| spec.table.clone().filter(|_| spec.strategies().any(|choice| choice.method.takes_table())));
    use_callback(
        (scene.clone(), picture, zoom, store.link.scale, best, map),
        |room, (scene, picture, zoom, scale, best, map)| {
            let look = Look { zoom: *zoom, is_plain: *picture == Picture::PlainChart, best: best.as_deref() };
            let mut drawing = match picture {
                Picture::Hypergraph => {
                    match map.as_ref().and_then(|table| draw::map(scene, room, table.as_deref())) {
                        Some(map) => map.zoomed(*zoom),
                        None => draw::graph(scene, room, look),
                    }
                }
                Picture::Chart | Picture::PlainChart => draw::chart(scene, room, look, *scale),
            };
            // The corner in which a magnified drawing would start is empty.
            let middle_word = drawing.words.first().and_then(|words| words.get(words.len() / 2).copied());
            drawing.focus = drawing.focus.or(middle_word.filter(|_| *zoom > 1.0));
            drawing
        },
    )
}
