//! How a run ends.

use std::io::{self, Write};
use std::process::ExitCode;

pub type Outcome = Result<Status, Failure>;

#[derive(Clone, Copy)]
pub enum Status {
    Done = 0,
    No = 1,
    BadInput = 2,
    Unknown = 3,
}

pub enum Failure {
    /// A finished message for standard error.
    Reported(Status, String),
    Output(io::Error),
}

impl Failure {
    pub fn new(status: Status, message: impl std::fmt::Display) -> Self {
        Self::Reported(status, format!("error: {message}"))
    }

    pub fn bad_input(message: impl std::fmt::Display) -> Self {
        Self::new(Status::BadInput, message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Output whose reader may leave early, as `head` does. The work goes on all the same, since its status is the answer.
pub struct MayClose<W>(pub W);

impl<W: Write> Write for MayClose<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).or_else(|error| unless_closed(error).map(|()| bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().or_else(unless_closed)
    }
}

fn unless_closed(error: io::Error) -> io::Result<()> {
    if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let (status, message) = match outcome {
        Ok(status) => return ExitCode::from(status as u8),
        // Only `eval` stops for that: all the elements that were wanted have been given.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => (Status::BadInput, format!("error: cannot write the output: {error}")),
        Err(Failure::Reported(status, message)) => (status, message),
    };
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status as u8)
}
