//! Says why an element never comes.

use super::contracts::details;
use super::notation::{Named, is_never, name_in_text};
use crate::wording::{Wording, marked};
use wellspring_eval::Mode;
use wellspring_kernel::proof::{Aim, Contract, StrongInduction};
use wellspring_kernel::{Knowledge, Model};
use wellspring_rewriting::{Block, Section, Symbol, Term};
use wellspring_spec::{Operation, Sort, Spec, TRUE, listed};

const ELEMENTS_FOLLOWED: usize = 2000;
/// For a condition with names that lowering made.
const UNNAMED_TEST: &str = "its test";

/// The reason in a sentence, and the proof. None unless an induction showed that the constant hangs.
pub fn explain(knowledge: &Knowledge, constant: &Term) -> Option<(String, Section)> {
    let spec = knowledge.spec();
    let (proof, index) = knowledge.inductions().iter().find_map(|proof| match proof.aim {
        Aim::Hangs(own, index) if Term::constant(own) == *constant => Some((proof, index as usize)),
        _ => None,
    })?;
    let strict = Model { mode: Mode::Strict, ..knowledge.typed().clone() };
    let elements = strict.prefix(constant, index.min(ELEMENTS_FOLLOWED));
    let name = spec.quote(constant);
    let (outcome, when) = match elements.last() {
        _ if elements.len() < index => (format!("{name} hangs in the end"), "from some point on, ".into()),
        last => {
            let is_own = |contract: &Contract| {
                constant.symbol().is_some_and(|own| spec.equations_of(own)[0].right.head() == contract.call.head())
            };
            let when = match last {
                _ if !endless(proof).is_some_and(is_own) => "from some point on, ".into(),
                Some(last) => {
                    format!("after {}, ", marked(&spec.words(std::slice::from_ref(last), spec.elements_of(constant))))
                }
                None => String::new(),
            };
            (format!("{name} stalls at element {index}"), when)
        }
    };
    let may_fail = constant.symbol().is_some_and(|root| !spec.failures(root).is_empty());
    let outcome = if may_fail { outcome + ", unless a run-time error comes first" } else { outcome };
    let reason = cause(spec, proof, &when).map_or(outcome.clone(), |cause| format!("{outcome}: {cause}"));
    let method = format!(
        "Suppose that element {index} came, after some number of steps. It needs the result of one of the calls below, and each of \
        those needs that of another, in fewer steps. That cannot go on."
    );
    let blocks = [Block::Text(method)].into_iter().chain(details(spec, proof));
    Some((reason, Section::new(format!("Element {index} of {name} never comes"), blocks)))
}

/// The innermost recursion without a result.
fn endless(proof: &StrongInduction) -> Option<&Contract> {
    let calls = || proof.contracts.iter().filter(|own| !is_never(&own.requires) && own.call.size() > 1);
    calls().rfind(|own| is_never(&own.ensures)).or_else(|| calls().next_back())
}

fn cause(spec: &Spec, proof: &StrongInduction, when: &str) -> Option<String> {
    let signature = spec.signature();
    let contract = endless(proof)?;
    let function = contract.call.symbol()?;
    let entry = signature.entry(function);
    let name = marked(&name_in_text(signature, function));
    let streams = entry.parameters.iter().filter(|sort| sort.is_stream()).count();
    let named = Named::new(spec, contract);
    let invariant = named.conditions(&contract.requires);
    if streams == 0 {
        let always =
            if invariant.is_empty() { String::new() } else { format!(", each time with {}", listed(invariant)) };
        return Some(format!("{name} calls itself without end{always}"));
    }
    // Which of several tests is to blame, the proof does not say.
    let mut tests = Vec::new();
    for function in proof.contracts.iter().filter_map(|own| own.call.symbol()) {
        gather_tests(spec, function, function, &mut tests);
    }
    let outcome = match &tests[..] {
        [] => return Some(format!("{name} would have to read all of a list that has no end")),
        [(test, true)] => format!("{test} holds of every element"),
        [(test, false)] => format!("no element passes {test}"),
        _ if tests.iter().any(|(test, _)| test == UNNAMED_TEST) => "no element gets past all of its tests".into(),
        _ => format!("no element gets past all of the tests {}", listed(tests.into_iter().map(|(test, _)| test))),
    };
    let stays = contract.call.arguments().filter_map(|own| own.as_variable()).find_map(|own| {
        let variable = &named.names[own.0 as usize];
        let value = invariant.iter().find_map(|fact| fact.strip_prefix(&format!("`{variable} = ")))?;
        Some(format!("the inner generator never ends, so `{variable}` stays {}, and ", value.trim_end_matches('`')))
    });
    Some(format!("{}{when}{outcome}", stays.filter(|_| streams > 1 && entry.is_helper).unwrap_or_default()))
}

/// The conditions of the `if`s in `within` on which the function may go round with nothing given. Each is marked for prose,
/// and comes with the answer on which it does.
fn gather_tests(spec: &Spec, function: Symbol, within: Symbol, tests: &mut Vec<(String, bool)>) {
    let signature = spec.signature();
    for equation in spec.equations_of(within) {
        let is_choice = |root: &Symbol| {
            signature.entry(*root).is_helper && signature.entry(*root).parameters.first() == Some(&Sort::TRUTH)
        };
        let Some(choice) = equation.right.symbol().filter(is_choice) else { continue };
        let mut branches = spec.equations_of(choice).iter();
        let Some(idle) = branches.find(|branch| branch.right.symbol() == Some(function)) else { continue };
        let test = without_wrapping(&equation.right.argument(0));
        let is_as_typed = test.symbols().all(|symbol| signature.is_in_text(symbol));
        let test =
            if is_as_typed { marked(&signature.show(&test, &equation.variables.names)) } else { UNNAMED_TEST.into() };
        let found = (test, idle.left.argument(0).symbol() == Some(TRUE));
        if !tests.contains(&found) {
            tests.push(found);
        }
        if choice != function && choice != within {
            gather_tests(spec, function, choice, tests);
        }
    }
}

/// Haskell's `Int` wraps round without a word in the text.
fn without_wrapping(term: &Term) -> Term {
    let is_wrapped = |part: &Term| part.symbol().and_then(Operation::of) == Some(Operation::Wrap);
    term.replace_all(|part| is_wrapped(part).then(|| without_wrapping(&part.argument(0))))
}
