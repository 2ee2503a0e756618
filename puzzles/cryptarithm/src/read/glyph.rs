//! Which characters stand for a digit.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The value of a raised digit.
pub(super) fn superscript(c: char) -> Option<u8> {
    (0..10).find(|&value| SUPERSCRIPTS[usize::from(value)] == c)
}

/// The value of a decimal digit of any script.
pub(super) fn decimal(c: char) -> Option<u8> {
    if c.is_ascii() {
        return c.is_ascii_digit().then(|| c as u8 - b'0');
    }
    // Unicode keeps each script's digits together, from 0 to 9.
    let run = ('\0'..=c).rev().take_while(|c| c.general_category() == GeneralCategory::DecimalNumber).count();
    run.checked_sub(1).map(|before| (before % 10) as u8)
}

/// Whether `c` can be part of a word: a letter, a digit or a blank.
#[inline]
pub(super) fn is_figure(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() || matches!(c, '?' | '_') } else { is_foreign_figure(c) }
}

pub(super) fn is_letter(c: char) -> bool {
    is_figure(c) && decimal(c).is_none() && !matches!(c, '?' | '_')
}

fn is_foreign_figure(c: char) -> bool {
    match c {
        // Shapes that Unicode files under mathematics.
        '∆' | '∇' | '■'..='◿' => true,
        // Read as letters, these would change a puzzle in silence: raised and lowered characters,
        // fractions, emoji operators, accents typed for quotes, lines, and damaged text.
        '²' | '³' | '¹' | '⁰'..='₟' | '¼'..='¾' | '⅐'..='⅟' | '✕' | '✖' | '➕'..='➗' | '🟰' => {
            false
        }
        '´' | '¯' | '─'..='╿' | '⎯' | '▁' | '▔' | '\u{305}' | '\u{332}' | '\u{fffd}' => false,
        _ => {
            c.general_category() != GeneralCategory::MathSymbol
                && !matches!(
                    c.general_category_group(),
                    GeneralCategoryGroup::Punctuation | GeneralCategoryGroup::Separator
                )
        }
    }
}

/// Splits text into characters, but keeps whole an emoji with a skin tone, a joined emoji and a flag.
pub(super) fn glyphs(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let length = if text.as_bytes().first()?.is_ascii() { 1 } else { foreign_length(text) };
        let glyph;
        (glyph, text) = text.split_at(length);
        Some(glyph)
    })
}

fn foreign_length(text: &str) -> usize {
    const JOINER: char = '\u{200d}';
    let is_flag_half = |c: char| matches!(c, '\u{1f1e6}'..='\u{1f1ff}');
    let mut before = None;
    for (index, (at, c)) in text.char_indices().enumerate() {
        let continues = before.replace(c).is_none_or(|before| {
            matches!(c, JOINER | '\u{1f3fb}'..='\u{1f3ff}' | '\u{e0020}'..='\u{e007f}')
                || before == JOINER
                || index == 1 && is_flag_half(before) && is_flag_half(c)
        });
        if !continues {
            return at;
        }
    }
    text.len()
}

/// Two glyphs are the same letter if this gives the same for both.
pub(crate) fn folded(glyph: &str) -> String {
    glyph.chars().flat_map(char::to_lowercase).collect()
}

/// The glyphs of a word that has only letters: no digit, blank or sign.
pub(crate) fn letters(word: &str) -> Option<impl Iterator<Item = &str> + Clone> {
    let is_letter = |c| is_figure(c) && decimal(c).is_none() && !matches!(c, '?' | '_');
    word.chars().all(is_letter).then(|| glyphs(word))
}

/// The first character of a glyph.
pub(super) fn head(glyph: &str) -> char {
    glyph.chars().next().unwrap_or(' ')
}

/// Whether it is the letter that people type for a multiplication sign, in Latin or Cyrillic.
pub(super) fn is_cross(text: &str) -> bool {
    matches!(text, "x" | "X" | "х" | "Х")
}

/// Which cases of letter a text uses. A small `x` does not count, since it may be a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Case {
    pub(super) lower: bool,
    pub(super) upper: bool,
}

impl Case {
    pub(super) fn of(text: &str) -> Case {
        Case {
            lower: text.chars().any(|c| c.is_lowercase() && !matches!(c, 'x' | 'х')),
            upper: text.chars().any(char::is_uppercase),
        }
    }

    /// Whether text in this case looks like words about a puzzle in that case, and not part of it.
    pub(super) fn stands_out_from(self, puzzle: Case) -> bool {
        match (puzzle.lower, puzzle.upper) {
            (false, true) => self.lower,
            (true, false) => self.upper,
            (false, false) => self.lower && self.upper,
            (true, true) => false,
        }
    }
}
