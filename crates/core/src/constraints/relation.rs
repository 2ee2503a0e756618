//! A comparison of two expressions.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::linear::Linear;
use super::nonlinear::Nonlinear;
use crate::expr::{LinearForm, Node, exact, size};
use crate::{Constraint, Domains, Expr, Fail, Form, Model, TooLarge, Value, Var};

/// How the two sides of a [`Relation`] compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Comparison {
    pub(crate) fn accepts(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "=",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        })
    }
}

#[derive(Debug)]
enum Propagator {
    /// In machine integers if the weights allow, and in big ones when the values do not.
    Linear(Option<Linear<i128>>, Linear<BigInt>),
    Nonlinear(Nonlinear),
}

#[derive(Debug)]
struct Parts {
    left: Expr,
    comparison: Comparison,
    right: Expr,
    /// Built on first use: many relations are only ever tested or exported.
    propagator: OnceLock<Propagator>,
}

/// A comparison of two [`Expr`]s, made by [`Expr::equals`] and its siblings.
///
/// It is exact for numbers of any size, and does not hold where a side is undefined.
/// A linear relation is propagated by bounds and divisibility, and any other by intervals and last digits.
#[derive(Clone, Debug)]
pub struct Relation(Arc<Parts>);

impl Relation {
    /// `left`, compared with `right`.
    pub fn new(left: impl Into<Expr>, comparison: Comparison, right: impl Into<Expr>) -> Relation {
        Relation(Arc::new(Parts {
            left: left.into(),
            comparison,
            right: right.into(),
            propagator: OnceLock::new(),
        }))
    }

    /// Whether the relation can be decided without computing a number of more than
    /// [`TooLarge::LIMIT`] bits. If not, a search of a model that holds it ends at once.
    ///
    /// A side that only adds, multiplies and raises natural numbers may grow past the limit, since
    /// it is then known to exceed the other.
    pub fn check_size(&self, model: &Model) -> Result<(), TooLarge> {
        size::check_comparison(self.left(), self.right(), model)
    }

    pub(crate) fn left(&self) -> &Node {
        &self.0.left.0
    }

    pub(crate) fn right(&self) -> &Node {
        &self.0.right.0
    }

    pub(crate) fn comparison(&self) -> Comparison {
        self.0.comparison
    }

    fn propagator(&self) -> &Propagator {
        self.0.propagator.get_or_init(|| match LinearForm::difference(self.left(), self.right()) {
            Some(form) => {
                let linear = Linear::new(form, self.comparison());
                Propagator::Linear(linear.narrowed(), linear)
            }
            None => Propagator::Nonlinear(Nonlinear::new(self)),
        })
    }
}

impl Constraint for Relation {
    fn vars(&self) -> Vec<Var> {
        Node::vars([self.left(), self.right()])
    }

    fn holds(&self, values: &[Value]) -> bool {
        exact::compare(self.left(), self.right(), values)
            .is_some_and(|order| self.comparison().accepts(order))
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        match self.propagator() {
            Propagator::Linear(Some(small), _) if small.fits(domains) => small.propagate(domains),
            Propagator::Linear(_, large) => large.propagate(domains),
            Propagator::Nonlinear(nonlinear) => nonlinear.propagate(self, domains),
        }
    }

    fn remainder(&self, domains: &Domains, description: &mut Vec<Value>) -> bool {
        let Propagator::Linear(Some(small), _) = self.propagator() else { return false };
        small.fits(domains) && small.fixed_sum(domains).try_into().map(|sum| description.push(sum)).is_ok()
    }

    fn decompose(&self) -> Option<Vec<Form>> {
        Some(vec![self.clone().into()])
    }

    fn violation(&self, values: &[Value]) -> f64 {
        if self.holds(values) {
            0.0
        } else {
            exact::distance(self.left(), self.right(), values).max(f64::EPSILON)
        }
    }
}
