//! Puts a verdict on sequences in the terms of their author.

use crate::answers::{Report, Verdict};
use crate::induction::contracts::invariant;
use crate::wording::{marked, sections};
use wellspring_kernel::proof::Aim;
use wellspring_kernel::verdicts::undefined::first_obstacle;
use wellspring_kernel::{Knowledge, Model};
use wellspring_language::{Fix, Reading};
use wellspring_rewriting::{Block, Section, Symbol};
use wellspring_search::Doubt;
use wellspring_spec::{Convention, Operation, Spec, counted, listed};

const MOST_NAMED: usize = 4;
const STEPS: u64 = 2_000_000;

fn term(spec: &Spec, sequence: Symbol, element: usize) -> String {
    marked(&spec.signature().term_name(sequence, element).unwrap_or_default())
}

/// The reason in a sentence, and the proof.
pub fn explain_undefined(spec: &Spec, sequence: Symbol, element: usize) -> (String, Vec<Section>) {
    let (_, convention) = first_obstacle(&Model::as_typed(spec), sequence, element + 1, STEPS);
    let name = term(spec, sequence, element);
    let reason = format!("{name} has no value, because it {}.", convention.map_or("", Convention::obstacle));
    let earlier =
        if element == 0 { "" } else { "The terms before it can have only the values that their equations give. " };
    let proof = format!(
        "{earlier}{reason} So no sequence meets the equations. Give that term a value of its own, or start after it."
    );
    (reason, vec![Section::new(format!("{name} has no value"), [Block::Text(proof)])])
}

pub fn in_doubt(spec: &Spec, &Doubt { sequence, convention, terms_seen, met }: &Doubt) -> Report {
    let signature = spec.signature();
    let name = marked(&signature.name(sequence));
    let own = spec.reachable([sequence]).into_iter().filter_map(|symbol| signature.sequences.get(&symbol));
    let mut divisors =
        Vec::from_iter(own.flat_map(|own| &own.divisors).take(MOST_NAMED).map(|divisor| marked(divisor)));
    divisors.dedup();
    let risk = match convention {
        Some(Convention::DivisionByZero | Convention::ModuloZero) if !divisors.is_empty() => {
            format!("{name} is defined only where {} is not 0, and that is not proved.", divisors.join(" or "))
        }
        Some(convention) => format!("It is not ruled out that some term of {name} {}.", convention.obstacle()),
        None => format!("It is not proved that each term of {name} has a value."),
    };
    let reason = match met {
        Some(Convention::ZeroOverZero) => format!(
            "At {} the equation comes to `0 = 0`, which leaves that term free. What follows depends on it.",
            term(spec, sequence, terms_seen)
        ),
        Some(met) => format!("Working out {} {}.", term(spec, sequence, terms_seen), met.obstacle()),
        None if terms_seen > 1 => format!("{risk} Its first {} have a value.", counted(terms_seen, "term")),
        None => risk,
    };
    let tried = "A sequence has no term where it would divide by 0, or read a term that is not there. To rule that out, an \
        induction was tried. Its invariant says whether each term is whole, and bounds it by its index. That was not enough.";
    Report { reason, proof: vec![Section::new("What was tried", [Block::text(tried)])], ..Report::unknown() }
}

/// Says why no term rests on a convention, where one might have.
pub fn exactness(knowledge: &Knowledge) -> Option<Section> {
    let spec = knowledge.spec();
    let mut proofs = Vec::new();
    let mut sequences = Vec::new();
    for proof in knowledge.inductions() {
        if let Aim::Exact(covered) = &proof.aim {
            proofs.push(proof);
            sequences.extend(covered.iter().filter_map(|own| spec.signature().sequences.get(own)));
        }
    }
    let mut divisors =
        Vec::from_iter(sequences.iter().flat_map(|own| &own.divisors).take(MOST_NAMED).map(|divisor| marked(divisor)));
    divisors.dedup();
    let invariants = Vec::from_iter(proofs.iter().filter_map(|proof| invariant(spec, proof)));
    let equations = spec.equations().into_iter().flat_map(|equation| equation.right.symbols());
    let mut facts = Vec::new();
    if !divisors.is_empty() {
        facts.push(format!("{} {} never 0", listed(divisors.clone()), if divisors.len() == 1 { "is" } else { "are" }));
    }
    if equations.into_iter().any(|symbol| Operation::of(symbol) == Some(Operation::ToNat)) && !proofs.is_empty() {
        facts.push("each term that is read exists".into());
    }
    let premise = match invariants.is_empty() {
        true => "By the range of each index and the signs of the parts,".into(),
        false => format!("By induction, {} for each k. So", listed(invariants)),
    };
    (!facts.is_empty())
        .then(|| Section::new("Each term has a value", [Block::Text(format!("{premise} {}.", listed(facts)))]))
}

pub fn lead_with_terms(report: &mut Report, reading: &Reading, knowledge: &Knowledge) {
    let spec = &reading.spec;
    let signature = spec.signature();
    let named = Vec::from_iter(signature.named_constants());
    let is_by_counting = knowledge.verdict().is_some_and(|(argument, _)| super::at_once(argument).is_some());
    let are_all_sequences = !named.is_empty()
        && named.iter().all(|own| signature.sequences.contains_key(own) && knowledge.is_productive(*own));
    if report.verdict == Verdict::WellDefined && is_by_counting && are_all_sequences {
        let recurs = spec
            .reachable(named.iter().copied())
            .iter()
            .any(|own| signature.is_constant(*own) && spec.is_recursive(*own));
        report.reason =
            if recurs { "Each term needs only earlier ones." } else { "Each term is given outright by its formula." }
                .into();
    }
    let own_missing = |constant: &Symbol| {
        let indices = signature.sequences.get(constant).into_iter().flat_map(|sequence| &sequence.missing);
        Vec::from_iter(indices.map(|index| format!("{}({index})", signature.name(*constant))))
    };
    let missing = Vec::from_iter(named.iter().flat_map(own_missing));
    if missing.is_empty() {
        return;
    }
    let has_more = missing.len() > MOST_NAMED;
    let shown = missing.iter().take(MOST_NAMED).map(|name| marked(name)).chain(has_more.then(|| "others".into()));
    let not_given = format!("{} {} not given", listed(shown), if missing.len() == 1 { "is" } else { "are" });
    if report.verdict == Verdict::ManySolutions {
        report.reason = format!("{not_given}, so there are many solutions.");
        let account = "No equation fixes such a term, so any value will do, and the other terms then follow. The lowered equations \
            take those values from a stream whose name ends in `_free`, which equals itself and is otherwise free.";
        let details = sections(std::mem::take(&mut report.proof));
        report.proof = vec![Section::new(not_given, [Block::text(account)].into_iter().chain(details))];
    } else {
        report.reason = format!("{not_given}. {}", report.reason);
    }
    if !has_more {
        let lines = Vec::from_iter(missing.iter().map(|name| format!("{name} = 1"))).join(", ");
        let end = reading.text.trim_end().len();
        report.fixes.push(Fix::new(format!("Add {lines}"), end..end, format!("\n{lines}")));
    }
}
