//! What has to be shown of its operands, for an operation not to rest on a convention.
#![deny(clippy::wildcard_enum_match_arm)]

use crate::logic::symbolic::{Case, Symbolic};
use wellspring_rewriting::{Symbol, Term};
use wellspring_spec::Operation::*;
use wellspring_spec::{Convention, Numbers, Operator, Spec};

/// Whether the equations that a constant rests on have any operation that could.
pub fn may_meet_convention(spec: &Spec, constant: Symbol) -> bool {
    let has_convention = |Operator { operation, numbers }| match operation {
        Over | Div | Mod | Power | ToNat | Factorial | Binomial | Root | Wrap => true,
        Minus | Negate => numbers == Numbers::Natural,
        Plus | Times | Min | Max | Gcd | Abs | ToInt | ToRat => false,
        Equal | Unequal | Less | AtMost | Greater | AtLeast => false,
    };
    let equations = spec.reachable([constant]).into_iter().flat_map(|symbol| spec.equations_of(symbol));
    equations.flat_map(|equation| equation.right.symbols()).filter_map(Operator::of).any(has_convention)
}

/// A convention that the operation may meet in this case.
pub fn not_ruled_out(logic: &Symbolic, case: &Case, operator: Operator, operands: &[Term]) -> Option<Convention> {
    let (left, right) = (&operands[0], &operands[operands.len() - 1]);
    let unless = |is_shown: bool, convention| (!is_shown).then_some(convention);
    let has_no_sign = |number: &Term| logic.compares(case, number, AtLeast, 0);
    let is_natural = operator.numbers == Numbers::Natural;
    match operator.operation {
        Over | Div => unless(logic.is_nonzero(case, right), Convention::DivisionByZero),
        Mod => unless(logic.is_nonzero(case, right), Convention::ModuloZero),
        Power if !logic.is_whole(case, right) => Some(Convention::FractionalExponent),
        Power if has_no_sign(right) => None,
        Power if operator.numbers != Numbers::Rational => Some(Convention::NegativeExponent),
        // 0 to the power 0 is 1.
        Power => {
            let zero = crate::logic::symbolic::integer(0, Numbers::Rational).ok();
            let where_negative = zero.and_then(|zero| logic.where_true(case, right, Less, &zero).ok());
            unless(
                where_negative.is_some_and(|cases| cases.iter().all(|case| logic.is_nonzero(case, left))),
                Convention::DivisionByZero,
            )
        }
        Minus => unless(!is_natural || logic.is_true(case, left, AtLeast, right), Convention::StopsAtZero),
        Negate => unless(!is_natural, Convention::StopsAtZero),
        ToNat if !logic.is_whole(case, left) => Some(Convention::FractionalIndex),
        ToNat => unless(has_no_sign(left), Convention::NegativeIndex),
        Factorial => unless(logic.is_whole(case, left) && has_no_sign(left), Convention::FactorialOfOtherNumber),
        Binomial => unless(logic.is_whole(case, right), Convention::FractionalChoice),
        Root => unless(has_no_sign(left), Convention::RootOfNegative),
        Wrap => Some(Convention::Overflow),
        Plus | Times | Min | Max | Gcd | Abs | ToInt | ToRat => None,
        Equal | Unequal | Less | AtMost | Greater | AtLeast => None,
    }
}
