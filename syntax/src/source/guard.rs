//! Refuses the edits that are right only if a guess is.
//!
//! Most doubts are about what a symbol stands for. Merging equivalent states and removing useless ones keeps
//! the language whatever is put in a symbol's place, so those edits go ahead. A word such as `else` is the
//! exception, since what it stands for depends on the edges beside it.

use nerode_automata::{StateId, graph};

use super::Source;
use crate::model::suspicion::is_word_for_the_rest;
use crate::model::{Code, Fate, Problem, Rewrite};
use crate::text::Refusal;
use crate::text::display::code;

/// What an edit does to a text.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    /// It merges or removes states, and leaves the rest as it is written.
    Rewrite(&'a Rewrite),
    /// It gives every state an edge on every symbol, after which a doubtful name looks meant.
    Completion,
    /// It prints the automaton afresh, which writes every guess down as a fact.
    Reprint,
}

impl Source {
    /// The doubts that the file does not silence, in the order in which they were raised.
    pub fn doubts(&self) -> impl Iterator<Item = &Problem> {
        let listed = self.problems.listed().iter();
        listed.filter(|problem| problem.code.is_doubt() && !self.allowed.contains(&problem.code))
    }

    /// Refuses a change that would destroy what the reader ignored, or what only a guess made useless.
    pub fn guard(&self, change: Change) -> Result<(), Refusal> {
        let loss = match change {
            Change::Rewrite(rewrite) if rewrite.changes_nothing() => None,
            Change::Rewrite(rewrite) => {
                self.doubts().find_map(|doubt| Some((self.loss(doubt, rewrite)?, doubt)))
            }
            Change::Completion => self
                .doubts()
                .find(|doubt| is_about_a_name(doubt.code))
                .map(|doubt| ("the new edges would write down as a fact what is in doubt".into(), doubt)),
            Change::Reprint => self
                .doubts()
                .next()
                .map(|doubt| ("printing the file afresh would lose what is in doubt".into(), doubt)),
        };
        if let Some((loss, doubt)) = loss {
            let line = self.line_number(doubt.span);
            return Err(Refusal(format!("{loss} (see the doubt `{}` on line {line})", doubt.code.name())));
        }
        let is_unmarked_drawing = self.format.has_drawing() && !self.map.says_none_accepts();
        let may_show_acceptance_otherwise = is_unmarked_drawing || self.doubts().next().is_some();
        let accepts_nowhere =
            self.machine.outputs.is_none() && self.machine.automaton.accepting_states().next().is_none();
        if may_show_acceptance_otherwise && accepts_nowhere && self.drops_a_reachable_state(change) {
            return Err(Refusal(
                "no state was seen to accept, so the edit would discard the states as useless".into(),
            ));
        }
        Ok(())
    }

    /// What the rewrite destroys if `doubt` was decided wrongly.
    fn loss(&self, doubt: &Problem, rewrite: &Rewrite) -> Option<String> {
        let name = |state| code(self.machine.state(state));
        match doubt.code {
            Code::AmbiguousText => Some("the edit is right only if the text was read as it is meant".into()),
            Code::AssumedStart => {
                let is_live = graph::live(&self.machine.automaton);
                let matters = |state: &StateId| self.machine.outputs.is_some() || is_live[state.index()];
                let is_cut_off = |state: &StateId| matters(state) && rewrite.fate(*state) == Fate::Removed;
                let lost =
                    self.shown_states().find(is_cut_off).or_else(|| self.first_unlike_its_heir(rewrite))?;
                Some(format!(
                    "the edit would remove {}, which matters if the start is another state",
                    name(lost)
                ))
            }
            Code::IgnoredWeights => {
                let lost = self.first_unlike_its_heir(rewrite)?;
                Some(format!("the edit would lose the weights at {}", name(lost)))
            }
            Code::IgnoredOutputs => {
                let is_reachable = graph::reachable(&self.machine.automaton);
                // If `A/0` and `A` are one state, not even what is reachable is known.
                let are_states_in_doubt = self.machine.states.iter().any(|name| name.contains('/'));
                let is_dropped = |state: &StateId| match rewrite.fate(*state) {
                    Fate::Kept => false,
                    Fate::MergedInto(_) => are_states_in_doubt,
                    Fate::Removed | Fate::Emptied => are_states_in_doubt || is_reachable[state.index()],
                };
                let lost = self
                    .shown_states()
                    .find(is_dropped)
                    .or_else(|| self.first_with_other_moves(rewrite, self.ignored_traits().as_deref()))?;
                Some(format!("the edit would lose the outputs at {}", name(lost)))
            }
            Code::AmbiguousSymbol if is_word_for_the_rest(&self.text()[doubt.span]) => {
                let loses_an_edge = |&state: &StateId| {
                    let edges = self.machine.automaton.edges(state);
                    rewrite.keeps(state)
                        && edges.iter().any(|edge| rewrite.target(state, edge.target).is_none())
                };
                let changed = self
                    .shown_states()
                    .find(loses_an_edge)
                    .or_else(|| self.first_with_other_moves(rewrite, None))?;
                Some(format!(
                    "the edit would change which symbols are left for {} at {}",
                    code(&self.text()[doubt.span]),
                    name(changed)
                ))
            }
            Code::IgnoredTokenKinds => {
                let lost = self.first_unlike_its_heir(rewrite)?;
                Some(format!("the edit would lose the token kinds that {} tells apart", name(lost)))
            }
            _ => None,
        }
    }

    /// A merged state that differs from the one that takes its place in what the reader ignored, now or after
    /// a symbol.
    fn first_unlike_its_heir(&self, rewrite: &Rewrite) -> Option<StateId> {
        self.first_with_other_moves(rewrite, Some(&self.ignored_traits()?))
    }

    fn first_with_other_moves(&self, rewrite: &Rewrite, ignored: Option<&[u64]>) -> Option<StateId> {
        let automaton = &self.machine.automaton;
        let afterwards = |state: StateId| match rewrite.fate(state) {
            Fate::Kept => Some(state),
            Fate::MergedInto(heir) => Some(heir),
            Fate::Removed | Fate::Emptied => None,
        };
        let moves = |state| {
            automaton.edges(state).iter().filter_map(|edge| Some((edge.symbol, afterwards(edge.target)?)))
        };
        self.shown_states().find(|&state| match rewrite.fate(state) {
            Fate::MergedInto(heir) => {
                ignored.is_some_and(|ignored| ignored[state.index()] != ignored[heir.index()])
                    || !moves(state).eq(moves(heir))
            }
            _ => false,
        })
    }

    fn drops_a_reachable_state(&self, change: Change) -> bool {
        let rewrite = match change {
            Change::Rewrite(rewrite) => rewrite,
            Change::Completion => return false,
            Change::Reprint => return self.definitions.len() > 1,
        };
        let is_reachable = graph::reachable(&self.machine.automaton);
        self.shown_states().any(|state| is_reachable[state.index()] && rewrite.fate(state) != Fate::Kept)
    }
}

fn is_about_a_name(code: Code) -> bool {
    !matches!(
        code,
        Code::AssumedStart | Code::NoAcceptingMark | Code::IgnoredWeights | Code::IgnoredTokenKinds
    )
}
