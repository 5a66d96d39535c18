//! What the whole figure of a stream is, in words.

use crate::automaton::ensure_elements;
use crate::claims::automatic::why_not;
use crate::wording::Wording;
use serde::Serialize;
use wellspring_eval::Stream;
use wellspring_kernel::Flaw;
use wellspring_kernel::figures::substitution::Substitution;
use wellspring_kernel::figures::walk::Walk;
pub use wellspring_kernel::figures::walk::{Action, MOST_DIRECTIONS, Turtle};
use wellspring_kernel::figures::{Extent, MOST_SEGMENTS, Rosette};
use wellspring_kernel::proof::{Course, Generation, Period, ScaledCopy};
use wellspring_rewriting::{Block, Budget, Line, Section, Term};
use wellspring_search::Inquiry;
pub use wellspring_search::figures::angles::{AngleSearch, Find};
use wellspring_search::figures::{decide, elements_needed};
use wellspring_spec::{Spec, abridged, counted};

const MOST_RULES_SHOWN: usize = 16;

/// What is known of the size of a whole figure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum FigureKind {
    Finite,
    Unbounded,
    NotFinite,
    Unknown,
}

/// The answer for one stream and one turtle.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WholeFigure {
    pub kind: FigureKind,
    pub segments: Option<usize>,
    /// After so many elements it is complete, if that is within the limit on elements.
    pub elements: Option<usize>,
    /// Its title is the answer, in a line.
    pub reason: Section,
}

/// A stream that is proved to be made by a substitution, with that proof in words.
pub struct Morphic {
    pub substitution: Substitution,
    origin: Vec<Block>,
}

impl WholeFigure {
    pub fn unknown(reason: impl Into<String>) -> Self {
        let reason = Section::new("Whether the whole figure is finite is not known", [Block::text(reason)]);
        Self { kind: FigureKind::Unknown, segments: None, elements: None, reason }
    }
}

impl Morphic {
    /// Fails with the reason, in sentences in which backticks mark terms.
    pub fn new(spec: &Spec, stream: &Term, budget: &Budget) -> Result<Self, String> {
        ensure_elements(spec, stream, budget)?;
        let name = spec.quote(stream);
        let (proof, substitution) = Inquiry::substitution(spec, stream, budget).map_err(|trouble| {
            format!(
                "That is decided for a stream that a substitution or an automaton makes. {}",
                why_not(spec, &trouble)
            )
        })?;
        let source = match proof {
            Generation::Equations(..) => format!("By its equations, {name} grows from `a` by this substitution."),
            Generation::Automaton(..) => {
                format!("{name} has an automaton, whose states make this substitution. It grows from `a`.")
            }
        };
        let letter = |number: &usize| {
            if *number < 26 { char::from(b'a' + *number as u8).to_string() } else { format!("a{number}") }
        };
        let rule = |(number, (image, word)): (usize, (&Vec<usize>, &Vec<_>))| {
            let word = if word.is_empty() {
                "nothing".into()
            } else {
                abridged(&spec.words(word, spec.elements_of(stream))).to_string()
            };
            let image = Vec::from_iter(image.iter().map(letter)).join(" ");
            Line::new(letter(&number), "→", abridged(&image)).noted(format!("stands for {word}"))
        };
        let rules = substitution.images().iter().zip(substitution.codings()).enumerate();
        let mut origin = vec![Block::Text(source), Block::lines(rules.take(MOST_RULES_SHOWN).map(rule))];
        let hidden = substitution.images().len().saturating_sub(MOST_RULES_SHOWN);
        origin.extend((hidden > 0).then(|| Block::Text(format!("It has {} beside these.", counted(hidden, "letter")))));
        Ok(Self { substitution, origin })
    }

    pub fn figure(&self, turtle: &Turtle, budget: &Budget) -> WholeFigure {
        let answer =
            Walk::new(&self.substitution, turtle).and_then(|walk| Ok(self.explain(&walk, decide(&walk, budget)?)));
        answer.unwrap_or_else(|flaw| match flaw {
            Flaw::FigureTooLarge => WholeFigure::unknown(format!(
                "Working it out would pass the limit on size, which allows at most {} segments.",
                grouped(MOST_SEGMENTS)
            )),
            flaw => WholeFigure::unknown(format!("It is not decided, because {flaw}.")),
        })
    }

    fn explain(&self, walk: &Walk, (course, extent): (Course, Extent)) -> WholeFigure {
        let blocks = "Call the word that a letter has become in some generation a block. Each block turns and moves the turtle, \
            and each occurs in the stream.";
        let motions = match course {
            Course::Repeats(period) => format!("Computed exactly, those motions come again {}.", every(period)),
            Course::Drifts { span, degree } => format!(
                "Computed exactly {}, the turns come again, and the moves grow as a polynomial of degree {degree}.",
                every(span)
            ),
            Course::Escapes { rounds, .. } => format!(
                "The turns come again {}, so the moves satisfy a linear recurrence. By generation {} one is longer than any such \
                recurrence allows, unless it grows exponentially.",
                every(walk.round()),
                walk.round().from + rounds * walk.round().length
            ),
            Course::Wanders => {
                "In a finite figure those motions would come again, with a period that the angles bound. Computed \
                modulo a prime, they do not. Whether the figure is bounded is not shown."
                    .into()
            }
        };
        let (kind, title, conclusion) = self.outcome(course, extent);
        let texts = [blocks, &motions].into_iter().chain(conclusion.as_deref()).map(Block::text);
        let segments = if let Extent::Finite(rosette) = extent { Some(rosette.segments) } else { None };
        let elements = segments.and_then(|segments| elements_needed(walk, segments, Stream::MOST_ELEMENTS as u64));
        let reason = Section::new(title, self.origin.iter().cloned().chain(texts));
        WholeFigure { kind, segments, elements: elements.map(|count| count as usize), reason }
    }

    /// The answer, and the step that leads to it from the motions.
    fn outcome(&self, course: Course, extent: Extent) -> (FigureKind, String, Option<String>) {
        let paths = "So the turtle's places are those along the paths of a finite graph, whose nodes are the blocks.";
        match extent {
            Extent::Finite(Rosette { segments, symmetry }) => {
                let symmetry = if symmetry > 1 { format!(", with {symmetry}-fold symmetry") } else { String::new() };
                let title =
                    format!("Finite: {} segment{}{symmetry}", grouped(segments), if segments == 1 { "" } else { "s" });
                let loops = "Loops that meet all turn about one point, so there are finitely many places. The segments between them are counted exactly.";
                (FigureKind::Finite, title, Some(format!("{paths} {loops}")))
            }
            Extent::Shifted => {
                let loops = "One of its loops is a shift, and the turtle goes round that any number of times.";
                (
                    FigureKind::Unbounded,
                    "Unbounded: it spreads slowly, a shift at a time".into(),
                    Some(format!("{paths} {loops}")),
                )
            }
            Extent::Drifting => (FigureKind::Unbounded, "Unbounded: it drifts away".into(), None),
            Extent::Growing(factor) => {
                let Course::Escapes { scaled_copy: Some(ScaledCopy { period, .. }), .. } = course else {
                    let each = factor.powf(1.0 / self.substitution.generations() as f64);
                    let title = format!("Unbounded: it grows by a factor of about {} each generation", estimate(each));
                    return (FigureKind::Unbounded, title, None);
                };
                let generations = period.length * self.substitution.generations();
                let time = if generations == 1 {
                    "each generation".into()
                } else {
                    format!("every {generations} generations")
                };
                let title = format!(
                    "Unbounded and self-similar: it grows by a factor of {} {time}",
                    rounded(factor.powi(period.length as i32))
                );
                let copy = format!(
                    "Join the ends of the blocks of generation {}, or their last turns, to an outline. Each side of that of generation {} is the \
                    same multiple of its own. So that is a scaled copy, and its corners are among those of the first.",
                    period.from,
                    period.from + period.length
                );
                (FigureKind::Unbounded, title, Some(copy))
            }
            Extent::NotFinite => {
                (FigureKind::NotFinite, "Not finite: it never stops drawing new segments".into(), None)
            }
        }
    }
}

fn every(Period { from, length }: Period) -> String {
    let time = if length == 1 { "in each generation".into() } else { format!("every {length} generations") };
    if from == 0 { time } else { format!("{time} from generation {from} on") }
}

/// `6,156`
fn grouped(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

fn rounded(factor: f64) -> String {
    if (factor - factor.round()).abs() < 1e-9 { format!("{factor:.0}") } else { format!("about {}", estimate(factor)) }
}

/// With enough places to tell it from 1.
fn estimate(factor: f64) -> String {
    let places = (1.0 - (factor - 1.0).log10().floor()).clamp(2.0, 6.0) as usize;
    format!("{factor:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}
