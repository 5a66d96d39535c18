//! Puts a case analysis into words.

use crate::verdicts::solution;
use crate::verdicts::solving;
use crate::wording::{Wording, sections};
use std::cell::Cell;
use wellspring_eval::{Probe, Unknown, Value};
use wellspring_kernel::Model;
use wellspring_kernel::logic::algebra::Index;
use wellspring_kernel::proof::{Cases, Continuation, Derivation, Element, End};
use wellspring_kernel::verdicts::cases;
use wellspring_rewriting::{Block, Gather, Line, Section, Term};
use wellspring_spec::{Spec, listed};

const MOST_CASES_SHOWN: usize = 200;
const DEEPEST_CASE_SHOWN: usize = 12;

pub struct Narrator<'a> {
    spec: &'a Spec,
    unknowns: Vec<Unknown>,
    models: &'a [Model],
    solutions_told: Cell<usize>,
    cases_told: Cell<usize>,
}

impl<'a> Narrator<'a> {
    pub fn new(spec: &'a Spec, unknowns: &[Derivation], models: &'a [Model]) -> Self {
        let unknowns = cases::unknowns(spec, unknowns).unwrap_or_default();
        Self { spec, unknowns, models, solutions_told: Cell::new(0), cases_told: Cell::new(0) }
    }

    pub fn solutions<'t>(&self, tree: &'t Cases) -> Vec<&'t Continuation> {
        leaves(tree).filter_map(|end| if let End::Solution(solved) = end { Some(&**solved) } else { None }).collect()
    }

    pub fn contradiction_in_brief(&self, tree: &Cases) -> String {
        let mut places = Vec::from_iter(
            leaves(tree).filter_map(|end| if let End::Contradiction(element) = end { Some(*element) } else { None }),
        );
        places.sort_by_cached_key(|(stream, index)| index * self.unknowns.len() + stream);
        places.dedup();
        match places[..] {
            [(stream, 0)] => {
                let Unknown { left, right, .. } = &self.unknowns[stream];
                format!(
                    "Whatever {} starts with, {} starts with something else.",
                    self.spec.quote(left),
                    self.spec.quote(right)
                )
            }
            [.., (stream, index)] => format!(
                "Every case ends in a contradiction, by element {index} of {}.",
                self.spec.quote(&self.unknowns[stream].left)
            ),
            [] => self.impossible(tree),
        }
    }

    fn impossible(&self, tree: &Cases) -> String {
        let Some(End::Solve((stream, index), ..)) = leaves(tree).last() else { return String::new() };
        let numbers = self.spec.signature().describe(self.unknowns[*stream].element);
        format!(
            "Among {numbers}, no value for element {index} of {} satisfies the equations.",
            self.spec.quote(&self.unknowns[*stream].left)
        )
    }

    pub fn explain(&self, tree: &Cases) -> Vec<Section> {
        let typed = Model::as_typed(self.spec);
        let blocks = self.tell(tree, Probe::new(&typed.program, typed.mode, &self.unknowns), 0);
        let solutions = self.solutions(tree);
        // The steps of an only solution are the main line of the proof, not details of its case.
        let own_steps = if let [only] = solutions[..] {
            solution::explain(self.spec, &only.into(), &self.models[0])
        } else {
            Vec::new()
        };
        let solution_count = solutions.len();
        if blocks.is_empty() {
            return own_steps;
        }
        let mut streams = leaves(tree)
            .filter_map(|end| {
                if let End::Contradiction((stream, _)) | End::Solve((stream, _), ..) = end {
                    Some(*stream)
                } else {
                    None
                }
            })
            .gather::<std::collections::BTreeSet<_>>();
        streams.extend((0..self.unknowns.len()).filter(|_| solution_count > 0));
        let show = |term: &Term| self.spec.signature().show(term, &[]);
        let equations = streams
            .iter()
            .map(|stream| Line::new(show(&self.unknowns[*stream].left), "=", show(&self.unknowns[*stream].right)));
        let mut ends =
            leaves(tree).map(|end| if let End::Contradiction(element) = end { Some(*element) } else { None });
        let impossible = match ends.next().flatten().filter(|first| ends.all(|other| other == Some(*first))) {
            Some((stream, index)) => {
                format!("Element {index} of {} would need two values", self.spec.quote(&self.unknowns[stream].left))
            }
            None => match (&tree.end, leaves(tree).count()) {
                (End::Solve((stream, index), ..), 1) => {
                    format!("No value fits element {index} of {}", self.spec.quote(&self.unknowns[*stream].left))
                }
                _ => "In every case, no value fits some element".into(),
            },
        };
        let title = [&impossible, "The first elements are forced", "The first elements decide between the solutions"]
            [solution_count.min(2)];
        [Section::new(title, [Block::lines(equations)].into_iter().chain(blocks))]
            .into_iter()
            .chain(own_steps)
            .collect()
    }

    fn tell(&self, mut tree: &Cases, mut probe: Probe, depth: usize) -> Vec<Block> {
        let mut blocks = Vec::new();
        loop {
            tree.forced.iter().for_each(|((stream, index), value)| probe.assume(*stream, *index, value));
            let forced =
                tree.forced.iter().map(|(element, value)| self.has(&self.unknowns[element.0].left, element.1, value));
            if !tree.forced.is_empty() {
                blocks.push(Block::Text(format!("By the equations, {}.", listed(forced))));
            }
            let (element, values, branches) = match &tree.end {
                End::Contradiction(element) => {
                    break blocks.push(Block::Text(format!("But {}.", self.clash(*element, &mut probe))));
                }
                End::Solution(_) if self.models.len() == 1 => break,
                End::Solution(solved) => {
                    let model = &self.models[self.solutions_told.replace(self.solutions_told.get() + 1)];
                    break blocks.extend(sections(solution::explain(self.spec, &(&**solved).into(), model)));
                }
                End::Split(element, branches) => {
                    (*element, Vec::from_iter((0..branches.len() as u32).map(Value::Small)), branches)
                }
                End::Solve(element @ (stream, index), range, branches) => {
                    let sort = self.unknowns[*stream].element;
                    let values = sort.numbers().and_then(|numbers| range.values(numbers)).unwrap_or_default();
                    let system = cases::system(self.spec, &self.unknowns, &probe);
                    let left = match &values[..] {
                        [] => "no value".into(),
                        _ => format!(
                            "only {}",
                            listed(values.iter().map(|value| format!("`{}`", value.show(self.spec.signature(), sort))))
                        ),
                    };
                    blocks.extend([
                        Block::text("Element by element, the equations say:"),
                        solving::equations(&system, (0..range.horizon).map(Index::fixed)),
                        Block::Text(format!(
                            "That leaves {left} for element {index} of {}.",
                            self.spec.quote(&self.unknowns[*stream].left)
                        )),
                    ]);
                    (*element, values, branches)
                }
            };
            let is_alive = |branch: &Cases| !self.solutions(branch).is_empty();
            let survivor = branches
                .iter()
                .position(is_alive)
                .filter(|_| branches.iter().filter(|branch| is_alive(branch)).count() == 1);
            for (code, branch) in branches.iter().enumerate().filter(|(code, _)| Some(*code) != survivor) {
                blocks.push(self.tell_case(element, &values[code], branch, probe.clone(), depth));
            }
            let Some(code) = survivor else { break };
            let conclusion = format!("So {}.", self.has(&self.unknowns[element.0].left, element.1, &values[code]));
            if branches.len() > 1 {
                blocks.push(Block::Text(conclusion));
            }
            probe.assume(element.0, element.1, &values[code]);
            tree = &branches[code];
        }
        blocks
    }

    fn tell_case(
        &self,
        (stream, index): Element,
        value: &Value,
        branch: &Cases,
        mut probe: Probe,
        depth: usize,
    ) -> Block {
        probe.assume(stream, index, value);
        let condition = self.has(&self.unknowns[stream].left, index, value);
        let count = self.solutions(branch).len();
        let is_too_much =
            depth >= DEEPEST_CASE_SHOWN || self.cases_told.replace(self.cases_told.get() + 1) >= MOST_CASES_SHOWN;
        match (&branch.end, count) {
            (End::Contradiction(element), _) if branch.forced.is_empty() => {
                Block::Text(format!("If {condition}, then {}.", self.clash(*element, &mut probe)))
            }
            (_, 0) if is_too_much => Block::Text(format!(
                "If {condition}, each of {} further cases is contradictory.",
                leaves(branch).count()
            )),
            _ => {
                let outcome = match count {
                    0 => "there is a contradiction".into(),
                    1 => format!("there is just solution {}", self.solutions_told.get() + 1),
                    _ => format!("there are {count} solutions"),
                };
                Block::Section(Section::new(format!("If {condition}, {outcome}"), self.tell(branch, probe, depth + 1)))
            }
        }
    }

    fn clash(&self, (stream, index): Element, probe: &mut Probe) -> String {
        let Unknown { left, right, .. } = &self.unknowns[stream];
        let derived = probe.derive(stream, index).map(|value| self.has(right, index, &value)).unwrap_or_default();
        format!("{derived}, unlike {}", self.spec.quote(left))
    }

    fn has(&self, stream: &Term, index: usize, value: &Value) -> String {
        let (stream, value) =
            (self.spec.quote(stream), self.spec.words(std::slice::from_ref(value), self.spec.elements_of(stream)));
        if index == 0 {
            format!("{stream} starts with `{value}`")
        } else {
            format!("element {index} of {stream} is `{value}`")
        }
    }
}

/// Left to right.
fn leaves(tree: &Cases) -> impl Iterator<Item = &End> {
    let mut pending = vec![tree];
    std::iter::from_fn(move || {
        loop {
            match &pending.pop()?.end {
                End::Split(_, branches) | End::Solve(.., branches) if !branches.is_empty() => {
                    pending.extend(branches.iter().rev())
                }
                end => return Some(end),
            }
        }
    })
}
