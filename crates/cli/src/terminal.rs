//! What standard error can show.

use std::io::IsTerminal;

/// Whether a line can be wiped again.
pub fn is_interactive() -> bool {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// As no-color.org has it: a `NO_COLOR` that is empty counts as not set.
pub fn is_coloured() -> bool {
    is_interactive() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
