//! `assert outputs`, and `assert equivalent` between machines with outputs.

use nerode_automata::{SymbolId, Word};
use nerode_syntax::display::{code, short};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Nearest, Outputs, Span, Spelled};

use super::{Checker, Verdict, failure};
use crate::analysis::aligned::Aligned;
use crate::analysis::observed::{MISSING, Observed, Observer, contrast};
use crate::analysis::runs::ending;
use crate::analysis::witness::Witness;

/// What numbering two machines alike costs, for each transition.
const STEPS_PER_TRANSITION: usize = 16;

impl Checker<'_> {
    pub(super) fn outputs(&mut self, span: Span, word: &[Spelled], expected: &[Spelled]) -> Verdict {
        let machine = self.facts.machine;
        let (Some(outputs), Some(behaviour)) = (&machine.outputs, machine.behaviour()) else {
            let message =
                "Only a Mealy or Moore machine has outputs; `kind: mealy` or `kind: moore` declares one.";
            return Ok(Some(failure(span, message.into(), None)));
        };
        let word = match read_input(self.facts.words, &machine.symbols, word) {
            Ok(word) => word,
            Err(symbol) => {
                let hint = Nearest::hint(self.nearest.find(&symbol, machine.symbols.iter()));
                return Ok(Some(failure(
                    span,
                    format!("{} is not in the alphabet.{hint}", code(&symbol)),
                    None,
                )));
            }
        };
        let observer = Observer::of(machine);
        let trace = behaviour.trace(Some(behaviour.dfa.start()), &word);
        let actual = observer.names(&trace);
        let expected = Expected::read(self.source.text(), expected);
        // A Moore machine's run begins with the start's output, which people often leave out.
        let has_one_for_each_symbol = !behaviour.is_mealy() && actual.len() == word.len() + 1;
        if expected.fits(&actual, outputs)
            || (has_one_for_each_symbol && expected.fits(&actual[1..], outputs))
        {
            return Ok(None);
        }
        let mut message =
            format!("{} gives {}", self.facts.words.in_message(&word), observer.sequence_in_message(&trace));
        if actual.last() == Some(&Observed::Output(None)) {
            let end = self.limits.run(|budget| self.runner.run(&word, budget))?;
            message += &format!(" ({})", ending(self.source, &word, end));
        }
        message += &format!(", and not {}.", short(&self.source.text()[expected.span]));
        Ok(Some(failure(span, message, Witness::of(&word).whole(self.facts.words))))
    }

    /// `name` is what the message calls `other`. It is asked only if one of the two has outputs.
    pub(super) fn same_outputs(&mut self, span: Span, name: &str, other: &Machine) -> Verdict {
        let transitions = self.facts.automaton().edge_count() + other.automaton.edge_count();
        self.limits.run(|budget| budget.spend(STEPS_PER_TRANSITION * transitions))?;
        let aligned = match Aligned::new([("this one", self.facts.machine), (name, other)]) {
            Ok(aligned) => aligned,
            Err(why) => return Ok(Some(failure(span, format!("The two cannot be compared: {why}."), None))),
        };
        let Some([ours, theirs]) = aligned.behaviours() else { return Ok(None) };
        let Some(word) = self.limits.run(|budget| ours.counterexample(theirs, budget))? else {
            return Ok(None);
        };
        let Some(shown) = aligned.after(&word) else { return Ok(None) };
        let observed = shown.map(|observation| aligned.observer().name(observation));
        let words = aligned.words();
        let message =
            format!("{} {}.", words.in_message(&word), contrast(observed, ["here", &format!("in {name}")]));
        Ok(Some(failure(span, message, Witness::of(&word).whole(words))))
    }
}

/// One argument is a word, unless it is a symbol's whole name. Several are a symbol each.
fn read_input(words: Words, symbols: &Names, arguments: &[Spelled]) -> Result<Word, String> {
    let symbol =
        |argument: &Spelled| symbols.find(&argument.text).map(SymbolId).ok_or_else(|| argument.text.clone());
    match arguments {
        [only] if symbol(only).is_err() => words.read(&only.text),
        _ => arguments.iter().map(symbol).collect(),
    }
}

struct Expected<'a> {
    arguments: &'a [Spelled],
    /// Whether a bare `∅` follows them.
    ends_missing: bool,
    span: Span,
}

impl<'a> Expected<'a> {
    /// There is at least one of `arguments`.
    fn read(text: &str, arguments: &'a [Spelled]) -> Self {
        let last = arguments.len() - 1;
        let ends_missing = &text[arguments[last].span] == MISSING;
        let span = arguments[0].span.to(arguments[last].span);
        Self { arguments: if ends_missing { &arguments[..last] } else { arguments }, ends_missing, span }
    }

    fn fits(&self, actual: &[Observed], outputs: &Outputs) -> bool {
        let names: Vec<&str> = actual.iter().filter_map(|observed| observed.output()).collect();
        if (names.len() < actual.len()) != self.ends_missing {
            return false;
        }
        if self.arguments.iter().map(|argument| &argument.text).eq(&names) {
            return true;
        }
        // `""` is one empty output, and the word without any is `ε`.
        matches!(self.arguments, [word] if !word.text.is_empty() && Words::new(&outputs.names).pieces(&word.text) == names)
    }
}
