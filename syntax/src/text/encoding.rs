//! From a file's bytes to text, and back to the same encoding.
//!
//! `web/src/files/encoding.ts` has the same rules, for the page.

use super::Refusal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    scheme: Scheme,
    has_byte_order_mark: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Scheme {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

/// A byte-order mark decides. Without one: UTF-16 if the zero bytes say so, else UTF-8 if the bytes are
/// that, else Windows-1252.
pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), Refusal> {
    let (scheme, mark_length) = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Refusal("it is in UTF-32; save it as UTF-8".into()));
        }
        [0xef, 0xbb, 0xbf, ..] => (Scheme::Utf8, 3),
        [0xff, 0xfe, ..] => (Scheme::Utf16Le, 2),
        [0xfe, 0xff, ..] => (Scheme::Utf16Be, 2),
        _ => (scheme_by_zeros(&bytes), 0),
    };
    bytes.drain(..mark_length);
    let mut encoding = Encoding { scheme, has_byte_order_mark: mark_length > 0 };
    let utf16 = |decoder: &'static encoding_rs::Encoding, bytes: &[u8]| {
        let text = decoder.decode_without_bom_handling_and_without_replacement(bytes);
        text.map(Into::into)
            .ok_or_else(|| Refusal("it starts as UTF-16, but is damaged or is not text".into()))
    };
    let text: String = match scheme {
        Scheme::Utf16Le => utf16(encoding_rs::UTF_16LE, &bytes)?,
        Scheme::Utf16Be => utf16(encoding_rs::UTF_16BE, &bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| {
            let valid = error.utf8_error().valid_up_to();
            let bytes = error.as_bytes();
            // Windows-1252 text is all but never valid UTF-8 beyond ASCII, so such a file is damaged UTF-8.
            if encoding.has_byte_order_mark || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
                return Err(Refusal(format!("line {} is not valid UTF-8", line_number(bytes, valid))));
            }
            encoding.scheme = Scheme::Windows1252;
            Ok(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned())
        })?,
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(at) => {
            Err(Refusal(format!("it is not text: line {} has a zero byte", line_number(text.as_bytes(), at))))
        }
        None => Ok((text, encoding)),
    }
}

fn line_number(bytes: &[u8], offset: usize) -> usize {
    memchr::memchr_iter(b'\n', &bytes[..offset]).count() + 1
}

/// In UTF-16, the spaces and line ends that every file has put their zero bytes all on one side.
fn scheme_by_zeros(bytes: &[u8]) -> Scheme {
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 8 > head.len(), zeros(1) * 8 > head.len()) {
        _ if !bytes.len().is_multiple_of(2) => Scheme::Utf8,
        (true, false) => Scheme::Utf16Be,
        (false, true) => Scheme::Utf16Le,
        _ => Scheme::Utf8,
    }
}

impl Encoding {
    /// Any bytes can be read as Windows-1252, so a file in another code printout is too.
    pub fn is_guessed(self) -> bool {
        self.scheme == Scheme::Windows1252
    }

    pub fn encode(self, mut text: String) -> Result<Vec<u8>, Refusal> {
        if self.has_byte_order_mark {
            text.insert(0, '\u{feff}');
        }
        match self.scheme {
            Scheme::Utf8 => Ok(text.into_bytes()),
            Scheme::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Scheme::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Scheme::Windows1252 => match encoding_rs::WINDOWS_1252.encode(&text) {
                (bytes, _, false) => Ok(bytes.into_owned()),
                _ => Err(Refusal(
                    "the result has characters that the file's encoding, Windows-1252, lacks".into(),
                )),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_text_and_is_kept() {
        let text = "é a -> €\r\n";
        for scheme in [Scheme::Utf8, Scheme::Utf16Le, Scheme::Utf16Be, Scheme::Windows1252] {
            for has_byte_order_mark in [false, scheme != Scheme::Windows1252] {
                let encoding = Encoding { scheme, has_byte_order_mark };
                assert_eq!(decode(encoding.encode(text.into()).unwrap()), Ok((text.into(), encoding)));
            }
        }
    }

    #[test]
    fn damage_is_refused_with_its_line() {
        let refusal = |bytes: &[u8]| decode(bytes.to_vec()).unwrap_err().0;
        assert_eq!(refusal(b"\xc3\xa9\n\xff"), "line 2 is not valid UTF-8");
        assert_eq!(refusal(b"start: a\n\0\0"), "it is not text: line 2 has a zero byte");
    }
}
