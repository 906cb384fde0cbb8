//! Two machines that number their symbols and their outputs alike, so that they can be compared.

use std::borrow::Cow;

use nerode_automata::SymbolId;
use nerode_automata::behaviour::{Behaviour, Observation, OutputTable};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Refusal, kind_noun};

use super::observed::Observer;

pub struct Aligned<'a> {
    /// Both are over the first's alphabet, followed by what only the second has.
    pub machines: [Cow<'a, Machine>; 2],
    pub output_names: Names,
    tables: [Option<OutputTable>; 2],
}

impl<'a> Aligned<'a> {
    /// Each machine comes with what a refusal calls it.
    pub fn new(sides: [(&str, &'a Machine); 2]) -> Result<Self, Refusal> {
        for (side, (label, machine)) in sides.into_iter().enumerate() {
            let (other_label, other) = sides[1 - side];
            if let (Some(kind), None) = (machine.output_kind(), other.output_kind()) {
                let noun = kind_noun(kind);
                return Err(Refusal(format!(
                    "{label} is a {noun}, and {other_label} has a language but no outputs"
                )));
            }
        }
        let alphabet = sides[0].1.alphabet_with(sides[1].1);
        let machines = sides.map(|(_, machine)| {
            if machine.symbols == alphabet {
                Cow::Borrowed(machine)
            } else {
                Cow::Owned(machine.with_alphabet(&alphabet))
            }
        });
        let mut output_names = Names::default();
        let tables =
            machines.each_ref().map(|machine| Some(machine.outputs.as_ref()?.table_over(&mut output_names)));
        Ok(Self { machines, output_names, tables })
    }

    pub fn alphabet(&self) -> &Names {
        &self.machines[0].symbols
    }

    pub fn words(&self) -> Words<'_> {
        Words::new(self.alphabet())
    }

    pub fn observer(&self) -> Observer<'_> {
        Observer::new(&self.output_names)
    }

    pub fn has_outputs(&self) -> bool {
        self.tables[0].is_some()
    }

    /// Whether one is a Mealy machine and the other a Moore machine, whose start's output then has no counterpart.
    pub fn has_both_kinds(&self) -> bool {
        self.machines[0].output_kind() != self.machines[1].output_kind()
    }

    /// `None` if either is an NFA.
    pub fn behaviours(&self) -> Option<[Behaviour<'_>; 2]> {
        let behaviour = |side: usize| {
            Some(Behaviour {
                dfa: self.machines[side].automaton.as_dfa()?,
                outputs: self.tables[side].as_ref(),
            })
        };
        Some([behaviour(0)?, behaviour(1)?])
    }

    /// What `word` shows last in each. `None` if either is an NFA.
    pub fn after(&self, word: &[SymbolId]) -> Option<[Observation; 2]> {
        let [first, second] = self.behaviours()?.map(|side| side.after(Some(side.dfa.start()), word));
        Some([first?, second?])
    }
}
