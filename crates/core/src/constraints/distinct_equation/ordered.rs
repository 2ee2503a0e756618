//! Propagation and counting along a fixed order of the variables, for any shape of equation.

use smallvec::SmallVec;

use crate::constraints::all_different::arrangements;
use crate::domains::span;
use crate::{Domains, Fail, Value, Var, bits};

/// Look ahead once the open variables have at most this many arrangements. The tests
/// leave few of them, and even all would take only milliseconds, so a search still stops promptly.
const LOOK_AHEAD: u64 = 400_000;

/// The arithmetic of one shape of equation. A level is a position in the order.
pub(super) trait Shape {
    /// What the variables before some level add up to.
    type Partial: Copy;

    /// What one weighted level needs to know.
    type Term;

    fn terms(&self) -> &[Self::Term];

    fn start(&self) -> Self::Partial;

    fn assign(term: &Self::Term, partial: Self::Partial, value: usize) -> Self::Partial;

    /// The `options` for a level that pass the tests. At the last weighted level they are exact.
    fn candidates(term: &Self::Term, partial: Self::Partial, options: u64, free: u64) -> u64;

    /// The plain test, once every weighted level is assigned.
    fn balances(&self, partial: Self::Partial) -> bool;
}

#[derive(Clone, Debug)]
pub(super) struct Level {
    pub(super) var: Var,
    pub(super) range: u64,
    /// Whether its value must be above that of the level before.
    pub(super) ascends: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Ordered<S> {
    pub(super) shape: S,
    pub(super) levels: Vec<Level>,
    /// The levels from here on have no weight.
    pub(super) weighted: usize,
    /// The first level from which to look ahead.
    near_end: usize,
    /// Every value that some variable can take.
    universe: u64,
}

/// The state after some levels have been assigned.
#[derive(Clone, Copy)]
struct Prefix<P> {
    level: usize,
    partial: P,
    free: u64,
    /// The bit of the last value assigned.
    last: u64,
}

impl<S: Shape> Ordered<S> {
    pub(super) fn new(shape: S, levels: Vec<Level>, weighted: usize) -> Self {
        let universe = levels.iter().fold(0, |universe, level| universe | level.range);
        let (mut near_end, mut ways) = (weighted, 1);
        while near_end > 0 {
            // The last weighted variable has one value at most.
            let choices = if near_end == weighted {
                1
            } else {
                u64::from(universe.count_ones()).saturating_sub(near_end as u64 - 1)
            };
            ways *= choices.max(1);
            if ways > LOOK_AHEAD {
                break;
            }
            near_end -= 1;
        }
        Ordered { shape, levels, weighted, near_end, universe }
    }

    fn root(&self) -> Prefix<S::Partial> {
        Prefix { level: 0, partial: self.shape.start(), free: self.universe, last: 0 }
    }

    /// The values that the next level may take without breaking "all differ" or its order.
    #[inline]
    fn allowed(&self, prefix: Prefix<S::Partial>) -> u64 {
        if self.levels[prefix.level].ascends { prefix.free & !(prefix.last - 1) } else { prefix.free }
    }

    #[inline]
    fn extend(&self, prefix: Prefix<S::Partial>, value: usize) -> Prefix<S::Partial> {
        let Prefix { level, partial, free, .. } = prefix;
        let partial = self.shape.terms().get(level).map_or(partial, |term| S::assign(term, partial, value));
        Prefix { level: level + 1, partial, free: free & !(1 << value), last: 1 << value }
    }

    #[inline]
    fn candidates(&self, prefix: Prefix<S::Partial>, domain: u64) -> u64 {
        S::candidates(
            &self.shape.terms()[prefix.level],
            prefix.partial,
            domain & self.allowed(prefix),
            prefix.free,
        )
    }

    pub(super) fn holds(&self, values: &[Value]) -> bool {
        let end = self.levels.iter().try_fold(self.root(), |prefix, level| {
            let value = values[level.var];
            (self.allowed(prefix) & span(value, value) != 0).then(|| self.extend(prefix, value as usize))
        });
        end.is_some_and(|end| self.shape.balances(end.partial))
    }

    /// Assigns the fixed levels at the start of the order, up to `end`.
    #[inline]
    fn advance(
        &self,
        mut prefix: Prefix<S::Partial>,
        end: usize,
        domains: &Domains,
    ) -> Option<Prefix<S::Partial>> {
        for level in &self.levels[prefix.level..end] {
            let mask = domains.mask(level.var);
            if mask & (mask - 1) != 0 {
                break;
            }
            if mask & self.allowed(prefix) == 0 {
                return None;
            }
            prefix = self.extend(prefix, mask.trailing_zeros() as usize);
        }
        Some(prefix)
    }

    fn has_enough_values(&self) -> bool {
        self.levels.len() <= self.universe.count_ones() as usize
    }

    pub(super) fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        let mut prefix = Some(self.root()).filter(|_| self.has_enough_values()).ok_or(Fail)?;
        loop {
            prefix = self.advance(prefix, self.levels.len(), domains).ok_or(Fail)?;
            if prefix.level >= self.weighted && !self.shape.balances(prefix.partial) {
                return Err(Fail);
            }
            let Some(&Level { var, .. }) = self.levels.get(prefix.level) else { return Ok(()) };
            let keep = if prefix.level >= self.weighted {
                prefix.free
            } else if prefix.level >= self.near_end {
                let tail = self.tail(prefix.level, domains);
                let has_completion =
                    |bit: &u64| completions::<S, true>(&tail, *bit, prefix.partial, prefix.free) > 0;
                bits(self.candidates(prefix, domains.mask(var)))
                    .map(|value| 1 << value)
                    .filter(has_completion)
                    .sum()
            } else {
                self.candidates(prefix, domains.mask(var))
            };
            domains.keep_mask(var, keep)?;
            if !domains.is_fixed(var) {
                return Ok(());
            }
        }
    }

    /// The weighted levels from `first` on, with their values left.
    fn tail(&self, first: usize, domains: &Domains) -> SmallVec<[Ahead<'_, S>; 16]> {
        let ahead = |(term, level): (_, &Level)| Ahead {
            term,
            domain: domains.mask(level.var),
            lower: if level.ascends { u64::MAX } else { 0 },
        };
        self.shape.terms()[first..].iter().zip(&self.levels[first..]).map(ahead).collect()
    }

    /// The ways to complete every level, those with no weight too.
    fn full_completions(&self, prefix: Prefix<S::Partial>, domains: &Domains) -> Option<u128> {
        let mut rest = self.levels[prefix.level..].iter().map(|level| domains.mask(level.var));
        if prefix.level == self.weighted {
            return arrangements(rest.map(|mask| mask & prefix.free).collect::<SmallVec<_>>());
        }
        bits(self.candidates(prefix, rest.next()?)).try_fold(0u128, |total, value| {
            total.checked_add(self.full_completions(self.extend(prefix, value), domains)?)
        })
    }

    pub(super) fn count(&self, domains: &Domains) -> Option<u128> {
        if self.near_end > 0 && !domains.is_fixed(self.levels[self.near_end - 1].var) {
            return None;
        }
        let prefix = self.advance(self.root(), self.weighted, domains).filter(|_| self.has_enough_values());
        match prefix {
            None => Some(0),
            Some(prefix) if prefix.level < self.near_end => None,
            Some(prefix) if prefix.level == self.weighted && !self.shape.balances(prefix.partial) => Some(0),
            Some(prefix) if self.weighted < self.levels.len() => self.full_completions(prefix, domains),
            Some(prefix) if prefix.level == self.weighted => Some(1),
            Some(prefix) => {
                let candidates = self.candidates(prefix, domains.mask(self.levels[prefix.level].var));
                let tail = self.tail(prefix.level, domains);
                Some(completions::<S, false>(&tail, candidates, prefix.partial, prefix.free).into())
            }
        }
    }
}
/// A weighted level that is being looked ahead to.
struct Ahead<'a, S: Shape> {
    term: &'a S::Term,
    domain: u64,
    /// All ones if the values below that of the level before are barred, and otherwise zero.
    lower: u64,
}

/// In how many ways `tail` can be filled when its first level takes one of `candidates`. With `ANY`
/// it stops at the first.
fn completions<S: Shape, const ANY: bool>(
    tail: &[Ahead<S>],
    candidates: u64,
    partial: S::Partial,
    free: u64,
) -> u64 {
    let [own, next, ..] = tail else { return candidates.count_ones().into() };
    let mut total = 0;
    for value in bits(candidates) {
        // Most values die at the next level, which is tested here to save the call.
        let (partial, free) = (S::assign(own.term, partial, value), free & !(1 << value));
        let options = next.domain & free & !(next.lower & ((1 << value) - 1));
        let candidates = S::candidates(next.term, partial, options, free);
        if candidates != 0 {
            total += completions::<S, ANY>(&tail[1..], candidates, partial, free);
            if ANY && total > 0 {
                break;
            }
        }
    }
    total
}
