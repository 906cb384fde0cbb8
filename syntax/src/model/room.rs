//! The limit on what is printed. A name is read once, but may be printed once for each transition or step, so
//! a small file can ask for a text that no memory holds.

use super::{Fate, Machine, Rewrite};
use crate::text::Refusal;
use crate::text::display::number;

const MEBIBYTE: usize = 1 << 20;
const MEBIBYTES_FOR_AN_AUTOMATON: usize = 256;
/// An automaton that is merely large is not refused: its room grows with it.
const BYTES_PER_TRANSITION: usize = 32;
const COPIES_OF_EACH_NAME: usize = 4;

/// The bytes that a text may take. They are counted before the text is built.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// As the subject of a sentence.
    what: &'static str,
    mebibytes: usize,
    taken: usize,
}

impl Room {
    pub const fn new(what: &'static str, mebibytes: usize) -> Self {
        Self { what, mebibytes, taken: 0 }
    }

    /// For a text that holds `machine`.
    pub fn for_machine(machine: &Machine) -> Self {
        let names = machine.states.bytes()
            + machine.symbols.bytes()
            + machine.outputs.as_ref().map_or(0, |it| it.names.bytes());
        let in_proportion =
            BYTES_PER_TRANSITION * machine.automaton.edge_count() + COPIES_OF_EACH_NAME * names;
        Self::new("the automaton's text", MEBIBYTES_FOR_AN_AUTOMATON.max(in_proportion / MEBIBYTE))
    }

    /// Refuses unless `bytes` more would fit.
    pub fn check(&self, bytes: usize) -> Result<(), Refusal> {
        if self.taken.saturating_add(bytes) <= self.mebibytes.saturating_mul(MEBIBYTE) {
            return Ok(());
        }
        Err(Refusal(format!("{} passes the limit of {} MiB", self.what, number(self.mebibytes))))
    }

    pub fn take(&mut self, bytes: usize) -> Result<(), Refusal> {
        self.check(bytes)?;
        self.taken += bytes;
        Ok(())
    }

    /// Takes what `names` need in a list of quoted strings.
    pub fn take_names<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) -> Result<(), Refusal> {
        names.into_iter().try_for_each(|name| self.take(name.len() + r#""","#.len()))
    }
}

impl Machine {
    /// Refuses an automaton that has no room in a format which spells out each transition.
    pub(crate) fn check_room_for_transitions(&self) -> Result<(), Refusal> {
        let mut room = Room::for_machine(self);
        // Looking up the names of every transition is slow, and with short names needless.
        let longest_output = self.outputs.as_ref().map_or(0, |outputs| outputs.names.longest());
        let longest_line = 2 * self.states.longest() + self.symbols.longest() + longest_output;
        if room.check(longest_line.saturating_mul(self.automaton.edge_count())).is_ok() {
            return Ok(());
        }
        self.automaton.all_edges().try_for_each(|(source, symbol, target)| {
            let output = self.output(source, Some(symbol)).or_else(|| self.output(target, None));
            room.take(self.state(source).len() + self.symbol(symbol).len() + self.state(target).len())?;
            room.take(output.map_or(0, str::len))
        })
    }
}

impl Rewrite {
    /// Refuses to lead so many transitions to a state with a longer name that the text would have no room.
    pub(crate) fn check_room(&self, machine: &Machine) -> Result<(), Refusal> {
        let mut room = Room::for_machine(machine);
        if room.check(machine.states.longest().saturating_mul(machine.automaton.edge_count())).is_ok() {
            return Ok(());
        }
        for (source, _, target) in machine.automaton.all_edges() {
            if let (Fate::Kept, Fate::MergedInto(survivor)) = (self.fate(source), self.fate(target)) {
                room.take(machine.state(survivor).len().saturating_sub(machine.state(target).len()))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use nerode_automata::{NfaBuilder, StateId, SymbolId};

    use super::*;
    use crate::model::Names;

    /// A chain whose states all lead to `hub` as well. The start has a long name, and `hub` the given one.
    fn chain(hub: &str) -> Machine {
        let mut states = Names::from_iter(["s".repeat(20_000).as_str(), hub]);
        let mut builder = NfaBuilder::new();
        let mut last = StateId(0);
        builder.add_start(last);
        for at in 0..20_000 {
            let next = StateId(states.intern(&format!("q{at}")));
            builder.add_edge(last, SymbolId(0), next);
            builder.add_edge(next, SymbolId(1), StateId(1));
            last = next;
        }
        let automaton = builder.build(states.len(), 2).into();
        Machine::acceptor(automaton, states, Names::from_iter(["a", "b"]))
    }

    #[test]
    fn a_long_name_is_refused_only_where_many_transitions_repeat_it() {
        assert_eq!(chain("hub").check_room_for_transitions(), Ok(()));
        let refusal = chain(&"h".repeat(20_000)).check_room_for_transitions().unwrap_err();
        assert_eq!(refusal.0, "the automaton's text passes the limit of 256 MiB");
    }

    #[test]
    fn merging_into_a_long_name_counts_each_transition_that_gets_it() {
        let machine = chain("hub");
        let merging_into_start = |name: &str| -> Rewrite {
            let is_merged = |state| machine.state(state) == name;
            let fate = |state| if is_merged(state) { Fate::MergedInto(StateId(0)) } else { Fate::Kept };
            machine.automaton.states().map(fate).collect()
        };
        assert_eq!(merging_into_start("q7").check_room(&machine), Ok(()));
        assert!(merging_into_start("hub").check_room(&machine).is_err());
    }
}
