//! Checks a reduction pair, by computing each side's interpretation exactly and comparing coefficients.

use super::{Flaw, ensure};
use crate::gather::Gather;
use crate::proof::{Algebra, Argument, Function, Interpretation, Pair};
use crate::system::System;
use crate::term::{Head, Symbol, Term, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// Flags are compared by trying all their values.
const MOST_FLAGGED_VARIABLES: usize = 10;

/// One component of a value, as a coefficient for each component of each variable. The key `None` is the constant.
type Form = BTreeMap<Option<(Variable, usize)>, i64>;

struct Value {
    components: Vec<Form>,
    flag: bool,
}

/// `members` has each pair with whether it must decrease strictly.
pub fn check(
    system: &System,
    interpretation: &Interpretation,
    usable: &[usize],
    members: &[(&Pair, bool)],
) -> Result<(), Flaw> {
    check_monotone(interpretation)?;
    let rules: Vec<_> = usable
        .iter()
        .map(|index| system.rules().get(*index).ok_or("a rule does not exist"))
        .collect::<Result<_, _>>()?;
    let pairs = members.iter().map(|(pair, is_strict)| (&pair.left, &pair.right, *is_strict));
    let mut reached = BTreeSet::new();
    for (left, right, is_strict) in pairs.chain(rules.iter().map(|rule| (&rule.left, &rule.right, false))) {
        check_decrease(interpretation, left, right, is_strict)?;
        reached.extend(regarded_symbols(interpretation, right));
    }
    let mut needed = system
        .rules()
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.left.symbol().is_some_and(|root| reached.contains(&root)));
    ensure(needed.all(|(index, _)| usable.contains(&index)), "a usable rule is missing")
}

/// Every function must map natural numbers to natural numbers, and be weakly monotone.
fn check_monotone(Interpretation { algebra, dimension, functions }: &Interpretation) -> Result<(), Flaw> {
    let is_sound = |Argument { matrix, adds_flag, .. }: &Argument| {
        let is_square = matrix.len() == *dimension && matrix.iter().all(|row| row.len() == *dimension);
        is_square
            && (*algebra == Algebra::MaxPlus
                || (!adds_flag && matrix.iter().flatten().flatten().all(|entry| *entry >= 0)))
    };
    let is_natural = |Function { constant, arguments, .. }: &Function| {
        constant.len() == *dimension && constant.iter().all(|entry| *entry >= 0) && arguments.iter().all(is_sound)
    };
    ensure(*dimension > 0 && functions.values().all(is_natural), "a function leaves the natural numbers")
}

/// The symbols at the positions that the term's value depends on.
fn regarded_symbols(interpretation: &Interpretation, term: &Term) -> Vec<Symbol> {
    let is_regarded = |argument: &Argument| {
        argument.passes_flag || argument.adds_flag || argument.matrix.iter().flatten().any(Option::is_some)
    };
    term.fold(|term, below: Vec<Vec<Symbol>>| {
        let arguments = term
            .symbol()
            .and_then(|root| interpretation.functions.get(&root))
            .map_or(&[][..], |found| &found.arguments);
        let inner =
            arguments.iter().zip(below).filter(|(argument, _)| is_regarded(argument)).flat_map(|(_, symbols)| symbols);
        inner.chain(term.symbol()).collect()
    })
}

fn check_decrease(interpretation: &Interpretation, left: &Term, right: &Term, is_strict: bool) -> Result<(), Flaw> {
    let mut arguments = interpretation.functions.values().flat_map(|function| &function.arguments);
    let has_flags = arguments.any(|argument| argument.passes_flag || argument.adds_flag);
    let flagged =
        Vec::from_iter(left.variables().chain(right.variables()).filter(|_| has_flags).gather::<BTreeSet<_>>());
    ensure(flagged.len() <= MOST_FLAGGED_VARIABLES, "there are too many flags to try")?;
    for bits in 0..1u32 << flagged.len() {
        let flag_of = |variable: Variable| flagged.binary_search(&variable).is_ok_and(|index| bits >> index & 1 == 1);
        let (left, right) = (value(interpretation, left, &flag_of)?, value(interpretation, right, &flag_of)?);
        ensure(left.flag || !right.flag, "a rule raises a flag")?;
        for (component, (greater, lesser)) in left.components.iter().zip(&right.components).enumerate() {
            let dominates = lesser.iter().all(|(key, low)| {
                let needs_gap =
                    is_strict && component == 0 && (key.is_none() || interpretation.algebra == Algebra::MaxPlus);
                let is_nothing = interpretation.algebra == Algebra::Linear && *low == 0 && !needs_gap;
                is_nothing || greater.get(key).is_some_and(|high| high > low || (high == low && !needs_gap))
            });
            ensure(dominates, "a rule or pair does not decrease")?;
        }
    }
    Ok(())
}

fn value(interpretation: &Interpretation, term: &Term, flag_of: &dyn Fn(Variable) -> bool) -> Result<Value, Flaw> {
    let Interpretation { algebra, dimension, functions } = interpretation;
    let times = |one: i64, other: i64| {
        if *algebra == Algebra::MaxPlus { one.checked_add(other) } else { one.checked_mul(other) }
    };
    let plus =
        |one: i64, other: i64| if *algebra == Algebra::MaxPlus { Some(one.max(other)) } else { one.checked_add(other) };
    term.fold(|term, inputs: Vec<Result<Value, Flaw>>| {
        let inputs: Vec<Value> = inputs.into_iter().collect::<Result<_, _>>()?;
        let function = match term.head() {
            Head::Symbol(symbol) => functions.get(&symbol).filter(|found| found.arguments.len() == inputs.len()),
            Head::Variable(variable) => {
                // The constant 0 says that a variable is a natural number.
                let own = |component| {
                    [(None, 0), (Some((variable, component)), i64::from(*algebra == Algebra::Linear))]
                        .into_iter()
                        .gather()
                };
                return Ok(Value { components: (0..*dimension).map(own).collect(), flag: flag_of(variable) });
            }
        };
        let function = function.ok_or("a symbol has no interpretation")?;
        let given = || function.arguments.iter().zip(&inputs);
        let bonus = given().filter(|(argument, input)| argument.adds_flag && input.flag).count() as i64;
        let component = |row: usize| {
            let mut form = std::iter::once((None, function.constant[row])).gather::<Form>();
            for (entry, inner) in
                given().flat_map(|(argument, input)| argument.matrix[row].iter().zip(&input.components))
            {
                for (key, coefficient) in inner.iter().filter(|_| entry.is_some()) {
                    let product = times((*entry)?, *coefficient)?;
                    form.insert(*key, form.get(key).map_or(Some(product), |sum| plus(*sum, product))?);
                }
            }
            form.values_mut()
                .try_for_each(|coefficient| coefficient.checked_add(bonus).map(|sum| *coefficient = sum))
                .map(|()| form)
        };
        let components = (0..*dimension).map(component).collect::<Option<_>>().ok_or("a coefficient is too large")?;
        Ok(Value {
            components,
            flag: function.sets_flag || given().any(|(argument, input)| argument.passes_flag && input.flag),
        })
    })
}
