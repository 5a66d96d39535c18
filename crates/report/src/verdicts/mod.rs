//! Puts a verdict into words.

pub mod cases;
pub mod feeding;
pub mod growth;
pub mod named;
pub mod sequences;
pub mod simplification;
pub mod solution;
pub mod solving;
pub mod states;
pub mod unknown;
pub mod witnesses;

use crate::answers::{Report, Solution, Verdict};
use crate::productivity::data;
use crate::productivity::production;
use crate::verdicts::cases::Narrator;
use crate::verdicts::witnesses::{comparison, differ, difference};
use crate::wording::{Wording, sections};
use wellspring_kernel::proof::{Argument, Cases, End, ExistenceProof, Group, Recursion, Totality};
use wellspring_kernel::verdicts::simplification::edited;
use wellspring_kernel::{Knowledge, Model};
use wellspring_rewriting::{Block, Section, Term, Termination};
use wellspring_spec::Spec;

/// None if there is no verdict.
pub fn explain(knowledge: &Knowledge) -> Option<Report> {
    let (argument, models) = knowledge.verdict().filter(|(_, models)| Verdict::of(models) != Verdict::Unknown)?;
    let verdict = Verdict::of(models);
    let count = models.known().len();
    let (mut reason, mut steps) = argue(knowledge.spec(), argument, models.known());
    steps.extend(data::explain(knowledge).filter(|_| !matches!(at_once(argument), Some(Totality::Obs(_)))));
    steps.extend(sequences::exactness(knowledge));
    if at_once(argument).is_some() {
        reason.extend(production::gain(knowledge));
    }
    let headline = match verdict {
        Verdict::WellDefined => "Well-defined: exactly one solution".into(),
        Verdict::NoSolution => "No solution".into(),
        _ if models.is_complete() && count == 2 => "Exactly two solutions".into(),
        _ if models.is_complete() => format!("Exactly {count} solutions"),
        _ => "Many solutions: two or more".into(),
    };
    let solution_count = models.is_complete().then_some(count);
    let solutions = models.known().iter().map(Solution::of).collect();
    Some(Report { verdict, headline, reason, solution_count, proof: steps, solutions, ..Report::unknown() })
}

/// The reason in a sentence, and the proof.
pub fn argue(spec: &Spec, argument: &Argument, models: &[Model]) -> (String, Vec<Section>) {
    match argument {
        Argument::OneValue => ("An element can have only one value, so there is only one stream.".into(), Vec::new()),
        Argument::NoGroundTerm => {
            let reason = "The text has only functions, and no stream to apply them to. Add one, such as `c = 0 : c`.";
            (reason.into(), Vec::new())
        }
        Argument::Cases { unknowns, tree } => {
            let narrator = Narrator::new(spec, unknowns, models);
            let differing = difference(spec, models);
            let compared = differing.as_ref().map(|(term, index)| comparison(spec, models, term, *index));
            (reason_for(spec, tree, &narrator, differing), compared.into_iter().chain(narrator.explain(tree)).collect())
        }
        &Argument::Undefined { sequence, element } => sequences::explain_undefined(spec, sequence, element),
        Argument::Growth(derivation) => growth::explain(spec, derivation),
        Argument::Witnesses { solutions, term, index } => witnesses::explain(spec, solutions, models, term, *index),
        Argument::Stalling { solved, other, stall } => {
            witnesses::explain_stalling(spec, solved, *other, stall, &models[0])
        }
        Argument::Existence(solved) => (String::new(), solution::explain(spec, solved, &models[0])),
        Argument::States { states, solution } => {
            let solved = &ExistenceProof::from(&**solution);
            let (reason, section) = states::explain(spec, states, &solved.choices);
            (reason, [section].into_iter().chain(solution::explain(spec, solved, &models[0])).collect())
        }
        &Argument::Decline { constant, start, lower } => solving::explain_decline(spec, constant, start, lower),
        Argument::Lifting { induction, solution } => {
            let solved = &ExistenceProof::from(&**solution);
            let (reason, section) = solving::explain_lifting(spec, solution.constant, *induction);
            (
                reason,
                vec![
                    section,
                    Section::new("There is a solution", sections(solution::explain(spec, solved, &models[0]))),
                ],
            )
        }
        Argument::Feeding { filter, feeds, production } => {
            let ending = "Each stream that the text can build goes on for ever with elements that pass, or ends in what the \
                filter gives. Wherever the filter gives elements, one of them would pass it again.";
            let rest =
                solution::explain(spec, &ExistenceProof::new(Totality::Production(production.clone())), &models[0]);
            let reason =
                format!("Every stream keeps {} fed, so the equations give every element.", spec.quote_names([*filter]));
            (reason, [feeding::explain(spec, feeds, ending)].into_iter().chain(rest).collect())
        }
        Argument::Simplification(step, rest) => {
            let Ok(edited) = edited(spec, step) else { return Default::default() };
            let (brief, section) = simplification::explain(step, &edited);
            let (reason, steps) = argue(&edited.new, rest, models);
            let is_settled = at_once(rest).is_some() || matches!(**rest, Argument::Simplification(..));
            let ending = if is_settled && models.len() == 1 { "What is left fixes every element." } else { &reason };
            (format!("{brief} {ending}"), [section].into_iter().chain(steps).collect())
        }
    }
}

/// How the equations as typed were shown total, if that took no cases.
fn at_once(argument: &Argument) -> Option<&Totality> {
    match argument {
        Argument::Cases { tree: Cases { end: End::Solution(solved), .. }, .. } if solved.prefixes.is_empty() => {
            Some(&solved.totality)
        }
        _ => None,
    }
}

fn reason_for(spec: &Spec, tree: &Cases, narrator: &Narrator, differing: Option<(Term, usize)>) -> String {
    let solved = narrator.solutions(tree);
    match (&solved[..], differing) {
        ([], _) => narrator.contradiction_in_brief(tree),
        (_, Some((term, index))) => {
            format!("The first elements leave a choice, and then fix the rest. {}", differ(spec, &term, index))
        }
        ([only], _) => match (&only.prefixes[..], &only.totality) {
            ([], Totality::Obs(_)) if spec.has_no_ground_stream() => {
                "The functions are fixed by their equations. With no constant, though, no stream is defined yet.".into()
            }
            ([], Totality::Obs(_)) => "Every element follows from the equations in finitely many steps.".into(),
            ([], Totality::Production(production)) if production.groups.iter().any(reads_earlier_elements) => {
                "Each element needs only earlier ones.".into()
            }
            ([], Totality::Production(_)) => "Each round of the recursion gives more elements than it needs.".into(),
            ([first, ..], _) => {
                let name = spec.signature().name(first.constant);
                let start = spec.words(&first.values, spec.element_of(first.constant));
                format!("`{name}` can only start with `{start}`, and from there it goes on in exactly one way.")
            }
        },
        _ => "The first elements leave a choice, and then fix the rest.".into(),
    }
}

fn reads_earlier_elements(group: &Group) -> bool {
    matches!(&group.recursion, Recursion::Inducts(proof) if proof.contracts.iter().any(|contract| contract.sets_level))
}

pub fn explain_loop(obs: &Termination) -> Section {
    let meaning = "Obs is the equations turned into rules for heads and tails. If it always ended, there would be one solution. \
        That it loops says nothing about how many there are.";
    let blocks = obs.explain().into_iter().flat_map(|section| section.blocks).chain([Block::text(meaning)]);
    Section::new("Obs of the typed equations loops, which decides nothing", blocks)
}
