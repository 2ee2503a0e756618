//! The plain model of a cryptarithm, and the fast one.

use deduce_core::{AllDifferent, DistinctEquation, Model, Relation, Value, Var};

use crate::{Cryptarithm, teaching};

pub(crate) const LETTERS_DIFFER: &str = "letters differ";
pub(crate) const NO_LEADING_ZERO: &str = "no leading zero";
pub(crate) const NO_SINGLE_ZERO: &str = "no single zero";

impl Cryptarithm {
    pub(crate) fn letters(&self) -> impl Iterator<Item = Var> + Clone {
        (0..self.unknowns.len()).map(Var::nth).filter(|&var| self.unknowns[var].is_letter)
    }

    pub(crate) fn top_digit(&self) -> Value {
        Value::from(self.options.base) - 1
    }

    /// The lowest digit that each unknown may be.
    pub(crate) fn lowest_digits(&self) -> Vec<Value> {
        let mut lowest = vec![0; self.unknowns.len()];
        self.nonzero.iter().filter_map(|word| word[0].var()).for_each(|first| lowest[first] = 1);
        lowest
    }

    /// A model with the unknowns and no rules.
    pub(crate) fn digits(&self) -> Model {
        let mut model = Model::new();
        for unknown in &self.unknowns {
            model.unknown(unknown.name.clone(), 0..=self.top_digit());
        }
        model
    }

    /// A model with the rules that every cryptarithm has, and none of its equations.
    pub(crate) fn without_equations(&self) -> Model {
        let mut model = self.digits();
        for word in &self.nonzero {
            if let Some(first) = word[0].var() {
                model.post(
                    if word.len() == 1 { NO_SINGLE_ZERO } else { NO_LEADING_ZERO },
                    first.differs_from(0),
                );
            }
        }
        if self.letters().nth(1).is_some() {
            model.post(LETTERS_DIFFER, AllDifferent::new(self.letters()));
        }
        model
    }
}

pub(crate) fn plain(puzzle: &Cryptarithm) -> Model {
    let mut model = puzzle.without_equations();
    for equation in &puzzle.equations {
        model.post(equation.label.clone(), equation.relation(puzzle.options.base));
    }
    model
}

pub(crate) fn fast(puzzle: &Cryptarithm) -> Model {
    let mut model = Model::new();
    for lowest in puzzle.lowest_digits() {
        model.unknown("", lowest..=puzzle.top_digit());
    }
    let letters: Vec<Var> = puzzle.letters().collect();
    let relations: Vec<_> =
        puzzle.equations.iter().map(|equation| equation.relation(puzzle.options.base)).collect();
    let has_many_letters = letters.len() > 12 && relations.len() == 1;
    let model = with_relations(model, letters, relations);
    // With many letters, the bounds of a sum too long to join find a clash far later than its columns do.
    let is_joined = model.rules().len() == 1;
    (has_many_letters && !is_joined).then(|| teaching::by_columns(puzzle).ok()).flatten().unwrap_or(model)
}

/// Adds the rules to a fast model's variables: the letters differ, and the relations hold.
pub(crate) fn with_relations(mut model: Model, letters: Vec<Var>, relations: Vec<Relation>) -> Model {
    if let [relation] = &relations[..]
        && let Some(both) = DistinctEquation::new(&model, &letters, relation)
    {
        model.branch(both.order());
        model.post("", both);
        return model;
    }
    model.post("", AllDifferent::new(letters));
    for relation in relations {
        model.post("", relation);
    }
    model
}
