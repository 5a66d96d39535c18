//! The types of the forms that only Haskell has. Classes put no constraint on a type: lowering looks for the instance.

use super::store::{Open, Type, TypeId};
use super::typing::{Inference, Typing};
use crate::program::{Con, Form, SetId, TRUTHS, TypeForm};
use rustc_hash::FxHashMap;

/// Deeper parts of a type are shown as variables.
const DEEPEST_SHOWN: usize = 6;

impl Inference<'_> {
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

    pub fn variant(&mut self, set: SetId, index: usize) -> TypeId {
        let own = &self.program.sets[set];
        let mut variables = FxHashMap::default();
        let parameters = (0..own.parameters).map(|index| TypeForm::Variable { index, is_fractional: false });
        let result = parameters.fold(TypeForm::Known(Con::Set(set), Vec::new()), |head, next| {
            TypeForm::Known(Con::Apply, vec![head, next])
        });
        let fields =
            Vec::from_iter(own.variants[index].fields.iter().map(|field| self.instantiate(field, &mut variables)));
        let result = self.instantiate(&result, &mut variables);
        self.typing.store.function(&fields, result)
    }

    /// What such a form wants of its arguments, and what it gives. `open` is a fresh type.
    pub fn haskell_form(&mut self, form: &Form, count: usize, open: TypeId) -> (Vec<TypeId>, TypeId) {
        let Typing { store, locals, .. } = &mut self.typing;
        match form {
            Form::Integer(_) => (Vec::new(), store.known(Con::Integer, [])),
            Form::Evaluated | Form::IsNumeral => (vec![open], store.known(Con::Set(TRUTHS), [])),
            Form::Primitive(operation) if operation.is_comparison() => {
                (vec![open; count], store.known(Con::Set(TRUTHS), []))
            }
            Form::Cast => (vec![store.fresh()], open),
            Form::As(local) => (vec![locals[*local]], locals[*local]),
            Form::Let(bound) => (bound.iter().map(|local| locals[*local]).chain([open]).collect(), open),
            Form::Apply => {
                let arguments = Vec::from_iter((1..count).map(|_| store.fresh()));
                ([store.function(&arguments, open)].into_iter().chain(arguments).collect(), open)
            }
            Form::Typed(declared) => {
                let declared = self.instantiate(declared, &mut FxHashMap::default());
                (vec![declared], declared)
            }
            _ => (vec![open; count], open),
        }
    }

    /// As GHC does, but that any type may default.
    pub fn apply_haskell_defaults(&mut self) {
        let store = &mut self.typing.store;
        let [list, integer, double] = [Con::List, Con::Integer, Con::Double].map(|con| store.known(con, []));
        let heads = (0..store.len())
            .filter_map(|id| if let (Con::Apply, parts) = store.parts(id)? { Some((parts[0], list)) } else { None });
        for (id, default) in Vec::from_iter(heads.chain((0..store.len()).map(|id| (id, integer)))) {
            if let Some(is_fractional) = store.open(id).filter(|open| !open.is_generic).map(|open| open.is_fractional) {
                store.settle(id, if is_fractional { double } else { default });
            }
        }
        store.shorten_all();
    }
}

impl Typing {
    pub fn form_of(&self, id: TypeId) -> TypeForm {
        self.form_within(id, &mut Vec::new(), 0)
    }

    fn form_within(&self, id: TypeId, variables: &mut Vec<TypeId>, depth: usize) -> TypeForm {
        if let Some((con, parts)) = self.store.parts(id).filter(|(_, parts)| depth < DEEPEST_SHOWN || parts.is_empty())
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
