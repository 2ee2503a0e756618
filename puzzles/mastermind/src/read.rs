//! Reads `1234 1A2B; …`.

use deduce_plugin::{Diagnostic, Input};

use crate::game::{Clue, Rules, Score};
use crate::symbols::Symbols;
use crate::{Mastermind, Options};

pub(crate) fn read(input: &Input, options: &Options) -> Result<Mastermind, Diagnostic> {
    let clue = |text: &str| {
        let (guess, score) = text.trim().split_once(' ')?;
        let (exact, rest) = score.split_once('A')?;
        let score = Score { exact: exact.parse().ok()?, misplaced: rest.trim_end_matches('B').parse().ok() };
        Some(Clue {
            guess: guess.chars().map(|c| Some(c.to_digit(10)? as u8)).collect::<Option<_>>()?,
            score,
        })
    };
    let clues: Vec<Clue> = input
        .text()
        .split(';')
        .map(clue)
        .collect::<Option<_>>()
        .ok_or_else(|| Diagnostic::new("this is not a clue list"))?;
    let rules = Rules {
        length: clues[0].guess.len(),
        symbols: Symbols::DIGITS,
        repeats: options.repeats(),
        never_first: None,
    };
    Ok(Mastermind { rules, clues })
}
