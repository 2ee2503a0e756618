//! A list of clues in lines or between semicolons, with whatever stands round it.

use deduce_core::words::excerpt;
use deduce_plugin::Diagnostic;

use super::guess::{is_number, spanning};
use super::score::Form;
use super::words::{Label, Word, is_separator, meaning};
use super::{Reader, Row, Rows};

/// Parts are joined into one clue only up to this many bytes, which keeps reading linear.
pub(super) const LONGEST_CLUE: usize = 4096;
pub(super) const LONGEST_TITLE: usize = 1000;
pub(super) const MOST_TITLES: usize = 20;

pub(super) const COMMENT_IT: &str = "if the line is not a clue, put # before it";

/// Whether `text` is empty, or is only a rule or the separators of an empty row.
pub(super) fn is_empty(text: &str) -> bool {
    let has_only = |signs: &str| text.chars().all(|c| is_separator(c) || signs.contains(c));
    has_only("~─━═") || has_only("*") && text.len() > 4 || has_only("+") && text.contains("-----")
}

impl<'a> Reader<'a> {
    /// Reads every clue. Text above the first is a header or a title.
    pub(super) fn list(&self) -> Result<Rows, Diagnostic> {
        let (text, mut rows) = (self.input.text(), Rows::default());
        // The lines that were skipped, each with the reason that it is not a clue.
        let mut skipped: Vec<(&str, Diagnostic)> = Vec::new();
        let mut parts = text.split([';', '\n']).peekable();
        let starts_line = |part: &str| {
            let before = spanning(text, &text[..0], &part[..0]);
            before.is_empty() || before.ends_with('\n')
        };
        let mut is_past_clues = false;
        while let Some(mut entry) = parts.next() {
            if rows.list.is_empty() && starts_line(entry) {
                let mut lines = spanning(text, entry, &text[text.len()..]).lines();
                if let Some(table) = lines.next().and_then(|header| self.table(header, lines).transpose()) {
                    rows = table?;
                    break;
                }
            }
            if is_empty(entry) {
                continue;
            }
            let index = rows.list.len();
            // A semicolon or a line end parts two clues, unless what follows completes this one.
            let mut is_same_line = true;
            while let Some(&next) = parts.peek() {
                is_same_line &= !starts_line(next);
                let joined = spanning(text, entry, next);
                if joined.len() > LONGEST_CLUE {
                    break;
                } else if is_empty(next) && !(is_same_line && next.contains(['-', '·'])) {
                    if !is_same_line && rows.list.is_empty() && self.clue(entry, index).is_err() {
                        break;
                    }
                } else if self.continues(entry, next, is_same_line, index) {
                    (entry, is_same_line) = (joined, true);
                } else {
                    break;
                }
                parts.next();
            }
            while !is_empty(entry) {
                match self.clue(entry, rows.list.len()) {
                    Ok(_) if is_past_clues => return Err(skipped.swap_remove(skipped.len() - 1).1),
                    Ok((row, rest)) => {
                        self.push(&mut rows, row)?;
                        entry = rest;
                    }
                    Err(error) => {
                        is_past_clues = !rows.list.is_empty();
                        let is_question = entry.trim_end_matches(is_separator).ends_with('?');
                        if is_past_clues && !is_question
                            || entry.len() > LONGEST_TITLE
                            || skipped.len() == MOST_TITLES
                        {
                            return Err(self.first_fault(skipped, &rows).unwrap_or(error));
                        }
                        skipped.push((entry, error));
                        break;
                    }
                }
            }
        }
        let titles: Vec<&str> = skipped.iter().map(|line| line.0).collect();
        let lone_fault = skipped.first().filter(|_| rows.list.is_empty()).map(|line| line.1.clone());
        if let Some(error) = self.first_fault(skipped, &rows).or(lone_fault) {
            return Err(error);
        }
        for title in titles {
            self.skip(title, &mut rows);
        }
        Ok(rows)
    }

    /// Passes over a title.
    pub(super) fn skip(&self, title: &str, rows: &mut Rows) {
        self.input.note(format!("skipped `{}`, which is not a clue", excerpt(title.trim())));
        rows.has_reversed_title |= names_misplaced_first(title);
    }

    /// Whether `next` is the rest of the clue that `entry` begins.
    fn continues(&self, entry: &str, next: &str, is_same_line: bool, index: usize) -> bool {
        let is_clue = |text, index| {
            self.clue(text, index).is_ok_and(|(row, _)| self.is_whole(&row.said) || row.guess.len() > 2)
        };
        let is_guess = |text| self.code(self.after_lead(text).0).is_ok_and(|code| code.len() > 2);
        let words = self.words(next).ok().filter(|_| !is_clue(next, index + 1));
        let lacks_score = || self.clue(entry, index).is_ok_and(|(row, _)| row.said.form == Form::Blank);
        match words {
            None => is_same_line && lacks_score(),
            Some(_) if is_same_line => true,
            Some(words) => {
                let is_prose = words.iter().any(|word| !matches!(word.0, Word::Count(_) | Word::Label(_)));
                let is_started = || {
                    self.items(self.after_lead(entry).0)
                        .next()
                        .is_some_and(|item| self.is_place(item.word) || self.compact(item.word).is_ok())
                };
                is_prose && is_started() || !entry.contains('\n') && (is_guess(entry) || lacks_score())
            }
        }
    }

    /// The error of the first skipped line that may be a mistyped clue.
    fn first_fault(&self, skipped: Vec<(&str, Diagnostic)>, rows: &Rows) -> Option<Diagnostic> {
        let length = self.length.or(rows.list.first().map(|row: &Row| row.guess.len()));
        let (line, error) = skipped.into_iter().find(|line| self.is_like_a_clue(line.0, length))?;
        if rows.list.is_empty()
            || error.help() == Some(COMMENT_IT)
            || line.trim_start().starts_with(|c: char| c.is_ascii_digit())
        {
            return Some(error);
        }
        let help = format!("{}; {COMMENT_IT}", error.help().unwrap_or("mend it"));
        Some(error.with_help(help))
    }

    /// Whether a line that cannot be read has a guess or a score in it. Such a line is never a title.
    pub(super) fn is_like_a_clue(&self, line: &str, length: Option<usize>) -> bool {
        let line = self.after_lead(line).0;
        let words: Vec<&str> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
        let length = length.unwrap_or(4);
        let is_date = |at: usize| {
            let whole = line.split([' ', '\t', ',']).find(|chunk| chunk.contains(words[at])).unwrap_or("");
            let fields: Vec<&str> = whole.split(['-', '/', '.']).collect();
            fields.len() == 3 && fields.iter().all(|field| field.len() >= 2)
        };
        // A guess with at most one slip of the finger.
        let is_guess = |word: &str| {
            let right =
                word.split_inclusive(|_| true).filter(|name| self.symbols.value(name).is_some()).count();
            let count = word.chars().count();
            count.abs_diff(length) <= 1 && right + 1 >= count.max(length) && right > 1
                || count > 2 && is_number(word) && word == words[0]
        };
        let is_scoring = |word: &&str| {
            word.starts_with(|c: char| c.is_ascii_digit())
                || meaning(word).is_some_and(|word| {
                    matches!(word, Word::Count(_) | Word::Label(_) | Word::All | Word::Nothing)
                })
        };
        let has_guess = (0..words.len()).any(|at| {
            let is_spaced =
                words[at..].iter().take_while(|word| self.is_place(word)).count() >= (length - 1).clamp(2, 3);
            let is_coded =
                words[at].contains(|c: char| c.is_ascii_digit()) || !words[at].contains(char::is_lowercase);
            let is_first = at == 0 || at == 1 && is_number(words[0]);
            is_spaced
                || is_guess(words[at])
                    && is_coded
                    && !is_date(at)
                    && (is_first || words[at + 1..].iter().any(is_scoring))
        });
        let has_score = (0..words.len()).any(|at| {
            let said = self.score(spanning(line, words[at], &line[line.len()..]), length);
            said.is_ok_and(|said| match said.form {
                Form::Pair(first, second) => usize::from(first.max(second)) <= length && !is_date(at),
                Form::Single(_) | Form::Blank => false,
                // "Bulls and Cows" and "Pico Fermi Bagels" are titles, unless they follow what may be a guess.
                _ if said.is_drawn && words[at].is_ascii()
                    || words.len() == at + 1 && said.form == Form::Nothing =>
                {
                    at == length || at == 1 && words[0].chars().count() == length
                }
                _ => true,
            })
        });
        has_guess || has_score
    }
}

/// Whether a title such as "Cows and Bulls" suggests that bare pairs have the misplaced count first.
fn names_misplaced_first(title: &str) -> bool {
    let words = title.split(is_separator).filter(|word| word.len() > 1).filter_map(meaning);
    let mut words = words.skip_while(|word| !matches!(word, Word::Label(_) | Word::Bad));
    matches!(words.next(), Some(Word::Label(Label::Misplaced | Label::Total) | Word::Bad))
}
