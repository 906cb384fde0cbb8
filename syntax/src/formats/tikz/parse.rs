//! The commands of a picture, and the steps of each path.

use foldhash::HashMap;

use super::picture::{Link, Node, Picture, Place, Point, Statement, Step};
use super::styles::{Direction, Styles, direction, has_key, is_loop, is_mark, key_and_value};
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::tex::{Cursor, definition_end};
use crate::text::{MAX_NESTING, Span};

const PATH_COMMANDS: [&str; 7] =
    ["\\path", "\\draw", "\\fill", "\\filldraw", "\\shade", "\\clip", "\\useasboundingbox"];
/// They and their arguments draw nothing.
const SETTINGS: &str = "\\tiny \\scriptsize \\footnotesize \\small \\normalsize \\large \\Large \\LARGE \\huge \\Huge \\centering \
    \\sffamily \\ttfamily \\bfseries \\color \\definecolor \\colorlet \\label \\pause \\setlength \\usetikzlibrary \
    \\pgfmathsetmacro \\pgfresetboundingbox \\par \\\\ \\noindent \\hspace \\vspace \\selectfont \\fontsize";
const OPERATORS: [&str; 3] = ["--", "-|", "|-"];
/// A picture with this many slips is not worth reading on, and each may have searched the rest for a bracket.
const MOST_PROBLEMS: usize = 50;

/// `code` is a `tikzpicture` without comments.
pub(super) fn parse<'a>(code: &'a str, definitions: &'a str) -> Picture<'a> {
    let mut styles = Styles::default();
    styles.learn(definitions);
    let inherited = direction(&styles.expanded("every picture")).unwrap_or(Direction::Forward);
    let mut parser = Parser {
        code,
        styles,
        ids: HashMap::default(),
        scopes: vec![inherited],
        definitions_before_scopes: Vec::new(),
        picture: Picture::default(),
    };
    parser.commands(Cursor::new(code, 0), 0);
    parser.picture
}

struct Parser<'a> {
    code: &'a str,
    styles: Styles<'a>,
    ids: HashMap<&'a str, usize>,
    /// Where the arrowheads are in each open scope.
    scopes: Vec<Direction>,
    /// How many styles had been defined when each began.
    definitions_before_scopes: Vec<usize>,
    picture: Picture<'a>,
}

impl<'a> Parser<'a> {
    fn problem(&mut self, kind: Code, span: Span, message: String) {
        self.picture.problems.push(Problem::new(kind, span, message));
    }

    fn commands(&mut self, mut cursor: Cursor<'a>, depth: usize) {
        while let Some(token) = cursor.token().filter(|_| self.picture.problems.len() < MOST_PROBLEMS) {
            let span = Span::of(token, self.code);
            let is_understood = match token {
                "{" | "}" | ";" | "&" => true,
                "\\begin" | "\\end" => self.environment(token == "\\begin", &mut cursor),
                "\\node" | "\\coordinate" | "\\matrix" => {
                    cursor.at = span.start as usize + 1;
                    self.path(span.start, &mut cursor, depth)
                }
                _ if PATH_COMMANDS.contains(&token) => self.path(span.start, &mut cursor, depth),
                _ => self.other_command(token, &mut cursor),
            };
            if !is_understood {
                let rest = cursor.rest();
                cursor.at = cursor.next_start() + rest.find(';').map_or(rest.len(), |length| length + 1);
            }
        }
    }

    fn environment(&mut self, begins: bool, cursor: &mut Cursor<'a>) -> bool {
        let name = cursor.braces().unwrap_or_default();
        if !begins {
            self.scopes.truncate(self.scopes.len().saturating_sub(1).max(1));
            self.styles.end_scope(self.definitions_before_scopes.pop().unwrap_or(usize::MAX));
            return true;
        }
        self.definitions_before_scopes.push(self.styles.definitions_made());
        let options = cursor.brackets().map(|list| self.styles.options(list)).unwrap_or_default();
        self.scopes.push(direction(&options).unwrap_or(self.inherited_direction()));
        if name == "pgfonlayer" {
            cursor.braces();
        }
        true
    }

    fn inherited_direction(&self) -> Direction {
        self.scopes[self.scopes.len() - 1]
    }

    fn other_command(&mut self, token: &'a str, cursor: &mut Cursor<'a>) -> bool {
        let span = Span::of(token, self.code);
        if let Some(options) = self.styles.command(token, cursor) {
            let last = self.scopes.len() - 1;
            self.scopes[last] = direction(&options).unwrap_or(self.scopes[last]);
            return true;
        }
        if let Some(end) =
            token.starts_with('\\').then(|| definition_end(self.code, span.start as usize)).flatten()
        {
            cursor.at = end;
            return true;
        }
        if SETTINGS.split(' ').any(|setting| setting == token) {
            while cursor.braces().or_else(|| cursor.brackets()).is_some() {}
            return true;
        }
        if token.starts_with('\\') {
            let message =
                format!("{} is not read, and it may draw states or arrows. Write those out.", code(token));
            self.problem(Code::Unsupported, span, message);
        } else {
            self.problem(
                Code::Syntax,
                span,
                format!("Expected a command such as `\\node`, found {}.", code(token)),
            );
        }
        false
    }

    fn path(&mut self, start: u32, cursor: &mut Cursor<'a>, depth: usize) -> bool {
        let mut steps = Vec::new();
        let mut options = self.styles.expanded("every path");
        let mut here = Point { place: Place::Elsewhere, name: "", whole: Span::empty_at(start) };
        while !cursor.eat(";") {
            let step_start = cursor.next_start();
            let follows_line = matches!(steps.last(), Some(Step::Link(link)) if !Link::is_edge(link));
            if let Some(list) = cursor.brackets() {
                options.extend(self.styles.options(list));
            } else if let Some(node) = self.node(cursor, depth) {
                let Some(node) = node else { return self.unexpected(cursor, "a node's text in braces") };
                let is_state = node.brackets.iter().any(|list| list.contains("state"));
                if let Some(Step::Link(link)) = steps.last_mut().filter(|_| follows_line && !is_state) {
                    link.labels.push(node.text);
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
                    return self.unexpected(cursor, "the arrow's target in parentheses");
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
                return self.unexpected(cursor, "`;`, or more of the path");
            }
        }
        self.picture.statements.push(Statement { whole: Span { start, end: cursor.at as u32 }, steps });
        true
    }

    /// Goes on at the next command, so that a missing semicolon costs one error.
    fn unexpected(&mut self, cursor: &mut Cursor<'a>, wanted: &str) -> bool {
        let found = { *cursor }.token().unwrap_or(cursor.rest());
        let name = if found.is_empty() { "nothing".into() } else { code(found) };
        let is_loop = found == "\\foreach" || found == "f" && cursor.rest().starts_with("foreach");
        if is_loop {
            self.problem(
                Code::Unsupported,
                Span::of(found, self.code),
                "`\\foreach` is not read. Write the path out.".into(),
            );
        } else {
            self.problem(
                Code::Syntax,
                Span::of(found, self.code),
                format!("Expected {wanted}, found {name}."),
            );
        }
        found == "\\node" || found == "\\end" || PATH_COMMANDS.contains(&found)
    }

    fn add_node(&mut self, node: Node<'a>) -> usize {
        let index = self.picture.nodes.len();
        if let Some(id) = node.id {
            self.ids.insert(id, index);
        }
        self.picture.nodes.push(node);
        index
    }

    /// `None` if no node comes next, and `None` inside if it is not whole.
    fn node(&mut self, cursor: &mut Cursor<'a>, depth: usize) -> Option<Option<Node<'a>>> {
        let start = cursor.next_start();
        let keyword = ["node", "coordinate", "matrix"].into_iter().find(|word| cursor.eat_word(word))?;
        let mut node = Node {
            id: None,
            brackets: Vec::new(),
            options: Vec::new(),
            at: None,
            text: "",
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
                labels.extend(own.iter().filter_map(|option| label_in(option, self.code)));
                options.extend(own);
            } else if let Some(node) = self.node(cursor, MAX_NESTING) {
                let node = node?;
                labels.push(node.text);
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
        Some(Link { operator, from, to, brackets, options, direction, labels, label_ids, whole })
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
        let _ = cursor.eat("++") || cursor.eat("+");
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
