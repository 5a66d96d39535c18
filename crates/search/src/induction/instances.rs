//! Guesses for which values to use the hypothesis or an earlier claim, by matching its calls with those that a case has.

use wellspring_kernel::induction::claims::{Problem, variable_sorts};
use wellspring_kernel::induction::{Path, Query, cursor, cursor_parts, written};
use wellspring_kernel::logic::arithmetic::polynomial;
use wellspring_kernel::logic::polynomial::{Polynomial, exactly};
use wellspring_kernel::proof::Inference;
use wellspring_rewriting::Term;
use wellspring_spec::terms::{converted, variable};
use wellspring_spec::{CONS, HEAD, Numbers, Operation, Sort, Spec, TAIL};

const MOST_MATCHES: usize = 48;

/// The hypothesis or an earlier claim.
pub struct Source {
    lemma: Option<usize>,
    sorts: Vec<Sort>,
    /// The unknowns in its sides, as patterns in its variables.
    triggers: Vec<Query>,
}

/// A value for some of the variables of a source.
type Match = Vec<Option<Term>>;

/// Matches the patterns of a source with the terms of a case.
struct Matcher<'a> {
    spec: &'a Spec,
    source: &'a Source,
    /// Those of the variables of the case.
    sorts: &'a [Sort],
}

impl Source {
    pub fn new(problem: Problem, lemma: Option<usize>) -> Option<Self> {
        let claim = lemma.map_or(problem.claim, |number| &problem.lemmas[number]);
        let own = Problem { claim, invariants: None, ..problem };
        let sorts = variable_sorts(problem.spec, claim);
        let mut triggers = Vec::new();
        for unknown in own.sides(&own.start()).ok()?.into_iter().flat_map(|(path, _)| path.unknowns) {
            let Query { term, index } = &unknown.query;
            let is_own = index.iter().chain([term]).all(|part| part.variable_bound() as usize <= sorts.len());
            if is_own && !triggers.contains(&unknown.query) {
                triggers.push(unknown.query);
            }
        }
        Some(Self { lemma, sorts, triggers })
    }

    /// Those that have more in common with the case come first. A variable of the hypothesis that nothing binds stays as it is.
    pub fn instances(&self, problem: Problem, path: &Path) -> Vec<Inference> {
        let matcher = Matcher { spec: problem.spec, source: self, sorts: path.case.sorts() };
        // Each with the unknowns that it fits, of which none serves two triggers.
        let mut fitting: Vec<(Match, Vec<usize>)> = Vec::new();
        for trigger in &self.triggers {
            let earlier = fitting.clone();
            for (place, unknown) in path.unknowns.iter().enumerate().rev().filter(|(_, own)| !own.is_unfolded) {
                let Some(found) = matcher.of_query(trigger, &unknown.query) else { continue };
                let others = earlier.iter().filter(|(_, places)| !places.contains(&place));
                let longer = others
                    .filter_map(|(other, places)| Some((joined(other, &found)?, [&places[..], &[place]].concat())));
                fitting.extend(longer.chain([(found.clone(), vec![place])]));
                fitting.truncate(MOST_MATCHES);
            }
        }
        fitting.sort_by_cached_key(|(_, places)| self.triggers.len() - places.len());
        let mut matches = Vec::from_iter(fitting.into_iter().map(|(found, _)| found));

        if self.lemma.is_none() {
            matches.extend(problem.order.iter().flat_map(|number| matcher.one_step_down(path, *number)));
        } else if self.sorts.is_empty() {
            matches.push(Vec::new());
        }
        let inference = |found: &Match| {
            let value = |(number, own): (usize, &Option<Term>)| {
                let own = own.clone().or(self.lemma.is_none().then(|| variable(number)))?;
                Some(matcher.well_sorted(&own, self.sorts[number]))
            };
            let values = found.iter().enumerate().map(value).collect::<Option<_>>()?;
            Some(if let Some(number) = self.lemma {
                Inference::Lemma(number, values)
            } else {
                Inference::Hypothesis(values)
            })
        };
        let is_itself = |found: &&Match| {
            self.lemma.is_none()
                && found.iter().zip(0..).all(|(own, number)| own.iter().all(|own| *own == variable(number)))
        };
        matches.iter().filter(|found| !is_itself(found)).filter_map(inference).collect()
    }
}

fn joined(one: &Match, other: &Match) -> Option<Match> {
    let value = |(one, other): (&Option<Term>, &Option<Term>)| {
        (one.is_none() || other.is_none() || one == other).then(|| one.clone().or(other.clone()))
    };
    one.iter().zip(other).map(value).collect()
}

impl Matcher<'_> {
    fn sort_of(&self, term: &Term) -> Sort {
        self.spec.signature().sort_of(term, |index| self.sorts[index])
    }

    fn number(&self, sum: &Polynomial) -> Option<Term> {
        written(sum, Numbers::Natural, &|unknown| self.sort_of(unknown).numbers().unwrap_or(Numbers::Rational))
    }

    /// The variable less 1 or 2, or each part of it that has its sort.
    fn one_step_down(&self, path: &Path, number: usize) -> Vec<Match> {
        let own = variable(number);
        let smaller: Vec<_> = if self.sorts[number].is_number() {
            let less = |step: i64| self.number(&Polynomial::unknown(own.clone()).minus(&Polynomial::constant(step))?);
            let steps = if self.sorts[number] == Sort::NAT { &[1, 2][..] } else { &[1, 2, -1] };
            steps.iter().copied().filter_map(less).collect()
        } else {
            path.case.form_of(&own).arguments().filter(|field| self.sort_of(field) == self.sorts[number]).collect()
        };
        let alone =
            |value: Term| (0..self.source.sorts.len()).map(|other| (other == number).then(|| value.clone())).collect();
        smaller.into_iter().map(alone).collect()
    }

    fn of_query(&self, trigger: &Query, query: &Query) -> Option<Match> {
        let mut found = vec![None; self.source.sorts.len()];
        // An element of a variable would match any element at all.
        let is_alike =
            trigger.term.head() == query.term.head() || (trigger.term.symbol().or(query.term.symbol())).is_none();
        is_alike.then_some(())?;
        if trigger.term.symbol().is_none() {
            self.bind(&trigger.term, &query.term, &mut found)?;
        }
        for (pattern, argument) in trigger.term.arguments().zip(query.term.arguments()) {
            self.bind(&pattern, &argument, &mut found)?;
        }
        if let Some((pattern, index)) = trigger.index.as_ref().zip(query.index.as_ref()) {
            self.bind(pattern, index, &mut found)?;
        }
        Some(found)
    }

    fn bind(&self, pattern: &Term, term: &Term, found: &mut Match) -> Option<()> {
        let sort = self.spec.signature().sort_of(pattern, |index| self.source.sorts[index]);
        if sort.is_number() {
            return self.bind_number(pattern, term, found);
        }
        if let Some(own) = pattern.as_variable() {
            let is_fit = self.sort_of(term) == sort || term.symbol() == Some(CONS);
            let value = found[own.0 as usize].get_or_insert(term.clone());
            return (is_fit && value == term).then_some(());
        }
        if let Some((stream, count)) =
            cursor_parts(pattern).filter(|(stream, count)| stream.symbol().is_none() && count.is_ground())
        {
            let Some((base, dropped)) = cursor_parts(term) else { return self.bind(&stream, term, found) };
            let further = polynomial(&dropped)?.minus(&polynomial(&count)?)?;
            return self.bind(
                &stream,
                &if further.is_zero() { base } else { cursor(base, self.number(&further)?) },
                found,
            );
        }
        (pattern.head() == term.head()).then_some(())?;
        pattern.arguments().zip(term.arguments()).try_for_each(|(pattern, term)| self.bind(&pattern, &term, found))
    }

    /// Solves for the last variable that is still free. Whether the rest fits is left to the kernel.
    fn bind_number(&self, pattern: &Term, term: &Term, found: &mut Match) -> Option<()> {
        let sum = polynomial(pattern)?;
        let value_of = |factor: &Term| found[factor.as_variable()?.0 as usize].clone();
        let is_free = |factor: &&Term| factor.as_variable().is_some() && value_of(factor).is_none();
        let Some(free) = sum.factors().filter(is_free).last() else { return Some(()) };
        let times = sum.coefficient(std::slice::from_ref(free));
        let rest = sum.with_unknowns(&|factor| match value_of(factor) {
            _ if factor == free => Some(Polynomial::default()),
            Some(value) => polynomial(&value),
            None => None,
        })?;
        let is_in_case = rest.factors().all(|factor| factor.variable_bound() as usize <= self.sorts.len());
        let value = polynomial(term)?.minus(&rest)?.mapped(&|own| exactly(Operation::Over, own, &times))?;
        found[free.as_variable()?.0 as usize] = Some(self.number(&value).filter(|_| is_in_case)?);
        Some(())
    }

    /// A value with the conversions that the kernel leaves out of its own.
    fn well_sorted(&self, term: &Term, sort: Sort) -> Term {
        let own = self.sort_of(term);
        let sorts = match term.symbol() {
            None => Vec::new(),
            Some(CONS) => vec![sort.element(), sort],
            Some(TAIL) => vec![sort, Sort::NAT],
            Some(HEAD) => vec![own.stream()],
            Some(root) => self.spec.signature().entry(root).parameters.clone(),
        };
        let arguments = term.arguments().zip(sorts).map(|(argument, sort)| self.well_sorted(&argument, sort));
        let rebuilt = term.symbol().map_or(term.clone(), |root| Term::apply(root, arguments));
        own.numbers().zip(sort.numbers()).map_or(rebuilt.clone(), |(from, to)| converted(rebuilt, from, to))
    }
}
