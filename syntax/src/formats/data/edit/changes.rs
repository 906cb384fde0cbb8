//! Changes to a tree, and the edits that make them in its text. They keep the layout and the comments.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use crate::formats::data::plan::Slot;
use crate::formats::data::scalars::quoted;
use crate::formats::data::tree::{Entry, Layout, Node, Quote, Syntax, Tree, Value};
use crate::reading::source_map::Cuts;
use crate::text::{Span, TextEdit, apply_edits, line_break, line_end, line_start, tidy_edits};

/// What an alias brings is never changed here. It follows its anchor, and reading back shows whether that is right.
#[derive(Default)]
pub struct Changes {
    cut: HashSet<usize>,
    /// The new text of a node, or of an entry.
    nodes: HashMap<usize, String>,
    entries: HashMap<usize, String>,
    pieces: HashMap<usize, Vec<(Range<usize>, String)>>,
    added: HashMap<usize, Vec<String>>,
}

fn address<T>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}

impl Changes {
    pub fn cut(&mut self, entry: &Entry) {
        self.cut.insert(address(entry));
    }

    pub fn replace(&mut self, node: &Node, written: String) {
        self.nodes.insert(address(node), written);
    }

    pub fn replace_entry(&mut self, entry: &Entry, written: String) {
        self.entries.insert(address(entry), written);
    }

    /// Puts `text`, which is not quoted, into a scalar.
    pub fn replace_piece(&mut self, slot: &Slot, text: String) {
        let range = slot.range.clone().unwrap_or(0..slot.text().map_or(0, str::len));
        self.pieces.entry(address(slot.node)).or_default().push((range, text));
    }

    /// Adds entries, as they are written, at the end of a collection.
    pub fn add(&mut self, collection: &Node, entries: impl IntoIterator<Item = String>) {
        self.added.entry(address(collection)).or_default().extend(entries);
    }

    pub fn edits(&self, tree: &Tree) -> Vec<TextEdit> {
        let mut editor = Editor::new(self, tree, tree.text, &tree.comments);
        editor.node(&tree.root);
        editor.cuts.finish()
    }

    /// A copy of one entry with these changes, and without its comments and anchors.
    pub fn stamp(&self, tree: &Tree, entry: &Entry) -> String {
        let whole = entry.whole;
        let text = &tree.text[..whole.end as usize];
        let mut editor = Editor::new(self, tree, text, &[]);
        editor.entry(entry);
        let mut edits = tidy_edits(editor.cuts.finish()).unwrap_or_default();
        let changed: Vec<Span> = edits.iter().map(|edit| edit.span).collect();
        for &extra in within(&tree.comments, whole).iter().chain(within(&tree.anchors, whole)) {
            let next = changed.partition_point(|span| span.end <= extra.start);
            if changed.get(next).is_none_or(|span| span.start >= extra.end) {
                let free = changed[..next].last().map_or(whole.start, |span| span.end);
                let start = free.max(text[..extra.start as usize].trim_end().len() as u32);
                edits.push(TextEdit::delete(Span { start, ..extra }));
            }
        }
        let shift = |offset: u32| offset.saturating_sub(whole.start);
        for edit in &mut edits {
            edit.span = Span { start: shift(edit.span.start), end: shift(edit.span.end) };
        }
        apply_edits(&text[whole], &tidy_edits(edits).unwrap_or_default()).trim_end().into()
    }
}

fn within(spans: &[Span], outer: Span) -> &[Span] {
    let rest = &spans[spans.partition_point(|span| span.start < outer.start)..];
    &rest[..rest.partition_point(|span| span.end <= outer.end)]
}

struct Editor<'a> {
    changes: &'a Changes,
    text: &'a str,
    syntax: Syntax,
    comments: &'a [Span],
    cuts: Cuts<'a>,
}

impl<'a> Editor<'a> {
    fn new(changes: &'a Changes, tree: &Tree, text: &'a str, comments: &'a [Span]) -> Self {
        Self { changes, text, syntax: tree.syntax, comments, cuts: Cuts::new(text, comments) }
    }

    /// A line break, and the blanks that lead to the column of `offset`.
    fn new_line_at(&self, offset: u32) -> String {
        let before =
            self.text[line_start(self.text, offset as usize)..offset as usize].trim_start_matches('\u{feff}');
        let blanks = before.chars().map(|it| if it == '\t' { it } else { ' ' });
        line_break(self.text).chars().chain(blanks).collect()
    }

    /// The comments that stood in `span` go above what takes its place.
    fn replace(&mut self, span: Span, written: &str) {
        let mut text = String::new();
        for &comment in within(self.comments, span) {
            text.extend([&self.text[comment], &self.new_line_at(span.start)]);
        }
        self.cuts.edit(TextEdit::replace(span, text + written));
    }

    fn entry(&mut self, entry: &Entry) {
        if let Some(written) = self.changes.entries.get(&address(entry)) {
            return self.replace(entry.whole, written);
        }
        if let Some(key) = &entry.key {
            self.node(key);
        }
        self.node(&entry.value);
    }

    fn node(&mut self, node: &Node) {
        let id = address(node);
        if let Some(written) = self.changes.nodes.get(&id) {
            match node.layout() {
                Some(Layout::Block { opener }) if !node.is_copy => {
                    self.cuts.edit(TextEdit::insert(opener, format!(" {written}")));
                    self.cuts.cut(node.span);
                }
                _ if node.span.range().is_empty() => self.replace(node.span, &format!(" {written}")),
                _ => self.replace(node.span, written),
            }
        } else if let (Some(pieces), Value::Scalar(text, quote)) = (self.changes.pieces.get(&id), &node.value)
        {
            self.replace(node.span, &self.with_pieces(text, *quote, pieces));
        } else if let Some(layout) = node.layout().filter(|_| !node.is_copy) {
            self.collection(node, layout);
        }
    }

    fn with_pieces(&self, old: &str, quote: Quote, pieces: &[(Range<usize>, String)]) -> String {
        let edits =
            pieces.iter().map(|(range, text)| TextEdit::replace(Span::new(range.start, range.end), text));
        let new = apply_edits(old, &tidy_edits(edits.collect()).unwrap_or_default());
        let is_harmless = |it: char| it.is_alphanumeric() || it == '_' || (it != ':' && old.contains(it));
        let stays_bare = quote == Quote::Bare
            && self.syntax == Syntax::Yaml
            && !new.is_empty()
            && new.chars().all(is_harmless);
        if stays_bare { new } else { quoted(&new, quote, self.syntax) }
    }

    /// What stands between two entries.
    fn separator(&self, node: &Node, layout: Layout) -> String {
        let entries = node.entries();
        let (Some(last), before) = (entries.last(), entries.iter().nth_back(1)) else { return ", ".into() };
        if layout != Layout::Brackets {
            return self.new_line_at(last.whole.start);
        }
        let from = before.map_or(node.span.start, |before| before.whole.end.min(last.whole.start));
        let gap = &self.text[from as usize..last.whole.start as usize];
        let is_dense = || gap == "," || (before.is_none() && self.text[last.whole].contains("\":\""));
        match gap.contains(['\n', '\r']) {
            true => format!(",{}", self.new_line_at(last.whole.start)),
            false if is_dense() => ",".into(),
            false => ", ".into(),
        }
    }

    fn collection(&mut self, node: &Node, layout: Layout) {
        let changes = self.changes;
        let entries = node.entries();
        let stays = |entry: &Entry| entry.is_merged || !changes.cut.contains(&address(entry));
        for entry in entries.iter().filter(|entry| stays(entry) && !entry.is_merged) {
            self.entry(entry);
        }
        let added = changes.added.get(&address(node)).map_or(&[][..], Vec::as_slice);
        if added.is_empty() && entries.iter().all(stays) {
            return;
        }
        let separator = self.separator(node, layout);
        let added = added.join(&separator);
        // The new entries take the place of the first old one, if none stays.
        let mut replaced = None;
        match (entries.iter().rfind(|entry| stays(entry)), entries.first()) {
            (Some(_), _) if added.is_empty() => {}
            (Some(last), _) => {
                let end = last.whole.end;
                let offset =
                    if layout == Layout::Brackets { end } else { line_end(self.text, end as usize).0 as u32 };
                self.cuts.edit(TextEdit::insert(offset, separator + &added));
            }
            (None, None) => self.cuts.edit(TextEdit::insert(node.span.start + 1, added)),
            (None, Some(_)) if added.is_empty() => return self.empty(node, layout),
            (None, Some(first)) => {
                self.replace(first.whole, &added);
                replaced = Some(address(first));
            }
        }
        let members =
            entries.iter().map(|entry| (entry.whole, stays(entry) || replaced == Some(address(entry))));
        if layout == Layout::Brackets {
            return self.cuts.thin(members);
        }
        for (whole, _) in members.filter(|(_, stays)| !stays) {
            self.cuts.cut(whole);
        }
    }

    fn empty(&mut self, node: &Node, layout: Layout) {
        let inside = Span { start: node.span.start + 1, end: node.span.end.saturating_sub(1) };
        match layout {
            Layout::Block { opener } => {
                self.cuts.edit(TextEdit::insert(opener, if node.is_map() { " {}" } else { " []" }));
                self.cuts.cut(node.span);
            }
            Layout::Brackets if within(self.comments, inside).is_empty() => {
                self.cuts.edit(TextEdit::delete(inside))
            }
            Layout::Brackets => self.cuts.cut(inside),
        }
    }
}
