//! Each way of writing the equations gives what the clean form gives.

use crate::{prefix, report, spec};
use wellspring::{Verdict, decode};

const CLEAN: &str = "é = 0 : zip(inv(é), tail(é))\nzip(x : s, t) = x : zip(t, s)\ninv(x : s) = not(x) : inv(s)\nnot(0) = 1\nnot(1) = 0\ntail(x : s) = s\n";
const MORSE: &str = "0 1 1 0 1 0 0 1 1 0 0 1 0 1 1 0";

macro_rules! same_as_clean {
    ($($name:ident: $from:literal => $to:literal,)*) => {$(
        #[test]
        fn $name() {
            assert!(CLEAN.contains($from));
            assert_eq!(spec(&CLEAN.replace($from, $to)).to_string(), CLEAN);
        }
    )*};
}

same_as_clean! {
    ascii_arrow: " = " => "->",
    arrow: "=" => "→",
    double_colon: ":" => "::",
    prefix_cons: "x : s" => "cons(x, s)",
    prefix_colon: "x : s" => ":(x, s)",
    trailing_semicolon: "\n" => ";\n",
    trailing_comma: "\n" => ",\n",
    trailing_dot: "\n" => ".\n",
    one_line: "\n" => "; ",
    one_line_with_commas: "\n" => ", ",
    hash_comment: "\n" => " # c = (\n",
    slash_comment: "\n" => " // c = (\n",
    dash_comment: "\n" => " -- c = (\n",
    percent_comment: "\n" => " % c = (\n",
    space_before_bracket: "(" => " (",
    empty_brackets: "é" => "é()",
    line_after_operator: ": " => ":\n  ",
    line_before_operator: " = " => "\n  = ",
    line_within_brackets: ", " => ",\n  ",
    undefined_tail: "tail(x : s) = s\n" => "",
    head_and_tail_equations: "é = 0 : zip" => "head(é) = 0; tail(é) = zip",
    crlf: "\n" => "\r\n",
    cr: "\n" => "\r",
    tabs: " " => "\t",
    no_break_spaces: " " => "\u{a0}",
    zero_width_spaces: "i" => "\u{200b}i\u{200b}",
    decomposed_accent: "é)" => "e\u{301})",
    italic_letters: "x" => "𝑥",
    no_final_newline: "= s\n" => "= s",
    pasted_byte_order_mark: "é =" => "\u{feff}é =",
}

#[test]
fn greek_primes_and_subscripts() {
    let text = CLEAN.replace("zip(x : s, t) = x : zip(t, s)", "zip(x₁ : σ′, τ) = x1 : zip(τ, σ’)");
    assert_eq!(
        spec(&text).to_string(),
        CLEAN.replace("zip(x : s, t) = x : zip(t, s)", "zip(x1 : σ', τ) = x1 : zip(τ, σ')")
    );
}

#[test]
fn head_on_a_right_side() {
    let observed = CLEAN.replace("inv(x : s) = not(x) : inv(s)", "inv(s) = not(head(s)) : inv(tail(s))");
    for text in
        [observed.clone(), observed.clone() + "head(x : s) = x", observed.replace("head", "hd") + "hd(y : t) = y"]
    {
        let unfolded = spec(&text).unfold().unwrap().to_string();
        assert!(!unfolded.contains("head"), "{unfolded}");
        assert_eq!([prefix(&spec(&text), "é", 16), prefix(&spec(&unfolded), "é", 16)], [MORSE; 2]);
        assert_eq!(report(&text).verdict, Verdict::WellDefined);
    }
}

#[test]
fn every_encoding() {
    let (text, clean) = (format!("# “Thue–Morse”\n{CLEAN}"), |bytes: Vec<u8>| decode(&bytes));
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    assert_eq!(clean(marked.clone().into()), text);
    for source in [&marked, &text] {
        assert_eq!(clean(source.encode_utf16().flat_map(u16::to_le_bytes).collect()), text);
        assert_eq!(clean(source.encode_utf16().flat_map(u16::to_be_bytes).collect()), text);
    }
    assert_eq!(clean(marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect()), text);
    let windows = |letter: char| {
        ['“', '”', '•', '–'].iter().position(|known| *known == letter).map_or(letter as u8, |index| 0x93 + index as u8)
    };
    assert_eq!(clean(text.chars().map(windows).collect()), text);
}

#[test]
fn a_superscript_is_not_a_subscript() {
    let squares = spec("f(x : x2 : s) = x² : f(s); c = f(from(3))");
    assert_eq!(prefix(&squares, "c", 2), "9 25");
}

#[test]
fn head_and_tail_equations_come_in_any_order_but_not_for_constructors() {
    let zip = "tail(zip(s, t)) = zip(t, tail(s)); head(zip(s, t)) = head(s); a = 0 : a; b = 1 : b";
    assert_eq!(prefix(&spec(zip), "zip(a, b)", 4), "0 1 0 1");
    assert_eq!(spec("head(c) = 0; head(tail(c)) = 1; tail(tail(c)) = c").to_string(), "c = 0 : 1 : c\n");
    let own = "data e | w(_); head(e) = e; tail(e) = e; head(w(x)) = x; tail(w(x)) = w(w(x)); c = tail(w(e)) : c";
    assert_eq!(prefix(&spec(own), "c", 1), "w(w(e))");
}

#[test]
fn a_comment_may_list_elements_or_number_an_equation() {
    let clean = "nat = from(0)\nfrom(n) = n : from(n + 1)\nnext(n) = from(n + 1)\n";
    for comment in [" % 0, 1, 2, …\n", " // 1 : 2 : 3 : ...\n", " % 0 1 2\n", " // n and up\n"] {
        assert_eq!(spec(&clean.replace('\n', comment)).to_string(), spec(clean).to_string());
    }
    assert_eq!(prefix(&spec(&clean.replacen('\n', " % (2)\n", 2)), "nat", 3), "0 1 2");
}

#[test]
fn a_comment_that_reads_as_arithmetic_is_an_error_with_both_fixes() {
    for (line, operator) in [
        ("f(n) = 3 * n % m", "mod"),
        ("f(n) = n // m", "div"),
        ("f(n) = n%m + g(n);", " mod "),
        ("claim m = 5 % 2", "mod"),
        ("claim g(n) % 2 = 0", "mod"),
        ("f(n) = g(n) % 2\n  : f(n + 1)", "mod"),
        ("f(x : s) = x % m : f(s)", "mod"),
    ] {
        let errors = wellspring::Spec::parse(&format!("{line}\nm = 7\ng(n) = n + 1")).unwrap_err();
        let error = errors.iter().find(|error| error.message.contains("does not divide")).expect(line);
        assert_eq!(Vec::from_iter(error.fixes.iter().map(|fix| fix.text.as_str())), [operator, "#"]);
    }
    for comment in ["% g", "// the base", "% see g(n)", "% Thue-Morse", "// m is 7", "%", "% k", "% 1. Basics"] {
        assert_eq!(prefix(&spec(&format!("m = 7 {comment}\nc = m : c {comment}\ng(n) = n + 1")), "c", 2), "7 7");
    }
}

#[test]
fn scalas_colon_is_no_comment_but_a_banner_is() {
    for text in [
        "alt = 0 #:: 1 #:: alt",
        "alt = 0 #::\n  1 #:: alt # two",
        "alt = 0\n  #:: 1\n  #:: alt",
        "#:: Streams\nalt = 0 : f(alt)\n#:: the plain one\n#::::::\n#:: Functions\nf(x #:: s) = 1 #:: x #:: f(x : s)",
    ] {
        assert_eq!(prefix(&spec(text), "alt", 4), "0 1 0 1", "{text}");
    }
}
