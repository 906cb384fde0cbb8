//! The fast path, for the lines that programs write: names of ASCII letters, digits and `_`, parted by spaces.
//!
//! It reads such a line straight from its bytes, in less than half the time that making tokens takes. It
//! changes nothing until the whole line has proved sound, and leaves every other line to the full reader.

use super::Reader;
use crate::reading::machine_builder::Role;
use crate::text::Span;

const IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

pub(super) struct Cursor<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
}

impl Cursor<'_> {
    /// Whether there were any.
    #[inline(always)]
    pub fn skip_spaces(&mut self) -> bool {
        let start = self.at;
        while matches!(self.bytes.get(self.at), Some(b' ' | b'\t')) {
            self.at += 1;
        }
        self.at > start
    }

    #[inline(always)]
    pub fn eat<const N: usize>(&mut self, wanted: &[u8; N]) -> bool {
        let is_there = self.bytes[self.at..].first_chunk() == Some(wanted);
        self.at += if is_there { N } else { 0 };
        is_there
    }

    /// Skips up to four cells that are a space and a dash, but at most `most`, and returns their number.
    #[inline(always)]
    fn eat_dashes(&mut self, most: usize) -> usize {
        let next = self.bytes[self.at..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
        let dashes = ((next ^ u64::from_le_bytes(*b" - - - -")).trailing_zeros() as usize / 16).min(most);
        self.at += 2 * dashes;
        dashes
    }

    #[inline(always)]
    pub fn name(&mut self) -> Option<Span> {
        let start = self.at;
        while self.bytes.get(self.at).is_some_and(|&byte| IN_NAME[usize::from(byte)]) {
            self.at += 1;
        }
        (self.at > start).then(|| Span::new(start, self.at))
    }

    /// A name that starts a line, and so might be a keyword.
    #[inline(always)]
    pub fn first_name(&mut self) -> Option<Span> {
        self.name().filter(|name| !self.bytes[name.range()].eq_ignore_ascii_case(b"assert"))
    }

    /// Where the next line starts, if this one ends here.
    #[inline(always)]
    pub fn end(mut self) -> Option<usize> {
        self.skip_spaces();
        (self.eat(b"\n") || self.eat(b"\r\n")).then_some(self.at)
    }
}

impl Reader<'_> {
    /// Reads `-> * q0 q1 - q2` at `at`, and returns where the next line starts.
    #[inline]
    pub(super) fn plain_row(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let columns = self.table.columns.as_ref()?;
        let mut cursor = Cursor { bytes: text.as_bytes(), at };
        cursor.skip_spaces();
        let is_start = cursor.eat(b"->");
        cursor.skip_spaces();
        let is_accepting = cursor.eat(b"*");
        cursor.skip_spaces();
        let name = cursor.first_name()?;
        self.cells.clear();
        let mut column = 0;
        while column < columns.len() {
            // A sparse table is mostly dashes. Whatever follows one is checked as the next cell or the end.
            let dashes = cursor.eat_dashes(columns.len() - column);
            column += dashes;
            if dashes == 4 || column == columns.len() {
                continue;
            }
            if !cursor.skip_spaces() {
                return None;
            }
            if !cursor.eat(b"-") {
                self.cells.push((column, cursor.name()?));
            }
            column += 1;
        }
        let next = cursor.end()?;
        // Under a header that is parted otherwise, a space may stand inside a cell.
        if self.layout.parting.is_some() && text[name.end as usize..next].contains(' ') {
            return None;
        }
        let state = self.out.row(&text[name], name).ok()?;
        self.table.rows += 1;
        if is_start {
            self.out.start(state);
        }
        if is_accepting {
            self.out.accept(state);
        }
        for &(column, span) in &self.cells {
            self.out.edges_to(state, &columns[column], &text[span], span);
        }
        Some(next)
    }

    /// Reads `q0 a -> q1` at `at`, and returns where the next line starts.
    #[inline]
    pub(super) fn plain_edge(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let mut cursor = Cursor { bytes: text.as_bytes(), at };
        let source = cursor.first_name()?;
        cursor.skip_spaces();
        let symbol = cursor.name().filter(|&symbol| &text[symbol] != "eps")?;
        cursor.skip_spaces();
        if !cursor.eat(b"->") {
            return None;
        }
        cursor.skip_spaces();
        let target = cursor.name()?;
        let next = cursor.end()?;
        let symbol = self.out.symbol(&text[symbol], symbol)?;
        let source = self.out.state(&text[source], source, Role::Source);
        self.out.edges_to(source, &[symbol], &text[target], target);
        Some(next)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::formats::native::read::read;
    use crate::reading::{ReadOptions, ReadText};

    /// With a comment behind every line, none is plain.
    fn read_both_ways(lines: &[String]) -> [ReadText; 2] {
        [" \n", "#\n"].map(|end| {
            let text = lines.join(end) + end;
            let options = ReadOptions::for_file("a.nfa");
            let reading = read(&text, &options);
            ReadText::new(text.into(), options, reading)
        })
    }

    const NAME: &str = "(q[0-3]|q01|7|_x|assert|eps|é)";

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1958),
            failure_persistence: None,
            ..ProptestConfig::with_cases(500)
        })]

        #[test]
        fn the_fast_path_reads_what_the_full_reader_does(
            rows in prop::collection::vec(line(&format!(" ?(->)? ?\\*? ?{NAME}( -| -| - - - -|[ \t]{NAME}| -q1){{2,6}}")), 1..6),
            edges in prop::collection::vec(line(&format!("{NAME} (a|b|{NAME}) ?(->|->|-->| ) ?{NAME}( q1)?")), 1..6),
        ) {
            for (first, rest) in [("a b c d e", rows), ("start: q0", edges)] {
                let [fast, full] = read_both_ways(&[vec![first.into()], rest].concat());
                prop_assert_eq!(&fast.machine, &full.machine);
                prop_assert_eq!((fast.format, &fast.definitions), (full.format, &full.definitions));
                let errors = |source: &ReadText| source.problems.listed().iter().map(|it| (it.code, it.span.start)).collect::<Vec<_>>();
                prop_assert_eq!(errors(&fast), errors(&full));
            }
        }
    }

    fn line(pattern: &str) -> impl Strategy<Value = String> + use<> {
        prop::string::string_regex(pattern).unwrap()
    }
}
