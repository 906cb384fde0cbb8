//! Gathers an automaton together with the places of its parts.

use nerode_automata::{StateId, SymbolId};

use super::list_map::{Count, Entry, Statement};
use super::{Kind, ListMap};
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::{Built, MachineBuilder, Role};
use crate::reading::{Format, Mention, Named, Reading};
use crate::text::display::{code, number, short};
use crate::text::{Nearest, Span};

const MOST_HELPERS: usize = 2_000_000;

pub struct Recorder<'a> {
    pub text: &'a str,
    pub out: MachineBuilder,
    pub map: ListMap,
    /// What the file calls its list of states and its alphabet. If it has one, other names are errors.
    pub state_list: Option<&'static str>,
    pub alphabet: Option<&'static str>,
    /// For each symbol, where it first stands, unless the alphabet has it.
    strays: Vec<Option<Span>>,
    /// Where the entries of the open statement begin, and where its targets do.
    first: usize,
    first_target: Option<usize>,
    /// The states that [`Recorder::path`] has made up.
    helpers: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            out: MachineBuilder::new(text),
            map: ListMap::default(),
            state_list: None,
            alphabet: None,
            strays: Vec::new(),
            first: 0,
            first_target: None,
            helpers: 0,
        }
    }

    /// The place of a slice of the text.
    pub fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// Reports a syntax error, and drops the open statement.
    #[cold]
    pub fn error(&mut self, span: Span, message: impl FnOnce() -> String) {
        self.out.problems.report(Code::Syntax, |code| Problem::new(code, span, message()));
        self.map.entries.truncate(self.first);
        self.first_target = None;
    }

    /// Reports that `found`, a slice of the text, is not what was `wanted`.
    pub fn expected(&mut self, wanted: &str, found: &str) {
        let name = || if found.is_empty() { "nothing".into() } else { code(found) };
        self.error(self.span(found), || format!("Expected {wanted}, found {}.", name()));
    }

    /// `whole` has the comment's markers, and `words` does not.
    pub fn comment(&mut self, whole: &str, words: &str) {
        self.map.comments.push(self.span(whole));
        self.map.remarks.push(words.into());
    }

    pub fn mention(&mut self, named: Named, span: Span) {
        self.map.mentions.push(Mention { named, span });
    }

    /// Adds a state that is spelled as it is called to the open statement.
    pub fn state(&mut self, name: &str, role: Role) -> StateId {
        self.spelled_state(name, self.span(name), self.span(name), role)
    }

    /// Adds a state to the open statement. Its name stands at `span`, and `whole` goes when it goes.
    pub fn spelled_state(&mut self, name: &str, span: Span, whole: Span, role: Role) -> StateId {
        let state = self.out.state(name, span, role);
        self.entry(state, span, whole);
        state
    }

    pub fn entry(&mut self, state: StateId, name: Span, whole: Span) {
        if !name.range().is_empty() {
            self.mention(Named::State(state), name);
        }
        self.map.entries.push(Entry { state, name, whole });
    }

    /// A symbol that stands at `span` together with others, as in a range.
    pub fn implied_symbol(&mut self, name: &str, span: Span, is_declared: bool) -> Option<SymbolId> {
        let symbol = self.out.symbol(name, span)?;
        if symbol.index() == self.strays.len() {
            self.strays.push(Some(span));
        }
        if is_declared {
            self.strays[symbol.index()] = None;
        }
        Some(symbol)
    }

    pub fn symbol(&mut self, name: &str, span: Span, is_declared: bool) -> Option<SymbolId> {
        let symbol = self.implied_symbol(name, span, is_declared)?;
        self.mention(Named::Symbol(symbol), span);
        Some(symbol)
    }

    /// The symbols from one character to another, as far as the limits allow.
    pub fn range(&mut self, (first, last): (char, char), span: Span, is_declared: bool) -> Vec<SymbolId> {
        self.run_of_symbols((first..=last).map(String::from), span, is_declared)
    }

    /// The symbols that one range stands for, as far as the limits allow.
    pub fn run_of_symbols(
        &mut self,
        names: impl Iterator<Item = String>,
        span: Span,
        is_declared: bool,
    ) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for name in names {
            let has_room = self.out.spend(1, span);
            let Some(symbol) = self.implied_symbol(&name, span, is_declared).filter(|_| has_room) else {
                break;
            };
            self.out.settle(symbol);
            symbols.push(symbol);
        }
        symbols
    }

    /// The states of the open statement so far are its sources.
    pub fn arrow(&mut self) {
        self.first_target = Some(self.map.entries.len());
    }

    pub fn close(&mut self, kind: Kind, whole: Span) {
        let first = self.first as u32;
        let end = self.map.entries.len() as u32;
        let middle = self.first_target.take().map_or(first, |middle| middle as u32);
        self.map.statements.push(Statement { kind, whole, sources: first..middle, targets: middle..end });
        self.first = end as usize;
    }

    /// Closes a statement that leads from each of its sources to each of its targets on each of `symbols`.
    pub fn close_edges(&mut self, symbols: &[SymbolId], whole: Span) {
        let middle = self.first_target.unwrap_or(self.first);
        let sources = &self.map.entries[self.first..middle];
        let targets = &self.map.entries[middle..];
        let count = sources.len().saturating_mul(targets.len()).saturating_mul(symbols.len());
        if count > 0 && self.out.spend(count, whole) {
            for source in sources {
                for target in targets {
                    for &symbol in symbols {
                        self.out.edge(source.state, symbol, target.state);
                    }
                }
            }
        }
        self.close(Kind::Edges, whole);
    }

    /// Leads from a state to `target` on a word, through helper states. Without a target, the last of those
    /// accepts. They are called after the state, and added to `names`, which has all the file's own.
    pub fn path(
        &mut self,
        (mut from, name): (StateId, &str),
        word: &[SymbolId],
        target: Option<StateId>,
        names: &mut Names,
    ) {
        if self.helpers + word.len() > MOST_HELPERS {
            if let Some(entry) = self.map.entries.last().filter(|_| !self.out.is_past_limit()) {
                let message =
                    format!("Words on edges pass the limit of {} symbols in all.", number(MOST_HELPERS));
                self.out.problems.add(Code::Limit, entry.whole, message);
            }
            return;
        }
        for (index, &symbol) in word.iter().enumerate() {
            let to = target.filter(|_| index + 1 == word.len()).unwrap_or_else(|| {
                self.helpers += 1;
                let id = names.push_unused(&format!("{}.{}", short(name), self.helpers));
                // Defined behind everything else, helpers get the last ids.
                self.out.state(names.get(id), Span::empty_at(self.text.len() as u32), Role::Listed)
            });
            self.out.edge(from, symbol, to);
            from = to;
        }
        match target {
            None => self.out.accept(from),
            Some(target) if word.is_empty() => self.out.edge(from, SymbolId::EPSILON, target),
            Some(_) => {}
        }
    }

    /// Notes that the number at `span` counts the last `count` statements.
    pub fn count(&mut self, span: Span, count: usize) {
        let end = self.map.statements.len();
        self.map.counts.push(Count { span, statements: end.saturating_sub(count)..end });
    }

    /// `how_to_start` ends the message about a missing start.
    pub fn finish(self, format: Format, how_to_start: &str) -> Reading {
        let (built, map) = self.into_parts(how_to_start);
        Reading::new(format, built, map)
    }

    pub fn into_parts(self, how_to_start: &str) -> (Built, ListMap) {
        let Self { text, out, mut map, state_list, alphabet, strays, helpers, .. } = self;
        let has_start = out.has_start();
        let unlisted = out.states_by_roles(|has| !has(Role::Listed));
        let mut built = out.finish();
        let Built { machine, definitions, problems, renumbering, .. } = &mut built;
        for entry in &mut map.entries {
            entry.state = renumbering.final_id(entry.state);
        }
        for mention in &mut map.mentions {
            if let Named::State(state) = &mut mention.named {
                *state = renumbering.final_id(*state);
            }
        }
        map.mentions.sort_by_key(|mention| mention.span);
        map.comments.sort();
        if let Some(list) = state_list {
            let mut unlisted: Vec<StateId> = unlisted.iter().map(|&it| renumbering.final_id(it)).collect();
            unlisted.sort_unstable();
            let listed = || machine.automaton.states().filter(|state| unlisted.binary_search(state).is_err());
            let mut nearest = Nearest::default();
            for &state in &unlisted {
                problems.report(Code::UndefinedState, |kind| {
                    let name = machine.state(state);
                    let hint = Nearest::hint(nearest.find(name, listed().map(|it| machine.state(it))));
                    let message = format!("{} is not in {list}.{hint}", code(name));
                    Problem::new(kind, definitions[state.index()], message)
                });
            }
        }
        for (name, stray) in machine.symbols.iter().zip(strays) {
            if let Some((list, span)) = alphabet.zip(stray) {
                let message = || format!("{} is not in {list}.", code(name));
                problems.report(Code::UndefinedSymbol, |kind| Problem::new(kind, span, message()));
            }
        }
        if !has_start && !problems.hide_the_automaton() {
            let first = definitions.first().copied();
            let span = first.or_else(|| crate::text::lines(text).next()).unwrap_or_default();
            problems.add(Code::NoStart, span, format!("There is no start state. {how_to_start}"));
        }
        definitions.truncate(definitions.len() - helpers);
        if helpers > 0 {
            built.declare_nfa();
        }
        (built, map)
    }
}
