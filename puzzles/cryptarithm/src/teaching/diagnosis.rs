//! Plain causes for a cryptarithm with no solution, and the rules whose relaxing would give it one.

use deduce_core::words::counted;
use deduce_core::{Comparison, Control};
use deduce_plugin::Diagnosis;

use super::product_words::{number, written};
use super::products::{gap, multiplied_out};
use crate::syntax::{Equation, Term};
use crate::{Cryptarithm, model};

pub(crate) fn diagnose(puzzle: &Cryptarithm, control: &Control) -> Diagnosis {
    let mut diagnosis = Diagnosis::default();
    let (letters, base) = (puzzle.letters().count(), puzzle.options.base);
    let mut relaxed = |flag: String, change: &dyn Fn(&mut Cryptarithm)| {
        let mut other = puzzle.clone();
        change(&mut other);
        if other.nonzero.len() < puzzle.nonzero.len() || other.options.base != base {
            diagnosis.relaxation(flag, &model::fast(&other), control);
        }
    };
    relaxed("--leading-zero".to_owned(), &|other| other.nonzero.retain(|word| word.len() == 1));
    relaxed("--no-single-zero left out".to_owned(), &|other| other.nonzero.retain(|word| word.len() > 1));
    if letters > base as usize {
        // A layout's shifts are worked out for one base, so only a lone equation is tried in another.
        if letters <= 64 && puzzle.equations.len() == 1 {
            relaxed(format!("--base {letters}"), &|other| other.options.base = letters as u32);
        }
        diagnosis.cause(format!(
            "The puzzle has {}, but base {base} has only {}",
            counted(letters, "different letter"),
            counted(base, "digit")
        ));
    } else if let Some(cause) = puzzle.equations.iter().find_map(|equation| too_far_apart(puzzle, equation)) {
        diagnosis.cause(cause);
    }
    diagnosis
}

/// If one side is larger than the other whatever the digits, a sentence that says so.
fn too_far_apart(puzzle: &Cryptarithm, equation: &Equation) -> Option<String> {
    let (sides, base) = (multiplied_out(equation), puzzle.options.base);
    let lowest = puzzle.lowest_digits();
    let gap = gap(&sides, base, &lowest, &vec![puzzle.top_digit(); lowest.len()])
        .filter(|_| equation.comparison == Comparison::Equal && !lowest.is_empty())?;
    let length = |number: &deduce_core::BigRational| number.to_integer().to_radix_be(base).1.len();
    let noun = |term: &Term| match term {
        Term::Sum(_) => "the sum".to_owned(),
        Term::Product(_) if [&equation.left, &equation.right].contains(&term) => "the product".to_owned(),
        other => written(puzzle, other, &|_| None),
    };
    let (larger, smaller) = (noun(&sides[gap.larger]), noun(&sides[1 - gap.larger]));
    let (larger, smaller) =
        if larger == smaller { ("one side".to_owned(), "the other".to_owned()) } else { (larger, smaller) };
    let place = if puzzle.equations.len() > 1 { format!("In {}, ", equation.label) } else { String::new() };
    let subject = if place.is_empty() && (larger.starts_with("the ") || larger == "one side") {
        deduce_core::words::capitalised(&larger)
    } else {
        larger
    };
    Some(if length(&gap.at_least) > length(&gap.at_most) {
        format!("{place}{subject} has more digits than {smaller} can reach")
    } else {
        format!(
            "{place}{subject} is at least {}, but {smaller} is at most {}",
            number(puzzle, &gap.at_least),
            number(puzzle, &gap.at_most)
        )
    })
}
