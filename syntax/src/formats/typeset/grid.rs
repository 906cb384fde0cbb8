//! A table, cut up.

use crate::text::Span;

#[derive(Default)]
pub(super) struct Grid {
    /// The header comes first.
    pub rows: Vec<Row>,
    /// The cells of the line under a Markdown header.
    pub rule: Vec<Span>,
    /// Those that run to the end of their line, and so can stay when their row goes.
    pub comments: Vec<Span>,
    /// The words of the comments that cannot, in order.
    pub asides: Vec<Span>,
    /// Cells across the whole table, such as a legend.
    pub captions: Vec<Span>,
    /// Whether its cells are formulas, as in `array`.
    pub is_math: bool,
    /// Whether each of `rows` is written as a column.
    pub is_transposed: bool,
}

pub(super) struct Row {
    /// Trimmed. One that spans columns is followed by empty ones.
    pub cells: Vec<Span>,
    /// Of a column, only the heading.
    pub whole: Span,
}

/// The columns of `rows`, which are equally long.
pub(super) fn transposed<T>(rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
    let mut columns: Vec<Vec<T>> = rows[0].iter().map(|_| Vec::new()).collect();
    for row in rows {
        for (column, cell) in columns.iter_mut().zip(row) {
            column.push(cell);
        }
    }
    columns
}

impl Grid {
    pub fn is_rectangular(&self) -> bool {
        self.rows.iter().all(|row| row.cells.len() == self.rows[0].cells.len())
    }

    /// Of a rectangular one.
    pub fn transposed(self) -> Self {
        let columns = transposed(self.rows.into_iter().map(|row| row.cells).collect());
        let rows = columns.into_iter().map(|cells| Row { whole: cells[0], cells }).collect();
        Self { rows, is_transposed: true, ..self }
    }

    /// What goes when a row other than the header goes. A column's cells go with the separators before them.
    pub fn pieces_of(&self, row: usize) -> Vec<Span> {
        if !self.is_transposed {
            return vec![self.rows[row].whole];
        }
        let cells = self.rows[row - 1].cells.iter().zip(&self.rows[row].cells);
        let in_rule = self.rule.get(row - 1).zip(self.rule.get(row));
        cells.chain(in_rule).map(|(before, cell)| Span { start: before.end, end: cell.end }).collect()
    }

    pub fn asides_in(&self, span: Span) -> &[Span] {
        let first = self.asides.partition_point(|aside| aside.start < span.start);
        let end = self.asides.partition_point(|aside| aside.start < span.end);
        &self.asides[first..end]
    }
}
