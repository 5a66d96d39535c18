//! Types in the user's words.

use super::store::{Type, TypeId};
use super::typing::Typing;
use crate::program::{Con, Program, SetId, TRUTHS, TypeForm, is_numeral};
use wellspring_spec::{Numbers, abridged};

/// Deeper parts of a type are left out.
const DEEPEST: usize = 4;
/// Deeper parts of a signature are shown as variables.
const DEEPEST_IN_SIGNATURE: usize = 6;

impl Typing {
    /// For a sentence: "a stream of numbers".
    pub fn noun(&self, id: TypeId, program: &Program) -> String {
        match self.phrase(id, program, false, 0) {
            _ if program.rules.semantics.prints_as_program => format!("`{}`", self.formula(id, program)),
            phrase if phrase.starts_with(['e', 'i']) => format!("an {phrase}"),
            phrase => format!("a {phrase}"),
        }
    }

    fn phrase(&self, id: TypeId, program: &Program, is_plural: bool, depth: usize) -> String {
        let inner = |id: &TypeId, is_plural| self.phrase(*id, program, is_plural, depth + 1);
        let is_vague = |id: &TypeId| {
            depth == DEEPEST || matches!(self.store.get(*id), Type::Open(open) if open.letters.is_empty())
        };
        let (word, rest): (&str, String) = match self.store.get(id) {
            Type::Open(open) => match open.letters.first() {
                Some((_, letter)) if is_numeral(letter) => ("number", String::new()),
                Some((_, letter)) => ("letter", format!(" such as `{}`", abridged(letter))),
                None => (if open.is_data { "data value" } else { "value" }, String::new()),
            },
            Type::Known(con, parts) => match (con, &parts[..]) {
                (Con::Set(TRUTHS), _) => ("truth value", String::new()),
                (Con::Set(set), _) => ("element", format!(" of {}", self.set_name(*set, program))),
                (Con::Tuple, [one, other]) if depth == 0 && !is_vague(one) && !is_vague(other) => {
                    ("pair", format!(" of {} and {}", self.noun_at(*one, program), self.noun_at(*other, program)))
                }
                (Con::Tuple, [_, _]) => ("pair", String::new()),
                (Con::Tuple, parts) => ("tuple", format!(" of {}", parts.len())),
                (Con::Function, [from, _]) if !is_vague(from) => ("function", format!(" on {}", inner(from, true))),
                (Con::Function, _) => ("function", String::new()),
                (Con::Apply, [_, element]) => (
                    if self.store.is_data(id) { "finite list" } else { "stream" },
                    if is_vague(element) { String::new() } else { format!(" of {}", inner(element, true)) },
                ),
                (Con::Number, [kind]) => match self.store.numbers(*kind) {
                    Some(Numbers::Natural) if program.numbers != Numbers::Natural => ("natural number", String::new()),
                    Some(Numbers::Integer) => ("integer", String::new()),
                    Some(Numbers::Rational) => ("rational number", String::new()),
                    _ => ("number", String::new()),
                },
                _ => ("number", String::new()),
            },
            Type::Link(_) => unreachable!("`get` follows links"),
        };
        format!("{word}{}{rest}", if is_plural { "s" } else { "" })
    }

    fn noun_at(&self, id: TypeId, program: &Program) -> String {
        let phrase = self.phrase(id, program, false, DEEPEST);
        format!("{} {phrase}", if phrase.starts_with(['e', 'i']) { "an" } else { "a" })
    }

    pub fn set_name(&self, set: SetId, program: &Program) -> String {
        let names = || Vec::from_iter(program.sets[set].constructors.iter().map(|own| own.name.as_str())).join(", ");
        program.sets[set].name.clone().unwrap_or_else(|| format!("{{{}}}", abridged(&names())))
    }

    /// As a formula, for the editor: `(a → b) × Stream(a) → Stream(b)`. The plain dialect has only streams and data.
    pub fn formula(&self, id: TypeId, program: &Program) -> String {
        if program.rules.semantics.prints_as_program {
            return self.form_of(id).show(program);
        }
        abridged(&self.formula_within(id, program, &mut Vec::new(), 0))
    }

    fn formula_within(&self, id: TypeId, program: &Program, variables: &mut Vec<TypeId>, depth: usize) -> String {
        let Some((con, parts)) = self.store.parts(id) else {
            if !variables.contains(&self.store.find(id)) {
                variables.push(self.store.find(id));
            }
            let place = variables.iter().position(|known| *known == self.store.find(id)).unwrap_or(0);
            return char::from(b'a' + (place % 26) as u8).into();
        };
        let mut inner = |id: TypeId| self.formula_within(id, program, variables, depth + 1);
        match con {
            _ if depth > DEEPEST => "…".into(),
            Con::Function => {
                let mut parameters = Vec::new();
                let mut result = id;
                while let Some((Con::Function, &[parameter, rest])) = self.store.parts(result) {
                    parameters.push(inner(parameter));
                    result = rest;
                }
                let arrow = format!("{} → {}", parameters.join(" × "), inner(result));
                if depth > 0 { format!("({arrow})") } else { arrow }
            }
            _ if program.rules.has_one_data_set => if self.store.is_data(id) { "data" } else { "stream" }.into(),
            Con::Apply if self.store.is_data(id) => format!("[{}]", inner(parts[1])),
            Con::Apply => format!("Stream({})", inner(parts[1])),
            Con::Tuple => format!("({})", Vec::from_iter(parts.iter().take(12).map(|part| inner(*part))).join(", ")),
            Con::Set(set) => self.set_name(set, program),
            Con::Digits => format!("{{{}}}", abridged(&self.digits.join(", "))),
            _ => parts.first().and_then(|kind| self.store.numbers(*kind)).unwrap_or(program.numbers).name().into(),
        }
    }
}

impl Typing {
    fn form_of(&self, id: TypeId) -> TypeForm {
        self.form_within(id, &mut Vec::new(), 0)
    }

    fn form_within(&self, id: TypeId, variables: &mut Vec<TypeId>, depth: usize) -> TypeForm {
        if let Some((con, parts)) =
            self.store.parts(id).filter(|(_, parts)| depth < DEEPEST_IN_SIGNATURE || parts.is_empty())
        {
            return TypeForm::Known(
                con,
                parts.iter().take(8).map(|part| self.form_within(*part, variables, depth + 1)).collect(),
            );
        }
        let index = variables.iter().position(|known| *known == self.store.find(id)).unwrap_or(variables.len());
        if index == variables.len() {
            variables.push(self.store.find(id));
        }
        TypeForm::Variable { index, is_fractional: false }
    }
}
