//! Equality by strong induction on the index, where the difference of the sides satisfies a recurrence.
//!
//! Call the difference at index `i` `d(i)`, as a [polynomial](crate::logic::algebra). A value that is not a number counts
//! as a number of its own.
//!
//! **Theorem.** The sides are equal if:
//! 1. the lemmas hold, each with the help of those before it;
//! 2. `d(i)` is the zero polynomial for each `i` before `start`;
//! 3. for each `r` below `modulus`, `d(modulus · n + start + r)` is a [sum of multiples](crate::logic::elimination) of
//!    earlier differences, perhaps for tails of the stream variables.

use crate::flaw::{Flaw, ensure};
use crate::induction::cursor;
use crate::logic::algebra::{Algebra, Bindings, Calculated, Form, Halt, Index, Source, Unknown, within_limits};
use crate::logic::elimination::Zeros;
use crate::logic::polynomial::Polynomial;
use crate::logic::steps::sort_of;
use crate::proof::{Induction, Law, Lemma, Recurrence};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{head, operate, variable};
use wellspring_spec::{Equation, Numbers, Operation, Sort, Spec, TRUE, Variables, number_symbol};

/// What an induction is to show.
pub struct Statement {
    /// The first is the statement itself. The hypothesis may be used for each.
    pub instances: Vec<Instance>,
}

/// A statement, with some tails taken of its stream variables.
pub struct Instance {
    /// How many tails, for each variable.
    pub tails: Vec<usize>,
    /// The two sides at index `n`.
    pub left: Polynomial,
    pub right: Polynomial,
}

/// Each difference that follows from earlier ones, as a sum of multiples of their labels.
pub struct Calculation {
    pub steps: Vec<(Index, Polynomial)>,
    /// For each label, the instance and the index.
    pub earlier: Vec<(usize, Index)>,
}

const MOST_INSTANCES: usize = 81;
const LARGEST_PLAN: usize = 256;

pub fn check(
    spec: &Spec,
    claim: &Equation,
    proof: &Recurrence,
    proved: &[Equation],
    budget: &Budget,
) -> Result<(), Flaw> {
    let mut algebra = with_lemmas(spec, proved, &proof.lemmas, budget)?;
    let statement = Statement::of_claim(&mut algebra, claim, proof.index, proof.tails).map_err(|_| flaw(budget))?;
    statement.calculate(&mut algebra, proof.induction, budget).map(drop)
}

fn flaw(budget: &Budget) -> Flaw {
    Flaw::ElementsNotWorkedOut.unless_out_of_time(budget)
}

/// The algebra that knows these lemmas, each of which is checked with the help of those before it.
pub fn with_lemmas<'a>(
    spec: &'a Spec,
    proved: &'a [Equation],
    lemmas: &[Lemma],
    budget: &Budget,
) -> Result<Algebra<'a>, Flaw> {
    let mut algebra = Algebra::new(spec, &[], budget);
    algebra.lemmas = proved;
    for lemma in lemmas {
        match lemma {
            Lemma::Law(law, induction) => {
                let statement = Statement::of_law(&mut algebra, law).map_err(|_| flaw(budget))?;
                statement.calculate(&mut algebra, *induction, budget)?;
                if law.weights.is_empty() {
                    algebra.learn(law.constant, Form::Elements(statement.instances[0].right.clone()));
                }
            }
            Lemma::AtLeast { constant, least, proof } => {
                let claim = lower_bound(spec, *constant, *least).ok_or(Flaw::LowerBoundNotShown)?;
                crate::induction::claims::check(spec, &claim, proof, &[], budget)?;
                algebra.learn(*constant, Form::AtLeast(*least));
            }
            Lemma::Formula { function, formula } => {
                ensure(is_formula_for(spec, *function, formula), Flaw::MalformedFormula)?;
                algebra.learn(*function, Form::Formula(formula.clone()));
                let holds = |equation: &Equation| {
                    let sorts = &equation.variables.sorts;
                    let bindings = Bindings::new(sorts, algebra.fresh(sorts).1);
                    algebra
                        .of(&equation.left, &bindings)
                        .is_ok_and(|left| algebra.of(&equation.right, &bindings) == Ok(left))
                };
                ensure(spec.equations_of(*function).iter().all(holds), Flaw::FormulaBreaksEquation)?;
            }
        }
    }
    Ok(algebra)
}

pub fn is_numeric(spec: &Spec, constant: Symbol) -> bool {
    spec.signature().is_constant(constant) && spec.element_of(constant).is_number()
}

/// A data function terminates, so only one function satisfies its equations. No other may lead back to it.
fn is_formula_for(spec: &Spec, function: Symbol, formula: &Term) -> bool {
    let entry = spec.signature().entry(function);
    spec.data_functions().contains(&function)
        && !spec.reachable(spec.callees(function).filter(|callee| *callee != function)).contains(&function)
        && formula.symbols().all(|symbol| spec.definition(symbol).is_none())
        && sort_of(formula, spec.signature(), &entry.parameters) == Some(entry.result)
}

/// The claim `constant[n] >= least`. None unless the elements are natural numbers.
pub fn lower_bound(spec: &Spec, constant: Symbol, least: u32) -> Option<Equation> {
    if !is_numeric(spec, constant) || spec.element_of(constant) != Sort::NAT {
        return None;
    }
    let element = head(cursor(Term::constant(constant), variable(0)));
    let bound = Term::constant(number_symbol(least, Numbers::Natural)?);
    Some(Equation {
        left: operate(Operation::AtLeast, Numbers::Natural, [element, bound]),
        right: Term::constant(TRUE),
        variables: Variables { names: vec!["n".into()], sorts: vec![Sort::NAT] },
        origins: Vec::new(),
    })
}

impl Induction {
    /// Together these are all the indices from the start on.
    pub fn steps(self) -> impl Iterator<Item = Index> {
        (self.start..).take(self.modulus).map(move |plus| Index { times: self.modulus, plus })
    }

    /// With a modulus of 0 it would have no steps, and so cover no index.
    pub(crate) fn is_within_limits(self) -> bool {
        (1..=LARGEST_PLAN).contains(&self.modulus) && self.start <= LARGEST_PLAN
    }
}

impl Statement {
    /// A claim on streams is about their elements `n`. One on data may name a natural variable as the index.
    pub fn of_claim(algebra: &mut Algebra, claim: &Equation, index: Option<usize>, tails: usize) -> Calculated<Self> {
        let sorts = &claim.variables.sorts;
        let is_natural = |index| sorts.get(index) == Some(&Sort::NAT);
        if !index.is_none_or(|index| is_natural(index) && algebra.spec.sort_of(claim).is_data()) {
            return Err(Halt::Stuck);
        }
        let mut shifts = vec![Vec::new()];
        for sort in sorts {
            let counts = 0..=if sort.is_stream() { tails } else { 0 };
            let longer = shifts.iter().flat_map(|start| counts.clone().map(|count| [&start[..], &[count]].concat()));
            shifts = longer.take(MOST_INSTANCES).collect();
        }
        let instance = |shift: Vec<usize>| {
            let value = |(number, sort): (usize, &Sort)| {
                let own = if index == Some(number) {
                    algebra.unknown(Unknown::Index)
                } else {
                    algebra.variable(number, *sort)
                };
                algebra.at(&own, Index::after(shift[number]))
            };
            let bindings = Bindings::new(sorts, sorts.iter().enumerate().map(value).collect::<Calculated<_>>()?);
            Ok(Instance {
                tails: shift,
                left: algebra.of(&claim.left, &bindings)?,
                right: algebra.of(&claim.right, &bindings)?,
            })
        };
        Ok(Self { instances: shifts.into_iter().map(instance).collect::<Calculated<_>>()? })
    }

    pub fn of_law(algebra: &mut Algebra, Law { constant, weights, polynomial }: &Law) -> Calculated<Self> {
        if !is_numeric(algebra.spec, *constant) {
            return Err(Halt::Stuck);
        }
        let source = Source::constant(*constant);
        let n = algebra.unknown(Unknown::Index);
        let horner = |sum: Polynomial, coefficient: &_| {
            sum.times(&n)?.plus(&Polynomial::monomial(Vec::new(), Clone::clone(coefficient)))
        };
        let mut right = within_limits(polynomial.iter().rev().try_fold(Polynomial::default(), horner))?;
        for (plus, weight) in weights.iter().enumerate() {
            right = within_limits(right.plus_multiple(&[], weight, &algebra.element(&source, Index::after(plus))?))?;
        }
        let left = algebra.element(&source, Index::after(weights.len()))?;
        Ok(Self { instances: vec![Instance { tails: Vec::new(), left, right }] })
    }

    pub fn difference(&self, algebra: &mut Algebra, instance: usize, index: Index) -> Calculated {
        let Instance { left, right, .. } = &self.instances[instance];
        algebra.at(&within_limits(left.minus(right))?, index)
    }

    /// Checks conditions 2 and 3, and gives the working.
    pub fn calculate(&self, algebra: &mut Algebra, induction: Induction, budget: &Budget) -> Result<Calculation, Flaw> {
        ensure(induction.is_within_limits(), Flaw::InductionLeavesIndicesOut)?;
        let mut difference = |instance, index| self.difference(algebra, instance, index).map_err(|_| flaw(budget));
        for index in 0..induction.start {
            ensure(difference(0, Index::fixed(index))?.is_zero(), Flaw::FirstElementsMayDiffer)?;
        }
        let mut zeros = Zeros::default();
        let mut calculation = Calculation { steps: Vec::new(), earlier: Vec::new() };
        // The differences up to this offset are among the zeros.
        let mut known = 0;
        for index in induction.steps() {
            let own = difference(0, index)?;
            while known < index.plus && !own.is_zero() {
                for times in (1..=index.times).filter(|times| index.times.is_multiple_of(*times)) {
                    for instance in 0..self.instances.len() {
                        let earlier = Index { times, plus: known };
                        zeros.add(&difference(instance, earlier)?, budget).ok_or(flaw(budget))?;
                        calculation.earlier.push((instance, earlier));
                    }
                }
                known += 1;
            }
            let flaw = Flaw::DifferenceDoesNotFollow.unless_out_of_time(budget);
            calculation.steps.push((index, zeros.express(&own, budget).ok_or(flaw)?));
        }
        Ok(calculation)
    }
}
