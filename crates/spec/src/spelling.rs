//! Turns equations into a plain rewrite system, with arithmetic spelled out as rules.

use crate::equation::{Equation, Variables};
use crate::names::{Dialect, Names};
use crate::number::Numbers;
use crate::signature::{CONS, HEAD, PLUS, Role, SUCCESSOR, Signature, TAIL, TIMES, ZERO, number_symbol};
use crate::sort::{Shape, Sort};
use crate::terms::{iterated, variable};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use wellspring_rewriting::{Gather, Head, Rule, Symbol, System, Term, TermBuilder};

pub struct Spelled<'a> {
    signature: &'a Signature,
    pub system: System,
    /// The equation behind each rule, with its numbers spelled out.
    pub equations: Vec<Equation>,
    /// Each symbol's counterpart in the system, and its name there.
    pub symbols: BTreeMap<Symbol, (Symbol, String)>,
    pub names: Names,
}

impl<'a> Spelled<'a> {
    /// The system also has the symbols of the `other` terms.
    pub fn new(signature: &'a Signature, dialect: &Dialect, equations: &[Equation], other: &[Term]) -> Self {
        let spell = |equation: &Equation| {
            let [left, right] = [&equation.left, &equation.right].map(|side| spell_numbers(side, signature));
            Equation { left, right, ..equation.clone() }
        };
        let mut equations = Vec::from_iter(equations.iter().map(spell));
        let other = Vec::from_iter(other.iter().map(|term| spell_numbers(term, signature)));
        let terms = equations.iter().flat_map(|equation| [&equation.left, &equation.right]).chain(&other);
        let mut used: BTreeSet<Symbol> =
            terms.flat_map(Term::symbols).chain(signature.constructors(signature.data).to_vec()).gather();
        if signature.data == Sort::NAT || [ZERO, SUCCESSOR, PLUS, TIMES].iter().any(|symbol| used.contains(symbol)) {
            used.extend([ZERO, SUCCESSOR].into_iter().chain(used.contains(&TIMES).then_some(PLUS)));
            equations.extend(
                arithmetic(signature).into_iter().filter(|rule| rule.left.symbols().all(|found| used.contains(&found))),
            );
        }

        let mut names = Names::new(dialect);
        let mut spelled_names = name_symbols(&used, signature, dialect, &mut names);
        let (mut system, mut symbols) = (System::default(), BTreeMap::new());
        for symbol in used {
            let name = spelled_names.remove(&symbol).expect("every used symbol is named");
            symbols.insert(symbol, (system.add_symbol(name.clone(), signature.arity(symbol)), name));
        }
        let mut spelled = Self { signature, system, equations: Vec::new(), symbols, names };
        let mut variable_names: FxHashMap<&str, String> = FxHashMap::default();
        for equation in &equations {
            // WST declares variables once for the whole file, so none may share a name with a symbol.
            let variables =
                Vec::from_iter(equation.variables.names.iter().map(|name| match dialect.has_own_variables {
                    true => name.clone(),
                    false => {
                        variable_names.entry(name).or_insert_with(|| spelled.names.take(&(dialect.spell)(name))).clone()
                    }
                }));
            let [left, right] = [&equation.left, &equation.right].map(|side| spelled.term(side));
            spelled.system.add_rule(Rule { left, right, variables });
        }
        Self { equations, ..spelled }
    }

    /// One of the terms given to `new`, over the system's symbols.
    pub fn term(&self, term: &Term) -> Term {
        spell_numbers(term, self.signature).rename(|head| match head {
            Head::Symbol(symbol) => Head::Symbol(self.symbols[&symbol].0),
            variable => variable,
        })
    }
}

/// The observers keep their names, then the user's symbols where they can, and the rest take what is left.
fn name_symbols(
    used: &BTreeSet<Symbol>,
    signature: &Signature,
    dialect: &Dialect,
    names: &mut Names,
) -> FxHashMap<Symbol, String> {
    let has_numbers = used.contains(&ZERO);
    let wanted = |symbol: Symbol| match dialect.built_in_names.get(symbol.0 as usize) {
        // Lowering gives the bare words to the functions on streams.
        Some(name) if !signature.is_plain && [PLUS, TIMES].contains(&symbol) => format!("{name}Nat"),
        Some(name) => name.to_string(),
        None => (dialect.spell)(&word(symbol, signature, has_numbers)),
    };
    let is_users = |symbol: &&Symbol| {
        let entry = signature.entry(**symbol);
        entry.role != Role::BuiltIn && (signature.is_plain || !entry.is_helper)
    };
    let observers = used.iter().filter(|symbol| [CONS, HEAD, TAIL].contains(symbol));
    let mut given: FxHashMap<_, _> = observers.map(|&symbol| (symbol, names.take(&wanted(symbol)))).collect();
    for &symbol in used.iter().filter(is_users) {
        if wanted(symbol) == signature.name(symbol) && names.take_exactly(&wanted(symbol)) {
            given.insert(symbol, wanted(symbol));
        }
    }
    for &symbol in used {
        given.entry(symbol).or_insert_with(|| names.take(&wanted(symbol)));
    }
    given
}

/// A symbol's name, or a word in place of a sign, or of a numeral that could be taken for another set's.
fn word(symbol: Symbol, signature: &Signature, has_numbers: bool) -> String {
    let (name, entry) = (signature.name(symbol), signature.entry(symbol));
    let is_numeral = name.starts_with(|first: char| first.is_ascii_digit());
    match signature.shape_of(symbol) {
        Some(Shape::Tuple) => "tuple".into(),
        Some(Shape::List) => if entry.parameters.is_empty() { "nil" } else { "prepend" }.into(),
        Some(_) if is_numeral && (has_numbers || entry.result != signature.data) => format!("digit{name}"),
        _ => name.into(),
    }
}

/// Numerals up to ten become unary. Larger ones become `(… * 10 + d) * 10 + d`, which keeps them short.
pub fn spell_numbers(term: &Term, signature: &Signature) -> Term {
    let unary = |number: usize| iterated(SUCCESSOR, number, &Term::constant(ZERO));
    term.replace_all(|subterm| {
        let symbol = subterm.symbol().filter(|symbol| signature.entry(*symbol).role == Role::Number)?;
        if Some(symbol) == number_symbol(10, Numbers::Natural) {
            return Some(unary(10));
        }
        let name = signature.name(symbol);
        let mut digits = name.bytes().map(|digit| unary((digit - b'0').into()));
        let mut builder = TermBuilder::default();
        (1..name.len()).flat_map(|_| [PLUS, TIMES]).for_each(|operator| builder.open(Head::Symbol(operator)));
        builder.push(&digits.next()?);
        for operand in digits.flat_map(|digit| [unary(10), digit]) {
            builder.push(&operand);
            builder.close();
        }
        Some(builder.finish())
    })
}

fn arithmetic(signature: &Signature) -> [Equation; 4] {
    let (x, y, zero) = (|| variable(0), || variable(1), || Term::constant(ZERO));
    let next = |term| Term::apply(SUCCESSOR, [term]);
    let (plus, times) = (|a, b| Term::apply(PLUS, [a, b]), |a, b| Term::apply(TIMES, [a, b]));
    let rules = [
        (plus(zero(), y()), y()),
        (plus(next(x()), y()), next(plus(x(), y()))),
        (times(zero(), y()), zero()),
        (times(next(x()), y()), plus(times(x(), y()), y())),
    ];
    let variables = Variables::of_sorts(&[Sort::NAT; 2], signature);
    rules.map(|(left, right)| Equation { left, right, variables: variables.clone(), origins: Vec::new() })
}
