//! Chooses the forms of the contracts, as a supercompiler generalises the calls that it meets.
//!
//! A form keeps the streams that a call reads, and has variables for its data and for how far it has read. Where the streams
//! grow from round to round, they become variables too.

use wellspring_kernel::induction::contracts::variable_sorts;
use wellspring_kernel::induction::{cursor, cursor_parts};
use wellspring_kernel::logic::steps::sort_of;
use wellspring_kernel::proof::{Aim, Contract, StrongInduction};
use wellspring_rewriting::{Substitution, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{CONS, Operation, Role, Sort, Spec, small_number};

const MOST_CONTRACTS: usize = 48;
const LARGEST_FORM: usize = 150;

/// Makes a contract cover the call. Returns whether it did.
pub fn add(spec: &Spec, proof: &mut StrongInduction, call: &Term) -> bool {
    let Some(root) = call.symbol() else { return false };
    let mut form = numbered(&form_of_call(spec, call, spec.signature().entry(root).result, false));
    let streams_left_open = |form: &Term| {
        variable_sorts(spec, form)
            .map_or(0, |sorts| sorts.into_iter().filter(|sort| spec.signature().holds_streams(*sort)).count())
    };
    let earlier = proof.contracts.iter().map(|contract| &contract.call);
    let earlier = Vec::from_iter(earlier.filter(|known| known.head() == form.head() && is_embedded(known, &form)));
    let mut joined = earlier.iter().rev().map(|known| numbered(&common_form(known, &form)));
    // One step of growth is allowed, as where an element is put back in front of a stream.
    let is_growing = earlier.len() > 1;
    if let Some(general) = joined.find(|general| is_growing || streams_left_open(general) <= streams_left_open(&form)) {
        form = general;
    }

    let is_new = proof.contracts.iter().all(|contract| contract.call != form);
    proof.contracts.retain(|contract| Substitution::matching(&form, &contract.call).is_none());
    let is_aim = matches!(&proof.aim, Aim::Total(symbols) if symbols.contains(&root));
    let sets_level = form.size() == 1 || (is_aim && spec.signature().entry(root).result.is_stream());
    let is_fit = is_new && form.size() <= LARGEST_FORM && variable_sorts(spec, &form).is_ok();
    proof.contracts.push(Contract { call: form, sets_level, requires: Vec::new(), ensures: Vec::new() });
    is_fit && proof.contracts.len() <= MOST_CONTRACTS
}

/// A variable whose number is yet to be given.
fn hole() -> Term {
    variable(0)
}

fn numbered(form: &Term) -> Term {
    let mut numbers = Contract::FIRST_ARGUMENT..;
    form.replace_all(|part| part.as_variable().and_then(|_| numbers.next()).map(variable))
}

fn form_of_call(spec: &Spec, call: &Term, sort: Sort, is_read: bool) -> Term {
    let signature = spec.signature();
    let (root, sorts) = match call.symbol() {
        Some(CONS) => (CONS, vec![sort.element(), sort]),
        Some(root) if signature.entry(root).role != Role::BuiltIn => (root, signature.entry(root).parameters.clone()),
        _ => return hole(),
    };
    Term::apply(
        root,
        call.arguments().zip(sorts).map(|(argument, sort)| form_of_argument(spec, &argument, sort, is_read)),
    )
}

/// `is_read` says whether it is within the stream of a cursor. The constants there stay, as the 2 does in `from(2)`.
fn form_of_argument(spec: &Spec, argument: &Term, sort: Sort, is_read: bool) -> Term {
    if let Some((stream, _)) = cursor_parts(argument) {
        let stream = form_of_call(spec, &stream, sort, true);
        return if stream.symbol().is_none() { hole() } else { cursor(stream, hole()) };
    }
    if spec.signature().holds_streams(sort) {
        return form_of_call(spec, argument, sort, is_read);
    }
    let is_constant = argument.symbols().all(|symbol| spec.definition(symbol).is_none())
        && sort_of(argument, spec.signature(), &[]) == Some(sort);
    if is_read && is_constant { argument.clone() } else { hole() }
}

/// Homeomorphic embedding: the large form is the small one with more put into it. Data counts for nothing.
fn is_embedded(small: &Term, large: &Term) -> bool {
    let is_plain = small.symbol().is_none_or(|root| small_number(root).is_some() || Operation::of(root).is_some());
    let is_coupled = || {
        small.head() == large.head()
            && small.arguments().zip(large.arguments()).all(|(one, other)| is_embedded(&one, &other))
    };
    is_plain || is_coupled() || (small.size() < large.size() && large.arguments().any(|part| is_embedded(small, &part)))
}

/// The most specific form that covers both.
fn common_form(one: &Term, other: &Term) -> Term {
    let is_alike = one.head() == other.head() && one.arguments().count() == other.arguments().count();
    let Some(root) = one.symbol().filter(|_| is_alike) else { return hole() };
    let common =
        Term::apply(root, one.arguments().zip(other.arguments()).map(|(one, other)| common_form(&one, &other)));
    let is_of_hole = cursor_parts(&common).is_some_and(|(stream, _)| stream.symbol().is_none());
    let is_arithmetic = Operation::of(root).is_some() && !common.is_ground();
    if is_of_hole || is_arithmetic { hole() } else { common }
}
