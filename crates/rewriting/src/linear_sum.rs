//! Linear sums, for the indices that automata read and for the inequalities of the kernel alike.

use std::collections::BTreeMap;

/// A sum of multiples of unknowns, and a constant: `2·i + n + 1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearSum<Unknown, Number> {
    /// No coefficient is zero.
    pub multiples: BTreeMap<Unknown, Number>,
    /// The part without an unknown.
    pub constant: Number,
}

/// A kind of whole number whose default is zero.
pub trait Coefficient: Clone + Default + PartialEq + From<u8> {
    /// `self + times · other`. None if that is too large.
    fn plus_multiple(&self, times: &Self, other: &Self) -> Option<Self>;
}

impl Coefficient for i128 {
    /// The limit leaves room for steps that are not checked, such as a change of sign or taking off 1.
    fn plus_multiple(&self, times: &Self, other: &Self) -> Option<Self> {
        const LARGEST: i128 = 1 << 120;
        self.checked_add(times.checked_mul(*other)?).filter(|sum| (-LARGEST..LARGEST).contains(sum))
    }
}

impl Coefficient for num_bigint::BigUint {
    fn plus_multiple(&self, times: &Self, other: &Self) -> Option<Self> {
        Some(self + times * other)
    }
}

impl<Unknown, Number: Default> Default for LinearSum<Unknown, Number> {
    fn default() -> Self {
        Self { multiples: BTreeMap::new(), constant: Number::default() }
    }
}

impl<Unknown: Clone + Ord, Number: Coefficient> LinearSum<Unknown, Number> {
    /// The sum without unknowns.
    pub fn constant(constant: Number) -> Self {
        Self { multiples: BTreeMap::new(), constant }
    }

    /// The sum that is just this unknown.
    pub fn unknown(unknown: Unknown) -> Self {
        Self::offset(unknown, Number::default())
    }

    /// `unknown + constant`.
    pub fn offset(unknown: Unknown, constant: impl Into<Number>) -> Self {
        let mut sum = Self::constant(constant.into());
        sum.multiples.insert(unknown, 1.into());
        sum
    }

    /// Its value, if it has no unknown.
    pub fn as_constant(&self) -> Option<Number> {
        self.multiples.is_empty().then(|| self.constant.clone())
    }

    /// The unknown, if it is nothing but that.
    pub fn as_unknown(&self) -> Option<Unknown> {
        let first = self.multiples.keys().next()?;
        (*self == Self::unknown(first.clone())).then(|| first.clone())
    }

    /// `self + times · other`. None if a number in it grows too large.
    pub fn plus(&self, times: Number, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        sum.constant = sum.constant.plus_multiple(&times, &other.constant)?;
        for (unknown, coefficient) in &other.multiples {
            let own = sum.multiples.entry(unknown.clone()).or_default();
            *own = own.plus_multiple(&times, coefficient)?;
        }
        sum.multiples.retain(|_, coefficient| *coefficient != Number::default());
        Some(sum)
    }

    /// `times · self`. None if a number in it grows too large.
    pub fn times(&self, times: Number) -> Option<Self> {
        Self::default().plus(times, self)
    }
}
