//! JSON, with the comments, trailing commas and loose quotes that people bring from JavaScript and Python.

use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

use super::{Entry, Fault, Layout, Node, Quote, Syntax, Tree, Value, count_value, fault};
use crate::model::Code;
use crate::text::display::{code, printable};
use crate::text::{Span, line_end};

pub(super) fn parse(text: &str) -> Result<Tree<'_>, Fault> {
    let offset = text.len() - text.trim_start_matches('\u{feff}').len();
    let scanner = Scanner::new(&text[offset..], &ScannerOptions::default());
    let span = Span::new(offset, offset);
    let mut parser =
        Parser { text, offset, scanner, token: None, span, last: span, comments: Vec::new(), count: 0 };
    parser.advance()?;
    let root = parser.value(0)?;
    if parser.token.is_some() {
        return Err(parser.expected("the end of the file"));
    }
    let comments = parser.comments;
    Ok(Tree { text, syntax: Syntax::Json, root, comments, anchors: Vec::new(), aliases: Vec::new() })
}

struct Parser<'a> {
    text: &'a str,
    /// Where the scanner's text begins.
    offset: usize,
    scanner: Scanner<'a>,
    token: Option<Token<'a>>,
    span: Span,
    /// The token before.
    last: Span,
    comments: Vec<Span>,
    count: usize,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<(), Fault> {
        self.last = self.span;
        loop {
            let scanned = self.scanner.scan();
            let start = self.offset + self.scanner.token_start();
            self.token = scanned.map_err(|error| {
                let span = Span::new(start, line_end(self.text, start).0);
                fault(
                    Code::Syntax,
                    span,
                    format!("This is not JSON. {}.", printable(&error.kind().to_string())),
                )
            })?;
            self.span = Span::new(start, self.offset + self.scanner.token_end());
            match self.token {
                Some(Token::CommentLine(_) | Token::CommentBlock(_)) => self.comments.push(self.span),
                // The scanner lets a string run on, which would put the error lines below its cause.
                Some(Token::String(_)) if self.text[self.span].contains(['\n', '\r']) => {
                    let span = Span::new(start, line_end(self.text, start).0);
                    return Err(fault(Code::Syntax, span, "This string has no closing quote."));
                }
                _ => return Ok(()),
            }
        }
    }

    fn expected(&self, wanted: &str) -> Fault {
        match self.token {
            Some(_) => fault(
                Code::Syntax,
                self.span,
                format!("Expected {wanted}, found {}.", code(&self.text[self.span])),
            ),
            None => fault(Code::Syntax, self.last, format!("Expected {wanted}, found the end of the file.")),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>, Fault> {
        count_value(&mut self.count, depth, self.span)?;
        match self.token {
            Some(Token::OpenBrace) => self.collection(depth, &Token::CloseBrace),
            Some(Token::OpenBracket) => self.collection(depth, &Token::CloseBracket),
            _ => self.scalar("a value"),
        }
    }

    fn scalar(&mut self, wanted: &str) -> Result<Node<'a>, Fault> {
        let written = &self.text[self.span];
        let value = match &self.token {
            Some(Token::String(text)) if written.starts_with('\'') => {
                Value::Scalar(text.clone(), Quote::Single)
            }
            Some(Token::String(text)) => Value::Scalar(text.clone(), Quote::Double),
            Some(Token::Word(_) | Token::Boolean(_) | Token::Number(_) | Token::Null)
                if !written.is_empty() =>
            {
                Value::Scalar(written.into(), Quote::Bare)
            }
            _ => return Err(self.expected(wanted)),
        };
        let node = Node::new(self.span, value);
        self.advance()?;
        Ok(node)
    }

    fn collection(&mut self, depth: usize, closer: &Token) -> Result<Node<'a>, Fault> {
        let is_map = *closer == Token::CloseBrace;
        let opener = self.span;
        let mut entries = Vec::new();
        self.advance()?;
        while self.token.as_ref() != Some(closer) {
            let first = self.span;
            let key = if is_map { Some(Box::new(self.key()?)) } else { None };
            let value = self.value(depth + 1)?;
            entries.push(Entry { whole: first.to(value.span), key, value, is_merged: false });
            if self.token == Some(Token::Comma) {
                self.advance()?;
            } else if self.token.as_ref() != Some(closer) {
                return Err(self.expected(if is_map { "`,` or `}`" } else { "`,` or `]`" }));
            }
        }
        let span = opener.to(self.span);
        self.advance()?;
        entries.shrink_to_fit();
        let collection = if is_map { Value::Map } else { Value::List };
        Ok(Node::new(span, collection(entries, Layout::Brackets)))
    }

    fn key(&mut self) -> Result<Node<'a>, Fault> {
        let key = self.scalar("a key")?;
        if self.token != Some(Token::Colon) {
            return Err(self.expected("`:`"));
        }
        self.advance()?;
        Ok(key)
    }
}
