//! The model shaped for people: first which symbols are in the secret, and then where they go.

mod narrator;
mod pegs;
mod placed;

use deduce_core::{Count, Model, Value, Var};
use itertools::Itertools;
use narrator::Teacher;
use pegs::Pegs;
use placed::Placed;

use crate::Mastermind;
use crate::game::Clue;
use crate::model::{self, label};

/// The label of the rule that every place holds a symbol.
const LENGTH: &str = "the length of the secret";
/// Clues are compared in pairs when there are at most this many.
const MOST_PAIRED: usize = 16;

/// What a rule says, so that the narrator can word it. Clues are given by position.
#[derive(Clone, Copy)]
enum Lesson {
    Length,
    Total(usize),
    /// What a clue's total says of the symbols that it does not match.
    Rest(usize),
    /// The difference of two clues' totals.
    Totals(usize, usize),
    /// What two guesses with no symbol in common leave for the other symbols.
    Others(usize, usize),
    Exact(usize),
    /// The difference of two clues' exact scores.
    Exacts(usize, usize),
    /// The sum of all the exact scores.
    AllExacts,
    /// Where one symbol can go.
    Where(u8),
}

struct Builder<'a> {
    puzzle: &'a Mastermind,
    model: Model,
    places: Vec<Var>,
    /// A count for each symbol, or none if no clue has a total.
    counts: Vec<(u8, Var)>,
    lessons: Vec<Option<Lesson>>,
}

pub(crate) fn model(puzzle: &Mastermind) -> Model {
    let (model, places) = model::without_clues(&puzzle.rules);
    let mut builder = Builder { puzzle, model, places, counts: Vec::new(), lessons: Vec::new() };
    if puzzle.clues.iter().any(|clue| clue.score.total().is_some()) {
        builder.post_counts();
    }
    builder.post_clues();
    if puzzle.clues.len() <= MOST_PAIRED {
        (0..puzzle.clues.len()).tuple_combinations().for_each(|(a, b)| builder.post_pair(a, b));
        builder.post_all_exacts();
    }
    let Builder { mut model, places, counts, lessons, .. } = builder;
    model.branch(model::counts_then_places(counts.iter().map(|count| count.1).collect(), places.clone()));
    model.narrate(Teacher { puzzle: puzzle.clone(), places, counts, lessons });
    model
}

impl Builder<'_> {
    /// Posts a rule under the label of its source. With several sources, it follows from them.
    fn post(&mut self, lesson: Lesson, sources: &[String], pegs: Pegs) -> &mut deduce_core::Rule {
        self.lessons.resize(self.model.rules().len(), None);
        self.lessons.push(Some(lesson));
        let rule = self.model.post(sources[0].clone(), pegs).trials(0);
        if sources.len() > 1 { rule.follows_from(sources) } else { rule }
    }

    /// The rule that `share(symbol, count)` adds up to `target` over the symbols.
    fn over_counts(&self, target: Value, share: impl Fn(u8, Value) -> Value) -> Pegs {
        Pegs::new(&self.model, self.counts.iter().map(|count| count.1), target, |at, count| {
            share(self.counts[at].0, count)
        })
    }

    fn post_counts(&mut self) {
        let rules = &self.puzzle.rules;
        let most = if rules.repeats { rules.length as Value } else { 1 };
        for symbol in rules.symbols.range() {
            let count = self.model.helper(format!("count of {}", rules.symbols.name(symbol)), 0..=most);
            self.counts.push((symbol, count));
            let placed = Placed { places: self.places.clone(), symbol: symbol.into(), count };
            self.model.post("the counts", placed).definition();
            self.lessons.resize(self.model.rules().len(), None);
            self.lessons.push(Some(Lesson::Where(symbol)));
            let pairs = self.places.iter().map(|&place| (place, symbol.into()));
            self.model
                .post(format!("the place of {}", rules.symbols.name(symbol)), Count::equal_to(pairs, count))
                .implied()
                .trials(0);
        }
        let length = self.over_counts(rules.length as Value, |_, count| count);
        self.post(Lesson::Length, &[LENGTH.to_owned()], length).ground_rule();
    }

    /// Totals come before exact scores, which makes them the first choice among equals.
    fn post_clues(&mut self) {
        let (clues, length) = (&self.puzzle.clues, self.puzzle.rules.length as Value);
        for (at, clue) in clues.iter().enumerate() {
            let Some(total) = clue.score.total().map(Value::from) else { continue };
            let pegs = self.over_counts(total, |symbol, count| matched(clue, symbol, count));
            self.post(Lesson::Total(at), &[label(at)], pegs);
            let rest = self.over_counts(length - total, |symbol, count| count - matched(clue, symbol, count));
            self.post(Lesson::Rest(at), &[label(at)], rest).follows_from([label(at)]);
        }
        for (at, clue) in clues.iter().enumerate() {
            let pegs = Pegs::new(
                &self.model,
                self.places.iter().copied(),
                clue.score.exact.into(),
                |place, symbol| hit(clue, place, symbol),
            );
            self.post(Lesson::Exact(at), &[label(at)], pegs);
        }
    }

    /// Where position is all there is to go on, the right places must be shared out among the clues.
    fn post_all_exacts(&mut self) {
        let clues = &self.puzzle.clues;
        if self.counts.is_empty() && clues.len() > 2 {
            let target = clues.iter().map(|clue| Value::from(clue.score.exact)).sum();
            let hits = |place, symbol| clues.iter().map(|clue| hit(clue, place, symbol)).sum();
            let pegs = Pegs::new(&self.model, self.places.iter().copied(), target, hits);
            self.post(Lesson::AllExacts, &(0..clues.len()).map(label).collect_vec(), pegs);
        }
    }

    /// Two guesses that are nearly alike, or have nothing in common, say something together.
    fn post_pair(&mut self, a: usize, b: usize) {
        let (first, second, sources) = (&self.puzzle.clues[a], &self.puzzle.clues[b], [label(a), label(b)]);
        let length = self.puzzle.rules.length;
        if let (Some(one), Some(two)) =
            (first.score.total().map(Value::from), second.score.total().map(Value::from))
        {
            let shared: usize = first
                .guess
                .iter()
                .unique()
                .map(|&symbol| usize::from(first.times(symbol).min(second.times(symbol))))
                .sum();
            if shared == 0 {
                let left =
                    |symbol, count| count - matched(first, symbol, count) - matched(second, symbol, count);
                let others = self.over_counts(length as Value - one - two, left);
                self.post(Lesson::Others(a, b), &sources, others);
            } else if length - shared <= 3 {
                let gap = self.over_counts(one - two, |symbol, count| {
                    matched(first, symbol, count) - matched(second, symbol, count)
                });
                self.post(Lesson::Totals(a, b), &sources, gap);
            }
        }
        let differing = first.guess.iter().zip(&second.guess).filter(|pair| pair.0 != pair.1).count();
        if differing < length && differing <= 3 {
            let (places, gap) = (
                self.places.iter().copied(),
                Value::from(first.score.exact) - Value::from(second.score.exact),
            );
            let gap = Pegs::new(&self.model, places, gap, |place, symbol| {
                hit(first, place, symbol) - hit(second, place, symbol)
            });
            self.post(Lesson::Exacts(a, b), &sources, gap);
        }
    }
}

/// The pegs that a clue gets for a symbol which the secret has `count` times.
fn matched(clue: &Clue, symbol: u8, count: Value) -> Value {
    count.min(clue.times(symbol).into())
}

fn hit(clue: &Clue, place: usize, symbol: Value) -> Value {
    (Value::from(clue.guess[place]) == symbol).into()
}
