//! XML as a flat list of elements with their places. No entity is fetched or expanded, apart from those that
//! XML itself defines.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use crate::model::{Code, Problem};
use crate::text::display::{code, printable};
use crate::text::{MAX_NESTING, Span};

/// JFLAP on Windows ends each line with this.
pub(super) const RETURN: &str = "&#13;";

/// JFLAP writes these comments itself.
const BOILERPLATE: [&str; 4] =
    ["Created with JFLAP", "The list of states.", "The list of transitions.", "The regular expression."];

/// An element's place, with the [`RETURN`] behind it.
pub(super) fn with_return(text: &str, whole: Span) -> Span {
    let has_return = text[whole.end as usize..].starts_with(RETURN);
    Span { end: whole.end + if has_return { RETURN.len() as u32 } else { 0 }, ..whole }
}

pub(super) struct Element<'a> {
    pub tag: &'a str,
    pub whole: Span,
    /// Between its tags.
    pub content: Span,
    /// Its first run of text, which is all that JFLAP reads.
    pub text: Cow<'a, str>,
    /// The only attributes that JFLAP's automata have, with the places of their values.
    pub id: Option<(Cow<'a, str>, Span)>,
    pub name: Option<(Cow<'a, str>, Span)>,
    /// Its `type`, in JFLAP 8.
    pub kind: Option<(Cow<'a, str>, Span)>,
    /// How many of the elements that follow are inside it.
    descendants: usize,
}

#[derive(Default)]
pub(super) struct Document<'a> {
    /// In the order of their start tags.
    pub elements: Vec<Element<'a>>,
    pub comments: Vec<Span>,
}

impl<'a> Document<'a> {
    /// `None` unless the text is well-formed, and has an element.
    pub fn of(text: &'a str) -> Option<Self> {
        let mut document = Self::default();
        document.parse(text).ok()?;
        (!document.elements.is_empty()).then_some(document)
    }

    /// At any depth, since version 4 has no `<automaton>`.
    pub fn tagged(&self, tag: &str) -> impl Iterator<Item = (usize, &Element<'a>)> {
        self.elements.iter().enumerate().filter(move |(_, element)| element.tag == tag)
    }

    pub fn children(&self, parent: usize) -> impl Iterator<Item = &Element<'a>> {
        self.child_indices(parent).map(|index| &self.elements[index])
    }

    pub fn child_indices(&self, parent: usize) -> impl Iterator<Item = usize> {
        let mut next = parent + 1;
        let end = parent + 1 + self.elements[parent].descendants;
        std::iter::from_fn(move || {
            let index = next;
            next += 1 + self.elements[..end].get(index)?.descendants;
            Some(index)
        })
    }

    /// Of several, JFLAP takes the last.
    pub fn child(&self, parent: usize, tag: &str) -> Option<&Element<'a>> {
        self.child_index(parent, tag).map(|index| &self.elements[index])
    }

    pub fn child_index(&self, parent: usize, tag: &str) -> Option<usize> {
        self.child_indices(parent).filter(|&index| self.elements[index].tag == tag).last()
    }

    /// The words of the comments that a person wrote.
    pub fn remarks(&self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let words = self.comments.iter().map(|it| &text[it.start as usize + 4..it.end as usize - 3]);
        words.filter(|words| !BOILERPLATE.iter().any(|start| words.trim_start().starts_with(start)))
    }

    /// Reads as far as it can.
    pub fn parse(&mut self, text: &'a str) -> Result<(), Box<Problem>> {
        let body = text.trim_start_matches('\u{feff}');
        let mut reader = quick_xml::Reader::from_str(body);
        let place = |position: u64| {
            let offset = (text.len() - body.len() + position as usize).min(text.len());
            (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        // The open elements, and whether the text of the last may still grow.
        let mut open: Vec<usize> = Vec::new();
        let mut is_in_text: bool = false;
        loop {
            let start = place(reader.buffer_position());
            let event = reader.read_event().map_err(|error| {
                let at = place(reader.error_position());
                malformed(Span::new(at, crate::text::line_end(text, at).0), &error)
            })?;
            let span = Span::new(start, place(reader.buffer_position()));
            let mut append = |part: Cow<'a, str>| {
                if let Some(&last) = open.last().filter(|_| is_in_text) {
                    self.elements[last].text += part;
                }
            };
            match event {
                Event::Text(_) | Event::GeneralRef(_) => append(unescaped(text, span)?),
                Event::CData(_) => append(text[span.start as usize + 9..span.end as usize - 3].into()),
                Event::Comment(_) => self.comments.push(span),
                Event::Start(_) | Event::Empty(_) if open.len() == MAX_NESTING => {
                    let message = format!("Elements nest past the limit of {MAX_NESTING}.");
                    return Err(Problem::new(Code::Limit, span, message).into());
                }
                Event::Start(tag) => {
                    open.push(self.elements.len());
                    self.elements.push(element(text, &tag, span)?);
                    is_in_text = true;
                }
                Event::Empty(tag) => {
                    self.elements.push(element(text, &tag, span)?);
                    is_in_text = false;
                }
                Event::End(_) => {
                    if let Some(index) = open.pop() {
                        let descendants = self.elements.len() - index - 1;
                        let element = &mut self.elements[index];
                        element.whole.end = span.end;
                        element.content.end = span.start;
                        element.descendants = descendants;
                    }
                    is_in_text = false;
                }
                Event::Eof => break,
                _ => {}
            }
        }
        open.last().map(|&last| &self.elements[last]).map_or(Ok(()), |element| {
            let message = format!("This {} element is never closed.", code(element.tag));
            Err(Problem::new(Code::Syntax, element.whole, message).into())
        })
    }
}

fn malformed(span: Span, error: &dyn std::fmt::Display) -> Box<Problem> {
    let reason: String =
        error.to_string().trim_start_matches("ill-formed document: ").chars().take(200).collect();
    Problem::new(Code::Syntax, span, format!("This is not well-formed XML: {}.", printable(&reason))).into()
}

fn unescaped(text: &str, span: Span) -> Result<Cow<'_, str>, Box<Problem>> {
    quick_xml::escape::unescape(&text[span]).map_err(|_| {
        let message =
            format!("{} has an entity that XML does not define. Others are not expanded.", code(&text[span]));
        Problem::new(Code::Syntax, span, message).into()
    })
}

fn element<'a>(text: &'a str, tag: &BytesStart, whole: Span) -> Result<Element<'a>, Box<Problem>> {
    // The reader borrows from the text, so what it gives has a place there.
    let mut id = None;
    let mut name = None;
    let mut kind = None;
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(whole, &error))?;
        let slot = match attribute.key.0 {
            "id" => &mut id,
            "name" => &mut name,
            "type" => &mut kind,
            _ => continue,
        };
        let span = Span::of(&attribute.value, text);
        *slot = Some((unescaped(text, span)?, span));
    }
    let tag = &text[Span::of(tag.name().0, text)];
    let content = Span::empty_at(whole.end);
    Ok(Element { tag, whole, content, text: "".into(), id, name, kind, descendants: 0 })
}
