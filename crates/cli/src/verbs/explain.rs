//! `explain` and `hint`: the reasoning, or its next step.

use clap::Args;
use deduce_core::words::{counted, list};
use deduce_core::{Explanation, Model, Value, Var};
use deduce_plugin::front_end::{read_pairs, value_name};
use deduce_plugin::{Diagnostic, Exit, Solver};

use super::steps::Steps;
use super::{Answerer, Case, read_flag, values, verdict};
use crate::page::Page;

const STOPPED: &str = "The work was stopped, so this is incomplete.";

#[derive(Args)]
#[group(skip)]
pub(super) struct Explain {
    /// After each step, show the table of values that are still possible
    #[arg(long)]
    grid: bool,
}

impl Answerer for Explain {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let (model, fast) = (case.puzzle.teaching_model(), case.puzzle.fast_model());
        let explanation = model.explainer().solved_by(&fast).explain(case.control);
        let Explanation { outcome, grade, is_complete, .. } = &explanation;
        let solver = Solver::new(case.puzzle);
        let steps = Steps { puzzle: case.puzzle, solver: &solver, model: &model, has_grid: self.grid };
        values::record(outcome, *is_complete, page)?;
        case.introduce_with_heading(page);
        steps.show(&explanation, page);
        if !is_complete {
            page.say(STOPPED);
            if outcome.is_exactly(0) {
                verdict::none(case, page);
            }
            return Ok(Exit::Stopped);
        }
        page.say("");
        let noun = case.puzzle.noun();
        if outcome.is_exactly(0) {
            return Ok(verdict::none(case, page));
        } else if outcome.is_exactly(1) {
            let solutions = solver.solutions(1, case.control)?.0;
            page.field(
                "solutions",
                solutions.iter().map(|solution| solver.json(solution)).collect::<Vec<_>>(),
            );
            solutions.iter().for_each(|solution| page.say(&case.puzzle.report(solution)));
            page.say(&format!("The {noun} is unique."));
        } else {
            let how_many =
                if outcome.is_complete() { counted(&outcome.found, noun) } else { format!("many {noun}s") };
            page.say(&format!("No other value is forced: there are {how_many}."));
        }
        page.field("difficulty", grade.to_string());
        page.say(&format!(
            "Difficulty: {grade} ({}).",
            counted(super::steps::count(&explanation.steps), "step")
        ));
        Ok(Exit::Yes)
    }
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Hint {
    /// What you have so far, such as "M=1, O=0"
    #[arg(long, value_name = "VALUES", default_value = "", hide_default_value = true)]
    given: String,
    /// Give this many steps of the reasoning, to get past a hint that you already have
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    steps: Option<u32>,
}

impl Answerer for Hint {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let (model, fast) = (case.puzzle.teaching_model(), case.puzzle.fast_model());
        let given = read_flag("--given", &self.given, |input| read_pairs(case.puzzle, &model, input))?;
        case.introduce(page);
        let at_fault = faulty(&given, case, &model, &fast);
        if !at_fault.is_empty() {
            let names: Vec<_> = at_fault
                .iter()
                .map(|&(var, value)| format!("{}={}", model.name(var), value_name(case.puzzle, value)))
                .collect();
            let verb = ["is wrong", "cannot both be right", "cannot all be right"][(names.len() - 1).min(2)];
            let text = format!("{} {verb}: no {} has that.", list(&names, "and"), case.puzzle.noun());
            page.field("status", "none");
            page.field("complete", true);
            page.field("conflict", serde_json::json!({ "text": text, "uses": names }));
            page.say(&text);
            return Ok(Exit::No);
        }
        let explainer = model.explainer().solved_by(&fast).given(given);
        let mut explanation =
            if self.steps.is_some() { explainer.explain(case.control) } else { explainer.hint(case.control) };
        explanation.steps.truncate(self.steps.unwrap_or(1) as usize);
        values::record(&explanation.outcome, explanation.is_complete, page)?;
        if explanation.outcome.is_exactly(0) {
            return Ok(verdict::none(case, page));
        }
        let solver = Solver::new(case.puzzle);
        Steps { puzzle: case.puzzle, solver: &solver, model: &model, has_grid: false }
            .show(&explanation, page);
        match (explanation.is_complete, explanation.steps.is_empty()) {
            (false, _) => page.say(STOPPED),
            (true, true) if explanation.outcome.is_exactly(1) => {
                page.say("Nothing is left to find: that is the solution.")
            }
            (true, true) => page.say("Nothing more is forced: there are several ways to go on."),
            (true, false) => {
                let mut facts = explanation.steps.iter().flat_map(|step| &step.left);
                if !facts.any(|fact| model.is_unknown(fact.var) && fact.value().is_some()) {
                    page.remark(&format!(
                        "For the step after this, add --steps {}.",
                        self.steps.unwrap_or(1).saturating_add(1)
                    ));
                }
            }
        }
        Ok(if explanation.is_complete { Exit::Yes } else { Exit::Stopped })
    }
}

/// The fewest of the given values that no solution has: one that is wrong alone, if there is one.
/// It is empty if they can be completed, if the puzzle has no solution anyway, or if time ran out.
fn faulty(given: &[(Var, Value)], case: &Case, model: &Model, fast: &Model) -> Vec<(Var, Value)> {
    let fails = |values: &[(Var, Value)]| {
        let in_fast = |&(var, value): &(Var, Value)| {
            Some((fast.unknowns().zip(model.unknowns()).find(|pair| pair.1 == var)?.0, value))
        };
        fast.search().control(case.control).assume(values.iter().filter_map(in_fast)).first().1.is_exactly(0)
    };
    if given.is_empty() || !fails(given) || fails(&[]) {
        return Vec::new();
    }
    if let Some(&wrong) = given.iter().find(|&&one| fails(&[one])) {
        return vec![wrong];
    }
    let mut kept = given.to_vec();
    for at in (0..kept.len()).rev() {
        let dropped = kept.remove(at);
        if !fails(&kept) {
            kept.insert(at, dropped);
        }
    }
    kept
}
