//! Reading gzip as the `gzip` program does.
//!
//! A gzip file is a sequence of *members*, and `cat a.gz b.gz` gives one with two. flate2's own
//! decoder for several members fails on the zeros with which some files are padded, so this one
//! skips them.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

/// The unpacked bytes of all members of a gzip stream.
pub(super) struct MultiMemberDecoder<R> {
    /// The decoder of the current member, or `None` after the last member.
    current: Option<GzDecoder<R>>,
}

impl<R: BufRead> MultiMemberDecoder<R> {
    pub fn new(packed: R) -> Self {
        Self { current: Some(GzDecoder::new(packed)) }
    }
}

impl<R: BufRead> Read for MultiMemberDecoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_next_member = skip_padding(member.get_mut())?;
            self.current = match self.current.take() {
                Some(finished) if has_next_member => Some(GzDecoder::new(finished.into_inner())),
                _ => None,
            };
        }
        Ok(0)
    }
}

/// Skips the zeros with which tapes and disk images fill a block, and says whether more follows.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let ahead = packed.fill_buf()?;
        let zeros = ahead.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!ahead.is_empty());
        }
        packed.consume(zeros);
    }
}
