//! The library and the command, through their public interfaces.

mod best_first;
mod command;
mod data;
mod given;
mod inputs;
mod layers;
mod layouts;
mod parses;
mod properties;
mod random;
mod scaling;
mod shortcut;
mod slips;
mod whole_treebank;
mod word_level;

use chartwalk::{Grammar, Input, Outcome, Parser};

fn grammar(text: &str) -> Grammar {
    Grammar::read(text).into_result().unwrap()
}

fn parser(grammar: &Grammar, strategy: &str, sentence: &str) -> Parser {
    Parser::new(&grammar.sentence(sentence, Input::Words).unwrap(), &strategy.parse().unwrap())
}

fn parse(grammar: &Grammar, strategy: &str, sentence: &str) -> Outcome {
    parser(grammar, strategy, sentence).finish()
}

fn strategies() -> impl Iterator<Item = String> {
    chartwalk::Strategy::catalogue().into_iter().map(|strategy| strategy.to_string())
}
