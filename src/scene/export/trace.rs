//! Every pop of a search, with the fields of `chartwalk trace`.

use std::fmt::Write;

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::grammar::Trie;
use crate::search::{Rank, Search, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TraceFormat {
    Csv,
    Json,
}

pub fn trace(search: &Search<Trace>, trie: &Trie, format: TraceFormat) -> String {
    let now = search.at(usize::MAX);
    let mut file =
        String::from(if format == TraceFormat::Csv { "step,label,start,end,inside,priority\n" } else { "[" });
    for (Rank { priority, inside, item, .. }, step) in now.pops().iter().map(|&id| now.rank(id)).zip(1..) {
        let (label, start, end) = (trie.label(item.state), item.start(), item.end());
        let _ = match format {
            TraceFormat::Csv => writeln!(file, "{step},{},{start},{end},{inside},{priority}", cell(&label)),
            TraceFormat::Json => write!(
                file,
                "{}\n{{\"step\":{step},\"label\":{},\"start\":{start},\"end\":{end},\"inside\":{},\"priority\":{}}}",
                if step == 1 { "" } else { "," },
                json!(label),
                json!(inside),
                json!(priority),
            ),
        };
    }
    file + if format == TraceFormat::Csv { "" } else { "\n]\n" }
}

/// An apostrophe keeps a spreadsheet from taking a label such as `+` or `-LRB-` for a formula.
fn cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
