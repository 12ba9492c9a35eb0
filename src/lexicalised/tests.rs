use std::collections::BTreeMap;

use oorandom::Rand32;

use crate::limits::Budget;
use crate::model::contexts::{Side, distance, head_child};
use crate::model::{Analysis, Transforms};
use crate::search::{Candidate, Item, Search};
use crate::sentence::DEPENDENCY_WEIGHT;
use crate::strategy::SlicedSearch;
use crate::{Grammar, Input, Outcome, Parser, Sentence, Strategy, Trainer, Tree, read_treebank};

const EXHAUSTIVE: &str = "lexicalised:estimate=none,stop=exhaustion";

/// No one-child rule joins two phrases, so that a sentence has only so many parses.
fn random_tree(random: &mut Rand32, words: u32, most_children: u32) -> String {
    let mut pick =
        |names: &[&'static str]| names[random.rand_range(0..names.len().try_into().unwrap()) as usize];
    let (label, tag, word) =
        (pick(&["S", "NP", "VP"]), pick(&["NN", "VB", "IN"]), pick(&["a", "b", "c", "d"]));
    if words == 1 {
        return if random.rand_float() < 0.2 {
            format!("({label} ({tag} {word}))")
        } else {
            format!("({tag} {word})")
        };
    }
    let mut sizes = vec![1; random.rand_range(2..most_children.min(words) + 1) as usize];
    for _ in sizes.len()..words as usize {
        let child = random.rand_range(0..sizes.len().try_into().unwrap());
        sizes[child as usize] += 1;
    }
    format!(
        "({label} {})",
        sizes.iter().map(|&size| random_tree(random, size, most_children)).collect::<String>()
    )
}

/// Sentences of a small random treebank. Every third model is word-level, and the others have long rules.
fn random_sentences(seed: u64) -> Vec<Sentence> {
    let (mut random, is_word_level) = (Rand32::new(seed), seed.is_multiple_of(3));
    let (most_words, most_children) = if is_word_level { (4, 2) } else { (6, 4) };
    let text: String =
        (0..14).map(|tree| random_tree(&mut random, 2 + tree % (most_words - 1), most_children)).collect();
    let (trees, mut trainer) =
        (read_treebank(&text).into_result().unwrap(), Trainer::default().with_contexts());
    if is_word_level {
        trainer = trainer.with_splits(0);
    }
    for tree in &trees {
        trainer.add(tree);
    }
    let grammar = Grammar::read(&trainer.finish("").unwrap().to_json()).into_result().unwrap();
    let sentence = |tree: &Tree| {
        let words: Vec<&str> = tree.tagged_words().map(|(_, word)| word).collect();
        if is_word_level {
            grammar.sentence(&words.join(" "), Input::Tokens)
        } else {
            grammar.sentence_of(tree)
        }
    };
    trees.iter().take(5).map(|tree| sentence(tree).unwrap()).collect()
}

fn parse(sentence: &Sentence, strategy: &str) -> Outcome {
    Parser::new(sentence, &Strategy::known(strategy)).finish()
}

fn model_score(outcome: &Outcome) -> Option<f64> {
    outcome.details.iter().find(|detail| detail.0 == "model_score").map(|detail| detail.1)
}

/// Straight from the model's story: each word takes its dependents outwards on each side, and stops.
fn dependency_score(grammar: &Grammar, tree: &Tree) -> f64 {
    let (model, mut symbols) = (grammar.dependencies(), grammar.as_loaded().symbols().clone());
    let analysis = Analysis::of(tree, Transforms::default(), &mut symbols);
    let (mut heads, mut dependents) = (Vec::new(), vec![Vec::new(); analysis.tags.len()]);
    for node in &analysis.nodes {
        let place = head_child(&symbols, node.symbol, &analysis.children(node));
        let head = place.map_or(node.span.start, |place| heads[node.children[place]]);
        let others = node.children.iter().filter(|&&child| heads[child] != head);
        dependents[head].extend(others.map(|&child| (heads[child], analysis.nodes[child].span.len())));
        heads.push(head);
    }
    let word = |position: usize| model.tagged(&analysis.words[position], analysis.tags[position]);
    let root = word(heads[heads.len() - 1]);
    let mut score = model.tag(model.context(None, 0), Some(root)) + model.word(None, root);
    for (position, dependents) in dependents.iter_mut().enumerate() {
        dependents.sort_by_key(|dependent| dependent.0.abs_diff(position));
        for side in [Side::Left, Side::Right] {
            let (head, mut taken) = (Some((word(position), side)), 0);
            for &(dependent, words) in
                dependents.iter().filter(|each| (each.0 < position) == (side == Side::Left))
            {
                score += model.tag(model.context(head, distance(taken)), Some(word(dependent)))
                    + model.word(head, word(dependent));
                taken += words;
            }
            score += model.tag(model.context(head, distance(taken)), None);
        }
    }
    DEPENDENCY_WEIGHT * score
}

#[test]
fn every_exact_setting_finds_the_best_of_all_lexicalised_trees() {
    let (mut checked, mut overruled) = (0, 0);
    for sentence in (0..60).flat_map(random_sentences) {
        let all = sentence.best_parses(Sentence::MOST_PARSES).unwrap();
        if all.len() == Sentence::MOST_PARSES {
            continue;
        }
        let scores =
            all.iter().map(|parse| parse.log_prob + dependency_score(&sentence.grammar, &parse.tree));
        let best = scores.reduce(f64::max).unwrap();
        for name in
            ["both", "grammar", "dependencies", "none", "none,stop=exhaustion", "guess,stop=exhaustion"]
        {
            let outcome = parse(&sentence, &format!("lexicalised:estimate={name}"));
            let (tree, log_prob) = (outcome.tree.as_ref().unwrap(), outcome.log_prob.unwrap());
            assert!(outcome.exact && (model_score(&outcome).unwrap() - best).abs() < 1e-7, "{name}: {tree}");
            assert!(
                (log_prob + dependency_score(&sentence.grammar, tree) - best).abs() < 1e-7,
                "{name}: {tree}"
            );
            overruled += usize::from(name == "both" && log_prob < all[0].log_prob - 1e-6);
        }
        checked += 1;
    }
    assert!(checked > 200 && overruled > 20, "{checked} {overruled}");
}

/// Every way to use one finished item in another, with all that the step adds to its score.
fn uses(sentence: &Sentence, inside: &BTreeMap<Item, f64>) -> Vec<(Item, Item, f64)> {
    let mut uses = Vec::new();
    for (&left, step) in inside
        .keys()
        .flat_map(|left| sentence.grammar.trie().with_left(left.state).map(move |step| (left, step)))
    {
        let fits =
            |right: &&Item| right.start() == left.end() && Some(right.state) == step.right.map(Into::into);
        for right in inside.keys().filter(fits).copied().map(Some).chain(step.right.is_none().then_some(None))
        {
            let Some(joined) = sentence.join(step.parent, left, right) else { continue };
            let own = step.weight + joined.score;
            uses.push((left, joined.item, own + right.map_or(0.0, |right| inside[&right])));
            uses.extend(right.map(|right| (right, joined.item, own + inside[&left])));
        }
    }
    uses
}

#[test]
fn each_estimate_is_admissible_and_monotonic() {
    let mut sharp = 0;
    for sentence in (0..24).flat_map(random_sentences).map(|sentence| sentence.with_heads(true)) {
        let mut search: Search<()> =
            SlicedSearch::start(&sentence, &Strategy::known(EXHAUSTIVE), Budget::default()).unwrap();
        while search.step().is_some() {}
        let chart = search.chart();
        let inside: BTreeMap<Item, f64> =
            chart.all_best().map(|id| (chart.head(id), chart.derivation(id).inside)).collect();
        let (uses, mut truth) = (uses(&sentence, &inside), BTreeMap::from([(sentence.goal(), 0.0)]));
        for _ in 0..3 * sentence.len() {
            for &(child, parent, added) in &uses {
                let Some(score) = truth.get(&parent).map(|above| above + added) else { continue };
                truth.entry(child).and_modify(|best: &mut f64| *best = best.max(score)).or_insert(score);
            }
        }
        for name in ["both", "grammar", "dependencies"] {
            let mut priority = Strategy::known(&format!("lexicalised:estimate={name}")).priority(&sentence);
            while priority.prepare().is_some() {}
            let estimate = |item| priority.of(&Candidate::alone(item, 0.0));
            assert!(truth.iter().all(|(&item, &outside)| estimate(item) >= outside - 1e-9), "{name}");
            assert!(
                uses.iter().all(|&(child, parent, added)| estimate(child) >= estimate(parent) + added - 1e-9),
                "{name}"
            );
            sharp += truth
                .iter()
                .filter(|&(&item, &outside)| outside < -1.0 && estimate(item) < outside + 1e-9)
                .count();
        }
    }
    assert!(sharp > 100, "{sharp}");
}

#[test]
fn the_words_decide_where_a_phrase_attaches() {
    let pizza = Grammar::builtin("pizza").unwrap();
    let is_on_the_noun = |words: &str, strategy| {
        let sentence = pizza.sentence(&format!("she ate pizza with {words}"), Input::Words).unwrap();
        parse(&sentence, strategy).tree.unwrap().to_string().contains("(NP (NP (NN pizza)) (NMOD")
    };
    let all = ["exact", "lexicalized"]
        .map(|strategy| ["anchovies", "a fork"].map(|words| is_on_the_noun(words, strategy)));
    assert_eq!(all, [[false, false], [true, false]]);
}

#[test]
fn the_pizza_model_is_what_the_trainer_makes_of_its_trees() {
    let mut trainer = Trainer::default().with_contexts();
    read_treebank(include_str!("../../static/corpora/pizza.mrg"))
        .into_result()
        .unwrap()
        .iter()
        .for_each(|tree| trainer.add(tree));
    let (grammar, file) =
        (Grammar::builtin("pizza").unwrap(), crate::api::builtin::builtin("pizza").unwrap().text.unwrap());
    assert_eq!(trainer.finish(grammar.credit().unwrap()).unwrap().to_json(), file);
}

#[test]
fn a_model_without_dependencies_says_so() {
    let caution = |text| Strategy::known("lexicalised").caution(&Grammar::read(text).value.unwrap());
    assert!(caution(include_str!("../../tests/fixtures/model-v4.json")).unwrap().contains("Train it again"));
    assert_eq!(caution(include_str!("../../tests/fixtures/model-v5.json")), None);
}

#[test]
fn a_hand_written_grammar_keeps_its_trees_through_long_rules_empty_rules_and_cycles() {
    let text = "S -> A B 'c' D [.5] | T [.3] | S S [.2]\nT -> S [1]\nA -> 'a' [.6] | ε [.4]\nB -> 'b' [1]\nD -> 'd' [.5] | ε [.5]";
    let grammar = Grammar::read(text).value.unwrap();
    for words in ["a b c d", "b c", "b c d a b c", "c b"] {
        let sentence = grammar.sentence(words, Input::Words).unwrap();
        let [plain, quick, whole] =
            ["exact", "lexicalised", EXHAUSTIVE].map(|strategy| parse(&sentence, strategy));
        assert_eq!((&plain.tree, plain.status), (&quick.tree, quick.status), "{words}");
        assert!(
            model_score(&quick)
                .zip(model_score(&whole))
                .map_or(words == "c b", |(a, b)| (a - b).abs() < 1e-9)
        );
    }
}

#[test]
#[cfg(feature = "english")]
fn on_english_it_equals_its_exhaustive_run_with_far_fewer_pops() {
    for name in ["english", "english-words"] {
        let grammar = Grammar::builtin(name).unwrap();
        for text in ["The dog barks.", "I saw her duck"] {
            let sentence = grammar.sentence(text, Input::Words).unwrap();
            let [quick, whole] = ["lexicalised", EXHAUSTIVE].map(|strategy| parse(&sentence, strategy));
            assert!((model_score(&quick).unwrap() - model_score(&whole).unwrap()).abs() < 1e-9, "{text}");
            assert!(50 * quick.pops < whole.pops, "{name}, {text}: {} and {}", quick.pops, whole.pops);
        }
    }
}
