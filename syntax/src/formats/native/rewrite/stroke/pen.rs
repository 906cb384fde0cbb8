//! A text that is edited in steps, and read again after each.

use std::borrow::Cow;
use std::sync::Arc;

use nerode_automata::StateId;

use crate::formats::native::line::Key;
use crate::formats::native::occurrences::Sort;
use crate::formats::native::rewrite::directives;
use crate::formats::native::rewrite::edge_style::EdgeStyle;
use crate::formats::native::rewrite::repair::Editor;
use crate::formats::native::rewrite::states::declare_alphabet;
use crate::formats::native::{Layout, read, spelling};
use crate::model::suspicion::{Origin, Standing, suspects};
use crate::model::{Code, Machine};
use crate::reading::editing::Editing;
use crate::reading::{ReadOptions, ReadText};
use crate::text::notation::is_dash;
use crate::text::{TextEdit, apply_edits, compose_edits, quoting, tidy_edits};

pub(super) struct Pen {
    pub layout: Layout,
    pub source: ReadText,
    /// All the steps so far, as edits to the first text.
    edits: Vec<TextEdit>,
    /// What needs no quotes by itself may need them beside its neighbours.
    quotes_names: bool,
}

pub(super) struct Drawn {
    pub edits: Vec<TextEdit>,
    pub raises_doubt: bool,
}

fn read_again(text: String, options: &ReadOptions) -> (Layout, ReadText) {
    let (layout, reading) = read::with_layout(&text, options);
    (layout, ReadText::new(Arc::new(text), options.clone(), reading))
}

impl Pen {
    pub fn new(layout: &Layout, source: &ReadText, quotes_names: bool) -> Self {
        // Between two steps, a text may look more like the other notation.
        let options = ReadOptions { format: Some(layout.notation.format()), ..source.options().clone() };
        let (layout, source) = read_again(source.text().into(), &options);
        Self { layout, source, edits: Vec::new(), quotes_names }
    }

    /// `None` if the edits overlap, or leave a line that is not understood.
    pub fn step(&mut self, edits: Vec<TextEdit>) -> Option<()> {
        if edits.is_empty() {
            return Some(());
        }
        let edits = tidy_edits(edits)?;
        let text = self.source.text();
        self.edits = compose_edits(&self.edits, text, &edits);
        (self.layout, self.source) = read_again(apply_edits(text, &edits), self.source.options());
        self.source.is_understood().then_some(())
    }

    /// `None` unless the steps have made `expected` of `first`.
    pub fn finish(self, first: &ReadText, expected: &Machine) -> Option<Drawn> {
        let (_, result) = read_again(self.source.into_text(), first.options());
        let doubts = |source: &ReadText| -> usize {
            Code::ALL.iter().filter(|code| code.is_doubt()).map(|&code| source.problems.count(code)).sum()
        };
        let is_drawn = result.is_understood() && first.is_followed_by(&result, expected);
        is_drawn.then(|| Drawn { edits: self.edits, raises_doubt: doubts(&result) > doubts(first) })
    }

    pub fn reread(&self, text: String) -> ReadText {
        read_again(text, self.source.options()).1
    }

    pub fn alignment(&self) -> Option<Vec<TextEdit>> {
        self.layout.align(&self.source, self.source.whole(), &|text| self.reread(text)).ok()
    }

    pub fn editor<'a>(&'a self, machine: &'a Machine, state: StateId) -> Editor<'a> {
        Editor { layout: &self.layout, source: &self.source, text: self.source.text(), machine, state }
    }

    /// The `alphabet:` that the text needs, if a symbol of `after` is on no edge.
    pub fn alphabet_for(&self, after: &Machine) -> Option<TextEdit> {
        let used: foldhash::HashSet<_> = after.automaton.all_edges().map(|(_, symbol, _)| symbol).collect();
        let is_needed =
            !self.layout.has_closed_alphabet && after.automaton.symbols().any(|it| !used.contains(&it));
        is_needed.then(|| declare_alphabet(self.source.text(), after))
    }

    pub fn has_entries(&self, key: Key) -> bool {
        directives::with_last(&self.layout, self.source.text(), key, |line| line.tokens.first().copied())
            .is_some()
    }

    pub fn spell_state(&self, name: &str) -> String {
        self.guarded(name, self.layout.spell_name(name, false))
    }

    pub fn spell_symbol(&self, name: &str) -> String {
        let has_outputs = self.layout.outputs.is_some();
        self.guarded(name, if has_outputs { spelling::input(name) } else { quoting::symbol(name) })
    }

    fn guarded(&self, name: &str, spelled: Cow<str>) -> String {
        if self.quotes_names {
            return quoting::quoted(name);
        }
        // A text with no start yet is also tried freehand, where `F=` begins a list.
        EdgeStyle::guard(self.layout.script.is_some() || name.contains('='), &spelled).into()
    }

    /// The symbols that would be doubted, since they are neither declared nor anywhere in quotes.
    pub fn doubtful_symbols(&self) -> foldhash::HashSet<String> {
        let machine = &self.source.machine;
        let text = self.source.text();
        let found = suspects(machine, Origin::Typed, |_| Standing::Bare);
        let mut symbols: foldhash::HashSet<String> =
            found.into_iter().map(|(symbol, _)| machine.symbol(symbol).into()).collect();
        if symbols.is_empty() || self.has_entries(Key::Alphabet) {
            return foldhash::HashSet::default();
        }
        self.layout.occurrences(text, self.source.whole(), |sort, name, span| {
            if sort == Sort::Symbol && &text[span] != name {
                symbols.remove(name);
            }
        });
        symbols
    }

    /// Puts quotes around the names that are `wanted`, wherever they stand bare.
    pub fn quote(&mut self, wanted_sort: Sort, is_wanted: impl Fn(&str) -> bool) -> Option<()> {
        let text = self.source.text();
        let mut edits = Vec::new();
        self.layout.occurrences(text, self.source.whole(), |sort, name, span| {
            // In `p-e->q` the symbol is part of the first word.
            let before = &text[..span.start as usize];
            let is_in_word = before.ends_with(is_dash) && !before.trim_end_matches(is_dash).ends_with(' ');
            let is_bare = &text[span] == name || text[span].starts_with('{');
            if sort == wanted_sort && is_wanted(name) && is_bare && !is_in_word {
                // In a header, words such as `x=` cannot stand before a quote.
                let has_words = sort == Sort::Symbol && self.layout.grid().is_some_and(|it| !it.has_quotes());
                let span = self
                    .layout
                    .cell_at(span)
                    .filter(|_| has_words && !text[span.whole_lines(text)].contains('{'))
                    .unwrap_or(span);
                edits.push(self.layout.replace_in_cell(text, span, &quoting::quoted(name)));
            }
        });
        self.step(edits)
    }
}
