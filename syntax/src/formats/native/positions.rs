//! Where the states are drawn: `# positions: q0 80,120  q1 200,120`. To every other reader that is a comment.

use unicode_width::UnicodeWidthStr;

use super::spelling::name;
use super::token::{Kind, Token, lex};
use crate::drawing::{Point, Sketch};
use crate::model::Machine;
use crate::text::{Span, TextEdit, line_break, line_end, line_start, quoting};

const KEY: &str = "positions:";
const WIDEST_LINE: usize = 100;
/// A larger coordinate is a slip.
const FARTHEST: f64 = 1e6;

pub(super) type Entry = (String, Point);

/// The lines of positions in a text.
pub(super) struct Positions<'a> {
    text: &'a str,
    machine: &'a Machine,
    lines: Vec<PositionsLine>,
    /// In order. Some may be of no state.
    entries: Vec<Entry>,
}

struct PositionsLine {
    /// From the `#` to the end of the line, or to a remark behind the entries.
    content: Span,
    has_remark: bool,
    /// What stands among the entries and is none. It becomes a remark when the line is written.
    strays: String,
}

impl PositionsLine {
    /// What takes the place of the content, with `entries` in it. Empty if nothing is to.
    fn with(&self, entries: &str) -> String {
        let strays = if self.strays.is_empty() { String::new() } else { format!("# {}", self.strays) };
        let parts: Vec<&str> = [entries, &strays].into_iter().filter(|part| !part.is_empty()).collect();
        let gap = if self.has_remark && !parts.is_empty() { "  " } else { "" };
        parts.join("  ") + gap
    }

    fn has_words(&self) -> bool {
        self.has_remark || !self.strays.is_empty()
    }
}

impl<'a> Positions<'a> {
    /// A comment that only begins like such a line is somebody's prose, and is left out.
    pub fn of(text: &'a str, machine: &'a Machine) -> Self {
        let mut positions = Self { text, machine, lines: Vec::new(), entries: Vec::new() };
        for key in memchr::memmem::find_iter(text.as_bytes(), KEY) {
            let Some(before) = text[..key].trim_end_matches(' ').strip_suffix('#') else { continue };
            let margin = before.trim_end_matches([' ', '\t', '\u{feff}']);
            if !margin.is_empty() && !margin.ends_with(['\n', '\r']) {
                continue;
            }
            let (end, _) = line_end(text, key);
            let mut tokens = Vec::new();
            let lexed = lex(&text[..end], key + KEY.len(), &mut tokens);
            let content = Span::new(before.len(), lexed.comment_start.unwrap_or(end));
            let (entries, strays) =
                sorted_out(text, Span::new(key + KEY.len(), content.end as usize), &tokens);
            let has_only_entries = !entries.is_empty() && strays.is_empty();
            if has_only_entries || entries.iter().any(|(name, _)| machine.find_state(name).is_some()) {
                positions.lines.push(PositionsLine {
                    content,
                    has_remark: lexed.comment_start.is_some(),
                    strays,
                });
                positions.entries.extend(entries);
            }
        }
        positions
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// How many of the text's comments say nothing but positions.
    pub fn comment_count(&self) -> usize {
        self.lines.iter().filter(|line| !line.has_words()).count()
    }

    pub fn start(&self) -> Option<u32> {
        Some(self.lines.first()?.content.start)
    }

    pub fn sketch(&self) -> Sketch {
        let mut sketch = Sketch::default();
        for (name, position) in &self.entries {
            if let Some(state) = self.machine.find_state(name) {
                sketch.positions.resize(self.machine.states.len(), None);
                sketch.positions[state.index()] = Some(*position);
            }
        }
        sketch
    }

    /// Gives each entry of a state the name that `fate` says, or takes it away.
    pub fn follow<'n>(&'n self, fate: impl Fn(&'n str) -> Option<&'n str>) -> Vec<TextEdit> {
        let known = self.entries.iter().filter(|(name, _)| self.machine.find_state(name).is_some());
        let kept: Vec<Entry> = known.filter_map(|(name, at)| Some((fate(name)?.into(), *at))).collect();
        if kept == self.entries { Vec::new() } else { self.write(&kept) }
    }

    /// A state that has the name `new` already keeps its own position.
    pub fn renamed(&self, old: &str, new: &str) -> Vec<TextEdit> {
        let is_placed =
            self.entries.iter().any(|(name, _)| name == new) && self.machine.find_state(new).is_some();
        self.follow(|name| if name == old { (!is_placed).then_some(new) } else { Some(name) })
    }

    /// The other states keep their positions, and all keep their order.
    pub fn place(&self, placed: &[Entry]) -> Vec<TextEdit> {
        let mut indices = foldhash::HashMap::default();
        let mut entries: Vec<Entry> = Vec::new();
        for (name, position) in self.entries.iter().chain(placed) {
            if self.machine.find_state(name).is_none() {
                continue;
            }
            let index = *indices.entry(name).or_insert(entries.len());
            match entries.get_mut(index) {
                Some(entry) => entry.1 = *position,
                None => entries.push((name.clone(), *position)),
            }
        }
        self.write(&entries)
    }

    /// Puts `entries` in the place of all others.
    pub fn write(&self, entries: &[Entry]) -> Vec<TextEdit> {
        let text = self.text;
        let comment = comment(entries.iter().map(|(name, position)| (name.as_str(), *position)));
        let Some((first, others)) = self.lines.split_first() else {
            return Vec::from_iter((!entries.is_empty()).then(|| self.append(&comment)));
        };
        let mut edits: Vec<TextEdit> = others.iter().map(|line| self.emptied(line)).collect();
        if !entries.is_empty() {
            let lines = comment.trim_end().replace('\n', line_break(text));
            edits.push(TextEdit::replace(first.content, first.with(&lines)));
            return edits;
        }
        let mut gone = self.emptied(first);
        let is_last = edits.last().unwrap_or(&gone).span.end as usize == text.len();
        // The blank line above came with the comment.
        let above = &text[..gone.span.start as usize];
        if let Some(rest) = above.strip_suffix(line_break(text)).filter(|it| it.ends_with(['\n', '\r']))
            && is_last
            && !self.lines.iter().any(PositionsLine::has_words)
        {
            gone.span.start = rest.len() as u32;
        }
        edits.push(gone);
        edits
    }

    /// Takes the entries off a line, and the line away if it has nothing else.
    fn emptied(&self, line: &PositionsLine) -> TextEdit {
        if line.has_words() {
            return TextEdit::replace(line.content, line.with(""));
        }
        let start = line.content.start as usize;
        TextEdit::delete(Span::new(line_start(self.text, start), line_end(self.text, start).1))
    }

    /// At the end of the text, below a blank line.
    fn append(&self, comment: &str) -> TextEdit {
        let text = self.text;
        let breaks = text[text.trim_end().len()..].matches(line_break(text)).count();
        let gap = "\n".repeat(2usize.saturating_sub(breaks));
        TextEdit::insert(text.len() as u32, (gap + comment).replace('\n', line_break(text)))
    }
}

/// The entries among the `tokens` of `list`, and the rest of its text.
fn sorted_out(text: &str, list: Span, mut tokens: &[Token]) -> (Vec<Entry>, String) {
    let mut entries = Vec::new();
    let mut strays = Vec::new();
    let mut start = list.start;
    while let Some(four) = tokens.get(..4) {
        let Some(found) = entry(text, four) else {
            tokens = &tokens[1..];
            continue;
        };
        entries.push(found);
        strays.push(text[Span { start, end: four[0].span.start }].trim());
        start = four[3].span.end;
        tokens = &tokens[4..];
    }
    strays.push(text[Span { start, ..list }].trim());
    // People may part the entries so.
    strays.retain(|stray| !["", ",", ";"].contains(stray));
    (entries, strays.join(" "))
}

fn entry(text: &str, tokens: &[Token]) -> Option<Entry> {
    let &[state, x, comma, y] = tokens else { return None };
    let number = |token: Token| text[token.span].parse::<f64>().ok().filter(|it| it.abs() <= FARTHEST);
    if &text[comma.span] != "," || matches!(state.kind, Kind::Separator | Kind::Arrow) {
        return None;
    }
    Some((name(text, state).into(), Point::new(number(x)?, number(y)?)))
}

/// The lines, each with its `\n`, that say where `sketch` has the states. Empty if it places none.
pub fn positions_comment(machine: &Machine, sketch: &Sketch) -> String {
    let states = machine.automaton.states();
    comment(states.filter_map(|state| Some((machine.state(state), sketch.position(state)?))))
}

fn comment<'n>(entries: impl Iterator<Item = (&'n str, Point)>) -> String {
    let pixels = |coordinate: f64| coordinate.clamp(-FARTHEST, FARTHEST).round() as i32;
    let mut lines: Vec<String> = Vec::new();
    for (name, position) in entries {
        let entry = format!("{} {},{}", quoting::state(name), pixels(position.x), pixels(position.y));
        match lines.last_mut().filter(|line| line.width() + 2 + entry.width() <= WIDEST_LINE) {
            Some(line) => line.extend(["  ", &entry]),
            None => lines.push(format!("# {KEY} {entry}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
