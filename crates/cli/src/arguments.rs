//! Puts the arguments in the order that clap needs: `TYPE VERB`, then the rest.

use std::ffi::OsString;

use clap::Command;
use clap::error::ErrorKind;
use deduce_core::words::{excerpt, list};

/// Moves the verb next to the type, or puts in `solve`. Lets a puzzle start with a minus sign.
pub(crate) fn arrange(command: &Command, arguments: &mut Vec<OsString>) -> Result<(), clap::Error> {
    let puzzle_type = arguments.get(1).and_then(|name| command.find_subcommand(name));
    let Some(puzzle_type) = puzzle_type.filter(|command| command.has_subcommands()) else { return Ok(()) };
    let takes_value = |word: &str| {
        let mut flags = puzzle_type.get_subcommands().flat_map(Command::get_arguments);
        flags.any(|flag| {
            let is_long = flag.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long));
            let is_short = flag.get_short().is_some_and(|short| word.chars().eq(['-', short]));
            (is_long || is_short) && flag.get_action().takes_values()
        })
    };
    let (mut verb, mut negative, mut wants_help, mut at) = (None, None, false, 2);
    let mut words = 0;
    while let Some(word) = arguments.get(at).map(|word| word.to_string_lossy()).filter(|word| word != "--") {
        if takes_value(&word) {
            at += 1;
        } else if word == "-h" || word == "--help" {
            wants_help = true;
        } else if verb.is_none() && puzzle_type.find_subcommand(&*word).is_some() {
            verb = Some(at);
        } else if word.starts_with('-')
            && !word.starts_with("--")
            && !word.starts_with("-f=")
            && word.contains(['=', '<', '>', ' '])
        {
            negative = Some(at);
        } else if !word.starts_with('-') {
            words += 1;
        }
        at += 1;
    }
    if let Some(at) = negative {
        let puzzle = arguments.remove(at);
        arguments.extend(["--".into(), puzzle]);
        verb = verb.map(|verb| if verb > at { verb - 1 } else { verb });
    }
    let first = arguments.get(2).map(|word| word.to_string_lossy().into_owned()).unwrap_or_default();
    let refuse = |message: String| Err(clap::Error::raw(ErrorKind::UnknownArgument, message));
    match verb {
        Some(at) => arguments[2..=at].rotate_right(1),
        None if wants_help => {}
        None if words == 2 && first.chars().all(|c| c.is_ascii_lowercase()) => {
            let verbs = list(puzzle_type.get_subcommands().map(Command::get_name), "and");
            return refuse(format!("`{}` is not a verb\n\nThe verbs are {verbs}.\n", excerpt(&first)));
        }
        None if words > 1 => {
            return refuse(format!("the puzzle came as {words} arguments; put it in quotes\n"));
        }
        None => arguments.insert(2, "solve".into()),
    }
    Ok(())
}

/// Whether the arguments ask for JSON, even if they are otherwise wrong.
pub(crate) fn ask_for_json(arguments: &[OsString]) -> bool {
    arguments.iter().any(|word| word == "--format=json")
        || arguments.windows(2).any(|pair| pair == ["--format", "json"])
}
