use crate::suite::{CORRECT, SEQUENCES, files, header};
use crate::{is_installed, spec};
use std::io::Write;
use std::process::{Command, Stdio};
use wellspring::editor::{Form, listing};
use wellspring::{CircVariant, Format};

const MORSE: &str = include_str!("../suite/paper/morse.stream");

const AWKWARD_NAMES: &str = "data true | é
# prefix _a: true e true e
_a = true : head(σ_1'(VAR)); VAR = é : true : VAR; S = _a; X = S; hd(s) = s; rule = cons(X); cons(x : s) = s
head(x : tail0) = x : tail(x : tail0); tail(x : s) = s; σ_1'(τ) = τ; sigma_1'(tau) = hd(tau); 流 = 流";

#[test]
fn thue_morse_gives_the_rules_of_example_2() {
    let expected = "(VAR s t x)
(RULES
  head(cons(x,s)) -> x
  tail(cons(x,s)) -> s
  head(morse) -> 0
  tail(morse) -> zip(inv(morse),tail0(morse))
  head(zip(s,t)) -> head(s)
  tail(zip(s,t)) -> zip(t,tail(s))
  head(inv(s)) -> not(head(s))
  tail(inv(s)) -> inv(tail(s))
  head(tail0(s)) -> head(tail(s))
  tail(tail0(s)) -> tail(tail(s))
  not(0) -> 1
  not(1) -> 0
)
";
    assert_eq!(spec(MORSE).unfold().unwrap().obs(Format::Wst), expected);
}

#[test]
fn unfolding_splits_a_plain_variable_too() {
    let unfolded = spec("f(0, 0 : s) = s; f(0, 1 : s) = s; f(1, t) = t").unfold().unwrap().to_string();
    assert_eq!(unfolded, "f(x, y : s) = f1(x, y, s)\nf1(0, 0, s) = s\nf1(0, 1, s) = s\nf1(1, x, t) = x : t\n");
}

#[test]
fn exported_names_are_ascii_and_distinct() {
    let ari = spec(AWKWARD_NAMES).unfold().unwrap().obs(Format::Ari);
    let mut names = Vec::from_iter(ari.lines().filter_map(|line| line.strip_prefix("(fun ")?.split(' ').next()));
    assert!(
        ari.is_ascii()
            && ["|rule|", "|sigma_1'|", "|sigma_1'0|", "head0", "cons0"].iter().all(|name| names.contains(name)),
        "{ari}"
    );
    let count = names.len();
    names.sort_unstable();
    names.dedup();
    assert_eq!(names.len(), count);
}

#[test]
fn circ_gets_the_goals() {
    let proper = spec(&format!("{MORSE}\nclaim inv(inv(s)) = s")).unfold().unwrap();
    assert!(proper.circ(CircVariant::Basic).contains("(add goal inv(inv(S:Stream)) = S:Stream .)\n(coinduction .)"));
    let copies = proper.circ(CircVariant::Copies);
    for line in
        ["  enum Bit is 0 1 .", "  eq tl(morse') = zip'(inv'(morse'), tail'(morse')) .", "(add goal morse = morse' .)"]
    {
        assert!(copies.lines().any(|found| found == line), "{copies}");
    }
}

/// The equational part of a theory, as a module that plain Maude reads.
pub fn functional_module(theory: &str) -> String {
    let body = theory.lines().skip_while(|line| line.starts_with("---")).skip(1);
    let lines = body.take_while(|line| !line.contains("derivative")).map(|line| {
        match line.strip_prefix("  enum ").and_then(|line| line.strip_suffix(" .")?.split_once(" is ")) {
            Some((sort, values)) => format!("sort {sort} . ops {values} : -> {sort} .\n"),
            None => format!("{line}\n"),
        }
    });
    format!("fmod TEST is\n{}endfm\n", String::from_iter(lines))
}

#[test]
fn maude_accepts_the_theories_and_computes_the_same_elements() {
    if !is_installed("maude") {
        return;
    }
    let (mut script, mut expected) = (String::new(), Vec::new());
    for (name, text) in files(&CORRECT).into_iter().chain([("awkward".into(), AWKWARD_NAMES.into())]) {
        let proper = spec(&text).unfold().unwrap();
        script += &(functional_module(&proper.circ(CircVariant::Basic))
            + &functional_module(&proper.circ(CircVariant::Copies)));
        // Maude rewrites innermost, so these are some whose Obs terminates.
        if ["paper/morse.", "paper-folding", "transformed", "numbers/", "awkward"]
            .iter()
            .any(|part| name.contains(part))
        {
            let (term, values) = header(&text, "prefix ").unwrap().split_once(": ").unwrap();
            for (index, value) in values.split(' ').take(5).enumerate() {
                script +=
                    &format!("red hd({}{}'{}) .\n", "tl(".repeat(index), term.replace("_a", "u-a"), ")".repeat(index));
                expected.push(match value.parse() {
                    Ok(number) if name.contains("numbers/") => {
                        format!("{}0{}", "succ(".repeat(number), ")".repeat(number))
                    }
                    _ => value.replace("true", "true0"),
                });
            }
        }
    }
    assert_eq!(maude_results(script), expected);
}

/// Runs a script that must raise no warning.
pub fn maude_results(script: String) -> Vec<String> {
    let mut maude = Command::new("maude");
    let mut maude = maude
        .args(["-no-banner", "-no-wrap", "-no-advise"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = maude.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = maude.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let printed = String::from_utf8_lossy(&output.stdout);
    printed.lines().filter_map(|line| Some(line.strip_prefix("result ")?.split_once(": ")?.1.into())).collect()
}

pub fn latex(text: &str) -> String {
    [Form::Unfolded, Form::Obs].map(|form| listing(&spec(text), form, None).unwrap().latex.unwrap()).concat()
}

/// Checks that pdfLaTeX, with no package, finds every letter and keeps within the margins.
pub fn check_typesetting(body: &str) {
    assert!(body.is_ascii(), "{body}");
    if !is_installed("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("test.tex"),
        format!("\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}\n"),
    )
    .unwrap();
    let output = Command::new("pdflatex")
        .args(["-halt-on-error", "-interaction=nonstopmode", "test.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&std::fs::read(folder.path().join("test.log")).unwrap()).into_owned();
    let has_fault = ["Overfull", "Missing character", "invalid in math mode"].iter().any(|fault| log.contains(fault));
    assert!(output.status.success() && !has_fault, "{log}");
}

#[test]
fn latex_compiles_whatever_the_names() {
    let greek = "Γ_x = 2 * 3 : ο'Ж(Α, Γ_x); Α = 0 + 1 : Α; ο'Ж(ς'', _ : ǖ) = ς''; input = end; end = input";
    let stacked = format!("x{0} = 0 : x{0}", "\u{301}".repeat(300));
    let body = [MORSE, AWKWARD_NAMES, greek, &stacked].map(latex).concat();
    assert!(body.contains("{\\sigma}\\_1}'") && body.contains("\\acute{e}"), "{body}");
    check_typesetting(&body);
}

#[test]
fn latex_prints_latin_greek_and_cyrillic_letters() {
    let lower =
        "çåßæœøłıđ àéîõüāğżšőșțąęįųạệǖx̄ αβγδεζηθικλμνξοπρςστυφχψωάΐ абвгдеёжзийклмнопрстуфхцчшщъыьэюя єіїўђјљњћџѓќѕ";
    let alphabets = format!("{lower} {}", lower.to_uppercase());
    let letters = alphabets.chars().filter(|letter| letter.is_alphabetic()).map(String::from);
    let names = std::collections::BTreeSet::from_iter(alphabets.split(' ').map(String::from).chain(letters));
    let body = latex(&String::from_iter(names.iter().map(|name| format!("{name} = 0 : {name}\n"))));
    assert!(!body.contains("\\langle"), "{body}");
    for letter in ["\\textsf{\\c{c}}\\mathring{a}\\textsf{\\ss}", "\\cyrsf{97}\\cyrsf{98}\\cyrsf{118}", "\\cyrit{17}"] {
        assert!(body.contains(letter), "{letter} in {body}");
    }
    check_typesetting(&body);
}

#[test]
fn latex_breaks_long_lines_and_loses_nothing() {
    let variables = Vec::from_iter((0..60).map(|index| format!("x{index}"))).join(" : ");
    let mut long = vec![
        format!("c = {}c", "0 : 1 : ".repeat(2000)),
        format!("c = {} : {}0 : c", "9".repeat(500), "2 * 3 + ".repeat(80)),
        format!("c = 0 : {}c{}; f(s) = s", "f(".repeat(150), ")".repeat(150)),
        format!("f({variables} : s) = {variables} : f(s)"),
    ];
    long.extend("amnwWMЖЩшдψæŒ流_".chars().map(|letter| format!("{0}x = 0 : {0}x", letter.to_string().repeat(90))));
    let body = String::from_iter(long.iter().map(|text| latex(text)));
    let unfolded = listing(&spec(&long[0]), Form::Unfolded, None).unwrap().latex.unwrap();
    assert_eq!(String::from_iter(unfolded.chars().filter(char::is_ascii_digit)), "01".repeat(2000));
    assert!(!latex(MORSE).contains("\\quad"));
    check_typesetting(&(body + &String::from_iter(files(&CORRECT).iter().map(|(_, text)| latex(text)))));
}

#[test]
fn latex_of_sequences_compiles() {
    check_typesetting(&String::from_iter(files(&[SEQUENCES]).iter().map(|(_, text)| latex(text))));
}

#[test]
fn keywords_of_wst_are_renamed() {
    let text = "INNERMOST = 0 : OUTERMOST; OUTERMOST = 1 : CONTEXTSENSITIVE; CONTEXTSENSITIVE = 1 : INNERMOST";
    let wst = spec(text).unfold().unwrap().obs(Format::Wst);
    assert!(wst.contains("tail(INNERMOST0) -> OUTERMOST0") && wst.contains("head(CONTEXTSENSITIVE0)"), "{wst}");
}
