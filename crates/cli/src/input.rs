//! Reads input, and shows errors in it with the source.

use crate::deadline::{GRACE_TO_READ, within};
use crate::outcome::{Failure, Status};
use crate::terminal;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::io::Read;
use std::path::Path;
use std::time::{Duration, Instant};
use wellspring::{Diagnostic, Notation, ProperSpec, Span, Spec};

/// Above the library's own limits in any encoding. This only keeps an endless input from filling memory.
const MOST_BYTES: u64 = 16 << 20;

pub const NOT_READ_IN_TIME: &str = "The time ran out while the text was being read.";

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_standard = path.as_os_str() == "-";
        let name = if is_standard { "<stdin>".into() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let read = match is_standard {
            true => std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes),
            false => std::fs::File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes)),
        };
        match read {
            Err(error) => Err(Failure::bad_input(format!("cannot read {name}: {error}"))),
            Ok(count) if count as u64 == MOST_BYTES => {
                Err(Failure::bad_input(format!("{name} is far longer than the limit on input")))
            }
            Ok(_) => Ok(Self { name, text: wellspring::decode(&bytes) }),
        }
    }

    /// The one that the file's name says, if it does.
    pub fn notation(&self) -> Option<Notation> {
        self.name.ends_with(".hs").then_some(Notation::Haskell)
    }

    pub fn spec(&self) -> Result<Spec, Failure> {
        let spec =
            self.notation().map_or_else(|| Spec::parse(&self.text), |notation| Spec::parse_as(&self.text, notation));
        spec.map_err(|diagnostics| self.reject(&diagnostics))
    }

    /// None if it is not read in this time. Otherwise what that took is taken off the time.
    pub fn spec_in_time(&self, time: &mut Duration) -> Option<Result<Spec, Failure>> {
        let (input, start) = (self.clone(), Instant::now());
        let spec = within(time.saturating_add(GRACE_TO_READ), move || input.spec());
        *time = time.saturating_sub(start.elapsed());
        spec
    }

    /// The same where there may be no limit, and running out of time is a failure.
    pub fn spec_within(&self, time: Option<&mut Duration>) -> Result<Spec, Failure> {
        let Some(time) = time else { return self.spec() };
        self.spec_in_time(time).unwrap_or_else(|| Err(Failure::new(Status::Unknown, NOT_READ_IN_TIME)))
    }

    pub fn proper_spec(&self) -> Result<ProperSpec, Failure> {
        self.spec()?.unfold().map_err(|diagnostic| self.reject(&[*diagnostic]))
    }

    pub fn exportable_spec(&self) -> Result<ProperSpec, Failure> {
        let proper = self.proper_spec()?;
        proper.check_exportable().map_err(|diagnostic| self.reject(&[*diagnostic]))?;
        Ok(proper)
    }

    pub fn reject(&self, diagnostics: &[Diagnostic]) -> Failure {
        let render =
            |found: &Diagnostic| self.annotated(&found.span, &found.message, &found.hint, found.related.as_ref());
        Failure::Reported(Status::BadInput, Vec::from_iter(diagnostics.iter().map(render)).join("\n\n"))
    }

    pub fn annotated(&self, span: &Span, message: &str, hint: &str, related: Option<&(Span, String)>) -> String {
        let related = related.map(|(span, label)| AnnotationKind::Context.span(span.clone()).label(label));
        let snippet =
            Snippet::source(&self.text).path(&self.name).annotation(AnnotationKind::Primary.span(span.clone()));
        let report = Level::ERROR
            .primary_title(message)
            .element(snippet.annotations(related))
            .element(Level::HELP.message(hint));
        if terminal::is_coloured() { Renderer::styled() } else { Renderer::plain() }.render(&[report])
    }
}

/// An error in a term from the command line, shown like one in a file.
pub fn reject_term(term: &str, diagnostic: &Diagnostic) -> Failure {
    Input { name: "<term>".into(), text: term.into() }.reject(std::slice::from_ref(diagnostic))
}
