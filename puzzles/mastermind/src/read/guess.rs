//! Codes, and where a guess ends and its score begins.

use deduce_core::words::excerpt;
use deduce_plugin::Diagnostic;
use itertools::Itertools;
use smallvec::SmallVec;

use super::list::COMMENT_IT;
use super::score::{Form, Said, trimmed};
use super::words::{Word, is_initials, is_peg, is_separator, meaning};
use super::{Reader, Row};
use crate::game::{Code, MOST_PLACES};
use crate::options::Scoring;
use crate::symbols::is_letter;

/// A word, the separators before it, and the text after it.
#[derive(Clone, Copy)]
pub(super) struct Item<'t> {
    pub(super) gap: &'t str,
    pub(super) word: &'t str,
    pub(super) after: &'t str,
}

pub(super) fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The separators that `text` starts with.
pub(super) fn leading_gap(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_separator).len()]
}

pub(super) fn too_long() -> String {
    format!("a code is longer than the limit of {MOST_PLACES} places")
}

/// The part of `text` from the start of `first` to the end of `last`, which are slices of it.
pub(super) fn spanning<'t>(text: &'t str, first: &str, last: &str) -> &'t str {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    &text[offset(first)..offset(last) + last.len()]
}

impl Reader<'_> {
    /// Whether `c` can be in a guess. A peg or a sign can only if the game has it as a symbol.
    fn is_in_word(&self, c: char) -> bool {
        is_letter(c) && !is_peg(c) || self.symbols.value(c.encode_utf8(&mut [0; 4])).is_some()
    }

    /// The words of `text`, as far as the first sign that is not a separator.
    pub(super) fn items<'t>(&self, mut text: &'t str) -> impl Iterator<Item = Item<'t>> + Clone {
        std::iter::from_fn(move || {
            let (gap, rest) = text.split_at(text.find(|c| !is_separator(c) || self.is_in_word(c))?);
            let (word, after) = rest.split_at(rest.find(|c| !self.is_in_word(c)).unwrap_or(rest.len()));
            text = after;
            (!word.is_empty()).then_some(Item { gap, word, after })
        })
    }

    /// The symbol with this name, or the only word with this initial.
    fn symbol(&self, name: &str) -> Option<u8> {
        self.symbols.value(name).or_else(|| {
            let letter = name.chars().exactly_one().ok().filter(|c| c.is_alphabetic())?;
            let is_initial = |c: char| c.to_lowercase().eq(letter.to_lowercase());
            self.symbols
                .range()
                .filter(|&value| self.symbols.name(value).starts_with(is_initial))
                .exactly_one()
                .ok()
        })
    }

    /// Whether `word` is one place of a code that is written with gaps, even if a wrong one.
    pub(super) fn is_place(&self, word: &str) -> bool {
        let has_numbers = || self.symbols.range().any(|value| is_number(self.symbols.name(value)));
        self.symbol(word).is_some() || is_number(word) && word.len() == 1 && has_numbers()
    }

    /// The code whose places have these names, which are parts of `whole`.
    fn places<'t>(&self, names: impl Iterator<Item = &'t str>, whole: &str) -> Result<Code, Diagnostic> {
        let mut code = Code::new();
        for name in names {
            code.push(self.symbol(name).ok_or_else(|| self.not_a_symbol(name, whole))?);
            if code.len() > MOST_PLACES {
                return Err(self.error(whole, too_long()));
            }
        }
        Ok(code)
    }

    /// A code that is written as one word.
    pub(super) fn compact(&self, word: &str) -> Result<Code, Diagnostic> {
        if self.symbols.has_words() && is_number(word) && word.len() <= 2 {
            return self.places([word].into_iter(), word);
        }
        self.places(word.split_inclusive(|_| true), word).map_err(|error| {
            let is_name = self.symbols.has_words() && word.chars().all(char::is_alphabetic);
            if is_name && word.len() <= MOST_PLACES { self.not_a_symbol(word, word) } else { error }
        })
    }

    /// The code that is the whole of `text`.
    pub(super) fn code(&self, text: &str) -> Result<Code, Diagnostic> {
        let items: SmallVec<[Item; 8]> = self.items(text).take(MOST_PLACES + 1).collect();
        let code = match items[..] {
            [] => return Err(self.no_guess(text)),
            [only] if !self.is_place(only.word) => self.compact(only.word)?,
            _ => self.places(items.iter().map(|item| item.word), trimmed(text))?,
        };
        let rest = items[items.len() - 1].after.trim_start_matches(is_separator);
        rest.split_inclusive(|_| true)
            .next()
            .map_or(Ok(code), |sign| Err(self.not_a_symbol(sign, trimmed(text))))
    }

    fn no_guess(&self, text: &str) -> Diagnostic {
        let text = trimmed(text);
        let message = match text {
            "" => "the guess is missing".to_owned(),
            _ => format!("`{}` does not start with a guess", excerpt(text)),
        };
        self.error(text, message).with_help("a clue is a guess and then its score, such as `1234 1A2B`")
    }

    fn not_a_symbol(&self, name: &str, whole: &str) -> Diagnostic {
        if self.options.symbols.is_none() && whole.chars().all(|c| is_letter(c) && !c.is_numeric()) {
            if self.has_clue.get() {
                return self
                    .error(whole, format!("`{}` is not a guess", excerpt(whole)))
                    .with_help(COMMENT_IT);
            }
            // The guesses need not show every colour, so the set cannot be inferred.
            let is_word = whole.chars().skip(1).any(char::is_lowercase);
            let example = if is_word { "red,green,blue,yellow,orange,purple" } else { "RGBYOP" };
            return self
                .error(
                    whole,
                    format!("`{}` is not made of digits, and no other symbols are given", excerpt(whole)),
                )
                .with_help(format!(
                    "for colours or letters, list all that the game has: --symbols {example}"
                ));
        }
        let within = if name == whole { String::new() } else { format!(" in `{}`", excerpt(whole)) };
        self.error(name, format!("`{}`{within} is not one of the symbols {}", excerpt(name), self.symbols))
            .with_help("mend the guess, or give the game's symbols with --symbols")
    }

    /// Reads a guess and its score, which may be blank. Also gives the text that is left, if the score
    /// `may_end_early` at another guess.
    pub(super) fn guess_and_score<'t>(
        &self,
        text: &'t str,
        may_end_early: bool,
    ) -> Result<(Row, &'t str), Diagnostic> {
        let first = self.items(text).next().ok_or_else(|| self.no_guess(text))?;
        if self.is_place(first.word) {
            return Ok((self.spaced(text)?, ""));
        }
        let guess = self.compact(first.word).map_err(|error| {
            let is_score = self
                .score(text, MOST_PLACES)
                .is_ok_and(|said| matches!(said.form, Form::Known(_)) && !said.is_drawn);
            if is_score { self.no_guess(text) } else { error }
        })?;
        // A chat may set the guess in bold.
        let after = first.after.strip_prefix("**").unwrap_or(first.after);
        let next = (may_end_early && guess.len() > 2).then(|| self.next_guess(after, guess.len())).flatten();
        let (score, rest) = after.split_at(next.unwrap_or(after.len()));
        let said = self.score(score, guess.len())?;
        Ok((self.row(guess, first.word, said, score), rest))
    }

    /// Where another guess of `length` symbols starts, after some score.
    fn next_guess(&self, text: &str, length: usize) -> Option<usize> {
        let is_guess = |word: &&str| {
            word.chars().count() == length
                && meaning(word).is_none()
                && !is_initials(word)
                && self.compact(word).is_ok()
                && (is_number(word) || self.score(word, length).is_err())
        };
        let next = text.split(is_separator).find(is_guess)?;
        let score = spanning(text, &text[..0], &next[..0]);
        score.contains(|c| c == '-' || !is_separator(c)).then_some(score.len())
    }

    /// Whether this is a whole score, and not what a wrong cut leaves of one.
    pub(super) fn is_whole(&self, said: &Said) -> bool {
        match said.form {
            Form::Blank => false,
            Form::Single(_) => self.options.scoring == Some(Scoring::Exact),
            _ => true,
        }
    }

    /// Reads a guess with gaps between its places. Its score may start with words that could be places
    /// too, so it ends at the given length, or where the gap changes, or else as late as it can.
    fn spaced<'t>(&self, text: &'t str) -> Result<Row, Diagnostic> {
        let items: SmallVec<[Item; 8]> =
            self.items(text).take_while(|item| self.is_place(item.word)).take(2 * MOST_PLACES).collect();
        let all = items.len();
        // Names are often lined up with spaces, so the number of spaces between them means nothing.
        let shape = |gap: &'t str| if self.symbols.has_words() { gap.trim_matches(' ') } else { gap };
        let change = (2..all).find(|&at| shape(items[at].gap) != shape(items[1].gap)).unwrap_or(all);
        let latest = (change..all).find(|&at| items[at].gap.trim() != items[1].gap.trim()).unwrap_or(all);
        let row = |cut: usize| {
            let (last, whole) = (items[cut - 1], spanning(text, items[0].word, items[cut - 1].word));
            let guess = self.places(items[..cut].iter().map(|item| item.word), whole)?;
            Ok(self.row(guess, whole, self.score(last.after, cut)?, last.after))
        };
        let is_label = |word: &str| matches!(meaning(word), Some(Word::Label(_)));
        let fits = |row: &Row| {
            let cut = row.guess.len();
            let (last, is_told) = (items[cut - 1], Some(cut) == self.length);
            // Whether nothing in the spacing sets the score apart from the guess.
            let gap = leading_gap(last.after);
            let is_seamless = cut > 1 && shape(gap) == shape(last.gap);
            let first = last.after[gap.len()..].split(is_separator).next().unwrap_or("");
            match row.said.form {
                _ if !self.is_whole(&row.said) => false,
                _ if is_told => true,
                Form::Pair(first, second) => {
                    let splits_pair = cut < change && change < all && items[change].gap.contains([' ', '\t']);
                    let is_likely = cut <= change && usize::from(first.max(second)) <= cut;
                    !splits_pair && cut > 1 && (!is_seamless || is_likely)
                }
                _ if !row.said.is_drawn => true,
                // No game has symbols with these names, and they are seldom counted.
                _ if ["fermi", "pico"].iter().any(|peg| first.eq_ignore_ascii_case(peg)) => true,
                // `1 2 3 1 black` has three places.
                _ if is_number(last.word) => {
                    !(is_label(trimmed(last.after))
                        && first.starts_with(char::is_alphabetic)
                        && (is_seamless || cut == 1))
                }
                // In `R G B B W`, either B may be a peg.
                _ if is_seamless && first.starts_with(|c| self.is_in_word(c)) => {
                    cut == all && !is_label(last.word)
                }
                _ => true,
            }
        };
        let told = self.length.filter(|&length| length <= all);
        let cuts = told.into_iter().chain([change]).chain((latest.saturating_sub(3).max(1)..=latest).rev());
        if let Some(row) = cuts.filter_map(|cut| row(cut).ok()).find(fits) {
            return Ok(row);
        }
        let is_misspelt = |next: &Item| {
            all > 1
                && next.gap == items[1].gap
                && self.words(next.word).is_err()
                && !next.word.starts_with(|c: char| c.is_ascii_digit())
        };
        if let Some(next) = self.items(items[all - 1].after).next().filter(is_misspelt) {
            return Err(self.not_a_symbol(next.word, spanning(text, items[0].word, next.word)));
        }
        let row: Row = row(told.unwrap_or(change))?;

        if self.is_whole(&row.said) {
            let error =
                self.error(trimmed(text), "it is not clear where the guess ends and its score begins");
            return Err(error.with_help("put a colon between them, or give --length"));
        }
        Ok(row)
    }
}
