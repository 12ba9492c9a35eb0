//! A user's own grammar in a link. It is named by its text, and a small one travels with the link.

use std::hash::Hasher;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use chartwalk::text::grouped;
use chartwalk::worker::OWN_PREFIX;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// A grammar travels if it is within both. Longer links are cut by mail programs and chat rooms.
const MOST_BYTES: usize = 100_000;
const MOST_PACKED: usize = 6_000;

#[derive(Clone, Debug, Default)]
pub struct Own {
    pub title: String,
    /// `None` if it came in a link that only names it.
    pub text: Option<Arc<str>>,
    /// The text for a link, if it is small enough.
    pub packed: Option<Arc<str>>,
}

/// The spec has the name of the text, so that need not be compared.
impl PartialEq for Own {
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

impl Own {
    pub fn new(title: String, text: Arc<str>) -> Self {
        let packed = (text.len() <= MOST_BYTES)
            .then(|| URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9)));
        let packed = packed.filter(|packed| packed.len() <= MOST_PACKED).map(Arc::from);
        Self { title, packed, text: Some(text) }
    }

    /// What a spec calls the grammar with this text.
    pub fn name_of(text: &str) -> String {
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(text.as_bytes());
        format!("{OWN_PREFIX}{:016x}", hasher.finish())
    }

    pub(super) fn is_name(name: &str) -> bool {
        name.strip_prefix(OWN_PREFIX)
            .is_some_and(|hash| hash.len() == 16 && hash.bytes().all(|digit| digit.is_ascii_hexdigit()))
    }

    /// The checksum tells a link that was cut short, which would otherwise give part of a grammar.
    pub(super) fn unpack(&mut self, packed: &str) -> Result<String, String> {
        let damaged = || "its grammar is garbled or cut short".to_owned();
        let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
        let text =
            decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).map_err(|error| match error.status {
                TINFLStatus::HasMoreOutput => {
                    format!("its grammar is over the limit of {} bytes", grouped(MOST_BYTES))
                }
                _ => damaged(),
            })?;
        let text = String::from_utf8(text).map_err(|_| damaged())?;
        let name = Self::name_of(&text);
        (self.text, self.packed) = (Some(text.into()), Some(packed.into()));
        Ok(name)
    }
}
