//! The rules of the built-in operations, which `arithmetic.stream` states. Reading them as a specification checks that
//! they are well sorted and cover each case once.

use std::sync::LazyLock;
use wellspring_language::Reading;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{
    Equation, Numbers, Operation, Operator, PLUS, SUCCESSOR, Signature, Sort, Spec, TIMES, ZERO, small_number,
};

static TABLE: LazyLock<Spec> =
    LazyLock::new(|| Reading::new(include_str!("arithmetic.stream")).expect("the table is a specification").spec);

/// The symbols of the rules. Its own numbers are the natural ones.
pub fn signature() -> Signature {
    let mut signature = TABLE.signature().clone();
    signature.symbols().for_each(|symbol| signature.mark_helper(symbol));
    signature
}

pub fn sort(numbers: Numbers) -> Sort {
    TABLE.signature().entry(function(Operation::Abs.on(numbers))).result
}

pub fn function(operator: Operator) -> Symbol {
    match operator.symbol() {
        own @ (PLUS | TIMES) => own,
        _ => named(&format!("{}{}", operator.operation.word(), operator.numbers.name())),
    }
}

/// A natural number as one of these numbers.
pub fn embedded(natural: Term, numbers: Numbers) -> Term {
    match numbers {
        Numbers::Natural => natural,
        Numbers::Integer => Term::apply(named("pos"), [natural]),
        Numbers::Rational => Term::apply(
            named("frac"),
            [embedded(natural, Numbers::Integer), Term::apply(SUCCESSOR, [Term::constant(ZERO)])],
        ),
    }
}

/// The rules of those of these symbols that are the table's, and of all that they call.
pub fn rules(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Equation> {
    let rule = |equation: &Equation| Equation {
        right: with_successors(&equation.right),
        origins: Vec::new(),
        ..equation.clone()
    };
    TABLE.reachable(symbols).into_iter().flat_map(|symbol| TABLE.equations_of(symbol)).map(rule).collect()
}

/// How to read the numbers in the rules.
pub fn legend(numbers: Numbers) -> &'static [&'static str] {
    const LINES: [&str; 2] = [
        "The integer pos(n) is n, and negSucc(n) is -n - 1.",
        "The rational number frac(i, n) is i / n. Every operation gives lowest terms.",
    ];
    &LINES[..numbers as usize]
}

fn named(name: &str) -> Symbol {
    TABLE.signature().find(name).unwrap_or_else(|| panic!("`{name}` has no rules in `arithmetic.stream`"))
}

fn with_successors(term: &Term) -> Term {
    term.fold(|subterm, mut arguments: Vec<Term>| match subterm.symbol() {
        Some(PLUS) if arguments[1].symbol().and_then(small_number) == Some(1) => {
            Term::apply(SUCCESSOR, arguments.drain(..1))
        }
        Some(symbol) => Term::apply(symbol, arguments),
        None => subterm.clone(),
    })
}
