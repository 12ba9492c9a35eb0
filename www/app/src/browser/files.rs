//! Files that are chosen, dropped or pasted, and files that are handed to the user.

use std::sync::Arc;

use chartwalk::Severity;
use chartwalk::treebank::is_treebank;
use chartwalk::worker::PAGE_BYTES;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, Element, File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::action::Action;
use crate::backup::Backup;
use crate::grammar::state::GrammarAction;
use crate::state::{Export, State};
use crate::store::Store;
use chartwalk::model::is_model;

#[wasm_bindgen(raw_module = "../save.js")]
extern "C" {
    #[wasm_bindgen(js_name = saveText)]
    pub fn save_text(name: &str, text: &str);
    #[wasm_bindgen(js_name = savePng)]
    pub fn save_png(name: &str, svg: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = saveSlides)]
    fn save_slides(stem: &str, slides: Vec<String>, is_animated: bool) -> js_sys::Promise;
}

type Dispatcher = UseReducerDispatcher<State>;

#[hook]
pub fn use_files(store: &Store) {
    let dispatcher = store.dispatcher.clone();
    use_effect_with(store.export.clone(), move |export| match export {
        Export::Ready(name, text) => {
            save_text(name, text);
            dispatcher.dispatch(Action::AskForText(None));
        }
        Export::Slides(deck) if deck.next.is_none() => {
            let slides = deck.slides.iter().map(ToString::to_string).collect();
            let saving = JsFuture::from(save_slides("chartwalk-slides", slides, deck.is_animated));
            spawn_local(async move {
                if saving.await.is_err() {
                    dispatcher.dispatch(Action::Dialog(None));
                    let notice =
                        "The slides could not be saved. Check your connection, or try fewer of them.";
                    dispatcher.dispatch(Action::Notify(Some(notice.into())));
                }
                dispatcher.dispatch(Action::AskForText(None));
            });
        }
        _ => {}
    });
    let dispatcher = store.dispatcher.clone();
    use_effect_with((), move |()| {
        let listeners = ["dragover", "drop", "paste"].map(|kind| {
            let (dispatcher, options) = (dispatcher.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&document(), kind, options, move |event| {
                if take(event, &dispatcher).is_some() {
                    event.prevent_default();
                }
            })
        });
        move || drop(listeners)
    });
}

/// Takes files that are dropped on any page, and text that is pasted on the Grammar page outside a text box.
fn take(event: &Event, dispatcher: &Dispatcher) -> Option<()> {
    if let Some(drag) = event.dyn_ref::<DragEvent>() {
        let carried = drag.data_transfer().filter(|carried| carried.types().includes(&"Files".into(), 0))?;
        return carried.files().map(|files| open(listed(&files), dispatcher));
    }
    let in_box =
        event.target()?.dyn_into::<Element>().ok()?.closest("input, textarea, .cm-editor").ok()?.is_some();
    document().query_selector(".workshop").ok()?.filter(|_| !in_box && !event.default_prevented())?;
    let text = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()?;
    (!text.trim().is_empty()).then(|| paste(&text, dispatcher))
}

/// Whether pasted text is no part of a grammar, and so is opened as a file even from the editor.
pub fn is_whole_file(text: &str) -> bool {
    is_model(text)
        || Backup::recognises(text)
        || (is_treebank(text) && ["))", "]]"].iter().any(|end| text.contains(end)))
}

pub fn paste(text: &str, dispatcher: &Dispatcher) {
    let mut remarks = Vec::new();
    let file = if text.len() > PAGE_BYTES {
        remarks.push(too_large());
        None
    } else {
        decode("Pasted text", text.as_bytes(), &mut remarks)
    };
    dispatcher.dispatch(GrammarAction::Open(file.into_iter().collect(), remarks).into());
}

fn too_large() -> String {
    format!(
        "That is over the limit of {} MB for all that is opened at once. The command takes more.",
        PAGE_BYTES >> 20
    )
}

/// A listener for a file input.
pub fn chooser(dispatcher: &Dispatcher) -> Callback<Event> {
    let dispatcher = dispatcher.clone();
    Callback::from(move |event: Event| open(chosen(&event), &dispatcher))
}

/// A listener for a file input, which passes on the text of one file.
pub fn text_chooser(dispatcher: &Dispatcher, take: fn(String) -> Action) -> Callback<Event> {
    let dispatcher = dispatcher.clone();
    Callback::from(move |event: Event| {
        let (files, dispatcher) = (chosen(&event), dispatcher.clone());
        spawn_local(async move {
            let (mut texts, mut remarks) = read(files).await;
            texts.pop().inspect(|(_, text)| dispatcher.dispatch(take(text.to_string())));
            remarks.pop().inspect(|remark| dispatcher.dispatch(Action::Notify(Some(remark.clone()))));
        });
    })
}

fn chosen(event: &Event) -> Vec<File> {
    let input = event.target_unchecked_into::<HtmlInputElement>();
    let files = input.files().as_ref().map(listed).unwrap_or_default();
    // So that the same file can be opened again once it has been changed.
    input.set_value("");
    files
}

fn listed(list: &FileList) -> Vec<File> {
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

fn open(files: Vec<File>, dispatcher: &Dispatcher) {
    let dispatcher = dispatcher.clone();
    if !files.is_empty() {
        spawn_local(async move {
            let (texts, remarks) = read(files).await;
            dispatcher.dispatch(GrammarAction::Open(texts, remarks).into());
        });
    }
}

/// The texts by name, and what there is to say about them.
async fn read(files: Vec<File>) -> (Vec<(String, Arc<str>)>, Vec<String>) {
    if files.iter().map(|file| file.size()).sum::<f64>() > PAGE_BYTES as f64 {
        return (Vec::new(), vec![too_large()]);
    }
    let (mut texts, mut remarks) = (Vec::new(), Vec::new());
    for file in &files {
        match JsFuture::from(file.array_buffer()).await {
            Ok(buffer) => {
                texts.extend(decode(&file.name(), &Uint8Array::new(&buffer).to_vec(), &mut remarks));
            }
            Err(_) => remarks
                .push(format!("{} could not be read. If it is a folder, open the files in it.", file.name())),
        }
    }
    (texts, remarks)
}

fn decode(name: &str, bytes: &[u8], remarks: &mut Vec<String>) -> Option<(String, Arc<str>)> {
    let reading = chartwalk::decode(bytes);
    remarks.extend(
        reading.diagnostics.iter().map(|each| format!("{name}, line {}: {}.", each.line, each.message)),
    );
    let is_whole = reading.diagnostics.iter().all(|each| each.severity != Severity::Error);
    reading.value.filter(|_| is_whole).map(|text| (name.to_owned(), text.into()))
}
