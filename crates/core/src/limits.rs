//! The limits on input and work. `docs/limits.md` lists them for users.

pub const SOURCE_BYTES: usize = 1_000_000;
/// Brackets within one another. Chains of `:`, `+` and `*` do not count.
pub const NESTING: usize = 200;
pub const ARGUMENTS: usize = 100;
pub const NUMERAL_DIGITS: usize = 10_000;
/// Patterns are exported in unary.
pub const PATTERN_NUMBER: u32 = 1_000;
/// How many `:` one left side may hold.
pub const PATTERN_ELEMENTS: usize = 100;
/// Symbols in all equations, after unfolding or with numbers in unary.
pub const EXPANDED_SIZE: usize = 3_000_000;
/// Work on the case analysis of one function, beyond what the size of its equations accounts for.
pub const CASE_ANALYSIS: usize = 200_000;
pub const DIAGNOSTICS: usize = 50;

pub const ELEMENTS: usize = 200_000_000;
/// Rewrite steps without a new element.
pub const STEPS_PER_ELEMENT: u64 = 40_000_000;
pub const EVALUATION_BYTES: usize = 256 << 20;
/// Elements on their way between transducers.
pub const NETWORK_BYTES: usize = 512 << 20;
pub const NUMBER_BITS: u64 = 1 << 20;
/// Constructors in one element.
pub const ELEMENT_SIZE: usize = 100_000;

/// A link's contents after decompression: room for the largest source with every byte escaped once.
pub const LINK_BYTES: usize = 2 * SOURCE_BYTES + 100_000;
