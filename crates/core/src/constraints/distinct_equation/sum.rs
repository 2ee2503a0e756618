//! `Σ weight · var = target`.

use num_integer::Integer;
use smallvec::{SmallVec, smallvec};

use super::plan::{self, Influence};
use super::{Divisor, Level, Ordered, Shape};
use crate::expr::LinearForm;
use crate::{Relation, bits};

/// The sizes of some weights of one sign.
#[derive(Clone, Copy, Debug, Default)]
struct Sizes {
    total: i64,
    /// The sum of each size times the number of larger ones.
    ranked: i64,
}

impl Sizes {
    /// Bounds on what the weights add up to with different values from `lowest` to `highest`: the
    /// largest takes an end, the next the value beside it, and so on.
    #[inline]
    fn extremes(self, lowest: i64, highest: i64) -> (i64, i64) {
        (self.total * lowest + self.ranked, self.total * highest - self.ranked)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    weight: i64,
    /// Divides the weights of all later terms.
    divisor: Divisor,
    /// Those weights: the positive ones, and the negative.
    later: [Sizes; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Sum {
    terms: Vec<Term>,
    target: i64,
}

impl Sum {
    pub(super) fn ordered(levels: &[Level], equation: &Relation) -> Option<Ordered<Sum>> {
        let form = LinearForm::<i64>::difference(equation.left(), equation.right())?;
        let mut weights: SmallVec<[i64; 16]> = smallvec![0; levels.len()];
        for &(var, weight) in &form.terms {
            weights[levels.iter().position(|level| level.var == var)?] = weight;
        }
        let universe = levels.iter().fold(0u64, |universe, level| universe | level.range);
        let size: u128 = weights.iter().map(|weight| u128::from(weight.unsigned_abs())).sum();
        let most = ((universe | 1).ilog2() + 1).max(levels.len() as u32);
        if size * u128::from(most) + u128::from(form.constant.unsigned_abs()) >= 1 << 61 {
            return None;
        }
        let radix = form.radix.unwrap_or(10).into();
        let influence = |(&weight, level): (&i64, &Level)| Influence {
            share: weight.abs() as f32,
            place: plan::place(weight.unsigned_abs(), radix),
            tie: level.range.rotate_left(u32::from(weight < 0)),
        };
        let influences: SmallVec<[_; 16]> = weights.iter().zip(levels).map(influence).collect();
        let (order, weighted) = plan::order(&influences, universe.count_ones());

        let mut terms = Vec::with_capacity(weighted);
        let (mut later, mut divisor) = ([Sizes::default(); 2], 0i64);
        for weight in order[..weighted].iter().rev().map(|&at| weights[at]) {
            let alike = terms.iter().filter(|term: &&Term| (term.weight < 0) == (weight < 0));
            let smaller_of_pairs: i64 = alike.map(|term| term.weight.abs().min(weight.abs())).sum();
            terms.push(Term { weight, divisor: Divisor::new(divisor.unsigned_abs()), later });
            let sizes = &mut later[usize::from(weight < 0)];
            (sizes.total, sizes.ranked) = (sizes.total + weight.abs(), sizes.ranked + smaller_of_pairs);
            divisor = if divisor == 1 { 1 } else { divisor.gcd(&weight) };
        }
        terms.reverse();
        let levels = order.iter().map(|&at| levels[at].clone()).collect();
        Some(Ordered::new(Sum { terms, target: -form.constant }, levels, weighted))
    }

    /// Whether the term has the same weight as the one before.
    pub(super) fn is_twin(&self, level: usize) -> bool {
        self.terms[level].weight == self.terms[level - 1].weight
    }
}

impl Shape for Sum {
    /// What the open variables must add up to.
    type Partial = i64;

    type Term = Term;

    fn terms(&self) -> &[Term] {
        &self.terms
    }

    fn start(&self) -> i64 {
        self.target
    }

    #[inline]
    fn assign(term: &Term, gap: i64, value: usize) -> i64 {
        gap - term.weight * value as i64
    }

    #[inline(always)]
    fn candidates(term: &Term, gap: i64, options: u64, free: u64) -> u64 {
        let Term { weight, divisor, later } = *term;
        let (lowest, highest) = (free.trailing_zeros().into(), (free | 1).ilog2().into());
        let [plus, minus] = later.map(|sizes| sizes.extremes(lowest, highest));
        let (low, high) = (plus.0 - minus.1, plus.1 - minus.0);
        // One comparison tests both ends and divisibility: a negative excess casts to a huge number.
        let steps = divisor.quotient((high - low).cast_unsigned());
        let fits =
            |value: usize| divisor.quotient((gap - low - weight * value as i64).cast_unsigned()) <= steps;
        bits(options).fold(0, |kept, value| kept | u64::from(fits(value)) << value)
    }

    fn balances(&self, gap: i64) -> bool {
        gap == 0
    }
}
