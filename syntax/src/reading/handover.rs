//! Every stroke on an arrow of a machine with outputs is of one form, so a format needs only one way to write them.

use foldhash::HashSet;

use super::stroke::{Response, Stroke, Transitions};
use crate::model::Machine;

/// The arrow from `from` to `to` loses the inputs `taken`, and the one to `target` gains those `given`.
pub(crate) struct Handover<'a> {
    pub from: &'a str,
    pub to: &'a str,
    pub target: &'a str,
    pub taken: HashSet<&'a str>,
    /// In a Moore machine their outputs are empty.
    pub given: Vec<Response>,
}

/// What one written transition turns into.
pub(crate) enum Successor<'a> {
    Itself,
    Given(&'a Response),
    Nothing,
}

impl Handover<'_> {
    /// For each of `inputs`, which are written on the arrow in that order, what takes its place; and then the
    /// responses that are left without a place.
    pub fn successors(&self, inputs: &[&str]) -> (Vec<Successor<'_>>, Vec<&Response>) {
        let by_input: foldhash::HashMap<&str, &Response> =
            self.given.iter().map(|it| (it.input.as_str(), it)).collect();
        let mut fresh = self.given.iter().filter(|it| !self.taken.contains(it.input.as_str()));
        let successor = |input: &&str| {
            if !self.taken.contains(input) {
                return Successor::Itself;
            }
            by_input.get(input).copied().or_else(|| fresh.next()).map_or(Successor::Nothing, Successor::Given)
        };
        let successors = inputs.iter().map(successor).collect();
        (successors, fresh.collect())
    }

    /// The transitions that are given, without their outputs.
    pub fn gained(&self) -> Transitions {
        let symbols = self.given.iter().map(|it| Some(it.input.clone())).collect();
        Transitions { from: self.from.into(), to: self.target.into(), symbols }
    }
}

impl Stroke {
    /// `None` for an acceptor, and for a stroke that is not on an arrow.
    pub(crate) fn handover<'a>(&'a self, machine: &Machine) -> Option<Handover<'a>> {
        machine.outputs.as_ref()?;
        let with_outputs = |from: &str, symbols: &[Option<String>]| {
            let old = |input| machine.output(machine.find_state(from)?, Some(machine.find_symbol(input)?));
            let inputs = symbols.iter().flatten();
            inputs.map(|it| Response { input: it.clone(), output: old(it).unwrap_or("").into() }).collect()
        };
        let taking = |old: &'a Transitions, given| Handover {
            from: &old.from,
            to: &old.to,
            target: &old.to,
            taken: old.symbols.iter().flatten().map(String::as_str).collect(),
            given,
        };
        Some(match self {
            Self::Add(new) => {
                Handover { taken: HashSet::default(), ..taking(new, with_outputs(&new.from, &new.symbols)) }
            }
            Self::Remove(old) => taking(old, Vec::new()),
            Self::Relabel { transitions: old, symbols } => taking(old, with_outputs(&old.from, symbols)),
            Self::Respond { transitions: old, responses } => taking(old, responses.clone()),
            Self::Redirect { transitions: old, target } => {
                Handover { target, ..taking(old, with_outputs(&old.from, &old.symbols)) }
            }
            _ => return None,
        })
    }
}
