//! What a shape says of each sort.

use rustc_hash::FxHashMap;
use std::cell::RefCell;
use wellspring_rewriting::Symbol;
use wellspring_spec::{Shape as SetShape, Signature, Sort};

/// For a sequence: whether it may end, whether it may be empty, and then the shape of its elements. For a sort that
/// does not hold itself: whether each constructor without fields may occur, and the shapes of the others' fields.
/// Nothing is known of any other sort.
pub type Shape = Vec<bool>;

pub const ENDS: usize = 0;
pub const IS_EMPTY: usize = 1;
const WIDEST: usize = 64;

/// A list, or a declared type that is built like one.
#[derive(Clone, Copy)]
pub struct Sequence {
    pub end: Option<Symbol>,
    pub element: Sort,
}

/// How the shape of a value of some sort is made up.
#[derive(Clone, Copy)]
pub enum Layout {
    Sequence(Sequence),
    Variants,
    Opaque,
}

/// The layout of the shapes of each sort.
pub struct Shapes<'a> {
    pub signature: &'a Signature,
    /// Each with the length of its shapes.
    layouts: RefCell<FxHashMap<Sort, (Layout, usize)>>,
}

impl Sequence {
    pub fn of(sort: Sort, signature: &Signature) -> Option<Self> {
        let (ends, links): (Vec<Symbol>, Vec<Symbol>) =
            signature.constructors(sort).iter().partition(|root| signature.arity(**root) == 0);
        let ([link], ..=1) = (&links[..], ends.len()) else { return None };
        let [element, rest] = signature.entry(*link).parameters[..] else { return None };
        let is_flat = signature.set(sort).shape == SetShape::List || !holds(signature, vec![element], sort);
        (rest == sort && is_flat && signature.set(sort).shape != SetShape::Tuple).then_some(Self {
            end: ends.first().copied(),

            element,
        })
    }
}

fn field_sorts(signature: &Signature, sort: Sort) -> Vec<Sort> {
    signature.constructors(sort).iter().flat_map(|root| signature.entry(*root).parameters.clone()).collect()
}

fn holds(signature: &Signature, mut pending: Vec<Sort>, wanted: Sort) -> bool {
    let mut seen = Vec::new();
    while !seen.contains(&wanted)
        && let Some(sort) = pending.pop()
    {
        if !seen.contains(&sort) {
            seen.push(sort);
            pending.extend(field_sorts(signature, sort));
        }
    }
    seen.contains(&wanted)
}

pub fn join(one: &[bool], other: &[bool]) -> Shape {
    one.iter().zip(other).map(|(one, other)| *one || *other).collect()
}

impl<'a> Shapes<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { signature, layouts: RefCell::default() }
    }

    pub fn layout(&self, sort: Sort) -> (Layout, usize) {
        if let Some(known) = self.layouts.borrow().get(&sort) {
            return *known;
        }
        let signature = self.signature;
        let fields = field_sorts(self.signature, sort);
        let is_tuple = signature.set(sort).shape == SetShape::Tuple;
        let found = match Sequence::of(sort, signature) {
            Some(sequence) => (Layout::Sequence(sequence), 2 + self.layout(sequence.element).1),
            None if fields.is_empty() || (!is_tuple && holds(signature, fields, sort)) => (Layout::Opaque, 0),
            None => match signature.constructors(sort).iter().map(|root| self.width(*root)).sum() {
                width if width <= WIDEST || is_tuple => (Layout::Variants, width),
                _ => (Layout::Opaque, 0),
            },
        };
        self.layouts.borrow_mut().insert(sort, found);
        found
    }

    pub fn sequence(&self, sort: Sort) -> Option<Sequence> {
        if let (Layout::Sequence(sequence), _) = self.layout(sort) { Some(sequence) } else { None }
    }

    /// True for the shape of every value, and false for that of none.
    pub fn uniform(&self, sort: Sort, flag: bool) -> Shape {
        vec![flag; self.layout(sort).1]
    }

    pub fn is_stream(&self, sort: Sort, shape: &[bool]) -> bool {
        self.sequence(sort).is_some_and(|sequence| sequence.end.is_none() || !shape[ENDS])
    }

    /// The same, but that a list which may end may also be empty.
    pub fn blurred(&self, sort: Sort, mut shape: Shape) -> Shape {
        let mut sort = sort;
        let mut start = 0;
        while let Some(sequence) = self.sequence(sort) {
            shape[start + IS_EMPTY] = shape[start + ENDS];
            sort = sequence.element;
            start += 2;
        }
        shape
    }

    /// Whether the root of a value of this shape may be that constructor.
    pub fn allows(&self, shape: &[bool], root: Symbol) -> bool {
        match self.layout(self.signature.entry(root).result).0 {
            _ if self.signature.arity(root) > 0 => true,
            Layout::Sequence(_) => shape[IS_EMPTY],
            Layout::Variants => shape[self.start(root)],
            Layout::Opaque => true,
        }
    }

    /// The shapes of a constructor's fields, within a value of this shape.
    pub fn fields(&self, shape: &[bool], root: Symbol) -> Vec<Shape> {
        let entry = self.signature.entry(root);
        match self.layout(entry.result).0 {
            Layout::Sequence(_) if entry.parameters.is_empty() => Vec::new(),
            Layout::Sequence(_) => vec![shape[2..].into(), [&[shape[ENDS]; 2], &shape[2..]].concat()],
            Layout::Variants => {
                let mut flags = shape[self.start(root)..].iter().copied();
                entry.parameters.iter().map(|field| flags.by_ref().take(self.layout(*field).1).collect()).collect()
            }
            Layout::Opaque => entry.parameters.iter().map(|field| self.uniform(*field, true)).collect(),
        }
    }

    /// The shape of a constructor on fields of these shapes.
    pub fn built(&self, root: Symbol, fields: &[Shape]) -> Shape {
        let sort = self.signature.entry(root).result;
        let mut shape = self.uniform(sort, false);
        match (self.layout(sort).0, fields) {
            (Layout::Sequence(_), [first, rest]) => {
                return [&[rest[ENDS], false], &join(first, &rest[2..])[..]].concat();
            }
            (Layout::Sequence(_), _) => shape[..2].fill(true),
            (Layout::Variants, []) => shape[self.start(root)] = true,
            (Layout::Variants, _) => shape[self.start(root)..][..self.width(root)].copy_from_slice(&fields.concat()),
            (Layout::Opaque, _) => {}
        }
        shape
    }

    fn width(&self, root: Symbol) -> usize {
        let fields = &self.signature.entry(root).parameters;
        if fields.is_empty() { 1 } else { fields.iter().map(|field| self.layout(*field).1).sum() }
    }

    fn start(&self, root: Symbol) -> usize {
        let earlier =
            self.signature.constructors(self.signature.entry(root).result).iter().take_while(|other| **other != root);
        earlier.map(|other| self.width(*other)).sum()
    }
}
