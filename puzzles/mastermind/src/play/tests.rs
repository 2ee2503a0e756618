//! The engine against known results, and against a player that takes no short cut.

use std::collections::BTreeMap;

use clap::ValueEnum;
use deduce_core::{BigUint, Control};
use fastrand::Rng;
use fearless_simd::{Level, Simd};
use itertools::Itertools;

use super::advice::{Left, advise};
use super::codes::{Codes, game_size, is_allowed};
use super::judge::Judge;
use super::rule::{Measure, Rule};
use super::sample::{random_code, random_secrets};
use super::scorer::Scorer;
use super::tree::Tree;
use crate::game::{Clue, Code, Rules, Score};
use crate::symbols::Symbols;
use crate::{Mastermind, model, read};

fn rules(length: usize, symbols: &str, repeats: bool) -> Rules {
    Rules { length, symbols: Symbols::parse(symbols).unwrap(), repeats, never_first: None }
}

fn puzzle(rules: &Rules, clues: &[Clue]) -> Mastermind {
    Mastermind { rules: rules.clone(), clues: clues.to_vec(), pairs: None, scoring: None }
}

fn grow(rules: &Rules, rule: Rule, is_exact_only: bool, opening: Option<&str>, threads: usize) -> Tree {
    let scorer = Scorer::new(rules, is_exact_only, Some(Level::new()));
    let measure = Measure::new(rule, game_size(rules).try_into().unwrap());
    let judge = Judge { scorer: &scorer, measure, control: &Control::new(threads) };
    Tree::grow(rules, &judge, opening.map(|text| read::code(text, rules).unwrap()), &|_, _| {}).unwrap()
}

fn total_and_worst(rules: &Rules, rule: Rule, opening: Option<&str>) -> (usize, usize) {
    let tree = grow(rules, rule, false, opening, 2);
    (tree.total(), tree.histogram.len())
}

#[test]
fn the_known_totals_come_out() {
    let classic = rules(4, "1-6", true);
    assert_eq!(total_and_worst(&classic, Rule::Minimax, None), (5801, 5));
    assert_eq!(total_and_worst(&classic, Rule::MostParts, None), (5668, 6));
    assert_eq!(total_and_worst(&classic, Rule::ExpectedSize, None), (5696, 6));
    assert_eq!(total_and_worst(&classic, Rule::First, None), (7471, 9));
    assert_eq!(total_and_worst(&rules(4, "0-9", false), Rule::Minimax, None), (27139, 7));
}

#[test]
fn the_known_totals_for_five_places_come_out() {
    assert_eq!(total_and_worst(&rules(5, "1-8", true), Rule::Minimax, None), (183966, 7));
    assert_eq!(total_and_worst(&rules(5, "1-8", true), Rule::Minimax, Some("11223")), (183775, 7));
}

/// The definitions, word for word.
struct Reference {
    codes: Vec<Code>,
    rule: Rule,
    is_exact_only: bool,
}

impl Reference {
    fn new(rules: &Rules, rule: Rule, is_exact_only: bool) -> Reference {
        let codes = (0..rules.length).map(|_| rules.symbols.range()).multi_cartesian_product();
        let codes = codes.filter(|code| rules.repeats || code.iter().all_unique());
        let codes = codes.filter(|code| Some(code[0]) != rules.never_first).map(Code::from).collect();
        Reference { codes, rule, is_exact_only }
    }

    fn score(&self, guess: &[u8], secret: &[u8]) -> Score {
        let Score { exact, misplaced } = Score::of(guess, secret);
        Score { exact, misplaced: if self.is_exact_only { None } else { misplaced } }
    }

    fn parts<'a>(&self, guess: &[u8], secrets: &[&'a Code]) -> BTreeMap<Score, Vec<&'a Code>> {
        secrets
            .iter()
            .map(|&secret| (self.score(guess, secret), secret))
            .into_group_map()
            .into_iter()
            .collect()
    }

    fn choose(&self, secrets: &[&Code]) -> &Code {
        let cost = |guess: &Code| -> BigUint {
            let sizes = self.parts(guess, secrets).into_values().map(|part| part.len());
            match self.rule {
                Rule::Minimax => sizes.max().unwrap().into(),
                Rule::MostParts => (secrets.len() - sizes.len()).into(),
                Rule::ExpectedSize => sizes.map(|size| size * size).sum(),
                Rule::Entropy => sizes.map(|size| BigUint::from(size).pow(size as u32)).product(),
                Rule::First => 0u8.into(),
            }
        };
        self.codes.iter().min_by_key(|&guess| (cost(guess), !secrets.contains(&guess), guess)).unwrap()
    }

    fn check(&self, tree: &Tree, index: usize, secrets: &[&Code]) {
        let node = &tree.nodes[index];
        let guess = if let [only] = secrets { only } else { self.choose(secrets) };
        assert_eq!((&node.guess, node.secrets), (guess, secrets.len()), "{}", self.rule);
        let mut parts = self.parts(guess, secrets);
        assert_eq!(node.could_win, parts.remove(&self.score(guess, guess)).is_some());
        for (child, (score, part)) in node.children.clone().zip_eq(parts) {
            assert_eq!(tree.nodes[child].score, Some(score));
            self.check(tree, child, &part);
        }
    }
}

fn small_games() -> Vec<Rules> {
    let no_zero = |rules| Rules { never_first: Some(0), ..rules };
    vec![
        rules(1, "X", true),
        rules(1, "1-5", true),
        rules(3, "RGB", true),
        rules(4, "1-4", true),
        rules(4, "1-4", false),
        rules(8, "0-1", true),
        no_zero(rules(3, "0-6", true)),
        no_zero(rules(4, "0-5", false)),
    ]
}

#[test]
fn trees_are_those_of_the_reference_player() {
    for (at, (rules, &rule)) in small_games().iter().cartesian_product(Rule::value_variants()).enumerate() {
        let is_exact_only = at % 3 == 2;
        let reference = Reference::new(rules, rule, is_exact_only);
        let tree = grow(rules, rule, is_exact_only, None, 1 + at % 4);
        reference.check(&tree, 0, &reference.codes.iter().collect_vec());
        assert_eq!(game_size(rules), reference.codes.len().into());
        assert_eq!(tree.histogram.iter().sum::<usize>(), reference.codes.len());
        assert_ne!(tree.histogram.last(), Some(&0));
    }
}

#[test]
fn advice_is_that_of_the_reference_player() {
    let mut random = Rng::with_seed(1);
    for (rules, &rule) in small_games().iter().cartesian_product(Rule::value_variants()) {
        for clues in [0, 1, 1, 2, 2, 3] {
            let reference = Reference::new(rules, rule, random.u8(..4) == 0);
            let secret = random.choice(&reference.codes).unwrap();
            // A guess that was played elsewhere may break the rules.
            let loose = Rules { repeats: true, ..rules.clone() };
            let guesses = (0..clues).map(|_| random_code(&loose, Symbols::MOST, &mut random));
            let clues =
                guesses.map(|guess| Clue { score: reference.score(&guess, secret), guess }).collect_vec();
            let fits = |code: &&Code| clues.iter().all(|clue| clue.score_against(code) == clue.score);
            let secrets = reference.codes.iter().filter(fits).collect_vec();

            let advice =
                advise(&puzzle(rules, &clues), rule, reference.is_exact_only, &Control::new(2)).0.unwrap();
            let guess = reference.choose(&secrets);
            let worst = reference.parts(guess, &secrets).values().map(Vec::len).max().unwrap();
            assert_eq!((&advice.guess, advice.worst as usize), (guess, worst), "{rule} {rules:?} {clues:?}");
            assert_eq!((advice.could_win, advice.sampled), (secrets.contains(&guess), None));
        }
    }
}

/// Every set of vector instructions that this machine has.
fn levels() -> Vec<Level> {
    let best = Level::new();
    let mut levels = vec![best, Level::baseline()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend([best.as_sse4_2().map(Simd::level), best.as_avx2().map(Simd::level)].into_iter().flatten());
    levels
}

#[test]
fn every_level_agrees_with_the_scalar_scorer() {
    let mut random = Rng::with_seed(2);
    for round in 0..120 {
        let symbols = ["0-1", "1-6", "0-9", "A-Z", "0-63"][round % 5];
        let mut rules = rules(1 + random.usize(..16), symbols, true);
        rules.repeats = rules.length > rules.symbols.len() || random.bool();
        let mut codes = |count: usize| {
            let code = |_| random_code(&rules, 1 + random.usize(..8), &mut random);
            Codes::of(rules.length, (0..count).map(code))
        };
        let (guesses, secrets) =
            (codes([1, 64, 150][round % 3]), codes([1, 9, 255, 256, 600, 40, 3][round % 7]));
        let measure = Measure::new(Rule::value_variants()[round % 4], secrets.len());
        let is_exact_only = round % 11 < 2;
        let cheapest = |level, guesses: &Codes, bound| {
            let scorer = Scorer::new(&rules, is_exact_only, level);
            let guesses = scorer.guesses(guesses.clone());
            scorer.cheapest(&measure, &scorer.secrets(&secrets), (&guesses, 0..guesses.blocks()), 0..bound)
        };
        let best = cheapest(None, &guesses, u64::MAX).unwrap();
        let one = Codes::of(rules.length, [guesses.get(0)]);
        for level in levels().into_iter().map(Some) {
            assert_eq!(cheapest(level, &guesses, u64::MAX), Some(best), "{level:?} {rules:?}");
            assert_eq!(cheapest(level, &guesses, best.cost + 1), Some(best));
            assert_eq!(cheapest(level, &guesses, best.cost), None);
            assert_eq!(cheapest(level, &one, u64::MAX), cheapest(None, &one, u64::MAX));
        }
    }
}

#[test]
fn equal_entropies_tie() {
    let measure = Measure::new(Rule::Entropy, 100);
    assert_eq!(measure.cost([4, 1, 1, 1, 1]), measure.cost([2, 2, 2, 2]));
    assert_eq!(measure.cost([6, 1, 1, 1, 1, 1, 1]), measure.cost([2, 3, 2, 3, 2]));
    assert!(measure.cost([5, 5]) < measure.cost([6, 4]));
}

fn clue(guess: &str, exact: u8, misplaced: u8, rules: &Rules) -> Clue {
    Clue { guess: read::code(guess, rules).unwrap(), score: Score { exact, misplaced: Some(misplaced) } }
}

#[test]
fn a_sample_is_spread_as_the_secrets_are() {
    let rules = rules(7, "0-7", true);
    let model = model::fast(&rules, &[clue("0001123", 3, 1, &rules)]);
    let mut all = Codes::new(rules.length);
    all.add_solutions(&model.search(), usize::MAX);
    let (sample, estimate) =
        random_secrets(&rules, &model, 5000, &mut Rng::with_seed(3), &Control::default());
    assert!((estimate / all.len() as f64 - 1.0).abs() < 0.15, "{estimate} for {}", all.len());
    for (place, symbol) in (0..rules.length).cartesian_product(rules.symbols.range()) {
        let share =
            |codes: &Codes| codes.filtered(|code| code[place] == symbol).len() as f64 / codes.len() as f64;
        assert!((share(&sample) - share(&all)).abs() < 0.05, "{symbol} in place {place}");
    }
}

#[test]
fn a_vast_game_gets_the_same_sampled_advice_on_any_number_of_threads() {
    let rules = rules(8, "0-9", true);
    let puzzle = puzzle(&rules, &[clue("00112233", 1, 2, &rules)]);
    let advice = |rule, threads| advise(&puzzle, rule, false, &Control::new(threads)).0.unwrap();
    let (one, three) = (advice(Rule::Minimax, 1), advice(Rule::Minimax, 3));
    assert_eq!((&one.guess, one.worst), (&three.guess, three.worst));
    assert!(one.sampled.is_some() && matches!(one.left, Left::About(_)) && is_allowed(&rules, &one.guess));
    assert_eq!(rules.symbols.spell(&advice(Rule::First, 1).guess), "01000000");
}
