//! Tests of reading, solving, mending and generating, against a brute force that shares no code with them.

mod errors;
mod fixes;
mod forms;
mod fuzz;
mod generate;
mod mixtures;
mod models;
mod play;
mod recorder;
mod reports;

use clap::Parser;
use deduce_plugin::{Diagnostic, PuzzleType};
use fastrand::Rng;
use itertools::Itertools;

use crate::game::{Clue, Code, Rules, Score};
use crate::{Mastermind, Options};

fn options(flags: &str) -> Options {
    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        options: Options,
    }
    Flags::try_parse_from(["test"].into_iter().chain(flags.split_whitespace())).unwrap().options
}

fn read(flags: &str, text: &str) -> Result<Mastermind, Diagnostic> {
    Mastermind::from_text(text, &options(flags))
}

/// The clues in their usual form.
fn written(rules: &Rules, clues: &[Clue]) -> String {
    clues.iter().map(|clue| format!("{} {}", rules.symbols.spell(&clue.guess), clue.score)).join("; ")
}

/// Scores as a person does: the exact matches are struck out, and then the others one by one.
fn marked(guess: &[u8], secret: &[u8], is_position_only: bool) -> Score {
    let (wrong, mut left): (Vec<u8>, Vec<u8>) = guess.iter().zip(secret).filter(|(a, b)| a != b).unzip();
    for symbol in &wrong {
        if let Some(at) = left.iter().position(|own| own == symbol) {
            left.remove(at);
        }
    }
    let misplaced = (wrong.len() - left.len()) as u8;
    Score { exact: (guess.len() - wrong.len()) as u8, misplaced: (!is_position_only).then_some(misplaced) }
}

/// Every code that keeps the rules and fits the clues, in order.
fn secrets(rules: &Rules, clues: &[Clue]) -> Vec<Code> {
    let codes = (0..rules.length).map(|_| rules.symbols.range()).multi_cartesian_product();
    codes
        .filter(|code| (rules.repeats || code.iter().all_unique()) && Some(code[0]) != rules.never_first)
        .filter(|code| {
            clues.iter().all(|clue| marked(&clue.guess, code, clue.score.misplaced.is_none()) == clue.score)
        })
        .map(Code::from_vec)
        .collect()
}

/// The flags of a game that is small enough for brute force.
fn random_flags(random: &mut Rng) -> String {
    let sets = [
        "0-1",
        "0-2",
        "0-4",
        "1-6",
        "0-5",
        "RGBYW",
        "ABC",
        "red,black,white,blue",
        "8-12",
        "2468",
        "🔴⚫⚪🔵",
    ];
    let symbols = random.choice(sets).unwrap();
    let repeats = random.choice(["", "--repeats", "--no-repeats"]).unwrap();
    let zero = random.choice(["", "--no-leading-zero"]).unwrap();
    format!("--length {} --symbols {symbols} {repeats} {zero}", random.usize(1..=4))
}

fn random_code(random: &mut Rng, rules: &Rules) -> Code {
    (0..rules.length).map(|_| random.u8(rules.symbols.range())).collect()
}

/// A game and its flags. The scores are those of one code, but for one in five, which is another's.
fn random_game(random: &mut Rng) -> (String, Mastermind) {
    let flags = random_flags(random);
    let (options, position_only) = (options(&flags), random.choice([0, 0, 2, 4]).unwrap());
    let Mastermind { rules, .. } = read(&flags, "").unwrap();
    let secret = random.choice(secrets(&rules, &[])).unwrap_or_else(|| random_code(random, &rules));
    let clue = |_| {
        let (guess, other) = (random_code(random, &rules), random_code(random, &rules));
        let against = if random.u8(..5) == 0 { &other } else { &secret };
        Clue { score: marked(&guess, against, random.u8(..4) < position_only), guess }
    };
    let clues = (0..1 + flags.len() % 6).map(clue).collect_vec();
    let rules = options.rules_for(rules.length, rules.symbols, &clues);
    (flags, Mastermind { rules, clues, pairs: None, scoring: None })
}
