//! Writes out a coinductive proof as a student would: the relation, then heads and tails.

use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::{Coinduction, Goal, Meeting, Rule, Step};
use wellspring_rewriting::{Block, Line, Section, Term};
use wellspring_spec::{CONS, Spec};

const MOST_GOALS_SHOWN: usize = 40;

pub fn explain(spec: &Spec, proof: &Coinduction) -> Vec<Block> {
    let statements = proof.goals.iter().enumerate().map(|(index, goal)| {
        let [left, right] = spec.signature().show_sides(&goal.equation);
        let is_lemma = proof.goals.iter().any(|other| other.round > goal.round);
        let method =
            goal.induction.map(|variable| format!(", by induction on {}", goal.equation.variables.names[variable]));
        Line::new(left, "=", right)
            .noted(label(index) + if is_lemma { ", proved first" } else { "" } + &method.unwrap_or_default())
    });
    let method = "Suppose that in each of these equations the sides agree on their first n elements. The steps below show that \
            they then agree on n + 1, so they agree on all. A step may use one of the equations only behind a first element, \
            and only under functions that read no more elements than they give.";
    let is_circular =
        |goal: &Goal| goal.induction.is_none() && uses(&goal.proof).any(|index| proof.goals[index].round == goal.round);
    let induction = "A proof by induction takes each form of its variable in turn, and uses its own statement only for smaller values.";
    let methods = [
        (proof.goals.iter().any(is_circular), method),
        (proof.goals.iter().any(|goal| goal.induction.is_some()), induction),
    ];
    let methods = Vec::from_iter(methods.into_iter().filter_map(|(is_used, text)| is_used.then_some(text))).join(" ");
    let introduction = Block::text(if methods.is_empty() { "These follow by rewriting." } else { &methods });
    let each = proof.goals.iter().enumerate().take(MOST_GOALS_SHOWN).map(|(index, goal)| {
        let scope = Scope { variables: goal.equation.variables.clone(), ..Scope::new(spec) };
        let title = format!(
            "({}) `{}`",
            label(index),
            wellspring_spec::abridged(&spec.signature().show_equation(&goal.equation))
        );
        Block::Section(Section::new(title, Narrator { proof, goal }.meeting(&goal.proof, &scope)))
    });
    let rest = (proof.goals.len() > MOST_GOALS_SHOWN).then(|| Block::text("The others go the same way."));
    [introduction, Block::lines(statements)].into_iter().chain(each).chain(rest).collect()
}

fn label(index: usize) -> String {
    format!("R{}", index + 1)
}

fn uses(meeting: &Meeting) -> Box<dyn Iterator<Item = usize> + '_> {
    match meeting {
        Meeting::Cited => Box::new(std::iter::empty()),
        Meeting::Split(_, branches) => Box::new(branches.iter().flat_map(uses)),
        Meeting::Steps(sides) => Box::new(
            sides
                .iter()
                .flatten()
                .filter_map(|step| if let Rule::Goal { index, .. } = step.rule { Some(index) } else { None }),
        ),
    }
}

struct Narrator<'a> {
    proof: &'a Coinduction,
    goal: &'a Goal,
}

impl Narrator<'_> {
    fn meeting(&self, meeting: &Meeting, scope: &Scope) -> Vec<Block> {
        let show = |scope: &Scope, term: &Term| scope.spec.signature().show(term, &scope.variables.names);
        let [left, right] = match meeting {
            Meeting::Cited => return vec![Block::text("This is an earlier claim.")],
            Meeting::Steps([left, right]) => [
                self.stages(&self.goal.equation.left, left, scope),
                self.stages(&self.goal.equation.right, right, scope),
            ],
            Meeting::Split(subject, branches) => {
                let case = |(branch, inner): (&Meeting, Scope)| {
                    let form = inner.cases.last().map(|(_, form)| show(&inner, form)).unwrap_or_default();
                    [Block::Text(format!("Case `{} = {form}`:", show(scope, subject)))]
                        .into_iter()
                        .chain(self.meeting(branch, &inner))
                };
                return branches.iter().zip(scope.split(subject).unwrap_or_default()).flat_map(case).collect();
            }
        };
        // One chain: down the left side's stages, and back up the right side's.
        let back = right.windows(2).rev().map(|pair| (pair[0].0.clone(), pair[1].1.clone()));
        let chain = Vec::from_iter(left.iter().cloned().chain(back));
        let start = &chain[0].0;
        let end = &chain[chain.len() - 1].0;
        let middle = chain.get(1..chain.len() - 1).unwrap_or_default();
        let is_observed = !middle.is_empty()
            && middle
                .iter()
                .all(|(term, _)| term.symbol() == Some(CONS) && term.argument(0) == middle[0].0.argument(0));
        if !is_observed {
            return vec![Block::lines(equalities(chain.iter().map(|(term, reason)| (show(scope, term), &reason[..]))))];
        }
        let observed = |observer: &str, term: &Term| format!("{observer}({})", show(scope, term));
        let heads = [observed("head", start), show(scope, &middle[0].0.argument(0)), observed("head", end)];
        let tails = [(observed("tail", start), "")]
            .into_iter()
            .chain(middle.iter().map(|(term, reason)| (show(scope, &term.argument(1)), &reason[..])))
            .chain([(observed("tail", end), &chain[chain.len() - 1].1[..])]);
        vec![Block::lines(equalities(heads.into_iter().map(|text| (text, ""))).into_iter().chain(equalities(tails)))]
    }

    /// The start, the terms around each use of a goal, and the end, each with the goal that led to it.
    fn stages(&self, start: &Term, steps: &[Step], scope: &Scope) -> Vec<(Term, String)> {
        let mut stages = vec![(start.clone(), String::new())];
        let mut term = start.clone();
        let reach = |stages: &mut Vec<(Term, String)>, term: &Term| {
            if stages[stages.len() - 1].0 != *term {
                stages.push((term.clone(), String::new()));
            }
        };
        for step in steps {
            let next =
                scope.apply(&term, step, |index| Some(&self.proof.goals[index].equation)).unwrap_or(term.clone());
            if let Rule::Goal { index, .. } = step.rule {
                reach(&mut stages, &term);
                stages.push((next.clone(), format!("by {}", label(index))));
            }
            term = next;
        }
        reach(&mut stages, &term);
        stages
    }
}

/// `a = b`, `= c` and so on, from terms with the reasons that lead to them. A step that changes nothing is left out.
fn equalities<'a>(terms: impl Iterator<Item = (String, &'a str)>) -> Vec<Line> {
    let mut terms = Vec::from_iter(terms);
    terms.dedup_by(|(later, _), (earlier, _)| later == earlier);
    let mut left = terms[0].0.clone();
    let rights = terms.drain(usize::from(terms.len() > 1)..);
    rights.map(|(right, reason)| Line::new(std::mem::take(&mut left), "=", right).noted(reason)).collect()
}
