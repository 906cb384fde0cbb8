//! Reading files as text, for the command line and for the files that an assertion names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode_syntax::encoding::{Encoding, decode};
use nerode_syntax::{MAX_TEXT_BYTES, ReadOptions};

/// The system's own words, without the error number.
pub fn explain(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

fn too_large() -> String {
    "it is larger than the limit of 1 GiB".into()
}

/// `size` is what the file system says, or zero.
pub fn read_stream(stream: impl Read, size: u64) -> Result<(String, Encoding), String> {
    if size > MAX_TEXT_BYTES as u64 {
        return Err(too_large());
    }
    let mut stream = stream;
    let mut bytes = Vec::new();
    // Room is made here, one byte more than may come, since `read_to_end` would double it past the limit.
    let mut room = (size as usize + 1).max(1 << 16);
    loop {
        bytes.try_reserve_exact(room).map_err(|_| "there is not enough memory")?;
        let count =
            stream.by_ref().take(room as u64).read_to_end(&mut bytes).map_err(|error| explain(&error))?;
        if bytes.len() > MAX_TEXT_BYTES {
            return Err(too_large());
        }
        if count < room {
            break;
        }
        room = bytes.len().min(MAX_TEXT_BYTES + 1 - bytes.len());
    }
    decode(bytes).map_err(|refusal| refusal.0)
}

/// Pipes are read too, as in `nerode info <(generate)`.
pub fn read_text(path: &Path) -> Result<(String, Encoding), String> {
    let file = File::open(path).map_err(|error| explain(&error))?;
    let metadata = file.metadata().map_err(|error| explain(&error))?;
    if metadata.is_dir() {
        return Err("it is a folder".into());
    }
    read_stream(file, metadata.len())
}

pub fn options_for(path: &Path) -> ReadOptions {
    ReadOptions::for_file(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// The path and the number of `FILE#2`, which names one of the automata in a document.
pub fn split_number(written: &str) -> Option<(&str, usize)> {
    let (path, digits) = written.rsplit_once('#')?;
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    Some((path, digits.parse().ok().filter(|_| is_number)?))
}

/// Which of a file's `automata` is meant. Of several, none is taken unless its `number` is given. An error
/// follows the file's name.
pub fn index_among(automata: usize, number: Option<usize>) -> Result<usize, String> {
    match number {
        None if automata == 1 => Ok(0),
        Some(number) if (1..=automata).contains(&number) => Ok(number - 1),
        Some(number) if automata == 1 => Err(format!("has no automaton #{number}")),
        Some(number) => Err(format!("has no automaton #{number}, only #1 to #{automata}")),
        None => {
            Err(format!("holds {automata} automata; add `#1` to `#{automata}` to its name to choose one"))
        }
    }
}
