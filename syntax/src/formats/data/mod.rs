//! Automata as JSON or YAML data, under the keys and in the shapes that people give them.
//!
//! Both become one [`tree`]. [`parts`] finds the automaton in it, and [`walk`] says in a [`plan`] what each node
//! means. No tree is kept: an edit reads the text again.

mod detect;
mod doubts;
mod edit;
mod keys;
mod parts;
mod plan;
mod read;
mod scalars;
mod tree;
mod walk;
mod write;

use self::tree::Syntax;
use crate::reading::{Comments, Dialect, Format, Reader};

pub(crate) const JSON: Format = Format::of(&JSON_DIALECT);
pub(crate) const YAML: Format = Format::of(&YAML_DIALECT);

// A text that is printed in the place of its own kind has its comments already.
const JSON_DIALECT: Dialect = Dialect {
    reader: Some(Reader {
        if_unrecognized: Some("This file holds no finite automaton."),
        ..Reader::by_keywords(detect::is_json, |text, options| {
            read::read_unless_bulk(text, Syntax::Json, options)
        })
    }),
    comments: Comments::Placed(|text, _, are_its_own| are_its_own.then(|| text.into())),
    holds_unused_symbols: true,
    ..Dialect::new("json", &["json"], |machine, _| write::write(machine, Syntax::Json))
};

const YAML_DIALECT: Dialect = Dialect {
    reader: Some(Reader {
        is_fallback: true,
        ..Reader::by_keywords(detect::is_yaml, |text, options| {
            read::read_unless_bulk(text, Syntax::Yaml, options)
        })
    }),
    comments: Comments::Placed(|text, lines, are_its_own| {
        Some(if are_its_own { text.into() } else { Comments::above(text, "# ", lines) })
    }),
    holds_unused_symbols: true,
    ..Dialect::new("yaml", &["yaml", "yml"], |machine, _| write::write(machine, Syntax::Yaml))
};

/// The format of one file. Whether it names its states by their places or ids, and whether it has an alphabet to
/// hold unused symbols, depends on the file.
fn format_of(syntax: Syntax, invents_names: bool, has_alphabet: bool) -> Format {
    const fn variants(syntax: Syntax) -> [Dialect; 4] {
        const fn variant(syntax: Syntax, invents_names: bool, holds_unused_symbols: bool) -> Dialect {
            let dialect = match syntax {
                Syntax::Json => JSON_DIALECT,
                Syntax::Yaml => YAML_DIALECT,
            };
            Dialect { invents_names, holds_unused_symbols, ..dialect }
        }
        [
            variant(syntax, false, false),
            variant(syntax, false, true),
            variant(syntax, true, false),
            variant(syntax, true, true),
        ]
    }
    static VARIANTS: [[Dialect; 4]; 2] = [variants(Syntax::Json), variants(Syntax::Yaml)];
    Format::of(&VARIANTS[syntax as usize][2 * usize::from(invents_names) + usize::from(has_alphabet)])
}
