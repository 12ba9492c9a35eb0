//! The sentences of an experiment, each of which opens in Explore or Compare.

use chartwalk::eval::experiment::Row;
use chartwalk::sort::Sort;
use chartwalk::text::{counted, grouped};
use yew::prelude::*;

use super::state::{LabAction, Results};
use crate::store::Store;

const LISTED: usize = 300;

fn trouble(row: &Row) -> Option<String> {
    let (failed, stopped) =
        (row.runs.iter().filter(|run| run.failed).count(), row.runs.iter().filter(|run| run.stopped).count());
    let parts = [(failed, "failed"), (stopped, "stopped")].into_iter().filter(|part| part.0 > 0);
    let parts: Vec<String> = parts.map(|(count, what)| format!("{} {what}", counted(count, "run"))).collect();
    if row.runs.is_empty() { Some("no parse".into()) } else { (!parts.is_empty()).then(|| parts.join(", ")) }
}

/// Those with trouble come first.
pub fn sentences(store: &Store, results: &Results) -> Html {
    let rows = results.rows.iter().flatten().filter(|row| row.length > 0);
    let mut rows: Vec<_> = rows.map(|row| (row, trouble(row))).collect();
    rows.arrange_by_key(|(row, trouble)| (trouble.is_none(), row.length));
    html! {
        if !rows.is_empty() {
            <div class="panel">
                <div class="panel-head"><h3>{ "The sentences" }</h3><p>{ "click one to watch it being parsed" }</p></div>
                <ol class="listing sentences" aria-label="The sentences">
                    for (row, trouble) in rows.iter().take(LISTED) {
                        <li>
                            <button onclick={store.send(LabAction::Watch(row.typed.clone()))}>
                                <span>{ &row.words }</span>if let Some(trouble) = trouble { <small class="fails">{ trouble }</small> }
                            </button>
                        </li>
                    }
                    if rows.len() > LISTED { <li>{ format!("And {} more.", grouped(rows.len() - LISTED)) }</li> }
                </ol>
            </div>
        }
    }
}
