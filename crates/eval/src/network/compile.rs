//! Finds the transducers in a specification, by rewriting with variables for the inputs until the terms repeat.
//!
//! A state is a term `d1 : … : f(…)` whose stream arguments are `e1 : … : input`, each input at most once.

use super::transducer::{Move, NO_INPUT, Transducer, WORD};
use crate::{Machine, Mode, Program};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use wellspring_rewriting::{Substitution, Symbol, Term};
use wellspring_spec::terms::{chain, cons, unchained, variable};
use wellspring_spec::{CONS, Sort, Spec, TAIL, Within};

pub const MOST_INPUTS: usize = 6;
const MOST_STAGES: usize = 400;
/// Symbols handled in all, which keeps a failed attempt to some milliseconds.
const MOST_WORK: usize = 600_000;
const STEPS_PER_VALUE: u64 = 20_000;
const REWRITES_PER_MOVE: usize = 64;

/// For each input, the stage that it reads, and whether it is one that is copied to the end.
type Sources = Vec<(usize, bool)>;

struct Compiler<'a> {
    spec: &'a Spec,
    /// Evaluates data terms.
    machine: Machine,
    values: FxHashMap<Term, Term>,
    /// The ground term of each stage.
    stages: Vec<Term>,
    work_left: usize,
    /// The size of the largest set of letters.
    alphabet: usize,
}

/// Each stage's transducer, and the stages that its inputs come from.
pub fn compile(program: &Arc<Program>, term: &Term) -> Option<Vec<(Transducer, Vec<usize>)>> {
    let machine = Machine::new(program.clone(), Mode::Lazy);
    let signature = program.spec.signature();
    let elements = signature.defined_streams().map(|symbol| program.spec.element_of(symbol));
    let alphabet = elements.filter_map(|sort| signature.size(sort)).filter(|size| *size <= 256).max()?;
    let mut compiler = Compiler {
        spec: &program.spec,
        machine,
        values: FxHashMap::default(),
        stages: vec![term.clone()],
        work_left: MOST_WORK,
        alphabet,
    };
    let mut compiled = Vec::new();
    while let Some(term) = compiler.stages.get(compiled.len()).cloned() {
        compiled.push(compiler.stage(&term).filter(|_| compiler.stages.len() <= MOST_STAGES)?);
    }
    Some(compiled)
}

impl<'a> Compiler<'a> {
    /// The elements that a ground stream can have, if they are letters that fit the tables.
    fn letters(&self, stream: &Term) -> Option<&'a [Symbol]> {
        let signature = self.spec.signature();
        let element = signature.sort_of_ground(stream).element();
        signature.size(element).filter(|size| *size <= self.alphabet).map(|_| signature.constructors(element))
    }

    fn stage(&mut self, term: &Term) -> Option<(Transducer, Vec<usize>)> {
        let (alphabet, mut sources) = (self.alphabet, Vec::new());
        self.letters(term)?;
        let start = self.with_inputs(&self.inlined(term), &mut sources)?;
        let (mut states, mut numbers) = (Vec::new(), FxHashMap::default());
        let (mut inputs, mut moves) = (Vec::new(), Vec::new());
        let mut number_of = |state: Term, states: &mut Vec<Term>| {
            *numbers.entry(state).or_insert_with_key(|state| {
                states.push(state.clone());
                states.len() - 1
            })
        };
        number_of(start, &mut states);
        while let Some(state) = states.get(inputs.len()).cloned() {
            let (word, next, awaited) = self.advance(state.clone(), &mut sources)?;
            if let Some(input) = awaited.filter(|_| word.is_empty()) {
                let letters = self.letters(&self.stages[sources[input].0])?;
                // A code past the input's own letters never comes.
                for value in (0..alphabet).map(|code| &letters[code.min(letters.len() - 1)]) {
                    let read = cons(Term::constant(*value), variable(input));
                    let fed = next.replace_all(|term| (*term == variable(input)).then(|| read.clone()));
                    let (word, next, _) = self.advance(fed, &mut sources)?;
                    moves.push(Move::new(&word, number_of(next, &mut states)));
                }
                inputs.push(input);
            } else {
                moves.extend(std::iter::repeat_n(Move::new(&word, number_of(next, &mut states)), alphabet));
                inputs.push(NO_INPUT);
            }
        }
        Some((
            Transducer::new(inputs, moves, alphabet, sources.len()),
            sources.into_iter().map(|(stage, _)| stage).collect(),
        ))
    }

    /// Rewrites until a word is full or an input is needed. Returns the word, what is left, and that input.
    fn advance(&mut self, mut state: Term, sources: &mut Sources) -> Option<(Vec<u8>, Term, Option<usize>)> {
        let (mut word, signature) = (Vec::new(), self.spec.signature());
        for _ in 0..REWRITES_PER_MOVE {
            self.work_left = self.work_left.checked_sub(state.size().min(200) + 4)?;
            while state.symbol() == Some(CONS) && word.len() < WORD {
                word.push(signature.code(state.argument(0).symbol()?)? as u8);
                state = state.argument(1);
            }
            let awaited = match state.as_variable() {
                _ if word.len() == WORD => return Some((word, state, None)),
                Some(input) => input.0 as usize,
                None => match self.rewrite(&state)? {
                    Ok(next) => {
                        state =
                            if next.is_ground() { self.after_inputs(&next, sources)? } else { self.normalised(&next)? };
                        continue;
                    }
                    Err(input) => input,
                },
            };
            return Some((word, state, Some(awaited)));
        }
        (!word.is_empty()).then_some((word, state, None))
    }

    /// One step at the root, or the input that it waits for.
    fn rewrite(&self, call: &Term) -> Option<Result<Term, usize>> {
        let arguments = Vec::from_iter(call.arguments().map(|argument| unchained(&argument)));
        let wait = |argument: usize| arguments[argument].1.as_variable().map(|input| input.0 as usize);
        if call.symbol() == Some(TAIL) {
            return if arguments[0].0.is_empty() { wait(0).map(Err) } else { Some(Ok(call.argument(0).argument(1))) };
        }
        let definition = self.spec.definition(call.symbol()?)?;
        let selected = definition.matcher.select(|place| {
            let (elements, rest) = &arguments[place.argument];
            let value = if let Within::Element(index) = place.within { elements.get(index) } else { Some(rest) };
            value
                .filter(|_| place.fields.is_empty())
                .and_then(|value| self.spec.signature().code(value.symbol()?))
                .ok_or(place.argument)
        });
        let lacking = |index: usize| {
            definition.patterns[index]
                .depths
                .iter()
                .zip(&arguments)
                .position(|(depth, (elements, _))| elements.len() < *depth)
        };
        match selected.and_then(|index| lacking(index).map_or(Ok(&definition.equations[index]), Err)) {
            Ok(equation) => Some(Ok(equation.right.substitute(&Substitution::matching(&equation.left, call)?))),
            Err(argument) => wait(argument).map(Err),
        }
    }

    /// A ground term as a state, with a new input for each stream that it reads.
    fn with_inputs(&mut self, term: &Term, sources: &mut Sources) -> Option<Term> {
        let (elements, rest) = unchained(term);
        let rest = match rest.symbol()? {
            _ if self.runs_alone(&rest) => rest,
            _ if rest.size() == 1 => self.input(&rest, sources, false)?,
            root => {
                let sorts = &self.spec.signature().entry(root).parameters;
                let argument = |(argument, sort): (Term, &Sort)| {
                    if sort.is_data() { Some(argument) } else { self.input(&argument, sources, false) }
                };
                Term::apply(root, rest.arguments().zip(sorts).map(argument).collect::<Option<Vec<_>>>()?)
            }
        };
        self.normalised(&chain(&elements, &rest))
    }

    /// A state that has let go of its inputs copies another stage from then on. That happens once in a run, so all
    /// states that do so can share a reader.
    fn after_inputs(&mut self, term: &Term, sources: &mut Sources) -> Option<Term> {
        let (elements, rest) = unchained(term);
        let rest = if self.runs_alone(&rest) { rest } else { self.input(&rest, sources, true)? };
        self.normalised(&chain(&elements, &rest))
    }

    fn input(&mut self, stream: &Term, sources: &mut Sources, is_final: bool) -> Option<Term> {
        let stage = self.stages.iter().position(|known| known == stream).unwrap_or(self.stages.len());
        self.stages.extend((stage == self.stages.len()).then(|| stream.clone()));
        let input = sources.iter().position(|source| is_final && *source == (stage, true)).unwrap_or(sources.len());
        sources.extend((input == sources.len()).then_some((stage, is_final)));
        (input < MOST_INPUTS).then(|| variable(input))
    }

    /// Whether this call, and all that it leads to, takes no stream. A periodic constant is one.
    fn runs_alone(&self, call: &Term) -> bool {
        let takes_stream =
            |symbol: &Symbol| self.spec.signature().entry(*symbol).parameters.iter().any(|sort| sort.is_stream());
        call.symbol().is_some_and(|root| !self.spec.reachable([root]).iter().any(takes_stream))
    }

    /// Replaces a constant by its right side, and a function that only passes its arguments on by what it calls.
    fn inlined(&self, term: &Term) -> Term {
        let inline = |term: &Term, is_first: bool| {
            let (elements, rest) = unchained(term);
            let [only] = self.spec.equations_of(rest.symbol()?) else { return None };
            let is_plain = only.left.size() == 1 + only.left.variables().count()
                && only.right.symbols().all(|callee| Some(callee) != rest.symbol());
            let body = only.right.substitute(&Substitution::matching(&only.left, &rest)?);
            let is_wanted =
                if rest.size() == 1 { is_first && elements.is_empty() } else { is_plain && body.size() < 1000 };
            is_wanted.then(|| chain(&elements, &body))
        };
        (0..20).fold(term.clone(), |term, round| inline(&term, round == 0).unwrap_or(term))
    }

    /// The term with its data evaluated, if it has the shape of a state.
    fn normalised(&mut self, term: &Term) -> Option<Term> {
        self.work_left = self.work_left.checked_sub(term.size())?;
        let (spec, mut is_whole, mut seen) = (self.spec, true, FxHashSet::default());
        let is_data = |term: &Term| term.symbol().is_some_and(|root| spec.signature().entry(root).result.is_data());
        let evaluated = term.replace_all(|part| {
            let value = (is_data(part) && part.symbol().and_then(|root| spec.signature().code(root)).is_none())
                .then(|| self.value(part))?;
            is_whole &= value.is_some();
            value
        });
        let is_simple = |argument: Term| is_data(&argument) || unchained(&argument).1.as_variable().is_some();
        let has_shape =
            unchained(&evaluated).1.arguments().all(is_simple) && evaluated.variables().all(|input| seen.insert(input));
        (is_whole && has_shape).then_some(evaluated)
    }

    fn value(&mut self, term: &Term) -> Option<Term> {
        let signature = self.spec.signature();
        if !self.values.contains_key(term) {
            let root = term.is_ground().then(|| self.machine.add_root(&cons(term.clone(), term.clone()), &[]))?;
            self.machine.fuel = STEPS_PER_VALUE;
            let value = self.machine.first(root).inspect_err(|_| self.machine.unwind()).ok();
            self.work_left = self.work_left.checked_sub((STEPS_PER_VALUE - self.machine.fuel) as usize / 8)?;
            self.values.insert(
                term.clone(),
                value
                    .filter(|_| self.machine.convention.is_none())?
                    .to_term(signature, signature.sort_of_ground(term))?,
            );
        }
        self.values.get(term).cloned()
    }
}
