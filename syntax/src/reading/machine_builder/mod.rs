//! Gathers an automaton as a reader meets its parts. Every reader uses this, so all agree on where a state
//! is defined, how states are numbered, and the limits.

mod outputs;
mod states;

use nerode_automata::{NfaBuilder, StateId, SymbolId};

use self::outputs::MetOutputs;
pub(super) use self::outputs::nondeterminism;
use self::states::States;
pub(crate) use self::states::{Renumbering, Role};
use crate::model::suspicion::Standing;
use crate::model::{Automaton, Code, Machine, Names, Problems};
use crate::text::display::number;
use crate::text::{MAX_SYMBOLS, Span};

/// A range or a set makes many transitions of few bytes. They may outnumber the bytes by this much.
const MOST_EXPANDED_EDGES: usize = 16_000_000;

/// The state ids that it hands out are provisional: [`Built::renumbering`] gives the final ones.
pub(crate) struct MachineBuilder {
    pub problems: Problems,
    states: States,
    symbols: Names,
    symbol_uses: Vec<SymbolUse>,
    /// Most symbols are one ASCII character, and looking those up here saves hashing them.
    ascii_symbols: [Option<SymbolId>; 128],
    builder: NfaBuilder,
    outputs: Option<MetOutputs>,
    allowance: usize,
    has_start: bool,
}

/// How a symbol stands in a text.
#[derive(Clone, Copy)]
pub(crate) struct SymbolUse {
    pub first: Span,
    /// Whether it is declared, quoted or in a range anywhere, and so surely a symbol.
    pub is_settled: bool,
}

impl SymbolUse {
    pub fn standing(self) -> Standing {
        if self.is_settled { Standing::Settled } else { Standing::Bare }
    }
}

pub(crate) struct Built {
    pub machine: Machine,
    pub definitions: Vec<Span>,
    pub symbol_uses: Vec<SymbolUse>,
    pub problems: Problems,
    pub renumbering: Renumbering,
}

impl MachineBuilder {
    pub fn new(text: &str) -> Self {
        Self {
            problems: Problems::default(),
            states: States::new(text.len()),
            symbols: Names::default(),
            symbol_uses: Vec::new(),
            ascii_symbols: [None; 128],
            builder: NfaBuilder::new(),
            outputs: None,
            allowance: text.len() + MOST_EXPANDED_EDGES,
            has_start: false,
        }
    }

    /// The state called `name`, which stands at `span` in the given role.
    #[inline]
    pub fn state(&mut self, name: &str, span: Span, role: Role) -> StateId {
        let state = self.states.intern(name);
        self.states.note(state, span, role);
        state
    }

    /// [`MachineBuilder::state`] for a name that is `number` in decimal, without leading zeros.
    #[inline]
    pub fn numbered_state(&mut self, number: u32, span: Span, role: Role) -> StateId {
        let state = self.states.intern_number(number);
        self.states.note(state, span, role);
        state
    }

    /// The state called `name`, whose row stands at `span`; or where its earlier row is.
    #[inline]
    pub fn row(&mut self, name: &str, span: Span) -> Result<StateId, Span> {
        let state = self.states.intern(name);
        if let Some(earlier) = self.states.row_of(state) {
            return Err(earlier);
        }
        self.states.note(state, span, Role::Row);
        Ok(state)
    }

    /// The states met so far for which `is_wanted` holds, given a test for the roles they have stood in.
    pub fn states_by_roles(&self, is_wanted: impl Fn(&dyn Fn(Role) -> bool) -> bool) -> Vec<StateId> {
        self.states.by_roles(is_wanted)
    }

    /// The symbol called `name`. `None`, and one error in all, past the limit.
    #[inline(always)]
    pub fn symbol(&mut self, name: &str, span: Span) -> Option<SymbolId> {
        let known = if let &[byte] = name.as_bytes() { self.ascii_symbols[usize::from(byte)] } else { None };
        known.or_else(|| self.hashed_symbol(name, span))
    }

    fn hashed_symbol(&mut self, name: &str, span: Span) -> Option<SymbolId> {
        if self.symbols.len() == MAX_SYMBOLS && self.symbols.find(name).is_none() {
            self.limit(span, || format!("The alphabet passes the limit of {} symbols.", number(MAX_SYMBOLS)));
            return None;
        }
        let symbol = SymbolId(self.symbols.intern(name));
        if symbol.index() == self.symbol_uses.len() {
            self.symbol_uses.push(SymbolUse { first: span, is_settled: false });
        }
        if let &[byte] = name.as_bytes() {
            self.ascii_symbols[usize::from(byte)] = Some(symbol);
        }
        Some(symbol)
    }

    /// Notes that `symbol` is spelled in a way that leaves no doubt.
    pub fn settle(&mut self, symbol: SymbolId) {
        if let Some(usage) = self.symbol_uses.get_mut(symbol.index()) {
            usage.is_settled = true;
        }
    }

    pub fn symbols(&self) -> &Names {
        &self.symbols
    }

    /// Whether there is room for `count` more transitions or members of a range. If not, there is one error
    /// in all. A reader asks before it expands a range or a set.
    #[inline]
    pub fn spend(&mut self, count: usize, span: Span) -> bool {
        let left = self.allowance.checked_sub(count);
        self.allowance = left.unwrap_or(0);
        if left.is_none() {
            let most = number(MOST_EXPANDED_EDGES);
            self.limit(span, || format!("Ranges and sets here pass the limit of {most} added transitions."));
        }
        left.is_some()
    }

    /// Whether a limit has been passed, after which reading on is pointless.
    pub fn is_past_limit(&self) -> bool {
        self.problems.count(Code::Limit) > 0
    }

    #[cold]
    fn limit(&mut self, span: Span, message: impl FnOnce() -> String) {
        if !self.is_past_limit() {
            self.problems.add(Code::Limit, span, message());
        }
    }

    #[inline]
    pub fn edge(&mut self, source: StateId, symbol: SymbolId, target: StateId) {
        self.builder.add_edge(source, symbol, target);
    }

    /// An edge on each of `symbols` to the state called `target`, if there is room.
    #[inline]
    pub fn edges_to(&mut self, source: StateId, symbols: &[SymbolId], target: &str, span: Span) {
        let target = self.state(target, span, Role::Mention);
        if self.spend(symbols.len(), span) {
            for &symbol in symbols {
                self.edge(source, symbol, target);
            }
        }
    }

    pub fn start(&mut self, state: StateId) {
        self.has_start = true;
        self.builder.add_start(state);
    }

    pub fn has_start(&self) -> bool {
        self.has_start
    }

    #[inline]
    pub fn accept(&mut self, state: StateId) {
        self.builder.add_accepting(state);
    }

    /// Renumbers the symbols so that those in `first` come first. Earlier ids are void afterwards.
    pub fn put_symbols_first(&mut self, first: &[SymbolId]) {
        let names = first.iter().map(|symbol| self.symbols.get(symbol.0));
        let ordered: Names = names.chain(self.symbols.iter()).collect();
        if ordered != self.symbols {
            let ids: Vec<u32> = self.symbols.iter().filter_map(|name| ordered.find(name)).collect();
            self.builder.renumber_symbols(|symbol| SymbolId(ids[symbol.index()]));
            if let Some(outputs) = &mut self.outputs {
                outputs.renumber_symbols(&ids);
            }
            let old_ids = ordered.iter().filter_map(|name| self.symbols.find(name));
            self.symbol_uses = old_ids.map(|id| self.symbol_uses[id as usize]).collect();
            self.symbols = ordered;
            self.ascii_symbols = [None; 128];
        }
    }

    /// The automaton is a DFA if it can be one.
    pub fn finish(self) -> Built {
        let Self { mut problems, states, symbols, symbol_uses, mut builder, outputs, .. } = self;
        let (states, definitions, renumbering) = states.finish();
        if !renumbering.is_identity() {
            builder.renumber_states(|state| renumbering.final_id(state));
        }
        let automaton = Automaton::from(builder.build(states.len(), symbols.len()));
        let mut machine = Machine::acceptor(automaton, states, symbols);
        machine.outputs = outputs.map(|outputs| outputs.finish(&machine, &renumbering, &mut problems));
        Built { machine, definitions, symbol_uses, problems, renumbering }
    }
}

impl Built {
    /// Makes the automaton an NFA, for a file that says it is one.
    pub fn declare_nfa(&mut self) {
        let empty = Automaton::Nfa(NfaBuilder::new().build(0, 0));
        self.machine.automaton = match std::mem::replace(&mut self.machine.automaton, empty) {
            Automaton::Dfa(dfa) => Automaton::Nfa(dfa.into()),
            nfa => nfa,
        };
    }
}
