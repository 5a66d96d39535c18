//! Finds the functions whose calls never end, such as `length` on a stream.
//!
//! **Theorem.** Take a set of functions such that each right side of each needs a call of one of them before it has a value.
//! Then no call of these has a value: one that took the fewest steps would need another that takes fewer.

use crate::{Cause, HEAD, Operation, Role, Spec, TAIL};
use std::collections::BTreeSet;
use wellspring_rewriting::{Symbol, Term};

impl Spec {
    /// The largest such set, where equations apply as in Haskell: only once each constructor of the left side is there.
    pub fn endless_functions(&self) -> BTreeSet<Symbol> {
        let signature = self.signature();
        let mut endless = BTreeSet::new();
        // The theorem would hold all the same, but such a call may stop at the error, and that is the better answer.
        let is_failing_stream = |symbol| {
            matches!(signature.entry(symbol).role, Role::Failure(Cause::Error(_)))
                && signature.entry(symbol).result.is_stream()
        };
        if signature.symbols().any(is_failing_stream) {
            return endless;
        }
        for group in self.recursive_groups(signature.defined().filter(|symbol| signature.arity(*symbol) > 0)) {
            endless.extend(&group);
            while let Some(ending) =
                group.iter().find(|member| endless.contains(*member) && !self.always_needs(**member, &endless))
            {
                endless.remove(ending);
            }
        }
        endless
    }

    fn always_needs(&self, function: Symbol, endless: &BTreeSet<Symbol>) -> bool {
        let is_unreachable = |right: &Term| {
            right.symbol().is_some_and(|root| self.signature().entry(root).role == Role::Failure(Cause::Unreachable))
        };
        let mut rights =
            self.equations_of(function).iter().map(|own| &own.right).filter(|right| !is_unreachable(right)).peekable();
        rights.peek().is_some() && rights.all(|right| self.needs_one_of(right, endless))
    }

    fn needs_one_of(&self, term: &Term, endless: &BTreeSet<Symbol>) -> bool {
        let mut needed = vec![term.clone()];
        while let Some(part) = needed.pop() {
            let Some(root) = part.symbol() else { continue };
            if endless.contains(&root) {
                return true;
            }
            let equations = self.equations_of(root);
            let is_strict = |place: usize| {
                let is_inspected =
                    !equations.is_empty() && equations.iter().all(|own| own.left.argument(place).symbol().is_some());
                is_inspected || root == HEAD || root == TAIL || Operation::of(root).is_some()
            };
            needed.extend(
                part.arguments().enumerate().filter(|(place, _)| is_strict(*place)).map(|(_, argument)| argument),
            );
        }
        false
    }
}
