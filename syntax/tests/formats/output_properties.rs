//! Any machine with outputs is written, read and edited as itself, whatever its names.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{NfaBuilder, StateId, SymbolId};
use nerode_syntax::{EDGES, Fate, Machine, Outputs, Rewrite, Source, TABLE, apply_edits, print};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};

use crate::properties::AWKWARD;
use crate::support::{format, problems, read};

const LIKE_OTHER_LABELS: [&str; 9] =
    ["0.5", "x:0.3", "push(x)", "0, b/1", "b, R", "{a|b}", "a\\|b", "1-", "\\\""];

fn names() -> Vec<&'static str> {
    let is_printable = |name: &&str| !name.contains(char::is_control);
    AWKWARD.iter().copied().chain(LIKE_OTHER_LABELS).filter(is_printable).collect()
}

fn machines() -> impl Strategy<Value = Machine> {
    let inputs =
        names().into_iter().filter(|name| !["ε", "λ", "eps", "epsilon"].contains(name)).collect::<Vec<_>>();
    let outputs = vec(select([names(), vec![""; 8]].concat()), 12);
    let targets = vec(prop::option::weighted(0.8, 0..4u32), 12);
    let kind = select(&[OutputKind::Mealy, OutputKind::Moore][..]);
    (kind, subsequence(names(), 1..=4), subsequence(inputs, 1..=3), outputs, targets).prop_map(
        |(kind, states, inputs, outputs, targets)| {
            let mut builder = NfaBuilder::new();
            builder.add_start(StateId(0));
            for (place, target) in (0..).zip(targets) {
                let is_inside = (place / 3) < states.len() && (place % 3) < inputs.len();
                if let Some(target) = target.filter(|_| is_inside) {
                    let target = StateId(target % states.len() as u32);
                    builder.add_edge(StateId(place as u32 / 3), SymbolId(place as u32 % 3), target);
                }
            }
            let automaton = builder.build(states.len(), inputs.len());
            let output = |state: StateId, input: Option<SymbolId>| {
                outputs[state.index() * 3 + input.map_or(0, SymbolId::index)]
            };
            let outputs = Some(Outputs::named(kind, &automaton, output));
            let states = states.into_iter().collect();
            Machine { automaton: automaton.into(), states, symbols: inputs.into_iter().collect(), outputs }
        },
    )
}

/// Each state's output and its transitions, without the names of states, which a format may change.
fn behaviour(machine: &Machine) -> Vec<String> {
    let mut lines = Vec::new();
    for state in machine.automaton.states() {
        lines.push(format!("{state:?} {:?}", machine.output(state, None)));
    }
    for (source, input, target) in machine.automaton.all_edges() {
        let output = machine.output(source, Some(input));
        lines.push(format!("{source:?} {:?} {output:?} {target:?}", machine.symbol(input)));
    }
    lines.sort();
    lines
}

fn fail(refusal: nerode_syntax::Refusal) -> TestCaseError {
    TestCaseError::fail(refusal.0)
}

/// A Moore machine's edges with each output at one mention of its state, which `dice` choose.
fn with_scattered_outputs(machine: &Machine, dice: &[u8]) -> String {
    let mut is_given = vec![false; machine.states.len()];
    let mut mention = |state: StateId, gives: bool| {
        let is_new = gives && !std::mem::replace(&mut is_given[state.index()], true);
        if is_new { format!("s{}/{}", state.0, state.0 % 2) } else { format!("s{}", state.0) }
    };
    let mut text = String::new();
    for ((source, input, target), &die) in machine.automaton.all_edges().zip(dice) {
        text += &format!("{} i{} -> {}\n", mention(source, die == 0), input.0, mention(target, die != 2));
    }
    text += &format!("start: {}\n", mention(StateId(0), true));
    for state in machine.automaton.states() {
        text += &format!("{} loop -> s{}\n", mention(state, true), state.0);
    }
    text
}

/// Merges into the start, and removes.
fn rewrite_by(source: &Source, fates: &[u8]) -> Rewrite {
    let start = source.machine.automaton.starts()[0];
    let is_alike = |state| source.machine.output(state, None) == source.machine.output(start, None);
    let fate = |state: StateId| match fates[state.index()] {
        1 if state != start && is_alike(state) => Fate::MergedInto(start),
        2 if state != start => Fate::Removed,
        _ => Fate::Kept,
    };
    source.machine.automaton.states().map(fate).collect()
}

proptest! {
    #![proptest_config(Config { cases: 600, max_shrink_iters: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn our_own_notations_keep_outputs_and_comments(machine in machines(), other in machines(), own in select(&[TABLE, EDGES][..]), fates in vec(0..3u8, 4)) {
        let printed = print(&machine, own).map_err(fail)?.text;
        let plain = read("a.dfa", &printed);
        prop_assert!(plain.doubts().next().is_none(), "{}{}", printed, problems(&plain));
        // With a comment behind it, no line takes the fast path.
        let source = read("a.dfa", &printed.replace('\n', "   # «note»\n"));
        prop_assert_eq!(&source.machine, &plain.machine);
        prop_assert!(machine.is_kept_by(&source.machine, false));
        let notes = |source: &Source| source.text().matches("«note»").count();
        let rewrite = rewrite_by(&source, &fates);
        let edited = source.rewrite(&rewrite).map_err(fail)?.result;
        prop_assert!(rewrite.apply(&source.machine).is_kept_by(&edited.machine, false));
        prop_assert_eq!(notes(&edited), notes(&source));
        for (new, notation) in [(&source.machine, TABLE), (&source.machine, EDGES), (&other, own)] {
            prop_assert_eq!(notes(&source.replace(new, notation).map_err(fail)?.result), notes(&source));
        }
        let aligned = read("a.dfa", &apply_edits(edited.text(), &edited.align(edited.whole()).map_err(fail)?));
        prop_assert_eq!(aligned.align(aligned.whole()).map_err(fail)?, []);
    }

    #[test]
    fn a_kept_state_keeps_its_output_wherever_that_stood(machine in machines(), dice in vec(0..3u8, 12), fates in vec(0..3u8, 4)) {
        let source = read("a.moore", &with_scattered_outputs(&machine, &dice));
        prop_assert_eq!(problems(&source), "");
        let rewrite = rewrite_by(&source, &fates);
        let edited = source.rewrite(&rewrite).map_err(fail)?.result;
        prop_assert!(rewrite.apply(&source.machine).is_kept_by(&edited.machine, false));
    }

    #[test]
    fn a_machine_is_read_back_and_edited(machine in machines(), name in select(&["dot", "jff"][..]), fates in vec(0..3u8, 4)) {
        let file = format!("a.{name}");
        let text = print(&machine, format(name)).map_err(|refusal| TestCaseError::fail(refusal.0))?.text;
        let source = read(&file, &text);
        prop_assert_eq!(behaviour(&source.machine), behaviour(&machine));
        // JFLAP has no way to spell out an input that starts with a letter beyond ASCII.
        if name == "dot" || machine.symbols.iter().all(|input| input.is_ascii()) {
            prop_assert_eq!(problems(&source), "", "{}", text);
        }
        let fate = |state: StateId| match fates[state.index()] {
            1 if state.0 > 0 => Fate::MergedInto(StateId(0)),
            2 if state.0 > 0 => Fate::Removed,
            _ => Fate::Kept,
        };
        let rewrite: Rewrite = machine.automaton.states().map(fate).collect();
        let edited = source.rewrite(&rewrite).map_err(|refusal| TestCaseError::fail(refusal.0))?;
        prop_assert_eq!(behaviour(&read(&file, edited.result.text()).machine), behaviour(&rewrite.apply(&machine)));
    }
}
