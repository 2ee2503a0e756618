//! One puzzle a line.

use std::io::{BufRead, BufReader, Write};

use crate::program::{SEND, command, fed};

const COUNT: [&str; 3] = ["cryptarithm", "count", "--batch"];

#[test]
fn a_bad_line_gets_its_error_and_the_rest_still_run() {
    let input = format!("# sums\n{SEND}\n\nA + = B\nA = B\nTWO + TWO = FOUR");
    insta::assert_snapshot!(fed(&COUNT, input.clone()).shown());
    let reports = fed(&[&COUNT[..], &["--format", "json"]].concat(), input).objects();
    assert_eq!(
        reports.iter().map(|report| &report["status"]).collect::<Vec<_>>(),
        ["unique", "error", "none", "multiple"]
    );
    assert_eq!(reports[1]["error"]["line"], 4);
}

#[test]
fn none_is_an_ordinary_result() {
    assert_eq!(fed(&COUNT, "A = B\n").code, 0);
}

#[test]
fn results_keep_input_order_on_any_number_of_threads() {
    let input: String = (0..3000).map(|at| format!("A + B = {}\n", at % 19)).collect();
    let pairs = |sum| (0..10).flat_map(|a| (0..10).filter(move |&b| a != b && a + b == sum)).count();
    let expected: String = (0..3000).map(|at| format!("{}\n", pairs(at % 19))).collect();
    for threads in ["1", "5"] {
        assert!(fed(&[&COUNT[..], &["--threads", threads]].concat(), input.clone()).out == expected);
    }
}

#[test]
fn long_listings_stay_whole_and_in_order() {
    let list = |threads| {
        fed(&["mastermind", "--batch", "--all", "--threads", threads], "123456 1A2B\n123 3A0B\n654321 0A3B\n")
            .out
    };
    assert!(list("1") == list("3") && list("1").len() > 200_000);
}

#[test]
fn a_result_comes_before_the_next_line_is_sent() {
    let mut child = command(&COUNT).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (puzzle, count) in [(SEND, "1"), ("TWO + TWO = FOUR", "7")] {
        writeln!(input, "{puzzle}").unwrap();
        assert_eq!(output.next().unwrap().unwrap(), count);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
