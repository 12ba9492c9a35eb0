//! The hypergraph on show, for Graphviz. Each hyperedge is a point at which its tails meet.

use std::fmt::Write;

use crate::scene::{Fate, Graph, Standing};
use crate::search::Item;

pub fn dot(graph: &Graph) -> String {
    let nodes = &graph.nodes;
    let number = |item: Item| nodes.iter().position(|node| node.chip.item == item);
    let mut file =
        String::from("digraph hypergraph {\n  rankdir=BT;\n  node [shape=box, fontname=Helvetica];\n");
    for (index, node) in nodes.iter().enumerate() {
        let style = match node.chip.standing {
            Standing::Unbuilt => "style=dotted, color=gray50, fontcolor=gray50",
            Standing::Waiting => "style=\"dashed,filled\", fillcolor=\"#fff7df\"",
            Standing::Finished => "style=filled, fillcolor=\"#dbe7f8\"",
            Standing::JustPopped => "style=filled, fillcolor=\"#bf3d08\", fontcolor=white",
            Standing::InAnswer => "style=\"bold,filled\", fillcolor=\"#d8f3e3\"",
        };
        let label = node.chip.in_full().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let _ = writeln!(file, "  n{index} [label=\"{label} {}\", {style}];", node.chip.span());
    }
    for (index, edge) in graph.edges.iter().enumerate() {
        let style = match edge.fate {
            Fate::Untried => "style=dotted, color=gray50",
            Fate::Losing => "style=dashed",
            Fate::Best => "style=solid",
            Fate::InAnswer => "style=bold",
        };
        let Some(head) = number(edge.head) else { continue };
        let _ = writeln!(file, "  e{index} [shape=point];\n  e{index} -> n{head} [{style}];");
        for tail in edge.tails.iter().filter_map(|&tail| number(tail)) {
            let _ = writeln!(file, "  n{tail} -> e{index} [arrowhead=none, {style}];");
        }
    }
    file + "}\n"
}
