//! Haskell texts, with the elements that GHC gives for them. `cargo xtask ghc` compares many more.

use crate::{elements, generous, prefix, spec};
use wellspring::ProductivityStatus::{self, NotProductive, Productive};
use wellspring::{ClaimStatus, Notation, Report, Spec, Verdict};

/// Each defines the list `it`.
pub const LISTS: &[(&str, &str)] = &[
    ("it = 0 : 1 : zipWith (+) it (tail it)", "0 1 1 2 3 5"),
    ("it = [(x, y) | x <- [1 ..], let z = x * x, y <- [x, z], odd y]", "(1,1) (1,1) (3,3) (3,9)"),
    (
        "it = map f [0 ..]\nf 0 = 9\nf n | even n, n > 2 = 8\n    | Just k <- lookup n [(1, 7)] = k\nf n = n",
        "9 7 2 3 8",
    ),
    ("it = f it\nf ~(x : s) = 1 : x + 1 : f s", "1 2 1 3 1 2"),
    ("it@(_ : rest) = 2 : 1 : zipWith (+) it rest", "2 1 3 4 7"),
    ("(it, other) = (0 : other, 1 : it)", "0 1 0 1"),
    ("it = iterate (\\(!a, b) -> (a - 1, succ b)) (1, 'a')", "(1,'a') (0,'b') (-1,'c')"),
    ("it = - 2 ^ 2 : (`div` 2) (-7) : quot (-7) 2 : 2 ^ 3 ^ 2 : it", "-4 -4 -3 512 -4"),
    ("infixr 5 +++\n(x : s) +++ t = x : t +++ s\nit = [1 ..] +++ [10, 20 ..] +++ repeat 0", "1 10 2 0 3 20"),
    ("import Prelude hiding (map)\nmap f (x : s) = f x : f x : map f s\nit = map (+ 1) [1 ..]", "2 2 3 3"),
    ("import qualified Data.List as L\nit = 0 : L.map (+ 1) Main.it", "0 1 2"),
    (
        "data S a = S { first :: a, rest :: S a }\nup n = S n (up (n + 1))\nit = map first (iterate rest (up 3))",
        "3 4 5",
    ),
    ("data T = L | N T Int deriving Show\nit = iterate (`N` (-1)) L", "L (N L (-1)) (N (N L (-1)) (-1))"),
    ("data C = R | G | B deriving (Eq, Ord, Enum, Show)\nit = cycle ([G ..] ++ [B, G ..] ++ [succ R])", "G B B G R G"),
    ("it = \"\" : [c : w | w <- it, c <- \"a\\\"\"]", r#""" "a" "\"" "aa""#),
    ("import Data.Ratio\nit = scanl1 (+) [1 % n | n <- [1 ..]]", "1 3/2 11/6"),
    ("it :: [(Integer, Rational)]\nit = map properFraction [-7 / 2 ..]", "(-3,-1/2) (-2,-1/2)"),
    ("import Data.Bits\nit = [(popCount n, n .&. 6, xor n (n `shiftR` 1)) | n <- [5 :: Int ..]]", "(2,4,7) (2,6,5)"),
    ("it = cycle (map read [\" -3 \", \"(4)\", \"0x1F\"]) :: [Int]", "-3 4 31"),
    ("{-# LANGUAGE BlockArguments #-}\nimport Data.Function\nit = fix \\s -> 1 : map (* 2) s", "1 2 4"),
    ("it = zipWith ($) (cycle [(+ 1), negate]) [1 ..]", "2 -2 4 -4"),
    (
        "import qualified Data.Set as S\nit = go (S.singleton 1)\n  where go s = m : go (S.insert (2 * m) (S.insert (3 * m) t))\n          where (m, t) = S.deleteFindMin s",
        "1 2 3 4 6 8 9",
    ),
    (
        "instance Num a => Num [a] where\n  (+) = zipWith (+)\n  (x : s) * (y : t) = x * y : map (x *) t + s * (y : t)\nit :: [Integer]\nit = 1 : it * it",
        "1 1 2 5 14",
    ),
    ("newtype Unused = Unused Double\nit = [1 ..]\nmain = getLine >>= putStrLn", "1 2"),
];

pub const LAYOUTS: &[(&str, &str)] = &[
    ("it = a where { a = 1 : b\n; b = 2 : a }", "1 2 1"),
    ("it = let a = 1 : b; b = 2 : a in a", "1 2 1"),
    ("it = (let a = 1 : a in a)", "1 1"),
    ("it = a where\n\ta = 1 : b\n        b = 2 : a", "1 2 1"),
    ("it = a\r\n  where\r\n    a = 1 :\r\n      a\r\n", "1 1"),
    ("module M (it) where\n  it = 1 : other\n  other = 2 : it", "1 2 1"),
    ("it = map f [0 ..]\nf x = case x of\n  0 -> y\n  _ -> x\n  where y = 5", "5 1 2"),
    ("it = do\n  x <- [1 ..]\n  if even x\n  then [x]\n  else []", "2 4 6"),
    ("it = do { x <- [1 ..]; if even x; then [x]; else [] }", "2 4 6"),
    ("it = 1 --> 2 -- one\n  {- two {- three -} -}\nx --> y = x : y --> x", "1 2 1"),
];

#[track_caller]
fn haskell(text: &str) -> Spec {
    Spec::parse_as(text, Notation::Haskell).unwrap_or_else(|diagnostics| panic!("{diagnostics:#?}\nin\n{text}"))
}

fn report(text: &str) -> Report {
    haskell(text).check(&generous(), &mut |_| {})
}

#[test]
fn elements_are_those_of_ghc() {
    for (text, expected) in LISTS.iter().chain(LAYOUTS) {
        let found = prefix(&haskell(text), "it", expected.split(' ').count()) + " ";
        assert!(found.starts_with(&format!("{expected} ")), "{text}\ngives {found}");
    }
}

#[test]
fn evaluation_stops_where_ghc_does() {
    for (list, expected, cause) in [
        ("0 : last (5 : 6 : undefined) : it", "0", "`undefined`"),
        ("0 : foldr1 (-) (5 : 6 : undefined) : it", "0", "`undefined`"),
        ("0 : (\\[x] -> x) [1 ..] : it", "0", "no pattern matches"),
        ("case splitAt 2 it of (s, t) -> 0 : s ++ t", "", "needs itself"),
        ("let (s, t) = splitAt 2 it in 0 : 1 : s", "0 1 0 1", "ends"),
        ("map (const 0) [head it ..]", "", "needs itself"),
        ("map (const 0) [1, undefined ..]", "0", "`undefined`"),
        ("map fromEnum (unwords (\"ab\" : undefined))", "97 98", "`undefined`"),
        ("repeat (isSuffixOf [] (1 : undefined))", "", "`undefined`"),
        ("iterate (* 0) (head it)", "", "needs itself"),
        ("map (6 `div`) [2, 1 ..]", "3 6", "divides by zero"),
        ("1 : error \"no\"", "1", "error \"no\""),
        ("[f undefined 1, f undefined 2] where { f _ 1 = 0; f [] _ = 1 }", "0", "`undefined`"),
    ] {
        let text = format!("import Data.List\nit = {list}");
        let (found, stop) = elements(&mut haskell(&text).stream("it").unwrap(), 9);
        let stop = stop.map(|stop| stop.to_string()).unwrap_or_default();
        assert!(found.join(" ") == expected && stop.contains(cause), "{list}: {found:?}, {stop}");
    }
}

#[test]
fn a_refusal_names_its_cause_at_its_place() {
    let mut wrong = Vec::new();
    for (text, place, cause) in [
        ("instance Eq (a -> b) where\n  _ == _ = False\nit = [1 ..]", "a -> b", "an instance of `Eq`"),
        (
            "data T = T\ndata U = U T\ninstance Eq T where _ == _ = False\nit = repeat (U T == U T)",
            "(U T ==",
            "a derived `Eq`",
        ),
        ("it :: [Double]\nit = [1 ..]", "it = ", "`Double`, which this needs"),
        ("it = repeat (if | True -> 1)", "if", "`MultiWayIf`"),
        ("it = 0 : 1 : zipWith + it (tail it)", "+", "an operator that is passed to `zipWith` needs brackets"),
        ("it = map sqrt [1 ..]", "it", "`Double`, which this needs"),
        ("it :: [Int]\nit = 1 : const it getLine", "getLine", "IO, such as `getLine`"),
        ("data T where\n  T :: T\nit :: [T]\nit = it", "where", "GADT syntax"),
        ("data T = T { x :: Int }\nit = repeat T { .. }", "..", "`RecordWildCards`"),
        ("it = let !x = 1 in repeat x", "!x", "a strict binding"),
        ("it = 1 # it where\n  infixr 5 #\n  (#) = (:)", "infixr", "a local fixity"),
        ("it = map (\\(x :: Int) -> x) [1 ..]", "(x :: Int)", "a type in a pattern"),
        ("{-# LANGUAGE Strict #-}\nit = [1 ..]", "{-#", "the extension `Strict`"),
        ("import Data.Array\nit = elems it", "elems", "may be from `Data.Array`"),
        ("it = 1 : mystery", "mystery", "is not defined"),
        ("it = 1 : it + it", "it + it", "`+`, of the class `Num`"),
        ("it = repeat (1 == 2 == 3)", "== 3", "without brackets"),
        ("it = f it it\nf s s = s", "s = s", "occurs twice"),
        ("it = [1 ..]\nit = [2 ..]", "it = [2", "defined twice"),
        ("it = 1 :\nit", ":", "expected an expression"),
    ] {
        let first = Spec::parse_as(text, Notation::Haskell).err().map(|mut all| all.remove(0));
        let found = first.map(|first| (&text[first.span.start..], first.message));
        if !found.as_ref().is_some_and(|(rest, message)| rest.starts_with(place) && message.contains(cause)) {
            wrong.push((text, found));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_notation_is_detected() {
    for (text, notation) in [
        ("ones = 1 : ones", Notation::Stream),
        ("c = 0 : f(c)\nf(x : s) = x : f(s)", Notation::Stream),
        ("c = 0 : f c\nf (x : s) = x : f s", Notation::Haskell),
        ("ones :: [Int]\nones = 1 : ones", Notation::Haskell),
        ("nats = [0 ..]", Notation::Haskell),
    ] {
        assert_eq!(spec(text).notation(), notation, "{text}");
    }
    let message = |text| Spec::parse(text).unwrap_err().remove(0).message;
    assert!(message("it :: [Double]\nit = [1 ..]").contains("outside the Haskell"));
    assert!(!message("c = 0 : f(c)\nf(0 : s) = s").contains("Haskell"));
}

#[track_caller]
fn check(text: &str, status: ProductivityStatus, phrase: &str) {
    let entry = report(text).productivity.into_iter().find(|entry| entry.term == "it").unwrap();
    assert!(entry.status == status && entry.reason.contains(phrase), "{}", entry.reason);
}

#[test]
fn productivity_is_said_in_the_names_of_the_text() {
    check("it = 0 : 1 : zipWith (+) it (tail it)", Productive, "`it`");
    check("it = 0 : zipWith (+) it (tail it)", NotProductive, "`it` stalls at element 1, which needs itself");
    check("it = it ++ [1]", NotProductive, "`it` stalls at element 0");
    check("it = 1 : 2 : drop 3 it", NotProductive, "`it` stalls at element 2");
    check("it = map (6 `div`) [2, 1 ..]", NotProductive, "divides by zero");
    check("it = takeWhile (< 3) [0 ..]", NotProductive, "ends");
}

#[test]
fn a_lazy_pattern_is_offered_where_it_mends_a_stall() {
    let mut text = String::from("mix (x : s) (y : t) = x : y : mix s t\nit = mix (cycle [0, 1]) it");
    let Report { verdict, productive, fixes, .. } = report(&text);
    assert_eq!((verdict, productive), (Verdict::WellDefined, Some(NotProductive)));
    text.replace_range(fixes[0].span.clone(), &fixes[0].text);
    assert!(text.starts_with("mix (x : s) ~(y : t) ="), "{text}");
    assert_eq!(report(&text).productive, Some(Productive));
    assert!(report("f (x : s) = x : f s\nit = f it").fixes.is_empty());
}

#[test]
fn claims_are_proved_or_refuted() {
    let text = "mix (x : s) t = x : mix t s\nevens (x : _ : s) = x : evens s\n\
        -- claim: evens (mix s t) == s\n-- claim: mix s t == mix t s";
    let statuses = Vec::from_iter(report(text).claims.iter().map(|claim| claim.status));
    assert_eq!(statuses, [ClaimStatus::Proved, ClaimStatus::Refuted]);
}

#[test]
fn lowered_equations_read_back_with_the_same_elements() {
    let mut wrong = Vec::new();
    // The notations write only numbers alike.
    let is_numeric = |(_, expected): &&(&str, &str)| expected.chars().all(|next| "0123456789 -/(,)".contains(next));
    for (text, expected) in LISTS.iter().chain(LAYOUTS).filter(is_numeric) {
        let lowered = haskell(text).to_string();
        let found =
            Spec::parse_as(&lowered, Notation::Stream).map(|spec| prefix(&spec, "it", expected.split(' ').count()));
        if found.as_deref().ok() != Some(*expected) {
            wrong.push(format!("{lowered}{:?}", found.map_err(|mut all| all.remove(0))));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn every_name_of_the_library_has_a_type() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../language/src/front_ends/haskell/library");
    let mut names = std::collections::BTreeSet::new();
    for file in std::fs::read_dir(folder).unwrap() {
        for line in std::fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            let words = Vec::from_iter(line.split([' ', ',', '`']).filter(|word| !word.is_empty()));
            match words[..] {
                ["infix" | "infixl" | "infixr", _, ref operators @ ..] => {
                    names.extend(operators.iter().map(|operator| format!("({operator})")));
                }
                ["module" | "data" | "newtype" | "type" | "class" | "instance", ..] => {}
                [name, ..] if line.starts_with(char::is_lowercase) && name.len() > 1 => {
                    let prefixes = [("set_", "S."), ("map_", "M."), ("ordered_", "O."), ("nonEmpty_", "N.")];
                    let name = prefixes.iter().fold(name.to_owned(), |name, (own, alias)| name.replace(own, alias));
                    names.extend(Some(name).filter(|name| !name.contains('_')));
                }
                _ => {}
            }
        }
    }
    assert!(names.len() > 200);
    for name in names {
        let imports = "import Data.Ratio\nimport qualified Data.Set as S\nimport qualified Data.Map as M\n\
            import qualified Data.List.Ordered as O\nimport qualified Data.List.NonEmpty as N\nimport Data.List.NonEmpty ((:|))";
        let text = format!("{imports}\nit = const [1 ..] (\\() -> {name})");
        assert_eq!(prefix(&haskell(&text), "it", 2), "1 2");
    }
}
