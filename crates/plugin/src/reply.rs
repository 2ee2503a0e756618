//! What a verb has to say, in text and in JSON.

use deduce_core::{Outcome, Stats};
use serde::Serialize;
use serde_json::{Value as Json, json};

/// How the program ends. Each variant is worse than those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Exit {
    /// 0: there is a solution, or the answer holds.
    #[default]
    Yes,
    /// 1: there is none, or it does not.
    No,
    /// 3: stopped before the question was settled.
    Stopped,
    /// 2: bad input or usage.
    BadInput,
}

impl Exit {
    /// The exit code.
    pub fn code(self) -> u8 {
        match self {
            Exit::Yes => 0,
            Exit::No => 1,
            Exit::BadInput => 2,
            Exit::Stopped => 3,
        }
    }
}

/// The parts of a [`Reply`].
#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// For `--format text`.
    pub text: String,
    /// For `--format json`: keys, and their values as JSON text.
    pub fields: Vec<(String, String)>,
    /// For standard error.
    pub notes: Vec<String>,
    /// How to end.
    pub exit: Exit,
}

/// A verb's result: text for people and keys for JSON. The command line prints one or the other.
///
/// ```
/// let reply = deduce_plugin::Reply::new("Play 1122.").with("guess", "1122");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reply(Parts);

impl Reply {
    /// A reply with this text, which needs no final line end.
    pub fn new(text: impl Into<String>) -> Reply {
        Reply(Parts { text: text.into(), ..Parts::default() })
    }

    /// Sets a key of the JSON object. A value that JSON cannot hold becomes `null`.
    pub fn with(self, key: &str, value: impl Serialize) -> Reply {
        self.with_json(key, serde_json::to_string(&value).unwrap_or_else(|_| "null".to_owned()))
    }

    fn with_json(mut self, key: &str, json: String) -> Reply {
        self.0.fields.retain(|field| field.0 != key);
        self.0.fields.push((key.to_owned(), json));
        self
    }

    /// Sets `status`, `count`, `complete` and `stats` from a search for the puzzle's solutions.
    pub fn with_outcome(self, outcome: &Outcome) -> Reply {
        outcome_fields(outcome, true).into_iter().fold(self, |reply, (key, json)| reply.with_json(key, json))
    }

    /// Adds a note for standard error.
    pub fn with_note(mut self, note: impl Into<String>) -> Reply {
        self.0.notes.push(note.into());
        self
    }

    /// Sets how the program ends. The default is [`Exit::Yes`].
    pub fn with_exit(mut self, exit: Exit) -> Reply {
        self.0.exit = exit;
        self
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> Parts {
        self.0
    }
}

/// The keys that describe a search, with their values as JSON text, since a count may be any size.
/// Only a search of the whole puzzle can show that it has no solution, or just one.
pub fn outcome_fields(outcome: &Outcome, is_whole: bool) -> [(&'static str, String); 4] {
    let status = match outcome.found.bits() {
        2.. => "multiple",
        _ if !is_whole || !outcome.is_complete() => "unknown",
        1 => "unique",
        0 => "none",
    };
    [
        ("status", format!("\"{status}\"")),
        ("count", outcome.found.to_string()),
        ("complete", outcome.is_complete().to_string()),
        ("stats", stats_field(&outcome.stats).to_string()),
    ]
}

/// The value of the `stats` key.
fn stats_field(stats: &Stats) -> Json {
    let Stats { branches, failures, propagations, generations, time, .. } = *stats;
    let mut json = json!({ "branches": branches, "failures": failures, "propagations": propagations });
    if generations > 0 {
        json["generations"] = generations.into();
    }
    json["seconds"] = time.as_secs_f64().into();
    json
}
