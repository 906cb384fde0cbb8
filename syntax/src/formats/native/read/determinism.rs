//! What makes a file that should hold a DFA nondeterministic.

use nerode_automata::{StateId, SymbolId};

use super::directives::Declarations;
use crate::formats::native::spelling::name;
use crate::formats::native::terms::SymbolTerm;
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Machine, Problem, Problems, Subject, kind_noun};
use crate::reading::machine_builder::Built;
use crate::text::Span;
use crate::text::display::{code, list};

const MOST_NAMED: usize = 4;

pub(super) fn report(text: &str, layout: &Layout, declared: &Declarations, built: &mut Built) {
    let Built { machine, definitions, problems, .. } = built;
    let automaton = &machine.automaton;
    let conflicts = automaton.states().flat_map(|state| {
        let by_symbol = automaton.edges(state).chunk_by(|left, right| left.symbol == right.symbol);
        by_symbol
            .filter(|same| same.len() > 1 || same[0].symbol == SymbolId::EPSILON)
            .map(move |same| (state, same))
    });
    let shown = conflicts
        .clone()
        .take(Problems::MOST_SHOWN)
        .map(|(state, same)| ((state, same[0].symbol), Vec::new()));
    let mut places: Places = shown.collect();
    if !places.is_empty() && !layout.is_past_limit && layout.notation == Notation::Edges {
        find_edges(text, layout, machine, &mut places);
    }
    let declare = declared.declare_kind(text, "nfa");
    let problem = |state: StateId, symbol: Option<SymbolId>, message: String| {
        let subject = Subject {
            state: machine.state(state).into(),
            symbol: symbol.map(|symbol| machine.symbol(symbol).into()),
        };
        let problem = Problem {
            subject: Some(subject),
            ..Problem::new(Code::Nondeterministic, definitions[state.index()], message)
        };
        if layout.outputs.is_some() {
            problem
        } else {
            problem.with_fix("Declare `kind: nfa`", declare.clone())
        }
    };
    let noun = layout.output_kind().map_or("DFA", kind_noun);
    let names = |states: &mut dyn ExactSizeIterator<Item = StateId>| {
        let both = if states.len() == 2 { "both " } else { "" };
        format!("{both}{}", list(states.map(|state| code(machine.state(state))), MOST_NAMED))
    };
    if let starts @ [_, second, ..] = automaton.starts() {
        let message =
            format!("A {noun} has one start state, but this has {}.", names(&mut starts.iter().copied()));
        problems.report(Code::Nondeterministic, |_| problem(*second, None, message));
    }
    for (state, same) in conflicts {
        problems.report(Code::Nondeterministic, |_| {
            let source = code(machine.state(state));
            let symbol = same[0].symbol;
            let targets = names(&mut same.iter().map(|edge| edge.target));
            let message = match symbol {
                SymbolId::EPSILON => {
                    format!("{source} goes to {targets} on `ε`, but a DFA reads a symbol on every move.")
                }
                _ => format!("{source} goes to {targets} on {}.", code(machine.symbol(symbol))),
            };
            let edges = places.remove(&(state, symbol)).unwrap_or_default().into_iter();
            let related = edges.map(|span| (span, "This is one of the edges.".into())).collect();
            Problem { related, ..problem(state, Some(symbol), message) }
        });
    }
}

type Places = foldhash::HashMap<(StateId, SymbolId), Vec<Span>>;

fn find_edges(text: &str, layout: &Layout, machine: &Machine, places: &mut Places) {
    let sources: foldhash::HashMap<&str, StateId> =
        places.keys().map(|&(state, _)| (machine.state(state), state)).collect();
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        let (source, symbols, _) = layout.parts(&line);
        let Some(&state) = source.and_then(|source| sources.get(&*name(text, source))) else { continue };
        for &token in symbols {
            layout.each_symbol(text, token, &mut |term, _| {
                let symbol = match term {
                    SymbolTerm::Name(name) => machine.find_symbol(name),
                    _ => Some(SymbolId::EPSILON),
                };
                let spans = symbol.and_then(|symbol| places.get_mut(&(state, symbol)));
                if let Some(spans) = spans.filter(|spans| spans.len() < MOST_NAMED) {
                    spans.push(line.content(text));
                }
                symbol.is_some()
            });
        }
    }
}
