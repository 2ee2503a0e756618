//! The `deduce` program: the built-in puzzle types, on the shared command line.

use std::process::ExitCode;

use deduce_cryptarithm::Cryptarithm;
use deduce_mastermind::Mastermind;
use deduce_plugin::Registry;
use deduce_sudoku::Sudoku;

fn main() -> ExitCode {
    deduce_cli::run(Registry::new().with::<Cryptarithm>().with::<Mastermind>().with::<Sudoku>())
}
