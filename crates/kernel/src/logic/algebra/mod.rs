//! Element `a·n + b` of a stream, as a polynomial in the elements that the equations cannot take apart any further.
//!
//! A stream is the polynomial for its element `n`. Every step is an equality that holds in each model, for each natural
//! number `n` and all values of the variables. Where no step applies, an element stays an unknown, which is always true.
//! The data functions must be known to be total.

mod cycles;
mod inputs;
mod linearity;
mod operations;
mod products;
mod terms;
mod unknowns;

use crate::logic::polynomial::Polynomial;
use cycles::Cycle;
pub(crate) use cycles::comes_back;
use rustc_hash::FxHashMap;
use std::rc::Rc;
pub use terms::Bindings;
use unknowns::Entry;
pub use unknowns::{Call, Source, Unknown, Variable};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::{CONS, Equation, Numbers, Operation, Sort, Spec};

/// The index `times · n + plus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Index {
    pub times: usize,
    pub plus: usize,
}

/// Why a calculation ends without a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    /// No step applies.
    Stuck,
    /// It has passed a limit on size, depth or time.
    TooMuch,
}

/// The result of a calculation, or why it stopped.
pub type Calculated<T = Polynomial> = Result<T, Halt>;

/// What has been proved of a symbol.
#[derive(Clone)]
pub(crate) enum Form {
    /// A closed form for element `n`.
    Elements(Polynomial),
    /// A lower bound on the elements.
    AtLeast(u32),
    /// A data function, as arithmetic on its arguments.
    Formula(Term),
}

/// Works out elements as polynomials, and remembers what each unknown in those stands for.
pub struct Algebra<'a> {
    pub spec: &'a Spec,
    /// The symbols whose equations are not used, so that their elements are unknowns.
    frozen: Vec<Symbol>,
    /// The claims that have been proved.
    pub(crate) lemmas: &'a [Equation],
    budget: Budget,
    /// The unknowns so far. In a polynomial, each is the variable with its number.
    entries: Vec<Entry>,
    places: FxHashMap<Unknown, usize>,
    /// What each unknown has been worked out to be.
    values: FxHashMap<Unknown, Polynomial>,
    forms: FxHashMap<Symbol, Form>,
    cycles: FxHashMap<Symbol, Option<Rc<Cycle>>>,
    /// The places of the arguments in which each function is linear.
    linear: FxHashMap<Symbol, Vec<usize>>,
    /// Whether each function is `drop` or indexing.
    counting: FxHashMap<Symbol, bool>,
    made_variables: usize,
    depth: usize,
    work: usize,
    /// If it is there, calls are only unfolded, and this lists the elements of variables that were asked for in vain.
    asked: Option<Vec<(usize, usize)>>,
    /// Factors by which a larger multiple of `n` would have let more steps apply.
    pub periods: Vec<usize>,
}

const DEEPEST: usize = 160;
const MOST_WORK: usize = 400_000;
const LARGEST_INDEX: usize = 1 << 24;

impl Index {
    pub const N: Self = Self::after(0);

    pub const fn after(plus: usize) -> Self {
        Self { times: 1, plus }
    }

    pub const fn fixed(plus: usize) -> Self {
        Self { times: 0, plus }
    }

    /// This index with `inner` for `n`.
    fn of(self, inner: Self) -> Calculated<Self> {
        let scaled = |number: usize| self.times.checked_mul(number).filter(|product| *product <= LARGEST_INDEX);
        match (scaled(inner.times), scaled(inner.plus)) {
            (Some(times), Some(plus)) if self.plus <= LARGEST_INDEX => Ok(Self { times, plus: plus + self.plus }),
            _ => Err(Halt::TooMuch),
        }
    }

    /// Whether it is the smaller one for every `n`.
    pub fn is_before(self, other: Self) -> bool {
        self.times <= other.times && self.plus < other.plus
    }
}

pub(crate) fn within_limits<T>(result: Option<T>) -> Calculated<T> {
    result.ok_or(Halt::TooMuch)
}

/// What to put for an unknown. None leaves it, but for its data arguments.
pub type Replacer<'r, 'a> = &'r mut dyn FnMut(&mut Algebra<'a>, &Unknown) -> Calculated<Option<Polynomial>>;

impl<'a> Algebra<'a> {
    pub fn new(spec: &'a Spec, frozen: &[Symbol], budget: &Budget) -> Self {
        Self {
            spec,
            frozen: frozen.into(),
            lemmas: &[],
            budget: *budget,
            entries: Vec::new(),
            places: FxHashMap::default(),
            values: FxHashMap::default(),
            forms: FxHashMap::default(),
            cycles: FxHashMap::default(),
            linear: FxHashMap::default(),
            counting: FxHashMap::default(),
            made_variables: 0,
            depth: 0,
            work: 0,
            asked: None,
            periods: Vec::new(),
        }
    }

    pub fn parameters(&self, symbol: Symbol) -> &'a [Sort] {
        &self.spec.signature().entry(symbol).parameters
    }

    pub fn index(&mut self, Index { times, plus }: Index) -> Calculated {
        let n = self.unknown(Unknown::Index);
        let (times, plus) = within_limits(i64::try_from(times).ok().zip(i64::try_from(plus).ok()))?;
        within_limits(Polynomial::constant(plus).plus_multiple(&[], &times.into(), &n))
    }

    /// Takes the value of an element that no step applies to.
    pub(crate) fn assume(&mut self, source: Source, index: usize, value: Polynomial) {
        self.values.insert(Unknown::Element(source, Index::fixed(index)), value);
    }

    pub(crate) fn learn(&mut self, symbol: Symbol, form: Form) {
        self.forms.insert(symbol, form);
        self.values.clear();
    }

    /// A stream's element at an index. Of data that depends on `n`, its value there.
    pub fn at(&mut self, stream: &Polynomial, index: Index) -> Calculated {
        if index == Index::N {
            return Ok(stream.clone());
        }
        self.replaced(stream, &mut |algebra, unknown| match unknown {
            Unknown::Index => algebra.index(index).map(Some),
            Unknown::Element(source, own) if own.times > 0 => algebra.element(source, own.of(index)?).map(Some),
            _ => Ok(None),
        })
    }

    /// The value with something else for its unknowns, those inside others included.
    pub fn replaced(&mut self, value: &Polynomial, replacer: Replacer<'_, 'a>) -> Calculated {
        self.deeper(|algebra| {
            value.parts().try_fold(Polynomial::default(), |sum, (factors, coefficient)| {
                let mut product = Polynomial::constant(1);
                for equal in factors.chunk_by(Term::eq) {
                    let new = algebra.replaced_factor(&equal[0], replacer)?;
                    product = within_limits(equal.iter().try_fold(product, |product, _| product.times(&new)))?;
                    algebra.work += product.parts().len();
                }
                within_limits(sum.plus_multiple(&[], coefficient, &product))
            })
        })
    }

    /// Whether each unknown in the value passes the test, and each one in the data inside those. False past a limit.
    pub(crate) fn all_unknowns(&mut self, value: &Polynomial, passes: impl Fn(&mut Self, &Unknown) -> bool) -> bool {
        let mut have_all_passed = true;
        let visit = self.replaced(value, &mut |algebra, unknown| {
            have_all_passed &= passes(algebra, unknown);
            Ok(None)
        });
        visit.is_ok() && have_all_passed
    }

    fn replaced_factor(&mut self, factor: &Term, replacer: Replacer<'_, 'a>) -> Calculated {
        let unknown = self.meaning(factor).clone();
        match (replacer(self, &unknown)?, unknown) {
            (Some(new), _) => Ok(new),
            (None, Unknown::Field(whole, constructor, place)) => {
                self.replaced(&whole, replacer).map(|whole| self.field(whole, constructor, place))
            }
            (None, Unknown::Value(mut call)) => {
                for (argument, sort) in call.arguments.iter_mut().zip(self.parameters(call.symbol)) {
                    if sort.is_data() {
                        *argument = self.replaced(argument, replacer)?;
                    }
                }
                self.apply(call)
            }
            (None, _) => Ok(Polynomial::unknown(factor.clone())),
        }
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Calculated<T>) -> Calculated<T> {
        self.work += 1;
        if self.depth > DEEPEST || self.work > MOST_WORK || self.budget.is_spent() {
            return Err(Halt::TooMuch);
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    /// What the steps make of an unknown, or the unknown itself where they are stuck or come back to it.
    fn settle(&mut self, unknown: Unknown, steps: &dyn Fn(&mut Self) -> Calculated) -> Calculated {
        if let Some(known) = self.values.get(&unknown) {
            return Ok(known.clone());
        }
        let own = self.unknown(unknown.clone());
        // A chain of calls that seems endless is cut off while there is still room to work with what it gives.
        if self.depth > DEEPEST / 4 * 3 {
            return Ok(own);
        }
        self.values.insert(unknown.clone(), own.clone());
        let value = match self.deeper(steps) {
            Err(Halt::Stuck) => own,
            outcome => outcome?,
        };
        self.values.insert(unknown, value.clone());
        Ok(value)
    }

    pub fn element(&mut self, source: &Source, index: Index) -> Calculated {
        self.settle(Unknown::Element(source.clone(), index), &|algebra| match source {
            Source::Variable(variable) => {
                if let (Some(asked), Some(input), 0) = (&mut algebra.asked, variable.number(), index.times) {
                    asked.push((input, index.plus));
                }
                Err(Halt::Stuck)
            }
            Source::Register(call, place) => algebra.register(call, *place, index),
            Source::Call(call) => match (algebra.element_of_call(call, index), algebra.forms.get(&call.symbol)) {
                (Err(Halt::Stuck), Some(&Form::AtLeast(least))) => {
                    algebra.raised(Unknown::Element(source.clone(), index), least)
                }
                (outcome, _) => outcome,
            },
        })
    }

    fn element_of_call(&mut self, call: &Call, index: Index) -> Calculated {
        if call.symbol == CONS {
            return match index {
                Index { times: 0, plus: 0 } => Ok(call.arguments[0].clone()),
                Index { plus: 0, .. } => Err(Halt::Stuck),
                Index { times, plus } => self.at(&call.arguments[1], Index { times, plus: plus - 1 }),
            };
        }
        // A transducer reads nothing until an element is asked for, except to move on in an input.
        if self.asked.is_some() && index == Index::N && !self.spec.is_tail(call.symbol) {
            return Err(Halt::Stuck);
        }
        if let Some(Form::Elements(elements)) = self.forms.get(&call.symbol).cloned() {
            return self.at(&elements, index);
        }
        if let Some(cycle) = self.cycle(call.symbol) {
            return self.by_cycle(call, &cycle, index);
        }
        if self.asked.is_none()
            && let Some(sum) = self.distributed(call, index)?
        {
            return Ok(sum);
        }
        if let Some(sorted) = self.rearranged(call)? {
            return self.element(&Source::Call(sorted), index);
        }
        let (right, bindings) = self.select(call)?;
        self.unfolded(right, &bindings, index)
    }

    /// `(x − least) + least`, for a natural number that is known to be so large.
    fn raised(&mut self, number: Unknown, least: u32) -> Calculated {
        let least = Polynomial::constant(i64::from(least));
        let arguments = vec![self.unknown(number), least.clone()];
        let symbol = Operation::Minus.on(Numbers::Natural).symbol();
        within_limits(self.unknown(Unknown::Value(Call { symbol, arguments })).plus(&least))
    }
}
