//! The tree of commands and flags.

use std::ffi::OsString;
use std::num::NonZero;
use std::path::Path;
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Args, Command, ValueEnum, value_parser};
use clap_complete::Shell;
use deduce_core::Control;
use deduce_plugin::Registry;
use deduce_plugin::front_end::Entry;
use itertools::Itertools;

use crate::source::Source;
use crate::verbs;

pub(crate) const BATCH: &str = "batch";

const EXIT_CODES: &str = "Exit codes: 0 there is a solution, or the answer holds; 1 there is none, or it does not; \
                          2 bad input or usage; 3 stopped before the question was settled.";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

// The flags of every verb.
#[derive(Args)]
#[group(skip)]
pub(crate) struct Common {
    /// Print text, or one JSON object a line
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Stop after this long, and report what was found (in a batch, for each puzzle)
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("give a number of seconds, such as 10 or 0.5")
}

impl Common {
    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, NonZero::get), usize::from)
    }

    /// `control`, with the time limit starting now.
    pub(crate) fn timed(&self, control: &Control) -> Control {
        self.timeout.map_or_else(|| control.clone(), |timeout| control.with_timeout(timeout))
    }
}

/// The command line. If the arguments name a puzzle type, the others are left out to save time.
pub(crate) fn build(registry: &Registry, arguments: &[OsString]) -> Result<Command, clap::Error> {
    let program =
        arguments.first().and_then(|path| Path::new(path).file_stem()?.to_str()).unwrap_or("deduce");
    let entries = registry.entries();
    refuse_twice(
        "puzzle type",
        entries.iter().map(|entry| entry.name).chain(["completions", "man", "help"]),
    )?;
    let chosen = entries.iter().find(|entry| arguments.get(1).is_some_and(|name| name == entry.name));
    let mut command = Command::new(program.to_owned())
        .version(env!("CARGO_PKG_VERSION"))
        .about("Solve deduction puzzles, and say why")
        .subcommand_value_name("TYPE")
        .subcommand_help_heading("Puzzle types and commands")
        .max_term_width(100)
        .after_help(format!("{}\n{EXIT_CODES}", examples(program, entries)));
    for entry in chosen.map_or(entries, std::slice::from_ref) {
        command = command.subcommand(puzzle_type(program, entry)?);
    }
    let shell = Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    Ok(command
        .subcommand(Command::new("completions").about("Print a completion script for a shell").arg(shell))
        .subcommand(Command::new("man").about("Print the manual page")))
}

fn refuse_twice<'a>(what: &str, names: impl Iterator<Item = &'a str>) -> Result<(), clap::Error> {
    names.duplicates().next().map_or(Ok(()), |name| {
        let message = format!("the {what} `{name}` is registered twice; give one of them another name\n");
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    })
}

/// The puzzle as a shell argument.
pub(crate) fn quoted(puzzle: &str) -> String {
    if puzzle.contains(['"', '!', '$', '`', '\\']) {
        format!("'{}'", puzzle.replace('\'', r"'\''"))
    } else {
        format!("\"{puzzle}\"")
    }
}

fn examples(program: &str, entries: &[Entry]) -> String {
    let line =
        |entry: &Entry| Some(format!("  {program} {} {}\n", entry.name, quoted(entry.examples.first()?)));
    format!("Examples:\n{}", entries.iter().filter_map(line).join(""))
}

fn puzzle_type(program: &str, entry: &Entry) -> Result<Command, clap::Error> {
    let name = entry.name;
    let lines =
        entry.examples.iter().map(|puzzle| format!("  {program} {name} {}\n", quoted(puzzle))).join("");
    let after = format!("Examples:\n{lines}  {program} {name} count --batch -f puzzles.txt\n\n{EXIT_CODES}");
    let standard = verbs::commands(entry.methods).into_iter().map(|verb| (verb, true, true));
    let extras = entry.extras.iter().map(|extra| {
        (
            (extra.augment)(Command::new(extra.name)).about(extra.about).long_about(None),
            extra.takes_puzzle,
            !extra.is_tool,
        )
    });
    let mut verbs = Vec::new();
    for (verb, takes_puzzle, takes_batch) in standard.chain(extras) {
        let about = verb.get_about().cloned().unwrap_or_default();
        let verb = with_shared_flags(verb, entry, takes_puzzle, takes_batch).about(about);
        refuse_twice(
            "flag",
            verb.get_arguments().map(|flag| flag.get_long().unwrap_or(flag.get_id().as_str())),
        )?;
        refuse_twice("flag", verb.get_arguments().map(|flag| flag.get_id().as_str()))?;
        verbs.push(verb);
    }
    refuse_twice("verb", verbs.iter().map(Command::get_name))?;
    refuse_twice(
        "method",
        entry.methods.iter().map(|method| method.name).chain(verbs::METHODS.map(|method| method.name)),
    )?;
    // The flags of `solve` are listed here too, since it is the default.
    let solve = verbs.first().map(|solve| solve.get_arguments().cloned().collect_vec()).unwrap_or_default();
    Ok(Command::new(name)
        .about(entry.about)
        .override_usage(format!("{program} {name} [VERB] [PUZZLE] [OPTIONS]"))
        .subcommand_help_heading("Verbs")
        .disable_help_subcommand(true)
        .args(solve.into_iter().map(|flag| flag.group(clap::builder::Resettable::Reset)))
        .subcommands(verbs)
        .after_help(after))
}

fn with_shared_flags(verb: Command, entry: &Entry, takes_puzzle: bool, takes_batch: bool) -> Command {
    let mut verb = (entry.augment)(verb.next_help_heading("Rules")).next_help_heading("Input and output");
    if takes_puzzle {
        verb = Source::augment_args(verb);
    }
    if takes_batch {
        verb =
            verb.arg(Arg::new(BATCH).long(BATCH).action(ArgAction::SetTrue).help("Read one puzzle a line"));
    }
    Common::augment_args(verb).long_about(None).args_override_self(true)
}
