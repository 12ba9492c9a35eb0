//! Builds the files of the site, and writes `dist/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files::{clear, copy};
use crate::release;
use crate::wasm::{self, Module};

const FONT_PACKAGE: &str = "node_modules/@fontsource-variable/inter";
/// The experiments whose recorded plot the Lab opens on.
const RECORDED: [&str; 8] =
    ["merit", "estimates", "first-parse", "lexicalised", "decoders", "induction", "picky", "events"];
const MODULE: Module = Module { package: "chartwalk-app", file: "chartwalk_app.wasm", name: "app" };

pub fn build(root: &Path, treebank: Option<&Path>) -> Result<()> {
    // The type checker reads the declarations that are staged there.
    let (staged, dist) = (root.join("target/site-files"), root.join("dist"));
    stage(root, &staged)?;
    let page = fs::read_to_string(root.join("index.html"))?;
    let worker = fs::read_to_string(root.join("www/offline/offline.js"))?;
    release::lay_out(&staged, &page, &worker, &dist)?;
    treebank.into_iter().try_for_each(|treebank| add_treebank(treebank, &dist))?;
    println!("The site is in dist/");
    Ok(())
}

fn stage(root: &Path, staged: &Path) -> Result<()> {
    clear(staged)?;
    wasm::build(root, &MODULE, staged)?;
    copy(&root.join("static"), staged)?;
    let font = root.join(FONT_PACKAGE);
    copy(&font.join("files/inter-latin-wght-normal.woff2"), &staged.join("fonts/inter.woff2"))?;
    copy(&font.join("LICENSE"), &staged.join("fonts/LICENSE.txt"))?;
    for experiment in RECORDED {
        let plot = format!("{experiment}-1.svg");
        copy(&root.join("docs/results").join(&plot), &staged.join("corpora").join(plot))?;
    }
    bundle(root, "editor", &["@codemirror/view"], staged)?;
    bundle(root, "slides", &["fflate", "modern-gif", "modern-palette"], staged)
}

/// Makes one file of a script and the packages that it imports, and puts their licences beside it.
fn bundle(root: &Path, name: &str, packages: &[&str], staged: &Path) -> Result<()> {
    let status = Command::new(root.join("node_modules/.bin/esbuild"))
        .arg(root.join(format!("www/{name}/{name}.js")))
        .args(["--bundle", "--minify", "--format=esm", "--log-level=warning"])
        .arg(format!("--outdir={}", staged.display()))
        .status()
        .context("running esbuild")?;
    ensure!(status.success(), "the build of {name}.js failed");
    let mut licences = Vec::new();
    for package in packages {
        licences.push(fs::read_to_string(root.join(format!("node_modules/{package}/LICENSE")))?);
    }
    Ok(fs::write(staged.join(format!("{name}.LICENSE.txt")), licences.join("\n"))?)
}

fn add_treebank(treebank: &Path, dist: &Path) -> Result<()> {
    ensure!(treebank.is_file(), "{} is not a file; join a treebank's files into one", treebank.display());
    copy(treebank, &dist.join("corpora/treebank.mrg"))?;
    Ok(fs::write(
        dist.join("corpora/treebank.txt"),
        treebank.file_name().unwrap_or_default().as_encoded_bytes(),
    )?)
}
