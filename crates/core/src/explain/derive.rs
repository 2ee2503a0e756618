//! Chooses the steps: the easiest direct one while there is any, and then the shortest supposition.

use itertools::Itertools;

use super::board::{Known, Set, members};
use super::infer::{Depth, Move, Reasoner, combinations};
use crate::Var;

/// The work after which no more suppositions are sought, about a quarter of a second's worth.
/// Direct steps get as much again, and so does pruning.
pub(super) const WORK: u64 = 60_000_000;
/// Nobody reads a supposition of more steps than this.
const MOST_STEPS: usize = 250;
/// How many suppositions are tried for the shortest, at the top and inside another.
const TRIED: [usize; 2] = [60, 24];
/// With several solutions, a supposition that fixes nothing is worth this many steps at most, and
/// there are at most this many of them.
const OPTIONAL: usize = 4;

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// A move, and the variables that it speaks of.
    Direct(Move, Vec<Var>),
    /// A value, and the steps from it to a contradiction.
    Suppose(Var, Set, Vec<Node>),
    /// What a search of all the cases leaves, or `None` if it leaves nothing.
    Search(Option<Known>),
}

/// How many steps there are, nested ones included.
pub(super) fn length(nodes: &[Node]) -> usize {
    nodes.iter().map(|node| if let Node::Suppose(_, _, inner) = node { 1 + length(inner) } else { 1 }).sum()
}

/// Where a run of direct steps ended: `None` for a contradiction.
type Run = (Vec<Node>, Option<Known>);

impl Reasoner<'_> {
    /// What is known after `node`, or `None` for a contradiction. A node that no longer works,
    /// because an earlier one was dropped, changes nothing.
    pub(super) fn after(&mut self, node: &Node, mut known: Known) -> Option<Known> {
        match node {
            Node::Direct(step, claims) => {
                let found = self.infer(step, &known, &[], Depth::Try)?;
                let narrowed =
                    self.scope(step).iter().zip(found.iter()).filter(|pair| claims.contains(pair.0));
                narrowed.for_each(|(&var, set)| known[var] &= set);
            }
            Node::Suppose(var, value, inner) if known[*var] & value != 0 => {
                if self
                    .suppose(&known, *var, *value)
                    .and_then(|supposed| self.after_all(inner, supposed))
                    .is_none()
                {
                    known[*var] &= !value;
                }
            }
            Node::Suppose(..) => {}
            Node::Search(left) => known.iter_mut().zip(left.as_ref()?).for_each(|(set, left)| *set &= left),
        }
        self.work += known.len() as u64;
        self.board.close(Some(known).filter(|known| !known.contains(&0))?)
    }

    pub(super) fn after_all(&mut self, nodes: &[Node], known: Known) -> Option<Known> {
        nodes.iter().try_fold(known, |known, node| self.after(node, known))
    }

    pub(super) fn suppose(&self, known: &Known, var: Var, value: Set) -> Option<Known> {
        let mut known = known.clone();
        known[var] = value;
        self.board.close(known)
    }

    /// The easiest direct step that shows something new.
    fn easiest(&mut self, known: &Known) -> Option<Node> {
        let (board, model) = (self.board, self.board.model);
        let seen = board.glance_at_all(known);
        self.work += 4 * seen.len() as u64;
        let is_settled =
            |var: &Var| seen[*var] == 0 || seen[*var].is_power_of_two() && seen[*var] != known[*var];
        let settled = model.vars().filter(is_settled).min_by_key(|&var| seen[var] != 0);
        let mut moves = settled.map(Move::CrossOff).into_iter().collect_vec();
        let has_clash = seen.contains(&0);
        for deep in [false, true] {
            for rule in (0..model.rules.len()).filter(|_| !has_clash) {
                if board.is_all_different(rule) {
                    moves.extend(self.moves_within(rule, &seen, deep));
                } else if !deep && !board.is_obvious(rule) && !model.rules[rule].is_definition {
                    // Dropping an earlier step must not turn this one into a long trial.
                    let needed = combinations(model.rules[rule].vars.iter().map(|&var| seen[var]));
                    moves.push(Move::Rule(
                        rule,
                        needed.saturating_mul(2).max(40).min(model.rules[rule].trials),
                    ));
                }
            }
            let rated = moves.drain(..).filter_map(|step| self.rate(step, known, &seen));
            if let Some((_, node)) = rated.min_by_key(|rated| rated.0) {
                return Some(node);
            }
        }
        None
    }

    /// How hard the move is for what it gives, unless it gives nothing.
    fn rate(&mut self, step: Move, known: &Known, seen: &Known) -> Option<(u32, Node)> {
        let (model, scope) = (self.board.model, self.scope(&step).to_vec());
        let sets = scope.iter().map(|&var| seen[var]);
        let effort = match &step {
            Move::CrossOff(_) => 2,
            Move::OnlyPlace(..) => 1,
            Move::Group(_, group) => 4 * group.len() as u32,
            Move::Rule(rule, _) => {
                4 * model.rules[*rule].sources.len().saturating_sub(1) as u32
                    + combinations(sets.clone()).min(1000).ilog2()
            }
        };
        let Some(found) = self.infer_from(&step, sets.collect(), &[], Depth::Try) else {
            return Some((effort, Node::Direct(step, Vec::new())));
        };
        let changes = || scope.iter().copied().zip(found.iter().copied());
        let is_fixed_now = |&(var, set): &(Var, Set)| set.is_power_of_two() && set != known[var];
        let is_new = |pair: &(Var, Set)| {
            pair.1 != seen[pair.0]
                || !matches!(step, Move::OnlyPlace(..) | Move::Group(..)) && is_fixed_now(pair)
        };
        // A rule gets no credit for what a glance would have shown anyway.
        if !matches!(step, Move::CrossOff(_)) && changes().all(|(var, set)| set == seen[var]) {
            return None;
        }
        let fixed = changes().filter(is_new).filter(is_fixed_now).map(|pair| model.is_unknown(pair.0)).max();
        let delay = fixed.map_or(22, |is_unknown| if is_unknown { 12 } else { 14 });
        let claims = changes().filter(is_new).map(|pair| pair.0).collect();
        Some((effort + delay, Node::Direct(step, claims)))
    }

    /// Takes direct steps while there are any, up to `most`.
    fn run(&mut self, known: Option<Known>, most: usize) -> Run {
        let (mut nodes, mut known) = (Vec::new(), known);
        while let Some(node) = known
            .as_ref()
            .filter(|_| nodes.len() < most && !self.is_past(2 * WORK))
            .and_then(|known| self.easiest(known))
        {
            known = known.and_then(|known| self.after(&node, known));
            nodes.push(node);
        }
        (nodes, known)
    }

    /// The steps from `start` to `goal`, or to a contradiction if there is no goal.
    pub(super) fn derive(&mut self, start: &Known, goal: Option<&Known>) -> Vec<Node> {
        let (mut nodes, mut known) = self.run(Some(start.clone()), usize::MAX);
        let model = self.board.model;
        let is_forced = |var: Var| goal.is_none_or(|goal| goal[var].is_power_of_two());
        let mut optional = 0;
        while let Some(now) = &known {
            let is_needed =
                goal.is_none() || model.unknowns().any(|var| is_forced(var) && !now[var].is_power_of_two());
            optional += usize::from(!is_needed);
            let node = match self.refute_one(
                now,
                goal,
                if is_needed { MOST_STEPS.saturating_sub(length(&nodes) / 2) } else { 0 },
            ) {
                Some(node)
                    if is_needed
                        || optional <= OPTIONAL && length(std::slice::from_ref(&node)) <= OPTIONAL =>
                {
                    node
                }
                _ if is_needed && !self.is_stopped() => self.search(now, goal),
                _ => break,
            };
            let next = self.after(&node, now.clone());
            let (direct, end) = self.run(next, usize::MAX);
            nodes.push(node);
            nodes.extend(direct);
            known = end;
        }
        self.prune(start, nodes, known.as_ref())
    }

    /// Lets a search settle one unknown, so that reasoning can go on from there, or all of them
    /// once the work has run out.
    fn search(&self, known: &Known, goal: Option<&Known>) -> Node {
        Node::Search(goal.map(|goal| {
            let forced = self
                .board
                .model
                .unknowns()
                .filter(|&var| goal[var].is_power_of_two() && goal[var] != known[var]);
            let forced = forced.sorted_by_key(|&var| self.board.glance(known, var, &[]).count_ones());
            let mut left = self.board.start.clone();
            forced
                .take(if self.is_past(2 * WORK) { usize::MAX } else { 1 })
                .for_each(|var| left[var] = goal[var]);
            left
        }))
    }

    /// The node, but if it is a search, with only the first unknown that it settles.
    pub(super) fn narrowest(&self, node: Node, known: &Known) -> Node {
        let Node::Search(Some(mut left)) = node else { return node };
        let settled = self.board.model.unknowns().filter(|&var| known[var] & !left[var] != 0).collect_vec();
        settled.into_iter().skip(1).for_each(|var| left[var] = known[var]);
        Node::Search(Some(left))
    }

    /// The steps from `start` to a contradiction, if they number at most `most`.
    fn refute(&mut self, start: Option<Known>, most: usize) -> Option<Vec<Node>> {
        let Some(start) = start else { return Some(Vec::new()) };
        let (mut nodes, mut known) = self.run(Some(start.clone()), usize::MAX);
        while let Some(now) = known {
            let node = self.refute_one(&now, None, (most + most / 2).checked_sub(length(&nodes))?)?;
            let next = self.after(&node, now);
            let (direct, end) = self.run(next, usize::MAX);
            nodes.push(node);
            nodes.extend(direct);
            known = end;
        }
        Some(self.prune(&start, nodes, None)).filter(|nodes| length(nodes) <= most)
    }

    /// Rules out one value that is not in `goal`: the one with the shortest direct refutation, or
    /// failing that one of the variable that tells most, in at most `most` steps.
    fn refute_one(&mut self, known: &Known, goal: Option<&Known>, most: usize) -> Option<Node> {
        if self.is_past(WORK) {
            return None;
        }
        let seen = self.board.glance_at_all(known);
        let wrong = |var: Var| seen[var] & goal.map_or(Set::MAX, |goal| !goal[var]);
        let open = self
            .board
            .model
            .vars()
            .filter(|&var| seen[var].count_ones() > 1)
            .sorted_by_key(|&var| seen[var].count_ones());
        let mut tried = 0;
        let mut best: Option<(usize, Node)> = None;
        let mut splits = Vec::new();
        for var in open.filter(|&var| wrong(var) != 0) {
            // Ruling out one of many values is less progress than one of two.
            let penalty = 2 * (seen[var].count_ones() as usize - 2);
            if tried >= TRIED[usize::from(goal.is_none())]
                || best.as_ref().is_some_and(|best| best.0 <= penalty + 1)
            {
                break;
            }
            let mut cases_left = 0.0;
            for value in members(wrong(var)) {
                tried += 1;
                let supposed = self.suppose(known, var, value);
                match self.run(supposed.clone(), best.as_ref().map_or(60, |best| 2 * best.0 + 2)) {
                    (_, Some(end)) => {
                        cases_left += self
                            .board
                            .glance_at_all(&end)
                            .iter()
                            .map(|set| f64::from(set.count_ones()))
                            .product::<f64>()
                            .sqrt()
                    }
                    (nodes, None) => {
                        let nodes =
                            supposed.map_or(Vec::new(), |supposed| self.prune(&supposed, nodes, None));
                        if best.as_ref().is_none_or(|best| nodes.len() + penalty < best.0) {
                            best = Some((nodes.len() + penalty, Node::Suppose(var, value, nodes)));
                        }
                    }
                }
            }
            splits.push((
                cases_left * f64::from(seen[var].count_ones()) / f64::from(wrong(var).count_ones()),
                var,
            ));
        }
        if best.is_some() || most < 4 || self.is_past(WORK) {
            return best.map(|best| best.1);
        }
        let (_, var) = splits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let value = members(wrong(var)).next()?;
        Some(Node::Suppose(var, value, self.refute(self.suppose(known, var, value), most - 1)?))
    }
}
