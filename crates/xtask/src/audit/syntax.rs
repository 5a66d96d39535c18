//! Reads the part of the language that the audit writes. It shares no code with the product's reader.

use anyhow::{Context, Result, bail, ensure};
use num_rational::Ratio;

pub type Number = Ratio<i128>;

#[derive(Clone, Debug)]
pub enum Expression {
    Numeral(i128),
    /// A name with its arguments, if any. An operator goes by its sign, and `s[n]` by `[`.
    Call(String, Vec<Expression>),
    Lambda(String, Box<Expression>),
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub left: Expression,
    pub right: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbers {
    Nat,
    Int,
    Rat,
}

pub struct Text {
    /// What `-` and `^` work on, and what a claim's variable ranges over.
    pub numbers: Numbers,
    /// False if it has only letters, which may look like numbers.
    pub has_numbers: bool,
    pub letters: Vec<String>,
    pub equations: Vec<Equation>,
    pub claims: Vec<Equation>,
}

/// From the loosest to the tightest. Only `:` and `^` group to the right.
const OPERATORS: [&[&str]; 5] = [&[":"], &["==", "!=", "<", "<=", ">", ">="], &["+", "-"], &["*", "/"], &["^"]];
const LEVEL_OF_PRODUCTS: usize = 3;

impl Text {
    pub fn read(source: &str) -> Result<Self> {
        // What is claimed of letters may have arithmetic in its indices.
        let is_definition = |line: &&str| !line.starts_with("claim forall");
        let signs = Vec::from_iter(source.lines().filter(is_definition).flat_map(tokens));
        let has = |sign: &str| signs.iter().any(|token| token == sign);
        let numbers = match (has("/"), has("-")) {
            (true, _) => Numbers::Rat,
            (false, true) => Numbers::Int,
            (false, false) => Numbers::Nat,
        };
        let has_numbers = ["+", "-", "*", "/", "Nat", "Int", "Rat"].into_iter().any(has);
        let mut text = Self { numbers, has_numbers, letters: Vec::new(), equations: Vec::new(), claims: Vec::new() };
        for line in source.lines().filter(|line| !line.is_empty() && !line.contains("::")) {
            match line.split_once(' ') {
                Some(("data", "Nat")) => text.numbers = Numbers::Nat,
                Some(("data", "Int")) => text.numbers = Numbers::Int,
                Some(("data", "Rat")) => text.numbers = Numbers::Rat,
                Some(("data", letters)) => text.letters.extend(letters.split(" | ").map(String::from)),
                Some(("claim", claim)) => text.claims.push(Equation::read(claim.trim_start_matches("forall n:"))?),
                _ => text.equations.push(Equation::read(line)?),
            }
        }
        Ok(text)
    }

    /// The equations without arguments, each with its name.
    pub fn constants(&self) -> impl Iterator<Item = (&str, &Expression)> {
        self.equations.iter().filter_map(|equation| Some((equation.left.bare_name()?, &equation.right)))
    }
}

impl Equation {
    /// A condition by itself is said to be true.
    pub fn read(line: &str) -> Result<Self> {
        let (left, right) = line.split_once(" = ").unwrap_or((line, "true"));
        Ok(Self { left: Expression::read(left)?, right: Expression::read(right)? })
    }
}

impl Expression {
    pub fn read(source: &str) -> Result<Self> {
        let mut parser = Parser { pending: tokens(source) };
        parser.pending.reverse();
        let expression = parser.operation(0).with_context(|| format!("the audit cannot read `{source}`"))?;
        ensure!(parser.pending.is_empty(), "the audit cannot read the end of `{source}`");
        Ok(expression)
    }

    pub fn bare_name(&self) -> Option<&str> {
        match self {
            Self::Call(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }
}

/// Words, numerals and signs.
pub fn tokens(source: &str) -> Vec<String> {
    let mut tokens = Vec::<String>::new();
    let mut previous = ' ';
    for next in source.chars() {
        let is_in_word = |letter: char| letter.is_alphanumeric() || "_'".contains(letter);
        let is_long_sign = (next == '=' && "=!<>".contains(previous)) || (previous, next) == ('-', '>');
        match tokens.last_mut() {
            Some(last) if is_long_sign || (is_in_word(previous) && is_in_word(next)) => last.push(next),
            _ if next.is_whitespace() => {}
            _ => tokens.push(next.into()),
        }
        previous = next;
    }
    tokens
}

struct Parser {
    /// The next token is the last.
    pending: Vec<String>,
}

impl Parser {
    fn take(&mut self, wanted: &[&str]) -> Option<String> {
        self.pending.pop_if(|token| wanted.contains(&token.as_str()))
    }

    fn until(&mut self, closer: &str) -> Result<Expression> {
        let inside = self.operation(0)?;
        self.take(&[closer]).map(|_| inside).with_context(|| format!("`{closer}` is missing"))
    }

    fn operation(&mut self, level: usize) -> Result<Expression> {
        let Some(signs) = OPERATORS.get(level) else { return self.indexed() };
        let mut left = self.operation(level + 1)?;
        while let Some(sign) = self.take(signs) {
            let right = self.operation(if sign == ":" || sign == "^" { level } else { level + 1 })?;
            left = Expression::Call(sign, vec![left, right]);
        }
        Ok(left)
    }

    fn indexed(&mut self) -> Result<Expression> {
        let stream = self.atom()?;
        Ok(match self.take(&["["]) {
            Some(sign) => Expression::Call(sign, vec![stream, self.until("]")?]),
            None => stream,
        })
    }

    fn atom(&mut self) -> Result<Expression> {
        let Some(token) = self.pending.pop() else { bail!("a term is missing") };
        Ok(match token.as_str() {
            "(" => self.until(")")?,
            "-" => Expression::Call(token, vec![Expression::Numeral(0), self.operation(LEVEL_OF_PRODUCTS)?]),
            "if" => Expression::Call(token, vec![self.until("then")?, self.until("else")?, self.operation(0)?]),
            "\\" => {
                let variable = self.until("->")?.bare_name().context("a variable is missing")?.into();
                Expression::Lambda(variable, self.operation(0)?.into())
            }
            _ if token.starts_with(|first: char| first.is_ascii_digit()) => Expression::Numeral(token.parse()?),
            _ => {
                let mut arguments = Vec::new();
                while self.take(if arguments.is_empty() { &["("] } else { &[","] }).is_some() {
                    arguments.push(self.operation(0)?);
                }
                ensure!(arguments.is_empty() || self.take(&[")"]).is_some(), "`)` is missing");
                Expression::Call(token, arguments)
            }
        })
    }
}
