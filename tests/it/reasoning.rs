//! On random puzzles, every step follows from the rules that it names, and every conflict is minimal.

use deduce_core::testing::{brute_force, check_conflict, check_explanation};
use deduce_core::{Control, Step};
use deduce_cryptarithm::Cryptarithm;
use deduce_mastermind::Mastermind;
use deduce_plugin::PuzzleType;
use fastrand::Rng;

fn read<P: PuzzleType>(text: &str, flags: &[&str]) -> P {
    use deduce_plugin::clap::{Args, Command, FromArgMatches};
    let matches = P::Options::augment_args(Command::new("test").no_binary_name(true)).get_matches_from(flags);
    P::from_text(text, &P::Options::from_arg_matches(&matches).unwrap()).unwrap()
}

/// How many puzzles had none, one and several solutions, and how many needed a supposition.
#[derive(Default)]
struct Seen([usize; 4]);

impl Seen {
    fn check<P: PuzzleType>(&mut self, text: &str, flags: &[&str]) {
        let (puzzle, control) = (read::<P>(text, flags), Control::default());
        let (model, solutions) = (puzzle.teaching_model(), brute_force(&puzzle.model(), u64::MAX).unwrap());
        let explanation = model.explain(&control);
        check_explanation(&model, &explanation).unwrap_or_else(|error| panic!("{text} {flags:?}: {error}"));
        if solutions.is_empty() {
            let conflict = model.conflict(&control);
            assert!(conflict.is_minimal && explanation.steps.last().unwrap().is_contradiction, "{text}");
            check_conflict(&model, &conflict).unwrap_or_else(|error| panic!("{text} {flags:?}: {error}"));
        }
        for var in model.unknowns().filter(|_| !solutions.is_empty()) {
            let left = explanation.steps.iter().flat_map(|step| &step.left).rfind(|fact| fact.var == var);
            let left = left.map_or(model.range(var).collect(), |fact| fact.values.clone());
            assert!(solutions.iter().all(|solution| left.contains(&solution[var])), "{text}");
            let is_forced = solutions.iter().all(|solution| solution[var] == solutions[0][var]);
            assert_eq!(left.len() == 1, is_forced, "{text} {flags:?}");
        }
        self.0[solutions.len().min(2)] += 1;
        self.0[3] += usize::from(explanation.steps.iter().any(|step: &Step| !step.cases.is_empty()));
    }

    fn assert_varied(&self) {
        assert!(self.0.iter().all(|&count| count >= 3), "{:?}", self.0);
    }
}

#[test]
fn cryptarithms() {
    let (mut random, mut seen) = (Rng::with_seed(5), Seen::default());
    for round in 0..300 {
        let base = random.u32(5..=10);
        let (a, b) = (random.u32(1..base.pow(3)), random.u32(1..base.pow(2)));
        let (sign, result) =
            [("+", a + b), ("+", a + b), ("-", a.abs_diff(b)), ("*", a * b), ("/", a / b), ("%", a % b)]
                [round % 6];
        // The digits of a true sum become letters, and some sums are made false.
        let spell = |mut number: u32| {
            let mut word = String::new();
            while number > 0 || word.is_empty() {
                word.insert(0, char::from(b'A' + (number % base) as u8));
                number /= base;
            }
            word
        };
        let mut text =
            format!("{} {sign} {} = {}", spell(a), spell(b), spell(result + u32::from(round % 5 == 0)));
        text += ["", "", "", " && A < B", " && 2 * C = D + 1"][random.usize(..5)];
        if ('A'..='J').filter(|&letter| text.contains(letter)).count() <= 6 {
            let rule = ["--no-single-zero", "--leading-zero"].get(random.usize(..6)).copied();
            seen.check::<Cryptarithm>(&text, &[&["--base", &base.to_string()], rule.as_slice()].concat());
        }
    }
    seen.assert_varied();
}

#[test]
fn clue_lists() {
    let (mut random, mut seen) = (Rng::with_seed(5), Seen::default());
    for round in 0..150 {
        let (length, repeats) = (random.usize(3..=4), round % 2 == 0);
        let code = |random: &mut Rng| {
            let mut symbols: Vec<u8> = (0..6).map(|at| if repeats { random.u8(..6) } else { at }).collect();
            random.shuffle(&mut symbols);
            symbols[..length].to_vec()
        };
        let secret = code(&mut random);
        let clue = |at: usize| {
            // One list in four has a clue scored against another secret.
            let (guess, secret) = (
                code(&mut random),
                if at == 1 && round % 4 == 3 { code(&mut random) } else { secret.clone() },
            );
            let exact = guess.iter().zip(&secret).filter(|(a, b)| a == b).count();
            let times = |code: &[u8], symbol| code.iter().filter(|&&own| own == symbol).count();
            let total: usize = (0..6).map(|symbol| times(&guess, symbol).min(times(&secret, symbol))).sum();
            let misplaced = if round % 7 == 0 { String::new() } else { format!("{}B", total - exact) };
            format!("{} {exact}A{misplaced}", guess.iter().map(u8::to_string).collect::<String>())
        };
        let text = (0..2 + round % 5).map(clue).collect::<Vec<_>>().join("; ");
        let mut flags = vec!["--symbols", "0-5", if repeats { "--repeats" } else { "--no-repeats" }];
        flags.extend((round % 6 == 1).then_some("--no-leading-zero"));
        seen.check::<Mastermind>(&text, &flags);
    }
    seen.assert_varied();
}

#[test]
fn the_checks_catch_a_step_or_conflict_that_does_not_follow() {
    let (control, model) = (
        Control::default(),
        deduce_plugin::Puzzle::teaching_model(&read::<Cryptarithm>("AB + AB = BA", &[])),
    );
    let (mut explanation, conflict) = (model.explain(&control), model.conflict(&control));
    explanation.steps[0].uses.remove(0);
    assert!(check_explanation(&model, &explanation).is_err());
    let (mut short, mut long) = (conflict.clone(), conflict);
    short.uses.pop();
    long.uses.push("letters differ".to_owned());
    assert!(check_conflict(&model, &short).is_err() && check_conflict(&model, &long).is_err());
}
