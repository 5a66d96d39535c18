//! Where lowering starts. Whatever these roots call is lowered in turn.

use super::grounds::{Context, Ground};
use super::refinement::{Sequence, refine};
use super::state::{Checked, Lowering};
use crate::program::{Con, FunctionId, Origin};
use crate::types::TypeId;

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

    /// Lowers those of these constants that are lazy lists, and then finds out which lists are streams.
    pub fn lower_lists(&mut self, constants: &[FunctionId], has_statements: bool) -> Checked<()> {
        let program = self.program;
        let statements =
            program.top_level().filter(|id| has_statements && program.functions[*id].origin.is_statement());
        let all = Vec::from_iter(constants.iter().copied().chain(statements));
        let grounds: Vec<Ground> = all.iter().map(|id| self.type_of_root(*id)).collect::<Checked<_>>()?;
        self.choose_erased(&grounds);
        let mut lists = Vec::new();
        for (id, ground) in all.into_iter().zip(grounds) {
            let function = &program.functions[id];
            self.origin = function.span.clone();
            let is_list = !function.origin.is_statement()
                && matches!(self.grounds.spine(ground).0, Con::List | Con::Set(_))
                && Sequence::of(self.sort(ground)?, &self.signature).is_some();
            if (is_list || function.origin.is_statement()) && self.has_double(ground) {
                return Err(self.no_doubles(function.span.clone()));
            }
            if is_list {
                let must_be_endless = function.is_incidental && !self.typing.recursive.contains(&id);
                lists.extend(self.add_root(id, self.own_type(id))?.map(|symbol| (symbol, must_be_endless)));
            }
        }
        if has_statements {
            self.add_statements()?
        } else {
            self.work_off()?
        }
        refine(self, &lists)
    }

    fn own_type(&self, id: FunctionId) -> TypeId {
        *self.typing.uncalled.get(&id).unwrap_or(&self.typing.functions[id])
    }

    pub fn type_of_root(&mut self, id: FunctionId) -> Checked<Ground> {
        self.origin = self.program.functions[id].span.clone();
        self.ground(self.own_type(id), Context::default())
    }

    fn add_statements(&mut self) -> Checked<()> {
        let program = self.program;
        for id in program.top_level().filter(|id| program.functions[*id].origin.is_statement()) {
            self.add_statement(id)?;
        }
        self.work_off()
    }
}
