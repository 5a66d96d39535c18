//! Holds what is proved of whole figures against plain drawing.

use crate::{generous, seeds, spec};
use std::collections::HashSet;
use wellspring::figures::{FigureKind, Figures, WholeFigure};
use wellspring_kernel::figures::check;
use wellspring_kernel::figures::walk::{Action, Turtle, Walk};
use wellspring_kernel::proof::{Course, Period, ScaledCopy};
use wellspring_search::Inquiry;
use wellspring_turtle::Style;

const MORSE: &str = "morphism h: 0 -> 01, 1 -> 10; S = fixpoint(h, 0)";
const ROSETTE: &str = "morphism h: 0 -> 011, 1 -> 0; S = fixpoint(h, 0)";
const KOCH: &str = "morphism h: 0 -> 01, 1 -> 00; S = fixpoint(h, 0)";
const DRAWN: usize = 40_000;

fn style(angles: &[f64], turn_only: &[u32]) -> Style {
    let mut style = Style::default();
    style.angles = angles.into();
    style.turn_only = turn_only.into();
    style
}

fn figure(text: &str, style: &Style) -> WholeFigure {
    Figures::new(&spec(text), "S", &generous()).unwrap().figure(style, &generous())
}

/// After each element, how many different segments a turtle has drawn that computes with floats.
fn plainly_drawn(elements: &[u8], style: &Style) -> Vec<usize> {
    // The offset keeps the likely coordinates away from where rounding tips over.
    let rounded = |point: [f64; 2]| point.map(|own| (own * 1e5 + 0.123_456).round() as i64);
    let (mut point, mut heading, mut segments) = ([0.0; 2], 0.0, HashSet::new());
    let draw = |element: &u8| {
        let place = *element as usize % style.angles.len();
        heading = (heading + style.angles[place]) % 360.0;
        if !style.turn_only.contains(&(place as u32)) {
            let start = rounded(point);
            point = [point[0] + f64::to_radians(heading).cos(), point[1] + f64::to_radians(heading).sin()];
            segments.insert((start.min(rounded(point)), start.max(rounded(point))));
        }
        segments.len()
    };
    elements.iter().map(draw).collect()
}

#[test]
fn random_figures_agree_with_plain_drawing() {
    let (mut finite, mut endless) = (0, 0);
    for seed in 0..seeds(60) {
        let mut random = fastrand::Rng::with_seed(seed);
        let letters = random.u32(2..=3);
        let mut word = |least| String::from_iter((0..random.usize(least..=3)).map(|_| random.digit(letters)));
        let rules = Vec::from_iter((1..letters).map(|letter| format!("{letter} -> {}", word(1))));
        let start = word(1);
        let made = ["W", "W", "tail(W)", "1 : 0 : W", "h(W)", "even(W)"][random.usize(..6)];
        let text = format!("morphism h: 0 -> 0{start}, {}; W = fixpoint(h, 0); S = {made}", rules.join(", "));
        let spec = spec(&text);
        let figures = Figures::new(&spec, "S", &generous()).unwrap();
        let mut stream = spec.stream("S").unwrap();
        stream.extend(DRAWN, &generous()).unwrap();
        for _ in 0..8 {
            let directions = [3, 4, 5, 6, 8, 12][random.usize(..6)];
            let angles = Vec::from_iter((0..letters).map(|_| f64::from(random.u32(..directions) * 360 / directions)));
            let style = style(&angles, if random.u32(..5) == 0 { &[1] } else { &[] });
            let found = figures.figure(&style, &generous());
            let counts = plainly_drawn(&stream.turtle_input(angles.len())[..DRAWN], &style);
            let context = format!("{text} at {angles:?}, {:?}: {}", style.turn_only, found.reason);
            match (found.kind, found.segments, found.elements.filter(|needed| (2..=DRAWN).contains(needed))) {
                (FigureKind::Finite, Some(segments), Some(needed)) => {
                    assert_eq!(
                        [counts[needed - 2] + 1, counts[needed - 1], counts[DRAWN - 1]],
                        [segments; 3],
                        "{context}"
                    );
                    finite += 1;
                }
                (FigureKind::Finite, Some(segments), None) => assert!(counts[DRAWN - 1] <= segments, "{context}"),
                (FigureKind::Unbounded | FigureKind::NotFinite, ..) => {
                    assert!(counts[DRAWN - 1] > counts[20], "{context}");
                    endless += 1;
                }
                _ => {}
            }
        }
    }
    assert!(finite > 40 && endless > 150, "{finite} finite, and {endless} not");
}

#[test]
fn each_kind_of_figure_is_named() {
    let folding = "S = zip(alt, S); alt = 1 : 0 : alt";
    for (text, angles, title) in [
        (ROSETTE, [140.0, -40.0], "Finite: 6,156 segments, with 18-fold symmetry"),
        (ROSETTE, [140.0, -41.0], "Unbounded: it grows by a factor of about"),
        (KOCH, [60.0, -120.0], "self-similar: it grows by a factor of 3 every 2 generations"),
        (folding, [90.0, -90.0], "self-similar"),
        (MORSE, [0.0, 360.0 / 7.0], "Unbounded"),
        (MORSE, [0.0, 24.0], "Unbounded"),
        (folding, [144.0, -144.0], "Not finite"),
        ("S = 0 : 1 : S", [60.0, -60.0], "Unbounded: it drifts"),
        ("S = 1 : 0 : 1 : 1 : T; T = 0 : T", [360.0 / 7.0, 360.0 / 7.0], "Finite: 7 segments, with 7-fold symmetry"),
        (MORSE, [0.0, 51.428571], "not known"),
        ("S = map(\\n -> isqrt(n) mod 2, from(0))", [90.0, -90.0], "not known"),
        // The images die out, and say nothing of the rest.
        ("morphism h: 0 -> 01, 1 -> ε; S = fixpoint(h, 0)", [90.0, 90.0], "not known"),
    ] {
        let found = figure(text, &style(&angles, &[]));
        assert!(found.reason.title.contains(title), "{text} at {angles:?}: {}", found.reason);
    }
    let mut branching = style(&[0.0, 90.0], &[]);
    branching.saves = vec![1];
    assert!(figure(MORSE, &branching).reason.to_string().contains("saves its place"));
}

#[test]
fn the_kernel_accepts_only_the_course_that_the_motions_take() {
    let parsed = crate::kernel::parse(MORSE);
    let stream = wellspring_rewriting::Term::constant(parsed.signature().find("S").unwrap());
    let Ok((_, substitution)) = Inquiry::substitution(&parsed, &stream, &generous()) else { panic!("it is morphic") };
    let accepted = |turns: [usize; 2]| {
        let turtle =
            Turtle { directions: 12, actions: turns.map(|turn| Action { turn, steps: true, draws: true }).into() };
        let walk = Walk::new(&substitution, &turtle).unwrap();
        let span = Period { from: 6, length: 2 };
        let escapes = |scaled_copy| Course::Escapes { rounds: 100, scaled_copy };
        let courses = [
            Course::Repeats(span),
            Course::Drifts { span, degree: 2 },
            escapes(None),
            escapes(Some(ScaledCopy { period: span, is_at_last_turn: false })),
            Course::Wanders,
        ];
        courses.map(|course| check(&walk, course, &generous()).is_ok())
    };
    assert_eq!(accepted([0, 3]), [true, false, false, false, false]);
    // This one is Koch's curve only in the limit, and has no exact copy.
    assert_eq!(accepted([2, 6]), [false, false, true, false, true]);
}

#[test]
fn the_angles_that_are_found_start_with_different_rosettes() {
    let spec = spec(ROSETTE);
    let figures = Figures::new(&spec, "S", &generous()).unwrap();
    let mut finder = figures.finder(&mut spec.stream("S").unwrap(), &Style::default(), &generous());
    assert!((0..3).all(|_| finder.advance(&generous())));
    let best = finder.best();
    assert!(best[0].segments.is_some_and(|segments| segments > 200));
    assert!(best.is_sorted_by_key(|found| found.segments.is_none()));
    for found in &best {
        assert_eq!(figures.figure(&style(&found.angles, &[]), &generous()).segments, found.segments);
        let mirrored = Vec::from_iter(found.angles.iter().map(|angle| -angle));
        assert!(best.iter().all(|other| other.angles != mirrored));
    }
}
