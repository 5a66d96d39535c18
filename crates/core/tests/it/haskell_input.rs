//! Damaged, deep and long Haskell is read or refused. `WELLSPRING_SEEDS` makes the run longer.

use crate::fuzz::fuzz_with;
use crate::haskell::{LAYOUTS, LISTS};
use crate::prefix;
use std::time::Duration;
use wellspring::{Budget, Notation, Spec, decode, editor};

const PIECES: &str = "( ) [ ] { } , ; : :: = -> <- => | \\ @ ~ ! _ ` ' \" .. . $ - + `div` \n \t \r -- {- -} 0 1 1.5 0x 1e9 x s it f \
    let in where case of do if then else data type instance import module infixl deriving Int Just () [] (,) M. σ 😀 \0 \
    undefined head map --claim:it==";
/// What a wasm worker has.
const STACK_BYTES: usize = 1 << 20;

#[test]
fn damaged_texts() {
    let samples = Vec::from_iter(
        LISTS.iter().chain(LAYOUTS).map(|(text, _)| text).chain(crate::pasted::WRAPPED).map(|text| text.to_string()),
    );
    fuzz_with(&samples, PIECES, 4000, |bytes| {
        let (text, brief) = (decode(bytes), || Budget::new(Duration::from_millis(4)));
        let read = Spec::parse_as(&text, Notation::Haskell);
        let analysis = editor::analyse(&text);
        for diagnostic in
            analysis.diagnostics.iter().chain(&analysis.warnings).chain(read.as_ref().err().into_iter().flatten())
        {
            assert!(text.get(diagnostic.span.clone()).is_some());
        }
        let Ok(parsed) = read else { return false };
        let report = parsed.check(&brief(), &mut |_| {});
        assert!(!report.to_string().contains("checker rejected"), "{report}");
        for name in parsed.constants() {
            _ = parsed.stream(&name).map(|mut stream| stream.extend(20, &brief()));
        }
        true
    });
}

/// Each gives `it`, which starts with 1.
fn large_texts(size: usize) -> Vec<String> {
    let nested = |before: &str, open: &str, core: &str, close: &str| {
        format!("{before}{}{core}{}", open.repeat(size), close.repeat(size))
    };
    let numbered = |line: fn(usize) -> String| String::from_iter((0..size).map(line));
    vec![
        nested("it = ", "(", "[1 ..]", ")"),
        nested("it = ", "1 : ", "it", ""),
        nested("it = ", "id $ ", "[1 ..]", ""),
        nested("it = ", "let x = 1 in ", "repeat x", ""),
        nested("it = ", "case 1 of x -> ", "repeat x", ""),
        nested("it = ", "if False then it else ", "[1 ..]", ""),
        nested("it = ", "drop 32 (", "repeat 1", ")"),
        nested("it = [1", ", 1", "] ++ it", ""),
        nested("it = [x | x <- [1 ..]", ", x > 0", "]", ""),
        nested("it = do\n", "  x <- [1 ..]\n", "  [x]", ""),
        nested("it = f ", "(\\x -> ", "1", ")") + "\nf _ = [1 ..]",
        nested("it = [1 ..]\n", "{-", "", "-}"),
        nested("it = f [1 ..]\nf ", "~(", "s", ")") + " = s",
        format!("({}it) = repeat 1", numbered(|index| format!("x{index} : "))),
        format!("it = map f [0 ..]\nf x\n{}", numbered(|index| format!("  | x == {index} = 1\n"))),
        format!("it = a0 where\n{} a{size} = it", numbered(|index| format!(" a{index} = 1 : a{}\n", index + 1))),
        format!("it = f0 1\n{}f{size} x = repeat x", numbered(|index| format!("f{index} x = f{} x\n", index + 1))),
    ]
}

#[test]
fn deep_and_long_texts_are_read_or_meet_a_named_limit() {
    let work = || {
        for size in [3, 45, 70, 140, 1000] {
            for text in large_texts(size) {
                match Spec::parse_as(&text, Notation::Haskell) {
                    Ok(spec) => assert_eq!(prefix(&spec, "it", 1), "1", "{text}"),
                    Err(errors) => assert!(size > 3 && errors[0].message.contains("more than"), "{errors:?}\n{text}"),
                }
            }
        }
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap();
}
