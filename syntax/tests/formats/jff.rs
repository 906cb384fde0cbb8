use expect_test::expect;
use nerode_syntax::{EDGES, Named, apply_edits};

use crate::support::{edited, format, outline, read, reading};

const STATES: &str = r#"<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>"#;

fn file(states: &str, transitions: &[(u32, &str, u32)]) -> String {
    let line = |(from, label, to): &(u32, &str, u32)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n")
    };
    format!(
        "<structure><type>fa</type>\n{states}\n{}</structure>",
        transitions.iter().map(line).collect::<String>()
    )
}

fn means(label: &str) -> String {
    reading("a.jff", &file(STATES, &[(0, label, 1)]))
}

#[test]
fn labels_mean_what_the_simulator_makes_of_them() {
    assert_eq!(means(""), ">p ε:q; *q");
    assert_eq!(means("&lt;"), ">p <:q; *q");
    assert_eq!(means("[a-c]"), ">p a:q b:q c:q; *q");
    assert_eq!(means("a<![CDATA[&]]>&#98;"), ">p a:p.1; *q; p.1 &:p.2; p.2 b:q");
    expect![[r#"
        suspicious-label at `[^a]`: JFLAP reads `[^a]` as the range from `^` to `]`, which is empty, and ignores the rest.
        >p; *q"#]].assert_eq(&means("[^a]"));
    expect![[r#"
        syntax at `[`: JFLAP cannot run `[`: `[` starts a range such as `[0-9]`.
    "#]]
    .assert_eq(&means("["));
}

#[test]
fn helpers_are_hidden_and_go_with_their_transition() {
    let text = file(&format!("{STATES}<state id=\"2\"/>"), &[(2, "abc", 1), (0, "ab", 1), (0, "ba", 2)]);
    assert_eq!(read("a.jff", &text).definitions.len(), 3);
    assert_eq!(edited("a.jff", &text, "-q2"), file(STATES, &[(0, "ab", 1)]));
}

#[test]
fn suspicious_labels_have_fixes() {
    for (label, fixed) in [("0, 1", ">p 0:q 1:q; *q"), ("λ", ">p ε:q; *q"), ("&lt;,λ", ">p <:q ε:q; *q")]
    {
        let source = read("a.jff", &file(STATES, &[(0, label, 1)]));
        let text = apply_edits(source.text(), &source.problems.listed()[0].fixes[0].edits);
        assert_eq!(reading("a.jff", &text), fixed);
    }
}

#[test]
fn ids_tell_states_of_one_name_apart() {
    let states =
        r#"<state id="0" name="s"><initial/></state><state id="1" name="q"/><state id="02" name="q"/>"#;
    let text = file(states, &[(0, "a", 2)]);
    let source = read("a.jff", &text);
    assert_eq!(outline(&source.machine), ">s a:q_2; q; q_2");
    let in_transition = source.mention_at(text.find("2</to>").unwrap() as u32).unwrap();
    assert_eq!(in_transition.named, Named::State(source.machine.find_state("q_2").unwrap()));
    assert_eq!(reading("a.jff", &edited("a.jff", &text, "-q")), ">s a:q; q");
}

#[test]
fn faults_are_named() {
    let texts = [
        file(STATES, &[(0, "a", 7)]),
        file(&STATES.replace("\"1\"", "\"0\""), &[]),
        file("<state id=\"0\"/>", &[]),
        file("<state id=\"0\">", &[]),
        file("", &[]).replace(">fa<", ">pda<"),
    ];
    expect![[r#"
        undefined-state at `<to>7</to>`: No state has the id `7`.
        duplicate-state at `0`: Another state has the id `0` already.
        no-start at `0`: There is no start state. In JFLAP, right-click a state and choose Initial.
        syntax at `</structure>`: This is not well-formed XML: expected `</state>`, but `</structure>` was found.
        unsupported at `<type>pda</type>`: Pushdown automata are not supported: only JFLAP's finite automata, Mealy and Moore machines are.
    "#]].assert_eq(&texts.map(|text| reading("a.jff", &text)).concat());
}

#[test]
fn entities_are_not_expanded_and_nesting_has_a_limit() {
    let declared = format!("<!DOCTYPE structure [<!ENTITY e \"a\">]>{}", file(STATES, &[(0, "&e;", 1)]));
    assert!(reading("a.jff", &declared).contains("Others are not expanded"));
    assert!(reading("a.jff", &file(&"<a>".repeat(100_000), &[])).contains("limit of 256"));
    assert!(means(&"a".repeat(2_000_001)).contains("limit of 2,000,000"));
}

#[test]
fn other_xml_is_no_automaton() {
    assert!(!read("a.xml", "<?xml version=\"1.0\"?><project/>").is_automaton);
}

#[test]
fn notes_and_labels_survive_printing_afresh() {
    let states = STATES.replace("<final/>", "<final/><label>done</label>")
        + "<note><text>a &lt; b</text></note><!-- mine -->";
    let source = read("a.jff", &file(&states, &[(0, "a", 1)]));
    let again = source.replace(&source.machine, format("jff")).unwrap().result;
    expect![[r#"
        # mine
        # a < b
        # q: done
        start: p
        accept: q

        p a -> q
        # positions: p 80,80  q 184,80
    "#]]
    .assert_eq(again.replace(&again.machine, EDGES).unwrap().result.text());
}

#[test]
fn a_file_too_large_to_be_read_back_whole_is_still_written_rightly() {
    let edges: String =
        (0..6_000).map(|at| format!("\"<{at}\" \"[\" \"&\" ε -> \"<{}\"\n", at + 1)).collect();
    let machine = read("a.nfa", &format!("start: \"<0\"\naccept: \"<7\"\n{edges}")).into_machine();
    let text = nerode_syntax::print(&machine, crate::support::format("jff")).unwrap().text;
    assert!(text.len() > 1 << 20 && machine.is_kept_by(&read("a.jff", &text).machine, false));
}
