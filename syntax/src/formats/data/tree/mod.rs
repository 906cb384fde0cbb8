//! One tree for JSON and YAML. It keeps each value's place, and each scalar as it is written: `01` is not `1`, and
//! `no` is not `false`.

mod cursor;
mod json;
mod yaml;

use std::borrow::Cow;

use crate::model::{Code, Problem};
use crate::text::display::number;
use crate::text::{MAX_NESTING, Span};

const MOST_VALUES: usize = 16_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Json,
    Yaml,
}

pub struct Tree<'a> {
    pub text: &'a str,
    pub syntax: Syntax,
    pub root: Node<'a>,
    /// With their markers, in order.
    pub comments: Vec<Span>,
    /// Each `&name`, in order.
    pub anchors: Vec<Span>,
    /// Each `*name`, with its anchor.
    pub aliases: Vec<(Span, Span)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quote {
    Bare,
    Single,
    Double,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Brackets,
    /// By indentation, behind the `:` or `-` that ends at `opener`.
    Block {
        opener: u32,
    },
}

#[derive(Clone)]
pub enum Value<'a> {
    Scalar(Cow<'a, str>, Quote),
    List(Vec<Entry<'a>>, Layout),
    Map(Vec<Entry<'a>>, Layout),
}

#[derive(Clone)]
pub struct Node<'a> {
    pub span: Span,
    pub value: Value<'a>,
    /// It is written elsewhere, and `span` is that of the alias that brings it here.
    pub is_copy: bool,
}

#[derive(Clone)]
pub struct Entry<'a> {
    /// With its key or dash, and without a comma.
    pub whole: Span,
    pub key: Option<Box<Node<'a>>>,
    pub value: Node<'a>,
    /// A merge key brings it here.
    pub is_merged: bool,
}

/// Why a text has no tree.
pub type Fault = Box<Problem>;

impl<'a> Tree<'a> {
    pub fn parse(text: &'a str, syntax: Syntax) -> Result<Self, Fault> {
        match syntax {
            Syntax::Json => json::parse(text),
            Syntax::Yaml => yaml::parse(text),
        }
    }

    pub fn remarks(&self) -> Vec<String> {
        let words = |&comment: &Span| {
            let comment = &self.text[comment];
            let block = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
            block.unwrap_or_else(|| comment.trim_start_matches(['#', '/'])).to_owned()
        };
        self.comments.iter().map(words).collect()
    }
}

impl<'a> Node<'a> {
    fn new(span: Span, value: Value<'a>) -> Self {
        Self { span, value, is_copy: false }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(text, _) => Some(text),
            _ => None,
        }
    }

    /// The text of a scalar without quotes.
    pub fn bare(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(text, Quote::Bare) => Some(text),
            _ => None,
        }
    }

    pub fn entries(&self) -> &[Entry<'a>] {
        match &self.value {
            Value::Scalar(..) => &[],
            Value::List(entries, _) | Value::Map(entries, _) => entries,
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &Node<'a>> + Clone {
        self.entries().iter().map(|entry| &entry.value)
    }

    pub fn layout(&self) -> Option<Layout> {
        match self.value {
            Value::Scalar(..) => None,
            Value::List(_, layout) | Value::Map(_, layout) => Some(layout),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.value, Value::List(..))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(..))
    }

    /// A map of keys alone, as in `{p, q}`.
    pub fn is_set(&self) -> bool {
        let is_lone_key =
            |entry: &Entry| entry.value.bare() == Some("") || entry.value.bare() == Some("null");
        self.is_map() && !self.entries().is_empty() && self.entries().iter().all(is_lone_key)
    }

    pub fn is_null(&self) -> bool {
        matches!(self.bare(), Some("" | "~" | "null" | "Null" | "NULL" | "None"))
    }

    /// Null, `""`, `[]` or `{}`.
    pub fn is_blank(&self) -> bool {
        self.is_null() || (self.text().is_none_or(str::is_empty) && self.entries().is_empty())
    }

    /// Whether `is_wanted` holds for this node, or a key or value in it.
    pub fn has(&self, is_wanted: &impl Fn(&Node) -> bool) -> bool {
        let has_it = |entry: &Entry| {
            entry.head().has(is_wanted) || (entry.key.is_some() && entry.value.has(is_wanted))
        };
        is_wanted(self) || self.entries().iter().any(has_it)
    }
}

impl<'a> Entry<'a> {
    /// Its key, or in a list its value.
    pub fn head(&self) -> &Node<'a> {
        self.key.as_deref().unwrap_or(&self.value)
    }

    /// The text of its key, which is empty if it has none.
    pub fn name(&self) -> &str {
        self.key.as_deref().and_then(Node::text).unwrap_or_default()
    }
}

fn fault(code: Code, span: Span, message: impl Into<String>) -> Fault {
    Box::new(Problem::new(code, span, message))
}

/// Counts one more value, which stands at `span` inside `depth` others.
fn count_value(count: &mut usize, depth: usize, span: Span) -> Result<(), Fault> {
    *count += 1;
    if depth > MAX_NESTING {
        return Err(fault(
            Code::Limit,
            span,
            format!("The nesting passes the limit of {MAX_NESTING} levels."),
        ));
    }
    if *count > MOST_VALUES {
        return Err(fault(
            Code::Limit,
            span,
            format!("The file passes the limit of {} values.", number(MOST_VALUES)),
        ));
    }
    Ok(())
}
