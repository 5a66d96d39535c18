//! Resolves one comparison in a statement about positions.
//!
//! It compares two indices, or two elements or values, or else it is a *test*: any truth value of the language, on positions.

use super::build::At;
use super::expressions::Parsed;
use super::indices::{Tracks, sum};
use super::premises;
use super::questions::{Resolver, Scope, error};
use super::tree::{AtomRole, AtomSide, Expression, Kind, Sides, position_name};
use wellspring_automata::{Derived, Formula, Relation, Sum, Track};
use wellspring_spec::{Operation, Span};

/// Looks up the names in an index.
struct InScope<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    scope: &'r Scope,
    /// Whether it is the index of an element. Elsewhere a name that the text defines keeps its meaning.
    is_placed: bool,
}

impl Tracks for InScope<'_, '_> {
    fn of_name(&mut self, variable: &Expression) -> Parsed<Option<Track>> {
        let name = variable.name().unwrap_or_default();
        let known = self.resolver.track_of(name, self.scope);
        let Resolver { free, question, unbound, defined, .. } = self.resolver;
        let track = match (known, free) {
            (Some(track), _) => track,
            (None, _) if !self.is_placed && defined.contains(name) => return Ok(None),
            (None, Some(free)) => {
                free.push((name.into(), question.names.len() as Track));
                unbound.push((name.into(), variable.span.clone()));
                question.names.push(name.into());
                question.names.len() as Track - 1
            }
            (None, None) => {
                let hint = format!("Write `forall {name}:` or `exists {name}:` before it.");
                return error(&variable.span, format!("no quantifier binds `{name}`"), hint);
            }
        };
        self.resolver.placed.extend(self.is_placed.then_some(track));
        Ok(Some(track))
    }

    fn of_derived(&mut self, derived: Derived) -> Option<Track> {
        let track = self.resolver.question.names.len() as Track;
        self.resolver.question.names.push(String::new());
        self.resolver.derived.push((track, derived));
        Some(track)
    }
}

impl Resolver<'_> {
    pub fn comparison(
        &mut self,
        sides: &[Expression; 2],
        relation: Relation,
        scope: &Scope,
        span: Span,
    ) -> Parsed<Formula> {
        if !sides.iter().flat_map(Expression::walk).any(|part| part.kind == Kind::Index) {
            if let Some(left) = self.index(&sides[0], scope, false)?
                && let Some(right) = self.index(&sides[1], scope, false)?
            {
                return Ok(Formula::Indices([left, right], relation));
            }
        } else if let Some((left, one)) = self.element(&sides[0], scope)?
            && let Some((right, other)) = self.element(&sides[1], scope)?
            // A later index may have shown a name in the first side to be a position.
            && !self.has_position(&left, scope)
        {
            for (side, is_left) in [(&left, true), (&right, false)] {
                let role = if side.kind == Kind::Index { AtomRole::Element } else { AtomRole::Value };
                self.question.sequences.push(AtomSide { atom: self.atoms.len(), is_left, role });
            }
            self.atoms.push(Sides::new(left, right, span));
            let last = self.question.sequences.len() - 1;
            return Ok(Formula::Elements([(last - 1, one), (last, other)], relation));
        }
        self.derived.clear();
        self.test(&At(span).node(Kind::Operations(vec![premises::comparison(relation)]), sides.clone()), scope)
    }

    /// The formula with the numbers that its indices have worked out. It is false where one of those would be negative.
    pub fn with_derived(&mut self, formula: Formula, scope: &Scope) -> Formula {
        let derived = std::mem::take(&mut self.derived);
        let wrapped = |formula: Formula| {
            derived.iter().rev().fold(formula, |body, (track, own)| {
                let with_it = Formula::Let(*track, own.clone(), body.into());
                match own {
                    Derived::Excess(sides) => Formula::Indices(sides.clone(), Relation::AT_LEAST).and(with_it),
                    _ => with_it,
                }
            })
        };
        let may_be_negative = derived.iter().any(|(_, own)| matches!(own, Derived::Excess(_)));
        if may_be_negative && self.free.is_some() && scope.indices.is_empty() {
            self.premises.push(wrapped(Formula::constant(true)));
        }
        wrapped(formula)
    }

    pub fn position(&mut self, index: &Expression, scope: &Scope) -> Parsed<Option<Sum>> {
        self.index(index, scope, true)
    }

    fn index(&mut self, index: &Expression, scope: &Scope, is_placed: bool) -> Parsed<Option<Sum>> {
        let known = self.derived.len();
        let found = sum(index, &mut InScope { resolver: self, scope, is_placed })?;
        self.derived.truncate(if found.is_some() { usize::MAX } else { known });
        Ok(found)
    }

    fn track_of(&self, name: &str, scope: &Scope) -> Option<Track> {
        let mut bound = scope.indices.iter().rev().chain(self.free.iter().flatten());
        bound.find(|(known, _)| known == name).map(|(_, track)| *track)
    }

    fn has_position(&self, term: &Expression, scope: &Scope) -> bool {
        term.free_names().into_iter().any(|name| self.track_of(name, scope).is_some())
    }

    /// The first element of the stream, with the index. A value stands for itself at any index. None for anything else.
    fn element(&mut self, side: &Expression, scope: &Scope) -> Parsed<Option<(Expression, Sum)>> {
        let (Kind::Index, [stream, index]) = (&side.kind, &side.arguments[..]) else {
            let is_open = |part: &Expression| part.kind == Kind::Index && !part.arguments[1].free_names().is_empty();
            if self.has_position(side, scope) || side.walk().any(is_open) {
                return Ok(None);
            }
            return Ok(Some((self.fixed(side, scope)?, Sum::default())));
        };
        let Some(index) = self.position(index, scope)?.filter(|_| !self.has_position(stream, scope)) else {
            return Ok(None);
        };
        let span = scope.place.clone().unwrap_or(side.span.clone());
        let first = Expression::new(Kind::Numeral("0".into()), Vec::new(), span.end..span.end);
        Ok(Some((Expression::new(Kind::Index, vec![self.fixed(stream, scope)?, first], span), index)))
    }

    fn test(&mut self, condition: &Expression, scope: &Scope) -> Parsed<Formula> {
        // In a claim without a quantifier, standing in any index makes a name a position everywhere.
        let free_names = condition.free_names();
        let indices =
            condition.walk().filter(|part| part.kind == Kind::Index).flat_map(|part| part.arguments[1].walk());
        for name in indices.filter(|part| matches!(&part.kind, Kind::Name(name) if free_names.contains(&&name[..]))) {
            if name
                .name()
                .is_some_and(|name| !self.defined.contains(name) && scope.streams.iter().all(|(own, _)| own != name))
            {
                self.position(name, scope)?;
            }
        }
        let mut arguments = Vec::new();
        let condition = self.on_variables(condition, scope, &[], &mut arguments)?;
        let condition = self.fixed(&condition, &Scope { streams: scope.streams.clone(), ..Scope::default() })?;
        self.question.sequences.push(AtomSide { atom: self.atoms.len(), is_left: true, role: AtomRole::Test });
        self.atoms.push(Sides::new(condition.clone(), condition.clone(), condition.span));
        Ok(Formula::Test(self.question.sequences.len() - 1, arguments))
    }

    /// The term with a variable for each index, and for each position outside those. `arguments` gets their values. `hidden`
    /// has the names that a sum or a lambda round it binds.
    fn on_variables(
        &mut self,
        term: &Expression,
        scope: &Scope,
        hidden: &[&str],
        arguments: &mut Vec<Sum>,
    ) -> Parsed<Expression> {
        let variable = |value: Sum, place: &Expression, arguments: &mut Vec<Sum>| {
            let number = arguments.iter().position(|known| *known == value).unwrap_or(arguments.len());
            arguments.extend((number == arguments.len()).then_some(value));
            At::of(place).name(&position_name(number))
        };
        if let Kind::Name(name) = &term.kind
            && let Some(track) = self.track_of(name, scope).filter(|_| !hidden.contains(&&name[..]))
        {
            return Ok(variable(Sum::unknown(track), term, arguments));
        }
        let mut parts = Vec::new();
        for (place, part) in term.arguments.iter().enumerate() {
            let names = part.free_names();
            let mut hidden = hidden.to_vec();
            hidden.extend(names.iter().filter(|name| term.binds(name, place)));
            let is_index = term.kind == Kind::Index && place == 1;
            let is_on_positions =
                names.iter().all(|name| !hidden.contains(name) && self.track_of(name, scope).is_some());
            if is_index
                && is_on_positions
                && let Some(index) = self.position(part, scope)?
            {
                parts.push(variable(index, part, arguments));
            } else if is_index && is_on_positions && part.operations().contains(&Operation::Minus) {
                let hint = "Name the difference instead, as in `exists k: k + 1 = n * n and …`.";
                return error(
                    &part.span,
                    "an index that subtracts can have only positions and their multiples".into(),
                    hint,
                );
            } else {
                parts.push(self.on_variables(part, scope, &hidden, arguments)?);
            }
        }
        Ok(Expression {
            kind: term.kind.clone(),
            arguments: parts,
            root_span: term.root_span.clone(),
            span: term.span.clone(),
        })
    }
}
