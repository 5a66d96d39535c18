//! `lesson`: checks one, prints its link, or marks answers to it.

use crate::arguments::LessonCommand;
use crate::deadline::{GRACE_TO_ANSWER, within};
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use std::io::Write;
use std::path::Path;
use std::time::Duration;
use wellspring::{Budget, editor};
use wellspring_lesson::{ANSWERS_LINK, Grade, HandIn, LESSON_LINK, Lesson, Mark};

pub fn run(command: LessonCommand, output: &mut impl Write) -> Outcome {
    match command {
        LessonCommand::Check { file, timeout } => check(&Input::read(&file)?, timeout, output),
        LessonCommand::Mark { file, link, timeout } => mark(&Input::read(&file)?, &link, timeout, output),
        LessonCommand::Link { file, base } => {
            let input = Input::read(&file)?;
            read(&input)?;
            let fragment = editor::pack_link(LESSON_LINK, &input.text).map_err(Failure::bad_input)?;
            writeln!(output, "{}", crate::address(&base, &fragment))?;
            Ok(Status::Done)
        }
    }
}

fn read(input: &Input) -> Result<Lesson, Failure> {
    let (lesson, problems) = Lesson::read(&input.text);
    if problems.is_empty() { Ok(lesson) } else { Err(input.reject(&problems)) }
}

fn check(input: &Input, timeout: Duration, output: &mut impl Write) -> Outcome {
    let mut grades = Vec::new();
    for step in read(input)?.steps {
        let Some(live) = step.live else {
            writeln!(output, "{:10} {}: It has only words.", "ok", step.id)?;
            continue;
        };
        let line = input.text[..live.span.start].matches('\n').count() + 1;
        let mark = in_time(timeout, move |budget| live.check(budget)).unwrap_or_else(out_of_time);
        match mark.grade {
            Grade::Right => print(output, "ok", &step.id, &mark)?,
            Grade::Agrees | Grade::Undecided => {
                print(output, "undecided", &format!("{}, line {line}", step.id), &mark)?
            }
            _ => print(output, "faulty", &format!("{}, line {line}", step.id), &mark)?,
        }
        grades.push(mark.grade);
    }
    Ok(status(&grades))
}

fn mark(input: &Input, source: &str, timeout: Duration, output: &mut impl Write) -> Outcome {
    let lesson = read(input)?;
    let is_link = !Path::new(source).exists()
        && (source.contains("://") || source.contains('#') || source.starts_with(ANSWERS_LINK));
    let links = if is_link { source.into() } else { Input::read(source.as_ref())?.text }.replace("%23", "#");
    let words = links.split_whitespace().filter(|word| {
        word.contains(&format!("#{ANSWERS_LINK}"))
            || ["answers1.", "answers2."].iter().any(|start| word.starts_with(start))
    });
    let hand_ins = Vec::from_iter(words.map(HandIn::decode));
    if hand_ins.is_empty() {
        return Err(Failure::bad_input(
            "this holds no answers. Their link has `#answers` in it, and comes from “Hand in” in the page.",
        ));
    }
    let mut grades = Vec::new();
    for (index, hand_in) in hand_ins.iter().enumerate() {
        match hand_in {
            Ok(hand_in) => grades.extend(mark_one(input, &lesson, hand_in, timeout, output)?),
            Err(error) => _ = writeln!(std::io::stderr(), "error: link {}: {error}", index + 1),
        }
    }
    Ok(if hand_ins.iter().all(Result::is_ok) { status(&grades) } else { Status::BadInput })
}

fn in_time<T: Send + 'static>(time: Duration, work: impl FnOnce(&Budget) -> T + Send + 'static) -> Option<T> {
    within(time.saturating_add(GRACE_TO_ANSWER), move || work(&Budget::new(time)))
}

fn out_of_time() -> Mark {
    Mark::new(Grade::Undecided, "The time ran out", "")
}

/// The lesson in the link is the student's copy, so the marks go by the file alone.
fn mark_one(
    input: &Input,
    lesson: &Lesson,
    hand_in: &HandIn,
    timeout: Duration,
    output: &mut impl Write,
) -> std::io::Result<Vec<Grade>> {
    let name = printable(if hand_in.name.trim().is_empty() { "(no name)" } else { &hand_in.name });
    let warn = |note: String| _ = writeln!(std::io::stderr(), "warning: {name}: {note}");
    writeln!(output, "Answers of {name}")?;
    let (mut grades, mut marked) = (Vec::new(), Vec::new());
    for step in &lesson.steps {
        let Some(live) = step.live.clone() else { continue };
        let answer = hand_in.answer_to(&step.id).or(hand_in.answer_to(&step.former_id)).map(String::from);
        let mark = in_time(timeout, move |budget| live.mark(answer.as_deref(), budget));
        let Some(mark) = mark.unwrap_or_else(|| Some(out_of_time())) else { continue };
        print(output, serde_json::json!(mark.grade).as_str().unwrap_or_default(), &step.id, &mark)?;
        grades.push(mark.grade);
        marked.extend([&step.id, &step.former_id]);
    }
    writeln!(output, "{} of {} right", grades.iter().filter(|grade| **grade == Grade::Right).count(), grades.len())?;
    if !hand_in.is_for(&input.text) {
        warn(format!("the link was made from another text than {}", input.name));
    }
    for stray in hand_in.answers.iter().filter(|answer| !marked.contains(&&answer.step)) {
        warn(format!("the answer to `{}` has no exercise here", printable(&stray.step)));
    }
    Ok(grades)
}

fn print(output: &mut impl Write, word: &str, place: &str, mark: &Mark) -> std::io::Result<()> {
    let reason = if mark.grade == Grade::Right { "" } else { &mark.reason };
    writeln!(output, "{word:10} {place}: {}", printable(format!("{}. {reason}", mark.headline).trim_end()))?;
    output.flush()
}

/// A student's text must not steer the terminal, or pass for a line of marks.
fn printable(text: &str) -> String {
    let turns_or_breaks = |next: char| matches!(next, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|next: char| next.is_control() || turns_or_breaks(next), " ")
}

fn status(grades: &[Grade]) -> Status {
    let has = |wanted: &[Grade]| grades.iter().any(|grade| wanted.contains(grade));
    if has(&[Grade::Wrong, Grade::Unanswered, Grade::Faulty]) {
        Status::No
    } else if has(&[Grade::Agrees, Grade::Undecided]) {
        Status::Unknown
    } else {
        Status::Done
    }
}
