//! A stream of puzzles, one a line, in any of the encodings and line endings that we read.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Input, decode};
use crate::Diagnostic;

/// One line, not yet decoded.
pub struct Line {
    /// Its number, from 1.
    pub number: usize,
    bytes: Vec<u8>,
}

impl Line {
    /// The line as an input, or `None` if it is blank or a comment.
    pub fn into_input(self) -> Result<Option<Input>, Diagnostic> {
        let input = Input::decoded(self.bytes, self.number)?;
        // A spreadsheet writes an empty row as its separators.
        let is_blank = input.text().chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
        Ok((!is_blank).then_some(input))
    }
}

/// Reads lines without holding more than one.
pub struct Lines {
    reader: BufReader<Box<dyn Read + Send>>,
    count: usize,
    after_return: bool,
}

impl Lines {
    /// Waits for the first bytes, to tell the encoding.
    pub fn new(source: Box<dyn Read + Send>) -> io::Result<Lines> {
        let mut reader = BufReader::with_capacity(1 << 16, source);
        if let Some(encoding) = decode::sniff(reader.fill_buf()?).filter(|&encoding| encoding != UTF_8) {
            let decoder =
                DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(reader);
            reader = BufReader::new(Box::new(decoder));
        }
        Ok(Lines { reader, count: 0, after_return: false })
    }

    /// Whether a whole line can be read without waiting.
    pub fn is_ready(&self) -> bool {
        self.reader.buffer().iter().skip(1).any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// The next line. Of one past the limit, only enough is kept to refuse it.
    pub fn read(&mut self) -> io::Result<Option<Line>> {
        let mut bytes = Vec::new();
        loop {
            let buffer = match self.reader.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            if bytes.len() <= Input::LIMIT {
                bytes.extend_from_slice(&buffer[..length]);
            }
            self.after_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() || length == 0 {
                self.count += 1;
                return Ok((end.is_some() || !bytes.is_empty()).then_some(Line { number: self.count, bytes }));
            }
        }
    }
}
