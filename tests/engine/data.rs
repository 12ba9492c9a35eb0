//! The treebank, which is not part of the repository.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// A file under `CHARTWALK_DATA` or `../shared/data`, or `None` if the test has to skip.
///
/// With `CI` set, missing data is a failure.
pub fn read(name: &str) -> Option<String> {
    let default = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let path = env::var_os("CHARTWALK_DATA").map_or(default, PathBuf::from).join(name);
    let text = fs::read_to_string(&path).ok();
    if text.is_none() {
        assert!(env::var_os("CI").is_none(), "CI needs {}; set CHARTWALK_DATA", path.display());
        // Written directly, because the test harness hides what a passing test prints.
        let _ = writeln!(std::io::stderr(), "SKIPPED a test that needs {name}: set CHARTWALK_DATA to run it");
    }
    text
}
