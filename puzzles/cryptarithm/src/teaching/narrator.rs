//! The words of a cryptarithm's explanation.

use deduce_core::words::list;
use deduce_core::{Deduction, Digit, Fact, Model, Narrator};
use itertools::Itertools;

use super::{Lesson, column_words, product_words};
use crate::Cryptarithm;

pub(super) struct Teacher {
    pub(super) puzzle: Cryptarithm,
    /// By rule.
    pub(super) lessons: Vec<Option<Lesson>>,
    pub(super) legend: String,
}

/// A word as the puzzle has it, with each blank, and each digit above 9, in brackets.
pub(super) fn spelt(puzzle: &Cryptarithm, word: &[Digit]) -> String {
    let digit = |digit: &Digit| match digit.var().map(|var| &puzzle.unknowns[var]) {
        Some(unknown) if unknown.is_letter => unknown.name.to_string(),
        Some(blank) if word.len() == 1 => blank.name.to_string(),
        Some(blank) => format!("[{}]", blank.name),
        None => match digit.value(&[]) {
            value @ ..10 => value.to_string(),
            value => format!("({value})"),
        },
    };
    word.iter().take(40).map(digit).chain((word.len() > 40).then(|| "…".to_owned())).join("")
}

impl Teacher {
    /// What a step needs beyond its own rule, leaving out the fixed values if they are `in_place`.
    pub(super) fn grounds(&self, deduction: &Deduction, in_place: bool) -> Vec<String> {
        let premises = deduction.premises.iter().filter(|fact| !in_place || fact.value().is_none());
        let mut grounds =
            premises.map(|fact| self.facts(deduction.model, std::slice::from_ref(fact))).collect_vec();
        for word in deduction
            .limits
            .iter()
            .filter_map(|limit| self.puzzle.nonzero.iter().find(|word| word[0].var() == Some(limit.1)))
        {
            grounds.push(format!(
                "{} cannot {} 0",
                spelt(&self.puzzle, word),
                if word.len() == 1 { "be" } else { "start with" }
            ));
        }
        let taken = deduction.taken.iter().filter_map(Fact::value).sorted().collect_vec();
        if !taken.is_empty() {
            grounds.push(format!(
                "{} {} taken",
                list(&taken, "and"),
                if taken.len() == 1 { "is" } else { "are" }
            ));
        }
        grounds.extend(deduction.needs_difference.then(|| "the letters differ".to_owned()));
        grounds
    }
}

/// ", where …", or nothing.
pub(super) fn clause(grounds: &[String]) -> String {
    match grounds {
        [] => String::new(),
        [_, _, ..] if grounds.iter().any(|ground| ground.contains(',') || ground.contains(" and ")) => {
            format!(", where {}", grounds.join("; "))
        }
        _ => format!(", where {}", list(grounds, "and")),
    }
}

impl Narrator for Teacher {
    fn legend(&self) -> Option<String> {
        Some(self.legend.clone()).filter(|legend| !legend.is_empty())
    }

    fn facts(&self, model: &Model, facts: &[Fact]) -> String {
        let facts = facts.iter().map(|fact| fact.describe(model, |value| value.to_string())).collect_vec();
        if facts.len() > 2 && facts.iter().any(|fact| fact.contains(',')) {
            facts.join("; ")
        } else {
            list(facts, "and")
        }
    }

    fn reason(&self, deduction: &Deduction) -> Option<String> {
        Some(match self.lessons.get(deduction.index)?.as_ref()? {
            Lesson::Column(line) => column_words::column(self, deduction, line),
            Lesson::Pair { columns, is_sum, result } => {
                column_words::pair(self, deduction, columns, *is_sum, result)
            }
            Lesson::LastDigits { sides, digits } => {
                product_words::last_digits(self, deduction, sides, *digits)
            }
            Lesson::Whole { equation, sides } => {
                product_words::whole(self, deduction, &self.puzzle.equations[*equation], sides)
            }
        })
    }
}
