//! Aligning a text. Only white space changes, and the rule under a Markdown header.

mod draft;
mod freehand;
mod statements;
mod table;

use self::draft::Draft;
use self::freehand::Columns;
use self::statements::Block;
use self::table::Table;
use super::reads_alike;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Problems, Room};
use crate::reading::ReadText;
use crate::reading::editing::Reread;
use crate::text::{Refusal, Span, TextEdit, apply_edits};

/// The edits to the lines that touch `within`, in order and apart. A line with a syntax error stays as it is.
pub(super) fn align(
    layout: &Layout,
    source: &ReadText,
    within: Span,
    reread: Reread,
) -> Result<Vec<TextEdit>, Refusal> {
    let is_unreadable = source.problems.count(Code::Syntax) > Problems::MOST_SHOWN
        || [Code::Limit, Code::Unsupported].iter().any(|&code| source.problems.count(code) > 0);
    if is_unreadable {
        return Err(Refusal("too much of the file cannot be read; fix its errors first".into()));
    }
    let text = source.text();
    let mut edits = edits(source, layout)?;
    let lines = within.whole_lines(text);
    edits.retain(|edit| edit.span.touches(lines));
    edits.sort_unstable_by_key(|edit| edit.span);
    if !edits.is_empty() {
        let after = reread(apply_edits(text, &edits));
        if after.machine != source.machine || !reads_alike(source, &after) {
            return Err(Refusal("the aligned text would not read back as the same automaton".into()));
        }
    }
    Ok(edits)
}

fn edits(source: &ReadText, layout: &Layout) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    // While a text that is written freehand has errors, its spaces may decide how it is read.
    if layout.script.is_some() && source.problems.hide_the_automaton() {
        return Ok(Vec::new());
    }
    let errors = Errors::of(source);
    let mut block = Block::default();
    let mut table = Table::default();
    let mut edits = Vec::new();
    // A row with empty cells between tabs then seems short, and so is left as it is.
    let mut lines =
        layout.lines(text).with_parting(layout.parting.filter(|parting| !parting.by_tabs)).with_whole_pairs();
    let mut spaced_rows = Columns::default();
    let grid = layout.grid();
    let mut statements = 0;
    let mut broken = 0;
    while let Some(line) = lines.next() {
        statements += usize::from(line.shape != Shape::Blank);
        match line.shape {
            _ if errors.are_on(&line) => broken += 1,
            _ if line.is_shared => {}
            Shape::Row if grid.is_some_and(|grid| grid.delimiter != Some('|')) => {
                if grid.is_some_and(|grid| grid.delimiter.is_none()) {
                    spaced_rows.add_row(layout, text, &line);
                }
            }
            // Which columns the words above a header stand over is not known.
            Shape::Row | Shape::Rule if layout.pairing().is_some_and(|pairing| pairing.heading.is_some()) => {
            }
            Shape::Row | Shape::Rule if layout.notation == Notation::Table => table.add(layout, text, &line),
            Shape::Row | Shape::Rule => {}
            Shape::Blank => {
                if line.comment.is_none() {
                    edits.extend(draft::edits(text, &std::mem::take(&mut block).finish()));
                }
                edits.extend(Draft::trimmed(text, &line));
            }
            _ => block.add(text, &line),
        }
    }
    // Such a text is likely in some other syntax, and its other lines fit ours by chance.
    if 2 * broken > statements {
        return Ok(Vec::new());
    }
    edits.extend(draft::edits(text, &block.finish()));
    edits.extend(draft::edits(text, &spaced_rows.finish(2)));
    edits.extend(draft::edits(text, &table.finish(text, Room::for_machine(&source.machine))?));
    Ok(edits)
}

/// The places of the syntax errors, in order.
struct Errors(Vec<Span>);

impl Errors {
    fn of(source: &ReadText) -> Self {
        let problems = source.problems.listed().iter().filter(|problem| problem.code == Code::Syntax);
        let mut spans: Vec<Span> = problems.map(|problem| problem.span).collect();
        spans.sort_unstable_by_key(|span| span.end);
        Self(spans)
    }

    fn are_on(&self, line: &Line) -> bool {
        let next = self.0.get(self.0.partition_point(|error| error.end < line.span.start));
        line.fault.is_some() || next.is_some_and(|error| error.touches(line.span))
    }
}
