//! Reading zstd as the `zstd` program does.
//!
//! A zstd file is a sequence of *frames*. ruzstd decodes one frame, and leaves the rest to its
//! caller: going on to the next, passing over the frames that hold only notes, and comparing the
//! checksums.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::limits::MAX_UNPACKING_BYTES;

/// The unpacked bytes of all frames of a zstd stream.
pub(super) struct MultiFrameDecoder<R> {
    packed: R,
    frame: FrameDecoder,
    /// Whether a frame has been started, and not all of its bytes have been handed out.
    is_in_frame: bool,
}

impl<R: BufRead> MultiFrameDecoder<R> {
    pub fn new(packed: R) -> Self {
        let mut frame = FrameDecoder::new();
        frame.set_max_window_size(MAX_UNPACKING_BYTES as u64);
        Self { packed, frame, is_in_frame: false }
    }

    /// Reads the header of the next frame. A frame of notes is passed over altogether.
    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut notes = self.packed.by_ref().take(length.into());
                if io::copy(&mut notes, &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::ErrorKind::OutOfMemory.into());
            }
            Err(fault) => return Err(io::Error::other(fault)),
        }
        Ok(())
    }

    /// Compares the checksum of the frame whose last bytes have been handed out, if it has one.
    fn end_frame(&mut self) -> io::Result<()> {
        self.is_in_frame = false;
        let stored = self.frame.get_checksum_from_data();
        if stored.is_some() && stored != self.frame.get_calculated_checksum() {
            return Err(io::Error::other("the checksum does not match"));
        }
        Ok(())
    }
}

impl<R: BufRead> Read for MultiFrameDecoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.packed.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if self.frame.is_finished() {
                self.end_frame()?;
            } else {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.packed, one_block).map_err(io::Error::other)?;
            }
        }
    }
}
