//! Finds the other forms of a sequence: its period, or its shortest recurrence, generating function and closed form.

use crate::claims::{laws, shortest};
use wellspring_kernel::claims::recurrence::is_numeric;
use wellspring_kernel::logic::polynomial::exactly;
use wellspring_kernel::proof::{Law, LinearForm, Periodicity};
use wellspring_kernel::{Flaw, Knowledge, Model};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::Operation::{self, Div, Gcd, Negate, Over, Plus, Power, Times};
use wellspring_spec::{Number, Spec, small_number};

const MOST_CONSTANTS: usize = 12;
const HIGHEST_ORDER: usize = 36;
/// Twice the order determines a recurrence, and the rest confirm it.
const SAMPLES: usize = 2 * HIGHEST_ORDER + 8;
const STEPS: u64 = 100_000;
const MOST_BITS: u64 = 2000;
const LONGEST_CLOSED_FORM: usize = 16;
/// Roots are sought among the divisors up to this, and their cofactors.
const LARGEST_DIVISOR: i64 = 10_000;

/// `checking` gives the kernel its time.
pub fn search(knowledge: &mut Knowledge, budget: &Budget, checking: fn() -> Budget) {
    let typed = knowledge.typed().clone();
    let spec = &typed.program.spec;
    if spec.signature().sequences.is_empty() {
        return;
    }
    let is_meant = |constant: &Symbol| {
        is_numeric(spec, *constant) && knowledge.is_productive(*constant) && spec.rests_on_sequence([*constant])
    };
    // No rule could follow a finite sum.
    let has_loop = |constant: &Symbol| {
        spec.reachable([*constant])
            .iter()
            .any(|symbol| spec.signature().entry(*symbol).result.is_data() && spec.calls_itself(*symbol))
    };
    let constants = Vec::from_iter(
        spec.signature().named_constants().filter(is_meant).take(MOST_CONSTANTS).filter(|own| !has_loop(own)),
    );
    for constant in constants.into_iter().take_while(|_| !budget.is_spent()) {
        if !find_period(knowledge, spec, constant, budget) {
            find_forms(knowledge, &typed, constant, budget, checking);
        }
    }
}

fn find_period(knowledge: &mut Knowledge, spec: &Spec, constant: Symbol, budget: &Budget) -> bool {
    let equations = spec.reachable([constant]).into_iter().flat_map(|symbol| spec.equations_of(symbol));
    let is_remainder = |part: &Term| part.symbol().and_then(Operation::of) == Some(Operation::Mod);
    // On streams, the divisor is an argument of a helper.
    let takes_remainder = |part: &Term| {
        let helper = part.symbol().into_iter().flat_map(|root| spec.equations_of(root));
        is_remainder(part)
            || (part.arguments().count() == 2
                && helper.flat_map(|own| own.right.subterms()).any(|own| is_remainder(&own)))
    };
    let calls = equations.flat_map(|equation| equation.right.subterms()).filter(takes_remainder);
    let moduli = calls.filter_map(|call| small_number(call.argument(1).symbol()?)).filter(|modulus| *modulus > 0);
    let common = |one: u32, other: u32| {
        (1..=other.min(1000))
            .filter_map(|times| one.checked_mul(times))
            .find(|own| own % other == 0)
            .unwrap_or(one.max(other))
    };
    let Some(modulus) = moduli.reduce(common) else { return false };
    let mut outcomes =
        (1..=HIGHEST_ORDER).map(|order| knowledge.learn_period(Periodicity { constant, modulus, order }, budget));
    outcomes.find(|outcome| matches!(outcome, Ok(()) | Err(Flaw::NoPeriodSoon)) || budget.is_spent()) == Some(Ok(()))
}

fn find_forms(
    knowledge: &mut Knowledge,
    typed: &Model,
    constant: Symbol,
    budget: &Budget,
    checking: fn() -> Budget,
) -> Option<()> {
    let spec = &typed.program.spec;
    let mut machine = typed.machine();
    let root = machine.add_root(&Term::constant(constant), &[]);
    machine.fuel = STEPS;
    let terms = Vec::from_iter(
        (0..SAMPLES).map_while(|_| machine.next(root).ok()?.number().filter(|term| term.bits() < MOST_BITS)),
    );
    let recurrence = shortest::recurrence(&terms).filter(|found| 2 * found.len() + 4 <= terms.len())?;
    let weights = recurrence[1..].iter().rev().map(|own| exactly(Negate, own, own)).collect::<Option<_>>()?;
    let (law, induction) = laws::prove(spec, &[], Law { constant, weights, polynomial: Vec::new() }, budget)?;
    knowledge.learn_law(law, induction, &checking()).ok()?;
    let first = spec.signature().first_index(constant);
    for form in [series(&terms, &recurrence, first), closed_form(&terms, &recurrence, first)].into_iter().flatten() {
        _ = knowledge.learn_form(constant, form);
    }
    Some(())
}

fn without_last_zeros(mut coefficients: Vec<Number>) -> Vec<Number> {
    while coefficients.pop_if(|last| last.is_zero()).is_some() {}
    coefficients
}

/// The series times its recurrence is a polynomial.
fn series(terms: &[Number], recurrence: &[Number], first: usize) -> Option<LinearForm> {
    let coefficient = |degree: usize| {
        let mut products = recurrence.iter().zip(terms[..=degree].iter().rev());
        products.try_fold(Number::default(), |sum, (one, other)| exactly(Plus, &sum, &exactly(Times, one, other)?))
    };
    let over = (0..recurrence.len() - 1).map(coefficient).collect::<Option<Vec<_>>>()?;
    let over = without_last_zeros([vec![Number::default(); first.min(SAMPLES * 10)], over].concat());
    Some(LinearForm::Series { over, under: without_last_zeros(recurrence.into()) })
}

/// None unless all the roots of the characteristic polynomial are rational.
fn closed_form(terms: &[Number], recurrence: &[Number], first: usize) -> Option<LinearForm> {
    let characteristic = without_last_zeros(recurrence.into());
    // Each root 0 makes one first term an exception.
    let from = recurrence.len() - characteristic.len();
    let roots = rational_roots(characteristic)?;
    let columns = Vec::from_iter(roots.chunk_by(Number::eq).flat_map(|equal| equal.iter().zip(0i64..)));
    let indices = || (from..from + roots.len()).map(|element| Number::from((first + element) as i64));
    let values = |(root, degree): &(&Number, i64)| {
        indices()
            .map(|index| exactly(Times, &exactly(Power, &index, &(*degree).into())?, &exactly(Power, root, &index)?))
            .collect()
    };
    let rows = columns.iter().map(values).collect::<Option<Vec<Vec<_>>>>()?;
    let mut multiples = laws::combination(&terms[from..][..roots.len()], &rows)?.into_iter();
    let parts =
        roots.chunk_by(Number::eq).map(|equal| (equal[0].clone(), multiples.by_ref().take(equal.len()).collect()));
    Some(LinearForm::Closed { from, parts: parts.collect() })
}

/// The coefficients start with the highest, which is 1. The roots come with their multiplicities, the largest first.
fn rational_roots(mut polynomial: Vec<Number>) -> Option<Vec<Number>> {
    if polynomial.len() > LONGEST_CLOSED_FORM {
        return None;
    }
    // By the rational root theorem, for the polynomial with whole coefficients that this is a multiple of.
    let content = polynomial.iter().try_fold(Number::default(), |common, own| exactly(Gcd, &common, own))?;
    let [overs, unders] = [polynomial.last()?, &polynomial[0]]
        .map(|end| Some(divisors(exactly(Div, end, &content)?.to_i64()?.checked_abs()?)));
    let (overs, unders) = (overs?, unders?);
    let mut roots = Vec::new();
    for (over, under) in
        unders.iter().flat_map(|under| overs.iter().flat_map(move |over| [(*over, *under), (-over, *under)])).take(4000)
    {
        let root = exactly(Over, &over.into(), &under.into())?;
        while let Some(quotient) = divided(&polynomial, &root) {
            polynomial = quotient;
            roots.push(root.clone());
        }
        if polynomial.len() == 1 {
            let all = roots.clone();
            roots.sort_by_cached_key(|root| all.iter().filter(|other| *other > root).count());
            return Some(roots);
        }
    }
    None
}

fn divisors(number: i64) -> Vec<i64> {
    let small = (1..=number.isqrt().min(LARGEST_DIVISOR)).filter(|divisor| number % divisor == 0);
    small.clone().chain(small.rev().map(|divisor| number / divisor)).collect()
}

/// By `x − root`, if that leaves no remainder.
fn divided(polynomial: &[Number], root: &Number) -> Option<Vec<Number>> {
    let mut quotient: Vec<Number> = Vec::new();
    for coefficient in polynomial {
        quotient.push(exactly(
            Plus,
            coefficient,
            &exactly(Times, root, quotient.last().unwrap_or(&Number::default()))?,
        )?);
    }
    quotient.pop()?.is_zero().then_some(quotient)
}
