//! `count`: the exact number of solutions.

use clap::Args;
use deduce_plugin::{Diagnostic, Exit, Solver};

use super::method::Searching;
use super::{Answerer, Case, solve, verdict};
use crate::page::Page;

#[derive(Args)]
#[group(skip)]
pub(super) struct Count {
    #[command(flatten)]
    searching: Searching,
}

impl Answerer for Count {
    fn answer(&self, case: &Case, page: &mut Page) -> Result<Exit, Diagnostic> {
        let (model, shard) = (self.searching.model(case)?, self.searching.shard);
        let outcome = match &model {
            Some(model) => model.search().control(case.control).shard(shard).count(),
            None => self.searching.evolving.run(case, &Solver::new(case.puzzle))?.1,
        };
        verdict::record(&outcome, shard, page)?;
        let mut exit = verdict::exit(&outcome, shard);
        if outcome.is_complete() {
            page.say(&outcome.found.to_string());
        } else {
            // Never a bare number, which a script would take for the count.
            page.say(&format!("at least {}", outcome.found));
            page.remark(&if model.is_some() {
                "The count was stopped and is incomplete.".to_owned()
            } else {
                solve::evolved(&outcome)
            });
            exit = Exit::Stopped;
        }
        // A batch of counts is after speed, and most of its puzzles may have no solution.
        if exit == Exit::No && !case.is_batch {
            let reason = verdict::reason(case, page);
            page.remark(&reason);
        }
        if self.searching.stats {
            verdict::remark_stats(&outcome.stats, page);
        }
        Ok(exit)
    }
}
