//! Two charts in one: what both have popped, what only one has, and what the best parse needs.

use chartwalk::scene::{self, Share, letter};
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::action::Action;
use crate::search::chart::cell_list;
use crate::search::drawing::{Picture, use_drawing};
use crate::store::Store;
use crate::widgets::canvas::Canvas;
use crate::widgets::menu::{Menu, option};
use crate::widgets::panel::{SceneProps, panel, use_zoom};
use crate::widgets::save::save;

#[component]
pub fn Difference(SceneProps { store, scene }: &SceneProps) -> Html {
    let (zoom, buttons) = use_zoom("difference");
    let draw = use_drawing(store, scene, Picture::Chart, zoom);
    let Some(difference) = scene.difference() else {
        return panel("Difference", "", Html::default(), Html::default());
    };
    let tools = html! { <>{ pairs(store) }{ buttons }{ save(store, "Difference", draw.clone()) }</> };
    let subtitle = if scene.whole {
        "who has popped each item"
    } else {
        "each cell is divided by who has popped its items"
    };
    let body = html! {
        <>
            <Canvas label="The cells of both charts" {draw} dispatcher={store.dispatcher.clone()} />
            if let Some(list) = &scene.open_cell { { cell_list(store, scene, list) } }
        </>
    };
    html! { <>{ panel("Difference", subtitle, tools, body) }{ panel("Items", "popped so far", Html::default(), counts(difference, scene.whole)) }</> }
}

fn pairs(store: &Store) -> Html {
    let lanes = store.link.spec.strategies().count();
    let pairs: Vec<_> = (0..lanes)
        .flat_map(|a| (0..lanes).map(move |b| (a, b)))
        .filter(|&(a, b)| a < b || (a, b) == store.link.pair)
        .collect();
    let name = |(a, b)| format!("{} and {}", letter(a), letter(b));
    let options: Html = pairs.iter().map(|&pair| option(&name(pair), &name(pair))).collect();
    let onchange = store.choose(move |chosen| {
        let (a, b) = pairs.iter().copied().find(|&pair| name(pair) == chosen).unwrap_or((0, 1));
        Action::ShowPair(a, b)
    });
    html! { if lanes > 2 { <Menu label="Difference of" value={name(store.link.pair)} {onchange}>{ options }</Menu> } }
}

fn counts(difference: &scene::Difference, whole: bool) -> Html {
    html! {
        <div class="prose" tabindex="0" role="group" aria-label="The items by who popped them">
            <table>
                <thead>
                    <tr>
                        <th scope="col">{ "Popped by" }</th>
                        <th scope="col">{ "All" }</th>
                        <th scope="col"><span class="chip needed">{ "needed" }</span></th>
                    </tr>
                </thead>
                <tbody>
                    for share in Share::ALL {
                        <tr>
                            <th scope="row"><span class={classes!("chip", share.class(), (!whole).then_some("stripe"))}>{ difference.name(share) }</span></th>
                            <td>{ if share == Share::Neither { "–".into() } else { grouped(difference.all[share as usize]) } }</td>
                            <td>{ grouped(difference.needed[share as usize]) }</td>
                        </tr>
                    }
                </tbody>
            </table>
            <p>{ "A needed item is part of the best parse (of one, if several tie). Every other pop is work that the answer does not use." }</p>
        </div>
    }
}
