//! How many bytes each character had in a legacy encoding, so that a scan can give offsets into the
//! original file.
//!
//! The width does not follow from the character. GBK reads the euro sign from one byte and also
//! from two, and EUC-JP has letters that it can read but not write. So the decoder is fed byte by
//! byte, and the bytes are counted until it gives a character.

use std::collections::VecDeque;

use encoding_rs::{Decoder, DecoderResult};

/// The widths of the characters that have been decoded, but not asked about yet.
#[derive(Default)]
pub(super) struct Widths {
    decoded: VecDeque<u8>,
    /// The bytes that the decoder has taken since it last gave a character.
    unfinished: u8,
}

impl Widths {
    /// Decodes `bytes` into `text`, which must be large enough, and records each character's width.
    /// Returns the decoder's result, and the number of bytes written.
    pub fn decode(
        &mut self,
        decoder: &mut Decoder,
        mut bytes: &[u8],
        text: &mut [u8],
        is_last: bool,
    ) -> (DecoderResult, usize) {
        let mut end = 0;
        loop {
            // Between characters, an ASCII byte stands for itself, so a run of them can be decoded
            // at once.
            let ascii = bytes.iter().take_while(|byte| self.unfinished == 0 && byte.is_ascii());
            let ascii = ascii.count();
            let (piece, rest) = bytes.split_at(ascii.max(1).min(bytes.len()));
            let (outcome, _, written) = decoder.decode_to_utf8_without_replacement(
                piece,
                &mut text[end..],
                is_last && rest.is_empty(),
            );
            if ascii > 0 {
                self.decoded.extend(std::iter::repeat_n(1, written));
            } else {
                self.unfinished += piece.len() as u8;
                // Big5 has codes for a letter with its accent; the accent gets no width.
                for _ in 0..count_characters(&text[end..end + written]) {
                    self.decoded.push_back(std::mem::take(&mut self.unfinished));
                }
            }
            end += written;
            bytes = rest;
            if bytes.is_empty() || outcome != DecoderResult::InputEmpty {
                return (outcome, end);
            }
        }
    }

    /// Removes and returns the width of the next character.
    pub fn take(&mut self) -> u8 {
        self.decoded.pop_front().unwrap_or(0)
    }
}

fn count_characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| !crate::text::Symbol::is_continuation(byte)).count()
}
