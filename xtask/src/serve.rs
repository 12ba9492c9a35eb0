//! A plain static file server for loopback. It sends no header that a static host would not.

use std::path::Path;

use anyhow::{Context, Result};
use axum::Router;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;

#[tokio::main(flavor = "current_thread")]
pub async fn serve(folder: &Path, port: u16, base: &str) -> Result<()> {
    let listener = TcpListener::bind(("127.0.0.1", port)).await.with_context(|| {
        format!("cannot listen on port {port}; choose another with `make serve PORT=8081`")
    })?;
    let files = ServeDir::new(folder);
    let site = match base.trim_end_matches('/') {
        "" => Router::new().fallback_service(files),
        path => Router::new().nest_service(path, files),
    };
    println!("Serving http://{}{base} (Ctrl-C stops)", listener.local_addr()?);
    Ok(axum::serve(listener, site).await?)
}
