//! Adding statements to a graph, and changing its symbols, in the way that its labels are written.

use nerode_automata::SymbolId;

use super::edit::DotMap;
use super::graph::{Look, Shape};
use super::kind::MachineKind;
use super::label::escaped;
use super::lex::value;
use super::tool::Tool;
use super::write::{SPELLING, declaration};
use crate::reading::ReadText;
use crate::reading::source_map::{Additions, Cuts};
use crate::reading::symbol_doubts::{Meant, respell_mentions};
use crate::text::{Refusal, Span, TextEdit, line_break};

/// An indent is repeated on every new line, so an absurd one is not.
const LONGEST_INDENT: usize = 64;

impl DotMap {
    /// What goes before a statement at the top of the graph: a line break and the indent, or else a space.
    pub fn lead(&self, text: &str) -> String {
        let body = &text[self.graph.body];
        let blanks = &body[..body.len() - body.trim_start().len()];
        let indent =
            blanks.rfind(['\n', '\r']).map(|at| &blanks[at + 1..]).filter(|it| it.len() <= LONGEST_INDENT);
        indent.map_or(" ".into(), |indent| [line_break(text), indent].concat())
    }

    /// Makes `statement` the first of the graph, before any defaults.
    pub fn prepend(&self, text: &str, statement: &str) -> TextEdit {
        TextEdit::insert(self.graph.body.start, self.lead(text) + statement)
    }

    /// Adds the statement `key=value`. The first release's graphs are known by their first lines.
    pub fn add_setting(&self, text: &str, setting: &str) -> TextEdit {
        let statement = [setting, self.semicolon(text)].concat();
        if self.convention.tool() == Tool::FirstRelease {
            self.append(text, &statement)
        } else {
            self.prepend(text, &[&statement, self.gap_at_top(text)].concat())
        }
    }

    fn gap_at_top(&self, text: &str) -> &'static str {
        if text[self.graph.body].starts_with(char::is_whitespace) { "" } else { " " }
    }

    pub fn without_setting(&self, text: &str, key: &str) -> Vec<TextEdit> {
        let mut cuts = Cuts::new(text, &self.lists.comments);
        for &(_, whole) in self.graph.settings.iter().filter(|(found, _)| value(&text[*found]) == key) {
            cuts.cut(whole);
        }
        cuts.finish()
    }

    pub fn append(&self, text: &str, lines: &str) -> TextEdit {
        self.lists.insert_below(text, self.graph.last_statement_end.unwrap_or(self.graph.body.start), lines)
    }

    /// It goes last, so that the node keeps the defaults that it has.
    pub fn start_arrow(&self, text: &str, node: usize) -> TextEdit {
        let tail = self.graph.ids.unused("__start0");
        let target = &text[self.graph.first_use(node).id];
        let attributes = self.graph.last_edge_look.as_plain_arrow();
        let end = text[..self.graph.body.end as usize].trim_end_matches([' ', '\t']);
        let lead = self.lead(text);
        let lines = format!("{tail} [label=\"\", shape=none];{lead}{tail} -> {target}{attributes};");
        if end.ends_with(['\n', '\r']) {
            let indent = lead.trim_start_matches(['\n', '\r']);
            TextEdit::insert(end.len() as u32, format!("{indent}{lines}{}", line_break(text)))
        } else {
            TextEdit::insert(self.graph.body.end, format!("{lines} "))
        }
    }

    pub fn trap_edits(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let below = self.graph.last_statement_end.ok_or_else(|| source.no_trap_in_place())?;
        let mut attributes = Vec::from_iter(plain_state_attributes(self.graph.last_look).map(String::from));
        // AALpy knows a state only by a line with its label.
        let mut states = self.graph.nodes.iter().zip(&self.states).filter(|(_, state)| state.is_some());
        if states.all(|(node, _)| node.caption.is_some()) {
            attributes.extend(escaped(trap).map(|label| format!("label=\"{label}\"")));
        }
        let behind =
            if attributes.is_empty() { ";".into() } else { format!(" [{}];", attributes.join(", ")) };
        let additions = Additions {
            spelling: &SPELLING,
            declaration: Some((below, "\n".into(), behind)),
            id: None,
            below,
        };
        let symbols = SPELLING.symbols_spelled_by(&source.machine, |name| self.convention.spell(name))?;
        let direction = if self.graph.last_edge_look.direction.is_some() { ", dir=forward" } else { "" };
        let edges = |text: &mut String, source: &str, symbols: &[&str], target: &str| {
            for listed in symbols.chunks(if self.convention.has_lists() { symbols.len() } else { 1 }) {
                let label = self.convention.label(listed);
                text.extend([source, " -> ", target, " [label=\"", &label, "\"", direction, "];\n"]);
            }
        };
        Ok(self.lists.trap_edits(source, trap, &additions, &symbols, &edges))
    }

    pub fn respelled(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let text = source.text();
        let spelled = match meant {
            Meant::Itself => {
                return Some(vec![self.prepend(text, &declaration(&[source.machine.symbol(symbol)])?)]);
            }
            _ if self.kind == MachineKind::Mealy => return None,
            // To respell only some of its uses would make two symbols of one.
            _ if self.unplaced.contains(&symbol) => return None,
            Meant::Epsilon => self.convention.epsilon().into(),
            Meant::Symbols([]) => return None,
            Meant::Symbols(names) => {
                let names: Vec<String> =
                    names.iter().map(|name| self.convention.spell(name)).collect::<Option<_>>()?;
                self.convention
                    .label(&names.iter().map(String::as_str).collect::<Vec<_>>())
                    .trim_end()
                    .to_owned()
            }
        };
        let is_bare_label = |span: Span| self.bare_labels.binary_search(&span).is_ok();
        respell_mentions(source, symbol, |span| {
            Some(if is_bare_label(span) { format!("\"{spelled}\"") } else { spelled.clone() })
        })
    }
}

/// What a new node needs, under these defaults, to be a visible state that does not accept.
pub(super) fn plain_state_attributes(defaults: Look) -> Option<&'static str> {
    match defaults {
        Look { has_two_outlines: Some(true), .. } => Some("shape=circle, peripheries=1"),
        Look { is_invisible: Some(true), .. } | Look { is_bold: Some(true), .. } => {
            Some("shape=circle, style=solid")
        }
        Look { shape: Some(Shape::DoubleCircle | Shape::Point | Shape::Bare | Shape::Unknown), .. } => {
            Some("shape=circle")
        }
        _ => None,
    }
}
