use crate::lesson;
use crate::shipped::TEXTS;
use wellspring::{Notation, View};
use wellspring_lesson::{HandIn, Lesson, MOST_BYTES, MOST_STEPS, Node, view_settings};
use wellspring_turtle::{Colouring, Look, Paper};

/// As `tag[detail](contents)`.
fn outline(nodes: &[Node]) -> String {
    String::from_iter(nodes.iter().map(|Node { tag, text, detail, children, .. }| match *tag {
        "" => format!("{text}{}", outline(children)),
        _ => format!(
            "{tag}{}({text}{})",
            detail.as_ref().map_or(String::new(), |detail| format!("[{detail}]")),
            outline(children)
        ),
    }))
}

#[track_caller]
fn check_words(markdown: &str, expected: &str) {
    assert_eq!(outline(&lesson(&format!("# Title\n\n{markdown}")).steps[0].before), expected);
}

#[track_caller]
fn check_problem(text: &str, line: usize, message: &str) {
    let (_, problems) = Lesson::read(text);
    let found = Vec::from_iter(
        problems.iter().map(|problem| (text[..problem.span.start].matches('\n').count() + 1, problem.to_string())),
    );
    assert!(matches!(&found[..], [(at, said)] if *at == line && said.contains(message)), "{found:?}");
}

#[test]
fn headings_start_steps() {
    let read = lesson(
        "# Title\n## One *step*\nSetext\n---\n### One step\n## ?\n## Größe\n```stream id=own\nc = c\n```\n> # Quoted\n",
    );
    let ids = Vec::from_iter(read.steps.iter().map(|step| step.id.as_str()));
    assert_eq!((read.title.as_str(), ids), ("Title", vec!["one-step", "setext", "one-step-2", "step", "own"]));
    assert_eq!(lesson("---\nlesson: 3\n...\n# Title\nWords.\n## One\n").steps.len(), 2);
}

#[test]
fn a_block_parts_the_words() {
    let step = |markdown: &str| lesson(&format!("# T\n{markdown}")).steps.remove(0);
    let live = step("A\n\n```hs quote\nx\n```\n~~~~Haskell hold=picture,verdict\nxs = 1 : xs\n~~~~\nB");
    assert_eq!([outline(&live.before), outline(&live.after)], ["p(A)pre(x\n)", "p(B)"]);
    let block = live.live.unwrap();
    assert_eq!(
        (block.notation(), block.contents.spec.as_str(), block.holds),
        (Notation::Haskell, "xs = 1 : xs\n", vec!["picture", "verdict"])
    );

    let bare = step("A\n```\nc = 0 : c\n```\nB");
    assert_eq!(
        [outline(&bare.before), outline(&bare.after), bare.live.unwrap().contents.spec],
        ["p(A)", "p(B)", "c = 0 : c\n"]
    );
    assert_eq!(step("```\nc = 0 : c\n```\n```stream\nd = d\n```").live.unwrap().contents.spec, "d = d\n");
    assert_eq!(step("- item\n\n  ```stream\n  d = d\n  ```").live.unwrap().contents.spec, "d = d\n");
    assert!(step("```\nmake CC=gcc all\n```\n```python\nc = c\n```").live.is_none());
}

#[test]
fn a_strangers_words_stay_text() {
    check_words("a <img src=x onerror=y> b", "p(a <img src=x onerror=y> b)");
    check_words("<script>alert(1)</script>", "p(<script>alert(1)</script>)");
    check_words(
        "[a](https://example.org/?q) [b](HTTP://example.org)",
        "p(a[https://example.org/?q](a) a[HTTP://example.org](b))",
    );
    for address in [
        "javascript:alert(1)",
        "javascript://%0Aalert(1)",
        "data:text/html,x",
        "//example.org",
        "#tour/obs",
        "a.md",
        "&#106;avascript:x",
    ] {
        check_words(&format!("[a]({address})"), "p(a)");
    }
    check_words("![cat](https://example.org/cat.png)", "p(a[https://example.org/cat.png](cat))");
    check_words("3. a\n\n|b|\n|-|\n|`c`|", "ol[3](li(a))table(tbody(tr(th(b))tr(td(code(c)))))");
}

#[test]
fn a_formula_keeps_its_source_and_gives_a_heading_its_name() {
    let deep = "{".repeat(100) + &"}".repeat(100);
    for (tex, name) in [
        ("t_{2n} - 10^3", "t2n−103"),
        (r"-\sqrt 2", "−√2"),
        (r"\frac1\alpha \le \mathbb N", "1α≤ℕ"),
        (r"\sum^n_i \text{a <b>}", "∑ina\u{a0}<b>"),
        (r"\unknown x", r"\unknown x"),
        ("x_1_2", "x_1_2"),
        (&deep, &deep),
    ] {
        let step = lesson(&format!("## ${tex}$\n\nWords")).steps.remove(0);
        assert_eq!((step.name.as_str(), step.heading[0].tex.as_deref()), (name, Some(tex)));
    }
    check_words("It costs $5 or $6.", "p(It costs $5 or $6.)");
}

#[test]
fn each_problem_has_its_line() {
    check_problem("", 1, "no steps");
    check_problem("\nWords\n# T", 2, "before the first heading");
    check_problem("---\nwellspring: \"2\" # new\n---\n# T", 2, "newer Wellspring");
    check_problem("---\nwellspring: 1\n", 1, "never closed");
    check_problem("---\n# T\n## A\n---\n## B", 1, "never closed");
    check_problem("# T\nWords\n##\u{a0}U", 3, "plain space");
    check_problem("#\u{a0}T", 1, "plain space");
    check_problem("# T\n<br>\n## U", 3, "inside raw HTML");
    check_problem("# T\n\n    ```stream\n    c = c\n    ```", 3, "indented");
    check_problem("# T\n```text\n## U\n  ```stream\n  c = c\n  ```", 2, "never closed");
    check_problem("# T\n\n```stream\nc = 0 :", 3, "never closed");
    check_problem("# T\n```stream\nc = c\n## U\n```stream\nd = d\n```", 2, "never closed");
    check_problem("# T\n\nab\0", 3, "damaged");
    check_problem("# T\n<div>\n```stream\nc = c\n```", 3, "inside raw HTML");
    check_problem("# T\n```stream\nc = c\n```\n```stream\nd = d\n```", 5, "live block already");
    check_problem("# T\n```stream cout=3\n```", 2, "no setting `cout`");
    check_problem("# T\n```stream angles=90, -90\n```", 2, "no spaces");
    check_problem("# T\n```stream count=0\n```", 2, "from 1 to");
    check_problem("# T\n```stream draw=\"f(c)\n```", 2, "quote is left open");
    check_problem("# T\n```stream write=c predict=solutions\n```", 2, "Keep one");
    check_problem("# T\n```steam write=c\n```", 2, "not understood");
    check_problem("# T\n```stream write=c\n```", 2, "no solution");
    check_problem("# T\n```stream given\n```", 2, "belongs to no exercise");
    check_problem("# T\n```stream write=c\n```\n```haskell solution\n```", 4, "another language");
    check_problem("## A\n## B\n```stream id=a\n```", 3, "earlier step");
    check_problem(&format!("# T\n{}x", "> ".repeat(10_000)), 2, "nested");
    check_problem(&"## A\n".repeat(MOST_STEPS + 1), MOST_STEPS + 1, "past the limit");
    check_problem(&format!("# T\n{}", "é".repeat(MOST_BYTES / 2)), 2, "longer than the limit");
}

#[test]
fn a_view_comes_back_from_its_settings() {
    let read =
        |settings: &str| lesson(&format!("# T\n~~~stream{settings}\n~~~")).steps.remove(0).live.unwrap().contents.view;
    let mut view = View::default();
    (view.term, view.count, view.played, view.solution, view.panel) =
        ("f \"a b\" `div` \\*".into(), 7, Some(0), 2, "obs".into());
    let style = &mut view.style;
    (style.angles, style.heading, style.line_width, style.columns) = (vec![-22.5, 0.000001], 137.5, 0.1, 9);
    (style.turn_only, style.moves, style.saves, style.restores) = (vec![0], vec![1, 2], vec![3], vec![4]);
    (style.colouring, style.paper, style.is_logarithmic) = (Colouring::Value, Paper::Dark, true);
    (style.camera.zoom, style.camera.x, style.camera.y) = (12.25, -0.3, 0.125);
    for look in [Look::Auto, Look::Turtle, Look::Grid] {
        view.style.look = look;
        assert_eq!(read(&view_settings(&view)), view);
    }
    assert_eq!(view_settings(&read("")), "");
    assert_eq!(view_settings(&read(" view=turtle")), " view=turtle");
}

#[test]
fn a_lesson_cut_off_within_a_block_is_refused() {
    let text = TEXTS[1];
    for live in lesson(text).steps.into_iter().filter_map(|step| step.live) {
        for end in live.span.start + 3..live.span.end {
            assert!(!Lesson::read(&text[..end]).1.is_empty(), "{}", &text[live.span.start..end]);
        }
    }
}

#[test]
fn damaged_lessons_never_panic() {
    let pieces = [
        "```", "~~~", "\n", "# ", "$", "{", "}", "\\", "^", "\"", "=", "> ", "- ", "|", "é", "<!--", "---\n", "\t",
        "](", "  ",
    ];
    for seed in 0..1000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::from(TEXTS[random.usize(..3)]);
        for _ in 0..random.usize(1..30) {
            let (start, length) = (random.usize(..text.len()), random.usize(..8));
            if text.get(start..start + length).is_some() {
                text.replace_range(start..start + length, pieces[random.usize(..pieces.len())]);
            }
        }
        let (lesson, problems) = Lesson::read(&text);
        let spans = lesson.steps.iter().map(|step| &step.span).chain(problems.iter().map(|problem| &problem.span));
        spans.for_each(|span| assert!(text.get(span.clone()).is_some(), "seed {seed}"));
    }
}

#[test]
fn version_1_of_a_hand_in_opens() {
    let hand_in = HandIn::decode("https://example.org/#answers1.eJyrVspJLS7Oz1OyUlBSVgiJyVPSUVDKS8xNBQlE5ceUGhikJoHEEvOKy1OLioHC0dVKxSWpBSAFJSCZktSKEhAnPy9VqTa2FgDjSBhE/step").unwrap();
    assert_eq!((hand_in.lesson.as_str(), hand_in.name.as_str(), hand_in.answer_to("t")), ("# T\n", "Zoë", Some("one")));
}

#[test]
fn what_markdown_tools_write_is_read() {
    for (text, title) in [
        (include_str!("../from-other-tools/html-comment-first.md"), "Streams"),
        (include_str!("../from-other-tools/html-comment-step.md"), "Streams"),
        (include_str!("../from-other-tools/pandoc-attr.md"), "Streams"),
        (include_str!("../from-other-tools/pandoc-fence.md"), "S"),
        (include_str!("../from-other-tools/yaml-comment.md"), "Streams"),
        (include_str!("../from-other-tools/yaml-title-only.md"), "Week 1"),
    ] {
        let read = lesson(text);
        let last = read.steps.last().unwrap();
        assert_eq!((read.title.as_str(), last.name.as_str(), last.live.is_some()), (title, "One", true), "{text}");
    }
}
