use crate::{generous, lesson};
use std::time::Duration;
use wellspring::Budget;
use wellspring_lesson::Grade::{self, Agrees, Faulty, Right, Unanswered, Undecided, Wrong};
use wellspring_lesson::{Live, Mark};

const INV: &str = "inv(0 : s) = 1 : inv(s); inv(1 : s) = 0 : inv(s)";
const MORSE: &str = "c = 0 : zip(inv(c), tail(c))";
const FIBS: &str = "c = 0 : 1 : zipWith (+) c (tail c)";

fn block(markdown: &str) -> Live {
    lesson(&format!("# T\n{markdown}")).steps.remove(0).live.unwrap()
}

fn exercise(language: &str, given: &str, solution: &str) -> Live {
    let given = if given.is_empty() { String::new() } else { format!("```{language} given\n{given}\n```\n") };
    block(&format!("{given}```{language} write=c\n```\n```{language} solution\n{solution}\n```"))
}

#[track_caller]
fn expect(mark: Mark, grade: Grade, words: &str) {
    let said = format!("{}. {}", mark.headline, mark.reason);
    assert!(mark.grade == grade && said.contains(words), "{:?}: {said}", mark.grade);
}

#[track_caller]
fn check(live: &Live, answer: &str, grade: Grade, words: &str) {
    expect(live.mark(Some(answer), &generous()).unwrap(), grade, words);
}

#[test]
fn each_kind_of_answer_gets_its_words() {
    let morse = exercise("stream", INV, MORSE);
    check(&morse, "c = 0 : 1 : zip(tail(c), inv(tail(c)))", Right, "Proved equal");
    check(&morse, "c = 0 : 1 : 1 : 0 : 1 : 1 : c", Wrong, "Differs at element 5: yours is `1`, and it should be `0`");
    check(&morse, "c = 0 : 1 : tail(tail(c))", Wrong, "stalls at element 2");
    check(&morse, "c = 0 : (", Wrong, "does not read. In `c = 0 : (`");
    check(&morse, "d = 0 : d", Unanswered, "should begin `0 1 1 0 1 0 0 1");
    check(&morse, "", Unanswered, "Define the stream `c`");
    expect(morse.mark(None, &generous()).unwrap(), Unanswered, "No answer");

    let fibs = exercise("haskell", "", FIBS);
    check(&fibs, "c = go 0 1 where go a b = a : go b (a + b)", Right, "Proved equal");
    check(&fibs, "c = [0, 1, 1, 2]", Wrong, "ends after 4 elements");
    check(&fibs, "c = 0 : 1 : error \"no\"", Wrong, "fails at element 2");
}

#[test]
fn what_is_not_shown_is_not_said() {
    // Fermat's little theorem is beyond the provers.
    check(
        &exercise("stream", "", "c = 0 : c"),
        "f(n) = mod(n ^ 101 - n, 101) : f(n + 1); c = f(0)",
        Agrees,
        "elements, but is not proved",
    );
    let endless = exercise("stream", "", "c = 0 : 1 : c").mark(
        Some("c = 0 : f(from(0)); f(x : s) = if x * x == 2 * x + 1000 then 1 : f(s) else f(s)"),
        &Budget::new(Duration::from_millis(600)),
    );
    expect(endless.unwrap(), Undecided, "Element 1 did not come");
}

#[test]
fn an_answer_that_may_fail_is_not_right() {
    check(
        &exercise("haskell", "", "c = [0 ..]"),
        "c = map (\\n -> n + 0 * div 1 (20000 - n)) [0 ..]",
        Agrees,
        "Agrees on 10,000",
    );
}

#[test]
fn a_difference_can_be_seen() {
    check(&exercise("haskell", "", "c = repeat \"ab\""), "c = repeat \"a b\"", Wrong, "element 0: yours is `\"a b\"`");
    let pair = |fields: &str| format!("data P = P Int Int\nc = repeat (P {fields})");
    check(
        &exercise("haskell", "", &pair("1 23")),
        &pair("12 3"),
        Wrong,
        "yours is `(P 12 3)`, and it should be `(P 1 23)`",
    );
    check(
        &exercise("stream", "", "c = repeat(10 ^ 99)"),
        "c = repeat(10 ^ 99 + 7)",
        Wrong,
        "yours is `…000000000000000000007`",
    );
}

#[test]
fn letters_meet_numbers_and_other_letters() {
    let morse = exercise("stream", "", &format!("{MORSE}; {INV}"));
    check(&morse, "c = 0 : zip(1 - c, tail(c))", Right, "Proved equal");
    check(
        &morse,
        "data 2 | 1 | 0; c = 0 : 1 : h(tail(c)); h(x : s) = x : n(x) : h(s); n(0) = 1; n(1) = 0; n(2) = 2",
        Right,
        "Proved equal",
    );
    check(&exercise("stream", "", "c = 0 : 1 : c; t = 2 : t"), "c = 0 : 1 : c; u = 3 : u", Right, "Proved equal");
    let pairs = exercise("stream", "", "data a | b; c = (a, 1) : (b, 2) : c");
    check(&pairs, "data a | b; c = (a, 1) : d; d = (b, 2) : c", Right, "Proved equal");
}

#[test]
fn a_late_difference_is_never_proved_away() {
    let late = |value: &str| format!("c = map(f, from(0)); f(n) = if n < 12000 then 0 else {value}");
    let not_right = |target: &str, answer: &str| {
        let mark = exercise("stream", "", target).mark(Some(answer), &Budget::new(Duration::from_secs(2)));
        assert!(matches!(mark.unwrap().grade, Agrees | Wrong), "{answer}");
    };
    // The same names, for other equations.
    not_right(&late("1"), &late("2"));
    // The same equations, over other numbers.
    not_right(
        "c = map(f, from(0)); f(n) = min(0, 12000 - n)",
        "data Nat; c = map(f, from(0)); f(n) = min(0, 12000 - n)",
    );
    // Equations without a solution, from which every claim follows.
    not_right(&late("1"), &format!("{}; d = d + 1", late("head(d) * 0")));
}

#[test]
fn what_is_given_stays_as_it_is() {
    let morse = exercise("stream", &format!("{INV}; both(s) = zip(inv(s), tail(s))"), "c = 0 : both(c)");
    check(&morse, "c = 0 : both(c); inv(s) = s", Wrong, "define or use `inv`");
    check(&morse, "c = 0 : both(c); zip(s, t) = s", Wrong, "define or use `zip`");
    check(&morse, "c = 0 : d; d = both(c); even(s) = s", Right, "Proved equal");
    let weave = exercise("haskell", "c = 0 : weave (map (1 -) c) (tail c)", "weave (x : xs) ys = x : weave ys xs");
    check(&weave, "weave ~(x : xs) ~(y : ys) = x : y : weave xs ys", Right, "Proved equal");
    check(&weave, "  where weave (x : xs) ys = x : weave ys xs", Wrong, "indented");
    let signs = exercise("haskell", "a ~~ b = a - b\ng = repeat (10 ~~ 3 ~~ 2 + 1)", "c = map (+ 4) g");
    check(&signs, "(+) = (*)\nc = g", Wrong, "define or use `+`");
    check(&signs, "infixr 9 ~~\nc = g", Wrong, "define or use `~~`");
    let minus = exercise("stream", "g = 2 - from(0)", "c = map(\\x -> max(x, 0), g)");
    check(&minus, "data Nat; c = g", Wrong, "makes all numbers `Nat`");
}

#[test]
fn the_prover_knows_the_predictions() {
    let count = block("```stream predict=solutions\nc = tail(c)\n```");
    check(&count, "many", Right, "It has many solutions");
    check(&count, "one", Wrong, "It has many solutions");
    let second = block("```haskell predict=productive draw=b\na = 0 : a\nb = tail b\n```");
    check(&second, "no", Right, "`b` is not productive");
    check(&second, "yes", Wrong, "stalls at element 0");
}

#[test]
fn an_authors_slips_are_found() {
    let slip = |markdown: &str, grade, words| expect(block(markdown).check(&generous()), grade, words);
    slip("```stream\nc = 0 : d\n```", Faulty, "In `c = 0 : d`");
    slip("```stream predict=solutions\n```", Faulty, "nothing to predict");
    slip("```stream predict=productive draw=tail(c)\nc = 0 : c\n```", Faulty, "no named stream");
    slip("```stream write=c\nc = 0 : 0 : c\n```\n```stream solution\nc = 0 : c\n```", Faulty, "right already");
    slip("```stream write=c draw=d\n```\n```stream solution\nc = 0 : c\n```", Faulty, "The term to draw");
    slip(
        "```stream given\nf(\n```\n```stream write=c\n```\n```stream solution\nc = 0 : c\n```",
        Faulty,
        "What is given",
    );
    slip("```stream draw=d\nc = 0 : c\n```", Faulty, "The term to draw");
    slip("```stream write=d\n```\n```stream solution\nc = 0 : c\n```", Faulty, "no stream `d`");
    slip("```stream write=c\n```\n```stream solution\nc = c\n```", Faulty, "does not give its elements");
    slip(
        "```stream write=c\n```\n```stream target\nc = 1 : c\n```\n```stream solution\nc = 0 : c\n```",
        Wrong,
        "Its solution: Differs",
    );
}
