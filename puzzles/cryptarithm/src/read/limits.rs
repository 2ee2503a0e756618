//! How large a puzzle may be.

use std::ops::Range;

use deduce_core::words::grouped;
use deduce_plugin::Diagnostic;

/// The most of something that a puzzle may have.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    most: usize,
    of: &'static str,
}

pub(super) const TOKENS: Limit = Limit { most: 500_000, of: "words and signs" };
/// Terms are walked recursively, so this is what protects the stack.
pub(super) const DEPTH: Limit = Limit { most: 200, of: "levels of nesting" };
pub(super) const WORD: Limit = Limit { most: 10_000, of: "letters or digits in a word" };
pub(super) const LETTERS: Limit = Limit { most: 2_000, of: "different letters" };
pub(super) const BLANKS: Limit = Limit { most: 2_000, of: "blanks" };
/// Each step repeats an operand, so without this the equations could grow as the square of the input.
pub(super) const WORKING: Limit = Limit { most: 1_000, of: "rows of working" };

impl Limit {
    pub(super) fn is_passed_by(self, count: usize) -> bool {
        count > self.most
    }

    #[inline]
    pub(super) fn check(self, count: usize, span: impl FnOnce() -> Range<usize>) -> Result<(), Diagnostic> {
        if self.is_passed_by(count) { Err(self.error().at(span())) } else { Ok(()) }
    }

    #[cold]
    fn error(self) -> Diagnostic {
        Diagnostic::new(format!("the puzzle passes the limit of {} {}", grouped(self.most), self.of))
    }
}
