//! Codes, scores, clues and the rules of a game.

use std::fmt;

use deduce_core::Value;
use deduce_core::words::counted;
use smallvec::SmallVec;

use crate::symbols::Symbols;

/// The most places in a code. The fast model counts places in bytes.
pub(crate) const MOST_PLACES: usize = 100;

/// A secret or a guess. Each place holds a value in [`Symbols::range`].
pub(crate) type Code = SmallVec<[u8; 16]>;

/// The code that a solution of a model stands for.
pub(crate) fn code(solution: &[Value]) -> Code {
    solution.iter().map(|&value| u8::try_from(value).unwrap_or(u8::MAX)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Score {
    pub(crate) exact: u8,
    /// `None` for a clue that scores position only.
    pub(crate) misplaced: Option<u8>,
}

impl Score {
    /// The plain definition. Each symbol of the secret scores at most once.
    pub(crate) fn of(guess: &[u8], secret: &[u8]) -> Score {
        let exact = guess.iter().zip(secret).map(|(a, b)| u8::from(a == b)).sum();
        let (mut unused, mut total) = ([0u8; Symbols::MOST], 0);
        secret.iter().for_each(|&symbol| unused[usize::from(symbol)] += 1);
        for &symbol in guess {
            if let Some(fewer) = unused[usize::from(symbol)].checked_sub(1) {
                unused[usize::from(symbol)] = fewer;
                total += 1;
            }
        }
        Score { exact, misplaced: Some(total - exact) }
    }

    /// How many of the guess's symbols are in the secret, wherever they are.
    pub(crate) fn total(self) -> Option<u8> {
        self.misplaced.map(|misplaced| self.exact + misplaced)
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}A", self.exact)?;
        self.misplaced.map_or(Ok(()), |misplaced| write!(f, "{misplaced}B"))
    }
}

/// A guess of the game's length, and a score of no more pegs than that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clue {
    pub(crate) guess: Code,
    pub(crate) score: Score,
}

impl Clue {
    /// The score that the guess gets against `secret`, of the same kind as this clue's.
    pub(crate) fn score_against(&self, secret: &[u8]) -> Score {
        let score = Score::of(&self.guess, secret);
        Score { misplaced: self.score.misplaced.and(score.misplaced), ..score }
    }

    pub(crate) fn repeats_a_symbol(&self) -> bool {
        let seen = self.guess.iter().fold(0u64, |seen, &symbol| seen | 1 << symbol);
        seen.count_ones() as usize != self.guess.len()
    }

    /// How often the guess has `symbol`.
    pub(crate) fn times(&self, symbol: u8) -> u8 {
        self.guess.iter().map(|&own| u8::from(own == symbol)).sum()
    }
}

/// Which codes may be the secret.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    /// From 1 to [`MOST_PLACES`].
    pub(crate) length: usize,
    pub(crate) symbols: Symbols,
    pub(crate) repeats: bool,
    /// The symbol `0`, if the secret may not start with it.
    pub(crate) never_first: Option<u8>,
}

impl Rules {
    /// Why no code keeps these rules, if none does.
    pub(crate) fn why_no_code(&self) -> Option<String> {
        let symbols = self.symbols.len();
        if !self.repeats && self.length > symbols {
            let symbols = counted(symbols, "symbol");
            return Some(format!("{symbols} cannot fill {} places without a repeat", self.length));
        }
        (self.never_first.is_some() && symbols == 1)
            .then(|| "the only symbol is 0, and the secret cannot start with it".to_owned())
    }
}
