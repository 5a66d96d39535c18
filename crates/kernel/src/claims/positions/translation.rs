//! Turns terms into formulas: a claim into a question, and the tests of a question into comparisons of single elements.
//!
//! A test such as `T[i] + T[j] == 1` reads a few elements, each with few values. So it is the disjunction of the choices of
//! those for which it is true.

use super::{is_data, truth_of};
use crate::logic::algebra::Algebra;
use crate::logic::arithmetic::polynomial;
use crate::model::Model;
use wellspring_automata::{Derived, Formula, Question, Relation, Sum, Track};
use wellspring_eval::Value;
use wellspring_rewriting::{Budget, Substitution, Term};
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Equation, FALSE, HEAD, Numbers, Operation, Operator, Sort, Spec, TRUE, small_number};

const MOST_CHOICES: usize = 1024;
const DEEPEST_CONDITION: usize = 12;

/// All the values that the elements of a ground stream may have.
pub type ValuesOf<'v> = &'v mut dyn FnMut(&Term) -> Option<Vec<Value>>;

struct Translator<'a> {
    model: &'a Model,
    /// Those of the question, which gets more of both.
    sequences: Vec<Term>,
    names: Vec<String>,
    /// The values of the variables of the test.
    arguments: Vec<Sum>,
    /// The numbers that its indices have worked out, the innermost first.
    derived: Vec<(Track, Derived)>,
    values_of: ValuesOf<'a>,
    budget: &'a Budget,
}

/// A part of a test that has few values.
struct Read {
    term: Term,
    sort: Sort,
    /// Each value, with the formula that says that the part has it.
    choices: Vec<(Value, Formula)>,
}

/// A claim as a question, if it equates ground streams, or data whose variables are natural numbers.
pub fn of_claim(spec: &Spec, claim: &Equation) -> Option<Question<Term>> {
    let sorts = &claim.variables.sorts;
    let sort = spec.sort_of(claim);
    if !sorts.iter().all(|own| *own == Sort::NAT && sort.is_data()) {
        return None;
    }
    let sides = [claim.left.clone(), claim.right.clone()];
    let (names, holds, sequences) = if sort.is_stream() {
        (vec!["n".into()], Formula::Elements([0, 1].map(|side| (side, Sum::unknown(0))), Relation::EQUAL), sides.into())
    } else {
        let numbers = sort.numbers().or(spec.signature().size(sort).map(|_| Numbers::Natural))?;
        let test = Formula::Test(0, (0..sorts.len() as Track).map(Sum::unknown).collect());
        (claim.variables.names.clone(), test, vec![operate(Operation::Equal, numbers, sides)])
    };
    let fails =
        (0..names.len() as Track).rev().fold(holds.negated(), |body, variable| Formula::Exists(variable, body.into()));
    Some(Question { formula: fails.negated(), sought: Vec::new(), predicates: Vec::new(), sequences, names })
}

/// The streams that a question reads, each once. None if it has a test that is not on a few elements.
pub fn streams(model: &Model, question: &Question<Term>, budget: &Budget) -> Option<Vec<Term>> {
    let plain = without_tests(model, question, &mut |_| Some(Vec::new()), budget)?;
    let mut streams = Vec::new();
    for term in plain.sequences.into_iter().filter(|term| term.is_ground() && !is_data(model, term)) {
        if !streams.contains(&term) {
            streams.push(term);
        }
    }
    Some(streams)
}

/// The same question without tests. Their terms stay among its sequences.
pub fn without_tests(
    model: &Model,
    question: &Question<Term>,
    values_of: ValuesOf,
    budget: &Budget,
) -> Option<Question<Term>> {
    let mut plain = question.clone();
    let (sequences, names) = (question.sequences.clone(), question.names.clone());
    let mut translator =
        Translator { model, sequences, names, arguments: Vec::new(), derived: Vec::new(), values_of, budget };
    plain.change_parts(&mut |part| {
        if let Formula::Test(number, arguments) = part {
            translator.arguments.clone_from(arguments);
            let formula = translator.truth(&question.sequences[*number], 0)?;
            let derived = translator.derived.drain(..).rev();
            *part = derived.fold(formula, |body, (track, own)| Formula::Let(track, own, body.into()));
        }
        Some(())
    })?;
    Some(Question { sequences: translator.sequences, names: translator.names, ..plain })
}

impl<'a> Translator<'a> {
    fn spec(&self) -> &'a Spec {
        &self.model.program.spec
    }

    fn sort_of(&self, term: &Term) -> Sort {
        self.spec().signature().sort_of(term, |_| Sort::NAT)
    }

    fn truth(&mut self, test: &Term, depth: usize) -> Option<Formula> {
        (depth < DEEPEST_CONDITION && !self.budget.is_spent()).then_some(())?;
        let comparison = test.symbol().and_then(Operation::of).filter(|own| own.is_comparison());
        let operands = if comparison.is_some() { Vec::from_iter(test.arguments()) } else { vec![test.clone()] };
        for operand in &operands {
            let Some([condition, then, otherwise]) = self.as_choice(operand) else { continue };
            let with = |branch: &Term| test.replace_all(|part| (part == operand).then(|| branch.clone()));
            let condition = self.truth(&condition, depth + 1)?;
            let then = condition.clone().and(self.truth(&with(&then), depth + 1)?);
            return Some(then.or(condition.negated().and(self.truth(&with(&otherwise), depth + 1)?)));
        }
        if let (Some(comparison), [left, right]) = (comparison, &operands[..])
            && let Some([one, less_one]) = self.difference(left)
            && let Some([other, less_other]) = self.difference(right)
        {
            let relation = Relation([-1, 0, 1].map(|sign: i32| comparison.holds(sign.cmp(&0))));
            return Some(Formula::Indices(
                [one.plus(1u32.into(), &less_other)?, other.plus(1u32.into(), &less_one)?],
                relation,
            ));
        }
        match &operands[..] {
            [left, right] if left == right && comparison == Some(Operation::Equal) => Some(Formula::constant(true)),
            [left, right] if right.symbol() == Some(TRUE) && comparison == Some(Operation::Equal) => {
                self.truth(left, depth + 1)
            }
            _ => self.by_choices(test),
        }
    }

    /// The condition and the two results of a call such as `and(c, d)`, or of the function that stands for an `if`.
    fn as_choice(&self, call: &Term) -> Option<[Term; 3]> {
        let root = call.symbol().filter(|_| call.size() > 1)?;
        let branch = |truth| {
            let decided = call.replace(1, &Term::constant(truth));
            let mut equations = self.spec().equations_of(root).iter();
            equations.find_map(|own| Some(own.right.substitute(&Substitution::matching(&own.left, &decided)?)))
        };
        let takes_truth = self.spec().signature().entry(root).parameters.first() == Some(&Sort::TRUTH);
        takes_truth.then(|| Some([call.argument(0), branch(TRUE)?, branch(FALSE)?]))?
    }

    /// Arithmetic on positions, as what it adds and what it takes off.
    fn difference(&mut self, number: &Term) -> Option<[Sum; 2]> {
        self.sort_of(number).is_number().then_some(())?;
        let mut sides = [Sum::default(), Sum::default()];
        for (factors, times) in polynomial(number)?.parts() {
            let own = match &factors[..] {
                [] => Sum::constant(1u32.into()),
                [only] => self.factor(only)?,
                _ => return None,
            };
            let side = &mut sides[usize::from(times.is_negative())];
            *side = side.plus(times.to_i64()?.unsigned_abs().into(), &own)?;
        }
        Some(sides)
    }

    /// The same where nothing is taken off.
    fn natural(&mut self, number: &Term) -> Option<Sum> {
        let [added, taken] = self.difference(number)?;
        (taken == Sum::default()).then_some(added)
    }

    fn factor(&mut self, factor: &Term) -> Option<Sum> {
        let Some(root) = factor.symbol() else { return self.arguments.get(factor.as_variable()?.0 as usize).cloned() };
        let Operator { operation, numbers } = Operator::of(root)?;
        let numeral = |place: usize| factor.argument(place).symbol().and_then(small_number).filter(|own| *own > 0);
        let derived = match operation {
            Operation::ToNat => Derived::Excess(self.difference(&factor.argument(0))?),
            Operation::Minus if numbers == Numbers::Natural => {
                Derived::Excess([self.natural(&factor.argument(0))?, self.natural(&factor.argument(1))?])
            }
            Operation::Div => Derived::Quotient(self.natural(&factor.argument(0))?, numeral(1)?),
            Operation::Mod => Derived::Remainder(self.natural(&factor.argument(0))?, numeral(1)?),
            Operation::Power => {
                Derived::Power(numeral(0).filter(|base| *base > 1)?, self.natural(&factor.argument(1))?.as_unknown()?)
            }
            _ => return None,
        };
        self.derived.push((self.names.len() as Track, derived));
        self.names.push(String::new());
        Some(Sum::unknown(self.names.len() as Track - 1))
    }

    fn by_choices(&mut self, test: &Term) -> Option<Formula> {
        let mut reads: Vec<Read> = Vec::new();
        let mut has_position = false;
        let body = test.replace_all(|part| {
            has_position |= part.symbol().is_none();
            let place = reads.iter().position(|read| read.term == *part).unwrap_or(reads.len());
            if place == reads.len() {
                reads.push(self.read(part)?);
            }
            Some(variable(place))
        });
        let count = reads.iter().try_fold(1usize, |count, read| count.checked_mul(read.choices.len().max(1)))?;
        (!has_position && count <= MOST_CHOICES).then_some(())?;
        let sorts = Vec::from_iter(reads.iter().map(|read| read.sort));
        let mut machine = self.model.machine();
        choices_that_pass(&reads, &mut Vec::new(), &mut |values| truth_of(&mut machine, &body, values, &sorts))
    }

    /// An element of a ground stream at a position, or a remainder of a position.
    fn read(&mut self, part: &Term) -> Option<Read> {
        let (signature, sort) = (self.spec().signature(), self.sort_of(part));
        let root = part.symbol().filter(|_| !part.is_ground())?;
        let mut choices = Vec::new();
        if Operation::of(root) == Some(Operation::Mod) {
            let modulus =
                part.argument(1).symbol().and_then(small_number).filter(|own| *own as usize <= MOST_CHOICES)?;
            let remainder = self.factor(part)?;
            for value in 0..modulus {
                let has_it = Formula::Indices([remainder.clone(), Sum::constant(value.into())], Relation::EQUAL);
                choices.push((Value::of_integer(value.into()), has_it));
            }
            return Some(Read { term: part.clone(), sort, choices });
        }
        let call = (root == HEAD).then(|| part.argument(0))?;
        let function = call.symbol().filter(|own| Algebra::new(self.spec(), &[], self.budget).is_counting(*own))?;
        let place = usize::from(signature.entry(function).parameters[1].is_stream());
        let stream = Some(call.argument(place)).filter(Term::is_ground)?;
        let index = self.natural(&call.argument(1 - place))?;
        let own = self.sequences.len();
        self.sequences.push(stream.clone());
        for value in (self.values_of)(&stream)? {
            self.sequences.push(value.to_term(signature, sort)?);
            let sides = [(own, index.clone()), (self.sequences.len() - 1, Sum::default())];
            choices.push((value, Formula::Elements(sides, Relation::EQUAL)));
        }
        Some(Read { term: part.clone(), sort, choices })
    }
}

/// That the reads after those which have a value already have values with which the test passes.
fn choices_that_pass(
    reads: &[Read],
    values: &mut Vec<Value>,
    passes: &mut dyn FnMut(&[Value]) -> Option<bool>,
) -> Option<Formula> {
    let Some(read) = reads.get(values.len()) else { return passes(values).map(Formula::constant) };
    let mut formula = Formula::constant(false);
    for (value, has_it) in &read.choices {
        values.push(value.clone());
        formula = formula.or(has_it.clone().and(choices_that_pass(reads, values, passes)?));
        values.pop();
    }
    Some(formula)
}
