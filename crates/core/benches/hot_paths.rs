//! The core's hot paths: building a model, each propagator, and the search loop.

use criterion::Criterion;
use deduce_core::{AllDifferent, Control, Count, DistinctEquation, Expr, Model, Relation, Var};

/// `left` is joined by `join`, and equals `right`. Each letter is a digit that is not 0 at the start.
fn letters(left: &[&str], right: &str, join: fn(Expr, Expr) -> Expr) -> (Model, Vec<Var>, Relation) {
    let (mut model, mut names) = (Model::new(), Vec::new());
    let mut word = |word: &str| {
        let digit = |letter: char| {
            Var::nth(names.iter().position(|&name| name == letter).unwrap_or_else(|| {
                names.push(letter);
                let is_first = left.iter().chain([&right]).any(|word| word.starts_with(letter));
                model.unknown("", is_first.into()..=9).index()
            }))
        };
        Expr::number(word.chars().map(digit), 10)
    };
    let relation =
        left.iter().map(|text| word(text)).reduce(join).expect("there are words").equals(word(right));
    let vars = model.vars().collect();
    (model, vars, relation)
}

fn joined((mut model, vars, relation): (Model, Vec<Var>, Relation)) -> Model {
    let both = DistinctEquation::new(&model, &vars, &relation).expect("the equation fits");
    model.branch(both.order());
    model.post("", both);
    model
}

fn apart((mut model, vars, relation): (Model, Vec<Var>, Relation)) -> Model {
    model.post("", AllDifferent::new(vars));
    model.post("", relation);
    model
}

/// Eight different digits, three of them in given places.
fn arrangements() -> Model {
    let mut model = Model::new();
    let places: Vec<Var> = (0..8).map(|_| model.unknown("", 0..=7)).collect();
    model.post("", AllDifferent::new(places.clone()));
    model.post("", Count::exactly(places.into_iter().zip(0..), 3));
    model
}

fn main() {
    let sum = || letters(&["VEILS", "ACRES", "NOR", "ICE", "SARIS", "ELL", "COON"], "CRANIA", |a, b| a + b);
    let short_sum = || letters(&["SEND", "MORE"], "MONEY", |a, b| a + b);
    let product = || letters(&["FAN", "NULL"], "TRUANTS", |a, b| a * b);
    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("build a sum", |bench| bench.iter(|| joined(short_sum())));
    for (name, model) in [
        ("a sum, joined", joined(sum())),
        ("a sum, apart", apart(sum())),
        ("a product, joined", joined(product())),
        ("a product, apart", apart(product())),
        ("all-different and counting", arrangements()),
    ] {
        criterion.bench_function(&format!("count {name}"), |bench| bench.iter(|| model.search().count()));
    }
    let model = apart(short_sum());
    criterion.bench_function("explain a sum", |bench| bench.iter(|| model.explain(&Control::default())));
    criterion.final_summary();
}
