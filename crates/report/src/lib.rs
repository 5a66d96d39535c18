//! Puts what the kernel has checked into words.
//!
//! Every verdict and status here is read from a `Knowledge`, which only the kernel can add to. The search supplies
//! only the account of what was tried. Each kind of proof has its explanation in a module of the same name.
//!
//! This crate is internal to Wellspring, and may change in any release.

#![warn(missing_docs)]

mod answers;
mod automaton;
mod claims;
mod equality;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod figures;
mod induction;
mod logic;
mod outline;
mod productivity;
mod remarks;
mod verdicts;
mod wording;

pub use answers::{Claim, ClaimStatus, Found, ObsStatus, Productivity, ProductivityStatus, Report, Solution, Verdict};
pub use automaton::{Automaton, Index, automaton};
pub use equality::{Equality, equality};
use wellspring_language::Reading;
use wellspring_rewriting::{Answer, Budget, Symbol, Term};
use wellspring_search::Inquiry;
use wellspring_spec::Spec;

/// Searches, checks and explains.
pub fn report(reading: &Reading, budget: &Budget, progress: &mut dyn FnMut(&str)) -> Report {
    let statements = Vec::from_iter(reading.statements.iter().map(|statement| statement.question.clone()));
    let inquiry = Inquiry::all(&reading.spec, &statements, budget, progress);
    let knowledge = &inquiry.knowledge;
    let mut report = verdicts::explain(knowledge).unwrap_or_else(|| verdicts::unknown::explain(&inquiry));
    let mut obs_loop = None;
    if let Some(obs) = knowledge.obs() {
        report.obs = match obs.answer() {
            Answer::Yes => ObsStatus::Terminates,
            Answer::No => ObsStatus::Loops,
            Answer::Maybe => ObsStatus::Unknown,
        };
        obs_loop = (report.obs == ObsStatus::Loops).then(|| verdicts::explain_loop(obs));
    }
    verdicts::sequences::lead_with_terms(&mut report, reading, knowledge);
    verdicts::named::lead_with_named_streams(&mut report, knowledge);
    let (mut productivity, section) = productivity::explain(knowledge, &inquiry.unbounded_recursions, reading);
    // A list that hangs says more than the `main` that prints it.
    let has_hang = productivity.iter().any(|answer| answer.stalls);
    let (never_printed, on_main) = if has_hang { (None, None) } else { productivity::printing::explain(reading) };
    productivity.extend(never_printed.into_iter().chain(productivity::haskell::unread(reading)));
    let (mut laws, their_proofs) = claims::recurrence::laws(knowledge);
    let forms = claims::linear_forms::explain(knowledge);
    laws.extend(forms.laws);
    let (mut claims, finds) = claims::positions::explain(&inquiry, reading);
    claims.extend(claims::explain(&inquiry, &reading.claims));
    claims.sort_by_cached_key(|claim| claim.span.start);
    let mut report = Report {
        productivity,
        laws,
        series: forms.series,
        claims,
        finds,
        remarks: remarks::remarks(reading, &inquiry, report.verdict),
        out_of_time: inquiry.is_out_of_time(),
        ..report
    };
    report.remarks.extend(on_main);
    let asides = if reading.spec.signature().semantics.is_operational {
        report.proof.extend(obs_loop);
        productivity::haskell::lead_with_productivity(&mut report, section, reading, knowledge);
        vec![their_proofs]
    } else if reading.spec.signature().sequences.is_empty() {
        vec![obs_loop, section, their_proofs]
    } else {
        // The verdict on a sequence says all about its productivity.
        let has_others = reading
            .spec
            .signature()
            .named_constants()
            .any(|own| !reading.spec.signature().sequences.contains_key(&own));
        vec![forms.section, their_proofs, section.filter(|_| has_others)]
    };
    report.proof = outline::outline(report.proof, asides.into_iter().flatten().collect());
    if inquiry.sequence_in_doubt.is_none() {
        add_evidence(&mut report, &reading.spec);
    }
    let has_answers = report.productivity.len() + report.claims.len() + report.finds.len() > 0;
    if has_answers || !reading.spec.equations().is_empty() { report } else { nothing_judged(reading) }
}

/// Where the headline is `unknown`, what evaluation shows is the best that there is to say.
fn add_evidence(report: &mut Report, spec: &Spec) {
    let evidence = || productivity::evidence::sentences(spec, &report.productivity);
    let reason = vec![report.reason.clone()];
    report.reason = match report.productive {
        Some(ProductivityStatus::Unknown) => [evidence(), reason].concat().join(" "),
        None if report.verdict == Verdict::Unknown => [reason, evidence()].concat().join(" "),
        _ => return,
    };
}

/// Equations that are not there have one solution, but nobody who asks means that.
fn nothing_judged(reading: &Reading) -> Report {
    let (headline, reason) = if reading.spec.signature().semantics.is_operational {
        ("No list is defined", productivity::haskell::WHAT_IS_READ)
    } else {
        ("Nothing is defined", "Write an equation, such as `ones = 1 : ones`.")
    };
    let productive = reading.spec.signature().semantics.is_operational.then_some(ProductivityStatus::Unknown);
    let fixes = Vec::from_iter(productivity::printing::call_to_try(reading));
    Report { headline: headline.into(), reason: reason.into(), productive, fixes, ..Report::unknown() }
}

/// What a first round of the search shows to be productive, or not to be.
pub fn productivity_at_first_sight(reading: &Reading, budget: &Budget) -> Vec<Productivity> {
    productivity::explain(&Inquiry::productivity(&reading.spec, budget), &[], reading).0
}

/// Why a constant has no element at an index, in a sentence, if that can be shown.
pub fn stall(reading: &Reading, constant: Symbol, index: usize, budget: &Budget) -> Option<String> {
    let knowledge = Inquiry::productivity(&reading.spec, budget);
    let term = Term::constant(constant);
    let is_known = knowledge.stalls().contains(&(term.clone(), index));
    let blocked = wellspring_eval::blockage(&knowledge.typed().program, &term, index);
    blocked.map(|blocked| productivity::stalls::explain(reading, &term, index, blocked)).or_else(|| {
        is_known.then(|| format!("`{}` stalls at element {index}", reading.spec.signature().name(constant)))
    })
}

/// Just the verdict and the solutions.
pub fn solve(spec: &Spec, budget: &Budget) -> (Verdict, Vec<Solution>) {
    let inquiry = Inquiry::models(spec, budget);
    let models = inquiry.knowledge.verdict().map(|(_, models)| models.clone()).unwrap_or_default();
    // Haskell's elements are GHC's, so no solution goes on where it hangs.
    (
        Verdict::of(&models),
        models.known().iter().filter(|_| !spec.signature().semantics.is_operational).map(Solution::of).collect(),
    )
}
