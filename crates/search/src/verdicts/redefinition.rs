//! Ways to choose the free elements of a constant and compute the rest, for solutions that are not periodic.

use crate::claims::coinduction::{Effort, Prover};
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::logic::algebra::{Algebra, Bindings, Index, Source, Unknown, Variable};
use wellspring_kernel::logic::arithmetic::to_term;
use wellspring_kernel::logic::polynomial::{Polynomial, exactly};
use wellspring_kernel::proof::{Coinduction, Goal, Meeting, Next, Redefinition, Rule, Step};
use wellspring_rewriting::{Budget, Symbol, Term};
use wellspring_spec::terms::{chain, iterated, unchained, variable};
use wellspring_spec::{Equation, Number, Numbers, Operation, Sort, Spec, TAIL, Variables, number_term};

const LARGEST_RIGHT_SIDE: usize = 40;
const LONGEST_START: usize = 6;
const MOST_STARTS: usize = 27;
const LARGEST_TABLE: usize = 256;

/// Each part of the right side that holds the constant gives way to a stream with one value, or with two.
pub fn seeded(spec: &Spec, constant: Symbol) -> Vec<Redefinition> {
    let right = &spec.equations_of(constant)[0].right;
    let mut found = Vec::new();
    let is_recursive = |part: &Term| spec.reachable(part.symbols()).contains(&constant);
    if right.size() > LARGEST_RIGHT_SIDE {
        return found;
    }
    for (position, part) in right.subterms().enumerate().skip(1) {
        let sort = sort_of(spec, &part);
        if sort.is_stream() && is_recursive(&part) {
            let values = Vec::from_iter(Value::samples(spec.signature(), sort.element()).into_iter().take(3));
            let changing =
                values.windows(2).flat_map(|pair| [[0, 1], [1, 0]].map(|order| order.map(|at| pair[at].clone())));
            let seeds = values
                .iter()
                .cloned()
                .map(Lasso::repeating)
                .chain(changing.take(2).map(|pair| Lasso { elements: pair.into(), back: 1 }));
            found.extend(seeds.map(|seed| Redefinition::Seeded { position, seed }));
        }
    }
    found
}

/// Proves the typed equation of a redefined constant, and those of the `others`. The lemma is that equation with the new
/// right side put in, and with variables for the streams that this reads.
pub fn prove_unfolded(
    prover: &mut Prover,
    original: &Spec,
    constant: Symbol,
    others: &[Symbol],
) -> Option<Coinduction> {
    let program = prover.model.program.clone();
    let spec = &program.spec;
    let typed = &original.equations_of(constant)[0];
    let own = &spec.equations_of(constant)[0].right;
    let (start, rest) = unchained(own);
    // Under a morphism, the constant goes on as a name for what is read. The typed right side needs its image.
    let is_morphic = rest.size() == 1;
    let image = if is_morphic { chain(&start, &spec.equations_of(rest.symbol()?).first()?.right) } else { own.clone() };
    let met = typed.right.replace_all(|part| (*part == typed.left).then(|| image.clone()));
    let streams = if is_morphic { vec![rest] } else { given_streams(original, constant) };
    let [left, right] = [own, &met].map(|side| with_variables(side, &streams));
    let sorts = Vec::from_iter(streams.iter().map(|stream| sort_of(spec, stream)));
    let lemma = Equation { left, right, variables: Variables::of_sorts(&sorts, spec.signature()), origins: Vec::new() };
    prover.prove(&lemma, Effort::Periodic)?;

    let proved = others.iter().flat_map(|other| original.equations_of(*other)).chain([&lemma]);
    let mut proof = prover.proof_of(&Vec::from_iter(proved.cloned()));
    let index = proof.goals.iter().position(|goal| goal.equation.is_same(&lemma))?;
    let unfold = |position| Step { position, rule: Rule::Equation(0) };
    let mut steps = [vec![unfold(0), Step { position: 0, rule: Rule::Goal { index, result: met } }], Vec::new()];
    for position in (0..typed.right.size()).rev().filter(|position| typed.right.at(*position) == typed.left) {
        steps[1].push(unfold(position));
        if is_morphic {
            steps[1].push(unfold(position + own.size() - 1));
        }
    }
    let round = proof.goals[index].round + 1;
    proof.goals.push(Goal { equation: typed.clone(), round, induction: None, proof: Meeting::Steps(steps) });
    Some(proof)
}

/// The largest parts of a constant's right side that are streams and do not rest on it.
fn given_streams(spec: &Spec, constant: Symbol) -> Vec<Term> {
    let mut streams = Vec::new();
    spec.equations_of(constant)[0].right.replace_all(|part| {
        let is_given = sort_of(spec, part).is_stream() && !spec.reachable(part.symbols()).contains(&constant);
        if is_given && !streams.contains(part) {
            streams.push(part.clone());
        }
        is_given.then(|| part.clone())
    });
    streams
}

fn with_variables(term: &Term, streams: &[Term]) -> Term {
    term.replace_all(|part| streams.iter().position(|stream| stream == part).map(variable))
}

fn sort_of(spec: &Spec, ground: &Term) -> Sort {
    spec.signature().sort_of_ground(ground)
}

/// The equation of a constant at index `n`, with a variable for it and for each other stream that it reads.
struct Relation<'a> {
    algebra: Algebra<'a>,
    /// The constant comes first.
    streams: Vec<Term>,
    sides: [Polynomial; 2],
    /// The elements that the sides read, each by its stream and how far after `n` it is. The last is the constant's last.
    read: Vec<(usize, usize)>,
}

/// Solves the equation for the last element of the constant that it mentions, and tries small values for the first ones.
pub fn computed(spec: &Spec, constant: Symbol, budget: &Budget) -> Option<Vec<Redefinition>> {
    let mut equation = Relation::new(spec, constant, budget)?;
    let (_, length) = *equation.read.last().filter(|(stream, length)| *stream == 0 && *length <= LONGEST_START)?;
    if equation.read.len() <= 1 && !spec.element_of(constant).is_number() {
        return None;
    }
    let element = spec.element_of(constant);
    let next = match element.numbers() {
        Some(numbers) => equation.formula(numbers)?,
        None => equation.table(length)?,
    };
    let input = |(stream, plus): &(usize, usize)| iterated(TAIL, *plus, &equation.streams[*stream]);
    // A table holds the constant's own last letters, and so does not read them.
    let is_read = |(stream, plus): &&(usize, usize)| *stream > 0 || (element.is_number() && *plus < length);
    let inputs = Vec::from_iter(equation.read.iter().filter(is_read).map(input));
    let values = Vec::from_iter(Value::samples(spec.signature(), element).into_iter().take(3));
    let written = Vec::from_iter(
        unchained(&spec.equations_of(constant)[0].right).0.iter().map(|term| Value::of_term(term, spec.signature())),
    );
    let mut starts = vec![Vec::new()];
    for index in 0..length {
        let choices = written.get(index).cloned().flatten().map_or(values.clone(), |only| vec![only]);
        let longer = starts
            .iter()
            .flat_map(|start| choices.iter().map(|value| [&start[..], std::slice::from_ref(value)].concat()));
        starts = longer.take(MOST_STARTS).collect();
    }
    Some(
        starts
            .into_iter()
            .map(|start| Redefinition::Computed { start, inputs: inputs.clone(), next: next.clone() })
            .collect(),
    )
}

/// The stream, and how far after `n` this element of it is.
fn place_read(unknown: &Unknown) -> Option<(usize, usize)> {
    let Unknown::Element(Source::Variable(stream), Index { times: 1, plus }) = unknown else { return None };
    Some((stream.number()?, *plus))
}

impl<'a> Relation<'a> {
    fn new(spec: &'a Spec, constant: Symbol, budget: &Budget) -> Option<Self> {
        let (lead, rest) = unchained(&spec.equations_of(constant)[0].right);
        let streams = [vec![Term::constant(constant)], given_streams(spec, constant)].concat();
        let general = with_variables(&rest, &streams);
        let mut algebra = Algebra::new(spec, &[constant], budget);
        let sorts = Vec::from_iter(streams.iter().map(|stream| sort_of(spec, stream)));
        let bindings =
            Bindings::new(&sorts, (0..).zip(&sorts).map(|(number, sort)| algebra.variable(number, *sort)).collect());
        let left = algebra.stream(&variable(0), &bindings, Index::after(lead.len())).ok()?;
        let sides = [left, algebra.stream(&general, &bindings, Index::N).ok()?];
        let mut read = Vec::new();
        for side in &sides {
            let mut note = |_: &mut Algebra, unknown: &Unknown| {
                read.extend(place_read(unknown).filter(|place| !read.contains(place)));
                Ok(None)
            };
            algebra.replaced(side, &mut note).ok()?;
        }
        read.sort_by_cached_key(|(stream, plus)| (*stream == 0, *plus));
        Some(Self { algebra, streams, sides, read })
    }

    fn element(&mut self, (stream, plus): (usize, usize)) -> Polynomial {
        let variable = Variable::given(stream, sort_of(self.algebra.spec, &self.streams[stream]));
        self.algebra.unknown(Unknown::Element(Source::Variable(variable), Index::after(plus)))
    }

    fn formula(&mut self, numbers: Numbers) -> Option<Next> {
        let elements = Vec::from_iter(self.read.clone().into_iter().map(|place| self.element(place)));
        let (last, earlier) = elements.split_last()?;
        let zero = self.sides[0].minus(&self.sides[1])?;
        let times = Some(zero.coefficient(&[last.as_unknown()?.clone()])).filter(|times| !times.is_zero())?;
        let size = exactly(Operation::Abs, &times, &times)?;
        let scaled = zero.mapped(&|own| exactly(Operation::Over, &exactly(Operation::Times, own, &size)?, &times))?;
        let value = Polynomial::constant(size.clone()).times(last)?.minus(&scaled)?;
        if !value.factors().all(|factor| earlier.iter().any(|element| element.as_unknown() == Some(factor))) {
            return None;
        }
        // With the subtraction last, it is exact on natural numbers whenever its result is one.
        let added = value.mapped(&|own| Some(own.clone().max(Number::default())))?;
        let taken = added.minus(&value)?;
        let written = |sum: &Polynomial| to_term(sum, numbers, &|factor| self.algebra.numbers_of_factor(factor));
        let mut term = written(&added)?;
        if !taken.is_zero() {
            term = Term::apply(Operation::Minus.on(numbers).symbol(), [term, written(&taken)?]);
        }
        if size.to_i64() != Some(1) {
            let division = if numbers == Numbers::Rational { Operation::Over } else { Operation::Div };
            term = Term::apply(division.on(numbers).symbol(), [term, number_term(&size, numbers)?]);
        }
        Some(Next::Formula(
            term.replace_all(|part| {
                earlier.iter().position(|element| element.as_unknown() == Some(part)).map(variable)
            }),
        ))
    }

    /// For each choice of the other letters, the first that makes the sides equal.
    fn table(&mut self, length: usize) -> Option<Next> {
        self.read.retain(|(stream, _)| *stream > 0);
        self.read.extend((0..=length).map(|plus| (0, plus)));
        let signature = self.algebra.spec.signature();
        let letters = |(stream, _): &(usize, usize)| {
            let sort = sort_of(self.algebra.spec, &self.streams[*stream]).element();
            signature.size(sort).map(|_| signature.constructors(sort))
        };
        let letters: Vec<&[Symbol]> = self.read.iter().map(letters).collect::<Option<_>>()?;
        let (own, others) = letters.split_last()?;
        let rows = others
            .iter()
            .try_fold(1usize, |rows, letters| rows.checked_mul(letters.len()).filter(|rows| *rows <= LARGEST_TABLE))?;
        let mut agrees = |number: usize| {
            let mut choose = |algebra: &mut Algebra, unknown: &Unknown| {
                let Some(own) = place_read(unknown) else { return Ok(None) };
                let place = self.read.iter().position(|read| *read == own).unwrap_or(0);
                let code = number / letters[..place].iter().map(|letters| letters.len()).product::<usize>()
                    % letters[place].len();
                algebra.of(&Term::constant(letters[place][code]), &Bindings::new(&[], Vec::new())).map(Some)
            };
            self.algebra.replaced(&self.sides[0], &mut choose) == self.algebra.replaced(&self.sides[1], &mut choose)
        };
        Some(Next::Table(
            (0..rows).map(|row| (0..own.len()).find(|code| agrees(row + rows * code)).unwrap_or(0) as u32).collect(),
        ))
    }
}
