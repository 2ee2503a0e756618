//! Writes a model for another solver.
//!
//! The rules are first rewritten as a [`Flat`](flat::Flat) model, which has only what the format can
//! say: [`integers`] clears fractions, [`tables`] lists powers and factorials, and [`columns`] splits
//! large numbers. [`minizinc`] and [`lp`] then print it.

mod columns;
mod flat;
mod integers;
mod lp;
mod minizinc;
mod polynomial;
mod tables;
mod text;

use std::fmt;

use crate::Model;

/// A format that [`Model::export`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// MiniZinc, with no number that a 32-bit solver such as Gecode cannot hold.
    MiniZinc,
    /// The CPLEX LP format, which HiGHS, CBC and Gurobi read. The rules must be linear.
    Lp,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Format::MiniZinc => "MiniZinc",
            Format::Lp => "LP",
        })
    }
}

/// A format cannot express some part of a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot write \"{subject}\" in {format}: {reason}")]
pub struct ExportError {
    format: Format,
    subject: String,
    reason: Reason,
}

impl ExportError {
    /// The label of the rule that cannot be written, or the name of the variable.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    /// What to do about it, if something can be done.
    pub fn help(&self) -> Option<&'static str> {
        match self.reason {
            Reason::Product | Reason::Power => Some("MiniZinc can express rules that are not linear"),
            Reason::Opaque => Some("the constraint's author can implement `Constraint::decompose`"),
            Reason::TooLarge | Reason::LongTable | Reason::ManyValues => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Reason {
    #[error("it is not linear, since it multiplies or divides by an unknown")]
    Product,
    #[error("it is not linear, since it has an unknown in a power or a factorial")]
    Power,
    #[error("it reaches numbers too large for the format's solvers, and cannot be split into columns")]
    TooLarge,
    #[error("a power or a factorial in it has too many cases to list")]
    LongTable,
    #[error("it needs a 0/1 variable for each value of a variable that has too many")]
    ManyValues,
    #[error("its constraint does not say how it decomposes, and has too many cases to list")]
    Opaque,
}

impl Model {
    /// The model as a commented file for another solver, headed by `title`.
    ///
    /// The file has the same solutions. Any variable that it adds has one value in each of them, so
    /// their number is the same too. Implied rules are left out. A constraint is written as it
    /// [decomposes](crate::Constraint::decompose), or else as a table of at most 100,000 cases.
    ///
    /// ```
    /// use deduce_core::{Format, Model};
    ///
    /// let mut model = Model::new();
    /// let (a, b) = (model.unknown("A", 1..=9), model.unknown("B", 1..=9));
    /// model.post("the product", (a * b).equals(12));
    /// assert!(model.export(Format::MiniZinc, "Twelve")?.contains("constraint A * B = 12;"));
    /// assert_eq!(model.export(Format::Lp, "Twelve").unwrap_err().subject(), "the product");
    /// # Ok::<(), deduce_core::ExportError>(())
    /// ```
    pub fn export(&self, format: Format, title: &str) -> Result<String, ExportError> {
        let flat = flat::Flat::new(self, format)?;
        Ok(match format {
            Format::MiniZinc => minizinc::write(&flat, title),
            Format::Lp => lp::write(&flat, title),
        })
    }
}
