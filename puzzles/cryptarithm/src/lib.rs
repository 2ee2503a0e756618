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

mod model;
mod options;
mod read;
mod syntax;

use deduce_core::Model;
use deduce_plugin::{Diagnostic, Input, Puzzle, PuzzleType};
pub use options::Options;
use syntax::{Equation, Unknown, Word};

/// One cryptarithm, under its rules.
#[derive(Clone, Debug)]
pub struct Cryptarithm {
    options: Options,
    /// The letters and `?`s, as they first appear. `Var::nth(k)` is the `k`th.
    unknowns: Vec<Unknown>,
    /// Each unknown that may not be 0, with the first word that says so: the word starts with it.
    /// It follows the options.
    nonzero: Vec<Word>,
    equations: Vec<Equation>,
}

impl PuzzleType for Cryptarithm {
    const NAME: &str = "cryptarithm";
    const ABOUT: &str = "Find the digit that each letter stands for";
    const EXAMPLES: &[&str] = &["SEND + MORE = MONEY", "ABCD * 4 = DCBA", "AB * C = DE && DE + FG = HI"];
    type Options = Options;

    fn parse(input: &Input, options: &Options) -> Result<Cryptarithm, Diagnostic> {
        read::read(input, options)
    }
}

impl Puzzle for Cryptarithm {
    fn model(&self) -> Model {
        model::plain(self)
    }

    fn fast_model(&self) -> Model {
        model::fast(self)
    }
}
