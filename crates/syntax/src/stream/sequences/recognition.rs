//! Decides which names are sequences.
//!
//! Equations such as `f(n) = n ^ 2` also define a function, which takes any number and works on streams. A name stays that
//! where its equations cover each number exactly once and the text uses it as a function, or has other things to say.

use super::series::SeriesLine;
use super::uses::{Use, Uses};
use crate::stream::tree::{Expression, Kind, Sides, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use wellspring_spec::Operation;

/// What the names of a text are for.
#[derive(Default)]
pub struct Roles {
    /// Those of series too.
    pub sequences: FxHashSet<String>,
    /// For each equation, the sequence that it helps to define.
    pub owners: Vec<Option<String>>,
    /// The functions of one number, in the order of the text.
    pub functions: Vec<String>,
}

/// The library's functions that give no number.
const ON_STREAMS: [&str; 15] = [
    "tail", "cons", "zip", "even", "odd", "from", "repeat", "iterate", "drop", "scanl", "merge", "map", "zipWith",
    "filter", "fixpoint",
];
const INDEX_LETTERS: [&str; 2] = ["n", "k"];
/// A name that takes more rounds to be found out counts as a number, and type inference then objects.
const MOST_ROUNDS: usize = 20;

/// The equations of each name.
type Equations<'a> = FxHashMap<&'a str, Vec<&'a Sides>>;

impl Roles {
    pub fn new(source: &Source, series: &[SeriesLine]) -> Self {
        let owners = Vec::from_iter(source.equations.iter().map(owner));
        let mut equations = Equations::default();
        let mut names = Vec::new();
        for (sides, name) in source.equations.iter().zip(&owners).filter_map(|(sides, name)| Some((sides, (*name)?))) {
            equations
                .entry(name)
                .or_insert_with(|| {
                    names.push(name);
                    Vec::new()
                })
                .push(sides);
        }
        let mut roles = Self { sequences: series.iter().map(|line| line.name().into()).collect(), ..Self::default() };
        let others = not_numeric(source, &equations, &roles.sequences);
        let is_numeric = |name: &str| !others.contains(name);
        let candidates =
            Vec::from_iter(names.iter().copied().filter(|name| is_candidate(name, &equations[name], is_numeric(name))));
        let has_nothing_else = source.declarations.is_empty()
            && names.iter().all(|name| is_numeric(name) || name.starts_with(crate::MADE_UP));
        let uses = if candidates.is_empty() { FxHashSet::default() } else { uses_by_others(source, &owners) };
        for name in candidates {
            let has_signature = source.signatures.iter().any(|signature| signature.left.name() == Some(name));
            let is_used_so = |how: Use| uses.contains(&(name.into(), how));
            let is_wanted = !has_signature
                && !is_used_so(Use::Function)
                && !is_used_so(Use::Unclear)
                && (has_nothing_else || is_used_so(Use::Stream));
            let own = &equations[name];
            if is_function(name, own, !source.declarations.is_empty()) && (!is_wanted || is_program(name, own)) {
                roles.functions.push(name.into());
            } else {
                roles.sequences.insert(name.into());
            }
        }
        let is_series = |name: &str| series.iter().any(|line| line.name() == name);
        let as_sequence = |name: Option<&str>| {
            name.filter(|name| roles.sequences.contains(*name) && !is_series(name)).map(String::from)
        };
        Self { owners: owners.into_iter().map(as_sequence).collect(), ..roles }
    }
}

/// The name that an equation defines. In one that is not solved, it is the first that has a variable in its index.
fn owner(sides: &Sides) -> Option<&str> {
    let is_operation = |name: &str| Operation::named().any(|operation| operation.spelling() == name);
    match &sides.left.kind {
        Kind::Operations(_) | Kind::Numeral(_) => {
            let mut terms = sides.walk().filter_map(Expression::as_term);
            terms.find(|(name, index)| !is_operation(name) && !index.free_names().is_empty()).map(|(name, _)| name)
        }
        _ => sides.left.as_term().map(|(name, _)| name).or(sides.left.name()),
    }
}

/// The names whose equations have more than arithmetic in them, or need such a name.
fn not_numeric<'a>(source: &'a Source, equations: &Equations<'a>, series: &'a FxHashSet<String>) -> FxHashSet<&'a str> {
    let letters = source.declarations.iter().flat_map(|line| &line.alternatives).filter_map(Expression::name);
    let library = ON_STREAMS.into_iter().filter(|name| !equations.contains_key(name));
    let mut others = FxHashSet::from_iter(letters.chain(library).chain(["true", "false"]));
    for _ in 0..MOST_ROUNDS {
        let is_other = |sides: &&Sides| {
            let variables = sides.left.free_names();
            let is_stream = |name: &str| {
                series.contains(name) || equations.get(name).is_some_and(|own| own[0].left.as_term().is_some())
            };
            let scope = Scope { variables: &variables, others: &others, is_stream: &is_stream };
            !scope.is_number(&sides.right)
                || !sides.left.arguments.iter().all(|part| sides.left.kind == Kind::Index || scope.is_number(part))
        };
        let found = equations.iter().filter(|(name, own)| !others.contains(*name) && own.iter().any(is_other));
        let found = Vec::from_iter(found.map(|(name, _)| *name));
        if found.is_empty() {
            break;
        }
        others.extend(found);
    }
    others
}

/// What is known of the names in one equation.
struct Scope<'a> {
    variables: &'a [&'a str],
    others: &'a FxHashSet<&'a str>,
    /// Whether a name without brackets after it is a whole sequence.
    is_stream: &'a dyn Fn(&str) -> bool,
}

impl Scope<'_> {
    fn is_number(&self, expression: &Expression) -> bool {
        let is_known = |stream: &Expression| {
            stream.free_names().iter().all(|name| !self.variables.contains(name) || (self.is_stream)(name))
        };
        match (&expression.kind, &expression.arguments[..]) {
            (Kind::Name(name), _) if self.variables.contains(&name.as_str()) => {
                !self.others.contains(name.as_str()) || ON_STREAMS.contains(&name.as_str())
            }
            (Kind::Name(name), _) => !self.others.contains(name.as_str()) && !(self.is_stream)(name),
            (Kind::Index, [stream, index]) => is_known(stream) && self.is_number(index),
            (Kind::Call(name), [stream]) if name == "head" => is_known(stream),
            (Kind::Call(name), _)
                if self.others.contains(name.as_str())
                    || (self.variables.contains(&name.as_str()) && !(self.is_stream)(name)) =>
            {
                false
            }
            (Kind::Fold(_), [_, parts @ ..]) => parts.iter().all(|part| self.is_number(part)),
            (Kind::Numeral(_) | Kind::Call(_) | Kind::Operations(_) | Kind::If, parts) => {
                parts.iter().all(|part| self.is_number(part))
            }
            _ => false,
        }
    }
}

/// Whether the equations are about the terms of a sequence, by their form alone.
fn is_candidate(name: &str, equations: &[&Sides], is_numeric: bool) -> bool {
    let is_on_term = |sides: &&Sides| sides.left.name().is_none() || sides.left.arguments.len() == 1;
    if !equations.iter().all(is_on_term) || ["head", "tail"].contains(&name) {
        return false;
    }
    if equations.iter().any(|sides| !sides.conditions.is_empty() || sides.left.kind == Kind::Index) {
        return true;
    }
    let is_sign_of_numbers = |part: &Expression| match &part.kind {
        Kind::Name(variable) => INDEX_LETTERS.contains(&variable.as_str()),
        kind => matches!(kind, Kind::Operations(_) | Kind::Fold(_)),
    };
    is_numeric
        && equations.iter().any(|sides| !sides.left.free_names().is_empty())
        && equations.iter().any(|sides| sides.walk().any(is_sign_of_numbers))
}

/// Whether they cover each number exactly once, by numerals and a pattern `n` or `n + k`.
fn is_function(name: &str, equations: &[&Sides], has_declarations: bool) -> bool {
    let mut numerals = Vec::new();
    let mut offsets = Vec::new();
    for sides in equations {
        let (Kind::Call(_), [pattern], []) = (&sides.left.kind, &sides.left.arguments[..], &sides.conditions[..])
        else {
            return false;
        };
        let kinds = Vec::from_iter(pattern.arguments.iter().map(|part| &part.kind));
        match (&pattern.kind, &kinds[..]) {
            (Kind::Numeral(digits), _) => numerals.push(digits.parse().unwrap_or(usize::MAX)),
            (Kind::Name(_), _) => offsets.push(0),
            (_, [Kind::Name(_), Kind::Numeral(digits)] | [Kind::Numeral(digits), Kind::Name(_)])
                if pattern.operations() == [Operation::Plus] =>
            {
                offsets.push(digits.parse().unwrap_or(usize::MAX));
            }
            _ => return false,
        }
    }
    numerals.sort_by_cached_key(|numeral| *numeral);
    let parts = || equations.iter().flat_map(|sides| sides.right.walk());
    let own_indices =
        || parts().filter_map(Expression::as_term).filter(|(own, _)| *own == name).map(|(_, index)| index);
    // A pattern makes the argument a natural number, which a difference is not.
    let subtracts = !has_declarations
        && !numerals.is_empty()
        && own_indices().any(|index| index.operations().contains(&Operation::Minus));
    let sums_itself = own_indices().next().is_some() && parts().any(|part| matches!(part.kind, Kind::Fold(_)));
    offsets == [numerals.len()] && numerals.iter().copied().eq(0..numerals.len()) && !subtracts && !sums_itself
}

/// Whether it ends its recursion by an `if`. Such a function may call itself on negative numbers.
fn is_program(name: &str, equations: &[&Sides]) -> bool {
    let parts = || equations.iter().flat_map(|sides| sides.right.walk());
    parts().any(|part| part.kind == Kind::If) && parts().any(|part| part.name() == Some(name))
}

/// How each name is used outside its own equations. A term to evaluate can only keep a name a function.
fn uses_by_others(source: &Source, owners: &[Option<&str>]) -> FxHashSet<(String, Use)> {
    let uses = Uses::new(source);
    let mut found = FxHashSet::default();
    let rights = source.equations.iter().zip(owners).map(|(sides, owner)| (&sides.right, *owner));
    let claims = source.claims.iter().flat_map(|claim| [(&claim.left, None), (&claim.right, None)]);
    for (side, owner) in rights.chain(claims) {
        let is_added = owner.is_some_and(|owner| owner.starts_with(crate::MADE_UP));
        for (name, how) in uses.within(side, if is_added { Use::Stream } else { Use::Unclear }) {
            if Some(name) != owner && !(is_added && how == Use::Stream) {
                found.insert((name.into(), how));
            }
        }
    }
    found
}
