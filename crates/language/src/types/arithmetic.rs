//! The types of arithmetic, which works on numbers and, element by element, on streams.
//!
//! An operand is not unified with the numbers, since it may be a digit of a finite set. Lowering converts those, and
//! rejects what is neither.

use super::store::TypeId;
use super::typing::{Inference, Lift};
use crate::program::{Con, Form, FunctionId, Node, TRUTHS, is_numeral};
use wellspring_spec::Operation;

const NEEDS: &str = "this place needs";

impl Inference<'_> {
    /// `outer_kind` is that of the arithmetic which this is an operand of. A whole formula is worked out in one kind.
    pub fn operations(
        &mut self,
        node: &Node,
        operations: &[Operation],
        outer_kind: Option<TypeId>,
        wanted: TypeId,
        context: &str,
    ) {
        let is_equality = matches!(operations, [Operation::Equal | Operation::Unequal]);
        let is_plain = self.program.rules.has_one_data_set;
        let is_comparison = operations[0].is_comparison();
        let target = operations[0].target().map(|numbers| self.typing.store.known(Con::Kind(numbers), []));
        let operand_kind = match outer_kind {
            Some(kind) if target.is_none() && !is_comparison => kind,
            _ => self.fresh_kind(),
        };
        let mut operands = Vec::new();
        for operand in &node.arguments {
            let is_literal = matches!(&operand.form, Form::Constructor(name) if is_numeral(name)) && !is_equality;
            let own = if is_plain || is_literal {
                self.typing.store.known(Con::Number, [operand_kind])
            } else {
                self.typing.store.fresh()
            };
            match &operand.form {
                Form::Operations(inner) => self.operations(operand, inner, Some(operand_kind), own, NEEDS),
                _ => self.check(operand, own, NEEDS, false),
            }
            operands.push(own);
        }
        let result_kind = (!is_comparison).then(|| target.unwrap_or(operand_kind));
        let lift = Lift { operands, result: wanted, operand_kind, result_kind, is_equality, span: node.span.clone() };
        self.typing.nodes[node.id] = wanted;
        // A list on one side of `==` shows that a `:` on the other makes a list.
        if let [one, other] = lift.operands[..]
            && lift.operands.iter().any(|operand| {
                self.typing.store.is_data(*operand)
                    && matches!(self.typing.store.parts(*operand), Some((Con::Apply, _)))
            })
        {
            _ = self.typing.store.unify(one, other, None, self.program);
        }
        if is_equality || !self.decide(&lift, context) {
            self.lifts.push(lift);
        }
    }

    /// As one number, `c = 2 * c - 5` could never be computed. So it is a stream, unless something shows that it is not.
    pub fn take_own_operands_for_streams(&mut self) {
        for (id, function) in self.program.functions.iter().enumerate() {
            let [clause] = &function.clauses[..] else { continue };
            let store = &mut self.typing.store;
            let own = self.typing.functions[id];
            if function.arity == 0 && has_operand(&clause.body, id) && store.open(own).is_some_and(|open| !open.is_data)
            {
                let element = store.fresh();
                let stream = store.sequence(Con::Stream, element);
                self.expect(own, stream, &clause.span, NEEDS);
            }
        }
    }

    /// Settles the lifts that what is known decides. At the end of a group, a comparison of open types is one of data.
    pub fn decide_lifts(&mut self, is_end_of_group: bool) {
        for is_forced in [false, is_end_of_group] {
            let mut before = usize::MAX;
            while self.lifts.len() < before {
                before = self.lifts.len();
                // By turns forwards and backwards, since what is known may travel either way along a chain.
                for lift in std::mem::take(&mut self.lifts).into_iter().rev() {
                    let has_stream =
                        lift.operands.iter().any(|operand| self.typing.store.stream_element(*operand).is_some());
                    if is_forced && lift.result_kind.is_none() {
                        self.settle(&lift, has_stream, NEEDS);
                    } else if lift.is_equality || !self.decide(&lift, NEEDS) {
                        self.lifts.push(lift);
                    }
                }
            }
        }
    }

    /// Returns whether the lift is settled.
    fn decide(&mut self, lift: &Lift, context: &str) -> bool {
        let store = &self.typing.store;
        let has_stream = lift.operands.iter().any(|operand| store.stream_element(*operand).is_some());
        let open = Vec::from_iter(
            lift.operands.iter().filter(|operand| !store.is_data(**operand)).map(|operand| store.find(*operand)),
        );
        let is_only = open.windows(2).all(|pair| pair[0] == pair[1]);
        let is_stream = match store.stream_element(lift.result) {
            _ if has_stream => true,
            _ if open.is_empty() || store.is_data(lift.result) => false,
            Some(_) if is_only => true,
            _ => return false,
        };
        self.settle(lift, is_stream, context);
        true
    }

    /// If the result is a stream and no operand is known to be one, all that may be are.
    pub fn settle(&mut self, lift: &Lift, is_stream: bool, context: &str) {
        let has_stream = lift.operands.iter().any(|operand| self.typing.store.stream_element(*operand).is_some());
        let mut elements = Vec::new();
        for &operand in &lift.operands {
            let store = &mut self.typing.store;
            if store.stream_element(operand).is_some() || (is_stream && !has_stream && !store.is_data(operand)) {
                elements.push(store.fresh());
                let stream = store.sequence(Con::Stream, elements[elements.len() - 1]);
                self.expect(operand, stream, &lift.span, NEEDS);
            } else {
                if let Some(open) = store.open(operand) {
                    open.is_data |= !is_stream || lift.is_equality;
                }
                elements.push(operand);
            }
        }
        let is_number = |id: &TypeId| self.typing.store.kind_of(*id).is_some();
        if let [one, other] = elements[..]
            && lift.is_equality
            && !elements.iter().any(is_number)
        {
            self.expect(other, one, &lift.span, "it is compared with");
        } else {
            for element in &elements {
                if let Some(open) = self.typing.store.open(*element) {
                    open.is_operand = true;
                }
            }
        }
        let scalar = match lift.result_kind {
            Some(kind) => self.typing.store.known(Con::Number, [kind]),
            None => self.typing.store.known(Con::Set(TRUTHS), []),
        };
        let result = if is_stream { self.typing.store.sequence(Con::Stream, scalar) } else { scalar };
        self.expect(result, lift.result, &lift.span, context);
        let is_narrow = self.typing.store.numbers(lift.operand_kind).is_some_and(|own| own < self.program.numbers);
        for element in elements {
            // Left open, each use of its function would give it the text's kind, which does not fit.
            if is_narrow && self.typing.store.open(element).is_some_and(|open| open.letters.is_empty()) {
                let number = self.any_number();
                self.expect(element, number, &lift.span, NEEDS);
            }
            self.flows.push((element, lift.operand_kind));
        }
    }
}

/// Whether the node is arithmetic on this constant.
fn has_operand(node: &Node, constant: FunctionId) -> bool {
    let is_it =
        |operand: &Node| matches!(operand.form, Form::Function(id) if id == constant) || has_operand(operand, constant);
    matches!(node.form, Form::Operations(_)) && node.arguments.iter().any(is_it)
}
