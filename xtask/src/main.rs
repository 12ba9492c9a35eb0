//! Builds the site and the npm package, and serves the site. The Makefile is the way in.

mod files;
mod manual;
mod npm;
mod pack;
mod release;
mod serve;
mod site;
mod wasm;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
enum Target {
    /// Write the site to dist/
    Site {
        /// A treebank to include for the Lab
        #[arg(long)]
        treebank: Option<PathBuf>,
    },
    /// Write the npm package to target/npm/
    Npm,
    /// Serve dist/ on loopback
    Serve {
        #[arg(long, default_value_t = 8080)]
        port: u16,
        /// The path under which the site appears
        #[arg(long, default_value = "/")]
        base: String,
    },
}

fn main() -> anyhow::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    match Target::parse() {
        Target::Site { treebank } => site::build(&root, treebank.as_deref()),
        Target::Npm => npm::build(&root),
        Target::Serve { port, base } => serve::serve(&root.join("dist"), port, &base),
    }
}
