//! Rust counts bytes, and the editor counts UTF-16 units.

use wellspring::Span;

/// After each character outside ASCII, the offset in bytes and in units. In between the two advance together.
pub struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub fn new(text: &str) -> Self {
        let (mut marks, mut units) = (vec![(0, 0)], 0);
        for (byte, letter) in text.char_indices() {
            units += letter.len_utf16();
            if !letter.is_ascii() {
                marks.push((byte + letter.len_utf8(), units));
            }
        }
        Self(marks)
    }

    pub fn convert(&self, span: &mut Span) {
        for offset in [&mut span.start, &mut span.end] {
            let (byte, unit) = self.0[self.0.partition_point(|(byte, _)| byte <= offset) - 1];
            *offset = unit + (*offset - byte);
        }
    }

    pub fn byte_at(&self, position: usize) -> usize {
        let (byte, unit) = self.0[self.0.partition_point(|(_, unit)| *unit <= position) - 1];
        byte + (position - unit)
    }
}
