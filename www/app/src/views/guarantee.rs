//! Whether the strategy promises the best parse, and at the end whether it delivered one.

use chartwalk::Status;
use chartwalk::scene::{Progress, Report, Scene};
use yew::prelude::*;

use crate::store::Store;

pub fn guarantee(store: &Store) -> Html {
    let strategy = &store.link.job.strategy;
    let exact = store.link.job.strategy().is_ok_and(|strategy| strategy.is_exact());
    let promise = match strategy.as_str() {
        _ if !exact && !store.link.job.is_figure() => "without reopening it may miss the best",
        _ if !exact && store.link.job.stop != "first" => "it may stop before the best parse",
        _ if !exact => "the first parse may not be the best",
        _ if strategy.starts_with("astar:") || strategy == "exact" => "the first parse is the best",
        _ => "it builds everything, then picks",
    };
    let ended = store
        .run
        .current()
        .zip(store.run.report.as_deref())
        .and_then(|(scene, report)| verdict(scene, report));
    let (kept, text) = ended.unwrap_or((true, promise.into()));
    let (class, title) = match (exact, kept) {
        (true, true) => ("exact", "✓ Exact"),
        (false, true) => ("inexact", "≈ Not exact"),
        (true, false) => ("missed", "✗ No guarantee"),
        (false, false) => ("missed", "✗ Not exact"),
    };
    html! { <p class={classes!("guarantee", class)}><strong>{ title }</strong>{ " " }<span>{ text }</span></p> }
}

/// At the last step: whether all is well, and what the check found.
fn verdict(scene: &Scene, report: &Report) -> Option<(bool, String)> {
    Some(match (scene.ending?, &report.check, scene.score) {
        (Status::Limit, ..) => (false, "the search stopped at its limit".into()),
        (_, None, _) if report.progress == Progress::Checking => {
            (true, "checking against the best parse…".into())
        }
        (_, None, _) => (true, "too large to check the answer".into()),
        (_, Some(check), None) if check.score.is_none() => (true, "checked: there is no parse".into()),
        (_, Some(_), None) => (false, "it missed a parse".into()),
        (_, Some(check), Some(score)) => match check.advantage_over(score) {
            Some(times) => (false, format!("the best parse is {}× as probable", ratio(times))),
            None if report.setup.exact => (true, "checked: this is the best parse".into()),
            None => (true, "but this time it found the best".into()),
        },
    })
}

pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..1.1 => format!("{ratio:.3}"),
        ..100.0 => format!("{ratio:.1}"),
        ..1e6 => format!("{ratio:.0}"),
        _ => format!("{ratio:.0e}"),
    }
}
