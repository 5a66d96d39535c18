//! Finds a reduction pair by SAT: an interpretation under which no pair or usable rule grows, and some pair shrinks.

use super::sat::{ABSENT, Bound, Formula, Number, Operation};
use crate::budget::Budget;
use crate::gather::Gather;
use crate::proof::{Algebra, Argument, Function, Interpretation, Pair, Step};
use crate::system::System;
use crate::term::{Head, Symbol, Term, Variable};
use batsat::Lit;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The shape of the interpretations to try.
#[derive(Clone, Copy)]
pub struct Template {
    pub algebra: Algebra,
    pub dimension: usize,
    /// The least and greatest coefficient.
    pub entries: (i32, i32),
    /// The greatest constant.
    pub constant: i32,
    pub has_flags: bool,
}

/// Each rule is encoded once for each choice of its variables' flags.
const MOST_FLAGGED_VARIABLES: u32 = 5;

struct UnknownFunction {
    constant: Vec<Number>,
    arguments: Vec<UnknownArgument>,
    sets_flag: Lit,
    is_usable: Lit,
}

struct UnknownArgument {
    matrix: Vec<Vec<Number>>,
    passes_flag: Lit,
    adds_flag: Lit,
    is_regarded: Lit,
}

/// By component, the coefficient of each component of each variable. The key `None` is the constant.
struct Value {
    components: Vec<BTreeMap<Option<(Variable, usize)>, Number>>,
    flag: Lit,
}

struct Encoder<'a> {
    formula: Formula,
    template: &'a Template,
    functions: BTreeMap<Symbol, Rc<UnknownFunction>>,
    /// By term, bound, and the set of its variables whose flag is up.
    values: FxHashMap<(Term, Bound, u32), Rc<Value>>,
}

pub fn search(system: &System, pairs: &[Pair], set: &[usize], template: &Template, budget: &Budget) -> Option<Step> {
    let range = match template.algebra {
        Algebra::MaxPlus => (2 * template.entries.0 - 1, template.constant + 2 * template.entries.1 + 3),
        Algebra::Linear => (0, 2 * (template.constant + template.entries.1) + 1),
    };
    let mut encoder = Encoder {
        formula: Formula::new(range, budget),
        template,
        functions: BTreeMap::new(),
        values: FxHashMap::default(),
    };
    let (truth, mut strict) = (encoder.formula.truth, Vec::new());
    for Pair { left, right, .. } in set.iter().map(|index| &pairs[*index]) {
        strict.push(encoder.formula.fresh());
        encoder.orient(left, right, truth, strict.last().copied())?;
    }
    let candidates = reached_rules(system, pairs, set, |_, _| true);
    for rule in candidates.iter().map(|index| &system.rules()[*index]) {
        let is_usable = encoder.function(&rule.left)?.is_usable;
        encoder.orient(&rule.left, &rule.right, is_usable, None)?;
    }
    encoder.formula.require(&strict);
    encoder.formula.solve(&[]).then_some(())?;

    // Each pair removed now saves encoding everything again, and shortens the proof.
    let mut best = encoder.step(system, pairs, set, &strict);
    if template.dimension > 1 || template.has_flags {
        return Some(best);
    }
    loop {
        let (kept, open): (Vec<Lit>, Vec<Lit>) = strict.iter().partition(|literal| encoder.formula.holds(**literal));
        encoder.formula.require(&open);
        if !encoder.formula.solve(&kept) {
            return Some(best);
        }
        best = encoder.step(system, pairs, set, &strict);
    }
}

/// The rules for the symbols that the pairs' right sides can come to call, looking only into regarded arguments.
fn reached_rules(
    system: &System,
    pairs: &[Pair],
    set: &[usize],
    is_regarded: impl Fn(Symbol, usize) -> bool,
) -> Vec<usize> {
    let mut pending = Vec::from_iter(set.iter().map(|index| pairs[*index].right.clone()));
    let (mut seen, mut reached) = (BTreeSet::new(), BTreeSet::new());
    while let Some(term) = pending.pop() {
        let Some(root) = term.symbol() else { continue };
        pending.extend(
            term.arguments().enumerate().filter(|(index, _)| is_regarded(root, *index)).map(|(_, argument)| argument),
        );
        if seen.insert(root) {
            for (index, rule) in system.rules().iter().enumerate().filter(|(_, rule)| rule.left.symbol() == Some(root))
            {
                reached.insert(index);
                pending.push(rule.right.clone());
            }
        }
    }
    reached.into_iter().collect()
}

impl Encoder<'_> {
    fn orient(&mut self, left: &Term, right: &Term, is_weak: Lit, is_strict: Option<Lit>) -> Option<()> {
        let flagged = if self.template.has_flags { left.variable_bound() } else { 0 };
        if flagged > MOST_FLAGGED_VARIABLES {
            return None;
        }
        self.require_usable(right, is_weak);
        let nothing = self.formula.number([self.nothing()]);
        for flags in 0..1 << flagged {
            let (greater, lesser) = (self.value(left, Bound::Lower, flags)?, self.value(right, Bound::Upper, flags)?);
            self.formula.require(&[!is_weak, !lesser.flag, greater.flag]);
            for (component, (greater, lesser)) in greater.components.iter().zip(&lesser.components).enumerate() {
                for (key, low) in lesser {
                    let high = greater.get(key).unwrap_or(&nothing);
                    self.formula.require_at_least(is_weak, high, low, 0);
                    if let Some(is_strict) = is_strict
                        .filter(|_| component == 0 && (key.is_none() || self.template.algebra == Algebra::MaxPlus))
                    {
                        self.formula.require_at_least(is_strict, high, low, 1);
                    }
                }
            }
        }
        Some(())
    }

    fn require_usable(&mut self, term: &Term, condition: Lit) {
        let mut pending = vec![(term.clone(), condition)];
        while let Some((term, condition)) = pending.pop() {
            let Some(function) = self.function(&term) else { continue };
            self.formula.require(&[!condition, function.is_usable]);
            for (argument, unknown) in
                term.arguments().zip(&function.arguments).filter(|(argument, _)| argument.symbol().is_some())
            {
                pending.push((argument, self.formula.and(condition, unknown.is_regarded)));
            }
        }
    }

    /// None if the budget runs out.
    fn value(&mut self, term: &Term, bound: Bound, flags: u32) -> Option<Rc<Value>> {
        term.fold(|term, inputs: Vec<Option<Rc<Value>>>| {
            let own_flags =
                if flags == 0 { 0 } else { term.variables().fold(0, |own, variable| own | flags & 1 << variable.0) };
            let key = (term.clone(), bound, own_flags);
            if !self.values.contains_key(&key) {
                let inputs =
                    inputs.into_iter().collect::<Option<Vec<_>>>().filter(|_| !self.formula.is_over_budget())?;
                let value = match term.head() {
                    Head::Variable(variable) => self.variable(variable, own_flags != 0),
                    Head::Symbol(_) => {
                        self.function(term).map(|function| self.application(&function, &inputs, bound))?
                    }
                };
                self.values.insert(key.clone(), Rc::new(value));
            }
            self.values.get(&key).cloned()
        })
    }

    fn variable(&mut self, variable: Variable, is_flagged: bool) -> Value {
        let [zero, unit] =
            [0, i32::from(self.template.algebra == Algebra::Linear)].map(|value| self.formula.number([value]));
        let component = |index| [(None, zero.clone()), (Some((variable, index)), unit.clone())].into_iter().gather();
        Value {
            components: (0..self.template.dimension).map(component).collect(),
            flag: self.formula.truth ^ !is_flagged,
        }
    }

    fn application(&mut self, function: &UnknownFunction, inputs: &[Rc<Value>], bound: Bound) -> Value {
        let (plus, times) = match self.template.algebra {
            Algebra::MaxPlus => (Operation::Max, Operation::Add),
            Algebra::Linear => (Operation::Add, Operation::Multiply),
        };
        let formula = &mut self.formula;
        let (mut flag, mut bonus) = (function.sets_flag, formula.number([0]));
        let mut components = Vec::from_iter(
            function
                .constant
                .iter()
                .map(|constant| std::iter::once((None, constant.clone())).gather::<BTreeMap<_, _>>()),
        );
        for (argument, input) in function.arguments.iter().zip(inputs) {
            let [passed, added] =
                [argument.passes_flag, argument.adds_flag].map(|choice| formula.and(choice, input.flag));
            let added = formula.bit(added);
            (flag, bonus) = (formula.or(flag, passed), formula.combine(Operation::Add, &bonus, &added, bound));
            for (form, row) in components.iter_mut().zip(&argument.matrix) {
                for (entry, (key, inner)) in row
                    .iter()
                    .zip(&input.components)
                    .flat_map(|(entry, inner)| inner.iter().map(move |part| (entry, part)))
                {
                    let product = formula.combine(times, entry, inner, bound);
                    form.insert(
                        *key,
                        form.get(key).map_or(product.clone(), |sum| formula.combine(plus, sum, &product, bound)),
                    );
                }
            }
        }
        for coefficient in components.iter_mut().flat_map(BTreeMap::values_mut) {
            *coefficient = formula.combine(Operation::Add, coefficient, &bonus, bound);
        }
        Value { components, flag }
    }

    /// The unknowns for the term's root, unless that is a variable.
    fn function(&mut self, term: &Term) -> Option<Rc<UnknownFunction>> {
        let (Template { dimension, entries, constant, has_flags, .. }, nothing) = (*self.template, self.nothing());
        let formula = &mut self.formula;
        let flag = |formula: &mut Formula| if has_flags { formula.fresh() } else { !formula.truth };
        let unknown = self.functions.entry(term.symbol()?).or_insert_with(|| {
            let values = || [nothing].into_iter().chain((entries.0..=entries.1).filter(|value| *value != nothing));
            let arguments = Vec::from_iter(term.arguments().map(|_| {
                let matrix = Vec::from_iter(
                    (0..dimension).map(|_| Vec::from_iter((0..dimension).map(|_| formula.number(values())))),
                );
                let (passes_flag, adds_flag) = (flag(formula), flag(formula));
                let uses = Vec::from_iter(matrix.iter().flatten().map(|entry| formula.at_least(entry, nothing + 1)));
                let is_regarded =
                    uses.into_iter().chain([passes_flag]).fold(adds_flag, |any, used| formula.or(any, used));
                UnknownArgument { matrix, passes_flag, adds_flag, is_regarded }
            }));
            let constant = (0..dimension).map(|_| formula.number(0..=constant)).collect();
            Rc::new(UnknownFunction { constant, arguments, sets_flag: flag(formula), is_usable: formula.fresh() })
        });
        Some(unknown.clone())
    }

    /// The coefficient that drops an argument.
    fn nothing(&self) -> i32 {
        if self.template.algebra == Algebra::MaxPlus { ABSENT } else { 0 }
    }

    /// The proof step in the latest solution.
    fn step(&self, system: &System, pairs: &[Pair], set: &[usize], strict: &[Lit]) -> Step {
        let formula = &self.formula;
        let usable_rules = reached_rules(system, pairs, set, |symbol, index| {
            formula.holds(self.functions[&symbol].arguments[index].is_regarded)
        });
        let entry =
            |number: &Number| Some(formula.value(number)).filter(|value| *value != self.nothing()).map(i64::from);
        let argument = |unknown: &UnknownArgument| Argument {
            matrix: unknown.matrix.iter().map(|row| row.iter().map(entry).collect()).collect(),
            passes_flag: formula.holds(unknown.passes_flag),
            adds_flag: formula.holds(unknown.adds_flag),
        };
        let function = |unknown: &UnknownFunction| Function {
            constant: unknown.constant.iter().map(|number| formula.value(number).into()).collect(),
            arguments: unknown.arguments.iter().map(argument).collect(),
            sets_flag: formula.holds(unknown.sets_flag),
        };
        let rules = usable_rules.iter().map(|index| &system.rules()[*index]).flat_map(|rule| [&rule.left, &rule.right]);
        let sides = set.iter().flat_map(|index| [&pairs[*index].left, &pairs[*index].right]).chain(rules);
        let functions =
            sides.flat_map(Term::symbols).map(|symbol| (symbol, function(&self.functions[&symbol]))).gather();
        let removed =
            set.iter().zip(strict).filter(|(_, literal)| formula.holds(**literal)).map(|(pair, _)| *pair).collect();
        let Template { algebra, dimension, .. } = *self.template;
        Step::Order { interpretation: Interpretation { algebra, dimension, functions }, usable_rules, removed }
    }
}
