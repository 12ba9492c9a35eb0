//! Writes files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Failure;

/// Finds out before the work begins whether its result can be written, and that it would not replace one of the inputs.
pub fn check(output: &Path, treebanks: &[PathBuf]) -> Result<(), Failure> {
    let whole_path = output.canonicalize().ok();
    if whole_path.is_some() && treebanks.iter().any(|path| path.canonicalize().ok() == whole_path) {
        return Err(Failure::Input(format!(
            "{} is one of the treebanks; give the output another name",
            output.display()
        )));
    }
    let tried = || {
        if output.is_file() || output.is_dir() {
            File::options().append(true).open(output)?;
        }
        draft_of(output)
            .map_or(Ok(()), |(draft, _)| File::create_new(&draft).and_then(|_| fs::remove_file(draft)))
    };
    tried().map_err(|error| failure(output, &error))
}

pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let Some((draft, target)) = draft_of(path) else {
        return fs::write(path, text).map_err(|error| failure(path, &error));
    };
    let replace = || {
        let mut file = File::create_new(&draft)?;
        if let Ok(old) = target.metadata() {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&draft, &target)
    };
    replace().map_err(|error| {
        let _ = fs::remove_file(&draft);
        failure(path, &error)
    })
}

/// A name beside the file, and the file itself at the end of any links. `None` for a pipe or a device, which cannot be replaced.
fn draft_of(path: &Path) -> Option<(PathBuf, PathBuf)> {
    if (path.exists() && !path.is_file()) || path.starts_with("/dev") {
        return None;
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    Some((target.with_file_name(format!(".chartwalk-{}.tmp", std::process::id())), target))
}

fn failure(path: &Path, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot write {}: {error}", path.display()))
}
