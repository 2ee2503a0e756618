//! One clue as a line has it: perhaps a bullet or a number, then the guess and its score.

use deduce_plugin::Diagnostic;

use super::guess::{Item, is_number, leading_gap};

use super::{Reader, Row};

/// Whether `word` says what a line is, as in `Guess 3:`.
pub(super) fn is_lead(word: &str) -> bool {
    const LEADS: [&str; 24] = [
        "guess", "clue", "hint", "try", "turn", "round", "move", "attempt", "row", "line", "step", "no",
        "number", "code", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth",
        "ninth", "tenth",
    ];
    let is_ordinal = || {
        let suffix = word.trim_start_matches(|c: char| c.is_ascii_digit());
        suffix.len() < word.len() && ["st", "nd", "rd", "th"].contains(&suffix)
    };
    LEADS.iter().any(|lead| lead.eq_ignore_ascii_case(word)) || is_ordinal()
}

impl Reader<'_> {
    /// The text after any bullet and words such as `Guess`, and whether it had such a word.
    pub(super) fn after_lead<'t>(&self, text: &'t str) -> (&'t str, bool) {
        let is_bullet =
            |c: char| "*•◦▪‣#".contains(c) && self.symbols.value(c.encode_utf8(&mut [0; 4])).is_none();
        let without_bullet =
            |text: &'t str| text.trim_start_matches(|c| is_bullet(c) || c == ' ' || c == '\t');
        let (mut text, mut has_lead) = (without_bullet(text), false);
        let is_skipped = |item: &Item| is_lead(item.word) && !self.is_place(item.word) && !self.is_code(item);
        while let Some(item) = self.items(text).next().filter(is_skipped) {
            (text, has_lead) = (without_bullet(item.after), true);
        }
        (text, has_lead)
    }

    /// Whether a word that could lead a line is the guess, as `CODE` is in `CODE 1A2B`.
    fn is_code(&self, item: &Item) -> bool {
        let has_score = |guess: crate::game::Code| self.score(item.after, guess.len()).is_ok();
        self.compact(item.word).is_ok_and(has_score)
    }

    /// Reads the clue that has `index` clues before it. Also gives the text after its score, where
    /// another guess follows.
    pub(super) fn clue<'t>(&self, text: &'t str, index: usize) -> Result<(Row, &'t str), Diagnostic> {
        let (text, has_lead) = self.after_lead(text);
        let mut items = self.items(text);
        let Some(first) = items.next() else { return self.guess_and_score(text, true) };
        let (rest, _) = self.after_lead(first.after);
        let gap = leading_gap(first.after);
        let is_marked = has_lead || gap.starts_with([')', ']', ':']) || gap.starts_with('.') && gap.len() > 1;
        // `1,702` is a guess that a spreadsheet has grouped, unless commas part the whole row.
        let is_grouped = gap == ","
            && items.clone().next().is_some_and(|next| {
                next.word.len() == 3 && is_number(next.word) && !next.after.starts_with(',')
            });
        let is_next = !is_grouped && [index, index + 1].iter().any(|number| number.to_string() == first.word);
        // Only the spacing tells the `1` of `1 | 2 3 4` from a place.
        let is_place = self.is_place(first.word)
            && match (items.next(), items.next()) {
                (Some(second), third) if self.is_place(second.word) => {
                    third.map_or(!is_marked, |third| third.gap == second.gap)
                        || second.gap.bytes().all(|byte| byte == b' ')
                }
                _ => false,
            };
        let is_letter = first.word.len() == 1 && is_marked;
        if !(is_number(first.word) && (is_marked || is_next) || is_letter) || is_place && !has_lead {
            return self.guess_and_score(text, !has_lead);
        }
        let numbered = self.guess_and_score(rest, false);
        let is_clear = |row: &Row| {
            let length = row.guess.len();
            length > first.word.len().max(if is_marked { 1 } else { 2 })
                || is_next && self.is_whole(&row.said) && (is_marked || length > 1)
        };
        if numbered.as_ref().is_ok_and(|(row, _)| is_clear(row)) {
            return numbered;
        }
        match (self.guess_and_score(text, !has_lead), numbered) {
            (Err(_), Err(error)) if first.word.len() <= 2 => Err(error),
            (plain, _) => plain,
        }
    }
}
