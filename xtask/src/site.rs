//! Builds the files of the site, and writes `dist/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files::{clear, copy};
use crate::release;
use crate::wasm::{self, Module};

const FONT_PACKAGE: &str = "node_modules/@fontsource-variable/inter";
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
    let status = Command::new(root.join("node_modules/.bin/esbuild"))
        .arg(root.join("www/editor/editor.js"))
        .args(["--bundle", "--minify", "--format=esm", "--log-level=warning"])
        .arg(format!("--outdir={}", staged.display()))
        .status()
        .context("running esbuild")?;
    ensure!(status.success(), "the editor's build failed");
    copy(&root.join("node_modules/@codemirror/view/LICENSE"), &staged.join("editor.LICENSE.txt"))
}

fn add_treebank(treebank: &Path, dist: &Path) -> Result<()> {
    ensure!(treebank.is_file(), "{} is not a file; join a treebank's files into one", treebank.display());
    copy(treebank, &dist.join("corpora/treebank.mrg"))?;
    Ok(fs::write(
        dist.join("corpora/treebank.txt"),
        treebank.file_name().unwrap_or_default().as_encoded_bytes(),
    )?)
}
