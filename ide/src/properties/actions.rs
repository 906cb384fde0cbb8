use nerode_syntax::{Span, apply_edits, lines};
use proptest::prelude::*;

use super::claims::check_claims;
use super::model::{Model, Set};
use super::render::files;
use crate::analysis::Analysis;
use crate::constructions::minimization::{self, Completeness};
use crate::features::actions::{Action, offers};
use crate::features::testing::{analyse, has_no_problem, seeded};

fn actions_anywhere(analysis: &Analysis) -> Vec<Action> {
    let mut actions = Vec::new();
    for offer in lines(analysis.source.text()).flat_map(|line| offers(analysis, Span::empty_at(line.start))) {
        if !actions.contains(&offer.action) {
            actions.push(offer.action);
        }
    }
    actions
}

pub fn comments(text: &str) -> Vec<&str> {
    let mut found: Vec<&str> =
        text.split("# c").skip(1).filter_map(|rest| rest.split_once(';')).map(|(number, _)| number).collect();
    found.sort_unstable();
    found
}

fn line_breaks(text: &str) -> Set {
    text.replace("\r\n", "\0").matches(['\0', '\r', '\n']).map(Into::into).collect()
}

/// The language, the alphabet, the comments, the assertions and the line breaks are as before.
fn check_kept(before: &Analysis, after: &str) -> Analysis {
    let text = before.source.text();
    let result = analyse(after);
    let story = format!("{text}\n=====\n{after}");
    assert!(has_no_problem(&result), "{story}\n{:?}", result.source.problems.listed());
    let old = Model::of(before.machine());
    let new = Model::of(result.machine());
    assert_eq!(old.difference(&new), None, "{story}");
    assert_eq!(Set::from_iter(old.symbols), Set::from_iter(new.symbols), "{story}");
    assert_eq!(comments(text), comments(after), "{story}");
    let stands_alone = |line: &&str| line.starts_with(['#']) || line.starts_with("assert");
    let kept: Vec<&str> = lines(after).map(|line| &after[line]).collect();
    assert!(
        lines(text).map(|line| &text[line]).filter(stands_alone).all(|line| kept.contains(&line)),
        "{story}"
    );
    assert!(line_breaks(after).is_subset(&line_breaks(text)), "{story}");
    result
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_action_keeps_the_language_and_the_comments(file in files(true)) {
        let before = analyse(&file.text);
        for action in actions_anywhere(&before) {
            let edits = action.edits(&before).unwrap_or_else(|refusal| panic!("{action:?}: {refusal}\n{}", file.text));
            let after = check_kept(&before, &apply_edits(&file.text, &edits));
            let old = Model::of(before.machine());
            let new = Model::of(after.machine());
            match action {
                Action::Quotient => {
                    prop_assert!(!actions_anywhere(&after).contains(&Action::Quotient));
                    prop_assert_eq!(new.is_complete(), old.is_complete());
                    prop_assert_eq!(new.states.len(), minimization::quotient_size(before.facts().unwrap(), before.facts().unwrap().classes().unwrap()));
                }
                Action::AddTrap => prop_assert!(new.is_complete() && new.states.len() == old.states.len() + 1),
                Action::Determinize => prop_assert!(after.machine().automaton.as_dfa().is_some()),
                Action::Convert(ref name) => prop_assert_eq!((after.source.format.name(), &new.edges), (name.as_str(), &old.edges)),
                _ => prop_assert!(new.states.len() < old.states.len()),
            }
        }
    }

    #[test]
    fn minimizing_leaves_no_two_states_alike(file in files(true)) {
        let before = analyse(&file.text);
        for completeness in [Completeness::AsGiven, Completeness::Trim, Completeness::Complete] {
            let minimal = minimization::minimal_source(&before, completeness).unwrap_or_else(|refusal| panic!("{completeness:?}: {refusal}\n{}", file.text));
            let model = Model::of(check_kept(&before, minimal.text()).machine());
            prop_assert!(model.states.iter().all(|state| model.access(state).is_some()));
            prop_assert!(model.unmarked_pairs().iter().all(|(one, other)| one == other || one.is_empty() || other.is_empty()));
            prop_assert!(completeness != Completeness::Complete || model.is_complete());
            let mut others = model.states.iter().filter(|state| !model.starts.contains(*state));
            prop_assert!(completeness != Completeness::Trim || others.all(|state| model.first_accepted(state).is_some()));
        }
    }

    #[test]
    fn a_mangled_file_gives_true_claims_and_actions_that_keep_its_language(
        file in files(true),
        slips in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, "[ ,|{}\"#*>:\na0-]?|->"), 1..4),
    ) {
        let mut characters: Vec<char> = file.text.chars().collect();
        for (place, length, typed) in slips {
            let start = place.index(characters.len());
            characters.splice(start..(start + length).min(characters.len()), typed.chars());
        }
        let before = analyse(&String::from_iter(characters));
        check_claims(&before);
        for action in actions_anywhere(&before) {
            let Ok(edits) = action.edits(&before) else { continue };
            let after = analyse(&apply_edits(before.source.text(), &edits));
            if !matches!(action, Action::Edit(_)) {
                prop_assert_eq!(Model::of(before.machine()).difference(&Model::of(after.machine())), None);
                prop_assert_eq!(comments(before.source.text()).len(), comments(after.source.text()).len());
            }
        }
    }
}
