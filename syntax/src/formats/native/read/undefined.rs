//! Names that are used, but have no row or are not in their list.

use nerode_automata::StateId;

use super::directives::Declarations;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::occurrences::Sort;
use crate::formats::native::rewrite::trap::row_like_the_last;
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Machine, Problem};
use crate::reading::machine_builder::{Built, MachineBuilder, Role};
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit, line_start, quoting};

/// Finding the last row reads the whole text, so only the first few errors offer a new row.
const MOST_ROWS_OFFERED: usize = 8;

/// The provisional ids of the undefined states.
pub(super) fn states(out: &MachineBuilder, layout: &Layout, declared: &Declarations) -> Vec<StateId> {
    let needs_row = layout.notation == Notation::Table;
    let needs_listing = declared.states_end.is_some();
    if !needs_row && !needs_listing {
        return Vec::new();
    }
    out.states_by_roles(|has| {
        (needs_row && has(Role::Mention) && !has(Role::Row)) || (needs_listing && !has(Role::Listed))
    })
}

/// Symbols from `declared_symbols` on are undefined. `bad_rows` have their one error already.
pub(super) fn report(
    text: &str,
    layout: &Layout,
    declared: &Declarations,
    declared_symbols: usize,
    bad_rows: &[Span],
    built: &mut Built,
) {
    let Built { machine, definitions, problems, .. } = built;
    if layout.undefined.is_empty() && declared_symbols == machine.symbols.len() {
        return;
    }
    let states: foldhash::HashMap<&str, StateId> =
        layout.undefined.iter().map(|&state| (machine.state(state), state)).collect();
    let mut symbols: foldhash::HashSet<&str> = machine.symbols.iter().skip(declared_symbols).collect();
    let mut advisor =
        Advisor { text, layout, machine, definitions, nearest: Nearest::default(), rows_offered: 0 };
    let listed = listed_names(text, layout, &states);
    let mut unlisted_seen = foldhash::HashSet::default();
    let mut last_symbol = None;
    layout.occurrences(text, Span::new(0, text.len()), |sort, name, span| {
        let next_bad = bad_rows.get(bad_rows.partition_point(|row| row.end < span.start));
        if next_bad.is_some_and(|row| row.touches(span)) {
            return;
        }
        match (sort, states.get(name), declared.states_end) {
            (Sort::Symbol, ..) => {
                if symbols.remove(name) && last_symbol.replace(span) != Some(span) {
                    let end = declared.alphabet_end;
                    problems
                        .report(Code::UndefinedSymbol, |_| advisor.symbol(name, span, declared_symbols, end));
                }
            }
            (Sort::State, None, _) => {}
            (Sort::State, Some(&state), Some(end)) if !listed.contains(&state) => {
                if unlisted_seen.insert(state) {
                    problems.report(Code::UndefinedState, |_| advisor.unlisted(name, span, end));
                }
            }
            (Sort::State, Some(_), _) => {
                problems.report(Code::UndefinedState, |_| advisor.rowless(name, span))
            }
        }
    });
}

/// Those of `states` that a `states:` line has.
fn listed_names(
    text: &str,
    layout: &Layout,
    states: &foldhash::HashMap<&str, StateId>,
) -> foldhash::HashSet<StateId> {
    let mut listed = foldhash::HashSet::default();
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        if matches!(line.shape, Shape::Directive { key: Some(Key::States), .. }) {
            for &token in line.tokens {
                layout.each_state(text, token, &mut |name, _| listed.extend(states.get(name)));
            }
        }
    }
    listed
}

struct Advisor<'a> {
    text: &'a str,
    layout: &'a Layout,
    machine: &'a Machine,
    definitions: &'a [Span],
    nearest: Nearest,
    rows_offered: usize,
}

impl Advisor<'_> {
    fn symbol(&mut self, name: &str, span: Span, declared: usize, list_end: Option<u32>) -> Problem {
        let nearest = self.nearest.find(name, self.machine.symbols.iter().take(declared));
        let message = format!("{} is not in the `alphabet:` line.{}", code(name), Nearest::hint(nearest));
        let mut problem = Problem::new(Code::UndefinedSymbol, span, message);
        if let Some(nearest) = nearest.filter(|_| quoting::range(&self.text[span]).is_none()) {
            problem = problem.with_fix(
                format!("Change to {}", code(nearest)),
                TextEdit::replace(span, quoting::symbol(nearest)),
            );
        }
        match list_end {
            Some(end) => {
                let spelled = &self.text[span];
                problem.with_fix(
                    format!("Add {} to the alphabet", code(spelled)),
                    TextEdit::insert(end, format!("{}{spelled}", self.gap_before(end))),
                )
            }
            None => problem,
        }
    }

    /// What parts the entries of the list that ends at `end`.
    fn gap_before(&self, end: u32) -> &str {
        let list = &self.text[line_start(self.text, end as usize)..end as usize];
        if self.layout.script.is_some() && list.contains([',', '{']) { ", " } else { " " }
    }

    fn unlisted(&mut self, name: &str, span: Span, list_end: u32) -> Problem {
        let entry = TextEdit::insert(list_end, format!("{}{}", self.gap_before(list_end), &self.text[span]));
        self.misspelled(name, span, "is not in the `states:` line")
            .with_fix(format!("Add {} to the states", code(name)), entry)
    }

    fn rowless(&mut self, name: &str, span: Span) -> Problem {
        if let Some(problem) = ["F", "*"].into_iter().find_map(|mark| self.marked_behind(name, span, mark)) {
            return problem;
        }
        if let Some(problem) = self.marked_inside(name, span) {
            return problem;
        }
        let problem = self.misspelled(name, span, "has no row");
        self.rows_offered += 1;
        let offer = self.rows_offered <= MOST_ROWS_OFFERED;
        match offer.then(|| row_like_the_last(self.layout, self.text, &self.text[span], "-", 0)).flatten() {
            Some(row) => {
                let mut problem = problem.with_fix(format!("Add a row for {}", code(name)), row);
                if !self.is_plainly_a_slip(name) {
                    problem.fixes.rotate_right(1);
                }
                problem
            }
            None => problem,
        }
    }

    /// Whether no other row is missing, and `name` is not the next in a series such as `q0`, `q1` or `A`, `B`.
    fn is_plainly_a_slip(&self, name: &str) -> bool {
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let previous = match (name[stem.len()..].parse::<u64>(), name.as_bytes()) {
            (Ok(number), _) => number.checked_sub(1).map(|number| format!("{stem}{number}")),
            (_, &[letter]) if letter.is_ascii_alphabetic() => Some(char::from(letter - 1).into()),
            _ => None,
        };
        self.layout.undefined.len() == 1 && previous.is_none_or(|it| self.machine.find_state(&it).is_none())
    }

    /// Some books mark acceptance behind the name, as `1F`.
    fn marked_behind(&self, name: &str, span: Span, mark: &str) -> Option<Problem> {
        let marked = format!("{name}{mark}");
        let row = self.definitions
            [self.machine.find_state(&marked).filter(|&state| self.layout.is_defined(state))?.index()];
        let wanted = format!("* {}", &self.text[span]);
        let message = format!(
            "{} has no row, but {} has. If `{mark}` marks an accepting state, write {}.",
            code(name),
            code(&marked),
            code(&wanted)
        );
        // The star takes the place of two spaces where it can, so that the columns stay.
        let before = &self.text[line_start(self.text, row.start as usize)..row.start as usize];
        let edit = if before.ends_with("  ") {
            TextEdit::replace(Span { start: row.start - 2, end: row.end }, format!("{wanted} "))
        } else {
            TextEdit::replace(row, &wanted)
        };
        let problem = Problem::new(Code::UndefinedState, span, message).with_related(row, "The row is here.");
        Some(problem.with_fix(format!("Write the row as {}", code(&wanted)), edit))
    }

    /// A spreadsheet that quotes every cell, or Markdown's backticks, put the markers inside the name.
    fn marked_inside(&self, name: &str, span: Span) -> Option<Problem> {
        let markers = ["", "*", "->", "→", ">", "->*", "*->", "→*", "*→", "-> *", "→ *"];
        let spellings =
            markers.into_iter().flat_map(|marker| ["", " "].map(|gap| format!("{marker}{gap}{name}")));
        let mut spellings = spellings.flat_map(|marked| [format!("`{marked}`"), marked]);
        let state = spellings.find_map(|marked| {
            self.machine.find_state(&marked).filter(|&state| self.layout.is_defined(state))
        })?;
        let marked = self.machine.state(state);
        let row = self.definitions[state.index()];
        let message = format!(
            "{} has no row, but {} has. Take the quotes or backticks off that row's name.",
            code(name),
            code(marked.trim_matches('`'))
        );
        let edit = TextEdit::replace(row, marked.trim_matches('`').replacen(name, &self.text[span], 1));
        let problem = Problem::new(Code::UndefinedState, span, message).with_related(row, "The row is here.");
        Some(problem.with_fix(format!("Write the row as {}", code(&edit.text)), edit))
    }

    fn misspelled(&mut self, name: &str, span: Span, complaint: &str) -> Problem {
        let defined = self.machine.automaton.states().filter(|&state| self.layout.is_defined(state));
        let nearest = self.nearest.find(name, defined.map(|state| self.machine.state(state)));
        let problem = Problem::new(
            Code::UndefinedState,
            span,
            format!("{} {complaint}.{}", code(name), Nearest::hint(nearest)),
        );
        match nearest.and_then(|nearest| self.machine.find_state(nearest)) {
            Some(state) => {
                let edit = TextEdit::replace(span, &self.text[self.definitions[state.index()]]);
                problem.with_fix(format!("Change to {}", code(self.machine.state(state))), edit)
            }
            None => problem,
        }
    }
}
