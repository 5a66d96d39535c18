//! Holds work to `--timeout`, even where it never looks at the clock.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Reading may take this much longer, so that an error in a small text is reported however short the time is.
pub const GRACE_TO_READ: Duration = Duration::from_millis(250);
/// A proof that is found at the last moment is still checked and written out.
pub const GRACE_TO_ANSWER: Duration = Duration::from_millis(2500);

const STACK_BYTES: usize = 16 << 20;

/// None if the work is not done in time. Its thread then runs on, until the process ends.
pub fn within<T: Send + 'static>(time: Duration, work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, receiver) = channel();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || _ = sender.send(work()));
    let worker = worker.expect("a thread can be started");
    match receiver.recv_timeout(time) {
        Ok(result) => Some(result),
        Err(RecvTimeoutError::Timeout) => None,
        Err(RecvTimeoutError::Disconnected) => std::panic::resume_unwind(worker.join().err()?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_ends_is_left_behind() {
        assert_eq!(within(Duration::ZERO, || std::thread::sleep(Duration::MAX)), None);
        assert_eq!(within(Duration::MAX, || 1), Some(1));
    }
}
