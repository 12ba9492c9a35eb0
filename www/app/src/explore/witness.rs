//! The outside tree that backs an item's estimate, beside the true one.

use chartwalk::draw::{self, Figure, Scale};
use chartwalk::scene::{DetailView, Pending, Witnesses};
use chartwalk::strategy::Method;
use yew::prelude::*;

use crate::widgets::canvas::Canvas;
use crate::widgets::chip::chip;
use crate::widgets::panel::{SceneProps, panel, pending, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Witness(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("imagined tree");
    let scale = store.link.scale;
    let is_true =
        matches!(store.link.spec.method(), Method::AStar(kinds) if kinds.iter().any(|kind| kind.is_truth()));
    let shown = (scene.clone(), scale, zoom, is_true, store.is_quizzing());
    let draw = use_callback(shown, |room, (scene, scale, zoom, is_true, is_quiz)| match &scene.detail {
        DetailView::Witness(Pending::Ready(witnesses)) => {
            draw::trees(&figures(witnesses, *is_true, *is_quiz, *scale), room).zoomed(*zoom)
        }
        _ => draw::Drawing::default(),
    });
    let tools = html! { <>{ buttons }{ save(store, "Imagined tree", draw.clone()) }</> };
    let body = match (&scene.inspection, &scene.detail) {
        (None, _) => {
            html! { <p class="aside">{ "No item was built, so there is no estimate to explain." }</p> }
        }
        (Some(focus), DetailView::Witness(Pending::Ready(witnesses))) => html! {
            <>
                if !store.is_quizzing() { <p class="lead">{ "Around " }{ chip(store, scene, &focus.chip) }{ ": " }{ comparison(witnesses, is_true, scale) }</p> }
                <Canvas label="The outside trees" {draw} dispatcher={store.dispatcher.clone()} />
                <p class="key">
                    <span class="chip hole">{ "the item’s place" }</span>
                    if !is_true { <span class="chip invented">{ "invented by the estimate" }</span> }
                    <span class="chip context">{ "the tree around the item" }</span>
                </p>
            </>
        },
        (_, DetailView::Witness(waiting)) => pending(store, waiting),
        _ => pending(store, &Pending::<()>::Busy(0.0)),
    };
    if is_true {
        return panel("Outside tree", "the rest of a parse, around the item", tools, body);
    }
    panel(
        "Imagined tree",
        "an estimate is the score of the best tree that it can imagine around the item",
        tools,
        body,
    )
}

fn figures(
    Witnesses { estimate, truth }: &Witnesses,
    is_true: bool,
    is_quiz: bool,
    scale: Scale,
) -> Vec<Figure> {
    // TRUE imagines nothing, so its tree is drawn only once.
    let hoped = if is_true { None } else { estimate.as_ref() };
    let hoped = hoped.into_iter().map(|(name, tree)| {
        Figure::outside(format!("What {name} hopes for: {}", scale.write(tree.score)), tree, None)
    });
    let real = truth.iter().map(|tree| {
        let score = if is_quiz { "?".into() } else { scale.write(tree.score) };
        Figure::outside(format!("The real outside score: {score}"), tree, is_true.then_some(scale))
    });
    hoped.chain(real).collect()
}

fn comparison(Witnesses { estimate, truth }: &Witnesses, is_true: bool, scale: Scale) -> String {
    let hope = match estimate {
        Some((name, tree)) => format!("the best that {name} can imagine scores {}.", scale.write(tree.score)),
        None => "no tree backs this priority. Choose an estimate such as SX to see one.".into(),
    };
    match (estimate, truth) {
        (_, Some(real)) if is_true => {
            format!("the best way to complete it into a parse scores {}.", scale.write(real.score))
        }
        (_, None) => format!("{hope} In truth, no parse of this sentence has a place for the item."),
        (Some((_, hoped)), Some(real)) if hoped.score - real.score < 1e-9 => {
            format!("{hope} The real sentence does just as well.")
        }
        (_, Some(real)) => format!("{hope} The real sentence allows {}.", scale.write(real.score)),
    }
}
