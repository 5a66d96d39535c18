//! One line of progress on a terminal, which is wiped when the work ends.

use std::io::{IsTerminal, Write};

pub struct Progress;

impl Progress {
    pub fn show(&self, text: &str) {
        if std::io::stderr().is_terminal() {
            _ = write!(std::io::stderr(), "{text:70}\r");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.show("");
    }
}
