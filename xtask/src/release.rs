//! Lays a site out as the page, its service worker, the lessons and corpora, and the release that the page names.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::files::{clear, copy, list};

/// `page` and `worker` are the sources of `index.html` and `offline.js`.
pub fn lay_out(staged: &Path, page: &str, worker: &str, dist: &Path) -> Result<()> {
    // The declarations are there only for the type checker.
    let files = list(staged)?.into_iter().filter(|path| !path.ends_with(".d.ts"));
    let (content, own): (Vec<_>, Vec<_>) = files
        .partition(|path| ["lessons/", "corpora/", "manual/"].iter().any(|folder| path.starts_with(folder)));
    let mut integrity = BTreeMap::new();
    for path in &own {
        let digest = Sha256::digest(fs::read(staged.join(path))?);
        integrity.insert(path, format!("sha256-{}", BASE64_STANDARD.encode(digest)));
    }
    let digest = Sha256::digest(format!("{integrity:?}{page}"));
    let release = format!("release-{:016x}", u64::from_be_bytes(digest[..8].try_into()?));

    clear(dist)?;
    own.iter().try_for_each(|path| copy(&staged.join(path), &dist.join(&release).join(path)))?;
    content.iter().try_for_each(|path| copy(&staged.join(path), &dist.join(path)))?;
    // Jekyll, which GitHub Pages runs, makes HTML of any file that starts with `---`. Inside another site it ignores this marker.
    fs::write(dist.join(".nojekyll"), "")?;
    for path in content.iter().filter(|path| path.starts_with("lessons/")) {
        let text = fs::read_to_string(staged.join(path))?;
        if text.starts_with("---") {
            fs::write(dist.join(path), format!("\n{text}"))?;
        }
    }
    let mut bytes = BTreeMap::new();
    for path in own.iter().chain(&content) {
        bytes.insert(path, miniz_oxide::deflate::compress_to_vec(&fs::read(staged.join(path))?, 6).len());
    }
    fs::write(dist.join("index.html"), page.replace("RELEASE", &release))?;
    let site = format!(
        "{{ release: {release:?}, integrity: {integrity:?}, content: {content:?}, bytes: {bytes:?} }}"
    );
    Ok(fs::write(dist.join("offline.js"), format!("const SITE = {site};\n{worker}"))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_release_is_named_after_its_own_files_and_not_after_lessons_or_corpora() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let (staged, dist) = (folder.path().join("staged"), folder.path().join("dist"));
        let release_after = |path: &str, text: &str| -> Result<String> {
            fs::create_dir_all(staged.join(path).parent().unwrap())?;
            fs::write(staged.join(path), text)?;
            lay_out(&staged, "RELEASE", "", &dist)?;
            Ok(fs::read_to_string(dist.join("index.html"))?)
        };
        let first = release_after("css/theme.css", "a")?;
        assert_eq!(release_after("lessons/chart.md", "a")?, first);
        assert_eq!(release_after("lessons/chart.md", "b")?, first);
        assert_eq!(release_after("corpora/english.mrg", "a")?, first);
        assert_ne!(release_after("css/theme.css", "b")?, first);
        Ok(())
    }
}
