//! The choice of a strategy, in two steps: its family, and then which of that family.

use chartwalk::strategy::{Choice, Method, PARSERS};
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

#[derive(Clone, Copy, PartialEq)]
enum Family {
    AStar,
    BestFirst,
    Exhaustive,
    Textbook,
    Other,
    Formula,
}

/// Each with its value in the menu, its name for people, and the strategies that are listed first.
#[rustfmt::skip]
const FAMILIES: [(Family, &str, &str, &[&str]); 6] = [
    (Family::AStar, "astar", "A*", &["astar:sx", "astar:sx+f", "astar:merged", "astar:null", "astar:true", "lexicalised"]),
    (Family::BestFirst, "fom", "Best-first", &["fom:boundary-trigram", "fom:straight", "fom:normalized"]),
    (Family::Exhaustive, "exhaustive", "Exhaustive", &["cky", "stack"]),
    (Family::Textbook, "textbook", "AI course", &["uniform-cost", "greedy", "weighted"]),
    (Family::Other, "other", "Others", &["picky", "beam", "two-stage", "labelled-recall", "bracketed-recall"]),
    (Family::Formula, "formula", "Your own", &[]),
];

fn family_of(choice: &Choice) -> Family {
    match choice.method {
        _ if choice.is_textbook() => Family::Textbook,
        Method::Exact | Method::AStar(_) | Method::Lexicalised { .. } => Family::AStar,
        Method::BestFirst(_) => Family::BestFirst,
        Method::Cky | Method::Stack => Family::Exhaustive,
        Method::Formula(_) | Method::FaultyFormula(_) => Family::Formula,
        _ => Family::Other,
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub lane: usize,
    /// Of the two menus.
    pub labels: (AttrValue, AttrValue),
}

#[component]
pub fn StrategyMenus(Props { store, lane, labels }: &Props) -> Html {
    let lane = *lane;
    let choice = store.link.spec.strategies().nth(lane).unwrap_or(&store.link.spec.strategy);
    // Settings have menus of their own.
    let current = choice.written().map_or_else(|| choice.clone(), |written| Choice::known(written.kind.name));
    let family = family_of(choice);
    let options = use_memo(current.clone(), options);
    let is_small = !store.is_trained();
    let choose = move |name: &str| match Choice::known(name) {
        // A beam that suits a treebank would cut nothing worth seeing.
        Choice { method: Method::Beam(_), .. } if is_small => {
            Edit::Strategy(lane, Choice::known("beam:base=0.01"))
        }
        choice => Edit::Strategy(lane, choice),
    };
    let a_star = crate::link::usual_a_star(&store.link.spec.grammar);
    let choose_family = store.choose(move |value| match FAMILIES.iter().find(|each| each.1 == value) {
        Some((Family::AStar, ..)) => Edit::Strategy(lane, a_star.clone()),
        Some((.., [first, ..])) => choose(first),
        _ => Edit::OwnFormula(lane),
    });
    html! {
        <div class="strategy">
            <Menu label={&labels.0} value={FAMILIES[family as usize].1} onchange={choose_family}>
                { for FAMILIES.map(|(_, value, text, _)| option(value, text)) }
            </Menu>
            if family != Family::Formula {
                <Menu label={&labels.1} value={current.to_string()} onchange={store.choose(move |name| choose(&name))}>
                    { (*options).clone() }
                </Menu>
            }
        </div>
    }
}

/// The family of the current strategy, and that too if a link has named one that the catalogue does not list.
fn options(current: &Choice) -> Html {
    let family = family_of(current);
    let first: Vec<Choice> = FAMILIES[family as usize].3.iter().map(|name| Choice::known(name)).collect();
    let catalogue = Choice::catalogue().filter(|choice| !matches!(choice.method, Method::Exact));
    let mut more: Vec<Choice> =
        catalogue.chain(PARSERS.iter().map(|kind| Choice::known(kind.name))).collect();
    if !more.contains(current) {
        more.push(current.clone());
    }
    more.retain(|choice| family_of(choice) == family && !first.contains(choice));
    let entry = |choice: &Choice| {
        let title = choice.title();
        let short = title.rsplit(" · ").next().unwrap_or_default();
        option(&choice.to_string(), &format!("{short}: {}", choice.summary()))
    };
    html! {
        <>
            { for first.iter().map(entry) }
            if !more.is_empty() { <optgroup label="More">{ for more.iter().map(entry) }</optgroup> }
        </>
    }
}
