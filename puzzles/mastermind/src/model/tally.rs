//! Many small sums over the same variables, propagated side by side in the lanes of a vector.

use deduce_core::{Constraint, Domains, Fail, Model, Value, Var, bits};
use smallvec::SmallVec;

/// The bytes in a vector register that every 64-bit processor has.
const LANES: usize = 16;

/// A byte for each sum. A sum stops at 255, which stands for "255 or more"; every target is less.
type Lanes = wide::u8x16;

/// Whether some lane of `a` is above that of `b`, or some lane of `c` above that of `d`.
#[inline(always)]
fn either_above((a, b): (Lanes, Lanes), (c, d): (Lanes, Lanes)) -> bool {
    a.saturating_sub(b) | c.saturating_sub(d) != Lanes::ZERO
}

/// In each lane, the shares of the variables' values add up to the target.
struct Tally {
    vars: Vec<Var>,
    /// `values` entries for each variable.
    shares: Vec<Lanes>,
    values: usize,
    targets: Lanes,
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
    for sums in sums.chunks(LANES) {
        model.post("", Tally::new(vars, values, sums, &target, &share));
    }
}

impl Tally {
    fn new<S>(
        vars: &[Var],
        values: usize,
        sums: &[S],
        target: impl Fn(&S) -> u8,
        share: impl Fn(&S, usize, u8) -> u8,
    ) -> Self {
        let (mut shares, mut targets) = (vec![Lanes::ZERO; vars.len() * values], Lanes::ZERO);
        for (lane, sum) in sums.iter().enumerate().take(LANES) {
            targets.as_mut_array()[lane] = target(sum);
            for (at, row) in shares.chunks_exact_mut(values).enumerate() {
                row.iter_mut()
                    .zip(0..=u8::MAX)
                    .for_each(|(entry, value)| entry.as_mut_array()[lane] = share(sum, at, value));
            }
        }
        Tally { vars: vars.to_vec(), shares, values, targets }
    }

    fn rows(&self) -> impl Iterator<Item = (Var, &[Lanes])> {
        self.vars.iter().copied().zip(self.shares.chunks_exact(self.values))
    }
}

impl Constraint for Tally {
    fn vars(&self) -> Vec<Var> {
        self.vars.clone()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.rows().fold(Lanes::ZERO, |sum, (var, row)| sum.saturating_add(row[values[var] as usize]))
            == self.targets
    }

    fn remainder(&self, domains: &Domains, description: &mut Vec<Value>) -> bool {
        let fixed = self.rows().filter_map(|(var, row)| Some(row[domains.value(var)? as usize]));
        let sums = fixed.fold(Lanes::ZERO, Lanes::saturating_add).to_array();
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
                let mut widen = |share| (least, most) = (least.min(share), most.max(share));
                if self.values <= 64 {
                    bits(domains.mask(var)).skip(1).for_each(|value| widen(row[value]));
                } else {
                    domains.values(var).for_each(|value| widen(row[value as usize]));
                }
                open.push((var, row, least, most));
            }
            (low, high) = (low.saturating_add(least), high.saturating_add(most));
        }
        if either_above((low, self.targets), (self.targets, high)) {
            return Err(Fail);
        }
        // How far each sum may rise from its least, and fall from its most.
        let rise = self.targets.saturating_sub(low);
        let fall = high.saturating_sub(self.targets) | high.simd_eq(Lanes::splat(u8::MAX));
        let room = rise.min(fall);
        for &(var, row, least, most) in &open {
            if most.saturating_sub(least).saturating_sub(room) == Lanes::ZERO {
                continue;
            }
            let (ceiling, floor) = (least.saturating_add(rise), most.saturating_sub(fall));
            let fits = |value: usize| !either_above((row[value], ceiling), (floor, row[value]));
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
