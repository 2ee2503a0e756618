//! `compare`: every method that fits, on the same puzzle.

use std::ops::ControlFlow;
use std::time::Duration;

use clap::Args;
use deduce_core::words::grouped;
use deduce_core::{End, Outcome, Shard};
use deduce_plugin::front_end::outcome_fields;
use deduce_plugin::{Diagnostic, Exit, Solver};
use itertools::Itertools;

use super::method::{self, EVOLVE, Evolving};
use super::{Answerer, Case, verdict};
use crate::page::Page;

/// The time for each method, unless `--timeout` gives another.
const TIME_LIMIT: Duration = Duration::from_secs(5);

#[derive(Args)]
#[group(skip)]
pub(super) struct Compare {
    #[command(flatten)]
    evolving: Evolving,
}

impl Answerer for Compare {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let limit = case.common.timeout.unwrap_or(TIME_LIMIT);
        let mut runs = Vec::new();
        for method in method::all(case.entry.methods) {
            let control = case.untimed.with_timeout(limit);
            let case = Case { control: &control, ..*case };
            if method.name == EVOLVE {
                runs.push((method.name, self.evolving.run(&case, &Solver::new(case.puzzle))?.1));
            } else if let Ok(model) = method::model(&case, method.name) {
                // Each method visits every solution, on one thread, so that their work compares.
                let search = model.search().control(&control).budget(u64::MAX - 1);
                runs.push((method.name, search.for_each(|_| ControlFlow::Continue(()))));
            }
        }
        let best = runs.iter().map(|run| &run.1).find(|outcome| outcome.is_complete()).unwrap_or(&runs[0].1);
        verdict::record(best, Shard::default(), page)?;
        let object = |(name, outcome): &(&str, Outcome)| {
            let fields = outcome_fields(outcome, true).map(|(key, json)| format!("\"{key}\":{json}"));
            format!("{{\"method\":{},{}}}", serde_json::json!(name), fields.join(","))
        };
        page.raw_field("methods", &format!("[{}]", runs.iter().map(object).join(",")));
        case.introduce(page);
        page.say(&table(&runs));
        Ok(verdict::exit(best, Shard::default()))
    }
}

fn table(runs: &[(&str, Outcome)]) -> String {
    let header =
        ["method", "solutions", "branches", "failures", "propagations", "generations", "time (ms)", "result"];
    let row = |(name, outcome): &(&str, Outcome)| {
        let (stats, evolves) = (outcome.stats, *name == EVOLVE);
        let cell = |applies: bool, number: u64| if applies { grouped(number) } else { "-".to_owned() };
        let result = match outcome.end {
            End::Complete => "complete",
            End::Enough => "first solution only",
            _ => "stopped",
        };
        [
            (*name).to_owned(),
            grouped(&outcome.found),
            cell(!evolves, stats.branches),
            cell(!evolves, stats.failures),
            cell(!evolves, stats.propagations),
            cell(evolves, stats.generations),
            format!("{:.3}", 1000.0 * stats.time.as_secs_f64()),
            result.to_owned(),
        ]
    };
    let rows: Vec<_> = [header.map(str::to_owned)].into_iter().chain(runs.iter().map(row)).collect();
    let cell = |(at, text): (usize, &String)| match rows.iter().map(|row| row[at].len()).max().unwrap_or(0) {
        _ if at + 1 == header.len() => text.clone(),
        width if at == 0 => format!("{text:width$}"),
        width => format!("{text:>width$}"),
    };
    rows.iter().map(|row| row.iter().enumerate().map(cell).join("  ")).join("\n")
}
