//! Sudoku, as a puzzle type for `deduce`.
//!
//! It is a parser, a model and a report. Everything else comes from the framework, which makes it
//! a good one to copy.
//!
//! ```
//! use deduce_plugin::{NoOptions, Puzzle, PuzzleType};
//! use deduce_sudoku::Sudoku;
//!
//! let sudoku = Sudoku::from_text(Sudoku::EXAMPLES[0], &NoOptions {})?;
//! assert!(sudoku.model().search().count().is_exactly(1));
//! # Ok::<(), deduce_plugin::Diagnostic>(())
//! ```

use deduce_core::words::excerpt;
use deduce_core::{AllDifferent, Model, Value};
use deduce_plugin::{Diagnostic, Input, NoOptions, Puzzle, PuzzleType};

/// A 9 by 9 grid, some of whose digits are given.
#[derive(Clone, Debug)]
pub struct Sudoku {
    /// Row by row.
    cells: Vec<Option<Value>>,
}

/// Whether `c` only draws or separates cells.
fn is_frame(c: char) -> bool {
    c.is_whitespace() || "|+-=,;:/!\"'`[]".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

fn cell(c: char) -> Option<Option<Value>> {
    match c {
        '1'..='9' => Some(c.to_digit(10).map(Value::from)),
        '0' | '.' | '_' | '*' | '?' | 'x' | 'X' | '·' => Some(None),
        _ => None,
    }
}

/// The cells of one line. In a spreadsheet's row of nine fields, an empty field is an empty cell.
fn read_line(input: &Input, line: &str) -> Result<Vec<Option<Value>>, Diagnostic> {
    let has_nine = |line: &str| [',', ';', '\t'].into_iter().find(|&sign| line.matches(sign).count() == 8);
    let line = line.strip_suffix([',', ';', '\t']).filter(|line| has_nine(line).is_some()).unwrap_or(line);
    let separator = has_nine(line);
    let mut cells = Vec::new();
    for field in line.split(|c| Some(c) == separator) {
        let before = cells.len();
        for (at, c) in field.char_indices().filter(|&(_, c)| !is_frame(c)) {
            let error = || {
                Diagnostic::new(format!("`{c}` is not a cell"))
                    .at(input.span_of(&field[at..at + c.len_utf8()]))
            };
            cells.push(
                cell(c).ok_or_else(|| error().with_help("write 1 to 9, and `.` or 0 for an empty cell"))?,
            );
        }
        if separator.is_some() && cells.len() == before {
            cells.push(None);
        }
    }
    Ok(cells)
}

impl PuzzleType for Sudoku {
    const NAME: &str = "sudoku";
    const ABOUT: &str = "Fill a 9 by 9 grid so that no row, column or box repeats a digit";
    const EXAMPLES: &[&str] =
        &["...3267....2...8...7...82.44...83..5.3.9.5.4.9..76...36.58...1...9...5....1657..."];
    type Options = NoOptions;

    fn parse(input: &Input, _: &NoOptions) -> Result<Sudoku, Diagnostic> {
        let mut cells = Vec::new();
        for line in input.text().lines() {
            if cells.is_empty()
                && line.chars().filter(|&c| c.is_alphabetic() && cell(c).is_none()).count() > 2
            {
                input.note(format!("skipped the title \"{}\"", excerpt(line.trim())));
                continue;
            }
            // A spreadsheet writes empty rows as separators. If the first is empty too, either may be the spare.
            let is_spare = cells.len() == 81 && line.chars().all(is_frame) && cells[..9] != [None; 9];
            let row = if is_spare { Vec::new() } else { read_line(input, line)? };
            if !row.len().is_multiple_of(9) || cells.len() + row.len() > 81 {
                let wanted = if cells.len() == 81 {
                    "the grid already has its 81"
                } else {
                    "a row has 9, and a grid 81"
                };
                return Err(Diagnostic::new(format!("this line has {} cells, but {wanted}", row.len()))
                    .at(input.span_of(line.trim()))
                    .with_help("write `.` or 0 for each empty cell; for one grid a line, use --batch"));
            }
            cells.extend(row);
        }
        if cells.len() < 81 {
            return Err(Diagnostic::new(format!("the grid has {} rows, not 9", cells.len() / 9))
                .with_help("give 81 cells, on one line or on nine, with `.` or 0 for an empty one"));
        }
        Ok(Sudoku { cells })
    }
}

impl Puzzle for Sudoku {
    fn model(&self) -> Model {
        let mut model = Model::new();
        let add = |(at, given): (usize, &Option<Value>)| {
            model.unknown(
                format!("r{}c{}", at / 9 + 1, at % 9 + 1),
                given.map_or(1..=9, |digit| digit..=digit),
            )
        };
        let cells: Vec<_> = self.cells.iter().enumerate().map(add).collect();
        let mut post = |name: &str, cell_of: fn(usize, usize) -> usize| {
            for unit in 0..9 {
                model.post(
                    format!("{name} {}", unit + 1),
                    AllDifferent::new((0..9).map(|k| cells[cell_of(unit, k)])),
                );
            }
        };
        post("row", |row, k| 9 * row + k);
        post("column", |column, k| 9 * k + column);
        post("box", |block, k| 27 * (block / 3) + 3 * (block % 3) + 9 * (k / 3) + k % 3);
        model
    }

    fn text(&self, solution: &[Value]) -> String {
        solution.iter().map(Value::to_string).collect()
    }

    fn report(&self, solution: &[Value]) -> String {
        let three = |cells: &[Value]| cells.iter().map(Value::to_string).collect::<Vec<_>>().join(" ");
        let row = |cells: &[Value]| cells.chunks(3).map(three).collect::<Vec<_>>().join(" | ") + "\n";
        let band = |cells: &[Value]| cells.chunks(9).map(row).collect::<String>();
        solution.chunks(27).map(band).collect::<Vec<_>>().join("------+-------+------\n")
    }
}
