//! A statement as a claim, so that every rule on claims serves it.
//!
//! A quantifier that says "for all" gives a variable of the claim. One that says "there is" needs a *witness*: a term in the
//! variables of the quantifiers round it.
//!
//! **Theorem.** The statement holds if the claim does. The claim is about the same equations, with `drop` and `if` added, which
//! changes no model.

use super::{is_data, places_by_size};
use crate::logic::steps::sort_of;
use crate::model::Model;
use wellspring_automata::{Connective, Derived, Formula, Question, Relation, Sum};
use wellspring_eval::Value;
use wellspring_rewriting::{Substitution, Symbol, Term, Variable};
use wellspring_spec::terms::{converted, head, operate, tail, variable};
use wellspring_spec::{
    Equation, FALSE, Numbers, Operation, Role, SUCCESSOR, Sort, Spec, TRUE, Variables, ZERO, number_symbol, primed,
};

const LARGEST_CLAIM: usize = 2000;

struct Builder<'a> {
    model: &'a Model,
    question: &'a Question<Term>,
    spec: Spec,
    variables: Variables,
    /// The value of each variable of the question.
    values: Vec<Term>,
    /// The variables of the claim whose quantifiers are round the current part.
    scope: Vec<Term>,
    /// Gives the next witness, from that scope.
    witness: &'a mut dyn FnMut(&[Term]) -> Option<Term>,
    /// `drop`, for each sort of stream.
    drops: Vec<(Sort, Symbol)>,
    choice: Option<Symbol>,
}

/// The claim that the statement has this truth value, and the equations that it is about.
pub fn as_claim(model: &Model, question: &Question<Term>, truth: bool, witnesses: &[Term]) -> Option<(Spec, Equation)> {
    let mut witnesses = witnesses.iter();
    build(model, question, truth, &mut |_| witnesses.next().cloned())
}

/// For each witness that the claim needs, the variables that it may have.
pub fn witness_scopes(model: &Model, question: &Question<Term>, truth: bool) -> Option<Vec<Vec<Term>>> {
    let mut scopes = Vec::new();
    build(model, question, truth, &mut |scope| {
        scopes.push(scope.to_vec());
        Some(Term::constant(ZERO))
    })?;
    Some(scopes)
}

fn build(
    model: &Model,
    question: &Question<Term>,
    truth: bool,
    witness: &mut dyn FnMut(&[Term]) -> Option<Term>,
) -> Option<(Spec, Equation)> {
    question.sought.is_empty().then_some(())?;
    let mut builder = Builder {
        model,
        question,
        spec: model.program.spec.clone(),
        variables: Variables::default(),
        values: vec![Term::constant(ZERO); question.names.len()],
        scope: Vec::new(),
        witness,
        drops: Vec::new(),
        choice: None,
    };
    let holds = builder.has_truth(&question.formula, truth, true)?;
    let is_equation = holds.symbol().and_then(Operation::of) == Some(Operation::Equal);
    let [left, right] =
        if is_equation { [0, 1].map(|side| holds.argument(side)) } else { [holds, Term::constant(TRUE)] };
    let sort = sort_of(&left, builder.spec.signature(), &builder.variables.sorts)?;
    (sort_of(&right, builder.spec.signature(), &builder.variables.sorts) == Some(sort)).then_some(())?;
    Some((builder.spec, Equation { left, right, variables: builder.variables, origins: Vec::new() }))
}

fn numeral(number: u32) -> Option<Term> {
    number_symbol(number, Numbers::Natural).map(Term::constant)
}

fn on_naturals(operation: Operation, left: Term, right: Term) -> Term {
    operate(operation, Numbers::Natural, [left, right])
}

/// The comparison that has this truth value where the relation holds.
fn comparison(relation: Relation, truth: bool) -> Option<Operation> {
    let answers = |own: Operation| [-1, 0, 1].map(|sign: i32| own.holds(sign.cmp(&0)) == truth);
    Operation::all().find(|own| own.is_comparison() && answers(*own) == relation.0)
}

impl Builder<'_> {
    /// A term that is true only where the formula has this truth value. Without quantifiers, it is true just there.
    fn has_truth(&mut self, formula: &Formula, truth: bool, may_quantify: bool) -> Option<Term> {
        let [yes, no] = [TRUE, FALSE].map(Term::constant);
        let term = match formula {
            Formula::Not(inner) => self.has_truth(inner, !truth, may_quantify)?,
            Formula::Indices(_, Relation([less, equal, greater])) if less == equal && equal == greater => {
                if *equal == truth { yes } else { no }
            }
            Formula::Indices([left, right], relation) => {
                on_naturals(comparison(*relation, truth)?, self.sum(left)?, self.sum(right)?)
            }
            Formula::Elements(sides, relation) => self.compare_elements(sides, comparison(*relation, truth)?)?,
            Formula::Test(number, arguments) => {
                let values: Vec<Term> = arguments.iter().map(|sum| self.sum(sum)).collect::<Option<_>>()?;
                let test = self.question.sequences[*number]
                    .substitute(&(0..).map(Variable).zip(values).collect::<Substitution>());
                if truth { test } else { self.choose(test, no, yes) }
            }
            Formula::Let(variable, derived, body) => {
                self.values[*variable as usize] = self.derived(derived)?;
                self.has_truth(body, truth, may_quantify)?
            }
            Formula::Call(number, arguments) => {
                let predicate = &self.question.predicates[*number];
                let values: Vec<Term> = arguments.iter().map(|sum| self.sum(sum)).collect::<Option<_>>()?;
                predicate
                    .parameters
                    .iter()
                    .zip(values)
                    .for_each(|(parameter, value)| self.values[*parameter as usize] = value);
                self.has_truth(&predicate.body, truth, may_quantify)?
            }
            Formula::Join(Connective::Iff, parts) => {
                let sides = [self.has_truth(&parts[0], true, false)?, self.has_truth(&parts[1], truth, false)?];
                operate(Operation::Equal, Numbers::Natural, sides)
            }
            Formula::Join(connective, parts) => {
                let left = self.has_truth(&parts[0], truth != (*connective == Connective::Implies), may_quantify)?;
                let right = self.has_truth(&parts[1], truth, may_quantify)?;
                if truth == (*connective == Connective::And) {
                    self.choose(left, right, no)
                } else {
                    self.choose(left, yes, right)
                }
            }
            Formula::Exists(..) if !may_quantify => return None,
            Formula::Exists(bound, body) if truth => {
                let witness = (self.witness)(&self.scope)?;
                let is_in_scope = witness.variables().all(|own| self.scope.contains(&Term::variable(own)));
                (is_in_scope && sort_of(&witness, self.spec.signature(), &self.variables.sorts) == Some(Sort::NAT))
                    .then_some(())?;
                self.values[*bound as usize] = witness;
                self.has_truth(body, true, true)?
            }
            Formula::Exists(bound, body) => {
                let name = &self.question.names[*bound as usize];
                let unused = (1..).map(primed(name)).find(|own| !self.variables.names.contains(own))?;
                self.variables.names.push(unused);
                self.variables.sorts.push(Sort::NAT);
                self.values[*bound as usize] = variable(self.variables.sorts.len() - 1);
                self.scope.push(self.values[*bound as usize].clone());
                let term = self.has_truth(body, false, true);
                self.scope.pop();
                term?
            }
        };
        (term.size() <= LARGEST_CLAIM).then_some(term)
    }

    fn sum(&self, sum: &Sum) -> Option<Term> {
        let mut parts = Vec::new();
        for (variable, times) in &sum.multiples {
            let (value, times) = (self.values[*variable as usize].clone(), u32::try_from(times).ok()?);
            parts.push(if times == 1 { value } else { on_naturals(Operation::Times, numeral(times)?, value) });
        }
        let constant = u32::try_from(&sum.constant).ok()?;
        if constant > 0 || parts.is_empty() {
            parts.push(numeral(constant)?);
        }
        parts.into_iter().reduce(|left, right| on_naturals(Operation::Plus, left, right))
    }

    fn derived(&self, derived: &Derived) -> Option<Term> {
        Some(match derived {
            Derived::Excess([large, small]) => on_naturals(Operation::Minus, self.sum(large)?, self.sum(small)?),
            Derived::Quotient(dividend, divisor) => {
                on_naturals(Operation::Div, self.sum(dividend)?, numeral(*divisor)?)
            }
            Derived::Remainder(dividend, divisor) => {
                on_naturals(Operation::Mod, self.sum(dividend)?, numeral(*divisor)?)
            }
            Derived::Power(base, exponent) => {
                on_naturals(Operation::Power, numeral(*base)?, self.values[*exponent as usize].clone())
            }
        })
    }

    fn compare_elements(&mut self, sides: &[(usize, Sum); 2], comparison: Operation) -> Option<Term> {
        let mut operands = Vec::new();
        let mut sorts = Vec::new();
        for (sequence, index) in sides {
            let term = &self.question.sequences[*sequence];
            let sort = self.spec.signature().sort_of_ground(term);
            // A statement orders letters that are numerals by their size, and a comparison orders them by their codes.
            let is_in_order = |places: &Vec<Value>| (0..).zip(places).all(|(code, place)| *place == Value::Small(code));
            let is_equality = matches!(comparison, Operation::Equal | Operation::Unequal);
            (is_equality || places_by_size(self.model, term).iter().all(is_in_order)).then_some(())?;
            sorts.push(sort.element());
            operands.push(if is_data(self.model, term) {
                term.clone()
            } else {
                head(Term::apply(self.drop(sort), [self.sum(index)?, term.clone()]))
            });
        }
        let Some((one, other)) = sorts[0].numbers().zip(sorts[1].numbers()) else {
            return Some(operate(comparison, Numbers::Natural, operands));
        };
        let widened =
            operands.into_iter().zip([one, other]).map(|(operand, own)| converted(operand, own, one.max(other)));
        Some(operate(comparison, one.max(other), widened))
    }

    fn define(
        &mut self,
        name: &str,
        parameters: Vec<Sort>,
        result: Sort,
        rules: &dyn Fn(Symbol) -> [(Term, Term, Vec<Sort>); 2],
    ) -> Symbol {
        let mut signature = self.spec.signature().clone();
        let symbol = signature.add(signature.unused_name(primed(name)), Role::Defined, parameters, result);
        let equation = |(left, right, sorts): (_, _, Vec<Sort>)| Equation {
            left,
            right,
            variables: Variables::of_sorts(&sorts, &signature),
            origins: Vec::new(),
        };
        let equations = rules(symbol).map(equation).into();
        self.spec = self.spec.clone().with_signature(signature);
        self.spec.define(symbol, equations).expect("the two rules cover each case once");
        symbol
    }

    /// `drop(0, s) = s` and `drop(n + 1, s) = drop(n, tail(s))`, unless the text has such a function.
    fn drop(&mut self, sort: Sort) -> Symbol {
        let is_own =
            |symbol: &Symbol| self.spec.is_drop(*symbol) && self.spec.signature().entry(*symbol).result == sort;
        let added = self.drops.iter().find(|(own, _)| *own == sort).map(|(_, symbol)| *symbol);
        if let Some(known) = added.or_else(|| self.spec.stream_symbols().find(is_own)) {
            return known;
        }
        let [first, second] = [0, 1].map(variable);
        let symbol = self.define("drop", vec![Sort::NAT, sort], sort, &|drop| {
            let later = Term::apply(drop, [Term::apply(SUCCESSOR, [first.clone()]), second.clone()]);
            [
                (Term::apply(drop, [Term::constant(ZERO), first.clone()]), first.clone(), vec![sort]),
                (later, Term::apply(drop, [first.clone(), tail(second.clone())]), vec![Sort::NAT, sort]),
            ]
        });
        self.drops.push((sort, symbol));
        symbol
    }

    /// `if condition then … else …`, on truth values.
    fn choose(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        let choice = self.choice.unwrap_or_else(|| {
            self.define("if", vec![Sort::TRUTH; 3], Sort::TRUTH, &|choice| {
                [(TRUE, 0), (FALSE, 1)].map(|(truth, taken)| {
                    (
                        Term::apply(choice, [Term::constant(truth), variable(0), variable(1)]),
                        variable(taken),
                        vec![Sort::TRUTH; 2],
                    )
                })
            })
        });
        self.choice = Some(choice);
        Term::apply(choice, [condition, then, otherwise])
    }
}
