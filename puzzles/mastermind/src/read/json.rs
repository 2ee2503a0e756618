//! Clues in JSON or JSON lines.

use std::borrow::Cow;
use std::fmt;

use deduce_core::words::excerpt;
use deduce_plugin::Diagnostic;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::list::{LONGEST_TITLE, MOST_TITLES, is_empty};
use super::table::Columns;
use super::{Reader, Row, Rows};

/// How deep the clues may lie in arrays and objects.
const DEEPEST: usize = 4;
/// An object with more keys than this is not one clue.
const MOST_KEYS: usize = 200;

/// The members of an object in their order, with any key that is given twice.
struct Members<'t>(Vec<(&'t str, &'t str)>);

impl<'t> Deserialize<'t> for Members<'t> {
    fn deserialize<D: Deserializer<'t>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'t> Visitor<'t> for Members<'t> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'t>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((key.get(), value.get()));
        }
        Ok(self)
    }
}

fn elements(array: &str) -> Option<Vec<&str>> {
    serde_json::from_str::<Vec<&RawValue>>(array).ok().map(|all| all.into_iter().map(RawValue::get).collect())
}

/// A value with its escapes undone. It stays a slice of the input if it has none, so that errors can
/// point into it.
fn unescaped(value: &str) -> Cow<'_, str> {
    let plain = || serde_json::from_str::<serde_json::Value>(value).ok().map(|json| json.to_string());
    value.contains('\\').then(plain).flatten().map_or(value.into(), |text| text.replace("\\t", " ").into())
}

impl Reader<'_> {
    /// Reads the input, if it is JSON. It may have a title, and the fence that a chat puts round code.
    pub(super) fn json(&self) -> Result<Option<Rows>, Diagnostic> {
        let all = self.input.text().trim_end_matches(|c: char| c == '`' || c.is_whitespace());
        let Some(first) =
            all.lines().take(MOST_TITLES).find(|line| line.trim_start().starts_with(['[', '{']))
        else {
            return Ok(None);
        };
        let (above, text) = all.split_at(self.input.span_of(first).start);
        if above.len() > LONGEST_TITLE
            || above.lines().any(|line| self.is_like_a_clue(line, self.length) || self.clue(line, 0).is_ok())
        {
            return Ok(None);
        }
        let mut start = text.chars().filter(|c| !c.is_whitespace());
        let is_surely_json = match (start.next(), start.next(), start.next()) {
            (Some('{'), Some('"'), _) | (Some('['), Some('{'), Some('"')) => true,
            (Some('['), Some('[' | '"' | ']'), _) => false,
            _ => return Ok(None),
        };
        let values: Result<Vec<&RawValue>, _> =
            serde_json::Deserializer::from_str(text).into_iter().collect();
        let values = match values {
            Ok(values) if is_surely_json || values.iter().all(|value| value.get().starts_with('[')) => values,
            Err(error) if is_surely_json => return Err(self.broken_json(text, &error)),
            _ => return Ok(None),
        };
        let (mut rows, mut header) = (Rows::default(), None);
        above
            .lines()
            .filter(|line| !is_empty(line) && !line.starts_with("```"))
            .for_each(|title| self.skip(title, &mut rows));
        values.iter().try_for_each(|value| self.value(value.get(), 0, &mut header, &mut rows))?;
        Ok(Some(rows))
    }

    fn broken_json(&self, text: &str, error: &serde_json::Error) -> Diagnostic {
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or(&text[text.len()..]);
        let at = (0..error.column()).rfind(|&at| line.is_char_boundary(at)).unwrap_or(0);
        let spot = line[at..].split_inclusive(|_| true).next().unwrap_or(&line[at..]);
        let cause = error.to_string();
        self.error(spot, format!("this is not valid JSON: {}", cause.split(" at line").next().unwrap_or("")))
    }

    /// Reads a clue, a row of column names, or something that holds clues.
    fn value(
        &self,
        value: &str,
        depth: usize,
        header: &mut Option<Columns>,
        rows: &mut Rows,
    ) -> Result<(), Diagnostic> {
        if depth > DEEPEST {
            return Err(self.error(value, format!("the clues are nested past the limit of {DEEPEST} levels")));
        }
        if let Some(Ok(Members(members))) = value.starts_with('{').then(|| serde_json::from_str(value)) {
            return self.object(value, &members, depth, rows);
        }
        let parts = elements(value).unwrap_or_default();
        let is_list = parts.iter().all(|part| part.starts_with(['[', '{', '"']));
        let row = match header {
            Some(columns) => self.decoded(value, &parts, |cells| self.record(columns, cells, value)),
            None => self.decoded(value, &[value], |text| self.whole_clue(text[0], rows.list.len())),
        };
        match row {
            Ok(row) => return self.push(rows, row),
            Err(error) if !is_list || !value.starts_with('[') || header.is_some() => return Err(error),
            Err(_) => {}
        }
        if rows.list.is_empty() && parts.len() <= MOST_KEYS && parts.iter().all(|part| part.starts_with('"'))
        {
            *header = self.columns(&parts, &[], false).inspect(|columns| self.note_unread(columns));
            if header.is_some() {
                return Ok(());
            }
        }
        parts.iter().try_for_each(|part| self.value(part, depth + 1, header, rows))
    }

    /// Reads one clue with named parts, a map from guesses to scores, or a wrapper round the list.
    fn object(
        &self,
        object: &str,
        members: &[(&str, &str)],
        depth: usize,
        rows: &mut Rows,
    ) -> Result<(), Diagnostic> {
        let is_list = |value: &str| {
            value.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{']))
        };
        let names_clues =
            |key: &str| ["clues", "guesses", "history"].contains(&&*key.trim_matches('"').to_lowercase());
        let (keys, values): (Vec<&str>, Vec<&str>) = members.iter().copied().unzip();
        let has_list = values.iter().any(|value| is_list(value));
        let columns =
            (keys.len() <= MOST_KEYS && !has_list).then(|| self.columns(&keys, &values, false)).flatten();
        if let Some(columns) = columns {
            if rows.list.is_empty() {
                self.note_unread(&columns);
            }
            let row = self.decoded(object, &values, |cells| self.record(&columns, cells, object))?;
            return self.push(rows, row);
        }
        let mut lists = members.iter().filter(|member| is_list(member.1) || names_clues(member.0));
        if let (Some(list), None) = (lists.next(), lists.next()) {
            for key in keys.iter().filter(|&&key| key != list.0) {
                self.input.note(format!("skipped the key {}; rules are given by flags", excerpt(key)));
            }
            return self.value(list.1, depth + 1, &mut None, rows);
        }
        if keys.is_empty() || keys.iter().any(|key| self.code(key).is_err()) {
            return Err(self
                .error(object, "this object does not name a guess and its score")
                .with_help(r#"write each clue as {"guess": "1234", "exact": 1, "misplaced": 2}"#));
        }
        members.iter().try_for_each(|&(key, value)| {
            let guess = self.code(key)?;
            let said = self.score(&unescaped(value), guess.len())?;
            self.push(rows, self.row(guess, key, said, value))
        })
    }

    fn whole_clue(&self, text: &str, index: usize) -> Result<Row, Diagnostic> {
        let is_flat =
            |rest: &str| rest.is_empty() && !text.trim_start_matches(['[', ' ', '\n']).starts_with('{');
        match self.clue(text, index)? {
            (row, rest) if is_flat(rest) && self.is_whole(&row.said) => Ok(row),
            _ => Err(self.error(text, format!("`{}` is not one guess and its score", excerpt(text)))),
        }
    }

    /// Reads `parts` with their escapes undone. If they had any, errors point at `value` as a whole.
    fn decoded(
        &self,
        value: &str,
        parts: &[&str],
        read: impl FnOnce(&[&str]) -> Result<Row, Diagnostic>,
    ) -> Result<Row, Diagnostic> {
        if !value.contains('\\') {
            return read(parts);
        }
        let parts: Vec<Cow<str>> = parts.iter().map(|part| unescaped(part)).collect();
        let span = self.input.span_of(value);
        match read(&parts.iter().map(AsRef::as_ref).collect::<Vec<_>>()) {
            Ok(row) => Ok(Row { guess_at: span.clone(), score_at: span, ..row }),
            Err(error) => Err(error.at(span)),
        }
    }
}
