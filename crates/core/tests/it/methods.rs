//! The textbook methods.

use deduce_core::{Control, DistinctEquation, End, Model};

use crate::models;

const CLASSICS: [&str; 6] = [
    "SEND+MORE=MONEY",
    "DONALD+GERALD=ROBERT",
    "FORTY+TEN+TEN=SIXTY",
    "CROSS+ROADS=DANGER",
    "TO+GO=OUT",
    "BASE+BALL=GAMES",
];

#[test]
fn exhaustive_tests_every_arrangement() {
    let (mut joined, vars, sum) = models::letters_and_sum("TO+GO=OUT");
    joined.post("the sum", DistinctEquation::new(&joined, &vars, &sum).unwrap());
    for model in [models::sum("TO+GO=OUT"), joined] {
        let outcome = model.exhaustive().search().count();
        assert!(outcome.is_exactly(1));
        assert_eq!(outcome.stats.failures, 10 * 9 * 8 * 7 - 1);
        assert!(model.forward_checking().search().count().stats.branches < outcome.stats.branches / 5);
    }
    let mut free = Model::new();
    free.unknown("x", 1..=7);
    assert_eq!(free.exhaustive().search().count().stats.branches, 7);
}

#[test]
fn evolution_solves_the_classic_sums() {
    for text in CLASSICS {
        let model = models::sum(text);
        let expected = model.search().first().0;
        for seed in 0..10 {
            let (solution, outcome) = model.evolve().seed(seed).run();
            assert_eq!((&solution, outcome.end), (&expected, End::Enough), "{text}, seed {seed}");
        }
    }
}

#[test]
fn evolution_solves_other_puzzles() {
    let guesses: [&[i64]; 4] = [&[0, 0, 1, 1], &[2, 2, 3, 3], &[4, 4, 5, 5], &[0, 3, 5, 0]];
    let sparse = format!("{}{}", &models::SUDOKU[..27], ".".repeat(54));
    for model in [
        models::mastermind(6, &[0, 0, 3, 5], &guesses),
        models::sudoku(2, "1.....2..3.....4"),
        models::sudoku(3, &sparse),
        models::sudoku(3, models::SUDOKU),
        Model::new(),
    ] {
        let (solution, _) = model.evolve().run();
        let solution = solution.expect("a solution");
        assert!(model.broken_rule(&solution).is_none());
        assert!(model.vars().all(|var| model.range(var).contains(&solution[var])));
    }
}

#[test]
fn evolution_repeats_under_a_seed_and_never_claims_a_proof() {
    let model = models::sum("AB+CD=EF");
    let run = |seed| model.evolve().seed(seed).run().0;
    assert_eq!(run(5), run(5));
    assert!((0..5).any(|seed| run(seed) != run(5)));

    let unsolvable = models::sum("AB+AB=AB");
    let (solution, outcome) = unsolvable.evolve().generations(50).run();
    assert_eq!((solution, outcome.end, outcome.stats.generations), (None, End::Stopped, 50));
    let control = Control::default();
    control.cancel();
    assert_eq!(model.evolve().control(&control).run().1.end, End::Stopped);
}
