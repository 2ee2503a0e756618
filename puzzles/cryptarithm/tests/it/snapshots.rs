//! Pins the reports and the errors.

use deduce_plugin::Puzzle;
use itertools::Itertools;

use crate::common::{in_base, read_with, solutions, try_read};
use crate::working::FEYNMAN;

#[test]
fn reports() {
    let puzzles = [
        ("SEND + MORE = MONEY", 10),
        ("SNUB = COUNT - COIN", 10),
        ("ABCD * 4 = DCBA", 10),
        ("🍎🍌 + 8🍌 = 🍌🍇🍎", 10),
        ("SEND + MORE = MONEY", 16),
        ("TO + GO = OUT", 60),
        ("PI * R^2 = AREA", 10),
        ("(A + B) * C = '100'; A! < B", 16),
        ("   ABC\n x  DE\n------\n   FEC\n  DEC\n------\n  HGBC", 10),
        (FEYNMAN, 10),
    ];
    let report = |(text, base): (&str, u32)| {
        let puzzle = read_with(text, &in_base(base));
        let solution = &solutions(&puzzle)[0];
        format!("{}\n\n{}", puzzle.text(solution), puzzle.report(solution))
    };
    insta::assert_snapshot!(puzzles.map(report).join("\n\n~~~\n"));
}

#[test]
fn errors() {
    let texts = [
        "",
        "SEND + MORE",
        "SEND MORE = MONEY",
        "(A + B = C",
        "A + B) = C",
        "A + + B = C",
        "A + B =",
        "A = B & C = D",
        "A =< B",
        "2(A + B) = C",
        "A' + B = C",
        "\"A + B = C",
        "A!+B!+C!=ABC",
        "AB + CD = 1,000",
        "A * 3.5 = B",
        "A * ½ = B",
        "A²! = BC",
        "9^9^9^9 = A",
        "SEND\nMORE = MONEY",
        "F O R T Y\nT E N + T E N = S I X T Y",
        "AB - CD\nA + B = C",
        "A + B = C\nD",
        "SEND\n+MORE\n-----",
        " 1,000\n-  ABC\n------\n   DEF",
        " 1.50\n+A.BC\n-----\n D.EF",
        "FOR TY\n   TEN\n+  TEN\n------\n SIXTY",
        "PUZZLE\nFORTY\nTEN\n+TEN\n-----\nSIXTY",
        "AB\nCD\n+EF\n-GH\n---\nIJ",
        "AB\n+CD\n---\nEF\nGH",
        "AB\nx CDE\n---\nFG\nHI\n---\nJJJJ",
        "AB)CDE\nAB\nCE",
        ",S,E,,D\n+,M,O,R,E\n-----\nM,O,N,E,Y",
    ];
    let line = |text: &&str| {
        format!("{text:?}\n    {}", try_read(text).map(|puzzle| puzzle.to_string()).unwrap_err())
    };
    insta::assert_snapshot!(texts.iter().map(line).join("\n"));
}
