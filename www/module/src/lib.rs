//! The site's WebAssembly module. All its code is in `chartwalk-app`.
//!
//! That code is compiled for size, but the searches need their inner loops unrolled and vectorised. The compiler does that
//! when it links, and only if the crate that it links is compiled for speed. This crate is that one.

pub use chartwalk_app::*;
