//! The trees on show, as brackets and for LaTeX's `forest` package.

use crate::Tree;
use crate::scene::{Branch, Kind, Scene};
use crate::treebank::Builder;

/// `nodes` has one tree after another, each with its parents before their children.
fn trees(scene: &Scene, nodes: &[Branch]) -> impl Iterator<Item = Tree> {
    nodes.chunk_by(|_, next| next.depth > 0).filter_map(|branches| {
        let mut builder = Builder::keeping_empty();
        for Branch { chip, label, depth, .. } in branches {
            builder.close_to(*depth);
            if chip.kind != Kind::Terminal || scene.tagged {
                builder.open(label);
            }
            if chip.kind == Kind::Terminal {
                builder.word(&scene.words[chip.item.start()].text);
            }
        }
        builder.finish()
    })
}

/// One tree a line.
pub fn brackets(scene: &Scene, nodes: &[Branch]) -> String {
    trees(scene, nodes).flat_map(|tree| [tree.to_string(), "\n".into()]).collect()
}

pub fn forest(scene: &Scene, nodes: &[Branch]) -> String {
    let mut file = String::from("% Needs \\usepackage[linguistics]{forest}\n");
    for tree in trees(scene, nodes) {
        file.push_str("\\begin{forest}");
        let mut open = Vec::new();
        for node in 0..tree.len() {
            let indent =
                if tree.is_word(node) { " ".to_owned() } else { format!("\n{}", "  ".repeat(open.len())) };
            file.extend([&indent, "[{", &escaped(tree.label(node)), "}"]);
            open.push(tree.end(node));
            while open.pop_if(|end| *end == node + 1).is_some() {
                file.push(']');
            }
        }
        file.push_str("\n\\end{forest}\n");
    }
    file
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
