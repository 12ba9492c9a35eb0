//! Every pop of a search, with the fields of `chartwalk trace`.

use std::fmt::Write;

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::search::Trace;
use crate::strategy::RunningParser;
use crate::text::csv_cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TraceFormat {
    Csv,
    Json,
}

pub fn trace(parser: &RunningParser<Trace>, format: TraceFormat) -> String {
    let (grammar, now) = (&parser.sentence.grammar, parser.search().map(|search| search.at(usize::MAX)));
    let ranks = now.iter().flat_map(|now| now.pops().iter().map(|&id| now.rank(id)));
    let first =
        ranks.map(|rank| (parser.sentence.label_of(rank.item), rank.item, rank.inside, rank.priority));
    let second = parser.other_parser().into_iter().flat_map(|other_parser| {
        let log = other_parser.log();
        log.pops()
            .map(move |id| (other_parser.label(id, grammar), log[id].item, log[id].score, log[id].priority))
    });
    let mut file =
        String::from(if format == TraceFormat::Csv { "step,label,start,end,inside,priority\n" } else { "[" });
    for ((label, item, inside, priority), step) in first.chain(second).zip(1..) {
        let (start, end) = (item.start(), item.end());
        let _ = match format {
            TraceFormat::Csv => {
                writeln!(file, "{step},{},{start},{end},{inside},{priority}", csv_cell(&label))
            }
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
