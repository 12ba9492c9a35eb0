//! How each of the two tries splits a long rule into steps.

use chartwalk::draw::{self, Figure};
use chartwalk::scene;
use chartwalk::text::counted;
use yew::prelude::*;

use crate::action::Action;
use crate::search::action::Edit;
use crate::widgets::canvas::Canvas;
use crate::widgets::menu::{Menu, option};
use crate::widgets::panel::{SceneProps, panel};
use crate::widgets::save::save;

fn tries_of(scene: &scene::Scene) -> Option<&scene::Tries> {
    if let scene::DetailView::Tries(tries) = &scene.detail { Some(tries) } else { None }
}

#[component]
pub fn Tries(SceneProps { store, scene }: &SceneProps) -> Html {
    let draw = use_callback((scene.clone(), store.link.scale), |room, (scene, scale)| {
        let ladders = tries_of(scene)
            .into_iter()
            .flat_map(|tries| ["O-trie", "I-trie"].into_iter().zip(&tries.ladders));
        let figure = |(name, ladder): (_, &scene::Ladder)| {
            Figure::ladder(
                format!("{name}: {} in the grammar", counted(ladder.states, "dotted rule")),
                ladder,
                *scale,
            )
        };
        draw::trees(&ladders.map(figure).collect::<Vec<_>>(), room)
    });
    let tools = html! { if tries_of(scene).is_some() { { save(store, "Encodings", draw.clone()) } } };
    let body = html! {
        if let Some(tries) = tries_of(scene) {
            <p class="lead">
                <Menu label="Rule" value={tries.chosen.to_string()} onchange={store.choose(|rule| Action::ShowRule(rule.parse().ok()))}>
                    { for tries.rules.iter().map(|(number, text)| option(&number.to_string(), text)) }
                </Menu>
                { format!(" Either way, its steps come to {}. ", store.link.scale.write(tries.weight)) }
                { "The O-trie remembers what is to come and pays early; the I-trie remembers what was found and pays last." }
            </p>
            <Canvas label="The steps of the rule" {draw} dispatcher={store.dispatcher.clone()} />
        } else {
            <p class="lead">
                { "No rule of this grammar has more than two children, so both encodings leave it as it is. " }
                <button class="link" onclick={store.send(Edit::Grammar("coordination".into()))}>{ "Try Coordination" }</button>
            </p>
        }
    };
    panel("Encodings", "the parser joins two things at a time, so long rules are split", tools, body)
}
