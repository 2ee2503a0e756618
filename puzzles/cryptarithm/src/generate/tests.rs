//! The generator against brute force, on small lists.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;

fn list(text: &str, total: Option<&str>, base: u32) -> WordList {
    WordList::read(&deduce_plugin::Input::new(text).unwrap(), total, base).unwrap()
}

fn spec(options: Options, operator: Operator) -> Spec {
    let most = if operator == Operator::Plus { usize::MAX } else { 2 };
    Spec { options, operator, addends: 2..=most, all_digits: false, shard: Shard::default() }
}

fn generate(list: &WordList, spec: &Spec, threads: usize) -> Vec<String> {
    let (control, mut all) = (Control::new(threads), Vec::new());
    let sieve = Sieve::new(&list.words, spec, &control);
    let work = |batch| puzzles(list, spec, &sieve, &batch).collect_vec();
    assert!(control.in_order(Candidates::new(list, spec), work, |puzzles| {
        all.extend(puzzles);
        ControlFlow::Continue(())
    }));
    all
}

/// Tries every way to give digits to the letters of every set of words.
fn brute_force(words: &[String], spec: &Spec) -> BTreeSet<String> {
    let Spec { options, operator, .. } = *spec;
    let mut puzzles = BTreeSet::new();
    for total in words {
        let others = words.iter().filter(|&word| word != total);
        for operands in others.powerset().filter(|set| spec.addends.contains(&set.len())) {
            let all = || operands.iter().copied().chain([total]);
            let letters = all().flat_map(|word| word.bytes()).unique().collect_vec();
            let holds = |digits: &Vec<u32>| {
                let digit = |letter| digits[letters.iter().position(|&own| own == letter).unwrap()];
                let value = |word: &String| {
                    word.bytes().fold(0, |value, letter| value * options.base + digit(letter))
                };
                let values = operands.iter().map(|word| value(word));
                value(total)
                    == if operator == Operator::Plus { values.sum::<u32>() } else { values.product() }
                    && all().all(|word| digit(word.as_bytes()[0]) != 0 || !options.forbids_zero(word.len()))
            };
            if (0..options.base).permutations(letters.len()).filter(holds).count() == 1
                && (!spec.all_digits || letters.len() == options.base as usize)
            {
                let sign = if operator == Operator::Plus { " + " } else { " * " };
                puzzles.insert(format!("{} = {total}", operands.iter().join(sign)));
            }
        }
    }
    puzzles
}

#[test]
fn it_finds_what_brute_force_finds() {
    let (mut random, mut found) = (Rng::with_seed(1), [0, 0]);
    for round in 0..300 {
        let base = random.u32(2..=5);
        let options =
            Options { base, leading_zero: random.u8(..4) == 0, no_single_zero: random.u8(..4) == 0 };
        let word = |_| {
            (0..random.u8(1..=4)).map(|_| char::from(b'a' + random.u8(..=base as u8))).collect::<String>()
        };
        let usable = |word: &String| word.chars().unique().count() <= base as usize;
        let words = (0..7).map(word).unique().filter(usable).collect_vec();
        let mut spec = spec(options, [Operator::Plus, Operator::Times][round % 2]);
        spec.all_digits = round % 5 == 0;
        if round % 6 == 0 {
            spec.addends = 3..=4;
        }
        let expected = brute_force(&words, &spec);
        let puzzles = generate(&list(&words.join("\n"), None, base), &spec, 1);
        assert!(
            puzzles.iter().sorted().eq(&expected),
            "{words:?} {options:?}: {puzzles:?}, not {expected:?}"
        );
        found[round % 2] += puzzles.len();

        let ending = format!("= {}", words[0]);
        let puzzles = generate(&list(&words[1..].join(","), Some(&words[0].to_uppercase()), base), &spec, 1);
        assert!(puzzles.iter().sorted().eq(expected.iter().filter(|puzzle| puzzle.ends_with(&ending))));
    }
    assert!(found.iter().all(|&count| count > 50), "{found:?}");
}

const KITCHEN: &str =
    "tea toast oat oats roast rest stew water taste sweet tart treat pear pears peas paste pasta";

#[test]
fn threads_keep_the_order_and_shards_add_up() {
    let (list, mut spec) = (list(KITCHEN, None, 10), spec(Options::default(), Operator::Plus));
    spec.addends = 2..=3;
    let whole = generate(&list, &spec, 1);
    assert!(whole.len() > 20);
    assert_eq!(generate(&list, &spec, 4), whole);
    let mut parts = Vec::new();
    for index in 1..=3 {
        spec.shard = Shard::new(index, 3).unwrap();
        parts.extend(generate(&list, &spec, 2));
    }
    assert!(parts.iter().sorted().eq(whole.iter().sorted()));
}

#[test]
fn words_too_long_to_weigh_are_still_tried() {
    // In base 3, 1…1 + 10…01 = 1…12 and 1…1 + 1…10 = 12…21.
    let words = ["a".repeat(70), "a".repeat(70) + "b", format!("a{}a", "c".repeat(69))];
    let spec = spec(Options { base: 3, ..Options::default() }, Operator::Plus);
    let expected = [(2, 1), (1, 2)].map(|(b, c)| format!("{} + {} = {}", words[0], words[b], words[c]));
    assert_eq!(generate(&list(&words.join("\n"), None, 3), &spec, 1), expected);
}

#[test]
fn a_list_is_read_as_it_was_saved() {
    let texts = |text, total| list(text, total, 10).words.into_iter().map(|word| word.text).join(" ");
    assert_eq!(texts("Send,\r\n\r\n\"MORE\"; send\t'Straße' # a comment", None), "send more straße");
    assert_eq!(texts("SEND MORE\nΟΔΟΣ", Some("money")), "SEND MORE ΟΔΟΣ MONEY");
    assert_eq!(
        list("one\nice cream\ndon't\nb2b\nx-ray\ntwo\nambidextrously", None, 10).notes,
        [
            "skipped 4 words with characters that are not letters: `ice cream`, `don't`, `b2b`, …",
            "skipped 1 word with more than 10 different letters: `ambidextrously`"
        ]
    );
}

#[test]
fn a_range_of_addends_includes_its_ends() {
    let read = ["3", "2..5", "2..=5", "2-5", "..4", "4.."].map(|text| read_addends(text).unwrap());
    assert_eq!(read, [3..=3, 2..=5, 2..=5, 2..=5, 2..=4, 4..=usize::MAX]);
    assert!(["", "1", "0..3", "5..2", "two"].iter().all(|text| read_addends(text).is_err()));
}
