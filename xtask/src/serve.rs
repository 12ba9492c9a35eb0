//! A plain static file server for loopback. It sends no header that a static host would not.

use std::fs::File;
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

pub fn serve(folder: &Path, port: u16, base: &str) -> Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|error| {
        anyhow!("cannot listen on port {port} ({error}); choose another with `make serve PORT=8081`")
    })?;
    println!("Serving http://127.0.0.1:{port}{base} (Ctrl-C stops)");
    for request in server.incoming_requests() {
        let found = locate(request.url(), base)
            .map(|path| folder.join(path))
            .filter(|path| path.is_file())
            .and_then(|path| Some((File::open(&path).ok()?, content_type(&path))));
        // A browser that hangs up early is no reason to stop serving.
        let _ = match found {
            Some((file, kind)) => request.respond(Response::from_file(file).with_header(kind)),
            None => request.respond(Response::from_string("Not found").with_status_code(404)),
        };
    }
    Ok(())
}

/// The file that a URL names, relative to the served folder and never outside it.
fn locate(url: &str, base: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(base)?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    path.components().all(|part| matches!(part, Component::Normal(_))).then(|| path.to_owned())
}

fn content_type(path: &Path) -> Header {
    let kind = match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    };
    Header::from_bytes("Content-Type", kind).expect("the header is ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_stay_inside_the_folder_and_the_base() {
        assert_eq!(locate("/a/?x=1", "/a/"), Some("index.html".into()));
        assert_eq!(locate("/a/wasm/app.js", "/a/"), Some("wasm/app.js".into()));
        for url in ["/b/index.html", "/a/../Cargo.toml", "/a//index.html"] {
            assert_eq!(locate(url, "/a/"), None, "{url}");
        }
    }
}
