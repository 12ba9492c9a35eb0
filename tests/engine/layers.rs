//! The code map in `docs/architecture.md` is true: it lists every folder, and each uses only those above it.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

/// The types that `lib.rs` offers, by the module in which they stand.
const OFFERED: [(&str, &[&str]); 9] = [
    ("text", &["Diagnostic", "Reading", "Severity", "decode"]),
    ("grammar", &["Encoding"]),
    ("treebank", &["Tree", "read_treebank", "read_treebank_with_function_tags"]),
    ("model", &["Grammar", "Model", "Trainer"]),
    ("sentence", &["Input", "Sentence", "SentenceError"]),
    ("search", &["Status"]),
    ("strategy", &["Stop", "Strategy", "StrategyError"]),
    ("parses", &["RuleUse"]),
    ("api", &["ChartItem", "Entry", "Outcome", "Parse", "ParseCount", "Parser", "TreeScore", "builtin"]),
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

/// The names that follow `root::` anywhere in some code: in an import, in a list of imports or in a path.
/// It passes over a module of tests.
fn names_after(root: &str, code: TokenStream) -> Vec<String> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let is = |place: usize, text: &str| tokens.get(place).is_some_and(|token| token.to_string() == text);
    let mut names = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        let follows_root = place >= 3 && is(place - 3, root) && is(place - 1, ":");
        match token {
            TokenTree::Ident(name) if follows_root => names.push(name.to_string()),
            TokenTree::Group(list) if follows_root => {
                let list: Vec<TokenTree> = list.stream().into_iter().collect();
                let imports = list.split(|token| token.to_string() == ",");
                names.extend(imports.filter_map(|import| Some(import.first()?.to_string())));
            }
            TokenTree::Group(_) if place > 0 && is(place - 1, "tests") => {}
            TokenTree::Group(group) => names.extend(names_after(root, group.stream())),
            _ => {}
        }
    }
    names
}

/// The same for a file or a folder, with the file that has each name.
fn uses(root: &str, path: &Path) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return entries(path)
            .filter(|path| !path.ends_with("tests.rs"))
            .flat_map(|path| uses(root, &path))
            .collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let names = names_after(root, fs::read_to_string(path).unwrap().parse().unwrap());
    names.into_iter().map(|name| (path.to_owned(), name)).collect()
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    let code = "use crate::{a::{B, C}, d}; pub use crate::e::F; fn g() { h!(crate::i::j()); } // crate::k
                mod tests { use crate::l; }";
    assert_eq!(names_after("crate", code.parse().unwrap()), ["a", "d", "e", "i"]);
}

#[test]
fn the_files_of_the_grammar_reader_have_no_cycle() {
    let mut imports = uses("super", Path::new("src/grammar/read"));
    assert!(!imports.is_empty());
    // An import of a file that imports nothing cannot be on a cycle.
    loop {
        let importers: Vec<_> =
            imports.iter().map(|(file, _)| file.file_stem().unwrap().to_owned()).collect();
        imports.retain(|(_, name)| importers.iter().any(|importer| **importer == **name));
        if imports.len() == importers.len() {
            break;
        }
    }
    assert_eq!(imports, []);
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
        for (file, name) in uses("crate", &Path::new("src").join(layer)) {
            let home =
                OFFERED.iter().find(|(_, names)| names.contains(&&*name)).map_or(&*name, |offer| offer.0);
            assert!(!layers[index + 1..].iter().any(|below| below == home), "{} uses {name}", file.display());
        }
    }
}
