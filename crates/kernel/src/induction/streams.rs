//! Follows an index through a stream term, down to the call that has to give the element.

use super::execution::{Execution, Query, Worked};
use super::numbers::Exactly;
use crate::flaw::Flaw;
use crate::logic::algebra::Algebra;
use crate::logic::arithmetic::{is_polynomial, polynomial};
use crate::logic::polynomial::Polynomial;
use crate::logic::steps::contracted;
use crate::logic::symbolic::integer;
use wellspring_rewriting::{Substitution, Symbol, Term};
use wellspring_spec::Operation::{AtLeast, Div, Equal, Mod, Plus, Times};
use wellspring_spec::terms::{chain, cons, converted, head, operate, unchained};
use wellspring_spec::{CONS, Equation, HEAD, Numbers, Spec, TAIL, small_number};

/// A stream argument keeps so many elements written out in front of its cursor.
const MOST_WRITTEN_OUT: usize = 2;

/// A stream without its first `count` elements. It is written as `tail` with a second argument, and only this rule reads it.
pub fn cursor(stream: Term, count: Term) -> Term {
    Term::apply(TAIL, [stream, count])
}

/// Undoes [`cursor`].
pub fn cursor_parts(term: &Term) -> Option<(Term, Term)> {
    let count = term.arguments().nth(1).filter(|_| term.symbol() == Some(TAIL))?;
    Some((term.argument(0), count))
}

/// A function whose one equation is `f(x) = e : f(x')`, where each argument moves on by a fixed step. So its element `i` is
/// `e`, with each argument moved on `i` times. `from`, `map` and `zipWith` are such.
struct Uniform<'a> {
    equation: &'a Equation,
    /// One for each argument.
    steps: Vec<Step>,
}

/// How an argument of a uniform function moves on.
enum Step {
    Stays,
    /// A stream loses so many elements.
    Loses(usize),
    /// A number gains this, which is made of the arguments that stay.
    Gains(Polynomial),
}

impl<'a> Uniform<'a> {
    fn of(spec: &'a Spec, function: Symbol) -> Option<Self> {
        let [equation] = spec.equations_of(function) else { return None };
        let next = equation.right.arguments().nth(1).filter(|_| equation.right.symbol() == Some(CONS))?;
        let recurs_in_element = equation.right.argument(0).symbols().any(|symbol| symbol == function);
        if next.symbol() != Some(function) || next.size() == 1 || recurs_in_element {
            return None;
        }
        let pairs = || equation.left.arguments().zip(next.arguments());
        let stays = |factor: &Term| pairs().any(|(before, after)| before == *factor && after == *factor);
        let step = |(before, mut after): (Term, Term)| {
            let (spelled_out, rest) = unchained(&before);
            if !spelled_out.iter().chain([&rest]).all(|part| part.as_variable().is_some()) {
                return None;
            }
            let sort = spec.signature().sort_of(&before, |index| equation.variables.sorts[index]);
            if sort.is_data() {
                let gain = || polynomial(&after)?.minus(&Polynomial::unknown(before.clone()));
                // What cancels out of the polynomial would still be evaluated, and might hang.
                let loses_nothing = |gain: &Polynomial| {
                    let is_kept = |part: Term| part == before || gain.factors().any(|factor| *factor == part);
                    let is_number = |part: &Term| part.symbol().and_then(small_number).is_some();
                    let mut parts = (0..after.size()).map(|position| after.at(position));
                    parts.all(|part| is_polynomial(&part) || is_number(&part) || is_kept(part))
                };
                let is_fixed = |gain: &Polynomial| sort.is_number() && gain.factors().all(stays) && loses_nothing(gain);
                return if before == after { Some(Step::Stays) } else { gain().filter(is_fixed).map(Step::Gains) };
            }
            let mut tails = 0;
            while after.symbol().is_some_and(|root| root == TAIL || spec.is_tail(root)) {
                after = after.argument(0);
                tails += 1;
            }
            (0..=spelled_out.len()).find(|lost| before.at(2 * lost) == after).map(|lost| Step::Loses(lost + tails))
        };
        Some(Self { equation, steps: pairs().map(step).collect::<Option<_>>()? })
    }
}

/// Whether the function's one equation is `f(x : s, t, …) = x : f(t, …, s)`, as that of `zip` is.
fn interleaves(spec: &Spec, function: Symbol) -> bool {
    let [Equation { left, right, .. }] = spec.equations_of(function) else { return false };
    let Some(first) = left.arguments().next().filter(|first| first.symbol() == Some(CONS)) else { return false };
    let rotated = Term::apply(function, left.arguments().skip(1).chain([first.argument(1)]));
    let are_variables = first.arguments().chain(left.arguments().skip(1)).all(|part| part.as_variable().is_some());
    are_variables && *right == cons(first.argument(0), rotated)
}

impl Execution<'_> {
    pub fn first_element(&mut self, stream: &Term) -> Worked {
        self.element(stream, &integer(0, Numbers::Natural)?)
    }

    /// The value of one element of a stream. The index is a value, and never negative.
    pub fn element(&mut self, stream: &Term, index: &Term) -> Worked {
        self.deeper(stream, &mut |execution| {
            let (base, offset) = execution.peeled(stream)?;
            let index = offset.plus(&polynomial(index).exactly()?).exactly()?;
            if base.symbol() == Some(CONS) {
                return execution.element_of_chain(&base, &index);
            }
            if let Some(uniform) = base.symbol().and_then(|root| Uniform::of(execution.spec, root)) {
                return execution.element_of_uniform(&base, &uniform, &index);
            }
            if execution.is_on_claim() && base.symbol().is_some_and(|root| interleaves(execution.spec, root)) {
                return execution.element_of_interleaving(&base, &index);
            }
            let index = Some(execution.number(&index)?);
            execution.answer(Query { term: base, index })
        })
    }

    /// A stream as another, and how many elements it drops of that.
    fn peeled(&mut self, stream: &Term) -> Worked<(Term, Polynomial)> {
        let mut base = stream.clone();
        let mut offset = Polynomial::default();
        while let Some(root) = base.symbol() {
            let (inner, count) = if let Some(parts) = cursor_parts(&base) {
                parts
            } else if root == TAIL || self.spec.is_tail(root) {
                (base.argument(0), integer(1, Numbers::Natural)?)
            } else if self.spec.is_drop(root) {
                (base.argument(1), base.argument(0))
            } else if let Some(parts) = self.counted(&base)? {
                parts
            } else if root == HEAD {
                (self.idle_value(&base)?, integer(0, Numbers::Natural)?)
            } else if let Some(whole) = contracted(&base) {
                (whole, integer(0, Numbers::Natural)?)
            } else {
                break;
            };
            offset = offset.plus(&polynomial(&self.idle_value(&count)?).exactly()?).exactly()?;
            base = inner;
        }
        Ok((base, offset))
    }

    /// In a claim, the stream and the count of a call that is `drop(count, stream)` or `stream[count]` by its equations.
    pub fn counted(&mut self, call: &Term) -> Worked<Option<(Term, Term)>> {
        let Some(root) = call.symbol().filter(|_| self.is_on_claim() && call.arguments().count() == 2) else {
            return Ok(None);
        };
        if !*self.counting.entry(root).or_insert_with(|| Algebra::new(self.spec, &[], self.budget).is_counting(root)) {
            return Ok(None);
        }
        let place = usize::from(self.spec.signature().entry(root).parameters[1].is_stream());
        let count = self.value(&call.argument(1 - place))?;
        let is_natural = self.logic().is_whole(&self.path.case, &count)
            && self.logic().compares(&self.path.case, &count, AtLeast, 0);
        Ok(is_natural.then(|| (call.argument(place), count)))
    }

    fn element_of_chain(&mut self, stream: &Term, index: &Polynomial) -> Worked {
        let (elements, rest) = unchained(stream);
        let written = self.number(index)?;
        let mut cases = Vec::new();
        for place in 0..=elements.len() {
            let comparison = if place < elements.len() { Equal } else { AtLeast };
            let number = integer(place as i64, Numbers::Natural)?;
            let own = self.logic().where_true(&self.path.case, &written, comparison, &number)?;
            cases.extend(own.into_iter().map(|case| (case, place)));
        }
        let place = self.choose(cases)?;
        if let Some(element) = elements.get(place) {
            return self.value(element);
        }
        let later = self.number(&index.minus(&Polynomial::constant(place as i64)).exactly()?)?;
        self.element(&rest, &later)
    }

    /// Of `k` streams, element `k · q + r` is element `q` of stream `r`.
    fn element_of_interleaving(&mut self, call: &Term, index: &Polynomial) -> Worked {
        let count = call.arguments().count();
        let operands = [self.number(index)?, integer(count as i64, Numbers::Natural)?];
        let remainder = self.value(&operate(Mod, Numbers::Integer, operands.clone()))?;
        let mut cases = Vec::new();
        for place in 0..count {
            let own = self.logic().where_true(
                &self.path.case,
                &remainder,
                Equal,
                &integer(place as i64, Numbers::Natural)?,
            )?;
            cases.extend(own.into_iter().map(|case| (case, place)));
        }
        let place = self.choose(cases)?;
        self.assume_equal(&remainder, &integer(place as i64, Numbers::Natural)?)?;
        let quotient = self.value(&operate(Div, Numbers::Integer, operands))?;
        self.element(&call.argument(place), &quotient)
    }

    fn element_of_uniform(&mut self, call: &Term, uniform: &Uniform, index: &Polynomial) -> Worked {
        let Equation { left, right, variables, .. } = uniform.equation;
        let mut bindings = Substitution::default();
        let mut bind =
            |pattern: &Term, value: Term| pattern.as_variable().map(|variable| bindings.bind(variable, value));
        for ((pattern, argument), step) in left.arguments().zip(call.arguments()).zip(&uniform.steps) {
            match step {
                Step::Stays => _ = bind(&pattern, argument),
                Step::Loses(count) => {
                    let (spelled_out, rest) = unchained(&pattern);
                    let lost = index.times(&Polynomial::constant(*count as i64)).exactly()?;
                    for (place, part) in spelled_out.iter().chain([&rest]).enumerate() {
                        let dropped = self.number(&lost.plus(&Polynomial::constant(place as i64)).exactly()?)?;
                        let moved = cursor(argument.clone(), dropped);
                        if place + 1 == spelled_out.len() {
                            self.need_cell(&head(moved.clone()))?;
                        }
                        bind(part, if place < spelled_out.len() { head(moved) } else { moved });
                    }
                }
                Step::Gains(gain) => {
                    let sort = self.spec.signature().sort_of(&pattern, |index| variables.sorts[index]);
                    let numbers = sort.numbers().ok_or(Flaw::ElementNotANumber)?;
                    let of_variable =
                        |own: &Term| own.as_variable().and_then(|own| variables.sorts[own.0 as usize].numbers());
                    let gain = super::written(gain, numbers, &|own| of_variable(own).unwrap_or(numbers)).exactly()?;
                    let arguments = left.arguments().zip(call.arguments());
                    let staying = arguments.filter_map(|(pattern, argument)| Some((pattern.as_variable()?, argument)));
                    let gain = self.idle_value(&gain.substitute(&staying.collect()))?;
                    let rounds = self.number(index)?;
                    let rounds = converted(rounds.clone(), self.sort_of(&rounds).numbers().unwrap_or(numbers), numbers);
                    bind(&pattern, operate(Plus, numbers, [argument, operate(Times, numbers, [gain, rounds])]));
                }
            }
        }
        self.value(&right.argument(0).substitute(&bindings))
    }

    /// The same call with each stream in its arguments written as a cursor, so that later rounds of a recursion have
    /// its form too. Data that holds streams is worked out for that.
    pub fn settled(&mut self, call: &Term) -> Worked {
        let Some(root) = call.symbol() else { return Ok(call.clone()) };
        let mut arguments = Vec::new();
        for argument in call.arguments() {
            arguments.push(self.deeper(&argument, &mut |execution| execution.settled_argument(&argument))?);
        }
        Ok(Term::apply(root, arguments))
    }

    fn settled_argument(&mut self, argument: &Term) -> Worked {
        let sort = self.sort_of(argument);
        if !self.spec.signature().holds_streams(sort) {
            return if self.is_on_claim() { self.value(argument) } else { Ok(argument.clone()) };
        }
        if sort.is_data() {
            let value = self.idle_value(argument)?;
            return self.settled(&value);
        }
        let (base, offset) = self.peeled(argument)?;
        let (elements, rest) = unchained(&base);
        let dropped = offset.as_constant().and_then(|count| usize::try_from(count.to_i64()?).ok());
        match dropped {
            Some(count) if !elements.is_empty() && count >= elements.len() => {
                self.settled_argument(&cursor(rest, integer((count - elements.len()) as i64, Numbers::Natural)?))
            }
            Some(count) if !elements.is_empty() && elements.len() - count <= MOST_WRITTEN_OUT => {
                self.settled(&chain(&elements[count..], &rest))
            }
            _ if elements.len() > MOST_WRITTEN_OUT => Ok(cursor(base, self.number(&offset)?)),
            _ => Ok(cursor(self.settled(&base)?, self.number(&offset)?)),
        }
    }
}
