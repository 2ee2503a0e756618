//! Commands that a puzzle type adds to the standard ones.

use std::any::Any;
use std::marker::PhantomData;
use std::path::Path;

use clap::{ArgMatches, Args, Command};
use deduce_core::Control;

use crate::{Diagnostic, Exit, Input, Puzzle, PuzzleType, Reply};

/// A verb that answers a question about one puzzle. The struct holds its flags.
///
/// It gets the puzzle from an argument, a file or a batch, and its [`Reply`] is printed as text or
/// as JSON.
pub trait Verb<P: PuzzleType>: Args + Send + Sync + 'static {
    /// The name on the command line.
    const NAME: &'static str;

    /// One line for `--help`.
    const ABOUT: &'static str;

    /// Answers for one puzzle. It should end soon after `control` stops.
    fn run(&self, puzzle: &P, control: &Control) -> Result<Reply, Diagnostic>;
}

/// A verb that needs no puzzle, such as a generator or a prompt. The struct holds its flags.
pub trait Tool<P: PuzzleType>: Args + Send + Sync + 'static {
    /// The name on the command line.
    const NAME: &'static str;

    /// One line for `--help`.
    const ABOUT: &'static str;

    /// Whether the user may give a puzzle to start from. See [`Host::puzzle`].
    const TAKES_PUZZLE: bool = false;

    /// Does the work, with all input and output through `host`.
    fn run(&self, options: &P::Options, host: &dyn Host) -> Result<Exit, Diagnostic>;
}

/// The terminal and the files, as a [`Tool`] sees them.
pub trait Host: Sync {
    /// It stops at Ctrl-C, at `--timeout`, and when nobody reads the output any more.
    fn control(&self) -> &Control;

    /// Whether replies are printed as JSON, so that a tool can skip the form that is not wanted.
    fn wants_json(&self) -> bool;

    /// Prints one result at once.
    fn reply(&self, reply: Reply);

    /// Prints a note on standard error.
    fn note(&self, note: &str);

    /// Prints an error that the tool recovers from.
    fn error(&self, error: &Diagnostic);

    /// Says how far the work has got. It shows on a terminal once a second has passed.
    fn progress(&self, status: &str);

    /// The puzzle that was given as an argument or with `--file`, if one was.
    fn puzzle(&self) -> Result<Option<Input>, Diagnostic>;

    /// Reads a text file in any encoding that a puzzle may have. `-` is standard input.
    fn read_file(&self, path: &Path) -> Result<Input, Diagnostic>;

    /// Writes a text file. `-` is standard output.
    fn write_file(&self, path: &Path, content: &str) -> Result<(), Diagnostic>;

    /// The user's next line, with line editing on a terminal. `None` when the input ends.
    fn prompt(&self, prompt: &str) -> Option<Result<Input, Diagnostic>>;
}

type RunVerb = dyn Fn(&dyn Puzzle, &Control) -> Result<Reply, Diagnostic> + Send + Sync;
type RunTool = dyn Fn(&dyn Host) -> Result<Exit, Diagnostic>;

/// A verb or a tool with its flags read.
pub enum Action {
    /// To run on each puzzle.
    Verb(Box<RunVerb>),
    /// To run once.
    Tool(Box<RunTool>),
}

/// A verb or a tool, with its type erased.
pub struct Extra {
    /// Its name.
    pub name: &'static str,
    /// Its line of help.
    pub about: &'static str,
    /// Whether it is a tool.
    pub is_tool: bool,
    /// Whether it reads a puzzle.
    pub takes_puzzle: bool,
    /// Adds its flags.
    pub augment: fn(Command) -> Command,
    /// Reads its flags.
    pub prepare: fn(&ArgMatches) -> Result<Action, clap::Error>,
}

/// The verbs that the puzzle type `P` adds. See [`PuzzleType::verbs`].
pub struct Verbs<P> {
    pub(crate) extras: Vec<Extra>,
    puzzle: PhantomData<P>,
}

impl<P: PuzzleType> Verbs<P> {
    pub(crate) fn of_type() -> Self {
        let mut verbs = Verbs { extras: Vec::new(), puzzle: PhantomData };
        P::verbs(&mut verbs);
        verbs
    }

    /// Adds a verb that runs on each puzzle.
    pub fn verb<V: Verb<P>>(&mut self) -> &mut Self {
        let prepare = |matches: &ArgMatches| {
            let verb = V::from_arg_matches(matches)?;
            Ok(Action::Verb(Box::new(move |puzzle, control| {
                let puzzle = (puzzle as &dyn Any).downcast_ref();
                verb.run(
                    puzzle.ok_or_else(|| Diagnostic::new("this verb belongs to another puzzle type"))?,
                    control,
                )
            })))
        };
        let augment = V::augment_args;
        self.extras.push(Extra {
            name: V::NAME,
            about: V::ABOUT,
            is_tool: false,
            takes_puzzle: true,
            augment,
            prepare,
        });
        self
    }

    /// Adds a verb that runs once, on its own.
    pub fn tool<T: Tool<P>>(&mut self) -> &mut Self {
        let prepare = |matches: &ArgMatches| {
            let (tool, options) =
                (T::from_arg_matches(matches)?, clap::FromArgMatches::from_arg_matches(matches)?);
            Ok(Action::Tool(Box::new(move |host| tool.run(&options, host))))
        };
        let (augment, takes_puzzle) = (T::augment_args, T::TAKES_PUZZLE);
        self.extras.push(Extra {
            name: T::NAME,
            about: T::ABOUT,
            is_tool: true,
            takes_puzzle,
            augment,
            prepare,
        });
        self
    }
}
