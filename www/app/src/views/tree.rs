//! The answer as a tree, beside the best parse where they differ.

use chartwalk::Status;
use chartwalk::scene::draw::{self, Figure};
use chartwalk::scene::{Check, Scale, Scene};
use yew::prelude::*;

use super::canvas::Canvas;
use super::panel::{SceneProps, panel, use_zoom};

#[component]
pub fn Tree(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("tree");
    let check =
        store.run.report.as_ref().and_then(|report| report.check.clone()).filter(|_| scene.ending.is_some());
    let compared = figures(scene, check.as_ref(), store.link.scale).len() > 1;
    let draw =
        use_callback((scene.clone(), check, store.link.scale, zoom), |room, (scene, check, scale, zoom)| {
            draw::trees(&figures(scene, check.as_ref(), *scale), room).zoomed(*zoom)
        });
    let body = html! {
        <>
            <Canvas label="The nodes of the tree" {draw} dispatcher={store.dispatcher.clone()} />
            <p class="key">
                { super::chip::key() }
                if compared { <span class="chip differs">{ "only in this tree" }</span> }
            </p>
        </>
    };
    let subtitle = if compared {
        "the parse found, and then the best parse"
    } else {
        "the parse in the grammar’s own symbols"
    };
    panel("Tree", subtitle, buttons, body)
}

fn figures(scene: &Scene, check: Option<&Check>, scale: Scale) -> Vec<Figure> {
    let found = |title: String| Figure::parse(title, scene, &scene.forest, None);
    match (scene.score, check) {
        (Some(score), Some(check)) => match check.score.filter(|_| check.advantage_over(score).is_some()) {
            Some(best) => vec![
                Figure::parse(
                    format!("1. The parse found: {}", scale.write(score)),
                    scene,
                    &scene.forest,
                    Some(&check.forest),
                ),
                Figure::parse(
                    format!("2. The best parse: {}", scale.write(best)),
                    scene,
                    &check.forest,
                    Some(&scene.forest),
                ),
            ],
            None => vec![found(format!("The parse found is the best: {}", scale.write(score)))],
        },
        (Some(score), None) => vec![found(format!("The parse found: {}", scale.write(score)))],
        (None, Some(check)) if scene.ending == Some(Status::NoParse) => {
            vec![Figure::parse("No parse. These are the largest pieces.".into(), scene, &check.forest, None)]
        }
        (None, _) => vec![found("No parse yet. The largest finished pieces:".into())],
    }
}
