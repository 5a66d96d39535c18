//! The symbols of a specification, their sorts, and the data sets.

use crate::number::{Number, Numbers};
use crate::operation::{FIRST_SYMBOL_AFTER_OPERATORS, Operation, Operator};
use crate::semantics::Semantics;
use crate::sequence::Sequence;
use crate::shown::Shown;
use crate::sort::{DataSet, Shape, Sort};
use crate::terms::operate;
use crate::written::Written;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;
use wellspring_rewriting::{Head, Symbol, Term};

/// This and the two observers serve every sort of stream.
pub const CONS: Symbol = Symbol(0);
/// The observers of Obs. A user's `tail` is another symbol.
pub const HEAD: Symbol = Symbol(1);
pub const TAIL: Symbol = Symbol(2);
/// `n + 1` in a pattern.
pub const SUCCESSOR: Symbol = Symbol(3);
/// These two, `ZERO` and the successor are the paper's arithmetic, which is on the natural numbers.
pub const PLUS: Symbol = Operation::Plus.on(Numbers::Natural).symbol();
pub const TIMES: Symbol = Operation::Times.on(Numbers::Natural).symbol();
pub const FALSE: Symbol = Symbol(FIRST_SYMBOL_AFTER_OPERATORS);
pub const TRUE: Symbol = Symbol(FALSE.0 + 1);
pub const ZERO: Symbol = Symbol(SMALL_NUMERALS);

/// A numeral below this is its own symbol, and needs no entry in the table. Each sort of number has a range of so
/// many symbols, after the range of those in the table.
const SMALL_NUMERALS: u32 = 1 << 30;

#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    BuiltIn,
    /// With its index among the constructors of its data set.
    Constructor(u32),
    /// A numeral. Each sort of number has its own.
    Number,
    Defined,
    /// `undefined`. Evaluation stops there, and proofs take it for a value that they know nothing of.
    Failure(Cause),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// A run-time error, in words that follow "because".
    Error(String),
    /// A list that is asked for as a stream has no more elements.
    End,
    /// A result that the library cannot give as GHC would, such as the root of a `Double` that is too large.
    Inexact,
    /// A case that no call in the text can reach.
    Unreachable,
    /// A function that a claim leaves open. Only this kind takes arguments.
    Open,
}

impl Cause {
    /// Whether the elements of a ground stream can run into it.
    pub fn stops_evaluation(&self) -> bool {
        matches!(self, Self::Error(_) | Self::End | Self::Inexact)
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub role: Role,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    /// Whether lowering made it, and the text has no such name.
    pub is_helper: bool,
}

/// The entry that all small numerals of a sort share.
static NUMERALS: [Entry; 3] = [numeral_entry(Sort::NAT), numeral_entry(Sort::INT), numeral_entry(Sort::RAT)];

const fn numeral_entry(result: Sort) -> Entry {
    Entry { name: String::new(), role: Role::Number, parameters: Vec::new(), result, is_helper: false }
}

#[derive(Clone, Debug)]
pub struct Signature {
    entries: Vec<Entry>,
    by_name: FxHashMap<String, Symbol>,
    /// A fresh constant with one of these names would make the printed spec ambiguous.
    variable_names: FxHashSet<String>,
    sets: Vec<DataSet>,
    large_numerals: FxHashMap<(String, Numbers), Symbol>,
    /// The widest numbers in use. The printed equations declare them, so that their arithmetic reads as it is meant.
    pub numbers: Numbers,
    /// Those of a line such as `data Nat`. Without one, a `-` or a `/` widens the numbers of the text.
    pub declared_numbers: Option<Numbers>,
    /// D: the elements of the first stream, or of all where there is one data set.
    pub data: Sort,
    /// Whether it is the paper's kind, with one data set and only `+` and `*`, which prints without signature lines.
    pub is_plain: bool,
    pub semantics: Semantics,
    pub shown: FxHashMap<Symbol, Shown>,
    pub written: Arc<Written>,
    pub sequences: BTreeMap<Symbol, Arc<Sequence>>,
}

impl Signature {
    pub fn new(numbers: Numbers) -> Self {
        let (number, stream) = (Sort::NAT, Sort::NAT.stream());
        let entry = |name: &str, role, parameters: &[Sort], result| Entry {
            name: name.into(),
            role,
            parameters: parameters.into(),
            result,
            is_helper: false,
        };
        let mut entries = vec![
            entry(":", Role::BuiltIn, &[number, stream], stream),
            entry("head", Role::BuiltIn, &[stream], number),
            entry("tail", Role::BuiltIn, &[stream], stream),
            entry("succ", Role::BuiltIn, &[number], number),
        ];
        entries.extend(Operator::all().map(|operator| {
            let Operator { operation, numbers } = operator;
            entry(operation.spelling(), Role::BuiltIn, &vec![numbers.sort(); operation.arity()], operator.result())
        }));
        entries.extend(
            [("false", 0), ("true", 1)].map(|(name, code)| entry(name, Role::Constructor(code), &[], Sort::TRUTH)),
        );
        let number_set =
            |numbers: Numbers| DataSet { name: numbers.name().into(), shape: Shape::Numbers, constructors: Vec::new() };
        let mut sets = Vec::from(Numbers::ALL.map(number_set));
        sets.push(DataSet { name: "Bool".into(), shape: Shape::Truths, constructors: vec![FALSE, TRUE] });
        Self {
            entries,
            by_name: FxHashMap::default(),
            variable_names: FxHashSet::default(),
            sets,
            large_numerals: FxHashMap::default(),
            numbers,
            declared_numbers: None,
            data: numbers.sort(),
            is_plain: false,
            written: Arc::default(),
            sequences: BTreeMap::new(),
            semantics: Semantics::default(),
            shown: FxHashMap::default(),
        }
    }

    pub fn add(&mut self, name: String, role: Role, parameters: Vec<Sort>, result: Sort) -> Symbol {
        let symbol = Symbol(self.entries.len() as u32);
        self.by_name.insert(name.clone(), symbol);
        self.entries.push(Entry { name, role, parameters, result, is_helper: false });
        symbol
    }

    pub fn add_set(&mut self, name: String, shape: Shape) -> Sort {
        self.sets.push(DataSet { name, shape, constructors: Vec::new() });
        Sort { set: self.sets.len() as u32 - 1, depth: 0 }
    }

    pub fn add_tuples(&mut self, parts: Vec<Sort>) -> Sort {
        let names = Vec::from_iter(parts.iter().map(|part| self.sort_name(*part))).join(", ");
        let sort = self.add_set(format!("({names})"), Shape::Tuple);
        self.add_constructor(sort, "()".into(), parts);
        sort
    }

    pub fn add_lists(&mut self, element: Sort) -> Sort {
        let sort = self.add_set(format!("[{}]", self.sort_name(element)), Shape::List);
        self.add_constructor(sort, "[]".into(), Vec::new());
        self.add_constructor(sort, "(:)".into(), vec![element, sort]);
        sort
    }

    pub fn add_constructor(&mut self, sort: Sort, name: String, fields: Vec<Sort>) -> Symbol {
        let symbol = self.add(name, Role::Constructor(self.constructors(sort).len() as u32), fields, sort);
        self.sets[sort.set as usize].constructors.push(symbol);
        symbol
    }

    /// Adds a defined symbol under the first unused name among `name(1)`, `name(2)`, …
    pub fn add_fresh(&mut self, name: impl Fn(usize) -> String, parameters: Vec<Sort>, result: Sort) -> Symbol {
        self.add(self.unused_name(name), Role::Defined, parameters, result)
    }

    pub fn unused_name(&self, name: impl Fn(usize) -> String) -> String {
        let is_unused = |name: &String| !self.by_name.contains_key(name) && !self.variable_names.contains(name);
        (1..).map(name).find(is_unused).expect("names never run out")
    }

    pub fn add_alias(&mut self, name: String, symbol: Symbol) {
        self.by_name.insert(name, symbol);
    }

    pub fn rename(&mut self, symbol: Symbol, name: String) {
        self.add_alias(name.clone(), symbol);
        self.entries[symbol.0 as usize].name = name;
    }

    pub(crate) fn mark_defined(&mut self, symbol: Symbol) {
        self.entries[symbol.0 as usize].role = Role::Defined;
    }

    /// The functions that claims leave open.
    pub fn open_functions(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|symbol| self.entry(*symbol).role == Role::Failure(Cause::Open))
    }

    pub fn mark_helper(&mut self, symbol: Symbol) {
        self.entries[symbol.0 as usize].is_helper = true;
    }

    pub fn note_variable(&mut self, name: &str) {
        if !self.variable_names.contains(name) {
            self.variable_names.insert(name.to_owned());
        }
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    pub fn entry(&self, symbol: Symbol) -> &Entry {
        let numeral = || &NUMERALS[(symbol.0 / SMALL_NUMERALS).saturating_sub(1) as usize];
        self.entries.get(symbol.0 as usize).unwrap_or_else(numeral)
    }

    pub fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        small_number(symbol).map_or_else(|| self.entry(symbol).name.as_str().into(), |small| small.to_string().into())
    }

    /// A letter as elements print it.
    pub fn letter(&self, symbol: Symbol) -> String {
        if let Some(Shown::Prefix(name)) = self.shown.get(&symbol) { name.clone() } else { self.name(symbol).into() }
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.entry(symbol).parameters.len()
    }

    /// All symbols but the small numbers.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        (0..self.entries.len() as u32).map(Symbol)
    }

    pub fn defined(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|&symbol| self.entry(symbol).role == Role::Defined)
    }

    pub fn defined_streams(&self) -> impl Iterator<Item = Symbol> {
        self.defined().filter(|&symbol| self.entry(symbol).result.is_stream())
    }

    pub fn is_constant(&self, symbol: Symbol) -> bool {
        let entry = self.entry(symbol);
        entry.role == Role::Defined && entry.parameters.is_empty() && entry.result.is_stream()
    }

    /// The defined streams that take no arguments.
    pub fn constants(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|&symbol| self.is_constant(symbol))
    }

    /// Those of them that the text names.
    pub fn named_constants(&self) -> impl Iterator<Item = Symbol> {
        self.constants().filter(|&symbol| !self.entry(symbol).is_helper)
    }

    /// The sort of a term that is known to have one.
    pub fn sort_of(&self, term: &Term, variable_sort: impl Fn(usize) -> Sort) -> Sort {
        let (mut position, mut deeper) = (0, 0);
        let inner = loop {
            match term.at(position).head() {
                Head::Symbol(CONS) => deeper += 1,
                Head::Symbol(HEAD) => deeper -= 1,
                Head::Symbol(TAIL) => {}
                Head::Symbol(symbol) => break self.entry(symbol).result,
                Head::Variable(variable) => break variable_sort(variable.0 as usize),
            }
            position += 1;
        };
        Sort { depth: inner.depth.saturating_add_signed(deeper), ..inner }
    }

    /// The same for a term without variables.
    pub fn sort_of_ground(&self, term: &Term) -> Sort {
        self.sort_of(term, |_| self.data)
    }

    /// The sort of a symbol on arguments of these sorts. None if there is no such symbol, or it does not take them.
    pub fn sort_of_call(&self, symbol: Symbol, arguments: &[Sort]) -> Option<Sort> {
        let compares_codes = Operator::of(symbol)
            .is_some_and(|Operator { operation, numbers }| operation.is_comparison() && numbers == Numbers::Natural);
        match (symbol, arguments) {
            (CONS, [first, rest]) => (first.stream() == *rest).then_some(*rest),
            (HEAD, [stream]) => stream.is_stream().then(|| stream.element()),
            (TAIL, [stream]) => stream.is_stream().then_some(*stream),
            (_, [one, other]) if compares_codes && one == other && self.size(*one).is_some() => Some(Sort::TRUTH),
            _ => {
                let exists = (symbol.0 as usize) < self.entries.len() || small_number(symbol).is_some();
                (exists && self.entry(symbol).parameters == arguments).then(|| self.entry(symbol).result)
            }
        }
    }

    /// The symbol for a decimal numeral among these numbers.
    pub fn numeral(&mut self, digits: &str, numbers: Numbers) -> Symbol {
        if let Some(small) = digits.parse().ok().and_then(|small| number_symbol(small, numbers)) {
            return small;
        }
        if let Some(known) = self.large_numerals.get(&(digits.to_owned(), numbers)) {
            return *known;
        }
        let symbol = self.add(digits.to_owned(), Role::Number, Vec::new(), numbers.sort());
        self.large_numerals.insert((digits.to_owned(), numbers), symbol);
        symbol
    }

    pub fn number(&self, symbol: Symbol) -> Option<Number> {
        let large = || (self.entry(symbol).role == Role::Number).then(|| self.name(symbol).parse().ok())?;
        small_number(symbol).map(|small| i64::from(small).into()).or_else(|| large().map(Number::Whole))
    }

    /// The data sets, as sorts.
    pub fn sorts(&self) -> impl Iterator<Item = Sort> + use<> {
        (0..self.sets.len() as u32).map(|set| Sort { set, depth: 0 })
    }

    /// The data set at the bottom of a sort.
    pub fn set(&self, sort: Sort) -> &DataSet {
        &self.sets[sort.set as usize]
    }

    /// None for numbers and streams.
    pub fn constructors(&self, sort: Sort) -> &[Symbol] {
        if sort.is_data() { &self.set(sort).constructors } else { &[] }
    }

    /// How many values there are, if they are letters: constructors without arguments.
    pub fn size(&self, sort: Sort) -> Option<usize> {
        let constructors = self.constructors(sort);
        let are_letters = !constructors.is_empty() && constructors.iter().all(|&symbol| self.arity(symbol) == 0);
        are_letters.then_some(constructors.len())
    }

    /// This sort, and the sorts of all that its values are made of.
    pub fn sorts_within(&self, sort: Sort) -> Vec<Sort> {
        let (mut found, mut pending) = (Vec::new(), vec![sort]);
        while let Some(sort) = pending.pop() {
            if !found.contains(&sort) {
                found.push(sort);
                pending.push(sort.element());
                pending.extend(self.constructors(sort).iter().flat_map(|symbol| &self.entry(*symbol).parameters));
            }
        }
        found
    }

    /// Whether a value of this sort is a stream or can hold one.
    pub fn holds_streams(&self, sort: Sort) -> bool {
        sort.is_stream() || self.sorts_within(sort).iter().any(|inner| inner.is_stream())
    }

    /// A value's code: the natural number itself, or the index of its constructor.
    pub fn code(&self, symbol: Symbol) -> Option<u32> {
        if let Role::Constructor(index) = self.entry(symbol).role { Some(index) } else { small_number(symbol) }
    }

    pub fn with_code(&self, sort: Sort, code: u32) -> Option<Symbol> {
        match sort.numbers() {
            Some(numbers) => number_symbol(code, numbers),
            None => self.constructors(sort).get(code as usize).copied(),
        }
    }

    /// A few small values of a sort, the simplest first: letters, numbers from zero on, or constructors on such.
    pub fn simplest_values(&self, sort: Sort, count: usize) -> Vec<Term> {
        const DEEPEST: usize = 5;
        (0..DEEPEST)
            .map(|depth| self.values_within(sort, count, depth))
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    /// One for each of its first constructors that has a value with no more than `depth` levels below it.
    pub fn values_within(&self, sort: Sort, count: usize, depth: usize) -> Vec<Term> {
        let mut values = Vec::new();
        for root in (0..).map_while(|code| self.with_code(sort, code)) {
            let fields = &self.entry(root).parameters;
            let inner = |field: &Sort| self.values_within(*field, 1, depth.checked_sub(1)?).pop();
            if values.len() == count {
                break;
            }
            values.extend(fields.iter().map(inner).collect::<Option<Vec<_>>>().map(|fields| Term::apply(root, fields)));
        }
        values
    }
}

/// `name`, `name'`, `name''`, …, as the attempts at an unused name.
pub fn primed(name: &str) -> impl Fn(usize) -> String {
    move |attempt| format!("{name}{}", "'".repeat(attempt - 1))
}

/// The symbol of a numeral among these numbers, if it is small.
pub fn number_symbol(number: u32, numbers: Numbers) -> Option<Symbol> {
    (number < SMALL_NUMERALS).then(|| Symbol((1 + numbers as u32) * SMALL_NUMERALS + number))
}

/// The value of a small numeral, of whichever sort.
pub fn small_number(symbol: Symbol) -> Option<u32> {
    (symbol.0 >= SMALL_NUMERALS).then_some(symbol.0 % SMALL_NUMERALS)
}

/// `3`, `-3` or `-3 / 4`, if it is among these numbers and the numerals in it are small.
pub fn number_term(number: &Number, numbers: Numbers) -> Option<Term> {
    let numeral = |value: i64| number_symbol(value.unsigned_abs().try_into().ok()?, numbers).map(Term::constant);
    let (over, under) = number.to_parts().filter(|_| Numbers::of(number) <= numbers)?;
    let signed = if over < 0 { operate(Operation::Negate, numbers, [numeral(over)?]) } else { numeral(over)? };
    Some(if under == 1 { signed } else { operate(Operation::Over, numbers, [signed, numeral(under)?]) })
}
