//! Productivity, as an answer of its own.

pub mod data;
pub mod evidence;
pub mod haskell;
pub mod printing;
pub mod production;
pub mod stalls;

use crate::answers::{Productivity, ProductivityStatus};
use crate::induction::{contracts, hangs};
use crate::verdicts::feeding;
use crate::verdicts::solution;
use crate::wording::{Wording, sections};
use rustc_hash::FxHashMap;
use wellspring_eval::{Blockage, blockage};
use wellspring_kernel::Knowledge;
use wellspring_kernel::logic::derived::transformed;
use wellspring_kernel::logic::supply::Strictness;
use wellspring_kernel::proof::Aim;
use wellspring_rewriting::{Block, Section, Symbol, Term};
use wellspring_spec::{Role, abridged, listed};

/// `unbounded` has the functions at which an induction failed.
pub fn explain(
    knowledge: &Knowledge,
    unbounded: &[Symbol],
    reading: &wellspring_language::Reading,
) -> (Vec<Productivity>, Option<Section>) {
    const MOST_EXPLAINED: usize = 20;
    let spec = knowledge.spec();
    let stalls: FxHashMap<&Term, usize> = knowledge.stalls().iter().map(|(term, index)| (term, *index)).collect();
    let calls = knowledge.stalls().iter().map(|(term, _)| term.clone()).filter(|term| term.size() > 1);
    let has_failures =
        spec.signature().symbols().any(|symbol| matches!(spec.signature().entry(symbol).role, Role::Failure(_)));
    let mut explained = 0;
    let mut inductions = Vec::new();
    let answer = |term: Term| {
        let name = spec.quote(&term);
        let root = term.symbol().filter(|root| term.size() == 1 && knowledge.is_productive(*root));
        let stall = stalls.get(&term);
        explained += usize::from(stall.is_some());
        if let Some((reason, section)) = hangs::explain(knowledge, &term) {
            inductions.push(section);
            let term = spec.signature().show(&term, &[]);
            return Productivity { term, status: ProductivityStatus::NotProductive, reason, stalls: true };
        }
        let blocked = stall
            .filter(|_| explained <= MOST_EXPLAINED)
            .and_then(|index| blockage(&knowledge.typed().program, &term, *index));
        let is_missing =
            term.symbol().zip(stall).is_some_and(|(root, index)| spec.signature().is_missing(root, *index));
        let waits =
            !is_missing && matches!(blocked, Some(Blockage::Circle(..) | Blockage::Repeats(_) | Blockage::Endless(_)));
        let (status, reason) = match (stall, root) {
            (Some(index), _) => {
                let detail = blocked.map(|blocked| stalls::explain(reading, &term, *index, blocked));
                (
                    ProductivityStatus::NotProductive,
                    detail.unwrap_or_else(|| format!("{name} stops at element {index}")),
                )
            }
            (None, Some(root)) if has_failures && knowledge.is_finite(root) => {
                (ProductivityStatus::NotProductive, format!("{name} is a finite list"))
            }
            (None, Some(root)) if has_failures && !spec.failures(root).is_empty() => {
                (ProductivityStatus::Productive, format!("{name} never hangs, but a run-time error is not ruled out"))
            }
            (None, Some(_)) => (ProductivityStatus::Productive, format!("{name} is productive")),
            (None, None) => {
                (ProductivityStatus::Unknown, format!("{name} is not shown to be productive, nor seen to stall"))
            }
        };
        Productivity { term: spec.signature().show(&term, &[]), status, reason, stalls: waits }
    };
    let answers = Vec::from_iter(spec.signature().named_constants().map(Term::constant).chain(calls).map(answer));
    let phrases = [
        (ProductivityStatus::NotProductive, "not productive"),
        (ProductivityStatus::Productive, "productive"),
        (ProductivityStatus::Unknown, "not known to be productive"),
    ];
    let title = Vec::from_iter(phrases.iter().filter_map(|(wanted, phrase)| {
        let terms = Vec::from_iter(
            answers
                .iter()
                .filter(|answer| answer.status == *wanted)
                .map(|answer| format!("`{}`", abridged(&answer.term))),
        );
        (!terms.is_empty())
            .then(|| format!("{} {} {phrase}", listed(terms.clone()), if terms.len() == 1 { "is" } else { "are" }))
    }));
    let meaning = if spec.signature().semantics.is_operational {
        "A list is productive if GHC never hangs on any of its elements, and it does not end or fail."
    } else {
        "A stream is productive if each of its elements can be computed by replacing left sides with right sides. It can \
            have exactly one solution without that."
    };
    let stuck = answers
        .iter()
        .filter(|answer| answer.status == ProductivityStatus::NotProductive)
        .map(|answer| format!("{}.", answer.reason));
    let mut blocks = Vec::from_iter([meaning.into()].into_iter().chain(stuck.take(MOST_EXPLAINED)).map(Block::Text));
    if !unbounded.is_empty() && answers.iter().any(|answer| answer.status == ProductivityStatus::Unknown) {
        blocks.push(Block::Text(format!(
  "What is missing is a bound on how long the recursion through {} can go on before the next element comes. Counting \
            elements gives none, and neither do the linear inequalities that were found.", spec.quote_own_names(unbounded))));
    }
    let mut by_induction = Vec::new();
    for proof in knowledge.inductions() {
        if let Aim::Total(members) = &proof.aim {
            by_induction.extend(members);
            inductions.extend(contracts::explain(spec, members, proof));
        }
    }
    blocks.extend(sections(inductions));
    let is_by_counting = |constant| knowledge.is_productive(constant) && !by_induction.contains(&constant);
    if let Some(proof) = knowledge.productivity().filter(|_| spec.signature().named_constants().any(is_by_counting))
        && let Ok(derived) = transformed(spec, &proof.prefixes)
    {
        if !proof.prefixes.is_empty() {
            blocks.push(Block::Section(solution::transformation(spec, &proof.prefixes, &derived)));
        }
        let ending = "So each of those gives all its elements, once its stream has all.";
        if !proof.feeds.is_empty() {
            blocks.push(Block::Section(feeding::explain(&derived, &proof.feeds, ending)));
        }
        blocks.extend(sections(production::explain(&derived, &proof.production, Strictness::Strict)));
    }
    (answers, (!title.is_empty()).then(|| Section::new(title.join("; "), blocks)))
}
