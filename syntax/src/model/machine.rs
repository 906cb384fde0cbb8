//! An automaton with its names: what every reader gives and every writer takes.

use std::borrow::Cow;
use std::ops::Deref;

use nerode_automata::{Budget, Dfa, Nfa, NfaBuilder, Runner, StateId, Stopped, Subsets, SymbolId};

use super::{Names, Outputs, outputs};
use crate::text::quoting;

/// A file that declares an NFA is one, even if it happens to be deterministic.
#[derive(Clone, Debug, PartialEq)]
pub enum Automaton {
    Dfa(Dfa),
    Nfa(Nfa),
}

impl Deref for Automaton {
    type Target = Nfa;

    #[inline]
    fn deref(&self) -> &Nfa {
        match self {
            Self::Dfa(dfa) => dfa,
            Self::Nfa(nfa) => nfa,
        }
    }
}

/// A DFA if it can be one.
impl From<Nfa> for Automaton {
    fn from(nfa: Nfa) -> Self {
        Dfa::try_from(nfa).map_or_else(Self::Nfa, Self::Dfa)
    }
}

impl Automaton {
    pub fn as_dfa(&self) -> Option<&Dfa> {
        match self {
            Self::Dfa(dfa) => Some(dfa),
            Self::Nfa(_) => None,
        }
    }

    /// A DFA for the same language: this one, or its subsets.
    pub fn deterministic(&self, budget: &Budget) -> Result<Cow<'_, Dfa>, Stopped> {
        match self {
            Self::Dfa(dfa) => Ok(Cow::Borrowed(dfa)),
            Self::Nfa(nfa) => Ok(Cow::Owned(nfa.determinize(budget)?.0)),
        }
    }

    pub fn runner(&self) -> Runner<'_> {
        match self {
            Self::Dfa(dfa) => Runner::of_dfa(dfa),
            Self::Nfa(nfa) => Runner::of_nfa(nfa),
        }
    }

    /// `nfa`, as the same kind as this one.
    pub(crate) fn like(&self, nfa: Nfa) -> Self {
        if self.as_dfa().is_some() { nfa.into() } else { Self::Nfa(nfa) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub automaton: Automaton,
    pub states: Names,
    pub symbols: Names,
    /// `None` for an acceptor. A machine with outputs has no accepting state.
    pub outputs: Option<Outputs>,
}

/// Past this many bytes of names in all, subsets are numbered.
const MOST_SUBSET_NAME_BYTES: usize = 1 << 20;

impl Machine {
    pub fn acceptor(automaton: Automaton, states: Names, symbols: Names) -> Self {
        Self { automaton, states, symbols, outputs: None }
    }

    /// With states named `q0`, `q1` and so on.
    pub fn numbered(automaton: Automaton, symbols: Names) -> Self {
        let states = Names::numbered("q", automaton.state_count());
        Self::acceptor(automaton, states, symbols)
    }

    #[inline]
    pub fn state(&self, state: StateId) -> &str {
        self.states.get(state.0)
    }

    /// The name of a symbol, or `ε`.
    #[inline]
    pub fn symbol(&self, symbol: SymbolId) -> &str {
        if symbol == SymbolId::EPSILON { "ε" } else { self.symbols.get(symbol.0) }
    }

    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.find(name).map(StateId)
    }

    pub fn find_symbol(&self, name: &str) -> Option<SymbolId> {
        self.symbols.find(name).map(SymbolId)
    }

    /// The automaton with its symbols numbered as in `alphabet`, which must hold them all.
    pub fn over(&self, alphabet: &Names) -> Cow<'_, Automaton> {
        if self.symbols == *alphabet {
            return Cow::Borrowed(&self.automaton);
        }
        let ids: Vec<u32> = self.symbols.iter().filter_map(|symbol| alphabet.find(symbol)).collect();
        let mut builder = NfaBuilder::from(&*self.automaton);
        builder.renumber_symbols(|symbol| SymbolId(ids[symbol.index()]));
        Cow::Owned(self.automaton.like(builder.build(self.states.len(), alphabet.len())))
    }

    /// [`Machine::over`], with the names and the outputs.
    pub fn with_alphabet(&self, alphabet: &Names) -> Machine {
        let automaton = self.over(alphabet).into_owned();
        let old_ids: Vec<_> = alphabet.iter().map(|symbol| self.find_symbol(symbol)).collect();
        let old_symbol = |symbol: SymbolId| old_ids.get(symbol.index()).copied().flatten().unwrap_or(symbol);
        let outputs = self.outputs_for(&automaton, |state| state, old_symbol);
        Self { automaton, states: self.states.clone(), symbols: alphabet.clone(), outputs }
    }

    /// This alphabet, followed by what only the other has.
    pub fn alphabet_with(&self, other: &Machine) -> Names {
        self.symbols.iter().chain(other.symbols.iter()).collect()
    }

    /// The subset construction, with states named `{s,t}`. Only the first `shown` states have names to show, so a
    /// subset with any other is numbered.
    pub fn determinized(&self, shown: usize, budget: &Budget) -> Result<Machine, Stopped> {
        let (dfa, subsets) = self.automaton.determinize(budget)?;
        Ok(self.of_subsets(dfa, &subsets, shown))
    }

    /// A subset automaton of this one, named as in [`Machine::determinized`].
    pub fn of_subsets(&self, dfa: Dfa, subsets: &Subsets, shown: usize) -> Machine {
        let describe = |state: StateId| {
            let members = subsets.members(state);
            let has_helper = members.last().is_some_and(|member| member.index() >= shown);
            if has_helper { format!("q{}", state.0) } else { self.subset_name(members) }
        };
        let states = Names::described(dfa.states().map(describe), MOST_SUBSET_NAME_BYTES);
        Self::acceptor(Automaton::Dfa(dfa), states, self.symbols.clone())
    }

    /// The same states with no ε move, each of which accepts the same words.
    pub fn without_epsilon(&self, budget: &Budget) -> Result<Machine, Stopped> {
        let automaton = self.automaton.without_epsilon(budget)?.into();
        Ok(Self::acceptor(automaton, self.states.clone(), self.symbols.clone()))
    }

    pub fn subset_name(&self, members: &[StateId]) -> String {
        let mut names: Vec<&str> = members.iter().map(|&member| self.state(member)).collect();
        // As a textbook would list them: `q2` before `q10`.
        names.sort_by_cached_key(|&name| {
            (name.trim_end_matches(|last: char| last.is_ascii_digit()), name.len(), name)
        });
        let spelled: Vec<_> = names.into_iter().map(quoting::state).collect();
        format!("{{{}}}", spelled.join(","))
    }

    /// Whether `other` is this automaton, name for name, with the same outputs. It may lack states that have no
    /// edge, mark or output, and if `may_lack_symbols`, symbols that no edge uses.
    pub fn is_kept_by(&self, other: &Machine, may_lack_symbols: bool) -> bool {
        let ours: &Nfa = &self.automaton;
        let theirs: &Nfa = &other.automaton;
        if ours == theirs && self.states == other.states && self.symbols == other.symbols {
            return outputs::are_alike(self.outputs.as_ref(), other.outputs.as_ref());
        }
        let ids = |ours: &Names, theirs: &Names| {
            theirs.iter().map(|name| ours.find(name)).collect::<Option<Vec<_>>>()
        };
        let (Some(states), Some(symbols)) =
            (ids(&self.states, &other.states), ids(&self.symbols, &other.symbols))
        else {
            return false;
        };
        let mut builder = NfaBuilder::from(theirs);
        builder.renumber_states(|state| StateId(states[state.index()]));
        builder.renumber_symbols(|symbol| SymbolId(symbols[symbol.index()]));
        (may_lack_symbols || symbols.len() == self.symbols.len())
            && builder.build(ours.state_count(), ours.symbol_count()) == *ours
            && self.has_outputs_of(other, &states, &symbols)
    }

    /// `states` and `symbols` give our id for each of the other's, and both have the same transitions.
    fn has_outputs_of(&self, other: &Machine, states: &[u32], symbols: &[u32]) -> bool {
        let Some(kind) = self.output_kind() else { return other.outputs.is_none() };
        let mut their_states = vec![None; self.states.len()];
        for (theirs, &ours) in other.automaton.states().zip(states) {
            their_states[ours as usize] = Some(theirs);
        }
        let is_state_alike = |ours: StateId| match their_states[ours.index()] {
            Some(theirs) => self.output(ours, None) == other.output(theirs, None),
            None => self.output(ours, None).is_none_or(str::is_empty),
        };
        let is_edge_alike = |(source, symbol, _): (StateId, SymbolId, StateId)| {
            let our_symbol = symbols.get(symbol.index()).map_or(symbol, |&id| SymbolId(id));
            self.output(StateId(states[source.index()]), Some(our_symbol))
                == other.output(source, Some(symbol))
        };
        other.output_kind() == Some(kind)
            && self.automaton.states().all(is_state_alike)
            && other.automaton.all_edges().all(is_edge_alike)
    }
}
