//! What linear facts say of the result of each built-in operation.
#![deny(clippy::wildcard_enum_match_arm)]

use super::{Case, Symbolic};
use crate::logic::linear::{Fact, Linear};
use wellspring_rewriting::Term;
use wellspring_spec::Operation::*;
use wellspring_spec::terms::operate;
use wellspring_spec::{Numbers, Operator};

/// The cases together cover all values of the operands.
type Results = Vec<(Case, Linear)>;

impl Symbolic<'_> {
    /// None if nothing is known.
    pub(super) fn operate(
        &self,
        case: &Case,
        operator: Operator,
        term: &Term,
        [left, right]: &[Linear; 2],
    ) -> Option<Results> {
        let zero = Linear::default();
        // The result as an unknown, and the case that knows nothing of it yet.
        let (free, own) = self.unknown(case, term);
        let either = |large: &Linear, small: &Linear, then: Linear, otherwise: Linear| {
            Some(vec![
                (case.with([Fact::at_least(large, small)]), then),
                (case.with([Fact::above(small, large)]), otherwise),
            ])
        };
        let exactly = |value: Linear| Some(vec![(case.clone(), value)]);
        let signed = || self.with_signs(&free, operator, &own, [left, right]);
        let by_signs = || Some(vec![(signed(), own.clone())]);
        let divisor = right.as_constant().filter(|divisor| *divisor > 0);
        let is_natural = operator.numbers == Numbers::Natural;
        let is_rational = operator.numbers == Numbers::Rational;
        match operator.operation {
            Plus => exactly(left.plus(1, right)?),
            Minus if is_natural => either(left, right, left.plus(-1, right)?, zero),
            Minus => exactly(left.plus(-1, right)?),
            Negate if is_natural => exactly(zero),
            Negate => exactly(left.times(-1)?),
            Abs => either(left, &zero, left.clone(), left.times(-1)?),
            Max => either(left, right, left.clone(), right.clone()),
            Min => either(left, right, right.clone(), left.clone()),
            Times => match self.fixed_factor(case, [left, right]) {
                Some((times, other)) => exactly(other.times(times)?),
                // No square is negative, or less than its root by more than a quarter.
                _ if left == right => {
                    let slack = own.times(4)?.plus(1, &Linear::constant(1))?;
                    Some(vec![(
                        signed().with([Fact::at_least(&own, &zero), Fact::at_least(&slack, &left.times(4)?)]),
                        own,
                    )])
                }
                _ => by_signs(),
            },
            Over if !is_rational => None,
            Over if divisor.is_none() => by_signs(),
            Over => {
                let whole = own.times(divisor?)?;
                Some(vec![(free.with([Fact::at_least(&whole, left), Fact::at_least(left, &whole)]), own)])
            }
            Div | Mod if divisor.is_some() => {
                let (free, quotient) = self.unknown(case, &operate(Div, operator.numbers, term.arguments()));
                let remainder = left.plus(-divisor?, &quotient)?;
                let case = free.with([Fact::at_least(&remainder, &zero), Fact::above(right, &remainder)]);
                Some(vec![(case, if operator.operation == Div { quotient } else { remainder })])
            }
            Div => {
                let free = signed();
                let two = Linear::constant(2);
                let shrinks = [
                    Fact::at_least(left, &zero),
                    Fact::at_least(right, &two),
                    Fact::at_least(&own, &zero),
                    Fact::at_least(left, &own.times(2)?),
                ];
                let cases =
                    [free.with(shrinks), free.with([Fact::above(&zero, left)]), free.with([Fact::above(&two, right)])];
                Some(cases.map(|case| (case, own.clone())).into())
            }
            Mod => Some(vec![
                (free.with([Fact::at_least(&own, &zero), Fact::above(right, &own)]), own.clone()),
                (free.with([Fact::at_least(&zero, &own), Fact::above(&own, right)]), own),
                (case.with([Fact::at_least(right, &zero), Fact::at_least(&zero, right)]), left.clone()),
            ]),
            ToNat | ToInt | ToRat if operator.is_widening() => exactly(left.clone()),
            ToNat | ToInt | ToRat => {
                let next = own.plus(1, &Linear::constant(1))?;
                let rounded = (free.with([Fact::at_least(left, &own), Fact::above(&next, left)]), own);
                let stopped = (operator.operation == ToNat).then(|| (case.with([Fact::above(&zero, left)]), zero));
                Some([rounded].into_iter().chain(stopped).collect())
            }
            Wrap if operator.numbers == Numbers::Integer => {
                let [least, most] = [i64::MIN, i64::MAX].map(|end| Linear::constant(end.into()));
                let fits = |number: &Linear| [Fact::at_least(number, &least), Fact::at_least(&most, number)];
                Some(vec![
                    (case.with(fits(left)), left.clone()),
                    (free.with(fits(&own)).with([Fact::above(left, &most), Fact::above(left, &own)]), own.clone()),
                    (free.with(fits(&own)).with([Fact::above(&least, left), Fact::above(&own, left)]), own),
                ])
            }
            Power if left.as_constant() == Some(-1) => {
                Some([1, -1].map(|sign| (case.clone(), Linear::constant(sign))).into())
            }
            Power | Gcd | Factorial | Binomial | Root => by_signs(),
            Wrap => None,
            // Their results are letters, which `constructed` tells apart.
            Equal | Unequal | Less | AtMost | Greater | AtLeast => None,
        }
    }

    /// The value of a factor that can have only one, and the other factor.
    fn fixed_factor<'l>(&self, case: &Case, [left, right]: [&'l Linear; 2]) -> Option<(i128, &'l Linear)> {
        let orders = [(left, right), (right, left)];
        let written = orders.iter().find_map(|(one, other)| Some((one.as_constant()?, *other)));
        written.or_else(|| orders.iter().find_map(|(one, other)| Some((self.limits(case, one).only_value()?, *other))))
    }
}
