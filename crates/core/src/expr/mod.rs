//! Arithmetic expressions over variables.

pub(crate) mod exact;
mod formula;
mod interval;
mod linear_form;
mod operators;
pub(crate) mod size;

pub(crate) use interval::Interval;
pub(crate) use linear_form::{Int, LinearForm};
use num_bigint::BigInt;
use num_rational::BigRational;
pub use size::TooLarge;

use crate::{Comparison, Model, Relation, Value, Var};

/// One digit of an [`Expr::number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Digit {
    /// A variable's value.
    Var(Var),
    /// A digit that is known.
    Given(u8),
}

impl Digit {
    /// The digit's value in an assignment.
    #[inline]
    pub fn value(self, values: &[Value]) -> Value {
        match self {
            Digit::Var(var) => values[var],
            Digit::Given(digit) => digit.into(),
        }
    }

    /// The variable, unless the digit is given.
    pub fn var(self) -> Option<Var> {
        match self {
            Digit::Var(var) => Some(var),
            Digit::Given(_) => None,
        }
    }
}

impl From<Var> for Digit {
    fn from(var: Var) -> Digit {
        Digit::Var(var)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Divide,
    FloorDivide,
    Remainder,
    Power,
    Min,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Constant(BigInt),
    Var(Var),
    /// Digits, most significant first, and their base.
    Number(Vec<Digit>, u32),
    Is(Var, Value),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    Negate(Box<Node>),
    Binary(Binary, Box<(Node, Node)>),
    Factorial(Box<Node>),
}

impl Node {
    /// Calls `visit` on the node and all below it.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Node)) {
        visit(self);
        match self {
            Node::Constant(_) | Node::Var(_) | Node::Number(..) | Node::Is(..) => {}
            Node::Sum(nodes) | Node::Product(nodes) => nodes.iter().for_each(|node| node.walk(visit)),
            Node::Negate(node) | Node::Factorial(node) => node.walk(visit),
            Node::Binary(_, pair) => [&pair.0, &pair.1].into_iter().for_each(|node| node.walk(visit)),
        }
    }

    /// The variables of `nodes`, in order and once each.
    pub(crate) fn vars<'a>(nodes: impl IntoIterator<Item = &'a Node>) -> Vec<Var> {
        let mut vars = Vec::new();
        for node in nodes {
            node.walk(&mut |node| match node {
                Node::Var(var) | Node::Is(var, _) => vars.push(*var),
                Node::Number(digits, _) => vars.extend(digits.iter().filter_map(|digit| digit.var())),
                _ => {}
            });
        }
        vars.sort_unstable();
        vars.dedup();
        vars.shrink_to_fit();
        vars
    }

    /// The base of the numbers in the expression, if it has any.
    pub(crate) fn radix(&self) -> Option<u32> {
        let mut radix = None;
        self.walk(&mut |node| {
            if let Node::Number(_, base @ 2..) = node {
                radix = Some(*base);
            }
        });
        radix
    }
}

/// An arithmetic expression, with exact rational values of any size.
///
/// Build one from [`Var`]s and integers with `+`, `-`, `*`, `/` and `%`, and compare two to get a
/// [`Relation`]. `/` does not round, and `%` has the sign of the divisor. Dividing by zero leaves
/// the value undefined.
///
/// ```
/// use deduce_core::{Expr, Model};
///
/// let mut model = Model::new();
/// let (a, b) = (model.unknown("a", 1..=9), model.unknown("b", 1..=9));
/// model.post("a square", Expr::number([a, b], 10).equals(Expr::from(a + b).pow(2)));
/// assert_eq!(model.search().all().0, [[8, 1]]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Expr(pub(crate) Node);

impl Expr {
    /// The number with these digits in `base`, most significant first.
    pub fn number(digits: impl IntoIterator<Item = impl Into<Digit>>, base: u32) -> Expr {
        Expr(Node::Number(digits.into_iter().map(Into::into).collect(), base))
    }

    /// 1 if `var` has `value`, and 0 if not.
    pub fn is(var: Var, value: Value) -> Expr {
        Expr(Node::Is(var, value))
    }

    fn binary(self, op: Binary, other: impl Into<Expr>) -> Expr {
        Expr(Node::Binary(op, Box::new((self.0, other.into().0))))
    }

    /// The quotient, rounded down.
    pub fn floor_div(self, divisor: impl Into<Expr>) -> Expr {
        self.binary(Binary::FloorDivide, divisor)
    }

    /// The power. `0^0` is 1. A fractional exponent is defined only for a base that is not negative
    /// and has a rational root.
    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        self.binary(Binary::Power, exponent)
    }

    /// The smaller of the two.
    pub fn min(self, other: impl Into<Expr>) -> Expr {
        self.binary(Binary::Min, other)
    }

    /// The larger of the two.
    pub fn max(self, other: impl Into<Expr>) -> Expr {
        -(-self).min(-other.into())
    }

    /// The distance from zero.
    pub fn abs(self) -> Expr {
        self.clone().max(-self)
    }

    /// The factorial, which is defined for natural numbers.
    pub fn factorial(self) -> Expr {
        Expr(Node::Factorial(Box::new(self.0)))
    }

    /// The variables in the expression, once each.
    pub fn vars(&self) -> Vec<Var> {
        Node::vars([&self.0])
    }

    /// The value under an assignment. `None` if it is undefined, or if the expression fails
    /// [`check_size`](Self::check_size) and the value is too large.
    pub fn evaluate(&self, values: &[Value]) -> Option<BigRational> {
        exact::evaluate(&self.0, values)
    }

    /// Whether every step of evaluating it stays within [`TooLarge::LIMIT`] bits.
    pub fn check_size(&self, model: &Model) -> Result<(), TooLarge> {
        size::check(&self.0, model)
    }
}

macro_rules! comparisons {
    ($($name:ident, $comparison:ident, $sign:literal;)*) => {
        impl Expr {$(
            #[doc = concat!("The constraint `self ", $sign, " other`.")]
            pub fn $name(self, other: impl Into<Expr>) -> Relation {
                Relation::new(self, Comparison::$comparison, other)
            }
        )*}

        impl Var {$(
            #[doc = concat!("The constraint `self ", $sign, " other`.")]
            pub fn $name(self, other: impl Into<Expr>) -> Relation {
                Relation::new(self, Comparison::$comparison, other)
            }
        )*}
    };
}

comparisons! {
    equals, Equal, "=";
    differs_from, NotEqual, "≠";
    less_than, Less, "<";
    at_most, AtMost, "≤";
    greater_than, Greater, ">";
    at_least, AtLeast, "≥";
}
