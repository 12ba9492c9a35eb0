//! The trees that the page shows, as nodes for the tree layout: parses, outside trees and rules.

use super::{Scale, Target};
use crate::Status;
use crate::scene::{
    Branch, CheckedAnswer, GoldNode, Kind, Ladder, OutsideTree, Reading, Rival, Scene, Standing, letter,
};
use crate::search::Part;
use crate::search::Verdict;
use crate::text::{counted, grouped, percent};

/// In a longer sentence there is no room for head words beside the labels, and only the arcs show them.
const HEADED_WORDS: usize = 12;

/// A forest with its title.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub(super) title: String,
    /// Parents before children.
    pub(super) nodes: Vec<Twig>,
    /// Dependencies, each from the leaf of a head word to that of its dependent.
    pub(super) arcs: Vec<(usize, usize)>,
    /// What is saved of it as text. Empty unless it is a parse or its pieces.
    pub forest: Vec<Branch>,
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

/// What two trees are compared by: a label, a start and an end.
type Bracket<'a> = (&'a str, usize, usize);

fn bracket(branch: &Branch) -> Bracket<'_> {
    (&branch.label, branch.chip.item.start(), branch.chip.item.end())
}

impl Figure {
    /// The answer, followed by the best parse if that is better. Until there is one, the largest pieces.
    pub fn answer(scene: &Scene, check: Option<&CheckedAnswer>, scale: Scale) -> Vec<Self> {
        let found = |title: String| Self::parse(title, scene, &scene.forest, None);
        if let Some(own) = scene.other() {
            let best = own.rival.clone().zip(check.map(|check| &check.forest[..]));
            let is_same = best
                .as_ref()
                .is_some_and(|best| best.1.iter().map(bracket).eq(scene.forest.iter().map(bracket)));
            let (Some((title, best)), false) = (best, is_same) else {
                return vec![found(format!(
                    "{}{}",
                    own.title,
                    if is_same { " (also the most probable)" } else { "" }
                ))];
            };
            let [in_best, in_found] = [best, &scene.forest].map(|forest| scene.score.map(|_| forest));
            return vec![
                Self::parse(own.title.clone(), scene, &scene.forest, in_best),
                Self::parse(title, scene, best, in_found),
            ];
        }
        match (scene.score, check) {
            (Some(score), _) if scene.links().is_some() => {
                let title = format!(
                    "By grammar and dependencies: {}",
                    scale.write(scene.model_score().unwrap_or(score))
                );
                let Some(check) = check.filter(|check| check.advantage_over(score).is_some()) else {
                    return vec![found(title)];
                };
                vec![
                    Self::parse(title, scene, &scene.forest, Some(&check.forest)),
                    Self::parse(
                        "The grammar alone prefers this".into(),
                        scene,
                        &check.forest,
                        Some(&scene.forest),
                    ),
                ]
            }
            (Some(score), Some(check)) => match check.verdict(scene).zip(check.score) {
                Some((Verdict::Worse(_), best)) => vec![
                    Self::parse(
                        format!("1. The parse found: {}", scale.write(score)),
                        scene,
                        &scene.forest,
                        Some(&check.forest),
                    ),
                    Self::parse(
                        format!("2. The best parse: {}", scale.write(best)),
                        scene,
                        &check.forest,
                        Some(&scene.forest),
                    ),
                ],
                Some((Verdict::Tie, _)) => {
                    vec![found(format!("The parse found ties for the best: {}", scale.write(score)))]
                }
                _ => vec![found(format!("The parse found is the best: {}", scale.write(score)))],
            },
            (Some(score), None) => vec![found(format!("The parse found: {}", scale.write(score)))],
            (None, Some(check)) if scene.ending == Some(Status::NoParse) => {
                vec![Self::parse(
                    "No parse. These are the largest pieces.".into(),
                    scene,
                    &check.forest,
                    None,
                )]
            }
            (None, _) => vec![found("No parse yet. The largest finished pieces:".into())],
        }
    }

    /// Parses by their rank. Each of two marks the nodes that the other lacks, and a small one alone has its rules' scores.
    pub fn readings(scene: &Scene, shown: &[Reading], scale: Scale) -> Vec<Self> {
        let figure = |reading: &Reading| {
            let share = if shown.len() > 1 { reading.share } else { None };
            let share = share.map(|share| format!(", a share of {}", percent(share)));
            let title = match share {
                None if shown.len() == 1 && scene.whole => "The most probable parse".to_owned(),
                _ => format!(
                    "Parse {}: {}{}",
                    grouped(reading.rank),
                    scale.write(reading.score),
                    share.unwrap_or_default()
                ),
            };
            let other = shown.iter().find(|other| other.rank != reading.rank);
            let mut figure = Self::parse(title, scene, &reading.forest, other.map(|other| &other.forest[..]));
            for ((twig, branch), &weight) in
                figure.nodes.iter_mut().zip(&reading.forest).zip(&reading.weights)
            {
                twig.note = (scene.whole && shown.len() == 1 && branch.chip.kind == Kind::Phrase)
                    .then(|| scale.write(weight));
            }
            figure
        };
        shown.iter().map(figure).collect()
    }

    /// The parse that the reader has asked about, and the best one unless it is that.
    pub fn rival(scene: &Scene, rival: &Rival, scale: Scale) -> Vec<Self> {
        let ([own, best], [own_score, best_score]) =
            (&rival.forests, rival.contrast.scores.map(|score| scale.write(score)));
        let name = if rival.is_given { "Your tree" } else { "The best with your phrases" };
        if rival.verdict == Verdict::Best {
            return vec![Self::parse(
                format!("{name}, which is the best parse: {own_score}"),
                scene,
                own,
                None,
            )];
        }
        vec![
            Self::parse(format!("{name}: {own_score}"), scene, own, Some(best)),
            Self::parse(format!("The best parse: {best_score}"), scene, best, Some(own)),
        ]
    }

    /// The answer, and the tree that the treebank has for the sentence.
    pub fn against_gold(scene: &Scene, gold: &[GoldNode], scale: Scale) -> Vec<Self> {
        let found: Vec<_> = scene.forest.iter().map(bracket).collect();
        let right: Vec<Bracket<'_>> =
            gold.iter().map(|node| (&*node.label, node.span.0, node.span.1)).collect();
        let twig = |(node, bracket): (&GoldNode, &Bracket<'_>)| Twig {
            label: node.label.clone(),
            depth: node.depth,
            class: if found.contains(bracket) { "context" } else { "differs" }.into(),
            caption: node.word.clone().map(|word| (word, "word")),
            ..Twig::default()
        };
        let title = scene.score.map_or("No parse. The largest pieces:".into(), |score| {
            format!("The best parse: {}", scale.write(score))
        });
        let nodes = gold.iter().zip(&right).map(twig).collect();
        vec![
            Self::marking(title, scene, &scene.forest, Some(&right)),
            Self { title: "The gold tree".into(), nodes, ..Self::default() },
        ]
    }

    /// The different forests of a race, each under the letters of the lanes that have it.
    pub fn race(lanes: &[std::rc::Rc<Scene>], check: Option<&CheckedAnswer>, scale: Scale) -> Vec<Self> {
        let same = |a: &Scene, b: &Scene| a.score.is_some() == b.score.is_some() && a.has_forest_of(b);
        let ties = |check: Option<&CheckedAnswer>, lane: &Scene| {
            check.and_then(|check| check.verdict(lane)) == Some(Verdict::Tie)
        };
        let firsts = lanes
            .iter()
            .enumerate()
            .filter(|&(index, lane)| !lanes[..index].iter().any(|other| same(lane, other)));
        let figure = |(_, lane): (usize, &std::rc::Rc<Scene>)| {
            let letters = lanes.iter().enumerate().filter(|(_, other)| same(lane, other));
            let letters = letters.map(|(index, _)| letter(index).to_string()).collect::<Vec<_>>().join(", ");
            let Some(score) = lane.score else {
                return Self::parse(format!("{letters}: no parse yet"), lane, &lane.forest, None);
            };
            let worse = check.filter(|check| check.advantage_over(score).is_some());
            let rival = lanes
                .iter()
                .find(|other| other.score.is_some() && !same(lane, other))
                .map(|other| &other.forest[..]);
            let verdict = match check.and_then(|check| check.verdict(lane)) {
                None => "a",
                Some(Verdict::Best) if !lanes.iter().any(|other| ties(check, other)) => "the best",
                Some(Verdict::Best | Verdict::Tie) => "tied for the best",
                Some(_) if lane.other().is_some() => "another",
                Some(_) => "a worse",
            };
            let title = match lane.links() {
                Some(_) => format!(
                    "{letters}: by grammar and dependencies, {}",
                    scale.write(lane.model_score().unwrap_or(score))
                ),
                None => format!("{letters}: {verdict} parse, {}", scale.write(score)),
            };
            Self::parse(title, lane, &lane.forest, worse.map(|check| &check.forest[..]).or(rival))
        };
        firsts.map(figure).collect()
    }

    /// A parse or its pieces. The nodes that `other` lacks are marked.
    pub fn parse(title: String, scene: &Scene, forest: &[Branch], other: Option<&[Branch]>) -> Self {
        let other: Option<Vec<_>> = other.map(|other| other.iter().map(bracket).collect());
        Self::marking(title, scene, forest, other.as_deref())
    }

    fn marking(title: String, scene: &Scene, forest: &[Branch], other: Option<&[Bracket<'_>]>) -> Self {
        let links = if forest == scene.forest { scene.links() } else { None };
        let leaves: Vec<usize> =
            (0..forest.len()).filter(|&node| forest[node].chip.kind == Kind::Terminal).collect();
        let arcs = links.into_iter().flat_map(|links| &links.arcs);
        let arcs = arcs
            .filter_map(|&(head, dependent)| Some((*leaves.get(head)?, *leaves.get(dependent)?)))
            .collect();
        let twig = |(index, branch): (usize, &Branch)| {
            let Branch { chip, label, depth, note } = branch;
            let differs = other.is_some_and(|other| !other.contains(&bracket(branch)));
            let (class, remark) = if differs { (" differs", ", only in this tree") } else { ("", "") };
            let (position, is_leaf) =
                (chip.item.start(), forest.get(index + 1).is_none_or(|next| next.depth <= *depth));
            Twig {
                label: if scene.words.len() <= HEADED_WORDS { chip.headed(label) } else { label.clone() },
                depth: *depth,
                class: scene.marking.classes(chip) + class,
                target: (chip.item.width() > 0)
                    .then(|| (Target::Item(chip.clone()), chip.describe() + remark)),
                caption: match chip.kind {
                    Kind::Terminal => scene
                        .tagged
                        .then(|| (scene.words[position].text.clone(), super::words::class(scene, position))),
                    _ => is_leaf.then(|| {
                        (
                            if chip.standing == Standing::Waiting || chip.kind != Kind::Phrase {
                                "…"
                            } else {
                                "ε"
                            }
                            .into(),
                            "note",
                        )
                    }),
                },
                note: note.clone(),
                marked: scene.marking.includes(chip.item),
            }
        };
        Self { title, nodes: forest.iter().enumerate().map(twig).collect(), arcs, forest: forest.to_vec() }
    }

    /// With a scale, it has the scores of its rules.
    pub fn outside(title: String, tree: &OutsideTree, scale: Option<Scale>) -> Self {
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
                note: scale.zip(node.weight).map(|(scale, weight)| scale.write(weight)),
                ..Twig::default()
            }
        });
        Self { title, nodes: nodes.collect(), ..Self::default() }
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
        Self { title, nodes: states.chain([first]).chain(children).collect(), ..Self::default() }
    }
}
