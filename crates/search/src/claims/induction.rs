//! Induction on a data variable. Where a proof gets stuck, it generalises what is left and proves that first, by
//! coinduction or by another induction. So either kind of proof can lie within the other.

use crate::claims::coinduction::Prover;
use crate::claims::generalisation::{tidied, verbatim};
use crate::claims::lemmas::EFFORTS;
use crate::claims::variants::{Usable, variants};
use crate::logic::rewriter::{Rewriter, first_unknown};
use crate::logic::testing::is_plausible;
use wellspring_kernel::Setting;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::{Coinduction, Meeting};
use wellspring_rewriting::{Budget, Term, Variable};
use wellspring_spec::terms::{general_call, variable};
use wellspring_spec::{Equation, HEAD, Operation, PLUS, Role, Sort, Spec, Variables, Within};

const DEEPEST_LEMMA: usize = 3;
const LEMMAS_TRIED: usize = 5;
const DEEPEST_SPLIT: usize = 4;
const MOST_UNFOLDINGS: usize = 8;
const FORMS_COMPARED: usize = 6;

pub fn search(setting: &Setting, claim: &Equation, budget: &Budget) -> Option<Coinduction> {
    let spec = &setting.typed.program.spec;
    let needed = spec.reachable(claim.left.symbols().chain(claim.right.symbols()));
    let is_infinite = |sort: &Sort| sort.is_data() && spec.signature().size(*sort).is_none();
    let recurses_on_data = |symbol: &_| {
        spec.signature().entry(*symbol).parameters.iter().any(is_infinite) && spec.equations_of(*symbol).len() > 1
    };
    if !needed.iter().any(recurses_on_data) {
        return None;
    }
    let mut prover = Prover::new(setting.typed.clone(), &Default::default(), budget);
    setting.lemmas.iter().for_each(|lemma| prover.assume(lemma));
    (1..=DEEPEST_LEMMA).find_map(|depth| prove(&mut prover, claim, depth))?;
    Some(prover.proof_of(std::slice::from_ref(claim)))
}

/// `depth` is how deep lemmas may lie within lemmas.
fn prove(prover: &mut Prover, goal: &Equation, depth: usize) -> Option<()> {
    let program = prover.model.program.clone();
    let mut tried = vec![goal.clone()];
    loop {
        prover.stuck.clear();
        let is_stream = program.spec.sort_of(goal).is_stream();
        let efforts = &EFFORTS[..if is_stream { 2 } else { 1 }];
        if efforts.iter().any(|effort| prover.prove(goal, *effort).is_some())
            || (0..goal.variables.sorts.len()).any(|variable| by_induction(prover, goal, variable).is_some())
        {
            return Some(());
        }
        let mut conjectures =
            Vec::from_iter(prover.stuck.iter().flat_map(|stuck| generalisations(&program.spec, stuck)));
        conjectures.sort_by_cached_key(Equation::size);
        conjectures.splice(0..0, for_accumulators(&program.spec, goal));
        conjectures.into_iter().find(|conjecture| {
            let is_due = depth > 0 && tried.len() <= LEMMAS_TRIED && !prover.budget.is_spent();
            let is_new = tried.iter().all(|known| !known.is_same(conjecture)) && !prover.knows(conjecture);
            if !is_due || !is_new || !is_plausible(&prover.model, conjecture, &prover.budget) {
                return false;
            }
            tried.push(conjecture.clone());
            prove(prover, conjecture, depth - 1).is_some()
        })?;
    }
}

fn by_induction(prover: &mut Prover, goal: &Equation, number: usize) -> Option<()> {
    let program = prover.model.program.clone();
    let scope = Scope { variables: goal.variables.clone(), ..Scope::new(&program.spec) };
    if program.spec.signature().size(goal.variables.sorts[number]).is_some() {
        return None;
    }
    let proof = by_cases(prover, (goal, number), &scope, variable(number))?;
    prover.add_inductive(goal, number, proof);
    Some(())
}

fn by_cases(prover: &mut Prover, goal: (&Equation, usize), scope: &Scope, subject: Term) -> Option<Meeting> {
    if scope.cases.len() >= DEEPEST_SPLIT || prover.budget.is_spent() {
        return None;
    }
    let branches = scope.split(&subject)?.iter().map(|branch| in_case(prover, goal, branch)).collect::<Option<_>>()?;
    Some(Meeting::Split(subject, branches))
}

fn in_case(prover: &mut Prover, (goal, number): (&Equation, usize), scope: &Scope) -> Option<Meeting> {
    let sides = [&goal.left, &goal.right].map(|side| unfolded(Rewriter::new(scope, side.clone())));
    let goals = Vec::from_iter(prover.lemmas().map(|lemma| (lemma, true)).chain([(goal, false)]));
    let usable = Usable { goals: &goals, contexts: &Default::default(), induction: Some(number) };
    let [lefts, rights] = sides.each_ref().map(|side| variants(side, &usable, &prover.budget));
    if let Some(met) = lefts.iter().find_map(|left| Some([left, rights.iter().find(|right| right.term == left.term)?]))
    {
        return Some(Meeting::Steps(met.map(|side| side.steps.clone())));
    }
    if scope.cases.len() == 1 {
        for left in lefts.iter().take(FORMS_COMPARED) {
            prover.stuck.extend(
                rights.iter().take(FORMS_COMPARED).map(|right| verbatim(&scope.variables, &left.term, &right.term)),
            );
        }
    }
    let subject = sides.iter().find_map(|side| blocking(&side.term, scope))?;
    by_cases(prover, (goal, number), scope, subject)
}

/// Also applies the equations of stream functions that this case has decided between.
fn unfolded(mut side: Rewriter) -> Rewriter {
    let spec = side.scope.spec;
    for _ in 0..MOST_UNFOLDINGS {
        side.simplify(0);
        let tests_data = |call: &Term| {
            let definition = call.symbol().and_then(|root| spec.definition(root));
            definition
                .is_some_and(|found| found.patterns[0].tests.iter().any(|test| test.place.within == Within::Rest(0)))
        };
        let is_alias = |call: &Term| {
            call.size() > 1
                && call.symbol().is_some_and(|root| {
                    spec.equations_of(root).len() == 1 && tests_data(&spec.equations_of(root)[0].right)
                })
        };
        let calls =
            Vec::from_iter(side.term.subterms().enumerate().filter(|(_, call)| tests_data(call) || is_alias(call)));
        if !calls.iter().any(|(position, call)| {
            let count = if tests_data(call) { 1 } else { 2 };
            side.attempt(*position, |side| (0..count).try_for_each(|_| side.apply_equation(*position))).is_ok()
        }) {
            break;
        }
    }
    side.simplify(0);
    side
}

/// What to split on for the innermost call that tests an argument in vain.
fn blocking(term: &Term, scope: &Scope) -> Option<Term> {
    term.subterms().rev().find_map(|call| {
        let tests = scope.spec.definition(call.symbol()?)?.patterns.iter().flat_map(|pattern| &pattern.tests);
        tests.into_iter().find_map(|test| first_unknown(&call.argument(test.place.argument), scope))
    })
}

/// The stuck equation and each pair of parts in which its sides differ, with and without variables for what both hold.
fn generalisations(spec: &Spec, stuck: &Equation) -> Vec<Equation> {
    let signature = spec.signature();
    let mut found = Vec::new();
    let mut parts = [stuck.left.clone(), stuck.right.clone()];
    loop {
        let mut variables = stuck.variables.clone();
        let is_call = |term: &Term| {
            term.size() > 1
                && term.symbol().is_some_and(|root| signature.entry(root).role == Role::Defined || root == HEAD)
        };
        let mut shared = Vec::new();
        let general = parts.each_ref().map(|side| {
            side.replace_all(|term| {
                if !is_call(term) || !parts.iter().all(|side| side.contains(term) && side != term) {
                    return None;
                }
                if shared.iter().all(|(known, _)| known != term) {
                    shared.push((
                        term.clone(),
                        variables.add_fresh(signature.sort_of(term, |at| stuck.variables.sorts[at]), signature),
                    ));
                }
                shared.iter().find(|(known, _)| known == term).map(|(_, name)| name.clone())
            })
        });
        found.extend([&general, &parts].map(|[left, right]| tidied(spec, &variables, left, right)));
        let differing =
            Vec::from_iter(parts[0].arguments().zip(parts[1].arguments()).filter(|(one, other)| one != other));
        match <[_; 1]>::try_from(differing) {
            Ok([(one, other)]) if parts[0].head() == parts[1].head() => parts = [one, other],
            _ => return found,
        }
    }
}

/// For a call with a value where its recursion gathers a result: that any other start only joins that result.
fn for_accumulators(spec: &Spec, goal: &Equation) -> Vec<Equation> {
    let signature = spec.signature();
    let mut found = Vec::new();
    for call in goal.left.subterms().chain(goal.right.subterms()).filter(|call| call.size() > 2) {
        let Some(entry) =
            call.symbol().filter(|root| spec.definition(*root).is_some()).map(|root| signature.entry(root))
        else {
            continue;
        };
        let general = general_call(call.symbol().unwrap_or(PLUS), entry.parameters.len());
        let variables = Variables::of_sorts(&entry.parameters, signature);
        let joins = [Operation::Plus, Operation::Times]
            .into_iter()
            .filter_map(|operation| Some(operation.on(entry.result.numbers()?).symbol()))
            .chain(signature.defined())
            .filter(|join| signature.sort_of_call(*join, &[entry.result; 2]) == Some(entry.result));
        for (join, (place, start)) in
            joins.flat_map(|join| call.arguments().enumerate().map(move |argument| (join, argument)))
        {
            if start.is_ground() && entry.parameters[place] == entry.result && Some(join) != call.symbol() {
                let from_start = general.substitute(&[(Variable(place as u32), start)].into_iter().collect());
                let orders = [[from_start.clone(), variable(place)], [variable(place), from_start]];
                found.extend(orders.map(|operands| verbatim(&variables, &general, &Term::apply(join, operands))));
            }
        }
    }
    found
}
