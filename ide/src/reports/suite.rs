//! Words with their expected results, which catch every faulty implementation up to some size.

use std::fmt::Write;

use nerode_automata::Word;
use nerode_automata::behaviour::{Behaviour, Observation};
use nerode_automata::suite::Suite;
use nerode_syntax::display::{count, printable};
use nerode_syntax::quoting::quoted;
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal, kind_keyword};
use serde::{Serialize, Serializer};

use super::ANSWER_ROOM;
use crate::analysis::limits::Limits;
use crate::analysis::observed::{MISSING, Observed, Observer};
use crate::markup::csv;

pub struct Tests<'a> {
    machine: &'a Machine,
    behaviour: Behaviour<'a>,
    suite: Suite,
    extra_states: usize,
}

/// `machine` must be deterministic.
pub fn tests<'a>(machine: &'a Machine, extra_states: usize, limits: &Limits) -> Result<Tests<'a>, Refusal> {
    let behaviour = machine.behaviour().ok_or_else(|| Refusal("the machine is not deterministic".into()))?;
    let suite = limits.run(|budget| Suite::new(behaviour, extra_states, budget)).map_err(|why| {
        let advice = if extra_states > 0 {
            ", and each extra state multiplies the suite by the size of the alphabet"
        } else {
            ""
        };
        Refusal(format!("the suite is too large: {why}{advice}"))
    })?;
    let tests = Tests { machine, behaviour, suite, extra_states };
    let mut room = ANSWER_ROOM;
    for word in &tests.suite.words {
        let test = tests.named(word);
        room.take_names(
            test.word.into_iter().chain(test.outputs.into_iter().flatten().filter_map(Observed::output)),
        )?;
    }
    Ok(tests)
}

#[derive(Serialize)]
struct Test<'a> {
    word: Vec<&'a str>,
    /// Null for a machine with outputs.
    accepted: Option<bool>,
    /// Null for an acceptor. As in a run.
    outputs: Option<Vec<Observed<'a>>>,
}

impl<'a> Tests<'a> {
    fn words(&self) -> Words<'a> {
        Words::new(&self.machine.symbols)
    }

    fn trace(&self, word: &Word) -> Vec<Observation> {
        self.behaviour.trace(Some(self.behaviour.dfa.start()), word)
    }

    fn named(&self, word: &Word) -> Test<'a> {
        let trace = self.trace(word);
        let has_outputs = self.machine.outputs.is_some();
        Test {
            word: self.words().names(word),
            accepted: (!has_outputs).then(|| trace.last() == Some(&Observation::Accepts)),
            outputs: has_outputs.then(|| Observer::of(self.machine).names(&trace)),
        }
    }

    /// What the suite promises, as a sentence.
    pub fn promise(&self) -> String {
        format!(
            "{}. An implementation with at most {} passes all only if it is equivalent.",
            count(self.suite.words.len(), "test"),
            count(self.suite.states + self.extra_states, "state")
        )
    }

    /// Lines to put at the end of a file.
    pub fn assertions(&self) -> String {
        let mut text = format!("# {}\n", self.promise());
        for word in &self.suite.words {
            let trace = self.trace(word);
            let quoted = self.words().quoted(word);
            let _ = match trace.last() {
                Some(Observation::Accepts) => writeln!(text, "assert accepts {quoted}"),
                Some(Observation::Rejects) => writeln!(text, "assert rejects {quoted}"),
                _ => writeln!(
                    text,
                    "assert outputs {quoted} = {}",
                    Observer::of(self.machine).sequence(&trace)
                ),
            };
        }
        text
    }

    /// A row for each test: the word, and the verdict or the outputs.
    pub fn csv(&self) -> String {
        let mut text =
            csv::row(["word", if self.machine.outputs.is_some() { "outputs" } else { "accepted" }]);
        for word in &self.suite.words {
            let test = self.named(word);
            let outputs = test.outputs.into_iter().flatten().map(|shown| match shown.output() {
                Some(name) if name.is_empty() || name == MISSING || name.contains([' ', '"']) => quoted(name),
                name => name.unwrap_or(MISSING).into(),
            });
            let expected =
                test.accepted.map_or_else(|| outputs.collect::<Vec<_>>().join(" "), |it| it.to_string());
            text += &csv::row([&*printable(&self.words().verbatim(word)), &printable(&expected)]);
        }
        text
    }
}

#[derive(Serialize)]
struct Answer<'a> {
    /// `dfa`, `mealy` or `moore`.
    kind: &'static str,
    /// Of the minimal machine.
    states: usize,
    extra_states: usize,
    /// Shortest first.
    tests: List<'a>,
}

/// There may be millions, so they are named as they are written.
struct List<'a>(&'a Tests<'a>);

impl Serialize for List<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.suite.words.iter().map(|word| self.0.named(word)))
    }
}

impl Serialize for Tests<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kind = self.machine.output_kind().map_or("dfa", kind_keyword);
        Answer { kind, states: self.suite.states, extra_states: self.extra_states, tests: List(self) }
            .serialize(serializer)
    }
}
