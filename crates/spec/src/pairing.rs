//! Two streams from two specifications, side by side in a third, so that a claim can say that they are equal.
//!
//! Each stream rewrites there just as it does at home. So where it is productive, it has those elements in every model.

use crate::equation::{Equation, Variables};
use crate::signature::{Role, Signature, TRUE, number_symbol, primed};
use crate::sort::Sort;
use crate::spec::Spec;
use crate::terms::{cons, converted, variable};
use rustc_hash::FxHashMap;
use wellspring_rewriting::{Head, Symbol, Term};

/// These bound the rounds of merging, and the depth of the calls that copy data sets.
const MOST_FUNCTIONS: usize = 500;
const MOST_SETS: usize = 200;

/// Until the functions are merged, each goes by its place after this.
const PROVISIONAL: u32 = 1 << 29;

pub struct Pairing {
    /// Its one claim is that the two are equal.
    pub spec: Spec,
    /// The same symbol twice, if their equations differ only in names.
    pub streams: [Symbol; 2],
}

/// A defined symbol or a failure, with its sorts and data already those of the pairing.
struct Function {
    name: String,
    role: Role,
    sorts: Vec<Sort>,
    equations: Vec<Equation>,
}

impl Pairing {
    /// The second constant gets the name `alias`. None if their elements cannot be reconciled.
    pub fn new(sides: [(&Spec, Symbol); 2], alias: &str) -> Option<Self> {
        let mut signature = Signature::new(sides[0].0.signature.numbers.max(sides[1].0.signature.numbers));
        signature.semantics = sides[0].0.signature.semantics;
        let (mut functions, mut roots) = (Vec::new(), [0; 2]);
        for (root, (source, constant)) in roots.iter_mut().zip(sides) {
            *root = functions.len();
            let mut copier =
                Copier { source, signature: &mut signature, sets: Vec::new(), used: vec![constant], first: *root };
            while let Some(&symbol) = copier.used.get(functions.len() - *root) {
                functions.push(copier.function(symbol).filter(|_| functions.len() < MOST_FUNCTIONS)?);
            }
        }
        functions[roots[1]].name = alias.into();
        let (mut spec, symbols) = merged(signature, &functions)?;
        let streams = roots.map(|root| symbols[root]);
        let [one, other] = streams.map(Term::constant);
        let [own, theirs] = streams.map(|stream| spec.element_of(stream));
        spec.signature.data = own;
        let common =
            [own, theirs, Sort::NAT].into_iter().find(|to| [own, theirs].iter().all(|from| fits(&spec, *from, *to)))?;
        let (left, right) = (recoded(&mut spec, &one, own, common)?, recoded(&mut spec, &other, theirs, common)?);
        spec.add_claim(Equation { left, right, variables: Variables::default(), origins: vec![Default::default()] });
        Some(Self { spec, streams })
    }
}

/// Copies from one of the two specifications.
struct Copier<'a> {
    source: &'a Spec,
    signature: &'a mut Signature,
    /// Each data set of the source that was met, and its copy.
    sets: Vec<(u32, u32)>,
    /// The functions that were met, and the provisional place of the first.
    used: Vec<Symbol>,
    first: usize,
}

impl Copier<'_> {
    fn function(&mut self, symbol: Symbol) -> Option<Function> {
        let source = self.source;
        let entry = source.signature.entry(symbol);
        let sorts = self.sorts(&[&entry.parameters[..], &[entry.result]].concat())?;
        let equations = source.equations_of(symbol).iter().map(|equation| self.equation(equation));
        let equations = equations.collect::<Option<_>>()?;
        Some(Function { name: entry.name.clone(), role: entry.role.clone(), sorts, equations })
    }

    fn equation(&mut self, equation: &Equation) -> Option<Equation> {
        equation.variables.names.iter().for_each(|name| self.signature.note_variable(name));
        let variables = Variables { sorts: self.sorts(&equation.variables.sorts)?, ..equation.variables.clone() };
        let (left, right) = (self.term(&equation.left)?, self.term(&equation.right)?);
        Some(Equation { left, right, variables, origins: Vec::new() })
    }

    fn term(&mut self, term: &Term) -> Option<Term> {
        let mut symbols = term.symbols().map(|symbol| self.symbol(symbol)).collect::<Option<Vec<_>>>()?.into_iter();
        Some(renamed(term, &mut |symbol| symbols.next().unwrap_or(symbol)))
    }

    fn symbol(&mut self, symbol: Symbol) -> Option<Symbol> {
        let source = &self.source.signature;
        Some(match source.entry(symbol).role {
            _ if symbol <= TRUE => symbol,
            Role::Number => self.signature.numeral(&source.name(symbol), source.entry(symbol).result.numbers()?),
            Role::Constructor(code) => {
                let sort = self.sort(source.entry(symbol).result)?;
                self.signature.with_code(sort, code)?
            }
            _ => {
                let place = self.used.iter().position(|known| *known == symbol).unwrap_or(self.used.len());
                self.used.extend((place == self.used.len()).then_some(symbol));
                Symbol(PROVISIONAL + (self.first + place) as u32)
            }
        })
    }

    fn sorts(&mut self, sorts: &[Sort]) -> Option<Vec<Sort>> {
        sorts.iter().map(|sort| self.sort(*sort)).collect()
    }

    fn sort(&mut self, sort: Sort) -> Option<Sort> {
        if sort.set <= Sort::TRUTH.set {
            return Some(sort);
        }
        if let Some(&(_, set)) = self.sets.iter().find(|(own, _)| *own == sort.set) {
            return Some(Sort { set, ..sort });
        }
        let source = &self.source.signature;
        let data = source.set(sort);
        let is_alike = |copy: &Sort| self.is_alike(Sort { depth: 0, ..sort }, *copy, &mut Vec::new());
        let known = self.signature.sorts().find(is_alike);
        let copy = known.unwrap_or_else(|| self.signature.add_set(data.name.clone(), data.shape));
        self.sets.push((sort.set, copy.set));
        for &constructor in data.constructors.iter().filter(|_| known.is_none()) {
            let entry = source.entry(constructor);
            let fields = (self.sets.len() <= MOST_SETS).then(|| self.sorts(&entry.parameters))??;
            let symbol = self.signature.add_constructor(copy, entry.name.clone(), fields);
            self.signature.shown.extend(source.shown.get(&constructor).map(|shown| (symbol, shown.clone())));
        }
        Some(Sort { set: copy.set, ..sort })
    }

    /// Whether the two have the same values, which print alike and come in the same order.
    fn is_alike(&self, own: Sort, copy: Sort, assumed: &mut Vec<(u32, u32)>) -> bool {
        let (source, target) = (&self.source.signature, &*self.signature);
        let (one, other) = (source.set(own), target.set(copy));
        if (own.depth, one.shape, one.constructors.len()) != (copy.depth, other.shape, other.constructors.len()) {
            return false;
        }
        if assumed.contains(&(own.set, copy.set)) {
            return true;
        }
        assumed.push((own.set, copy.set));
        assumed.len() <= MOST_SETS
            && one.constructors.iter().zip(&other.constructors).all(|(&one, &other)| {
                let (fields, copies) = (&source.entry(one).parameters, &target.entry(other).parameters);
                (source.letter(one), source.shown.get(&one), fields.len())
                    == (target.letter(other), target.shown.get(&other), copies.len())
                    && fields.iter().zip(copies).all(|(own, copy)| self.is_alike(*own, *copy, assumed))
            })
    }
}

/// One symbol for all functions whose equations differ only in names, so that a proof need not show that `zip` is `zip`.
fn merged(mut signature: Signature, functions: &[Function]) -> Option<(Spec, Vec<Symbol>)> {
    let leaders = leaders(functions);
    let mut symbols = Vec::new();
    for (Function { name, role, sorts, .. }, &leader) in functions.iter().zip(&leaders) {
        let (result, parameters) = sorts.split_last()?;
        symbols.push(symbols.get(leader).copied().unwrap_or_else(|| {
            let name = signature.unused_name(primed(name));
            signature.add(name, role.clone(), parameters.into(), *result)
        }));
    }
    let mut spec = Spec::without_equations(signature);
    let settled = |term| renamed(term, &mut |symbol| place_of(symbol).map_or(symbol, |place| symbols[place]));
    for (place, function) in functions.iter().enumerate() {
        if leaders[place] == place && function.role == Role::Defined {
            let equations = function.equations.iter();
            let equations =
                equations.map(|own| Equation { left: settled(&own.left), right: settled(&own.right), ..own.clone() });
            spec.define(symbols[place], equations.collect()).ok()?;
        }
    }
    Some((spec, symbols))
}

/// For each function the first that it cannot be told from, by refining a partition.
fn leaders(functions: &[Function]) -> Vec<usize> {
    let first_like =
        |own: &Function| functions.iter().position(|other| (&own.role, &own.sorts) == (&other.role, &other.sorts));
    let mut leaders = Vec::from_iter(functions.iter().filter_map(first_like));
    loop {
        let mut seen = FxHashMap::default();
        let refined = Vec::from_iter(functions.iter().enumerate().map(|(place, function)| {
            let settled = |term| {
                renamed(term, &mut |symbol| {
                    place_of(symbol).map_or(symbol, |place| Symbol(PROVISIONAL + leaders[place] as u32))
                })
            };
            let sides =
                function.equations.iter().flat_map(|equation| [settled(&equation.left), settled(&equation.right)]);
            // The symbol keeps apart what was apart before.
            *seen.entry(Term::apply(Symbol(leaders[place] as u32), sides)).or_insert(place)
        }));
        if refined == leaders {
            return leaders;
        }
        leaders = refined;
    }
}

fn place_of(symbol: Symbol) -> Option<usize> {
    (symbol.0 / PROVISIONAL == 1).then(|| (symbol.0 - PROVISIONAL) as usize)
}

fn renamed(term: &Term, rename: &mut dyn FnMut(Symbol) -> Symbol) -> Term {
    term.rename(|head| if let Head::Symbol(symbol) = head { Head::Symbol(rename(symbol)) } else { head })
}

/// Whether each value of one sort prints like one of the other.
fn fits(spec: &Spec, from: Sort, to: Sort) -> bool {
    match from.numbers().zip(to.numbers()) {
        Some((from, to)) => from <= to,
        None => from == to || counterparts(spec, from, to).is_some(),
    }
}

/// For each letter of one sort, the value of the other that prints the same.
fn counterparts(spec: &Spec, from: Sort, to: Sort) -> Option<Vec<Symbol>> {
    let counterpart = |letter: &String| match to.numbers() {
        Some(numbers) => number_symbol(letter.parse().ok().filter(|own: &u32| own.to_string() == *letter)?, numbers),
        None => spec.signature.with_code(to, spec.letters(to)?.iter().position(|own| own == letter)? as u32),
    };
    spec.letters(from)?.iter().map(counterpart).collect()
}

/// A new function from each letter to its counterpart.
fn letter_function(spec: &mut Spec, from: Sort, to: Sort) -> Option<Symbol> {
    let values = counterparts(spec, from, to)?;
    let value = spec.signature.add_fresh(primed("value"), vec![from], to);
    let case = |(letter, result): (&Symbol, Symbol)| Equation {
        left: Term::apply(value, [Term::constant(*letter)]),
        right: Term::constant(result),
        variables: Variables::default(),
        origins: Vec::new(),
    };
    let cases = spec.signature.constructors(from).iter().zip(values).map(case).collect();
    spec.define(value, cases).ok().map(|()| value)
}

/// The stream with each element replaced by its counterpart in a sort that it fits.
fn recoded(spec: &mut Spec, stream: &Term, from: Sort, to: Sort) -> Option<Term> {
    if from == to {
        return Some(stream.clone());
    }
    let element = match from.numbers().zip(to.numbers()) {
        Some((from, to)) => converted(variable(0), from, to),
        None => Term::apply(letter_function(spec, from, to)?, [variable(0)]),
    };
    let values = spec.signature.add_fresh(primed("values"), vec![from.stream()], to.stream());
    spec.define_outright(Equation {
        left: Term::apply(values, [cons(variable(0), variable(1))]),
        right: cons(element, Term::apply(values, [variable(1)])),
        variables: Variables::of_sorts(&[from, from.stream()], &spec.signature),
        origins: Vec::new(),
    });
    Some(Term::apply(values, [stream.clone()]))
}
