//! The trees that the page shows, as nodes for the tree layout: parses, outside trees and rules.

use super::Target;
use crate::scene::{Branch, Kind, Ladder, OutsideTree, Part, Scale, Scene, counted};

/// A forest with its title.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(super) title: String,
    /// Parents before children.
    pub(super) nodes: Vec<Twig>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Twig {
    pub label: String,
    pub depth: usize,
    pub class: String,
    pub target: Option<(Target, String)>,
    /// Under a leaf, with its class.
    pub caption: Option<(String, &'static str)>,
    /// Beside the node.
    pub note: Option<String>,
    /// Whether the lines to its children are marked.
    pub marked: bool,
}

impl Figure {
    /// A parse or its pieces. The nodes that `other` lacks are marked.
    pub fn parse(title: String, scene: &Scene, forest: &[Branch], other: Option<&[Branch]>) -> Self {
        let tagged = super::words::are_tagged(scene);
        let twig = |Branch { chip, depth }: &Branch| {
            let differs = other.is_some_and(|other| other.iter().all(|branch| branch.chip.item != chip.item));
            let (class, remark) = if differs { (" differs", ", only in this tree") } else { ("", "") };
            let position = chip.item.start();
            Twig {
                label: chip.label.clone(),
                depth: *depth,
                class: scene.marking.classes(chip) + class,
                target: Some((Target::Item(chip.item), chip.describe() + remark)),
                caption: (tagged && chip.kind == Kind::Terminal)
                    .then(|| (scene.words[position].text.clone(), super::words::class(scene, position))),
                note: None,
                marked: scene.marking.includes(chip.item),
            }
        };
        Self { title, nodes: forest.iter().map(twig).collect() }
    }

    pub fn outside(title: String, tree: &OutsideTree) -> Self {
        let nodes = tree.nodes.iter().map(|node| {
            let (class, caption) = match node.part {
                Part::Phrase | Part::Given => ("context", "word"),
                Part::Invented => ("invented", "word"),
                Part::Hole => ("hole", "word marked"),
            };
            let words = node.words.clone().filter(|words| *words != node.label);
            let caption = words.map(|words| (words, caption));
            Twig {
                label: node.label.clone(),
                depth: node.depth,
                class: class.into(),
                caption,
                ..Twig::default()
            }
        });
        Self { title, nodes: nodes.collect() }
    }

    /// A rule's steps, each with its weight.
    pub fn ladder(title: String, ladder: &Ladder, scale: Scale) -> Self {
        let twig = |label: &String, depth, note| Twig {
            label: label.clone(),
            depth,
            class: "context".into(),
            note,
            ..Twig::default()
        };
        let rungs = || ladder.rungs.iter().enumerate();
        let states = rungs().map(|(depth, rung)| {
            let shared =
                rung.shared_by.map(|rules| format!(", in {}", counted(rules, "rule"))).unwrap_or_default();
            twig(&rung.label, depth, Some(format!("{}{shared}", scale.write(rung.weight))))
        });
        let first = twig(&ladder.first_child, ladder.rungs.len(), None);
        let children = rungs().rev().map(|(depth, rung)| twig(&rung.child, depth + 1, None));
        Self { title, nodes: states.chain([first]).chain(children).collect() }
    }
}
