//! Clues in columns that have names: CSV, TSV, and the records of JSON.

use std::ops::Range;

use deduce_core::words::{counted, excerpt, list};
use deduce_plugin::Diagnostic;
use itertools::Itertools;

use super::clause::Clause;
use super::guess::{is_number, spanning};
use super::line::is_lead;
use super::list::is_empty;
use super::score::{Form, combine, trimmed};
use super::words::{Label, Word, is_separator, meaning};
use super::{Reader, Row, Rows};

/// A header is not looked for in a line longer than this.
const LONGEST_HEADER: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    /// The lower the rank, the surer it is that this is the guess.
    Guess(usize),
    /// One place of the guess, from 1.
    Place(usize),
    Score,
    Count(Label),
    /// The clue's number.
    Index,
    Other,
}

/// Which cells of a row hold what.
pub(super) struct Columns {
    guess: Range<usize>,
    score: Option<usize>,
    counts: Vec<(usize, Clause)>,
    /// The columns that are not read, with their names.
    unread: Vec<(usize, String)>,
    width: usize,
}

/// Splits a line at `delimiter`, except between double quotes. A run of spaces is one delimiter.
fn cells<'t>(line: &'t str, delimiter: &str) -> Vec<&'t str> {
    let (mut cells, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (at, c) in line.char_indices() {
        is_quoted ^= c == '"';
        if !is_quoted && at >= start && line[at..].starts_with(delimiter) {
            cells.push(line[start..at].trim());
            start = at + delimiter.len();
        }
    }
    cells.push(line[start..].trim());
    cells.retain(|cell| !(cell.is_empty() && delimiter.starts_with(' ')));
    cells
}

/// A number without the `.0` that a column of floating-point numbers gives it.
fn whole(cell: &str) -> &str {
    let cell = cell.trim_matches('"');
    cell.strip_suffix(".0").filter(|number| is_number(number)).unwrap_or(cell)
}

impl Reader<'_> {
    fn column(&self, name: &str) -> (Column, Option<Clause>) {
        const GUESS: [&str; 12] = [
            "guess",
            "guesses",
            "guessed",
            "code",
            "combination",
            "sequence",
            "attempt",
            "try",
            "move",
            "number",
            "digits",
            "input",
        ];
        const SCORE: [&str; 10] =
            ["score", "result", "feedback", "response", "reply", "answer", "clue", "hint", "pegs", "outcome"];
        let name = trimmed(name);
        let lower = name.to_lowercase();
        let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect_vec();
        let rank = |names: &[&str]| words.iter().find_map(|word| names.iter().position(|name| name == word));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        // "Number of bulls" and `bull_count` count bulls.
        let label = ["number of", "count", "num", "n_", "#"]
            .iter()
            .fold(lower.clone(), |label, noise| label.replace(noise, ""));
        let label = if label == lower { name } else { &label };
        let clause = self.words(label).ok().and_then(|words| {
            Clause::read(Word::Count(0), &words.iter().map(|word| word.0).collect_vec(), None)
        });
        let is_index = words.len() > 1 && words.iter().all(|word| is_lead(word) || *word == "num")
            || name.ends_with('#');
        let column = match (clause, rank(&GUESS)) {
            _ if stem.len() < name.len()
                && words.len() <= 2
                && !stem.contains(|c: char| c.is_ascii_digit()) =>
            {
                name[stem.len()..].parse().map_or(Column::Other, Column::Place)
            }
            _ if name.contains(|c: char| c.is_ascii_digit()) => Column::Other,
            (Some(clause), _)
                if clause.label != Label::Total
                    || rank(&["code", "secret", "combination", "password"]).is_none() =>
            {
                Column::Count(clause.label)
            }
            _ if is_index => Column::Index,
            _ if words.iter().any(|word| word.len() > 1 && matches!(meaning(word), Some(Word::Label(_)))) => {
                Column::Other
            }
            (_, Some(rank)) => Column::Guess(rank),
            _ if rank(&SCORE).is_some() => Column::Score,
            _ if words.iter().all(|word| is_lead(word) || ["n", "id", "index"].contains(word)) => {
                Column::Index
            }
            _ => Column::Other,
        };
        (column, clause)
    }

    /// The columns with these names, if they include a guess and a score. The `first` row settles which
    /// of two names such as "Attempt" and "Code" is the guess.
    pub(super) fn columns(&self, names: &[&str], first: &[&str], is_strict: bool) -> Option<Columns> {
        let (kinds, clauses): (Vec<Column>, Vec<Option<Clause>>) =
            names.iter().map(|name| self.column(name)).unzip();
        let size =
            |at: usize| first.get(at).map_or(0, |cell| self.code(whole(cell)).map_or(0, |code| code.len()));
        let is_count = |at: &usize| matches!(kinds[*at], Column::Count(_));
        let counts =
            (0..kinds.len()).filter(is_count).filter_map(|at| Some((at, clauses[at]?))).collect_vec();
        let named = (0..kinds.len()).filter_map(|at| match kinds[at] {
            Column::Guess(rank) => Some((size(at) < 3, rank, at)),
            _ => None,
        });
        let places = kinds.iter().position(|&kind| kind == Column::Place(1)).map(|start| {
            start
                ..start
                    + (1..)
                        .zip(&kinds[start..])
                        .take_while(|&(place, &kind)| kind == Column::Place(place))
                        .count()
        });
        let others = || kinds.iter().positions(|&kind| kind == Column::Other);
        let unnamed = || others().exactly_one().ok().filter(|_| counts.len() > 1);
        let guess = match (named.min(), places.filter(|places| places.len() > 1)) {
            (Some((false, _, at)), _) | (Some((_, _, at)), None) => at..at + 1,
            (_, Some(places)) => places,
            (None, None) => unnamed().map(|at| at..at + 1)?,
        };
        // Of "Clue" and "Result", the later is the score.
        let score = kinds.iter().rposition(|&kind| kind == Column::Score).filter(|_| counts.len() < 2);
        let counts = if score.is_some() { Vec::new() } else { counts };
        let is_unread = |at: &usize| {
            !guess.contains(at)
                && score != Some(*at)
                && counts.iter().all(|count| count.0 != *at)
                && kinds[*at] != Column::Index
        };
        let unread = (0..kinds.len()).filter(is_unread).map(|at| (at, excerpt(trimmed(names[at])))).collect();
        let is_header = (score.is_some() || !counts.is_empty()) && !(is_strict && others().next().is_some());
        is_header.then_some(Columns { guess, score, counts, unread, width: names.len() })
    }

    /// Tells the user which columns were not read.
    pub(super) fn note_unread(&self, columns: &Columns) {
        if !columns.unread.is_empty() {
            let names = list(columns.unread.iter().take(10).map(|column| format!("`{}`", column.1)), "and");
            self.input.note(format!("skipped {}: {names}", counted(columns.unread.len(), "column")));
        }
    }

    /// Reads one row. `line` is all of it, for an error to point at.
    pub(super) fn record(&self, columns: &Columns, cells: &[&str], line: &str) -> Result<Row, Diagnostic> {
        let cell = |at: usize| whole(cells.get(at).copied().unwrap_or(&line[line.len()..]));
        let mut guess = self.code(cell(columns.guess.start))?;
        for at in columns.guess.clone().skip(1) {
            guess.extend(self.code(cell(at))?);
        }
        let written = if columns.guess.len() == 1 { trimmed(cell(columns.guess.start)) } else { line };
        if let Some(at) = columns.score {
            let said = self.score(cell(at), guess.len())?;
            return Ok(self.row(guess, written, said, cell(at)));
        }
        let is_count =
            |column: &&(usize, String)| cell(column.0).parse().is_ok_and(|count: usize| count <= guess.len());
        if let Some((at, name)) = columns.unread.iter().find(is_count).filter(|_| columns.counts.len() == 1) {
            return Err(self
                .error(
                    cell(*at),
                    format!("the column `{name}` may be part of the score, but its name is not understood"),
                )
                .with_help("name it `exact`, `misplaced` or `total`, or remove it"));
        }
        let mut clauses = Vec::new();
        for &(at, clause) in &columns.counts {
            // A column that is formatted as decimals has `2.00` or `2E+00`.
            let number = cell(at)
                .replace(',', ".")
                .parse()
                .ok()
                .and_then(|number: f64| (0..=u8::MAX).find(|&count| f64::from(count) == number));
            let amount = match (number, self.words(cell(at)).as_deref()) {
                (Some(count), _) => Word::Count(count),
                (_, Ok(&[(amount @ Word::Count(_), _)])) if !cell(at).contains(['-', '.']) => amount,
                _ if cell(at).trim().is_empty() => {
                    return Err(self
                        .error(line, "a number of this score is missing")
                        .with_help("write 0 for no pegs"));
                }
                _ => {
                    return Err(
                        self.error(cell(at), format!("`{}` is not a number of pegs", excerpt(cell(at))))
                    );
                }
            };
            clauses.push(Clause { amount, ..clause });
        }
        let said = combine(&clauses, guess.len()).map_err(|why| {
            self.error(line, format!("under these column names, `{}` {why}", excerpt(line)))
                .with_help("name the columns `guess`, `exact` and `misplaced`")
        })?;
        Ok(self.row(guess, written, said, line))
    }

    /// Reads `lines` as a table, if `header` names its columns.
    pub(super) fn table<'t>(
        &self,
        header: &'t str,
        lines: impl Iterator<Item = &'t str> + Clone,
    ) -> Result<Option<Rows>, Diagnostic> {
        if header.len() > LONGEST_HEADER || is_empty(header) {
            return Ok(None);
        }
        let lines = lines.filter(|line| !is_empty(line));
        let first = lines.clone().next().unwrap_or("");
        // `1,2,3,4,black,white` reads as a clue, but over a row of numbers it is a header.
        let heads_numbers = header.contains(char::is_alphabetic)
            && !first.is_empty()
            && first.chars().all(|c| c.is_ascii_digit() || is_separator(c));
        let is_clue =
            |(row, _): (Row, &str)| self.is_whole(&row.said) && !(row.said.is_drawn && heads_numbers);
        let has_number =
            header.split(is_separator).any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        let first_part = header.split(';').next().unwrap_or(header);
        if has_number && header.contains(';') && !heads_numbers
            || [header, first_part].iter().any(|text| self.clue(text, 0).is_ok_and(is_clue))
        {
            return Ok(None);
        }
        let found = ["\t", ";", ",", "|", "  ", " "].into_iter().find_map(|delimiter| {
            let (names, first) = (cells(header, delimiter), cells(first, delimiter));
            let is_one_name = |name: &&str| name.matches(|c: char| c.is_ascii_digit()).count() <= 2;
            if !names.iter().all(is_one_name) && has_number {
                return None;
            }
            let is_strict = delimiter == " " || first.len() < 2;
            Some((delimiter, self.columns(&names, &first, is_strict)?))
        });
        let Some((delimiter, columns)) = found else { return Ok(None) };
        self.note_unread(&columns);
        let mut rows = Rows::default();
        for line in lines.filter(|line| line.trim() != header.trim()) {
            // A clue with labels of its own needs no header.
            let labelled = |error| match self.clue(line, rows.list.len()) {
                Ok((row, ""))
                    if matches!(row.said.form, Form::Known(_))
                        || columns.score.is_some() && self.is_whole(&row.said) =>
                {
                    Ok(row)
                }
                _ => Err(error),
            };
            let row = self.table_row(&columns, line, delimiter).or_else(labelled)?;
            self.push(&mut rows, row)?;
        }
        Ok(Some(rows))
    }

    fn table_row(&self, columns: &Columns, line: &str, delimiter: &str) -> Result<Row, Diagnostic> {
        let mut cells = cells(line, delimiter);
        while cells.len() > columns.width && cells.last().is_some_and(|cell| cell.is_empty()) {
            cells.pop();
        }
        let spare = cells.len().saturating_sub(columns.width);
        if spare > 0 && delimiter.starts_with(' ') && columns.score.is_none() && columns.unread.is_empty() {
            // The guess has spaces of its own.
            let at = columns.guess.start;
            let guess = spanning(line, cells[at], cells[at + spare]);
            cells.splice(at..=at + spare, [guess]);
        } else if spare > 0 {
            let message = format!(
                "this row has {}, but the header has {}",
                counted(cells.len(), "cell"),
                columns.width
            );
            return Err(self
                .error(line, message)
                .with_help("put double quotes round a cell that holds the separator"));
        }
        self.record(columns, &cells, line.trim())
    }
}
