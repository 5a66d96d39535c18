//! Finds the variables that stand in an index, in the range of a sum, or under a factorial, a binomial
//! coefficient or a root. In a claim they are natural numbers, whatever the text's numbers are.

use super::typing::Inference;
use crate::program::{Form, FunctionId, LocalId, Node, Origin};
use wellspring_spec::{Numbers, Operation};

impl Inference<'_> {
    /// `members` has a group of functions with their inner ones. Those that they call have been looked at before.
    pub fn find_positions(&mut self, members: &[FunctionId]) {
        let functions = || members.iter().map(|member| &self.program.functions[*member]);
        let mut count = usize::MAX;
        while count != self.positions.len() {
            count = self.positions.len();
            for node in functions().flat_map(|function| function.nodes()) {
                for (place, argument) in node.arguments.iter().enumerate() {
                    if self.takes_position(&node.form, place) {
                        self.positions.extend(operands(argument));
                    }
                }
            }
        }
        let claims = functions().filter(|function| function.origin == Origin::Claim);
        for variable in claims.flat_map(|claim| &claim.clauses).flat_map(|clause| &clause.patterns) {
            if let Form::Local(local) = variable.form
                && self.positions.contains(&local)
                && self.typing.store.parts(self.typing.locals[local]).is_none()
            {
                let natural = self.number(Numbers::Natural);
                self.typing.store.settle(self.typing.locals[local], natural);
            }
        }
    }

    fn takes_position(&self, form: &Form, place: usize) -> bool {
        let callee = match form {
            Form::Function(callee) => callee,
            Form::Operations(operations) => {
                return matches!(operations[..], [Operation::Factorial | Operation::Binomial | Operation::Root]);
            }
            _ => return *form == Form::Index,
        };
        if place < 2 && self.program.loops.contains(callee) {
            return true;
        }
        let mut patterns =
            self.program.functions[*callee].clauses.iter().filter_map(|clause| clause.patterns.get(place));
        patterns.any(|pattern| matches!(pattern.form, Form::Local(local) if self.positions.contains(&local)))
    }
}

/// The variables that this arithmetic is done on.
fn operands(number: &Node) -> Vec<LocalId> {
    match &number.form {
        Form::Local(local) if number.arguments.is_empty() => vec![*local],
        Form::Operations(operations) if operations[0].target().is_none() => {
            number.arguments.iter().flat_map(operands).collect()
        }
        _ => Vec::new(),
    }
}
