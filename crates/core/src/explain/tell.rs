//! Finds what each step rests on, and puts it in words.

use itertools::Itertools;

use super::board::{Known, Set};
use super::derive::Node;
use super::infer::{Depth, Move, Reasoner};
use super::{Case, Deduction, Fact, Step};
use crate::words::{self, capitalised, list};
use crate::{Model, Var};

/// The most ways to satisfy a rule that a sentence lists.
const MOST_WAYS: usize = 6;

/// The least that a move needs.
pub(super) struct Grounds {
    pub(super) known: Known,
    /// The obvious rules that it needs, and those that it can do without.
    pub(super) needed: Vec<usize>,
    pub(super) ignored: Vec<usize>,
    depth: Depth,
}

/// The step that stands for a search of all the cases. No facts is a contradiction.
pub(super) fn search_step(model: &Model, left: Vec<Fact>) -> Step {
    let result = if left.is_empty() {
        "none that works".to_owned()
    } else {
        format!("that {}", model.narrator().facts(model, &left))
    };
    Step {
        text: format!("No short argument is left here. A search of all the cases finds {result}."),
        uses: model
            .essential_rules()
            .filter(|rule| !rule.is_definition)
            .map(|rule| rule.label().to_owned())
            .unique()
            .collect(),
        cases: Vec::new(),
        is_contradiction: left.is_empty(),
        possible: left.clone(),
        left,
    }
}

impl Reasoner<'_> {
    pub(super) fn tell(&mut self, mut known: Known, nodes: &[Node]) -> Vec<Step> {
        let (board, model) = (self.board, self.board.model);
        let mut steps = Vec::new();
        // Suppositions about one variable, one after another, are one step.
        for run in
            nodes.chunk_by(|a, b| matches!((a, b), (Node::Suppose(a, ..), Node::Suppose(b, ..)) if a == b))
        {
            let end = self.after_all(run, known.clone());
            let changed = |end: &Known| {
                model
                    .vars()
                    .filter(|&var| end[var] != known[var])
                    .map(|var| self.fact(var, end[var]))
                    .collect_vec()
            };
            let left = end.as_ref().map(changed).unwrap_or_default();
            let mut step = match &run[0] {
                Node::Search(_) => search_step(
                    model,
                    left.iter().filter(|fact| model.is_unknown(fact.var)).cloned().collect(),
                ),
                Node::Suppose(var, ..) => self.tell_cases(*var, run, &known, end.as_ref()),
                Node::Direct(step, claims) => self.tell_move(step, claims, &known, end.as_ref()),
            };
            (step.left, step.is_contradiction) = (left, end.is_none());
            step.possible = end
                .iter()
                .flat_map(|end| model.unknowns().map(|var| self.fact(var, board.glance(end, var, &[]))))
                .collect();
            steps.push(step);
            let Some(end) = end.filter(|_| !self.is_stopped()) else { break };
            known = end;
        }
        steps
    }

    pub(super) fn fact(&self, var: Var, set: Set) -> Fact {
        Fact::new(var, self.board.values(set).collect())
    }

    pub(super) fn phrase(&self, facts: &[Fact]) -> String {
        self.board.model.narrator().facts(self.board.model, facts)
    }

    pub(super) fn names(&self, set: Set, conjunction: &str) -> String {
        list(self.board.values(set).map(|value| self.board.model.narrator().value(value)), conjunction)
    }

    /// "So …", for the `stated` facts and any other unknown that is now fixed.
    fn conclusion(&self, stated: &[Fact], known: &Known, end: Option<&Known>) -> String {
        let Some(end) = end else {
            let but = if stated.is_empty() {
                "That".to_owned()
            } else {
                format!("So {}, but that", self.phrase(stated))
            };
            return format!("{but} is impossible.");
        };
        let is_new = |&var: &Var| {
            end[var] != known[var] && end[var].is_power_of_two() && stated.iter().all(|fact| fact.var != var)
        };
        let follows =
            self.board.model.unknowns().filter(is_new).map(|var| self.fact(var, end[var])).collect_vec();
        let then = if follows.is_empty() {
            String::new()
        } else {
            format!(". That leaves no other choice: {}", self.phrase(&follows))
        };
        format!("So {}{then}.", self.phrase(stated))
    }

    fn tell_cases(&mut self, var: Var, run: &[Node], known: &Known, end: Option<&Known>) -> Step {
        let (mut cases, mut known_now) = (Vec::new(), known.clone());
        for node in run {
            let Node::Suppose(_, value, inner) = node else { continue };
            let fact = self.fact(var, *value);
            let steps = self
                .suppose(&known_now, var, *value)
                .map(|supposed| self.tell(supposed, inner))
                .unwrap_or_default();
            cases.push(Case {
                suppose: self.phrase(std::slice::from_ref(&fact)),
                var,
                value: fact.values[0],
                steps,
            });
            known_now = self.after(node, known_now.clone()).unwrap_or(known_now);
        }
        let uses =
            cases.iter().flat_map(|case| &case.steps).flat_map(|step| step.uses.clone()).unique().collect();
        let stated = end.map(|end| self.fact(var, end[var])).into_iter().collect_vec();
        let text = format!(
            "Supposing {} leads to a contradiction. {}",
            list(cases.iter().map(|case| format!("that {}", case.suppose)), "or"),
            if end.is_some() {
                self.conclusion(&stated, known, end)
            } else {
                "Nothing else is left, so this is impossible.".to_owned()
            }
        );
        Step { text, uses, left: Vec::new(), cases, is_contradiction: false, possible: Vec::new() }
    }

    fn tell_move(&mut self, step: &Move, claims: &[Var], known: &Known, end: Option<&Known>) -> Step {
        let model = self.board.model;
        let found = self.infer(step, known, &[], Depth::Try);
        let pairs =
            found.iter().flat_map(|found| self.scope(step).iter().copied().zip(found.iter().copied()));
        let shown = pairs.filter(|&(var, set)| claims.contains(&var) && set != known[var]).collect_vec();
        let grounds = self.grounds(step, found.is_some().then_some(&shown), known);
        // What is fixed comes first, and unknowns before helpers.
        let order = |pair: &&(Var, Set)| (!pair.1.is_power_of_two(), !model.is_unknown(pair.0));
        let stated = shown.iter().sorted_by_key(order).map(|&(var, set)| self.fact(var, set)).collect_vec();
        let mut uses = Vec::new();
        if let Move::Rule(rule, _) | Move::OnlyPlace(rule, _) | Move::Group(rule, _) = step {
            let rule = &model.rules[*rule];
            uses = if rule.sources.is_empty() { vec![rule.label().to_owned()] } else { rule.sources.clone() };
        }
        let heading = if uses.is_empty() {
            String::new()
        } else {
            capitalised(&words::labels(&uses).replace('"', "")) + ": "
        };
        uses.extend(grounds.needed.iter().map(|&rule| model.rules[rule].label().to_owned()));
        let reason = match step {
            Move::Rule(rule, _) => self.rule_reason(*rule, &grounds, stated.clone()),
            Move::CrossOff(var) => self.crossed_off(*var, &grounds),
            Move::OnlyPlace(_, value) => self.only_place(step, *value, known, &grounds),
            Move::Group(_, group) => self.group(group, &grounds),
        };
        let text = format!("{heading}{reason}. {}", self.conclusion(&stated, known, end));
        let uses = uses.into_iter().unique().collect();
        Step {
            text,
            uses,
            left: Vec::new(),
            cases: Vec::new(),
            is_contradiction: false,
            possible: Vec::new(),
        }
    }

    /// Forgets all that the move can do without and still show `shown`, or a contradiction.
    fn grounds(&mut self, step: &Move, shown: Option<&Vec<(Var, Set)>>, known: &Known) -> Grounds {
        let (board, scope) = (self.board, self.scope(step).to_vec());
        let mut works = |known: &Known, ignored: &[usize], depth: Depth| {
            self.infer(step, known, ignored, depth).is_none_or(|found| {
                let is_shown = |&(var, set): &(Var, Set)| {
                    scope.iter().zip(found.iter()).any(|pair| *pair.0 == var && pair.1 & !set == 0)
                };
                shown.is_some_and(|shown| shown.iter().all(is_shown))
            })
        };
        let depth = if works(known, &[], Depth::Propagate) { Depth::Propagate } else { Depth::Try };
        let mut grounds = Grounds { known: known.clone(), needed: Vec::new(), ignored: Vec::new(), depth };
        for rule in scope.iter().flat_map(|&var| board.obvious[var].iter().copied()).sorted().rev().dedup() {
            grounds.ignored.push(rule);
            if !works(known, &grounds.ignored, depth) {
                grounds.needed.splice(..0, grounds.ignored.pop());
            }
        }
        // A rule's fixed variables stay, since a sentence reads best with their numbers in it.
        let is_kept = |var: Var| scope.contains(&var) && known[var].is_power_of_two();
        let neighbours = grounds.needed.iter().flat_map(|&rule| &board.model.rules[rule].vars);
        let near = scope.iter().chain(neighbours).copied().sorted().dedup().collect_vec();
        for var in near.into_iter().filter(|&var| known[var] != board.start[var] && !is_kept(var)) {
            grounds.known[var] = board.start[var];
            if !works(&grounds.known, &grounds.ignored, depth) {
                grounds.known[var] = known[var];
            }
        }
        grounds
    }

    fn rule_reason(&mut self, index: usize, grounds: &Grounds, after: Vec<Fact>) -> String {
        let (board, model, Grounds { known, needed, ignored, depth }) =
            (self.board, self.board.model, grounds);
        let scope = &model.rules[index].vars;
        let sets = scope.iter().map(|&var| board.glance(known, var, ignored)).collect_vec();
        let open = scope.iter().copied().filter(|&var| !known[var].is_power_of_two()).collect_vec();
        let blocks = |var: &Var| {
            known[*var].is_power_of_two()
                && open
                    .iter()
                    .any(|&own| known[own] & known[*var] != 0 && board.must_differ(own, *var, ignored))
        };
        let assignment = |way: Vec<Set>| {
            let mut values = vec![0; known.len()];
            scope.iter().zip(way).for_each(|(&var, set)| values[var] = board.values(set).sum());
            values
        };
        let ways = self.ways(index, &sets, ignored, MOST_WAYS);
        // A step that did not try every way may conclude less than the ways would show.
        let is_shown = |ways: &Vec<Vec<Set>>| {
            let values = |var: Var| {
                ways.iter()
                    .flat_map(|way| scope.iter().zip(way))
                    .filter(|pair| *pair.0 == var)
                    .fold(0, |set, pair| set | pair.1)
            };
            ways.is_empty() == after.is_empty()
                && after.iter().all(|fact| self.fact(fact.var, values(fact.var)) == *fact)
        };
        let ways = ways.filter(is_shown).map(|ways| ways.into_iter().map(assignment).collect());
        let limits =
            needed.iter().filter(|&&rule| !board.is_all_different(rule)).map(|&rule| &model.rules[rule]);
        let deduction = Deduction {
            model,
            index,
            needs_difference: *depth == Depth::Try && {
                let step = Move::Rule(index, model.rules[index].trials);
                let all = (0..model.rules.len()).filter(|&rule| board.is_all_different(rule)).collect_vec();
                let apart = self.infer_from(&step, sets.clone(), &all, Depth::Try);
                let shows = |found: &[Set], fact: &Fact| {
                    scope.iter().zip(found).any(|pair| self.fact(*pair.0, *pair.1) == *fact)
                };
                apart.is_some_and(|found| after.is_empty() || !after.iter().all(|fact| shows(&found, fact)))
            },
            before: scope.iter().zip(&sets).map(|(&var, &set)| self.fact(var, set)).collect(),
            premises: scope
                .iter()
                .filter(|&&var| known[var] != board.start[var] || known[var].is_power_of_two())
                .map(|&var| self.fact(var, known[var]))
                .collect(),
            taken: model.vars().filter(blocks).map(|var| self.fact(var, known[var])).collect(),
            limits: limits.map(|rule| (rule, rule.vars[0])).collect(),
            after,
            is_by_trial: *depth == Depth::Try,
            ways,
        };
        model.narrator().reason(&deduction).unwrap_or_else(|| self.plain_reason(&deduction, grounds))
    }
}
