//! All-different, counting, predicates and linear relations, through the harness.

use deduce_core::testing::check_constraint;
use deduce_core::{AllDifferent, BigUint, Model};
use fastrand::Rng;

use crate::random::{self, Ranges, seeds};

#[test]
fn each_constraint_agrees_with_brute_force() {
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let range: Ranges = if seed % 4 == 0 { random::far_range } else { random::small_range };
        let (mut model, _) = random::unknowns(rng, 1..=4, range);
        random::post_rule(rng, &mut model);
        random::assert_sound(&model, seed);
    }
}

#[test]
fn each_constraint_is_sound_on_wide_domains() {
    for seed in seeds(12) {
        let rng = &mut Rng::with_seed(seed);
        let (mut model, _) = random::unknowns(rng, 1..=4, random::wide_range);
        random::post_rule(rng, &mut model);
        check_constraint(&model, seed).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    }
}

#[test]
fn arrangements_are_counted_past_128_bits() {
    let mut model = Model::new();
    let vars: Vec<_> = (0..35).map(|at| model.unknown(at.to_string(), 0..=34)).collect();
    model.post("all differ", AllDifferent::new(vars));
    let outcome = model.search().count();
    assert!(outcome.is_complete());
    assert_eq!(outcome.found, (1..=35u32).map(BigUint::from).product());
}
