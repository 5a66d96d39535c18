//! Tells a proof of a claim by strong induction, case by case.

use super::contracts::details;
use super::notation::{inequality, name_in_text};
use crate::wording::marked;
use wellspring_kernel::induction::claims::Problem;
use wellspring_kernel::induction::{Path, Query, cursor_parts, written};
use wellspring_kernel::logic::arithmetic::polynomial;
use wellspring_kernel::logic::linear::{Fact, Linear};
use wellspring_kernel::logic::polynomial::Polynomial;
use wellspring_kernel::logic::symbolic::Symbolic;
use wellspring_kernel::proof::{ClaimInduction, Inference, Reasoning};
use wellspring_rewriting::{Block, Budget, Line, Section, Term};
use wellspring_spec::terms::variable;
use wellspring_spec::{Equation, Numbers, Operation, Sort, Spec, TRUE, ZERO, listed};

const MOST_CASES_TOLD: usize = 16;
const MOST_EQUATIONS_TOLD: usize = 4;

/// A case of the induction, and the instances that close it.
struct Leaf<'a> {
    path: Path,
    sides: [Term; 2],
    instances: Vec<&'a Inference>,
}

/// The names of the variables of one case. An unknown is named by the call that it stands for.
struct Names<'a> {
    spec: &'a Spec,
    names: Vec<String>,
}

pub fn explain(spec: &Spec, claim: &Equation, proof: &ClaimInduction, lemmas: &[Equation]) -> Vec<Block> {
    let budget = &Budget::unlimited();
    let problem = Problem { spec, claim, lemmas, invariants: proof.invariants.as_ref(), order: &proof.order, budget };
    let mut leaves = Vec::new();
    gather(problem, &problem.start(), std::slice::from_ref(&proof.reasoning), &mut leaves);
    let own = Names::new(problem, &problem.start()).names;

    let mut used = Vec::new();
    for step in leaves.iter().flat_map(|leaf| &leaf.instances) {
        if let Inference::Hypothesis(values) = step {
            used.extend(
                proof
                    .order
                    .iter()
                    .find(|number| values[**number] != variable(**number))
                    .filter(|number| !used.contains(number)),
            );
        }
    }
    let subject = if own.len() > claim.variables.names.len() {
        format!("Take element `{}` of both sides. ", own[own.len() - 1])
    } else {
        String::new()
    };
    let order =
        Vec::from_iter(proof.order.iter().filter(|number| used.contains(number)).map(|number| marked(&own[*number])));
    let method = if order.is_empty() {
        "The equations and the laws of arithmetic settle each case.".into()
    } else {
        format!(
            "By strong induction on {}: suppose that the claim holds for all smaller values.",
            order.join(", and then on ")
        )
    };
    let mut blocks = vec![Block::Text(subject + &method)];
    blocks.extend(proof.invariants.iter().map(|own| Block::Section(Section::new("The invariant", details(spec, own)))));
    blocks.extend(leaves.iter().take(MOST_CASES_TOLD).flat_map(|leaf| tell(problem, leaf)));
    if leaves.len() > MOST_CASES_TOLD {
        blocks.push(Block::Text(format!("The other {} cases go the same way.", leaves.len() - MOST_CASES_TOLD)));
    }
    blocks
}

/// What a proof by induction would still have to show.
pub fn explain_stuck(spec: &Spec, claim: &Equation, path: &Path) -> Vec<Block> {
    let problem = Problem { spec, claim, lemmas: &[], invariants: None, order: &[], budget: &Budget::unlimited() };
    let names = Names::new(problem, path);
    let Some((later, sides)) = problem.sides(path).ok().and_then(|parts| parts.into_iter().next()) else {
        return Vec::new();
    };
    let statement = Names::new(problem, &later).line(&later, &sides);
    let conditions = names.conditions(problem, path);
    let case = if conditions.is_empty() { String::new() } else { format!(" where {}", listed(conditions)) };
    let opening = format!("An induction gets stuck{case}. It would need this, which the hypothesis does not give:");
    vec![Block::Text(opening), Block::lines([statement])]
}

/// Adds the cases into which this one falls, where one of the `proofs` starts by comparing its sides.
///
/// The kernel goes on from a comparison by supposing that it fails, and so never sees the cases in which it plainly holds. A reader
/// wants those too. So this takes the same steps without that supposition, and looks up which subtree belongs to a case.
fn gather<'a>(problem: Problem, path: &Path, proofs: &'a [Reasoning], leaves: &mut Vec<Leaf<'a>>) {
    let open_after = |path: &Path, step: &Inference| problem.apply(path, step).unwrap_or_default();
    for (path, sides) in problem.sides(path).unwrap_or_default() {
        let subtrees = || proofs.iter().flat_map(|proof| &proof.cases);
        let open = open_after(&path, &Inference::Compare);
        let fitting = |open: &Path| subtrees().find(|own| problem.check_case(open.clone(), own).is_ok());
        let next =
            Vec::from_iter(open.iter().flat_map(|open| fitting(open).map_or(subtrees().collect(), |own| vec![own])));
        if let [only @ Reasoning { step: Inference::Unfold(_), .. }] = next[..] {
            open_after(&path, &only.step).iter().for_each(|path| gather(problem, path, &only.cases, leaves));
            continue;
        }
        let mut instances = Vec::new();
        next.iter().for_each(|own| gather_instances(own, &mut instances));
        // Using the hypothesis has unfolded a call on the way, which the reader should see.
        let unfolded = if instances.is_empty() || !path.known.is_empty() {
            Vec::new()
        } else {
            open_after(&path, &Inference::Unfold(0))
        };
        let parts = Vec::from_iter(unfolded.iter().flat_map(|path| problem.sides(path).unwrap_or_default()));
        for (path, sides) in if parts.is_empty() { vec![(path, sides)] } else { parts } {
            let is_closed = open_after(&path, &Inference::Compare).is_empty();
            leaves.push(Leaf { path, sides, instances: if is_closed { Vec::new() } else { instances.clone() } });
        }
    }
}

fn gather_instances<'a>(reasoning: &'a Reasoning, instances: &mut Vec<&'a Inference>) {
    if matches!(reasoning.step, Inference::Hypothesis(_) | Inference::Lemma(..))
        && !instances.contains(&&reasoning.step)
    {
        instances.push(&reasoning.step);
    }
    reasoning.cases.iter().for_each(|case| gather_instances(case, instances));
}

fn tell(problem: Problem, Leaf { path, sides, instances }: &Leaf) -> Vec<Block> {
    let names = Names::new(problem, path);
    let conditions = names.conditions(problem, path);
    let opening = if conditions.is_empty() { "In general".into() } else { format!("Where {}", listed(conditions)) };
    let is_in_text = |query: &Query| query.term.symbol().is_some_and(|root| problem.spec.signature().is_in_text(root));
    let mut worked_out = Vec::from_iter(path.known.iter().filter(|(query, _)| is_in_text(query)));
    // One element may be known under two ways to write its index.
    worked_out.dedup_by(|(_, one), (_, other)| one == other && !one.is_ground());
    let mut lines = Vec::new();
    for (query, value) in worked_out.iter().rev().take(MOST_EQUATIONS_TOLD) {
        lines.push(Line::new(names.query(query), "=", names.show(value)).noted("by the equations"));
    }
    if sides[0] != sides[1] || (lines.is_empty() && sides[0].symbol() != Some(TRUE)) {
        lines.push(names.line(path, sides).noted("the claim"));
    } else if lines.is_empty() {
        return Vec::new();
    }
    for step in instances {
        let (claim, values, source) = match step {
            Inference::Hypothesis(values) => (problem.claim, values, "the hypothesis"),
            Inference::Lemma(number, values) => (&problem.lemmas[*number], values, "a claim that is proved"),
            _ => continue,
        };
        let own = Names::new(Problem { claim, ..problem }, &Problem { claim, ..problem }.start()).names;
        let changed = own
            .iter()
            .zip(values)
            .map(|(name, value)| (name, names.show(value)))
            .filter(|(name, value)| *name != value);
        let changed = Vec::from_iter(changed.map(|(name, value)| format!("{value} for {name}")));
        lines.push(Line::new(
            "by",
            "",
            if changed.is_empty() { source.into() } else { format!("{source}, with {}", listed(changed)) },
        ));
    }
    vec![Block::Text(format!("{opening}:")), Block::lines(lines)]
}

/// The sides of a comparison of numbers, with each part on the side where it is added.
fn balanced(spec: &Spec, path: &Path, comparison: &Term) -> Option<[Term; 2]> {
    let numbers_of = |term: &Term| spec.signature().sort_of(term, |number| path.case.sorts()[number]).numbers();
    numbers_of(&comparison.argument(0))?;
    let difference = polynomial(&comparison.argument(0))?.minus(&polynomial(&comparison.argument(1))?)?;
    let added = difference.mapped(&|own| Some(own.clone().max(0.into())))?;
    let side = |sum: &Polynomial| written(sum, Numbers::Natural, &|own| numbers_of(own).unwrap_or_default());
    Some([side(&added)?, side(&added.minus(&difference)?)?])
}

impl<'a> Names<'a> {
    fn new(problem: Problem<'a>, path: &Path) -> Self {
        let mut names = Self { spec: problem.spec, names: problem.claim.variables.names.clone() };
        for (number, sort) in path.case.sorts().iter().enumerate().skip(names.names.len()) {
            let name = match path.unknowns.iter().find(|unknown| unknown.variable == variable(number)) {
                Some(unknown) => names.query(&unknown.query),
                None => {
                    let customary: &[&str] = match *sort {
                        Sort::NAT if number == problem.claim.variables.names.len() => &["n", "i", "j"],
                        _ if sort.is_stream() => &["s", "t", "u"],
                        _ => &["x", "y", "z"],
                    };
                    let is_free =
                        |name: &String| !names.names.contains(name) && problem.spec.signature().find(name).is_none();
                    customary.iter().map(|name| name.to_string()).find(is_free).unwrap_or(format!("x{number}"))
                }
            };
            names.names.push(name);
        }
        names
    }

    fn query(&self, Query { term, index }: &Query) -> String {
        let signature = self.spec.signature();
        let Some(index) = index else {
            let is_infix = term
                .symbol()
                .and_then(Operation::of)
                .is_some_and(|own| !own.spelling().starts_with(char::is_alphabetic));
            return if is_infix { format!("({})", self.show(term)) } else { self.show(term) };
        };
        match term.symbol().filter(|root| signature.sequences.contains_key(root)) {
            Some(root) => {
                let first = Polynomial::constant(signature.first_index(root) as i64);
                let moved = polynomial(index)
                    .and_then(|own| written(&own.plus(&first)?, Numbers::Rational, &|_| Numbers::Rational));
                format!("{}({})", signature.name(root), self.show(moved.as_ref().unwrap_or(index)))
            }
            None => format!("{}[{}]", self.show(term), self.show(index)),
        }
    }

    /// Without the conversions, and with `drop` for a cursor.
    fn show(&self, term: &Term) -> String {
        let signature = self.spec.signature();
        let mut names = self.names.clone();
        let plain = self.plain(term, &mut names);
        signature.show(&plain, &names)
    }

    fn plain(&self, term: &Term, names: &mut Vec<String>) -> Term {
        let signature = self.spec.signature();
        term.replace_all(|part| {
            let root = part.symbol()?;
            let text = if let Some((stream, count)) = cursor_parts(part) {
                if count == Term::constant(ZERO) {
                    return Some(self.plain(&stream, names));
                }
                format!("drop({}, {})", self.show(&count), self.show(&stream))
            } else if let Some(operation) = Operation::of(root) {
                if operation.target().is_some() {
                    return Some(self.plain(&part.argument(0), names));
                }
                // On the rationals no sign needs a remark that it rounds.
                let operands = Vec::from_iter(part.arguments().map(|operand| self.plain(&operand, names)));
                return Some(Term::apply(operation.on(Numbers::Rational).symbol(), operands));
            } else if !signature.is_in_text(root) && part.size() > 1 {
                format!(
                    "{}({})",
                    name_in_text(signature, root),
                    Vec::from_iter(part.arguments().map(|own| self.show(&own))).join(", ")
                )
            } else {
                return None;
            };
            names.push(text);
            Some(variable(names.len() - 1))
        })
    }

    /// The claim, with the values that its sides have in a case.
    fn line(&self, path: &Path, [left, right]: &[Term; 2]) -> Line {
        let root = left.symbol().and_then(Operation::of);
        let Some(comparison) = root.filter(|own| own.is_comparison() && right.symbol() == Some(TRUE)) else {
            return Line::new(self.show(left), "=", self.show(right));
        };
        let [one, other] = balanced(self.spec, path, left).unwrap_or([left.argument(0), left.argument(1)]);
        Line::new(self.show(&one), comparison.spelling(), self.show(&other))
    }

    /// What a case says of the variables of the claim, and of the letters that it has split on.
    fn conditions(&self, problem: Problem, path: &Path) -> Vec<String> {
        let nothing_opaque = Default::default();
        let logic = Symbolic::new(self.spec, &nothing_opaque);
        let count = problem.start().case.sorts().len();
        let mut conditions = Vec::new();
        for (number, sort) in path.case.sorts().iter().enumerate().take(count).filter(|(_, sort)| sort.is_number()) {
            let name = &self.names[number];
            let limits = logic.limits(&path.case, &Linear::unknown(variable(number)));
            let lowest = limits.lowest.filter(|lowest| *lowest > 0 || *sort != Sort::NAT);
            conditions.extend(match (lowest, limits.highest) {
                (_, Some(only)) if only == lowest.unwrap_or(0) && (lowest.is_some() || *sort == Sort::NAT) => {
                    Some(format!("{name} = {only}"))
                }
                (Some(lowest), Some(highest)) => Some(format!("{lowest} <= {name} <= {highest}")),
                (Some(lowest), None) => Some(format!("{name} >= {lowest}")),
                (None, highest) => highest.map(|highest| format!("{name} <= {highest}")),
            });
        }
        let is_letter = |(term, _): &&(Term, Term)| term.as_variable().is_some();
        let solved =
            path.solved.iter().filter(|(own, value)| own.variable_bound() as usize <= count && !value.is_ground());
        for (own, value) in path.case.forms().iter().filter(is_letter).chain(solved) {
            conditions.push(format!("{} = {}", self.show(own), self.show(value)));
        }
        // A comparison of two elements or variables, as an `if` makes. Where the claim is a comparison, the case also has its
        // opposite, and with a power it has that power's bounds. Those are no part of what the case is about.
        let is_power = |term: &Term| {
            path.unknowns
                .iter()
                .any(|own| own.variable == *term && own.query.term.symbol().and_then(Operation::of).is_some())
        };
        let is_told = |fact: &Fact| {
            let is_plain = fact.sum.multiples.len() == 2 && fact.sum.constant == 0 && fact.is_strict;
            is_plain && self.spec.sort_of(problem.claim) != Sort::TRUTH && !fact.sum.multiples.keys().any(is_power)
        };
        for fact in path.case.facts().iter().filter(|fact| is_told(fact)) {
            let parts = Vec::from_iter(fact.sum.multiples.iter().map(|(term, times)| (*times, self.show(term))));
            conditions.push(inequality(&parts, 0, true, 0));
        }
        conditions.iter().map(|condition| marked(condition)).collect()
    }
}
