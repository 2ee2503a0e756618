//! How many variables have a given value.

use std::ops::RangeInclusive;

use crate::{Constraint, Domains, Expr, Fail, Form, Value, Var};

#[derive(Clone, Debug)]
enum Total {
    Between(Value, Value),
    Var(Var),
}

/// Limits how many of some `(variable, value)` pairs match.
///
/// ```
/// use deduce_core::{Count, Model};
///
/// let mut model = Model::new();
/// let dice = ["a", "b", "c"].map(|name| model.unknown(name, 1..=6));
/// model.post("two sixes", Count::exactly(dice.map(|die| (die, 6)), 2));
/// assert!(model.search().count().is_exactly(15));
/// ```
#[derive(Clone, Debug)]
pub struct Count {
    pairs: Vec<(Var, Value)>,
    total: Total,
}

impl Count {
    /// Exactly `total` of the pairs match.
    pub fn exactly(pairs: impl IntoIterator<Item = (Var, Value)>, total: Value) -> Count {
        Count::between(pairs, total..=total)
    }

    /// The number of pairs that match is in `range`.
    pub fn between(pairs: impl IntoIterator<Item = (Var, Value)>, range: RangeInclusive<Value>) -> Count {
        Count { pairs: pairs.into_iter().collect(), total: Total::Between(*range.start(), *range.end()) }
    }

    /// The number of pairs that match is the value of `total`.
    pub fn equal_to(pairs: impl IntoIterator<Item = (Var, Value)>, total: Var) -> Count {
        Count { pairs: pairs.into_iter().collect(), total: Total::Var(total) }
    }

    /// How many matches there are too many or too few.
    fn miss(&self, values: &[Value]) -> u64 {
        let matches = self.pairs.iter().filter(|&&(var, value)| values[var] == value).count() as Value;
        let (low, high) = match self.total {
            Total::Between(low, high) => (low, high),
            Total::Var(total) => (values[total], values[total]),
        };
        if matches < low { low.abs_diff(matches) } else { matches.abs_diff(high.min(matches)) }
    }
}

impl Constraint for Count {
    fn vars(&self) -> Vec<Var> {
        let total = if let Total::Var(total) = self.total { Some(total) } else { None };
        self.pairs.iter().map(|pair| pair.0).chain(total).collect()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.miss(values) == 0
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        let (mut sure, mut possible) = (0, 0);
        for &(var, _) in self.pairs.iter().filter(|&&(var, value)| domains.contains(var, value)) {
            possible += 1;
            sure += Value::from(domains.is_fixed(var));
        }
        let (low, high) = match self.total {
            Total::Between(low, high) if low.max(sure) > high.min(possible) => return Err(Fail),
            Total::Between(low, high) => (low, high),
            Total::Var(total) => {
                let mark = domains.mark();
                domains.keep_range(total, sure..=possible)?;
                // If the total is also counted, the sums above are stale.
                if domains.mark() != mark && self.pairs.iter().any(|pair| pair.0 == total) {
                    return Ok(());
                }
                (domains.min(total), domains.max(total))
            }
        };
        if sure < possible && (sure == high || possible == low) {
            for &(var, value) in &self.pairs {
                if domains.contains(var, value) && !domains.is_fixed(var) {
                    if sure == high { domains.remove(var, value)? } else { domains.fix(var, value)? }
                }
            }
        }
        Ok(())
    }

    fn decompose(&self) -> Option<Vec<Form>> {
        let matches: Expr = self.pairs.iter().map(|&(var, value)| Expr::is(var, value)).sum();
        Some(match self.total {
            Total::Var(total) => vec![matches.equals(total).into()],
            Total::Between(low, high) if low == high => vec![matches.equals(low).into()],
            Total::Between(low, high) => {
                vec![matches.clone().at_least(low).into(), matches.at_most(high).into()]
            }
        })
    }

    fn violation(&self, values: &[Value]) -> f64 {
        self.miss(values) as f64
    }
}
