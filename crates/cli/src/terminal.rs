//! What standard error can show.

use std::ffi::OsStr;
use std::io::IsTerminal;

/// Whether a line can be wiped again.
pub fn is_interactive() -> bool {
    std::io::stderr().is_terminal() && takes_escapes(std::env::var_os("TERM").as_deref())
}

pub fn is_coloured() -> bool {
    is_interactive() && allows_colour(std::env::var_os("NO_COLOR").as_deref())
}

fn takes_escapes(terminal: Option<&OsStr>) -> bool {
    terminal.is_none_or(|name| name != "dumb")
}

/// As no-color.org has it: a `NO_COLOR` that is empty counts as not set.
fn allows_colour(no_color: Option<&OsStr>) -> bool {
    no_color.is_none_or(OsStr::is_empty)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_can_turn_colour_off() {
        let allowed = [None, Some(""), Some("1"), Some("0")].map(|value| allows_colour(value.map(OsStr::new)));
        assert_eq!(allowed, [true, true, false, false]);
        assert_eq!(
            [None, Some("xterm"), Some("dumb")].map(|name| takes_escapes(name.map(OsStr::new))),
            [true, true, false]
        );
    }
}
