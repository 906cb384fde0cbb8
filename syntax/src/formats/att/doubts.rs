//! Where OpenFst, foma and HFST read one text differently, and what a plain automaton cannot hold.

use std::hash::BuildHasher;

use super::line::{Line, is_flag, lines, state_name};
use super::statement::{Statement, statements};
use crate::model::suspicion::zero_may_be_epsilon;
use crate::model::{Code, Machine, Problem};
use crate::reading::ReadText;
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::{Span, TextEdit, line_break};

/// A fix here edits every line, so a larger file gets none.
const MOST_BYTES_FIXED: usize = 1 << 20;

/// What the reader came across.
#[derive(Default)]
pub(super) struct Seen {
    /// The first weight that is not zero, the one that changes nothing.
    pub weight: Option<Span>,
    /// The first `0` that was read as ε.
    pub zero_as_epsilon: Option<Span>,
}

pub(super) fn raise(text: &str, seen: &Seen, built: &mut Built) {
    let mut doubts = Vec::from_iter(seen.weight.map(|span| weights(text, span)));
    if !built.problems.hide_the_automaton() {
        doubts.extend(start(text, &built.machine));
        doubts.extend(seen.zero_as_epsilon.map(|span| zero_as_epsilon(text, span)));
        doubts.extend(zero_as_digit(text, built));
        doubts.extend(flag(built));
        doubts.extend(order_of_columns(text, &built.machine));
    }
    for doubt in doubts {
        built.problems.push(doubt);
    }
}

/// The edits for each line, in a file that is small enough.
fn edits<I: IntoIterator<Item = TextEdit>>(
    text: &str,
    edit: impl Fn(&Line, &Statement) -> I,
) -> Vec<TextEdit> {
    if text.len() > MOST_BYTES_FIXED {
        return Vec::new();
    }
    statements(text).flat_map(|(line, statement)| edit(&line, &statement)).collect()
}

fn weights(text: &str, first: Span) -> Problem {
    let removals = edits(text, |line, statement| {
        let (weight, _) = statement.weight.filter(|_| !statement.is_void())?;
        let before = line.columns()[line.columns().len() - 2];
        Some(TextEdit::delete(Span { start: before.end, end: weight.end }))
    });
    Problem::new(Code::IgnoredWeights, first, "Weights are ignored: this is read as a plain automaton.")
        .with_edits("Remove the weights", removals)
}

/// Whether the text has a state 0 that is not its first line's source.
fn has_rival_start(machine: &Machine) -> bool {
    let start = machine.automaton.starts().first().map(|&start| machine.state(start));
    start.is_some_and(|start| start != "0") && machine.states.iter().any(|name| name == "0")
}

fn start(text: &str, machine: &Machine) -> Option<Problem> {
    if !has_rival_start(machine) {
        return None;
    }
    let first = lines(text, 0).next()?.columns()[0];
    let start = state_name(&text[first]);
    let message = format!(
        "The first line's source, {}, is taken for the start, as in OpenFst. foma and HFST start in `0`.",
        code(start)
    );
    let swap = |&span: &Span| match state_name(&text[span]) {
        "0" => Some(TextEdit::replace(span, start)),
        name => (name == start).then(|| TextEdit::replace(span, "0")),
    };
    let swaps = edits(text, |line, _| line.states().iter().filter_map(swap).collect::<Vec<_>>());
    let zeros_line = lines(text, 0).find(|line| state_name(&text[line.columns()[0]]) == "0");
    let moves = zeros_line.map(|line| {
        let moved = text[line.whole].trim_end_matches(['\n', '\r']).to_owned() + line_break(text);
        vec![TextEdit::insert(0, moved), TextEdit::delete(line.whole)]
    });
    let doubt = Problem::new(Code::AssumedStart, first, message)
        .with_edits("Start in `0`: put its line first", moves.unwrap_or_default())
        .with_edits(format!("Start in {}: swap its number with `0`", code(start)), swaps);
    Some(doubt)
}

fn zeros_as(text: &str, epsilon: &str) -> Vec<TextEdit> {
    edits(text, |line, statement| {
        let symbols = line.columns().iter().skip(2).take(1 + usize::from(statement.has_output));
        symbols
            .filter(|&&span| &text[span] == "0")
            .map(|&span| TextEdit::replace(span, epsilon))
            .collect::<Vec<_>>()
    })
}

fn zero_as_epsilon(text: &str, first: Span) -> Problem {
    let outputs = edits(text, |_, statement| {
        let (target, symbol) = statement.arc?;
        Some(TextEdit::insert(symbol.end, &text[target.end as usize..symbol.end as usize]))
    });
    let message = "`0` is read as ε, as OpenFst does without a symbol table, but it may mean the digit.";
    Problem::new(Code::AmbiguousSymbol, first, message)
        .with_edits("Keep `0` as a symbol: write four columns, as foma does", outputs)
        .with_edits("Write `0` as `<eps>`", zeros_as(text, "<eps>"))
}

fn zero_as_digit(text: &str, built: &Built) -> Option<Problem> {
    let zero = zero_may_be_epsilon(&built.machine)?;
    let message =
        "`0` is read as a digit, as foma does, but it may mean ε, as in OpenFst without a symbol table.";
    let doubt = Problem::new(Code::AmbiguousSymbol, built.symbol_uses[zero.index()].first, message);
    Some(doubt.with_edits("Write `0` as `@0@`, which is ε", zeros_as(text, "@0@")))
}

fn flag(built: &Built) -> Option<Problem> {
    let (name, usage) =
        built.machine.symbols.iter().zip(&built.symbol_uses).find(|(name, _)| is_flag(name))?;
    let message = format!(
        "{} is read as a symbol, as are the others like it. To foma and HFST it is a flag that reads nothing and \
         sets or tests a condition; conditions are not modelled.",
        code(name)
    );
    Some(Problem::new(Code::IgnoredConditions, usage.first, message))
}

/// Triples of a source, a symbol and a target read as arcs too, whose symbols are then the names of states.
fn order_of_columns(text: &str, machine: &Machine) -> Option<Problem> {
    let (first, statement) = statements(text).next()?;
    let (target, _) = statement.arc.filter(|_| first.columns().len() == 3)?;
    let automaton = &machine.automaton;
    let is_target_a_source =
        |(_, _, target)| !automaton.edges(target).is_empty() || automaton.is_accepting(target);
    if automaton.all_edges().any(is_target_a_source)
        || !machine.symbols.iter().any(|it| machine.find_state(it).is_some())
    {
        return None;
    }
    let message = format!(
        "{} is read as a target, since an arc is `SOURCE TARGET SYMBOL`, but it may mean the symbol.",
        code(&text[target])
    );
    let swaps = edits(text, |_, statement| {
        let swap = |(second, third): (Span, Span)| {
            [TextEdit::replace(second, &text[third]), TextEdit::replace(third, &text[second])]
        };
        statement.arc.map(swap).into_iter().flatten()
    });
    Some(
        Problem::new(Code::AmbiguousText, target, message)
            .with_edits("Swap the second and third columns", swaps),
    )
}

/// For each state, a hash of its weights, and of being the state in which foma would start.
pub(super) fn ignored_traits(source: &ReadText) -> Option<Vec<u64>> {
    let text = source.text();
    let machine = &source.machine;
    let hasher = foldhash::quality::FixedState::default();
    let mut traits = vec![0u64; machine.states.len()];
    if has_rival_start(machine) {
        traits[machine.find_state("0")?.index()] = 1;
    }
    for (_, statement) in statements(text) {
        let Some((_, weight)) = statement.real_weight() else { continue };
        let own = &mut traits[machine.find_state(state_name(&text[statement.source]))?.index()];
        let symbol = statement.arc.map(|(_, symbol)| &text[symbol]);
        *own = own.wrapping_add(hasher.hash_one((symbol, weight.to_bits())));
    }
    Some(traits)
}
