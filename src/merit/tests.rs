//! Each figure against a value worked out from a treebank of two trees.

use super::{BestFirst, CATALOGUE};
use crate::search::{Candidate, Item, ItemId, Priority};
use crate::{Grammar, Input, Trainer, read_treebank};

const TREEBANK: &str = "(S (NP (D a) (N b)) (V c))\n(S (NP (N b)) (V c) (N b))";

/// The figure, as a probability, of `label` over `D N` in the sentence `D N V`, given β = 1/2.
fn figure(name: &str, label: &str) -> f64 {
    let mut trainer = Trainer::default();
    read_treebank(TREEBANK).into_result().unwrap().iter().for_each(|tree| trainer.add(tree));
    let grammar = Grammar::read(&trainer.finish("").unwrap().to_json()).into_result().unwrap();
    let sentence = grammar.sentence("D N V", Input::Tags).unwrap();
    let state = grammar.trie().states().find(|&state| grammar.trie().label(state) == label).unwrap();
    let kind = CATALOGUE.iter().find(|kind| kind.name == name).unwrap();
    let item = Item::new(state, 0, 2);
    let candidate = Candidate { item, inside: 0.5_f64.ln(), arrival: ItemId::new(0), reopened: false };
    BestFirst::new(kind, &sentence).of(&candidate).exp()
}

#[test]
fn figures_match_their_formulas() {
    // There are eight tritags, all different. With itself deleted, only "N V" is still predicted better
    // by its bigram (1/2) than by its unigram (2/11), twice. With one more vote each: 7, 3 and 1 of 11.
    let mix = |one: f64, two: f64, three: f64| (7.0 * one + 3.0 * two + three) / 11.0;
    let tritags = mix(2.0 / 12.0, 0.5, 0.5) * mix(4.0 / 12.0, 1.0, 1.0);
    let label = (2.0 + 1.0) / (6.0 + 3.0);
    let unigram_v = 3.0 / 12.0;
    let left = (2.0 + 3.0 / 9.0) / (2.0 + 1.0);
    let right = (2.0 + unigram_v) / (2.0 + 1.0) / unigram_v;
    // Half of all S pass through the dotted rule, and it needs an N where the sentence has a V.
    let dotted_right = unigram_v / (3.0 + 1.0 + 1.0) / unigram_v;
    for (name, label, expected) in [
        ("straight", "NP", 0.5),
        ("normalized", "NP", 0.5_f64.sqrt()),
        ("trigram", "NP", label * 0.5 / tritags),
        ("boundary-trigram", "NP", left * 0.5 * right / tritags),
        ("trigram", "S → … • N", label / 2.0 * 0.5 / tritags),
        ("boundary-trigram", "S → … • N", left / 2.0 * 0.5 * dotted_right / tritags),
    ] {
        let found = figure(name, label);
        assert!((found - expected).abs() < 1e-12, "{name} of {label}: {found}, not {expected}");
    }
}
