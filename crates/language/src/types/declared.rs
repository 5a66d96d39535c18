//! The types that a program declares: those of signatures and of constructors.

use super::store::{Open, Type, TypeId};
use super::typing::Inference;
use crate::program::{Con, SetId, TypeForm};
use rustc_hash::FxHashMap;

impl Inference<'_> {
    /// Gives the constructors, and the variables of claims that have a signature, their types.
    pub fn declare(&mut self) {
        for (id, set) in self.program.sets.iter().enumerate() {
            let types = (0..set.constructors.len()).map(|index| self.variant(id, index)).collect();
            self.typing.constructors.push(types);
        }
        for (local, form) in &self.program.typed_variables {
            let declared = self.instantiate(form, &mut FxHashMap::default());
            self.typing.store.settle(self.typing.locals[*local], declared);
        }
    }

    /// The type with a fresh one for each of its variables. `variables` has those made so far.
    pub fn instantiate(&mut self, form: &TypeForm, variables: &mut FxHashMap<usize, TypeId>) -> TypeId {
        match *form {
            TypeForm::Variable { index, is_fractional } => *variables
                .entry(index)
                .or_insert_with(|| self.typing.store.add(Type::Open(Open { is_fractional, ..Open::default() }))),
            TypeForm::Known(con, ref parts) => {
                let parts = Vec::from_iter(parts.iter().map(|part| self.instantiate(part, variables)));
                self.typing.store.known(con, parts)
            }
        }
    }

    /// The type of one use of a constructor.
    pub fn variant(&mut self, set: SetId, index: usize) -> TypeId {
        let own = &self.program.sets[set];
        let mut variables = FxHashMap::default();
        let parameters = (0..own.parameters).map(|index| TypeForm::Variable { index, is_fractional: false });
        let result = parameters.fold(TypeForm::Known(Con::Set(set), Vec::new()), |head, next| {
            TypeForm::Known(Con::Apply, vec![head, next])
        });
        let fields =
            Vec::from_iter(own.constructors[index].fields.iter().map(|field| self.instantiate(field, &mut variables)));
        let result = self.instantiate(&result, &mut variables);
        self.typing.store.function(&fields, result)
    }
}
