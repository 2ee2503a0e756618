//! The board of clues, and the rules that were used.

use deduce_core::words::counted;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::Mastermind;
use crate::game::{Clue, Rules, Score};
use crate::read::{Ground, Pairs};

/// A board of more clues than this would only push the answer off the screen.
const MOST_ROWS: usize = 100;

pub(crate) fn heading(Mastermind { rules, clues, pairs, .. }: &Mastermind) -> String {
    let shown = &clues[..clues.len().min(MOST_ROWS)];
    let mut lines = board(rules, shown);
    if clues.len() > shown.len() {
        lines.push(format!("… and {}", counted(clues.len() - shown.len(), "more clue")));
    }
    if !clues.is_empty() {
        lines.extend([String::new(), key(clues)]);
    }
    lines.push(format!("Rules: {}.", self::rules(rules)));
    lines.extend(pairs.as_ref().map(reading));
    lines.join("\n")
}

/// A row for each clue, which reads back in as that clue.
fn board(rules: &Rules, clues: &[Clue]) -> Vec<String> {
    let symbols = &rules.symbols;
    let width = |place: usize| clues.iter().map(|clue| symbols.name(clue.guess[place]).width()).max();
    let widths = (0..rules.length).filter_map(width).collect_vec();
    let digits = clues.len().to_string().len();
    let row = |(clue, number): (&Clue, usize)| {
        let padded = |(&symbol, width): (&u8, &usize)| {
            let name = symbols.name(symbol);
            format!("{name}{}", " ".repeat(width - name.width()))
        };
        let guess = clue.guess.iter().zip(&widths).map(padded).join(" ");
        format!("{number:>digits$}.  {guess}   {}  {}", pegs(clue.score, rules.length), clue.score)
    };
    clues.iter().zip(1..).map(row).collect()
}

fn pegs(score: Score, length: usize) -> String {
    let pegs = "●".repeat(score.exact.into()) + &"○".repeat(score.misplaced.unwrap_or(0).into());
    format!("{pegs:·<length$}")
}

fn key(clues: &[Clue]) -> String {
    let is_position_only = |clue: &Clue| clue.score.misplaced.is_none();
    let both = "Pegs: ● (A) is in the right place; ○ (B) is in the secret, in another place.";
    if clues.iter().all(is_position_only) {
        "Pegs: ● (A) is in the right place. Misplaced symbols are not scored.".to_owned()
    } else if clues.iter().any(is_position_only) {
        format!("{both} A score with no B counts position only.")
    } else {
        both.to_owned()
    }
}

pub(crate) fn rules(rules: &Rules) -> String {
    let Rules { length, symbols, repeats, never_first } = rules;
    let noun = if symbols.are_digits() { "digits" } else { "symbols" };
    let repeats = if *repeats { "repeats allowed" } else { "no repeats" };
    let zero = match never_first {
        Some(_) => ", no leading zero",
        None if symbols.value("0").is_some() => ", may start with 0",
        None => "",
    };
    format!("{}, {noun} {symbols}, {repeats}{zero}", counted(length, "place"))
}

fn reading(pairs: &Pairs) -> String {
    let ground = match pairs.ground {
        Ground::Flag => "as --scoring says",
        Ground::Same => "and exact,total gives the same",
        Ground::OtherFails => "since no secret fits the other reading",
        Ground::BothFail => "and no secret fits exact,total either",
    };
    format!("Scores: bare pairs were read as {}, {ground}.", pairs.scoring)
}
