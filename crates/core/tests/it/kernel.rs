//! Damages proofs that the searches found, and sees them rejected.

use wellspring_eval::Value;
use wellspring_kernel::logic::steps::Scope;
use wellspring_kernel::proof::{
    Argument, Cases, ClaimProof, Continuation, End, ExistenceProof, Goal, Meeting, Production, Recursion, Rule,
    Simplification, State, Step, Totality,
};
use wellspring_kernel::{Bound, Flaw, Knowledge};
use wellspring_rewriting::Budget;
use wellspring_search::Inquiry;
use wellspring_spec::Spec;

const FIBONACCI: &str = "Fib = f(Fib); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 0 : f(s)";
const STALL: &str = "N = 0 : even(N); even(x : y : s) = x : even(s)";

pub fn parse(text: &str) -> Spec {
    wellspring_language::Reading::new(text).unwrap().spec
}

pub fn blank(text: &str) -> Knowledge {
    let spec = parse(text);
    let mut knowledge = Knowledge::new(&spec);
    for proof in Inquiry::models(&spec, &Budget::unlimited()).knowledge.data() {
        knowledge.learn_data(proof.clone(), &Budget::unlimited()).unwrap();
    }
    knowledge
}

/// Finds a proof for one text, damages it, and checks it against another.
pub fn transplanted(found_for: &str, checked_for: &str, damage: impl FnOnce(&mut Argument)) -> Result<(), Flaw> {
    let inquiry = Inquiry::models(&parse(found_for), &Budget::unlimited());
    let mut argument = inquiry.knowledge.verdict().unwrap().0.clone();
    damage(&mut argument);
    blank(checked_for).learn_verdict(argument, &Budget::unlimited())
}

fn damaged_branches(damage: impl FnOnce(&mut Vec<Cases>)) -> Result<(), Flaw> {
    transplanted(FIBONACCI, FIBONACCI, |argument| match argument {
        Argument::Cases { tree: Cases { end: End::Split(_, branches), .. }, .. } => damage(branches),
        _ => panic!("Fib splits on its first element"),
    })
}

fn damaged_solution(damage: impl FnOnce(&mut Continuation)) -> Result<(), Flaw> {
    damaged_branches(|branches| {
        if let End::Solution(solved) = &mut branches[0].end {
            damage(solved)
        }
    })
}

fn damaged_production(damage: impl FnOnce(&mut Production)) -> Result<(), Flaw> {
    damaged_solution(|solved| {
        if let Totality::Production(production) = &mut solved.totality {
            damage(production)
        }
    })
}

fn damaged_witnesses(damage: impl FnOnce(&mut Vec<ExistenceProof>, &mut usize)) -> Result<(), Flaw> {
    transplanted(STALL, STALL, |argument| {
        if let Argument::Witnesses { solutions, index, .. } = argument {
            damage(solutions, index)
        }
    })
}

#[test]
fn a_damaged_case_tree() {
    assert_eq!(damaged_branches(|branches| drop(branches.pop())), Err(Flaw::MissingCase));
    assert_eq!(damaged_branches(|branches| branches.reverse()), Err(Flaw::NoContradiction));
    assert_eq!(damaged_branches(|branches| branches[1] = branches[0].clone()), Err(Flaw::PrefixNotFromCase));
    assert_eq!(
        damaged_branches(|branches| branches[0].forced.push(((0, 1), Value::Small(0)))),
        Err(Flaw::ElementNotForced)
    );
}

#[test]
fn a_damaged_transformation() {
    assert_eq!(damaged_solution(|solved| solved.prefixes[0].steps.reverse()), Err(Flaw::StepBreaksRule));
    // One direction still holds here, but the right side no longer starts with 0.
    let flipped = FIBONACCI.replace("= 0 : 1 :", "= 1 : 1 :");
    assert_eq!(transplanted(FIBONACCI, &flipped, |_| {}), Err(Flaw::RightSideStartsOtherwise));
}

#[test]
fn damaged_bounds() {
    let set = |bound: Bound| {
        move |production: &mut Production| production.bounds.values_mut().flatten().for_each(|own| *own = bound.clone())
    };
    assert_eq!(damaged_production(set(Bound::plus(1))), Err(Flaw::BoundTooHigh));
    assert_eq!(damaged_production(set(Bound::minus(1))), Err(Flaw::RecursionDoesNotGain));
    assert_eq!(damaged_production(set(Bound::constant(0))), Err(Flaw::RecursionDoesNotGain));
    assert_eq!(damaged_production(|production| production.groups.reverse()), Err(Flaw::CallsLaterGroup));
    assert_eq!(damaged_production(|production| drop(production.groups.pop())), Err(Flaw::BoundOutsideGroups));
    assert_eq!(damaged_production(|production| *production = Production::default()), Err(Flaw::SymbolWithoutBound));
    assert_eq!(transplanted(&STALL.replace("x : y : s", "x : s"), STALL, |_| {}), Err(Flaw::BoundTooHigh));
}

#[test]
fn damaged_witnesses_are_rejected() {
    assert_eq!(damaged_witnesses(|solutions, _| solutions[1] = solutions[0].clone()), Err(Flaw::SolutionsDoNotDiffer));
    assert_eq!(damaged_witnesses(|_, index| *index -= 1), Err(Flaw::SolutionsDoNotDiffer));
    assert_eq!(damaged_witnesses(|solutions, _| solutions[0].equations.goals.clear()), Err(Flaw::EquationNotAGoal));
    assert_eq!(
        damaged_witnesses(|solutions, _| solutions[0].choices[0].1.elements[0] = Value::Small(1)),
        Err(Flaw::SidesDoNotMeet)
    );
}

#[test]
fn a_termination_proof_holds_only_for_its_own_rules() {
    let filter = "c = 1 : c; f(0 : s) = f(s); f(1 : s) = 1 : f(s)";
    assert_eq!(transplanted(filter, &filter.replace("c = 1", "c = 0"), |_| {}), Err(Flaw::TerminationOfOtherRules));
}

/// Proves the first claim of one text, damages the proof, and checks it against the first claim of another.
pub fn damaged_claim(found_for: &str, checked_for: &str, damage: impl FnOnce(&mut ClaimProof)) -> Result<(), Flaw> {
    let inquiry = Inquiry::all(&parse(found_for), &[], &Budget::unlimited(), &mut |_| {});
    let mut proof = inquiry.knowledge.claim(0).unwrap().0.clone();
    damage(&mut proof);
    blank(checked_for).learn_claim(0, proof, &Budget::unlimited())
}

#[test]
fn a_hypothesis_needs_a_safe_context() {
    let copies = "A = 0 : f(A); B = 0 : f(B); f(x : s) = x : f(s); claim A = B";
    let halved = copies.replace("x : s", "x : y : s");
    assert_eq!(damaged_claim(copies, &halved, |_| {}), Err(Flaw::BoundTooHigh));
    let forget_bounds = |proof: &mut ClaimProof| {
        if let ClaimProof::Coinduction(proof) = proof {
            proof.contexts = Production::default()
        }
    };
    assert_eq!(damaged_claim(copies, &halved, forget_bounds), Err(Flaw::UnguardedHypothesis));
}

#[test]
fn damaged_claims_are_rejected() {
    let twice = "inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s); claim inv(inv(s)) = s";
    let replace = |change: fn(&mut Goal)| {
        damaged_claim(twice, twice, |proof| {
            if let ClaimProof::Coinduction(proof) = proof {
                change(&mut proof.goals[0])
            }
        })
    };
    assert_eq!(
        replace(|goal| if let Meeting::Split(_, branches) = &mut goal.proof {
            branches.truncate(1)
        }),
        Err(Flaw::MissingCase)
    );
    assert_eq!(replace(|goal| goal.proof = Meeting::Cited), Err(Flaw::CitedClaimNotProved));
    let beg = |goal: &mut Goal| {
        let step = Step { position: 0, rule: Rule::Goal { index: 0, result: goal.equation.right.clone() } };
        goal.proof = Meeting::Steps([vec![step], Vec::new()]);
    };
    assert_eq!(replace(beg), Err(Flaw::UnguardedHypothesis));
    assert_eq!(
        damaged_claim(twice, twice, |proof| *proof = ClaimProof::InEachModel(Vec::new())),
        Err(Flaw::ModelLeftOut)
    );
    assert_eq!(damaged_claim(&twice.replace("inv(inv(s))", "inv(s)"), twice, |_| {}), Err(Flaw::SidesDoNotDiffer));
}

#[test]
fn an_instance_may_use_the_laws_of_arithmetic_but_no_others() {
    let is_instance = |instance: &str| {
        let spec = parse(&format!("f(a, b) = a : f(a, b); claim f(a, b) = f(b, a + 2 * b); claim {instance}"));
        let claims = spec.claims();
        let scope = Scope { variables: claims[1].variables.clone(), ..Scope::new(&spec) };
        scope.is_instance(&claims[0], &claims[1].left, &claims[1].right)
    };
    assert!(is_instance("f(1, 3) = f(3, 7)") && is_instance("f(n, n + 1) = f(n + 1, 3 * n + 2)"));
    assert!(!is_instance("f(1, 3) = f(3, 6)") && !is_instance("f(1, 3) = f(1, 7)"));
    assert!(!is_instance("f(n, m) = f(m, m + 2 * n)") && !is_instance("f(0, 0) = 0 : f(0, 0)"));
}

const CANCELLING: &str = "m = 0 : f(m); c = even(zip(m, even(c))); f(x : s) = 1 : x : g(s); g(x : s) = x : 0 : f(s)
    even(x : y : s) = x : even(s); zip(x : s, y : t) = x : y : zip(s, t)";

fn damaged_simplification(checked_for: &str, damage: fn(&mut Simplification)) -> Result<(), Flaw> {
    transplanted(CANCELLING, checked_for, |argument| match argument {
        Argument::Simplification(step, _) => damage(step),
        _ => panic!("`even` undoes `zip`"),
    })
}

#[test]
fn damaged_simplifications_are_rejected() {
    let (unproved, check) = (Flaw::PartNotEqualToReplacement, damaged_simplification);
    assert_eq!(check(CANCELLING, |step| step.proof.goals.clear()), Err(unproved));
    assert_eq!(check(CANCELLING, |step| step.position += 1), Err(unproved));
    assert_eq!(check(CANCELLING, |step| step.position += 9), Err(Flaw::NoSuchPart));
    assert_eq!(check(&format!("{CANCELLING}; free(s) = free(s)"), |_| {}), Err(Flaw::FunctionNotTotal));
}

const ONE_FIXED: &str = "data a | b | d; c = f(c); f(a : s) = a : f(s); f(b : s) = d : f(s); f(d : s) = b : f(s)";

fn damaged_states(checked_for: &str, damage: fn(&mut Vec<State>)) -> Result<(), Flaw> {
    transplanted(ONE_FIXED, checked_for, |argument| match argument {
        Argument::States { states, .. } => damage(states),
        _ => panic!("the rest of `c` has the equation of `c`"),
    })
}

#[test]
fn damaged_states_are_rejected() {
    let two_fixed = ONE_FIXED.replace("= d :", "= b :");
    assert_eq!(damaged_states(&two_fixed, |_| {}), Err(Flaw::MoveLeadsElsewhere));
    let both_lead_on = |states: &mut Vec<State>| states[0].moves[1].target = Some(0);
    assert_eq!(damaged_states(&two_fixed, both_lead_on), Err(Flaw::NotOneEndlessPath));
    assert_eq!(damaged_states(ONE_FIXED, |states| states[0].moves.truncate(1)), Err(Flaw::MissingCase));
    assert_eq!(damaged_states(ONE_FIXED, |states| states[0].equations[0].swap(0, 1)), Err(Flaw::FirstStateNotAsTyped));
}

#[test]
fn a_group_need_not_be_strongly_connected_for_its_calls_to_count() {
    use wellspring_kernel::logic::supply::Strictness;
    use wellspring_kernel::productivity::production::check_group;
    let spec = parse("c = f(d); d = 0 : d; f(s) = f(s)");
    let members = Vec::from_iter(spec.signature().constants());
    let mut bounds =
        wellspring_kernel::logic::supply::Bounds::from_iter(members.iter().map(|member| (*member, Vec::new())));
    bounds.insert(spec.signature().find("f").unwrap(), vec![Bound::constant(0)]);
    let group = wellspring_kernel::proof::Group { members, recursion: Recursion::Gains };
    assert_eq!(
        check_group(&spec, &group, &bounds, Strictness::Lazy, &Budget::unlimited()),
        Err(Flaw::RecursionDoesNotGain)
    );
}

#[test]
fn productivity_takes_only_the_steps_of_plain_rewriting() {
    let replayed = |text: &str, rule| {
        let spec = parse(text);
        let (right, step) =
            (&spec.equations_of(spec.signature().find("c").unwrap())[0].right, Step { position: 1, rule });
        [false, true].map(|is_plain| {
            let scope = Scope { is_plain, ..Scope::new(&spec) };
            scope.replay(right, std::slice::from_ref(&step)).is_ok()
        })
    };
    assert_eq!(replayed("c = head(c) * 0 : c", Rule::Arithmetic), [true, false]);
    assert_eq!(replayed("c = 3 * 0 : c", Rule::Arithmetic), [true, true]);
    assert_eq!(replayed("c = f(head(c) + 1) : c; f(0) = 0; f(n + 1) = 1", Rule::Equation(1)), [true, false]);
    assert_eq!(replayed("c = f(2) : c; f(0) = 0; f(n + 1) = 1", Rule::Equation(1)), [true, true]);
}

#[test]
fn nothing_is_established_while_a_data_function_may_not_end() {
    let (sound, looping) = ("c = f(0) : c; f(x) = g(x); g(x) = x", parse("c = f(0) : c; f(x) = g(x); g(x) = f(x)"));
    let (budget, mut knowledge) = (Budget::unlimited(), Knowledge::new(&looping));
    let found = Inquiry::all(&parse(sound), &[], &budget, &mut |_| {}).knowledge;
    assert_eq!(knowledge.learn_data(found.data()[0].clone(), &budget), Err(Flaw::CallsLaterGroup));
    assert_eq!(knowledge.learn_verdict(found.verdict().unwrap().0.clone(), &budget), Err(Flaw::DataMayNotTerminate));
    knowledge.learn_productivity(found.productivity().unwrap().clone(), &budget).unwrap();
    assert!(looping.signature().constants().all(|constant| !knowledge.is_productive(constant)));
}

#[test]
fn a_lemma_holds_only_at_its_own_sorts() {
    let spec = parse(
        "data U = u; data a | b; s :: Stream(U); t :: Stream(U); w = a : w; claim (head(s) == head(t)) = true; claim (head(w) == head(tail(w))) = true",
    );
    let [lemma, other] = spec.claims() else { panic!("there are two claims") };
    assert!(wellspring_rewriting::Substitution::matching(&lemma.left, &other.left).is_some());
    assert!(!Scope::new(&spec).is_instance(lemma, &other.left, &other.right));
}
