//! Random well-typed programs: two lists that may use each other, and two functions on lists.
//!
//! A template's hole is `‹K x s›`: a phrase of the kind `K`, in which `x` and `s` are in scope too. Variables from `s` to
//! `w` are lists, and the others are numbers.

use fastrand::Rng;

const DEPTH: usize = 2;

/// Lists, mostly infinite.
const LISTS: &[&str] = &[
    "‹N› : ‹L›",
    "‹D› : ‹D› : ‹L›",
    "tail ‹L›",
    "drop ‹D› ‹L›",
    "map ‹F› ‹L›",
    "‹F› <$> ‹L›",
    "zipWith ‹O› ‹L› ‹L›",
    "zipWith ‹O› ‹L› (tail ‹L›)",
    "scanl ‹O› ‹N› ‹L›",
    "scanl1 ‹O› ‹L›",
    "iterate ‹F› ‹N›",
    "filter ‹P› ‹L›",
    "dropWhile ‹P› ‹L›",
    "‹W› ++ ‹L›",
    "‹L› ++ ‹L›",
    "cycle ‹W›",
    "repeat ‹N›",
    "[‹N› ..]",
    "intersperse ‹N› ‹L›",
    "concatMap (\\x -> ‹W x›) ‹L›",
    "concat (transpose [‹L›, ‹L›])",
    "map head (group ‹L›)",
    "map sum (inits ‹L›)",
    "foldr (\\x s -> ‹N x› : ‹L x s›) [] ‹L›",
    "unfoldr (\\x -> Just (‹N x›, ‹N x›)) ‹N›",
    "snd (mapAccumL (\\x y -> (‹N x y›, ‹N x y›)) ‹D› ‹L›)",
    "[‹N x› | x <- ‹L›]",
    "[‹N x y› | x <- ‹L›, let y = ‹N›, ‹B x y›]",
    "[‹N x y› | x <- ‹L›, y <- ‹W x›]",
    "[‹N x y› | (x, y) <- zip ‹L› ‹L›]",
    "[‹N x› | ‹D› : x : _ <- tails ‹L›]",
    "do { x <- ‹L›; ‹W x› }",
    "if ‹B› then ‹L› else ‹L›",
    "let u = ‹N› : ‹L u› in ‹L u›",
    "let { u = ‹D› : ‹L v›; v = ‹L u› } in ‹L u v›",
    "let (z : u) = ‹D› : ‹L z u› in ‹L z u›",
    "let (u, v) = splitAt ‹D› ‹L› in u ++ ‹L v›",
    "let (u, v) = span ‹P› ‹L› in u ++ ‹N› : v",
    "let go z = ‹N z› : go ‹N z› in go ‹N›",
    "case ‹L› of { ‹C x s› -> ‹L x s›; _ -> ‹L› }",
    "case ‹L› of { [] -> ‹L›; [x] -> ‹L x›; x : s -> ‹L x s› }",
    "case splitAt ‹D› ‹L› of (u, v) -> ‹N› : u ++ v",
    "takeWhile ‹P› ‹L› ++ ‹L›",
    "init ‹L›",
    "[‹N›, ‹N› ..]",
    "map (\\u -> ‹N u›) (iterate (\\u -> ‹L u›) ‹L›)",
    "map (\\u -> ‹N u›) (‹W› : ‹L› : repeat ‹W›)",
    "catMaybes (map (\\x -> if ‹B x› then Just x else Nothing) ‹L›)",
    "fix (\\u -> ‹D› : ‹L u›)",
    "‹N› `seq` ‹L›",
    "fromStream (‹N› :> toStream ‹L›)",
    "map (\\case { Dot -> 0; Line x -> ‹N x›; Box x _ -> x }) (map (\\y -> ‹T y›) ‹L›)",
    "[‹N x y› | x <- ‹L› | y <- ‹L›, ‹B y›]",
    "(zipWith ‹O› <*> tail) ‹L›",
    "(do { u <- tail; v <- id; pure (‹L u v›) }) ‹L›",
    "case Wrapped ‹L› of Wrapped u -> ‹D› : ‹L u›",
    "unwrap (fix (\\(Wrapped u) -> Wrapped (‹D› : ‹L u›)))",
    "map across (iterate (\\point@Point { down = x } -> point { across = ‹N x› }) (Point ‹N› ‹N›))",
    "map fst (map (, ‹N›) ‹L›)",
    "NonEmpty.toList (NonEmpty.map ‹F› (‹N› :| ‹L›))",
    "(\\x -> let { u = map h [0 ..]; h 0 = x; h k = (\\y -> ‹N y›) (u !! (k - 1)) } in u) ‹N›",
];
const WORDS: &[&str] = &[
    "[‹N›]",
    "[‹N›, ‹N›]",
    "[‹D›, ‹D›, ‹N›]",
    "take ‹D› ‹L›",
    "replicate ‹D› ‹N›",
    "[1 .. ‹N› `mod` 4]",
    "reverse ‹W›",
];
const NUMBERS: &[&str] = &[
    "‹N› + ‹N›",
    "‹N› - ‹N›",
    "2 * ‹N›",
    "‹N› `mod` 3",
    "‹N› `div` ‹N›",
    "- ‹N›",
    "head ‹L›",
    "‹L› !! ‹D›",
    "‹L› !! fromIntegral (‹N› `mod` 4)",
    "sum ‹W›",
    "last ‹W›",
    "last ‹L›",
    "(\\case { [z] -> z; _ -> ‹D› }) ‹L›",
    "(\\(z : _) -> z) ‹W›",
    "fromMaybe ‹N› (find ‹P› ‹L›)",
    "if ‹B› then ‹N› else ‹N›",
    "case ‹N› of { 0 -> ‹N›; z | ‹B z› -> ‹N z›; _ -> ‹D› }",
    "case (‹N›, ‹T›) of { (1, Dot) -> ‹N›; (_, Box 0 (Line z)) -> z; _ -> ‹D› }",
    "fst (‹N›, ‹N›)",
    "‹F› $ ‹N›",
    "down (Point { across = ‹N›, down = ‹N› })",
    "(‹O› <*> ‹F›) ‹N›",
    "Wrapped ‹N› `seq` ‹D›",
    "Map.findWithDefault ‹D› ‹N› (Map.fromList (zip ‹W› ‹W›))",
    "floor (sqrt (fromIntegral (abs ‹N› `mod` 1000)))",
    "fromIntegral (fromIntegral (‹N› * 37) :: Word8)",
    "‹N› * 4611686018427387905",
    "‹N› / 3",
    "‹N› / ‹N›",
    "fromInteger (round (toRational ‹N›))",
];
const TRUTHS: &[&str] = &[
    "even ‹N›",
    "‹N› < ‹N›",
    "‹N› /= ‹N›",
    "‹B› && ‹B›",
    "‹B› || ‹B›",
    "‹N› `elem` ‹W›",
    "‹W› <= ‹W›",
    "‹T› < ‹T›",
    "null ‹L›",
    "[Parity (toInteger ‹N›)] < [Parity (toInteger ‹N›)]",
];
const SHAPES: &[&str] = &["Dot", "Line ‹N›", "Box ‹N› ‹T›", "if ‹B› then ‹T› else ‹T›"];
const FUNCTIONS: &[&str] = &["+ ‹N›", "‹N› -", "`mod` 3", "* 2", "const ‹N›", "\\x -> ‹N x›", "‹F› . ‹F›", "max ‹N›"];
const OPERATORS: &[&str] = &["+", "+", "-", "max", "const", "\\_ y -> y", "\\x y -> ‹N x y›"];
const PREDICATES: &[&str] = &["even", "odd", "> ‹D›", "/= ‹D›", "\\x -> ‹B x›"];
/// Patterns that bind the hole's number `X` and list `S`.
const CELLS: &[&str] = &[
    "(X : S)",
    "(X : S)",
    "(X : S)",
    "~(X : S)",
    "(!X : S)",
    "(X : !S)",
    "(X : _ : S)",
    "S@(X : _)",
    "(X : ~(_ : S))",
    "~(_ : X : S)",
];

const CONSTANTS: &[&str] = &[
    " = ‹L›",
    " = ‹D› : ‹L›",
    " = ‹D› : ‹L›",
    " = ‹D› : ‹D› : ‹L›",
    " = ‹D› : ‹D› : ‹D› : ‹L›",
    " = ‹D› : ‹L w›\n  where\n    w = ‹D› : ‹L w›",
];
const UNARY: &[&str] = &[
    "f§ ‹C x s› = ‹N x› : f§ s",
    "f§ ‹C x s› = x : ‹N x› : f§ ‹L s›",
    "f§ (0 : s) = ‹D› : ‹D› : f§ s\nf§ ‹C x s› = ‹N x› : f§ s",
    "f§ (_ : 1 : s) = ‹L s›\nf§ s = ‹D› : f§ (tail s)",
    "f§ ‹C x s›\n  | ‹B x› = x : w\n  | ‹B x› = w\n  where w = f§ s\nf§ s = ‹D› : ‹L s›",
    "f§ [] = ‹L›\nf§ [x] = ‹L x›\nf§ (x : y : s) = ‹N x y› : f§ (y : s)",
    "f§ s = ‹N s› : ‹L s›",
];
const BINARY: &[&str] = &[
    "g§ ‹C x s› t = x : g§ t s",
    "g§ ‹C x s› ‹C y t› = x : y : g§ s t",
    "g§ ‹C x s› ‹C y t› = ‹N x y› : g§ ‹L s› t",
    "g§ (0 : s) (1 : t) = ‹D› : g§ t s\ng§ s ‹C y t› = y : g§ t s",
    "g§ s [] = s\ng§ [] t = t\ng§ ‹C x s› t = x : g§ t s",
    "g§ u@(x : s) v@(y : t)\n  | x < y = x : g§ s v\n  | x > y = y : g§ u t\n  | otherwise = x : g§ s t",
];

/// Each type of the elements, with the words of the templates that do not work for it.
const TYPES: [(&str, &[&str]); 3] = [
    ("Integer", &[" / "]),
    ("Int", &[" / ", "‹T"]),
    ("Rational", &["`mod`", "`div`", "even", "odd", "‹T", "fromIntegral", "toInteger"]),
];

pub fn program(seed: u64) -> String {
    let (name, unfit) = TYPES[(seed % 3) as usize];
    with_integers(seed, unfit).replace("[Integer]", &format!("[{name}]")).replace(":: Integer]", &format!(":: {name}]"))
}

fn with_integers(seed: u64, unfit: &'static [&'static str]) -> String {
    let mut writer = Writer { random: Rng::with_seed(seed), unfit };
    let mut text = String::from("it§, other§ :: [Integer]\n");
    for name in ["it§", "other§"] {
        text += &format!("{name}{}\n", writer.one_of(CONSTANTS, &["it§", "it§", "other§"], DEPTH));
    }
    text += &format!("f§ :: [Integer] -> [Integer]\n{}\n", writer.one_of(UNARY, &[], 1));
    text + &format!("g§ :: [Integer] -> [Integer] -> [Integer]\n{}\n", writer.one_of(BINARY, &[], 1))
}

struct Writer {
    random: Rng,
    unfit: &'static [&'static str],
}

impl Writer {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        let fitting =
            Vec::from_iter(choices.iter().filter(|choice| self.unfit.iter().all(|word| !choice.contains(word))));
        fitting[self.random.usize(..fitting.len())]
    }

    fn one_of(&mut self, templates: &[&str], scope: &[&str], depth: usize) -> String {
        let mut pieces = self.pick(templates).split(['‹', '›']);
        let mut text = String::from(pieces.next().unwrap_or_default());
        while let Some((hole, after)) = pieces.next().zip(pieces.next()) {
            let (kind, bound) = hole.split_at(1);
            let scope = Vec::from_iter(bound.split_whitespace().chain(scope.iter().copied()));
            text += &(self.phrase(kind, &scope, depth) + after);
        }
        text
    }

    fn phrase(&mut self, kind: &str, scope: &[&str], depth: usize) -> String {
        let is_list = |name: &&str| name.ends_with('§') || ("s"..="w").contains(name);
        let (lists, numbers): (Vec<&str>, Vec<&str>) = scope.iter().copied().partition(is_list);
        let is_leaf = depth == 0 || self.random.u8(..10) < if kind == "N" { 6 } else { 2 };
        let templates = match kind {
            "C" => return self.pick(CELLS).replace('X', scope[0]).replace('S', scope[1]),
            "D" => return self.random.u8(..4).to_string(),
            "L" if is_leaf && !lists.is_empty() => return self.pick(&lists).into(),
            "N" if is_leaf && !numbers.is_empty() && self.random.u8(..4) > 0 => return self.pick(&numbers).into(),
            "N" if is_leaf => return self.random.u8(..4).to_string(),
            "L" if is_leaf => &["[‹D› ..] :: [Integer]", "cycle [0, 1 :: Integer]"],
            "L" if self.random.u8(..4) == 0 => &["f§ ‹L›", "g§ ‹L› ‹L›"],
            "L" => LISTS,
            "N" => NUMBERS,
            "W" if is_leaf => &WORDS[..3],
            "W" => WORDS,
            "B" if is_leaf => &TRUTHS[..3],
            "B" => TRUTHS,
            "T" if is_leaf => &SHAPES[..2],
            "T" => SHAPES,
            "F" if is_leaf => &FUNCTIONS[..6],
            "F" => FUNCTIONS,
            "O" => OPERATORS,
            _ => PREDICATES,
        };
        format!("({})", self.one_of(templates, scope, depth.saturating_sub(1)))
    }
}
