//! Baseline for `cryptarithm generate`: lists every candidate sum over a word list, for
//! `specialised_sums` to count. A candidate has at most ten letters, and no addend longer than its total.
//!
//!   rustc -O generate_baseline.rs && ./generate_baseline WORDS_FILE | ./specialised_sums 10
//!
//! The words are ASCII letters, with white space between them.
use std::io::{self, BufWriter, Write};

fn letters(word: &str) -> u32 {
    word.bytes().fold(0, |set, letter| set | 1 << (letter - b'a'))
}

/// Prints each sum of the `chosen` words and some of the `rest`. `used` holds the letters so far.
fn extend<'a>(
    chosen: &mut Vec<&'a str>,
    rest: &[&'a str],
    used: u32,
    total: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    if chosen.len() >= 2 {
        writeln!(out, "{} = {total}", chosen.join(" + "))?;
    }
    for (at, word) in rest.iter().enumerate() {
        let used = used | letters(word);
        if used.count_ones() <= 10 {
            chosen.push(word);
            extend(chosen, &rest[at + 1..], used, total, out)?;
            chosen.pop();
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let path = std::env::args().nth(1).expect("usage: generate_baseline WORDS_FILE");
    let text = std::fs::read_to_string(path)?.to_lowercase();
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut out = BufWriter::new(io::stdout().lock());
    for total in &words {
        let addends: Vec<&str> =
            words.iter().copied().filter(|word| word != total && word.len() <= total.len()).collect();
        extend(&mut Vec::new(), &addends, letters(total), total, &mut out)?;
    }
    out.flush()
}
