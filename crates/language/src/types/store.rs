//! Types that may not be fully known yet, and their unification.

use crate::limits;
use crate::program::{Con, Program, is_numeral};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use wellspring_spec::{Numbers, Span};

/// A place in the `Store`.
pub type TypeId = usize;

/// A type as far as it is known. One that has been unified with another links to that.
#[derive(Clone)]
pub enum Type {
    Open(Open),
    Link(TypeId),
    Known(Con, Vec<TypeId>),
}

/// What is known of a type that is still open.
#[derive(Clone, Default)]
pub struct Open {
    /// The numerals and shared letters that it has to hold, shorter ones first.
    pub letters: BTreeSet<(usize, String)>,
    /// It is no stream.
    pub is_data: bool,
    /// Arithmetic is done on it.
    pub is_operand: bool,
    /// It is the kind of a number.
    pub is_kind: bool,
    /// The standard defaults would make it a `Double`.
    pub is_fractional: bool,
    /// A left side tests its letters.
    pub is_tested: bool,
    /// It is one type in the whole text, and so is never generalised.
    pub is_pinned: bool,
    /// Each use of its function has a copy of its own.
    pub is_generic: bool,
}

/// Why two types do not unify.
#[derive(Clone, Copy, PartialEq)]
pub enum Clash {
    Differ,
    /// A type would have to hold itself.
    Circular,
    TooLarge,
}

/// All the types of a program, as a union-find structure.
#[derive(Default)]
pub struct Store {
    types: Vec<Type>,
    /// For each type, the place that settled it.
    reasons: Vec<Option<Span>>,
}

/// Bounds a walk through a type, which written out may be exponentially larger than it is in the store.
pub struct Walk {
    size: usize,
    depth: usize,
}

impl Walk {
    pub fn new() -> Self {
        Self { size: 0, depth: 0 }
    }

    pub fn enter<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Clash>) -> Result<T, Clash> {
        self.size += 1;
        self.depth += 1;
        let result = if self.size > limits::TYPE_SIZE || self.depth > limits::TYPE_DEPTH {
            Err(Clash::TooLarge)
        } else {
            work(self)
        };
        self.depth -= 1;
        result
    }
}

impl Store {
    pub fn len(&self) -> usize {
        self.types.len()
    }

    pub fn add(&mut self, entry: Type) -> TypeId {
        self.types.push(entry);
        self.reasons.push(None);
        self.types.len() - 1
    }

    pub fn fresh(&mut self) -> TypeId {
        self.add(Type::Open(Open::default()))
    }

    pub fn known(&mut self, con: Con, arguments: impl Into<Vec<TypeId>>) -> TypeId {
        self.add(Type::Known(con, arguments.into()))
    }

    pub fn sequence(&mut self, kind: Con, element: TypeId) -> TypeId {
        let kind = self.known(kind, []);
        self.known(Con::Apply, [kind, element])
    }

    pub fn function(&mut self, parameters: &[TypeId], result: TypeId) -> TypeId {
        parameters.iter().rfold(result, |result, parameter| self.known(Con::Function, [*parameter, result]))
    }

    pub fn find(&self, mut id: TypeId) -> TypeId {
        while let Type::Link(next) = self.types[id] {
            id = next;
        }
        id
    }

    /// Also shortens the way for the next time.
    fn find_mut(&mut self, mut id: TypeId) -> TypeId {
        let root = self.find(id);
        while let Type::Link(next) = &mut self.types[id] {
            id = std::mem::replace(next, root);
        }
        root
    }

    pub fn shorten_all(&mut self) {
        for id in 0..self.len() {
            self.find_mut(id);
        }
    }

    pub fn get(&self, id: TypeId) -> &Type {
        &self.types[self.find(id)]
    }

    pub fn parts(&self, id: TypeId) -> Option<(Con, &[TypeId])> {
        if let Type::Known(con, arguments) = self.get(id) { Some((*con, arguments)) } else { None }
    }

    pub fn open(&mut self, id: TypeId) -> Option<&mut Open> {
        let id = self.find_mut(id);
        if let Type::Open(open) = &mut self.types[id] { Some(open) } else { None }
    }

    /// Its elements, if it is a stream or may yet be one.
    pub fn stream_element(&self, id: TypeId) -> Option<TypeId> {
        match self.parts(id)? {
            (Con::Apply, &[kind, element]) if self.parts(kind).is_none_or(|(con, _)| con == Con::Stream) => {
                Some(element)
            }
            _ => None,
        }
    }

    /// Its kind, if it is a number.
    pub fn kind_of(&self, id: TypeId) -> Option<TypeId> {
        if let (Con::Number, &[kind]) = self.parts(id)? { Some(kind) } else { None }
    }

    /// Which numbers a kind is, once that is known.
    pub fn numbers(&self, kind: TypeId) -> Option<Numbers> {
        if let (Con::Kind(numbers), _) = self.parts(kind)? { Some(numbers) } else { None }
    }

    /// Whether it is known to be no stream.
    pub fn is_data(&self, id: TypeId) -> bool {
        match self.get(id) {
            Type::Open(open) => open.is_data,
            _ => self.stream_element(id).is_none(),
        }
    }

    pub fn reason(&self, id: TypeId) -> Option<Span> {
        self.reasons[self.find(id)].clone()
    }

    pub fn settle(&mut self, id: TypeId, to: TypeId) {
        let id = self.find_mut(id);
        self.types[id] = Type::Link(to);
    }

    /// `place` is none within the library.
    pub fn unify(&mut self, one: TypeId, other: TypeId, place: Option<&Span>, program: &Program) -> Result<(), Clash> {
        self.unify_within(one, other, place, program, &mut Walk::new())
    }

    fn unify_within(
        &mut self,
        one: TypeId,
        other: TypeId,
        place: Option<&Span>,
        program: &Program,
        walk: &mut Walk,
    ) -> Result<(), Clash> {
        let one = self.find_mut(one);
        let other = self.find_mut(other);
        match (&self.types[one], &self.types[other]) {
            _ if one == other => return Ok(()),
            (Type::Open(_), Type::Open(_)) => self.merge(one, other),
            (Type::Open(_), _) => self.bind(one, other, program)?,
            (_, Type::Open(_)) => self.bind(other, one, program)?,
            (Type::Known(con, some), Type::Known(other_con, others))
                if con == other_con && some.len() == others.len() =>
            {
                // Known types stay apart, so that each remembers its own reason.
                let mut pairs = Vec::from_iter(some.iter().copied().zip(others.iter().copied())).into_iter();
                return walk.enter(|walk| {
                    pairs.try_for_each(|(one, other)| self.unify_within(one, other, place, program, walk))
                });
            }
            (Type::Known(Con::Function, _), Type::Known(Con::Apply, _)) => {
                return self.unify_within(other, one, place, program, walk);
            }
            (Type::Known(Con::Apply, applied), Type::Known(Con::Function, arrow)) if program.rules.has_type_classes => {
                let [head, argument, from, to] = [applied[0], applied[1], arrow[0], arrow[1]];
                let from = self.known(Con::From, [from]);
                return walk.enter(|walk| {
                    self.unify_within(head, from, place, program, walk)?;
                    self.unify_within(argument, to, place, program, walk)
                });
            }
            _ => return Err(Clash::Differ),
        }
        let root = self.find(one);
        if self.reasons[root].is_none() && !matches!(&self.types[root], Type::Open(open) if !open.is_data) {
            self.reasons[root] = place.cloned();
        }
        Ok(())
    }

    fn merge(&mut self, one: TypeId, other: TypeId) {
        // The older stays, which keeps the ways to it short.
        let kept = one.min(other);
        let gone = one.max(other);
        if let (Type::Open(mut gone_open), Type::Open(open)) =
            (std::mem::replace(&mut self.types[gone], Type::Link(kept)), &mut self.types[kept])
        {
            if gone_open.letters.len() > open.letters.len() {
                std::mem::swap(&mut gone_open.letters, &mut open.letters);
            }
            open.letters.extend(gone_open.letters);
            open.is_data |= gone_open.is_data;
            open.is_operand |= gone_open.is_operand;
            open.is_fractional |= gone_open.is_fractional;
            open.is_tested |= gone_open.is_tested;
            open.is_pinned |= gone_open.is_pinned;
        }
        self.reasons[kept] = self.reasons[kept].take().or(self.reasons[gone].take());
    }

    fn bind(&mut self, variable: TypeId, to: TypeId, program: &Program) -> Result<(), Clash> {
        let inner = self.variables(to)?;
        let Type::Open(open) = &self.types[variable] else { return Ok(()) };
        let holds = |(_, letter): &(usize, String)| match self.parts(to) {
            Some((Con::Number | Con::Digits, _)) => is_numeral(letter),
            Some((Con::Set(set), _)) => program
                .constructors
                .get(letter.as_str())
                .is_some_and(|places| places.iter().any(|place| place.0 == set)),
            _ => false,
        };
        let is_stream = matches!(self.parts(to), Some((Con::Apply, &[kind, _])) if matches!(self.parts(kind), Some((Con::Stream, _))));
        if !open.letters.iter().all(holds) || (open.is_data && is_stream) {
            return Err(Clash::Differ);
        }
        if inner.contains(&variable) {
            return Err(Clash::Circular);
        }
        let is_pinned = open.is_pinned;
        let is_data = open.is_data;
        for id in inner {
            if is_pinned && let Some(open) = self.open(id) {
                open.is_pinned = true;
            }
        }
        if is_data
            && let Some((Con::Apply, &[kind, _])) = self.parts(to)
            && self.open(kind).is_some()
        {
            let list = self.known(Con::List, []);
            self.settle(kind, list);
        }
        self.types[variable] = Type::Link(to);
        Ok(())
    }

    /// The open types in it.
    pub fn variables(&self, id: TypeId) -> Result<Vec<TypeId>, Clash> {
        fn visit(store: &Store, id: TypeId, found: &mut Vec<TypeId>, walk: &mut Walk) -> Result<(), Clash> {
            match store.parts(id) {
                Some((_, arguments)) => {
                    walk.enter(|walk| arguments.iter().try_for_each(|argument| visit(store, *argument, found, walk)))
                }
                None => {
                    found.push(store.find(id));
                    Ok(())
                }
            }
        }
        let mut found = Vec::new();
        visit(self, id, &mut found, &mut Walk::new()).map(|()| found)
    }

    /// A copy with fresh types for the generic ones. `copies` has those made so far.
    pub fn instance(
        &mut self,
        id: TypeId,
        copies: &mut FxHashMap<TypeId, TypeId>,
        walk: &mut Walk,
    ) -> Result<TypeId, Clash> {
        let id = self.find_mut(id);
        let copy = match &self.types[id] {
            _ if copies.contains_key(&id) => return Ok(copies[&id]),
            Type::Open(open) if open.is_generic => {
                Type::Open(Open { is_generic: false, is_pinned: open.is_kind, ..open.clone() })
            }
            Type::Known(con, arguments) => {
                let con = *con;
                let arguments = arguments.clone();
                let copied: Vec<TypeId> = walk
                    .enter(|walk| arguments.iter().map(|argument| self.instance(*argument, copies, walk)).collect())?;
                if copied.iter().zip(&arguments).all(|(copy, own)| *copy == self.find(*own)) {
                    return Ok(id);
                }
                Type::Known(con, copied)
            }
            _ => return Ok(id),
        };
        let copy = self.add(copy);
        self.reasons[copy] = self.reasons[id].clone();
        copies.insert(id, copy);
        Ok(copy)
    }
}
