//! Words behind a statement that no `#` sets off: `F = {q1} (accepting states)`, `δ(p, a) = q — stay here`.
//!
//! They are that line's comment. Words that may say more of the automaton than the statement does are no remark.

use nerode_automata::StateId;

use super::Statement;
use super::cursor::{Cursor, inside, terms};
use super::labels::{self, Label};
use super::marks::{in_words, key_of};
use super::statements::Parser;
use super::transitions::is_bare_triple;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::{Span, TextEdit};

/// A longer line has no remark, and is no legend.
pub(super) const LONGEST_LINE: usize = 1024;
const DASHES: [&str; 6] = [" — ", " – ", " -- ", " - ", " ← ", " <- "];
/// In a longer text, a word in brackets is not looked for elsewhere, and may be a name.
const LONGEST_TEXT_SEARCHED: usize = 256 << 10;
/// What leads from a list to its description, as in `Q = {p, q} is the set of states`.
const LEADS: [&str; 3] = [" is ", " are ", ", "];
/// They speak of another kind of machine, of a condition, or of further targets.
const WORDS_THAT_MATTER: &str = "output outputs out emit emits print prints write writes push pop stack tape weight probability if unless or also too same except non not";

/// What the words must follow.
#[derive(Clone, Copy)]
enum Subject {
    AnyStatement,
    /// The list that they describe.
    List(Key),
}

fn words(remark: &str) -> impl Iterator<Item = &str> {
    remark.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn is_prose(remark: &str) -> bool {
    let is_word = |word: &str| word.chars().count() >= 3 && word.chars().all(char::is_alphabetic);
    let matters = |word: &str| WORDS_THAT_MATTER.split(' ').any(|it| word.eq_ignore_ascii_case(it));
    let has_statement = remark.contains(['=', '{', '→']) || remark.contains("->");
    let goes_on = words(remark).next() == Some("and");
    !goes_on && words(remark).any(is_word) && !words(remark).any(matters) && !has_statement
}

fn in_brackets(line: &str) -> Option<(usize, Subject)> {
    let open = line.trim_end_matches(['.', ',', ';']).strip_suffix(')')?.rfind('(')?;
    let (before, remark) = line.split_at(open);
    // `(even, odd)` is a name, and so is what stands in a list of such.
    let is_tuple = remark.contains(',') && remark.split(',').all(|part| words(part).count() < 2);
    let is_apart = before.ends_with([' ', '\t']) && !before.trim_end().ends_with([')', '=', ':', '>', '→']);
    (is_apart && !is_tuple && is_prose(remark)).then_some((open, Subject::AnyStatement))
}

fn behind_a_dash(line: &str) -> Option<(usize, Subject)> {
    let start = DASHES.iter().filter_map(|dash| line.find(dash)).min()? + 1;
    let remark = &line[start..];
    let may_be_names = remark.starts_with('-') && words(remark).count() < 2;
    (is_prose(remark) && !may_be_names).then_some((start, Subject::AnyStatement))
}

fn description(line: &str) -> Option<(usize, Subject)> {
    let line = line.trim_end_matches(['.', ',', ';']).trim_end_matches(", and");
    if let Some(before) = ["⊆ Q", "⊂ Q", "∈ Q"].iter().find_map(|it| line.strip_suffix(it)) {
        return Some((before.len(), Subject::AnyStatement));
    }
    let (start, lead) = LEADS.iter().filter_map(|lead| Some((line.rfind(lead)?, lead))).max()?;
    let phrase = &line[start + lead.len()..];
    // In `states: p, final` the last word is a name.
    if !phrase.contains(' ') && !line[..start].ends_with('}') {
        return None;
    }
    match labels::of_words(phrase)? {
        Label::List(key) => Some((start + 1 + usize::from(lead.starts_with(',')), Subject::List(key))),
        Label::Transitions => None,
    }
}

impl Parser<'_> {
    /// Reads the line at the cursor up to its remark, if it has one. The cursor's text then ends there.
    pub(super) fn up_to_remark(&mut self) -> Option<()> {
        let whole = self.cursor;
        let line = Some(whole.rest().trim_end()).filter(|line| line.len() <= LONGEST_LINE)?;
        let (length, subject) =
            behind_a_dash(line).or_else(|| in_brackets(line)).or_else(|| description(line))?;
        let end = whole.at + length;
        self.cursor = Cursor { text: &self.text[..end], at: whole.at };
        let plain = Statement::plain(self.cursor.text, whole.at);
        if self.stays_plain(&plain) {
            self.pieces.push(plain);
        } else {
            self.statements()?;
        }
        let last = self.pieces.last().filter(|_| self.cursor.text.len() == end)?;
        let remark = Span::new(end, whole.at + line.len());
        if !self.may_have_remark(last, subject, &self.text[remark]) {
            return None;
        }
        if words(&self.text[remark]).any(|word| key_of(word) == Some(Key::Accept)) {
            let target = last.tokens.last().filter(|_| matches!(last.line.shape, Shape::Edge { .. }));
            self.remarks_on_accepting.push((remark, target.map(|token| token.span)));
        }
        Some(())
    }

    fn may_have_remark(&self, statement: &Statement, subject: Subject, remark: &str) -> bool {
        let tokens = &statement.tokens;
        let ends_with_a_comma = self.cursor.text.trim_end().ends_with(',');
        match (statement.line.shape, subject) {
            (Shape::Directive { key: Some(key), .. }, Subject::List(described)) => {
                key == described && tokens.len() == 1
            }
            (Shape::Directive { key: Some(Key::Kind | Key::Allow) | None, .. }, _) => false,
            (Shape::Directive { key, .. }, _) => {
                let is_closed = matches!(tokens[..], [only] if only.kind == Kind::Braced);
                // `states: p, q (final)` marks one of them.
                let marks_a_state =
                    key == Some(Key::States) && words(remark).any(|word| key_of(word).is_some());
                let may_be_members = (key == Some(Key::Alphabet) && remark.starts_with('-'))
                    || (key != Some(Key::Alphabet) && names_a_state(self.text, remark));
                is_closed || (!tokens.is_empty() && !ends_with_a_comma && !marks_a_state && !may_be_members)
            }
            (Shape::Edge { arrow }, Subject::AnyStatement) => {
                let is_whole = arrow > 1 && tokens.len() > arrow + 1;
                is_whole && !ends_with_a_comma && !is_bare_triple(self.text, statement)
            }
            _ => false,
        }
    }
}

/// Whether `remark` is one word in brackets that stands where only a state can: `p b -> (even)`.
fn names_a_state(text: &str, remark: &str) -> bool {
    let is_a_state = |(at, _): (usize, &str)| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(['>', '→', '=', '(', '\n'])
    };
    remark.starts_with('(')
        && !remark.contains(' ')
        && (text.len() > LONGEST_TEXT_SEARCHED || text.match_indices(remark).any(is_a_state))
}

/// The error for a remark that speaks of accepting, if no part says which states do, or none names the target of the
/// transition that it stands behind.
pub(super) fn stands_for_a_part(
    text: &str,
    remarks: &[(Span, Option<Span>)],
    statements: &[Statement],
) -> Option<Problem> {
    remarks.first()?;
    let is_list = |it: &&Statement| matches!(it.line.shape, Shape::Directive { key: Some(Key::Accept), .. });
    let lists = statements.iter().filter(is_list);
    let has_marks = statements.iter().any(|it| it.line.markers.accept.is_some());
    let has_list = lists.clone().next().is_some();
    let listed: foldhash::HashSet<&str> =
        lists.flat_map(|it| &it.tokens).flat_map(|token| words(&text[token.span])).collect();
    let is_backed = |target: Option<Span>| {
        has_marks
            || (has_list
                && target.is_none_or(|target| words(&text[target]).all(|word| listed.contains(word))))
    };
    let &(remark, _) = remarks.iter().find(|&&(_, target)| !is_backed(target))?;
    let message = "A remark makes no state accept. Name the accepting states, as in `F = {q1}`.";
    Some(Problem::new(Code::Syntax, remark, message))
}

/// The error for `p (start), q`, in a list of states. Only the last of the list can have a remark.
pub(super) fn among_the_states(text: &str, statement: &Statement) -> Option<Problem> {
    let Shape::Directive { key: Some(Key::States), .. } = statement.line.shape else { return None };
    let members = match statement.tokens[..] {
        [set] if set.kind == Kind::Braced => terms(text, inside(set.span))?,
        _ => statement.tokens.clone(),
    };
    let is_remark = |pair: &&[Token]| {
        let note = &text[pair[1].span];
        let is_beside = text[pair[0].span.end as usize..pair[1].span.start as usize].trim().is_empty();
        let is_note = in_words(text, pair[1].span).is_some() || (is_prose(note) && !note.contains(','));
        pair[0].kind == Kind::Word && pair[1].kind == Kind::Tuple && is_beside && is_note
    };
    let span = members.windows(2).find(is_remark)?[1].span;
    let message = format!(
        "Expected a state's name, found {}. The start and the accepting states have lines of their own.",
        code(&text[span])
    );
    Some(Problem::new(Code::Syntax, span, message))
}

/// The doubt at the `(final)` of `states: p q (final)`, which a text without errors has made a state of.
pub(in crate::formats::native) fn mark_as_a_state(text: &str, built: &Built) -> Option<Problem> {
    let automaton = &built.machine.automaton;
    let is_mark = |state: &StateId| {
        let span = built.definitions[state.index()];
        let is_idle = automaton.edges(*state).is_empty() && !automaton.is_accepting(*state);
        is_idle && text[..span.start as usize].ends_with(' ') && in_words(text, span).is_some()
    };
    let span = built.definitions[automaton.states().find(is_mark)?.index()];
    let name = &text[span];
    let message = format!(
        "{} is read as a state, but it may mark the one before it. Use `start:` and `accept:` for that.",
        code(name)
    );
    let quoted = TextEdit::replace(span, format!("\"{name}\""));
    Some(Problem::new(Code::AmbiguousText, span, message).with_fix("Keep it as a state", quoted))
}
