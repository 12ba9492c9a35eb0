//! The Lab's workers. Each run gets new ones, and cancelling it ends them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use chartwalk::eval::experiment::BUILT_IN_PATH;
use chartwalk::worker::{LabQuery, Obstacle, Reply, Request, SearchSpec, Trees, Want};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::state::{LabAction, Results};
use crate::browser::connection::{Connection, fetch};
use crate::link::{Link, Source};
use crate::state::State;
use crate::store::Store;

/// Each holds a grammar, its tables and a chart, which can come to several hundred megabytes.
const MOST_WORKERS: u32 = 4;
/// Where `make site TREEBANK=…` puts the treebank.
const SITE_TREEBANK: &str = "corpora/treebank.mrg";

const CRASH: &str = "a worker stopped unexpectedly, perhaps for want of memory; try the quick setting";

struct Pool {
    id: u32,
    dispatcher: UseReducerDispatcher<State>,
    /// `None` once the run is over.
    workers: RefCell<Option<Vec<Connection>>>,
    next_unit: Cell<usize>,
}

#[hook]
pub fn use_pool(store: &Store) {
    let (running, dispatcher) = (store.lab.running().cloned(), store.dispatcher.clone());
    use_effect_with(running.as_ref().map(|results| results.id), move |_| {
        let pool = running.map(|results| {
            let workers = RefCell::new(Some(Vec::new()));
            let pool = Rc::new(Pool { id: results.id, dispatcher, workers, next_unit: Cell::new(0) });
            spawn_local(pool.clone().start(results));
            pool
        });
        move || {
            pool.and_then(|pool| pool.workers.take()).into_iter().flatten().for_each(|worker| worker.close());
        }
    });
}

async fn trees(results: &Results) -> Result<Trees, String> {
    let from_site = async |path: &str| {
        let text = fetch(path).await.and_then(|bytes| chartwalk::decode(&bytes).value);
        let text = text
            .ok_or_else(|| format!("{path} could not be downloaded; check your connection and try again"))?;
        Ok::<_, String>(vec![(path.to_owned(), Arc::from(text))])
    };
    let files = match results.setup.source {
        Source::Sampled => return Ok(Trees::Sampled),
        Source::BuiltIn => return Ok(Trees::Given(from_site(BUILT_IN_PATH).await?)),
        Source::Site => from_site(SITE_TREEBANK).await?,
        Source::Files if results.files.is_empty() => return Err("open or drop a treebank first".into()),
        Source::Files => results.files.to_vec(),
    };
    Ok(if results.setup.whole { Trees::Given(files) } else { Trees::Split(files) })
}

impl Pool {
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it is a count of cores")]
    async fn start(self: Rc<Self>, results: Rc<Results>) {
        let trees = match trees(&results).await {
            Ok(trees) => trees,
            Err(cause) => return self.fail(cause),
        };
        let (grammar, own) = results.grammar.clone();
        let (spec, file) = (SearchSpec { grammar, ..Link::default().spec }, own.and_then(|own| own.text));
        let cores = gloo::utils::window().navigator().hardware_concurrency() as u32;
        for index in 0..cores.clamp(1, MOST_WORKERS) as usize {
            let (on_reply, on_crash) = (self.clone(), self.clone());
            let worker = Connection::new(
                Callback::from(move |(request, reply)| on_reply.receive(index, request, reply)),
                Callback::from(move |()| on_crash.fail(CRASH.into())),
            );
            let Some(()) = self.workers.borrow_mut().as_mut().map(|workers| workers.push(worker.clone()))
            else {
                return;
            };
            let query =
                LabQuery { unit: self.take_unit(), setup: Some((results.setup.plan.clone(), trees.clone())) };
            let want = Want::Lab(Box::new(query));
            worker.send(Request { spec: spec.clone(), want, file: file.clone(), contexts: None });
        }
    }

    fn take_unit(&self) -> usize {
        self.next_unit.replace(self.next_unit.get() + 1)
    }

    fn receive(&self, index: usize, request: Request, reply: Result<Reply, Obstacle>) {
        let measured = match reply {
            Ok(Reply::Measured(measured)) => measured,
            Err(Obstacle::Refused(refusal)) => return self.fail(refusal.message),
            _ => return self.fail("this browser does not have the grammar; choose another".into()),
        };
        let worker = self.workers.borrow().as_ref().and_then(|workers| workers.get(index).cloned());
        if let Some(worker) = worker.filter(|_| self.next_unit.get() < measured.summary.units) {
            let want = Want::Lab(Box::new(LabQuery { unit: self.take_unit(), setup: None }));
            worker.send(Request { spec: request.spec, want, file: None, contexts: None });
        }
        self.dispatcher.dispatch(LabAction::Measured(self.id, measured).into());
    }

    fn fail(&self, cause: String) {
        self.dispatcher.dispatch(LabAction::Failed(self.id, cause).into());
    }
}
