//! Cryptarithms, as a puzzle type for `deduce`: equations in which each letter is a digit.
//!
//! ```
//! use deduce_cryptarithm::{Cryptarithm, Options};
//! use deduce_plugin::{Puzzle, PuzzleType, Solver};
//!
//! let puzzle = Cryptarithm::from_text("SEND + MORE = MONEY", &Options::default())?;
//! let (solutions, _) = Solver::new(&puzzle).solutions(10, &Default::default())?;
//! assert_eq!(puzzle.text(&solutions[0]), "9567 + 1085 = 10652");
//! # Ok::<(), deduce_plugin::Diagnostic>(())
//! ```

mod answer;
mod generate;
mod model;
mod options;
mod read;
mod report;
mod syntax;
mod teaching;

use deduce_core::{Control, Expr, Model, Value};
use deduce_plugin::{Answer, Diagnosis, Diagnostic, Input, Method, Puzzle, PuzzleType, Verbs};
pub use options::Options;
use syntax::{Equation, Mark, Row, Unknown, Word};

/// One cryptarithm, under its rules. It displays in a plain form that reads back the same.
#[derive(Clone, Debug)]
pub struct Cryptarithm {
    options: Options,
    /// The letters and `?`s, as they first appear. `Var::nth(k)` is the `k`th.
    unknowns: Vec<Unknown>,
    /// The words whose first digit may not be 0, under the options. For each unknown it has at most
    /// one word of a single letter and one longer word.
    nonzero: Vec<Word>,
    equations: Vec<Equation>,
    /// The puzzle on one line, in plain spelling. It leaves out the working of a long layout.
    line: Vec<Mark>,
    /// Its rows, if it was written in columns.
    layout: Vec<Row>,
}

impl PuzzleType for Cryptarithm {
    const NAME: &str = "cryptarithm";
    const ABOUT: &str = "Find the digit that each letter stands for";
    const EXAMPLES: &[&str] = &["SEND + MORE = MONEY", "ABCD * 4 = DCBA", "AB * C = DE && DE + FG = HI"];
    const METHODS: &[Method] = &[teaching::COLUMNS];
    type Options = Options;

    fn parse(input: &Input, options: &Options) -> Result<Cryptarithm, Diagnostic> {
        read::read(input, options)
    }

    fn verbs(verbs: &mut Verbs<Cryptarithm>) {
        verbs.tool::<generate::Generate>();
    }
}

impl Puzzle for Cryptarithm {
    fn model(&self) -> Model {
        model::plain(self)
    }

    fn text(&self, solution: &[Value]) -> String {
        report::text(self, solution)
    }

    fn report(&self, solution: &[Value]) -> String {
        report::report(self, solution)
    }

    fn read_answer(&self, input: &Input) -> Result<Answer, Diagnostic> {
        answer::read(self, input)
    }

    fn read_quantity(&self, input: &Input) -> Result<Expr, Diagnostic> {
        read::quantity(self, input)
    }

    fn fast_model(&self) -> Model {
        model::fast(self)
    }

    fn teaching_model(&self) -> Model {
        teaching::model(self)
    }

    fn method_model(&self, _: &str) -> Result<Model, Diagnostic> {
        Ok(teaching::by_columns(self)?.forward_checking())
    }

    fn diagnose(&self, control: &Control) -> Diagnosis {
        teaching::diagnose(self, control)
    }
}
