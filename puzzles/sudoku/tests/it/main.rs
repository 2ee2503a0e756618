//! Reading sudoku in its usual forms.

use deduce_plugin::{Diagnostic, NoOptions, Puzzle, PuzzleType};
use deduce_sudoku::Sudoku;

const LINE: &str = Sudoku::EXAMPLES[0];

fn solve(text: &str) -> Result<Vec<Vec<i64>>, Diagnostic> {
    Ok(Sudoku::from_text(text, &NoOptions {})?.model().search().all().0)
}

fn rows(row: impl Fn(Vec<&str>) -> String) -> String {
    (0..9).map(|at| row(LINE[9 * at..9 * at + 9].split_inclusive(|_| true).collect()) + "\n").collect()
}

#[test]
fn every_form_is_the_same_puzzle() {
    let solutions = solve(LINE).unwrap();
    let report = Sudoku::from_text(LINE, &NoOptions {}).unwrap().report(&solutions[0]);
    for form in [
        LINE.replace('.', "0"),
        rows(|cells| cells.concat()),
        format!("Sudoku 12, by the editor\n\n{}", rows(|cells| cells.join(" "))),
        rows(|cells| format!("| {} |\n+---+", cells.join(" | "))),
        rows(|cells| cells.join(",").replace('.', "")),
        rows(|cells| cells.join("\t").replace('.', "")),
        rows(|cells| cells.join(";").replace('.', "") + ";") + ";;;;;;;;",
        report,
    ] {
        assert_eq!(solve(&form).as_ref(), Ok(&solutions), "{form}");
    }
}

#[test]
fn a_wrong_number_of_cells_is_refused() {
    for (text, cause) in [
        (&LINE[1..], "80 cells"),
        (&LINE[9..], "8 rows"),
        (&format!("{LINE}\n{LINE}"), "already"),
        (&LINE.replacen('.', "a", 1), "`a`"),
    ] {
        assert!(solve(text).unwrap_err().message().contains(cause), "{text}");
    }
}
