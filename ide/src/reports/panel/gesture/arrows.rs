//! Gestures on arrows.

use std::collections::{HashMap, HashSet};

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;
use nerode_syntax::display::{code, list};
use nerode_syntax::{EDGES, ReadOptions, Refusal, Response, Source, Stroke, Transitions};

use super::{Outcome, Resolution, drawn, find};
use crate::analysis::Analysis;
use crate::reports::panel::drawing::{Drawing, is_drawn_as_dfa};
use crate::reports::panel::label::name_of;
use crate::reports::panel::responses;

const MOST_SYMBOLS_TYPED: usize = 1_000;

/// `None` is ε.
type Symbol = Option<String>;

/// From one state to another, with the symbols that it has so far.
pub(super) struct Arrow<'a> {
    analysis: &'a Analysis,
    from: StateId,
    to: StateId,
    symbols: Vec<Symbol>,
}

/// The symbols of `typed`, as an edge list reads them.
fn read_symbols(typed: &str) -> Result<Vec<Symbol>, Refusal> {
    if typed.trim().is_empty() {
        return Err(Refusal("an arrow needs a symbol, or `ε`".into()));
    }
    let text = format!("kind: nfa\nstart: p\np {} -> p\n", typed.replace(['\n', '\r'], " "));
    let edge = Source::read(text, ReadOptions { format: Some(EDGES), ..ReadOptions::default() });
    let automaton = &edge.machine.automaton;
    if !edge.is_sound() || edge.has_comments || automaton.state_count() != 1 || automaton.edge_count() == 0 {
        return Err(Refusal(format!(
            "{} is no list of symbols; put a sign such as `#` or `,` in double quotes",
            code(typed)
        )));
    }
    if automaton.edge_count() > MOST_SYMBOLS_TYPED {
        return Err(Refusal("that is too many symbols for one arrow of a drawing".into()));
    }
    Ok(automaton.all_edges().map(|(_, symbol, _)| name_of(&edge.machine, &[symbol])).collect())
}

/// The inputs and outputs of a Mealy machine's label, each input once.
fn read_responses(typed: &str) -> Result<Vec<Response>, Refusal> {
    let mut outputs = HashMap::new();
    let mut found = Vec::new();
    for (inputs, output) in responses::read(typed)? {
        for input in read_symbols(inputs)? {
            let input = input.ok_or_else(|| Refusal("a Mealy machine has no ε moves".into()))?;
            match outputs.insert(input.clone(), output.clone()) {
                None => found.push(Response { input, output: output.clone() }),
                Some(other) if other == output => {}
                Some(_) => return Err(Refusal(format!("{} has two outputs", code(&input)))),
            }
        }
        if found.len() > MOST_SYMBOLS_TYPED {
            return Err(Refusal("that is too many inputs for one arrow of a drawing".into()));
        }
    }
    Ok(found)
}

fn inputs_of(responses: &[Response]) -> Vec<Symbol> {
    responses.iter().map(|response| Some(response.input.clone())).collect()
}

fn without(symbols: &[Symbol], others: &[Symbol]) -> Vec<Symbol> {
    let others: HashSet<&Symbol> = others.iter().collect();
    symbols.iter().filter(|symbol| !others.contains(symbol)).cloned().collect()
}

impl<'a> Arrow<'a> {
    pub fn find(analysis: &'a Analysis, from: &str, to: &str) -> Result<Self, Refusal> {
        let machine = analysis.machine();
        let from = find(analysis, from)?;
        let to = find(analysis, to)?;
        let drawing = Drawing { automaton: &machine.automaton, written: analysis.source.definitions.len() };
        let ends = if from == to { vec![from] } else { vec![from, to] };
        let words = drawing.arrows_among(&ends).remove(&(from, to)).unwrap_or_default();
        Ok(Self { analysis, from, to, symbols: words.iter().map(|word| name_of(machine, word)).collect() })
    }

    fn name(&self, state: StateId) -> String {
        self.analysis.machine().state(state).into()
    }

    fn on(&self, symbols: Vec<Symbol>) -> Option<Transitions> {
        (!symbols.is_empty()).then(|| Transitions {
            from: self.name(self.from),
            to: self.name(self.to),
            symbols,
        })
    }

    /// Refuses what looks like a Mealy machine's label on the arrow of a Moore machine.
    fn read_inputs(&self, typed: &str) -> Result<Vec<Symbol>, Refusal> {
        let machine = self.analysis.machine();
        let symbols = read_symbols(typed)?;
        let has_bare_slash = typed.split('"').step_by(2).any(|outside| outside.contains('/'));
        let is_new_with_slash = |name: &String| name.contains('/') && machine.find_symbol(name).is_none();
        if machine.outputs.is_some() && has_bare_slash && symbols.iter().flatten().any(is_new_with_slash) {
            return Err(Refusal(
                "a Moore machine has its outputs in its states; put an input with `/` in double quotes"
                    .into(),
            ));
        }
        Ok(symbols)
    }

    pub fn connect(&self, typed: &str, resolution: Option<Resolution>) -> Result<Outcome, Refusal> {
        if self.is_mealy() {
            return self.respond(read_responses(typed)?, Vec::new(), resolution);
        }
        self.change(without(&self.read_inputs(typed)?, &self.symbols), Vec::new(), resolution)
    }

    pub fn relabel(&self, typed: &str, resolution: Option<Resolution>) -> Result<Outcome, Refusal> {
        if self.is_mealy() {
            let wanted = read_responses(typed)?;
            let removed = without(&self.symbols, &inputs_of(&wanted));
            return self.respond(wanted, removed, resolution);
        }
        let wanted = self.read_inputs(typed)?;
        self.change(without(&wanted, &self.symbols), without(&self.symbols, &wanted), resolution)
    }

    pub fn delete(&self) -> Result<Outcome, Refusal> {
        self.change(Vec::new(), self.symbols.clone(), None)
    }

    /// `other` leaves the same state.
    pub fn redirect(&self, other: &Self) -> Result<Outcome, Refusal> {
        let moving = without(&self.symbols, &other.symbols);
        let doubled = if self.to == other.to { Vec::new() } else { without(&self.symbols, &moving) };
        let redirect = |transitions| Stroke::Redirect { transitions, target: other.name(other.to) };
        let strokes: Vec<Stroke> =
            self.on(doubled).map(Stroke::Remove).into_iter().chain(self.on(moving).map(redirect)).collect();
        drawn(self.analysis, &strokes, None)
    }

    fn is_mealy(&self) -> bool {
        self.analysis.machine().output_kind() == Some(OutputKind::Mealy)
    }

    /// In a Mealy machine, the arrow gets the `wanted` responses that it lacks, and loses the `removed` inputs.
    fn respond(
        &self,
        mut wanted: Vec<Response>,
        mut removed: Vec<Symbol>,
        resolution: Option<Resolution>,
    ) -> Result<Outcome, Refusal> {
        let machine = self.analysis.machine();
        let rivals = self.rivals(&without(&inputs_of(&wanted), &self.symbols));
        if !rivals.is_empty() && resolution != Some(Resolution::Redirect) {
            return Ok(self.conflict(&rivals, false));
        }
        let redirect = |transitions| Stroke::Redirect { transitions, target: self.name(self.to) };
        let mut strokes: Vec<Stroke> = rivals.into_iter().map(redirect).collect();
        let old_output = |it: &Response| machine.output(self.from, Some(machine.find_symbol(&it.input)?));
        wanted.retain(|response| old_output(response) != Some(&response.output));
        removed.extend(wanted.iter().filter(|it| old_output(it).is_some()).map(|it| Some(it.input.clone())));
        if !wanted.is_empty() || !removed.is_empty() {
            let transitions =
                Transitions { from: self.name(self.from), to: self.name(self.to), symbols: removed };
            strokes.push(Stroke::Respond { transitions, responses: wanted });
        }
        drawn(self.analysis, &strokes, None)
    }

    fn change(
        &self,
        mut added: Vec<Symbol>,
        removed: Vec<Symbol>,
        resolution: Option<Resolution>,
    ) -> Result<Outcome, Refusal> {
        let is_dfa = is_drawn_as_dfa(&self.analysis.machine().automaton);
        let rivals = if is_dfa { self.rivals(&added) } else { Vec::new() };
        // A machine with outputs cannot become an NFA, so there the stroke is refused.
        let adds_epsilon = is_dfa && added.contains(&None) && self.analysis.machine().outputs.is_none();
        let mut strokes = Vec::new();
        match resolution {
            _ if rivals.is_empty() && !adds_epsilon => {}
            Some(Resolution::Nfa) => strokes.push(Stroke::DeclareNfa),
            Some(Resolution::Redirect) if !adds_epsilon => {
                for transitions in rivals {
                    added = without(&added, &transitions.symbols);
                    strokes.push(Stroke::Redirect { transitions, target: self.name(self.to) });
                }
            }
            _ => return Ok(self.conflict(&rivals, adds_epsilon)),
        }
        strokes.extend(match self.on(removed) {
            None => self.on(added).map(Stroke::Add),
            Some(transitions) if added.is_empty() => Some(Stroke::Remove(transitions)),
            Some(transitions) => Some(Stroke::Relabel { transitions, symbols: added }),
        });
        drawn(self.analysis, &strokes, None)
    }

    /// In a DFA, the transitions that the source has on `symbols`, by target.
    fn rivals(&self, symbols: &[Symbol]) -> Vec<Transitions> {
        let machine = self.analysis.machine();
        let mut rivals: Vec<Transitions> = Vec::new();
        for symbol in symbols {
            let id = symbol.as_ref().and_then(|name| machine.find_symbol(name));
            let target =
                id.and_then(|id| machine.automaton.edges_on(self.from, id).first()).map(|edge| edge.target);
            // The first symbol of a longer label is no arrow that could be redirected.
            let Some(target) = target.filter(|&target| self.analysis.source.is_shown(target)) else {
                continue;
            };
            let to = self.name(target);
            match rivals.iter_mut().find(|rival| rival.to == to) {
                Some(rival) => rival.symbols.push(symbol.clone()),
                None => {
                    rivals.push(Transitions { from: self.name(self.from), to, symbols: vec![symbol.clone()] })
                }
            }
        }
        rivals
    }

    fn conflict(&self, rivals: &[Transitions], adds_epsilon: bool) -> Outcome {
        if adds_epsilon {
            return Outcome::Conflict { message: "A DFA has no ε moves.".into(), can_redirect: false };
        }
        let rival = |rival: &Transitions| {
            let symbols = rival.symbols.iter().map(|symbol| code(symbol.as_deref().unwrap_or_default()));
            format!("to {} on {}", code(&rival.to), list(symbols, 4))
        };
        let message =
            format!("{} already goes {}.", code(&self.name(self.from)), list(rivals.iter().map(rival), 3));
        Outcome::Conflict { message, can_redirect: true }
    }
}
