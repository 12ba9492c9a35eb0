//! Compiles a crate to WebAssembly, and writes its JavaScript glue.

use std::env;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";

pub struct Module {
    pub package: &'static str,
    /// One of those in `Cargo.toml`.
    pub profile: &'static str,
    pub name: &'static str,
}

/// Writes the module to `wasm/` in the folder.
pub fn build(root: &Path, module: &Module, folder: &Path) -> Result<()> {
    let status = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(root)
        .args(["build", "--locked", "--profile", module.profile, "--target", TARGET, "-p", module.package])
        .status()?;
    ensure!(status.success(), "the WebAssembly build failed");
    let compiled = root.join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join(TARGET);
    let file = format!("{}/{}.wasm", module.profile, module.package.replace('-', "_"));
    Bindgen::new()
        .input_path(compiled.join(file))
        .out_name(module.name)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .generate(folder.join("wasm"))?;
    Ok(())
}
