//! Random texts: small, well typed, and often on the edge of being productive.

use super::syntax::{Numbers, tokens};
use fastrand::Rng;

const CONSTANTS: [&str; 3] = ["c", "d", "e"];

/// Writes the lines of one text, and then terms over what they define.
pub struct Generator {
    pub random: Rng,
    /// None in a text that has only letters.
    numbers: Option<Numbers>,
    letters: &'static [&'static str],
    pub constants: &'static [&'static str],
    /// The text's own functions that are defined so far.
    functions: Vec<&'static str>,
    lines: Vec<String>,
    has_signatures: bool,
}

impl Generator {
    pub fn new(mut random: Rng) -> Self {
        let kinds = [None, Some(Numbers::Nat), Some(Numbers::Nat), Some(Numbers::Int), Some(Numbers::Rat)];
        let numbers = kinds[random.usize(..kinds.len())];
        let alphabets: [&[&str]; 4] = [&["0", "1"], &["0", "1"], &["0", "1", "2"], &["lo", "hi"]];
        let letters = if numbers.is_none() { alphabets[random.usize(..alphabets.len())] } else { &[] };
        let (constants, has_signatures) = (&CONSTANTS[..random.usize(1..=3)], random.bool());
        Self { random, numbers, letters, constants, functions: Vec::new(), lines: Vec::new(), has_signatures }
    }

    pub fn has_numbers(&self) -> bool {
        self.numbers.is_some()
    }

    pub fn definitions(&mut self) -> String {
        match self.numbers {
            Some(numbers) => self.on_numbers(numbers),
            None => self.on_letters(),
        }
        // Most constants call only those before them, so that a text has some that are productive.
        let all = self.constants;
        for (place, name) in all.iter().enumerate() {
            let is_recursive = self.random.usize(..3) > 0;
            self.constants = if self.chance(5) { all } else { &all[..place + usize::from(is_recursive)] };
            let count = if is_recursive { self.pick(&[0, 1, 1, 1, 2, 2, 2, 3]) } else { self.pick(&[0, 0, 1]) };
            let (start, depth) = (self.start(count, &[]), self.random.usize(1..=2));
            let rest = if self.functions.contains(&"walk") && self.chance(4) {
                self.filtered_walk()
            } else if self.numbers == Some(Numbers::Nat) && is_recursive && self.chance(3) {
                self.table(name, count)
            } else {
                self.stream(depth, &[])
            };
            self.signature(&format!("{name} :: Stream(#)"));
            self.lines.push(format!("{name} = {start}{rest}"));
        }
        self.constants = all;
        self.lines.join("\n") + "\n"
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// True once in so many times.
    pub fn chance(&mut self, times: usize) -> bool {
        self.random.usize(..times) == 0
    }

    /// With `#` for the text's numbers.
    fn signature(&mut self, line: &str) {
        let numbers = self.numbers.filter(|_| self.has_signatures);
        self.lines.extend(numbers.map(|numbers| line.replace('#', &format!("{numbers:?}"))));
    }

    fn on_letters(&mut self) {
        self.lines.push(format!("data {}", self.letters.join(" | ")));
        self.lines.extend(["zip(x : s, t) = x : zip(t, s)", "even(x : y : s) = x : even(s)"].map(String::from));
        for function in ["f", "g"] {
            for letter in self.letters {
                let count = self.pick(&[0, 1, 1, 1, 1, 1, 2, 2, 2, 2]);
                let (start, rest) = (self.start(count, &[]), if self.chance(8) { "tail(s)" } else { "s" });
                self.lines.push(format!("{function}({letter} : s) = {start}{function}({rest})"));
            }
            self.functions.push(function);
        }
    }

    fn on_numbers(&mut self, numbers: Numbers) {
        // A text without a declaration gets its numbers from the signs in it.
        let is_inferred = self.chance(3);
        self.lines.push(match numbers {
            Numbers::Int if is_inferred => "minusOne(x) = x - 1".into(),
            Numbers::Rat if is_inferred => "half(x) = x / 2".into(),
            _ => format!("data {numbers:?}"),
        });
        let all = std::mem::take(&mut self.constants);
        if self.chance(2) {
            let mut element = self.number(2, &["n"]);
            if self.chance(3) {
                element = format!("mod({element} + {}, {})", self.random.usize(..3), self.pick(&[2, 2, 3]));
            }
            let step = self.pick(&["n + 1", "n + 1", "n + 2", "2 * n + 1"]);
            self.signature("walk(#) :: Stream(#)");
            self.lines.push(format!("walk(n) = {element} : walk({step})"));
            self.functions.push("walk");
        }
        if self.chance(3) {
            let (pattern, names): (_, &[_]) = self.pick(&[("x : s", &["x"][..]), ("x : y : s", &["x", "y"])]);
            let (count, rest) = (self.random.usize(1..=2), self.pick(&["s", "s", "x + 1 : s"]));
            let start = self.start(count, names);
            self.signature("f(Stream(#)) :: Stream(#)");
            self.lines.push(format!("f({pattern}) = {start}f({rest})"));
            self.functions.push("f");
        }
        if self.chance(6) {
            let word = self.pick(&["lo : hi : word", "lo : zip(hi : word, word)", "hi : lo : lo : even(word)"]);
            self.lines.extend(["data lo | hi".into(), format!("word = {word}")]);
            self.functions.push("word");
        }
        self.constants = all;
        if numbers == Numbers::Nat && self.chance(4) {
            let next = self.pick(&["n", "n", "min(n, x)", "min(head(c), 3) - 1", "head(c) - 1", "min(c[1], n)"]);
            let found = self.pick(&["x", "x", "x + 1", "1 - x"]);
            self.signature("seek(#, Stream(#)) :: #");
            self.lines.extend([format!("seek(0, x : s) = {found}"), format!("seek(n + 1, x : s) = seek({next}, s)")]);
            self.functions.push("seek");
        }
    }

    /// So many elements, each followed by `:`.
    fn start(&mut self, count: usize, variables: &[&str]) -> String {
        String::from_iter((0..count).map(|_| self.element(variables) + " : "))
    }

    fn element(&mut self, variables: &[&str]) -> String {
        let reads_stream = variables.is_empty() && !self.constants.is_empty() && self.chance(3);
        let reads_by_index = reads_stream && self.chance(3);
        match self.numbers {
            None => self.pick(self.letters).into(),
            Some(_) if reads_stream && self.functions.contains(&"seek") => {
                let (skipped, count) = (self.random.usize(..3), self.random.usize(..4));
                let start = String::from_iter((0..count).map(|_| self.numeral() + " : "));
                format!("seek({skipped}, {start}{})", self.pick(self.constants))
            }
            Some(_) if reads_by_index => {
                let read = format!("{}[{}]", self.pick(self.constants), self.random.usize(..3));
                self.number(1, &[&read])
            }
            Some(_) if variables.is_empty() => self.numeral(),
            Some(_) => self.number(1, variables),
        }
    }

    pub fn numeral(&mut self) -> String {
        match (self.numbers, self.random.usize(..6)) {
            (Some(Numbers::Int | Numbers::Rat), 0) => self.pick(&["(-1)", "(-2)"]),
            (Some(Numbers::Rat), 1) => self.pick(&["(1 / 2)", "(2 / 3)"]),
            _ => self.pick(&["0", "0", "1", "1", "1", "2", "2", "3", "5"]),
        }
        .into()
    }

    /// A number made from these, with no more than `depth` levels of operations.
    pub fn number(&mut self, depth: usize, leaves: &[&str]) -> String {
        if depth == 0 || self.chance(6) {
            return if self.chance(4) { self.numeral() } else { self.pick(leaves).into() };
        }
        let (left, divisor) = (self.number(depth - 1, leaves), self.pick(&[2, 2, 2, 3, 4, 7, 20]));
        let right = if self.chance(2) { self.numeral() } else { self.number(depth - 1, leaves) };
        match self.random.usize(..16) {
            0..=5 => format!("({left} {} {right})", self.pick(&["+", "+", "-", "-", "*"])),
            6..=9 => format!("{}({left}, {divisor})", self.pick(&["mod", "mod", "div"])),
            10..=12 => format!("{}({left}, {right})", self.pick(&["min", "min", "max", "gcd", "div", "mod"])),
            13 if self.numbers == Some(Numbers::Rat) => format!("({left} / {right})"),
            13 => format!("abs({left})"),
            14 if self.chance(2) => format!("({} ^ {})", self.numeral(), self.pick(leaves)),
            14 => format!("({left} ^ 2)"),
            _ => format!("(if {} then {left} else {right})", self.condition(leaves)),
        }
    }

    pub fn condition(&mut self, leaves: &[&str]) -> String {
        let (depth, sign) = (self.random.usize(..2), self.pick(&["==", "==", "!=", "<", "<=", ">", ">", ">="]));
        // A test that leaves its variable out would leave its type open.
        let tested = Some(self.number(depth, leaves))
            .filter(|term| leaves.iter().any(|leaf| tokens(term).contains(&tokens(leaf)[0])));
        format!("{} {sign} {}", tested.unwrap_or_else(|| leaves[0].into()), self.numeral())
    }

    /// A stream made from the constants and these variables, with no more than `depth` levels of calls.
    pub fn stream(&mut self, depth: usize, variables: &[&str]) -> String {
        if depth == 0 {
            return self.leaf(variables);
        }
        let [one, other] = [depth - 1, self.random.usize(..depth)].map(|depth| self.stream(depth, variables));
        let own = self.pick(&["f", "g"]);
        // In arithmetic a bare variable could be a number as well.
        let operand = |term: String| if variables.contains(&term.as_str()) { format!("tail({term})") } else { term };
        match self.random.usize(..if self.has_numbers() { 20 } else { 9 }) {
            0 => format!("({} : {one})", self.element(&[])),
            1 => format!("tail({one})"),
            2 => format!("even({one})"),
            3 | 4 => format!("zip({one}, {other})"),
            5..=8 if self.functions.contains(&own) => format!("{own}({one})"),
            5..=8 => one,
            9..=11 => format!("({} {} {})", operand(one), self.pick(&["+", "+", "-", "*"]), operand(other)),
            12 | 13 => format!("({} {} {})", operand(one), self.pick(&["+", "+", "-"]), self.numeral()),
            14 => format!("({} * {})", self.numeral(), operand(one)),
            15 | 16 => format!("map(\\x -> {}, {one})", self.number(1, &["x"])),
            _ => format!("filter(\\x -> {}, {one})", self.condition(&["x"])),
        }
    }

    /// A filter on elements that have a formula, which is where a prover can say whether it starves.
    fn filtered_walk(&mut self) -> String {
        let (sign, bound) = (self.pick(&["==", "!=", "<", ">", ">="]), self.random.usize(..3));
        format!("filter(\\x -> x {sign} {bound}, walk({}))", self.random.usize(..3))
    }

    /// The rest of a constant whose elements look up others, at places that may depend on the data.
    fn table(&mut self, name: &str, given: usize) -> String {
        let places = ["n - 1", "n - 1", "n - 2", "div(n, 2)", "#[n - 1]", "n - #[n - 1]", "mod(#[n - 1], n)", "5 - n"];
        let [one, other] = [(); 2].map(|()| format!("#[{}]", self.pick(&places)).replace('#', name));
        let element = self.number(1, &[&one, &other, "n"]);
        format!("map(\\n -> {}{element}, from({given}))", self.pick(&["", "n - ", "1 + "]))
    }

    fn leaf(&mut self, variables: &[&str]) -> String {
        if !variables.is_empty() && !self.chance(4) {
            return self.pick(variables).into();
        }
        let needs_another = self.constants.is_empty() || (self.has_numbers() && self.chance(4));
        if !needs_another {
            return self.pick(self.constants).into();
        }
        match self.random.usize(..6) {
            _ if !self.has_numbers() => "c".into(),
            0..=3 if self.functions.contains(&"walk") => format!("walk({})", self.random.usize(..3)),
            0..=4 if self.functions.contains(&"word") => {
                format!("map(\\x -> if x == lo then {} else {}, word)", self.numeral(), self.numeral())
            }
            5 => format!("iterate(\\x -> {}, {})", self.number(1, &["x"]), self.numeral()),
            _ => format!("from({})", self.numeral()),
        }
    }
}
