//! A sum of pegs, in which each variable's value earns some.

use deduce_core::{Constraint, Domains, Fail, Model, Value, Var};
use itertools::Itertools;

/// What the variables' values earn adds up to the target.
pub(super) struct Pegs {
    /// Each variable that can earn anything, with its earnings by value.
    earnings: Vec<(Var, Vec<i8>)>,
    target: Value,
}

impl Pegs {
    /// `earns(k, value)` is what the `k`th of `vars` earns, which is at most the length of a code.
    pub(super) fn new(
        model: &Model,
        vars: impl Iterator<Item = Var>,
        target: Value,
        earns: impl Fn(usize, Value) -> Value,
    ) -> Pegs {
        let table = |(at, var): (usize, Var)| {
            (var, (0..=*model.range(var).end()).map(|value| earns(at, value) as i8).collect_vec())
        };
        Pegs {
            earnings: vars.enumerate().map(table).filter(|row| row.1.iter().any(|&pegs| pegs != 0)).collect(),
            target,
        }
    }
}

impl Constraint for Pegs {
    fn vars(&self) -> Vec<Var> {
        self.earnings.iter().map(|row| row.0).collect()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.earnings.iter().map(|(var, table)| Value::from(table[values[*var] as usize])).sum::<Value>()
            == self.target
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        let ends = |(var, table): &(Var, Vec<i8>), domains: &Domains| {
            domains
                .values(*var)
                .map(|value| Value::from(table[value as usize]))
                .minmax()
                .into_option()
                .unwrap_or((0, 0))
        };
        let (least, most) = self
            .earnings
            .iter()
            .map(|row| ends(row, domains))
            .fold((0, 0), |sum, ends| (sum.0 + ends.0, sum.1 + ends.1));
        if !(least..=most).contains(&self.target) {
            return Err(Fail);
        }
        self.earnings.iter().try_for_each(|row| {
            let (low, high) = ends(row, domains);
            let allowed = high - (most - self.target)..=low + (self.target - least);
            domains.retain(row.0, |value| allowed.contains(&row.1[value as usize].into()))
        })
    }
}
