//! What the page asks about a text. This serves the page and lessons alone, and is not part of the library's interface.
#![allow(missing_docs)]

pub use crate::link::{SPEC_LINK, pack_link, pack_version, unpack_link, unpack_up_to};
pub use crate::picture_link::{link_in_picture, with_link};
use crate::spec::Spec;
pub use wellspring_export::{Form, Listing, Reduction, Start};
pub use wellspring_language::{Analysis, Described, Plant, analyse, describe_at};
use wellspring_language::{Diagnostic, Reading};

pub fn reading(spec: &Spec) -> &Reading {
    &spec.0
}

pub fn listing(spec: &Spec, form: Form, steps: Option<usize>) -> Result<Listing, Box<Diagnostic>> {
    let mut listing = wellspring_export::listing(&spec.0.spec, form, steps)?;
    if form == Form::Unfolded && !spec.0.spec.signature().sequences.is_empty() {
        let typed = wellspring_export::latex_as_typed(&spec.0.text);
        listing.latex = listing.latex.map(|lowered| typed + &lowered);
    }
    Ok(listing)
}

pub fn reduce(spec: &Spec, start: &Start, steps: &[usize]) -> Result<Reduction, Box<Diagnostic>> {
    wellspring_export::reduce(&spec.0, start, steps)
}
