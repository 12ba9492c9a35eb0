//! Composes accents with their letters, as Unicode's Normalization Form C does.

use std::borrow::Cow;
use std::sync::OnceLock;

use icu_normalizer::ComposingNormalizerBorrowed;

/// If so, nothing calls ICU, and the linker leaves its tables out of the download.
const HOST_COMPOSES: bool = cfg!(all(feature = "host-normalizer", target_family = "wasm"));

static HOST_NORMALIZER: OnceLock<fn(&str) -> String> = OnceLock::new();

/// Gives a WebAssembly build its host's NFC. It must be called before any text is read.
#[cfg(feature = "host-normalizer")]
pub fn install_normalizer(normalize: fn(&str) -> String) {
    HOST_NORMALIZER.get_or_init(|| normalize);
}

pub fn compose(text: &str) -> Cow<'_, str> {
    if !HOST_COMPOSES {
        return ComposingNormalizerBorrowed::new_nfc().normalize(text);
    }
    if text.is_ascii() {
        return text.into();
    }
    // Nothing composes across a line break, so a large file need not be copied to the host whole.
    let normalize = HOST_NORMALIZER.get().expect("the host has installed its normalizer");
    let compose_line = |line| if str::is_ascii(line) { Cow::from(line) } else { normalize(line).into() };
    Cow::Owned(text.split_inclusive('\n').map(compose_line).collect())
}
