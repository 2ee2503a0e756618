//! The verbs that every puzzle type has, one a file.

mod check;
mod compare;
mod count;
mod explain;
mod export;
mod method;
mod solve;
mod steps;
mod values;
mod verdict;

use clap::{ArgMatches, Args, Command};
use deduce_core::Control;
use deduce_plugin::front_end::Entry;
use deduce_plugin::{Diagnostic, Exit, Input, Method, Puzzle, Reply};
pub(crate) use method::METHODS;

use crate::command::Common;
use crate::page::Page;

/// One puzzle to answer.
pub(crate) struct Case<'a> {
    pub(crate) puzzle: &'a dyn Puzzle,
    pub(crate) entry: &'a Entry,
    pub(crate) input: &'a Input,
    /// Its time limit is already running.
    pub(crate) control: &'a Control,
    /// The same, without the time limit.
    pub(crate) untimed: &'a Control,
    pub(crate) common: &'a Common,
    pub(crate) is_batch: bool,
}

impl Case<'_> {
    /// In a batch, says which puzzle the lines that follow are about.
    fn introduce(&self, page: &mut Page) {
        if self.is_batch {
            page.say(&format!("> {}", self.input.text().trim()));
        }
    }

    /// The same, and for a puzzle on its own, what its type shows above the solutions.
    fn introduce_with_heading(&self, page: &mut Page) {
        self.introduce(page);
        if let Some(heading) = (!self.is_batch && !page.is_json()).then(|| self.puzzle.heading()).flatten() {
            page.say(&heading);
            page.say("");
        }
    }
}

/// A verb with its flags read.
pub(crate) trait Answerer: Sync {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic>;
}

struct Standard {
    name: &'static str,
    about: &'static str,
    augment: fn(Command) -> Command,
    prepare: fn(&ArgMatches) -> Result<Box<dyn Answerer>, clap::Error>,
}

const fn verb<V: Args + Answerer + 'static>(name: &'static str, about: &'static str) -> Standard {
    Standard {
        name,
        about,
        augment: V::augment_args,
        prepare: |matches| Ok(Box::new(V::from_arg_matches(matches)?)),
    }
}

/// The first is the default.
const STANDARD: &[Standard] = &[
    verb::<solve::Solve>("solve", "Show the solutions, and say how many there are (the default)"),
    verb::<count::Count>("count", "Print the exact number of solutions"),
    verb::<check::Check>("check", "Say whether an answer holds and, if not, which rule it breaks"),
    verb::<values::Values>("values", "List the values that each unknown takes in some solution"),
    verb::<explain::Explain>("explain", "Give the reasoning, step by step"),
    verb::<explain::Hint>("hint", "Give only the next step"),
    verb::<compare::Compare>("compare", "Run every method that fits, and print the work that each does"),
    verb::<export::Export>("export", "Write the model for another solver"),
];

pub(crate) fn commands(methods: &[Method]) -> Vec<Command> {
    let command =
        |verb: &Standard| method::offer((verb.augment)(Command::new(verb.name)).about(verb.about), methods);
    STANDARD.iter().map(command).collect()
}

pub(crate) fn standard(name: &str, matches: &ArgMatches) -> Result<Box<dyn Answerer>, clap::Error> {
    let verb = STANDARD.iter().find(|verb| verb.name == name);
    (verb.ok_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidSubcommand))?.prepare)(matches)
}

pub(crate) fn from_plugin(
    run: impl Fn(&dyn Puzzle, &Control) -> Result<Reply, Diagnostic> + Sync + 'static,
) -> Box<dyn Answerer> {
    struct FromPlugin<F>(F);

    impl<F: Fn(&dyn Puzzle, &Control) -> Result<Reply, Diagnostic> + Sync> Answerer for FromPlugin<F> {
        fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
            let reply = (self.0)(case.puzzle, case.control)?;
            case.introduce(page);
            Ok(page.reply(reply))
        }
    }

    Box::new(FromPlugin(run))
}

/// Reads the text of a flag as a puzzle's text is read. An error names the flag.
fn read_flag<T>(
    flag: &str,
    text: &str,
    read: impl FnOnce(&Input) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    Input::new(text)
        .and_then(|input| read(&input).map_err(|error| input.locate(error)))
        .map_err(|error| error.about(flag))
}
