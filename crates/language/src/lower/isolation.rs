//! Keeps a list that cannot be read from costing the others their answers.

use super::finish::Lowered;
use super::state::{Checked, Lowering};
use crate::diagnostic::Diagnostic;
use crate::program::{Con, FunctionId, Origin, Program};
use crate::types::Typing;
use rustc_hash::FxHashSet;

/// With more constants than this, trying each alone would take too long.
const MOST_TRIED_ALONE: usize = 60;

/// A constant that may be a list, and why it is not read.
#[derive(Clone, Debug)]
pub struct Unread {
    pub name: String,
    pub error: Diagnostic,
    /// Whether it is too unlikely to be a list to get an answer of its own.
    pub is_aside: bool,
}

/// Fails only if a claim or the term does.
pub fn lower_each_list(
    program: &Program,
    typing: &Typing,
    text: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked<Lowered> {
    let fresh = || Lowering::new(program, typing, false);
    let lowered = |constants: &[FunctionId], has_statements| {
        let mut lowering = fresh();
        lowering.lower_lists(constants, has_statements).map(|()| lowering)
    };
    let faults = fresh();
    for id in program.top_level().filter(|id| program.functions[*id].origin.is_statement()) {
        faults.needs_no_fault(id)?;
    }
    let mut unread = Vec::new();
    let mut keep_if = |id: FunctionId, outcome: Checked<()>| {
        let Err(error) = outcome else { return true };
        let function = &program.functions[id];
        let mut lowering = fresh();
        let is_list = lowering.type_of_root(id).is_ok_and(|ground| lowering.grounds.spine(ground).0 == Con::List);
        unread.push(Unread {
            name: function.name.clone(),
            error: *error,
            is_aside: (function.is_incidental && !is_list) || typing.numbers.contains(&id),
        });
        false
    };
    let is_constant =
        |id: &FunctionId| program.functions[*id].origin == Origin::Written && program.functions[*id].arity == 0;
    let mut constants = Vec::from_iter(program.top_level().filter(is_constant));
    constants.retain(|id| keep_if(*id, faults.needs_no_fault(*id)));
    let lowering = match lowered(&constants, true) {
        Err(_) if constants.len() <= MOST_TRIED_ALONE => {
            constants.retain(|id| keep_if(*id, lowered(&[*id], false).map(drop)));
            lowered(&constants, true)?
        }
        outcome => outcome?,
    };
    Ok(Lowered { unread, ..lowering.finish(text, diagnostics) })
}

impl<'a> Lowering<'a> {
    /// The error in the names or the types of a function, where such errors are kept until it is needed.
    pub fn fault(&self, id: FunctionId) -> Option<&'a Diagnostic> {
        let owner = self.program.functions[id].owner;
        let fault = self.program.functions[owner].fault.as_ref().or_else(|| self.typing.unsound.get(&owner));
        fault.filter(|_| self.program.rules.isolates_errors)
    }

    /// This does not follow a method to its instances, since only lowering knows which is meant.
    fn needs_no_fault(&self, root: FunctionId) -> Checked<()> {
        let mut pending = vec![root];
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if let Some(fault) = self.fault(id) {
                return Err(fault.clone().into());
            }
            let callees = self.program.functions[id].callees().filter(|callee| !self.program.is_in_library(*callee));
            pending.extend(callees.filter(|callee| seen.insert(*callee)));
        }
        Ok(())
    }
}
