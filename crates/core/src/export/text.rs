//! Identifiers, comments and line breaks that are safe in both formats.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::flat::Variable;

/// Lines are broken at about this many bytes. Some readers of LP stop at 255.
const WIDTH: usize = 100;
const LONGEST_NAME: usize = 32;

/// A name for each variable: ASCII letters, digits and inner underscores, with a letter first.
/// No two are the same, whatever their case. Helpers, and variables that share a name, are numbered.
pub(super) fn identifiers(vars: &[Variable]) -> Vec<String> {
    let stems = vars.iter().map(|var| stem(&var.name)).collect_vec();
    let uses = stems.iter().map(|stem| stem.to_lowercase()).counts();
    let mut taken: HashSet<String> = uses.keys().cloned().collect();
    let mut numbers = HashMap::<String, usize>::new();
    let unique = |(stem, var): (&String, &Variable)| {
        let key = stem.to_lowercase();
        if uses[&key] == 1 && (var.is_unknown || stem.ends_with(char::is_numeric)) {
            return stem.clone();
        }
        let number = numbers.entry(key.clone()).or_default();
        *number += 1;
        while !taken.insert(format!("{key}_{number}")) {
            *number += 1;
        }
        format!("{stem}_{number}")
    };
    stems.iter().zip(vars).map(unique).collect()
}

/// Spells a character outside ASCII as its code point, and other punctuation as an underscore.
fn stem(name: &str) -> String {
    let spell = |c: char| if c.is_ascii() { c.to_string() } else { format!(" u{:04X} ", u32::from(c)) };
    let spelled: String = name.chars().take(LONGEST_NAME).map(spell).collect();
    let mut stem =
        spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).join("_");
    stem.truncate(LONGEST_NAME);
    let prefix = if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "x" };
    format!("{prefix}{}", stem.trim_end_matches('_'))
}

/// The text with a space for each character that could end a line or hide what follows it.
pub(super) fn one_line(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'),
        " ",
    )
}

/// A file that is being written.
pub(super) struct Page {
    pub(super) text: String,
    /// What starts a comment that runs to the end of its line.
    marker: char,
}

impl Page {
    pub(super) fn new(marker: char, title: &str) -> Page {
        let mut page = Page { text: String::new(), marker };
        title.lines().for_each(|line| page.comment(line));
        page
    }

    pub(super) fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    /// An empty line, and a comment.
    pub(super) fn heading(&mut self, text: &str) {
        self.line("");
        self.comment(text);
    }

    pub(super) fn comment(&mut self, text: &str) {
        let text = one_line(text);
        let mut rest = text.trim();
        while !rest.is_empty() {
            let end = (0..=WIDTH).rfind(|&end| rest.is_char_boundary(end)).unwrap_or(rest.len());
            let end = if end == rest.len() { end } else { rest[..end].rfind(' ').unwrap_or(end) };
            self.line(&format!("{} {}", self.marker, rest[..end].trim_end()));
            rest = rest[end..].trim_start();
        }
    }

    /// Joins `pieces` with spaces, and breaks the line between two of them when it is full.
    pub(super) fn wrapped(&mut self, pieces: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut line = String::new();
        for (at, piece) in pieces.into_iter().enumerate() {
            if line.len() + piece.as_ref().len() >= WIDTH && !line.trim().is_empty() {
                self.line(&std::mem::replace(&mut line, "   ".into()));
            }
            line.extend([if at == 0 { "" } else { " " }, piece.as_ref()]);
        }
        self.line(&line);
    }
}
