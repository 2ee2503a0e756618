//! `export`: the model, for another solver.

use clap::{Args, ValueEnum};
use deduce_core::Format;
use deduce_plugin::{Diagnostic, Exit};

use super::{Answerer, Case};
use crate::page::Page;

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// MiniZinc, with numbers that fit 32-bit solvers
    Minizinc,
    /// The CPLEX LP format, which HiGHS, CBC and Gurobi read
    Lp,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Export {
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
}

impl Answerer for Export {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let format = match self.to {
            Target::Minizinc => Format::MiniZinc,
            Target::Lp => Format::Lp,
        };
        let model = case.puzzle.model().export(format, &title(case)).map_err(|error| {
            error.help().into_iter().fold(Diagnostic::new(error.to_string()), Diagnostic::with_help)
        })?;
        page.field("status", "unknown");
        page.field("model", &model);
        page.say(&model);
        Ok(Exit::Yes)
    }
}

/// The puzzle, and what the file's numbers mean where the puzzle has other names for them.
fn title(case: &Case) -> String {
    let named = (0..256).filter_map(|value| Some((value.to_string(), case.puzzle.symbol(value)?)));
    let key = named.filter(|(value, name)| value != name).map(|(value, name)| format!("{value} is {name}"));
    format!("{}\n{}", case.input.text().trim(), key.collect::<Vec<_>>().join(", "))
}
