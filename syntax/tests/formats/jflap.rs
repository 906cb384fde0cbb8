use std::collections::BTreeSet;

use nerode_syntax::Source;

use crate::support::{read, reading, rewrite};

const TWINS: &str = include_str!("../../../examples/formats/redundant.jflap");

/// The texts of the elements `tag` in each element `parent`.
fn within<'a>(text: &'a str, parent: &str, tag: &str) -> Vec<&'a str> {
    let inside = |part: &'a str| part.split(&format!("<{tag}>")).nth(1).unwrap().split('<').next().unwrap();
    text.split(&format!("<{parent}>")).skip(1).map(inside).collect()
}

/// JFLAP fails on a file that lacks a point for a state, or for a pair that an edge joins.
fn assert_has_its_points(source: &Source) {
    let text = source.text();
    let joined: BTreeSet<_> = within(text, "fsa_trans", "id")
        .into_iter()
        .zip(
            text.split("<fsa_trans>")
                .skip(1)
                .map(|it| within(it.split("</fsa_trans>").next().unwrap(), "to", "id")[0]),
        )
        .collect();
    let mut bent: Vec<_> =
        within(text, "control_point", "from").into_iter().zip(within(text, "control_point", "to")).collect();
    bent.sort_unstable();
    assert_eq!(bent, Vec::from_iter(joined));
    assert_eq!(within(text, "state_point", "state").len(), source.machine.states.len());
}

#[test]
fn edits_keep_the_drawing_whole() {
    for text in [TWINS.to_owned(), TWINS.replace(">\n\t", ">&#13;\n\t")] {
        let source = read("a.jflap", &text);
        let merged = source.rewrite(&rewrite(&source, "q1>q2")).unwrap().result;
        assert_has_its_points(&merged);
        assert!(!merged.text().contains("q1") && !merged.text().contains("\t&#13;"), "{}", merged.text());
        assert_eq!(within(merged.text(), "state_point", "x")[1], within(&text, "state_point", "x")[2]);
        let partial = source.rewrite(&rewrite(&source, "-q2")).unwrap().result;
        assert_has_its_points(&partial.add_trap("trap").unwrap().result);
    }
}

#[test]
fn a_label_is_symbols_in_a_row() {
    let found = reading("a.jflap", &TWINS.replacen("<input>0<", "<input>0,1<", 1));
    assert!(
        found.starts_with("suspicious-label at `0,1`: JFLAP reads `0,1` as 3 symbols in a row"),
        "{found}"
    );
    assert!(
        reading("a.jflap", &TWINS.replacen("<input>0</input>", "<input/>", 1)).starts_with(">q0 1:q1 ε:q0")
    );
}

#[test]
fn other_machines_are_refused_by_name() {
    for (kind, name) in [("pda", "Pushdown"), ("turing", "Turing"), ("mealy_machine", "Mealy")] {
        let found = reading("a.jff", &TWINS.replace("\"fsa\"", &format!("\"{kind}\"")));
        assert!(found.starts_with(&format!("unsupported at `{kind}`: {name}")), "{found}");
    }
}

#[test]
fn a_merge_writes_no_name_beside_an_empty_element() {
    let (before, behind) = TWINS.split_once("<fsa_trans>").unwrap();
    let text = format!("{before}<fsa_trans>{}", behind.replace("<name>q1</name>", "<name/>"));
    let source = read("a.jflap", &text);
    let merged = source.rewrite(&rewrite(&source, "q1>q2")).unwrap().result;
    assert!(merged.text().contains("<name/>") && !merged.text().contains("<name/>q"), "{}", merged.text());
}
