//! Terms, stored flat in preorder so that no operation on them recurses, however deep they are.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A function symbol. Its name and arity live in whatever signature the term belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

/// A variable, numbered from zero within its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

/// What stands at the root of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    /// A variable.
    Variable(Variable),
    /// A symbol, applied to the arguments.
    Symbol(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Cell {
    head: Head,
    /// The number of cells of the subterm that starts here.
    size: u32,
}

/// An immutable term. Clones and subterms share storage. A *position* is a subterm's index in preorder.
#[derive(Clone)]
pub struct Term {
    storage: Arc<[Cell]>,
    start: u32,
}

/// A part of a term's printed form.
pub enum Piece<'a> {
    /// Text to print as it is.
    Text(Cow<'a, str>),
    /// A subterm, to be laid out in its turn.
    Term(Term),
}

impl Term {
    /// The term that is just this variable.
    pub fn variable(variable: Variable) -> Self {
        Self { storage: Arc::new([Cell { head: Head::Variable(variable), size: 1 }]), start: 0 }
    }

    /// The symbol with no arguments.
    pub fn constant(symbol: Symbol) -> Self {
        Self::apply(symbol, [])
    }

    /// The symbol applied to the arguments.
    pub fn apply(symbol: Symbol, arguments: impl IntoIterator<Item = Term>) -> Self {
        let mut builder = TermBuilder::default();
        builder.open(Head::Symbol(symbol));
        arguments.into_iter().for_each(|argument| builder.push(&argument));
        builder.finish()
    }

    fn cells(&self) -> &[Cell] {
        &self.storage[self.start as usize..][..self.size()]
    }

    /// The root.
    pub fn head(&self) -> Head {
        self.storage[self.start as usize].head
    }

    /// The root, if it is a symbol.
    pub fn symbol(&self) -> Option<Symbol> {
        if let Head::Symbol(symbol) = self.head() { Some(symbol) } else { None }
    }

    /// The root, if it is a variable.
    pub fn as_variable(&self) -> Option<Variable> {
        if let Head::Variable(variable) = self.head() { Some(variable) } else { None }
    }

    /// The number of symbols and variables.
    pub fn size(&self) -> usize {
        self.storage[self.start as usize].size as usize
    }

    /// The number of nodes on the longest path from the root.
    pub fn depth(&self) -> usize {
        self.fold(|_, depths: Vec<usize>| 1 + depths.into_iter().max().unwrap_or(0))
    }

    /// The subterm at a position below `size()`.
    pub fn at(&self, position: usize) -> Term {
        assert!(position < self.size());
        Self { storage: self.storage.clone(), start: self.start + position as u32 }
    }

    /// The position of a subterm that was taken from this very term.
    pub fn position_of(&self, subterm: &Term) -> usize {
        (subterm.start - self.start) as usize
    }

    /// The direct subterms, left to right.
    pub fn arguments(&self) -> impl Iterator<Item = Term> + use<> {
        let (term, mut position) = (self.clone(), 1);
        std::iter::from_fn(move || {
            let argument = (position < term.size()).then(|| term.at(position))?;
            position += argument.size();
            Some(argument)
        })
    }

    /// An argument that the root is known to have.
    pub fn argument(&self, index: usize) -> Term {
        self.arguments().nth(index).expect("the symbol has this argument")
    }

    /// All subterms in preorder, this term first.
    pub fn subterms(&self) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator + use<> {
        let term = self.clone();
        (0..self.size()).map(move |position| term.at(position))
    }

    /// Each occurrence of a symbol, in preorder.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.cells().iter().filter_map(|cell| if let Head::Symbol(symbol) = cell.head { Some(symbol) } else { None })
    }

    /// Each occurrence of a variable, left to right.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.cells().iter().filter_map(|cell| if let Head::Variable(found) = cell.head { Some(found) } else { None })
    }

    /// One more than the highest variable number, or zero.
    pub fn variable_bound(&self) -> u32 {
        self.variables().map(|variable| variable.0 + 1).max().unwrap_or(0)
    }

    /// Whether no variable occurs.
    pub fn is_ground(&self) -> bool {
        self.variables().next().is_none()
    }

    /// Whether `other` is this term or occurs in it.
    pub fn contains(&self, other: &Term) -> bool {
        self.cells().windows(other.size()).any(|window| window == other.cells())
    }

    /// Combines results from the leaves up. `combine` gets each subterm with the results of its arguments.
    pub fn fold<T>(&self, mut combine: impl FnMut(&Term, Vec<T>) -> T) -> T {
        let mut results = Vec::new();
        for subterm in self.subterms().rev() {
            let arguments = results.drain(results.len() - subterm.arguments().count()..).rev().collect();
            results.push(combine(&subterm, arguments));
        }
        results.pop().expect("a term has a root")
    }

    /// Replaces the outermost subterms for which `replacement` has something.
    pub fn replace_all(&self, mut replacement: impl FnMut(&Term) -> Option<Term>) -> Term {
        let (mut builder, mut ends, mut cursor) = (TermBuilder::default(), Vec::new(), self.clone());
        let end = self.start + self.size() as u32;
        while cursor.start < end {
            if let Some(new) = replacement(&cursor) {
                builder.push(&new);
                cursor.start += cursor.size() as u32;
            } else {
                builder.open(cursor.head());
                ends.push(cursor.start + cursor.size() as u32);
                cursor.start += 1;
            }
            while ends.pop_if(|end| *end == cursor.start).is_some() {
                builder.close();
            }
        }
        builder.finish()
    }

    /// Replaces the subterm at a position.
    pub fn replace(&self, position: usize, new: &Term) -> Term {
        let (cells, old_size) = (self.cells(), self.at(position).size());
        let before = cells[..position].iter().enumerate().map(|(index, cell)| {
            let is_above = index + cell.size as usize > position;
            if is_above { Cell { size: cell.size - old_size as u32 + new.size() as u32, ..*cell } } else { *cell }
        });
        let rest = new.cells().iter().chain(&cells[position + old_size..]).copied();
        Self { storage: before.chain(rest).collect(), start: 0 }
    }

    /// Replaces all bound variables at the same time.
    pub fn substitute(&self, substitution: &Substitution) -> Term {
        self.replace_all(|subterm| substitution.get(subterm.as_variable()?).cloned())
    }

    /// The same shape with other symbols and variables.
    pub fn rename(&self, mut rename: impl FnMut(Head) -> Head) -> Term {
        Self { storage: self.cells().iter().map(|cell| Cell { head: rename(cell.head), ..*cell }).collect(), start: 0 }
    }

    /// Prints the term. `layout` says how one node is written.
    pub fn print<'a>(&self, layout: impl FnMut(&Term) -> Vec<Piece<'a>>) -> String {
        let mut text = String::new();
        self.print_parts(layout, |part, _| text.push_str(part));
        text
    }

    /// Like `print`, but hands over each bit of text with the position of the node that wrote it.
    pub fn print_parts<'a>(&self, mut layout: impl FnMut(&Term) -> Vec<Piece<'a>>, mut emit: impl FnMut(&str, usize)) {
        let mut pending = vec![(Piece::Term(self.clone()), 0)];
        while let Some((piece, owner)) = pending.pop() {
            match piece {
                Piece::Text(part) => emit(&part, owner),
                Piece::Term(term) => {
                    pending.extend(layout(&term).into_iter().rev().map(|piece| (piece, self.position_of(&term))))
                }
            }
        }
    }

    /// The layout `name(a, b)`, or the bare name where there are no arguments.
    pub fn call_layout<'a>(&self, name: impl Into<Cow<'a, str>>, comma: &'a str) -> Vec<Piece<'a>> {
        let mut pieces = vec![Piece::Text(name.into())];
        for (index, argument) in self.arguments().enumerate() {
            pieces.extend([Piece::Text(if index == 0 { "(" } else { comma }.into()), Piece::Term(argument)]);
        }
        if self.size() > 1 {
            pieces.push(Piece::Text(")".into()));
        }
        pieces
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.cells() == other.cells()
    }
}

impl Eq for Term {}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// Smaller terms first.
impl Ord for Term {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.size(), self.cells()).cmp(&(other.size(), other.cells()))
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.cells().hash(state);
    }
}

impl std::fmt::Debug for Term {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.print(|term| match term.head() {
            Head::Variable(variable) => term.call_layout(format!("x{}", variable.0), ", "),
            Head::Symbol(symbol) => term.call_layout(format!("f{}", symbol.0), ", "),
        }))
    }
}

/// Builds a term in preorder, in time linear in its size.
#[derive(Default)]
pub struct TermBuilder {
    cells: Vec<Cell>,
    open: Vec<usize>,
}

impl TermBuilder {
    /// Starts a subterm. What follows, up to the matching `close`, are its arguments.
    pub fn open(&mut self, head: Head) {
        self.open.push(self.cells.len());
        self.cells.push(Cell { head, size: 1 });
    }

    /// Ends the innermost open subterm.
    pub fn close(&mut self) {
        if let Some(start) = self.open.pop() {
            self.cells[start].size = (self.cells.len() - start) as u32;
        }
    }

    /// Adds a whole subterm.
    pub fn push(&mut self, term: &Term) {
        self.cells.extend_from_slice(term.cells());
    }

    /// Closes whatever is still open.
    pub fn finish(mut self) -> Term {
        while !self.open.is_empty() {
            self.close();
        }
        Term { storage: self.cells.into(), start: 0 }
    }
}

/// A map from variables to terms.
#[derive(Clone, Debug, Default)]
pub struct Substitution(Vec<Option<Term>>);

impl Substitution {
    /// The substitution that turns `pattern` into `term`, if there is one.
    pub fn matching(pattern: &Term, term: &Term) -> Option<Self> {
        let mut substitution = Self::default();
        substitution.extend_to_match(pattern, term).then_some(substitution)
    }

    /// Adds the bindings that turn `pattern` into `term`. False if that is impossible.
    pub fn extend_to_match(&mut self, pattern: &Term, term: &Term) -> bool {
        let (cells, mut position) = (term.cells(), 0);
        for cell in pattern.cells() {
            match (cell.head, cells.get(position)) {
                (Head::Variable(variable), Some(found)) => {
                    let subterm = term.at(position);
                    match self.get(variable) {
                        Some(bound) if *bound != subterm => return false,
                        Some(_) => {}
                        None => self.bind(variable, subterm),
                    }
                    position += found.size as usize;
                }
                (head, Some(found)) if head == found.head => position += 1,
                _ => return false,
            }
        }
        position == cells.len()
    }

    /// What the variable is bound to.
    pub fn get(&self, variable: Variable) -> Option<&Term> {
        self.0.get(variable.0 as usize)?.as_ref()
    }

    /// Binds the variable, replacing any earlier binding.
    pub fn bind(&mut self, variable: Variable, term: Term) {
        let index = variable.0 as usize;
        if self.0.len() <= index {
            self.0.resize(index + 1, None);
        }
        self.0[index] = Some(term);
    }
}

impl FromIterator<(Variable, Term)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Variable, Term)>>(bindings: I) -> Self {
        let mut substitution = Self::default();
        bindings.into_iter().for_each(|(variable, term)| substitution.bind(variable, term));
        substitution
    }
}
