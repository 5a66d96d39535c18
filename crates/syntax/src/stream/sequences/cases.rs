//! Reads one equation of a sequence as a given term, or as a general case.

use super::definition::{Case, Definition, Domain, Given, INDEX, Line, Read, Residue};
use super::linear::line_in;
use super::recognition::Roles;
use super::values::Constants;
use super::{error, solving, whole_span};
use crate::limits;
use crate::stream::build::At;
use crate::stream::conditions::OTHERWISE;
use crate::stream::expressions::Parsed;
use crate::stream::tree::{Expression, Fold, Kind, Sides};
use wellspring_spec::{Operation, abridged};

/// The author's variable, under a name that no sum can bind again.
pub const VARIABLE: &str = "#v";

const INDEX_FORMS: &str = "An index on the left is a natural number, or is like `n`, `n + 2` or `2n + 1`.";

pub fn add(
    text: &str,
    sides: Sides,
    name: &str,
    roles: &Roles,
    constants: &Constants,
    definitions: &mut Vec<Definition>,
) -> Parsed<()> {
    let place = definitions.iter().position(|definition| definition.name == name).unwrap_or_else(|| {
        definitions.push(Definition::new(name, &sides.span));
        definitions.len() - 1
    });
    let definition = &mut definitions[place];
    let mut indices =
        sides.walk().filter_map(Expression::as_term).filter(|(own, _)| *own == name).map(|(_, index)| index);
    let index = indices.find(|index| sides.left.as_term().is_some() || !index.free_names().is_empty());
    let index = index.ok_or_else(|| error(&sides.left.span, "this is no term of a sequence", INDEX_FORMS))?;
    definition.notes.divisors.extend(divisors(text, &sides, constants));
    match index.free_names().into_iter().find(|variable| constants.value(&At::of(index).name(variable)).is_none()) {
        Some(variable) => {
            let case = general_case(&sides, variable, definition, roles, constants)?;
            let before_otherwise = definition.cases.iter().position(|other| other.is_otherwise && !case.is_otherwise);
            definition.cases.insert(before_otherwise.unwrap_or(definition.cases.len()), case);
        }
        None => add_given(&sides, index, definition, constants)?,
    }
    if definition.cases.len() > limits::SEQUENCE_CASES {
        let message = format!("`{name}` has more than {} general cases", limits::SEQUENCE_CASES);
        return Err(error(&sides.span, message, "Join some of them into one formula."));
    }
    Ok(())
}

fn add_given(sides: &Sides, index: &Expression, definition: &mut Definition, constants: &Constants) -> Parsed<()> {
    let Some(Line { offset: index @ 0.., .. }) = line_in(index, VARIABLE, constants) else {
        let message = format!("an index has to be a natural number up to {}", limits::TERM_INDEX);
        return Err(error(&index.span, message, "Shift all the indices, so that the first is 0."));
    };
    if let Some(condition) = sides.conditions.first() {
        return Err(error(
            &condition.span,
            "a given term has no condition",
            "Put it after a general case, such as `a(n) = …`.",
        ));
    }
    let given = Given { value: sides.right.clone(), span: sides.span.clone() };
    match definition.given.insert(index, given) {
        Some(earlier) if !earlier.value.is_like(&sides.right) => {
            let error =
                error(&sides.span, format!("`{}({index})` is given twice", definition.name), "Remove one of the two.");
            Err(error.related_to(earlier.span, "first given here").into())
        }
        _ => Ok(()),
    }
}

/// As the text has them.
fn divisors(text: &str, sides: &Sides, constants: &Constants) -> Vec<String> {
    let mut found = Vec::new();
    for part in sides.walk() {
        for (operation, divisor) in part.operations().iter().zip(part.arguments.iter().skip(1)) {
            if matches!(operation, Operation::Over | Operation::Div | Operation::Mod)
                && constants.value(divisor).is_none()
            {
                found.extend(text.get(divisor.span.clone()).map(abridged));
            }
        }
    }
    found
}

fn general_case(
    sides: &Sides,
    variable: &str,
    definition: &mut Definition,
    roles: &Roles,
    constants: &Constants,
) -> Parsed<Case> {
    let at = At(whole_span(sides));
    let renamed = |part: &Expression| part.with(variable, &at.name(VARIABLE));
    let (left, right) = (renamed(&sides.left), renamed(&sides.right));
    let mut domain = Domain::default();
    let mut tests = Vec::new();
    let is_otherwise = |condition: &Expression| condition.name() == Some(OTHERWISE);
    for condition in sides.conditions.iter().filter(|condition| !is_otherwise(condition)).map(renamed) {
        if narrow(&mut domain, &condition, constants).is_none() {
            tests.push(condition);
        }
    }
    // Every number divides 0.
    let is_over_divisors = |part: &Expression| {
        matches!(part.kind, Kind::Fold(Fold { is_over_divisors: true, .. }))
            && part.arguments[2].name() == Some(VARIABLE)
    };
    if right.walk().any(is_over_divisors) {
        domain.lowest = domain.lowest.max(1);
    }

    let is_for_all = tests.is_empty() && domain.residues.is_empty() && !sides.conditions.iter().any(is_otherwise);
    let solved = solving::solve(&definition.name, &left, &right, is_for_all, constants)?;
    let own = solved.index.filter(|own| own.stride > 0);
    let own = own.ok_or_else(|| error(&sides.left.span, "this index cannot stand on the left", INDEX_FORMS))?;
    if let Some([coefficient, _]) = &solved.unsolved {
        definition.notes.is_solved_by_dividing = true;
        definition.notes.divisors.push(abridged(&coefficient.with(VARIABLE, &at.name(variable)).written()));
    }
    let mut reads = Vec::new();
    for part in tests.iter().chain([&solved.value]) {
        find_reads(part, own, roles, constants, &mut reads);
    }
    let in_index = |part: &Expression| by_index(part, own, roles, constants);
    Ok(Case {
        domain: domain.of_indices(own),
        tests: tests.iter().map(in_index).collect(),
        value: in_index(&solved.value),
        span: at.0,
        reads,
        unsolved: solved.unsolved.map(|parts| parts.each_ref().map(in_index)),
        is_otherwise: sides.conditions.iter().any(is_otherwise),
    })
}

/// Adds a condition on the variable to its domain. None if a domain cannot express it.
fn narrow(domain: &mut Domain, condition: &Expression, constants: &Constants) -> Option<()> {
    let ([comparison], [left, right]) = (condition.operations(), &condition.arguments[..]) else { return None };
    let line = |part: &Expression| line_in(part, VARIABLE, constants);
    if let ([Operation::Mod], [number, modulus]) = (left.operations(), &left.arguments[..]) {
        let (number, modulus, remainder) = (line(number)?, line(modulus)?, line(right)?);
        let is_plain = (number.stride, modulus.stride, remainder.stride) == (1, 0, 0)
            && (0..modulus.offset).contains(&remainder.offset)
            && matches!(comparison, Operation::Equal | Operation::Unequal);
        return is_plain.then(|| {
            let remainder = (remainder.offset - number.offset).rem_euclid(modulus.offset);
            domain.residues.push(Residue {
                modulus: modulus.offset,
                remainder,
                is_equal: *comparison == Operation::Equal,
            });
        });
    }
    let (left, right) = (line(left)?, line(right)?);
    let sign = (left.stride - right.stride).signum();
    let rising = Line { stride: sign * (left.stride - right.stride), offset: sign * (left.offset - right.offset) };
    let [if_below, if_zero, if_above] = [-sign, 0, sign].map(|difference| comparison.holds(difference.cmp(&0)));
    if sign == 0 || !comparison.is_comparison() || (if_below && if_above) {
        return None;
    }
    if !if_below {
        domain.lowest = domain.lowest.max(rising.reaching(i64::from(!if_zero)));
    }
    if !if_above {
        let highest = rising.reaching(i64::from(if_zero)) - 1;
        domain.highest = Some(domain.highest.map_or(highest, |known| known.min(highest)));
    }
    Some(())
}

impl Domain {
    /// From the values of the variable to the indices that they give.
    fn of_indices(self, own: Line) -> Self {
        let of_index = |residue: &Residue| {
            let modulus = own.stride * residue.modulus;
            Residue { modulus, remainder: own.at(residue.remainder).rem_euclid(modulus), ..*residue }
        };
        let any = (own.stride > 1).then_some(Residue { modulus: 1, remainder: 0, is_equal: true });
        Self {
            lowest: own.at(self.lowest),
            highest: self.highest.map(|highest| own.at(highest)),
            residues: any.iter().chain(&self.residues).map(of_index).collect(),
        }
    }
}

fn find_reads(part: &Expression, own: Line, roles: &Roles, constants: &Constants, reads: &mut Vec<Read>) {
    if let Some((sequence, index)) = part.as_term().filter(|(name, _)| roles.sequences.contains(*name))
        && let Some(read) = line_in(index, VARIABLE, constants).filter(|read| read.stride > 0)
    {
        reads.push(Read { sequence: sequence.into(), own, read });
    }
    let always_needed = match part.kind {
        Kind::If => &part.arguments[..1],
        Kind::Fold(_) => &part.arguments[1..3],
        _ => &part.arguments,
    };
    always_needed.iter().for_each(|argument| find_reads(argument, own, roles, constants, reads));
}

/// The same in terms of the index of the term that is defined, and not of the author's variable.
fn by_index(part: &Expression, own: Line, roles: &Roles, constants: &Constants) -> Expression {
    let mut part = part.clone();
    part.change_each(&mut |term| {
        if let Some((_, index)) = term.as_term().filter(|(name, _)| roles.sequences.contains(*name))
            && let Some(read) = line_in(index, VARIABLE, constants).filter(|read| read.stride % own.stride == 0)
        {
            let stride = read.stride / own.stride;
            let at = At::of(index);
            term.arguments =
                vec![Line { stride, offset: read.offset - stride * own.offset }.written(at.name(INDEX), &at)];
        }
    });
    let at = At::of(&part);
    let multiple = at.shifted(at.name(INDEX), -own.offset);
    let variable = if own.stride == 1 { multiple } else { at.binary(Operation::Div, multiple, at.integer(own.stride)) };
    part.with(VARIABLE, &variable)
}
