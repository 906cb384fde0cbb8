//! YAML. The parser gives the structure and the scalars. It gives no place for comments, dashes, anchors or closing
//! quotes, so a cursor follows it through the text.

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};

use super::cursor::Cursor;
use super::{Entry, Fault, Layout, Node, Quote, Syntax, Tree, Value, count_value, fault};
use crate::model::Code;
use crate::text::Span;
use crate::text::display::{number, printable};

/// Anchors and aliases may copy this many values more than the text has bytes. A long scalar counts as several.
const MOST_COPIES: usize = 250_000;
const BYTES_PER_COPY: usize = 64;

pub(super) fn parse(text: &str) -> Result<Tree<'_>, Fault> {
    let mut reader = Reader {
        events: Parser::new_from_str(text),
        cursor: Cursor::new(text),
        anchored: HashMap::default(),
        aliases: Vec::new(),
        allowance: MOST_COPIES + text.len(),
        count: 0,
    };
    let mut root: Option<Node> = None;
    loop {
        match reader.next()? {
            (Event::StreamEnd, _) => break,
            (Event::DocumentStart(true), end) => reader.cursor.skip_to(end),
            (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd | Event::Nothing, _) => {}
            (event, end) => {
                let node = reader.node(event, end, 0)?;
                if root.as_ref().is_none_or(Node::is_null) {
                    root = Some(node);
                } else if !node.is_null() {
                    let message = "A second YAML document begins here, but a file holds one automaton.";
                    return Err(fault(
                        Code::Unsupported,
                        Span::empty_at(node.span.start).whole_lines(text),
                        message,
                    ));
                }
            }
        }
    }
    reader.cursor.skip_to(text.len());
    let root = root.unwrap_or(Node::new(Span::default(), Value::Scalar("".into(), Quote::Bare)));
    let Cursor { comments, anchors, .. } = reader.cursor;
    Ok(Tree { text, syntax: Syntax::Yaml, root, comments, anchors, aliases: reader.aliases })
}

struct Reader<'a> {
    events: Parser<'a, StrInput<'a>>,
    cursor: Cursor<'a>,
    anchored: HashMap<usize, (Span, Node<'a>)>,
    aliases: Vec<(Span, Span)>,
    allowance: usize,
    count: usize,
}

impl<'a> Reader<'a> {
    /// The next event, and the offset at which it ends.
    fn next(&mut self) -> Result<(Event<'a>, usize), Fault> {
        match self.events.next_event() {
            Some(Ok((event, span))) => Ok((event, self.cursor.offset_of(span.end.index()))),
            Some(Err(error)) => {
                let line = self.cursor.line_at(error.marker().index());
                let kind = if error.info().contains("recursion limit") { Code::Limit } else { Code::Syntax };
                Err(fault(
                    kind,
                    line,
                    format!("This is not YAML: {}.", printable(error.info().trim_end_matches('.'))),
                ))
            }
            None => Ok((Event::StreamEnd, self.cursor.text.len())),
        }
    }

    fn node(&mut self, event: Event<'a>, end: usize, depth: usize) -> Result<Node<'a>, Fault> {
        count_value(&mut self.count, depth, self.cursor.here())?;
        let (id, has_tag) = match &event {
            Event::Scalar(_, _, id, tag) | Event::SequenceStart(id, tag) | Event::MappingStart(id, tag) => {
                (*id, tag.is_some())
            }
            _ => (0, false),
        };
        let anchor = self.cursor.properties(usize::from(id != 0) + usize::from(has_tag));
        let node = match event {
            Event::Scalar(text, ScalarStyle::Plain, ..) if text.is_empty() => {
                Node::new(self.cursor.here(), Value::Scalar(text, Quote::Bare))
            }
            Event::Scalar(text, style, ..) => {
                let (span, quote) = match style {
                    ScalarStyle::Plain => (self.cursor.token_until(end), Quote::Bare),
                    ScalarStyle::SingleQuoted => (self.cursor.quoted(), Quote::Single),
                    ScalarStyle::DoubleQuoted => (self.cursor.quoted(), Quote::Double),
                    ScalarStyle::Literal | ScalarStyle::Folded => {
                        (self.cursor.token_until(end), Quote::Double)
                    }
                };
                Node::new(span, Value::Scalar(text, quote))
            }
            Event::SequenceStart(..) => self.collection(false, end, depth)?,
            Event::MappingStart(..) => self.collection(true, end, depth)?,
            Event::Alias(id) => self.alias(id, end, depth)?,
            _ => return Err(fault(Code::Syntax, self.cursor.here(), "Expected a value.")),
        };
        if id != 0 {
            let mut copy = node.clone();
            relocate(&mut copy, node.span, depth, &mut self.allowance)?;
            self.anchored.insert(id, (anchor, copy));
        }
        Ok(node)
    }

    fn alias(&mut self, id: usize, end: usize, depth: usize) -> Result<Node<'a>, Fault> {
        let span = self.cursor.token_until(end);
        let Some((anchor, original)) = self.anchored.get(&id) else {
            return Err(fault(Code::Syntax, span, "This alias stands inside the value that it names."));
        };
        self.aliases.push((span, *anchor));
        let mut copy = original.clone();
        relocate(&mut copy, span, depth, &mut self.allowance)?;
        Ok(copy)
    }

    fn collection(&mut self, is_map: bool, end: usize, depth: usize) -> Result<Node<'a>, Fault> {
        let opener = self.cursor.here();
        let has_brackets =
            self.cursor.next_start() + 1 == end && self.cursor.take(if is_map { '{' } else { '[' });
        let start = if has_brackets { Span::new(end - 1, end) } else { opener };
        let mut entries: Vec<Entry> = Vec::new();
        loop {
            let (event, end) = self.next()?;
            if has_brackets {
                self.cursor.take(',');
            }
            if matches!(event, Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd) {
                break;
            }
            let first = self.cursor.next_start();
            let (key, value) = if is_map {
                self.cursor.take_indicator('?');
                let key = self.node(event, end, depth + 1)?;
                let (event, end) = self.next()?;
                self.cursor.take(':');
                (Some(Box::new(key)), self.node(event, end, depth + 1)?)
            } else {
                if !has_brackets {
                    self.cursor.take('-');
                }
                (None, self.node(event, end, depth + 1)?)
            };
            let last = self.cursor.here().end as usize;
            entries.push(Entry { whole: Span::new(first.min(last), last), key, value, is_merged: false });
        }
        let (span, layout) = if has_brackets {
            self.cursor.take(if is_map { '}' } else { ']' });
            (start.to(self.cursor.here()), Layout::Brackets)
        } else {
            let first = entries.first().map_or(start, |entry| entry.whole);
            (first.to(self.cursor.here()), Layout::Block { opener: opener.end })
        };
        Ok(Node::new(
            span,
            if is_map { Value::Map(merged(entries), layout) } else { Value::List(entries, layout) },
        ))
    }
}

/// Marks a copy as one, and gives all of it the place of its alias.
fn relocate(node: &mut Node, span: Span, depth: usize, allowance: &mut usize) -> Result<(), Fault> {
    count_value(&mut 0, depth, span)?;
    let cost = 1 + node.text().map_or(0, str::len) / BYTES_PER_COPY;
    *allowance = allowance.checked_sub(cost).ok_or_else(|| {
        fault(
            Code::Limit,
            span,
            format!("The aliases pass the limit of {} added values.", number(MOST_COPIES)),
        )
    })?;
    node.span = span;
    node.is_copy = true;
    if let Value::List(entries, _) | Value::Map(entries, _) = &mut node.value {
        for entry in entries {
            entry.whole = span;
            if let Some(key) = &mut entry.key {
                relocate(key, span, depth + 1, allowance)?;
            }
            relocate(&mut entry.value, span, depth + 1, allowance)?;
        }
    }
    Ok(())
}

/// With each `<<` replaced by those entries of its maps whose keys are not taken.
fn merged(entries: Vec<Entry>) -> Vec<Entry> {
    let is_merge = |entry: &Entry| {
        let names_maps =
            entry.value.is_map() || (entry.value.is_list() && entry.value.values().all(Node::is_map));
        entry.head().bare() == Some("<<") && names_maps
    };
    if !entries.iter().any(is_merge) {
        return entries;
    }
    let mut taken: HashSet<String> = entries.iter().map(|entry| entry.name().to_owned()).collect();
    let mut all = Vec::new();
    for entry in entries {
        if !is_merge(&entry) {
            all.push(entry);
            continue;
        }
        let brought: Vec<Entry> = match entry.value.value {
            Value::Map(brought, _) => brought,
            _ => entry.value.values().flat_map(Node::entries).cloned().collect(),
        };
        let new = brought.into_iter().filter(|it| taken.insert(it.name().to_owned()));
        all.extend(new.map(|it| Entry { whole: entry.whole, is_merged: true, ..it }));
    }
    all
}
