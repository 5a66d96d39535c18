//! Follows an index through a stream term, down to the elements of constants that it reads.

use super::Gap;
use super::execution::{Execution, Path, Ways};
use crate::flaw::{Flaw, ensure};
use crate::logic::symbolic::{Case, integer};
use crate::proof::Inequality;
use wellspring_rewriting::{Substitution, Symbol, Term};
use wellspring_spec::Operation::{self, AtLeast, AtMost, Equal, Less, Minus, Plus, Times};
use wellspring_spec::terms::{converted, operate, unchained};
use wellspring_spec::{CONS, Numbers, Sort, Spec, TAIL, small_number};

/// An index: an integer value if there is one, plus a constant. It is never negative.
#[derive(Clone)]
pub struct Place {
    base: Option<Term>,
    offset: i64,
}

/// A function whose one equation is `f(x) = e : f(x')`, where each argument moves on by a fixed step. So its element `i` is
/// `e`, with each argument moved on `i` times. `from`, `map` and `zipWith` are such.
struct Uniform {
    element: Term,
    /// For each argument its pattern, and what is added to it or how many elements it loses.
    arguments: Vec<(Term, i64)>,
}

impl Place {
    pub fn fixed(offset: i64) -> Self {
        Self { base: None, offset }
    }

    pub fn at(value: Term, numbers: Numbers) -> Self {
        Self { base: Some(converted(value, numbers, Numbers::Integer)), offset: 0 }
    }

    fn moved(&self, by: i64) -> Self {
        Self { offset: self.offset + by, ..self.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        let base = self
            .base
            .iter()
            .chain(&other.base)
            .cloned()
            .reduce(|one, other| operate(Plus, Numbers::Integer, [one, other]));
        Self { base, offset: self.offset + other.offset }
    }

    fn times(&self, factor: i64) -> Result<Self, Flaw> {
        let offset = self
            .offset
            .checked_mul(factor)
            .filter(|offset| offset.unsigned_abs() < 1 << 40)
            .ok_or(Flaw::TooManyCases)?;
        let base = match (&self.base, factor) {
            (None, _) | (_, 0) => None,
            (base, 1) => base.clone(),
            (Some(base), _) => {
                Some(operate(Times, Numbers::Integer, [integer(factor, Numbers::Integer)?, base.clone()]))
            }
        };
        Ok(Self { base, offset })
    }

    fn term(&self) -> Result<Term, Flaw> {
        let offset = integer(self.offset, Numbers::Integer)?;
        Ok(match &self.base {
            Some(base) if self.offset == 0 => base.clone(),
            Some(base) => operate(Plus, Numbers::Integer, [base.clone(), offset]),
            None => offset,
        })
    }
}

impl Inequality {
    fn bound(&self, index: &Place) -> Result<Term, Flaw> {
        index.times(self.of_index.into())?.moved(self.constant.into()).term()
    }
}

impl Uniform {
    fn of(spec: &Spec, function: Symbol) -> Option<Self> {
        let definition = spec.definition(function)?;
        let ([equation], [pattern]) = (&definition.equations[..], &definition.patterns[..]) else { return None };
        let (elements, next) = unchained(&equation.right);
        let [element] = &elements[..] else { return None };
        if next.symbol() != Some(function) {
            return None;
        }
        let step = |((before, after), depth): ((Term, Term), &usize)| {
            let (spelled_out, rest) = unchained(&before);
            if !spelled_out.iter().chain([&rest]).all(|part| part.as_variable().is_some()) {
                return None;
            }
            let lost = (0..=*depth).find(|lost| before.at(2 * lost) == after);
            let step = lost.map(|lost| lost as i64).or_else(|| added(&before, &after));
            step.filter(|_| *depth == 0 || !element.contains(&rest)).map(|step| (before, step))
        };
        let arguments =
            equation.left.arguments().zip(next.arguments()).zip(&pattern.depths).map(step).collect::<Option<_>>()?;
        Some(Self { element: element.clone(), arguments })
    }
}

/// The constant that `x + 2` or `x - 1` adds to the variable.
fn added(variable: &Term, sum: &Term) -> Option<i64> {
    let operator = wellspring_spec::Operator::of(sum.symbol()?)?;
    let sign = match operator.operation {
        Plus => 1,
        Minus if operator.numbers != Numbers::Natural => -1,
        _ => return None,
    };
    (sum.argument(0) == *variable).then_some(sign * i64::from(small_number(sum.argument(1).symbol()?)?))
}

impl Execution<'_> {
    /// The value of one element of a stream term.
    pub fn element(&mut self, path: Path, stream: &Term, index: Place) -> Ways<Term> {
        let Some(root) = stream.symbol() else { return self.unknown(path, stream) };
        let spec = self.spec;
        let inner = if root == TAIL || spec.is_tail(root) {
            vec![(path, (stream.argument(0), index.moved(1)))]
        } else if spec.is_drop(root) {
            let counts = self.value(path, &stream.argument(0), false)?.into_iter();
            counts
                .map(|(path, count)| (path, (stream.argument(1), index.plus(&Place::at(count, Numbers::Natural)))))
                .collect()
        } else if root == CONS {
            return self.element_of_chain(path, stream, &index);
        } else if let Some(place) = self.proof.streams.iter().position(|own| own.constant == root) {
            return self.read(path, place, &index);
        } else if let Some(uniform) = Uniform::of(spec, root).filter(|_| stream.size() > 1) {
            return self.element_of_uniform(path, stream, &uniform, &index);
        } else if stream.size() == 1 || spec.definition(root).is_none() || spec.calls_itself(root) {
            return self.unknown(path, stream);
        } else {
            self.right_sides(path, stream)?.into_iter().map(|(path, right)| (path, (right, index.clone()))).collect()
        };
        self.each(inner, |execution, path, (stream, index)| execution.element(path, &stream, index))
    }

    /// The values of so many elements, from an index on.
    pub fn elements(&mut self, path: Path, stream: &Term, from: &Place, count: usize) -> Ways<Vec<Term>> {
        let indices = Vec::from_iter((0..count).map(|later| from.moved(later as i64)));
        self.in_turn(path, &indices, |execution, path, index| execution.element(path, stream, index.clone()))
    }

    fn where_index(&self, path: &Path, index: &Place, comparison: Operation, number: usize) -> Ways<()> {
        let cases = self.logic().where_true(
            &path.case,
            &index.term()?,
            comparison,
            &integer(number as i64, Numbers::Integer)?,
        )?;
        Ok(cases.into_iter().map(|case| (path.in_case(case), ())).collect())
    }

    fn element_of_chain(&mut self, path: Path, stream: &Term, index: &Place) -> Ways<Term> {
        let (elements, rest) = unchained(stream);
        let mut ways = Vec::new();
        for (place, element) in elements.iter().enumerate() {
            let here = self.where_index(&path, index, Equal, place)?;
            ways.extend(self.each(here, |execution, path, ()| execution.value(path, element, false))?);
        }
        let later = self.where_index(&path, index, AtLeast, elements.len())?;
        ways.extend(self.each(later, |execution, path, ()| {
            execution.element(path, &rest, index.moved(-(elements.len() as i64)))
        })?);
        Ok(ways)
    }

    fn element_of_uniform(&mut self, path: Path, call: &Term, uniform: &Uniform, index: &Place) -> Ways<Term> {
        let mut ways = vec![(path, Substitution::default())];
        for (argument, (pattern, step)) in call.arguments().zip(&uniform.arguments) {
            let (spelled_out, rest) = unchained(pattern);
            let distance = index.times(*step)?;
            ways = self.each(ways, |execution, path, bindings: Substitution| {
                let (variables, values) = match execution.logic().sort_of(&path.case, &argument).numbers() {
                    _ if !spelled_out.is_empty() => {
                        (spelled_out.clone(), execution.elements(path, &argument, &distance, spelled_out.len())?)
                    }
                    Some(numbers) if *step != 0 => {
                        let added = converted(distance.term()?, Numbers::Integer, numbers);
                        (vec![rest.clone()], vec![(path, vec![operate(Plus, numbers, [argument.clone(), added])])])
                    }
                    _ => (vec![rest.clone()], vec![(path, vec![argument.clone()])]),
                };
                let bound = |(path, values): (Path, Vec<Term>)| {
                    let mut bindings = bindings.clone();
                    variables
                        .iter()
                        .filter_map(Term::as_variable)
                        .zip(values)
                        .for_each(|(variable, value)| bindings.bind(variable, value));
                    (path, bindings)
                };
                Ok(values.into_iter().map(bound).collect())
            })?;
        }
        self.each(ways, |execution, path, bindings| {
            execution.value(path, &uniform.element.substitute(&bindings), false)
        })
    }

    /// Condition 1 for one element that is read, and then the hypothesis on it.
    fn read(&mut self, mut path: Path, stream: usize, index: &Place) -> Ways<Term> {
        let [own, read] = [self.stream, stream].map(|place| &self.proof.streams[place]);
        if self.leads_back(&Term::constant(read.constant)) {
            let ranks = [index.moved(read.shift.into()).term()?, self.index.moved(own.shift.into()).term()?];
            if !self.logic().is_true(&path.case, &ranks[0], Less, &ranks[1]) {
                let is_same = stream != self.stream && self.logic().is_true(&path.case, &ranks[0], AtMost, &ranks[1]);
                self.require(is_same, Gap::ReadsLater { stream: self.stream });
                self.findings.read_at_same_rank.extend(is_same.then_some(stream));
            }
        }
        let sort = self.spec.element_of(read.constant);
        ensure(!self.spec.signature().holds_streams(sort), Flaw::ElementsHoldStreams)?;
        let value = fresh_value(&mut path.case, sort, read.is_whole);
        let mut cases = vec![path.case.clone()];
        for inequality in &read.bounds {
            let bound = inequality.bound(index)?;
            let narrowed =
                cases.iter().map(|case| self.logic().where_true(case, &value, inequality.comparison, &bound));
            cases = narrowed.collect::<Result<Vec<_>, _>>()?.concat();
        }
        Ok(cases.into_iter().map(|case| (path.in_case(case), value.clone())).collect())
    }

    /// Condition 3.
    pub fn check_invariant(&mut self, case: &Case, value: &Term) -> Result<(), Flaw> {
        let stream = self.stream;
        let own = &self.proof.streams[stream];
        self.require(!own.is_whole || self.logic().is_whole(case, value), Gap::MayBeFraction { stream });
        for (bound, inequality) in own.bounds.iter().enumerate() {
            let holds = self.logic().is_true(case, value, inequality.comparison, &inequality.bound(&self.index)?);
            self.require(holds, Gap::BreaksBound { stream, bound });
        }
        Ok(())
    }
}

/// Any value of the sort, or any whole one.
pub fn fresh_value(case: &mut Case, sort: Sort, is_whole: bool) -> Term {
    if is_whole && sort == Sort::RAT {
        converted(case.fresh(Sort::INT), Numbers::Integer, Numbers::Rational)
    } else {
        case.fresh(sort)
    }
}
