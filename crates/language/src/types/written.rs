//! The types that a text writes out, in `data` lines and signatures.

use super::store::TypeId;
use super::typing::Inference;
use crate::diagnostic::Diagnostic;
use crate::program::{Con, Dialect, SetId, TRUTHS};
use crate::tree::{Expression, Kind};
use wellspring_spec::{Numbers, abridged};

impl Inference<'_> {
    pub fn declare_constructors(&mut self) {
        for (id, set) in self.program.sets.iter().enumerate() {
            let mut types = Vec::new();
            for (_, fields) in &set.constructors {
                let fields = Vec::from_iter(fields.iter().map(|field| self.written(field, Some(id))));
                let result = self.typing.store.known(Con::Set(id), []);
                types.push(self.typing.store.function(&fields, result));
            }
            self.typing.constructors.push(types);
        }
        self.reject_empty_sets();
    }

    /// Gives the variables of claims the types that their signature lines say.
    pub fn declare_variables(&mut self) {
        for (local, written) in &self.program.typed_variables {
            let declared = self.written(written, None);
            self.typing.store.settle(self.typing.locals[*local], declared);
        }
    }

    /// In a field of the set `own`, a name that is no type stands for that set, as `_` does.
    pub fn written(&mut self, written: &Expression, own: Option<SetId>) -> TypeId {
        let is_plain = self.program.dialect == Dialect::Plain;
        let arguments = Vec::from_iter(written.arguments.iter().map(|argument| self.written(argument, own)));
        let declared = |name: &str| self.program.sets.iter().rposition(|set| set.name == Some(name)).map(Con::Set);
        let con = match (&written.kind, &arguments[..]) {
            (Kind::Name(_), _) if is_plain => own.map(Con::Set),
            _ if is_plain => None,
            (Kind::Name(name), _) if declared(name).is_none() && Numbers::named(name).is_some() => {
                return self.number(Numbers::named(name).unwrap_or_default());
            }
            (Kind::Name(name), _) => declared(name).or(own.map(Con::Set)),
            (Kind::Call(name), [element]) if name == "Stream" => {
                return self.typing.store.sequence(Con::Stream, *element);
            }
            (Kind::List, [element]) => return self.typing.store.sequence(Con::List, *element),
            (Kind::Tuple, _) => Some(Con::Tuple),
            _ => None,
        };
        con.map(|con| self.typing.store.known(con, arguments)).unwrap_or_else(|| {
            let hint = "The types are `Nat`, `Int`, `Rat`, `Bool`, a declared name, `Stream(T)`, `[T]` and `(T, U)`. Outside a `data` line they are inferred.";
            self.report(Diagnostic::new(written.span.clone(), format!("`{}` is not a type", abridged(&written.written())), hint));
            self.typing.store.fresh()
        })
    }

    fn reject_empty_sets(&mut self) {
        let sets = &self.program.sets;
        let store = &self.typing.store;
        let mut has_value = Vec::from_iter((0..sets.len()).map(|set| set == TRUTHS));
        let is_possible = |constructor: TypeId, has_value: &[bool]| {
            let mut pending = vec![constructor];
            while let Some(id) = pending.pop() {
                match store.parts(id) {
                    Some((Con::Function, &[field, rest])) => pending.extend(
                        [field]
                            .into_iter()
                            .chain(Some(rest).filter(|rest| matches!(store.parts(*rest), Some((Con::Function, _))))),
                    ),
                    Some((Con::Set(set), _)) if id != constructor && !has_value[set] => return false,
                    Some((Con::Tuple, parts)) => pending.extend(parts),
                    _ => pending.extend(store.stream_element(id)),
                }
            }
            true
        };
        while let Some(set) = (0..sets.len()).find(|set| {
            !has_value[*set] && self.typing.constructors[*set].iter().any(|own| is_possible(*own, &has_value))
        }) {
            has_value[set] = true;
        }
        for set in (0..sets.len()).filter(|set| !has_value[*set]) {
            let hint = "Add a constructor without arguments, as the `z` in `data z | next(_)`.";
            self.report(Diagnostic::new(sets[set].span.clone(), "this data set has no elements", hint));
        }
    }
}
