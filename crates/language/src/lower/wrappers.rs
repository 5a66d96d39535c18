//! Lowers a `newtype` as its field, so that a list within one is a stream like any other. Its constructor stays only where it
//! is printed, or holds itself.

use super::grounds::Ground;
use super::state::{Checked, Helper, Lowering, Value};
use crate::program::{Con, Wrapper};
use wellspring_rewriting::Term;
use wellspring_spec::terms::variable;

impl Lowering<'_> {
    /// `results` has the types of the lists and the terms that may be printed.
    pub fn choose_erased(&mut self, results: &[Ground]) {
        let program = self.program;
        let mut printed = Vec::new();
        for mut ground in results.iter().copied() {
            for _ in &program.sets {
                ground = self.wrapped_ground(ground).unwrap_or(ground);
            }
            printed.extend(program.sets_within(&self.grounds.form(ground)));
        }
        let is_erased = |id: &usize| match program.sets[*id].wrapper {
            Wrapper::None => false,
            Wrapper::Shown => {
                !printed.contains(id) && !program.sets_within(&program.sets[*id].constructors[0].fields[0]).contains(id)
            }
            Wrapper::Invisible => true,
        };
        self.erased =
            (0..program.sets.len()).filter(|id| program.sets[*id].fault.is_none()).filter(is_erased).collect();
    }

    /// The type of the field, if this is that of a wrapper.
    pub fn wrapped_ground(&mut self, ground: Ground) -> Option<Ground> {
        let (Con::Set(set), arguments) = self.grounds.spine(ground) else { return None };
        let set = &self.program.sets[set];
        if set.wrapper == Wrapper::None {
            return None;
        }
        self.grounds.of_form(&set.constructors[0].fields[0], &arguments)
    }

    pub fn is_erased(&self, ground: Ground) -> bool {
        matches!(self.grounds.spine(ground).0, Con::Set(set) if self.erased.contains(&set))
    }

    pub fn unwrapped(&mut self, value: &Value, field: Ground) -> Checked<Value> {
        let term = self.term(value)?;
        if self.is_erased(value.ground()) {
            return Ok(Value::Term(term, field));
        }
        let whole = self.sort(value.ground())?;
        let part = self.sort(field)?;
        let constructor = self.signature.constructors(whole)[0];
        if term.symbol() == Some(constructor) {
            return Ok(Value::Term(term.argument(0), field));
        }
        let rule = (vec![Term::apply(constructor, [variable(0)])], variable(0), vec![part]);
        let helper = self.helper(Helper::Unwrap(whole), "unwrap", vec![whole], part, |_, _| Ok(vec![rule]))?;
        Ok(Value::Term(Term::apply(helper, [term]), field))
    }
}
