//! Many small sums over the same variables, propagated side by side in the lanes of a vector.

use std::array::from_fn;

use deduce_core::{Constraint, Domains, Fail, Model, Value, Var, bits};
use smallvec::SmallVec;

/// A byte for each sum. The compiler turns these loops into vector instructions.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(16))]
struct Lanes<const N: usize>([u8; N]);

impl<const N: usize> Lanes<N> {
    const ZERO: Self = Lanes([0; N]);

    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        Lanes(from_fn(|lane| combine(self.0[lane], other.0[lane])))
    }

    /// Stops at 255, which stands for "255 or more". Every target is less.
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.zip(other, u8::saturating_add)
    }

    /// By how much each lane is above the other's, or 0.
    #[inline(always)]
    fn excess(self, other: Self) -> Self {
        self.zip(other, u8::saturating_sub)
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

/// In each lane, the shares of the variables' values add up to the target.
struct Tally<const N: usize> {
    vars: Vec<Var>,
    /// `values` entries for each variable.
    shares: Vec<Lanes<N>>,
    values: usize,
    targets: Lanes<N>,
}

/// Posts, for each of `sums`: `Σ share(sum, k, value of vars[k]) = target(sum)`. The variables
/// take values in `0..values`.
pub(super) fn post<S>(
    model: &mut Model,
    vars: &[Var],
    values: usize,
    sums: &[S],
    target: impl Fn(&S) -> u8,
    share: impl Fn(&S, usize, u8) -> u8,
) {
    for sums in sums.chunks(32) {
        if sums.len() <= 16 {
            model.post("", Tally::<16>::new(vars, values, sums, &target, &share));
        } else {
            model.post("", Tally::<32>::new(vars, values, sums, &target, &share));
        }
    }
}

impl<const N: usize> Tally<N> {
    fn new<S>(
        vars: &[Var],
        values: usize,
        sums: &[S],
        target: impl Fn(&S) -> u8,
        share: impl Fn(&S, usize, u8) -> u8,
    ) -> Self {
        let (mut shares, mut targets) = (vec![Lanes::ZERO; vars.len() * values], Lanes::ZERO);
        for (lane, sum) in sums.iter().enumerate().take(N) {
            targets.0[lane] = target(sum);
            for (at, row) in shares.chunks_exact_mut(values).enumerate() {
                row.iter_mut()
                    .zip(0..=u8::MAX)
                    .for_each(|(entry, value)| entry.0[lane] = share(sum, at, value));
            }
        }
        Tally { vars: vars.to_vec(), shares, values, targets }
    }

    fn rows(&self) -> impl Iterator<Item = (Var, &[Lanes<N>])> {
        self.vars.iter().copied().zip(self.shares.chunks_exact(self.values))
    }
}

impl<const N: usize> Constraint for Tally<N> {
    fn vars(&self) -> Vec<Var> {
        self.vars.clone()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.rows().fold(Lanes::ZERO, |sum, (var, row)| sum.plus(row[values[var] as usize])) == self.targets
    }

    fn remainder(&self, domains: &Domains, description: &mut Vec<Value>) -> bool {
        let fixed = self.rows().filter_map(|(var, row)| Some(row[domains.value(var)? as usize]));
        let sums = fixed.fold(Lanes::ZERO, Lanes::plus).0;
        description.extend(sums.as_chunks().0.iter().map(|&bytes| Value::from_le_bytes(bytes)));
        true
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        let mut open = SmallVec::<[_; 16]>::new();
        let (mut low, mut high) = (Lanes::ZERO, Lanes::ZERO);
        for (var, row) in self.rows() {
            let first = row[domains.min(var) as usize];
            let (mut least, mut most) = (first, first);
            if !domains.is_fixed(var) {
                let mut widen = |share| (least, most) = (least.zip(share, u8::min), most.zip(share, u8::max));
                if self.values <= 64 {
                    bits(domains.mask(var)).skip(1).for_each(|value| widen(row[value]));
                } else {
                    domains.values(var).for_each(|value| widen(row[value as usize]));
                }
                open.push((var, row, least, most));
            }
            (low, high) = (low.plus(least), high.plus(most));
        }
        if low.excess(self.targets).either(self.targets.excess(high)) != Lanes::ZERO {
            return Err(Fail);
        }
        // How far each sum may rise from its least, and fall from its most.
        let rise = self.targets.excess(low);
        let fall = high.zip(
            self.targets,
            |high, target| if high == u8::MAX { high } else { high.saturating_sub(target) },
        );
        let room = rise.zip(fall, u8::min);
        for &(var, row, least, most) in &open {
            if most.excess(least).excess(room) == Lanes::ZERO {
                continue;
            }
            let (ceiling, floor) = (least.plus(rise), most.excess(fall));
            let fits =
                |value: usize| row[value].excess(ceiling).either(floor.excess(row[value])) == Lanes::ZERO;
            if self.values <= 64 {
                domains.keep_mask(
                    var,
                    bits(domains.mask(var)).fold(0, |kept, value| kept | u64::from(fits(value)) << value),
                )?;
            } else {
                domains.retain(var, |value| fits(value as usize))?;
            }
        }
        Ok(())
    }
}
