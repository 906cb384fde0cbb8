//! Among edges, a Moore state's output may stand at any one mention of it, and that may be on a line that goes.

use nerode_automata::StateId;

use super::directives;
use crate::formats::native::Layout;
use crate::formats::native::line::{Key, Line};
use crate::formats::native::spelling::{self, name};
use crate::formats::native::token::Token;
use crate::model::Rewrite;
use crate::reading::ReadText;
use crate::text::{Span, TextEdit};

/// How the kept states keep their outputs.
#[derive(Default)]
pub(super) struct Rescue {
    /// By the start of a mention that stays, the `/out` that it gains.
    pub suffixes: foldhash::HashMap<u32, String>,
    /// The `states:` line, if some state is left with no mention at all.
    pub listing: Option<TextEdit>,
}

#[derive(Clone, Copy)]
enum Best {
    Unmentioned,
    Mention(Span),
    Source(Span),
    HasOutput,
}

pub(super) fn rescue(layout: &Layout, source: &ReadText, rewrite: &Rewrite) -> Rescue {
    let text = source.text();
    let machine = &source.machine;
    let state_at = |token: Token| machine.find_state(&name(text, token));
    let mut best = vec![Best::Unmentioned; machine.states.len()];
    let mut note = |state: StateId, line: &Line, token: Token, is_source: bool| {
        let best = &mut best[state.index()];
        *best = match *best {
            _ if line.output_of(token).is_some() => Best::HasOutput,
            Best::Unmentioned | Best::Mention(_) if is_source => Best::Source(token.span),
            Best::Unmentioned => Best::Mention(token.span),
            other => other,
        };
    };
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        let (first, _, others) = layout.parts(&line);
        let owner = first.and_then(state_at);
        let afterwards = |state: StateId| match owner {
            Some(owner) => rewrite.target(owner, state),
            None => Some(state).filter(|&state| rewrite.keeps(state)),
        };
        let mut stays = !line.is_edge();
        for &token in others {
            if let Some(state) = state_at(token).and_then(afterwards) {
                note(state, &line, token, false);
                stays = true;
            }
        }
        if let Some((first, owner)) = first.zip(owner).filter(|_| stays) {
            note(owner, &line, first, true);
        }
    }
    let kept = || source.shown_states().filter(|&state| rewrite.keeps(state));
    let suffix = |state| format!("/{}", spelling::output(machine.output(state, None).unwrap_or("")));
    let mut rescue = Rescue::default();
    if kept().any(|state| matches!(best[state.index()], Best::Unmentioned)) {
        let entry = |state| layout.spell_name(machine.state(state), false).into_owned() + &suffix(state);
        let entries: Vec<String> = kept().map(entry).collect();
        rescue.listing = Some(directives::add(layout, source, Key::States, &entries.join(" ")));
        return rescue;
    }
    for state in kept() {
        if let Best::Mention(span) | Best::Source(span) = best[state.index()] {
            rescue.suffixes.insert(span.start, suffix(state));
        }
    }
    rescue
}
