use nerode_syntax::{FORMATS, ReadOptions, Source, apply_edits, print};
use proptest::prelude::*;
use proptest::sample::Index;

use super::actions::comments;
use super::model::Model;
use super::render::files;
use crate::analysis::Analysis;
use crate::analysis::facts::Flaw;
use crate::analysis::limits::Limits;
use crate::analysis::mistakes::Mend;
use crate::features::actions::Action;
use crate::features::testing::{analyse, has_no_problem, seeded};

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn an_nfas_states_merge_in_every_format(file in files(true), format in prop::sample::select(FORMATS)) {
        let machine = analyse(&file.text).machine().clone();
        if !format.is_readable() || format.keeps_only_the_language() || machine.automaton.as_dfa().is_some() {
            return Ok(());
        }
        let Ok(written) = print(&machine, format) else { return Ok(()) };
        let options = ReadOptions { ending: format.endings()[0].into(), ..ReadOptions::default() };
        let read = |text: String| Analysis::new(Source::read(text, options.clone()), Limits::default()).unwrap();
        let before = read(written.text);
        let facts = before.facts().unwrap();
        for state in before.source.shown_states() {
            if let Some(Flaw::EquivalentTo(heir)) = facts.flaw(state) {
                let edits = Action::Merge(heir.0).edits(&before).unwrap_or_else(|why| panic!("{why}\n{}", before.source.text()));
                let after = read(apply_edits(before.source.text(), &edits));
                prop_assert_eq!(Model::of(before.machine()).difference(&Model::of(after.machine())), None);
            }
        }
    }

    #[test]
    fn a_mend_makes_its_one_change_and_keeps_the_comments(file in files(true), dice: [Index; 5]) {
        let before = analyse(&file.text);
        let mut expected = Model::of(before.machine());
        let is_nfa = before.machine().automaton.as_dfa().is_none();
        let names = expected.states.clone();
        let id = |name: &String| names.iter().position(|known| known == name).unwrap() as u32;
        let state = dice[0].get(&names);
        let symbol = expected.symbols.get(dice[1].index((expected.symbols.len() + usize::from(is_nfa)).max(1))).cloned();
        let edges = expected.edges.iter().filter(|edge| edge.0 == *state && edge.1 == symbol);
        let targets: Vec<String> = edges.map(|edge| edge.2.clone()).collect();
        let old = targets.get(dice[2].index((targets.len() + usize::from(is_nfa)).max(1)));
        let new = names.get(dice[3].index(names.len() + 1));
        let mend = if old == new || (symbol.is_none() && !is_nfa) || dice[4].index(4) == 0 {
            let accepts = !expected.accepting.remove(state);
            expected.accepting.extend(accepts.then(|| state.clone()));
            Mend::Acceptance { state: id(state), accepts }
        } else {
            expected.edges.retain(|edge| (&edge.0, &edge.1, Some(&edge.2)) != (state, &symbol, old));
            expected.edges.extend(new.map(|new| (state.clone(), symbol.clone(), new.clone())));
            Mend::Transition { state: id(state), symbol, old: old.map(id), new: new.map(id) }
        };
        let edits = Action::Mend(mend.clone()).edits(&before).unwrap_or_else(|why| panic!("{mend:?}: {why}\n{}", file.text));
        let after = analyse(&apply_edits(&file.text, &edits));
        let story = format!("{mend:?}\n{}\n=====\n{}", file.text, after.source.text());
        let found = Model::of(after.machine());
        prop_assert!(has_no_problem(&after), "{}", story);
        prop_assert_eq!((found.starts, found.accepting, found.edges), (expected.starts, expected.accepting, expected.edges), "{}", story);
        prop_assert_eq!(comments(&file.text), comments(after.source.text()), "{}", story);
    }
}
