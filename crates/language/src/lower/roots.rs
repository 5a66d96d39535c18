//! Where lowering starts. Whatever these roots call is lowered in turn.

use super::grounds::Context;
use super::refinement::{Sequence, refine};
use super::state::{Checked, Lowering};
use crate::program::{Con, Origin};

impl Lowering<'_> {
    /// Lowers each function of the text, since a verdict also covers those that nothing calls.
    pub fn lower_every_function(&mut self) -> Checked<()> {
        let program = self.program;
        let typing = self.typing;
        self.choose_default_data()?;
        for id in program.top_level() {
            if program.functions[id].origin == Origin::Written && !typing.uncalled.contains_key(&id) {
                self.add_root(id, typing.functions[id])?;
            }
        }
        self.work_off()?;
        if !self.has_errors {
            self.add_statements()?;
        }
        // The generic functions are left. Callers come first, since they decide the types of their callees.
        for id in typing.callees_first.iter().rev() {
            if let Some(uncalled) = typing.uncalled.get(id)
                && !self.has_instance(*id)
            {
                self.add_root(*id, *uncalled)?;
                self.work_off()?;
            }
        }
        Ok(())
    }

    /// Lowers the constants that are lazy lists, and then finds out which lists are streams.
    pub fn lower_lists(&mut self) -> Checked<()> {
        let mut lists = Vec::new();
        for (id, function) in self.program.functions.iter().enumerate() {
            if function.origin != Origin::Written || function.arity > 0 {
                continue;
            }
            self.origin = function.span.clone();
            let own = *self.typing.uncalled.get(&id).unwrap_or(&self.typing.functions[id]);
            let ground = self.ground(own, Context::default())?;
            if matches!(self.grounds.spine(ground).0, Con::List | Con::Set(_))
                && Sequence::of(self.sort(ground)?, &self.signature).is_some()
            {
                lists.extend(self.add_root(id, own)?);
            }
        }
        self.add_statements()?;
        refine(self, &lists)
    }

    fn add_statements(&mut self) -> Checked<()> {
        let program = self.program;
        for id in program.top_level().filter(|id| program.functions[*id].origin.is_statement()) {
            self.add_statement(id)?;
        }
        self.work_off()
    }
}
