//! Splits a relation with large numbers into columns with carries, as on paper.
//!
//! The relation becomes a comparison of one sum with 0. Each column of that sum, with the carry
//! into it, is a digit plus the radix times the carry out, which fixes both. Then the sum is 0 if all
//! digits and the top are 0, and it has the sign of the top otherwise.

use super::flat::{Atom, Flat, MINIZINC_LIMIT, Part, Term};
use super::{Format, Reason};
use crate::{Comparison, Expr, Relation, Value};

/// A sum whose weights are no larger than this is left in one piece.
const SMALL: u64 = 64;

impl Flat {
    /// Adds a relation whose fractions have been cleared.
    pub(super) fn post(&mut self, relation: Relation) -> Result<(), Reason> {
        let size = self.magnitude(relation.left()) + self.magnitude(relation.right());
        if self.format == Format::MiniZinc && size < MINIZINC_LIMIT as f64 {
            self.parts.push(Part::Relation(relation));
            return Ok(());
        }
        let (left, right) = (Expr(relation.left().clone()), Expr(relation.right().clone()));
        let (sum, test) = match relation.comparison() {
            Comparison::Less => (right - left - 1, Comparison::AtLeast),
            Comparison::AtMost => (right - left, Comparison::AtLeast),
            Comparison::Greater => (left - right - 1, Comparison::AtLeast),
            other => (left - right, other),
        };
        let columns = self.expand(&sum.0)?.columns(self.radix, SMALL);
        self.add_up(columns, test)
    }

    /// `test` compares the sum of the columns with 0: `Equal`, `NotEqual` or `AtLeast`.
    fn add_up(&mut self, columns: Vec<Vec<Term>>, test: Comparison) -> Result<(), Reason> {
        let (radix, count) = (self.radix, columns.len());
        let (mut columns, mut carry_in, mut digits) = (columns.into_iter(), None, Vec::new());
        if count > 1 {
            self.note(match test {
                Comparison::Equal => "Column by column from the right, with carries.",
                _ => "The difference of the two sides, digit by digit from the right, and then its sign.",
            });
        }
        loop {
            let mut sum = columns.next().unwrap_or_default();
            sum.extend(carry_in);
            let (low, high) = self.range(&sum)?;
            // For `!=` the top must keep to one side of 0. Further columns bring it to -1 or 0.
            if columns.len() == 0 && (test != Comparison::NotEqual || low >= 0 || high <= 0) {
                if test == Comparison::NotEqual {
                    sum.iter_mut().for_each(|term| term.1 *= if low < 0 { -1 } else { 1 });
                    sum.extend(digits.into_iter().chain([(Vec::new(), -1)]));
                }
                let test = if test == Comparison::Equal { test } else { Comparison::AtLeast };
                self.parts.push(Part::Row(sum, test));
                return Ok(());
            }
            let most = high.div_euclid(radix);
            let least = if test == Comparison::Equal {
                most.min(-(-low).div_euclid(radix))
            } else {
                low.div_euclid(radix)
            };
            let carry = Atom::Var(self.variable("carry", least.into(), most.into())?);
            sum.push((vec![carry], -radix));
            if test != Comparison::Equal {
                let digit = Atom::Var(self.variable("digit", 0.into(), (radix - 1).into())?);
                sum.push((vec![digit], -1));
                digits.push((vec![digit], 1));
            }
            self.parts.push(Part::Row(sum, Comparison::Equal));
            carry_in = Some((vec![carry], 1));
        }
    }

    /// The least and the most that `terms` can add up to, if a row has room for that and its carry.
    fn range(&self, terms: &[Term]) -> Result<(Value, Value), Reason> {
        let (mut low, mut high, mut size) = (0, 0, 0);
        let fit = |number: Value| {
            Some(number).filter(|number| number.abs() < MINIZINC_LIMIT / 3).ok_or(Reason::TooLarge)
        };
        for (atoms, weight) in terms {
            let (mut least, mut most, mut reach) = (*weight, *weight, weight.abs());
            for atom in atoms {
                let (from, to) = match *atom {
                    Atom::Var(var) => (self.vars[var].low, self.vars[var].high),
                    Atom::Is(..) => (0, 1),
                };
                reach = fit(reach * from.abs().max(to.abs()).max(1))?;
                let corners = [least * from, least * to, most * from, most * to];
                (least, most) = (
                    corners.into_iter().fold(Value::MAX, Value::min),
                    corners.into_iter().fold(Value::MIN, Value::max),
                );
            }
            (low, high, size) = (low + least, high + most, fit(size + reach)?);
        }
        Ok((low, high))
    }
}
