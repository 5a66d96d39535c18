//! How the rest of a text uses a sequence: as a stream, as a function, or by its terms.

use super::definition::Definition;
use super::equations::place_of;
use super::error;
use super::linear::line_in;
use super::recognition::Roles;
use super::values::Constants;
use crate::MADE_UP;
use crate::diagnostic::Diagnostic;
use crate::stream::build::{At, made_up};
use crate::stream::conditions::OTHERWISE;
use crate::stream::expressions::Parsed;
use crate::stream::formulas::{Line, Purpose, Written};
use crate::stream::phrases::CONDITION_WORDS;
use crate::stream::tree::{Expression, Kind, Sides, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use wellspring_automata::Relation;
use wellspring_spec::Operation;

/// What the place of a name says that it is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use {
    Stream,
    Function,
    Unclear,
}

/// The library's functions, with what each takes.
const LIBRARY: [(&str, &[Use]); 14] = {
    use Use::{Function, Stream, Unclear};
    [
        ("head", &[Stream]),
        ("tail", &[Stream]),
        ("even", &[Stream]),
        ("odd", &[Stream]),
        ("zip", &[Stream, Stream]),
        ("merge", &[Stream, Stream]),
        ("drop", &[Unclear, Stream]),
        ("mod", &[Stream, Stream]),
        ("div", &[Stream, Stream]),
        ("map", &[Function, Stream]),
        ("filter", &[Function, Stream]),
        ("iterate", &[Function]),
        ("zipWith", &[Function, Stream, Stream]),
        ("scanl", &[Function, Unclear, Stream]),
    ]
};

/// How often a function is followed as it is passed on.
const MOST_ROUNDS: usize = 4;

/// What each function takes at each place.
pub struct Uses(FxHashMap<String, Vec<Use>>);

impl Uses {
    pub fn new(source: &Source) -> Self {
        let defined = source.defined_names();
        let library = LIBRARY.iter().filter(|(name, _)| !defined.contains(*name));
        let mut uses = Self(library.map(|(name, own)| (name.to_string(), own.to_vec())).collect());
        for _ in 0..MOST_ROUNDS {
            for Sides { left, right, .. } in &source.equations {
                let Kind::Call(name) = &left.kind else { continue };
                let within = FxHashSet::from_iter(uses.within(right, Use::Unclear));
                let known = uses.0.entry(name.clone()).or_default();
                known.resize(known.len().max(left.arguments.len()), Use::Unclear);
                for (own, pattern) in known.iter_mut().zip(&left.arguments) {
                    if pattern.kind == Kind::Chain {
                        *own = Use::Stream;
                    } else if pattern.name().is_some_and(|variable| within.contains(&(variable, Use::Function))) {
                        *own = Use::Function;
                    }
                }
            }
        }
        uses
    }

    fn of_argument(&self, parent: &Expression, place: usize) -> Use {
        match &parent.kind {
            Kind::Operations(_) => Use::Stream,
            Kind::Index if place == 0 => Use::Stream,
            Kind::Chain if place + 1 == parent.arguments.len() => Use::Stream,
            Kind::Call(name) => self.0.get(name).and_then(|own| own.get(place)).copied().unwrap_or(Use::Unclear),
            _ => Use::Unclear,
        }
    }

    /// Each name in the expression, with its use. `of_root` is that of the whole.
    pub fn within<'e>(&self, expression: &'e Expression, of_root: Use) -> Vec<(&'e str, Use)> {
        let mut found = Vec::new();
        let mut pending = vec![(expression, of_root)];
        while let Some((part, how)) = pending.pop() {
            found.extend(
                part.name().map(|name| (name, if matches!(part.kind, Kind::Call(_)) { Use::Function } else { how })),
            );
            pending.extend(part.arguments.iter().enumerate().map(|(place, own)| (own, self.of_argument(part, place))));
        }
        found
    }
}

/// Rewrites one line at a time.
struct Rewriter<'a> {
    text: &'a str,
    uses: Uses,
    firsts: FxHashMap<&'a str, i64>,
    functions: FxHashSet<&'a str>,
    constants: &'a Constants,
}

pub fn rewrite(
    text: &str,
    definitions: &[Definition],
    roles: &Roles,
    constants: &Constants,
    formulas: &mut [Line],
    source: &mut Source,
    errors: &mut Vec<Diagnostic>,
) {
    let is_plain =
        |sides: &Sides| sides.conditions.is_empty() && !sides.walk().any(|part| subtracting_index(part).is_some());
    let subtracts = |line: &Line| {
        line.formula
            .atoms()
            .into_iter()
            .flatten()
            .flat_map(Expression::walk)
            .any(|part| subtracting_index(part).is_some())
    };
    if definitions.is_empty()
        && !formulas.iter().any(subtracts)
        && roles.functions.is_empty()
        && source.equations.iter().chain(&source.claims).all(is_plain)
    {
        return;
    }
    let rewriter = Rewriter {
        text,
        uses: Uses::new(source),
        firsts: definitions.iter().map(|definition| (&*definition.name, definition.first)).collect(),
        functions: roles.functions.iter().map(String::as_str).collect(),
        constants,
    };
    for sides in &mut source.equations {
        if let Some(condition) = sides.conditions.drain(..).next() {
            let hint = "In other equations, write `if … then … else …`.";
            errors.push(*error(
                &condition.span,
                "only a case of a sequence, such as `a(n) = …`, can have a condition",
                hint,
            ));
        }
        // A term to evaluate has to be a stream.
        let is_added = sides.left.name().is_some_and(|name| name.starts_with(MADE_UP));
        rewriter.rewrite(&mut sides.right, if is_added { Use::Stream } else { Use::Unclear }, &sides.left.clone());
    }
    // One that is refused is dropped, since its terms would cause further errors.
    source.claims.retain_mut(|claim| rewriter.rewrite_claim(claim).map_err(|error| errors.push(*error)).is_ok());
    for line in formulas {
        let outcome = rewriter.confine(line).and_then(|()| rewriter.rewrite_formula(&mut line.formula));
        errors.extend(outcome.err().map(|error| *error));
    }
}

/// The index of an element, if it has a variable and a `-`.
fn subtracting_index(part: &Expression) -> Option<&Expression> {
    let index = part.arguments.get(1).filter(|_| part.kind == Kind::Index)?;
    (index.operations().contains(&Operation::Minus) && !index.free_names().is_empty()).then_some(index)
}

/// That what a sum adds is at least what it takes off. Its value would not tell where a subtraction stops at 0.
fn not_negative(sum: &Expression, at: &At) -> Option<Expression> {
    let total = |sign: Operation| {
        let parts =
            [Operation::Plus].iter().chain(sum.operations()).zip(&sum.arguments).filter(|(own, _)| **own == sign);
        parts.map(|(_, part)| part.clone()).reduce(|one, other| at.binary(Operation::Plus, one, other))
    };
    Some(at.binary(Operation::AtLeast, total(Operation::Plus)?, total(Operation::Minus)?))
}

impl Rewriter<'_> {
    /// The first index of the sequence, and the index, if the part is a term.
    fn term<'e>(&self, part: &'e Expression) -> Option<(&'e str, i64, &'e Expression)> {
        let (name, index) = part.as_term()?;
        Some((name, *self.firsts.get(name)?, index))
    }

    /// `patterns` has the variables, which hide the names of the text.
    fn rewrite(&self, part: &mut Expression, how: Use, patterns: &Expression) {
        let at = At::of(part);
        let is_hidden =
            |name: &str| patterns.arguments.iter().flat_map(Expression::walk).any(|own| own.name() == Some(name));
        if part.kind == Kind::Lambda {
            let Some(mut body) = part.arguments.pop() else { return };
            let all = at.node(Kind::Tuple, [patterns.arguments.clone(), part.arguments.clone()].concat());
            self.rewrite(&mut body, Use::Unclear, &all);
            return part.arguments.push(body);
        }
        for place in 0..part.arguments.len() {
            let how = self.uses.of_argument(part, place);
            self.rewrite(&mut part.arguments[place], how, patterns);
        }
        let is_known = |name: &&str| self.firsts.contains_key(name) || self.functions.contains(name);
        let Some(name) =
            part.as_term().map(|(name, _)| name).or(part.name()).filter(is_known).filter(|name| !is_hidden(name))
        else {
            return;
        };
        let stream = At(part.root_span.clone()).name(name);
        match (&part.kind, self.firsts.get(name), how) {
            (Kind::Call(_) | Kind::Index, Some(first), _) => {
                let Some((_, index)) = part.as_term() else { return };
                let place = place_of(index, index.free_names().first().unwrap_or(&""), *first, self.constants);
                *part = at.node(Kind::Index, [stream, place]);
            }
            (Kind::Name(_), Some(first), Use::Function) => {
                let index = at.name(&made_up("n"));
                *part =
                    at.node(Kind::Lambda, [index.clone(), at.node(Kind::Index, [stream, at.shifted(index, -first)])]);
            }
            (Kind::Name(_), None, Use::Stream) => {
                *part = at.call(&made_up("map"), [stream, at.call(&made_up("from"), [at.integer(0)])]);
            }
            _ => {}
        }
    }

    /// A claim is about the values of its variables that meet its conditions, and at which its terms exist. At the others
    /// both its sides become its right one.
    fn rewrite_claim(&self, claim: &mut Sides) -> Parsed<()> {
        let at = At(claim.left.span.clone());
        let mut conditions = std::mem::take(&mut claim.conditions);
        conditions.retain(|condition| condition.name() != Some(OTHERWISE));
        let variables = FxHashSet::from_iter(claim.left.free_names().into_iter().chain(claim.right.free_names()));
        let parts = Vec::from_iter(claim.walk().chain(conditions.iter().flat_map(Expression::walk)));
        let mut guards = self.where_terms_exist(&parts, &variables, &at)?;
        let typed = conditions.iter().map(|condition| {
            let phrase = &self.text[condition.span.clone()];
            let without_keyword = phrase.split_once(' ').filter(|(first, _)| CONDITION_WORDS.contains(first));
            without_keyword.map_or(phrase, |(_, rest)| rest).to_owned()
        });
        claim.demands = guards.iter().map(Expression::written).chain(typed).collect();
        claim.demands.dedup();
        guards.extend(conditions);
        if let Some(guard) = at.joined("and", guards) {
            let right = claim.right.clone();
            claim.left = at.choice(guard.clone(), claim.left.clone(), right.clone());
            claim.right = At::of(&right).choice(guard, right.clone(), right);
        }
        let nothing = at.node(Kind::Tuple, []);
        let is_stream = |side: &Expression| {
            side.name().is_some_and(|name| self.firsts.contains_key(name)) && side.arguments.is_empty()
        };
        let how = if is_stream(&claim.left) || is_stream(&claim.right) { Use::Stream } else { Use::Unclear };
        self.rewrite(&mut claim.left, how, &nothing);
        self.rewrite(&mut claim.right, how, &nothing);
        Ok(())
    }

    /// The conditions on these variables under which each term and element among the parts exists.
    fn where_terms_exist(
        &self,
        parts: &[&Expression],
        variables: &FxHashSet<&str>,
        at: &At,
    ) -> Parsed<Vec<Expression>> {
        let mut least: BTreeMap<&str, i64> = BTreeMap::new();
        let mut guards = Vec::new();
        for (name, first, index) in parts.iter().filter_map(|part| self.term(part)) {
            let own = index.free_names();
            let variable = own.first().copied().unwrap_or_default();
            match line_in(index, variable, self.constants) {
                Some(line) if line.stride == 0 && line.offset < first => {
                    let hint = format!("Its first term is `{name}({first})`.");
                    return Err(error(&index.span, format!("`{name}` has no term at this index"), &hint));
                }
                _ if own.iter().any(|name| !variables.contains(name)) => {}
                Some(line) if line.stride == 0 => {}
                Some(line) if line.stride > 0 => {
                    let bound = least.entry(variable).or_default();
                    *bound = line.reaching(first).max(*bound);
                }
                _ => guards.push(at.binary(Operation::AtLeast, index.clone(), at.integer(first))),
            }
        }
        let of_streams = parts.iter().copied().filter(|part| self.term(part).is_none()).filter_map(subtracting_index);
        for index in of_streams.filter(|index| index.free_names().iter().all(|name| variables.contains(name))) {
            let variable = index.free_names().first().copied().unwrap_or_default();
            match line_in(index, variable, self.constants).filter(|line| line.stride > 0) {
                Some(line) => {
                    let bound = least.entry(variable).or_default();
                    *bound = line.reaching(0).max(*bound);
                }
                None => guards.extend(not_negative(index, at)),
            }
        }
        let bounds = least.into_iter().filter(|(_, bound)| *bound > 0);
        guards.extend(
            bounds.map(|(variable, bound)| at.binary(Operation::AtLeast, at.name(variable), at.integer(bound))),
        );
        Ok(guards)
    }

    /// A `forall` in front of a claim changes nothing for a sequence: the claim is about the terms that exist.
    fn confine(&self, line: &mut Line) -> Parsed<()> {
        if !matches!(line.purpose, Purpose::Claim) {
            return Ok(());
        }
        let at = At(line.text_span.clone());
        let atoms = line.formula.atoms();
        let mut parts = Vec::from_iter(atoms.iter().copied().flatten().flat_map(Expression::walk));
        let mut variables = FxHashSet::from_iter(line.formula.universal_names());
        if line.has_quantifier {
            parts.retain(|part| self.term(part).is_some());
        } else {
            variables.extend(atoms.iter().copied().flatten().flat_map(Expression::free_names));
        }
        let guards = self.where_terms_exist(&parts, &variables, &at)?;
        line.demands = guards.iter().map(Expression::written).collect();
        for guard in guards.into_iter().filter(|_| line.has_quantifier) {
            if let Ok(sides) = guard.arguments.try_into() {
                line.formula.assume(Written::Comparison(Box::new(sides), Relation::AT_LEAST));
            }
        }
        Ok(())
    }

    fn rewrite_formula(&self, formula: &mut Written) -> Parsed<()> {
        let parts: &mut [Expression] = match formula {
            Written::Comparison(sides, _) => &mut sides[..],
            Written::Call(call) => &mut call.arguments,
            Written::Not(inner) | Written::Exists(_, inner) => return self.rewrite_formula(inner),
            Written::Join(_, both) => return both.iter_mut().try_for_each(|inner| self.rewrite_formula(inner)),
        };
        for part in parts {
            let starts_later =
                |own: &&Expression| own.name().and_then(|name| self.firsts.get(name)).is_some_and(|first| *first != 0);
            if let Some(own) = part.walk().find(|own| matches!(own.kind, Kind::Name(_)) && starts_later(own)) {
                let message = "a statement about positions counts from 0, and this sequence starts later";
                return Err(error(
                    &own.root_span,
                    message,
                    "Give it a term at 0, or name its terms, as in `forall n >= 1: a(n) > 0`.",
                ));
            }
            self.rewrite(part, Use::Unclear, &At::of(part).node(Kind::Tuple, []));
        }
        Ok(())
    }
}
