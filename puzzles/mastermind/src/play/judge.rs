//! Chooses the best guess under a rule.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use deduce_core::Control;

use super::codes::Codes;
use super::rule::{Measure, Rule};
use super::scorer::{Guesses, LANES, Scorer, Secrets, Weighed};
use crate::game::Code;

/// The [effort](Scorer::effort) that a thread takes on at a time: a few milliseconds of it.
const SHARE: usize = 1 << 28;

pub(super) struct Judge<'a> {
    pub(super) scorer: &'a Scorer,
    pub(super) measure: Measure,
    pub(super) control: &'a Control,
}

/// The best guess so far for some secrets.
pub(super) struct Choice<'a> {
    pub(super) guess: Code,
    cost: u64,
    secrets: Secrets<'a>,
}

impl Judge<'_> {
    /// The best of `hopefuls`, which are among the `secrets`: lowest first, and at least one.
    /// `None` if the control stopped.
    pub(super) fn choose<'a>(&self, secrets: &'a Codes, hopefuls: Codes) -> Option<Choice<'a>> {
        let guess = hopefuls.get(0).into();
        let mut choice = Choice { guess, cost: u64::MAX, secrets: self.scorer.secrets(secrets) };
        // With two secrets, either is as good as a guess can be.
        if self.measure.rule == Rule::First || secrets.len() <= 2 {
            choice.cost = 0;
            return Some(choice);
        }
        let floor = self.floor(&choice, true);
        self.weigh(&mut choice, &self.scorer.guesses(hopefuls), floor)?;
        Some(choice)
    }

    /// Whether a guess that cannot win might still be better.
    pub(super) fn can_improve(&self, choice: &Choice) -> bool {
        choice.cost > self.floor(choice, false)
    }

    /// Takes the best of `guesses`, which are lowest first, if it is strictly better.
    /// `None` if the control stopped.
    pub(super) fn improve(&self, choice: &mut Choice, guesses: &Guesses) -> Option<()> {
        self.weigh(choice, guesses, self.floor(choice, false))
    }

    fn floor(&self, choice: &Choice, could_win: bool) -> u64 {
        self.measure.floor(choice.secrets.codes.len(), self.scorer.losing_scores(), could_win)
    }

    fn weigh(&self, choice: &mut Choice, guesses: &Guesses, floor: u64) -> Option<()> {
        let (secrets, blocks) = (&choice.secrets, guesses.blocks());
        let step = (SHARE / LANES / self.scorer.effort() / secrets.codes.len()).max(1);
        let shares = (0..blocks).step_by(step).map(|start| start..blocks.min(start + step));
        // A share may start under an older bound than one thread would give it. That only lets it
        // return a guess that then loses to an earlier one.
        let bound = AtomicU64::new(choice.cost);
        let read = || bound.load(Relaxed);
        let weigh = |blocks: Range<usize>| {
            self.scorer.cheapest(&self.measure, secrets, (guesses, blocks), floor..read())
        };
        let is_whole = self.control.in_order(shares, weigh, |best| {
            if let Some(Weighed { cost, index }) = best.filter(|best| best.cost < read()) {
                bound.store(cost, Relaxed);
                choice.guess = guesses.codes.get(index).into();
            }
            ControlFlow::Continue(())
        });
        choice.cost = read();
        is_whole.then_some(())
    }
}
