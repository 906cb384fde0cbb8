//! What a machine shows, in words and in JSON: acceptance, an output, or that a transition is missing.

use nerode_automata::behaviour::Observation;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{code, printable, short};
use nerode_syntax::quoting::quoted;
use nerode_syntax::word::{LONGEST_IN_MESSAGES, Words};
use nerode_syntax::{Machine, Names};
use serde::Serialize;

/// Stands last among outputs where a transition is missing.
pub const MISSING: &str = "∅";

/// Whether the word is accepted, or the output. Null where a machine with outputs lacks the transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Observed<'a> {
    Verdict(bool),
    Output(Option<&'a str>),
}

impl<'a> Observed<'a> {
    /// With a word as its subject: "is accepted", "gives `ok`".
    pub fn predicate(self) -> String {
        match self {
            Self::Verdict(true) => "is accepted".into(),
            Self::Verdict(false) => "is rejected".into(),
            Self::Output(Some("")) => "gives the empty output".into(),
            Self::Output(Some(name)) => format!("gives {}", code(name)),
            Self::Output(None) => "finds no transition".into(),
        }
    }

    /// For a cell of a table, or behind a slash.
    pub fn bare(self) -> String {
        match self {
            Self::Verdict(true) => "accepts".into(),
            Self::Verdict(false) => "rejects".into(),
            Self::Output(Some(name @ ("" | MISSING))) => quoted(name),
            Self::Output(Some(name)) => short(name).into(),
            Self::Output(None) => MISSING.into(),
        }
    }

    pub fn output(self) -> Option<&'a str> {
        if let Self::Output(name) = self { name } else { None }
    }

    pub fn bytes(self) -> usize {
        self.output().map_or(0, str::len)
    }
}

/// "gives `ok` from `p`, but gives `no` from `q`", where `places` are "from `p`" and "from `q`".
pub fn contrast(observed: [Observed; 2], places: [&str; 2]) -> String {
    format!("{} {}, but {} {}", observed[0].predicate(), places[0], observed[1].predicate(), places[1])
}

/// Names what one machine shows, or two that number their outputs alike.
#[derive(Clone, Copy)]
pub struct Observer<'a> {
    /// `None` for an acceptor.
    outputs: Option<&'a Names>,
}

impl<'a> Observer<'a> {
    pub fn new(outputs: &'a Names) -> Self {
        Self { outputs: Some(outputs) }
    }

    pub fn of(machine: &'a Machine) -> Self {
        Self { outputs: machine.outputs.as_ref().map(|outputs| &outputs.names) }
    }

    pub fn name(self, observation: Observation) -> Observed<'a> {
        match observation {
            Observation::Accepts => Observed::Verdict(true),
            Observation::Rejects => Observed::Verdict(false),
            Observation::Output(output) => Observed::Output(self.outputs.map(|names| names.get(output.0))),
            Observation::Missing => Observed::Output(None),
        }
    }

    pub fn names(self, trace: &[Observation]) -> Vec<Observed<'a>> {
        trace.iter().map(|&observation| self.name(observation)).collect()
    }

    /// The outputs of a run as `assert outputs` takes them: one word if that is unmistakable, else one by one.
    pub fn sequence(self, trace: &[Observation]) -> String {
        let Some(names) = self.outputs else { return String::new() };
        let output = |observation: &Observation| match observation {
            Observation::Output(output) => Some(SymbolId(output.0)),
            _ => None,
        };
        let word: Vec<SymbolId> = trace.iter().filter_map(output).collect();
        let words = Words::new(names);
        let is_plain = |name: &&str| {
            !["", "ε", "ϵ", "λ"].contains(name)
                && !name.contains(|it: char| it.is_whitespace() || ",\"\\".contains(it))
        };
        let mut parts = Vec::new();
        if trace.is_empty() || (!word.is_empty() && words.names(&word).iter().all(is_plain)) {
            parts.push(words.quoted(&word));
        } else {
            parts.extend(words.names(&word).into_iter().map(|name| quoted(&printable(name))));
        }
        if trace.last() == Some(&Observation::Missing) {
            parts.push(MISSING.into());
        }
        parts.join(" ")
    }

    /// [`Observer::sequence`] for a message, which has only the start of a long one.
    pub fn sequence_in_message(self, trace: &[Observation]) -> String {
        let bytes: usize = self.names(trace).into_iter().map(Observed::bytes).sum();
        if trace.len() <= LONGEST_IN_MESSAGES && bytes <= LONGEST_IN_MESSAGES * LONGEST_IN_MESSAGES {
            return self.sequence(trace);
        }
        let head = trace.iter().take(LONGEST_IN_MESSAGES).map(|&observation| self.name(observation).bare());
        format!("{} …", head.collect::<Vec<_>>().join(" "))
    }
}

/// `name`, and behind a slash the output that the state has, or its transition on `symbol`.
pub fn with_output(machine: &Machine, state: StateId, symbol: Option<SymbolId>, name: &str) -> String {
    match machine.output(state, symbol) {
        Some(output) => format!("{name}/{}", Observed::Output(Some(output)).bare()),
        None => name.into(),
    }
}
