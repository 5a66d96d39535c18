//! The fenced blocks of one step, and what they make together.

use crate::lesson::{Exercise, Live, Question, Task};
use crate::settings::{self, Parsed, Setting, list, named, one_of, whole};
use wellspring::{Diagnostic, Link, Notation, Span, Spec};
use wellspring_syntax::notation::has_more_haskell_lines;
use wellspring_turtle::Look;

const QUESTIONS: [(&str, Question); 2] = [("solutions", Question::Solutions), ("productive", Question::Productive)];
const PARTS: [&str; 5] = ["spec", "verdict", "details", "picture", "controls"];
const EXHIBITS: [&str; 9] =
    ["unfolded", "obs", "graph", "rewriting", "circ", "copies", "proof", "elements", "automaton"];
const LAST_ELEMENT_BY_OBS: u32 = 200;

/// Settings that show that a block was meant to be live.
const TELLING: [&str; 7] = ["write", "predict", "hold", "draw", "view", "panel", "angles"];

/// The blocks that go with `write=`.
const COMPANIONS: [&str; 3] = ["given", "solution", "target"];

/// The words that say what part a block has in its step.
pub const ROLES: [&str; 4] = ["given", "solution", "target", "quote"];

pub struct Fence {
    /// What follows the opening fence.
    pub info: String,
    pub body: String,
    pub span: Span,
    /// Its first line.
    pub opening: Span,
}

#[derive(Default)]
pub struct Blocks {
    /// The address that a block gives its step.
    pub id: Option<(String, Span)>,
    live: Option<(Live, Span)>,
    companions: [Option<(String, Notation, Span)>; 3],
}

type Checked<T> = Result<T, Box<Diagnostic>>;

pub fn notation_named(language: &str) -> Option<Notation> {
    match language.to_ascii_lowercase().as_str() {
        "stream" | "equations" => Some(Notation::Stream),
        "haskell" | "hs" => Some(Notation::Haskell),
        _ => None,
    }
}

impl Fence {
    fn error<T>(&self, message: impl Into<String>, hint: impl Into<String>) -> Checked<T> {
        Err(Diagnostic::new(self.opening.clone(), message, hint).into())
    }

    /// None for any other language.
    pub fn notation(&self) -> Option<Notation> {
        notation_named(self.info.split_whitespace().next()?)
    }

    /// That of a block without a language, if it reads.
    pub fn detected_notation(&self) -> Option<Notation> {
        let spec = self.body.contains('=').then(|| Spec::parse(&self.body))?.ok()?;
        // Many a line of another language is a function of Haskell's.
        (spec.notation() == Notation::Stream || has_more_haskell_lines(&self.body) || !spec.constants().is_empty())
            .then(|| spec.notation())
    }
}

impl Blocks {
    pub fn is_empty(&self) -> bool {
        self.live.is_none() && self.companions.iter().all(Option::is_none)
    }

    /// Returns whether it takes part in the step. If not, it is only quoted.
    pub fn add(&mut self, fence: &Fence, notation: Option<Notation>) -> Checked<bool> {
        let words = settings::split(&fence.info);
        let Some(notation) = notation else {
            let is_ours =
                |word: &str| notation_named(word).is_some() || TELLING.contains(&word) || COMPANIONS.contains(&word);
            // A quoted value, such as a file's name, is another tool's.
            let unquoted = fence.info.split('"').next().unwrap_or_default();
            return match unquoted.split(|next: char| !next.is_alphanumeric()).any(is_ours) {
                true => fence.error(
                    "this block's language is not understood",
                    "Write `stream` or `haskell` first, and then the settings, with spaces between them.",
                ),
                false => Ok(false),
            };
        };
        let Some(words) = words else { return fence.error("a quote is left open", "Close it on this line.") };
        let words = words.get(1..).unwrap_or_default();
        let companion = COMPANIONS.iter().position(|role| words.first().is_some_and(|word| word.written == *role));
        match companion {
            _ if words.iter().any(|word| word.written == "quote") => return Ok(false),
            Some(role) if words.len() > 1 => {
                return fence.error(
                    format!("a `{}` block takes no settings", COMPANIONS[role]),
                    "Put them on the block with `write=`.",
                );
            }
            Some(role) if self.companions[role].is_some() => {
                return fence.error(format!("this step has a `{}` block already", COMPANIONS[role]), "Join the two.");
            }
            Some(role) => self.companions[role] = Some((fence.body.clone(), notation, fence.opening.clone())),
            None if self.live.is_some() => {
                let hint =
                    "Start a new step with a heading, or write `quote` after the language to only show this one.";
                return fence.error("this step has a live block already", hint);
            }
            None => self.live = Some((self.live_block(fence, notation, words)?, fence.opening.clone())),
        }
        Ok(true)
    }

    fn live_block(&mut self, fence: &Fence, notation: Notation, words: &[Setting]) -> Checked<Live> {
        let mut contents = Link::new(&fence.body);
        contents.view = settings::default_view();
        if words.iter().any(|word| word.key == "angles") {
            contents.view.style.look = Look::Turtle;
        }
        let mut live = Live {
            contents,
            holds: Vec::new(),
            uses: PARTS[0],
            shows: None,
            element: None,
            exercise: None,
            directions: String::new(),
            span: fence.span.clone(),
        };
        for (index, word) in words.iter().enumerate() {
            let is_exercise = |word: &Setting| ["predict", "write"].contains(&word.key);
            if let Some(earlier) = words[..index]
                .iter()
                .find(|earlier| earlier.key == word.key || is_exercise(earlier) && is_exercise(word))
            {
                return fence
                    .error(format!("`{}` comes after `{}`", word.written, earlier.written), "Keep one of the two.");
            }
            match self.apply(word, &mut live, fence) {
                Ok(true) => {}
                Ok(false) => {
                    let hint = "The usual ones are `id`, `hold`, `predict`, `write`, `show`, `draw`, `view`, `count`, `panel` and `angles`.";
                    return fence.error(format!("there is no setting `{}`", word.key), hint);
                }
                Err(expected) => {
                    return fence.error(
                        format!("cannot read `{}`", word.written),
                        format!("`{}=` takes {expected}.", word.key),
                    );
                }
            }
        }
        live.contents.notation = Some(notation).filter(|_| notation == Notation::Haskell || live.exercise.is_some());
        Ok(live)
    }

    /// Returns whether there is such a setting.
    fn apply(&mut self, word: &Setting, live: &mut Live, fence: &Fence) -> Parsed<bool> {
        let is_made_of = |signs: &str| {
            !word.value.is_empty() && word.value.chars().all(|next| next.is_alphanumeric() || signs.contains(next))
        };
        match word.key {
            "id" if is_made_of("-_") => self.id = Some((word.value.clone(), fence.opening.clone())),
            "id" => return Err("letters, digits, `-` and `_`".into()),
            "hold" => live.holds = list(&word.value, |part| one_of(part, &["verdict", "picture"]))?,
            "uses" => live.uses = one_of(&word.value, &PARTS)?,
            "show" => live.shows = Some(one_of(&word.value, &EXHIBITS)?),
            "element" => live.element = Some(whole(&word.value, 0, LAST_ELEMENT_BY_OBS)?),
            "predict" => live.exercise = Some(Exercise::Predict(named(&word.value, &QUESTIONS)?)),
            "write" if is_made_of("_'") => {
                live.exercise = Some(Exercise::Write(Task { stream: word.value.clone(), ..Task::default() }))
            }
            "write" => return Err("the name of a stream".into()),
            _ => return settings::apply(word, &mut live.contents.view),
        }
        live.directions += &format!(" {}", word.written);
        Ok(true)
    }

    pub fn finish(self) -> Checked<Option<Live>> {
        let error = |span: &Span, message: &str, hint: &str| Err(Diagnostic::new(span.clone(), message, hint).into());
        let first_companion = self.companions.iter().flatten().next();
        let stray = |(.., span): &(_, _, Span)| {
            error(
                span,
                "this block belongs to no exercise",
                "Give the step a block with `write=NAME`, which holds what the student starts from.",
            )
        };
        let Some((mut live, opening)) = self.live else { return first_companion.map_or(Ok(None), stray) };
        let notation = live.notation();
        let Some(Exercise::Write(task)) = &mut live.exercise else {
            return first_companion.map_or(Ok(Some(live)), stray);
        };
        if let Some((.., span)) = self.companions.iter().flatten().find(|(_, own, _)| *own != notation) {
            return error(
                span,
                "this block is in another language than its exercise",
                "Use one language for all its blocks.",
            );
        }
        let [given, solution, target] = self.companions.map(|block| block.map(|(body, ..)| body));
        let Some(solution) = solution else {
            return error(
                &opening,
                "this exercise has no solution",
                "Add a block with `solution` after its language. If there was one, the lesson is cut off.",
            );
        };
        task.given = given.map_or(String::new(), |given| given + "\n");
        (task.target, task.solution) = (target.unwrap_or_else(|| solution.clone()), solution);
        if live.contents.view.term.is_empty() {
            live.contents.view.term = task.stream.clone();
        }
        Ok(Some(live))
    }
}
