//! `solve`: show solutions, and say how many there are.

use clap::Args;
use deduce_core::words::{counted, grouped};
use deduce_core::{End, Outcome, Value};
use deduce_plugin::{Diagnostic, Exit, Solver};

use super::method::Searching;
use super::{Answerer, Case, verdict};
use crate::page::Page;

/// `solve` counts this far, unless it is asked to show more.
const COUNTED: usize = 100_000;

#[derive(Args)]
#[group(skip)]
pub(super) struct Solve {
    /// Show at most this many solutions
    #[arg(long, value_name = "N", default_value_t = 10)]
    limit: usize,
    /// Show every solution
    #[arg(long, conflicts_with = "limit")]
    all: bool,
    #[command(flatten)]
    searching: Searching,
}

impl Answerer for Solve {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let (model, shard) = (self.searching.model(case)?, self.searching.shard);
        let (puzzle, solver) = (case.puzzle, Solver::new(case.puzzle));
        case.introduce_with_heading(page);
        page.start_list("solutions");
        let (mut shown, mut needs_gap) = (0, false);
        let mut show = |solution: &[Value]| {
            shown += 1;
            if page.is_json() {
                return page.item(&solver.json(solution));
            }
            let report = if case.is_batch { puzzle.text(solution) } else { puzzle.report(solution) };
            if std::mem::replace(&mut needs_gap, report.trim_end().contains('\n')) {
                page.say("");
            }
            page.say(&report);
        };
        let limit = if self.all { usize::MAX } else { self.limit };
        let outcome = match &model {
            Some(model) => {
                let search = model.search().control(case.control).shard(shard);
                solver.show(model, &search, (limit, limit.max(COUNTED).saturating_add(1)), show)?
            }
            None => {
                let (solution, outcome) = self.searching.evolving.run(case, &solver)?;
                solution.iter().take(limit).for_each(|solution| show(solution));
                outcome
            }
        };
        verdict::record(&outcome, shard, page)?;
        let exit = verdict::exit(&outcome, shard);
        if exit == Exit::No {
            verdict::none(case, page);
        } else {
            if needs_gap && shown > 1 {
                page.say("");
            }
            page.say(&if model.is_some() {
                self.sentence(&outcome, shown, puzzle.noun())
            } else {
                evolved(&outcome)
            });
        }
        if self.searching.stats {
            verdict::remark_stats(&outcome.stats, page);
        }
        Ok(exit)
    }
}

impl Solve {
    fn sentence(&self, outcome: &Outcome, shown: usize, noun: &str) -> String {
        let (found, shard) = (counted(&outcome.found, noun), self.searching.shard);
        let whose = if shard.is_whole() { "There are".to_owned() } else { format!("Part {shard} has") };
        let mut sentence = match outcome.end {
            End::Complete if outcome.is_exactly(1) && shard.is_whole() => format!("The {noun} is unique."),
            End::Complete => format!("{whose} {found}."),
            End::Enough => format!("{whose} more than {}.", counted(&outcome.found - 1u8, noun)),
            _ => format!("The search was stopped and is incomplete: it had found {found}."),
        };
        if outcome.found > shown.into() && shown > 0 {
            let verb = if shown == 1 { "is" } else { "are" };
            sentence += &format!(" {} {verb} shown; --all shows every one.", grouped(shown));
        }
        sentence
    }
}

pub(super) fn evolved(outcome: &Outcome) -> String {
    let found = if outcome.end == End::Enough { "Found a solution after" } else { "Found no solution in" };
    format!(
        "{found} {}. {}",
        counted(outcome.stats.generations, "generation"),
        verdict::EVOLVE_PROVES_NOTHING
    )
}
