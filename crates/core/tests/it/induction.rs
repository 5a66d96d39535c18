//! Damages proofs by strong induction, or checks them against a text that is a little different, and sees them rejected.

use crate::generous;
use crate::kernel::{blank, damaged_claim, parse};
use wellspring_kernel::proof::{
    Aim, ClaimInduction, ClaimProof, DataReason, Decision, Inference, Reasoning, Recursion, StrongInduction,
};
use wellspring_kernel::{Flaw, Knowledge};
use wellspring_language::Reading;
use wellspring_rewriting::Budget;
use wellspring_search::Inquiry;
use wellspring_spec::terms::variable;

/// The largest proof by contracts that the search finds for one text, damaged, and checked for another.
fn contracts(found_for: &str, checked_for: &str, damage: fn(&mut StrongInduction)) -> Result<(), Flaw> {
    let inquiry = Inquiry::all(&parse(found_for), &[], &generous(), &mut |_| {});
    let groups = &inquiry.knowledge.productivity().unwrap().production.groups;
    let in_groups = groups.iter().filter_map(|group| match &group.recursion {
        Recursion::Inducts(proof) => Some(proof),
        _ => None,
    });
    let proofs = inquiry.knowledge.inductions().iter().chain(in_groups);
    let mut proof = proofs.max_by_key(|proof| proof.contracts.len()).unwrap().clone();
    // What was given has a proof of its own in the inquiry, but here the rule stands alone.
    proof.given.clear();
    damage(&mut proof);
    blank(checked_for).learn_induction(proof, &Budget::unlimited())
}

fn claim(found_for: &str, checked_for: &str, damage: fn(&mut ClaimInduction)) -> Result<(), Flaw> {
    damaged_claim(found_for, checked_for, |proof| match proof {
        ClaimProof::Induction(proof) => damage(proof),
        other => panic!("{other:?} is no strong induction"),
    })
}

fn each_step(reasoning: &mut Reasoning, change: fn(&mut Inference)) {
    change(&mut reasoning.step);
    reasoning.cases.iter_mut().for_each(|case| each_step(case, change));
}

#[test]
fn an_invariant_must_be_kept_and_must_suffice() {
    let text = "g = 0 : map(next, from(1)); next(n) = n - g[g[n - 1]]";
    assert_eq!(contracts(text, text, |_| {}), Ok(()));
    let without_promises = |proof: &mut StrongInduction| proof.contracts.iter_mut().for_each(|own| own.ensures.clear());
    assert!(contracts(text, text, without_promises).is_err());
    assert_eq!(contracts(text, text, |proof| proof.measures.clear()), Err(Flaw::MeasureDoesNotFall));
    assert!(contracts(text, text, |proof| proof.contracts.clear()).is_err());
    assert_eq!(contracts(text, &text.replace("0 :", "1 :"), |_| {}), Err(Flaw::ResultBreaksContract));
    assert!(contracts(text, &text.replace("n - 1", "n - 0"), |_| {}).is_err());
}

#[test]
fn what_is_still_to_be_shown_cannot_be_given() {
    let text = "g = 0 : map(next, from(1)); next(n) = n - g[g[n - 1]]";
    let beg = |proof: &mut StrongInduction| {
        let Aim::Total(symbols) = &proof.aim else { panic!("it shows that `g` is total") };
        proof.given.extend(symbols.clone());
    };
    assert_eq!(contracts(text, text, beg), Err(Flaw::CallsLaterGroup));
    assert_eq!(contracts(text, text, |proof| proof.ignores_far_overflow = true), Err(Flaw::OverflowIgnored));
}

#[test]
fn a_divisor_must_be_shown_not_to_be_zero() {
    let text = "a(0) = 1, a(n) = a(n-1)/(n + 500)";
    assert_eq!(contracts(text, text, |_| {}), Ok(()));
    assert_eq!(contracts(text, &text.replace("n + 500", "n - 500"), |_| {}), Err(Flaw::TermMayHaveNoValue));
}

#[test]
fn an_element_hangs_only_if_no_path_gives_it() {
    let text = "small :: [Integer]\nsmall = [x | x <- [1 ..], x < 10]";
    assert_eq!(contracts(text, text, |_| {}), Ok(()));
    let one_earlier = |proof: &mut StrongInduction| {
        let Aim::Hangs(_, index) = &mut proof.aim else { panic!("it hangs") };
        assert_eq!(*index, 9);
        *index = 8;
    };
    assert!(contracts(text, text, one_earlier).is_err());
    assert!(contracts(text, &text.replace("x < 10", "x < 11"), |_| {}).is_err());
    assert!(contracts(text, text, |proof| proof.contracts.iter_mut().for_each(|own| own.requires.clear())).is_err());
}

#[test]
fn damaged_measures_are_rejected() {
    let text = "F(n) = if n < 2 then n else F(n - 1) + F(n - 2)";
    let check = |checked_for: &str, damage: fn(&mut StrongInduction)| {
        let mut proof = Inquiry::models(&parse(text), &Budget::unlimited()).knowledge.data()[0].clone();
        let DataReason::Induction(induction) = &mut proof.reason else { panic!("a measure falls") };
        damage(induction);
        Knowledge::new(&parse(checked_for)).learn_data(proof, &Budget::unlimited())
    };
    let rises = Err(Flaw::MeasureDoesNotFall);
    assert_eq!(check(text, |_| {}), Ok(()));
    assert_eq!(check(text, |proof| proof.measures.clear()), rises);
    assert_eq!(check(text, |proof| proof.measures[0][0].1.parts[0].0 = -1), rises);
    // Nothing bounds the measure from below, or it does not fall by a whole step.
    assert_eq!(check(&text.replace("n < 2", "n == 2"), |_| {}), rises);
    assert_eq!(check(&text.replace("n - 2", "n - 0"), |_| {}), rises);
    assert_eq!(check(&text.replace("n < 2", "n <= 0").replace("n - 2", "n / 2"), |_| {}), rises);
}

#[test]
fn the_hypothesis_of_a_claim_is_only_for_smaller_values() {
    let text = "s = 1 : 3 * s + 1; claim (s[n] > n) = true";
    assert_eq!(claim(text, text, |_| {}), Ok(()));
    assert_eq!(claim(text, text, |proof| proof.order.clear()), Err(Flaw::HypothesisNotSmaller));
    let beg = |proof: &mut ClaimInduction| {
        let compare = Reasoning { step: Inference::Compare, cases: Vec::new() };
        proof.reasoning = Reasoning { step: Inference::Hypothesis(vec![variable(0)]), cases: vec![compare] };
    };
    assert_eq!(claim(text, text, beg), Err(Flaw::HypothesisNotSmaller));
    assert_eq!(claim(text, text, |proof| drop(proof.reasoning.cases.pop())), Err(Flaw::MissingCase));
    let cite = |proof: &mut ClaimInduction| {
        each_step(&mut proof.reasoning, |step| {
            if let Inference::Hypothesis(values) = step {
                *step = Inference::Lemma(0, values.clone());
            }
        })
    };
    assert_eq!(claim(text, text, cite), Err(Flaw::CitedClaimNotProved));
    assert_eq!(claim(text, &text.replace("1 : 3", "0 : 3"), |_| {}), Err(Flaw::MissingCase));
    assert_eq!(claim(text, &text.replace("3 * s + 1", "1 * s + 0"), |_| {}), Err(Flaw::MissingCase));
}

/// The decision that the search finds for the first statement of one text, damaged, and checked for another.
fn statement(found_for: &str, checked_for: &str, damage: fn(&mut Decision)) -> Result<(), Flaw> {
    let questions =
        |text: &str| Vec::from_iter(Reading::new(text).unwrap().statements.into_iter().map(|own| own.question));
    let inquiry = Inquiry::all(&parse(found_for), &questions(found_for), &generous(), &mut |_| {});
    let mut decision = inquiry.knowledge.statements()[0].1.as_ref().unwrap().decision.clone();
    damage(&mut decision);
    let mut knowledge = blank(checked_for);
    knowledge.ask(questions(checked_for).remove(0));
    knowledge.settle(0, decision, &Budget::unlimited())
}

#[test]
fn a_statement_is_proved_as_a_claim_only_with_its_own_truth_and_witnesses() {
    let text = "s = 1 : 2 * s\nclaim forall n: exists m: s[m] > s[n]";
    assert_eq!(statement(text, text, |_| {}), Ok(()));
    let with_witness = |decision: &mut Decision| {
        let Decision::Claim { witnesses, .. } = decision else { panic!("it is proved as a claim") };
        witnesses[0] = variable(0);
    };
    assert!(statement(text, text, with_witness).is_err());
    let deny = |decision: &mut Decision| {
        if let Decision::Claim { truth, .. } = decision {
            *truth = false;
        }
    };
    assert!(statement(text, text, deny).is_err());
    // The witness would come before the variable that it depends on.
    assert!(statement(text, &text.replace("forall n: exists m", "exists m: forall n"), |_| {}).is_err());
}

#[test]
fn factors_decide_only_windows_that_fit_in_them() {
    let text = "morphism h: a -> abbb, b -> a\nw = fixpoint(h, a)\nclaim forall i: w[i] = a or w[i + 1] = a or w[i + 2] = a or w[i + 3] = a";
    assert_eq!(statement(text, text, |_| {}), Ok(()));
    let shorten = |decision: &mut Decision| {
        let Decision::Factors(proof) = decision else { panic!("it is proved by its factors") };
        proof.length = 2;
    };
    assert!(statement(text, text, shorten).is_err());
    assert!(statement(text, &text.replace("abbb", "abbbb"), |_| {}).is_err());
}
