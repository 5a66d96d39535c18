//! Writes the equations for the fixed points of morphisms.

use super::erasure::{WithoutErasure, without_erasure};
use super::{Image, Morphism, Word, letter, on_letter};
use crate::MADE_UP;
use crate::diagnostic::Diagnostic;
use crate::stream::build::At;
use crate::stream::expressions::Parsed;
use crate::stream::tree::{Expression, Kind, Sides, Source};
use rustc_hash::FxHashMap;
use wellspring_spec::abridged;

/// Gives a morphism without a name one, and adds `a = fixpoint(h, …)` for it.
pub fn name_the_only(morphism: &mut Morphism, source: &mut Source) -> Parsed<()> {
    let defined = source.defined_names();
    let is_taken = |name: &str| defined.contains(name) || morphism.letters().any(|(letter, _)| letter == name);
    let unused = |names: [&str; 2]| {
        let with_primes = (0..).map(|primes| format!("{}{}", names[1], "'".repeat(primes)));
        [names[0].into()].into_iter().chain(with_primes).find(|name: &String| !is_taken(name)).unwrap_or_default()
    };
    let (stream, function) = (unused(["a", "word"]), unused(["h", "sigma"]));
    morphism.name.0.clone_from(&function);
    let at = At(morphism.name.1.start..morphism.letters().map(|(_, span)| span.end).max().unwrap_or(0));
    let grows = |(letter, image): &&(Word, Vec<Word>)| image.len() > 1 && image[0].0 == letter.0;
    let growing = Vec::from_iter(morphism.rules.iter().filter(grows).map(|(letter, _)| letter));
    let Some((start, span)) = morphism.start.as_ref().or(growing.first().copied()).cloned() else {
        source.half_defined.push(stream);
        let hint = "The image of some letter must be that letter and then more, as in `0 -> 01`.";
        return Err(Diagnostic::new(at.0, "this morphism has no fixed point that grows from a letter", hint).into());
    };
    if let ([_, other, ..], None) = (&growing[..], &morphism.start) {
        source.remarks.push(format!(
            "`{stream}` is the fixed point that starts with `{start}`. For another, add `starting with {}`.",
            other.0
        ));
    }
    let fixed_point = At::before(&span).call("fixpoint", [at.name(&function), letter(start, span)?]);
    source.equations.insert(0, at.equation(at.name(&stream), fixed_point));
    source.stands_for_a = (stream != "a").then_some(stream);
    Ok(())
}

pub(super) fn replace_all(images: &[Image], source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    if source.equations.iter().any(|sides| sides.left.name() == Some("fixpoint")) {
        return;
    }
    let mut fixed = FixedPoints { images, equations: Vec::new(), remarks: Vec::new(), diagnostics };
    source.equations.iter_mut().for_each(|sides| fixed.replace(&mut sides.right));
    let statements = source.claims.iter_mut().chain(&mut source.atoms);
    statements.flat_map(|sides| [&mut sides.left, &mut sides.right]).for_each(|side| fixed.replace(side));
    source.equations.extend(fixed.equations);
    source.remarks.extend(fixed.remarks);
    source.half_defined.push("fixpoint".into());
}

/// Replaces each `fixpoint(h, a)`, and collects the equations that this takes.
struct FixedPoints<'a> {
    images: &'a [Image],
    equations: Vec<Sides>,
    remarks: Vec<String>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl FixedPoints<'_> {
    /// If `h` sends `a` to `a u`, then `fixpoint(h, a)` is `a : t`, where `t = u : h(t)`.
    fn replace(&mut self, expression: &mut Expression) {
        expression.arguments.iter_mut().for_each(|argument| self.replace(argument));
        if !matches!(&expression.kind, Kind::Call(name) if name == "fixpoint") {
            return;
        }
        let span = expression.span.clone();
        let is_meant = |image: &&Image| matches!(&expression.arguments[..], [morphism, letter] if morphism.name() == Some(&image.morphism) && letter.is_like(&image.from));
        let Some(Image { morphism, from, to, span: rule }) = self.images.iter().find(is_meant) else {
            let hint =
                "Write `fixpoint(h, a)` after `morphism h: a -> ab, b -> a`. For any other function, write `w = h(w)`.";
            return self.diagnostics.push(Diagnostic::new(
                span,
                "`fixpoint` takes a morphism and one of its letters",
                hint,
            ));
        };
        let letter = abridged(&from.written());
        if to.len() < 2 || !to[0].is_like(from) {
            let message = format!("`{morphism}` has no fixed point that grows from `{letter}`");
            let diagnostic =
                Diagnostic::new(span, message, format!("The image of `{letter}` must be `{letter}` and then more."));
            return self.diagnostics.push(diagnostic.related_to(rule.clone(), "this is its image"));
        }
        let name = |role: &str| format!("{MADE_UP}{morphism}_{role}_{}", from.written().replace('-', "minus"));
        let at = At(span);
        let rest = at.name(&name("after"));
        let is_new = self.equations.iter().all(|known| known.left.kind != rest.kind);
        let whole = at.chain(vec![expression.arguments[1].clone()], rest.clone());
        let rules = Vec::from_iter(self.images.iter().filter(|image| image.morphism == *morphism));
        let start = rules.iter().position(|rule| rule.from.is_like(from)).unwrap_or(0);
        let has_patterns = rules.iter().all(|rule| rule.from.word().is_some());
        let Some(WithoutErasure { growing, restoring }) = without_erasure(&rules, start).filter(|_| has_patterns)
        else {
            if is_new {
                self.remarks.extend(self.last_image(morphism, to).map(|word| {
                    format!(
                        "The images of `{letter}` under `{morphism}` stop growing at the finite word `{}`. The equations say nothing of what follows it.",
                        abridged(&word)
                    )
                }));
                self.equations.push(at.equation(rest.clone(), at.chain(to[1..].into(), at.call(morphism, [rest]))));
            }
            *expression = whole;
            return;
        };
        if is_new {
            self.remarks.push(format!(
                "`{morphism}` erases letters. Its fixed point is computed without those, and they are then put back."
            ));
            let grown = at.chain(growing[start][1..].into(), at.call(&name("growing"), [rest.clone()]));
            self.equations.push(at.equation(rest, grown));
            for (role, images) in [("growing", growing), ("restoring", restoring)] {
                for (rule, to) in rules.iter().zip(images) {
                    let image = Image { morphism: name(role), from: rule.from.clone(), to, span: rule.span.clone() };
                    self.equations.push(on_letter(&(name(role), at.0.clone()), &image));
                }
            }
        }
        *expression = at.call(&name("restoring"), [whole]);
    }

    /// The word that the images of `a` stop at, if its own is `a u` and repeating the morphism erases all of `u`.
    fn last_image(&self, morphism: &str, first: &[Expression]) -> Option<String> {
        const LONGEST: usize = 10_000;
        let own = self.images.iter().filter(|image| image.morphism == morphism);
        let images: FxHashMap<_, _> = own.map(|image| (image.from.written(), &image.to)).collect();
        let mut word = Vec::from_iter(first);
        let mut done = 1;
        while done < word.len() {
            if word.len() > LONGEST {
                return None;
            }
            word.extend(images.get(&word[done].written())?.iter());
            done += 1;
        }
        Some(Vec::from_iter(word.into_iter().map(Expression::written)).join(" "))
    }
}
