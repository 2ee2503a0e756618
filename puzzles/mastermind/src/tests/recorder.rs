//! Runs a tool without a terminal.

use std::path::Path;
use std::str::Lines;
use std::sync::Mutex;

use clap::Command;
use deduce_core::Control;
use deduce_plugin::{Diagnostic, Exit, Host, Input, Reply, Tool};
use serde_json::{Value as Json, json};

use super::options;
use crate::Mastermind;

/// Types the lines at the prompt, and keeps the JSON of each reply and error.
struct Recorder(Control, Mutex<Vec<Json>>, Mutex<Lines<'static>>);

impl Host for Recorder {
    fn control(&self) -> &Control {
        &self.0
    }
    fn wants_json(&self) -> bool {
        true
    }
    fn reply(&self, reply: Reply) {
        let fields = reply.into_parts().fields.into_iter();
        let json = fields.map(|(key, value)| (key, serde_json::from_str::<Json>(&value).unwrap())).collect();
        self.1.lock().unwrap().push(json);
    }
    fn note(&self, _: &str) {}
    fn error(&self, error: &Diagnostic) {
        self.1.lock().unwrap().push(json!({ "error": error.message() }));
    }
    fn progress(&self, _: &str) {}
    fn puzzle(&self) -> Result<Option<Input>, Diagnostic> {
        Ok(None)
    }
    fn read_file(&self, _: &Path) -> Result<Input, Diagnostic> {
        Err(Diagnostic::new("there are no files"))
    }
    fn write_file(&self, _: &Path, _: &str) -> Result<(), Diagnostic> {
        Err(Diagnostic::new("there are no files"))
    }
    fn prompt(&self, _: &str) -> Option<Result<Input, Diagnostic>> {
        self.2.lock().unwrap().next().map(Input::new)
    }
}

pub(super) fn run<T: Tool<Mastermind>>(
    rules: &str,
    flags: &str,
    typed: &'static str,
    control: Control,
) -> Result<(Exit, Vec<Json>), Diagnostic> {
    let matches =
        T::augment_args(Command::new("test").no_binary_name(true)).get_matches_from(flags.split_whitespace());
    let host = Recorder(control, Mutex::default(), Mutex::new(typed.lines()));
    let exit = T::from_arg_matches(&matches).unwrap().run(&options(rules), &host)?;
    Ok((exit, host.1.into_inner().unwrap()))
}
