//! From tokens to equations.
//!
//! ```text
//! system   = equation (joint equation)*
//! equation = sum (comparison sum)+
//! sum      = product (("+" | "-") product)*
//! product  = signed (("*" | "/" | "//" | "%") signed)*
//! signed   = "-" signed | power
//! power    = atom "!"* ("^" signed | superscript)?
//! atom     = word | constant | "(" sum ")"
//! ```

use deduce_core::{BigInt, Comparison, Digit};
use deduce_plugin::Diagnostic;

use super::draft::Draft;
use super::glyph::superscript;
use super::lexer::{Kind, Token, span};
use super::{limits, mistakes};
use crate::syntax::{Equation, Mark, Operator, Sign, Term};

/// Without powers and factorials, an equation of this many bytes cannot reach the size limit.
const SURELY_SMALL: usize = 10_000;

/// Adds the equations in `tokens` to the draft.
pub(super) fn system(draft: &mut Draft, tokens: &[Token]) -> Result<(), Diagnostic> {
    let first = draft.puzzle.equations.len();
    let mut parser = Parser { draft, tokens, at: 0, nesting: 0, height: 0 };
    parser.equation()?;
    while let Some(joint) = parser.take(Kind::Joint) {
        let sign = joint.text.chars().find(|c| matches!(c, ',' | ';')).unwrap_or('&');
        parser.draft.puzzle.line.push(Mark::Joint(sign));
        parser.equation()?;
    }
    match &mut draft.puzzle.equations[first..] {
        [lone] if first == 0 => lone.label = name(lone).into(),
        several => {
            (1..).zip(several).for_each(|(n, equation)| equation.label = format!("equation {n}").into())
        }
    }
    Ok(())
}

/// Reads `tokens` as one number, with no comparison.
pub(super) fn expression(draft: &mut Draft, tokens: &[Token]) -> Result<Term, Diagnostic> {
    let mut parser = Parser { draft, tokens, at: 0, nesting: 0, height: 0 };
    let term = parser.sum()?;
    if parser.at < tokens.len() { Err(parser.unexpected()) } else { Ok(term) }
}

/// What to call an equation that stands alone.
pub(super) fn name(equation: &Equation) -> &'static str {
    let is_word = |term: &Term| matches!(term, Term::Word(_));
    match equation.work_and_result() {
        Some((Term::Sum(terms), _)) if terms.iter().all(|(_, term)| is_word(term)) => {
            match terms.iter().filter(|(sign, _)| *sign == Sign::Minus).count() {
                0 => "the sum",
                taken if taken + 1 == terms.len() && terms[0].0 == Sign::Plus => "the difference",
                _ => "the equation",
            }
        }
        Some((Term::Product(factors), _)) if factors.iter().all(is_word) => "the product",
        _ => "the equation",
    }
}

struct Parser<'p, 'a> {
    draft: &'p mut Draft<'a>,
    tokens: &'p [Token<'p>],
    at: usize,
    /// How many brackets, signs and exponents are open.
    nesting: usize,
    /// How deep the term that was just read is. Sums and products are flat, and add nothing.
    height: usize,
}

impl<'p> Parser<'p, '_> {
    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> Option<Token<'p>> {
        let token = self.tokens.get(self.at).filter(|token| token.kind == kind)?;
        self.at += 1;
        Some(*token)
    }

    /// Steps over a sign, and writes it in its plain spelling.
    fn pass(&mut self, spelling: &str) {
        self.at += 1;
        self.draft.write(spelling);
    }

    fn unexpected(&self) -> Diagnostic {
        mistakes::unexpected(self.draft.input, self.tokens, self.at)
    }

    fn check_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        limits::DEPTH.check(depth, || self.draft.input.span_of(self.tokens[self.at - 1].text))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Term, Diagnostic>) -> Result<Term, Diagnostic> {
        self.nesting += 1;
        self.check_depth(self.nesting)?;
        let term = read(self);
        self.nesting -= 1;
        term
    }

    /// Accounts for an operator over the last term and another of height `other`.
    fn grow(&mut self, other: usize) -> Result<(), Diagnostic> {
        self.height = self.height.max(other) + 1;
        self.check_depth(self.height)
    }

    fn equation(&mut self) -> Result<(), Diagnostic> {
        let (start, first) = (self.at, self.draft.puzzle.equations.len());
        let mut left = self.sum()?;
        while let Some(Kind::Compare(comparison)) = self.peek() {
            self.pass(match comparison {
                Comparison::Equal => " = ",
                Comparison::NotEqual => " != ",
                Comparison::Less => " < ",
                Comparison::AtMost => " <= ",
                Comparison::Greater => " > ",
                Comparison::AtLeast => " >= ",
            });
            let right = self.sum()?;
            let goes_on = self.peek().is_some_and(Kind::is_comparison);
            let next = if goes_on { right.clone() } else { Term::Word(Vec::new()) };
            let left = std::mem::replace(&mut left, next);
            self.draft.puzzle.equations.push(Equation { label: "".into(), left, comparison, right });
        }
        if self.peek().is_some_and(|kind| kind != Kind::Joint) {
            return Err(self.unexpected());
        }
        let (input, written) = (self.draft.input, &self.tokens[start..self.at]);
        mistakes::check_equation(input, written, &self.tokens[self.at..])?;
        let span = span(input, written);
        let grows = |token: &Token| matches!(token.kind, Kind::Power | Kind::Superscript | Kind::Factorial);
        if span.len() > SURELY_SMALL || written.iter().any(grows) {
            let read = first..self.draft.puzzle.equations.len();
            self.draft.large.extend(read.map(|index| (index, span.clone())));
        }
        Ok(())
    }

    fn sum(&mut self) -> Result<Term, Diagnostic> {
        let is_negative = self.peek() == Some(Kind::Minus);
        let first = self.product()?;
        if !matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            return Ok(first);
        }
        let (mut terms, mut height) = (Vec::with_capacity(4), self.height);
        match first {
            Term::Sum(negated) if is_negative => terms.extend(negated),
            first => terms.push((Sign::Plus, first)),
        }
        loop {
            let (sign, spelling) = match self.peek() {
                Some(Kind::Plus) => (Sign::Plus, " + "),
                Some(Kind::Minus) => (Sign::Minus, " - "),
                _ => break,
            };
            self.pass(spelling);
            terms.push((sign, self.product()?));
            height = height.max(self.height);
        }
        self.height = height;
        Ok(Term::Sum(terms))
    }

    fn product(&mut self) -> Result<Term, Diagnostic> {
        let mut left = self.signed()?;
        loop {
            let (operator, spelling) = match self.peek() {
                Some(Kind::Times) => (None, " * "),
                Some(Kind::Divide) => (Some(Operator::Divide), " / "),
                Some(Kind::FloorDivide) => (Some(Operator::FloorDivide), " // "),
                Some(Kind::Remainder) => (Some(Operator::Remainder), " % "),
                _ => return Ok(left),
            };
            self.pass(spelling);
            let height = self.height;
            let right = self.signed()?;
            self.height = self.height.max(height);
            left = match (operator, left) {
                (Some(operator), left) => {
                    self.grow(0)?;
                    Term::Binary(operator, Box::new((left, right)))
                }
                (None, Term::Product(mut factors)) => {
                    factors.push(right);
                    Term::Product(factors)
                }
                (None, left) => Term::Product(vec![left, right]),
            };
        }
    }

    fn signed(&mut self) -> Result<Term, Diagnostic> {
        if self.peek() != Some(Kind::Minus) {
            return self.power();
        }
        self.pass("-");
        Ok(Term::Sum(vec![(Sign::Minus, self.nested(Self::signed)?)]))
    }

    fn power(&mut self) -> Result<Term, Diagnostic> {
        let mut base = self.atom()?;
        while self.peek() == Some(Kind::Factorial) {
            self.pass("!");
            self.grow(0)?;
            base = Term::Factorial(Box::new(base));
        }
        let height = self.height;
        let exponent = if self.peek() == Some(Kind::Power) {
            self.pass("^");
            self.nested(Self::signed)?
        } else if let Some(raised) = self.take(Kind::Superscript) {
            self.draft.write("^");
            self.raised(raised.text)?
        } else {
            return Ok(base);
        };
        self.grow(height)?;
        Ok(Term::Binary(Operator::Power, Box::new((base, exponent))))
    }

    /// Raised digits are decimal in every base: `A²` is a square in base 2 as well.
    fn raised(&mut self, text: &str) -> Result<Term, Diagnostic> {
        let digits: Vec<u8> = text.chars().filter_map(superscript).collect();
        let base = self.draft.puzzle.options.base;
        if base != 10 && !matches!(digits[..], [digit] if u32::from(digit) < base) {
            return self.constant(&digits.iter().map(|digit| char::from(b'0' + digit)).collect::<String>());
        }
        let word: Vec<Digit> = digits.into_iter().map(Digit::Given).collect();
        self.draft.write_word(&word);
        Ok(Term::Word(word))
    }

    fn constant(&mut self, digits: &str) -> Result<Term, Diagnostic> {
        self.draft.write(&format!("'{digits}'"));
        digits.parse::<BigInt>().map(Term::Constant).map_err(|_| self.unexpected())
    }

    fn atom(&mut self) -> Result<Term, Diagnostic> {
        self.height = 0;
        if let Some(token) = self.take(Kind::Word) {
            let word = self.draft.word(token.text)?;
            self.draft.write_word(&word);
            Ok(Term::Word(word))
        } else if let Some(token) = self.take(Kind::Constant) {
            self.constant(token.text.trim_matches('\''))
        } else if let Some(open) = self.take(Kind::Open) {
            self.draft.write(open.text);
            let term = self.nested(Self::sum)?;
            self.close(open).map(|()| term)
        } else {
            Err(self.unexpected())
        }
    }

    fn close(&mut self, open: Token) -> Result<(), Diagnostic> {
        let close = match open.text {
            "[" => "]",
            "{" => "}",
            _ => ")",
        };
        match self.tokens.get(self.at) {
            Some(token) if token.text == close => {
                self.pass(close);
                Ok(())
            }
            Some(token) if !matches!(token.kind, Kind::Close | Kind::Joint | Kind::Compare(_)) => {
                Err(self.unexpected())
            }
            _ => Err(Diagnostic::new(format!("this `{}` has no matching `{close}`", open.text))
                .at(self.draft.input.span_of(open.text))
                .with_help(format!("add `{close}` where the bracket ends, on the same side of the `=`"))),
        }
    }
}
