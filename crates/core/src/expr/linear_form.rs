//! An expression as a weighted sum of its variables.

use std::collections::BTreeMap;
use std::fmt::Debug;

use num_bigint::{BigInt, Sign};
use num_integer::{Integer, Roots};
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Signed, ToPrimitive};

use super::{Digit, Node};
use crate::{Value, Var};

/// A machine integer or a big one, so that arithmetic is written once for both.
pub(crate) trait Int:
    Integer + Signed + Roots + Clone + Debug + From<Value> + ToPrimitive + CheckedAdd + CheckedSub + CheckedMul
{
    fn from_big(number: &BigInt) -> Option<Self>;

    /// For use where a bound proves that the product fits.
    fn times(&self, value: Value) -> Self;

    fn bit_length(&self) -> u64;

    /// The number with these digits, most significant first.
    fn from_digits(digits: impl Iterator<Item = Value>, base: u32) -> Option<Self> {
        let (mut digits, base) = (digits, Self::from(base.into()));
        digits.try_fold(Self::zero(), |number, digit| number.checked_mul(&base)?.checked_add(&digit.into()))
    }
}

macro_rules! machine_int {
    ($type:ty, $convert:ident) => {
        impl Int for $type {
            fn from_big(number: &BigInt) -> Option<Self> {
                number.$convert()
            }

            #[inline]
            fn times(&self, value: Value) -> Self {
                self * Self::from(value)
            }

            fn bit_length(&self) -> u64 {
                (Self::BITS - self.unsigned_abs().leading_zeros()).into()
            }
        }
    };
}

machine_int!(i64, to_i64);
machine_int!(i128, to_i128);

impl Int for BigInt {
    fn from_big(number: &BigInt) -> Option<Self> {
        Some(number.clone())
    }

    fn times(&self, value: Value) -> Self {
        self * value
    }

    fn bit_length(&self) -> u64 {
        self.bits()
    }

    /// Gathers as many digits as fit in a machine integer before each step in big ones.
    fn from_digits(digits: impl Iterator<Item = Value>, base: u32) -> Option<Self> {
        let mut number = BigInt::from_biguint(Sign::NoSign, 0u8.into());
        let (mut chunk, mut scale) = (0i128, 1i128);
        for digit in digits {
            if scale >= (1 << 60) / i128::from(base.max(1)) {
                number = number * scale + chunk;
                (chunk, scale) = (0, 1);
            }
            (chunk, scale) = (chunk * i128::from(base) + i128::from(digit), scale * i128::from(base));
        }
        Some(number * scale + chunk)
    }
}

/// `constant + Σ weight · var`, with the variables in order, once each, and no weight zero.
#[derive(Clone, Debug)]
pub(crate) struct LinearForm<T> {
    pub(crate) terms: Vec<(Var, T)>,
    pub(crate) constant: T,
    /// The base of the numbers that went into it.
    pub(crate) radix: Option<u32>,
}

impl<T: Int> LinearForm<T> {
    /// `None` if `node` is not linear with whole weights, or if they do not fit in `T`.
    pub(crate) fn of(node: &Node) -> Option<Self> {
        Self::scaled([(node, T::one())])
    }

    /// The form of `left - right`.
    pub(crate) fn difference(left: &Node, right: &Node) -> Option<Self> {
        Self::scaled([(left, T::one()), (right, -T::one())])
    }

    fn scaled<const N: usize>(nodes: [(&Node, T); N]) -> Option<Self> {
        let mut form = LinearForm { terms: Vec::with_capacity(16), constant: T::zero(), radix: None };
        nodes.iter().try_for_each(|(node, scale)| form.add(node, scale))?;
        form.terms.retain(|term| !term.1.is_zero());
        Some(form)
    }

    fn add_term(&mut self, var: Option<Var>, weight: &T) -> Option<()> {
        let sum = match var {
            None => &mut self.constant,
            // Variables are often numbered from 0 without gaps, which saves the search.
            Some(var) if self.terms.get(var.index()).is_some_and(|term| term.0 == var) => {
                &mut self.terms[var].1
            }
            Some(var) => {
                let at = self.terms.binary_search_by_key(&var, |term| term.0).unwrap_or_else(|at| {
                    self.terms.insert(at, (var, T::zero()));
                    at
                });
                &mut self.terms[at].1
            }
        };
        *sum = sum.checked_add(weight)?;
        Some(())
    }

    fn add(&mut self, node: &Node, scale: &T) -> Option<()> {
        match node {
            Node::Constant(value) => self.add_term(None, &T::from_big(value)?.checked_mul(scale)?),
            Node::Var(var) => self.add_term(Some(*var), scale),
            Node::Number(digits, base) => self.add_number(digits, *base, scale),
            Node::Sum(nodes) => nodes.iter().try_for_each(|node| self.add(node, scale)),
            Node::Negate(node) => self.add(node, &T::zero().checked_sub(scale)?),
            Node::Product(nodes) => {
                let (mut scale, mut open) = (scale.clone(), None);
                for node in nodes {
                    let factor = Self::of(node)?;
                    if factor.terms.is_empty() {
                        scale = scale.checked_mul(&factor.constant)?;
                    } else if open.replace(factor).is_some() {
                        return None;
                    }
                }
                let Some(factor) = open else { return self.add_term(None, &scale) };
                self.radix = self.radix.or(factor.radix);
                factor
                    .terms
                    .iter()
                    .try_for_each(|(var, weight)| self.add_term(Some(*var), &weight.checked_mul(&scale)?))?;
                self.add_term(None, &factor.constant.checked_mul(&scale)?)
            }
            Node::Binary(..) | Node::Factorial(_) if Node::vars([node]).is_empty() => {
                let value = super::exact::evaluate(node, &[]).filter(|value| value.is_integer())?;
                self.add_term(None, &T::from_big(value.numer())?.checked_mul(scale)?)
            }
            Node::Is(..) | Node::Binary(..) | Node::Factorial(_) => None,
        }
    }

    fn add_number(&mut self, digits: &[Digit], base: u32, scale: &T) -> Option<()> {
        self.radix = Some(base).filter(|&base| base > 1);
        let radix = T::from(base.into());
        let mut place = scale.clone();
        if digits.len() <= 32 {
            for (at, digit) in digits.iter().rev().enumerate() {
                place = if at > 0 { place.checked_mul(&radix)? } else { place };
                match *digit {
                    Digit::Var(var) => self.add_term(Some(var), &place)?,
                    Digit::Given(given) => {
                        self.add_term(None, &place.checked_mul(&Value::from(given).into())?)?
                    }
                }
            }
            return Some(());
        }
        // A long number is taken a few digits at a time, so that most steps are in machine integers.
        let stride = (u64::MAX >> 2).ilog(u64::from(base.max(2)) * 256) as usize;
        for (at, chunk) in digits.rchunks(stride).enumerate() {
            if at > 0 {
                place = place.checked_mul(&num_traits::checked_pow(radix.clone(), stride)?)?;
            }
            let (mut weights, mut unit) = (BTreeMap::<Option<Var>, Value>::new(), 1);
            for digit in chunk.iter().rev() {
                let given = if let Digit::Given(given) = digit { Value::from(*given) } else { 1 };
                *weights.entry(digit.var()).or_default() += unit * given;
                unit *= Value::from(base);
            }
            for (var, weight) in weights {
                self.add_term(var, &place.checked_mul(&weight.into())?)?;
            }
        }
        Some(())
    }
}
