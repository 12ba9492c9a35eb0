//! Compiles crates to WebAssembly, and writes their JavaScript glue.

use std::env;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";

pub struct Module {
    pub package: &'static str,
    /// As cargo writes it.
    pub file: &'static str,
    pub name: &'static str,
}

/// Writes the modules to `wasm/` in the folder.
pub fn build(root: &Path, modules: &[Module], folder: &Path) -> Result<()> {
    let status = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(root)
        .args(["build", "--locked", "--profile", "site", "--target", TARGET])
        .args(modules.iter().flat_map(|module| ["-p", module.package]))
        .status()?;
    ensure!(status.success(), "the WebAssembly build failed");
    let compiled =
        root.join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join(TARGET).join("site");
    for module in modules {
        Bindgen::new()
            .input_path(compiled.join(module.file))
            .out_name(module.name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .remove_name_section(true)
            .generate(folder.join("wasm"))?;
    }
    Ok(())
}
