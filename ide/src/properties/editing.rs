use nerode_syntax::{Code, Named, Span, TextEdit, apply_edits};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::model::Model;
use super::render::files;
use crate::analysis::Analysis;
use crate::features::formatting::{folds, format};
use crate::features::testing::{analyse, has_no_problem, seeded};
use crate::features::{completion, highlighting, hints, navigation, rename};

const NEW_NAMES: &[&str] = &[
    "x",
    "é",
    "two words",
    "{x,y}",
    "{",
    "ε",
    "∅",
    "–",
    "*x",
    "x-",
    "a-z",
    "#",
    "x\"",
    "\\",
    "assert",
    "δ",
    "kind:",
    "|",
];

fn formatted(analysis: &Analysis) -> String {
    let source = &analysis.source;
    let text = analysis.source.text();
    apply_edits(text, &format(source, source.whole()).unwrap_or_else(|refusal| panic!("{refusal}\n{text}")))
}

/// All but the spaces, the tabs and the rule under a header.
fn ink(text: &str) -> String {
    let is_rule =
        |line: &&str| line.contains('-') && line.chars().all(|character| "|-: \r\n".contains(character));
    text.split_inclusive(['\r', '\n'])
        .filter(|line| !is_rule(line))
        .collect::<String>()
        .replace([' ', '\t'], "")
}

fn check_formatting(before: &Analysis) {
    let after = analyse(&formatted(before));
    let old = before.source.text();
    let new = after.source.text();
    assert_eq!(Model::of(after.machine()), Model::of(before.machine()), "{old}\n=====\n{new}");
    assert_eq!(ink(new), ink(old));
    assert_eq!(formatted(&after), new, "{old}");
}

fn with_name(mut model: Model, is_state: bool, old: &str, new: &str) -> Model {
    let swap = |name: String, applies: bool| if applies && name == old { new.to_owned() } else { name };
    model.states = model.states.into_iter().map(|name| swap(name, is_state)).collect();
    model.symbols = model.symbols.into_iter().map(|name| swap(name, !is_state)).collect();
    model.starts = model.starts.into_iter().map(|name| swap(name, is_state)).collect();
    model.accepting = model.accepting.into_iter().map(|name| swap(name, is_state)).collect();
    let swap_edge = |(source, symbol, target): (_, Option<_>, _)| {
        (swap(source, is_state), symbol.map(|name| swap(name, !is_state)), swap(target, is_state))
    };
    Model { edges: model.edges.into_iter().map(swap_edge).collect(), ..model }
}

fn comments(text: &str) -> Vec<&str> {
    text.split("# c").skip(1).filter_map(|rest| rest.split(['\r', '\n']).next()).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn formatting_moves_only_spaces_and_only_once(file in files(true)) {
        check_formatting(&analyse(&file.text));
    }

    #[test]
    fn renaming_changes_one_name(file in files(true), choice in any::<Index>(), new in select(NEW_NAMES)) {
        let before = analyse(&file.text);
        let mut mentions = Vec::new();
        before.source.mentions(before.source.whole(), |mention| mentions.push(mention));
        let mention = choice.get(&mentions);
        let machine = before.machine();
        let (is_state, old, names) = match mention.named {
            Named::State(state) => (true, machine.state(state), &machine.states),
            Named::Symbol(symbol) => (false, machine.symbol(symbol), &machine.symbols),
        };
        let outcome = rename::rename(&before, mention.span.start, new);
        if old != new && names.find(new).is_some() {
            prop_assert!(outcome.unwrap_err().0.contains("is taken"));
        } else {
            let text = apply_edits(&file.text, &outcome.unwrap_or_else(|refusal| panic!("{old}: {refusal}\n{}", file.text)));
            let after = analyse(&text);
            prop_assert!(has_no_problem(&after), "{text}");
            prop_assert_eq!(Model::of(after.machine()), with_name(Model::of(machine), is_state, old, new));
            prop_assert_eq!(comments(&text), comments(&file.text));
        }
    }

    #[test]
    fn a_half_typed_file_gets_sound_answers_at_every_cursor(
        file in files(true),
        place in any::<Index>(),
        typed in "[ ,|{}\"#*>:\n\ta0é-]{1,3}|->",
    ) {
        let offsets = |text: &str| text.char_indices().map(|(at, _)| at as u32).chain([text.len() as u32]).collect::<Vec<_>>();
        let text = apply_edits(&file.text, &[TextEdit::insert(*place.get(&offsets(&file.text)), typed)]);
        let analysis = analyse(&text);
        // A slip in a header with words around its symbols can leave no syntax to recognize.
        if analysis.source.problems.count(Code::Unsupported) == 0 {
            check_formatting(&analysis);
        }
        let pieces = highlighting::pieces(&analysis, analysis.source.whole());
        prop_assert!(pieces.is_sorted_by(|piece, next| piece.span.end <= next.span.start));
        prop_assert!(folds(&analysis.source).iter().all(|fold| text[fold.span.range()].contains(['\r', '\n'])));
        prop_assert!(hints::inlay_hints(&analysis, analysis.source.whole()).len() <= analysis.source.definitions.len());
        for cursor in offsets(&text) {
            if let Some(found) = completion::completions(&analysis, cursor) {
                prop_assert!(found.span.touches(Span::empty_at(cursor)) && !text[found.span.range()].contains(['\r', '\n']));
            }
            let references = navigation::references(&analysis, cursor);
            prop_assert!(references.is_empty() || references.iter().any(|found| found.span.touches(Span::empty_at(cursor))));
        }
    }
}
