//! `chartwalk completions`

use std::io::{self, Write};

use chartwalk::Strategy;
use chartwalk::strategy::PARSERS;
use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, CommandFactory};
use clap_complete::Shell;

use crate::{Command, Failure};

#[derive(Args)]
pub struct Options {
    shell: Shell,
}

/// The command takes joins and formulas too, so only the script is told of a list of names.
fn with_strategies(argument: Arg) -> Arg {
    if argument.get_id() != "strategy" {
        return argument;
    }
    let orders = Strategy::catalogue().into_iter().map(|strategy| strategy.to_string());
    argument
        .value_parser(PossibleValuesParser::new(orders.chain(PARSERS.iter().map(|kind| kind.name.into()))))
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let mut command = Command::command().mut_subcommands(|each| each.mut_args(with_strategies));
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(options.shell, &mut command, "chartwalk", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
