//! Sequences: their indices, their pictures, and that damaged proofs about them are rejected.

use crate::kernel::{blank, parse};
use crate::{generous, prefix, report, spec};
use wellspring::editor::{Form, analyse, listing};
use wellspring::pictures::{Request, Studio};
use wellspring_kernel::Flaw;
use wellspring_kernel::proof::{Argument, LinearForm, Periodicity};
use wellspring_rewriting::{Budget, Symbol};
use wellspring_search::Inquiry;
use wellspring_spec::Number;
use wellspring_turtle::{Frame, Look, Style};

fn sequence(text: &str) -> Symbol {
    parse(text).signature().find("a").unwrap()
}

#[test]
fn a_term_without_a_value_must_be_the_one_that_is_named() {
    let check = |text: &str, element| {
        blank(text).learn_verdict(Argument::Undefined { sequence: sequence(text), element }, &Budget::unlimited())
    };
    let text = "a(n) = 1/(n - 3)";
    assert_eq!(check(text, 3), Ok(()));
    assert_eq!(check(text, 2), Err(Flaw::TermNotShownUndefined));
    assert_eq!(check(text, 4), Err(Flaw::TermNotShownUndefined));
    // Any value solves `0 * a(200) = 0`.
    assert_eq!(check("a(0) = 0, (n - 200)*a(n) = a(n-1)", 200), Err(Flaw::TermNotShownUndefined));
}

#[test]
fn a_form_must_agree_on_enough_terms() {
    let text = "a(0) = 1, a(n) = 2a(n-1)";
    let numbers = |all: &[i64]| Vec::from_iter(all.iter().map(|own| Number::from(*own)));
    let check =
        |form| Inquiry::all(&parse(text), &[], &generous(), &mut |_| {}).knowledge.learn_form(sequence(text), form);
    assert_eq!(check(LinearForm::Series { over: numbers(&[1]), under: numbers(&[1, -2]) }), Ok(()));
    let first_terms = LinearForm::Series { over: numbers(&[1, 2, 4, 8, 16]), under: numbers(&[1]) };
    assert_eq!(check(first_terms), Err(Flaw::FormDiffers));
    assert_eq!(check(LinearForm::Closed { from: 0, parts: vec![(2.into(), numbers(&[1]))] }), Ok(()));
    assert_eq!(
        check(LinearForm::Closed { from: 0, parts: vec![(1.into(), numbers(&[1, 1]))] }),
        Err(Flaw::FormDiffers)
    );
}

#[test]
fn a_period_needs_a_state_that_fixes_the_next() {
    let text = "a(0) = 0, a(1) = 1, a(n) = (a(n-1) + a(n-2)) mod 10";
    let check = |modulus, order| {
        let proof = Periodicity { constant: sequence(text), modulus, order };
        wellspring_kernel::claims::periods::check(blank(text).typed(), proof, &Budget::unlimited())
            .map(|own| own.length)
    };
    assert_eq!(check(10, 2), Ok(60));
    assert!(check(10, 1).is_err() && check(5, 2).is_err());
}

#[test]
fn the_fix_for_a_missing_term_leaves_one_solution() {
    let mut text = String::from("a(1) = 3, a(n) = a(n-1) + a(n-2)  # Lucas\n");
    let found = report(&text);
    assert_eq!(found.solutions[0].stream("a").unwrap().first_index(), 1);
    text.replace_range(found.fixes[0].span.clone(), &found.fixes[0].text);
    assert_eq!(prefix(&spec(&text), "a", 4), "3 1 4 5");
}

fn request<'a>(style: &'a Style, count: usize, shown: usize) -> Request<'a> {
    Request { name: "a", count, shown, pointed: None, style, frame: Frame { width: 800, height: 600, density: 1.0 } }
}

#[test]
fn pictures_have_the_indices_of_the_text() {
    let mut stream = spec("a(101) = 1, a(n) = 2a(n-1)").stream("a").unwrap();
    stream.extend(5, &generous()).unwrap();
    let mut style = Style::default();
    style.look = Look::Plot;
    let (plot, _) = Studio::default().draw(&mut stream, &request(&style, 5, 5));
    assert!(["a(n)", "101", "105"].iter().all(|text| plot.labels.iter().any(|label| label.text == *text)));
    style.look = Look::Needs;
    let (_, legend) = Studio::default().draw(&mut stream, &request(&style, 5, 5));
    assert_eq!(legend.unwrap().spots[1].sentence, "`a(102)` is `2`, and needs `a(101)`.");
}

#[test]
fn an_l_system_is_drawn_a_generation_at_a_time() {
    let text = "axiom: F; F -> F[+F]F; angle: 30";
    let plant = analyse(text).plant.unwrap();
    assert_eq!(plant.generations[..3], [2, 9, 31]);
    let mut style = Style::default();
    (style.angles, style.turn_only, style.clears) = (plant.angles, plant.turn_only, plant.clears);
    (style.saves, style.restores) = (plant.saves, plant.restores);
    let mut stream = spec(text).stream("a").unwrap();
    stream.extend(31, &generous()).unwrap();
    let mut picture = |count, shown| Studio::default().draw(&mut stream, &request(&style, count, shown)).0.rgba();
    assert!(picture(31, 9) == picture(9, 9) && picture(31, 31) != picture(9, 9));
}

#[test]
fn latex_starts_with_the_text_as_a_mathematician_sets_it() {
    let latex = |text| listing(&spec(text), Form::Unfolded, None).unwrap().latex.unwrap();
    let sum = latex("a(0) = 1.5, a(n) = Sum_{k=0..n-1} binomial(n, k)*a(k)/n! for n >= 1");
    for part in ["1.5", r"\sum_{k = 0}^{n \mathbin{-} 1}", r"\frac{{n \choose k} \, a(k)}{n!}", r"\mbox{if }"] {
        assert!(sum.contains(part), "no {part} in {sum}");
    }
    assert!(
        latex("Expansion of 1/(1-x)^2")
            .contains(r"A(x) & = & \displaystyle \frac{1}{{\left(1 \mathbin{-} x\right)}^{2}}")
    );
}
