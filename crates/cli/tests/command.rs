use std::io::Write;
use std::process::{Child, Command, Stdio};

const FOLDING: &str = "P = zip(alt, P)\nalt = 0 : 1 : alt\nzip(x : s, t) = x : zip(t, s)\n";

const FIBONACCI: &str = "Fib = f(Fib); f(0 : s) = 0 : 1 : f(s); f(1 : s) = 0 : f(s)";

fn start(arguments: &str, input: impl AsRef<[u8]>) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wellspring"));
    let mut child = command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A usage error ends the command before it reads.
    _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child
}

/// Runs the command, and checks its status and that each stream holds the given text.
#[track_caller]
fn check(arguments: &str, input: impl AsRef<[u8]>, status: i32, output: &str, errors: &str) -> String {
    let done = start(arguments, input).wait_with_output().unwrap();
    let [printed, complained] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(done.status.code(), Some(status), "{printed}{complained}");
    for (found, wanted) in [(&printed, output), (&complained, errors)] {
        assert!(found.contains(wanted) && found.is_empty() == wanted.is_empty(), "{printed}{complained}");
    }
    printed
}

#[test]
fn each_form_is_printed() {
    check("unfold -", "f(0 : s) = s; f(1 : s) = s", 0, "f(x : s) = f1(x, s)\n", "");
    check("obs -", FOLDING, 0, "head(P) -> head(zip(alt,P))\n", "");
    check("obs - --format ari", FOLDING, 0, "(rule (head alt) |0|)\n", "");
    check("circ - --copies", FOLDING, 0, "(add goal P = P' .)\n", "");
}

#[test]
fn eval_prints_what_it_has() {
    assert_eq!(check("eval - P -n 7", FOLDING, 0, "0", ""), "0 0 1 0 0 1 1\n");
    assert_eq!(check("eval - P -n 3 --from 4", FOLDING, 0, "0", ""), "0 1 1\n");
    assert_eq!(check("eval - P -n 3 --from 4 --tally", FOLDING, 0, "0", ""), "0 1\n1 2\n");
    assert_eq!(check("eval - P -n 2 --from 65535", FOLDING, 0, "0", ""), "0 0\n");
    assert_eq!(check("eval - from(0) -n 2 --from 3000000", "data Nat", 0, "0", ""), "3000000 3000001\n");
    assert_eq!(check("eval - P -n 7 --tally", FOLDING, 0, "0", ""), "0 4\n1 3\n");
    check("eval - c -n 5", "c = 0 : tail(c)", 3, "0\n", "element 1 of c needs itself");
    check("eval - P -n 100000000 --tally --timeout 0", FOLDING, 3, "0 ", "the time ran out");
}

#[test]
fn bad_input_is_shown_in_its_line() {
    check("obs -", "c = 0 : d", 2, "", "1 | c = 0 : d\n  |         ^");
    check("eval - Q -n 1", FOLDING, 2, "", "`Q` is not defined");
    check("eval - P -n 999999999999", FOLDING, 2, "", "limit");
    check("obs no-such-file", "", 2, "", "cannot read no-such-file");
}

#[test]
fn turtle_writes_both_formats() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("dragon.png", &b"\x89PNG"[..]), ("dragon.svg", b"<svg ")] {
        let path = folder.path().join(name);
        check(&format!("turtle - P -n 1023 --angles -87,87 -o {}", path.display()), FOLDING, 0, "", "");
        let bytes = std::fs::read(path).unwrap();
        assert!(bytes.starts_with(start) && bytes.len() > 10_000);
    }
    check("turtle - P -n 9 --angles 90 -o x.png", FOLDING, 2, "", "--angles takes 2, not 1");
    check("turtle - P -n 9 --angles 90,90 -o x.gif", FOLDING, 2, "", ".svg or .png");
}

#[test]
fn draw_writes_each_view_and_names_a_stall() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = |view: &str, text: &str, name: &str, note: &str| {
        let path = folder.path().join(name);
        check(&format!("draw {view} - F -n 30 -o {}", path.display()), text, 0, "", note);
        std::fs::read(path).unwrap()
    };
    for view in ["plot", "grid", "needs"] {
        assert!(drawn(view, "F = 0 : 1 : F + tail(F)", "out.png", "").starts_with(b"\x89PNG"));
        assert!(
            String::from_utf8(drawn(view, "F = 0 : 1 : F + tail(F)", "out.svg", "")).unwrap().contains(">0</text>")
        );
    }
    drawn("needs", "F = 1 : F + tail(F)", "out.svg", "`F[1]` needs itself");
}

#[test]
fn a_link_holds_the_file() {
    let link = check("link - --base https://example.org/w/", FOLDING, 0, "https://example.org/w/#v1.", "");
    assert_eq!(wellspring::Link::decode(link.trim().split_once('#').unwrap().1).unwrap().spec, FOLDING);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start("eval - P -n 1000000", FOLDING);
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn check_gives_each_verdict_its_status() {
    check("check -", FOLDING, 0, "well-defined\nD is {0, 1}.\n", "");
    check("check - --json", "c = c", 1, "\"verdict\": \"many-solutions\"", "");
    check("check - --json", "c = f(c); f(0 : s) = 1 : s; f(1 : s) = 0 : s", 1, "\"verdict\": \"no-solution\"", "");
    check("check - --json --timeout 0", FIBONACCI, 3, "\"verdict\": \"unknown\"", "");
}

#[test]
fn eval_goes_on_in_the_solution_that_a_proof_found() {
    check("eval - Fib -n 8", FIBONACCI, 0, "0 1 0 0 1 0 1 0\n", "");
    check("eval - c -n 3 --solution 2", "c = c", 0, "1 1 1\n", "");
    check("eval - c -n 3 --solution 2", "c = odd(c); odd(x : y : s) = y : odd(s)", 0, "1 1 1\n", "");
    check("eval - c -n 3 --solution 3", "c = c", 3, "\n", "--solution, from 1 to 2");
}

#[test]
fn terminate_answers_on_its_first_line() {
    assert!(check("terminate -", "(VAR x) (RULES f(s(x)) -> f(x))", 0, "subterm", "").starts_with("YES\n"));
    assert!(check("terminate -", "(format TRS) (fun a 0) (rule a a)", 1, "a → a", "").starts_with("NO\n"));
    assert!(
        check("terminate - --timeout 0", "(VAR x) (RULES f(s(x)) -> f(x))", 3, "time ran out", "")
            .starts_with("MAYBE\n")
    );
    check("terminate -", "(STRATEGY INNERMOST)", 2, "", "strategies are not supported");
}

#[test]
fn claims_count_in_the_status() {
    check("check - --json", format!("{FOLDING}claim tail(tail(alt)) = alt"), 0, "\"status\": \"proved\"", "");
    check("check -", format!("{FOLDING}claim P = alt"), 1, "Refuted: `P = alt`, at element 1", "");
}

#[test]
fn terminate_says_which_rewriting_it_means() {
    check("terminate -", "(format TRS) (fun a 0) (rule a a)", 1, "NO\nThis is for full rewriting", "");
}

#[test]
fn eval_prints_elements_as_they_come() {
    use std::io::Read;
    // Each element takes twice as long as the one before, so this never ends.
    let slow = "c = f(0); f(n) = g(n, n) : f(n + 1); g(0, x) = 0; g(n + 1, x) = g(n, 0) + g(n, x + 1)";
    let mut child = start("eval - c -n 1000", slow);
    let mut first = [0; 5];
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    let is_running = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(&first == b"0 0 0" && is_running);
}

#[test]
fn eval_knows_the_solution_that_check_found() {
    let squared = "p = f(p); f(x : s) = 2 * x * x : f(s)";
    check("check -", squared, 3, "There is a solution.", "");
    check("eval - p -n 3", squared, 3, "\n", "There is a solution, which may not be the only one");
    check("eval - p -n 3 --solution 1", squared, 0, "0 0 0\n", "");
}

#[test]
fn eval_warns_of_division_by_zero() {
    check("eval - c -n 3", "c = 1 / from(0)", 0, "0 1 1/2\n", "warning: element 0 of c divides by 0");
}

const LESSON: &str = "# T\n## Guess\n```stream predict=solutions\nc = c\n```\n## Write\n```stream write=c\n```\n```stream solution\nc = 0 : 1 : c\n```\n";

#[test]
fn our_lessons_pass_their_check() {
    let lessons = Vec::from_iter(std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../lessons")).unwrap());
    assert_eq!(lessons.len(), 5);
    for file in lessons {
        let text = std::fs::read(file.unwrap().path()).unwrap();
        let printed = check("lesson check - --timeout 120", text, 0, "Its solution: Proved equal", "");
        assert!(printed.lines().count() >= 6 && printed.contains("To predict"), "{printed}");
    }
}

#[test]
fn a_lesson_is_checked_and_linked_in_any_encoding() {
    let link = check("lesson link - --base https://example.org/w/", LESSON, 0, "https://example.org/w/#lesson1.", "");
    let wide = Vec::from_iter(LESSON.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(check("lesson link - --base https://example.org/w/", wide, 0, "#", ""), link);
    check(
        "lesson check -",
        LESSON.replace("c = c", "c = d"),
        1,
        "faulty     guess, line 3: The block does not read",
        "",
    );
    check("lesson check -", &LESSON[..LESSON.len() - 6], 2, "", "<stdin>:9:1");
    check("lesson link -", &LESSON[..LESSON.len() - 6], 2, "", "never closed");
}

#[test]
fn a_hand_in_is_marked_against_the_file() {
    let link = |lesson: &str, name: &str, written: &str| {
        let answers = serde_json::json!([{ "step": "guess", "text": "many" }, { "step": "write", "text": written }]);
        let json = serde_json::json!({ "lesson": lesson, "name": name, "answers": answers });
        format!(
            "lesson mark - https://example.org/#{}",
            wellspring::editor::pack_link("answers", &json.to_string()).unwrap()
        )
    };
    let right = link(LESSON, "A. Student", "c = 0 : d; d = 1 : c");
    let marks = "Answers of A. Student\nright      guess: It has many solutions.\nright      write: Proved equal.\n2 of 2 right\n";
    assert_eq!(check(&right, LESSON, 0, "right", ""), marks);
    let eased = link(&LESSON.replace("0 : 1 : c", "0 : c"), "A\n2 of 2 right", "c = 0 : c");
    let printed = check(&eased, LESSON, 1, "wrong      write: Differs at element 1", "made from another text");
    assert!(printed.starts_with("Answers of A 2 of 2 right\n") && printed.ends_with("\n1 of 2 right\n"), "{printed}");
    check(&right[..right.len() - 9], LESSON, 2, "", "cut off or damaged");
    check("lesson mark - https://example.org/#lesson1.eNo", LESSON, 2, "", "holds no answers");

    let class = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&class, format!("Some words,\n{right}\n{}", link(LESSON, "B", ""))).unwrap();
    let printed = check(&format!("lesson mark - {}", class.path().display()), LESSON, 1, "unanswered write", "");
    assert!(printed.starts_with(&format!("{marks}Answers of B\n")), "{printed}");

    std::fs::write(&class, format!("{}\n{right}", &right[..right.len() - 9])).unwrap();
    check(&format!("lesson mark - {}", class.path().display()), LESSON, 2, marks, "cut off or damaged");
}

#[test]
fn a_closed_pipe_keeps_the_status() {
    for (text, status) in [("c = 0 : c; claim c = 1 : c", 1), ("c = 0 : c", 0)] {
        let mut child = start("check -", text);
        drop(child.stdout.take());
        assert_eq!(child.wait().unwrap().code(), Some(status), "{text}");
    }
}

#[test]
fn a_long_ring_of_lists_is_answered() {
    let ring = String::from_iter((0..5000).map(|index| format!("x{index} = 0 : map (+ 1) x{}\n", (index + 1) % 5000)));
    check("check - --timeout 100", ring, 0, "and 4995 more are productive", "");
}

#[test]
fn the_manual_and_the_completions_cover_the_subcommands() {
    check("man", "", 0, ".SH \"WELLSPRING LESSON MARK\"", "");
    for shell in ["bash", "zsh", "fish"] {
        assert!(check(&format!("completions {shell}"), "", 0, "automaton", "").contains("timeout"));
    }
}

#[test]
fn a_picture_carries_its_link() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.png", "a.svg"] {
        let file = folder.path().join(name);
        check(&format!("turtle - P -n 50 --angles 87,-87 -o {}", file.display()), FOLDING, 0, "", "");
        let picture = std::fs::read(file).unwrap();
        let link = wellspring::Link::decode(&wellspring::editor::link_in_picture(&picture).unwrap()).unwrap();
        assert_eq!((link.spec.as_str(), link.view.count, link.view.style.angles), (FOLDING, 50, vec![87.0, -87.0]));
        // A file that is cut off anywhere gives no link or a damaged one, and never a panic.
        for end in 0..picture.len().min(600) {
            _ = wellspring::editor::link_in_picture(&picture[..end]);
        }
    }
}

#[test]
fn answers_that_name_their_lesson_are_marked() {
    let lesson = "# T\n\n## Guess\n\n```stream predict=solutions\nc = c\n```\n";
    let source = serde_json::json!({"address": "lesson/t.md", "hash": wellspring_lesson::lesson_hash(lesson)});
    let answers = serde_json::json!([{"step": "guess", "text": "many"}]);
    let hand_in = serde_json::json!({"lesson": "", "source": source, "name": "Z", "answers": answers});
    let link = wellspring::editor::pack_version("answers", 2, &hand_in.to_string()).unwrap();
    check(&format!("lesson mark - {link}"), lesson, 0, "1 of 1 right", "");
    check(&format!("lesson mark - {link}"), format!("{lesson}\nMore."), 0, "1 of 1 right", "made from another text");
}

#[test]
fn figures_are_decided_and_found() {
    let rosette = "0 -> 011, 1 -> 0";
    check("figure - a --angles 7π/9,-40", rosette, 0, "finite\n* Finite: 6,156 segments", "");
    check("figure - a --angles 180/7,0 --json", rosette, 0, "\"segments\": 1204", "");
    check("figure - P --angles 0,60 --turn-only 1 --json", FOLDING, 0, "\"figure\": \"unbounded\"", "");
    check("figure - Fib --angles 72,72", FIBONACCI, 0, "5 segments", "");
    check("figure - a --angles 0,51.428571", rosette, 3, "Write a fraction as `360/7`", "");
    check("figure - a --angles 90", rosette, 2, "", "--angles takes 2, not 1");
    check("figure - a --angles 1/0,2", rosette, 2, "", "a fraction such as 360/7");
    check("angles - a --json --timeout 6", rosette, 0, "\"figure\": \"finite\"", "");
}
