//! The commands of a picture. Most are a [`path`], on which [`node`]s stand.

mod node;
mod path;

use foldhash::HashMap;

use super::picture::Picture;
use super::styles::{Direction, Styles, direction};
use crate::model::{Code, Problem};
use crate::text::Span;
use crate::text::display::code;
use crate::text::tex::{Cursor, Macros, definition_end};

const PATH_COMMANDS: [&str; 7] =
    ["\\path", "\\draw", "\\fill", "\\filldraw", "\\shade", "\\clip", "\\useasboundingbox"];
/// They and their arguments draw nothing.
const SETTINGS: &str = "\\tiny \\scriptsize \\footnotesize \\small \\normalsize \\large \\Large \\LARGE \\huge \\Huge \\centering \
    \\sffamily \\ttfamily \\bfseries \\color \\definecolor \\colorlet \\label \\pause \\setlength \\usetikzlibrary \
    \\pgfmathsetmacro \\pgfresetboundingbox \\par \\\\ \\noindent \\hspace \\vspace \\selectfont \\fontsize";
/// A picture with this many slips is not worth reading on, and each may have searched the rest for a bracket.
const MOST_PROBLEMS: usize = 50;

/// `code` is a `tikzpicture` without comments.
pub(super) fn parse<'a>(code: &'a str, definitions: &'a str) -> Picture<'a> {
    let mut styles = Styles::default();
    styles.learn(definitions);
    let mut macros = Macros::default();
    macros.learn(definitions);
    let inherited = direction(&styles.expanded("every picture")).unwrap_or(Direction::Forward);
    let mut parser = Parser {
        code,
        styles,
        macros,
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
    macros: Macros<'a>,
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
        while let Some(token) = cursor.token() {
            let start = Span::of(token, self.code).start;
            let problems_before = self.picture.problems.len();
            if problems_before >= MOST_PROBLEMS {
                return self.pass_over(cursor.rest());
            }
            let is_at_next_command = match token {
                "{" | "}" | ";" | "&" => true,
                "\\begin" | "\\end" => self.environment(token == "\\begin", &mut cursor),
                "\\node" | "\\coordinate" | "\\matrix" => {
                    cursor.at = start as usize + 1;
                    self.path(token, &mut cursor, depth)
                }
                _ if PATH_COMMANDS.contains(&token) => self.path(token, &mut cursor, depth),
                _ => self.other_command(token, &mut cursor),
            };
            if !is_at_next_command {
                skip_statement(&mut cursor);
            }
            if self.picture.problems.len() > problems_before {
                self.pass_over(&self.code[start as usize..cursor.at]);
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
            self.macros.learn(&self.code[span.start as usize..end]);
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
        let is_loop = token == "\\foreach";
        if is_loop {
            skip_loop(cursor);
        }
        is_loop
    }

    /// Returns whether the cursor is at the next command, so that a missing semicolon costs one error.
    fn unexpected(&mut self, cursor: Cursor<'a>, wanted: &str) -> bool {
        let mut ahead = cursor;
        let found = ahead.token().unwrap_or(cursor.rest());
        let span = Span::of(found, self.code);
        if found == "\\foreach" || cursor.rest().starts_with("foreach") {
            self.problem(Code::Unsupported, span, "`\\foreach` is not read. Write the path out.".into());
        } else {
            let name = if found.is_empty() { "nothing".into() } else { code(found) };
            self.problem(Code::Syntax, span, format!("Expected {wanted}, found {name}."));
        }
        found == "\\node" || found == "\\end" || PATH_COMMANDS.contains(&found)
    }

    /// Notes the words of `unread`, which may show that the picture is an automaton.
    fn pass_over(&mut self, unread: &'a str) {
        for word in unread.split(|it: char| !it.is_alphabetic()) {
            if self.picture.unread_words.insert(word) {
                self.picture.unread_words.extend(self.styles.expanded(word));
            }
        }
    }
}

fn skip_statement(cursor: &mut Cursor) {
    let rest = cursor.rest();
    cursor.at = cursor.next_start() + rest.find(';').map_or(rest.len(), |length| length + 1);
}

/// Takes what follows `\foreach`: variables, options, `in`, a list, and a group, a statement or another loop.
fn skip_loop(cursor: &mut Cursor) {
    loop {
        while cursor.command().is_some() || cursor.eat("/") || cursor.brackets().is_some() {}
        if !cursor.eat_word("in") || cursor.argument().is_none() || !cursor.eat_word("\\foreach") {
            break;
        }
    }
    if cursor.braces().is_none() {
        skip_statement(cursor);
    }
}
