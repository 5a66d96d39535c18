//! Case analysis on the first elements of some streams.
//!
//! **Theorem.** Take some ground streams as *unknowns*, each with a term that equals it. In a tree of cases that meets the
//! conditions below, each model follows exactly one path. So the models are those of the leaves.
//!
//! At each node, with the elements that are assumed on the way there:
//! 1. Each *forced* element is not yet assumed, and the term of its unknown evaluates to the stated value.
//! 2. A *contradiction* is an assumed element for which that term gives another value.
//! 3. A *split* is on an element that is not yet assumed, and has one branch for each value that it can have.
//! 4. A *solution* transforms the equations only by prefixes that are assumed, has exactly one model then, and that model
//!    makes the choices on its path.

use crate::claims::recurrence::is_numeric;
use crate::flaw::{Flaw, ensure};
use crate::logic::steps::Scope;
use crate::model::Model;
use crate::proof::{Cases, Continuation, Derivation, Element, End, Range};
use crate::verdicts::solution;
use crate::verdicts::solving::{LONGEST_HORIZON, NumberEquations};
use wellspring_eval::{Probe, Unknown, Value};
use wellspring_rewriting::Budget;
use wellspring_spec::Spec;

/// What is assumed on the way from the root to a node.
#[derive(Clone)]
struct Path {
    /// The evaluator, which knows the forced elements and the chosen ones.
    probe: Probe,
    chosen: Vec<(Element, Value)>,
}

/// What stays the same while a tree of cases is checked.
struct Checker<'a> {
    spec: &'a Spec,
    unknowns: Vec<Unknown>,
    budget: &'a Budget,
}

/// All the models that there are.
pub(crate) fn check(
    spec: &Spec,
    derivations: &[Derivation],
    tree: &Cases,
    budget: &Budget,
) -> Result<Vec<Model>, Flaw> {
    let checker = Checker { spec, unknowns: unknowns(spec, derivations)?, budget };
    let typed = Model::as_typed(spec);
    let root = Path { probe: Probe::new(&typed.program, typed.mode, &checker.unknowns), chosen: Vec::new() };
    let mut models = Vec::new();
    let mut pending = vec![(tree, root)];
    while let Some((Cases { forced, end }, mut path)) = pending.pop() {
        ensure(!budget.is_spent(), Flaw::OutOfTime)?;
        for (element, value) in forced {
            checker.force(&mut path.probe, *element, value)?;
        }
        match end {
            End::Contradiction(element) => checker.contradiction(&mut path.probe, *element)?,
            End::Split(element, branches) => {
                pending.extend(split(&path, *element, checker.all_values(*element)?, branches)?);
            }
            End::Solve(element, range, branches) => {
                let values = checker.values_in_range(&path.probe, *element, range)?;
                pending.extend(split(&path, *element, values, branches)?);
            }
            End::Solution(continuation) => models.push(checker.solution(&path, continuation)?),
        }
    }
    Ok(models)
}

/// Each branch with its path. The first comes last, so that a stack takes them in order.
fn split<'t>(
    path: &Path,
    (stream, index): Element,
    values: Vec<Value>,
    branches: &'t [Cases],
) -> Result<Vec<(&'t Cases, Path)>, Flaw> {
    ensure(values.len() == branches.len() && path.probe.assumed(stream, index).is_none(), Flaw::MissingCase)?;
    let mut paths = Vec::new();
    for (value, branch) in values.into_iter().zip(branches).rev() {
        let mut longer = path.clone();
        longer.probe.assume(stream, index, &value);
        longer.chosen.push(((stream, index), value));
        paths.push((branch, longer));
    }
    Ok(paths)
}

impl Checker<'_> {
    fn unknown(&self, stream: usize) -> Result<&Unknown, Flaw> {
        self.unknowns.get(stream).ok_or(Flaw::NoSuchUnknown)
    }

    fn force(&self, probe: &mut Probe, (stream, index): Element, value: &Value) -> Result<(), Flaw> {
        self.unknown(stream)?;
        let is_forced = probe.assumed(stream, index).is_none() && probe.derive(stream, index).as_ref() == Ok(value);
        ensure(is_forced, Flaw::ElementNotForced)?;
        probe.assume(stream, index, value);
        Ok(())
    }

    fn contradiction(&self, probe: &mut Probe, (stream, index): Element) -> Result<(), Flaw> {
        self.unknown(stream)?;
        match (probe.derive(stream, index), probe.assumed(stream, index)) {
            (Ok(derived), Some(assumed)) if derived != *assumed => Ok(()),
            _ => Err(Flaw::NoContradiction),
        }
    }

    fn all_values(&self, (stream, _): Element) -> Result<Vec<Value>, Flaw> {
        let count = self.spec.signature().size(self.unknown(stream)?.element).ok_or(Flaw::MissingCase)?;
        Ok((0..count as u32).map(Value::Small).collect())
    }

    fn values_in_range(&self, probe: &Probe, (stream, index): Element, range: &Range) -> Result<Vec<Value>, Flaw> {
        let constant = self.unknown(stream)?.left.symbol().ok_or(Flaw::UnknownNotAConstant)?;
        system(self.spec, &self.unknowns, probe).checked_values((constant, index), range, self.budget)
    }

    fn solution(&self, path: &Path, continuation: &Continuation) -> Result<Model, Flaw> {
        for prefix in &continuation.prefixes {
            let is_its_own = |unknown: &Unknown| unknown.left.symbol() == Some(prefix.constant);
            let stream = self.unknowns.iter().position(is_its_own).ok_or(Flaw::PrefixNotFromCase)?;
            for (index, value) in prefix.values.iter().enumerate() {
                ensure(path.probe.assumed(stream, index) == Some(value), Flaw::PrefixNotFromCase)?;
            }
        }
        let model = solution::check(self.spec, &continuation.into(), self.budget)?;
        for ((stream, index), value) in &path.chosen {
            let own = model.element(&self.unknowns[*stream].left, *index);
            ensure(own.as_ref() == Some(value), Flaw::SolutionOfAnotherCase)?;
        }
        Ok(model)
    }
}

/// The unknowns that are constants with numbers for elements, and what is assumed of their first elements.
pub fn system<'a>(spec: &'a Spec, unknowns: &[Unknown], probe: &Probe) -> NumberEquations<'a> {
    let mut system = NumberEquations { spec, constants: Vec::new(), assumed: Vec::new() };
    for (stream, unknown) in unknowns.iter().enumerate() {
        if let Some(constant) = unknown.left.symbol().filter(|root| is_numeric(spec, *root)) {
            let assumed = |index| Some((constant, index, probe.assumed(stream, index)?.number()?));
            system.constants.push(constant);
            system.assumed.extend((0..LONGEST_HORIZON).filter_map(assumed));
        }
    }
    system
}

/// The unknowns, each with the term that its derivation shows it to equal.
pub fn unknowns(spec: &Spec, derivations: &[Derivation]) -> Result<Vec<Unknown>, Flaw> {
    let scope = Scope::new(spec);
    let unknown = |Derivation { start, steps }: &Derivation| {
        let sort = scope.sort_of(start).filter(|sort| sort.is_stream()).ok_or(Flaw::UnknownNotAGroundStream)?;
        Ok(Unknown { left: start.clone(), right: scope.replay(start, steps)?, element: sort.element(), shape: None })
    };
    let unknowns: Vec<Unknown> = derivations.iter().map(unknown).collect::<Result<_, Flaw>>()?;
    // An element that is not yet known is data to the evaluator.
    ensure(unknowns.iter().all(|unknown| !spec.signature().holds_streams(unknown.element)), Flaw::ElementHoldsStream)?;
    Ok(unknowns)
}
