//! Types without variables, each stored once, and the ways to get them from the inferred ones.

use crate::limits;
use crate::program::{Con, FunctionId, TypeForm};
use crate::types::{Type, TypeId, Typing};
use rustc_hash::FxHashMap;

/// A type without variables, by its place among the `Grounds`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ground(usize);

/// What the generic types of a function are in one copy of it. The default is for a function that has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context(usize);

/// All the types without variables that lowering has met.
pub struct Grounds {
    /// Each with its size when written out.
    parts: Vec<(Con, Vec<Ground>, usize)>,
    known: FxHashMap<(Con, Vec<Ground>), Ground>,
    /// For each context, what its generic types are, and those others that have been asked for.
    bindings: Vec<FxHashMap<TypeId, Ground>>,
    contexts: FxHashMap<(TypeId, Ground), Context>,
}

impl Default for Grounds {
    fn default() -> Self {
        Self {
            parts: Vec::new(),
            known: FxHashMap::default(),
            bindings: vec![FxHashMap::default()],
            contexts: FxHashMap::default(),
        }
    }
}

impl Grounds {
    pub fn add(&mut self, con: Con, arguments: Vec<Ground>) -> Ground {
        if let (Con::Apply, &[head, to]) = (con, &arguments[..])
            && let (Con::From, &[from]) = self.parts(head)
        {
            return self.add(Con::Function, vec![from, to]);
        }
        *self.known.entry((con, arguments)).or_insert_with_key(|(_, arguments)| {
            let size = arguments.iter().fold(1, |size: usize, argument| size.saturating_add(self.parts[argument.0].2));
            self.parts.push((con, arguments.clone(), size));
            Ground(self.parts.len() - 1)
        })
    }

    pub fn parts(&self, ground: Ground) -> (Con, &[Ground]) {
        (self.parts[ground.0].0, &self.parts[ground.0].1)
    }

    /// The types of its argument and of its result, if it is a function.
    pub fn arrow(&self, ground: Ground) -> Option<(Ground, Ground)> {
        if let (Con::Function, &[parameter, result]) = self.parts(ground) { Some((parameter, result)) } else { None }
    }

    pub fn stream_element(&self, ground: Ground) -> Option<Ground> {
        match self.parts(ground) {
            (Con::Apply, &[kind, element]) if self.parts(kind).0 == Con::Stream => Some(element),
            _ => None,
        }
    }

    /// What is applied, and to which types.
    pub fn spine(&self, mut ground: Ground) -> (Con, Vec<Ground>) {
        let mut arguments = Vec::new();
        while let (Con::Apply, &[head, argument]) = self.parts(ground) {
            arguments.insert(0, argument);
            ground = head;
        }
        (self.parts(ground).0, arguments)
    }

    /// None if it is too large, or has a variable that is not among the arguments.
    pub fn of_form(&mut self, form: &TypeForm, arguments: &[Ground]) -> Option<Ground> {
        match form {
            TypeForm::Variable { index, .. } => arguments.get(*index).copied(),
            TypeForm::Known(con, parts) => {
                let parts = parts.iter().map(|part| self.of_form(part, arguments)).collect::<Option<_>>()?;
                Some(self.add(*con, parts)).filter(|ground| self.parts[ground.0].2 <= limits::TYPE_SIZE)
            }
        }
    }

    pub fn form(&self, ground: Ground) -> TypeForm {
        let (con, parts) = self.parts(ground);
        TypeForm::Known(con, parts.iter().map(|part| self.form(*part)).collect())
    }

    pub fn is_instance(&self, ground: Ground, of: &TypeForm) -> bool {
        let ((con, parts), TypeForm::Known(wanted, forms)) = (self.parts(ground), of) else { return true };
        if con == Con::Function && *wanted == Con::Apply {
            return matches!(forms[0], TypeForm::Variable { .. });
        }
        con == *wanted
            && parts.len() == forms.len()
            && parts.iter().zip(forms).all(|(part, form)| self.is_instance(*part, form))
    }

    pub fn holds_function(&self, ground: Ground) -> bool {
        let (con, arguments) = self.parts(ground);
        con == Con::Function || arguments.iter().any(|argument| self.holds_function(*argument))
    }

    /// None if it is too large.
    pub fn of(&mut self, id: TypeId, context: Context, typing: &Typing) -> Option<Ground> {
        self.of_within(id, context, typing, 0).filter(|ground| self.parts[ground.0].2 <= limits::TYPE_SIZE)
    }

    fn of_within(&mut self, id: TypeId, context: Context, typing: &Typing, depth: usize) -> Option<Ground> {
        let id = typing.store.find(id);
        if let Some(ground) = self.bindings[context.0].get(&id) {
            return Some(*ground);
        }
        if depth > limits::TYPE_DEPTH {
            return None;
        }
        let ground = match typing.store.get(id) {
            Type::Known(con, arguments) => {
                let mut parts = Vec::new();
                for (index, argument) in arguments.iter().enumerate() {
                    let is_bound = self.bindings[context.0].contains_key(&typing.store.find(*argument));
                    let is_open_kind =
                        *con == Con::Apply && index == 0 && typing.store.parts(*argument).is_none() && !is_bound;
                    parts.push(if is_open_kind {
                        self.add(Con::Stream, Vec::new())
                    } else {
                        self.of_within(*argument, context, typing, depth + 1)?
                    });
                }
                self.add(*con, parts)
            }
            Type::Open(open) if open.is_kind => self.of_within(typing.default_kind, context, typing, depth + 1)?,
            Type::Open(open) if open.is_operand => self.number(typing.default_kind, &FxHashMap::default(), typing),
            _ => self.of_within(typing.default_data, context, typing, depth + 1)?,
        };
        self.bindings[context.0].insert(id, ground);
        Some(ground)
    }

    /// The numbers of a kind, which may be a generic one that has been bound.
    fn number(&mut self, kind: TypeId, bindings: &FxHashMap<TypeId, Ground>, typing: &Typing) -> Ground {
        let numbers = typing.store.numbers(kind).or(typing.store.numbers(typing.default_kind)).unwrap_or_default();
        let kind = bindings.get(&typing.store.find(kind)).copied();
        let kind = kind.unwrap_or_else(|| self.add(Con::Kind(numbers), Vec::new()));
        self.add(Con::Number, vec![kind])
    }

    /// The context in which an outermost function has this type.
    pub fn context(&mut self, function: FunctionId, ground: Ground, typing: &Typing) -> Context {
        let (Some(lifts), own) = (typing.lifts.get(&function), typing.functions[function]) else {
            return Context::default();
        };
        if let Some(context) = self.contexts.get(&(own, ground)) {
            return *context;
        }
        let mut bindings = FxHashMap::default();
        let mut pending = vec![(own, ground)];
        while let Some((id, ground)) = pending.pop() {
            match typing.store.parts(id) {
                Some((Con::Apply, &[head, argument])) if self.arrow(ground).is_some() => {
                    let parts = self.parts(ground).1.to_vec();
                    pending.extend([(head, self.add(Con::From, vec![parts[0]])), (argument, parts[1])]);
                }
                Some((_, arguments)) => {
                    pending.extend(arguments.iter().copied().zip(self.parts(ground).1.iter().copied()))
                }
                None => _ = bindings.insert(typing.store.find(id), ground),
            }
        }
        // What is left are the results of arithmetic, each a stream if an operand is.
        let streams = self.add(Con::Stream, Vec::new());
        let mut open = Vec::from_iter(lifts);
        let is_stream = |grounds: &Self, id: &TypeId, bindings: &FxHashMap<TypeId, Ground>| {
            typing.store.stream_element(*id).is_some()
                || bindings.get(&typing.store.find(*id)).is_some_and(|ground| grounds.stream_element(*ground).is_some())
        };
        while let Some(index) =
            open.iter().position(|lift| lift.operands.iter().any(|operand| is_stream(self, operand, &bindings)))
        {
            let lift = open.swap_remove(index);
            let number = self.number(lift.result_kind.unwrap_or(lift.operand_kind), &bindings, typing);
            bindings.entry(typing.store.find(lift.result)).or_insert(self.add(Con::Apply, vec![streams, number]));
        }
        let results = open.iter().map(|lift| (lift.result, lift.result_kind.unwrap_or(lift.operand_kind)));
        let operands = open.iter().flat_map(|lift| lift.operands.iter().map(|operand| (*operand, lift.operand_kind)));
        for (id, kind) in results.chain(operands).filter(|(id, _)| typing.store.parts(*id).is_none()) {
            let number = self.number(kind, &bindings, typing);
            bindings.entry(typing.store.find(id)).or_insert(number);
        }
        self.bindings.push(bindings);
        *self.contexts.entry((own, ground)).or_insert(Context(self.bindings.len() - 1))
    }
}
