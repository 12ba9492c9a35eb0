//! Standard input in blocks of whole lines, so that a line is answered as soon as it has arrived.

use std::io::{self, BufRead, BufReader, Read, Stdin};

use crate::{Failure, files};

pub struct Blocks {
    input: BufReader<Stdin>,
    /// Whether a line break is a safe place to cut. In a tree it is not.
    by_line: bool,
    lines_read: usize,
}

impl Blocks {
    pub fn new(by_line: bool) -> Self {
        Self { input: BufReader::with_capacity(1 << 20, io::stdin()), by_line, lines_read: 0 }
    }

    /// The next block with the number of its first line, or `None` at the end.
    pub fn read(&mut self) -> Result<Option<(usize, String)>, Failure> {
        let bytes = self.bytes().map_err(|error| Failure::Input(format!("cannot read stdin: {error}")))?;
        if bytes.is_empty() {
            return Ok(None);
        }
        let mut reading = chartwalk::decode(&bytes);
        for diagnostic in &mut reading.diagnostics {
            diagnostic.line += self.lines_read;
        }
        let (first_line, text) = (self.lines_read + 1, files::whole("stdin", reading)?);
        self.lines_read += text.lines().count();
        Ok(Some((first_line, text)))
    }

    fn bytes(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = self.input.fill_buf()?.to_vec();
        self.input.consume(bytes.len());
        let mut rest = self.input.by_ref().take(files::MOST_BYTES);
        // UTF-16 shows in its byte-order mark or its zero bytes, and cannot be cut at a byte.
        if !self.by_line || bytes.contains(&0) || bytes.first().is_some_and(|&first| first >= 0xfe) {
            rest.read_to_end(&mut bytes)?;
        } else if bytes.last().is_some_and(|&last| last != b'\n') {
            rest.read_until(b'\n', &mut bytes)?;
        }
        Ok(bytes)
    }
}
