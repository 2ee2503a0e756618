//! A clue, by its plain definition.

use deduce_core::{Constraint, Expr, Form, Value, Var};
use itertools::Itertools;

use crate::game::{Clue, Code, Score};

/// The guess gets its score against the secret in `places`.
pub(super) struct Scored {
    pub(super) places: Vec<Var>,
    pub(super) clue: Clue,
}

impl Scored {
    fn actual(&self, values: &[Value]) -> Score {
        self.clue.score_against(&self.places.iter().map(|&place| values[place] as u8).collect::<Code>())
    }
}

impl Constraint for Scored {
    fn vars(&self) -> Vec<Var> {
        self.places.clone()
    }

    fn holds(&self, values: &[Value]) -> bool {
        self.actual(values) == self.clue.score
    }

    fn decompose(&self) -> Option<Vec<Form>> {
        let Clue { guess, score } = &self.clue;
        let exact: Expr =
            self.places.iter().zip(guess).map(|(&place, &symbol)| Expr::is(place, symbol.into())).sum();
        let shared = |&symbol: &u8| {
            let occurs: Expr = self.places.iter().map(|&place| Expr::is(place, symbol.into())).sum();
            occurs.min(Value::from(self.clue.times(symbol)))
        };
        let total = score
            .total()
            .map(|total| guess.iter().unique().map(shared).sum::<Expr>().equals(Value::from(total)));
        Some([exact.equals(Value::from(score.exact))].into_iter().chain(total).map(Form::from).collect())
    }

    fn violation(&self, values: &[Value]) -> f64 {
        let (actual, wanted) = (self.actual(values), self.clue.score);
        f64::from(actual.exact.abs_diff(wanted.exact))
            + f64::from(actual.total().unwrap_or(0).abs_diff(wanted.total().unwrap_or(0)))
    }
}
