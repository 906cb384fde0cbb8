//! `assert accepts` and `assert rejects`.

use nerode_syntax::display::code;
use nerode_syntax::{Code, Nearest, Refusal, Spelled};

use super::{Checker, List, failure};
use crate::analysis::runs::ending;
use crate::analysis::witness::Witness;

impl Checker<'_> {
    /// Lists each word that fails.
    pub(super) fn words(
        &mut self,
        words: &[Spelled],
        should_accept: bool,
        list: &mut List,
    ) -> Result<(), Refusal> {
        words.iter().try_for_each(|word| self.word(word, should_accept, list))
    }

    fn word(&mut self, spelled: &Spelled, should_accept: bool, list: &mut List) -> Result<(), Refusal> {
        let words = self.facts.words;
        let word = match words.read(&spelled.text) {
            Ok(word) => word,
            // The word is rejected for that symbol, which may well be what is meant.
            Err(_) if !should_accept => return Ok(()),
            Err(symbol) => {
                self.report_unknown(&symbol, spelled, list);
                return Ok(());
            }
        };
        let end = self.limits.run(|budget| self.runner.run(&word, budget))?;
        if end.is_accepted == should_accept {
            return Ok(());
        }
        let verdict = if should_accept {
            "accepted, but the automaton rejects"
        } else {
            "rejected, but the automaton accepts"
        };
        list.add(Code::AssertionFailed, |_| {
            let why = ending(self.source, &word, end);
            let message = format!("{} should be {verdict} it ({why}).", words.in_message(&word));
            failure(spelled.span, message, Witness::of(&word).whole(words))
        });
        Ok(())
    }

    fn report_unknown(&mut self, symbol: &str, spelled: &Spelled, list: &mut List) {
        list.add(Code::AssertionFailed, |_| {
            let hint = Nearest::hint(self.nearest.find(symbol, self.facts.machine.symbols.iter()));
            let message = format!(
                "{} should be accepted, but {} is not in the alphabet.{hint}",
                code(&spelled.text),
                code(symbol)
            );
            let pieces = self.facts.words.pieces(&spelled.text);
            failure(spelled.span, message, Some(pieces.iter().map(String::as_str).collect()))
        });
    }
}
