//! The types of the forms that are built in. A class puts no constraint on a type: lowering looks for the instance.

use super::store::TypeId;
use super::typing::{Inference, Typing};
use crate::program::{Con, Form, TRUTHS};
use rustc_hash::FxHashMap;
use wellspring_spec::Numbers;

impl Inference<'_> {
    /// What a form with so many arguments wants of them, and what it gives.
    pub fn built_in_type(&mut self, form: &Form, count: usize) -> (Vec<TypeId>, TypeId) {
        let Typing { store, locals, .. } = &mut self.typing;
        let open = store.fresh();
        match form {
            Form::Truth(_) => (Vec::new(), store.known(Con::Set(TRUTHS), [])),
            Form::Offset(_) => (vec![self.number(Numbers::Natural)], self.number(Numbers::Natural)),
            Form::Index => (vec![self.any_number()], self.number(Numbers::Natural)),
            Form::Head => (vec![store.sequence(Con::Stream, open)], open),
            Form::Tail(_) => (vec![store.sequence(Con::Stream, open)], store.sequence(Con::Stream, open)),
            Form::Tuple => {
                let parts = Vec::from_iter((0..count).map(|_| store.fresh()));
                (parts.clone(), store.known(Con::Tuple, parts))
            }
            Form::List if self.shared_kind.is_none() => (vec![open; count], store.sequence(Con::List, open)),
            Form::List => (vec![open; count], self.sequence(open)),
            Form::Chain => {
                let sequence = self.sequence(open);
                (std::iter::repeat_n(open, count - 1).chain([sequence]).collect(), sequence)
            }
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

    /// A stream, unless something shows it to be a finite list.
    fn sequence(&mut self, element: TypeId) -> TypeId {
        let kind = self.shared_kind.unwrap_or_else(|| self.typing.store.fresh());
        self.typing.store.known(Con::Apply, [kind, element])
    }
}
