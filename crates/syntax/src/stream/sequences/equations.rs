//! Writes a sequence as equations on streams.
//!
//! Where each term reads only terms at fixed distances, a function passes over those. So `a(n) = a(n-1) + a(n-2)` is
//!
//! ```text
//! a = 0 : 1 : a_next(a)
//! a_next(a2 : a1 : s) = a1 + a2 : a_next(a1 : s)
//! ```
//!
//! Otherwise the function counts, and looks each term up. So `a(n) = n - a(a(n-1))` is
//!
//! ```text
//! a = 0 : a_from(1)
//! a_from(n) = n - at(a, at(a, n - 1)) : a_from(n + 1)
//! ```
//!
//! A term that nothing gives is an element of `a_free`, whose equation is `a_free = a_free`.

use super::coverage::{Choice, Fallback, Plan};
use super::definition::{Definition, INDEX, Line};
use super::linear::line_in;
use super::values::Values;
use crate::stream::build::{At, made_up};
use crate::stream::tree::{Expression, Kind, Source};
use wellspring_spec::{Numbers, Operation, Sequence};

/// The fast evaluator looks no further ahead than this.
const WIDEST_WINDOW: i64 = 32;
const LOOK_UP: &str = "#at";

/// The terms of one sequence that a rule reads, by their distance from the term that it gives.
struct Window<'a> {
    sequence: &'a Definition,
    lowest: i64,
    highest: i64,
}

pub fn add<'a>(definition: &'a Definition, plan: Plan, values: &mut Values<'a>, source: &mut Source) {
    let at = At(definition.span.clone());
    let name = &definition.name;
    let start = definition.first + plan.prefix.len() as i64;
    let mut prefix = Vec::new();
    for (index, term) in (definition.first..).zip(plan.prefix) {
        let mut term = match term {
            Some(choice) => chosen(definition, choice, index, at.integer(index)),
            None => free_term(definition, at.integer(index - definition.first)),
        };
        // A number reads better than a formula, and leaves nothing to prove.
        if term.walk().any(|part| part.as_term().is_some_and(|(name, _)| values.definition(name).is_some()))
            && let Some(value) = values.term(definition, index)
        {
            term = At::of(&term).number(&value);
        }
        prefix.push(term);
    }
    let mut rule = chosen(definition, plan.rest, start, at.name(INDEX));
    let is_whole = prefix.iter().chain([&rule]).all(|part| has_natural_exponents(part, start, values));
    source.least_numbers = source.least_numbers.max(Some(if is_whole { Numbers::Natural } else { Numbers::Rational }));

    let windows = windows(definition, &rule, start, values).unwrap_or_default();
    rule.change_each(&mut |part| read_from_window(part, &windows, values));
    let mut looks_up = false;
    for part in prefix.iter_mut().chain([&mut rule]) {
        part.change_each(&mut |part| looks_up |= look_up(part, values));
    }
    // Lowering would split the function at each `s[n]`, and no proof would see that it gives one term in each round.
    rule.change_each(&mut |part| {
        if part.kind == Kind::Index {
            part.kind = Kind::Call(LOOK_UP.into());
            looks_up = true;
        }
    });

    let function = derived_name(name, if windows.is_empty() { "from" } else { "next" });
    let counts = windows.is_empty() || rule.free_names().contains(&INDEX);
    let call = |counter: Expression, stream: &dyn Fn(&Window) -> Expression| {
        at.call(&function, counts.then_some(counter).into_iter().chain(windows.iter().map(stream)))
    };
    let mut first_call = call(at.integer(start), &|window| window.stream(start, &at));
    // No proof should quote the text for it.
    first_call.change_each(&mut |part| part.span.end = part.span.start);
    let left = call(at.name(INDEX), &|window| window.pattern(window.lowest, &at));
    let next_call = call(at.shifted(at.name(INDEX), 1), &|window| window.pattern(window.lowest + 1, &at));
    source.equations.push(at.equation(at.name(name), at.chain(prefix, first_call)));
    let rule_at = definition.cases.first().map_or(at.clone(), |case| At(case.span.clone()));
    source.equations.push(rule_at.equation(left, rule_at.chain(vec![rule], next_call)));
    if !plan.missing.is_empty() {
        let free = At::before(&definition.span).name(&derived_name(name, "free"));
        source.equations.push(at.equation(free.clone(), free));
    }
    if looks_up && source.equations.iter().all(|sides| sides.left.name() != Some(LOOK_UP)) {
        let arguments = [made_up("s"), INDEX.into()].map(|name| rule_at.name(&name));
        source
            .equations
            .push(rule_at.equation(rule_at.call(LOOK_UP, arguments.clone()), rule_at.node(Kind::Index, arguments)));
    }
    let missing = plan.missing.iter().map(|index| *index as usize).collect();
    source
        .sequences
        .push((name.clone(), Sequence { first: definition.first as usize, missing, ..definition.notes.clone() }));
}

/// `a_from`, which stays apart from that of any other sequence.
fn derived_name(sequence: &str, suffix: &str) -> String {
    let mut parts = sequence.trim_start_matches(crate::MADE_UP).splitn(2, crate::MADE_UP);
    made_up(&format!("{}_{suffix}#{}", parts.next().unwrap_or_default(), parts.next().unwrap_or_default()))
}

fn free_term(definition: &Definition, place: Expression) -> Expression {
    let at = At::before(&definition.span);
    at.node(Kind::Index, [at.name(&derived_name(&definition.name, "free")), place])
}

/// The cases as `if … then … else …`, for an index that is `start` or more.
fn chosen(
    definition: &Definition,
    Choice { mut cases, fallback }: Choice,
    start: i64,
    index: Expression,
) -> Expression {
    let at = At(definition.span.clone());
    let is_sure =
        |case: &super::definition::Case| case.tests.is_empty() && case.domain.conditions(start, &at).is_empty();
    cases.truncate(cases.iter().position(is_sure).map_or(cases.len(), |place| place + 1));
    let last = match fallback {
        Fallback::NotNeeded => cases.pop().map(|case| case.value),
        Fallback::Itself => None,
        Fallback::Free => Some(free_term(definition, at.shifted(index.clone(), -definition.first))),
    };
    let mut choice = last.unwrap_or_else(|| at.call(&definition.name, [index]));
    for case in cases.into_iter().rev() {
        let at = At(case.span);
        let conditions = [case.domain.conditions(start, &at), case.tests].concat();
        choice = match at.joined("and", conditions) {
            Some(condition) => at.choice(condition, case.value, choice),
            None => case.value,
        };
    }
    choice
}

/// Whether no exponent can be negative, as far as is plain to see. Otherwise a power may be a fraction.
fn has_natural_exponents(expression: &Expression, start: i64, values: &Values) -> bool {
    let is_natural = |exponent: &Expression| match line_in(exponent, INDEX, values.constants) {
        Some(line) => line.stride >= 0 && line.at(start) >= 0,
        None => exponent.walk().all(|part| match &part.kind {
            Kind::Operations(operations) => {
                operations.iter().all(|own| !matches!(own, Operation::Minus | Operation::Negate))
            }
            Kind::Name(name) => name == INDEX,
            kind => matches!(kind, Kind::Numeral(_)),
        }),
    };
    expression
        .walk()
        .all(|part| part.operations() != [Operation::Power] || part.arguments.last().is_none_or(is_natural))
}

/// The sequence and the distance, if the part is a term at a fixed distance.
fn at_distance<'a>(part: &Expression, values: &Values<'a>) -> Option<(&'a Definition, Option<i64>)> {
    let (name, index) = part.as_term()?;
    let line = line_in(index, INDEX, values.constants).filter(|line| line.stride == 1);
    Some((values.definition(name)?, line.map(|Line { offset, .. }| offset)))
}

/// None unless each term that the rule reads is in one.
fn windows<'a>(definition: &Definition, rule: &Expression, start: i64, values: &Values<'a>) -> Option<Vec<Window<'a>>> {
    let mut windows: Vec<Window> = Vec::new();
    for (sequence, distance) in rule.walk().filter_map(|part| at_distance(part, values)) {
        let distance = distance.filter(|distance| *distance < 0 || sequence.name != definition.name)?;
        match windows.iter_mut().find(|window| window.sequence.name == sequence.name) {
            Some(window) => {
                (window.lowest, window.highest) = (window.lowest.min(distance), window.highest.max(distance))
            }
            None => windows.push(Window { sequence, lowest: distance, highest: distance }),
        }
    }
    let fits = |window: &Window| {
        window.highest - window.lowest < WIDEST_WINDOW && (0..=WIDEST_WINDOW).contains(&window.skipped(start))
    };
    windows.iter().all(fits).then_some(windows)
}

impl Window<'_> {
    fn skipped(&self, start: i64) -> i64 {
        start + self.lowest - self.sequence.first
    }

    /// The sequence from the first term on that the rule reads.
    fn stream(&self, start: i64, at: &At) -> Expression {
        match self.skipped(start) {
            0 => at.name(&self.sequence.name),
            skipped => at.call(&made_up("drop"), [at.integer(skipped), at.name(&self.sequence.name)]),
        }
    }

    /// `a2` is `a(n - 2)`.
    fn variable(&self, distance: i64, at: &At) -> Expression {
        let name = &self.sequence.name;
        let letter = name.chars().find(|letter| letter.is_alphabetic()).unwrap_or('x');
        at.name(&made_up(&format!("{letter}{}{}#{name}", if distance > 0 { "_" } else { "" }, distance.abs())))
    }

    fn pattern(&self, from: i64, at: &At) -> Expression {
        let variables = (from..=self.highest).map(|distance| self.variable(distance, at));
        at.chain(variables.collect(), at.name(&made_up(&format!("s#{}", self.sequence.name))))
    }
}

fn read_from_window(part: &mut Expression, windows: &[Window], values: &Values) {
    if let Some((sequence, Some(distance))) = at_distance(part, values)
        && let Some(window) = windows.iter().find(|window| window.sequence.name == sequence.name)
    {
        *part = window.variable(distance, &At::of(part));
    }
}

/// Returns whether the part was a term.
fn look_up(part: &mut Expression, values: &Values) -> bool {
    let Some((sequence, index)) = part.as_term().and_then(|(name, index)| Some((values.definition(name)?, index)))
    else {
        return false;
    };
    let place = place_of(index, INDEX, sequence.first, values.constants);
    *part = At::of(part).call(LOOK_UP, [At::before(&part.span).name(&sequence.name), place]);
    true
}

/// The place in the stream of the term with this index.
pub fn place_of(index: &Expression, variable: &str, first: i64, constants: &super::values::Constants) -> Expression {
    let at = At::of(index);
    match line_in(index, variable, constants) {
        Some(line) if first != 0 => Line { offset: line.offset - first, ..line }.written(at.name(variable), &at),
        _ => at.shifted(index.clone(), -first),
    }
}
