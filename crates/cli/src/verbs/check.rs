//! `check`: whether an answer holds.

use clap::Args;
use deduce_core::words::labels;
use deduce_plugin::{Answer, Diagnostic, Exit, Solver};

use super::{Answerer, Case, read_flag};
use crate::page::Page;

#[derive(Args)]
#[group(skip)]
pub(super) struct Check {
    /// The answer, as `solve` gives its text, or as NAME=VALUE for each unknown
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    answer: String,
}

impl Answerer for Check {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let answer = read_flag("--answer", &self.answer, |input| Solver::new(case.puzzle).check(input))?;
        // Nothing was searched, so the number of solutions is not known.
        page.field("status", "unknown");
        page.field("holds", matches!(answer, Answer::Values(_)));
        let Answer::Breaks { rule, how } = answer else {
            page.say("The answer holds.");
            return Ok(Exit::Yes);
        };
        let text =
            format!("The answer breaks {}{}{how}.", labels(&[&rule]), if how.is_empty() { "" } else { ": " });
        page.field("breaks", rule);
        page.field("text", &text);
        page.say(&text);
        Ok(Exit::No)
    }
}
