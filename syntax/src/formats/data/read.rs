//! From a text to its automaton.

use nerode_automata::{StateId, SymbolId};

use super::edit::DataMap;
use super::keys::{Kind, Part};
use super::plan::{Arrow, Label, Plan};
use super::tree::{Syntax, Tree};
use super::{detect, doubts, format_of, parts, walk};
use crate::model::Code;
use crate::model::suspicion::Origin;
use crate::reading::machine_builder::Role;
use crate::reading::source_map::Recorder;
use crate::reading::{Named, ReadOptions, Reading, refused};
use crate::text::Span;
use crate::text::display::code;
use crate::text::notation::{is_name_of_epsilon, is_stand_in_for_epsilon};
use crate::text::scan::filled_lines;

pub(super) fn read_unless_bulk(text: &str, syntax: Syntax, options: &ReadOptions) -> Reading {
    if options.format.is_none() && detect::is_bulk_data(text) {
        return no_automaton(text, syntax);
    }
    read(text, syntax)
}

pub(super) fn read(text: &str, syntax: Syntax) -> Reading {
    let format = format_of(syntax, false, true);
    if !detect::may_hold_automaton(text) {
        return no_automaton(text, syntax);
    }
    let tree = match Tree::parse(text, syntax) {
        Ok(tree) => tree,
        Err(fault) => {
            let is_automaton = detect::is_plainly_automaton(text);
            let kind = if is_automaton { fault.code } else { Code::Unsupported };
            return Reading { is_automaton, ..refused(format, kind, fault.span, &fault.message) };
        }
    };
    let mut found = parts::find(&tree.root).into_iter();
    let Some(parts) = found.next() else { return no_automaton(text, syntax) };
    let is_plain = parts.evidence.is_plain();
    if let Some(second) = found.next() {
        let span = second.wrapper.map_or(second.map.span, |entry| entry.head().span);
        let message = "A second automaton begins here, but a file holds one.";
        // A collection of tests or examples is no mistake.
        return Reading { is_automaton: false, ..refused(format, Code::Unsupported, span, message) };
    }
    let mut plan = walk::plan(text, parts);
    if let Some(refusal) = plan.problems.listed().iter().find(|it| it.code == Code::Unsupported) {
        return Reading {
            is_automaton: is_plain,
            ..refused(format, refusal.code, refusal.span, &refusal.message)
        };
    }
    if let Some(span) = start_as_symbol(&plan, text) {
        let message = format!(
            "The start state {} stands where a symbol is expected. Transitions that give the symbol before the \
             source are not supported.",
            code(&text[span])
        );
        return Reading { is_automaton: is_plain, ..refused(format, Code::Unsupported, span, &message) };
    }
    let has_arrows = plan.arrows().next().is_some();
    let has_list = plan.parts.known.iter().any(|(_, entry)| entry.value.is_list());
    let is_meant = is_plain && (has_arrows || has_list);
    let has_place_for_arrows = plan.parts.has(Part::Transitions) || plan.rows().next().is_some();
    let is_whole = (has_arrows || has_place_for_arrows) && !plan.marked(Part::Accepting).is_empty();
    if !is_meant && (!is_whole || is_weighted_graph(&plan)) {
        return no_automaton(text, syntax);
    }
    doubts::raise(&tree, &mut plan);
    let reading = build(&tree, plan);
    match reading.built.problems.listed().iter().find(|it| !it.code.is_doubt()) {
        Some(error) if !is_meant => {
            let message = format!("This file is not read as a finite automaton. {}", error.message);
            Reading { is_automaton: false, ..refused(format, Code::Unsupported, error.span, &message) }
        }
        // An edit may leave no transition. Such a file stays readable, but shows too little to be taken up unasked.
        _ => Reading { is_automaton: is_meant || has_arrows, ..reading },
    }
}

/// Where a start is used as a symbol, if the sources and the symbols seem to have changed places: no source is a
/// start or a target.
fn start_as_symbol(plan: &Plan, text: &str) -> Option<Span> {
    let starts: Vec<usize> = plan.marked(Part::Start).into_iter().flat_map(|(_, states)| states).collect();
    let mut is_entered = vec![false; plan.states.len()];
    let targets = plan.arrows().flat_map(|arrow| &arrow.targets.members).map(|target| target.state);
    for state in targets.chain(starts.iter().copied()) {
        is_entered[state] = true;
    }
    if plan.arrows().any(|arrow| is_entered[arrow.source]) {
        return None;
    }
    let start = plan.states[*starts.first()?].name.as_str();
    let is_declared_symbol = plan.alphabet.iter().any(|label| label.symbol == Some(start));
    let mut labels = plan.arrows().flat_map(|arrow| &arrow.labels);
    let label = labels.find(|label| label.symbol == Some(start) && !is_declared_symbol)?;
    Some(label.slot.span(text))
}

/// Whether the labels are more likely weights. Digits that are symbols count up from 0.
fn is_weighted_graph(plan: &Plan) -> bool {
    let labels = || plan.arrows().flat_map(|arrow| &arrow.labels).filter_map(|label| label.symbol);
    if !plan.parts.evidence.is_vague() || !labels().all(|label| label.parse::<f64>().is_ok()) {
        return false;
    }
    let numbers: foldhash::HashSet<&str> = labels().collect();
    !(0..numbers.len()).all(|digit| numbers.contains(digit.to_string().as_str()))
}

fn no_automaton(text: &str, syntax: Syntax) -> Reading {
    let span = filled_lines(text).next().map_or(Span::default(), |line| Span::of(line, text));
    let message = "This file holds no finite automaton. One has keys such as `states`, `transitions`, \
                   `initial_state` and `final_states`.";
    Reading {
        is_automaton: false,
        ..refused(format_of(syntax, false, true), Code::Unsupported, span, message)
    }
}

/// People list their spelling of ε in the alphabet too, so that alone does not make these symbols.
pub(super) fn needs_more_than_declaring(plan: &Plan, symbol: &str) -> bool {
    let parts = &plan.parts;
    let is_settled = || {
        parts.are_arguments() || parts.has(Part::Epsilon) || parts.kind().is_some_and(|it| it.0 == Kind::Dfa)
    };
    let is_usual = is_name_of_epsilon(symbol) || ["$", "&"].contains(&symbol);
    (is_usual || (is_stand_in_for_epsilon(symbol) && is_used_like_epsilon(plan, symbol))) && !is_settled()
}

/// Whether the file is written as an NFA is, and has `symbol` on arrows none of which is a loop.
fn is_used_like_epsilon(plan: &Plan, symbol: &str) -> bool {
    let mut own = plan.arrows().filter(|arrow| arrow.labels.iter().any(|label| label.symbol == Some(symbol)));
    let is_loop = |arrow: &Arrow| arrow.targets.members.iter().any(|target| target.state == arrow.source);
    let mut moves = foldhash::HashSet::default();
    let has_choice = plan.arrows().any(|arrow| {
        arrow.targets.is_list || arrow.labels.iter().any(|label| !moves.insert((arrow.source, label.symbol)))
    });
    let says_nfa = plan.parts.kind().is_some_and(|(kind, _)| kind == Kind::Nfa);
    own.clone().next().is_some() && !own.any(is_loop) && (says_nfa || has_choice)
}

fn symbol(recorder: &mut Recorder, label: &Label, is_declared: bool) -> Option<SymbolId> {
    let Some(name) = label.symbol else { return Some(SymbolId::EPSILON) };
    recorder.symbol(name, label.slot.span(recorder.text), is_declared)
}

fn build(tree: &Tree, mut plan: Plan) -> Reading {
    let text = tree.text;
    let mut recorder = Recorder::new(text);
    recorder.out.problems = std::mem::take(&mut plan.problems);
    let mut states: Vec<StateId> = Vec::new();
    for (index, state) in plan.states.iter().enumerate() {
        let role = if Some(index) < plan.declared { Role::Listed } else { Role::Mention };
        states.push(recorder.out.state(&state.name, state.definition, role));
    }
    let sources = plan.rows().flat_map(|row| &row.names).chain(plan.arrows().flat_map(|it| &it.named_source));
    for source in sources {
        recorder.out.state(&plan.states[source.state].name, source.slot.span(text), Role::Source);
    }
    for reference in plan.references().filter(|it| !it.slot.node.is_copy) {
        recorder.mention(Named::State(states[reference.state]), reference.slot.span(text));
    }
    let mut columns = foldhash::HashMap::from_iter([(None, SymbolId::EPSILON)]);
    for label in &plan.alphabet {
        let Some(id) = symbol(&mut recorder, label, true) else { break };
        let is_new = columns.insert(label.symbol, id).is_none();
        if is_new && !label.symbol.is_some_and(|name| needs_more_than_declaring(&plan, name)) {
            recorder.out.settle(id);
        }
    }
    for arrow in plan.arrows() {
        let targets = &arrow.targets.members;
        if !recorder.out.spend(arrow.labels.len().saturating_mul(targets.len()), arrow.entry.whole) {
            break;
        }
        for label in &arrow.labels {
            let id = match arrow.label_slot {
                Some(_) => symbol(&mut recorder, label, false),
                None => columns.get(&label.symbol).copied(),
            };
            for (id, target) in id.iter().flat_map(|id| targets.iter().map(move |target| (*id, target))) {
                recorder.out.edge(states[arrow.source], id, states[target.state]);
            }
        }
    }
    for state in plan.marked(Part::Start).into_iter().flat_map(|(_, marked)| marked) {
        recorder.out.start(states[state]);
    }
    for state in plan.marked(Part::Accepting).into_iter().flat_map(|(_, marked)| marked) {
        recorder.out.accept(states[state]);
    }
    recorder.state_list = plan.declared.map(|_| "the list of states");
    let has_alphabet =
        !plan.alphabet.is_empty() || plan.parts.all(Part::Alphabet).any(|it| it.value.is_list());
    recorder.alphabet = has_alphabet.then_some("the alphabet");
    recorder.map.remarks = tree.remarks();
    let (mut built, names) = recorder.into_parts("Name it under a key such as `initial_state`.");
    if plan.parts.kind().is_some_and(|(kind, _)| kind == Kind::Nfa) {
        built.declare_nfa();
    }
    let map = DataMap::new(tree.syntax, &plan, names);
    Reading::new(format_of(tree.syntax, plan.invents_names, has_alphabet), built, map)
        .with_origin(Origin::Typed)
}
