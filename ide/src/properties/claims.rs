use nerode_syntax::{Code, Severity};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::model::{Model, Set, only};
use super::render::files;
use crate::analysis::Analysis;
use crate::features::hover::hover;
use crate::features::testing::{analyse, diagnose, has_no_problem, seeded};
use crate::markup::Markup;
use crate::reports::explain;

/// Holds each claim, and the absence of each, against the plain algorithms.
pub fn check_claims(analysis: &Analysis) {
    let text = analysis.source.text();
    let model = Model::of(analysis.machine());
    let found = diagnose(analysis);
    let about_states = [Code::UnreachableState, Code::DeadState, Code::EquivalentStates];
    let claims: Vec<_> = found
        .iter()
        .filter(|found| about_states.contains(&found.code))
        .map(|found| (found.code, found.data.clone()))
        .collect();
    let claims_emptiness = found.iter().any(|found| found.code == Code::EmptyLanguage);
    if analysis.facts().is_none() {
        assert!(found.iter().any(|found| found.severity == Severity::Error), "{text}");
        return assert!(claims.is_empty() && !claims_emptiness, "{text}");
    }
    let is_dfa = analysis.machine().automaton.as_dfa().is_some();
    let unmarked = if is_dfa { model.unmarked_pairs() } else { Default::default() };
    let is_complete = model.is_complete();
    let claim = |state: &String| -> Option<(Code, Value)> {
        let access = model.access(state);
        let accepts = model.first_accepted(state);
        if access.is_none() {
            let enters = |source: &&String| {
                *source != state && model.edges.iter().any(|edge| (&edge.0, &edge.2) == (source, state))
            };
            let sources: Vec<_> = model.states.iter().filter(enters).collect();
            return Some((
                Code::UnreachableState,
                json!({"state": state, "entered_from": sources, "accepts": accepts}),
            ));
        }
        if accepts.is_none() && !is_complete {
            return Some((Code::DeadState, json!({"state": state, "access": access})));
        }
        let is_member =
            |other: &&String| unmarked.contains(&(only(state), only(other))) && model.access(other).is_some();
        let first =
            model.starts.iter().chain(&model.states).find(is_member).filter(|&first| first != state)?;
        Some((
            Code::EquivalentStates,
            json!({"state": state, "representative": first, "access": access, "representative_access": model.access(first)}),
        ))
    };
    // Which of an NFA's states can be merged is not one answer, so there each claim is checked instead.
    let mut claims = claims;
    for (_, data) in claims.extract_if(.., |(code, _)| !is_dfa && *code == Code::EquivalentStates) {
        let from = |key: &str| Model { starts: only(data[key].as_str().unwrap()), ..model.clone() };
        assert_eq!(from("state").difference(&from("representative")), None, "{text}");
    }
    let expected: Vec<_> = model
        .states
        .iter()
        .filter_map(claim)
        .filter(|(code, _)| !analysis.source.allowed.contains(code))
        .collect();
    assert_eq!(claims, expected, "{text}");
    assert_eq!(
        claims_emptiness,
        model.starts.iter().all(|start| model.first_accepted(start).is_none()),
        "{text}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_file_is_read_as_meant_and_every_claim_is_true(file in files(true)) {
        let analysis = analyse(&file.text);
        prop_assert!(has_no_problem(&analysis), "{}\n{:?}", file.text, analysis.source.problems.listed());
        let read = Model::of(analysis.machine());
        prop_assert_eq!((&read.starts, &read.accepting, &read.edges), (&file.model.starts, &file.model.accepting, &file.model.edges));
        prop_assert!(Set::from_iter(read.states).is_subset(&Set::from_iter(file.model.states)));
        check_claims(&analysis);
    }

    #[test]
    fn a_separating_word_is_the_first_and_is_accepted_from_the_state_named(file in files(false)) {
        let analysis = analyse(&file.text);
        let model = Model::of(analysis.machine());
        for (first, second) in model.states.iter().zip(model.states.iter().rev()) {
            let word = model.separator(first, second);
            let accepts = |word: &Vec<String>| model.accepts(&model.after(&only(first), word));
            let accepter = word.as_ref().map(|word| if accepts(word) { first } else { second });
            let report = explain::pair(analysis.facts().unwrap(), first, second).unwrap();
            prop_assert_eq!(json!(report), json!({"equivalent": word.is_none(), "word": word, "accepted_from": accepter}));
        }
    }
}

/// A prefix is what a file looks like while it is being typed.
#[test]
fn every_prefix_of_every_example_gives_true_claims_or_errors_that_fit() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let texts: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|ending| ending == "dfa" || ending == "nfa"))
        .collect();
    assert!(texts.len() >= 12);
    for text in texts.iter().map(|path| std::fs::read_to_string(path).unwrap()) {
        for (end, _) in text.char_indices() {
            let analysis = analyse(&text[..end]);
            check_claims(&analysis);
            hover(&analysis, end as u32, Markup::Markdown);
            let last_line = text[..end].trim_end().rfind('\n').unwrap_or(0);
            let syntax_errors: Vec<_> =
                diagnose(&analysis).into_iter().filter(|found| found.code == Code::Syntax).collect();
            let is_on_last_line = syntax_errors.iter().all(|error| error.span.start as usize >= last_line);
            assert!(syntax_errors.len() <= 1 && is_on_last_line, "{}\n{syntax_errors:?}", &text[..end]);
        }
    }
}
