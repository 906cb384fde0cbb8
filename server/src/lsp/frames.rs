//! Cuts standard input into message bodies. tower-lsp's own codec ends the server on one bad frame, and
//! allocates whatever `Content-Length` says.

use std::io::{self, BufRead, Read};

pub const MAX_MESSAGE_BYTES: u64 = 128 << 20;
const LONGEST_HEADER: u64 = 8 << 10;
/// How much of an oversized message is kept, to see what it was about.
const GLIMPSE: u64 = 8 << 10;
const LENGTH_HEADER: &[u8] = b"content-length:";

pub enum Frame {
    Body(Vec<u8>),
    /// The start of a body past the limit. The rest is skipped when the next frame is asked for.
    TooLarge(Vec<u8>),
    /// Headers without a length that can be read.
    Malformed,
}

pub struct Frames<R> {
    input: R,
    to_skip: u64,
}

impl<R: BufRead> Frames<R> {
    pub fn new(input: R) -> Self {
        Self { input, to_skip: 0 }
    }

    /// `None` at the end of the input.
    pub fn next(&mut self) -> Option<Frame> {
        io::copy(&mut self.input.by_ref().take(std::mem::take(&mut self.to_skip)), &mut io::sink()).ok()?;
        let Some(length) = self.headers()? else { return Some(Frame::Malformed) };
        let is_too_large = length > MAX_MESSAGE_BYTES;
        let mut body = Vec::new();
        if is_too_large {
            // Whatever has come: the rest may never.
            let arrived = self.input.fill_buf().ok()?;
            body.extend(arrived.iter().take(GLIMPSE as usize));
            self.to_skip = length;
            return Some(Frame::TooLarge(body));
        }
        self.input.by_ref().take(length).read_to_end(&mut body).ok()?;
        (body.len() as u64 == length).then_some(Frame::Body(body))
    }

    /// The length that the next headers give. It is looked for anywhere in a line, since after a frame of
    /// the wrong length the rest of that body stands in front of it.
    fn headers(&mut self) -> Option<Option<u64>> {
        let mut length = None;
        let mut line = Vec::new();
        let mut has_header = false;
        loop {
            if self.input.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line).ok()? == 0 {
                return None;
            }
            if !line.ends_with(b"\n") {
                line.drain(..line.len().saturating_sub(4 * LENGTH_HEADER.len()));
                continue;
            }
            if line.trim_ascii().is_empty() && has_header {
                return Some(length);
            }
            has_header |= !line.trim_ascii().is_empty();
            if let Some(at) = line
                .windows(LENGTH_HEADER.len())
                .rposition(|window| window.eq_ignore_ascii_case(LENGTH_HEADER))
            {
                length = str::from_utf8(line[at + LENGTH_HEADER.len()..].trim_ascii())
                    .ok()
                    .and_then(|digits| digits.parse().ok());
            }
            line.clear();
        }
    }
}
