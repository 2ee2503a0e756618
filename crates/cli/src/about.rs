//! What the program prints about itself: its puzzle types, completions and its manual page.

use clap::{Arg, ArgMatches, Command};
use clap_complete::Shell;
use deduce_plugin::Registry;
use deduce_plugin::front_end::Entry;
use itertools::Itertools;

use crate::command::quoted;

/// The text for a command line that names no puzzle type.
pub(crate) fn about_itself(registry: &Registry, mut command: Command, matches: &ArgMatches) -> String {
    let program = command.get_name().to_owned();
    let mut bytes = Vec::new();
    match matches.subcommand() {
        Some(("completions", matches)) => {
            if let Some(&shell) = matches.get_one::<Shell>("shell") {
                clap_complete::generate(shell, &mut command, program, &mut bytes);
            }
        }
        // Writing to memory cannot fail.
        Some(("man", _)) => _ = manual(command, &mut bytes),
        _ => {
            let describe = |entry: &Entry| {
                let example = entry.examples.first().map(|puzzle| quoted(puzzle)).unwrap_or_default();
                format!("{}: {}\n  {program} {} {example}\n\n", entry.name, entry.about, entry.name)
            };
            let types = registry.entries().iter().map(describe).join("");
            return format!(
                "Puzzle types:\n\n{types}`{program} TYPE --help` lists a type's verbs and options.\n"
            );
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// One page, with a section for each puzzle type and the flags of each verb.
fn manual(command: Command, out: &mut Vec<u8>) -> std::io::Result<()> {
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    let mut roff = clap_mangen::roff::Roff::new();
    let mut describe = |level: &str, title: String, command: &Command, flags: Vec<&Arg>| {
        use clap_mangen::roff::{bold, italic, roman};
        roff.control(level, [title.as_str()])
            .text([roman(command.get_about().map(ToString::to_string).unwrap_or_default())]);
        for flag in flags {
            let value = flag
                .get_value_names()
                .filter(|_| flag.get_action().takes_values())
                .unwrap_or_default()
                .iter()
                .join(" ");
            let choices =
                flag.get_possible_values().iter().map(|choice| choice.get_name().to_owned()).join(", ");
            let choices =
                if value.is_empty() || choices.is_empty() { String::new() } else { format!(": {choices}") };
            roff.control("TP", []).text([
                bold(flag.get_long().map(|long| format!("--{long} ")).unwrap_or_default()),
                italic(value),
            ]);
            roff.text([roman(flag.get_help().map(ToString::to_string).unwrap_or_default() + &choices)]);
        }
    };
    for puzzle in command.get_subcommands().filter(|command| command.get_name() != "help") {
        let is_shared = |flag: &&Arg| flag.get_help_heading().is_some();
        describe(
            "SH",
            puzzle.get_name().to_uppercase(),
            puzzle,
            puzzle.get_arguments().filter(is_shared).collect(),
        );
        for verb in puzzle.get_subcommands() {
            let title = format!("{} {} {}", command.get_name(), puzzle.get_name(), verb.get_name());
            describe("SS", title, verb, verb.get_arguments().filter(|flag| !is_shared(flag)).collect());
        }
    }
    roff.to_writer(out)?;
    page.render_extra_section(out)
}
