//! A second opinion: naive outermost rewriting by the exported Obs. It shares no code with the evaluator.

use std::collections::HashMap;
use std::rc::Rc;
use wellspring::{Format, Spec};

pub struct Term(String, Vec<Rc<Term>>);

pub struct Oracle {
    rules: Vec<(Rc<Term>, Rc<Term>)>,
    variables: Vec<String>,
    /// Constants that are not rewritten, each with all that is known of it.
    pub assumed: HashMap<String, Vec<String>>,
    fuel: usize,
}

const FUEL: usize = 3000;
const DEPTH: usize = 150;

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let text = spec.unfold().unwrap().obs(Format::Wst);
        let variables =
            text.lines().next().unwrap().trim_matches(['(', ')']).split(' ').skip(1).map(String::from).collect();
        let rules = text
            .lines()
            .filter_map(|line| line.trim().split_once(" -> "))
            .map(|(left, right)| (read(left), read(right)));
        Self { rules: rules.collect(), variables, assumed: HashMap::new(), fuel: 0 }
    }

    /// The normal form of `head(tail^index(constant))`, if it is found soon.
    pub fn element(&mut self, constant: &str, index: usize) -> Option<String> {
        self.fuel = FUEL;
        let stream = (0..index).fold(node(constant, vec![]), |term, _| node("tail", vec![term]));
        self.root_normal(node("head", vec![stream]), 0).map(|value| value.0.clone())
    }

    fn root_normal(&mut self, mut term: Rc<Term>, depth: usize) -> Option<Rc<Term>> {
        loop {
            self.fuel = self.fuel.checked_sub(1).filter(|_| depth < DEPTH)?;
            if let Some(known) = self.assumed.get(&term.0) {
                return Some(
                    known
                        .iter()
                        .rev()
                        .fold(node("?", vec![]), |rest, first| node("cons", vec![node(first, vec![]), rest])),
                );
            }
            let is_observer = term.0 == "head" || term.0 == "tail";
            if is_observer {
                term = node(&term.0, vec![self.root_normal(term.1[0].clone(), depth + 1)?]);
            }
            let candidates = Vec::from_iter(self.rules.iter().filter(|(left, _)| left.0 == term.0).cloned());
            if candidates.is_empty() {
                return Some(term);
            }
            term = candidates.iter().find_map(|(left, right)| {
                let mut bindings = HashMap::new();
                let is_match =
                    left.1.iter().zip(&term.1).all(|(pattern, part)| self.matches(pattern, part, &mut bindings, depth));
                is_match.then(|| instance(right, &bindings))
            })?;
        }
    }

    fn matches(
        &mut self,
        pattern: &Term,
        term: &Rc<Term>,
        bindings: &mut HashMap<String, Rc<Term>>,
        depth: usize,
    ) -> bool {
        if self.variables.contains(&pattern.0) {
            return bindings.insert(pattern.0.clone(), term.clone()).is_none();
        }
        self.root_normal(term.clone(), depth + 1).is_some_and(|term| {
            term.0 == pattern.0
                && pattern.1.iter().zip(&term.1).all(|(pattern, part)| self.matches(pattern, part, bindings, depth))
        })
    }
}

fn node(name: &str, arguments: Vec<Rc<Term>>) -> Rc<Term> {
    Rc::new(Term(name.into(), arguments))
}

fn instance(term: &Term, bindings: &HashMap<String, Rc<Term>>) -> Rc<Term> {
    bindings
        .get(&term.0)
        .cloned()
        .unwrap_or_else(|| node(&term.0, term.1.iter().map(|part| instance(part, bindings)).collect()))
}

fn read(text: &str) -> Rc<Term> {
    let Some((name, inside)) = text.split_once('(') else { return node(text, vec![]) };
    let mut depth = 0;
    let parts = inside[..inside.len() - 1].split(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    });
    node(name, parts.map(read).collect())
}
