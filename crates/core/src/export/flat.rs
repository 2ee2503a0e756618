//! A model in the few kinds of constraint that a format has.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::{ExportError, Format, Reason};
use crate::expr::Node;
use crate::{Comparison, Domains, Expr, Form, Model, Relation, Rule, Value, Var, words};

/// The largest integer that Gecode has.
pub(super) const MINIZINC_LIMIT: Value = (1 << 31) - 2;
/// The largest variable in LP, where a solver's tolerance is about a millionth.
const LP_LIMIT: Value = 100_000;
/// The most 0/1 variables that stand for the values of one variable.
pub(super) const MOST_INDICATORS: u64 = 1000;
/// An added number up to this size is one variable, and a larger one is digits. The sizes are tried
/// in turn: wide variables are easier to read, but their products may not fit.
const WIDEST: [Value; 3] = [1_000_000_000, 9999, 0];

pub(super) struct Variable {
    pub(super) name: String,
    pub(super) low: Value,
    pub(super) high: Value,
    pub(super) is_unknown: bool,
    /// Its values, if a table leaves it only a few of its range.
    pub(super) choices: Option<Vec<Value>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Atom {
    Var(Var),
    /// 1 if the variable has the value, which is in its range, and 0 if not.
    Is(Var, Value),
}

/// A weight times some atoms: none for a constant, and in LP at most one.
pub(super) type Term = (Vec<Atom>, i64);

pub(super) enum Part {
    /// The label of the parts that follow.
    Heading(String),
    Note(String),
    /// The terms add up to 0 (`Equal`), or to `AtLeast` 0. This is all that LP has.
    Row(Vec<Term>, Comparison),
    /// A relation in integers that fit: sums, products, minima and constant powers.
    Relation(Relation),
    AllDifferent(Vec<Var>),
    Table(Vec<Var>, Vec<Vec<Value>>),
}

/// The model's variables keep their indices. Each added one is determined by them.
pub(super) struct Flat {
    pub(super) format: Format,
    pub(super) vars: Vec<Variable>,
    pub(super) parts: Vec<Part>,
    /// The base of the relation at hand.
    pub(super) radix: i64,
    /// The model's ranges, less what its rules on one variable take away.
    pub(super) domains: Domains,
    /// Each minimum that has been given a variable, and that variable.
    pub(super) minima: Vec<(Node, Expr)>,
    widest: Value,
}

impl Flat {
    pub(super) fn new(model: &Model, format: Format) -> Result<Flat, ExportError> {
        let refuse = |subject: &str, reason| ExportError { format, subject: words::excerpt(subject), reason };
        let mut domains = Domains::new(model);
        for rule in model.essential_rules().filter(|rule| rule.vars.len() == 1 && model.too_large.is_none()) {
            // A rule that leaves no value is written like any other, and the solver will say so.
            let _ = domains.forward_check(rule.constraint(), &rule.vars);
        }
        let (vars, parts, minima) = Default::default();
        let mut flat = Flat { format, vars, parts, radix: 10, domains, minima, widest: 0 };
        for var in model.vars() {
            let (low, high) = model.range(var).into_inner();
            let name = model.name(var);
            flat.variable(name, low.into(), high.max(low).into()).map_err(|reason| refuse(name, reason))?;
            flat.vars[var].is_unknown = model.is_unknown(var);
        }
        if model.has_empty_range() {
            flat.parts.push(Part::Heading("a variable has no value".into()));
            flat.contradict();
        }
        let mut last_label = None;
        for rule in model.essential_rules() {
            if last_label.replace(rule.label()) != Some(rule.label()) {
                flat.parts.push(Part::Heading(rule.label().into()));
            }
            flat.rule(rule, model).map_err(|reason| refuse(rule.label(), reason))?;
        }
        Ok(flat)
    }

    fn rule(&mut self, rule: &Rule, model: &Model) -> Result<(), Reason> {
        let Some(forms) = rule.constraint.decompose() else { return self.tabulate_rule(rule) };
        forms.into_iter().try_for_each(|form| match form {
            Form::AllDifferent(vars) => self.all_different(vars),
            Form::Relation(relation) => {
                relation.check_size(model).map_err(|_| Reason::TooLarge)?;
                self.relation(&relation)
            }
        })
    }

    fn relation(&mut self, relation: &Relation) -> Result<(), Reason> {
        let radix = relation.left().radix().or(relation.right().radix());
        self.radix = radix.filter(|&radix| radix <= 64).unwrap_or(10).into();
        let (vars, parts, minima) = (self.vars.len(), self.parts.len(), self.minima.len());
        let limit = self.limit();
        for widest in WIDEST.into_iter().filter(|&widest| widest <= limit) {
            self.widest = widest;
            match self.clear_fractions(relation) {
                Err(Reason::TooLarge) => {}
                settled => return settled,
            }
            self.vars.truncate(vars);
            self.parts.truncate(parts);
            self.minima.truncate(minima);
        }
        Err(Reason::TooLarge)
    }

    fn all_different(&mut self, vars: Vec<Var>) -> Result<(), Reason> {
        if vars.len() < 2 {
            return Ok(());
        }
        if self.format == Format::MiniZinc {
            self.parts.push(Part::AllDifferent(vars));
            return Ok(());
        }
        let mut takers = BTreeMap::<Value, Vec<Term>>::new();
        for var in vars {
            for value in self.indicated_values(var)? {
                takers.entry(value).or_default().push((vec![Atom::Is(var, value)], -1));
            }
        }
        for terms in takers.into_values().filter(|terms| terms.len() > 1) {
            self.parts.push(Part::Row([terms, vec![(Vec::new(), 1)]].concat(), Comparison::AtLeast));
        }
        Ok(())
    }

    /// The values of `var`, if they are few enough to have a 0/1 variable each.
    pub(super) fn indicated_values(&self, var: Var) -> Result<std::ops::RangeInclusive<Value>, Reason> {
        let Variable { low, high, .. } = self.vars[var];
        (high.abs_diff(low) < MOST_INDICATORS).then_some(low..=high).ok_or(Reason::ManyValues)
    }

    /// Adds a row that cannot hold.
    pub(super) fn contradict(&mut self) {
        self.parts.push(Part::Row(vec![(Vec::new(), 1)], Comparison::Equal));
    }

    pub(super) fn note(&mut self, text: impl Into<String>) {
        self.parts.push(Part::Note(text.into()));
    }

    fn limit(&self) -> Value {
        if self.format == Format::Lp { LP_LIMIT } else { MINIZINC_LIMIT }
    }

    pub(super) fn variable(&mut self, name: &str, low: BigInt, high: BigInt) -> Result<Var, Reason> {
        let limit = self.limit();
        let fit =
            |end: BigInt| end.to_i64().filter(|end| (-limit..=limit).contains(end)).ok_or(Reason::TooLarge);
        let (low, high) = (fit(low)?, fit(high)?);
        self.vars.push(Variable { name: name.into(), low, high, is_unknown: false, choices: None });
        Ok(Var::nth(self.vars.len() - 1))
    }

    /// Variables that can spell each number in `low..=high` in one way, and perhaps some beyond: one
    /// variable if the numbers are small, and otherwise digits, of which the first has the sign.
    pub(super) fn digits(
        &mut self,
        name: &str,
        mut low: BigInt,
        mut high: BigInt,
    ) -> Result<Vec<Var>, Reason> {
        let (radix, mut places) = (BigInt::from(self.radix), 0);
        if low.abs().max(high.abs()) > self.widest.into() {
            while low.abs().max(high.abs()) >= radix {
                (low, high, places) = (low.div_floor(&radix), high.div_floor(&radix), places + 1);
            }
        }
        let mut digits = vec![self.variable(name, low, high)?];
        for _ in 0..places {
            digits.push(self.variable(name, BigInt::ZERO, &radix - 1)?);
        }
        Ok(digits)
    }

    /// The number that [`digits`](Self::digits) spell.
    pub(super) fn spelled(&self, digits: &[Var]) -> Expr {
        match digits {
            [var] => (*var).into(),
            _ => Expr::number(digits.iter().copied(), self.radix as u32),
        }
    }

    /// A new number of any size. The caller must tie it to one value.
    pub(super) fn number(&mut self, name: &str, low: BigInt, high: BigInt) -> Result<Expr, Reason> {
        self.digits(name, low, high).map(|digits| self.spelled(&digits))
    }
}
