//! A plain lazy interpreter: the second opinion on what the equations give.

use super::arithmetic::{calculate, compare};
use super::syntax::{Equation, Expression, Number, Text};
use std::collections::HashMap;
use std::sync::LazyLock;

const LIBRARY: &str = "\
head(x : s) = x
tail(x : s) = s
zip(x : s, t) = x : zip(t, s)
even(x : s) = x : odd(s)
odd(x : s) = even(s)
from(n) = n : from(n + 1)
repeat(x) = x : repeat(x)
iterate(f, x) = x : iterate(f, f(x))
map(f, x : s) = f(x) : map(f, s)
filter(p, x : s) = if p(x) then x : filter(p, s) else filter(p, s)";

const FUEL: usize = 200_000;
const DEEPEST: usize = 3000;
/// No generated filter that lets anything more through skips this many elements in a row.
const MOST_IDLE_STEPS: usize = 6000;

#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Number(Number),
    Letter(String),
}

/// What a variable or a constant is taken to be.
#[derive(Clone, Debug)]
pub enum Assumed {
    Datum(Datum),
    /// After the last element, it goes on at the index `back`.
    Periodic {
        elements: Vec<Datum>,
        back: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    NeedsItself,
    /// A function goes on and on without giving anything.
    Starves,
    /// The work or a number grew too large, or the audit does not know what the product would do.
    Unsure,
}

type Thunk = usize;
type Bindings<'a> = Vec<(&'a str, Thunk)>;

#[derive(Clone)]
enum Value<'a> {
    Datum(Datum),
    Cons(Thunk, Thunk),
    Function(&'a str, &'a Expression, Bindings<'a>),
}

enum State<'a> {
    Term(&'a Expression, Bindings<'a>),
    Operation(&'a str, [Thunk; 2]),
    Running,
    Done(Result<Value<'a>, Stop>),
}

pub struct Oracle<'a> {
    text: &'a Text,
    thunks: Vec<State<'a>>,
    /// The constants, and the variables of a claim.
    names: HashMap<&'a str, Thunk>,
    fuel: usize,
    depth: usize,
}

impl Datum {
    pub fn read(word: &str) -> Self {
        word.parse().map_or_else(|_| Self::Letter(word.into()), Self::Number)
    }
}

impl std::fmt::Display for Datum {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Letter(letter) => letter.fmt(out),
        }
    }
}

impl<'a> Oracle<'a> {
    /// An assumption about a constant takes the place of its equation.
    pub fn new(text: &'a Text, assumptions: &'a [(String, Assumed)]) -> Self {
        let mut oracle = Self { text, thunks: Vec::new(), names: HashMap::new(), fuel: FUEL, depth: 0 };
        for (name, right) in text.constants() {
            let thunk = oracle.add(State::Term(right, Vec::new()));
            oracle.names.insert(name, thunk);
        }
        for (name, assumed) in assumptions {
            let thunk = oracle.assume(assumed);
            oracle.names.insert(name, thunk);
        }
        oracle
    }

    /// So many elements of a stream, and why there are fewer if there are. Data counts as one element.
    pub fn elements(&mut self, term: &'a Expression, count: usize) -> (Vec<Datum>, Option<Stop>) {
        let (mut rest, mut elements) = (self.add(State::Term(term, Vec::new())), Vec::new());
        while elements.len() < count {
            let element = match self.force(rest) {
                Ok(Value::Datum(only)) => return (vec![only], None),
                Ok(Value::Cons(first, later)) => {
                    rest = later;
                    self.datum(first)
                }
                Ok(Value::Function(..)) => Err(Stop::Unsure),
                Err(stop) => Err(stop),
            };
            match element {
                Ok(element) => elements.push(element),
                Err(stop) => return (elements, Some(stop)),
            }
        }
        (elements, None)
    }

    fn add(&mut self, state: State<'a>) -> Thunk {
        self.thunks.push(state);
        self.thunks.len() - 1
    }

    fn known(&mut self, value: Value<'a>) -> Thunk {
        self.add(State::Done(Ok(value)))
    }

    fn assume(&mut self, assumed: &Assumed) -> Thunk {
        match assumed {
            Assumed::Datum(datum) => self.known(Value::Datum(datum.clone())),
            Assumed::Periodic { elements, back } => {
                let heads = Vec::from_iter(elements.iter().map(|element| self.known(Value::Datum(element.clone()))));
                let start = self.thunks.len();
                for (index, head) in heads.iter().enumerate() {
                    self.known(Value::Cons(*head, start + if index + 1 < heads.len() { index + 1 } else { *back }));
                }
                start
            }
        }
    }

    fn force(&mut self, thunk: Thunk) -> Result<Value<'a>, Stop> {
        self.depth += 1;
        let result = match std::mem::replace(&mut self.thunks[thunk], State::Running) {
            State::Done(result) => result,
            State::Running => Err(Stop::NeedsItself),
            _ if self.depth > DEEPEST => Err(Stop::Unsure),
            State::Term(term, bindings) => self.evaluate(term, bindings),
            State::Operation(name, operands) => self.operate(name, operands),
        };
        self.depth -= 1;
        self.thunks[thunk] = State::Done(result.clone());
        result
    }

    fn datum(&mut self, thunk: Thunk) -> Result<Datum, Stop> {
        if let Value::Datum(datum) = self.force(thunk)? { Ok(datum) } else { Err(Stop::Unsure) }
    }

    fn evaluate(&mut self, mut term: &'a Expression, mut bindings: Bindings<'a>) -> Result<Value<'a>, Stop> {
        for _ in 0..MOST_IDLE_STEPS {
            self.fuel = self.fuel.checked_sub(1).ok_or(Stop::Unsure)?;
            let (name, arguments) = match term {
                Expression::Numeral(number) => return Ok(Value::Datum(Datum::Number((*number).into()))),
                Expression::Lambda(variable, body) => return Ok(Value::Function(variable, body, bindings)),
                Expression::Call(name, arguments) => (name.as_str(), arguments),
            };
            let look_up = |name: &str| bindings.iter().rfind(|(own, _)| *own == name).map(|(_, thunk)| *thunk);
            let bound = look_up(name).or_else(|| self.names.get(name).copied());
            let thunks = Vec::from_iter(arguments.iter().map(|argument| {
                let variable = argument.bare_name().and_then(look_up);
                variable.unwrap_or_else(|| self.add(State::Term(argument, bindings.clone())))
            }));
            (term, bindings) = match (name, bound, &thunks[..]) {
                (_, Some(thunk), []) => return self.force(thunk),
                (_, Some(thunk), &[argument]) => {
                    let Value::Function(variable, body, around) = self.force(thunk)? else { return Err(Stop::Unsure) };
                    (body, [around, vec![(variable, argument)]].concat())
                }
                (_, None, []) if name == "true" || self.text.letters.iter().any(|letter| letter == name) => {
                    return Ok(Value::Datum(Datum::Letter(name.into())));
                }
                (":", _, &[first, rest]) => return Ok(Value::Cons(first, rest)),
                ("[", _, &[stream, index]) => return self.element(stream, index),
                ("if", _, &[test, _, _]) => {
                    (&arguments[if self.datum(test)? == Datum::Letter("true".into()) { 1 } else { 2 }], bindings)
                }
                _ => match (self.matching(name, &thunks)?, &thunks[..]) {
                    (Some(found), _) => found,
                    (None, &[only]) => return self.operate(name, [only; 2]),
                    (None, &[left, right]) => return self.operate(name, [left, right]),
                    (None, _) => return Err(Stop::Unsure),
                },
            };
        }
        Err(Stop::Starves)
    }

    /// The right side of the equation that applies. The text's own come before the library's.
    fn matching(&mut self, name: &str, arguments: &[Thunk]) -> Result<Option<(&'a Expression, Bindings<'a>)>, Stop> {
        static EQUATIONS: LazyLock<Vec<Equation>> =
            LazyLock::new(|| Text::read(LIBRARY).expect("the library reads").equations);
        for Equation { left, right } in self.text.equations.iter().chain(EQUATIONS.iter()) {
            let mut bindings = Vec::new();
            if let Expression::Call(own, patterns) = left
                && own == name
                && self.all_match(patterns, arguments, &mut bindings)?
            {
                return Ok(Some((right, bindings)));
            }
        }
        Ok(None)
    }

    fn all_match(
        &mut self,
        patterns: &'a [Expression],
        thunks: &[Thunk],
        into: &mut Bindings<'a>,
    ) -> Result<bool, Stop> {
        for (pattern, &thunk) in patterns.iter().zip(thunks) {
            let is_match = match pattern {
                Expression::Call(name, parts) if name == ":" => match self.force(thunk)? {
                    Value::Cons(first, rest) => self.all_match(parts, &[first, rest], into)?,
                    _ => return Err(Stop::Unsure),
                },
                Expression::Call(name, _) if self.text.letters.contains(name) => {
                    self.datum(thunk)? == Datum::read(name)
                }
                Expression::Call(name, parts) => match &parts[..] {
                    [variable, Expression::Numeral(least)] => {
                        let rest = self.number(thunk)? - least;
                        let less = self.known(Value::Datum(Datum::Number(rest)));
                        rest >= 0.into() && self.all_match(std::slice::from_ref(variable), &[less], into)?
                    }
                    _ => {
                        into.push((name, thunk));
                        true
                    }
                },
                Expression::Numeral(numeral) => self.number(thunk)? == (*numeral).into(),
                Expression::Lambda(..) => return Err(Stop::Unsure),
            };
            if !is_match {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn number(&mut self, thunk: Thunk) -> Result<Number, Stop> {
        if let Datum::Number(number) = self.datum(thunk)? { Ok(number) } else { Err(Stop::Unsure) }
    }

    fn element(&mut self, mut stream: Thunk, index: Thunk) -> Result<Value<'a>, Stop> {
        let mut to_skip = self.number(index)?.floor().to_integer();
        while let Value::Cons(first, rest) = self.force(stream)? {
            if to_skip <= 0 {
                return self.force(first);
            }
            self.fuel = self.fuel.checked_sub(1).ok_or(Stop::Unsure)?;
            (stream, to_skip) = (rest, to_skip - 1);
        }
        Err(Stop::Unsure)
    }

    /// On streams it goes element by element, with a number for the constant stream.
    fn operate(&mut self, name: &'a str, operands: [Thunk; 2]) -> Result<Value<'a>, Stop> {
        let left = self.force(operands[0])?;
        let is_zero_times = name == "*" && matches!(&left, Value::Datum(factor) if *factor == Datum::Number(0.into()));
        // `0 * x` does not wait for `x`, but only its type would tell whether `x` is a stream.
        let right = self.force(operands[1]).map_err(|stop| if is_zero_times { Stop::Unsure } else { stop })?;
        let truth = |is_true: bool| Datum::Letter(is_true.to_string());
        let result = match (&left, &right) {
            (Value::Datum(Datum::Number(one)), Value::Datum(Datum::Number(other))) => compare(name, one.cmp(other))
                .map(truth)
                .or_else(|| calculate(name, *one, *other, self.text.numbers).map(Datum::Number)),
            (Value::Datum(one), Value::Datum(other)) => (name == "==").then(|| truth(one == other)),
            _ => {
                let split =
                    |value, whole| if let Value::Cons(first, rest) = value { [first, rest] } else { [whole; 2] };
                let (one, other) = (split(left, operands[0]), split(right, operands[1]));
                let [first, rest] = [0, 1].map(|part| self.add(State::Operation(name, [one[part], other[part]])));
                return Ok(Value::Cons(first, rest));
            }
        };
        result.map(Value::Datum).ok_or(Stop::Unsure)
    }
}
