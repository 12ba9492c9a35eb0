//! Assembles `dist/`: the page, its service worker, the lessons and corpora, and the release that the page names.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files::{clear, copy, list};
use crate::wasm::{self, Module};

const FONT_PACKAGE: &str = "node_modules/@fontsource-variable/inter";
const MODULE: Module = Module { package: "chartwalk-app", file: "chartwalk_app.wasm", name: "app" };

pub fn build(root: &Path, treebank: Option<&Path>) -> Result<()> {
    // The type checker reads the declarations there, which the site does not need.
    let (staged, dist) = (root.join("target/site-files"), root.join("dist"));
    stage(root, &staged)?;
    let files = list(&staged)?.into_iter().filter(|path| !path.ends_with(".d.ts"));
    let (content, own): (Vec<_>, Vec<_>) =
        files.partition(|path| path.starts_with("lessons/") || path.starts_with("corpora/"));
    let (page, mut hasher) = (fs::read_to_string(root.join("index.html"))?, DefaultHasher::new());
    for path in own.iter().chain(&content) {
        (path, fs::read(staged.join(path))?).hash(&mut hasher);
    }
    page.hash(&mut hasher);
    let release = format!("release-{:016x}", hasher.finish());

    clear(&dist)?;
    own.iter().try_for_each(|path| copy(&staged.join(path), &dist.join(&release).join(path)))?;
    content.iter().try_for_each(|path| copy(&staged.join(path), &dist.join(path)))?;
    fs::write(dist.join("index.html"), page.replace("RELEASE", &release))?;
    // The parsers' statistics are large, so they are kept only once they have been used.
    let kept: Vec<String> = own
        .iter()
        .filter(|path| !path.starts_with("models/english-"))
        .map(|path| format!("{release}/{path}"))
        .collect();
    let worker = fs::read_to_string(root.join("www/offline/offline.js"))?;
    fs::write(
        dist.join("offline.js"),
        format!("const SITE = {{ release: {release:?}, files: {kept:?}, content: {content:?} }};\n{worker}"),
    )?;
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
