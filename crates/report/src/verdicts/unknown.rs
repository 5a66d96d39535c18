//! Says what was tried where there is no verdict, and what to try next.

use crate::answers::{Report, Solution};
use crate::productivity::data;
use crate::verdicts::argue;
use crate::wording::{Wording, rejection, sections};
use wellspring_rewriting::{Block, Section};
use wellspring_search::{Inquiry, Question};

pub fn explain(inquiry: &Inquiry) -> Report {
    if let Some(doubt) = &inquiry.sequence_in_doubt {
        return super::sequences::in_doubt(inquiry.knowledge.spec(), doubt);
    }
    if inquiry.data != Question::Answered {
        return data::in_doubt(inquiry);
    }
    let spec = inquiry.knowledge.spec();
    let existence = inquiry.knowledge.verdict();
    let suspects = spec.quote_own_names(&inquiry.suspects);
    let reason = match (inquiry.verdict, existence) {
        (Question::Rejected(flaw), _) => return Report { reason: rejection(flaw), ..Report::unknown() },
        (_, Some(_)) => "There is a solution. The search could not tell whether it is the only one.".into(),
        _ if suspects.is_empty() => "The time ran out before the search began.".into(),
        _ => format!("Neither a proof nor a contradiction was found. The trouble is with {suspects}."),
    };
    let exists = existence
        .map(|(argument, models)| Section::new("Solution 1 exists", sections(argue(spec, argument, models.known()).1)));
    let tried = (!suspects.is_empty()).then(|| tried(&suspects, existence.is_some(), inquiry));
    let proof = exists.into_iter().chain(tried).chain([advice(inquiry.verdict == Question::OutOfTime)]).collect();
    let solutions = existence.iter().flat_map(|(_, models)| models.known()).map(Solution::of).collect();
    Report { reason, proof, solutions, ..Report::unknown() }
}

fn tried(suspects: &str, has_solution: bool, inquiry: &Inquiry) -> Section {
    let tried = [
        format!("Counting elements: a round through {suspects} may need as many as it gives, or more."),
        "Induction: no invariant was found by which each element needs only earlier ones.".into(),
        "Trying each value for the first elements: some choice led to no contradiction, but may go on in several ways."
            .into(),
        "Following the equations element by element, and simplifying them: neither settled it.".into(),
        format!("Periodic solutions: {} found.", if has_solution { "no second solution was" } else { "none was" }),
    ];
    let obs = inquiry
        .knowledge
        .obs()
        .into_iter()
        .filter(|obs| obs.answer() == wellspring_rewriting::Answer::Maybe)
        .flat_map(|obs| sections(obs.explain()));
    let ending = (inquiry.verdict == Question::OutOfTime).then(|| Block::text("Then the time ran out."));
    Section::new("What was tried", tried.map(Block::Text).into_iter().chain(obs).chain(ending))
}

fn advice(out_of_time: bool) -> Section {
    let advice = [
        "If you know how the stream starts, write it as `c = 0 : 1 : d`, with an equation for `d`.",
        "Remove functions that you do not need: the verdict covers every stream that can be built with them.",
        "Export Obs, unless it loops, and give it to a stronger termination prover. If it terminates, there is one solution.",
    ];
    Section::new(
        "What to try next",
        out_of_time.then_some("Give the search more time.").into_iter().chain(advice).map(Block::text),
    )
}
