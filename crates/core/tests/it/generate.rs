//! Random specifications, from a seed.

use fastrand::Rng;

/// Name, number of stream arguments, equations. `X` stands for each digit, and `Y` for the next one round.
const LIBRARY: [(&str, usize, &str); 14] = [
    ("zip", 2, "zip(x : s, t) = x : zip(t, s)"),
    ("zips", 2, "zips(x : s, y : t) = x : y : zips(s, t)"),
    ("even", 1, "even(x : y : s) = x : even(s)"),
    ("odd", 1, "odd(x : y : s) = y : odd(s)"),
    ("tail", 1, "tail(x : s) = s"),
    ("dup", 1, "dup(x : s) = x : x : dup(s)"),
    ("swap", 1, "swap(x : y : s) = y : x : swap(s)"),
    ("inv", 1, "inv(x : s) = up(x) : inv(s)\nup(X) = Y"),
    ("tm", 1, "tm(X : s) = X : Y : tm(s)"),
    ("mix", 2, "mix(x : s, y : t) = op(x, y) : mix(s, t)"),
    ("diff", 1, "diff(x : y : s) = op(x, y) : diff(y : s)"),
    ("pick", 2, "pick(0 : s, t) = 0 : pick(t, s)\npick(N : s, y : t) = y : pick(s, t)"),
    ("word", 1, ""),
    ("nest", 1, ""),
];

pub struct Generated {
    /// Each constant with its right side.
    pub constants: Vec<(String, String)>,
    pub functions: String,
    pub alphabet: usize,
}

impl Generated {
    /// The same equations in the opposite order, under other names.
    pub fn disguised(&self) -> String {
        let text = self.text().replace("zip", "merge").replace("tail", "rest").replace('A', "ω").replace('B', "A");
        Vec::from_iter(text.lines().rev()).join("\n")
    }

    pub fn text(&self) -> String {
        let constants = String::from_iter(self.constants.iter().map(|(name, right)| format!("{name} = {right}\n")));
        declaration(self.alphabet) + &constants + &self.functions
    }
}

fn declaration(alphabet: usize) -> String {
    format!("data {}\n", Vec::from_iter((0..alphabet).map(|digit| digit.to_string())).join(" | "))
}

pub struct Generator {
    pub random: Rng,
    alphabet: usize,
    used: Vec<&'static str>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        Self { alphabet: if random.u8(..4) == 0 { 3 } else { 2 }, random, used: Vec::new() }
    }

    pub fn spec(&mut self) -> Generated {
        let names = &["A", "B"][..1 + usize::from(self.random.u8(..3) == 0)];
        let mut constants = Vec::from_iter(names.iter().map(|name| {
            let length = self.random.usize(..4);
            (name.to_string(), self.word(length) + &self.term(&[names, names, &["alt"]].concat(), 3))
        }));
        constants.push(("alt".into(), "0 : 1 : alt".into()));
        Generated { constants, functions: self.functions(), alphabet: self.alphabet }
    }

    pub fn declaration(&self) -> String {
        declaration(self.alphabet)
    }

    pub fn term(&mut self, leaves: &[&str], depth: usize) -> String {
        match self.random.usize(..8) {
            choice if depth == 0 || (choice < 3 && depth < 3) => self.random.choice(leaves).unwrap().to_string(),
            3 => self.word(1) + &self.term(leaves, depth - 1),
            _ => {
                let (name, arity, _) = self.random.choice(LIBRARY).unwrap();
                self.used.push(name);
                format!("{name}({})", Vec::from_iter((0..arity).map(|_| self.term(leaves, depth - 1))).join(", "))
            }
        }
    }

    /// The equations of the functions used so far.
    pub fn functions(&mut self) -> String {
        let (mut lines, size) = (Vec::new(), self.alphabet);
        let used = std::mem::take(&mut self.used);
        for (name, _, equations) in LIBRARY.iter().filter(|(name, ..)| used.contains(name)) {
            for line in equations.lines() {
                let digits = if line.contains('X') {
                    0..size
                } else if line.contains('N') {
                    1..size
                } else {
                    0..1
                };
                lines.extend(digits.map(|digit| {
                    line.replace(['X', 'N'], &digit.to_string()).replace('Y', &((digit + 1) % size).to_string())
                }));
            }
            for digit in (0..size).filter(|_| equations.is_empty()) {
                // Now and then a word is empty, which makes a filter.
                let length = [0, 1, 1, 1, 2, 2, 2, 3][self.random.usize(..8)];
                let rest = if *name == "nest" && digit == 0 { "nest(nest(s))".into() } else { format!("{name}(s)") };
                lines.push(format!("{name}({digit} : s) = {}{rest}", self.word(length)));
            }
        }
        if used.contains(&"mix") || used.contains(&"diff") {
            lines.extend(
                (0..size * size)
                    .map(|cell| format!("op({}, {}) = {}", cell / size, cell % size, self.random.usize(..size))),
            );
        }
        lines.join("\n") + "\n"
    }

    fn word(&mut self, length: usize) -> String {
        (0..length).map(|_| format!("{} : ", self.random.usize(..self.alphabet))).collect()
    }
}
