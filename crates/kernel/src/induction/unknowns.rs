//! What a call comes to in the proof of a claim.
//!
//! A recursive call is unfolded if the case decides which equation fits. Otherwise it is an *unknown*: a variable, which all
//! calls with equal arguments share. Each step is an equality that holds in every model.

use super::calls::matching_contract;
use super::execution::{Execution, Hypothesis, Obstacle, Query, Worked};
use super::numbers::Exactly;
use crate::logic::arithmetic::polynomial;
use crate::logic::polynomial::{Polynomial, exactly};
use crate::proof::Contract;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Operation::{self, Equal, Over};
use wellspring_spec::Sort;

/// A query that is not worked out, and the variable that stands for its value.
#[derive(Clone)]
pub struct Unknown {
    pub query: Query,
    pub variable: Term,
    /// Whether it has been worked out since, and the variable equated with the result.
    pub is_unfolded: bool,
}

impl Execution<'_> {
    pub fn by_equations(&mut self, query: Query) -> Worked {
        if query.index.is_none()
            && let Some((stream, index)) = self.counted(&query.term)?
        {
            return self.element(&stream, &index);
        }
        let defined = query.term.symbol().filter(|root| self.spec.definition(*root).is_some());
        if let Some(root) = defined
            && (!self.is_recursive(root) || self.continues_call(root))
        {
            return self.unfold(&query);
        }
        let query = Query { term: self.settled(&query.term)?, ..query };
        if let Some(value) = self.remembered(&query) {
            return self.value(&value);
        }
        if defined.is_none() || self.is_deep() || self.unfolding.contains(&query) {
            return self.unknown(query);
        }
        let before = self.path.clone();
        let could_branch = std::mem::replace(&mut self.may_branch, false);
        let outcome = self.unfold_within(&query);
        self.may_branch = could_branch;
        match outcome {
            Err(Obstacle::Undecided) => {
                self.path = before;
                self.unknown(query)
            }
            outcome => self.learn(query, &outcome?),
        }
    }

    /// Whether it is the `if` of the call that is being unfolded, which lowering has made a function of its own.
    fn continues_call(&self, helper: Symbol) -> bool {
        let Some(outer) = self.unfolding.last().and_then(|query| query.term.symbol()) else { return false };
        // A function comes before its own helpers, so this cannot go round.
        let leads_on =
            |callee: Symbol| callee > helper || !self.spec.signature().entry(callee).is_helper || callee <= outer;
        self.spec.signature().entry(helper).is_helper
            && helper > outer
            && self.spec.callees(helper).all(leads_on)
            && self.spec.reachable([helper]).contains(&outer)
    }

    /// Takes note of the value that a query has been unfolded to.
    pub fn learn(&mut self, query: Query, value: &Term) -> Worked {
        if let Some(place) = self.place_of(&query)? {
            self.path.unknowns[place].is_unfolded = true;
            self.assume_equal(&self.path.unknowns[place].variable.clone(), value)?;
        }
        self.path.known.push((query, value.clone()));
        self.value(value)
    }

    pub fn unknown(&mut self, query: Query) -> Worked {
        if let Some(place) = self.place_of(&query)? {
            return self.resolved(&self.path.unknowns[place].variable.clone());
        }
        let variable = self.path.case.fresh(self.result_sort(&query));
        self.path.unknowns.push(Unknown { query: query.clone(), variable: variable.clone(), is_unfolded: false });
        if query.term.symbol().and_then(Operation::of).is_some() {
            let cases = self.logic().where_true(&self.path.case, &variable, Equal, &query.term)?;
            if self.may_branch || cases.len() == 1 {
                self.choose(cases.into_iter().map(|case| (case, ())).collect())?;
            }
        }
        self.assume_invariant(&query, &variable)?;
        Ok(variable)
    }

    /// What a contract ensures, if the query is sure to meet what it requires.
    fn assume_invariant(&mut self, query: &Query, result: &Term) -> Worked<()> {
        let Hypothesis::Claim(Some(proof)) = self.hypothesis else { return Ok(()) };
        let Some((place, bindings)) = matching_contract(proof, &query.term) else { return Ok(()) };
        let contract = &proof.contracts[place];
        // Any level will do for which the requirements hold.
        let values = self.values_for(contract, &bindings, query)?;
        if !contract.requires.iter().all(|condition| condition.holds(self.spec, &self.path.case, &values)) {
            return Ok(());
        }
        let same = self.fresh_variable(self.sort_of(result), Contract::RESULT, &contract.ensures);
        self.assume_equal(result, &same)?;
        self.assume_ensured(contract, values, &same)
    }

    /// The place of an unknown that is sure to have the value of this query.
    fn place_of(&mut self, query: &Query) -> Worked<Option<usize>> {
        if let Some(place) = self.path.unknowns.iter().position(|known| known.query == *query) {
            return Ok(Some(place));
        }
        let parts = |query: &Query| Vec::from_iter(query.index.clone().into_iter().chain(query.term.arguments()));
        'unknowns: for place in 0..self.path.unknowns.len() {
            let known = self.path.unknowns[place].query.clone();
            if known.term.head() == query.term.head() {
                for (one, other) in parts(&known).iter().zip(&parts(query)) {
                    if !self.is_equal(one, other)? {
                        continue 'unknowns;
                    }
                }
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// What a variable is known to be.
    pub fn resolved(&mut self, variable: &Term) -> Worked {
        if !self.is_on_claim() {
            return Ok(variable.clone());
        }
        let solved = self.path.solved.iter().find(|(own, _)| own == variable).map(|(_, value)| value);
        match solved.unwrap_or(self.path.case.form_of(variable)).clone() {
            same if same == *variable => Ok(same),
            value => self.deeper(variable, &mut |execution| execution.value(&value)),
        }
    }

    /// Whether two values are equal in all of this case. Streams are compared at any index.
    pub fn is_equal(&mut self, one: &Term, other: &Term) -> Worked<bool> {
        if one == other {
            return Ok(true);
        }
        let sort = self.sort_of(one);
        if sort.is_number() && self.logic().is_true(&self.path.case, one, Equal, other) {
            return Ok(true);
        }
        // Comparing two streams may ask for a comparison of their own arguments, and so on without end.
        if sort.is_stream() && self.comparisons > 1 {
            return Ok(false);
        }
        self.comparisons += usize::from(sort.is_stream());
        let outcome = self.on_each_path(&mut |execution| {
            let [one, other] = if sort.is_stream() {
                let index = execution.path.case.fresh(Sort::NAT);
                [execution.element(one, &index)?, execution.element(other, &index)?]
            } else {
                [execution.value(one)?, execution.value(other)?]
            };
            if execution.meet(&one, &other)? { Ok(()) } else { Err(Obstacle::Undecided) }
        });
        self.comparisons -= usize::from(sort.is_stream());
        match outcome {
            Err(Obstacle::Undecided) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    /// Whether two values are equal on this path, which branches on letters and truth values.
    pub fn meet(&mut self, one: &Term, other: &Term) -> Worked<bool> {
        let sort = self.sort_of(one);
        if one == other {
            return Ok(true);
        }
        if sort.is_stream() {
            return self.is_equal(one, other);
        }
        if sort.is_number() {
            let difference = self.number(&difference(one, other)?)?;
            return Ok(self.logic().compares(&self.path.case, &difference, Equal, 0));
        }
        if self.spec.signature().size(sort).is_some() {
            let letter = self.forced(one)?;
            return Ok(self.forced(other)? == letter || self.logic().excludes(&self.path.case, None));
        }
        let mut are_equal = one.head() == other.head();
        for (one, other) in one.arguments().zip(other.arguments()) {
            are_equal = are_equal && self.meet(&one, &other)?;
        }
        Ok(are_equal)
    }

    /// Goes on where two values are equal. If that gives the value of a variable, the variable is not used again.
    pub fn assume_equal(&mut self, one: &Term, other: &Term) -> Worked<()> {
        let sort = self.sort_of(one);
        let [one, other] = [self.value(one)?, self.value(other)?];
        if one == other || sort.is_stream() {
            return Ok(());
        }
        if sort.is_number() {
            let cases = self.logic().where_true(&self.path.case, &one, Equal, &other)?;
            self.choose(cases.into_iter().map(|case| (case, ())).collect())?;
            return self.solve(&difference(&one, &other)?, &one);
        }
        if self.spec.signature().size(sort).is_some() && self.may_branch {
            let letter = self.forced(&one)?;
            return if self.forced(&other)? == letter { Ok(()) } else { Err(Obstacle::Impossible) };
        }
        let is_constructed =
            |value: &Term| value.symbol().is_some_and(|root| self.spec.signature().code(root).is_some());
        if is_constructed(&one) && is_constructed(&other) {
            if one.head() != other.head() {
                return Err(Obstacle::Impossible);
            }
            return one.arguments().zip(other.arguments()).try_for_each(|(one, other)| self.assume_equal(&one, &other));
        }
        let mut orders = [(one.clone(), other.clone()), (other, one)].into_iter();
        self.path
            .solved
            .extend(orders.find(|(variable, value)| variable.symbol().is_none() && !value.contains(variable)));
        Ok(())
    }

    /// Solves for a variable that stands alone, as long as no whole number becomes a fraction: the preferred one, or the newest.
    fn solve(&mut self, zero: &Polynomial, preferred: &Term) -> Worked<()> {
        let is_alone = |variable: &&Term| {
            let times = zero.coefficient(std::slice::from_ref(*variable));
            let is_unit = times.to_i64().is_some_and(|times| times.abs() == 1) && zero.has_whole_coefficients();
            variable.symbol().is_none()
                && zero.factors().filter(|factor| factor.contains(variable)).count() == 1
                && (is_unit || (!times.is_zero() && self.sort_of(variable) == Sort::RAT))
        };
        let rank =
            |variable: &&Term| (self.sort_of(variable) == Sort::RAT, *variable == preferred, variable.as_variable());
        let Some(variable) = zero.factors().filter(is_alone).max_by_key(rank) else { return Ok(()) };
        let times = zero.coefficient(std::slice::from_ref(variable));
        let scaled = zero.mapped(&|own| exactly(Over, own, &times)).exactly()?;
        let value = self.number(&Polynomial::unknown(variable.clone()).minus(&scaled).exactly()?)?;
        self.path.solved.push((variable.clone(), value));
        Ok(())
    }
}

fn difference(one: &Term, other: &Term) -> Worked<Polynomial> {
    polynomial(one).exactly()?.minus(&polynomial(other).exactly()?).exactly()
}
