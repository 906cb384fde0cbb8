//! Where the names, lists and edges of a text stand, and the edits that follow from that alone.

use std::ops::Range;

use nerode_automata::{StateId, SymbolId};

use super::Cuts;
use crate::drawing::Sketch;
use crate::model::{Fate, Machine, Rewrite};
use crate::reading::printout::Spelling;
use crate::reading::stroke::Stroke;
use crate::reading::symbol_doubts::{Meant, respell_mentions};
use crate::reading::{Mention, Named, ReadText, SourceMap, Written};
use crate::text::{Refusal, Span, TextEdit, line_break, line_end, line_start};

/// A state as a member of a list.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub state: StateId,
    /// Empty for a member that names no state, and so stays as long as `state` does.
    pub name: Span,
    /// What goes with the name, such as a mark behind it.
    pub whole: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// States. It stays when they are all gone.
    List,
    /// States, of which all others are meant. Without any, it is Mata's `\true`.
    Exceptions,
    /// States. It goes with the last of them.
    Declaration,
    /// Sources and targets. It goes with the last of either.
    Edges,
    /// A source and its alternatives. It goes with the source, and without alternatives it is `∅`.
    Rule,
}

pub(super) struct Statement {
    pub kind: Kind,
    pub whole: Span,
    pub sources: Range<u32>,
    pub targets: Range<u32>,
}

/// A number in the text that says how many statements follow.
pub(super) struct Count {
    pub span: Span,
    pub statements: Range<usize>,
}

/// How a state and edges are added to a text.
pub struct Additions {
    pub spelling: &'static Spelling,
    /// Where a state is declared, and the text before and behind its name.
    pub declaration: Option<(u32, String, String)>,
    /// What edges call the new state, if not by its name.
    pub id: Option<String>,
    /// New edges go below this place, indented like its line.
    pub below: u32,
}

#[derive(Default)]
pub struct ListMap {
    /// In order.
    pub(super) mentions: Vec<Mention>,
    pub(super) entries: Vec<Entry>,
    pub(super) statements: Vec<Statement>,
    /// That of the edges comes last. If there are others, that of the states comes first.
    pub(super) counts: Vec<Count>,
    /// With their markers, in order.
    pub comments: Vec<Span>,
    /// What a person wrote for people to read: the comments' words, notes and labels.
    pub remarks: Vec<String>,
    pub additions: Option<Additions>,
    /// How a reading of the doubtful symbol with this name is written.
    pub spell: Option<fn(&str, Meant) -> Option<String>>,
    pub write_alike: Option<WriteAlike>,
    pub sketch: Option<fn(&ReadText) -> Sketch>,
    pub stroke: Option<EditsOfStroke>,
    /// Whether accepting states differ by their names, as in a scanner.
    pub has_token_kinds: bool,
}

#[derive(Clone, Copy)]
struct NewNames<'a> {
    spellings: &'a [&'a str],
    are_all_new: bool,
}

/// See [`SourceMap::write_alike`].
type WriteAlike = fn(&ReadText, &Machine) -> Result<Written, Refusal>;

/// See [`SourceMap::stroke`].
type EditsOfStroke = fn(&ReadText, &Stroke) -> Result<Vec<TextEdit>, Refusal>;

/// See [`Spelling::edges`].
type PrintEdges<'a> = &'a dyn Fn(&mut String, &str, &[&str], &str);

impl ListMap {
    /// What edges call each state.
    pub fn spellings<'a>(&self, source: &'a ReadText) -> Vec<&'a str> {
        let mut spellings = vec![""; source.machine.states.len()];
        for entry in self.entries.iter().rev().filter(|entry| !entry.name.range().is_empty()) {
            spellings[entry.state.index()] = &source.text()[entry.name];
        }
        spellings
    }

    /// Of the places of the edges between two states, the one that names `symbol`, or else the first.
    pub fn place_that_reads(&self, symbol: SymbolId, places: impl Iterator<Item = Span>) -> Option<Span> {
        let mut first = None;
        for place in places {
            let from = self.mentions.partition_point(|mention| mention.span.start < place.start);
            let mut inside = self.mentions[from..].iter().take_while(|mention| mention.span.end <= place.end);
            if let Some(mention) = inside.find(|mention| mention.named == Named::Symbol(symbol)) {
                return Some(mention.span);
            }
            first = first.or(Some(place));
        }
        first
    }

    fn members(&self, range: &Range<u32>) -> &[Entry] {
        &self.entries[range.start as usize..range.end as usize]
    }

    /// Returns whether the statement stays.
    fn edit(&self, statement: &Statement, rewrite: &Rewrite, names: NewNames, cuts: &mut Cuts) -> bool {
        let kind = statement.kind;
        let sources = self.members(&statement.sources);
        let targets = self.members(&statement.targets);
        let leads = |entry: &Entry| rewrite.fate(entry.state) == Fate::Kept;
        let is_list = !matches!(kind, Kind::Edges | Kind::Rule);
        let has_source = sources.iter().any(leads);
        let becomes = |entry: &Entry| match rewrite.fate(entry.state) {
            _ if is_list || entry.name.range().is_empty() => {
                Some(entry.state).filter(|&it| rewrite.keeps(it))
            }
            Fate::Kept if has_source => Some(entry.state),
            Fate::MergedInto(survivor) if has_source => Some(survivor),
            _ => None,
        };
        let is_empty = targets.iter().all(|entry| becomes(entry).is_none());
        let goes = match kind {
            Kind::List | Kind::Exceptions => false,
            Kind::Declaration | Kind::Edges => is_empty,
            Kind::Rule => !rewrite.keeps(sources[0].state),
        };
        if goes {
            cuts.cut(statement.whole);
            return false;
        }
        match (kind, targets.first().zip(targets.last()).filter(|_| is_empty)) {
            (Kind::Rule, Some((first, last))) => cuts.replace(first.whole.to(last.whole), "∅"),
            (Kind::Exceptions, Some((first, last))) => cuts.replace(first.whole.to(last.whole), "\\true"),
            _ => cuts.thin(targets.iter().map(|entry| (entry.whole, becomes(entry).is_some()))),
        }
        if kind == Kind::Edges {
            cuts.thin(sources.iter().map(|entry| (entry.whole, leads(entry))));
        }
        let staying = sources.iter().filter(|entry| leads(entry)).map(|entry| (entry, Some(entry.state)));
        for (entry, state) in staying.chain(targets.iter().map(|entry| (entry, becomes(entry)))) {
            let is_respelled = names.are_all_new && !entry.name.range().is_empty();
            if let Some(state) = state.filter(|&state| state != entry.state || is_respelled) {
                cuts.edit(TextEdit::replace(entry.name, names.spellings[state.index()]));
            }
        }
        true
    }

    /// The edits for `rewrite`, after which each state is spelled as in `spellings`. Unless those `are_all_new`,
    /// only the names of merged states are touched.
    pub fn rewrite_as(
        &self,
        source: &ReadText,
        rewrite: &Rewrite,
        spellings: &[&str],
        are_all_new: bool,
    ) -> Vec<TextEdit> {
        let mut cuts = Cuts::new(source.text(), &self.comments);
        let names = NewNames { spellings, are_all_new };
        let stays: Vec<bool> =
            self.statements.iter().map(|it| self.edit(it, rewrite, names, &mut cuts)).collect();
        for Count { span, statements } in &self.counts {
            let left = stays[statements.clone()].iter().filter(|&&stays| stays).count();
            if left != statements.len() {
                cuts.edit(TextEdit::replace(*span, left.to_string()));
            }
        }
        cuts.finish()
    }

    /// Leads every missing transition to `trap`. `symbols` are spelled already.
    pub fn trap_edits(
        &self,
        source: &ReadText,
        trap: &str,
        additions: &Additions,
        symbols: &[String],
        print: PrintEdges,
    ) -> Vec<TextEdit> {
        let text = source.text();
        let machine = &source.machine;
        let spellings = self.spellings(source);
        let known = machine.find_state(trap);
        let target = known.map_or(additions.id.as_deref().unwrap_or(trap), |state| spellings[state.index()]);
        let mut lines = String::new();
        let mut edits = Vec::new();
        for state in machine.automaton.states().map(Some).chain(known.is_none().then_some(None)) {
            let is_missing =
                |symbol: &_| state.is_none_or(|it| machine.automaton.edges_on(it, *symbol).is_empty());
            let missing: Vec<&str> =
                machine.automaton.symbols().filter(is_missing).map(|it| &*symbols[it.index()]).collect();
            if !missing.is_empty() {
                print(&mut lines, state.map_or(target, |it| spellings[it.index()]), &missing, target);
            }
        }
        if let Some((offset, before, behind)) = additions.declaration.as_ref().filter(|_| known.is_none()) {
            let declaration = format!("{before}{trap}{behind}");
            edits.push(match declaration.strip_prefix('\n') {
                Some(lines) => self.insert_below(text, *offset, lines),
                None => TextEdit::insert(*offset, declaration),
            });
        }
        edits.push(self.insert_below(text, additions.below, &lines));
        if let [states, .., edges] = &self.counts[..] {
            for (count, more) in [(states, usize::from(known.is_none())), (edges, lines.lines().count())] {
                edits.push(TextEdit::replace(count.span, (count.statements.len() + more).to_string()));
            }
        }
        edits
    }

    /// Inserts `lines` below `offset`, or right behind it if its line goes on with more than a comment.
    pub fn insert_below(&self, text: &str, offset: u32, lines: &str) -> TextEdit {
        let start = line_start(text, offset as usize);
        let end = line_end(text, offset as usize).0;
        let rest = Span::of(text[offset as usize..end].trim(), text);
        let is_last = rest.range().is_empty() || self.comments.binary_search(&rest).is_ok();
        let indent = &text[start..end - text[start..end].trim_start().len()];
        // An indent is repeated on every new line, so an absurd one is not.
        let lead = [line_break(text), if indent.len() <= 64 { indent } else { "" }].concat();
        let lines: String = lines.lines().flat_map(|line| [&lead, line]).collect();
        TextEdit::insert(if is_last { end as u32 } else { offset }, lines)
    }
}

impl SourceMap for ListMap {
    fn mentions(&self, _: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        let first = self.mentions.partition_point(|mention| mention.span.end < within.start);
        let from_first = self.mentions[first..].iter().copied();
        from_first.take_while(|mention| mention.span.start <= within.end).for_each(visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Ok(self.rewrite_as(source, rewrite, &self.spellings(source), false))
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let Some(additions) = &self.additions else { return Err(source.no_trap_in_place()) };
        let symbols = additions.spelling.symbols(&source.machine)?;
        Ok(self.trap_edits(source, trap, additions, &symbols, &additions.spelling.edges))
    }

    fn can_add_trap(&self) -> bool {
        self.additions.is_some()
    }

    fn remarks(&self) -> &[String] {
        &self.remarks
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        let spelled = self.spell?(source.machine.symbol(symbol), meant)?;
        respell_mentions(source, symbol, |_| Some(spelled.clone()))
    }

    fn place_of_transition(
        &self,
        _: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        let has =
            |range: &Range<u32>, state: StateId| self.members(range).iter().any(|entry| entry.state == state);
        let target = target?;
        let joins = |statement: &&Statement| {
            statement.kind == Kind::Edges && has(&statement.sources, state) && has(&statement.targets, target)
        };
        self.place_that_reads(symbol, self.statements.iter().filter(joins).map(|statement| statement.whole))
    }

    fn ignored_traits(&self, source: &ReadText) -> Option<Vec<u64>> {
        let automaton = &source.machine.automaton;
        let token_kind =
            |state: StateId| if automaton.is_accepting(state) { u64::from(state.0) + 1 } else { 0 };
        self.has_token_kinds.then(|| automaton.states().map(token_kind).collect())
    }

    fn write_alike(&self, source: &ReadText, machine: &Machine) -> Option<Result<Written, Refusal>> {
        self.write_alike.map(|write| write(source, machine))
    }

    fn sketch(&self, source: &ReadText) -> Sketch {
        self.sketch.map(|sketch| sketch(source)).unwrap_or_default()
    }

    fn can_draw(&self) -> bool {
        self.stroke.is_some()
    }

    fn stroke(&self, source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        self.stroke.ok_or_else(|| super::not_by_drawing(source))?(source, stroke)
    }
}
