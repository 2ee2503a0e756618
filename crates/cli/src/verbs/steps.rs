//! The steps of an explanation, as numbered text and as JSON.

use deduce_core::{Explanation, Fact, Model, Step};
use deduce_plugin::front_end::value_name;
use deduce_plugin::{Puzzle, Solver};
use itertools::Itertools;
use serde_json::{Map, Value as Json, json};
use unicode_width::UnicodeWidthStr;

use crate::page::Page;

pub(super) struct Steps<'a> {
    pub(super) puzzle: &'a dyn Puzzle,
    pub(super) solver: &'a Solver<'a>,
    pub(super) model: &'a Model,
    pub(super) has_grid: bool,
}

/// How many steps there are, nested ones included.
pub(super) fn count(steps: &[Step]) -> usize {
    steps.len() + steps.iter().flat_map(|step| &step.cases).map(|case| count(&case.steps)).sum::<usize>()
}

impl Steps<'_> {
    pub(super) fn show(&self, explanation: &Explanation, page: &mut Page) {
        let Explanation { legend, steps, .. } = explanation;
        if page.is_json() {
            legend.iter().for_each(|legend| page.field("legend", legend));
            return page.field("steps", self.json(steps));
        }
        if let Some(legend) = legend.as_ref().filter(|_| !steps.is_empty()) {
            page.say(legend);
            page.say("");
        }
        self.write(steps, "", 0, page);
    }

    fn json(&self, steps: &[Step]) -> Json {
        let by_name = |facts: &[Fact], are_unknowns: bool| -> Map<String, Json> {
            let value =
                |&value: &i64| if are_unknowns { self.solver.value_json(value) } else { value.into() };
            let facts = facts.iter().filter(|fact| self.model.is_unknown(fact.var) == are_unknowns);
            facts
                .map(|fact| (self.model.name(fact.var).to_owned(), fact.values.iter().map(value).collect()))
                .collect()
        };
        let step = |step: &Step| {
            let cases = step
                .cases
                .iter()
                .map(|case| json!({ "suppose": case.suppose, "steps": self.json(&case.steps) }));
            let mut json = json!({
                "text": step.text,
                "uses": step.uses,
                "left": by_name(&step.left, true),
                "helpers": by_name(&step.left, false),
                "cases": cases.collect_vec(),
                "contradiction": step.is_contradiction,
            });
            if self.has_grid {
                json["grid"] = by_name(&step.possible, true).into();
            }
            json
        };
        steps.iter().map(step).collect()
    }

    fn write(&self, steps: &[Step], prefix: &str, depth: usize, page: &mut Page) {
        let indent = "   ".repeat(2 * depth);
        for (at, step) in steps.iter().enumerate() {
            let number = format!("{prefix}{}", at + 1);
            page.say(&format!("{indent}{number}. {}", step.text));
            for (case, letter) in step.cases.iter().zip(('a'..='z').cycle()) {
                let at_once = if case.steps.is_empty() { " That cannot be, by what is known." } else { "" };
                page.say(&format!("{indent}   Suppose that {}.{at_once}", case.suppose));
                let prefix = if depth == 0 { format!("{number}{letter}.") } else { letter.to_string() };
                self.write(&case.steps, &prefix, depth + 1, page);
            }
            if self.has_grid && depth == 0 && !step.possible.is_empty() {
                page.say("");
                self.grid(&step.possible).for_each(|row| page.say(&row));
                page.say("");
            }
        }
    }

    /// A row for each unknown, with a dot for each value that it can no longer take.
    fn grid(&self, possible: &[Fact]) -> impl Iterator<Item = String> {
        let columns = possible
            .iter()
            .flat_map(|fact| self.model.range(fact.var).take(128))
            .sorted()
            .dedup()
            .collect_vec();
        let width = possible.iter().map(|fact| self.model.name(fact.var).width()).max().unwrap_or(0);
        possible.iter().map(move |fact| {
            let cell = |value: &i64| {
                let name = value_name(self.puzzle, *value);
                if fact.values.contains(value) { name } else { format!("{:<1$}", ".", name.width()) }
            };
            let name = self.model.name(fact.var);
            format!(
                "   {name}{} | {}",
                " ".repeat(width - name.width()),
                columns.iter().map(cell).join(" ").trim_end()
            )
        })
    }
}
