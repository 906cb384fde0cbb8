//! Putting another automaton in the place of a file's own, in the manner of that file.

use std::borrow::Cow;

use nerode_automata::{StateId, SymbolId};
use unicode_width::UnicodeWidthStr;

use super::edge_style::{EdgeStyle, Place, place_for_new};
use super::row_style::RowStyle;
use super::{Removals, insert_below};
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::outputs::kind_named;
use crate::formats::native::read::first_statement;
use crate::formats::native::token::Kind;
use crate::formats::native::write::{self, Preamble, Printer};
use crate::formats::native::{Layout, Notation};
use crate::model::Machine;
use crate::reading::ReadText;
use crate::reading::source_map::Cuts;
use crate::text::{Span, TextEdit, line_break};

/// `None` if the file's manner is the printer's.
pub(super) fn edits(
    layout: &Layout,
    source: &ReadText,
    printer: &Printer,
    machine: &Machine,
    notation: Notation,
) -> Option<Vec<TextEdit>> {
    let text = source.text();
    let restyler = Restyler { layout, source, text, printer, machine };
    // The manners that are imitated have no place for outputs.
    if notation != layout.notation || machine.outputs.is_some() || layout.outputs.is_some() {
        return layout.script.as_ref().map(|_| restyler.afresh());
    }
    let mut edits = match notation {
        Notation::Table => restyler.table(&RowStyle::of(layout, text)?),
        Notation::Edges => {
            restyler.edges(&Some(EdgeStyle::of(layout, text).suited_to(machine)).filter(|it| !it.is_usual())?)
        }
    };
    // What is added at the top goes before anything else that is put there.
    edits.splice(..0, restyler.directives());
    Some(edits)
}

/// Whether the text, without `kind:`, would be something else than a DFA.
pub(super) fn ending_gives_a_kind(source: &ReadText) -> bool {
    let ending = &source.options().ending;
    ending == "nfa" || kind_named(ending).is_some()
}

struct Restyler<'a> {
    layout: &'a Layout,
    source: &'a ReadText,
    text: &'a str,
    printer: &'a Printer<'a>,
    machine: &'a Machine,
}

impl Restyler<'_> {
    fn is_nfa(&self) -> bool {
        self.machine.automaton.as_dfa().is_none()
    }

    /// In the other notation nothing of the manner is left.
    fn afresh(&self) -> Vec<TextEdit> {
        let needed = self.printer.preamble_needed();
        let kind = needed.kind || ending_gives_a_kind(self.source);
        let printed = self.printer.directives(Preamble { kind, ..needed }) + &self.printer.body();
        afresh(self.layout, self.text, &printed, &[Key::Allow])
    }

    /// Gives each directive its new list, and adds those that are missing.
    fn directives(&self) -> Vec<TextEdit> {
        let text = self.text;
        let mut edits = Vec::new();
        let mut seen = Vec::new();
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            let Shape::Directive { key: Some(key), .. } = line.shape else { continue };
            let is_repeated = seen.contains(&key) && key != Key::Start;
            seen.push(key);
            let is_same = key == Key::Alphabet && self.machine.symbols == self.source.machine.symbols;
            if key != Key::Allow && !is_same {
                edits.push(self.relisted(
                    &line,
                    key,
                    if is_repeated && key != Key::Kind { Vec::new() } else { self.entries(key) },
                ));
            }
        }
        let needed = self.printer.preamble_needed();
        let is_edges = self.layout.notation == Notation::Edges;
        let ending = &self.source.options().ending;
        let has_accepting = self.machine.automaton.accepting_states().next().is_some();
        let wanted = [
            (
                Key::Kind,
                if self.is_nfa() {
                    !["nfa", "csv", "tsv"].contains(&ending.as_str())
                } else {
                    ending_gives_a_kind(self.source)
                },
            ),
            (Key::Alphabet, needed.alphabet),
            (Key::States, needed.states),
            (Key::Accept, is_edges && has_accepting),
        ];
        let missing = wanted.into_iter().filter(|(key, is_wanted)| *is_wanted && !seen.contains(key));
        let added: String =
            missing.map(|(key, _)| write::directive(key, self.entries(key).join(" "))).collect();
        edits.insert(0, TextEdit::insert(first_statement(text), added.replace('\n', line_break(text))));
        edits
    }

    fn entries(&self, key: Key) -> Vec<String> {
        let automaton = &self.machine.automaton;
        let states: Vec<StateId> = match key {
            Key::Kind | Key::Allow => return vec![if self.is_nfa() { "nfa" } else { "dfa" }.into()],
            Key::Alphabet => return automaton.symbols().map(|it| self.symbol(it)).collect(),
            Key::States => automaton.states().collect(),
            Key::Start => automaton.starts().to_vec(),
            Key::Accept => automaton.accepting_states().collect(),
        };
        states.into_iter().map(|state| self.printer.spelled(state).into()).collect()
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        write::symbol_list(self.machine, [symbol].into_iter())
    }

    fn relisted(&self, line: &Line, key: Key, entries: Vec<String>) -> TextEdit {
        let text = self.text;
        let content = line.content(text);
        let old = line.tokens.first().zip(line.tokens.last()).map(|(first, last)| first.span.to(last.span));
        let was_set = matches!(line.tokens, [only] if only.kind == Kind::Braced && !self.layout.is_set_like_name(text, *only));
        let is_one_start = key == Key::Start && entries.len() == 1;
        let mut list =
            entries.join(if was_set || line.is_shared || text[content].contains(',') { ", " } else { " " });
        if (was_set || line.is_shared) && !is_one_start {
            // A set must not spell a state's name.
            let is_name = self.machine.find_state(&format!("{{{}}}", entries.join(","))).is_some();
            list = format!("{{{list}{}}}", if is_name { "," } else { "" });
        }
        match old {
            Some(old) => TextEdit::replace(old, list),
            None => TextEdit::insert(content.end, format!(" {list}").trim_end()),
        }
    }

    fn edges(&self, style: &EdgeStyle) -> Vec<TextEdit> {
        let text = self.text;
        let automaton = &self.machine.automaton;
        let mut transitions = Vec::new();
        for state in automaton.states() {
            for same in automaton.edges(state).chunk_by(|left, right| left.symbol == right.symbol) {
                let targets: Vec<&str> = same.iter().map(|edge| self.printer.spelled(edge.target)).collect();
                transitions.extend(style.transitions(
                    self.machine,
                    self.printer.spelled(state),
                    &[same[0].symbol],
                    &targets,
                ));
            }
        }
        let mut last = None;
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            if line.is_edge() {
                last = Some((line.content(text), Place::of(text, &line)));
            }
        }
        // The new ones take the place of the last, which knows how the list ends.
        let kept = last.filter(|_| !transitions.is_empty());
        let mut removals = Removals::default();
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            if line.is_edge() && kept.is_none_or(|(span, _)| span != line.content(text)) {
                removals.remove(text, &line);
            }
        }
        let mut edits = removals.finish(self.layout, text);
        match kept {
            Some((span, place)) => edits.push(TextEdit::replace(span, style.joined(place, &transitions))),
            None => edits.extend(style.insert(place_for_new(self.layout, text, |_| false), &transitions)),
        }
        edits
    }

    fn table(&self, style: &RowStyle) -> Vec<TextEdit> {
        let text = self.text;
        let automaton = &self.machine.automaton;
        let mut removals = Removals::default();
        let mut header = None;
        let mut has_rule = false;
        let mut is_listed = [false; 2];
        let mut lines = self.layout.rows(text, 0);
        while let Some(line) = lines.next() {
            match line.shape {
                Shape::Row if self.layout.is_header(&line) => {
                    let end = line.comment.map_or(line.span.end, |_| line.content(text).end);
                    header = Some((Span { end, ..line.span }, self.header(style, &line)));
                }
                Shape::Row => removals.remove(text, &line),
                Shape::Rule if header.is_some() && !text[line.span].contains('`') => {
                    has_rule = true;
                    removals.remove(text, &line);
                }
                Shape::Directive { key: Some(Key::Start), .. } => is_listed[0] = true,
                Shape::Directive { key: Some(Key::Accept), .. } => is_listed[1] = true,
                _ => {}
            }
        }
        let Some((place, header)) = header else { return Vec::new() };
        let mut table = vec![header];
        for state in automaton.states() {
            let cell = |cell: Cow<str>| if cell == "-" { style.nothing.into() } else { cell.into_owned() };
            let targets: Vec<String> = self.printer.cells(state).map(cell).collect();
            let is_start = automaton.starts().binary_search(&state).is_ok() && !is_listed[0];
            let is_accepting = automaton.is_accepting(state) && !is_listed[1];
            table.push(style.row(self.printer.spelled(state), is_start, is_accepting, &targets));
        }
        if style.is_parted_by_spaces() {
            pad(&mut table);
        }
        let mut lines: Vec<String> =
            table.iter().map(|cells| style.line(cells).trim_end_matches(' ').into()).collect();
        let header = lines.remove(0);
        if has_rule {
            let rule = if style.is_markdown() {
                "|---".repeat(table[0].len()) + "|"
            } else {
                "-".repeat(header.width().max(3))
            };
            lines.insert(0, rule);
        }
        let mut edits =
            vec![TextEdit::replace(place, header), insert_below(text, place.start, &lines.join("\n"))];
        edits.extend(removals.finish(self.layout, text));
        edits
    }

    /// The new symbols, each among the words that stand around the first of the old.
    fn header(&self, style: &RowStyle, line: &Line) -> Vec<String> {
        let text = self.text;
        let first = self.layout.columns()[0].span;
        let cell = self.layout.cell_at(first).unwrap_or(first);
        let before = &text[cell.start as usize..first.start as usize];
        let behind = &text[first.end as usize..cell.end as usize];
        let column = |symbol: Cow<str>| {
            style.cell(&[before.trim_start_matches('"'), &symbol, behind.trim_end_matches('"')].concat())
        };
        let columns: Vec<String> = self.printer.column_names().map(column).collect();
        let corner = self.layout.header.as_ref().and_then(|header| header.corner);
        let old = self.layout.cells_of(line).unwrap_or_default();
        let flag = |index: usize, _: &_| {
            old.get(index - usize::from(corner.is_none())).map_or("", |&it| &text[it]).into()
        };
        let corner =
            corner.map_or("", |corner| &text[self.layout.cell_at(corner.span).unwrap_or(corner.span)]);
        style.cells(corner.into(), &columns, flag)
    }
}

fn pad(table: &mut [Vec<String>]) {
    for column in 0..table[0].len() {
        let widths = table.iter().map(|cells| cells[column].width());
        let widest = widths.filter(|&width| width <= write::WIDEST_COLUMN).max().unwrap_or(0);
        for cells in table.iter_mut() {
            let padding = " ".repeat(widest.saturating_sub(cells[column].width()));
            cells[column] += &padding;
        }
    }
}

/// Puts `printed` in the place of all but the comments, the assertions and the directives that are `kept`. Titles
/// become comments.
pub(super) fn afresh(layout: &Layout, text: &str, printed: &str, kept: &[Key]) -> Vec<TextEdit> {
    let mut comments = Vec::new();
    let mut gone: Vec<Span> = Vec::new();
    let mut edits = Vec::new();
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        comments.extend(line.comment);
        if let Some(remark) = line.comment.filter(|&it| !super::missing_marker(text, it).is_empty()) {
            edits.push(TextEdit::insert(remark.start, "# "));
        }
        match line.shape {
            Shape::Blank | Shape::Assertion { .. } => {}
            Shape::Directive { key: Some(key), .. } if kept.contains(&key) => {}
            Shape::Title if !line.is_shared => edits.push(TextEdit::insert(line.content(text).start, "# ")),
            _ if gone.last().is_some_and(|last| last.end >= line.span.end) => {}
            _ => gone.push(line.span.whole_lines(text)),
        }
    }
    let top = gone.first().map_or(0, |first| first.start);
    edits.push(TextEdit::insert(top, printed.replace('\n', line_break(text))));
    let mut cuts = Cuts::new(text, &comments);
    for span in gone {
        cuts.cut(span);
    }
    edits.extend(cuts.finish());
    edits
}
