//! The `deduce` command line, built from a [`Registry`] of puzzle types.
//!
//! It knows no puzzle. Each registered type gets the standard verbs, batches, JSON, time limits,
//! exit codes, help, completions and a manual page. A whole program is:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     deduce_cli::run(deduce_plugin::Registry::new() /* .with::<YourPuzzle>() */)
//! }
//! ```

mod about;
mod arguments;
mod batch;
mod command;
mod console;
mod host;
mod job;
mod page;
mod source;
mod verbs;

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgMatches, Command, FromArgMatches};
use command::Common;
use console::Console;
use deduce_core::Control;
use deduce_plugin::front_end::{Action, Entry};
use deduce_plugin::{Diagnostic, Exit, Registry};
use job::Job;
use page::Page;
use source::Source;

/// Runs the command line of this process, and returns its exit code.
pub fn run(registry: Registry) -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let exit = command::build(&registry, &arguments).and_then(|mut command| {
        arguments::arrange(&command, &mut arguments)?;
        let matches = command.try_get_matches_from_mut(&arguments)?;
        dispatch(&registry, command, &matches)
    });
    exit.unwrap_or_else(|error| usage_error(&error, &arguments)).code().into()
}

/// Prints help, or a mistake in the arguments.
fn usage_error(error: &clap::Error, arguments: &[OsString]) -> Exit {
    if !error.use_stderr() {
        // A closed pipe is no reason to complain.
        let _ = error.print();
        return Exit::Yes;
    }
    let (console, text) = (Console::new(Control::default()), error.to_string());
    let mut page = Page::new(&console, arguments::ask_for_json(arguments));
    if page.is_json() {
        let message = text.split("\n\n").next().unwrap_or("").trim_start_matches("error: ");
        page.open(&arguments.get(1).map(|name| name.to_string_lossy()).unwrap_or_default(), None);
        page.error(&Diagnostic::new(message).with_help("see --help"));
        page.close();
    } else {
        page.raw_error(&text);
    }
    page.flush();
    Exit::BadInput
}

fn dispatch(registry: &Registry, command: Command, matches: &ArgMatches) -> Result<Exit, clap::Error> {
    let chosen = matches.subcommand().and_then(|(name, matches)| {
        Some((registry.entries().iter().find(|entry| entry.name == name)?, matches.subcommand()?))
    });
    let Some((entry, (verb, matches))) = chosen else {
        let console = Console::new(Control::default());
        console.print(&about::about_itself(registry, command, matches));
        return Ok(console.finish(Exit::Yes));
    };
    let common = Common::from_arg_matches(matches)?;
    let control = Control::new(common.threads());
    let console = Console::new(control.clone());
    stop_on_interrupt(control.clone());
    let exit = console.with_progress(|| run_verb(entry, verb, matches, &common, &console))?;
    Ok(console.finish(exit))
}

fn run_verb(
    entry: &Entry,
    verb: &str,
    matches: &ArgMatches,
    common: &Common,
    console: &Console,
) -> Result<Exit, clap::Error> {
    let extra = entry.extras.iter().find(|extra| extra.name == verb);
    let source = extra
        .is_none_or(|extra| extra.takes_puzzle)
        .then(|| Source::from_arg_matches(matches))
        .transpose()?;
    let verb = match extra.map(|extra| (extra.prepare)(matches)).transpose()? {
        Some(Action::Tool(tool)) => return Ok(host::run(entry.name, &tool, source, common, console)),
        Some(Action::Verb(verb)) => verbs::from_plugin(verb),
        None => verbs::standard(verb, matches)?,
    };
    let is_batch = matches.get_flag(command::BATCH);
    let job = Job { entry, parser: (entry.parser)(matches)?, verb, common, console, is_batch };
    let source = source.unwrap_or_default();
    Ok(if is_batch { batch::run(&job, &source) } else { job.run_one(&source) })
}

/// Lets Ctrl-C stop the work, so that what was found is still reported.
fn stop_on_interrupt(control: Control) {
    // If a handler is already set, the program that embeds us has its own plans.
    let _ = ctrlc::set_handler(move || {
        control.cancel();
        // The process is still here only if it waits for input, or for a reader of its output.
        std::thread::sleep(Duration::from_millis(750));
        std::process::exit(Exit::Stopped.code().into());
    });
}
