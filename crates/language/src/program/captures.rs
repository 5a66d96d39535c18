//! Finds which variables of the functions around it an inner function needs, itself or through those that it calls.

use crate::program::{Form, LocalId, Program};
use std::collections::BTreeSet;
use wellspring_rewriting::Gather;

pub fn find_captures(program: &mut Program) {
    let inner = Vec::from_iter((0..program.functions.len()).rev().filter(|id| program.functions[*id].owner != *id));
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &id in &inner {
            let needed = program.functions[id].nodes().flat_map(|node| match &node.form {
                Form::Local(local) => std::slice::from_ref(local),
                Form::Function(callee) => &program.functions[*callee].captures,
                _ => &[],
            });
            let captures: BTreeSet<LocalId> =
                needed.copied().filter(|local| program.locals[*local].binder != id).gather();
            has_changed |= captures.len() > program.functions[id].captures.len();
            program.functions[id].captures = captures.into_iter().collect();
        }
    }
}
