//! Induction on the calls of a recursion, with a contract for the invariant, as in Hoare's rule for procedures.
//!
//! A [`Contract`] is for the calls of one form. Its variables stand for *complete* values: finite data, and streams that have
//! all their elements. A stream that is still being made is instead part of the form, as a [cursor](super::cursor). So an
//! element that is read of it is one more call, and all is said in numbers: indices, arguments, sizes and results.
//!
//! The aim, and each contract with what it requires, is [worked out](super::execution) up to the next calls that have a
//! contract. Each of those is taken to have a result of which that contract's promise holds.
//!
//! **Theorem.** The symbols of the aim are total, and each call that meets a contract keeps its promise, if:
//! 1. the symbols that are given are total. The caller sees to that;
//! 2. each call on the way meets what its contract requires;
//! 3. each result meets what its contract ensures;
//! 4. the [measures](super::ranking) cut every cycle of calls.
//!
//! No element rests on a [convention](super::conventions) if also no operation on the way can meet one. Where no contract
//! ensures anything, that holds without 1 and 4.
//!
//! **Theorem.** An element never comes if 2 and 3 hold, and it has no result on any path. Here a promise is used only of a call
//! whose value is sure to be needed, and so the induction is on the number of steps that evaluation would take.

use super::execution::{Execution, Hypothesis, Obstacle, Query, Worked, logic};
use super::{cursor_parts, may_meet_convention, ranking};
use crate::flaw::{Flaw, ensure};
use crate::logic::linear::{Fact, Linear};
use crate::logic::steps::sort_of;
use crate::logic::symbolic::{Case, Cases, integer};
use crate::proof::{Aim, Condition, Contract, Quantity, StrongInduction, Sum};
use wellspring_rewriting::{Budget, Substitution, Symbol, Term, Variable};
use wellspring_spec::{CONS, Convention, Numbers, Role, Sort, Spec};

/// A call that has a contract, in the case in which it is made.
#[derive(Clone)]
pub struct Call {
    /// By its place in the proof.
    pub contract: usize,
    pub case: Case,
    /// Those of the variables of its contract.
    pub values: Vec<Term>,
    /// The same for the contract that was being worked out.
    pub caller: Vec<Term>,
}

/// What is met on all the paths of one contract, or of the aim.
#[derive(Clone, Default)]
pub struct Findings {
    pub calls: Vec<Call>,
    /// Each case with a result, and the values of the variables in it.
    pub results: Vec<(Case, Vec<Term>)>,
    /// The first that is not ruled out.
    pub convention: Option<Convention>,
}

/// `is_total` says which symbols may be given.
pub fn check(
    spec: &Spec,
    proof: &StrongInduction,
    is_total: &dyn Fn(Symbol) -> bool,
    budget: &Budget,
) -> Result<(), Flaw> {
    ensure(!proof.ignores_far_overflow, Flaw::OverflowIgnored)?;
    check_for_program(spec, proof, is_total, budget)
}

/// The same where the proof may ignore a far overflow. It then says what a run of the program does, but nothing of models.
pub fn check_for_program(
    spec: &Spec,
    proof: &StrongInduction,
    is_total: &dyn Fn(Symbol) -> bool,
    budget: &Budget,
) -> Result<(), Flaw> {
    ensure(proof.given.iter().all(|symbol| is_total(*symbol)), Flaw::CallsLaterGroup)?;
    check_form(spec, proof)?;
    let mut calls = Vec::new();
    for start in [None].into_iter().chain((0..proof.contracts.len()).map(Some)) {
        let findings = work_out(spec, proof, start, budget)?;
        ensure(findings.convention.is_none(), Flaw::TermMayHaveNoValue)?;
        for Call { contract, case, values, .. } in &findings.calls {
            let requires = &proof.contracts[*contract].requires;
            ensure(requires.iter().all(|condition| condition.holds(spec, case, values)), Flaw::CallBreaksContract)?;
        }
        for (case, values) in &findings.results {
            let is_fine = match start {
                Some(own) => proof.contracts[own].ensures.iter().all(|condition| condition.holds(spec, case, values)),
                None => !matches!(proof.aim, Aim::Hangs(..)),
            };
            ensure(is_fine, Flaw::ResultBreaksContract)?;
        }
        calls.extend(findings.calls.into_iter().filter_map(|call| Some((start?, call))));
    }
    if needs_measures(proof) { ranking::check(spec, &calls, &proof.measures, budget) } else { Ok(()) }
}

pub fn needs_measures(proof: &StrongInduction) -> bool {
    match proof.aim {
        Aim::Total(_) => true,
        Aim::Exact(_) => proof.contracts.iter().any(|contract| !contract.ensures.is_empty()),
        Aim::Hangs(..) => false,
    }
}

/// Whether a proof of exactness for these sequences may leave a symbol out. One that lowering made, or that is not
/// recursive, may hold arithmetic of the sequences themselves.
pub fn is_apart(spec: &Spec, sequences: &[Symbol], symbol: Symbol) -> bool {
    let signature = spec.signature();
    let is_own_function = !signature.entry(symbol).is_helper && spec.calls_itself(symbol);
    let leads_back = spec.reachable([symbol]).iter().any(|reached| sequences.contains(reached));
    !leads_back && (signature.is_constant(symbol) || is_own_function || !may_meet_convention(spec, symbol))
}

/// Works out the contract at this place, or else the aim.
pub fn work_out(
    spec: &Spec,
    proof: &StrongInduction,
    start: Option<usize>,
    budget: &Budget,
) -> Result<Findings, Obstacle> {
    let mut execution = Execution::new(spec, Hypothesis::Contracts(proof), budget);
    match (start, &proof.aim) {
        (Some(place), _) => execution.on_each_path(&mut |execution| execution.any_call(&proof.contracts[place]))?,
        (None, Aim::Total(symbols)) => {
            for (place, symbol) in symbols.iter().enumerate() {
                // No contract relies on these, so they are total before this one is looked at.
                execution.earlier = &symbols[..place];
                if !spec
                    .callees(*symbol)
                    .all(|callee| proof.given.contains(&callee) || symbols[..place].contains(&callee))
                {
                    execution.on_each_path(&mut |execution| execution.any_use(*symbol))?;
                }
            }
        }
        (None, Aim::Exact(sequences)) => {
            for sequence in sequences {
                execution.on_each_path(&mut |execution| execution.any_use(*sequence))?;
            }
        }
        (None, Aim::Hangs(constant, index)) => execution.on_each_path(&mut |execution| {
            let index = integer((*index).into(), Numbers::Natural)?;
            execution.own_values = vec![index.clone()];
            let value = execution.element(&Term::constant(*constant), &index)?;
            execution.note_result(&value)
        })?,
    }
    Ok(execution.findings)
}

impl Execution<'_> {
    fn any_call(&mut self, contract: &Contract) -> Worked<()> {
        let gives_stream = self.spec.signature().sort_of_ground(&contract.call).is_stream();
        let mut values = Vec::new();
        for (number, sort) in variable_sorts(self.spec, &contract.call)?.into_iter().enumerate() {
            values.push(self.fresh_variable(sort, number, &contract.requires));
        }
        if !gives_stream {
            values[Contract::INDEX] = integer(0, Numbers::Natural)?;
        }
        if contract.sets_level {
            values[Contract::LEVEL] = values[Contract::INDEX].clone();
        }
        self.assume(&contract.requires, &values)?;
        let index = gives_stream.then(|| values[Contract::INDEX].clone());
        let query = Query { term: contract.call.substitute(&substitution(&values)), index };
        self.own_values = values;
        let result = self.unfold_within(&query)?;
        self.note_result(&result)
    }

    /// The symbol on any complete arguments. A function is unfolded once, so that a contract need hold only of its inner calls.
    fn any_use(&mut self, symbol: Symbol) -> Worked<()> {
        let term = self.path.case.any_call(self.spec, symbol);
        let index = self.path.case.fresh(Sort::NAT);
        self.own_values = vec![index.clone()];
        let result = if self.sort_of(&term).is_stream() {
            self.element(&term, &index)?
        } else {
            self.unfold_within(&Query { term, index: None })?
        };
        self.complete(&result)
    }

    fn note_result(&mut self, result: &Term) -> Worked<()> {
        self.complete(result)?;
        if !self.logic().excludes(&self.path.case, None) {
            let mut values = self.own_values.clone();
            if let Some(own) = values.get_mut(Contract::RESULT) {
                *own = result.clone();
            }
            self.findings.results.push((self.path.case.clone(), values));
        }
        Ok(())
    }
}

fn substitution(values: &[Term]) -> Substitution {
    (0..).map(Variable).zip(values.iter().cloned()).collect()
}

/// The sorts of the variables of a contract for this call. Each argument has that of its place, and occurs once.
pub fn variable_sorts(spec: &Spec, call: &Term) -> Result<Vec<Sort>, Flaw> {
    let signature = spec.signature();
    let is_symbol = |root: &Symbol| (root.0 as usize) < signature.symbols().len();
    let root = call.symbol().filter(|root| spec.definition(*root).is_some()).ok_or(Flaw::MalformedInvariant)?;
    let result = signature.entry(root).result;
    let mut sorts = vec![Sort::NAT, Sort::NAT, result.element()];
    let mut pending = vec![(call.clone(), result)];
    while let Some((term, sort)) = pending.pop() {
        let inner = match term.symbol() {
            None if term.as_variable() == Some(Variable(sorts.len() as u32)) => {
                sorts.push(sort);
                continue;
            }
            _ if sort_of(&term, signature, &[]) == Some(sort) => continue,
            _ if sort.is_stream() && cursor_parts(&term).is_some() => vec![sort, Sort::NAT],
            Some(CONS) if sort.is_stream() => vec![sort.element(), sort],
            root => {
                let entry = signature.entry(root.filter(is_symbol).ok_or(Flaw::MalformedInvariant)?);
                ensure(entry.role != Role::BuiltIn && entry.result == sort, Flaw::MalformedInvariant)?;
                entry.parameters.clone()
            }
        };
        ensure(term.arguments().count() == inner.len(), Flaw::MalformedInvariant)?;
        pending.extend(Vec::from_iter(term.arguments().zip(inner)).into_iter().rev());
    }
    Ok(sorts)
}

/// Each sum must be arithmetic on the variables that its contract has at that point.
fn check_form(spec: &Spec, proof: &StrongInduction) -> Result<(), Flaw> {
    let signature = spec.signature();
    let is_defined = |symbol: &Symbol| spec.definition(*symbol).is_some();
    let is_constant = |symbol: &Symbol| is_defined(symbol) && signature.is_constant(*symbol);
    let has_subjects = match &proof.aim {
        Aim::Total(symbols) => symbols.iter().all(is_defined),
        Aim::Exact(sequences) => sequences.iter().all(is_constant),
        Aim::Hangs(constant, _) => is_constant(constant) && is_shallow(spec, spec.element_of(*constant)),
    };
    ensure(has_subjects, Flaw::SymbolOutOfPlace)?;
    let measures = || proof.measures.iter().flatten();
    for (place, contract) in proof.contracts.iter().enumerate() {
        let sorts = variable_sorts(spec, &contract.call)?;
        let is_fit = |quantity: &Quantity| match quantity {
            Quantity::Of(term) => {
                term.symbols().all(|symbol| !is_defined(&symbol))
                    && sort_of(term, signature, &sorts).is_some_and(Sort::is_data)
            }
            Quantity::Extreme(_, number) => sorts.get(*number).is_some_and(|sort| sort.is_data() && !sort.is_number()),
        };
        let is_on_arguments =
            |sum: &Sum| !sum.mentions(Contract::RESULT) && sum.parts.iter().all(|(_, part)| is_fit(part));
        let is_requirement = |condition: &Condition| match condition {
            Condition::AtLeastZero(sum) | Condition::AboveZero(sum) => is_on_arguments(sum),
            Condition::Whole(number) => *number != Contract::RESULT && sorts.get(*number) == Some(&Sort::RAT),
        };
        let is_promise = |condition: &Condition| match condition {
            Condition::AtLeastZero(sum) | Condition::AboveZero(sum) => sum.parts.iter().all(|(_, part)| is_fit(part)),
            Condition::Whole(number) => *number == Contract::RESULT && sorts[*number] == Sort::RAT,
        };
        ensure(contract.requires.iter().all(is_requirement), Flaw::MalformedInvariant)?;
        ensure(contract.ensures.iter().all(is_promise), Flaw::MalformedInvariant)?;
        ensure(measures().all(|(own, sum)| *own != place || is_on_arguments(sum)), Flaw::MalformedMeasure)?;
    }
    Ok(())
}

/// Whether no value of the sort can be infinite. Working out such a one would never end either, and be no hang.
fn is_shallow(spec: &Spec, sort: Sort) -> bool {
    let signature = spec.signature();
    signature.sorts_within(sort).into_iter().all(|inner| {
        let mut fields = signature.constructors(inner).iter().flat_map(|root| &signature.entry(*root).parameters);
        inner.is_data() && fields.all(|field| !signature.sorts_within(*field).contains(&inner))
    })
}

impl Condition {
    pub fn holds(&self, spec: &Spec, case: &Case, values: &[Term]) -> bool {
        let logic = logic(spec);
        let (sum, broken): (_, fn(&Linear, &Linear) -> _) = match self {
            Self::Whole(number) => return logic.is_whole(case, &values[*number]),
            Self::AtLeastZero(sum) => (sum, Fact::above),
            Self::AboveZero(sum) => (sum, Fact::at_least),
        };
        let is_shown = |(case, sum): &(Case, Linear)| logic.excludes(case, broken(&Linear::default(), sum));
        sum.at(spec, case, values).is_ok_and(|cases| cases.iter().all(is_shown))
    }
}

impl Sum {
    pub fn of(quantity: Quantity) -> Self {
        Self { parts: vec![(1, quantity)], constant: 0 }
    }

    pub fn mentions(&self, number: usize) -> bool {
        self.parts.iter().any(|(_, quantity)| match quantity {
            Quantity::Of(term) => term.variables().any(|variable| variable.0 as usize == number),
            Quantity::Extreme(_, own) => *own == number,
        })
    }

    /// Its value for these values of the variables.
    pub fn at(&self, spec: &Spec, case: &Case, values: &[Term]) -> Cases<Linear> {
        let logic = logic(spec);
        let mut sums = vec![(case.clone(), Linear::constant(self.constant.into()))];
        for (times, quantity) in &self.parts {
            sums = logic.each(sums, |case, sum| {
                let cases = match quantity {
                    Quantity::Of(term) => logic.quantity(&case, &term.substitute(&substitution(values)))?,
                    Quantity::Extreme(extreme, number) => logic.extreme(&case, &values[*number], *extreme)?,
                };
                logic.each(cases, |case, value| {
                    Ok(vec![(case, sum.plus((*times).into(), &value).ok_or(Flaw::MeasureTooLarge)?)])
                })
            })?;
        }
        Ok(sums)
    }
}
