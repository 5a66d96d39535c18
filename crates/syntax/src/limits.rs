//! The limits on texts. `docs/limits.md` lists them for users.

pub use wellspring_spec::limits::{ARGUMENTS, EXPANDED_SIZE, NESTING};

pub const SOURCE_BYTES: usize = 1_000_000;
pub const NUMERAL_DIGITS: usize = 10_000;
/// Patterns are exported in unary.
pub const PATTERN_NUMBER: u32 = 1_000;
/// How many `:` one left side may hold.
pub const PATTERN_ELEMENTS: usize = 100;
pub const DIAGNOSTICS: usize = 50;
/// The parts of one type, written out.
pub const TYPE_SIZE: usize = 4_000;
pub const TYPE_DEPTH: usize = 220;
/// Copies of functions and data sets that lowering makes, beyond a few for each that is written.
pub const SPECIALISATIONS: usize = 5_000;
/// Brackets, blocks and operators within one another, in Haskell.
pub const HASKELL_NESTING: usize = 150;
/// In one text, with those that its series need.
pub const SEQUENCES: usize = 200;
pub const SEQUENCE_CASES: usize = 40;
/// After how many terms the remainders that the cases of a sequence ask for repeat.
pub const SEQUENCE_PERIOD: i64 = 2_520;
/// The index of a given term, and each number in an index on the left.
pub const TERM_INDEX: i64 = 1_000_000;
pub const SERIES_DEGREE: usize = 500;
/// The terms that are worked out while a text is read.
pub const PREFIX_TERMS: i64 = 1_000;
