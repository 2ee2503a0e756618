//! Cleaning, and the way back to the original.

use deduce_plugin::{Diagnostic, Input};

#[test]
fn pasted_text_becomes_plain() {
    for (pasted, plain) in [
        ("ＳＥＮＤ＋𝐌ﬁ\u{3000}１", "SEND+Mfi 1"),
        ("“A\u{a0}–\u{2009}B’s”", "\"A - B's\""),
        ("MO\u{ad}RE\u{200b}\u{feff}", "MORE"),
        ("E\u{301}TE\u{301}", "ÉTÉ"),
        ("A² ½ ①", "A² ½ ①"),
        ("a\r\nb\rc\u{2028}d", "a\nb\nc\nd"),
        ("# title\nA # note\nB#note", "\nA \nB"),
        ("#1234 1A2B\n5678 0A1B #2", "\n5678 0A1B "),
        ("Guess #3: 12", "Guess #3: 12"),
        ("#,guess,bulls\n1,12,0", "#,guess,bulls\n1,12,0"),
    ] {
        assert_eq!(Input::new(pasted).unwrap().text(), plain);
    }
}

#[test]
fn damaged_utf8_is_refused_and_not_guessed_at() {
    assert!(Input::from_bytes(["ενα + ενα".as_bytes(), b"\xff"].concat()).is_err());
}

#[test]
fn any_bytes_are_read_or_refused_and_any_span_is_found() {
    let pieces = [
        "a", " ", "#", "\"", "1", "\r", "\n", "é", "e\u{301}", "\u{301}", "Ａ", "ﬁ", "\u{200d}", "👩",
        "\u{feff}", "\0", "가", "ᅡ",
    ];
    let (mut random, mut read) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..20_000 {
        let mut bytes: Vec<u8> =
            (0..random.usize(..8)).flat_map(|_| pieces[random.usize(..pieces.len())].bytes()).collect();
        bytes.extend((random.u8(..5) == 0).then(|| random.u8(..)));
        let Ok(input) = Input::from_bytes(bytes) else { continue };
        let span = random.usize(..30)..random.usize(..30);
        let error = input.locate(Diagnostic::new("here").at(span));
        assert!(input.original().contains(&error.location().unwrap().spot));
        assert!(!input.text().contains(|c: char| c.is_control() && !"\n\t".contains(c)));
        read += 1;
    }
    assert!(read > 10_000);
}
