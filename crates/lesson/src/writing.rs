//! Marks a definition against its target: first by their elements, then by a proof.

use crate::given::{changed_arithmetic, trespass};
use crate::lesson::Task;
use crate::marking::{Grade, Mark};
use std::time::Duration;
use wellspring::{Budget, Notation, Stop, Stream};
use wellspring_eval::Mode;
use wellspring_language::{Analysis, Diagnostic, Reading};
use wellspring_report::{Equality, equality, stall};
use wellspring_rewriting::{Symbol, Term};

const COMPARED: usize = 10_000;
/// For an answer without a proof, which may go wrong late.
const COMPARED_AT_MOST: usize = 100_000;
const TIME_FOR_A_FURTHER_LOOK: Duration = Duration::from_millis(500);
const TIME_FOR_A_LATE_ELEMENT: Duration = Duration::from_secs(1);
/// Of the target, to tell the student what to aim at.
const SHOWN: usize = 12;
const LONGEST_VALUE: usize = 40;

const NO_TARGET: &str = "The target does not give its elements";

/// A text, and the stream that the exercise is about in it.
struct Side {
    reading: Reading,
    constant: Symbol,
    stream: Stream,
}

impl Task {
    pub(crate) fn mark(&self, answer: &str, notation: Notation, budget: &Budget) -> Mark {
        let sides = self.sides(answer, notation, budget);
        sides.and_then(|(own, target, aim)| compared(own, target, &aim, budget)).unwrap_or_else(|mark| *mark)
    }

    /// The student's, the target, and a sentence on how that begins.
    fn sides(&self, answer: &str, notation: Notation, budget: &Budget) -> Result<(Side, Side, String), Box<Mark>> {
        let name = &self.stream;
        let read = |text: &str, grade, what| {
            let text = self.given.clone() + text;
            let is_given = |found: &Diagnostic| grade == Grade::Faulty && found.span.start < self.given.len();
            Reading::in_notation(&text, notation).map_err(|found| {
                Box::new(Mark::unread(grade, if is_given(&found[0]) { "What is given" } else { what }, &text, &found))
            })
        };
        let what = if self.target == self.solution { "The solution" } else { "The target" };
        let mut target = Side::new(read(&self.target, Grade::Faulty, what)?, name)
            .ok_or_else(|| Mark::new(Grade::Faulty, format!("{what} has no stream `{name}`"), ""))?;
        if let Err(stop) = target.stream.extend(SHOWN, &budget.share(4)) {
            let grade = if stop == Stop::Budget { Grade::Undecided } else { Grade::Faulty };
            return Err(Mark::new(grade, NO_TARGET, format!("It stops: {stop}.")).into());
        }
        let first = Vec::from_iter((0..SHOWN).map(|index| excerpt(&target.element(index), 0))).join(" ");
        let aim = format!("`{name}` should begin `{first}`.");
        let changes = |fault: String| Err(Box::new(Mark::new(Grade::Wrong, "That changes what is given", fault)));
        trespass(self, answer, notation).map_or(Ok(()), changes)?;
        let undefined = || {
            let is_named = Analysis::new(answer, Some(notation)).names.iter().any(|(own, _)| own == name);
            let hint =
                if is_named { "As it stands, that is not known to be one. A signature can say so. " } else { "" };
            Mark::new(Grade::Unanswered, format!("Define the stream `{name}`"), format!("{hint}{aim}"))
        };
        let reading = read(answer, Grade::Wrong, "The answer")
            .map_err(|mark| if answer.trim().is_empty() { undefined().into() } else { mark })?;
        if let Some(unread) = reading.unread.iter().find(|unread| unread.name == *name) {
            return Err(
                Mark::unread(Grade::Wrong, "The answer", &reading.text, std::slice::from_ref(&unread.error)).into()
            );
        }
        changed_arithmetic(self, &reading, &target.reading).map_or(Ok(()), changes)?;

        let own = Side::new(reading, name).ok_or_else(undefined)?;
        if let Some((yours, right)) = own.stream.term_name(0).zip(target.stream.term_name(0))
            && yours != right
        {
            return Err(
                Mark::new(Grade::Wrong, format!("Starts at `{yours}`, and it should start at `{right}`"), aim).into()
            );
        }
        Ok((own, target, aim))
    }
}

impl Side {
    fn new(reading: Reading, name: &str) -> Option<Self> {
        let signature = reading.spec.signature();
        let constant = signature.named_constants().find(|constant| signature.name(*constant) == name)?;
        reading.term(name).ok()?;
        let stream = wellspring_eval::stream(reading.spec.clone(), &Term::constant(constant), Mode::Strict);
        Some(Self { reading, constant, stream })
    }

    fn stall(&self, index: usize, budget: &Budget) -> Option<String> {
        stall(&self.reading, self.constant, index, &budget.share(3))
    }

    fn element(&self, index: usize) -> String {
        self.stream.element(index).unwrap_or_default()
    }
}

/// So much of a value as takes in the character at this place.
fn excerpt(value: &str, place: usize) -> String {
    let start = if place < LONGEST_VALUE { 0 } else { place - LONGEST_VALUE / 2 };
    let kept = String::from_iter(value.chars().skip(start).take(LONGEST_VALUE)).replace('`', "ˋ");
    let dots = |is_cut| if is_cut { "…" } else { "" };
    [dots(start > 0), &kept, dots(value.chars().count() > start + LONGEST_VALUE)].concat()
}

/// How far the two were seen to agree, and why the student's stream went no further, if that is what ended it.
fn agreement(
    own: &mut Side,
    target: &mut Side,
    aim: &str,
    budget: &Budget,
) -> Result<(usize, Option<Stop>), Box<Mark>> {
    let time = budget.share(3);
    // One at a time, so that an early difference does not wait for a late element.
    for index in 0..COMPARED {
        if index >= SHOWN && (time.is_spent() || target.stream.extend(index + 1, &time).is_err()) {
            let fault = (!time.is_spent()).then(|| target.stall(index, budget)).flatten();
            return fault
                .map_or(Ok((index, None)), |sentence| Err(Mark::new(Grade::Faulty, NO_TARGET, sentence + ".").into()));
        }
        if let Err(stop) = own.stream.extend(index + 1, &time) {
            let fault = own.stall(index, budget);
            return fault
                .map_or(Ok((index, Some(stop))), |sentence| Err(Mark::new(Grade::Wrong, sentence, aim).into()));
        }
        same_element(own, target, index, aim)?;
    }
    Ok((COMPARED, None))
}

fn same_element(own: &Side, target: &Side, index: usize, aim: &str) -> Result<(), Box<Mark>> {
    let (yours, right) = (own.element(index), target.element(index));
    if yours == right {
        return Ok(());
    }
    let place = yours.chars().zip(right.chars()).take_while(|(one, other)| one == other).count();
    let (yours, right) = (excerpt(&yours, place), excerpt(&right, place));
    let place = target.stream.term_name(index).map_or(format!("element {index}"), |term| format!("`{term}`"));
    let headline = format!("Differs at {place}: yours is `{yours}`, and it should be `{right}`");
    Err(Mark::new(Grade::Wrong, headline, aim).into())
}

/// Goes on comparing for a moment. The mark is for a late element that differs, or does not come.
fn further_look(own: &mut Side, target: &mut Side, aim: &str, budget: &Budget) -> Result<(), Box<Mark>> {
    let time = budget.at_most(TIME_FOR_A_FURTHER_LOOK);
    for index in COMPARED..COMPARED_AT_MOST {
        if time.is_spent() || target.stream.extend(index + 1, &time).is_err() {
            break;
        }
        if let Err(stop) = own.stream.extend(index + 1, &budget.at_most(TIME_FOR_A_LATE_ELEMENT)) {
            if let Some(sentence) = own.stall(index, budget) {
                return Err(Mark::new(Grade::Wrong, sentence, aim).into());
            }
            let is_stuck = stop == Stop::Budget && !budget.is_spent();
            return if is_stuck { Err(did_not_come(index, &stop, aim).into()) } else { Ok(()) };
        }
        same_element(own, target, index, aim)?;
    }
    Ok(())
}

fn did_not_come(index: usize, stop: &Stop, aim: &str) -> Mark {
    let reason = format!("It may stall there, or be too costly: {stop}. {aim}");
    Mark::new(Grade::Undecided, format!("Element {index} did not come"), reason)
}

fn compared(mut own: Side, mut target: Side, aim: &str, budget: &Budget) -> Result<Mark, Box<Mark>> {
    let (agreed, stop) = agreement(&mut own, &mut target, aim, budget)?;
    let with_proof = |grade, headline: &str, proof| Mark { proof: Some(proof), ..Mark::new(grade, headline, "") };
    // A quarter of the time is kept for a further look.
    let proof = equality([&own, &target].map(|side| (&side.reading.spec, side.constant)), &budget.share_of(3, 4));
    Ok(match (proof, stop) {
        (Equality::Proved(proof), _) => with_proof(Grade::Right, "Proved equal", proof),
        (Equality::Refuted(proof), _) => {
            with_proof(Grade::Wrong, &format!("Differs, though only after {}", elements(agreed)), proof)
        }
        (_, Some(stop)) if agreed < SHOWN || stop != Stop::Budget => did_not_come(agreed, &stop, aim),
        (Equality::ProvedButForErrors(proof), _) => {
            let headline = format!("Agrees on {}, but a run-time error is not ruled out", elements(agreed));
            Mark {
                reason: "Wherever none occurs, it is proved equal.".into(),
                ..with_proof(Grade::Agrees, &headline, proof)
            }
        }
        (Equality::Unknown, _) => {
            let reason = if agreed < COMPARED {
                "There was no time or room to compare more."
            } else {
                further_look(&mut own, &mut target, aim, budget)?;
                "It may be right all the same."
            };
            Mark::new(Grade::Agrees, format!("Agrees on {}, but is not proved", elements(agreed)), reason)
        }
    })
}

fn elements(count: usize) -> String {
    match count / 1000 {
        0 => format!("{count} elements"),
        thousands => format!("{thousands},{:03} elements", count % 1000),
    }
}
