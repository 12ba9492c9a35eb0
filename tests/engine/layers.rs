//! The code map in `docs/architecture.md` is true: it lists every folder, and each uses only those above it.

use std::fs;
use std::path::{Path, PathBuf};

/// The types that `lib.rs` offers, by the module in which they stand.
const OFFERED: [(&str, &[&str]); 8] = [
    ("text", &["Diagnostic", "Reading", "Severity", "decode"]),
    ("grammar", &["Encoding"]),
    ("treebank", &["Tree", "read_treebank"]),
    ("model", &["Grammar", "Model", "Trainer"]),
    ("sentence", &["Input", "Sentence", "SentenceError"]),
    ("search", &["Status"]),
    ("strategy", &["Stop", "Strategy", "StrategyError"]),
    ("api", &["Entry", "Outcome", "Parse", "ParseCount", "Parser"]),
];

fn entries(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The folders directly under `parent` that the map lists, in its order.
fn mapped(parent: &str) -> Vec<String> {
    let map = fs::read_to_string("docs/architecture.md").unwrap();
    let paths =
        map.lines().filter_map(|line| line.strip_prefix("| `")?.strip_prefix(parent)?.split_once("/` |"));
    paths.map(|(name, _)| name.to_owned()).filter(|name| !name.contains('/')).collect()
}

/// The names that follow `crate::` in the imports of a file or a folder, without those of its tests.
fn imports(path: &Path) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return entries(path)
            .filter(|path| !path.ends_with("tests.rs"))
            .flat_map(|path| imports(&path))
            .collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let statements = source.split("\nuse crate::").skip(1).filter_map(|rest| rest.split(';').next());
    let names = statements.flat_map(|statement| match statement.strip_prefix('{') {
        Some(list) => list.split([',', '}']).map(str::trim).collect(),
        None => statement.split("::").take(1).collect::<Vec<_>>(),
    });
    names.map(|name| (path.to_owned(), name.to_owned())).collect()
}

#[test]
fn the_map_lists_the_folders() {
    // The published crate has no `www`.
    for parent in ["src/", "www/", "www/app/src/"].into_iter().filter(|parent| Path::new(parent).exists()) {
        let folders = entries(parent).filter(|path| path.is_dir());
        let mut found: Vec<_> =
            folders.map(|path| path.file_name().unwrap().to_str().unwrap().to_owned()).collect();
        let mut listed = mapped(parent);
        found.sort();
        listed.sort();
        assert_eq!(found, listed, "under {parent}");
    }
}

#[test]
fn a_folder_uses_only_those_above_it() {
    let layers = mapped("src/");
    for (index, layer) in layers.iter().enumerate() {
        for (file, name) in imports(&Path::new("src").join(layer)) {
            let home =
                OFFERED.iter().find(|(_, names)| names.contains(&&*name)).map_or(&*name, |offer| offer.0);
            assert!(!layers[index + 1..].iter().any(|below| below == home), "{} uses {name}", file.display());
        }
    }
}
