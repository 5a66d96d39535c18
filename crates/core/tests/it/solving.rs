//! The rules that solve for elements, feed filters and compute witnesses: damaged proofs are rejected, and the answers
//! on generated texts agree with brute force.

use crate::kernel::{blank, parse, transplanted};
use crate::seeds;
use fastrand::Rng;
use wellspring_eval::{Lasso, Value};
use wellspring_kernel::Flaw;
use wellspring_kernel::logic::algebra::Index;
use wellspring_kernel::proof::{
    Argument, Cases, Choice, End, ExistenceProof, Feed, Next, OneChoice, Production, ProductivityProof, Range,
    Redefinition, Rule, Stall, Step,
};
use wellspring_rewriting::{Budget, Term};
use wellspring_search::Inquiry;

const ADD: &str = "add(x : s, y : t) = x + y : add(s, t)";

#[test]
fn a_range_must_hold_every_value() {
    let text = "c = f(c); f(0 : s) = 0 : 1 : f(s); f(n + 1 : s) = 0 : 2 : f(s)";
    let check = |checked_for: &str, damage: fn(&mut Range, &mut Vec<Cases>)| {
        transplanted(text, checked_for, |argument| match argument {
            Argument::Cases { tree: Cases { end: End::Solve(_, range, branches), .. }, .. } => damage(range, branches),
            _ => panic!("the first element is solved for"),
        })
    };
    let too_narrow = Err(Flaw::ValueOutsideRange);
    assert_eq!(check(text, |_, _| {}), Ok(()));
    assert_eq!(check(text, |range, _| range.lowest = 1.into()), too_narrow);
    assert_eq!(check(text, |range, _| range.highest = (-1).into()), too_narrow);
    assert_eq!(check(text, |range, _| range.horizon = 0), too_narrow);
    assert_eq!(check(text, |range, _| range.highest = 1.into()), Err(Flaw::MissingCase));
    assert_eq!(check(text, |_, branches| branches.clear()), Err(Flaw::MissingCase));
    assert_eq!(check(&text.replace("0 : 2", "7 : 2"), |_, _| {}), too_narrow);
}

#[test]
fn a_decline_must_go_on_for_ever_among_natural_numbers() {
    let text = "c = up(tail(c)); up(x : s) = x + 1 : up(s)";
    let check = |checked_for: &str, damage: fn(&mut usize, &mut Index)| {
        transplanted(text, checked_for, |argument| match argument {
            Argument::Decline { start, lower, .. } => damage(start, lower),
            _ => panic!("each element is above the next"),
        })
    };
    let (level, unfit) = (Err(Flaw::ElementsNeedNotFall), Err(Flaw::NotADescent));
    assert_eq!(check(text, |_, _| {}), Ok(()));
    assert_eq!(check(text, |_, lower| *lower = Index::N), level);
    assert_eq!(check(text, |start, _| *start = 2), unfit);
    assert_eq!(check(&text.replace("x + 1", "x + 0"), |_, _| {}), level);
    assert_eq!(check(&format!("data Int; {text}"), |_, _| {}), unfit);
}

#[test]
fn lifting_must_fix_every_element() {
    let text = format!("c = add(c, c); {ADD}");
    let check = |checked_for: &str, damage: fn(&mut usize, &mut OneChoice)| {
        transplanted(&text, checked_for, |argument| match argument {
            Argument::Lifting { induction, solution } => damage(&mut induction.modulus, solution),
            _ => panic!("each element is solved for"),
        })
    };
    assert_eq!(check(&text, |_, _| {}), Ok(()));
    assert_eq!(check(&text, |modulus, _| *modulus = 0), Err(Flaw::InductionLeavesIndicesOut));
    assert_eq!(
        check(&text, |_, solved| solved.choice = Choice::Periodic(Lasso { elements: vec![Value::Small(1)], back: 0 })),
        Err(Flaw::SidesDoNotMeet)
    );
    // Zeros solve these too, but so do other streams.
    for other in ["x * y", "x + 0 * y"] {
        assert_eq!(check(&text.replace("x + y", other), |_, _| {}), Err(Flaw::ElementNotFromEarlierOnes));
    }
}

const NO_SEVENS: &str = "ns = filter(ok, from(1)); ok(x) = mod(x, 7) /= 0; from(n) = n : from(n + 1)";

#[test]
fn every_stream_must_feed_the_filter() {
    let check = |checked_for: &str, damage: fn(&mut Vec<Feed>, &mut Production)| {
        transplanted(NO_SEVENS, checked_for, |argument| match argument {
            Argument::Feeding { feeds, production, .. } => damage(feeds, production),
            _ => panic!("one of two neighbours gets through"),
        })
    };
    let starves = Err(Flaw::FilterMayStarve);
    assert_eq!(check(NO_SEVENS, |_, _| {}), Ok(()));
    assert_eq!(check(NO_SEVENS, |feeds, _| feeds.clear()), Err(Flaw::StreamMayStarveFilter));
    assert_eq!(check(NO_SEVENS, |feeds, _| feeds.iter_mut().for_each(|feed| feed.window = 1)), starves);
    assert_eq!(
        check(NO_SEVENS, |feeds, _| feeds.iter_mut().for_each(|feed| feed.from.times = 0)),
        Err(Flaw::MalformedFeed)
    );
    assert_eq!(check(&NO_SEVENS.replace("n + 1", "n + 7"), |_, _| {}), starves);
}

#[test]
fn a_filter_must_feed_itself() {
    let text = "c = f(from(0)); f(x : s) = if mod(x, 2) == 0 then x + 2 : f(s) else f(s); from(n) = n : from(n + 1)";
    assert_eq!(transplanted(text, text, |_| {}), Ok(()));
    assert_eq!(transplanted(text, &text.replace("x + 2", "x + 1"), |_| {}), Err(Flaw::FilterMayStarveItself));
}

#[test]
fn a_filtered_stream_is_productive_only_with_its_feed() {
    let found = Inquiry::all(&parse(NO_SEVENS), &[], &Budget::unlimited(), &mut |_| {}).knowledge;
    let check = |checked_for: &str, damage: fn(&mut ProductivityProof)| {
        let (mut proof, mut knowledge) = (found.productivity().unwrap().clone(), blank(checked_for));
        damage(&mut proof);
        knowledge.learn_productivity(proof, &Budget::unlimited())?;
        Ok(knowledge.is_productive(knowledge.spec().signature().find("ns").unwrap()))
    };
    assert_eq!(check(NO_SEVENS, |_| {}), Ok(true));
    assert_eq!(check(NO_SEVENS, |proof| proof.feeds.clear()), Ok(false));
    assert_eq!(check(NO_SEVENS, |proof| proof.feeds[0].window = 1), Err(Flaw::FilterMayStarve));
    assert_eq!(check(&NO_SEVENS.replace("n + 1", "n + 7").replace("/= 0", "/= 1"), |_| {}), Err(Flaw::FilterMayStarve));
    // The feed is for another call.
    assert_eq!(check(&NO_SEVENS.replace("from(1)", "from(2)"), |_| {}), Ok(false));
}

fn damaged_witness(text: &str, damage: impl FnOnce(&mut ExistenceProof)) -> Result<(), Flaw> {
    transplanted(text, text, |argument| match argument {
        Argument::Witnesses { solutions, .. } => damage(solutions.last_mut().unwrap()),
        // Where a call stalls, this may be found first.
        Argument::Stalling { solved, .. } => damage(solved),
        _ => panic!("there are two witnesses"),
    })
}

fn damaged_redefinition(text: &str, damage: fn(&mut Redefinition)) -> Result<(), Flaw> {
    damaged_witness(text, |solved| damage(&mut solved.redefined.as_mut().unwrap().1))
}

#[test]
fn a_redefined_constant_must_satisfy_its_typed_equation() {
    let (unproved, malformed) = (Flaw::EquationNotAGoal, Flaw::NextElementMissing);
    let sums = include_str!("../suite/hard/difference-start.stream");
    assert_eq!(damaged_witness(sums, |solved| solved.recurrence = None), Err(unproved));
    let repeat_an_input = |way: &mut Redefinition| match way {
        Redefinition::Computed { next: Next::Formula(formula), .. } => *formula = formula.argument(0),
        _ => panic!("the next element is a sum"),
    };
    assert_eq!(damaged_redefinition(sums, repeat_an_input), Err(Flaw::DifferenceDoesNotFollow));

    fn table(way: &mut Redefinition) -> &mut Vec<u32> {
        let Redefinition::Computed { next: Next::Table(codes), .. } = way else { panic!("the letters are tabulated") };
        codes
    }
    let xor = include_str!("../suite/hard/running-xor.stream");
    assert_eq!(damaged_redefinition(xor, |way| table(way)[0] ^= 1), Err(Flaw::StepBreaksRule));
    assert_eq!(damaged_redefinition(xor, |way| table(way).truncate(3)), Err(malformed));
    assert_eq!(damaged_redefinition(xor, |way| table(way).push(0)), Err(malformed));

    fn blocks(way: &mut Redefinition) -> &mut Vec<Vec<Value>> {
        let Redefinition::Morphic { blocks, .. } = way else { panic!("the stream is its own image") };
        blocks
    }
    let places = include_str!("../suite/hard/later-places.stream");
    assert_eq!(damaged_redefinition(places, |way| blocks(way).reverse()), Err(Flaw::StepBreaksRule));
    assert_eq!(damaged_redefinition(places, |way| blocks(way).truncate(1)), Err(malformed));
    assert_eq!(damaged_redefinition(places, |way| blocks(way)[0].clear()), Err(Flaw::BoundTooHigh));
}

#[test]
fn a_call_gets_the_fallback_only_where_it_stalls() {
    let text = include_str!("../suite/hard/stall-in-a-constant.stream");
    let check = |damage: fn(&mut Stall)| damaged_witness(text, |solved| damage(&mut solved.stalls[0]));
    let goes_on = Err(Flaw::CallDoesNotComeBack);
    assert_eq!(check(|_| {}), Ok(()));
    assert_eq!(check(|stall| stall.word.clear()), Err(Flaw::OtherElementsBeforeStall));
    assert_eq!(check(|stall| stall.round = Some(Vec::new())), goes_on);
    assert_eq!(check(|stall| drop(stall.round.as_mut().unwrap().pop())), goes_on);
    // These two steps bring any stream back to itself.
    let there_and_back = |stall: &mut Stall| {
        stall.round = Some([Rule::Expand, Rule::Contract].map(|rule| Step { position: 0, rule }).into());
    };
    assert_eq!(check(there_and_back), Err(Flaw::RoundGivesElement));
    let without_fallback = damaged_witness(text, |solved| solved.fallback = None);
    assert!(matches!(without_fallback, Err(Flaw::MalformedStall | Flaw::SameFallbacks)));

    let bounded = include_str!("../suite/hard/filter-as-bound.stream");
    let starve_at_once = |solved: &mut ExistenceProof| {
        solved.stalls[0].word.clear();
        solved.stalls[0].lead.steps.clear();
    };
    assert_eq!(damaged_witness(bounded, starve_at_once), Err(Flaw::FilterMayPass));
}

#[test]
fn a_free_call_needs_two_fallbacks_and_a_stall() {
    let text = include_str!("../suite/hard/stall-in-a-call.stream");
    let check = |checked_for: &str, damage: fn(&mut u32, &mut Stall)| {
        transplanted(text, checked_for, |argument| match argument {
            Argument::Stalling { other, stall, .. } => damage(other, stall),
            _ => panic!("only a nested call stalls"),
        })
    };
    assert_eq!(check(text, |_, _| {}), Ok(()));
    assert_eq!(check(text, |other, _| *other = 0), Err(Flaw::SameFallbacks));
    assert_eq!(check(text, |other, _| *other = 2), Err(Flaw::FallbackNotAValue));
    let without_the_filter = |_: &mut u32, stall: &mut Stall| {
        stall.lead.start = stall.lead.start.argument(0);
        stall.lead.steps.clear();
    };
    assert_eq!(check(text, without_the_filter), Err(Flaw::NoFallback));
    assert_eq!(check(&text.replace("0 : 1 : alt", "1 : 0 : alt"), |_, _| {}), Err(Flaw::StepBreaksRule));
}

#[test]
fn only_an_argument_that_is_never_read_is_passed_over() {
    let text = include_str!("../suite/hard/unread-argument.stream");
    assert_eq!(transplanted(text, &text.replace("= 1 : ones", "= x : ones"), |_| {}), Err(Flaw::BoundTooHigh));
}

/// Answers that are not found in this time are not compared.
fn briefly() -> Budget {
    Budget::new(std::time::Duration::from_millis(250))
}

/// `c[n + lead] = weights · (c[n], c[n + 1], c[n + 2]) + constant` over the natural numbers, after a given start.
struct Linear {
    start: Vec<i64>,
    weights: [i64; 3],
    constant: i64,
}

impl Linear {
    fn text(&self) -> String {
        let ([one, two, three], start) =
            (self.weights, String::from_iter(self.start.iter().map(|x| format!("{x} : "))));
        let sum = format!("{one} * x + {two} * y + {three} * z + {}", self.constant);
        format!("data Nat; c = {start}f(c); f(x : y : z : s) = {sum} : f(y : z : s)")
    }

    /// Whether these first elements break no equation that speaks only of them.
    fn allows(&self, elements: &[i64]) -> bool {
        let sum =
            |window: &[i64]| self.constant + window.iter().zip(self.weights).map(|(x, times)| x * times).sum::<i64>();
        let right = self.start.iter().copied().chain(elements.windows(3).map(sum));
        elements.iter().zip(right).all(|(left, right)| *left == right)
    }

    /// The solutions that repeat from element 4 on with period 1 or 2, with elements below 4.
    fn small_solutions(&self) -> Vec<Vec<i64>> {
        let element = |code: i64, index: usize| code >> (2 * if index < 4 { index } else { 4 + index % 2 }) & 3;
        let streams = (0..1 << 12).map(|code| Vec::from_iter((0..12).map(|index| element(code, index))));
        streams.filter(|elements| self.allows(elements)).collect()
    }
}

#[test]
fn verdicts_on_linear_equations_agree_with_brute_force() {
    let mut decided = 0;
    for seed in 0..seeds(30) {
        let mut random = Rng::with_seed(seed);
        let start = (0..random.usize(..3)).map(|_| random.i64(0..3)).collect();
        let mut small = || [0, 0, 1, 1, 2][random.usize(..5)];
        let linear = Linear { start, weights: [small(), small(), small()], constant: small() / 2 };
        let (text, inquiry) = (linear.text(), Inquiry::models(&parse(&linear.text()), &briefly()));
        let Some((_, models)) = inquiry.knowledge.verdict() else { continue };
        let name = Term::constant(inquiry.knowledge.spec().signature().find("c").unwrap());
        let number = |value: &Value| value.number().and_then(|number| number.to_i64()).unwrap();
        let found = Vec::from_iter(
            models.known().iter().map(|model| Vec::from_iter(model.prefix(&name, 12).iter().map(number))),
        );
        assert!(found.iter().all(|elements| elements.len() == 12 && linear.allows(elements)), "{text}: {found:?}");
        if models.is_complete() {
            assert!(linear.small_solutions().iter().all(|elements| found.contains(elements)), "{text}: {found:?}");
            decided += 1;
        }
    }
    assert!(decided >= 5, "only {decided} were decided");
}

#[test]
fn answers_on_filters_agree_with_brute_force() {
    let (mut fed, mut starved) = (0, 0);
    for seed in 0..seeds(16) {
        let mut random = Rng::with_seed(seed);
        let [first, step, modulus, remainder, bound] = [0..6, 0..5, 2..7, 0..3, 0..30].map(|range| random.u64(range));
        let (is_equal, is_above, are_both) = (random.bool(), random.bool(), random.bool());
        let passes = |x: u64| {
            let tests = [(x % modulus == remainder) == is_equal, (x > bound) == is_above];
            if are_both { tests == [true; 2] } else { tests != [false; 2] }
        };
        let pick = |is_first: bool, signs: [&'static str; 2]| signs[usize::from(!is_first)];
        let (equality, join, order) =
            (pick(is_equal, ["==", "/="]), pick(are_both, ["and", "or"]), pick(is_above, [">", "<="]));
        let text = format!(
            "c = filter(ok, up({first})); up(n) = n : up(n + {step})
            ok(x) = mod(x, {modulus}) {equality} {remainder} {join} x {order} {bound}"
        );
        // Past the bound, the remainders repeat.
        let is_fed = |first: u64| (40..40 + modulus).any(|index| passes(first + step * index));
        // A starved `c` is mostly seen, but late in the search.
        let budget = if is_fed(first) { briefly() } else { Budget::new(std::time::Duration::from_secs(10)) };
        let knowledge = Inquiry::all(&parse(&text), &[], &budget, &mut |_| {}).knowledge;
        let is_productive = knowledge.is_productive(knowledge.spec().signature().find("c").unwrap());
        assert!(is_fed(first) || !is_productive, "{text}");
        let models = knowledge.verdict().map(|(_, models)| (models.known().len(), models.is_complete()));
        let expected = if (0..40).all(is_fed) { (1, true) } else { (2, false) };
        let is_open = matches!(models, None | Some((1, false)));
        assert!(is_open || models == Some(expected), "{text}: {models:?}");
        fed += usize::from(is_productive);
        starved += usize::from(!is_open && !is_fed(first));
    }
    assert!(fed >= 1 && starved >= 1, "{fed} fed, {starved} starved");
}
