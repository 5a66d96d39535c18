//! How tightly each sign binds. The parser and all the printers of the `.stream` notation go by this one table.

use crate::operation::Operation;

/// A level of precedence. They are listed from loose to tight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `if` and lambdas, which reach as far to the right as they can.
    Open,
    /// `x : s`
    Chain,
    Or,
    And,
    Comparison,
    /// `s ⋎ t`
    Interleaving,
    Sum,
    Product,
    /// `-x`
    Negation,
    Power,
    /// A name, a call, or anything in brackets.
    Atom,
}

impl Precedence {
    /// The loosest that the left and the right operand of an infix sign of this level may be without brackets.
    pub fn operands(self) -> [Self; 2] {
        use Precedence::*;
        match self {
            Open | Chain => [Or, Chain],
            Or => [And, Or],
            And => [Comparison, And],
            Comparison => [Interleaving, Interleaving],
            Interleaving => [Sum, Interleaving],
            Sum => [Sum, Product],
            Product => [Product, Negation],
            Negation | Power | Atom => [Atom, Power],
        }
    }
}

impl Operation {
    /// That of its sign. An operation that is printed as a call, such as `gcd(a, b)`, is an atom.
    pub fn precedence(self) -> Precedence {
        match self {
            Self::Plus | Self::Minus => Precedence::Sum,
            Self::Times | Self::Over => Precedence::Product,
            Self::Negate => Precedence::Negation,
            Self::Power => Precedence::Power,
            _ if self.is_comparison() => Precedence::Comparison,
            _ => Precedence::Atom,
        }
    }
}
