//! Drops the steps, and the parts of steps, that contribute nothing.

use super::board::Known;
use super::derive::{Node, WORK};
use super::infer::{Move, Reasoner};
use crate::Var;

impl Reasoner<'_> {
    /// The part of `nodes` that it takes to get from `start` to `end`, as far as the unknowns go,
    /// or to a contradiction if there is no end.
    pub(super) fn prune(&mut self, start: &Known, nodes: Vec<Node>, end: Option<&Known>) -> Vec<Node> {
        let board = self.board;
        let wanted = end.map(|end| board.glance_at_all(end));
        let is_enough = |reached: &Known| {
            let reaches = |wanted: &Known, var: Var| {
                // A value that is the only one left is said, and not left to a glance.
                if wanted[var].is_power_of_two() {
                    reached[var] == wanted[var]
                } else {
                    board.glance(reached, var, &[]) & !wanted[var] == 0
                }
            };
            wanted.as_ref().is_some_and(|wanted| board.model.unknowns().all(|var| reaches(wanted, var)))
        };
        // With several solutions, what is sure about a helper is worth saying too.
        let is_open = end.is_some_and(|end| board.model.unknowns().any(|var| !end[var].is_power_of_two()));
        let keeps_helpers = |reached: &Known| {
            let is_kept = |end: &Known| {
                board.model.vars().all(|var| !end[var].is_power_of_two() || reached[var] == end[var])
            };
            !is_open || !board.model.rules.iter().any(|rule| rule.is_definition) || end.is_some_and(is_kept)
        };
        self.keep_needed(start, nodes, &|reached| is_enough(reached) && keeps_helpers(reached))
    }

    /// The direct steps that it takes to fix the first unknown that `nodes` fix.
    pub(super) fn next_value(&mut self, start: &Known, nodes: &[Node]) -> Option<Vec<Node>> {
        let mut known = start.clone();
        for (at, node) in nodes.iter().enumerate().take_while(|pair| matches!(pair.1, Node::Direct(..))) {
            known = self.after(node, known)?;
            if let Some(var) = self
                .board
                .model
                .unknowns()
                .find(|&var| known[var].is_power_of_two() && known[var] != start[var])
            {
                let is_first = at == 0;
                let nodes = nodes[..=at].to_vec();
                return Some(if is_first {
                    nodes
                } else {
                    self.keep_needed(start, nodes, &|reached| reached[var] == known[var])
                });
            }
        }
        None
    }

    /// Tries to do without each node, last first, and then without each thing that a node says.
    /// A contradiction is always enough.
    fn keep_needed(
        &mut self,
        start: &Known,
        mut nodes: Vec<Node>,
        is_enough: &dyn Fn(&Known) -> bool,
    ) -> Vec<Node> {
        let mut before = vec![start.clone()];
        for node in &nodes {
            let next = before.last().cloned().and_then(|known| self.after(node, known));
            let Some(next) = next else { break };
            before.push(next);
        }
        nodes.truncate(before.len());
        for at in (0..nodes.len()).rev() {
            if self.is_past(3 * WORK) {
                break;
            }
            let works = |this: &mut Self, nodes: &[Node]| {
                this.after_all(nodes, before[at].clone()).is_none_or(|end| is_enough(&end))
            };
            if works(self, &nodes[at + 1..]) {
                nodes.remove(at);
                continue;
            }
            let Node::Direct(step, claims) = nodes[at].clone() else { continue };
            let mut kept = claims.clone();
            for claim in claims.iter().rev().filter(|_| !matches!(step, Move::CrossOff(_))) {
                // Where a step fixes an unknown, that is the news, though a later step would find it again.
                let fixes = self.board.model.is_unknown(*claim)
                    && before.get(at + 1).is_some_and(|after| after[*claim].is_power_of_two());
                let fewer: Vec<_> = kept.iter().copied().filter(|other| other != claim).collect();
                nodes[at] = Node::Direct(step.clone(), fewer.clone());
                if !fixes && !fewer.is_empty() && works(self, &nodes[at..]) {
                    kept = fewer;
                }
            }
            nodes[at] = Node::Direct(step, kept);
        }
        self.without_idle(start, nodes)
    }

    /// Drops what has come to say nothing new, and whatever follows a contradiction.
    fn without_idle(&mut self, start: &Known, nodes: Vec<Node>) -> Vec<Node> {
        let (mut known, mut kept) = (start.clone(), Vec::new());
        for node in nodes {
            let next = self.after(&node, known.clone());
            kept.extend((next.as_ref() != Some(&known)).then_some(node));
            let Some(next) = next else { break };
            known = next;
        }
        kept
    }
}
