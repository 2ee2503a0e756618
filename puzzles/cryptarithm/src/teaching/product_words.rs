//! Sentences about an equation that does not go by columns.

use deduce_core::words::list;
use deduce_core::{BigRational, Comparison, Deduction, Digit, Value, Var};
use itertools::Itertools;

use super::narrator::{Teacher, clause, spelt};
use super::products::{Gap, gap};
use crate::Cryptarithm;
use crate::syntax::{Equation, Operator, Sign, Term};

/// The term, with the digits that `known` gives put in.
pub(super) fn written(puzzle: &Cryptarithm, term: &Term, known: &dyn Fn(Var) -> Option<Value>) -> String {
    let inner = |term: &Term| match term {
        Term::Word(_) | Term::Constant(_) | Term::Factorial(_) => written(puzzle, term, known),
        other => format!("({})", written(puzzle, other, known)),
    };
    match term {
        Term::Word(word) => {
            let given = |var: Var| u8::try_from(known(var)?).ok();
            spelt(
                puzzle,
                &word
                    .iter()
                    .map(|&digit| digit.var().and_then(given).map_or(digit, Digit::Given))
                    .collect_vec(),
            )
        }
        Term::Constant(number) if puzzle.options.base == 10 => number.to_string(),
        Term::Constant(number) => format!("'{number}'"),
        Term::Sum(terms) => {
            let signed = |(sign, term): &(Sign, Term)| {
                let text =
                    if matches!(term, Term::Sum(_)) { inner(term) } else { written(puzzle, term, known) };
                format!("{} {text}", if *sign == Sign::Plus { '+' } else { '-' })
            };
            terms.iter().map(signed).join(" ").trim_start_matches("+ ").to_owned()
        }
        Term::Product(factors) => {
            let is_power = |term: &Term| matches!(term, Term::Binary(Operator::Power, _));
            factors
                .iter()
                .map(|term| if is_power(term) { written(puzzle, term, known) } else { inner(term) })
                .join(" × ")
        }
        Term::Binary(operator, pair) => {
            let sign = match operator {
                Operator::Divide => " / ",
                Operator::FloorDivide => " // ",
                Operator::Remainder => " % ",
                Operator::Power => "^",
            };
            format!("{}{sign}{}", inner(&pair.0), inner(&pair.1))
        }
        Term::Factorial(term) => format!("{}!", inner(term)),
    }
}

/// A natural number, in the puzzle's base.
pub(super) fn number(puzzle: &Cryptarithm, number: &BigRational) -> String {
    let digits = number.to_integer().to_radix_be(puzzle.options.base).1;
    spelt(puzzle, &digits.into_iter().map(Digit::Given).collect_vec())
}

pub(super) fn last_digits(
    teacher: &Teacher,
    deduction: &Deduction,
    sides: &[Term; 2],
    digits: usize,
) -> String {
    let puzzle = &teacher.puzzle;
    let both =
        |known: &dyn Fn(Var) -> Option<Value>| sides.each_ref().map(|side| written(puzzle, side, known));
    let ending = if digits == 1 { "digit".to_owned() } else { format!("{digits} digits") };
    let ([left, right], now) = (both(&|_| None), both(&|var| deduction.known(var)));
    let mut text = format!("{left} and {right} must end in the same {ending}");
    if now != [left, right] {
        text += &format!(". They are now {} and {}", now[0], now[1]);
    }
    let way = |way: &Vec<Value>| {
        let value = |side: &Term| {
            side.expr(puzzle.options.base)
                .evaluate(way)
                .map(|value| number(puzzle, &value))
                .unwrap_or_default()
        };
        let worked = sides.iter().filter(|side| !matches!(side, Term::Word(_)));
        worked
            .map(|side| format!("{} = {}", written(puzzle, side, &|var| Some(way[var])), value(side)))
            .join(" with ")
    };
    text + &clause(&teacher.grounds(deduction, true)) + &trial(deduction, way)
}

/// The few ways that work, or that values were tried.
fn trial(deduction: &Deduction, way: impl Fn(&Vec<Value>) -> String) -> String {
    match deduction.ways.as_deref() {
        _ if deduction.before.iter().all(|fact| deduction.known(fact.var).is_some()) => String::new(),
        Some([]) => ". None of the digits that are left will do".to_owned(),
        Some(ways) => format!(
            ". Trying the digits that are left gives only {}",
            list(ways.iter().map(way).unique(), "or")
        ),
        None if deduction.is_by_trial => ". Try the digits that are left".to_owned(),
        None => ". Bound each side by the digits that are left, and compare their last digits".to_owned(),
    }
}

pub(super) fn whole(
    teacher: &Teacher,
    deduction: &Deduction,
    equation: &Equation,
    sides: &[Term; 2],
) -> String {
    let puzzle = &teacher.puzzle;
    let stated = |known: &dyn Fn(Var) -> Option<Value>| {
        format!(
            "{} {} {}",
            written(puzzle, &equation.left, known),
            equation.comparison,
            written(puzzle, &equation.right, known)
        )
    };
    let (mut text, now) = (stated(&|_| None), stated(&|var| deduction.known(var)));
    if now != text {
        text += &format!(" is now {now}");
    }
    let by_size =
        (equation.comparison == Comparison::Equal).then(|| by_size(puzzle, deduction, sides)).flatten();
    let is_plain = equation.comparison != Comparison::Equal && !deduction.is_by_trial;
    let remark = by_size.unwrap_or_else(|| {
        if is_plain { String::new() } else { trial(deduction, |way| stated(&|var| Some(way[var]))) }
    });
    text + &clause(&teacher.grounds(deduction, true)) + &remark
}

/// The argument from size, if it accounts for all that the step removes. Each bound that it finds
/// may serve the next.
fn by_size(puzzle: &Cryptarithm, deduction: &Deduction, sides: &[Term; 2]) -> Option<String> {
    let ends = |end: fn(&[Value]) -> Option<&Value>| {
        deduction.model.vars().map(|var| end(deduction.values(var)).copied().unwrap_or(0)).collect_vec()
    };
    let mut bounds = [ends(<[Value]>::first), ends(<[Value]>::last)];
    let apart = |gap: Gap, verb: &str| {
        let name = |side: usize| written(puzzle, &sides[side], &|var| deduction.known(var));
        let (least, most) = (number(puzzle, &gap.at_least), number(puzzle, &gap.at_most));
        format!("{} {verb} at least {least} and {} at most {most}", name(gap.larger), name(1 - gap.larger))
    };
    if deduction.after.is_empty() {
        return gap(sides, puzzle.options.base, &bounds[0], &bounds[1])
            .map(|gap| format!(". But {}", apart(gap, "is")));
    }
    // What must be shown: the variable, which end moves, the first value ruled out, and the new end.
    let mut pending = Vec::new();
    for fact in &deduction.after {
        let (values, low, high) = (deduction.values(fact.var), *fact.values.first()?, *fact.values.last()?);
        (values.iter().filter(|value| (low..=high).contains(value)).count() == fact.values.len())
            .then_some(())?;
        pending.extend(values.iter().rfind(|&&value| value < low).map(|&value| (fact.var, 0, value, low)));
        pending.extend(values.iter().find(|&&value| value > high).map(|&value| (fact.var, 1, value, high)));
    }
    let mut text = String::new();
    while !pending.is_empty() {
        let (at, gap) = pending.iter().enumerate().find_map(|(at, &(var, end, out, _))| {
            let mut trial = bounds.clone();
            trial[1 - end][var] = out;
            Some((at, gap(sides, puzzle.options.base, &trial[0], &trial[1])?))
        })?;
        let (var, end, out, kept) = pending.remove(at);
        let beyond = if bounds[end][var] == out { "" } else { [" or less", " or more"][end] };
        text += &format!(". If {} were {out}{beyond}, {}", deduction.model.name(var), apart(gap, "would be"));
        bounds[end][var] = kept;
    }
    Some(text)
}
