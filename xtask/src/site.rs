//! Assembles `dist/`: two WebAssembly modules with their glue, the editor, the static files and the font.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";
const FONT_PACKAGE: &str = "node_modules/@fontsource-variable/inter";

pub fn build(root: &Path, treebank: Option<&Path>) -> Result<()> {
    let compiled = compile(root)?;
    let dist = root.join("dist");
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    copy(&root.join("static"), &dist)?;
    copy(&root.join("index.html"), &dist.join("index.html"))?;
    if let Some(treebank) = treebank {
        ensure!(treebank.is_file(), "{} is not a file; join a treebank's files into one", treebank.display());
        copy(treebank, &dist.join("corpora/treebank.mrg"))?;
        fs::write(
            dist.join("corpora/treebank.txt"),
            treebank.file_name().unwrap_or_default().as_encoded_bytes(),
        )?;
    }
    let font = root.join(FONT_PACKAGE);
    copy(&font.join("files/inter-latin-wght-normal.woff2"), &dist.join("fonts/inter.woff2"))?;
    copy(&font.join("LICENSE"), &dist.join("fonts/LICENSE.txt"))?;
    bundle_editor(root)?;
    for (file, name) in [("chartwalk-app.wasm", "app"), ("chartwalk_engine.wasm", "engine")] {
        Bindgen::new()
            .input_path(compiled.join(file))
            .out_name(name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .remove_name_section(true)
            .generate(dist.join("wasm"))?;
    }
    println!("The site is in dist/");
    Ok(())
}

fn bundle_editor(root: &Path) -> Result<()> {
    let status = Command::new(root.join("node_modules/.bin/esbuild"))
        .current_dir(root)
        .args([
            "www/editor/editor.js",
            "--bundle",
            "--minify",
            "--format=esm",
            "--log-level=warning",
            "--outfile=dist/editor.js",
        ])
        .status()
        .context("running esbuild")?;
    ensure!(status.success(), "the editor's build failed");
    copy(&root.join("node_modules/@codemirror/view/LICENSE"), &root.join("dist/editor.LICENSE.txt"))
}

/// Compiles both modules and returns the folder that holds them.
fn compile(root: &Path) -> Result<PathBuf> {
    let status = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(root)
        .args(["build", "--locked", "--profile", "site", "--target", TARGET])
        .args(["-p", "chartwalk-app", "-p", "chartwalk-engine"])
        .status()?;
    ensure!(status.success(), "the WebAssembly build failed");
    let target = env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into());
    Ok(root.join(target).join(TARGET).join("site"))
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    if from.is_dir() {
        for entry in fs::read_dir(from)? {
            let name = entry?.file_name();
            copy(&from.join(&name), &to.join(&name))?;
        }
    } else {
        fs::create_dir_all(to.parent().context("a file has a folder")?)?;
        fs::copy(from, to).with_context(|| format!("copying {}", from.display()))?;
    }
    Ok(())
}
