//! `a · b = c · d`, where each factor is a weighted sum with no negative weight.

use num_integer::Integer;
use smallvec::{SmallVec, smallvec};

use super::plan::{self, Influence};
use super::{Divisor, Level, Ordered, Shape};
use crate::expr::{Binary, LinearForm, Node};
use crate::{Relation, bits};

/// A number for each of `a`, `b`, `c` and `d`.
type Four = [u64; 4];

#[derive(Clone, Debug)]
pub(super) struct Term {
    weights: Four,
    /// The least and the most that the later terms can add.
    least: Four,
    most: Four,
    /// Divides the weights of all later terms.
    divisor: Divisor,
}

#[derive(Clone, Debug)]
pub(super) struct Product {
    terms: Vec<Term>,
    constants: Four,
}

/// A side of the equation, as the factors above and below a fraction bar.
fn fraction(node: &Node) -> (SmallVec<[&Node; 2]>, Option<&Node>) {
    match node {
        Node::Product(factors) => (factors.iter().collect(), None),
        Node::Binary(Binary::Divide, pair) => (smallvec![&pair.0], Some(&pair.1)),
        Node::Binary(Binary::Power, pair) if is_two(&pair.1) => (smallvec![&pair.0, &pair.0], None),
        other => (smallvec![other], None),
    }
}

fn is_two(node: &Node) -> bool {
    LinearForm::<i64>::of(node).is_some_and(|form| form.terms.is_empty() && form.constant == 2)
}

impl Product {
    pub(super) fn ordered(levels: &[Level], equation: &Relation) -> Option<Ordered<Product>> {
        let (left, right) = (fraction(equation.left()), fraction(equation.right()));
        let mut weights: SmallVec<[Four; 16]> = smallvec![[0; 4]; levels.len()];
        let (mut constants, mut radix) = ([1; 4], 10);
        let lowest = |at: usize| u64::from(levels[at].range.trailing_zeros());
        let highest = |at: usize| u64::from(levels[at].range.ilog2());
        for (first, above, below) in [(0, left.0, right.1), (2, right.0, left.1)] {
            for (offset, node) in above.iter().chain(&below).enumerate() {
                let form = LinearForm::<i64>::of(node).filter(|_| offset < 2)?;
                radix = form.radix.map_or(radix, u64::from);
                constants[first + offset] = form.constant.try_into().ok()?;
                let mut is_positive = form.constant > 0;
                for (var, weight) in form.terms {
                    let at = levels.iter().position(|level| level.var == var)?;
                    weights[at][first + offset] = weight.try_into().ok()?;
                    is_positive |= lowest(at) > 0;
                }
                // Multiplying out is only right for a divisor that cannot be zero.
                if offset >= above.len() && !is_positive {
                    return None;
                }
            }
        }
        let top = levels.iter().map(|level| level.range.ilog2()).max().unwrap_or(0).max(1);
        let size = |factor: usize| {
            let sum: u128 = weights.iter().map(|weights| u128::from(weights[factor])).sum();
            (sum * u128::from(top) + u128::from(constants[factor])).max(1)
        };
        let sizes = [0, 1, 2, 3].map(size);
        if sizes[0].checked_mul(sizes[1])? >= 1 << 62 || sizes[2].checked_mul(sizes[3])? >= 1 << 62 {
            return None;
        }
        let influence = |weights: &Four| Influence {
            share: weights.iter().zip(sizes).map(|(&weight, size)| weight as f32 / size as f32).sum(),
            place: weights.iter().map(|&weight| plan::place(weight, radix)).fold(f32::MAX, f32::min),
            tie: 0,
        };
        let (order, weighted) =
            plan::order(&weights.iter().map(influence).collect::<SmallVec<[_; 16]>>(), top + 1);

        let mut terms = Vec::with_capacity(weighted);
        let (mut least, mut most, mut divisor) = ([0; 4], [0; 4], 0u64);
        for &at in order[..weighted].iter().rev() {
            terms.push(Term { weights: weights[at], least, most, divisor: Divisor::new(divisor) });
            (least, most) = (plus(least, weights[at], lowest(at)), plus(most, weights[at], highest(at)));
            divisor = weights[at].iter().fold(divisor, |divisor, weight| divisor.gcd(weight));
        }
        terms.reverse();
        let levels = order.iter().map(|&at| levels[at].clone()).collect();
        Some(Ordered::new(Product { terms, constants }, levels, weighted))
    }
}

#[inline]
fn plus(sums: Four, weights: Four, value: u64) -> Four {
    std::array::from_fn(|at| sums[at] + weights[at] * value)
}

#[inline]
fn sides([a, b, c, d]: Four) -> (u64, u64) {
    (a * b, c * d)
}

impl Shape for Product {
    /// The factors, with the open variables at zero.
    type Partial = Four;

    type Term = Term;

    fn terms(&self) -> &[Term] {
        &self.terms
    }

    fn start(&self) -> Four {
        self.constants
    }

    #[inline]
    fn assign(term: &Term, factors: Four, value: usize) -> Four {
        plus(factors, term.weights, value as u64)
    }

    #[inline]
    fn candidates(term: &Term, factors: Four, options: u64, _free: u64) -> u64 {
        bits(options).fold(0, |kept, value| {
            let factors = plus(factors, term.weights, value as u64);
            let (low, high) = (sides(plus(factors, term.least, 1)), sides(plus(factors, term.most, 1)));
            let divides = term.divisor.divides(low.0.abs_diff(low.1));
            kept | u64::from(divides & (low.0 <= high.1) & (low.1 <= high.0)) << value
        })
    }

    fn balances(&self, factors: Four) -> bool {
        let (left, right) = sides(factors);
        left == right
    }
}
