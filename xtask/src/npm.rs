//! Assembles the npm package in `target/npm/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files::{clear, copy};
use crate::wasm::{self, Module};

pub fn build(root: &Path) -> Result<()> {
    let (source, package) = (root.join("www/npm"), root.join("target/npm"));
    clear(&package)?;
    wasm::build(root, &Module { package: "chartwalk-npm", profile: "speed", name: "chartwalk" }, &package)?;
    copy(&root.join("static/models"), &package.join("models"))?;
    for (folder, name) in [
        (&*source, "index.js"),
        (&source, "README.md"),
        (root, "LICENSE-MIT"),
        (root, "LICENSE-APACHE"),
        (root, "NOTICES.txt"),
    ] {
        copy(&folder.join(name), &package.join(name))?;
    }
    let manifest = fs::read_to_string(source.join("package.json"))?;
    fs::write(package.join("package.json"), manifest.replace("0.0.0", env!("CARGO_PKG_VERSION")))?;
    let status = Command::new(root.join("node_modules/.bin/tsc")).arg("-p").arg(source).status()?;
    ensure!(status.success(), "the package's types do not check");
    Ok(())
}
