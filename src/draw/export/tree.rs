//! The trees on show, as brackets and for LaTeX's `forest` package.

use crate::Tree;
use crate::scene::{Branch, Kind, Scene};
use crate::treebank::{Builder, LATEX_ESCAPES};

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
    std::iter::once("% Needs \\usepackage[linguistics]{forest}\n".into())
        .chain(trees(scene, nodes).map(|tree| in_forest(&tree)))
        .collect()
}

pub fn in_forest(tree: &Tree) -> String {
    let (mut text, mut open) = (String::from("\\begin{forest}"), Vec::new());
    for node in 0..tree.len() {
        let indent =
            if tree.is_word(node) { " ".to_owned() } else { format!("\n{}", "  ".repeat(open.len())) };
        text.extend([&indent, "[{", &escaped(tree.label(node)), "}"]);
        // Without an empty leaf, an empty phrase would look like a word.
        if !tree.is_word(node) && tree.end(node) == node + 1 {
            text.push_str(" []");
        }
        open.push(tree.end(node));
        while open.pop_if(|end| *end == node + 1).is_some() {
            text.push(']');
        }
    }
    text + "\n\\end{forest}\n"
}

fn escaped(text: &str) -> String {
    let escape = |letter: char| {
        LATEX_ESCAPES
            .iter()
            .find(|escape| escape.0 == letter)
            .map_or(letter.into(), |escape| escape.1.to_owned())
    };
    text.chars().map(escape).collect()
}
