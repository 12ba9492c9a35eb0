//! The Lab: an experiment over a corpus, with its results as they come in.

use chartwalk::eval::experiment::{Experiment, Sheet, Summary};
use chartwalk::text::grouped;
use yew::prelude::*;

use super::state::LabAction;
use super::{choices, plot, sentences, table};
use crate::store::{Props, Store};

/// Each experiment's answer on the test part of MASC, as `make results` writes it.
const FINDINGS: &str = "corpora/findings.txt";

#[component]
pub fn LabPage(Props { store }: &Props) -> Html {
    let (plan, results) = (&store.setup().plan, store.results());
    let sheet = use_memo((plan.clone(), results.map(|results| (results.id, results.done()))), |_| {
        results.map_or_else(|| plan.sheet(&Summary::default(), &[]), |results| results.sheet())
    });
    let (about, has_rows) = (plan.experiment.about(), results.is_some_and(|results| results.done() > 0));
    let tables = sheet.tables.iter().filter(|_| has_rows);
    let is_complete = results.is_some_and(|results| results.done() == results.rows.len());
    let file = format!("{}{}", about.name, if is_complete { "" } else { "-partial" });
    let findings =
        choices::use_site_file(FINDINGS).filter(|_| plan.experiment != Experiment::Free).unwrap_or_default();
    let found = findings.lines().find_map(|line| line.strip_prefix(about.name)?.strip_prefix(": "));
    let mut plots = sheet.plots.iter().zip(1..).map(|(each, number)| {
        html! { <plot::Figure key={format!("{}-{number}", about.name)} plot={each.clone()} name={format!("{file}-{number}")} /> }
    });
    html! {
        <div class="lab">
            <section class="panel choices" aria-label="Experiment">
                <choices::Choices {store} />
                { progress(store) }
            </section>
            <section class="findings" aria-label="Results" aria-busy={results.is_some_and(|results| results.running).to_string()}>
                <div class="panel">
                    <h2>{ about.title }</h2>
                    <p>{ about.question }</p>
                    if !sheet.answer.is_empty() {
                        <p class="answer"><strong>{ if is_complete { "The answer on the sentences that you chose. " } else { "So far. " } }</strong>{ &sheet.answer }</p>
                    }
                    if let Some(results) = results.filter(|_| has_rows) { <p class="aside">{ &results.setting }</p> }
                    if let Some(found) = found {
                        <p class={if has_rows { "aside" } else { "answer" }}>
                            <strong>{ "The answer on real sentences, from the MASC treebank (a collection of parsed English). " }</strong>{ found }
                        </p>
                    }
                    if !has_rows && found.is_some() {
                        <figure class="recorded">
                            <figcaption>{ "Recorded earlier, on the test part of that treebank. It is not a run in this browser." }</figcaption>
                            <div tabindex="0" role="group" aria-label="The recorded plot">
                                <img src={format!("corpora/{}-1.svg", about.name)} alt="A plot of the answer above" />
                            </div>
                        </figure>
                    }
                    if !has_rows { <p>{ "Press Run to measure it yourself. The plots and tables then fill in here, beside the paper’s own numbers." }</p> }
                </div>
                if has_rows {
                    <div class="plots">{ for plots.next() }</div>
                    if !sheet.claims.is_empty() {
                        <div class="panel"><h3>{ Sheet::CLAIMS }</h3>{ claims(&sheet) }<p class="aside">{ table::INTERVALS }</p></div>
                    }
                }
                <details class="panel" open={has_rows || found.is_none()}>
                    <summary><h3>{ Sheet::METHOD }</h3></summary>
                    <ul class="method">for note in &sheet.notes { <li>{ note }</li> }</ul>
                </details>
                { for tables.map(|each| table::panel(each, &file)) }
                if has_rows && sheet.plots.len() > 1 { <div class="plots">{ for plots }</div> }
                if let Some(results) = results.filter(|results| !results.running) { { sentences::sentences(store, results) } }
            </section>
        </div>
    }
}

fn progress(store: &Store) -> Html {
    let results = store.results();
    let (done, all) = results.map_or((0, 0), |results| (results.done(), results.rows.len()));
    let running = results.is_some_and(|results| results.running);
    let state = match results {
        None => String::new(),
        Some(results) if results.failure.is_some() && all == 0 => String::new(),
        Some(_) if !running && all == 0 => "Stopped before it began.".into(),
        Some(_) if running && all == 0 => "Loading…".into(),
        Some(_) if running => format!("{} of {}", grouped(done), grouped(all)),
        Some(_) if all > 0 && done == all => format!("Done: all {}.", grouped(all)),
        Some(_) => format!("Stopped after {} of {}.", grouped(done), grouped(all)),
    };
    let other = store.lab.running().filter(|_| !running);
    html! {
        <>
            <p class="run">
                <button class="primary" aria-disabled={(!running && (other.is_some() || store.has_faulty_strategies())).to_string()} onclick={store.send(if running { LabAction::Cancel } else { LabAction::Run })}>
                    { if running { "Cancel" } else { "Run" } }
                </button>
                if running { <progress aria-label="Progress" value={(all > 0).then(|| done.to_string())} max={all.max(1).to_string()} /> }
                <span role="status" aria-live={if running { "off" } else { "polite" }}>{ state }</span>
            </p>
            if let Some(other) = other {
                <p>
                    { format!("“{}” is still running, with other choices. ", other.setup.plan.experiment.about().title) }
                    <button class="link" onclick={store.send(LabAction::ShowRunning)}>{ "Show it" }</button>{ " or " }
                    <button class="link" onclick={store.send(LabAction::Cancel)}>{ "stop it" }</button>{ "." }
                </p>
            }
            if let Some(cause) = results.and_then(|results| results.failure.as_ref()) {
                <p class="fails" role="alert">{ format!("It could not run: {}.", cause.trim_end_matches('.')) }</p>
            }
        </>
    }
}

fn claims(sheet: &Sheet) -> Html {
    html! {
        <ul class="claims">
            for claim in &sheet.claims {
                <li>
                    <strong class={claim.holds.map(|holds| if holds { "holds" } else { "fails" })}>{ claim.verdict() }</strong>
                    <span>{ &claim.text }if let Some(evidence) = claim.evidence() { { " " }<span class="aside">{ evidence }</span> }</span>
                </li>
            }
        </ul>
    }
}
