//! Reads `1234 1A2B; …`.

use deduce_core::words::excerpt;
use deduce_plugin::{Diagnostic, Input};

use crate::game::{Clue, Code, Rules, Score};
use crate::options::Scoring;
use crate::symbols::Symbols;
use crate::{Mastermind, Options};

pub(crate) fn read(input: &Input, options: &Options) -> Result<Mastermind, Diagnostic> {
    let symbols = options.symbols.clone().unwrap_or(Symbols::DIGITS);
    let lines = input.text().split([';', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let first = lines.clone().next().and_then(|line| line.split(' ').next());
    let length = options.length.or(first.map(|guess| guess.chars().count()));
    let length = length.ok_or_else(|| Diagnostic::new("there are no clues"))?;
    let rules = options.rules_for(length, symbols, &[]);
    let clues: Vec<Clue> = lines.map(|line| clue(line, &rules, options)).collect::<Result<_, _>>()?;
    Ok(Mastermind { rules: options.rules_for(length, rules.symbols, &clues), clues })
}

/// One typed line: the score of the `suggested` guess, or another guess and its score.
#[allow(dead_code)]
pub(crate) fn turn(
    input: &Input,
    rules: &Rules,
    options: &Options,
    suggested: &[u8],
) -> Result<Clue, Diagnostic> {
    let text = input.text().trim();
    clue(text, rules, options)
        .or_else(|_| Ok(Clue { guess: suggested.into(), score: score(text, rules, options)? }))
}

/// A code of the game's length and symbols. It may break the other rules.
pub(crate) fn code(text: &str, rules: &Rules) -> Result<Code, Diagnostic> {
    let code: Option<Code> = text.split_inclusive(|_| true).map(|name| rules.symbols.value(name)).collect();
    code.filter(|code| code.len() == rules.length)
        .ok_or_else(|| Diagnostic::new(format!("`{}` is not a code of this game", excerpt(text))))
}

fn clue(text: &str, rules: &Rules, options: &Options) -> Result<Clue, Diagnostic> {
    let (guess, rest) = text.split_once(' ').unwrap_or((text, ""));
    Ok(Clue { guess: code(guess, rules)?, score: score(rest, rules, options)? })
}

fn score(text: &str, rules: &Rules, options: &Options) -> Result<Score, Diagnostic> {
    let numbers: Vec<u8> = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
    let is_total = text.contains('D') || options.scoring == Some(Scoring::ExactTotal);
    let score = match numbers[..] {
        [exact] => Some(Score { exact, misplaced: None }),
        [exact, total] if is_total => total.checked_sub(exact).map(|m| Score { exact, misplaced: Some(m) }),
        [exact, misplaced] => Some(Score { exact, misplaced: Some(misplaced) }),
        _ => None,
    };
    score
        .filter(|score| usize::from(score.exact) + usize::from(score.misplaced.unwrap_or(0)) <= rules.length)
        .ok_or_else(|| Diagnostic::new(format!("`{}` is not a score", excerpt(text))))
}
