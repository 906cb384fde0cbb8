//! Giving a state or a symbol another name, and nothing else.

mod assertions;

use super::reads_alike;
use crate::formats::native::outputs::asserted;
use crate::formats::native::positions::Positions;
use crate::formats::native::{Layout, spelling};
use crate::model::{Claim, Code, Names};
use crate::reading::editing::Reread;
use crate::reading::{Mention, Named, ReadText};
use crate::text::display::{code, is_unprintable};
use crate::text::quoting::{self, quoted, quoted_end, range, unquoted};
use crate::text::{Refusal, Span, TextEdit, apply_edits, tidy_edits};

pub(super) fn placeholder(source: &ReadText, mention: Mention) -> Result<String, Refusal> {
    check_possible(source, mention)?;
    let (names, id) = names_of(source, mention.named);
    let name = names.get(id);
    Ok(if wanted_name(name) == name { name.to_owned() } else { quoted(name) })
}

pub(super) fn rename(
    layout: &Layout,
    source: &ReadText,
    mention: Mention,
    typed: &str,
    reread: Reread,
) -> Result<Vec<TextEdit>, Refusal> {
    check_possible(source, mention)?;
    let named = mention.named;
    let new = wanted_name(typed);
    let (names, id) = names_of(source, named);
    if new.is_empty() || new.contains(is_unprintable) {
        return Err(Refusal(
            "a name cannot be empty, or hold a line break or another control character".into(),
        ));
    }
    let is_state = matches!(named, Named::State(_));
    match names.find(&new) {
        Some(same) if same == id => return Ok(Vec::new()),
        Some(_) => {
            let sort = if is_state { "state" } else { "symbol" };
            return Err(Refusal(format!("the name {} is taken by another {sort}", code(&new))));
        }
        None => {}
    }
    let renamed: Names = names.iter().zip(0..).map(|(name, at)| if at == id { &new } else { name }).collect();
    let (states, symbols) =
        if is_state { (&renamed, &source.machine.symbols) } else { (&source.machine.states, &renamed) };
    let elsewhere = if is_state {
        let positions = Positions::of(source.text(), &source.machine);
        positions.follow(|name| Some(if name == names.get(id) { &new } else { name }))
    } else {
        assertions::edits(source, id, symbols)?
    };
    let mut spans = Vec::new();
    source.mentions(source.whole(), |found| spans.extend((found.named == named).then_some(found.span)));
    spans.retain(|&span| !asserted::holds(source, span));
    let attempt = |spelled: &str| {
        let replace = |&span: &Span| match range_at(source, Mention { named, span }) {
            Some(ends) => TextEdit::replace(span, split_range(layout, span, ends, names.get(id), spelled)),
            None => layout.replace_in_cell(source.text(), span, spelled),
        };
        let edits = tidy_edits(spans.iter().map(replace).chain(elsewhere.iter().cloned()).collect())?;
        let after = reread(apply_edits(source.text(), &edits));
        let is_kept = reads_alike(source, &after)
            && (&after.machine.states, &after.machine.symbols) == (states, symbols)
            && (is_state || assertions::mean_the_same(source, &after));
        is_kept.then(|| (edits, doubts(&after) > doubts(source)))
    };
    // What needs no quotes by itself may need them beside its neighbours.
    let plain = if is_state { spelling::source_state(&new) } else { quoting::symbol(&new) };
    let best = match attempt(&plain) {
        Some(sure @ (_, false)) => Some(sure),
        doubted => attempt(&quoted(&new)).or(doubted),
    };
    best.map(|(edits, _)| edits).ok_or_else(|| {
        let why = if is_state { ", for example by making a set spell a state's name" } else { "" };
        Refusal(format!("the name {} would change what the file means{why}", code(&new)))
    })
}

fn doubts(source: &ReadText) -> usize {
    source.problems.listed().iter().filter(|problem| problem.code.is_doubt()).count()
}

fn names_of(source: &ReadText, named: Named) -> (&Names, u32) {
    match named {
        Named::State(state) => (&source.machine.states, state.0),
        Named::Symbol(symbol) => (&source.machine.symbols, symbol.0),
    }
}

fn wanted_name(typed: &str) -> String {
    let typed = typed.trim();
    let is_quoted = typed.starts_with('"') && quoted_end(typed, 0) == Some(typed.len());
    if is_quoted { unquoted(typed).into_owned() } else { typed.to_owned() }
}

fn check_possible(source: &ReadText, mention: Mention) -> Result<(), Refusal> {
    let has_unread_lines = [Code::Syntax, Code::Limit].iter().any(|&code| source.problems.count(code) > 0);
    if has_unread_lines && source.problems.hide_the_automaton() {
        return Err(Refusal(
            "a line that cannot be read may hold this name too; fix the errors first".into(),
        ));
    }
    if range_at(source, mention).is_some() {
        let range = code(&source.text()[mention.span]);
        return Err(Refusal(format!("{range} is a range; rename a symbol where it stands by itself")));
    }
    let compared = source.assertions.iter().find_map(|assertion| match (&assertion.claim, mention.named) {
        (Claim::Equivalent(path), Named::Symbol(_)) => Some(code(&path.text)),
        _ => None,
    });
    match compared {
        Some(path) => {
            Err(Refusal(format!("an assertion compares with {path}, which would keep the old symbol")))
        }
        None => Ok(()),
    }
}

fn range_at(source: &ReadText, mention: Mention) -> Option<(char, char)> {
    let spelled = &source.text()[mention.span];
    let is_word = asserted::holds(source, mention.span);
    range(spelled)
        .filter(|_| matches!(mention.named, Named::Symbol(_)) && !spelled.starts_with('"') && !is_word)
}

/// `a-z` as `a-l`, the new name and `n-z`. In a header they stay one column.
fn split_range(layout: &Layout, span: Span, (first, last): (char, char), old: &str, new: &str) -> String {
    let old = old.chars().next().unwrap_or(first);
    let spell = |ends: (Option<char>, Option<char>)| match (ends.0?, ends.1?) {
        (first, last) if first == last => Some(quoting::symbol(&first.to_string()).into_owned()),
        (first, last) => Some(format!("{first}-{last}")),
    };
    let before = spell((Some(first), (first..old).next_back()));
    let after = spell(((old..=last).nth(1), Some(last)));
    let pieces: Vec<String> = [before, Some(new.to_owned()), after].into_iter().flatten().collect();
    let is_column = layout.header.as_ref().is_some_and(|header| header.line.touches(span));
    if is_column { format!("{{{}}}", pieces.join(",")) } else { pieces.join(" ") }
}
