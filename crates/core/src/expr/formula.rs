//! An expression as a person would write it.

use itertools::Itertools;

use super::{Binary, Digit, Node};
use crate::{Model, Relation};

impl Relation {
    /// The relation in ordinary notation, with the model's names.
    pub(crate) fn formula(&self, model: &Model) -> String {
        format!("{} {} {}", write(self.left(), model, 0), self.comparison(), write(self.right(), model, 0))
    }
}

/// The node, in brackets if it binds less tightly than `least`.
fn write(node: &Node, model: &Model, least: u8) -> String {
    let digit = |digit: &Digit| {
        digit.var().map_or_else(|| digit.value(&[]).to_string(), |var| model.name(var).to_owned())
    };
    let (text, binding) = match node {
        Node::Constant(number) => {
            (number.to_string(), if number.sign() == num_bigint::Sign::Minus { 1 } else { 4 })
        }
        Node::Var(var) => (model.name(*var).to_owned(), 4),
        Node::Number(digits, _) => (digits.iter().map(digit).collect(), 4),
        Node::Is(var, value) => (format!("[{} = {value}]", model.name(*var)), 4),
        Node::Sum(nodes) | Node::Product(nodes) if nodes.is_empty() => {
            (u8::from(matches!(node, Node::Product(_))).to_string(), 4)
        }
        Node::Sum(nodes) => {
            (nodes.iter().map(|node| write(node, model, 1)).join(" + ").replace("+ -", "- "), 1)
        }
        Node::Product(nodes) => (nodes.iter().map(|node| write(node, model, 3)).join(" × "), 2),
        Node::Negate(node) => (format!("-{}", write(node, model, 2)), 1),
        Node::Factorial(node) => (format!("{}!", write(node, model, 4)), 3),
        Node::Binary(op, pair) => {
            let infix = |sign: &str, left: u8, right: u8| {
                format!("{}{sign}{}", write(&pair.0, model, left), write(&pair.1, model, right))
            };
            match op {
                Binary::Divide => (infix(" / ", 2, 3), 2),
                Binary::FloorDivide => (infix(" // ", 2, 3), 2),
                Binary::Remainder => (infix(" % ", 2, 3), 2),
                Binary::Power => (infix("^", 4, 3), 3),
                Binary::Min => (format!("min({})", infix(", ", 0, 0)), 4),
            }
        }
    };
    if binding < least { format!("({text})") } else { text }
}
