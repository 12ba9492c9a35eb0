//! The outside tree that backs an item's estimate, beside the true one.

use chartwalk::draw::{self, Figure, Scale};
use chartwalk::scene::{Pending, Witnesses};
use yew::prelude::*;

use crate::widgets::canvas::Canvas;
use crate::widgets::chip::chip;
use crate::widgets::panel::{SceneProps, panel, pending, use_zoom};
use crate::widgets::save::save;

/// This estimate imagines nothing, so its tree is drawn only once.
const TRUE: &str = "TRUE";

#[component]
pub fn Witness(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("imagined tree");
    let (scale, is_true) = (store.link.scale, store.link.spec.strategy == "astar:true");
    let draw =
        use_callback((scene.clone(), scale, zoom), |room, (scene, scale, zoom)| match &scene.witness {
            Some(Pending::Ready(witnesses)) => draw::trees(&figures(witnesses, *scale), room).zoomed(*zoom),
            _ => draw::Drawing::default(),
        });
    let tools = html! { <>{ buttons }{ save(store, "Imagined tree", draw.clone()) }</> };
    let body = match (&scene.inspection, &scene.witness) {
        (None, _) => {
            html! { <p class="aside">{ "No item was built, so there is no estimate to explain." }</p> }
        }
        (Some(focus), Some(Pending::Ready(witnesses))) => html! {
            <>
                <p class="lead">{ "Around " }{ chip(store, scene, &focus.chip) }{ ": " }{ comparison(witnesses, scale) }</p>
                <Canvas label="The outside trees" {draw} dispatcher={store.dispatcher.clone()} />
                <p class="key">
                    <span class="chip hole">{ "the item’s place" }</span>
                    if !is_true { <span class="chip invented">{ "invented by the estimate" }</span> }
                    <span class="chip context">{ "the tree around the item" }</span>
                </p>
            </>
        },
        (_, waiting) => pending(store, waiting.as_ref().unwrap_or(&Pending::Busy(0.0))),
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

fn figures(Witnesses { estimate, truth }: &Witnesses, scale: Scale) -> Vec<Figure> {
    let hoped = estimate.iter().filter(|(name, _)| name != TRUE).map(|(name, tree)| {
        Figure::outside(format!("What {name} hopes for: {}", scale.write(tree.score)), tree)
    });
    let real = truth
        .iter()
        .map(|tree| Figure::outside(format!("The real outside score: {}", scale.write(tree.score)), tree));
    hoped.chain(real).collect()
}

fn comparison(Witnesses { estimate, truth }: &Witnesses, scale: Scale) -> String {
    let hope = match estimate {
        Some((name, tree)) => format!("the best that {name} can imagine scores {}.", scale.write(tree.score)),
        None => "no tree backs this priority. Choose an estimate such as SX to see one.".into(),
    };
    match (estimate, truth) {
        (Some((name, _)), Some(real)) if name == TRUE => {
            format!("the best way to complete it into a parse scores {}.", scale.write(real.score))
        }
        (_, None) => format!("{hope} In truth, no parse of this sentence has a place for the item."),
        (Some((_, hoped)), Some(real)) if hoped.score - real.score < 1e-9 => {
            format!("{hope} The real sentence does just as well.")
        }
        (_, Some(real)) => format!("{hope} The real sentence allows {}.", scale.write(real.score)),
    }
}
