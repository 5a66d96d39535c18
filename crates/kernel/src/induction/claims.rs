//! A claim by strong induction on some of its variables. In a claim on streams, the index of an element is one more.
//!
//! The proof is a tree of steps. Each takes a case to the cases that are still open, by working out terms as
//! [polynomials](super::numbers) in [unknowns](super::unknowns). Linear inequalities decide the rest.
//!
//! **Theorem.** The claim holds in every model if:
//! 1. the [contracts](super::contracts) that it uses are proved. In a model, every symbol is total;
//! 2. each step has one subtree for each case that it leaves open;
//! 3. where a step uses an earlier claim or the hypothesis, its values are well sorted;
//! 4. those of the hypothesis are smaller in that case. Integers compare by their absolute values, trees by their sizes, and
//!    several variables in their order.

use super::contracts;
use super::cursor_parts;
use super::execution::{Execution, Hypothesis, Path, Worked};
use crate::flaw::{Flaw, ensure};
use crate::logic::linear::Fact;
use crate::proof::{Aim, ClaimInduction, Inference, Reasoning, StrongInduction};
use wellspring_rewriting::{Budget, Head, Substitution, Term, Variable};
use wellspring_spec::terms::{operate, variable};
use wellspring_spec::{Equation, Numbers, Operation, Sort, Spec};

/// A claim with all that its proof may use.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub spec: &'a Spec,
    pub claim: &'a Equation,
    pub lemmas: &'a [Equation],
    pub invariants: Option<&'a StrongInduction>,
    pub order: &'a [usize],
    pub budget: &'a Budget,
}

pub fn check(
    spec: &Spec,
    claim: &Equation,
    proof: &ClaimInduction,
    lemmas: &[Equation],
    budget: &Budget,
) -> Result<(), Flaw> {
    let ClaimInduction { invariants, order, reasoning } = proof;
    if let Some(invariants) = invariants {
        ensure(matches!(invariants.aim, Aim::Total(_)), Flaw::MalformedInvariant)?;
        contracts::check(spec, invariants, &|_| true, budget)?;
    }
    let problem = Problem { spec, claim, lemmas, invariants: invariants.as_ref(), order, budget };
    problem.check_case(problem.start(), reasoning)
}

/// Those of the variables of a claim, and then that of the index if it is on streams.
pub fn variable_sorts(spec: &Spec, claim: &Equation) -> Vec<Sort> {
    claim.variables.sorts.iter().copied().chain(spec.sort_of(claim).is_stream().then_some(Sort::NAT)).collect()
}

impl Problem<'_> {
    /// The case that assumes nothing.
    pub fn start(&self) -> Path {
        let mut path = Path::default();
        for sort in variable_sorts(self.spec, self.claim) {
            path.case.fresh(sort);
        }
        path
    }

    /// Conditions 2 to 4, for one case.
    pub fn check_case(&self, path: Path, reasoning: &Reasoning) -> Result<(), Flaw> {
        let mut pending = vec![(path, reasoning)];
        while let Some((path, reasoning)) = pending.pop() {
            let open = self.apply(&path, &reasoning.step)?;
            ensure(open.len() == reasoning.cases.len(), Flaw::MissingCase)?;
            pending.extend(open.into_iter().zip(&reasoning.cases));
        }
        Ok(())
    }

    /// The cases that a step leaves open.
    pub fn apply(&self, path: &Path, step: &Inference) -> Result<Vec<Path>, Flaw> {
        let mut open = Vec::new();
        self.execution(path).on_each_path(&mut |execution| {
            if !self.closes(execution, step)? && !execution.logic().excludes(&execution.path.case, None) {
                open.push(execution.path.clone());
            }
            Ok(())
        })?;
        Ok(open)
    }

    /// The values of the two sides in each part of a case, for a report to show.
    pub fn sides(&self, path: &Path) -> Result<Vec<(Path, [Term; 2])>, Flaw> {
        let mut found = Vec::new();
        self.execution(path).on_each_path(&mut |execution| {
            let sides = execution.sides(self.claim, &self.own_values())?;
            found.push((execution.path.clone(), sides));
            Ok(())
        })?;
        Ok(found)
    }

    fn execution(&self, path: &Path) -> Execution<'_> {
        let mut execution = Execution::new(self.spec, Hypothesis::Claim(self.invariants), self.budget);
        execution.path = path.clone();
        execution
    }

    fn own_values(&self) -> Vec<Term> {
        (0..variable_sorts(self.spec, self.claim).len()).map(variable).collect()
    }

    fn closes(&self, execution: &mut Execution, step: &Inference) -> Worked<bool> {
        let (known, values) = match step {
            Inference::Compare => {
                let [left, right] = execution.sides(self.claim, &self.own_values())?;
                return execution.meet(&left, &right);
            }
            Inference::Unfold(place) => {
                let query = execution.path.unknowns.get(*place).ok_or(Flaw::NoSuchUnknown)?.query.clone();
                let is_call = query.term.symbol().and_then(Operation::of).is_none();
                let value =
                    if is_call { execution.unfold_within(&query)? } else { execution.by_sign_of_count(&query.term)? };
                execution.learn(query, &value)?;
                return Ok(false);
            }
            Inference::Hypothesis(values) => (self.claim, values),
            Inference::Lemma(number, values) => (self.lemmas.get(*number).ok_or(Flaw::CitedClaimNotProved)?, values),
        };
        let sorts = values.iter().map(|value| sort_of(self.spec, value, execution.path.case.sorts()));
        ensure(sorts.eq(variable_sorts(self.spec, known).into_iter().map(Some)), Flaw::IllSortedGoal)?;
        let values = values.iter().map(|value| execution.value(value)).collect::<Worked<Vec<_>>>()?;
        if matches!(step, Inference::Hypothesis(_)) {
            ensure(self.are_smaller(execution, &values)?, Flaw::HypothesisNotSmaller)?;
        }
        let [left, right] = execution.sides(known, &values)?;
        execution.assume_equal(&left, &right)?;
        Ok(false)
    }

    /// Condition 4.
    fn are_smaller(&self, execution: &Execution, values: &[Term]) -> Result<bool, Flaw> {
        let logic = execution.logic();
        let sorts = variable_sorts(self.spec, self.claim);
        for number in self.order {
            let sort = sorts.get(*number).filter(|sort| sort.is_data() && **sort != Sort::RAT);
            let sort = *sort.ok_or(Flaw::MalformedMeasure)?;
            let size = |value: Term| {
                if sort == Sort::INT { operate(Operation::Abs, Numbers::Integer, [value]) } else { value }
            };
            let mut always_falls = true;
            for (case, old) in logic.quantity(&execution.path.case, &size(variable(*number)))? {
                for (case, new) in logic.quantity(&case, &size(values[*number].clone()))? {
                    if !logic.excludes(&case, Fact::above(&new, &old)) {
                        return Ok(false);
                    }
                    always_falls &= logic.excludes(&case, Fact::at_least(&new, &old));
                }
            }
            if always_falls {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Execution<'_> {
    /// The values of the sides of a claim, or of their elements at the last of these values.
    fn sides(&mut self, claim: &Equation, values: &[Term]) -> Worked<[Term; 2]> {
        let bindings: Substitution = (0..).map(Variable).zip(values.iter().cloned()).collect();
        let index = values.get(claim.variables.sorts.len()).map(|index| self.value(index)).transpose()?;
        let mut side = |side: &Term| match &index {
            Some(index) => self.element(&side.substitute(&bindings), index),
            None => self.value(&side.substitute(&bindings)),
        };
        Ok([side(&claim.left)?, side(&claim.right)?])
    }
}

/// The sort of a term that may have cursors in it. None if it is ill-sorted.
fn sort_of(spec: &Spec, term: &Term, variables: &[Sort]) -> Option<Sort> {
    term.fold(|term, given: Vec<Option<Sort>>| {
        let given: Vec<Sort> = given.into_iter().collect::<Option<_>>()?;
        match (term.head(), &given[..]) {
            (Head::Variable(variable), []) => variables.get(variable.0 as usize).copied(),
            (Head::Variable(_), _) => None,
            (_, [stream, Sort::NAT]) if cursor_parts(term).is_some() => Some(*stream).filter(|sort| sort.is_stream()),
            (Head::Symbol(symbol), _) => spec.signature().sort_of_call(symbol, &given),
        }
    })
}
