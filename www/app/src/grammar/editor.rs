//! The editor of a grammar's text. `www/editor/editor.js` is the other side of this.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use super::remarks::remarks;
use super::state::GrammarAction;
use crate::browser::files;
use crate::store::{Props, Store};

#[wasm_bindgen(raw_module = "../load-editor.js")]
extern "C" {
    #[derive(Clone, PartialEq)]
    type Handle;

    #[wasm_bindgen(js_name = openEditor)]
    fn open_editor(
        parent: &Element,
        text: &str,
        on_change: &JsValue,
        takes_paste: &JsValue,
    ) -> js_sys::Promise;
    #[wasm_bindgen(method)]
    fn replace(this: &Handle, text: &str);
    #[wasm_bindgen(method)]
    fn mark(this: &Handle, remarks: &JsValue);
    #[wasm_bindgen(method, js_name = goTo)]
    fn go_to(this: &Handle, line: usize, column: usize);
    #[wasm_bindgen(method)]
    fn travel(this: &Handle, forward: bool);
    #[wasm_bindgen(method)]
    fn destroy(this: &Handle);
}

/// `None` while it loads, and then the editor unless it could not be fetched.
#[hook]
fn use_editor(store: &Store, node: &NodeRef) -> Option<Result<Handle, ()>> {
    let handle = use_state(|| None);
    let (setter, text, dispatcher) =
        (handle.setter(), store.grammar_text().unwrap_or_default(), store.dispatcher.clone());
    use_effect_with(node.clone(), move |node| {
        let (on_paste, is_open) = (dispatcher.clone(), Rc::new(Cell::new(true)));
        let still_open = is_open.clone();
        // A change that comes after another grammar has been opened must not be written over that one.
        let on_change = Closure::<dyn Fn(String)>::new(move |text| {
            if still_open.get() {
                dispatcher.dispatch(GrammarAction::Write(text).into());
            }
        });
        let takes_paste = Closure::<dyn Fn(String) -> bool>::new(move |text: String| {
            files::is_whole_file(&text).then(|| files::paste(&text, &on_paste)).is_some()
        });
        let parent = node.cast::<Element>().expect("the node is rendered");
        let opening = open_editor(&parent, &text, &on_change.into_js_value(), &takes_paste.into_js_value());
        let closing = JsFuture::from(opening.clone());
        spawn_local(async move {
            setter.set(Some(JsFuture::from(opening).await.map(JsCast::unchecked_into).map_err(drop)));
        });
        move || {
            is_open.set(false);
            spawn_local(async move {
                drop(closing.await.map(|handle| handle.unchecked_into::<Handle>().destroy()));
            });
        }
    });
    (*handle).clone()
}

#[component]
pub fn Editor(Props { store }: &Props) -> Html {
    let node = use_node_ref();
    let loaded = use_editor(store, &node);
    let handle = loaded.clone().and_then(Result::ok);
    let text = store.grammar_text();
    use_effect_with((handle.clone(), store.grammar_page.mended), move |(handle, _)| {
        handle.as_ref().zip(text).inspect(|(handle, text)| handle.replace(text));
    });
    let marks = store.grammar_report().map(|report| report.remarks.clone());
    use_effect_with((handle.clone(), marks), |(handle, marks)| {
        if let (Some(handle), Some(Ok(marks))) = (handle, marks.as_ref().map(serde_wasm_bindgen::to_value)) {
            handle.mark(&marks);
        }
    });
    let travel = |name: &str, forward| {
        let handle = handle.clone();
        html! { <button class="quiet" onclick={move |_| handle.iter().for_each(|handle| handle.travel(forward))}>{ name }</button> }
    };
    let history = html! { <p class="history">{ travel("Undo", false) }{ travel("Redo", true) }</p> };
    let go_to =
        Callback::from(move |(line, column)| handle.iter().for_each(|handle| handle.go_to(line, column)));
    html! {
        <>
            { history }
            if let Some(Err(())) = loaded {
                <p role="alert">{ "The editor could not be downloaded. Check your connection, and reload the page." }</p>
            }
            <div class="editor" ref={node} />
            { remarks(store, Some(&go_to)) }
        </>
    }
}
