//! How the end of a search is reported, whichever verb ran it.

use deduce_core::words::grouped;
use deduce_core::{End, Outcome, Shard, Stats, TooLarge};
use deduce_plugin::front_end::outcome_fields;
use deduce_plugin::{Diagnostic, Exit, Reason};

use super::Case;
use crate::page::Page;

pub(super) const EVOLVE_PROVES_NOTHING: &str =
    "An evolutionary search cannot prove that a solution is unique, or that there is none.";

/// Fails for a search that could not start.
pub(super) fn refuse_too_large(outcome: &Outcome) -> Result<(), Diagnostic> {
    if outcome.end == End::TooLarge {
        return Err(Diagnostic::new(format!(
            "a number in the puzzle can pass the limit of {} bits",
            grouped(TooLarge::LIMIT)
        )));
    }
    Ok(())
}

/// Adds the keys that describe a search.
pub(super) fn record(outcome: &Outcome, shard: Shard, page: &mut Page) -> Result<(), Diagnostic> {
    refuse_too_large(outcome)?;
    if page.is_json() {
        outcome_fields(outcome, shard.is_whole()).iter().for_each(|(key, json)| page.raw_field(key, json));
        if !shard.is_whole() {
            page.field("shard", shard.to_string());
        }
    }
    Ok(())
}

/// The exit code of a verb whose question is settled unless the search was stopped.
pub(super) fn exit(outcome: &Outcome, shard: Shard) -> Exit {
    match outcome.end {
        End::Complete if outcome.is_exactly(0) && shard.is_whole() => Exit::No,
        End::Complete | End::Enough => Exit::Yes,
        _ => Exit::Stopped,
    }
}

pub(super) fn remark_stats(stats: &Stats, page: &mut Page) {
    let Stats { branches, failures, propagations, generations, time, .. } = *stats;
    let work = match generations {
        0 => format!("branches: {branches}, failures: {failures}, propagations: {propagations}"),
        _ => format!("generations: {generations}"),
    };
    page.remark(&format!("{work}, time: {:.6} s", time.as_secs_f64()));
}

/// Finds why there is no solution. The verdict so far is printed first, so that it does not wait.
pub(super) fn reason(case: &Case, page: &mut Page) -> String {
    if !case.is_batch && !page.is_json() {
        page.flush();
    }
    let reason = Reason::find(case.puzzle, case.control);
    page.field("conflict", reason.json());
    reason.to_string()
}

/// Says that there is no solution, and why.
pub(super) fn none(case: &Case, page: &mut Page) -> Exit {
    page.say("There is no solution.");
    let reason = reason(case, page);
    page.say(&reason);
    Exit::No
}
