//! `values`: what each unknown, or an expression, is in some solution.

use clap::Args;
use deduce_core::{BigRational, End, Expr, Model, Outcome, Var};
use deduce_plugin::front_end::{find_unknown, outcome_fields, value_name};
use deduce_plugin::{Diagnostic, Exit, Input, Solver};
use itertools::Itertools;
use serde_json::json;

use super::{Answerer, Case, read_flag, verdict};
use crate::page::Page;

#[derive(Args)]
#[group(skip)]
pub(super) struct Values {
    /// List the values of this unknown or expression instead; may be given several times
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    of: Vec<String>,
    /// Report the work done, on standard error
    #[arg(long)]
    stats: bool,
}

/// A name and its values, each in words and as JSON text.
type Row = (String, Vec<(String, String)>);

enum Quantity {
    /// By its position among the unknowns.
    Unknown(usize),
    Expression(Expr),
}

impl Answerer for Values {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let (solver, model) = (Solver::new(case.puzzle), case.puzzle.fast_model());
        let quantities = self.quantities(case, solver.model())?;
        let search = model.search().control(case.control);
        let unknowns: Vec<Var> = model.unknowns().collect();
        let mut by_unknown = None;
        let (mut rows, mut is_complete, mut outcome) = (Vec::<Row>::new(), true, None);
        for (name, quantity) in quantities {
            let (values, settled, listed) = match quantity {
                Quantity::Unknown(at) => {
                    let found = by_unknown.get_or_insert_with(|| search.values());
                    let name =
                        |&value| (value_name(case.puzzle, value), solver.value_json(value).to_string());
                    (
                        found.seen[unknowns[at]].iter().map(name).collect(),
                        found.is_complete,
                        found.outcome.clone(),
                    )
                }
                Quantity::Expression(expr) => {
                    let found = search.combinations(&expr.vars(), |values| expr.evaluate(values));
                    (found.seen.iter().map(number).collect(), found.is_complete, found.outcome)
                }
            };
            rows.push((name, values));
            is_complete &= settled;
            outcome = Some(listed);
        }
        let outcome = outcome.unwrap_or_else(|| search.count());
        record(&outcome, is_complete, page)?;
        let json = rows.iter().map(|(name, values)| {
            format!("{}:[{}]", json!(name), values.iter().map(|value| &value.1).join(","))
        });
        page.raw_field("values", &format!("{{{}}}", json.format(",")));
        case.introduce(page);
        if self.stats {
            verdict::remark_stats(&outcome.stats, page);
        }
        if outcome.is_exactly(0) {
            return Ok(verdict::none(case, page));
        }
        for (name, values) in &rows {
            page.say(&format!("{name}: {}", values.iter().map(|value| &value.0).join(" ")));
        }
        if !is_complete {
            page.say("The search was stopped and is incomplete: there may be more values.");
        }
        Ok(if is_complete { Exit::Yes } else { Exit::Stopped })
    }
}

impl Values {
    fn quantities(&self, case: &Case, plain: &Model) -> Result<Vec<(String, Quantity)>, Diagnostic> {
        if self.of.is_empty() {
            return Ok(plain
                .unknowns()
                .enumerate()
                .map(|(at, var)| (plain.name(var).to_owned(), Quantity::Unknown(at)))
                .collect());
        }
        let read = |input: &Input| {
            let var = find_unknown(plain, input.text().trim());
            if let Some(at) = plain.unknowns().position(|unknown| Some(unknown) == var) {
                return Ok(Quantity::Unknown(at));
            }
            let expr = case.puzzle.read_quantity(input)?;
            expr.check_size(plain).map_err(|error| Diagnostic::new(error.to_string()))?;
            Ok(Quantity::Expression(expr))
        };
        self.of.iter().unique().map(|text| Ok((text.clone(), read_flag("--of", text, read)?))).collect()
    }
}

/// A whole number is a JSON number of any size, and a fraction a string.
fn number(value: &Option<BigRational>) -> (String, String) {
    match value {
        None => ("undefined".to_owned(), "null".to_owned()),
        Some(value) if value.is_integer() => (value.to_string(), value.to_string()),
        Some(value) => (value.to_string(), format!("\"{value}\"")),
    }
}

/// Adds the keys for a verb that may settle its question without counting every solution. `count`
/// is then left out, so that it is never taken for their number.
pub(super) fn record(outcome: &Outcome, is_complete: bool, page: &mut Page) -> Result<(), Diagnostic> {
    verdict::refuse_too_large(outcome)?;
    let is_kept = |key: &str| key != "complete" && (key != "count" || outcome.end != End::Enough);
    let fields = outcome_fields(outcome, true);
    fields.iter().filter(|field| is_kept(field.0)).for_each(|(key, json)| page.raw_field(key, json));
    page.field("complete", is_complete);
    Ok(())
}
