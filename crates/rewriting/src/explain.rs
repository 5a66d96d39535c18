//! Puts a checked proof into words and formulas.

use crate::explanation::{Block, Line, Section};
use crate::gather::Gather;
use crate::proof::{Algebra, Function, Interpretation, Loop, Pair, Proof, Step};
use crate::system::System;
use crate::term::{Symbol, Term, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// A larger graph would be a black disc.
const MOST_EDGES_SHOWN: usize = 600;

pub fn explain(system: &System, proof: &Proof) -> Vec<Section> {
    match proof {
        Proof::Loops(found) => vec![explain_loop(system, found)],
        Proof::Terminates { pairs, .. } if pairs.is_empty() => {
            vec![Section::new(
                "There are no dependency pairs",
                [Block::text("No rule makes a new call of a defined symbol.")],
            )]
        }
        Proof::Terminates { pairs, steps } => Narrator { system, pairs }.explain(steps),
    }
}

fn explain_loop(system: &System, found: &Loop) -> Section {
    let names = variable_names(system, found.terms.iter().map(Term::variable_bound).max().unwrap_or(0) as usize);
    let start = system.show(&found.terms[0], &names);
    let lines = found.terms[1..]
        .iter()
        .enumerate()
        .map(|(index, term)| Line::new(if index == 0 { &start } else { "" }, "→", system.show(term, &names)));
    let again = system.show(&found.terms[found.steps.len()].at(found.position), &names);
    let ending = match again == start {
        true => format!("The last term holds `{start}` again, so these steps can be repeated for ever."),
        false => {
            format!("The last term holds `{again}`, an instance of the first, so these steps can be repeated for ever.")
        }
    };
    let replay =
        Block::Reduction { start: start.clone(), redexes: found.steps.iter().map(|(_, position)| *position).collect() };
    Section::new(format!("`{start}` loops"), [Block::lines(lines), Block::Text(ending), replay])
}

struct Narrator<'a> {
    system: &'a System,
    pairs: &'a [Pair],
}

impl Narrator<'_> {
    fn explain(&self, steps: &[Step]) -> Vec<Section> {
        let mut set = Vec::from_iter(0..self.pairs.len());
        let introduction = "A dependency pair leads from a rule's left side to a call in its right side. By the theorem of Arts and \
            Giesl, the rules terminate if no endless chain of such calls exists.";
        let title = if set.len() == 1 {
            "There is one dependency pair".into()
        } else {
            format!("There are {} dependency pairs", set.len())
        };
        let mut sections = vec![Section::new(title, [Block::text(introduction), self.listed(&set, |_| "→")])];
        let mut open: Vec<Vec<usize>> = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let (title, mut blocks, removed) = match step {
                Step::Graph { edges, ranks } => {
                    let components = cyclic_components(edges, ranks);
                    let (title, graph) = describe_graph(edges, ranks, &components);
                    match sections.last_mut().filter(|_| index > 0) {
                        Some(previous) => previous.blocks.push(Block::Text(format!("Among the other pairs, {title}."))),
                        None => sections.push(Section::new(format!("In the dependency graph, {title}"), graph)),
                    }
                    open.extend(components.into_iter().rev());
                    set = open.pop().unwrap_or_default();
                    continue;
                }
                Step::Subterm { projection, removed } => {
                    ("The subterm criterion".into(), self.projection(projection), removed)
                }
                Step::Order { interpretation, usable_rules, removed } => {
                    (name_of(interpretation), self.interpretation(interpretation, usable_rules), removed)
                }
            };
            let (strict, weak) = if matches!(step, Step::Subterm { .. }) { ("▷", "⊵") } else { (">", "≥") };
            blocks.push(Block::text(
                "No pair grows, and the strict ones shrink, so they cannot occur for ever in a chain.",
            ));
            blocks.push(self.listed(&set, |pair| if removed.contains(&pair) { strict } else { weak }));
            sections.push(Section::new(format!("{title} removes {}", numbered(removed)), blocks));
            if removed.len() == set.len() {
                set = open.pop().unwrap_or_default();
            }
        }
        sections
    }

    fn listed(&self, set: &[usize], relation: impl Fn(usize) -> &'static str) -> Block {
        Block::lines(set.iter().map(|&index| {
            let Pair { left, right, rule } = &self.pairs[index];
            self.line(left, relation(index), right, *rule).noted((index + 1).to_string())
        }))
    }

    fn line(&self, left: &Term, relation: &str, right: &Term, rule: usize) -> Line {
        let names = &self.system.rules()[rule].variables;
        Line::new(self.system.show(left, names), relation, self.system.show(right, names))
    }

    /// `f(x, y)`, and the names in it.
    fn general_call(&self, symbol: Symbol) -> (String, Vec<String>) {
        let names = variable_names(self.system, self.system.arity(symbol));
        let call = Term::apply(symbol, (0..names.len() as u32).map(Variable).map(Term::variable));
        (self.system.show(&call, &names), names)
    }

    fn projection(&self, projection: &BTreeMap<Symbol, usize>) -> Vec<Block> {
        let lines = projection.iter().map(|(symbol, argument)| {
            let (call, names) = self.general_call(*symbol);
            Line::new(call, "↦", &names[*argument])
        });
        vec![Block::text("Look at one argument of each call, and compare by being a subterm."), Block::lines(lines)]
    }

    fn interpretation(&self, interpretation: &Interpretation, usable_rules: &[usize]) -> Vec<Block> {
        let lines = interpretation.functions.iter().flat_map(|(symbol, function)| {
            let (call, names) = self.general_call(*symbol);
            let value = Line::new(format!("[{call}]"), "=", formula(interpretation, function, &names));
            [value].into_iter().chain(
                has_flags(interpretation).then(|| Line::new(format!("⟨{call}⟩"), "=", flag_formula(function, &names))),
            )
        });
        let introduction = match (interpretation.dimension, has_flags(interpretation)) {
            (1, false) => "Give every term a natural number.",
            (1, true) => "Give every term a natural number [t], and a flag ⟨t⟩ that is 0 or 1. Neither may grow.",
            _ => "Give every term a vector of natural numbers. No component may grow, and the first measures progress.",
        };
        let mut blocks = vec![Block::text(introduction), Block::lines(lines)];
        if !usable_rules.is_empty() {
            let rules = usable_rules.iter().map(|&index| {
                self.line(&self.system.rules()[index].left, "≥", &self.system.rules()[index].right, index)
            });
            let remark =
                Block::text("Only these rules can rewrite an argument that counts, between one pair and the next.");
            blocks.push(Block::Section(Section::new("No usable rule grows", [remark, Block::lines(rules)])));
        }
        blocks
    }
}

fn cyclic_components(edges: &[(usize, usize)], ranks: &BTreeMap<usize, usize>) -> Vec<Vec<usize>> {
    let cyclic =
        edges.iter().filter(|(from, to)| ranks[from] == ranks[to]).map(|(from, _)| ranks[from]).gather::<BTreeSet<_>>();
    cyclic
        .into_iter()
        .map(|rank| ranks.iter().filter(|(_, own)| **own == rank).map(|(pair, _)| *pair).collect())
        .collect()
}

fn describe_graph(
    edges: &[(usize, usize)],
    ranks: &BTreeMap<usize, usize>,
    components: &[Vec<usize>],
) -> (String, Vec<Block>) {
    let title = match components {
        [] => "there is no cycle".into(),
        [only] => format!("every cycle stays within {}", numbered(only)),
        _ => format!("the cycles fall into {} components", components.len()),
    };
    let mut blocks = vec![Block::text(
        "An arrow means that one pair may follow another. An endless chain ends up circling in one component.",
    )];
    if components.len() > 1 {
        let listed = Vec::from_iter(components.iter().map(|set| numbered(set))).join("; ");
        blocks.push(Block::Text(format!("The components: {listed}.")));
    }
    if edges.len() <= MOST_EDGES_SHOWN {
        let nodes = ranks.keys().map(|pair| (pair + 1, components.iter().position(|set| set.contains(pair)))).collect();
        blocks.push(Block::Graph { nodes, edges: edges.iter().map(|(from, to)| (from + 1, to + 1)).collect() });
    }
    (title, blocks)
}

/// `pair 3`, or `pairs 1, 4–7`.
fn numbered(pairs: &[usize]) -> String {
    let runs = pairs.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [first, _, .., last] => format!("{}–{}", first + 1, last + 1),
        _ => Vec::from_iter(run.iter().map(|pair| (pair + 1).to_string())).join(", "),
    });
    format!("{} {}", if pairs.len() == 1 { "pair" } else { "pairs" }, Vec::from_iter(runs).join(", "))
}

fn has_flags(interpretation: &Interpretation) -> bool {
    interpretation.functions.values().flat_map(|function| &function.arguments).any(|argument| argument.adds_flag)
}

fn name_of(interpretation: &Interpretation) -> String {
    match (interpretation.algebra, interpretation.dimension) {
        (Algebra::MaxPlus, 1) if has_flags(interpretation) => "A max-plus interpretation with flags".into(),
        (Algebra::MaxPlus, 1) => "A max-plus interpretation".into(),
        (Algebra::Linear, 1) => "A linear interpretation".into(),
        (Algebra::MaxPlus, dimension) => format!("A max-plus interpretation of dimension {dimension}"),
        (Algebra::Linear, dimension) => format!("A matrix interpretation of dimension {dimension}"),
    }
}

fn formula(interpretation: &Interpretation, function: &Function, names: &[String]) -> String {
    let component = |row: usize| {
        let entries = function.arguments.iter().zip(names).flat_map(|(argument, name)| {
            let input = move |column: usize| {
                if interpretation.dimension == 1 { name.clone() } else { format!("{name}.{}", column + 1) }
            };
            argument.matrix[row].iter().enumerate().filter_map(move |(column, entry)| Some(((*entry)?, input(column))))
        });
        let (entries, constant) = (Vec::from_iter(entries), function.constant[row]);
        let is_max = interpretation.algebra == Algebra::MaxPlus;
        let mut parts = Vec::from_iter(entries.iter().map(|(entry, input)| match (is_max, entry) {
            (true, 0) | (false, 1) => input.clone(),
            (true, 1..) => format!("{input} + {entry}"),
            (true, _) => format!("{input} − {}", -entry),
            (false, _) => format!("{entry}·{input}"),
        }));
        let is_implied = if is_max {
            entries.iter().any(|(entry, _)| *entry >= constant)
        } else {
            constant == 0 && !parts.is_empty()
        };
        parts.extend((!is_implied).then(|| constant.to_string()));
        let main = if is_max && parts.len() > 1 { format!("max({})", parts.join(", ")) } else { parts.join(" + ") };
        let flags = function.arguments.iter().zip(names).filter(|(argument, _)| argument.adds_flag);
        flags.fold(main, |sum, (_, name)| format!("{sum} + ⟨{name}⟩"))
    };
    let components = Vec::from_iter((0..interpretation.dimension).map(component)).join(", ");
    if interpretation.dimension == 1 { components } else { format!("({components})") }
}

fn flag_formula(function: &Function, names: &[String]) -> String {
    let passed = function.arguments.iter().zip(names).filter(|(argument, _)| argument.passes_flag);
    let passed = Vec::from_iter(passed.map(|(_, name)| format!("⟨{name}⟩")));
    if function.sets_flag || passed.is_empty() {
        u8::from(function.sets_flag).to_string()
    } else {
        passed.join(" ∨ ")
    }
}

fn variable_names(system: &System, count: usize) -> Vec<String> {
    let candidates =
        ["x", "y", "z", "u", "v", "w"].map(String::from).into_iter().chain((1..).map(|number| format!("x{number}")));
    candidates.filter(|name| system.symbols().all(|symbol| system.name(symbol) != *name)).take(count).collect()
}
