//! Reads a sum or a product of words.

use deduce_core::{Comparison, Digit, Var};
use deduce_plugin::{Diagnostic, Input};

use crate::syntax::{Equation, Sign, Term, Unknown, Word};
use crate::{Cryptarithm, Options};

pub(crate) fn read(input: &Input, options: &Options) -> Result<Cryptarithm, Diagnostic> {
    let (left, right) = input.text().split_once('=').ok_or_else(|| Diagnostic::new("there is no `=`"))?;
    let (mut letters, mut nonzero) = (Vec::<char>::new(), Vec::<Word>::new());
    let mut word = |text: &str| {
        let mut digit = |c: char| {
            Digit::Var(Var::nth(letters.iter().position(|&l| l == c).unwrap_or_else(|| {
                letters.push(c);
                letters.len() - 1
            })))
        };
        let word: Word = text.trim().chars().map(&mut digit).collect();
        if options.forbids_zero(word.len()) && !nonzero.iter().any(|other| other[0] == word[0]) {
            nonzero.push(word.clone());
        }
        Term::Word(word)
    };
    let mut side = |text: &str| match text.contains('*') {
        true => Term::Product(text.split('*').map(&mut word).collect()),
        false if text.contains('+') => {
            Term::Sum(text.split('+').map(|text| (Sign::Plus, word(text))).collect())
        }
        false => word(text),
    };
    let equation = Equation {
        label: "the equation".into(),
        left: side(left),
        comparison: Comparison::Equal,
        right: side(right),
    };
    let unknowns = letters.iter().map(|c| Unknown { name: c.to_string().into(), is_letter: true }).collect();
    Ok(Cryptarithm { options: *options, unknowns, nonzero, equations: vec![equation] })
}
