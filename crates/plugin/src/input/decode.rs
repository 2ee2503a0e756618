//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Diagnostic;

/// The encoding that the first bytes show: by a byte-order mark, or by the zero bytes that UTF-16
/// puts beside every space and sign.
pub(super) fn sniff(start: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(start).map(|(encoding, _)| encoding).or_else(|| {
        let start = &start[..start.len().min(256)];
        let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
        let is_clear = |many: usize, few: usize| many >= 2 && many > 4 * few && 20 * many > start.len();
        is_clear(odd, even).then_some(UTF_16LE).or(is_clear(even, odd).then_some(UTF_16BE))
    })
}

/// The text, with a note if the encoding had to be assumed.
pub(super) fn decode(bytes: Vec<u8>) -> Result<(String, Option<&'static str>), Diagnostic> {
    let broken = |encoding: &'static Encoding| {
        Diagnostic::new(format!("the input starts as {} but has bytes that are not", encoding.name()))
            .with_help("save it again as UTF-8")
    };
    if let Some(encoding) = bytes.iter().any(|byte| !(1..128).contains(byte)).then(|| sniff(&bytes)).flatten()
    {
        let (text, is_broken) = encoding.decode_with_bom_removal(&bytes);
        return if is_broken { Err(broken(encoding)) } else { Ok((text.into_owned(), None)) };
    }
    String::from_utf8(bytes).map(|text| (text, None)).or_else(|error| {
        // Valid sequences of several bytes do not arise by chance, so such a file is damaged UTF-8.
        if error
            .as_bytes()
            .utf8_chunks()
            .any(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count() > 1)
        {
            return Err(broken(UTF_8));
        }
        let text = WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned();
        Ok((text, Some("the input is not UTF-8, so it was read as Windows-1252")))
    })
}
