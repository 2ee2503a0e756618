//! An expression in integers, multiplied out and sorted into columns.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::flat::{Atom, Flat, Term};
use super::integers::extremes;
use super::{Format, Reason};
use crate::expr::{Binary, Digit, Node};
use crate::{Expr, Var};

/// The most pairs of terms in one multiplication.
const MOST_PAIRS: usize = 500_000;

/// `Σ weight · atoms · radix^column`, by column and atoms.
#[derive(Clone, Default)]
pub(super) struct Polynomial(BTreeMap<(usize, Vec<Atom>), i64>);

impl Polynomial {
    fn add(&mut self, column: usize, atoms: Vec<Atom>, weight: i64) {
        *self.0.entry((column, atoms)).or_default() += weight;
    }

    fn of(atoms: Vec<Atom>, weight: i64) -> Polynomial {
        Polynomial([((0, atoms), weight)].into())
    }

    fn plus(mut self, other: Polynomial) -> Polynomial {
        other.0.into_iter().for_each(|((column, atoms), weight)| self.add(column, atoms, weight));
        self
    }

    /// The same sum, with no weight that is 0 or larger than the radix.
    fn carried(mut self, radix: i64) -> Polynomial {
        let mut done = Polynomial::default();
        while let Some(((column, atoms), mut weight)) = self.0.pop_first() {
            if weight.abs() > radix {
                self.add(column + 1, atoms.clone(), weight / radix);
                weight %= radix;
            }
            if weight != 0 {
                done.add(column, atoms, weight);
            }
        }
        done
    }

    /// The terms of each column, lowest first. There is one column if no weight then passes `small`.
    pub(super) fn columns(self, radix: i64, small: u64) -> Vec<Vec<Term>> {
        let terms = self.carried(radix).0;
        let whole = terms.iter().try_fold(Polynomial::default(), |mut whole, ((column, atoms), weight)| {
            let place = radix.checked_pow((*column).try_into().ok()?).filter(|&place| place < 1 << 20)?;
            whole.add(0, atoms.clone(), weight * place);
            Some(whole)
        });
        let whole = whole.filter(|whole| whole.0.values().all(|weight| weight.unsigned_abs() <= small));
        let mut columns = vec![Vec::new()];
        for ((column, atoms), weight) in whole.map_or(terms, |whole| whole.0) {
            columns.resize(column + 1, Vec::new());
            columns[column].extend((weight != 0).then_some((atoms, weight)));
        }
        columns
    }
}

/// What is left of a power once fractions are cleared: a small constant exponent.
pub(super) fn exponent(node: &Node) -> usize {
    let exponent = if let Node::Constant(number) = node { number.to_usize() } else { None };
    exponent.expect("other powers have become tables")
}

/// These take the expressions that are left once fractions are cleared.
impl Flat {
    pub(super) fn expand(&mut self, node: &Node) -> Result<Polynomial, Reason> {
        let one = Polynomial::of(Vec::new(), 1);
        let term = |digit: &Digit| match *digit {
            Digit::Var(var) => (vec![Atom::Var(var)], 1),
            Digit::Given(digit) => (Vec::new(), digit.into()),
        };
        let mut sum = Polynomial::default();
        Ok(match node {
            Node::Constant(number) => {
                let (sign, digits) = number.to_radix_le(self.radix as u32);
                let sign = if sign == Sign::Minus { -1 } else { 1 };
                digits
                    .into_iter()
                    .enumerate()
                    .for_each(|(at, digit)| sum.add(at, Vec::new(), sign * i64::from(digit)));
                sum
            }
            Node::Var(var) => Polynomial::of(vec![Atom::Var(*var)], 1),
            Node::Is(var, value) if (self.vars[*var].low..=self.vars[*var].high).contains(value) => {
                if self.format == Format::Lp {
                    self.indicated_values(*var)?;
                }
                Polynomial::of(vec![Atom::Is(*var, *value)], 1)
            }
            Node::Is(..) => sum,
            Node::Number(digits, base) if i64::from(*base) == self.radix => {
                digits
                    .iter()
                    .rev()
                    .map(term)
                    .enumerate()
                    .for_each(|(at, (atoms, weight))| sum.add(at, atoms, weight));
                sum
            }
            Node::Number(digits, base) => digits.iter().map(term).try_fold(sum, |sum, (atoms, weight)| {
                let shifted = self.multiply(sum, Polynomial::of(Vec::new(), (*base).into()))?;
                Ok(shifted.plus(Polynomial::of(atoms, weight)))
            })?,
            Node::Sum(nodes) => nodes.iter().try_fold(sum, |sum, node| Ok(sum.plus(self.expand(node)?)))?,
            Node::Product(nodes) => nodes.iter().try_fold(one, |product, node| {
                let factor = self.expand(node)?;
                self.multiply(product, factor)
            })?,
            Node::Negate(node) => {
                let mut negated = self.expand(node)?;
                negated.0.values_mut().for_each(|weight| *weight = -*weight);
                negated
            }
            Node::Binary(Binary::Min, pair) => {
                let minimum = self.minimum(node, Expr(pair.0.clone()), Expr(pair.1.clone()))?;
                self.expand(&minimum.0)?
            }
            Node::Binary(_, pair) => {
                let base = self.expand(&pair.0)?;
                (0..exponent(&pair.1)).try_fold(one, |product, _| self.multiply(product, base.clone()))?
            }
            Node::Factorial(_) => unreachable!("factorials have become tables"),
        })
    }

    fn multiply(&self, a: Polynomial, b: Polynomial) -> Result<Polynomial, Reason> {
        let (a, b, mut product) = (a.carried(self.radix).0, b.carried(self.radix).0, Polynomial::default());
        if self.format == Format::Lp
            && [&a, &b].iter().all(|factor| factor.keys().any(|key| !key.1.is_empty()))
        {
            return Err(Reason::Product);
        }
        if a.len().saturating_mul(b.len()) > MOST_PAIRS {
            return Err(Reason::TooLarge);
        }
        for ((a, a_weight), (b, b_weight)) in a.iter().cartesian_product(&b) {
            product.add(a.0 + b.0, a.1.iter().merge(&b.1).copied().collect(), a_weight * b_weight);
        }
        Ok(product)
    }

    /// A number that linear rows tie to `node`, the smaller of `a` and `b`.
    fn minimum(&mut self, node: &Node, a: Expr, b: Expr) -> Result<Expr, Reason> {
        let ((a_low, a_high), (b_low, b_high)) = (self.bounds(&a.0), self.bounds(&b.0));
        if a_high <= b_low || b_high <= a_low {
            return Ok(if a_high <= b_low { a } else { b });
        }
        if let Some((_, known)) = self.minima.iter().find(|(other, _)| other == node) {
            return Ok(known.clone());
        }
        let (low, high) = self.bounds(node);
        let least = self.number("least", low, high)?;
        let is_first = self.variable("is first", 0.into(), 1.into())?;
        self.note("The lesser of two numbers. The first counts as less if they are equal.");
        let (above_a, above_b) = (a - least.clone(), b - least.clone());
        self.post(above_a.clone().at_least(1 - is_first))?;
        self.post(above_a.at_most((1 - is_first) * (a_high - b_low)))?;
        self.post(above_b.clone().at_least(0))?;
        self.post(above_b.at_most(is_first * (b_high - a_low)))?;
        self.minima.push((node.clone(), least.clone()));
        Ok(least)
    }

    /// The least and the greatest value that the variables' ranges allow, or beyond.
    pub(super) fn bounds(&self, node: &Node) -> (BigInt, BigInt) {
        let both = |number: i64| (BigInt::from(number), BigInt::from(number));
        let of = |var: Var| (BigInt::from(self.vars[var].low), BigInt::from(self.vars[var].high));
        let multiply =
            |a: (BigInt, BigInt), b: (BigInt, BigInt)| extremes(&a.into(), &b.into(), |a, b| a * b);
        match node {
            Node::Constant(number) => (number.clone(), number.clone()),
            Node::Var(var) => of(*var),
            Node::Is(..) => (0.into(), 1.into()),
            Node::Number(digits, base) => digits.iter().fold(both(0), |(low, high), digit| {
                let digit = digit.var().map_or_else(|| both(digit.value(&[])), of);
                (low * base + digit.0, high * base + digit.1)
            }),
            Node::Sum(nodes) => {
                nodes.iter().map(|node| self.bounds(node)).fold(both(0), |a, b| (a.0 + b.0, a.1 + b.1))
            }
            Node::Product(nodes) => nodes.iter().map(|node| self.bounds(node)).fold(both(1), multiply),
            Node::Negate(node) => multiply(both(-1), self.bounds(node)),
            Node::Binary(Binary::Min, pair) => {
                let (a, b) = (self.bounds(&pair.0), self.bounds(&pair.1));
                (a.0.min(b.0), a.1.min(b.1))
            }
            Node::Binary(_, pair) => {
                std::iter::repeat_n(self.bounds(&pair.0), exponent(&pair.1)).fold(both(1), multiply)
            }
            Node::Factorial(_) => unreachable!("factorials have become tables"),
        }
    }

    /// A bound on every weight and partial result, in whatever order a solver works the expression out.
    pub(super) fn magnitude(&self, node: &Node) -> f64 {
        let of = |var: Var| self.vars[var].low.abs().max(self.vars[var].high.abs()).max(1) as f64;
        let size = match node {
            Node::Constant(number) => number.to_f64().map_or(f64::INFINITY, f64::abs),
            Node::Var(var) => of(*var),
            Node::Is(_, value) if i32::try_from(*value).is_err() => f64::INFINITY,
            Node::Is(..) => 1.0,
            Node::Number(digits, base) => digits.iter().fold(0.0, |size, digit| {
                size * f64::from(*base) + digit.var().map_or_else(|| digit.value(&[]) as f64, of)
            }),
            Node::Sum(nodes) => nodes.iter().map(|node| self.magnitude(node)).sum(),
            Node::Product(nodes) => nodes.iter().map(|node| self.magnitude(node)).product(),
            Node::Negate(node) => self.magnitude(node),
            Node::Binary(Binary::Min, pair) => self.magnitude(&pair.0).max(self.magnitude(&pair.1)),
            Node::Binary(_, pair) => self.magnitude(&pair.0).powf(exponent(&pair.1) as f64),
            Node::Factorial(_) => unreachable!("factorials have become tables"),
        };
        size.max(1.0)
    }
}
