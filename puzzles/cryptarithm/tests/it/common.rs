//! What the tests share.

use deduce_core::{Control, Value};
use deduce_cryptarithm::{Cryptarithm, Options};
use deduce_plugin::{Answer, Diagnostic, Input, Puzzle, PuzzleType, Solver};

pub(crate) fn in_base(base: u32) -> Options {
    let mut options = Options::default();
    options.base = base;
    options
}

pub(crate) fn try_read(text: &str) -> Result<Cryptarithm, Diagnostic> {
    Cryptarithm::from_text(text, &Options::default())
}

pub(crate) fn read_with(text: &str, options: &Options) -> Cryptarithm {
    Cryptarithm::from_text(text, options).unwrap_or_else(|error| panic!("{error}, in\n{text}"))
}

pub(crate) fn read(text: &str) -> Cryptarithm {
    read_with(text, &Options::default())
}

pub(crate) fn solutions(puzzle: &Cryptarithm) -> Vec<Vec<Value>> {
    let mut solutions = Solver::new(puzzle).solutions(usize::MAX, &Control::default()).unwrap().0;
    solutions.sort();
    solutions
}

pub(crate) fn texts(puzzle: &Cryptarithm) -> Vec<String> {
    solutions(puzzle).iter().map(|solution| puzzle.text(solution)).collect()
}

pub(crate) fn check(puzzle: &Cryptarithm, answer: &str) -> Result<Answer, Diagnostic> {
    Solver::new(puzzle).check(&Input::new(answer)?)
}
