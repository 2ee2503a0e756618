//! No two variables are equal.

use smallvec::SmallVec;

use crate::{Constraint, Domains, Fail, Form, Value, Var, bits};

/// No two of the variables are equal.
#[derive(Clone, Debug)]
pub struct AllDifferent {
    vars: Vec<Var>,
}

impl AllDifferent {
    /// The constraint on `vars`.
    pub fn new(vars: impl IntoIterator<Item = Var>) -> AllDifferent {
        AllDifferent { vars: vars.into_iter().collect() }
    }

    fn is_small(&self, domains: &Domains) -> bool {
        self.vars.iter().all(|&var| domains.fits_mask(var))
    }

    /// Removes the value of each fixed variable from the others.
    pub(crate) fn remove_taken(&self, domains: &mut Domains) -> Result<(), Fail> {
        let (mut taken, mut open) = (SmallVec::<[Value; 16]>::new(), SmallVec::<[Var; 16]>::new());
        for &var in &self.vars {
            match domains.value(var) {
                Some(value) if taken.contains(&value) => return Err(Fail),
                Some(value) => taken.push(value),
                None => open.push(var),
            }
        }
        open.iter().try_for_each(|&var| taken.iter().try_for_each(|&value| domains.remove(var, value)))
    }

    fn clashes(&self, values: &[Value]) -> usize {
        let repeats =
            |&(at, &var): &(usize, &Var)| self.vars[..at].iter().any(|&other| values[other] == values[var]);
        self.vars.iter().enumerate().filter(repeats).count()
    }
}

impl Constraint for AllDifferent {
    fn vars(&self) -> Vec<Var> {
        self.vars.clone()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.clashes(values) == 0
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        if !self.is_small(domains) {
            return self.remove_taken(domains);
        }
        let (mut taken, mut once, mut twice) = (0, 0, 0);
        for &var in &self.vars {
            let mask = domains.mask(var);
            if mask.is_power_of_two() {
                if taken & mask != 0 {
                    return Err(Fail);
                }
                taken |= mask;
            }
            twice |= once & mask;
            once |= mask;
        }
        let spare = (once.count_ones() as usize).checked_sub(self.vars.len()).ok_or(Fail)?;
        // With no value to spare, a value that only one variable can take belongs to it.
        let needed = if spare == 0 { once & !twice } else { 0 };
        let (mark, mut open) = (domains.mark(), SmallVec::<[u64; 16]>::new());
        for &var in &self.vars {
            let mask = domains.mask(var);
            if !mask.is_power_of_two() {
                domains.keep_mask(var, if mask & needed != 0 { needed } else { !taken })?;
                open.push(mask);
            }
        }
        // The dearer test waits for the last run.
        if spare == 0 && domains.mark() == mark && !has_matching(&open) { Err(Fail) } else { Ok(()) }
    }

    fn count(&self, domains: &Domains) -> Option<u128> {
        // A variable that is listed twice cannot differ from itself.
        let is_plain = self.is_small(domains) && itertools::Itertools::all_unique(&mut self.vars.iter());
        is_plain.then(|| arrangements(self.vars.iter().map(|&var| domains.mask(var)).collect()))?
    }

    /// The values that are taken have left the open variables, so nothing more needs saying.
    fn remainder(&self, domains: &Domains, _: &mut Vec<Value>) -> bool {
        self.is_small(domains) && self.vars.iter().all(|&var| domains.is_exact(var))
    }

    fn decompose(&self) -> Option<Vec<Form>> {
        Some(vec![Form::AllDifferent(self.vars.clone())])
    }

    fn violation(&self, values: &[Value]) -> f64 {
        self.clashes(values) as f64
    }
}

/// Whether each of at most 64 sets can give a different value, found by augmenting paths.
fn has_matching(sets: &[u64]) -> bool {
    fn place(at: usize, sets: &[u64], owners: &mut [u8; 64], used: &mut u64, tried: &mut u64) -> bool {
        let options = sets[at] & !*tried;
        *tried |= options;
        let free = bits(options & !*used).next();
        let value = free
            .or_else(|| bits(options).find(|&value| place(owners[value].into(), sets, owners, used, tried)));
        value.inspect(|&value| (owners[value], *used) = (at as u8, *used | 1 << value)).is_some()
    }
    let (mut owners, mut used) = ([0; 64], 0);
    (0..sets.len()).all(|at| place(at, sets, &mut owners, &mut used, &mut 0))
}

/// The ways to pick a different value from each set, if any two sets are nested or disjoint: each
/// set then loses one value to every smaller set inside it, whichever they pick.
pub(super) fn arrangements(mut sets: SmallVec<[u64; 16]>) -> Option<u128> {
    let taken = sets.iter().filter(|set| set.is_power_of_two()).fold(0, |taken, set| taken | set);
    sets.iter_mut().filter(|set| !set.is_power_of_two()).for_each(|set| *set &= !taken);
    sets.sort_unstable_by_key(|set| set.count_ones());
    let mut ways: u128 = 1;
    for (at, &set) in sets.iter().enumerate() {
        let mut left = set.count_ones();
        for &smaller in sets[..at].iter().filter(|&&smaller| smaller & set != 0) {
            if smaller & !set != 0 {
                return None;
            }
            left = left.saturating_sub(1);
        }
        ways = ways.checked_mul(left.into())?;
    }
    Some(ways)
}
