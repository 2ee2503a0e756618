//! Variables, and the labelled constraints on them.

use std::borrow::Cow;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::{Brancher, Constraint, Form, Narrator, Relation, Search, TooLarge, Value, Var};

#[derive(Clone, Debug)]
struct Variable {
    name: Cow<'static, str>,
    range: RangeInclusive<Value>,
    is_unknown: bool,
}

/// A constraint in a model, with its label.
#[derive(Clone)]
pub struct Rule {
    label: Cow<'static, str>,
    pub(crate) constraint: Arc<dyn Constraint>,
    pub(crate) vars: Vec<Var>,
    pub(crate) is_implied: bool,
    pub(crate) is_ground_rule: bool,
    pub(crate) is_definition: bool,
    pub(crate) trials: u64,
    pub(crate) statement: Option<String>,
    pub(crate) sources: Vec<String>,
}

impl Rule {
    pub(crate) const TRIALS: u64 = 128;

    /// The rule's name in the puzzle's own words, such as "column 3".
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The constraint.
    pub fn constraint(&self) -> &dyn Constraint {
        &*self.constraint
    }

    /// States the rule for explanations: "one is 3 times the other". Without this, they give its
    /// formula if it has one.
    pub fn says(&mut self, statement: impl Into<String>) -> &mut Rule {
        self.statement = Some(statement.into());
        self
    }

    /// Marks the rule as following from the others. It prunes the search and serves explanations,
    /// but is left out of checks, conflicts and exports.
    pub fn implied(&mut self) -> &mut Rule {
        self.is_implied = true;
        self
    }

    /// Marks the rule as [implied](Self::implied) by the rules with these labels. A step that
    /// applies it names them.
    pub fn follows_from(&mut self, labels: impl IntoIterator<Item = impl Into<String>>) -> &mut Rule {
        self.sources = labels.into_iter().map(Into::into).collect();
        self.implied()
    }

    /// Marks the rule as only saying what a helper means. An explanation applies its propagator
    /// without a word, and no conflict blames it.
    pub fn definition(&mut self) -> &mut Rule {
        self.is_definition = true;
        self.ground_rule()
    }

    /// Sets how many combinations of values a step of an explanation may try on this rule, not
    /// counting the variable that the others decide. With 0, only the rule's propagator speaks.
    /// The default is 128, which is also the most.
    pub fn trials(&mut self, most: u64) -> &mut Rule {
        self.trials = most.min(Rule::TRIALS);
        self
    }

    /// Marks the rule as part of the game and not of this puzzle. A conflict takes it for granted
    /// and blames the others.
    pub fn ground_rule(&mut self) -> &mut Rule {
        self.is_ground_rule = true;
        self
    }

    /// The groups of variables that the rule makes all differ.
    pub(crate) fn distinct_groups(&self) -> Vec<Vec<Var>> {
        let forms = self.constraint.decompose().into_iter().flatten();
        forms.filter_map(|form| if let Form::AllDifferent(vars) = form { Some(vars) } else { None }).collect()
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("label", &self.label).field("vars", &self.vars).finish()
    }
}

/// Cells in which a propagator keeps what it has worked out. The search restores them as it backs
/// up, so what a propagator does depends on the path to a node and not on the thread that got there.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    start: usize,
    size: usize,
}

impl Memory {
    #[inline]
    pub(crate) fn cell(self, index: usize) -> usize {
        assert!(index < self.size, "memory has {} cells, not {index}", self.size);
        self.start + index
    }
}

/// Variables, and the labelled constraints on them. See the [front page](crate) for an example.
#[derive(Clone, Default)]
pub struct Model {
    variables: Vec<Variable>,
    pub(crate) rules: Vec<Rule>,
    memory: usize,
    pub(crate) brancher: Option<Arc<dyn Brancher>>,
    pub(crate) narrator: Option<Arc<dyn Narrator>>,
    pub(crate) too_large: Option<TooLarge>,
}

impl Model {
    /// A model with nothing in it.
    pub fn new() -> Model {
        Model { variables: Vec::with_capacity(16), ..Model::default() }
    }

    /// Adds a variable that is part of the answer.
    pub fn unknown(&mut self, name: impl Into<Cow<'static, str>>, range: RangeInclusive<Value>) -> Var {
        self.add(Variable { name: name.into(), range, is_unknown: true })
    }

    /// Adds a variable that is not part of the answer, such as a carry.
    ///
    /// The constraints must leave it one value once the unknowns are fixed, or solutions would be
    /// counted twice.
    pub fn helper(&mut self, name: impl Into<Cow<'static, str>>, range: RangeInclusive<Value>) -> Var {
        self.add(Variable { name: name.into(), range, is_unknown: false })
    }

    fn add(&mut self, variable: Variable) -> Var {
        self.variables.push(variable);
        Var::nth(self.variables.len() - 1)
    }

    /// Adds a constraint. Explanations and conflicts name it by `label`, which several may share.
    /// Constraints posted earlier propagate first, so post the cheap ones first.
    pub fn post(&mut self, label: impl Into<Cow<'static, str>>, constraint: impl Constraint) -> &mut Rule {
        let constraint: Arc<dyn Constraint> = Arc::new(constraint);
        if let Some(Err(error)) = constraint.downcast::<Relation>().map(|relation| relation.check_size(self))
        {
            self.too_large = Some(error);
        }
        let (label, vars, at) = (label.into(), constraint.vars(), self.rules.len());
        self.rules.push(Rule {
            label,
            constraint,
            vars,
            is_implied: false,
            is_ground_rule: false,
            is_definition: false,
            trials: Rule::TRIALS,
            statement: None,
            sources: Vec::new(),
        });
        &mut self.rules[at]
    }

    /// Sets aside `size` cells for a propagator.
    pub fn memory(&mut self, size: usize) -> Memory {
        self.memory += size;
        Memory { start: self.memory - size, size }
    }

    /// Sets how searches choose what to try next. The default is the variable with the fewest
    /// values, lowest value first.
    pub fn branch(&mut self, brancher: impl Brancher + 'static) {
        self.brancher = Some(Arc::new(brancher));
    }

    /// Every variable, in the order that they were added.
    pub fn vars(&self) -> impl ExactSizeIterator<Item = Var> + Clone + use<> {
        (0..self.variables.len()).map(Var::nth)
    }

    /// The variables that make up the answer, in the order that they were added.
    pub fn unknowns(&self) -> impl Iterator<Item = Var> + Clone {
        self.vars().filter(|&var| self.is_unknown(var))
    }

    /// Whether `var` is an [unknown](Self::unknown) and not a [helper](Self::helper).
    pub fn is_unknown(&self, var: Var) -> bool {
        self.variables[var].is_unknown
    }

    /// The variable's name.
    pub fn name(&self, var: Var) -> &str {
        &self.variables[var].name
    }

    /// The values that the variable starts with.
    pub fn range(&self, var: Var) -> RangeInclusive<Value> {
        self.variables[var].range.clone()
    }

    /// The constraints, in the order that they were posted.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Prepares a search.
    pub fn search(&self) -> Search<'_> {
        Search::new(self)
    }

    /// The first rule that an assignment of every variable breaks, by the plain definitions.
    /// The values must lie in their [ranges](Self::range).
    pub fn broken_rule(&self, values: &[Value]) -> Option<&Rule> {
        self.essential_rules().find(|rule| !rule.constraint.holds(values))
    }

    pub(crate) fn essential_rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().filter(|rule| !rule.is_implied)
    }

    pub(crate) fn memory_size(&self) -> usize {
        self.memory
    }

    pub(crate) fn has_empty_range(&self) -> bool {
        self.variables.iter().any(|variable| variable.range.is_empty())
    }

    /// The same variables, under other rules.
    pub(crate) fn with_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Model {
        Model { rules: rules.into_iter().collect(), ..self.clone() }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("variables", &self.variables).field("rules", &self.rules).finish()
    }
}
