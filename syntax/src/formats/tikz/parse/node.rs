//! A node, with its options, id, place and text.

use super::Parser;
use crate::formats::tikz::picture::Node;
use crate::formats::tikz::styles::{has_key, is_mark, key_and_value};
use crate::model::Code;
use crate::text::tex::{Cursor, Plain, plain};
use crate::text::{MAX_NESTING, Span};

impl<'a> Parser<'a> {
    pub(super) fn add_node(&mut self, node: Node<'a>) -> usize {
        let index = self.picture.nodes.len();
        if let Some(id) = node.id {
            self.ids.insert(id, index);
        }
        self.picture.nodes.push(node);
        index
    }

    /// `None` if no node comes next, and `None` inside if it is not whole.
    pub(super) fn node(&mut self, cursor: &mut Cursor<'a>, depth: usize) -> Option<Option<Node<'a>>> {
        let start = cursor.next_start();
        let keyword = ["node", "coordinate", "matrix"].into_iter().find(|word| cursor.eat_word(word))?;
        let mut node = Node {
            id: None,
            brackets: Vec::new(),
            options: Vec::new(),
            at: None,
            text: "",
            printed: Plain::default(),
            whole: Span::default(),
        };
        loop {
            if let Some(list) = cursor.brackets() {
                node.brackets.push(list);
                node.options.extend(self.styles.options(list));
            } else if cursor.eat_word("at") {
                node.at = cursor.parentheses();
            } else if let Some(id) = node.id.is_none().then(|| cursor.parentheses()).flatten() {
                node.id = Some(id.trim());
            } else {
                break;
            }
        }
        let uses_the_library = |key: &str| is_mark(key, "initial") && !self.styles.is_defined(key);
        self.picture.needs_the_library |= has_key(&node.options, uses_the_library);
        if node.options.contains(&"state") {
            node.options.extend(self.styles.expanded("every state"));
        }
        if keyword == "node" {
            node.options.extend(self.styles.expanded("every node"));
        }
        let named = node.options.iter().map(|option| key_and_value(option)).find(|(key, _)| *key == "name");
        node.id = node.id.or(named.map(|(_, name)| name)).filter(|id| !id.is_empty());
        let text =
            if keyword == "coordinate" { Some(&self.code[cursor.at..cursor.at]) } else { cursor.braces() };
        let Some(text) = text else { return Some(None) };
        node.whole = Span::new(start, cursor.at);
        node.text = text;
        if keyword == "matrix" || node.options.iter().any(|option| option.starts_with("matrix")) {
            self.matrix(&node, depth);
            node.text = &text[..0];
        }
        node.printed = plain(node.text, &self.macros);
        Some(Some(node))
    }

    fn matrix(&mut self, node: &Node<'a>, depth: usize) {
        let cells = Span::of(node.text, self.code);
        if depth >= MAX_NESTING / 8 || node.options.iter().any(|option| option.starts_with("matrix of")) {
            let message = "A matrix of nodes is not read. Write each as a `\\node`.";
            return self.problem(Code::Unsupported, Span::empty_at(node.whole.start), message.into());
        }
        self.commands(Cursor::new(&self.code[..cells.end as usize], cells.start as usize), depth + 1);
    }
}
