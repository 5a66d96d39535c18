//! All that the later stages need to know of a notation. Each front end fills it in.

use wellspring_spec::Semantics;

/// The rules by which a program is typed and lowered. The default is that of extended equations.
#[derive(Clone, Copy, Default)]
pub struct Rules {
    /// As in the paper, there is one data set, each function has one type, and arithmetic is on natural numbers only.
    pub has_one_data_set: bool,
    /// `:` always builds a list that may end, and lowering finds out which lists are streams. Otherwise streams and
    /// finite lists are two types, and inference tells them apart.
    pub has_lazy_lists: bool,
    /// Numerals and arithmetic are overloaded by classes, so open types get the standard defaults, and a constant with
    /// a signature may be generic. Otherwise a type that is left open is decided by how it is used.
    pub has_type_classes: bool,
    /// The first clause that matches applies. Otherwise two that overlap are an error.
    pub are_clauses_ordered: bool,
    /// The library's functions that do not recurse are written into their callers, and the others lend their names to
    /// their inner functions. That keeps a large library out of sight.
    pub inlines_library: bool,
    /// An error in a function costs only the lists that need it. Only those and the claims are lowered.
    pub isolates_errors: bool,
    /// What the resulting equations mean. Types in messages print in the same style as its values.
    pub semantics: Semantics,
}
