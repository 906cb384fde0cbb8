//! A heading that is misspelled, or missing. The lines under it would otherwise pass for those of the part above.

use super::source_map::Recorder;
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit};

impl Recorder<'_> {
    /// If `found`, a slice of the text, is nearly one of `headings`, reports that and returns the heading.
    pub fn misspelled_heading(&mut self, found: &str, headings: &[&'static str]) -> Option<&'static str> {
        let meant = Nearest::default().find(&found.to_ascii_lowercase(), headings.iter().copied());
        let meant = meant
            .or_else(|| Nearest::default().find(&found.to_ascii_uppercase(), headings.iter().copied()))?;
        self.wrong_heading(found, meant);
        Some(meant)
    }

    pub fn wrong_heading(&mut self, found: &str, meant: &str) {
        let span = self.span(found);
        self.out.problems.report(Code::Syntax, |kind| {
            Problem::new(kind, span, format!("{} is not known. Did you mean {}?", code(found), code(meant)))
                .with_fix(format!("Change to {}", code(meant)), TextEdit::replace(span, meant))
        });
    }

    /// Raises the doubt for a file that lacks the part for accepting states. `empty_part` is that part without any.
    pub fn lacks_accepting_part(&mut self, name: &str, empty_part: &str, below: Span) {
        if self.out.problems.hide_the_automaton() || !self.out.has_start() {
            return;
        }
        let message = format!("There is no {}, so no state is read as accepting.", code(name));
        let edit = self.map.insert_below(self.text, below.end, empty_part);
        let doubt =
            Problem::new(Code::NoAcceptingMark, below, message).with_fix(format!("Add {}", code(name)), edit);
        self.out.problems.push(doubt);
    }
}
