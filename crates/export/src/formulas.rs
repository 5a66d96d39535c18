//! The definitions of sequences and series as a mathematician sets them, in LaTeX that needs no package.

use crate::latex::inline;
use wellspring_language::{Expression, Kind, MADE_UP, OTHERWISE, Sides, equations_as_typed};
use wellspring_spec::{Operation, Precedence};

/// An `array` cannot break across pages.
const ROWS_PER_ARRAY: usize = 15;

/// All the equations of a text that reads without errors.
pub fn as_typed(text: &str) -> String {
    let setter = Setter { text };
    let rows = Vec::from_iter(equations_as_typed(text).iter().map(|sides| setter.row(sides)));
    let array =
        |rows: &[String]| format!("\\[\\begin{{array}}{{rcll}}\n{}\n\\end{{array}}\\]\n", rows.join(" \\\\[1ex]\n"));
    crate::latex::with_macros(rows.chunks(ROWS_PER_ARRAY).map(array).collect())
}

struct Setter<'a> {
    text: &'a str,
}

impl Setter<'_> {
    fn row(&self, Sides { left, right, conditions, .. }: &Sides) -> String {
        let is_otherwise = |condition: &Expression| condition.name() == Some(OTHERWISE);
        let tests = Vec::from_iter(conditions.iter().filter(|own| !is_otherwise(own)).map(|own| self.set(own)));
        let condition = if !tests.is_empty() {
            format!("\\mbox{{if }} {}", tests.join(" \\mbox{ and } "))
        } else if conditions.is_empty() {
            String::new()
        } else {
            "\\mbox{otherwise}".into()
        };
        format!("  {} & = & \\displaystyle {} & {condition}", self.set(left), self.set(right))
    }

    fn set(&self, part: &Expression) -> String {
        if let Some(digits) = self.decimal(part) {
            return digits.into();
        }
        match (&part.kind, &part.arguments[..]) {
            (Kind::Call(name), arguments) => self.call(name.trim_start_matches(MADE_UP), arguments),
            (Kind::Index, [stream, index]) => format!("{{{}}}_{{{}}}", self.atom(stream), self.set(index)),
            (Kind::Operations(operations), [only]) => match operations[0] {
                Operation::Factorial => format!("{}!", self.atom(only)),
                Operation::Negate => format!("-{}", self.above(only, Precedence::Sum)),
                other => self.call(other.spelling(), &part.arguments),
            },
            (Kind::Operations(operations), [first, others @ ..]) => self.chain(first, operations, others),
            (Kind::Fold(fold), [variable, first, last, body]) => {
                let sign = if fold.operation == Operation::Plus { "\\sum" } else { "\\prod" };
                let [variable, first, last] = [variable, first, last].map(|own| self.set(own));
                // The first test of a sum over divisors says no more than its range does.
                let (range, body) = match (fold.is_over_divisors, &body.arguments[..]) {
                    (true, [test, inner, _]) if test.name().is_none() => {
                        (format!("_{{{variable} \\mid {last}}}"), inner)
                    }
                    _ => (format!("_{{{variable} = {first}}}^{{{last}}}"), body),
                };
                format!("{sign}{range} {}", self.above(body, Precedence::Sum))
            }
            (Kind::If, [condition, then, otherwise]) => {
                let [condition, then, otherwise] = [condition, then, otherwise].map(|own| self.set(own));
                format!("\\mbox{{if }} {condition} \\mbox{{ then }} {then} \\mbox{{ else }} {otherwise}")
            }
            _ => inline(&part.written()),
        }
    }

    /// The parser has made a fraction of it, whose parts have the place of the whole.
    fn decimal(&self, part: &Expression) -> Option<&str> {
        let written = self.text.get(part.span.clone())?;
        let is_decimal = written.contains('.') && written.chars().all(|own| own == '.' || own.is_ascii_digit());
        is_decimal.then_some(written)
    }

    fn call(&self, name: &str, arguments: &[Expression]) -> String {
        let all = Vec::from_iter(arguments.iter().map(|argument| self.set(argument)));
        match (name, &all[..]) {
            ("floor", [only]) => format!("\\left\\lfloor {only} \\right\\rfloor"),
            ("ceiling", [only]) => format!("\\left\\lceil {only} \\right\\rceil"),
            ("abs", [only]) => format!("\\left| {only} \\right|"),
            ("sqrt", [only]) => format!("\\sqrt{{{only}}}"),
            ("binomial", [upper, lower]) => format!("{{{upper} \\choose {lower}}}"),
            ("and" | "or", [one, other]) => format!("({one} \\mbox{{ {name} }} {other})"),
            _ => format!("{}({})", inline(name), all.join(", ")),
        }
    }

    /// Operations of one level, from the left.
    fn chain(&self, first: &Expression, operations: &[Operation], others: &[Expression]) -> String {
        let level = operations[0].precedence();
        if level == Precedence::Atom {
            return self.call(operations[0].spelling(), &[std::slice::from_ref(first), others].concat());
        }
        let mut done = match operations[0] {
            Operation::Over => self.set(first),
            Operation::Power => self.atom(first),
            _ => self.above(first, level),
        };
        for (operation, other) in operations.iter().zip(others) {
            let operand = self.above(other, level);
            done = match operation {
                Operation::Over => format!("\\frac{{{done}}}{{{}}}", self.set(other)),
                Operation::Power => format!("{{{done}}}^{{{}}}", self.set(other)),
                Operation::Times if operand.trim_start_matches('{').starts_with(|own: char| own.is_ascii_digit()) => {
                    format!("{done} \\cdot {operand}")
                }
                Operation::Times => format!("{done} \\, {operand}"),
                Operation::Mod => format!("{done} \\bmod {operand}"),
                Operation::Equal => format!("{done} = {operand}"),
                other => format!("{done} \\mathbin{{{}}} {operand}", inline(other.spelling())),
            };
        }
        done
    }

    /// In brackets, unless it binds more tightly than this level.
    fn above(&self, part: &Expression, level: Precedence) -> String {
        let is_negated = part.operations() == [Operation::Negate];
        let is_sum_in_product = matches!(part.kind, Kind::Fold(_)) && level > Precedence::Sum;
        let is_bare = part.precedence() > level && !is_negated && !is_sum_in_product;
        if is_bare || self.decimal(part).is_some() {
            self.set(part)
        } else {
            format!("\\left({}\\right)", self.set(part))
        }
    }

    fn atom(&self, part: &Expression) -> String {
        self.above(part, Precedence::Power)
    }
}
