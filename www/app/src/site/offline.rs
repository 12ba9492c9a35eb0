//! What this browser has kept for use without a network, and the offer to keep the rest.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[wasm_bindgen(raw_module = "../keeping.js")]
extern "C" {
    #[wasm_bindgen(js_name = missingFiles)]
    fn missing_files(fetch_them: bool) -> Promise;
}

/// Each with the size of its download in bytes.
type Missing = Vec<(String, f64)>;

/// The files that are kept only on request or once they have been used, with what needs them.
const STATISTICS: [(&str, &str); 4] = [
    ("english-picky", "Picky on English"),
    ("english-beam", "the beam parser on English (lesson 9)"),
    ("english-two-stage", "the two-stage parser on English (lesson 9)"),
    ("english-lexicalised", "head words on English (lesson 10)"),
];

#[component]
pub fn Offline() -> Html {
    // The outer `None` is for as long as it is being found out.
    let (missing, has_tried) = (use_state(|| None::<Option<Missing>>), use_state(|| false));
    let ask = Callback::from({
        let (missing, has_tried) = (missing.setter(), has_tried.setter());
        move |fetch_them: bool| {
            let missing = missing.clone();
            missing.set(None);
            has_tried.set(fetch_them);
            spawn_local(async move {
                let answer = JsFuture::from(missing_files(fetch_them)).await.ok();
                missing.set(Some(answer.and_then(|answer| serde_wasm_bindgen::from_value(answer).ok())));
            });
        }
    });
    use_effect_with((), {
        let ask = ask.clone();
        move |()| ask.emit(false)
    });
    let need = |path: &str| {
        STATISTICS
            .iter()
            .find(|each| path.contains(each.0))
            .map_or(format!("the file {path}"), |each| each.1.into())
    };
    html! {
        <div aria-live="polite">{ match &*missing {
            None => html! { <p class="waiting-note">{ "Fetching and checking the copy…" }<progress aria-label="Progress" /></p> },
            Some(None) => html! {
                <p class="fails">{ "This browser has no copy, so the site works only online. A copy needs HTTPS, a window that is not private, and a host that serves the site’s code unchanged." }</p>
            },
            Some(Some(files)) if files.is_empty() => html! { <p class="holds">{ "✓ This browser has kept everything, and the whole site works offline." }</p> },
            Some(Some(files)) => html! {
                <>
                    <p>{ if *has_tried { "These could not be fetched. Check your connection, or tell the owner of this site that its host refuses them:" } else { "This browser has a copy of the site, which works offline except for:" } }</p>
                    <ul class="listed">for (path, _) in files { <li>{ need(path) }</li> }</ul>
                    <p class="offers">
                        <button class="primary" onclick={ask.reform(|_| true)}>{ format!("Keep everything ({:.1} MB more)", files.iter().map(|file| file.1).sum::<f64>() / 1e6) }</button>
                    </p>
                </>
            },
        } }</div>
    }
}
