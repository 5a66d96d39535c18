//! The elements of a stream as values, one after the other.

use crate::program::Program;
use crate::stream::{Stop, Stream};
use crate::value::Value;
use std::fmt;
use std::sync::Arc;
use wellspring_rewriting::Budget;
use wellspring_spec::Sort;

/// One element of a stream: a number, a letter or a tree. It prints as it stands in a row of elements.
#[derive(Clone)]
pub struct Element {
    pub(crate) value: Value,
    pub(crate) sort: Sort,
    pub(crate) program: Arc<Program>,
}

impl Element {
    /// Its value, if it is a whole number that fits, or a letter that is such a numeral.
    pub fn to_i64(&self) -> Option<i64> {
        if self.sort.is_number() { self.value.number()?.to_i64() } else { self.to_string().parse().ok() }
    }

    /// Its numerator and denominator in lowest terms, if it is a number and they fit.
    pub fn to_fraction(&self) -> Option<(i64, i64)> {
        if self.sort.is_number() { self.value.number()?.to_parts() } else { Some((self.to_i64()?, 1)) }
    }
}

impl fmt::Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.value.show(self.program.spec.signature(), self.sort))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Stream {
    /// The elements from the first that is kept, each computed when it is asked for. If one cannot be had within the
    /// budget, the last item says why.
    pub fn values(&mut self, budget: &Budget) -> impl Iterator<Item = Result<Element, Stop>> {
        let mut indices = self.first_kept()..;
        let mut has_stopped = false;
        std::iter::from_fn(move || {
            if has_stopped {
                return None;
            }
            let index = indices.next()?;
            let element = self.extend(index + 1, budget).map(|()| self.typed_value(index));
            has_stopped = element.is_err();
            element.transpose()
        })
    }
}
