//! Models that several topics share.

use deduce_core::{AllDifferent, Expr, Model, Relation, Var};
use itertools::Itertools;

/// The letters of a decimal sum such as `TO+GO=OUT`, and its equation. Leading zeros are ruled out.
pub(crate) fn letters_and_sum(text: &str) -> (Model, Vec<Var>, Relation) {
    let mut model = Model::new();
    let letters: Vec<char> = text.chars().filter(char::is_ascii_alphabetic).unique().collect();
    let vars: Vec<Var> = letters.iter().map(|letter| model.unknown(letter.to_string(), 0..=9)).collect();
    let var = |letter: char| vars[letters.iter().position(|&other| other == letter).unwrap()];
    for first in text.split(['+', '=']).flat_map(|word| word.chars().next()).unique() {
        model.post(format!("{first} is not 0"), var(first).differs_from(0));
    }
    let side = |side: &str| side.split('+').map(|word| Expr::number(word.chars().map(var), 10)).sum::<Expr>();
    let (left, right) = text.split_once('=').unwrap();
    let sum = side(left).equals(side(right));
    (model, vars, sum)
}

/// A decimal sum, from the general constraints.
pub(crate) fn sum(text: &str) -> Model {
    let (mut model, vars, sum) = letters_and_sum(text);
    model.post("letters differ", AllDifferent::new(vars));
    model.post("the sum", sum);
    model
}

/// A sudoku whose boxes have the side `size`. `cells` has a digit or a dot for each cell.
pub(crate) fn sudoku(size: usize, cells: &str) -> Model {
    let (mut model, side) = (Model::new(), size * size);
    for (at, cell) in cells.chars().enumerate() {
        let range = cell.to_digit(10).map_or(1..=side as i64, |given| given.into()..=given.into());
        model.unknown(format!("r{}c{}", at / side + 1, at % side + 1), range);
    }
    for unit in 0..side {
        let corner = unit / size * size * side + unit % size * size;
        let of = |cell: &dyn Fn(usize) -> usize| AllDifferent::new((0..side).map(cell).map(Var::nth));
        model.post(format!("row {unit}"), of(&|at| unit * side + at));
        model.post(format!("column {unit}"), of(&|at| at * side + unit));
        model.post(format!("box {unit}"), of(&|at| corner + at / size * side + at % size));
    }
    model
}

pub(crate) const SUDOKU: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

/// Mastermind with repeats, where each guess is scored against `secret`.
pub(crate) fn mastermind(symbols: i64, secret: &[i64], guesses: &[&[i64]]) -> Model {
    let mut model = Model::new();
    let places: Vec<Var> =
        (1..=secret.len()).map(|at| model.unknown(format!("place {at}"), 0..=symbols - 1)).collect();
    for (guess, clue) in guesses.iter().zip(1..) {
        let exact: Expr = places.iter().zip(*guess).map(|(&place, &symbol)| Expr::is(place, symbol)).sum();
        let shared = |(symbol, times): (&i64, usize)| {
            places.iter().map(|&place| Expr::is(place, *symbol)).sum::<Expr>().min(times as i64)
        };
        let total: Expr = guess.iter().counts().into_iter().sorted().map(shared).sum();
        for score in [exact, total] {
            let value = score.evaluate(secret).unwrap().to_integer();
            model.post(format!("clue {clue}"), score.equals(value));
        }
    }
    model
}
