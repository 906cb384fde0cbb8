//! JFLAP's Mealy and Moore machines, in which a whole label is one input.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};
use quick_xml::escape::escape;

use super::write::{SPELLING as OF_ACCEPTORS, is_xml};
use super::xml::Document;
use crate::model::{Code, Names, Problem, Problems};
use crate::reading::printout::{Printout, Spelling};
use crate::reading::symbol_doubts::Meant;
use crate::text::display::code;
use crate::text::{Refusal, Span, TextEdit, ranges};

pub(super) const SPELLING: Spelling = Spelling {
    symbol: |name| (!name.is_empty() && is_xml(name)).then(|| escape(name).into()),
    ..OF_ACCEPTORS
};

pub(super) fn kind(document: &Document) -> Option<OutputKind> {
    match document.child(0, "type")?.text.trim() {
        "mealy" => Some(OutputKind::Mealy),
        "moore" => Some(OutputKind::Moore),
        _ => None,
    }
}

/// Whether a label may be a list of inputs, or several of them in a row, as JFLAP's simulator would take it.
pub(super) fn may_be_several(label: &str, labels: &Names) -> bool {
    let mut characters = label.split_inclusive(|_| true);
    let is_long = characters.clone().nth(1).is_some();
    is_long && (characters.all(|it| labels.find(it).is_some()) || ranges::pieces(label).len() > 1)
}

/// A label for the one input `name` that raises no doubt. JFLAP never writes an ASCII character as a number.
pub(super) fn spelled_out(name: &str) -> Option<String> {
    let (first, rest) = name.split_at_checked(1)?;
    Some(format!("&#{};{}", first.as_bytes()[0], escape(rest)))
}

pub(super) fn is_spelled_out(label: &str, written: &str) -> bool {
    written.starts_with("&#") && label.is_char_boundary(1)
}

pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => spelled_out(name),
        Meant::Symbols([only]) => (SPELLING.symbol)(only),
        Meant::Epsilon | Meant::Symbols(_) => None,
    }
}

pub(super) fn doubt_several(label: &str, span: Span, problems: &mut Problems) {
    problems.report(Code::SuspiciousLabel, |kind| {
        let shown = code(label);
        let message = format!("{shown} is read as one input, but it may mean a choice, or several in a row.");
        let keep = spelled_out(label).map(|spelled| TextEdit::replace(span, spelled));
        Problem::new(kind, span, message)
            .with_edits(format!("Keep {shown} as one input"), Vec::from_iter(keep))
    });
}

/// In a Moore machine, a transition's `<transout>` only repeats the output of its target.
pub(super) fn doubt_repeat(repeated: &str, span: Span, output: &str, problems: &mut Problems) {
    if repeated.is_empty() || repeated == output {
        return;
    }
    problems.report(Code::AmbiguousText, |kind| {
        let message = format!(
            "{} is ignored: in a Moore machine the output is that of the target, {}.",
            code(repeated),
            code(output)
        );
        Problem::new(kind, span, message)
            .with_fix("Repeat the target's output", TextEdit::replace(span, escape(output)))
    });
}

/// The line of the element `tag` with an output, if the state or its transition has one.
pub(super) fn element(
    printout: &Printout,
    tag: &str,
    state: StateId,
    symbol: Option<SymbolId>,
) -> Result<Option<String>, Refusal> {
    let output = printout.output(state, symbol, |name| is_xml(name).then(|| escape(name).into()))?;
    Ok(output.map(|spelled| line(tag, &spelled)))
}

pub(super) fn line(tag: &str, spelled: &str) -> String {
    if spelled.is_empty() { format!("\t<{tag}/>\n") } else { format!("\t<{tag}>{spelled}</{tag}>\n") }
}
