//! Gives a constant another right side, from which a solution that need not be periodic is computed.
//!
//! Any well-sorted right side will do, since the typed equation is proved afterwards.

use crate::flaw::{Flaw, ensure};
use crate::logic::derived::{define_periodic, tail_function, terms_of};
use crate::logic::steps::{Scope, sort_of};
use crate::proof::{Next, Redefinition};
use wellspring_eval::Value;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::terms::{chain, cons, iterated, peeled, variable};
use wellspring_spec::{Equation, Sort, Span, Spec, TAIL, Variables, primed};

const MOST_INPUTS: usize = 12;

/// One equation of a new function.
struct Row {
    left: Term,
    right: Term,
    /// The sorts of its variables.
    sorts: Vec<Sort>,
}

/// The specification in which the constant has its new right side.
pub fn redefined(mut spec: Spec, change: Option<&(Symbol, Redefinition)>) -> Result<Spec, Flaw> {
    let Some(&(constant, ref redefinition)) = change else { return Ok(spec) };
    ensure(spec.signature().is_constant(constant), Flaw::OnlyConstantsRedefined)?;
    let Equation { right, origins, .. } =
        spec.equations_of(constant).first().ok_or(Flaw::OnlyConstantsRedefined)?.clone();
    let right = match redefinition {
        Redefinition::Seeded { position, seed } => {
            ensure(*position < right.size(), Flaw::NoSuchPart)?;
            let sort = stream_sort(&spec, &right.at(*position))?;
            let cycle = spec.add_primed(constant, sort);
            right.replace(*position, &define_periodic(&mut spec, cycle, seed, origins.clone())?)
        }
        Redefinition::Computed { start, inputs, next } => computed(&mut spec, constant, start, inputs, next, &origins)?,
        Redefinition::Morphic { start, seed, blocks } => {
            let rest = fixed_point(&mut spec, constant, seed, blocks, &origins)?;
            chain(&terms_of(start, &spec, rest)?, &Term::constant(rest))
        }
    };
    spec.define_constant(constant, right, origins);
    Ok(spec)
}

fn stream_sort(spec: &Spec, term: &Term) -> Result<Sort, Flaw> {
    Scope::new(spec).sort_of(term).filter(|sort| sort.is_stream()).ok_or(Flaw::PartNotAStream)
}

/// `start : next(inputs…)`. With a table, the first elements are arguments of `next` instead, which looks them up too.
fn computed(
    spec: &mut Spec,
    constant: Symbol,
    start: &[Value],
    inputs: &[Term],
    next: &Next,
    origins: &[Span],
) -> Result<Term, Flaw> {
    ensure(start.len().max(inputs.len()) <= MOST_INPUTS, Flaw::NextElementMissing)?;
    let result = spec.signature().entry(constant).result;
    let mut parameters = inputs.iter().map(|input| stream_sort(spec, input)).collect::<Result<Vec<_>, _>>()?;
    let mut arguments = Vec::new();
    for (input, sort) in inputs.iter().zip(&parameters) {
        let (tails, base) = peeled(TAIL, input);
        arguments.push(if tails == 0 { base } else { iterated(tail_function(spec, *sort), tails, &base) });
    }
    let mut start = terms_of(start, spec, constant)?;
    if matches!(next, Next::Table(_)) {
        parameters.extend(vec![result.element(); start.len()]);
        arguments.append(&mut start);
    }
    let function = spec.add_stream(primed("next"), parameters, result);
    let rows = match next {
        Next::Formula(formula) => by_formula(spec, function, formula).map(|row| vec![row]),
        Next::Table(codes) => codes.iter().enumerate().map(|(row, new)| by_table(spec, function, row, *new)).collect(),
    };
    define(spec, function, rows.ok_or(Flaw::NextElementMissing)?, origins)?;
    Ok(chain(&start, &Term::apply(function, arguments)))
}

/// Adds the constant `c' = seed : blocks(c')`.
fn fixed_point(
    spec: &mut Spec,
    constant: Symbol,
    seed: &[Value],
    blocks: &[Vec<Value>],
    origins: &[Span],
) -> Result<Symbol, Flaw> {
    let sort = spec.signature().entry(constant).result;
    let rest = spec.add_primed(constant, sort);
    let morphism = spec.add_stream(primed("blocks"), vec![sort], sort);
    let rows: Option<Vec<Row>> = (0..).zip(blocks).map(|(code, block)| by_block(spec, morphism, code, block)).collect();
    define(spec, morphism, rows.ok_or(Flaw::NextElementMissing)?, origins)?;
    let image = Term::apply(morphism, [Term::constant(rest)]);
    spec.define_constant(rest, chain(&terms_of(seed, spec, rest)?, &image), origins.into());
    Ok(rest)
}

/// Fails unless the rows cover each case once.
fn define(spec: &mut Spec, function: Symbol, rows: Vec<Row>, origins: &[Span]) -> Result<(), Flaw> {
    ensure(!rows.is_empty(), Flaw::NextElementMissing)?;
    let equation = |Row { left, right, sorts }| Equation {
        left,
        right,
        variables: Variables::of_sorts(&sorts, spec.signature()),
        origins: origins.into(),
    };
    let equations = rows.into_iter().map(equation).collect();
    spec.define(function, equations).map_err(|_| Flaw::NextElementMissing)
}

/// `next(x : s, y : t) = formula : next(s, t)`.
fn by_formula(spec: &Spec, function: Symbol, formula: &Term) -> Option<Row> {
    let streams = &spec.signature().entry(function).parameters;
    let elements: Vec<Sort> = streams.iter().map(|sort| sort.element()).collect();
    if sort_of(formula, spec.signature(), &elements) != Some(spec.element_of(function)) {
        return None;
    }
    let count = streams.len();
    let left = Term::apply(function, (0..count).map(|place| cons(variable(place), variable(count + place))));
    let right = cons(formula.clone(), Term::apply(function, (count..2 * count).map(variable)));
    Some(Row { left, right, sorts: [&elements[..], streams].concat() })
}

/// `next(y : t, a, b) = a : next(t, b, new)`, for the letters with this number.
fn by_table(spec: &Spec, function: Symbol, mut number: usize, new: u32) -> Option<Row> {
    let mut patterns = Vec::new();
    let mut streams = Vec::new();
    let mut held = Vec::new();
    for sort in &spec.signature().entry(function).parameters {
        let count = spec.signature().size(sort.element())?;
        let own = letter(spec, sort.element(), number.checked_rem(count)? as u32)?;
        number /= count;
        if sort.is_stream() {
            patterns.push(cons(own, variable(streams.len())));
            streams.push(*sort);
        } else {
            patterns.push(own.clone());
            held.push(own);
        }
    }
    held.push(letter(spec, spec.element_of(function), new)?);
    let right = cons(held.remove(0), Term::apply(function, (0..streams.len()).map(variable).chain(held)));
    Some(Row { left: Term::apply(function, patterns), right, sorts: streams })
}

/// `blocks(a : s) = … : blocks(s)`, for the letter with this code.
fn by_block(spec: &Spec, function: Symbol, code: u32, block: &[Value]) -> Option<Row> {
    let left = Term::apply(function, [cons(letter(spec, spec.element_of(function), code)?, variable(0))]);
    let right = chain(&terms_of(block, spec, function).ok()?, &Term::apply(function, [variable(0)]));
    Some(Row { left, right, sorts: vec![spec.signature().entry(function).result] })
}

fn letter(spec: &Spec, sort: Sort, code: u32) -> Option<Term> {
    spec.signature().size(sort).and(spec.signature().with_code(sort, code)).map(Term::constant)
}
