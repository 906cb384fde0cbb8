//! The paths that words take.

use std::fmt;

use nerode_automata::{Runner, StateId, SymbolId};
use nerode_syntax::display::{code, short};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Refusal, Room, Source};
use serde::{Serialize, Serializer};

use super::{ANSWER_ROOM, cut};
use crate::analysis::limits::Limits;
use crate::analysis::observed::{Observed, Observer};
use crate::analysis::runs::{arrows, ending, shown, walk};

const MOST_NAMED: usize = 12;

/// It is made for text or for JSON, since only the JSON has every state of every step.
#[derive(Serialize)]
pub struct Runs<'a> {
    runs: Vec<Run<'a>>,
}

#[derive(Serialize)]
struct Run<'a> {
    word: Vec<String>,
    /// Null for a machine with outputs, but for a scanner whether the word is a token.
    accepted: Option<bool>,
    /// Left out for an acceptor. A Moore machine's begin with the start's, and a missing transition ends them with null.
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Vec<Observed<'a>>>,
    /// One step before the first symbol, and one after each that is read: a state, or for an NFA a set.
    path: Vec<Step<'a>>,
    #[serde(skip)]
    is_yes: bool,
    #[serde(skip)]
    text: String,
}

/// The states of the file that the automaton can be in. It has none in the middle of a longer label.
struct Step<'a> {
    machine: &'a Machine,
    /// All of them for JSON, and for text those that are named.
    states: Vec<StateId>,
    count: usize,
}

/// Runs the words that `spelled` spells. A symbol outside the alphabet rejects.
pub fn runs<'a>(
    source: &'a Source,
    spelled: &[String],
    is_json: bool,
    mut limits: Limits,
) -> Result<Runs<'a>, Refusal> {
    limits.budget = limits.budget.shared();
    let mut tracer = Tracer {
        source,
        is_json,
        limits,
        runner: source.machine.automaton.runner(),
        symbols: source.machine.symbols.clone(),
        room: ANSWER_ROOM,
    };
    let runs = spelled.iter().map(|word| tracer.run(word)).collect::<Result<_, _>>()?;
    Ok(Runs { runs })
}

struct Tracer<'a> {
    source: &'a Source,
    is_json: bool,
    limits: Limits,
    runner: Runner<'a>,
    /// The alphabet, and then what only the current word has.
    symbols: Names,
    room: Room,
}

impl<'a> Tracer<'a> {
    fn run(&mut self, spelled: &str) -> Result<Run<'a>, Refusal> {
        let source = self.source;
        let machine = &source.machine;
        let pieces = Words::new(&machine.symbols).pieces(spelled);
        let known: Vec<SymbolId> = pieces.iter().map_while(|piece| machine.find_symbol(piece)).collect();
        let mut path = Vec::new();
        let mut fits = Ok(());
        let keep = |states: &[StateId]| {
            if fits.is_ok() {
                let step = Step::new(source, states, self.is_json);
                fits = step.take_room(&mut self.room, self.is_json);
                path.push(step);
            }
            Ok(())
        };
        let end = self.limits.run(|budget| self.runner.trace(&known, budget, keep))?;
        fits?;
        let is_read = end.read == pieces.len();
        let accepted = end.is_accepted && known.len() == pieces.len();
        let why = match pieces.get(known.len()) {
            Some(symbol) if end.read == known.len() => format!("{} is not in the alphabet", code(symbol)),
            _ => ending(source, &known, end),
        };
        self.symbols.truncate(machine.symbols.len());
        let word: Vec<SymbolId> = pieces.iter().map(|piece| SymbolId(self.symbols.intern(piece))).collect();
        let quoted = Words::new(&self.symbols).quoted(&word);
        let Some(behaviour) = machine.behaviour().filter(|behaviour| behaviour.outputs.is_some()) else {
            let outcome = if accepted { "accepted" } else { "rejected" };
            let steps =
                if self.is_json { String::new() } else { self::path(path.iter().map(Step::text), &pieces) };
            let text = format!("{quoted} is {outcome}: {why}.\n  {steps}");
            return Ok(Run {
                word: pieces,
                accepted: Some(accepted),
                outputs: None,
                path,
                is_yes: accepted,
                text,
            });
        };
        let start = behaviour.dfa.start();
        let trace = behaviour.trace(Some(start), &word);
        let observer = Observer::of(machine);
        let outputs = observer.names(&trace);
        self.room.take_names(outputs.iter().filter_map(|observed| observed.output()))?;
        let steps = if self.is_json { String::new() } else { walk(machine, start, &known) };
        let text = format!("{quoted} gives {}: {why}.\n  {steps}", observer.sequence(&trace));
        let is_token = outputs.last().and_then(|last| last.output()).is_some_and(|kind| !kind.is_empty());
        let accepted = source.format.has_token_kinds().then_some(is_token);
        Ok(Run {
            word: pieces,
            accepted,
            outputs: Some(outputs),
            path,
            is_yes: accepted.unwrap_or(is_read),
            text,
        })
    }
}

impl<'a> Step<'a> {
    fn new(source: &'a Source, states: &[StateId], is_json: bool) -> Self {
        let shown = shown(source, states);
        let kept = if is_json { shown } else { &shown[..shown.len().min(MOST_NAMED)] };
        Self { machine: &source.machine, states: kept.to_vec(), count: shown.len() }
    }

    fn names(&self) -> impl Iterator<Item = &'a str> {
        self.states.iter().map(|&state| self.machine.state(state))
    }

    fn take_room(&self, room: &mut Room, is_json: bool) -> Result<(), Refusal> {
        if is_json { room.take_names(self.names()) } else { room.take(self.text().len()) }
    }

    fn text(&self) -> String {
        let name = |index: usize| short(self.machine.state(self.states[index])).into_owned();
        match self.count {
            // `{}` would say that the run has ended.
            0 => "…".into(),
            _ if self.machine.automaton.as_dfa().is_some() => name(0),
            _ => format!("{{{}}}", cut((0..self.count).map(name), MOST_NAMED, ", ")),
        }
    }
}

impl Serialize for Step<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.machine.automaton.as_dfa() {
            Some(_) => self.names().next().serialize(serializer),
            None => serializer.collect_seq(self.names()),
        }
    }
}

impl Runs<'_> {
    /// Whether each word is accepted, or by a machine with outputs read to its end.
    pub fn are_all_taken(&self) -> bool {
        self.runs.iter().all(|run| run.is_yes)
    }
}

impl fmt::Display for Runs<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, run) in self.runs.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n" };
            write!(formatter, "{gap}{}", run.text)?;
        }
        Ok(())
    }
}

/// `p -a-> q -b-> r`.
pub(super) fn path(mut places: impl Iterator<Item = String>, symbols: &[impl AsRef<str>]) -> String {
    let first = places.next().unwrap_or_default();
    arrows(first, symbols.iter().map(|symbol| short(symbol.as_ref())).zip(places))
}
