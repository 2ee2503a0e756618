//! Runs the propagators until none has more to remove.

use smallvec::{SmallVec, smallvec};

use super::clock::Clock;
use crate::{Domains, Fail, Model, Value, Var};

/// Some of the rules `64 * word..64 * (word + 1)`.
#[derive(Clone, Copy)]
struct RuleSet {
    word: usize,
    rules: u64,
}

/// The domains of a model, and the rules that are waiting to run on them.
pub(crate) struct Propagation<'a> {
    model: &'a Model,
    pub(crate) domains: Domains,
    watchers: Vec<SmallVec<[RuleSet; 1]>>,
    pending: SmallVec<[u64; 1]>,
    /// No word of `pending` before this one has a bit.
    first_pending: usize,
}

impl<'a> Propagation<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        let mut watchers: Vec<SmallVec<[RuleSet; 1]>> = model.vars().map(|_| SmallVec::new()).collect();
        for (index, rule) in model.rules.iter().enumerate() {
            let (word, bit) = (index / 64, 1 << (index % 64));
            for &var in &rule.vars {
                match watchers[var].last_mut() {
                    Some(set) if set.word == word => set.rules |= bit,
                    _ => watchers[var].push(RuleSet { word, rules: bit }),
                }
            }
        }
        let pending = smallvec![0; model.rules.len().div_ceil(64)];
        Propagation { model, domains: Domains::new(model), watchers, pending, first_pending: 0 }
    }

    /// Runs every rule, then on to a fixed point.
    pub(crate) fn run_all(&mut self, clock: &mut Clock) -> Result<(), Fail> {
        for index in 0..self.model.rules.len() {
            self.pending[index / 64] |= 1 << (index % 64);
        }
        self.first_pending = 0;
        self.run(clock)
    }

    /// Fixes `var`, and runs to a fixed point.
    pub(crate) fn decide(&mut self, var: Var, value: Value, clock: &mut Clock) -> Result<(), Fail> {
        let mark = self.domains.mark();
        self.domains.fix(var, value)?;
        self.run_since(mark, clock)
    }

    /// Runs the rules whose variables have changed since `mark`, to a fixed point.
    #[inline]
    pub(crate) fn run_since(&mut self, mark: usize, clock: &mut Clock) -> Result<(), Fail> {
        self.wake(mark);
        self.run(clock)
    }

    #[inline]
    fn wake(&mut self, mark: usize) {
        let pending = self.pending.as_mut_slice();
        for var in self.domains.changed_since(mark) {
            for set in &self.watchers[var] {
                pending[set.word] |= set.rules;
                self.first_pending = self.first_pending.min(set.word);
            }
        }
    }

    /// Also fails when the clock says to stop, so the caller must ask the clock what a failure means.
    #[inline]
    fn run(&mut self, clock: &mut Clock) -> Result<(), Fail> {
        while let Some(&rules) = self.pending.get(self.first_pending) {
            let word = self.first_pending;
            if rules == 0 {
                self.first_pending += 1;
                continue;
            }
            let bit = rules & rules.wrapping_neg();
            self.pending[word] ^= bit;
            let constraint = &self.model.rules[64 * word + bit.trailing_zeros() as usize].constraint;
            let mark = self.domains.mark();
            clock.stats.propagations += 1;
            if constraint.propagate(&mut self.domains).is_err() || !clock.tick() {
                self.pending.fill(0);
                return Err(Fail);
            }
            if self.domains.mark() != mark {
                self.wake(mark);
                if !constraint.repeats() {
                    self.pending[word] &= !bit;
                }
            }
        }
        Ok(())
    }
}
