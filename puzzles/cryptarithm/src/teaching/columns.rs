//! A sum, set out in columns with carries.

use deduce_core::{Comparison, Digit, Expr, Model, Relation, Value, Var};
use itertools::Itertools;

use super::Lesson;
use crate::Cryptarithm;
use crate::syntax::{Sign, Term, Word};

/// A word may be multiplied by a number up to this, and still go by columns.
const LARGEST_MULTIPLIER: Value = 99;
/// Pairs of columns are looked at in sums up to this wide.
const MOST_PAIRED: usize = 14;

/// A multiple of a variable, or a plain number.
pub(super) type Part = (Value, Option<Var>);

/// `Σ left = Σ right`.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub(super) label: String,
    pub(super) sides: [Vec<Part>; 2],
}

impl Line {
    pub(super) fn vars(&self) -> impl Iterator<Item = Var> {
        self.sides.iter().flatten().filter_map(|part| part.1)
    }

    fn relation(&self) -> Relation {
        let side = |parts: &Vec<Part>| {
            parts.iter().map(|&(times, var)| var.map_or(times.into(), |var| times * var)).sum::<Expr>()
        };
        side(&self.sides[0]).equals(side(&self.sides[1]))
    }

    /// The line with like terms gathered, each on the side where it is positive.
    pub(super) fn simplified(&self) -> Line {
        let signed =
            self.sides[0].iter().copied().chain(self.sides[1].iter().map(|&(times, var)| (-times, var)));
        let mut line = Line { label: self.label.clone(), ..Line::default() };
        let gathered = gathered(signed);
        for (times, var) in
            gathered.into_iter().sorted_by_key(|part| part.1.is_none()).filter(|part| part.0 != 0)
        {
            line.sides[usize::from(times < 0)].push((times.abs(), var));
        }
        line
    }
}

/// One part for each variable, in the order that they first appear, and one for the plain numbers.
fn gathered(parts: impl Iterator<Item = Part>) -> Vec<Part> {
    let mut all: Vec<Part> = Vec::new();
    for (times, var) in parts {
        match all.iter_mut().find(|part| part.1 == var) {
            Some(part) => part.0 += times,
            None => all.push((times, var)),
        }
    }
    all
}

pub(super) struct Columns {
    /// From the right.
    pub(super) lines: Vec<Line>,
    /// The words on each side, with their multipliers.
    rows: [Vec<(Value, Word)>; 2],
    /// Whether the equation had to be turned round to make it a sum.
    is_rearranged: bool,
    equation: usize,
}

/// The value of a term with no unknown, if it is small.
fn multiplier(term: &Term, base: u32) -> Option<Value> {
    term.is_number().then(|| term.expr(base).evaluate(&[])?.to_integer().try_into().ok())?
}

/// Adds the words of `times · term` to `rows`. `None` if the term is not a sum of multiples of words.
fn gather(term: &Term, times: Value, base: u32, rows: &mut Vec<(Value, Word)>) -> Option<()> {
    match term {
        Term::Word(word) => rows.push((times, word.clone())),
        Term::Constant(number) => {
            rows.push((times, number.to_biguint()?.to_radix_be(base).into_iter().map(Digit::Given).collect()))
        }
        Term::Sum(terms) => {
            for (sign, term) in terms {
                gather(term, if *sign == Sign::Plus { times } else { -times }, base, rows)?;
            }
        }
        Term::Product(factors) => {
            let (numbers, others): (Vec<_>, Vec<_>) =
                factors.iter().partition(|factor| multiplier(factor, base).is_some());
            let mut times = numbers
                .iter()
                .try_fold(times, |times, number| times.checked_mul(multiplier(number, base)?))?;
            // A multiple of the base only shifts the word.
            let (mut shift, first) = (0, rows.len());
            while times != 0 && times % Value::from(base) == 0 {
                (times, shift) = (times / Value::from(base), shift + 1);
            }
            let ([other], ..=LARGEST_MULTIPLIER) = (&others[..], times.checked_abs()?) else { return None };
            gather(other, times, base, rows)?;
            rows[first..].iter_mut().for_each(|row| row.1.extend(vec![Digit::Given(0); shift]));
        }
        _ => return None,
    }
    Some(())
}

impl Columns {
    /// Posts one rule a column, unless the equation is not a sum.
    pub(super) fn post(puzzle: &Cryptarithm, index: usize, model: &mut Model) -> Option<Columns> {
        let (equation, base) = (&puzzle.equations[index], puzzle.options.base);
        let mut signed = Vec::new();
        (equation.comparison == Comparison::Equal).then_some(())?;
        gather(&equation.left, 1, base, &mut signed)?;
        let on_the_left = signed.len();
        gather(&equation.right, -1, base, &mut signed)?;
        let is_rearranged = signed.iter().enumerate().any(|(at, row)| (row.0 < 0) != (at >= on_the_left));
        let (plus, minus): (Vec<_>, Vec<_>) = signed.into_iter().partition(|row| row.0 > 0);
        let mut rows = [plus, minus.into_iter().map(|(times, word)| (-times, word)).collect()];
        // The side with more to add goes on the left, so that carries are not negative.
        rows.sort_by_key(|side| -side.iter().map(|row| row.0).sum::<Value>());

        let width = rows.iter().flatten().map(|row| row.1.len()).max().unwrap_or(1);
        let is_alone = puzzle.equations.len() == 1;
        let mut columns = Columns { lines: Vec::new(), rows, is_rearranged, equation: index };
        let mut carry_in = None;
        for place in 0..width {
            let label = match (width, is_alone) {
                (1, _) => equation.label.to_string(),
                (_, true) => format!("column {}", place + 1),
                (_, false) => format!("column {} of {}", place + 1, equation.label),
            };
            let mut line = Line { label, sides: [0, 1].map(|side| columns.digits(side, place)) };
            line.sides[0].extend(carry_in.map(|carry| (1, Some(carry))));
            if place + 1 < width {
                let name = if is_alone {
                    format!("carry{}", place + 1)
                } else {
                    format!("carry{}[{}]", place + 1, equation.label)
                };
                carry_in = Some(model.helper(name, carry_range(&line, model, base.into())));
                line.sides[1].push((base.into(), carry_in));
            }
            model.post(line.label.clone(), line.relation());
            columns.lines.push(line);
        }
        Some(columns)
    }

    fn digits(&self, side: usize, place: usize) -> Vec<Part> {
        let part = |(times, word): &(Value, Word)| match *word.iter().rev().nth(place)? {
            Digit::Var(var) => Some((*times, Some(var))),
            Digit::Given(digit) => Some((times * Value::from(digit), None)),
        };
        let parts = self.rows[side].iter().filter_map(part).collect_vec();
        if parts.len() > 4 { gathered(parts.into_iter()) } else { parts }
    }

    /// Posts the sums and differences of two columns in which a letter cancels.
    pub(super) fn post_pairs(&self, model: &mut Model) -> Vec<Lesson> {
        let mut lessons = Vec::new();
        let lines = if self.lines.len() <= MOST_PAIRED { &self.lines[..] } else { &[] };
        for ((a, b), is_sum) in lines.iter().tuple_combinations().cartesian_product([true, false]) {
            let with =
                |side: usize| [&a.sides[side][..], &b.sides[if is_sum { side } else { 1 - side }]].concat();
            let result = Line { label: String::new(), sides: [with(0), with(1)] }.simplified();
            let letters =
                |line: &Line| line.simplified().vars().filter(|&var| model.is_unknown(var)).collect_vec();
            let (left, before) =
                (letters(&result), letters(a).into_iter().chain(letters(b)).unique().count());
            if left.len() < before && left.len() <= 2 && result.vars().next().is_some() {
                model.post("two columns", result.relation()).follows_from([&a.label, &b.label]);
                lessons.push(Lesson::Pair { columns: [a.clone(), b.clone()], is_sum, result });
            }
        }
        lessons
    }

    pub(super) fn legend(&self, puzzle: &Cryptarithm) -> Vec<String> {
        let row = |(times, word): &(Value, Word)| {
            format!(
                "{}{}",
                if *times == 1 { String::new() } else { format!("{times} × ") },
                super::narrator::spelt(puzzle, word)
            )
        };
        let [left, right] = self
            .rows
            .each_ref()
            .map(|side| if side.is_empty() { "0".to_owned() } else { side.iter().map(row).join(" + ") });
        let label = &puzzle.equations[self.equation].label;
        let turned = (self.is_rearranged && left.len() + right.len() < 200)
            .then(|| format!("Read {label} as {left} = {right}."));
        let carries = (self.lines.len() > 1).then(|| {
            "Columns count from the right, and carry1 is what column 1 carries into column 2.".to_owned()
        });
        carries.into_iter().chain(turned).collect()
    }
}

/// The carries that a column could give, whatever its digits.
fn carry_range(line: &Line, model: &Model, base: Value) -> std::ops::RangeInclusive<Value> {
    let reach = |side: usize, is_most: bool| -> Value {
        let end = |var: Var| if is_most { *model.range(var).end() } else { *model.range(var).start() };
        line.sides[side].iter().map(|&(times, var)| times * var.map_or(1, end)).sum()
    };
    let least = -(reach(1, true) - reach(0, false)).div_euclid(base);
    // If given digits leave no carry at all, the column's rule is what should fail.
    least..=(reach(0, true) - reach(1, false)).div_euclid(base).max(least)
}
