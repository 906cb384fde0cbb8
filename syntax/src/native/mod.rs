//! Our own language, in its two notations.
//!
//! Text goes through three stages, a line at a time: [`token`]s, the shape of the [`line`], and what its
//! names mean given the file's [`Layout`]. No tree is kept. Whatever needs a line later reads it again.

mod arguments;
mod arrow;
mod cells;
mod edit;
pub mod editing;
mod layout;
mod line;
mod occurrences;
mod read;
pub mod spelling;
mod terms;
mod token;
mod write;

use nerode_automata::{StateId, SymbolId};

pub use self::arguments::{alphabet, partition_blocks};
pub use self::layout::Layout;
use self::occurrences::Sort;
use crate::doubt::symbols::{Meant, respell_mentions};
use crate::format::{Dialect, Reader};
use crate::source::SourceMap;
use crate::{Format, Mention, Named, Refusal, Rewrite, Source, Span, TextEdit};

const READER: Option<Reader> = Some(Reader { recognizes: |_, _| false, read: read::read });

pub(crate) const TABLE: Dialect = Dialect {
    name: "table",
    endings: &["dfa", "nfa"],
    holds_unused_symbols: true,
    reader: READER,
    write: |machine| write::write(machine, Format::Table),
};

pub(crate) const EDGES: Dialect =
    Dialect { name: "edges", write: |machine| write::write(machine, Format::Edges), ..TABLE };

impl SourceMap for Layout {
    fn mentions(&self, source: &Source, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.occurrences(source.text(), within, |sort, name, span| {
            // Looking a name up costs more than finding it, and a line can be very long.
            if !span.touches(within) {
                return;
            }
            let named = match sort {
                Sort::State => {
                    source.machine.find_state(name).filter(|&state| self.defines(state)).map(Named::State)
                }
                Sort::Symbol => source.machine.find_symbol(name).map(Named::Symbol),
            };
            named.inspect(|&named| visit(Mention { named, span }));
        });
    }

    fn rewrite(&self, source: &Source, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Ok(edit::rewrite::edits(self, source, rewrite))
    }

    fn add_trap(&self, source: &Source, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        edit::trap::edits(self, source, trap)
    }

    fn can_add_trap(&self) -> bool {
        true
    }

    fn respell(&self, source: &Source, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let spelled = match meant {
            Meant::Itself => spelling::quoted(source.machine.symbol(symbol)),
            Meant::Epsilon => "ε".into(),
            // In a header, the others have their columns already.
            Meant::Symbols(names)
                if self.header.is_some()
                    && (names.len() != 1 || source.machine.find_symbol(names[0]).is_some()) =>
            {
                return None;
            }
            Meant::Symbols(names) => {
                names.iter().map(|name| spelling::symbol(name)).collect::<Vec<_>>().join(" ")
            }
        };
        respell_mentions(source, symbol, |_| Some(spelled.clone()))
    }

    fn as_native(&self) -> Option<&Layout> {
        Some(self)
    }
}

impl Layout {
    /// Whether `state` is more than a name that an error is about.
    pub fn defines(&self, state: StateId) -> bool {
        self.undefined.binary_search(&state).is_err()
    }
}
