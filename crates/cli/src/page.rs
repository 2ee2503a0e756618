//! Output that is being put together, as text or as JSON objects.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use deduce_plugin::{Diagnostic, Exit, Location, Reply};
use serde::Serialize;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::console::Console;

/// A page that grows past this is written out, so that memory does not grow with the output.
const FULL: usize = 1 << 16;

/// Whether a terminal could take `c` as a command.
fn is_unsafe(c: char) -> bool {
    c.is_control() && c != '\n' || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escaped<'a>(text: &'a str, escape: impl Fn(char) -> String) -> Cow<'a, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    text.chars().map(|c| if is_unsafe(c) { escape(c) } else { c.to_string() }).collect()
}

/// The text with its control characters spelt out.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    escaped(text, |c| if c == '\t' { " ".to_owned() } else { format!("<U+{:04X}>", u32::from(c)) })
}

#[derive(Clone, Copy, PartialEq)]
enum Stream {
    Output,
    Error,
}

/// What a page holds, in the order that it was said.
#[derive(Default)]
pub(crate) struct Content(Vec<(Stream, String)>);

impl Content {
    pub(crate) fn size(&self) -> usize {
        self.0.iter().map(|part| 32 + part.1.len()).sum()
    }

    pub(crate) fn print(self, console: &Console) {
        for (stream, text) in self.0 {
            if stream == Stream::Output { console.print(&text) } else { console.print_error(&text) }
        }
    }
}

/// Each method for text does nothing on a JSON page, and each for JSON nothing on a text page.
pub(crate) struct Page<'a> {
    content: Content,
    print: Box<dyn Fn(Content) + 'a>,
    is_json: bool,
    /// The items so far of a JSON list that is open.
    items: Option<usize>,
    notes: Vec<String>,
    /// The line of a batch that is being answered.
    pub(crate) line: Option<usize>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(console: &'a Console, is_json: bool) -> Self {
        Page::with_printer(is_json, |content| content.print(console))
    }

    pub(crate) fn with_printer(is_json: bool, print: impl Fn(Content) + 'a) -> Self {
        Page {
            content: Content::default(),
            print: Box::new(print),
            is_json,
            items: None,
            notes: Vec::new(),
            line: None,
        }
    }

    pub(crate) fn is_json(&self) -> bool {
        self.is_json
    }

    pub(crate) fn flush(&mut self) {
        (self.print)(std::mem::take(&mut self.content));
    }

    pub(crate) fn into_content(self) -> Content {
        self.content
    }

    fn write(&mut self, stream: Stream, text: impl Display) {
        if self.content.0.last().is_some_and(|last| last.1.len() > FULL) {
            self.flush();
        }
        if self.content.0.last().is_none_or(|last| last.0 != stream) {
            self.content.0.push((stream, String::new()));
        }
        if let Some(last) = self.content.0.last_mut() {
            // Writing to a string cannot fail.
            let _ = write!(last.1, "{text}");
        }
    }

    /// Adds a line of text.
    pub(crate) fn say(&mut self, text: &str) {
        if !self.is_json {
            self.write(Stream::Output, format_args!("{}\n", printable(text.trim_end_matches('\n'))));
        }
    }

    /// Adds a line of text for standard error.
    pub(crate) fn remark(&mut self, text: &str) {
        if !self.is_json {
            self.raw_error(&format!("{text}\n"));
        }
    }

    pub(crate) fn raw_error(&mut self, text: &str) {
        let shorten = |line: &str| line.chars().take(2000).collect::<String>();
        self.write(
            Stream::Error,
            printable(&text.split('\n').take(60).map(shorten).collect::<Vec<_>>().join("\n")),
        );
    }

    /// Says what was skipped or assumed: on standard error, and in the JSON object too.
    pub(crate) fn note(&mut self, note: String) {
        // A terminal shows both streams, so a note must not land inside a line of JSON.
        if self.is_json { self.notes.push(note) } else { self.print_note(&note) }
    }

    fn print_note(&mut self, note: &str) {
        let place = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        self.raw_error(&format!("note: {place}{note}\n"));
    }

    /// Starts the JSON object of one puzzle.
    pub(crate) fn open(&mut self, puzzle_type: &str, input: Option<&str>) {
        if self.is_json {
            self.write(Stream::Output, "{\"puzzle\":");
            self.write_json(&json!(puzzle_type).to_string());
            input.into_iter().for_each(|input| self.field("input", input));
        }
    }

    pub(crate) fn close(&mut self) {
        if self.is_json {
            let notes = std::mem::take(&mut self.notes);
            if !notes.is_empty() {
                self.field("notes", &notes);
            }
            self.end_list();
            self.write(Stream::Output, "}\n");
            notes.iter().for_each(|note| self.print_note(note));
        }
    }

    fn write_json(&mut self, json: &str) {
        self.write(Stream::Output, escaped(json, |c| format!("\\u{:04x}", u32::from(c))));
    }

    pub(crate) fn field(&mut self, key: &str, value: impl Serialize) {
        if self.is_json {
            self.raw_field(key, &json!(value).to_string());
        }
    }

    /// Adds a key whose value is already JSON.
    pub(crate) fn raw_field(&mut self, key: &str, json: &str) {
        if self.is_json {
            self.end_list();
            self.write_json(&format!(",{}:{json}", json!(key)));
        }
    }

    /// Adds a key whose value is the items that follow, so that a long list is never held.
    pub(crate) fn start_list(&mut self, key: &str) {
        self.raw_field(key, "[");
        self.items = self.is_json.then_some(0);
    }

    pub(crate) fn item(&mut self, item: &serde_json::Value) {
        if let Some(count) = self.items {
            self.items = Some(count + 1);
            self.write_json(&format!("{}{item}", if count == 0 { "" } else { "," }));
        }
    }

    fn end_list(&mut self) {
        if self.items.take().is_some() {
            self.write(Stream::Output, "]");
        }
    }

    pub(crate) fn reply(&mut self, reply: Reply) -> Exit {
        let parts = reply.into_parts();
        if !parts.text.is_empty() {
            self.say(&parts.text);
        }
        parts.fields.iter().for_each(|(key, json)| self.raw_field(key, json));
        if parts.fields.iter().all(|field| field.0 != "status") {
            self.field("status", "unknown");
        }
        parts.notes.into_iter().for_each(|note| self.note(note));
        parts.exit
    }

    pub(crate) fn error(&mut self, error: &Diagnostic) {
        let location = error.location();
        let line = location.map(|location| location.line).or(self.line);
        if self.is_json {
            let column = location.map(|location| location.column);
            self.field("status", "error");
            self.field(
                "error",
                json!({ "message": error.message(), "line": line, "column": column, "help": error.help() }),
            );
            return;
        }
        let mut text = format!("error: {}\n", error.message());
        let margin = " ".repeat(line.map_or(1, |line| line.to_string().len()));
        if let Some(Location { line, column, before, spot, after, .. }) = location {
            let (before, spot) = (printable(before), printable(spot));
            let (indent, carets) = (" ".repeat(before.width()), "^".repeat(spot.width().max(1)));
            text += &format!("{margin}--> line {line}, column {column}\n");
            text += &format!("{line} | {before}{spot}{after}\n{margin} | {indent}{carets}\n");
        } else if let Some(line) = line {
            text += &format!("{margin}--> line {line}\n");
        }
        text.extend(error.help().map(|help| format!("{margin} = help: {help}\n")));
        self.raw_error(&text);
    }
}
