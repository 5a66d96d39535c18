//! One line of progress on a terminal, which is wiped when the work ends.

use crate::terminal;
use std::io::Write;

pub struct Progress;

impl Progress {
    pub fn show(&self, text: &str) {
        if terminal::is_interactive() {
            _ = write!(std::io::stderr(), "{text:70}\r");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.show("");
    }
}
