//! Random puzzles of the whole language, against a brute force that shares no code with the product.

use deduce_core::{BigInt, Value};
use deduce_cryptarithm::{Cryptarithm, Options};
use deduce_plugin::{Answer, Puzzle, PuzzleType};
use fastrand::Rng;
use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::common::{check, in_base, read_with, solutions};

enum Tree {
    /// Digits, and the lower-case letters and Greek blanks that stand for unknowns.
    Word(String),
    Constant(BigInt),
    Negative(Box<Tree>),
    Factorial(Box<Tree>),
    Binary(&'static str, Box<Tree>, Box<Tree>),
}

/// Each is used once, and is written as `?`.
const BLANKS: [char; 2] = ['α', 'β'];

struct Maker {
    rng: Rng,
    base: u32,
    blanks: Vec<char>,
}

impl Maker {
    fn word(&mut self, length: usize) -> Tree {
        let figure = |_| match self.rng.u8(..12) {
            0 => self.blanks.pop().unwrap_or('a'),
            1..=3 => char::from_digit(self.rng.u32(..self.base.min(10)), 10).unwrap(),
            _ => self.rng.char('a'..=if self.base > 7 { 'b' } else { 'c' }),
        };
        Tree::Word((0..length).map(figure).collect())
    }

    fn tree(&mut self, depth: u32) -> Tree {
        let length = self.rng.usize(1..=2);
        match self.rng.u8(..if depth == 0 { 3 } else { 13 }) {
            0 if self.rng.bool() => Tree::Constant(self.rng.u8(..20).into()),
            0..=2 => self.word(length),
            3 => Tree::Negative(self.tree(depth - 1).into()),
            4 => Tree::Factorial(self.small().into()),
            5 => Tree::Binary("^", self.tree(depth - 1).into(), self.small().into()),
            _ => {
                let operator = self.rng.choice(["+", "+", "-", "*", "*", "/", "//", "%"]).unwrap();
                Tree::Binary(operator, self.tree(depth - 1).into(), self.tree(depth - 1).into())
            }
        }
    }

    /// A whole number that is safe as an exponent.
    fn small(&mut self) -> Tree {
        match self.rng.u8(..6) {
            0 => Tree::Negative(self.word(1).into()),
            1 => Tree::Binary("-", self.word(1).into(), self.word(1).into()),
            2 if self.base < 5 => Tree::Binary("^", self.word(1).into(), self.word(1).into()),
            _ => self.word(1),
        }
    }
}

impl Tree {
    /// With only the brackets that the usual precedence needs.
    fn text(&self, at_least: u8) -> String {
        let (level, text) = match self {
            Tree::Word(word) => (6, word.clone()),
            Tree::Constant(number) => (6, format!("'{number}'")),
            Tree::Factorial(inner) => (5, format!("{}!", inner.text(6))),
            Tree::Binary("^", base, exponent) => (4, format!("{}^{}", base.text(5), exponent.text(3))),
            Tree::Negative(inner) => (3, format!("-{}", inner.text(3))),
            Tree::Binary(sign, left, right) => {
                let level = if matches!(*sign, "+" | "-") { 1 } else { 2 };
                (level, format!("{} {sign} {}", left.text(level), right.text(level + 1)))
            }
        };
        if level < at_least { format!("({text})") } else { text }
    }

    fn value(&self, digit: &impl Fn(char) -> Value, base: u32) -> Option<BigRational> {
        Some(match self {
            Tree::Word(word) => word.chars().fold(BigInt::ZERO, |number, c| number * base + digit(c)).into(),
            Tree::Constant(number) => number.clone().into(),
            Tree::Negative(inner) => -inner.value(digit, base)?,
            Tree::Factorial(inner) => {
                let n = inner.value(digit, base).filter(|n| !n.is_negative())?.to_integer().to_u32()?;
                (1..=n).fold(BigInt::one(), |product, k| product * k).into()
            }
            Tree::Binary(sign, left, right) => {
                let (a, b) = (left.value(digit, base)?, right.value(digit, base)?);
                match *sign {
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a * b,
                    "^" if a.is_zero() && b.is_negative() => return None,
                    "^" => a.pow(b.to_integer().to_i32()?),
                    _ if b.is_zero() => return None,
                    "/" => a / b,
                    "//" => (a / b).floor(),
                    _ => &a - (&a / &b).floor() * b,
                }
            }
        })
    }

    fn words(&self) -> Vec<&str> {
        match self {
            Tree::Word(word) => vec![word],
            Tree::Constant(_) => Vec::new(),
            Tree::Negative(inner) | Tree::Factorial(inner) => inner.words(),
            Tree::Binary(_, left, right) => [left.words(), right.words()].concat(),
        }
    }
}

/// Each side with what comes before it: a comparison, or a joint that starts a new equation.
type System = Vec<(&'static str, Tree)>;

fn brute_force(system: &System, options: &Options) -> Vec<Vec<Value>> {
    let words: Vec<&str> = system.iter().flat_map(|(_, side)| side.words()).collect();
    let unknowns: Vec<char> = words.concat().chars().filter(|c| c.is_alphabetic()).unique().collect();
    let holds = |values: &Vec<Value>| {
        let digit = |c: char| unknowns.iter().position(|&u| u == c).map_or(c as Value - 48, |at| values[at]);
        let starts_well = |word: &&str| {
            let first = word.chars().next().unwrap();
            let may_be_zero =
                if word.chars().count() == 1 { !options.no_single_zero } else { options.leading_zero };
            may_be_zero || first.is_ascii_digit() || digit(first) != 0
        };
        let compares = |pair: &[(&str, Tree)]| {
            let sides = || pair[0].1.value(&digit, options.base).zip(pair[1].1.value(&digit, options.base));
            matches!(pair[1].0, "&&" | ";" | ",")
                || sides().is_some_and(|(a, b)| match pair[1].0 {
                    "=" | "==" => a == b,
                    "!=" => a != b,
                    "<" => a < b,
                    "<=" => a <= b,
                    ">" => a > b,
                    _ => a >= b,
                })
        };
        unknowns.iter().filter(|c| c.is_ascii()).map(|&c| digit(c)).all_unique()
            && words.iter().all(starts_well)
            && system.windows(2).all(compares)
    };
    unknowns.iter().map(|_| 0..Value::from(options.base)).multi_cartesian_product().filter(holds).collect()
}

/// Compares everything with brute force, and says whether the puzzle has a solution.
fn agrees(system: &System, options: &Options) -> bool {
    let text =
        system.iter().map(|(sign, side)| format!("{sign} {}", side.text(0))).join(" ").replace(BLANKS, "?");
    let (puzzle, expected) = (read_with(&text, options), brute_force(system, options));
    let mut plain = puzzle.model().search().all().0;
    plain.sort();
    assert_eq!(plain, expected, "the plain model of {text} with {options:?}");
    assert_eq!(solutions(&puzzle), expected, "the fast model of {text} with {options:?}");
    let again = Cryptarithm::from_text(&puzzle.to_string(), options).unwrap();
    assert_eq!(format!("{again:?}"), format!("{puzzle:?}"), "{text} does not read back");
    for solution in expected.iter().take(2).chain(expected.last()) {
        let answer = puzzle.text(solution);
        assert_eq!(check(&puzzle, &answer), Ok(Answer::Values(solution.clone())), "{answer} for {text}");
    }
    !expected.is_empty()
}

fn random_options(rng: &mut Rng, base: u32) -> Options {
    let mut options = in_base(base);
    (options.leading_zero, options.no_single_zero) = (rng.u8(..4) == 0, rng.u8(..4) == 0);
    options
}

#[test]
fn random_systems_have_the_solutions_of_brute_force() {
    let solvable = (0..1500).filter(|&seed| {
        let mut rng = Rng::with_seed(seed);
        let base =
            if seed % 20 == 0 { rng.u32(34..=40) } else { rng.choice([2, 3, 4, 5, 7, 10, 10, 16]).unwrap() };
        let options = random_options(&mut rng, base);
        let blanks = BLANKS[..if base > 16 {
            0
        } else if base > 5 {
            1
        } else {
            2
        }]
            .to_vec();
        let mut maker = Maker { rng: rng.fork(), base, blanks };
        let mut system = System::new();
        for equation in 0..rng.choice([1, 1, 1, 2]).unwrap() {
            system.push((
                if equation == 0 { "" } else { rng.choice(["&&", ";", ","]).unwrap() },
                maker.tree(3),
            ));
            for _ in 0..rng.choice([1, 1, 1, 2]).unwrap() {
                system.push((
                    rng.choice(["=", "=", "=", "==", "!=", "<", "<=", ">", ">="]).unwrap(),
                    maker.tree(1),
                ));
            }
        }
        agrees(&system, &options)
    });
    assert!(solvable.count() > 300);
}

#[test]
fn values_that_straddle_machine_words_are_exact() {
    let solvable = (0..400).filter(|&seed| {
        let mut rng = Rng::with_seed(seed);
        let (base, bits) = (rng.choice([2, 3, 8, 10, 16]).unwrap(), rng.choice([63, 64, 127, 128]).unwrap());
        let options = random_options(&mut rng, base);
        let sign = rng.choice(["+", "-", "*"]).unwrap();
        let length = (f64::from(bits) / f64::from(base).log2()) as usize / if sign == "*" { 2 } else { 1 };
        let mut maker = Maker { rng: rng.fork(), base, blanks: Vec::new() };
        let [left, right] = [(); 2].map(|()| maker.word(length + rng.usize(..2)).into());
        let work = Tree::Binary(sign, left, right);
        // The value under one assignment, or what that value would wrap to.
        let digit = |c: char| c.to_digit(10).map_or((c as Value - 96) % Value::from(base), Value::from);
        let wrap = if rng.u8(..3) == 0 { BigInt::one() << bits } else { BigInt::ZERO };
        let value = work.value(&digit, base).unwrap().to_integer() - wrap;
        let constant = Tree::Constant(value.abs());
        let result = if value.is_negative() { Tree::Negative(constant.into()) } else { constant };
        agrees(&vec![("", work), (rng.choice(["=", "=", "<", ">="]).unwrap(), result)], &options)
    });
    assert!(solvable.count() > 100);
}
