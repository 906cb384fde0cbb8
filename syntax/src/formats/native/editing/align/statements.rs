//! Edges, directives and assertions. The edges between two blank lines share their columns.

use super::draft::{Draft, widen};
use super::freehand::Columns;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::outputs::Output;
use crate::formats::native::token::Token;
use crate::formats::native::write::push_padded;
use crate::text::Span;
use crate::text::quoting::is_space;

#[derive(Default)]
pub(super) struct Block {
    drafts: Vec<Draft>,
    /// The source, the symbols, any ` / output` behind them, and the rest from the arrow on.
    edges: Vec<(Draft, [String; 4])>,
    freehand: Columns,
}

impl Block {
    pub fn add(&mut self, text: &str, line: &Line) {
        let draft = Draft::of(text, line);
        let tokens = line.tokens;
        let part = |start, end, tokens| with_single_spaces(text, Span { start, end }, tokens);
        match line.shape {
            Shape::Edge { .. } if line.statement.is_some() => self.freehand.add_transition(text, line),
            Shape::Directive { .. } if line.statement.is_some() => {}
            Shape::Edge { arrow } => {
                let sign = tokens[arrow].span;
                let symbols = line.tail.unwrap_or(tokens[1].span).start;
                let source = part(line.span.start, symbols, &tokens[..1]);
                let targets = part(sign.end, draft.old.end, &tokens[arrow + 1..]);
                // An arrow with its symbols on it stays in one piece.
                let cells = match (line.tail, spaced_output(text, line, arrow)) {
                    (Some(tail), _) => [source, text[tail.to(sign)].to_owned(), String::new(), targets],
                    (None, Some(output)) => [
                        source,
                        part(symbols, output.of.span.end, &[&tokens[1..arrow - 1], &[output.of]].concat()),
                        format!("/ {}", &text[output.token.span]),
                        format!("{} {targets}", &text[sign]),
                    ],
                    (None, None) => [
                        source,
                        part(symbols, sign.start, &tokens[1..arrow]),
                        String::new(),
                        format!("{} {targets}", &text[sign]),
                    ],
                };
                self.edges.push((draft, cells));
            }
            Shape::Directive { word, .. } => {
                let colon = word.end + text[word.end as usize..].find(':').unwrap_or(0) as u32;
                let list = part(colon + 1, draft.old.end, tokens);
                self.drafts.push(draft.with(format!("{}: {list}", &text[word])));
            }
            Shape::Assertion { word, rest } => {
                self.drafts.push(draft.with(format!("{} {}", &text[word], &text[rest])));
            }
            _ => {}
        }
    }

    pub fn finish(mut self) -> Vec<Draft> {
        let mut widths = Vec::new();
        for (_, cells) in &self.edges {
            widen(&mut widths, cells[..3].iter().map(String::as_str));
        }
        for (draft, [source, symbols, output, rest]) in self.edges {
            let mut new = String::new();
            push_padded(&mut new, &source, widths[0] + 1);
            push_padded(&mut new, &symbols, widths[1] + 1);
            if widths[2] > 0 {
                push_padded(&mut new, &output, widths[2] + 1);
            }
            self.drafts.push(draft.with(new + &rest));
        }
        self.drafts.extend(self.freehand.finish(1));
        self.drafts
    }
}

/// The one output of an edge, if it follows the inputs with a space beside its `/`. `a/x` stays in one piece.
fn spaced_output<'a>(text: &str, line: &Line<'a>, arrow: usize) -> Option<&'a Output> {
    let output = line.output_of(line.tokens[arrow - 1]).filter(|_| arrow > 1 && line.outputs.len() == 1)?;
    let between = &text[output.of.span.end as usize..output.token.span.start as usize];
    Some(output).filter(|_| between != "/")
}

/// The text of `span`, trimmed, with one space for each run of them outside its `tokens`.
fn with_single_spaces(text: &str, span: Span, tokens: &[Token]) -> String {
    let mut new = String::new();
    let mut at = span.start;
    let mut follows_space = false;
    for token in tokens.iter().map(|token| token.span).chain([Span::empty_at(span.end)]) {
        let pieces = text[at as usize..token.start as usize].split(is_space).enumerate();
        for (is_behind_space, piece) in
            pieces.map(|(index, piece)| (index > 0, piece)).chain([(false, &text[token])])
        {
            follows_space |= is_behind_space;
            if !piece.is_empty() {
                new.extend((std::mem::take(&mut follows_space) && !new.is_empty()).then_some(' '));
                new.push_str(piece);
            }
        }
        at = token.end;
    }
    new
}
