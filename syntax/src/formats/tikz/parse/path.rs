//! The steps of a path: points, the links between them, and shapes.

use super::Parser;
use crate::formats::tikz::picture::{Link, Place, Point, Statement, Step};
use crate::formats::tikz::styles::{direction, is_loop, key_and_value};
use crate::text::tex::{Cursor, plain};
use crate::text::{MAX_NESTING, Span};

const OPERATORS: [&str; 3] = ["--", "-|", "|-"];

impl<'a> Parser<'a> {
    /// Returns whether the cursor is at the next command.
    pub(super) fn path(&mut self, command: &'a str, cursor: &mut Cursor<'a>, depth: usize) -> bool {
        let start = Span::of(command, self.code).start;
        let mut steps = Vec::new();
        let mut options = self.styles.expanded("every path");
        if command.ends_with("draw") {
            options.push("draw");
        }
        let mut here = Point { place: Place::Elsewhere, name: "", whole: Span::empty_at(start) };
        while !cursor.eat(";") {
            let step_start = cursor.next_start();
            let follows_line = matches!(steps.last(), Some(Step::Link(link)) if !Link::is_edge(link));
            if let Some(list) = cursor.brackets() {
                options.extend(self.styles.options(list));
            } else if let Some(node) = self.node(cursor, depth) {
                let Some(node) = node else { return self.unexpected(*cursor, "a node's text in braces") };
                let is_state = node.brackets.iter().any(|list| list.contains("state"));
                if let Some(Step::Link(link)) = steps.last_mut().filter(|_| follows_line && !is_state) {
                    link.labels.push((node.text, node.printed));
                    link.label_ids.extend(node.id);
                    link.whole.end = node.whole.end;
                } else {
                    let whole = node.whole;
                    let index = self.add_node(node);
                    here = Point { place: Place::Node(index), name: "", whole };
                    steps.push(Step::Node(index));
                }
            } else if let Some(operator) = operator(cursor, self.code) {
                let Some(link) = self.link(operator, here, &options, cursor) else {
                    return self.unexpected(*cursor, "the arrow's target in parentheses");
                };
                here = if link.is_edge() { here } else { link.to };
                steps.push(Step::Link(link));
            } else if let Some(point) = self.point(cursor) {
                here = point;
                steps.push(Step::Move(point));
            } else if shape(cursor) {
                here = Point { place: Place::Elsewhere, name: "", ..here };
                steps.push(Step::Other(Span::new(step_start, cursor.at)));
            } else {
                return self.unexpected(*cursor, "`;`, or more of the path");
            }
        }
        self.picture.statements.push(Statement { whole: Span { start, end: cursor.at as u32 }, steps });
        true
    }

    fn link(
        &mut self,
        operator: &'a str,
        from: Point<'a>,
        inherited: &[&'a str],
        cursor: &mut Cursor<'a>,
    ) -> Option<Link<'a>> {
        let mut options = inherited.to_vec();
        options.extend(self.styles.expanded(if operator == "edge" { "every edge" } else { "every to" }));
        let mut brackets = None;
        let mut labels = Vec::new();
        let mut label_ids = Vec::new();
        loop {
            if let Some(list) = cursor.brackets() {
                brackets.get_or_insert(list);
                let own = self.styles.options(list);
                let own_labels = own.iter().filter_map(|option| label_in(option, self.code));
                labels.extend(own_labels.map(|label| (label, plain(label, &self.macros))));
                options.extend(own);
            } else if let Some(node) = self.node(cursor, MAX_NESTING) {
                let node = node?;
                labels.push((node.text, node.printed));
                label_ids.extend(node.id);
            } else {
                break;
            }
        }
        let mut to = self.point(cursor)?;
        if is_loop(&options) || self.code[to.whole].trim_matches(['(', ')', ' ']).is_empty() {
            to.place = from.place;
        }
        let direction = direction(&options).unwrap_or(self.inherited_direction());
        let whole = Span { start: Span::of(operator, self.code).start, end: cursor.at as u32 };
        let is_drawn = if operator == "edge" {
            draws(&options[inherited.len()..]) != Some(false)
        } else {
            draws(&options) == Some(true)
        };
        Some(Link { operator, from, to, brackets, options, direction, is_drawn, labels, label_ids, whole })
    }

    fn point(&self, cursor: &mut Cursor<'a>) -> Option<Point<'a>> {
        let start = cursor.next_start();
        let mut ahead = *cursor;
        let is_relative = ahead.eat("++") || ahead.eat("+");
        let inside = if ahead.eat_word("cycle") { "," } else { ahead.parentheses()? };
        *cursor = ahead;
        let whole = Span::new(start, cursor.at);
        let mut inside = Cursor::new(inside, 0);
        inside.brackets();
        let name = inside.rest().split('.').next().unwrap_or_default().trim();
        let is_computed = name.contains([',', ':', '$', '|'])
            || inside.rest().contains(',')
            || name.starts_with("current ");
        if is_relative
            || name.is_empty()
            || (is_computed && !self.ids.contains_key(name))
            || inside.rest().contains('|')
        {
            return Some(Point { place: Place::Elsewhere, name: "", whole });
        }
        Some(Point {
            place: self.ids.get(name).map_or(Place::Undefined, |&index| Place::Node(index)),
            name,
            whole,
        })
    }
}

fn operator<'a>(cursor: &mut Cursor<'a>, code: &'a str) -> Option<&'a str> {
    let start = cursor.next_start();
    if cursor.eat("..") {
        // The control points shape the curve, and are no ends of it.
        let rest = cursor.rest();
        let controls = rest.find("..").filter(|&length| !rest[..length].contains(';'));
        cursor.at = cursor.next_start() + controls.map_or(0, |length| length + 2);
        return Some(&code[start..start + 2]);
    }
    let is_next =
        cursor.eat_word("edge") || cursor.eat_word("to") || OPERATORS.iter().any(|it| cursor.eat(it));
    is_next.then(|| &code[start..cursor.at])
}

/// Takes a step such as `circle (2pt)`.
fn shape(cursor: &mut Cursor) -> bool {
    let is_shape = ["circle", "ellipse", "rectangle", "arc", "grid"].iter().any(|word| cursor.eat_word(word));
    if is_shape && cursor.brackets().is_none() {
        while cursor.eat("+") {}
        cursor.parentheses();
    }
    is_shape
}

/// The label that an option of an arrow sets, if it is written in the picture.
fn label_in<'a>(option: &'a str, code: &str) -> Option<&'a str> {
    let label = match key_and_value(option) {
        _ if option.starts_with('"') => option[1..].rsplit_once('"')?.0,
        ("edge label" | "edge label'", label) => label,
        ("edge node", node) => {
            let mut cursor = Cursor::new(node, 0);
            cursor.eat_word("node");
            cursor.brackets();
            cursor.braces()?
        }
        _ => return None,
    };
    code.as_bytes().as_ptr_range().contains(&label.as_ptr()).then_some(label)
}

/// Whether the last option that says so has the line drawn.
fn draws(options: &[&str]) -> Option<bool> {
    let mut options = options.iter().map(|option| key_and_value(option));
    options.rfind(|(key, _)| *key == "draw").map(|(_, colour)| colour != "none")
}
