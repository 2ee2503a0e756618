//! The symbols that codes are made of.

use std::ops::RangeInclusive;
use std::sync::Arc;

/// From one to [`Symbols::MOST`] symbols, in the user's order.
///
/// Each has a value below `MOST`, and the values are consecutive. Where the symbols are consecutive
/// numbers, such as 1 to 6, the values are those numbers; otherwise they count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols {
    first: u8,
    /// `None` for the digits 0 to 9.
    names: Option<Arc<[String]>>,
}

impl Symbols {
    pub(crate) const MOST: usize = 64;
    pub(crate) const DIGITS: Symbols = Symbols { first: 0, names: None };

    pub(crate) fn len(&self) -> usize {
        self.names.as_ref().map_or(10, |names| names.len())
    }

    pub(crate) fn range(&self) -> RangeInclusive<u8> {
        self.first..=self.first + (self.len() - 1) as u8
    }

    /// The name of a value in the range.
    pub(crate) fn name(&self, value: u8) -> &str {
        let at = usize::from(value - self.first);
        self.names.as_ref().map_or_else(|| &"0123456789"[at..=at], |names| &names[at])
    }

    /// Whether every symbol is one digit.
    pub(crate) fn are_digits(&self) -> bool {
        self.range().all(|value| matches!(self.name(value).as_bytes(), [b'0'..=b'9']))
    }

    /// A code as it is printed: `47135`, or `red red blue` when some symbol is a word.
    pub(crate) fn spell(&self, code: &[u8]) -> String {
        let has_words = self.names.iter().flat_map(|names| names.iter()).any(|name| name.chars().count() > 1);
        code.iter().map(|&value| self.name(value)).collect::<Vec<_>>().join(if has_words { " " } else { "" })
    }
}
