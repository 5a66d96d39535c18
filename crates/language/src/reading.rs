//! Takes a text through all the stages.
//!
//! A text that the paper's notation can express is read as that: with one data set, and with no word of the library's.
//! Only otherwise is it read in the extended dialect. So what the language gains never changes what a text means.

use crate::diagnostic::Diagnostic;
use crate::lower::{Lowered, lower, with_sources};
use crate::names::{Suggestions, TERM, resolve};
use crate::notation::{Notation, is_plainly_equations, looks_like};
use crate::program::{Dialect, Program};
use crate::tree::{Expression, Kind, Sides, Source, Statement};
use crate::types::{Typing, infer};
use crate::{haskell, limits, remarks, stream};
use std::sync::Arc;
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::{Numbers, Sort, Span, Spec};

/// A text, as it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub spec: Spec,
    /// Each claim as it is to be shown.
    pub claims: Vec<String>,
    /// The statements about positions, and all the lines that they take.
    pub statements: Vec<Statement<Term>>,
    pub formula_lines: Vec<Span>,
    /// What a reader should know about how the text was taken.
    pub remarks: Vec<String>,
    /// The variables that are streams only because nothing says otherwise.
    pub guessed_streams: Vec<String>,
    /// In Haskell, each call that the text writes out, and the patterns that a `~` could make lazy.
    pub calls: Vec<(Symbol, Span)>,
    pub strict_patterns: Vec<Span>,
    /// In Haskell, what may be a list but is not read: its name, and why not.
    pub unread: Vec<(String, String)>,
    pub text: Arc<str>,
    digits: Vec<String>,
    /// The sort of a number that no signature speaks of.
    usual_numbers: Numbers,
}

/// All that the stages made of a text, even if it has errors.
pub struct Stages<'a> {
    pub program: Program<'a>,
    pub typing: Typing,
    pub lowered: Result<Lowered, Vec<Diagnostic>>,
    /// Whether the errors are all about cases.
    pub is_well_typed: bool,
}

impl Reading {
    /// Reads and checks a specification, or reports everything that is wrong with it.
    pub fn new(text: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::detected(text).1
    }

    /// A text is Haskell if it does not read as equations, and does read as Haskell with a list or a claim in it.
    pub fn detected(text: &str) -> (Notation, Result<Self, Vec<Diagnostic>>) {
        let equations = Self::of_equations(text);
        let is_settled = equations.as_ref().is_ok_and(|reading| !reading.has_haskell_signature(text));
        if is_settled || text.len() > limits::SOURCE_BYTES || is_plainly_equations(text) {
            return (Notation::Stream, equations);
        }
        let haskell = Self::of_haskell(text);
        let has_content = haskell
            .as_ref()
            .is_ok_and(|Self { spec, .. }| spec.signature().constants().count() + spec.claims().len() > 0);
        if has_content || (equations.is_err() && looks_like(text) == Notation::Haskell) {
            (Notation::Haskell, haskell)
        } else {
            (Notation::Stream, equations)
        }
    }

    /// Both languages can read `ones :: [Int]`. Where nothing else asks for the integers, its author meant Haskell's.
    fn has_haskell_signature(&self, text: &str) -> bool {
        let names_int = |line: &str| {
            line.contains("::") && line.split(|next: char| !next.is_alphanumeric()).any(|word| word == "Int")
        };
        self.usual_numbers != Numbers::Integer && text.lines().any(names_int) && looks_like(text) == Notation::Haskell
    }

    pub fn in_notation(text: &str, notation: Notation) -> Result<Self, Vec<Diagnostic>> {
        if notation == Notation::Haskell && text.len() <= limits::SOURCE_BYTES {
            Self::of_haskell(text)
        } else {
            Self::of_equations(text)
        }
    }

    pub fn notation(&self) -> Notation {
        if self.spec.signature().is_haskell { Notation::Haskell } else { Notation::Stream }
    }

    fn of_haskell(text: &str) -> Result<Self, Vec<Diagnostic>> {
        haskell::with_stages(text, None, |module, stages, haskell::Findings { strict_patterns, unread }| {
            let Lowered { spec, calls, sources, counts_with_int, .. } = stages.lowered?;
            let spec = with_sources(spec, sources, text);
            let claims = module.claims.iter().map(|claim| text[claim.span.clone()].into()).collect();
            let remarks = remarks::on_haskell(&spec, counts_with_int);
            let (guessed_streams, digits, statements, formula_lines) = Default::default();
            Ok(Self {
                spec,
                claims,
                statements,
                formula_lines,
                remarks,
                guessed_streams,
                calls,
                strict_patterns,
                unread,
                text: text.into(),
                digits,
                usual_numbers: Numbers::Integer,
            })
        })
    }

    fn of_equations(text: &str) -> Result<Self, Vec<Diagnostic>> {
        with_stages(text, None, |source, Stages { program, typing, lowered, .. }| {
            let Lowered { spec, atoms, sources, .. } = lowered?;
            let spec = with_sources(spec, sources, text);
            let sequence = |number: &usize| match [&atoms[number / 2].left, &atoms[number / 2].right][number % 2] {
                element
                    if [&source.atoms[number / 2].left, &source.atoms[number / 2].right][number % 2].kind
                        == Kind::Index =>
                {
                    element.argument(0)
                }
                value => value.clone(),
            };
            let statements = source.statements.iter().cloned().map(|Statement { question, span, text_span }| {
                let sequences = question.sequences.iter().map(sequence).collect();
                Statement { question: question.with_sequences(sequences), span, text_span }
            });
            let signature = spec.signature();
            let shown = |(claim, typed): (_, &Sides)| {
                if signature.is_plain {
                    signature.show_equation(claim)
                } else {
                    Vec::from_iter(text[typed.left.span.start..typed.right.span.end].split_whitespace()).join(" ")
                }
            };
            Ok(Self {
                claims: spec.claims().iter().zip(&source.claims).map(shown).collect(),
                statements: statements.collect(),
                formula_lines: source.formula_lines.clone(),
                remarks: source.remarks.iter().cloned().chain(remarks::enlarged_by_claims(source, signature)).collect(),
                guessed_streams: remarks::guessed_streams(&program, &typing),
                calls: Vec::new(),
                strict_patterns: Vec::new(),
                unread: Vec::new(),
                text: text.into(),
                digits: typing.digits,
                usual_numbers: program.numbers,
                spec,
            })
        })
    }

    /// Reads a ground stream term. The specification that comes with it has whatever else the term needs.
    pub fn term(&self, text: &str) -> Result<(Spec, Term), Box<Diagnostic>> {
        let error = |message: &str, hint: &str| {
            Box::new(Diagnostic::new(0..text.len().min(limits::SOURCE_BYTES), message, hint))
        };
        if text.len() > limits::SOURCE_BYTES {
            return Err(Diagnostic::new(0..0, "the term is too long", "Give it a name in the specification.").into());
        }
        let signature = self.spec.signature();
        let is_written = |symbol: &Symbol| signature.is_constant(*symbol) && !signature.entry(*symbol).is_helper;
        let (spec, term) = match signature.find(text.trim()).filter(is_written) {
            Some(constant) => (self.spec.clone(), Term::constant(constant)),
            None => {
                let lowered = self.with_term(text)?;
                (lowered.spec, lowered.term.ok_or_else(|| error("this is not a term", "Name a stream."))?)
            }
        };
        match spec.signature().sort_of_ground(&term) {
            sort if sort.is_data() => {
                Err(error("this is a data value, not a stream", "Name a stream, or repeat the value: `repeat(…)`."))
            }
            sort if spec.signature().holds_streams(sort.element()) => Err(error(
                "the elements of this stream hold streams, so they cannot be written out",
                "Pick one with `head` or `[n]`, or map them to values.",
            )),
            _ => Ok((spec, term)),
        }
    }

    /// The term's places come after the text's, so that an error shows which of the two it is in.
    fn with_term(&self, text: &str) -> Result<Lowered, Box<Diagnostic>> {
        let offset = self.text.len() + 1;
        let lowered = if self.notation() == Notation::Haskell {
            haskell::with_stages(&self.text, Some(text), |_, stages, _| stages.lowered)
        } else {
            let mut right = stream::parse_expression(text)?;
            shift(&mut right, offset);
            let span = right.span.clone();
            let extra = Sides { left: Expression::new(Kind::Name(TERM.into()), Vec::new(), span.clone()), right, span };
            with_stages(&self.text, Some((extra, &self.digits)), |_, stages| stages.lowered)
        };
        lowered.map_err(|mut all| {
            let first = all.swap_remove(all.iter().position(|found| found.span.start >= offset).unwrap_or(0));
            let span =
                first.span.start.checked_sub(offset).map_or(0..text.len(), |start| start..first.span.end - offset);
            Box::new(Diagnostic::new(span, first.message, first.hint))
        })
    }
}

fn shift(expression: &mut Expression, offset: usize) {
    for span in [&mut expression.span, &mut expression.root_span] {
        *span = span.start + offset..span.end + offset;
    }
    expression.arguments.iter_mut().for_each(|argument| shift(argument, offset));
}

/// `term` is the equation of a term to evaluate, and the digits that the text had without it.
pub fn with_stages<T>(text: &str, term: Option<(Sides, &[String])>, finish: impl FnOnce(&Source, Stages) -> T) -> T {
    let (extra, digits) = term.unzip();
    let (source, diagnostics) = if text.len() > limits::SOURCE_BYTES {
        let message = format!("the text is longer than the limit of {} bytes", limits::SOURCE_BYTES);
        (Source::default(), vec![Diagnostic::new(0..0, message, "Leave out the equations that you do not need.")])
    } else {
        stream::parse(text, extra)
    };
    let suggestions = Suggestions::new(text, &source);
    let read = |dialect| stages(&source, dialect, digits, &suggestions, diagnostics.clone());
    let stages = match (!source.is_extended).then(|| read(Dialect::Plain)) {
        Some(plain) if plain.lowered.is_ok() => plain,
        Some(plain) if plain.is_well_typed => {
            Some(read(Dialect::Extended)).filter(|extended| extended.lowered.is_ok()).unwrap_or(plain)
        }
        _ => read(Dialect::Extended),
    };
    finish(&source, stages)
}

fn stages<'a>(
    source: &'a Source,
    dialect: Dialect,
    digits: Option<&[String]>,
    suggestions: &Suggestions<'a>,
    mut diagnostics: Vec<Diagnostic>,
) -> Stages<'a> {
    let syntax_errors = diagnostics.len();
    let program = resolve(source, dialect, suggestions, &mut diagnostics);
    let typing = infer(&program, digits, &mut diagnostics);
    // The paper's arithmetic is on the natural numbers.
    let has_its_numbers = dialect != Dialect::Plain || program.numbers == Numbers::Natural;
    let mut is_well_typed = diagnostics.len() == syntax_errors && has_its_numbers;
    drop_fixes_that_do_not_read(&mut diagnostics);
    let lowered = (is_well_typed || dialect != Dialect::Plain)
        .then(|| lower(&program, &typing, suggestions, &mut diagnostics))
        .flatten();
    is_well_typed &=
        lowered.as_ref().is_none_or(|lowered| dialect != Dialect::Plain || is_plain(lowered, diagnostics.is_empty()));
    tidy(&mut diagnostics);
    let lowered = lowered.filter(|_| is_well_typed && diagnostics.is_empty()).ok_or(diagnostics);
    Stages { program, typing, lowered, is_well_typed }
}

pub fn tidy(diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.sort_by_cached_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup_by(|later, earlier| later.span == earlier.span && later.message == earlier.message);
    diagnostics.truncate(limits::DIAGNOSTICS);
}

/// Whether it has one data set, and no function from streams to data.
fn is_plain(Lowered { spec, term, atoms, .. }: &Lowered, has_all_equations: bool) -> bool {
    let signature = spec.signature();
    let is_own = |sort: Sort| sort.element() == signature.data;
    let fits = |side: &Term, sorts: &[Sort]| {
        side.subterms().all(|part| is_own(signature.sort_of(&part, |index| sorts[index])))
    };
    let mut equations = spec.equations().into_iter().chain(spec.claims()).chain(atoms);
    signature
        .defined()
        .map(|symbol| signature.entry(symbol))
        .all(|entry| entry.parameters.iter().copied().chain([entry.result]).all(is_own))
        && equations
            .all(|equation| [&equation.left, &equation.right].iter().all(|side| fits(side, &equation.variables.sorts)))
        && term.iter().all(|term| fits(term, &[]))
        && (!has_all_equations
            || spec.modelled_symbols().iter().all(|symbol| signature.entry(*symbol).result.is_stream()))
}

/// A line that is rewritten with brackets has the other errors that it has now.
fn drop_fixes_that_do_not_read(diagnostics: &mut [Diagnostic]) {
    let starts = Vec::from_iter(
        diagnostics.iter().filter(|found| found.message != stream::JUXTAPOSITION).map(|found| found.span.start),
    );
    for diagnostic in diagnostics.iter_mut().filter(|found| found.message == stream::JUXTAPOSITION) {
        if starts.iter().any(|start| diagnostic.span.contains(start)) {
            diagnostic.hint = "A call is written `f(a, b)`.".into();
            diagnostic.fixes = Vec::new();
        }
    }
}
