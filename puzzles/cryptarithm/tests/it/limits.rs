//! Large puzzles work, and those past a limit are refused by name.

use deduce_cryptarithm::Cryptarithm;
use deduce_plugin::{Puzzle, PuzzleType};

use crate::common::{in_base, read, solutions, try_read};

#[test]
fn each_limit_is_named() {
    let letters: String = ('一'..).take(3000).collect();
    for (text, limit) in [
        (format!("{}A = B", "(".repeat(200_000)), "200 levels"),
        (format!("B = {}A", "-".repeat(201)), "200 levels"),
        (format!("{}A = B", "A^".repeat(201)), "200 levels"),
        (format!("{}A = B", "A/".repeat(201)), "200 levels"),
        (format!("A{} = B", "!".repeat(201)), "200 levels"),
        (format!("{} = B", "A".repeat(10_001)), "10,000 letters"),
        (format!("{} = B", "A ".repeat(10_001)), "10,000 letters"),
        (format!("'{}' = B", "1".repeat(10_001)), "10,000 letters"),
        (format!("{} = B", "?".repeat(2001)), "2,000 blanks"),
        (format!("{letters} = B"), "2,000 different letters"),
        (format!("{}A = B", "A+".repeat(250_000)), "500,000 words"),
        (format!("A\nx B\n--\n{}", "C\n".repeat(1002)), "1,000 rows"),
        ("(A - B)^CDEFGH = A".to_owned(), "131,072 bits"),
    ] {
        let error = try_read(&text).unwrap_err().to_string();
        assert!(error.contains(limit) && error.len() < 300, "{error}");
    }
}

#[test]
fn a_base_outside_the_range_is_refused() {
    for base in [0, 1, 65] {
        let error = Cryptarithm::from_text("A = B", &in_base(base)).unwrap_err();
        assert_eq!(error.message(), format!("there is no base {base}"));
    }
}

#[test]
fn large_puzzles_are_solved_and_reported_briefly() {
    for (text, count) in [
        (format!("{}A = A0000", "A + ".repeat(9999)), 9),
        (format!("{}+ A\n-----\nA0000", "A\n".repeat(9999)), 9),
        (format!("SEND{0} + MORE{0} = MONEY{0}", "O".repeat(500)), 1),
        (format!("{}A{} = 7", "(1 * ".repeat(200), " + 0)".repeat(200)), 1),
        (format!("A{} = 7", " / 1 * 1".repeat(200)), 1),
    ] {
        let puzzle = read(&text);
        let solutions = solutions(&puzzle);
        assert_eq!(solutions.len(), count);
        assert!(puzzle.report(&solutions[0]).lines().count() < 100);
    }
}
