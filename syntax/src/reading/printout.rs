//! An automaton made ready for printing in one format: its names spelled, and what gets lost noted.

use std::borrow::Cow;

use nerode_automata::{NfaBuilder, StateId, SymbolId};

use super::{Holds, Written};
use crate::model::suspicion::{Origin, Standing, suspects};
use crate::model::{Automaton, Machine, Names};
use crate::text::Refusal;
use crate::text::display::{code, count, is_unprintable};

pub struct Spelling {
    /// As the subject of a sentence.
    pub title: &'static str,
    /// `None` for a name that the format cannot hold. It must hold `q` followed by letters, digits and `_`.
    pub state: fn(&str) -> Option<String>,
    pub symbol: fn(&str) -> Option<String>,
    pub epsilon: Option<&'static str>,
    pub has_one_start: bool,
    pub has_alphabet: bool,
    /// Prints the lines that lead from a source, on some symbols, to a target. All are spelled already.
    pub edges: fn(&mut String, &str, &[&str], &str),
}

/// `name`, if it is one printable word that has none of `reserved` in it.
pub fn word_without(name: &str, reserved: &[&str]) -> Option<String> {
    let is_word = !name.is_empty() && !name.contains(|it: char| it.is_whitespace() || is_unprintable(it));
    (is_word && !reserved.iter().any(|part| name.contains(part))).then(|| name.into())
}

/// `SOURCE SYMBOL TARGET`.
pub fn line_per_symbol(text: &mut String, source: &str, symbols: &[&str], target: &str) {
    for symbol in symbols {
        text.extend([source, " ", symbol, " ", target, "\n"]);
    }
}

impl Spelling {
    pub fn symbols(&self, machine: &Machine) -> Result<Vec<String>, Refusal> {
        self.symbols_spelled_by(machine, self.symbol)
    }

    pub fn symbols_spelled_by(
        &self,
        machine: &Machine,
        spell: impl Fn(&str) -> Option<String>,
    ) -> Result<Vec<String>, Refusal> {
        let refusal = |name| Refusal(format!("{} cannot hold the symbol {}", self.title, code(name)));
        machine.symbols.iter().map(|name| spell(name).ok_or_else(|| refusal(name))).collect()
    }

    /// A state's name is no part of the language, so one that does not fit is changed, with a note. `None` if all fit.
    fn fitting_names(
        &self,
        names: &Names,
        is_reserved: impl Fn(&str) -> bool,
        notes: &mut Vec<String>,
    ) -> Option<Names> {
        let fits = |name: &str| (self.state)(name).is_some() && !is_reserved(name);
        let first = names.iter().position(|name| !fits(name))? as u32;
        let mut taken = names.clone();
        let mut fitting = Names::default();
        for name in names.iter() {
            if fits(name) {
                fitting.intern(name);
                continue;
            }
            let parts = name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
            let plain = parts.collect::<Vec<_>>().join("_");
            let wanted = if fits(&plain) { plain } else { format!("q{plain}") };
            let mut id = taken.push_unused(&wanted);
            while is_reserved(taken.get(id)) {
                id = taken.push_unused(&wanted);
            }
            fitting.intern(taken.get(id));
        }
        let renamed = count(names.iter().filter(|name| !fits(name)).count(), "state name");
        let old = code(names.get(first));
        let new = code(fitting.get(first));
        notes.push(format!("{} cannot hold {renamed}: {old}, for one, becomes {new}", self.title));
        Some(fitting)
    }
}

pub struct Printout<'a> {
    spelling: &'static Spelling,
    /// As it is written: with the names that fit, and with one start if the format needs that.
    pub machine: Cow<'a, Machine>,
    pub states: Vec<String>,
    pub symbols: Vec<String>,
    is_used: Vec<bool>,
    pub notes: Vec<String>,
}

impl<'a> Printout<'a> {
    pub fn new(machine: &'a Machine, spelling: &'static Spelling) -> Result<Self, Refusal> {
        Self::of(Cow::Borrowed(machine), spelling, |_| false)
    }

    /// `machine` is owned if it differs from the one that the writer was given. No state is given a name that
    /// `is_reserved`.
    pub fn of(
        mut machine: Cow<'a, Machine>,
        spelling: &'static Spelling,
        is_reserved: impl Fn(&str) -> bool,
    ) -> Result<Self, Refusal> {
        let mut notes = Vec::new();
        let title = spelling.title;
        match machine.automaton.starts() {
            [] => return Err(Refusal("the automaton has no start state".into())),
            [_, _, ..] if spelling.has_one_start => {
                notes.push(format!("{title} has one start state; a new one leads to the old ones on ε"));
                machine = Cow::Owned(with_one_start(&machine));
            }
            _ => {}
        }
        let mut is_used = vec![false; machine.symbols.len() + 1];
        for (_, symbol, _) in machine.automaton.all_edges() {
            is_used[symbol.index().min(machine.symbols.len())] = true;
        }
        let has_epsilon = is_used.pop() == Some(true);
        if has_epsilon && spelling.epsilon.is_none() {
            return Err(Refusal(format!(
                "{title} has one start state and no ε; determinize the automaton first"
            )));
        }
        let unused = is_used.iter().filter(|&&is_used| !is_used).count();
        if unused > 0 && !spelling.has_alphabet {
            notes.push(format!(
                "{title} has no alphabet, so it loses {} that no edge reads",
                count(unused, "symbol")
            ));
        }
        let symbols = spelling.symbols(&machine)?;
        if let Some(names) = spelling.fitting_names(&machine.states, is_reserved, &mut notes) {
            machine.to_mut().states = names;
        }
        let states =
            machine.states.iter().map(|name| (spelling.state)(name).unwrap_or_else(|| name.into())).collect();
        Ok(Self { spelling, machine, states, symbols, is_used, notes })
    }

    pub fn is_used(&self, symbol: SymbolId) -> bool {
        self.is_used[symbol.index()]
    }

    pub fn has_unused_symbols(&self) -> bool {
        self.is_used.contains(&false)
    }

    /// The symbols, in order, that a reader would doubt if they stood bare on the edges.
    pub fn suspects(&self, origin: Origin) -> Vec<SymbolId> {
        let standing = |symbol| if self.is_used(symbol) { Standing::Bare } else { Standing::Absent };
        suspects(&self.machine, origin, standing).into_iter().map(|(symbol, _)| symbol).collect()
    }

    pub fn state(&self, state: StateId) -> &str {
        &self.states[state.index()]
    }

    pub fn symbol(&self, symbol: SymbolId) -> &str {
        self.symbols.get(symbol.index()).map_or(self.spelling.epsilon.unwrap_or_default(), String::as_str)
    }

    /// [`Machine::output`] as `spell` writes it, which gives `None` for one that the format cannot hold.
    pub fn output(
        &self,
        state: StateId,
        symbol: Option<SymbolId>,
        spell: impl Fn(&str) -> Option<String>,
    ) -> Result<Option<String>, Refusal> {
        let Some(name) = self.machine.output(state, symbol) else { return Ok(None) };
        let refusal = || Refusal(format!("{} cannot hold the output {}", self.spelling.title, code(name)));
        spell(name).map(Some).ok_or_else(refusal)
    }

    pub fn start(&self) -> StateId {
        self.machine.automaton.starts()[0]
    }

    /// All states, for a format in which the first one starts.
    pub fn start_first(&self) -> impl Iterator<Item = StateId> {
        [self.start()].into_iter().chain(self.machine.automaton.states().filter(|&it| it != self.start()))
    }

    pub fn accepting(&self) -> Vec<&str> {
        self.machine.automaton.accepting_states().map(|state| self.state(state)).collect()
    }

    /// The targets of a state, each with the symbols that lead there, in the order of their first symbols.
    pub fn arrows(&self, source: StateId) -> Vec<(StateId, Vec<&str>)> {
        let mut edges = self.machine.automaton.edges(source).to_vec();
        edges.sort_by_key(|edge| edge.target);
        let mut arrows: Vec<_> = edges.chunk_by(|edge, next| edge.target == next.target).collect();
        arrows.sort_by_key(|arrow| arrow[0].symbol);
        let spell = |arrow: &[nerode_automata::Edge]| arrow.iter().map(|it| self.symbol(it.symbol)).collect();
        arrows.iter().map(|arrow| (arrow[0].target, spell(arrow))).collect()
    }

    /// The lines of all edges, each behind `indent`.
    pub fn edges(&self, indent: &str) -> String {
        let mut text = String::new();
        for source in self.machine.automaton.states() {
            for (target, symbols) in self.arrows(source) {
                (self.spelling.edges)(&mut text, self.state(source), &symbols, self.state(target));
            }
        }
        if indent.is_empty() {
            text
        } else {
            text.split_inclusive('\n').flat_map(|it| [indent, it]).collect()
        }
    }

    pub fn finish(self, text: String) -> Result<Written, Refusal> {
        let holds = match self.machine {
            Cow::Borrowed(_) => Holds::Given,
            Cow::Owned(adapted) => Holds::Adapted(Box::new(adapted)),
        };
        Ok(Written { text, notes: self.notes, holds })
    }
}

fn with_one_start(machine: &Machine) -> Machine {
    let automaton = &machine.automaton;
    let mut states = machine.states.clone();
    let mut builder = NfaBuilder::new();
    let start = StateId(states.push_unused("start"));
    builder.add_start(start);
    for &old in automaton.starts() {
        builder.add_edge(start, SymbolId::EPSILON, old);
    }
    for (source, symbol, target) in automaton.all_edges() {
        builder.add_edge(source, symbol, target);
    }
    for state in automaton.accepting_states() {
        builder.add_accepting(state);
    }
    let automaton = Automaton::Nfa(builder.build(states.len(), machine.symbols.len()));
    Machine::acceptor(automaton, states, machine.symbols.clone())
}
