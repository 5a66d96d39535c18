//! Marks, for a student's answers and for an author's own steps.

use crate::lesson::{Exercise, Live, Question, Task};
use serde::Serialize;
use wellspring::{Budget, Diagnostic, Productivity, ProductivityStatus, Section, Spec, Verdict, editor};
use wellspring_report::productivity_at_first_sight;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Mark {
    pub grade: Grade,
    /// Backticks mark terms, here and in the reason.
    pub headline: String,
    pub reason: String,
    pub proof: Option<Section>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    Right,
    /// On all the elements that were compared, without a proof.
    Agrees,
    Wrong,
    /// The prover cannot tell.
    Undecided,
    Unanswered,
    /// The step itself is at fault.
    Faulty,
}

impl Mark {
    pub fn new(grade: Grade, headline: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { grade, headline: headline.into(), reason: reason.into(), proof: None }
    }

    fn titled(self, title: &str) -> Self {
        Self { headline: format!("{title}{}", self.headline), ..self }
    }

    /// `what` has these errors, of which the first is told.
    pub(crate) fn unread(grade: Grade, what: &str, text: &str, diagnostics: &[Diagnostic]) -> Self {
        let first = &diagnostics[0];
        let start = text.get(..first.span.start).map_or(0, |before| before.rfind('\n').map_or(0, |end| end + 1));
        let line = String::from_iter(text[start..].chars().take_while(|next| !"\n`".contains(*next)).take(60));
        Self::new(grade, format!("{what} does not read"), format!("In `{}`: {first}", line.trim()))
    }
}

impl Live {
    /// None if the step is no exercise.
    pub fn mark(&self, answer: Option<&str>, budget: &Budget) -> Option<Mark> {
        Some(match (self.exercise.as_ref()?, answer) {
            (_, None) => Mark::new(Grade::Unanswered, "No answer", ""),
            (Exercise::Write(task), Some(answer)) => task.mark(answer, self.notation(), budget),
            (Exercise::Predict(question), Some(answer)) => match self.truth(*question, budget) {
                Ok((truth, mark)) if truth == answer => mark,
                Ok((_, mark)) => Mark { grade: Grade::Wrong, ..mark },
                Err(mark) => *mark,
            },
        })
    }

    /// Whether the block reads, a prediction is decided, and an exercise's own solution passes.
    pub fn check(&self, budget: &Budget) -> Mark {
        let checked = match &self.exercise {
            None => self.spec(&self.contents.spec).map(|_| Mark::new(Grade::Right, "It reads", "")),
            Some(Exercise::Predict(question)) => {
                self.truth(*question, budget).map(|(_, mark)| mark.titled("To predict: "))
            }
            Some(Exercise::Write(task)) => self.check_task(task, budget),
        };
        checked.unwrap_or_else(|mark| *mark)
    }

    fn check_task(&self, task: &Task, budget: &Budget) -> Result<Mark, Box<Mark>> {
        let mark = task.mark(&task.solution, self.notation(), budget);
        if mark.grade != Grade::Right {
            return Ok(if mark.grade == Grade::Faulty { mark } else { mark.titled("Its solution: ") });
        }
        self.spec(&(task.given.clone() + &task.solution))?;
        Ok(match task.mark(&self.contents.spec, self.notation(), budget).grade {
            Grade::Right => Mark::new(Grade::Faulty, "What the student starts from is right already", ""),
            _ => mark.titled("Its solution: "),
        })
    }

    /// The equations, if they and the term to draw read.
    fn spec(&self, text: &str) -> Result<Spec, Box<Mark>> {
        let term = &self.contents.view.term;
        let spec = Spec::parse_as(text, self.notation())
            .map_err(|found| Mark::unread(Grade::Faulty, "The block", text, &found))?;
        match (!term.is_empty()).then(|| spec.stream(term)) {
            Some(Err(found)) => Err(Mark::unread(Grade::Faulty, "The term to draw", term, &[*found]).into()),
            _ => Ok(spec),
        }
    }

    /// The right answer and its mark, or why there is none.
    fn truth(&self, question: Question, budget: &Budget) -> Result<(&'static str, Mark), Box<Mark>> {
        if self.contents.spec.trim().is_empty() {
            return Err(Mark::new(Grade::Faulty, "There is nothing to predict", "The block is empty.").into());
        }
        let spec = self.spec(&self.contents.spec)?;
        let found = match question {
            Question::Solutions => solutions(&spec, budget),
            Question::Productive => productivity(&spec, &self.contents.view.term, budget)?,
        };
        found.ok_or_else(|| {
            Mark::new(Grade::Undecided, "The prover does not decide this", "So no answer can be marked.").into()
        })
    }
}

fn solutions(spec: &Spec, budget: &Budget) -> Option<(&'static str, Mark)> {
    let report = spec.check(budget, &mut |_| {});
    let (answer, headline) = match report.verdict {
        Verdict::WellDefined => ("one", "It has exactly one solution"),
        Verdict::NoSolution => ("none", "It has no solution"),
        Verdict::ManySolutions => ("many", "It has many solutions"),
        Verdict::Unknown => return None,
    };
    Some((answer, Mark::new(Grade::Right, headline, report.reason)))
}

/// Of the first stream, where the term is empty.
fn productivity(spec: &Spec, term: &str, budget: &Budget) -> Result<Option<(&'static str, Mark)>, Box<Mark>> {
    let is_asked = |known: &Productivity| term.is_empty() || known.term.replace(' ', "") == term.replace(' ', "");
    // The whole search also waits for the verdict, which may take all the time there is.
    let early = productivity_at_first_sight(editor::reading(spec), budget).into_iter().find(is_asked);
    let found = early
        .filter(|known| known.status != ProductivityStatus::Unknown)
        .or_else(|| spec.check(budget, &mut |_| {}).productivity.into_iter().find(is_asked))
        .ok_or_else(|| {
            Mark::new(Grade::Faulty, "The question is about no named stream", "Give the drawn term a name.")
        })?;
    let mark =
        |phrase: &str| Mark::new(Grade::Right, format!("`{}` is {phrase}", found.term), format!("{}.", found.reason));
    Ok(match found.status {
        ProductivityStatus::Productive => Some(("yes", mark("productive"))),
        ProductivityStatus::NotProductive => Some(("no", mark("not productive"))),
        ProductivityStatus::Unknown => None,
    })
}
