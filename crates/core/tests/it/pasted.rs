//! Haskell with what surrounds it when it is pasted: wrappings, neighbours that are not read, and `main`.

use crate::{prefix, report, spec};
use wellspring::ProductivityStatus::{NotProductive, Productive, Unknown};
use wellspring::editor::analyse;
use wellspring::{Notation, ProductivityStatus, Spec};

/// Each has the list `xs`, which starts with 1, 2, 4.
pub const WRAPPED: &[&str] = &[
    "λ> let xs = 1 : map (* 2) xs\nλ> :t xs\nxs :: Num a => [a]\nλ> take 2 xs\n[1,2]",
    "Prelude Data.List> :{\nPrelude Data.List| xs :: [Int]\nPrelude Data.List| xs = iterate (* 2) 1\nPrelude Data.List| :}",
    "ghci> xs = 1 : tail xs\nghci> xs = iterate (* 2) 1",
    "It's slow:\n\n```haskell\nxs = iterate double 1\n```\n```text\n<<loop>>\n```\nwith\n```\ndouble n = 2 * n\n```\n",
    "Why is this slow?\n\n    xs = iterate (* 2) 1\n\nThanks!",
    "Doubling, in prose.\n\n> xs = go 1\n>   where go n = n : go (2 * n)\n\nThat's all.",
    "Doubling.\r\n\\begin{code}\r\nxs = iterate (* 2) 1\r\n\\end{code}\r\n",
    "(PARI) a(n) = 2^n\n(Haskell)\nxs = iterate (* 2) 1\n-- Somebody, 2012\n(Python)\ndef a(n): return 2**n",
    "%N A000079 Powers of 2.\n%o A000079 (Haskell)\n%o A000079 xs = 1 :\n%o A000079    map (* 2) xs",
    "xs = [x’ ‘div‘ 3 | x’ <− iterate (\\n −> 2 * n) 3]",
    "{-\n> prose\nghci> xs\n```\n-}\nxs = iterate (* 2) 1",
    "main = do\n  let xs = iterate (* 2) 1\n  print (take 3 xs)",
    "below n = takeWhile (< n) xs where xs = iterate (* 2) 1",
    "let xs = 1 : map (* 2) xs in take 5 xs",
    "default (Integer, Rational)\nxs = iterate (/ 0.5) 1",
    "newtype S = S { cells :: [Integer] }\nxs :: S\nxs = S (1 : map (* 2) (cells xs))",
    "data Chain = Last Int | Link Int Chain\nxs :: Chain\nxs = go 1 where go n = Link n (go (2 * n))",
    "import Data.List.Ordered\nxs = 1 : union (map (* 2) xs) (map (* 4) xs) `minus` [3, 5 ..]",
    "import Data.List.Ordered\nxs = unionAll [[n, 4 * n ..] | n <- iterate (* 2) 1]",
];

fn statuses(text: &str) -> Vec<(String, ProductivityStatus)> {
    report(text).productivity.into_iter().map(|answer| (answer.term, answer.status)).collect()
}

#[test]
fn the_wrapping_comes_off() {
    for text in WRAPPED {
        assert_eq!(
            (spec(text).notation(), prefix(&spec(text), "xs", 3)),
            (Notation::Haskell, "1 2 4".into()),
            "{text}"
        );
    }
    assert_eq!(prefix(&spec("map (^ 2) [1 ..]"), "it", 3), "1 4 9");
}

#[test]
fn errors_point_into_the_text_as_pasted() {
    for text in
        ["λ> xs = 1 : mystery", "Größer:\n```\nxs = 1 ‘div‘ 1 : mystery\n```", "%o A000001 xs = [1 ..] ++ mystery"]
    {
        assert_eq!(&text[Spec::parse(text).unwrap_err()[0].span.clone()], "mystery", "{text}");
    }
}

#[test]
fn a_bad_definition_costs_only_what_needs_it() {
    let text = "good :: [Int]\ngood = [1 ..]\nhalves = iterate (/ 2) 1\nbroken = 1 : (good\nf x = x +\nuser = map f good\n\
        count = length (mystery good)\nalso = tail good";
    let expected =
        [("good", Productive), ("also", Productive), ("halves", Unknown), ("broken", Unknown), ("user", Unknown)];
    assert_eq!(statuses(text), expected.map(|(name, status)| (name.to_owned(), status)));
    assert!(report(text).productivity[4].reason.starts_with("`user` is not read: on line 5,"));
    assert_eq!(analyse(text).warnings.len(), 3);
    // A line that has lost its indentation may be a part of the definition before it.
    assert_eq!(statuses("ys = [1 ..]\nxs = [1, 2]\n++ ys")[1], ("xs".into(), Unknown));
    assert_eq!(statuses("ghci> xs = [1 ..]\nghci> ys = tail xs\nghci> xs = [2 ..]")[1], ("ys".into(), Unknown));
}

#[test]
fn main_counts() {
    let hang = report("nats = [0 ..]\nmain = print . length $ nats");
    assert_eq!(hang.productive, Some(NotProductive));
    assert_eq!(hang.headline, "`main` never ends: `length $ nats` on line 2 needs the end of a list that has none");
    assert_eq!(statuses("nats = [0 ..]\nmain = print (sum (take 9 nats))"), [("nats".into(), Productive)]);
    assert!(
        report("nats = [0 ..]\nmain = mapM_ print nats").remarks[0].starts_with("`main` never ends, since it prints")
    );
    assert_eq!(statuses("main = print $ take 3 $ map (* 2) [1 ..]"), [("printed".into(), Productive)]);
}

#[test]
fn a_file_of_functions_offers_a_call() {
    let text = "pairUp (x : y : s) = (x, y) : pairUp s\n";
    let fix = report(text).fixes.remove(0);
    assert_eq!(prefix(&spec(&format!("{}{}", &text[..fix.span.start], fix.text)), "example", 2), "(1,2) (3,4)");
}

#[test]
fn a_local_table_is_shared() {
    // Each of these would take 2 ^ 100 steps otherwise.
    for text in [
        "xs = map f [0 ..]\nf a = table !! 150 where\n  table = map g [0 ..]\n  g 0 = a\n  g 1 = 1\n  g k = table !! (k - 1) + table !! (k - 2)",
        "xs = map fib [150 ..]\nfib = (memo !!) where\n  memo = map g [0 ..]\n  g k = if k < 2 then toInteger k else fib (k - 1) + fib (k - 2)",
    ] {
        assert_eq!(prefix(&spec(text), "xs", 1), "9969216677189303386214405760200");
    }
}

#[test]
fn a_local_list_may_serve_two_types() {
    let text = "f :: Num a => a -> [a]\nf x = map (+ x) ns where ns = iterate (+ 1) 0\na = f (1 :: Int)\nb = f (0.5 :: Rational)";
    assert_eq!([prefix(&spec(text), "a", 2), prefix(&spec(text), "b", 2)], ["1 2", "1/2 3/2"]);
}

#[test]
fn a_root_that_may_not_be_exact_is_no_answer() {
    let text = "xs = map (floor . sqrt . fromIntegral) (iterate (* 10000) 1)";
    assert_eq!(prefix(&spec(text), "xs", 9), "1 100 10000 1000000");
    assert_ne!(report(text).productive, Some(NotProductive));
}
