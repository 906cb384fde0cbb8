use expect_test::{Expect, expect};
use nerode_syntax::Span;

use super::{MOST_BYTES, Piece, pieces};
use crate::features::testing::{FOREIGN, analyse, bracketed, fixture};

/// A definition is marked with `!`.
fn check(text: &str, expected: Expect) {
    let analysis = fixture(text).0;
    let label = |piece: Piece| {
        (piece.span, format!(" {:?}{}", piece.role, if piece.is_definition { "!" } else { "" }))
    };
    let found = pieces(&analysis, analysis.source.whole());
    expected.assert_eq(&bracketed(analysis.source.text(), found.into_iter().map(label)));
}

#[test]
fn a_header_has_symbols_and_a_row_has_states() {
    check(
        "kind: nfa\nδ * 0-9 ε # c\n-> * p {p,q} - q\nq,,q,\n",
        expect![[r#"
        «kind Keyword»: «nfa Setting»
        «δ Keyword» «* Symbol» «0-9 Range» «ε Nothing» «# c Comment»
        «-> Keyword» «* Keyword» «p Owner!» {«p State»,«q State»} «- Nothing» «q State»
        «q Owner!»,,«q State»,
    "#]],
    );
}

#[test]
fn edges_and_assertions() {
    check(
        "start: p\np {a,b} → q\nq a\ncolour: red\nassert accepts a \"b a\"\nassert language a*\nassert equivalent \"x.dfa\"\n",
        expect![[r#"
            «start Keyword»: «p State»
            «p Owner!» {«a Symbol»,«b Symbol»} «→ Keyword» «q State!»
            «q Owner» «a Symbol»
            colour: red
            «assert Keyword» «accepts Claim» «a Symbol» «"b a" Symbol»
            «assert Keyword» «language Claim» a*
            «assert Keyword» «equivalent Claim» «"x.dfa" Path»
        "#]],
    );
}

#[test]
fn in_another_format_only_names_are_marked() {
    check(
        FOREIGN,
        expect![[r#"
        «0 Owner!»	«1 State»	«a Symbol»	«a Symbol»
        «0 State»	«2 State»	«b Symbol»	«b Symbol»
        «1 Owner!»	«1 State»	«a Symbol»	«a Symbol»
        «2 Owner!»	«2 State»	«a Symbol»	«a Symbol»
        «1 State»
        «2 State»
    "#]],
    );
}

#[test]
fn a_huge_file_is_cut_and_its_end_is_given_when_asked_for() {
    let analysis = analyse(&(0..150_000).map(|state| format!("é{state} a -> é0\n")).collect::<String>());
    let whole = analysis.source.whole();
    assert!(pieces(&analysis, whole).last().unwrap().span.start.abs_diff(MOST_BYTES) < 10);
    assert_eq!(pieces(&analysis, Span { start: whole.end - "a -> é0\n".len() as u32, ..whole }).len(), 3);
}

#[test]
fn a_five_tuple_and_a_titled_table() {
    check(
        "s = p, F = {q} // c\nδ = {(p,a,q), (q,b,p)}\n",
        expect![[r#"
        «s Keyword» = «p State», «F Keyword» = {«q State»} «// c Comment»
        «δ = { Keyword»(«p Owner!»,«a Symbol»,«q State»), («q Owner!»,«b Symbol»,«p State»)«} Keyword»
    "#]],
    );
    check(
        "Even words\nState  Input 0\np (start)  q\nq*  p\n",
        expect![[r#"
        «Even words Comment»
        «State Keyword»  Input «0 Symbol»
        «p Owner!» («start Keyword»)  «q State»
        «q Owner!»«* Keyword»  «p State»
    "#]],
    );
}

#[test]
fn outputs_have_their_own_colour() {
    check(
        "kind: moore\na out\n-> p p 0\nstart: p/0\nassert outputs a = 0\n",
        expect![[r#"
            «kind Keyword»: «moore Setting»
            «a Symbol» «out Keyword»
            «-> Keyword» «p Owner!» «p State» «0 Output»
            «start Keyword»: «p State»/«0 Output»
            «assert Keyword» «outputs Claim» «a Symbol» = «0 Output»
        "#]],
    );
}
