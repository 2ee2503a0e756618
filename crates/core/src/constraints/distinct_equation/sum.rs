//! `Σ weight · var = target`.

use num_integer::Integer;
use smallvec::{SmallVec, smallvec};

use super::plan::{self, Influence};
use super::{Divisor, Level, Ordered, Shape};
use crate::expr::LinearForm;
use crate::{Relation, bits};

#[derive(Clone, Debug)]
struct Term {
    weight: i64,
    /// Divides the weights of all later terms.
    divisor: Divisor,
    /// Where the sizes of those weights are in `Sum::later`: the positive ones, then the negative.
    later: [usize; 3],
}

#[derive(Clone, Debug)]
pub(super) struct Sum {
    terms: Vec<Term>,
    /// Runs of sizes of weights, each from the largest down.
    later: Vec<i64>,
    target: i64,
}

impl Sum {
    pub(super) fn ordered(levels: &[Level], equation: &Relation) -> Option<Ordered<Sum>> {
        let form = LinearForm::<i64>::difference(equation.left(), equation.right())?;
        let mut weights: SmallVec<[i64; 16]> = smallvec![0; levels.len()];
        for &(var, weight) in &form.terms {
            weights[levels.iter().position(|level| level.var == var)?] = weight;
        }
        let universe = levels.iter().fold(1, |universe, level| universe | level.range);
        let size: u128 = weights.iter().map(|weight| u128::from(weight.unsigned_abs())).sum();
        if size * u128::from(universe.ilog2() + 1) + u128::from(form.constant.unsigned_abs()) >= 1 << 61 {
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
        let mut later = Vec::with_capacity(weighted * weighted / 2);
        let (mut signs, mut divisor): ([SmallVec<[i64; 16]>; 2], i64) = Default::default();
        for weight in order[..weighted].iter().rev().map(|&at| weights[at]) {
            let start = later.len();
            signs.iter().for_each(|sizes| later.extend_from_slice(sizes));
            let runs = [start, start + signs[0].len(), later.len()];
            terms.push(Term { weight, divisor: Divisor::new(divisor.unsigned_abs()), later: runs });
            let sizes = &mut signs[usize::from(weight < 0)];
            sizes.insert(sizes.partition_point(|&size| size > weight.abs()), weight.abs());
            divisor = if divisor == 1 { 1 } else { divisor.gcd(&weight) };
        }
        terms.reverse();
        let levels = order.iter().map(|&at| levels[at].clone()).collect();
        Some(Ordered::new(Sum { terms, later, target: -form.constant }, levels, weighted))
    }

    /// Whether the term has the same weight as the one before.
    pub(super) fn is_twin(&self, level: usize) -> bool {
        self.terms[level].weight == self.terms[level - 1].weight
    }
}

/// The least and the most that weights of these sizes can add up to, each with its own value from
/// `free`, which has enough.
#[inline]
fn extremes(sizes: &[i64], free: u64) -> (i64, i64) {
    let (mut upwards, mut downwards, mut least, mut most) = (free, free, 0, 0);
    for size in sizes {
        let (lowest, highest) = (upwards.trailing_zeros(), 63 - (downwards | 1).leading_zeros());
        upwards &= upwards - 1;
        downwards ^= 1 << highest;
        least += size * i64::from(lowest);
        most += size * i64::from(highest);
    }
    (least, most)
}

impl Shape for Sum {
    /// What the open variables must add up to.
    type Partial = i64;

    fn start(&self) -> i64 {
        self.target
    }

    #[inline]
    fn assign(&self, level: usize, gap: i64, value: usize) -> i64 {
        gap - self.terms[level].weight * value as i64
    }

    #[inline]
    fn candidates(&self, level: usize, gap: i64, options: u64, free: u64) -> u64 {
        let Term { weight, divisor, later: [start, middle, end] } = self.terms[level];
        let (plus, minus) =
            (extremes(&self.later[start..middle], free), extremes(&self.later[middle..end], free));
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
