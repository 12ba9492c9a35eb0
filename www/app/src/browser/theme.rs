//! The choice of light or dark, which the browser keeps.

use gloo::utils::document_element;
use yew::prelude::*;

use super::storage;

const KEY: &str = "chartwalk.v1.theme";

/// `system`, `light` or `dark`. Where storage is blocked, the choice lasts as long as the page.
#[hook]
pub fn use_theme() -> (String, Callback<String>) {
    let theme = use_state(|| storage::get(KEY).unwrap_or("system".into()));
    use_effect_with((*theme).clone(), |theme| {
        let _ = document_element().set_attribute("data-theme", theme);
    });
    let setter = theme.setter();
    let choose = Callback::from(move |theme: String| {
        storage::set(KEY, &theme);
        setter.set(theme);
    });
    ((*theme).clone(), choose)
}
