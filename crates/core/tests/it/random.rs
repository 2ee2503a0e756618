//! Seeded random expressions and models, with an evaluator that shares no code with the core's.

use std::ops::{Range, RangeInclusive};

use deduce_core::testing::{brute_force, check_constraint};
use deduce_core::{
    AllDifferent, BigInt, BigRational, Comparison, Count, Digit, Expr, Model, Predicate, Relation, Value, Var,
};
use fastrand::Rng;
use itertools::Itertools;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

/// `count` seeds. Set `DEDUCE_TEST_SCALE=100` for a hundred times as many.
pub(crate) fn seeds(count: u64) -> Range<u64> {
    0..count * std::env::var("DEDUCE_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a number"))
}

pub(crate) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

#[derive(Clone, Debug)]
pub(crate) enum Tree {
    Constant(BigInt),
    Var(Var),
    Number(Vec<Digit>, u32),
    Is(Var, Value),
    /// `-` or `!`.
    Unary(char, Box<Tree>),
    /// One of `+-*/%^`, `\` for floor division, or `m` for the minimum.
    Binary(char, Box<Tree>, Box<Tree>),
}

pub(crate) const EVERY_OPERATOR: &str = "++--**//\\%^^m!n";

impl Tree {
    /// `operators` may also have `!`, `n` for negation and `k` for a constant multiple.
    pub(crate) fn random(rng: &mut Rng, vars: &[Var], operators: &str, depth: u32) -> Tree {
        if depth == 0 || rng.u8(..6) == 0 {
            return Tree::leaf(rng, vars);
        }
        let operator = char::from(pick(rng, operators.as_bytes()));
        let below = |rng: &mut Rng| Box::new(Tree::random(rng, vars, operators, depth - 1));
        let constant = |value: BigInt| Box::new(Tree::Constant(value));
        match operator {
            'n' => Tree::Unary('-', below(rng)),
            '!' => Tree::Unary('!', below(rng)),
            'k' => Tree::Binary('*', constant(weight(rng)), below(rng)),
            'd' => Tree::Binary(pick(rng, &['/', '\\', '%']), below(rng), constant(rng.i64(-12..=12).into())),
            '^' if rng.bool() => {
                let root = constant(pick(rng, &[1, 1, 1, 2, 3]).into());
                let exponent = Tree::Binary('/', constant(rng.i64(-3..=5).into()), root);
                Tree::Binary('^', below(rng), Box::new(exponent))
            }
            _ => Tree::Binary(operator, below(rng), below(rng)),
        }
    }

    fn leaf(rng: &mut Rng, vars: &[Var]) -> Tree {
        match rng.u8(..10) {
            0 | 1 => Tree::Constant(rng.i64(-3..=9).into()),
            2 => Tree::Is(pick(rng, vars), rng.i64(-1..4)),
            3..=5 => {
                let (base, length) =
                    (pick(rng, &[10, 10, 10, 2, 7, 16]), pick(rng, &[1, 2, 2, 2, 3, 3, 12, 40]));
                let digit =
                    |_| if rng.u8(..5) == 0 { Digit::Given(rng.u8(..base)) } else { pick(rng, vars).into() };
                Tree::Number((0..length).map(digit).collect(), base.into())
            }
            _ => Tree::Var(pick(rng, vars)),
        }
    }

    pub(crate) fn expr(&self) -> Expr {
        match self {
            Tree::Constant(number) => number.clone().into(),
            Tree::Var(var) => (*var).into(),
            Tree::Number(digits, base) => Expr::number(digits.clone(), *base),
            Tree::Is(var, value) => Expr::is(*var, *value),
            Tree::Unary('-', a) => -a.expr(),
            Tree::Unary(_, a) => a.expr().factorial(),
            Tree::Binary(operator, a, b) => match (operator, a.expr(), b.expr()) {
                ('+', a, b) => a + b,
                ('-', a, b) => a - b,
                ('*', a, b) => a * b,
                ('/', a, b) => a / b,
                ('\\', a, b) => a.floor_div(b),
                ('%', a, b) => a % b,
                ('^', a, b) => a.pow(b),
                (_, a, b) => a.min(b),
            },
        }
    }

    pub(crate) fn value(&self, values: &[Value]) -> Result<BigRational, NoValue> {
        let whole = |number: Value| BigRational::from_integer(number.into());
        Ok(match self {
            Tree::Constant(number) => number.clone().into(),
            Tree::Var(var) => whole(values[*var]),
            Tree::Number(digits, base) => {
                digits.iter().fold(BigInt::ZERO, |number, digit| number * base + digit.value(values)).into()
            }
            Tree::Is(var, value) => whole((values[*var] == *value).into()),
            Tree::Unary('-', a) => -a.value(values)?,
            Tree::Unary(_, a) => {
                let n = Some(a.value(values)?).filter(|n| n.is_integer() && !n.is_negative());
                let n = n.ok_or(NoValue::Undefined)?.to_u32().filter(|&n| n < 300).ok_or(NoValue::Huge)?;
                (1..=n).map(BigInt::from).product::<BigInt>().into()
            }
            Tree::Binary(operator, a, b) => match (operator, a.value(values)?, b.value(values)?) {
                ('/' | '\\' | '%', _, b) if b.is_zero() => return Err(NoValue::Undefined),
                ('+', a, b) => a + b,
                ('-', a, b) => a - b,
                ('*', a, b) => a * b,
                ('/', a, b) => a / b,
                ('\\', a, b) => (a / b).floor(),
                ('%', a, b) => &a - (&a / &b).floor() * b,
                ('^', a, b) => power(a, b)?,
                (_, a, b) => a.min(b),
            },
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoValue {
    Undefined,
    /// Too large for this evaluator.
    Huge,
}

fn power(mut base: BigRational, exponent: BigRational) -> Result<BigRational, NoValue> {
    if base.is_zero() && exponent.is_negative() || base.is_negative() && !exponent.is_integer() {
        return Err(NoValue::Undefined);
    }
    if !exponent.is_integer() {
        let degree = exponent.denom().to_u32().filter(|&degree| degree < 1000).ok_or(NoValue::Huge)?;
        let root = BigRational::new(base.numer().nth_root(degree), base.denom().nth_root(degree));
        base = Some(root).filter(|root| Pow::pow(root, degree) == base).ok_or(NoValue::Undefined)?;
    }
    let bits = base.numer().bits().max(base.denom().bits());
    if exponent.numer().abs() * bits > 3000.into() {
        return Err(NoValue::Huge);
    }
    Ok(Pow::pow(base, exponent.numer()))
}

/// Small, or close to a size at which the core changes its arithmetic.
pub(crate) fn weight(rng: &mut Rng) -> BigInt {
    let bits =
        pick(rng, &[0u32, 0, 0, 2, 5, 30, 31, 53, 59, 60, 61, 62, 63, 64, 79, 80, 81, 124, 126, 127, 128]);
    ((BigInt::one() << bits) + rng.i64(-2..=2)) * pick(rng, &[1, -1])
}

pub(crate) fn comparison(rng: &mut Rng) -> Comparison {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
    pick(rng, &[Equal, Equal, Equal, Equal, NotEqual, Less, AtMost, Greater, AtLeast])
}

/// A few values: digits, negative ones, or on both sides of 64.
pub(crate) fn small_range(rng: &mut Rng) -> RangeInclusive<Value> {
    let low = pick(rng, &[0, 0, 0, 0, 1, 1, 4, -1, -3, -8, 60]);
    low..=low + pick(rng, &[0, 1, 3, 4, 5, 6])
}

/// A few values, near the sizes at which the core changes its arithmetic.
pub(crate) fn far_range(rng: &mut Rng) -> RangeInclusive<Value> {
    let low = pick(rng, &[0, -2, (1 << 24) - 2, -(1 << 24) - 2, (1 << 53) - 2, Value::MAX - 4, Value::MIN]);
    low..=low + 4
}

/// Too many values to list.
pub(crate) fn wide_range(rng: &mut Rng) -> RangeInclusive<Value> {
    pick(rng, &[0..=9, 0..=63, -100..=100, 0..=1000, -70_000..=70_000, 0..=1 << 40, Value::MIN..=Value::MAX])
}

pub(crate) type Ranges = fn(&mut Rng) -> RangeInclusive<Value>;

pub(crate) fn unknowns(rng: &mut Rng, count: RangeInclusive<usize>, range: Ranges) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let vars =
        ('A'..).take(rng.usize(count)).map(|name| model.unknown(name.to_string(), range(rng))).collect();
    (model, vars)
}

pub(crate) fn assignment(rng: &mut Rng, model: &Model) -> Vec<Value> {
    model.vars().map(|var| rng.i64(model.range(var))).collect()
}

/// Two random sides. Often the right one is shifted so that they are equal at some assignment.
pub(crate) fn sides(rng: &mut Rng, model: &Model, operators: &str) -> (Tree, Tree) {
    let vars = model.vars().collect_vec();
    let (depths, values) = ([rng.u32(1..4), rng.u32(0..3)], assignment(rng, model));
    let [left, right] = depths.map(|depth| Tree::random(rng, &vars, operators, depth));
    let (Ok(a), Ok(b), 1..) = (left.value(&values), right.value(&values), rng.u8(..3)) else {
        return (left, right);
    };
    let (top, bottom) = (a - b).into_raw();
    let mut gap = Tree::Constant(top);
    if !bottom.is_one() {
        gap = Tree::Binary('/', Box::new(gap), Box::new(Tree::Constant(bottom)));
    }
    (left, Tree::Binary('+', Box::new(right), Box::new(gap)))
}

/// Posts one rule of any kind but a nonlinear relation. A variable may be listed twice.
pub(crate) fn post_rule(rng: &mut Rng, model: &mut Model) {
    let (vars, values) = (model.vars().collect_vec(), assignment(rng, model));
    let listed = (0..rng.usize(..6)).map(|_| pick(rng, &vars)).collect_vec();
    let pairs = listed.iter().map(|&var| (var, values[var].saturating_add(rng.i64(-1..=1)))).collect_vec();
    let (low, total) = (rng.i64(-1..3), pick(rng, &vars));
    match rng.u8(..9) {
        0 => model.post("differ, as listed", AllDifferent::new(listed)),
        1 => model.post("differ", AllDifferent::new(listed.into_iter().unique())),
        2 => model.post("all differ", AllDifferent::new(vars)),
        3 => model.post("exactly", Count::exactly(pairs, low)),
        4 => model.post("between", Count::between(pairs, low..=low + rng.i64(-1..3))),
        5 => model.post("equal to", Count::equal_to(pairs, total)),
        6 => {
            let mixed = |values: &[Value]| values.iter().fold(1, |sum, value| (sum * 2 + value % 3) % 5) != 0;
            model.post("predicate", Predicate::new(listed, mixed))
        }
        _ => {
            let (left, right) = sides(rng, model, "++-k");
            model.post("linear", Relation::new(left.expr(), comparison(rng), right.expr()))
        }
    };
}

/// A small model with a few rules.
pub(crate) fn model(rng: &mut Rng) -> Model {
    let (mut model, _) = unknowns(rng, 1..=5, small_range);
    (0..rng.usize(..4)).for_each(|_| post_rule(rng, &mut model));
    model
}

pub(crate) fn sorted(mut solutions: Vec<Vec<Value>>) -> Vec<Vec<Value>> {
    solutions.sort();
    solutions
}

/// Runs the harness, compares the search with brute force, and returns the solutions.
pub(crate) fn assert_sound(model: &Model, seed: u64) -> Vec<Vec<Value>> {
    check_constraint(model, seed).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    let expected = brute_force(model, 1 << 24).expect("the model is small");
    assert_finds(model, &expected, seed);
    expected
}

pub(crate) fn assert_finds(model: &Model, expected: &[Vec<Value>], seed: u64) {
    let ((found, listed), counted) = (model.search().all(), model.search().count());
    assert_eq!(sorted(found), expected, "seed {seed}: {model:?}");
    for outcome in [listed, counted] {
        assert!(outcome.is_exactly(expected.len() as u64), "seed {seed}: {outcome:?} for {}", expected.len());
    }
}
