//! The model shaped for people: sums in columns with carries, and products by size and last digits.

mod column_words;
mod columns;
mod diagnosis;
mod narrator;
mod product_words;
mod products;

use columns::{Columns, Line};
use deduce_core::{InOrder, Model};
use deduce_plugin::{Diagnostic, Method};
pub(crate) use diagnosis::diagnose;
use itertools::Itertools;
use narrator::Teacher;

use crate::Cryptarithm;
use crate::syntax::Term;

pub(crate) const COLUMNS: Method = Method::new(
    "columns",
    "a sum from right to left with carries, backing up at the first column that fails",
);

/// Each trial of a whole equation is a long multiplication, so a step asks for few.
const WHOLE_TRIALS: u64 = 24;

/// What a rule of the teaching model says, so that the narrator can word it.
enum Lesson {
    Column(Line),
    /// Two columns, and what is left when they are added or subtracted.
    Pair {
        columns: [Line; 2],
        is_sum: bool,
        result: Line,
    },
    /// The two sides of an equation, cut to this many digits, end alike.
    LastDigits {
        sides: [Term; 2],
        digits: usize,
    },
    /// A whole equation, by its position. For a quotient, the sides are multiplied out.
    Whole {
        equation: usize,
        sides: [Term; 2],
    },
}

pub(crate) fn model(puzzle: &Cryptarithm) -> Model {
    let mut model = puzzle.without_equations();
    let mut lessons: Vec<Option<Lesson>> = model.rules().iter().map(|_| None).collect();
    let mut legend = Vec::new();
    for (index, equation) in puzzle.equations.iter().enumerate() {
        if let Some(columns) = Columns::post(puzzle, index, &mut model) {
            legend.extend(columns.legend(puzzle));
            let pairs = columns.post_pairs(&mut model);
            lessons.extend(columns.lines.into_iter().map(Lesson::Column).chain(pairs).map(Some));
        } else {
            model.post(equation.label.clone(), equation.relation(puzzle.options.base)).trials(WHOLE_TRIALS);
            lessons.push(Some(Lesson::Whole { equation: index, sides: products::multiplied_out(equation) }));
            lessons.extend(
                products::post_last_digits(equation, puzzle.options.base, &mut model).into_iter().map(Some),
            );
        }
    }
    let base = puzzle.options.base;
    let one_digit = if base > 10 { ", where (12) is one digit" } else { "" };
    legend.extend((base != 10).then(|| {
        format!("Words are in base {base}{one_digit}. Single values and column sums are in decimal.")
    }));
    let legend = [legend.into_iter().unique().join(" "), key(puzzle)].join("\n").trim().to_owned();
    model.narrate(Teacher { puzzle: puzzle.clone(), lessons, legend });
    model
}

/// Each equation under its label, where the puzzle as typed does not show them or name its blanks.
fn key(puzzle: &Cryptarithm) -> String {
    const MOST: usize = 40;
    let has_blanks = puzzle.unknowns.iter().any(|unknown| !unknown.is_letter);
    if puzzle.equations.len() > MOST || puzzle.equations.len() == 1 && !has_blanks {
        return String::new();
    }
    let side = |term| product_words::written(puzzle, term, &|_| None);
    let lines = puzzle.equations.iter().map(|equation| {
        format!(
            "  {}: {} {} {}",
            equation.label,
            side(&equation.left),
            equation.comparison,
            side(&equation.right)
        )
    });
    format!(
        "The puzzle says{}:\n{}",
        if has_blanks { ", with its blanks numbered" } else { "" },
        lines.format("\n")
    )
}

/// The columns alone, searched from the right: each column's letters, and then its carry.
pub(crate) fn by_columns(puzzle: &Cryptarithm) -> Result<Model, Diagnostic> {
    let (mut model, mut order) = (puzzle.without_equations(), Vec::new());
    for (index, equation) in puzzle.equations.iter().enumerate() {
        let columns = Columns::post(puzzle, index, &mut model).ok_or_else(|| {
            Diagnostic::new(format!(
                "the method `columns` fits only sums and differences, and {} is not one",
                equation.label
            ))
            .with_help("use --method auto or --method exhaustive")
        })?;
        order.extend(columns.lines.iter().flat_map(Line::vars));
    }
    model.branch(InOrder(order.into_iter().unique().collect()));
    Ok(model)
}
