//! An element of D.

use crate::signature::Signature;
use num_bigint::BigUint;
use wellspring_rewriting::Term;

/// Each element has exactly one form, so `==` is equality in D.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// A constructor without arguments, or a number below 2³², by its code.
    Small(u32),
    Big(BigUint),
    /// A constructor with arguments.
    Tree(Term),
}

impl Value {
    pub fn show(&self, signature: &Signature) -> String {
        match self {
            Self::Small(code) if signature.has_numbers() => code.to_string(),
            Self::Small(code) => signature.name(signature.constructors()[*code as usize]).into_owned(),
            Self::Big(number) => number.to_string(),
            // No spaces, since spaces separate elements.
            Self::Tree(term) => signature.show(term, &[]).replace(' ', ""),
        }
    }

    /// The remainder that picks an angle. A tree counts as the number of its constructors but one, so that
    /// `next(next(z))` is two.
    pub fn remainder(&self, modulus: u32) -> u32 {
        match self {
            Self::Small(code) => code % modulus,
            Self::Big(number) => u32::try_from(number % modulus).expect("a remainder is below its modulus"),
            Self::Tree(term) => (term.size() as u32 - 1) % modulus,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Small(_) => 0,
                Self::Big(number) => 32 + number.bits() as usize / 8,
                Self::Tree(term) => 32 + 12 * term.size(),
            }
    }
}
