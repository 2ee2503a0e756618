//! An equation whose variables all differ, propagated as one constraint.
//!
//! The variables are put in a fixed order, chosen by [`plan`]. For the first that is open, the
//! propagator keeps the values that pass two tests. From the high end: the later variables, with
//! the values that are still free, can close the gap. From the low end: the gap is divisible by
//! what all their weights are divisible by. Near the end of the order it looks ahead, so that only
//! values with a completion are left.

mod plan;
mod product;
mod sum;

use num_bigint::BigUint;
use product::Product;
use smallvec::SmallVec;
use sum::Sum;

use super::all_different::arrangements;
use crate::domains::span;
use crate::{Comparison, Constraint, Domains, Fail, Form, InOrder, Model, Relation, Value, Var, bits};

/// Look ahead once the open variables have at most this many arrangements. The tests
/// leave few of them, and even all would take only milliseconds, so a search still stops promptly.
const LOOK_AHEAD: u64 = 400_000;

/// The arithmetic of one shape of equation. A level is a position in the order.
trait Shape {
    /// What the variables before some level add up to.
    type Partial: Copy;

    fn start(&self) -> Self::Partial;

    fn assign(&self, level: usize, partial: Self::Partial, value: usize) -> Self::Partial;

    /// The `options` for `level` that pass the tests. At the last weighted level they are exact.
    fn candidates(&self, level: usize, partial: Self::Partial, options: u64, free: u64) -> u64;

    /// The plain test, once every weighted level is assigned.
    fn balances(&self, partial: Self::Partial) -> bool;
}

#[derive(Clone, Debug)]
struct Level {
    var: Var,
    range: u64,
    /// Whether its value must be above that of the level before.
    ascends: bool,
}

#[derive(Clone, Debug)]
struct Ordered<S> {
    shape: S,
    levels: Vec<Level>,
    /// The levels from here on have no weight.
    weighted: usize,
    /// The first level from which to look ahead.
    near_end: usize,
    /// Every value that some variable can take.
    universe: u64,
}

#[derive(Clone, Debug)]
enum Kind {
    Sum(Ordered<Sum>),
    Product(Ordered<Product>),
}

/// An equation together with "its variables all differ": far faster than the two apart.
///
/// It fits a linear equation, and one with a product or quotient of two numbers on either side.
///
/// ```
/// use deduce_core::{DistinctEquation, Expr, Model};
///
/// let mut model = Model::new();
/// let digits = ["A", "B", "C", "D"].map(|name| model.unknown(name, 1..=9));
/// let [a, b, c, d] = digits;
/// let equation = (Expr::number(digits, 10) * 4).equals(Expr::number([d, c, b, a], 10));
/// let both = DistinctEquation::new(&model, &digits, &equation).expect("it is linear and small");
/// model.branch(both.order());
/// model.post("the product", both);
/// assert_eq!(model.search().all().0, [[2, 1, 7, 8]]);
/// ```
#[derive(Clone, Debug)]
pub struct DistinctEquation {
    kind: Kind,
    relation: Relation,
}

macro_rules! either {
    ($equation:expr, $ordered:ident => $body:expr) => {
        match &$equation.kind {
            Kind::Sum($ordered) => $body,
            Kind::Product($ordered) => $body,
        }
    };
}

impl DistinctEquation {
    /// `equation` holds and `vars` all differ.
    ///
    /// Returns `None` if the equation has another shape or a variable outside `vars`, if a value
    /// lies outside `0..64`, or if a number could pass 62 bits. Post the two apart then.
    pub fn new(model: &Model, vars: &[Var], equation: &Relation) -> Option<DistinctEquation> {
        if equation.comparison() != Comparison::Equal || vars.len() > 64 {
            return None;
        }
        let mut levels = Vec::with_capacity(vars.len());
        for (at, &var) in vars.iter().enumerate() {
            let (low, high) = model.range(var).into_inner();
            if low < 0 || high > 63 || low > high || vars[..at].contains(&var) {
                return None;
            }
            levels.push(Level { var, range: span(low, high), ascends: false });
        }
        let kind = Sum::ordered(&levels, equation).map(Kind::Sum);
        let kind = kind.or_else(|| Product::ordered(&levels, equation).map(Kind::Product))?;
        Some(DistinctEquation { kind, relation: equation.clone() })
    }

    /// The order in which to branch. Under any other, the constraint prunes little.
    pub fn order(&self) -> InOrder {
        InOrder(self.vars())
    }

    /// The constraint with each run of interchangeable variables in ascending order, and the number
    /// of orders that this leaves out. `None` if there is no such run.
    pub(crate) fn sorted(&self) -> Option<(DistinctEquation, BigUint)> {
        let Kind::Sum(sum) = &self.kind else { return None };
        let is_twin = |at: usize| sum.shape.is_twin(at) && sum.levels[at].range == sum.levels[at - 1].range;
        let first = (1..sum.weighted).find(|&at| is_twin(at))?;
        let (mut sorted, mut orders, mut run) = (sum.clone(), BigUint::from(1u8), 1u32);
        for at in first..sum.weighted {
            run = if is_twin(at) { run + 1 } else { 1 };
            sorted.levels[at].ascends = run > 1;
            orders *= run;
        }
        Some((DistinctEquation { kind: Kind::Sum(sorted), relation: self.relation.clone() }, orders))
    }
}

impl Constraint for DistinctEquation {
    fn vars(&self) -> Vec<Var> {
        either!(self, ordered => ordered.levels.iter().map(|level| level.var).collect())
    }

    fn holds(&self, values: &[Value]) -> bool {
        either!(self, ordered => ordered.holds(values))
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        either!(self, ordered => ordered.propagate(domains))
    }

    fn repeats(&self) -> bool {
        false
    }

    fn count(&self, domains: &Domains) -> Option<u128> {
        either!(self, ordered => ordered.count(domains))
    }

    fn decompose(&self) -> Option<Vec<Form>> {
        Some(vec![Form::AllDifferent(self.vars()), self.relation.clone().into()])
    }

    fn violation(&self, values: &[Value]) -> f64 {
        if self.holds(values) { 0.0 } else { 1.0 + self.relation.violation(values) }
    }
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
    fn new(shape: S, levels: Vec<Level>, weighted: usize) -> Self {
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
        let partial = if level < self.weighted { self.shape.assign(level, partial, value) } else { partial };
        Prefix { level: level + 1, partial, free: free & !(1 << value), last: 1 << value }
    }

    #[inline(always)]
    fn candidates(&self, prefix: Prefix<S::Partial>, domain: u64) -> u64 {
        self.shape.candidates(prefix.level, prefix.partial, domain & self.allowed(prefix), prefix.free)
    }

    fn holds(&self, values: &[Value]) -> bool {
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

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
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
                let has_completion =
                    |&value: &usize| self.completions::<true>(self.extend(prefix, value), domains) > 0;
                bits(self.candidates(prefix, domains.mask(var)))
                    .filter(has_completion)
                    .map(|value| 1 << value)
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

    /// In how many ways the weighted levels can be completed, or with `ANY`, at least 1 if they can.
    fn completions<const ANY: bool>(&self, prefix: Prefix<S::Partial>, domains: &Domains) -> u64 {
        if prefix.level == self.weighted {
            return 1;
        }
        let candidates = self.candidates(prefix, domains.mask(self.levels[prefix.level].var));
        self.completions_among::<ANY>(prefix, candidates, domains)
    }

    fn completions_among<const ANY: bool>(
        &self,
        prefix: Prefix<S::Partial>,
        candidates: u64,
        domains: &Domains,
    ) -> u64 {
        if prefix.level + 1 == self.weighted {
            return candidates.count_ones().into();
        }
        let (mut total, domain) = (0, domains.mask(self.levels[prefix.level + 1].var));
        for value in bits(candidates) {
            // Most values die at the next level, which is tested here to save the call.
            let next = self.extend(prefix, value);
            let candidates = self.candidates(next, domain);
            if candidates != 0 {
                total += self.completions_among::<ANY>(next, candidates, domains);
            }
            if ANY && total > 0 {
                break;
            }
        }
        total
    }

    /// Like [`completions`](Self::completions), with the ways to fill the levels that have no weight.
    fn full_completions(&self, prefix: Prefix<S::Partial>, domains: &Domains) -> Option<u128> {
        let mut rest = self.levels[prefix.level..].iter().map(|level| domains.mask(level.var));
        if prefix.level == self.weighted {
            return arrangements(rest.map(|mask| mask & prefix.free).collect::<SmallVec<_>>());
        }
        bits(self.candidates(prefix, rest.next()?)).try_fold(0u128, |total, value| {
            total.checked_add(self.full_completions(self.extend(prefix, value), domains)?)
        })
    }

    fn count(&self, domains: &Domains) -> Option<u128> {
        if self.near_end > 0 && !domains.is_fixed(self.levels[self.near_end - 1].var) {
            return None;
        }
        let prefix = self.advance(self.root(), self.weighted, domains).filter(|_| self.has_enough_values());
        match prefix {
            None => Some(0),
            Some(prefix) if prefix.level < self.near_end => None,
            Some(prefix) if prefix.level == self.weighted && !self.shape.balances(prefix.partial) => Some(0),
            Some(prefix) if self.weighted < self.levels.len() => self.full_completions(prefix, domains),
            Some(prefix) => Some(self.completions::<false>(prefix, domains).into()),
        }
    }
}

/// Tests "is a multiple of this number" with one multiplication and no division.
#[derive(Clone, Copy, Debug)]
struct Divisor {
    /// The inverse of the odd part, modulo 2^64.
    inverse: u64,
    twos: u32,
}

impl Divisor {
    /// Zero, the common divisor of no numbers, is taken as 1.
    fn new(number: u64) -> Divisor {
        let twos = number.max(1).trailing_zeros();
        let odd = number.max(1) >> twos;
        // Newton's method: each round doubles the bits that are right, from 3.
        let inverse = (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))));
        Divisor { inverse, twos }
    }

    /// The quotient if `number` is a multiple. The map is one to one, modulo 2^64 by design, so any
    /// other number gives a result above every true quotient.
    #[inline]
    fn quotient(self, number: u64) -> u64 {
        number.wrapping_mul(self.inverse).rotate_right(self.twos)
    }
}
