//! Reads clues as people write them.
//!
//! A list, a table or JSON first gives [`Row`]s, each a guess and what its score says. Then the whole
//! list settles the length, the labels with two meanings, and the bare pairs.

mod clause;
mod guess;
mod json;
mod line;
mod list;
mod pairs;
mod score;
mod settle;
mod table;
mod usual;
mod words;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use deduce_core::words::{counted, excerpt, grouped};
use deduce_plugin::{Diagnostic, Input};
use itertools::Itertools;
pub(crate) use pairs::{Ground, Pairs};
use score::{Form, Said, trimmed};
use settle::Habits;
pub(crate) use words::number_name;

use crate::game::{Clue, Code, MOST_PLACES, Rules, Score};
use crate::options::Scoring;
use crate::symbols::Symbols;
use crate::{Mastermind, Options};

/// The most clues in one list.
pub(crate) const MOST_CLUES: usize = 10_000;

/// What is known of the game before its clues are read. Each file here adds a part of the reading.
struct Reader<'a> {
    input: &'a Input,
    options: &'a Options,
    symbols: &'a Symbols,
    length: Option<usize>,
    /// Whether a clue has been read.
    has_clue: Cell<bool>,
    /// What the user has been told was assumed.
    assumed: RefCell<Vec<&'static str>>,
}

/// A clue as it was written.
struct Row {
    guess: Code,
    said: Said,
    guess_at: Range<usize>,
    score_at: Range<usize>,
}

#[derive(Default)]
struct Rows {
    list: Vec<Row>,
    /// Whether a title names the misplaced pegs before the exact ones.
    has_reversed_title: bool,
}

/// Reads a list of clues, and infers the rules that the options leave open.
pub(crate) fn read(input: &Input, options: &Options) -> Result<Mastermind, Diagnostic> {
    let symbols = options.symbols.clone().unwrap_or(Symbols::DIGITS);
    let has_length = |clues: &Vec<Clue>| options.length.is_none_or(|length| length == clues[0].guess.len());
    if let Some(clues) = usual::clues(input.text(), &symbols).filter(has_length) {
        let rules = options.rules_for(clues[0].guess.len(), symbols, &clues);
        return Ok(Mastermind { rules, clues, pairs: None, scoring: options.scoring });
    }
    let reader = Reader::new(input, options, &symbols, options.length);
    let rows = reader.json()?.map_or_else(|| reader.list(), Ok)?;
    let habits = Habits::of(&rows.list, options.scoring);
    let length = reader.common_length(&rows.list)?;
    let mut clues = Vec::with_capacity(rows.list.len());
    for row in &rows.list {
        reader.check_length(row, length)?;
        let score = reader.settle(row, &habits)?.unwrap_or(Score { exact: 0, misplaced: None });
        clues.push(Clue { guess: row.guess.clone(), score });
    }
    let rules = options.rules_for(length, symbols.clone(), &clues);
    let pairs = reader.pairs(&rows, &rules, &mut clues)?;
    Ok(Mastermind { rules, clues, pairs, scoring: options.scoring })
}

/// One typed line: the score of the `suggested` guess, or another guess and its score.
pub(crate) fn turn(
    input: &Input,
    rules: &Rules,
    options: &Options,
    suggested: &[u8],
) -> Result<Clue, Diagnostic> {
    let (reader, text) =
        (Reader::new(input, options, &rules.symbols, Some(rules.length)), input.text().trim());
    let alone =
        reader.score(text, rules.length).map(|said| reader.row(suggested.into(), &text[..0], said, text));
    let row = match (reader.clue(text, 0), alone) {
        (Ok((row, "")), _) if row.guess.len() == rules.length && reader.is_whole(&row.said) => row,

        (_, Ok(row)) if row.said.form != Form::Blank => row,
        (Ok((row, "")), _) if row.guess.len() > 2 => row,
        (Ok((_, rest)), _) if !rest.is_empty() => return Err(reader.error(rest, "give one guess at a time")),
        (Err(error), _) if reader.is_like_a_guess(text) => return Err(error),
        (_, Err(error)) => return Err(error),
        (_, Ok(_)) => return Err(Diagnostic::new("the score is missing").with_help(words::FORMS)),
    };
    reader.check_length(&row, rules.length)?;
    let score = match reader.settle(&row, &Habits::of_turn(&row, options.scoring))? {
        Some(score) => score,
        None => reader.pair(&row, options.scoring.unwrap_or(Scoring::ExactMisplaced))?,
    };
    Ok(Clue { guess: row.guess, score })
}

/// A code of the game's length and symbols. It may break the other rules.
pub(crate) fn code(text: &str, rules: &Rules) -> Result<Code, Diagnostic> {
    let input = Input::new(text)?;
    secret(&input, rules).map_err(|error| input.locate(error))
}

/// The code that is the whole input, in any form that a guess may have.
pub(crate) fn secret(input: &Input, rules: &Rules) -> Result<Code, Diagnostic> {
    let options = Options { symbols: Some(rules.symbols.clone()), ..Options::default() };
    let (reader, text) = (Reader::new(input, &options, &rules.symbols, Some(rules.length)), input.text());
    let row = reader.row(reader.code(text)?, trimmed(text), Form::Blank.into(), text);
    reader.check_length(&row, rules.length).map(|()| row.guess)
}

impl<'a> Reader<'a> {
    fn new(input: &'a Input, options: &'a Options, symbols: &'a Symbols, length: Option<usize>) -> Self {
        Reader { input, options, symbols, length, has_clue: Cell::new(false), assumed: RefCell::default() }
    }

    /// An error that points at `part` of the input.
    fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(self.input.span_of(part))
    }

    /// Tells the user of an assumption, once.
    fn assume(&self, note: &'static str) {
        let mut assumed = self.assumed.borrow_mut();
        if !assumed.contains(&note) {
            assumed.push(note);
            self.input.note(note);
        }
    }

    fn row(&self, guess: Code, written: &str, said: Said, score: &str) -> Row {
        Row {
            guess,
            said,
            guess_at: self.input.span_of(written),
            score_at: self.input.span_of(trimmed(score)),
        }
    }

    fn push(&self, rows: &mut Rows, row: Row) -> Result<(), Diagnostic> {
        let message = match (rows.list.len(), row.guess.len()) {
            (MOST_CLUES.., _) => format!("there are more clues than the limit of {}", grouped(MOST_CLUES)),
            (_, length) if length > MOST_PLACES => guess::too_long(),
            _ => {
                rows.list.push(row);
                self.has_clue.set(true);
                return Ok(());
            }
        };
        Err(Diagnostic::new(message).at(row.guess_at))
    }

    /// Whether `text` starts with something too long to be the start of a score.
    fn is_like_a_guess(&self, text: &str) -> bool {
        let mut words = self.items(self.after_lead(text).0).map(|item| item.word);
        words.clone().take(3).filter(|word| self.is_place(word)).count() == 3
            || words.next().is_some_and(|word| {
                Some(word.chars().count()) == self.length
                    && self.words(word).is_err()
                    && words.next().is_some()
            })
    }

    /// The length that the flag gives, or that most guesses have.
    fn common_length(&self, rows: &[Row]) -> Result<usize, Diagnostic> {
        let counts = rows.iter().map(|row| row.guess.len()).counts();
        let commonest = counts.into_iter().max_by_key(|&(length, count)| (count, length)).map(|most| most.0);
        // Guesses that lost a leading zero can outnumber the others.
        let longest = rows.iter().map(|row| row.guess.len()).max();
        let is_cut = |row: &Row| Some(row.guess.len()) == longest || self.may_lack_zero(row);
        let is_mixed = rows.iter().filter(|row| Some(row.guess.len()) == longest).count() > 1;
        self.length.or(if is_mixed && rows.iter().all(is_cut) { longest } else { commonest }).ok_or_else(
            || {
                Diagnostic::new("the list of clues is empty").with_help(
                    "give clues such as \"1234 1A2B; 5678 0A1B\", or --length for a game that has none yet",
                )
            },
        )
    }

    /// Whether the guess is written as a number, from which a spreadsheet would drop leading zeros.
    fn may_lack_zero(&self, row: &Row) -> bool {
        let written = &self.input.text()[row.guess_at.clone()];
        self.symbols.value("0").is_some()
            && guess::is_number(written)
            && (written == "0" || !written.starts_with('0'))
    }

    fn check_length(&self, row: &Row, length: usize) -> Result<(), Diagnostic> {
        if row.guess.len() == length {
            return Ok(());
        }
        let written = excerpt(&self.input.text()[row.guess_at.clone()]);
        let whose = if self.length.is_some() { "a code of this game has" } else { "other guesses have" };
        let help = if row.guess.len() < length && self.may_lack_zero(row) {
            format!(
                "if a spreadsheet dropped a leading zero, write {written:0>length$} and format the column as text"
            )
        } else {
            "every guess has as many places as the secret".to_owned()
        };
        Err(Diagnostic::new(format!(
            "`{written}` has {}, but {whose} {length}",
            counted(row.guess.len(), "place")
        ))
        .at(row.guess_at.clone())
        .with_help(help))
    }
}
