//! The search, against brute force and against itself.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;

use deduce_core::testing::brute_force;
use deduce_core::{AllDifferent, Control, End, Model, Predicate, Shard, Value, ValueOrder, Var, VarOrder};
use fastrand::Rng;
use itertools::Itertools;

use crate::models;
use crate::random::{self, pick, seeds};

fn random_models(count: u64) -> impl Iterator<Item = (Model, Vec<Vec<Value>>, u64)> {
    seeds(count).map(|seed| {
        let model = random::model(&mut Rng::with_seed(seed));
        let expected = brute_force(&model, u64::MAX).unwrap();
        (model, expected, seed)
    })
}

/// Some 100,000 solutions, which take many slices of time to find.
fn long_search() -> Model {
    let mut model = Model::new();
    let vars = (0..7).map(|at| model.unknown(at.to_string(), 0..=8)).collect_vec();
    model.post("all differ", AllDifferent::new(vars.clone()));
    model.post("no formula", Predicate::new(vars, |v| (v[0] * v[6] + v[3]) % 3 != 0));
    model
}

#[test]
fn all_complete_methods_and_orders_agree() {
    for (model, expected, seed) in random_models(500) {
        let (rng, mut ordered) = (&mut Rng::with_seed(seed), model.clone());
        let vars = pick(rng, &[VarOrder::Input, VarOrder::Reverse, VarOrder::Fewest, VarOrder::Most]);
        ordered.order(Some(vars), Some(pick(rng, &[ValueOrder::Ascending, ValueOrder::Descending])));
        for method in [&model, &model.exhaustive(), &model.forward_checking(), &ordered] {
            random::assert_finds(method, &expected, seed);
        }
        assert_eq!(model.exhaustive().search().all().0, expected, "seed {seed}");
        assert_eq!(model.search().first().0.as_ref(), model.search().all().0.first(), "seed {seed}");
        let evolved = model.evolve().seed(seed).generations(20).run().0;
        assert!(evolved.is_none_or(|solution| expected.contains(&solution)), "seed {seed}");
    }
}

#[test]
fn values_and_combinations_are_those_of_the_solutions() {
    let mut many = 0;
    for (model, expected, seed) in random_models(1000) {
        let values = model.search().values();
        let column = |var: Var| expected.iter().map(|solution| solution[var]).collect::<BTreeSet<_>>();
        assert!(values.is_complete);
        assert_eq!(values.seen, model.vars().map(column).collect_vec(), "seed {seed}");

        let vars = model.vars().step_by(2).collect_vec();
        let measure = |solution: &[Value]| vars.iter().map(|&var| solution[var]).product::<Value>();
        let products = model.search().combinations(&vars, measure);
        assert!(products.is_complete);
        assert_eq!(products.seen, expected.iter().map(|solution| measure(solution)).collect(), "seed {seed}");
        many += usize::from(values.outcome.end == End::Enough);
    }
    assert!(many > 0, "some model must have too many solutions to list");
}

#[test]
fn assumptions_select_solutions() {
    for (model, expected, seed) in random_models(500) {
        let rng = &mut Rng::with_seed(seed);
        let var = Var::nth(rng.usize(..model.vars().len()));
        let value = rng.i64(model.range(var)) + rng.i64(0..2);
        let kept = expected.into_iter().filter(|solution| solution[var] == value).collect_vec();
        let search = model.search().assume([(var, value)]);
        assert!(search.count().is_exactly(kept.len() as u64), "seed {seed}");
        assert_eq!(random::sorted(search.all().0), kept, "seed {seed}");
    }
}

#[test]
fn shards_are_disjoint_and_add_up() {
    for (model, expected, seed) in random_models(300) {
        let (parts, mut together) = (pick(&mut Rng::with_seed(seed), &[2, 3, 7]), Vec::new());
        for part in 1..=parts {
            let search = model.search().shard(Shard::new(part, parts).unwrap());
            let (solutions, values) = (search.all().0, search.values());
            assert!(search.count().is_exactly(solutions.len() as u64), "seed {seed}");
            assert_eq!(values.seen[0], solutions.iter().map(|solution| solution[0]).collect(), "seed {seed}");
            together.extend(solutions);
        }
        assert_eq!(random::sorted(together), expected, "seed {seed}");
    }
}

#[test]
fn the_values_of_a_large_shard_are_its_own() {
    let mut model = Model::new();
    let first = model.unknown("first", 0..=199);
    model.unknown("second", 0..=200);
    let values = model.search().shard(Shard::new(1, 2).unwrap()).values();
    assert_eq!(values.seen[first], (0..200).step_by(2).collect());
}

#[test]
fn values_do_not_walk_a_wide_range() {
    let mut model = Model::new();
    let wide = model.unknown("wide", 0..=1 << 60);
    model.post("small", wide.at_most(3000));
    assert_eq!(model.search().values().seen[wide], (0..=3000).collect());
}

#[test]
fn threads_find_the_same_solutions_in_the_same_order() {
    let model = long_search();
    let (expected, alone) = model.search().all();
    for threads in [2, 3, 8] {
        let control = Control::new(threads);
        let search = model.search().control(&control);
        let (found, outcome) = search.all();
        assert!(found == expected && outcome.is_exactly(expected.len() as u64), "{threads} threads");
        assert_eq!(outcome.stats.branches, alone.stats.branches);
        assert!(search.count().is_exactly(expected.len() as u64));

        let mut first = Vec::new();
        let outcome = search.take(expected.len() / 2, |solution| first.push(solution.to_vec()));
        assert!(first == expected[..expected.len() / 2] && outcome.end == End::Enough);

        let shard = Shard::new(2, 3).unwrap();
        assert!(search.shard(shard).all().0 == model.search().shard(shard).all().0);
    }
}

#[test]
fn a_stopped_search_is_never_complete() {
    let model = long_search();
    for threads in [1, 4] {
        let (control, mut seen) = (Control::new(threads), 0);
        let mut endless = model.clone();
        endless.unknown("more", 0..=1 << 40);
        let outcome = endless.search().control(&control).for_each(|_| {
            seen += 1;
            if seen == 50_000 {
                control.cancel();
            }
            ControlFlow::Continue(())
        });
        assert_eq!((outcome.end, outcome.is_solvable()), (End::Stopped, Some(true)));

        let timed = Control::new(threads).with_timeout(Duration::from_millis(20));
        assert_eq!(endless.exhaustive().search().control(&timed).count().end, End::Stopped);
        assert_eq!(model.search().control(&timed).first().1.is_solvable(), None);
        assert!(!model.search().control(&timed).values().is_complete);
    }
}

#[test]
fn a_budget_gives_the_right_answer_or_none() {
    let sums =
        ["TO+GO=OUT", "AB+CD=EFG"].map(|text| (models::sum(text), models::sum(text).search().all().0, 0));
    for (model, expected, seed) in random_models(100).chain(sums) {
        let shard = Shard::new(1, 2).unwrap();
        let (in_shard, values) = (model.search().shard(shard).count().found, model.search().values().seen);
        for budget in (0..30).chain([100, 1000, 5000]) {
            let search = model.search().budget(budget);
            for outcome in [search.count(), search.all().1] {
                assert!(
                    outcome.end == End::Stopped || outcome.is_exactly(expected.len() as u64),
                    "seed {seed}"
                );
                assert!(outcome.found <= expected.len().into(), "seed {seed}");
            }
            let seen = search.values();
            assert!(!seen.is_complete || seen.seen == values, "seed {seed}");
            let part = search.shard(shard).count();
            assert!(!part.is_complete() || part.found == in_shard, "seed {seed}");
        }
    }
}

#[test]
fn models_with_nothing_to_search() {
    let mut model = Model::new();
    random::assert_finds(&model, &[vec![]], 0);
    model.unknown("anything", Value::MIN..=Value::MAX);
    assert_eq!(model.search().count().found, (1u128 << 64).into());
    model.unknown("nothing", std::ops::RangeInclusive::new(1, 0));
    random::assert_finds(&model, &[], 0);
    assert_eq!(model.evolve().run().0, None);
}
