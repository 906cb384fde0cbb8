//! The attribute lists of statements, and edits of one attribute that leave the others as they are.

use super::edit::DotMap;
use super::graph::{Statement, Use};
use super::lex::{Kind, Lexer, value};
use crate::reading::source_map::Cuts;
use crate::text::{Span, TextEdit};

#[derive(Clone, Copy)]
pub(super) struct Attribute {
    pub key: Span,
    pub setting: Span,
}

/// Those of all the statement's lists.
pub(super) fn attributes(text: &str, statement: &Statement) -> Vec<Attribute> {
    let lists = &text[statement.attributes];
    let mut lexer = Lexer::new(lists);
    let tokens = std::iter::from_fn(|| lexer.next().ok().filter(|token| token.kind != Kind::End));
    let ids: Vec<Span> =
        tokens.filter(|token| token.kind == Kind::Id).map(|id| Span::of(&lists[id.span], text)).collect();
    ids.chunks_exact(2).map(|pair| Attribute { key: pair[0], setting: pair[1] }).collect()
}

/// The value that the statement gives `key`.
pub(super) fn setting(text: &str, statement: &Statement, key: &str) -> Option<Span> {
    let found = attributes(text, statement).into_iter().rfind(|it| value(&text[it.key]) == key);
    found.map(|attribute| attribute.setting)
}

impl DotMap {
    /// The places of the nodes in a statement, for each side of its arrows.
    pub fn sides(&self, statement: &Statement) -> Vec<&[Use]> {
        let ends = &self.graph.ends[statement.ends.start as usize..statement.ends.end as usize];
        ends.iter().map(|end| &self.graph.uses[end.uses.start as usize..end.uses.end as usize]).collect()
    }

    /// For each node, the statements that declare it, in order.
    pub fn declarations(&self) -> Vec<Vec<&Statement>> {
        let mut declarations = vec![Vec::new(); self.graph.nodes.len()];
        for statement in self.graph.statements.iter().filter(|statement| statement.ends.len() == 1) {
            for place in self.sides(statement)[0] {
                declarations[place.node as usize].push(statement);
            }
        }
        declarations
    }

    fn end_of_names(&self, text: &str, statement: &Statement) -> u32 {
        let whole = text[statement.whole].trim_end_matches(';').trim_end();
        let last = self.sides(statement).last().and_then(|side| side.last().copied());
        last.map_or(statement.whole.start + whole.len() as u32, |place| place.whole.end)
    }

    /// `spelled` has its quotes, if it needs any. The statement's last side is no subgraph.
    pub fn set(&self, text: &str, statement: &Statement, key: &str, spelled: &str) -> TextEdit {
        if let Some(old) = setting(text, statement, key) {
            return TextEdit::replace(old, spelled);
        }
        let attributes = attributes(text, statement);
        let Some(last) = attributes.last() else {
            return if statement.attributes.range().is_empty() {
                TextEdit::insert(self.end_of_names(text, statement), format!(" [{key}={spelled}]"))
            } else {
                TextEdit::insert(statement.attributes.end - 1, format!("{key}={spelled}"))
            };
        };
        let between = |first: Span, second: Span, marks: &str| {
            let gap = &text[first.end as usize..second.start as usize];
            gap.chars().all(|it| it.is_whitespace() || marks.contains(it)).then_some(gap)
        };
        let equals = between(last.key, last.setting, "=").unwrap_or("=");
        let before_last = attributes.iter().rev().nth(1);
        let separator = before_last.and_then(|it| between(it.setting, last.key, ",;")).unwrap_or(", ");
        TextEdit::insert(last.setting.end, [separator, key, equals, spelled].concat())
    }

    /// Gives each node an attribute: in a statement of its own that has the last word on it, or else in a new one.
    pub fn set_on_nodes(&self, text: &str, key: &str, settings: &[(usize, String)]) -> Vec<TextEdit> {
        let declarations = self.declarations();
        let mut edits = Vec::new();
        let mut lines = String::new();
        for (node, spelled) in settings {
            let all = &declarations[*node];
            let last_word = all.iter().rposition(|it| setting(text, it, key).is_some());
            let is_its_own = |statement: &&&Statement| {
                let has_list = !statement.attributes.range().is_empty();
                self.sides(statement)[0].len() == 1 && (has_list || !statement.is_nested)
            };
            match all[last_word.unwrap_or(0)..].iter().find(is_its_own) {
                Some(statement) => edits.push(self.set(text, statement, key, spelled)),
                None => {
                    let id = &text[self.graph.first_use(*node).id];
                    lines += &format!("{id} [{key}={spelled}]{}\n", self.semicolon(text));
                }
            }
        }
        if !lines.is_empty() {
            edits.push(self.append(text, &lines));
        }
        edits
    }

    /// Cuts an attribute from a declaration. That goes too if it then says nothing new.
    pub fn unset(&self, text: &str, statement: &Statement, key: &str, cuts: &mut Cuts) {
        let attributes = attributes(text, statement);
        let stays = |attribute: &Attribute| value(&text[attribute.key]) != key;
        if attributes.iter().all(stays) {
            return;
        }
        let is_known = |place: &Use| self.graph.first_use(place.node as usize).id != place.id;
        if !attributes.iter().any(stays) {
            let lists = Span { start: self.end_of_names(text, statement), ..statement.attributes };
            if !statement.is_nested && self.sides(statement)[0].iter().all(is_known) {
                cuts.cut(statement.whole);
            } else {
                cuts.replace(lists, "");
            }
            return;
        }
        for (index, attribute) in attributes.iter().enumerate().filter(|(_, it)| !stays(it)) {
            let own = attribute.key.to(attribute.setting);
            let before = attributes[..index].last().map(|it| Span { start: it.setting.end, ..own });
            let behind = attributes.get(index + 1).map(|it| Span { end: it.key.start, ..own });
            let is_in_one_list = |span: &Span| !text[*span].contains(['[', ']']);
            cuts.replace(before.filter(is_in_one_list).or(behind.filter(is_in_one_list)).unwrap_or(own), "");
        }
    }

    /// What ends a statement in this graph.
    pub fn semicolon(&self, text: &str) -> &'static str {
        let lacks_it = |statement: &Statement| !text[statement.whole].ends_with(';');
        let mut statements = self.graph.statements.iter().filter(|statement| !statement.is_nested).peekable();
        let has_none = statements.peek().is_some() && statements.all(lacks_it);
        if has_none { "" } else { ";" }
    }
}
