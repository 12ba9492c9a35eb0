//! The page's own formats. Nothing here needs a browser, so it is tested and fuzzed natively.
#![allow(
    missing_docs,
    clippy::missing_errors_doc,
    reason = "it serves only the page, and is mostly plain data"
)]

pub mod backup;
pub mod lesson;
pub mod link;

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1996), failure_persistence: None, ..Config::default() }
}
