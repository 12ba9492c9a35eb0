//! The browser's local storage.

use gloo::utils::window;
use web_sys::Storage;

/// `None` where the browser blocks it.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}
