//! The choice of a strategy, in two steps: its family, and then which of that family.

use chartwalk::Strategy;
use chartwalk::internals::{Choice, PARSERS};
use chartwalk::worker::title;
use yew::prelude::*;

use super::action::Edit;
use crate::store::Store;
use crate::widgets::menu::{Menu, option};

const FORMULA: &str = "formula";
/// Each with its name for people, and the strategies that are listed first. Choosing a family chooses the first of those.
const FAMILIES: [(&str, &str, &[&str]); 5] = [
    ("astar", "A*", &["astar:sx", "astar:sx+f", "astar:merged", "astar:null", "astar:true", "lexicalised"]),
    ("fom", "Best-first", &["fom:boundary-trigram", "fom:straight", "fom:normalized"]),
    ("exhaustive", "Exhaustive", &["cky", "stack"]),
    ("other", "Other parsers", &["picky", "beam", "two-stage", "labelled-recall", "bracketed-recall"]),
    (FORMULA, "Your own", &[]),
];

fn family_of(strategy: &str) -> &str {
    match strategy {
        "exact" => "astar",
        "cky" | "stack" => "exhaustive",
        _ if strategy.starts_with("lexicali") => "astar",
        _ if Choice::read(strategy).is_some() => "other",
        _ => strategy.split(':').next().unwrap_or_default(),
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
    let (lane, name) = (*lane, store.link.spec.strategies().nth(*lane).map_or("", String::as_str));
    // The other parsers' settings have menus of their own.
    let current = Choice::read(name).and_then(Result::ok).map_or(name, |choice| choice.kind.name).to_owned();
    let (family, options) =
        (family_of(name).to_owned(), use_memo(current.clone(), |current| options(current)));
    let is_small = !store.is_trained();
    let choose = move |name: &str| match name {
        // A beam that suits a treebank would cut nothing worth seeing.
        "beam" if is_small => Edit::Strategy(lane, "beam:base=0.01".into()),
        _ => Edit::Strategy(lane, name.into()),
    };
    let a_star = crate::link::usual_a_star(&store.link.spec.grammar);
    let choose_family = store.choose(move |family| {
        let first = FAMILIES.iter().find(|each| each.0 == family).and_then(|each| each.2.first());
        first.map_or(Edit::OwnFormula(lane), |first| choose(if family == "astar" { a_star } else { first }))
    });
    html! {
        <div class="strategy">
            <Menu label={&labels.0} value={family.clone()} onchange={choose_family}>{ for FAMILIES.map(|(name, text, _)| option(name, text)) }</Menu>
            if family != FORMULA {
                <Menu label={&labels.1} value={current} onchange={store.choose(move |name| choose(&name))}>{ (*options).clone() }</Menu>
            }
        </div>
    }
}

/// The family of the current strategy, and that too if a link has named one that the catalogue does not list.
fn options(current: &str) -> Html {
    let first = FAMILIES.iter().find(|each| each.0 == family_of(current)).map_or(&[][..], |each| each.2);
    let catalogue =
        Strategy::catalogue().into_iter().map(|strategy| strategy.to_string()).filter(|name| name != "exact");
    let mut more: Vec<String> = catalogue.chain(PARSERS.iter().map(|kind| kind.name.into())).collect();
    more.extend(more.iter().all(|name| name != current).then(|| current.to_owned()));
    more.retain(|name| family_of(name) == family_of(current) && !first.contains(&name.as_str()));
    let entry = |name: &str| {
        let summary = name.parse::<Strategy>().map(|strategy| strategy.summary()).unwrap_or_default();
        option(name, &format!("{summary} ({})", title(name).rsplit(" · ").next().unwrap_or_default()))
    };
    html! {
        <>
            { for first.iter().map(|name| entry(name)) }
            if !more.is_empty() { <optgroup label="More">{ for more.iter().map(|name| entry(name)) }</optgroup> }
        </>
    }
}
