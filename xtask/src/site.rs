//! Builds the files of the site, and writes `dist/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files::{clear, copy, list};
use crate::wasm::{self, Module};
use crate::{pack, release};

const FONT_PACKAGE: &str = "node_modules/@fontsource-variable/inter";
/// The experiments whose recorded plot the Lab opens on.
const RECORDED: [&str; 8] =
    ["merit", "estimates", "first-parse", "lexicalised", "decoders", "induction", "picky", "events"];
/// The packages of which the site has a part. One stands for all of its scope, which share a licence.
const BUNDLED: [&str; 10] = [
    "@fontsource-variable/inter",
    "@codemirror/view",
    "@lezer/common",
    "@marijn/find-cluster-break",
    "crelt",
    "style-mod",
    "w3c-keyname",
    "fflate",
    "modern-gif",
    "modern-palette",
];
const MODULE: Module = Module { package: "chartwalk-module", profile: "site", name: "app" };

pub fn build(root: &Path, treebank: Option<&Path>) -> Result<()> {
    // The type checker reads the declarations that are staged there.
    let (staged, dist) = (root.join("target/site-files"), root.join("dist"));
    stage(root, &staged)?;
    let page = fs::read_to_string(root.join("index.html"))?;
    let worker = fs::read_to_string(root.join("www/offline/offline.js"))?;
    release::lay_out(&staged, &page, &worker, &dist)?;
    crate::manual::write(root, &dist.join("manual"))?;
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
    for experiment in RECORDED {
        let plot = format!("{experiment}-1.svg");
        copy(&root.join("docs/results").join(&plot), &staged.join("corpora").join(plot))?;
    }
    for source in
        ["www/editor/editor.js", "www/slides/slides.js", "www/unpack/unpack.js", "static/css/site.css"]
    {
        bundle(root, source, staged)?;
    }
    fs::remove_dir_all(staged.join("css"))?;
    for script in ["wasm/app.js", "start.js", "worker.js", "keeping.js", "release.js", "styles.js"] {
        minify(root, &staged.join(script))?;
    }
    pack_large_files(staged, &root.join("target/packed"))?;
    fs::create_dir_all(staged.join("manual"))?;
    Ok(fs::write(staged.join("manual/notices.txt"), notices(root)?)?)
}

/// Each becomes a `.bin`, which every host serves as it is.
fn pack_large_files(staged: &Path, cache: &Path) -> Result<()> {
    let module = staged.join("wasm/app_bg.wasm");
    fs::write(staged.join("wasm/app.bin"), pack::xz(&fs::read(&module)?, cache)?)?;
    fs::remove_file(module)?;
    for name in list(staged)?.iter().filter(|name| name.starts_with("models/english")) {
        let path = staged.join(name);
        fs::write(
            path.with_extension("bin"),
            pack::xz(pack::model(&fs::read_to_string(&path)?)?.as_bytes(), cache)?,
        )?;
        fs::remove_file(path)?;
    }
    Ok(())
}

/// `NOTICES.txt`, with the licences of what comes from npm. The mark in front tells a browser that the text is UTF-8.
fn notices(root: &Path) -> Result<String> {
    let mut text = format!("\u{feff}{}", fs::read_to_string(root.join("NOTICES.txt"))?);
    for package in BUNDLED {
        let licence = fs::read_to_string(root.join(format!("node_modules/{package}/LICENSE")))?;
        text.extend(["\n", &"=".repeat(80), "\n", package, "\n\n", &licence]);
    }
    // It has its notices at the top of its script.
    let script = fs::read_to_string(root.join("node_modules/xz-decompress/dist/package/xz-decompress.js"))?;
    text.extend([
        "\n",
        &"=".repeat(80),
        "\nxz-decompress\n\n",
        script.split_inclusive("*/").next().unwrap_or_default(),
    ]);
    Ok(text)
}

/// Makes one file of a script or a style sheet and all that it imports.
fn bundle(root: &Path, source: &str, staged: &Path) -> Result<()> {
    esbuild(
        root,
        &root.join(source),
        &["--bundle", "--format=esm", &format!("--outdir={}", staged.display())],
    )
}

fn minify(root: &Path, script: &Path) -> Result<()> {
    esbuild(root, script, &["--allow-overwrite", "--format=esm", &format!("--outfile={}", script.display())])
}

fn esbuild(root: &Path, source: &Path, options: &[&str]) -> Result<()> {
    let status = Command::new(root.join("node_modules/.bin/esbuild"))
        .arg(source)
        .args(["--minify", "--log-level=warning"])
        .args(options)
        .status()
        .context("running esbuild")?;
    ensure!(status.success(), "the build of {} failed", source.display());
    Ok(())
}

fn add_treebank(treebank: &Path, dist: &Path) -> Result<()> {
    ensure!(treebank.is_file(), "{} is not a file; join a treebank's files into one", treebank.display());
    copy(treebank, &dist.join("corpora/treebank.mrg"))?;
    Ok(fs::write(
        dist.join("corpora/treebank.txt"),
        treebank.file_name().unwrap_or_default().as_encoded_bytes(),
    )?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_notices_name_every_crate_that_is_shipped() -> Result<()> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let notices = fs::read_to_string(root.join("NOTICES.txt"))?;
        for (package, target) in [
            ("chartwalk-app", "--target=wasm32-unknown-unknown"),
            ("chartwalk-npm", "--target=wasm32-unknown-unknown"),
            ("chartwalk", "--all-features"),
        ] {
            let options =
                ["tree", "--locked", "--edges=normal", "--prefix=none", target, "--package", package];
            let tree = String::from_utf8(
                Command::new(env!("CARGO")).current_dir(&root).args(options).output()?.stdout,
            )?;
            ensure!(tree.lines().count() > 10, "cargo tree failed");
            for line in tree.lines().filter(|line| !line.starts_with("chartwalk")) {
                let name: Vec<&str> = line.split(' ').take(2).collect();
                ensure!(
                    notices.lines().any(|own| own == name.join(" ")),
                    "NOTICES.txt lacks {line}; run make notices"
                );
            }
        }
        Ok(())
    }
}
