//! Writing and reading bits, the most significant first.

use alloc::vec::Vec;

#[derive(Default)]
pub(crate) struct BitWriter {
    pub bytes: Vec<u8>,
    /// The number of bits written.
    pub length: usize,
}

impl BitWriter {
    pub fn bit(&mut self, bit: bool) {
        if self.length.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.length / 8] |= u8::from(bit) << (7 - self.length % 8);
        self.length += 1;
    }

    pub fn number(&mut self, value: u64, width: u32) {
        for place in (0..width).rev() {
            self.bit((value >> place) & 1 == 1);
        }
    }
}

/// Reads zeros once the bytes run out.
pub(crate) struct BitReader<'a> {
    bytes: &'a [u8],
    position: u64,
}

impl<'a> BitReader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    pub fn bit(&mut self) -> bool {
        let byte = self.bytes.get((self.position / 8) as usize).copied().unwrap_or(0);
        let place = 7 - self.position % 8;
        self.position += 1;
        (byte >> place) & 1 == 1
    }

    pub fn number(&mut self, width: u32) -> u64 {
        (0..width).fold(0, |value, _| (value << 1) | u64::from(self.bit()))
    }
}
