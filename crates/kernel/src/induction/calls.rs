//! What a call comes to in a proof by contracts.

use super::contracts::{Call, variable_sorts};
use super::conventions;
use super::execution::{Execution, Hypothesis, Obstacle, Query, Worked};
use super::numbers::Exactly;
use crate::flaw::Flaw;
use crate::logic::arithmetic::polynomial;
use crate::logic::linear::Fact;
use crate::logic::polynomial::Polynomial;
use crate::logic::symbolic::integer;
use crate::proof::{Aim, Condition, Contract, StrongInduction};
use wellspring_rewriting::{Substitution, Symbol, Term, Variable};
use wellspring_spec::terms::{converted, operate};
use wellspring_spec::{HEAD, Numbers, Operation, Operator, Role, Sort};

impl Execution<'_> {
    pub fn by_contracts(&mut self, proof: &StrongInduction, query: Query) -> Worked {
        let signature = self.spec.signature();
        let Some(root) = query.term.symbol().filter(|root| signature.entry(*root).role == Role::Defined) else {
            // An element of a complete stream, or a run-time error.
            for argument in query.term.arguments() {
                self.complete_value(&argument)?;
            }
            return Ok(self.any_value(query));
        };
        if self.is_given(proof, root, &query.term) {
            return self.given_value(root, query);
        }
        if !self.is_recursive(root) {
            return self.unfold(&query);
        }
        // The hypothesis speaks only of the calls that have a value, and this one may have none.
        if matches!(proof.aim, Aim::Hangs(..)) && !self.is_needed {
            return Ok(self.any_value(query));
        }
        let query = Query { term: self.settled(&query.term)?, ..query };
        if let Some(value) = self.remembered(&query) {
            return Ok(value);
        }
        let value = match matching_contract(proof, &query.term) {
            Some((place, bindings)) => self.by_contract(proof, place, &bindings, &query)?,
            None => self.unfold_if_smaller(&query)?,
        };
        self.path.known.push((query, value.clone()));
        Ok(value)
    }

    /// Whether the call is total if its arguments of plain data are. A function that is not recursive may be lazy in those, so
    /// it is looked into unless they are given too.
    fn is_given(&mut self, proof: &StrongInduction, root: Symbol, call: &Term) -> bool {
        let (signature, earlier) = (self.spec.signature(), self.earlier);
        let is_known = |symbol: Symbol| {
            signature.entry(symbol).role != Role::Defined || proof.given.contains(&symbol) || earlier.contains(&symbol)
        };
        if !is_known(root) {
            return false;
        }
        if !self.is_recursive(root) {
            return call.symbols().all(|symbol| is_known(symbol) && symbol != HEAD);
        }
        call.arguments()
            .all(|argument| !signature.holds_streams(self.sort_of(&argument)) || argument.symbols().all(is_known))
    }

    fn given_value(&mut self, root: Symbol, query: Query) -> Worked {
        let signature = self.spec.signature();
        let has_streams = |term: &Term| signature.holds_streams(self.sort_of(term));
        let is_plain = !has_streams(&query.term) && !query.term.arguments().any(|argument| has_streams(&argument));
        let mut arguments = Vec::new();
        for argument in query.term.arguments() {
            let is_data = !signature.holds_streams(self.sort_of(&argument));
            arguments.push(if is_data { self.idle_value(&argument)? } else { argument });
        }
        let term = Term::apply(root, arguments);
        // Left as it is, the call can still be looked into by whoever asks for its size.
        Ok(if is_plain { term } else { self.any_value(Query { term, ..query }) })
    }

    fn any_value(&mut self, query: Query) -> Term {
        self.remembered(&query).unwrap_or_else(|| {
            let value = self.path.case.fresh(self.result_sort(&query));
            self.path.known.push((query, value.clone()));
            value
        })
    }

    /// A recursion is followed only while its calls get shorter, as on a list that is written out.
    pub fn unfold_if_smaller(&mut self, query: &Query) -> Worked {
        let outer = self.unfolding.iter().rfind(|outer| outer.term.head() == query.term.head());
        if query.term.size() == 1 || outer.is_some_and(|outer| outer.term.size() <= query.term.size()) {
            return Err(Obstacle::NoContract(query.term.clone()));
        }
        self.unfold_within(query)
    }

    pub fn unfold_within(&mut self, query: &Query) -> Worked {
        self.unfolding.push(query.clone());
        let value = self.unfold(query);
        self.unfolding.pop();
        value
    }

    /// Notes that the call has to meet what the contract requires, and assumes what that ensures.
    fn by_contract(&mut self, proof: &StrongInduction, place: usize, bindings: &Substitution, query: &Query) -> Worked {
        let contract = &proof.contracts[place];
        let values = self.values_for(contract, bindings, query)?;
        if !self.is_retracing() {
            let (case, caller) = (self.path.case.clone(), self.own_values.clone());
            self.findings.calls.push(Call { contract: place, case, values: values.clone(), caller });
        }
        let result = self.fresh_variable(self.result_sort(query), Contract::RESULT, &contract.ensures);
        self.assume_ensured(contract, values, &result)?;
        Ok(result)
    }

    /// The values of a contract's variables at a call, with 0 in the place of its result.
    pub fn values_for(&mut self, contract: &Contract, bindings: &Substitution, query: &Query) -> Worked<Vec<Term>> {
        let zero = integer(0, Numbers::Natural)?;
        let index = query.index.clone().unwrap_or(zero.clone());
        let inherited = self.own_values.get(Contract::LEVEL).filter(|_| !contract.sets_level);
        let mut values = vec![inherited.unwrap_or(&index).clone(), index, zero];
        for number in Contract::FIRST_ARGUMENT..variable_sorts(self.spec, &contract.call)?.len() {
            let argument = bindings.get(Variable(number as u32)).ok_or(Flaw::MalformedInvariant)?;
            values.push(self.complete_value(argument)?);
        }
        Ok(values)
    }

    pub fn assume_ensured(&mut self, contract: &Contract, mut values: Vec<Term>, result: &Term) -> Worked<()> {
        values[Contract::RESULT] = result.clone();
        self.assume(&contract.ensures, &values)
    }

    /// A variable of a contract stands for a value that has no gaps. So each stream in it must give any element.
    pub fn complete_value(&mut self, term: &Term) -> Worked {
        let value = self.idle_value(term)?;
        self.complete(&value)?;
        Ok(value)
    }

    pub fn complete(&mut self, value: &Term) -> Worked<()> {
        let sort = self.sort_of(value);
        let must_be_total = matches!(self.aim(), Some(Aim::Total(_) | Aim::Exact(_)));
        if !must_be_total || value.symbol().is_none() || !self.spec.signature().holds_streams(sort) {
            return Ok(());
        }
        if sort.is_data() {
            return value.arguments().try_for_each(|field| self.complete(&field));
        }
        // What is assumed of this one element is of no use afterwards, so its cases stay apart from the others.
        if self.is_retracing() {
            return Ok(());
        }
        self.on_each_path(&mut |execution| {
            let index = execution.path.case.fresh(Sort::NAT);
            let element = execution.element(value, &index)?;
            execution.complete(&element)
        })
    }

    /// Any value of the sort, or any whole one if the conditions say so of this variable.
    pub fn fresh_variable(&mut self, sort: Sort, number: usize, conditions: &[Condition]) -> Term {
        if sort == Sort::RAT && conditions.contains(&Condition::Whole(number)) {
            converted(self.path.case.fresh(Sort::INT), Numbers::Integer, Numbers::Rational)
        } else {
            self.path.case.fresh(sort)
        }
    }

    pub fn assume(&mut self, conditions: &[Condition], values: &[Term]) -> Worked<()> {
        for condition in conditions {
            let (Condition::AtLeastZero(sum) | Condition::AboveZero(sum)) = condition else { continue };
            let sum = self.choose(sum.at(self.spec, &self.path.case, values)?)?;
            self.path.case =
                self.path.case.with([Some(Fact { sum, is_strict: matches!(condition, Condition::AboveZero(_)) })]);
        }
        if !conditions.is_empty() && self.logic().excludes(&self.path.case, None) {
            return Err(Obstacle::Impossible);
        }
        Ok(())
    }

    /// Whether the proof takes this number not to wrap round, because it is within a small multiple of the level.
    pub fn is_far_from_overflow(&self, number: &Term) -> Worked<bool> {
        const MULTIPLE: i64 = 1000;
        const MARGIN: i64 = 1_000_000_000;
        if !matches!(self.hypothesis, Hypothesis::Contracts(proof) if proof.ignores_far_overflow) {
            return Ok(false);
        }
        let level = polynomial(&self.own_values[Contract::LEVEL]).exactly()?;
        let limit =
            self.number(&Polynomial::constant(MARGIN).plus_multiple(&[], &MULTIPLE.into(), &level).exactly()?)?;
        let size = operate(Operation::Abs, Numbers::Integer, [number.clone()]);
        Ok(self.logic().is_true(&self.path.case, &size, Operation::AtMost, &limit))
    }

    pub fn check_convention(&mut self, operator: Operator, operands: &[Term]) {
        if matches!(self.aim(), Some(Aim::Exact(_))) && !self.is_retracing() && self.findings.convention.is_none() {
            self.findings.convention = conventions::not_ruled_out(&self.logic(), &self.path.case, operator, operands);
        }
    }
}

/// The first contract that has the form of the call, by its place.
pub fn matching_contract(proof: &StrongInduction, call: &Term) -> Option<(usize, Substitution)> {
    let mut contracts = proof.contracts.iter().enumerate();
    contracts.find_map(|(place, contract)| Some((place, Substitution::matching(&contract.call, call)?)))
}
