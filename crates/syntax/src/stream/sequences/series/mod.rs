//! Reads a power series as definitions term by term.
//!
//! Sums of series, and products and quotients with polynomials, are worked out here. So a rational series becomes one linear
//! recurrence. Each other product, quotient or root becomes a sequence of its own, defined by a finite sum.

mod combination;
mod expansion;
mod helpers;

use super::definition::Definition;
use super::error;
use super::values::{Constants, Values};
use crate::diagnostic::Diagnostic;
use crate::stream::build::At;
use crate::stream::expressions::{Parsed, Parser};
use crate::stream::lexer::{TokenKind, outermost};
use crate::stream::tree::{Expression, Kind, Sides, Source};
use expansion::Expansion;
use rustc_hash::FxHashSet;
use wellspring_spec::{Number, Span};

const FORM: &str = "A series is written `series C = 1 + x*C^2`, or `Expansion of 1/(1 - x - x^2)`.";
/// The name of a series that its text gives none.
const UNNAMED: &str = "a";
const VARIABLES: [&str; 4] = ["x", "q", "z", "t"];

/// A line that defines a series.
pub struct SeriesLine {
    /// What its right side calls it: the `A` or the `A(x)` on the left.
    left: Option<Expression>,
    is_named: bool,
    right: Expression,
    span: Span,
}

/// A coefficient that has to have some value for the series to exist. It is looked at once all are defined.
struct Demand {
    coefficient: Expression,
    is_met: fn(&Number) -> bool,
    error: Box<Diagnostic>,
}

impl SeriesLine {
    pub fn name(&self) -> &str {
        self.left.as_ref().and_then(Expression::name).filter(|_| self.is_named).unwrap_or(UNNAMED)
    }

    /// As an equation between functions of its variable.
    pub fn into_sides(self) -> Sides {
        let at = At::before(&self.span);
        let unnamed = at.call("A", [at.name(self.variable(&FxHashSet::default()))]);
        Sides::new(self.left.unwrap_or(unnamed), self.right, self.span)
    }

    fn variable(&self, defined: &FxHashSet<String>) -> &str {
        let on_left = self.left.iter().flat_map(|left| &left.arguments).find_map(Expression::name);
        let used = self.right.free_names();
        let is_meant = |name: &&str| used.contains(name) && !defined.contains(*name) && *name != self.name();
        on_left.or_else(|| VARIABLES.into_iter().find(is_meant)).unwrap_or(VARIABLES[0])
    }
}

/// The parser is at the words that announce it.
pub fn read_line(parser: &mut Parser) -> Parsed<SeriesLine> {
    let heading = &parser.tokens[0].span;
    if parser.text[heading.clone()].to_lowercase().contains("e.g.f") {
        let hint = "Only ordinary ones are. Write a recurrence for the terms instead.";
        return Err(error(heading, "an exponential generating function is not read", hint));
    }
    let is_named = &parser.text[heading.clone()] == "series";
    parser.next = 1;
    let mut left = None;
    if is_named || outermost(parser.tokens).any(|(_, token)| token.kind == TokenKind::Equals) {
        let own = parser.expression()?;
        let is_plain =
            own.name().is_some() && matches!(&own.arguments[..], [] | [Expression { kind: Kind::Name(_), .. }]);
        if !is_plain || parser.saw_juxtaposition {
            return Err(error(&own.span, "the left side of a series has to be its name", FORM));
        }
        if !parser.eat(&TokenKind::Equals) {
            return Err(parser.unexpected("`=`").with_hint(FORM).into());
        }
        left = Some(own);
    }
    let right = parser.expression()?;
    if parser.peek().is_some() {
        return Err(parser.unexpected("the end of the line").with_hint(FORM).into());
    }
    if parser.saw_juxtaposition {
        return Err(error(&right.span, "this has words that are not understood", FORM));
    }
    Ok(SeriesLine { left, is_named, right, span: parser.whole_span() })
}

pub fn define_all(
    lines: Vec<SeriesLine>,
    defined: &FxHashSet<String>,
    constants: &Constants,
    definitions: &mut Vec<Definition>,
    source: &mut Source,
    errors: &mut Vec<Diagnostic>,
) {
    let mut streams = defined.clone();
    streams.extend(lines.iter().map(|line| line.name().into()));
    let mut demands = Vec::new();
    let mut named = FxHashSet::default();
    for line in &lines {
        let count = definitions.len();
        let outcome = if named.insert(line.name()) && !defined.contains(line.name()) {
            let expansion = Expansion {
                line,
                variable: line.variable(&streams),
                streams: &streams,
                constants,
                definitions,
                demands: Vec::new(),
                products: Default::default(),
            };
            expansion.run()
        } else {
            let hint = "Give each series a name of its own, as in `series B = …`.";
            Err(error(&line.span, format!("`{}` is defined twice", line.name()), hint))
        };
        match outcome {
            Ok(own) => demands.extend(own),
            Err(error) => {
                definitions.truncate(count);
                errors.push(*error);
                source.half_defined.push(line.name().into());
            }
        }
    }
    let mut values = Values::new(definitions, constants);
    let mut known = Vec::new();
    for Demand { coefficient, is_met, error } in demands {
        match values.at(&coefficient, 0).filter(is_met) {
            Some(value) => known.push((coefficient, value)),
            None if errors.is_empty() => errors.push(*error),
            None => {}
        }
    }
    // A divisor that is a numeral leaves nothing to prove.
    for definition in definitions.iter_mut().filter(|definition| definition.is_from_series) {
        let given = definition.given.values_mut().map(|given| &mut given.value);
        for value in given.chain(definition.cases.iter_mut().map(|case| &mut case.value)) {
            value.change_each(&mut |part| {
                if let Some((_, number)) =
                    known.iter().find(|(coefficient, _)| part.as_term().is_some() && coefficient.is_like(part))
                {
                    *part = At::of(part).number(number);
                }
            });
        }
    }
}
