//! The elements that a process has given and some reader still needs.

use super::code::LOOKAHEAD;
use std::collections::VecDeque;

const SEGMENT: usize = 1 << 15;

/// A long queue is kept in segments, so that it never moves. Each begins with the end of the one before it, so that a
/// reader finds all that it may look at in one.
#[derive(Default)]
pub struct Queue {
    sealed: VecDeque<Segment>,
    open: Segment,
    /// Whether it stays in one piece, so that any element is found at once.
    pub is_table: bool,
}

/// A run of elements, with the index of its first.
#[derive(Default)]
struct Segment {
    start: usize,
    words: Vec<i64>,
}

impl Queue {
    pub fn end(&self) -> usize {
        self.open.start + self.open.words.len()
    }

    /// Some of the elements from this index on.
    pub fn from(&self, index: usize) -> &[i64] {
        let segment = if index < self.open.start {
            &self.sealed[self.sealed.partition_point(|segment| segment.start <= index) - 1]
        } else {
            &self.open
        };
        segment.words.get(index - segment.start..).unwrap_or_default()
    }

    /// No reader needs the elements before `first_needed`.
    pub fn append(&mut self, words: &[i64], first_needed: usize) {
        while self.sealed.front().is_some_and(|first| first.start + first.words.len() <= first_needed) {
            self.sealed.pop_front();
        }
        let end = self.end();
        let open = &mut self.open;
        let passed = first_needed.saturating_sub(open.start).min(open.words.len());
        if 2 * passed >= open.words.len() {
            open.words.drain(..passed);
            open.start += passed;
        }
        if !self.is_table && open.words.len() + words.len() > SEGMENT && open.words.len() > LOOKAHEAD {
            let mut next = Segment { start: end - LOOKAHEAD, words: Vec::with_capacity(SEGMENT) };
            next.words.extend_from_slice(&open.words[open.words.len() - LOOKAHEAD..]);
            open.words.shrink_to(SEGMENT);
            self.sealed.push_back(std::mem::replace(open, next));
        }
        open.words.extend_from_slice(words);
    }

    pub fn segments(&self) -> impl Iterator<Item = &[i64]> {
        self.sealed.iter().chain([&self.open]).map(|segment| &segment.words[..])
    }

    pub fn bytes(&self) -> usize {
        (self.sealed.len() * SEGMENT + self.open.words.capacity()) * size_of::<i64>()
    }
}
