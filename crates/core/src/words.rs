//! Small pieces of English for reports and explanations.

use std::fmt::Display;

/// Joins items as a sentence would.
///
/// ```
/// assert_eq!(deduce_core::words::list([1, 2, 3], "or"), "1, 2 or 3");
/// ```
pub fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        None => String::new(),
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
    }
}

/// A number with its noun, which takes an `s` in the plural.
///
/// ```
/// assert_eq!(deduce_core::words::counted(1100, "secret"), "1,100 secrets");
/// ```
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// A natural number with commas between its thousands.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The text with its first letter in upper case.
pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// The text cut to 40 characters, to quote in a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Joins the labels of rules. Those that differ only in a final number or letter are named together, and
/// one that is a sentence of its own is put in quotes.
///
/// ```
/// let labels = ["clue 2", "clue 5", "symbols differ"];
/// assert_eq!(deduce_core::words::labels(&labels[..2]), "clues 2 and 5");
/// assert_eq!(deduce_core::words::labels(&labels), "clues 2 and 5 and \"symbols differ\"");
/// ```
pub fn labels(labels: &[impl AsRef<str>]) -> String {
    const MOST: usize = 12;
    let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
    for label in labels.iter().take(MOST).map(AsRef::as_ref) {
        let is_tag = |tag: &str| tag.parse::<u32>().is_ok() || tag.chars().count() == 1;
        match label.split_once(' ').filter(|(noun, tag)| noun.len() > 2 && *noun != "the" && is_tag(tag)) {
            None => groups.push((label, Vec::new())),
            Some((noun, number)) => match groups.iter_mut().find(|group| group.0 == noun) {
                Some(group) => group.1.push(number),
                None => groups.push((noun, vec![number])),
            },
        }
    }
    let name = |(noun, numbers): &(&str, Vec<&str>)| match numbers.len() {
        0 if noun.starts_with("the ") => (*noun).to_owned(),
        0 => format!("\"{noun}\""),
        1 => format!("{noun} {}", numbers[0]),
        _ => {
            format!("{noun}{} {}", if noun.ends_with(['s', 'x']) { "es" } else { "s" }, list(numbers, "and"))
        }
    };
    let others = (labels.len() > MOST).then(|| counted(labels.len() - MOST, "other rule"));
    list(groups.iter().map(name).chain(others), "and")
}
