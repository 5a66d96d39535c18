//! What the signs of its operands say of an operation that is not linear. None of it splits a case.
#![deny(clippy::wildcard_enum_match_arm)]

use super::{Case, Symbolic};
use crate::logic::linear::{Fact, Linear};
use wellspring_spec::Operation::*;
use wellspring_spec::{Numbers, Operator};

impl Symbolic<'_> {
    /// The case with what is known of `own`, which is the result.
    pub(super) fn with_signs(
        &self,
        case: &Case,
        operator: Operator,
        own: &Linear,
        [left, right]: [&Linear; 2],
    ) -> Case {
        let [zero, one, two] = [0, 1, 2].map(Linear::constant);
        let reaches = |large: &Linear, small: &Linear| {
            Fact::above(small, large).is_some_and(|fact| self.excludes(case, Some(fact)))
        };
        let exceeds = |large: &Linear, small: &Linear| {
            Fact::at_least(small, large).is_some_and(|fact| self.excludes(case, Some(fact)))
        };
        let at_least =
            |premise: bool, large: &Linear, small: &Linear| premise.then(|| Fact::at_least(large, small)).flatten();
        let above =
            |premise: bool, large: &Linear, small: &Linear| premise.then(|| Fact::above(large, small)).flatten();
        match operator.operation {
            Times | Over => {
                let sign = |number: &Linear| {
                    [1, -1].into_iter().find(|sign| number.times(*sign).is_some_and(|size| reaches(&size, &zero)))
                };
                let sizes = sign(left).zip(sign(right)).and_then(|(of_left, of_right)| {
                    Some([left.times(of_left)?, right.times(of_right)?, own.times(of_left * of_right)?])
                });
                let Some([left, right, own]) = &sizes else { return case.clone() };
                let is_product = operator.operation == Times;
                // McCormick's inequality: where `x ≥ a` and `y ≥ b`, `(x − a) · (y − b)` is not negative.
                let envelope = || {
                    let (a, b) = (self.limits(case, left).lowest?, self.limits(case, right).lowest?);
                    let below = right.times(a)?.plus(b, &left.plus(-1, &Linear::constant(a))?)?;
                    Fact::at_least(own, &below)
                };
                case.with([
                    Fact::at_least(own, &zero),
                    is_product.then(envelope).flatten(),
                    above(exceeds(left, &zero) && exceeds(right, &zero), own, &zero),
                    at_least(is_product && reaches(left, &one), own, right),
                    at_least(is_product && reaches(right, &one), own, left),
                ])
            }
            Div if exceeds(right, &zero) && reaches(left, &zero) => case.with([
                Fact::at_least(own, &zero),
                at_least(reaches(right, &one), left, own),
                at_least(reaches(left, right), own, &one),
            ]),
            Power => {
                let is_even = right.as_constant().is_some_and(|exponent| exponent % 2 == 0);
                let grows = reaches(left, &one) && reaches(right, &zero);
                case.with([
                    at_least(is_even || reaches(left, &zero), own, &zero),
                    // Among the integers a negative power is rounded down.
                    above(operator.numbers == Numbers::Rational && exceeds(left, &zero), own, &zero),
                    at_least(grows, own, &one),
                    at_least(grows && reaches(right, &one), own, left),
                    above(grows && reaches(left, &two), own, right),
                ])
            }
            Gcd => {
                let [has_left, has_right] = [left, right].map(|number| exceeds(number, &zero));
                case.with([
                    Fact::at_least(own, &zero),
                    above(has_left || has_right, own, &zero),
                    at_least(has_left, left, own),
                    at_least(has_right, right, own),
                ])
            }
            Factorial => case.with([Fact::at_least(own, &one)]),
            Binomial => {
                let is_within = reaches(right, &zero) && reaches(left, right);
                case.with([
                    at_least(is_within, own, &one),
                    at_least(operator.numbers != Numbers::Rational && reaches(left, &zero), own, &zero),
                ])
            }
            Root => {
                let below_mean = own.times(2).zip(left.plus(1, &one)).filter(|_| reaches(left, &zero));
                case.with([
                    Fact::at_least(own, &zero),
                    at_least(reaches(left, &one), own, &one),
                    below_mean.and_then(|(doubled, sum)| Fact::at_least(&sum, &doubled)),
                ])
            }
            Plus | Minus | Div | Mod | Min | Max | Negate | Abs | ToNat | ToInt | ToRat | Wrap => case.clone(),
            Equal | Unequal | Less | AtMost | Greater | AtLeast => case.clone(),
        }
    }
}
