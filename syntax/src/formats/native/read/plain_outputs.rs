//! The [fast path](super::plain) for a machine with outputs.

use nerode_automata::behaviour::OutputKind;

use super::Reader;
use super::plain::Cursor;
use crate::formats::native::Notation;
use crate::formats::native::line::Lines;
use crate::formats::native::outputs::Pairing;
use crate::reading::machine_builder::Role;
use crate::text::Span;

impl Cursor<'_> {
    /// A name that is not `eps`, which as an input or an output means the empty word.
    #[inline(always)]
    fn word(&mut self) -> Option<Span> {
        self.name().filter(|name| &self.bytes[name.range()] != b"eps")
    }

    /// The `/out` or ` / out` behind a name. If there is none, the cursor stays.
    #[inline(always)]
    fn output(&mut self) -> Option<Span> {
        let mut ahead = Cursor { bytes: self.bytes, at: self.at };
        if !ahead.eat(b"/") {
            ahead.skip_spaces();
            if !ahead.eat(b"/") {
                return None;
            }
        }
        ahead.skip_spaces();
        let output = ahead.word()?;
        self.at = ahead.at;
        Some(output)
    }
}

impl Reader<'_> {
    /// Reads on for as long as the lines are plain, and returns their number.
    pub(super) fn plain_lines_with_outputs(&mut self, lines: &mut Lines, pairing: Pairing) -> usize {
        let mut count = 0;
        while !self.out.is_past_limit() {
            let next = match self.layout.notation {
                Notation::Table => self.plain_row_with_outputs(lines.at, pairing),
                Notation::Edges => self.plain_edge_with_outputs(lines.at, pairing.kind),
            };
            let Some(next) = next else { break };
            lines.at = next;
            count += 1;
        }
        count
    }

    /// Reads `-> q0 q1/0 -`, `q0/0 q1 -` or `q0 q1 - 0`.
    #[inline]
    fn plain_row_with_outputs(&mut self, at: usize, pairing: Pairing) -> Option<usize> {
        let text = self.text;
        let is_mealy = pairing.kind == OutputKind::Mealy;
        let columns = self.table.columns.as_ref().filter(|_| !is_mealy || pairing.columns.is_none())?;
        let mut cursor = Cursor { bytes: text.as_bytes(), at };
        cursor.skip_spaces();
        let is_start = cursor.eat(b"->");
        cursor.skip_spaces();
        let name = cursor.first_name()?;
        self.cells.clear();
        self.cell_outputs.clear();
        if !is_mealy && pairing.columns.is_none() {
            self.cell_outputs.push(cursor.output()?);
        }
        let output_column = pairing.columns.map(|columns| columns.first);
        for column in 0..=columns.len() {
            if output_column == Some(column) {
                if !cursor.skip_spaces() {
                    return None;
                }
                self.cell_outputs.push(cursor.word()?);
            }
            if column == columns.len() {
                break;
            }
            if !cursor.skip_spaces() {
                return None;
            }
            if !cursor.eat(b"-") {
                self.cells.push((column, cursor.name()?));
                if is_mealy {
                    self.cell_outputs.push(cursor.output()?);
                }
            }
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
        for &(column, span) in &self.cells {
            self.out.edges_to(state, &columns[column], &text[span], span);
        }
        if !is_mealy {
            self.out.output(state, None, &text[self.cell_outputs[0]], self.cell_outputs[0]);
        } else if !self.out.is_past_limit() {
            for (&(column, _), &output) in self.cells.iter().zip(&self.cell_outputs) {
                self.out.shared_output(state, &columns[column], &text[output], output);
            }
        }
        Some(next)
    }

    /// Reads `q0 a / 0 -> q1`, or `q0/0 a -> q1/1` with or without its outputs.
    #[inline]
    fn plain_edge_with_outputs(&mut self, at: usize, kind: OutputKind) -> Option<usize> {
        let text = self.text;
        let is_mealy = kind == OutputKind::Mealy;
        let mut cursor = Cursor { bytes: text.as_bytes(), at };
        let source = cursor.first_name()?;
        let source_output = if is_mealy { None } else { cursor.output() };
        cursor.skip_spaces();
        let input = cursor.word()?;
        let output = if is_mealy { Some(cursor.output()?) } else { None };
        cursor.skip_spaces();
        if !cursor.eat(b"->") {
            return None;
        }
        cursor.skip_spaces();
        let target = cursor.name()?;
        let target_output = if is_mealy { None } else { cursor.output() };
        let next = cursor.end()?;
        let symbol = self.out.symbol(&text[input], input)?;
        let source = self.out.state(&text[source], source, Role::Source);
        let target = self.out.state(&text[target], target, Role::Mention);
        self.out.edge(source, symbol, target);
        if let Some(span) = output {
            self.out.output(source, Some(symbol), &text[span], span);
        }
        if let Some(span) = source_output {
            self.out.output(source, None, &text[span], span);
        }
        if let Some(span) = target_output {
            self.out.output(target, None, &text[span], span);
        }
        Some(next)
    }
}
