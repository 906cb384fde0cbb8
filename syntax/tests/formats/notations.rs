//! Our own language, as people write it on paper.

use expect_test::{Expect, expect};
use nerode_automata::Budget;
use nerode_syntax::{Code, Source, apply_edits};

use crate::support::{edited, outline, problems, read, reading};

/// One automaton, in many ways, each under its name.
fn spellings() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("notations/spellings.txt").split("==== ").filter_map(|case| case.split_once('\n'))
}

#[test]
fn every_spelling_is_the_same_automaton() {
    assert!(spellings().count() >= 70);
    for (name, text) in spellings() {
        for text in [text.to_owned(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
            assert_eq!(reading("a.dfa", &text), ">q0 0:q0 1:q1; *q1 0:q0 1:q1", "{name}");
        }
    }
}

#[test]
fn every_spelling_can_be_edited() {
    for (name, text) in spellings() {
        let source = read("a.dfa", text);
        let partial = read("a.dfa", &edited("a.dfa", text, "0q1"));
        let outlines = [">q0 0:q0; *q1", "*q1; >q0 0:q0"];
        assert!(outlines.contains(&outline(&partial.machine).as_str()), "{name}\n{}", partial.text());
        let complete = partial.add_trap("trap").unwrap_or_else(|why| panic!("{name}: {why}")).result;
        assert_eq!(problems(&complete), "", "{name}");
        let replaced =
            source.replace_alike(&complete.machine).unwrap_or_else(|why| panic!("{name}: {why}")).result;
        assert_eq!((replaced.format, problems(&replaced)), (source.format, String::new()), "{name}");
        let mention = source.mention_at(source.definitions[0].start).unwrap();
        let renamed =
            apply_edits(text, &source.rename(mention, "even").unwrap_or_else(|why| panic!("{name}: {why}")));
        assert_eq!(reading("a.dfa", &renamed), ">even 0:even 1:q1; *q1 0:even 1:q1", "{name}");
        let aligned =
            apply_edits(text, &source.align(source.whole()).unwrap_or_else(|why| panic!("{name}: {why}")));
        assert_eq!(reading("a.dfa", &aligned), reading("a.dfa", text), "{name}");
    }
}

#[test]
fn a_sound_file_keeps_its_odd_names() {
    let cases = [
        ("start: //x\n//x a -> //x\n", ">//x a://x"),
        ("start: (p\n(p a) -> (p\n", ">(p a):(p"),
        ("start: F=\nF= a -> F=\n", ">F= a:F="),
        ("start: Q\nQ = -> Q\n", ">Q =:Q"),
        ("start: //\n// a -> //\n", ">// a://"),
        ("  a\n-> q* q*\n", ">q* a:q*"),
    ];
    for (text, expected) in cases {
        assert_eq!(outline(&read("a.dfa", text).machine), expected);
    }
}

fn check_all(cases: &[&str], expected: Expect) {
    expected.assert_eq(
        &cases.iter().map(|text| reading("a.dfa", text).trim_end().to_owned() + "\n").collect::<String>(),
    );
}

#[test]
fn triples_are_told_from_other_orders_and_from_tables() {
    let cases = [
        "start: p\np q a\nq p b\n",
        "start: 0\n0 0 1\n1 1 2\n",
        "start: 0\nalphabet: 0 1\n0 0 1\n1 1 2\n",
        "start: p\np q p\nq p q\n",
        "start: p\ncoin push\np q p\nq p q\nr p\n",
        "start: p\ncoin push\np q r\n",
        "start: p\np a -> q\nq b -> p\nq a q\n",
    ];
    check_all(
        &cases,
        expect![[r#"
        syntax at `p q a`: A triple is source, symbol, target, but here `q` is a state and `a` a symbol.
        ambiguous-text at `0 0 1`: This is read as going to `1` on `0`, but it may mean going to `0` on `1`.
        >0 0:1; 1 1:2; 2
        >0 0:1; 1 1:2; 2
        ambiguous-text at `p q p`: This is read as going to `p` on `q`, but it may mean going to `q` on `p`.
        >p q:p; q p:q
        syntax at `r p`: The row of `r` has 1 target, but the header has 2 columns. Write `-` for no transition.
        undefined-state at `q`: `q` has no row.
        undefined-state at `r`: `r` has no row.
        syntax at `q a q`: This line has no `->`. An edge is `SOURCE SYMBOLS -> TARGET`.
    "#]],
    );
}

#[test]
fn a_title_swallows_nothing() {
    let cases = [
        "coin push\nr q\n->p q p\n*q p q\n",
        "accept q1\n a b\n->q0 q1 q0\nq1 q0 q1\n",
        "Acept: 1\nstart: 0\n0 a 1\n1 b 0\n",
        "start: q0\nexcept q1 q2\nq0 a -> q1\nq1 b -> q2\nq2 b -> q2\n",
        "Even words\nState  Input 0  Input 1\np (start)  p  q\nq (final)  p\nr  p  q\n",
    ];
    check_all(
        &cases,
        expect![[r#"
            syntax at `r q`: The row of `r` has 1 target, but the header has 2 columns. Write `-` for no transition.
            syntax at `accept q1`: This stands above the table's header. If it is a title, start it with `#`.
            syntax at `Acept`: `Acept` is not one of the directives `alphabet`, `states`, `start`, `accept`, `kind` and `allow`. Did you mean `accept`?
            syntax at `except q1 q2`: This line has no `->`. An edge is `SOURCE SYMBOLS -> TARGET`.
            syntax at `q (final)  p`: The row of `q` has 1 target, but the header has 2 columns. Write `-` for no transition.
        "#]],
    );
}

#[test]
fn what_is_not_read_is_named() {
    let cases = [
        "s = p\nδ(p,0) = q\nδ(q,0 = p\nδ(q,1) = p\n",
        "s = p\nδ = { (p,0) -> q,\n(q,0) -> p\n",
        "s = p\nδ(p,0,Z) = (q,AZ)\nδ(q,1,A) = (p,ε)\n",
        "s = p\nδ(p,0) = (q,x,R)\nδ(q,1) = (p,y,L)\n",
        "s = p\nδ(p,0) = q/1\nδ(q,1) = p/0\n",
        "M = (Q, Σ, δ, q0, F)\nδ(A,0) = B\nδ(B,0) = A\n",
        " x=0 x=1\n->*p p p\n",
    ];
    check_all(
        &cases,
        expect![[r#"
        syntax at `δ(q,0 = p`: The brackets on this line do not pair up.
        syntax at `{`: This `{` is never closed.
        unsupported at `δ(p,0,Z) = (q,AZ)`: Machines with a stack or a tape are not supported, and outputs take `kind: mealy` and edges such as `p a / x -> q`: this transition has a third argument.
        unsupported at `δ(p,0) = (q,x,R)`: Machines with a stack or a tape are not supported, and outputs take `kind: mealy` and edges such as `p a / x -> q`: `(q,x,R)` is a state and something else.
        unsupported at `δ(p,0) = q/1`: `q/1` is a state and an output. A Mealy machine is written with `kind: mealy`, as a table or as edges such as `p a / x -> q`.
        no-start at `A`: There is no start state. Name it, as in `start: A`.
        ambiguous-symbol at `x=0`: `x=0` is read as one symbol, but it may mean `0`.
        >*p x=0:p x=1:p
    "#]],
    );
}

#[test]
fn a_spreadsheets_quotes_hold_cells_together() {
    let text = "\"state\",\"0\",\"1\"\n\"->q 0\",\"q 0\",\"f\"\n\"*f\",\"\",\"\"\n";
    assert_eq!(reading("a.csv", text), ">q 0 0:q 0 1:f; *f");
    let text = "state,0,1\n->s,s,\"s,f\"\n*f,,\"the \"\"end\"\"\"\n\"the \"\"end\"\"\",,\n";
    assert_eq!(reading("a.csv", text), ">s 0:s 1:s 1:f; *f 1:the \"end\"; the \"end\"");
}

#[test]
fn empty_rows_and_columns_of_quoted_cells_say_nothing() {
    let rows = [r#""state","0","1""#, r#""->s","s","s,f""#, r#""*f","","""#];
    let with_column = rows.map(|row| format!("{row},\"\"\n")).concat();
    let with_row = format!("{}\n\"\",\"\",\"\"\n", rows.join("\n"));
    for text in [with_column, with_row] {
        assert_eq!(reading("a.csv", &text), ">s 0:s 1:s 1:f; *f", "{text}");
    }
}

#[test]
fn a_row_that_was_not_parted_into_cells_is_an_error_like_any_other() {
    let source = read("a.dfa", "k b\nstates:s1 ->\nstates:0\n0\ns1 b->â");
    assert_eq!(source.problems.count(Code::Syntax), 3);
}

fn determinized(source: &Source) -> String {
    source.replace_alike(&source.determinized(&Budget::default()).unwrap()).unwrap().result.into_text()
}

#[test]
fn the_subset_automaton_is_written_as_the_file_is() {
    let files = [
        ("a.nfa", "Q = {s, f}\nstart = s\nF = {f}\nδ(s, 0) = {s}\nδ(s, 1) = {s, f}\n"),
        ("a.nfa", "M = ({s,f}, {0,1}, {(s,0,s), (s,1,s), (s,1,f)}, s, {f})\n"),
        ("a.nfa", "start: s\naccept: f\ns --0,1--> s\ns --1--> f\n"),
        ("a.nfa", "State  Input 0  Input 1\ns (start)  s  {s,f}\nf (final)  -  -\n"),
        ("a.csv", "state,0,1,final\n->s,s,\"s,f\",no\nf,,,yes\n"),
        ("a.csv", ",0,1\n->s,s,{s,f}\n*f,,\n"),
    ];
    expect![[r#"
        kind: dfa
        Q = {{s}, {f,s}}
        start = {s}
        F = {{f,s}}
        δ({s}, 0) = {s}
        δ({s}, 1) = {f,s}
        δ({f,s}, 0) = {s}
        δ({f,s}, 1) = {f,s}

        kind: dfa
        M = ({{s}, {f,s}}, {0,1}, {({s},0,{s}), ({s},1,{f,s}), ({f,s},0,{s}), ({f,s},1,{f,s})}, {s}, {{f,s}})

        kind: dfa
        start: {s}
        accept: {f,s}
        {s} --0--> {s}
        {s} --1--> {f,s}
        {f,s} --0--> {s}
        {f,s} --1--> {f,s}

        kind: dfa
        State          Input 0  Input 1
        {s} (start)    {s}      {f,s}
        {f,s} (final)  {s}      {f,s}

        state,0,1,final
        ->{s},{s},"{f,s}",no
        "{f,s}",{s},"{f,s}",yes

        ,0,1
        ->{s},{s},"{f,s}"
        "*{f,s}",{s},"{f,s}"
    "#]]
    .assert_eq(&files.map(|(file, text)| determinized(&read(file, text))).join("\n"));
}

#[test]
fn a_trap_is_written_as_the_file_is() {
    let files = [
        "start: p\np --a--> q\nq --b--> p\n",
        "Q = {p,q}\ns = p\nδ = {\n  (p,a) -> q,\n  (q,b) -> p\n}\n",
        "s = p\nδ = {(p,a,q), (q,b,p)}\n",
        "start: p\np a q\nq b p\n",
        "state,a,b,start,accept\np,q,,1,0\nq,,p,0,1\n",
        "           a  b\np (start)  q  -\nq (final)  -  p\n",
    ];
    expect![[r#"
        start: p
        p --a--> q
        q --b--> p
        p --b--> T
        q --a--> T
        T --a,b--> T

        Q = {p,q,T}
        s = p
        δ = {
          (p,a) -> q,
          (q,b) -> p,
          (p,b) -> T,
          (q,a) -> T,
          (T,a) -> T,
          (T,b) -> T
        }

        s = p
        δ = {(p,a,q), (q,b,p), (p,b,T), (q,a,T), (T,a,T), (T,b,T)}

        start: p
        p a q
        q b p
        p b T
        q a T
        T a T
        T b T

        state,a,b,start,accept
        p,q,T,1,0
        q,T,p,0,1
        T,T,T,0,0

                   a  b
        p (start)  q  T
        q (final)  T  p
        T          T  T
    "#]]
    .assert_eq(&files.map(|text| read("a.dfa", text).add_trap("T").unwrap().result.into_text()).join("\n"));
}

#[test]
fn a_merge_takes_out_only_its_transitions() {
    let files = [
        "M = ({p,q,r}, {a,b}, {(p,a,q), (r,a,r), (p,b,r), (q,a,q)}, p, {q,r})\n",
        "s = p\nF = {q, r}\nδ(p,a) = q, δ(p,b) = r,\nδ(r,a) = r, δ(r,b) = p, // again\nδ(q,a) = q, δ(q,b) = p\n",
    ];
    expect![[r#"
        M = ({p,q}, {a,b}, {(p,a,q), (p,b,q), (q,a,q)}, p, {q})

        s = p
        F = {q}
        δ(p,a) = q, δ(p,b) = q,
        // again
        δ(q,a) = q, δ(q,b) = p
    "#]]
    .assert_eq(&files.map(|text| edited("a.dfa", text, "r>q")).join("\n"));
}

#[test]
fn a_state_that_is_called_like_a_comment_stays_one() {
    let text = "start: p\naccept: q\np a -> //\n// b -> q\n";
    assert!(crate::support::reading("a.dfa", text).ends_with("*q; >p a://; // b:q"));
}

#[test]
fn among_bracketed_transitions_a_label_needs_no_colon() {
    for parts in
        ["Start: q0\nFinal q1", "Start q0\nF = {q1}", "q0 = q0\nFinal states {q1}\nStates q0, q1\nAlphabet 0"]
    {
        let text = format!("{parts}\nδ(q0,0) = q1\nδ(q1,0) = q0\n");
        assert_eq!(reading("a.dfa", &text), ">q0 0:q1; *q1 0:q0", "{text}");
        assert_eq!(reading("a.dfa", &edited("a.dfa", &text, "-q1")), ">q0", "{text}");
    }
    assert_eq!(reading("a.txt", "Start: q0\nFinal q7\nδ(q0,0) = q0\n"), "*q7; >q0 0:q0");
    assert_eq!(reading("a.txt", "Final exam\nStart: q0\nδ(q0,0) = q0\n"), ">q0 0:q0");
}

#[test]
fn a_label_without_its_colon_is_no_title() {
    assert!(read("a.dfa", "start: q0\nFinal state q7\nq0 a -> q0\n").problems.hide_the_automaton());
}

#[test]
fn a_remark_that_may_say_more_is_an_error() {
    for line in [
        "δ(q,a) = q (output one)",
        "δ(q,a) = q (and p)",
        "δ(q,a) = q — or else p",
        "δ(q,a) = q (push X)",
        "δ(q,a) = q (final)",
    ] {
        let text = format!("Q = {{p, q}}\ns = p\nδ(p,a) = q\n{line}\n");
        assert!(!read("a.dfa", &text).is_sound(), "{line}");
    }
    let marked = reading("a.dfa", "s = p\nδ(p,a) = q (accept)\nδ(q,a) = q\n");
    assert!(marked.starts_with("syntax at `(accept)`: A remark makes no state accept."), "{marked}");
    let pairs = "s = (odd,odd)\nF = (odd,odd) (odd,even)\nδ((odd,odd),a) = (odd,even)\n";
    assert_eq!(reading("a.dfa", pairs), "*(odd,even); >*(odd,odd) a:(odd,even)");
}

#[test]
fn a_remark_that_leaves_its_statement_becomes_a_comment() {
    let text = "s = p\nF = {q, r}\nδ(p,a) = q\nδ(p,b) = r\nδ(q,a) = q (first)\nδ(r,a) = r — second\n";
    assert_eq!(
        edited("a.dfa", text, "r>q"),
        "s = p\nF = {q}\nδ(p,a) = q\nδ(p,b) = q\nδ(q,a) = q (first)  # — second\n"
    );
    assert_eq!(edited("a.dfa", text, "-q"), "s = p\nF = {r}\nδ(p,b) = r\n# (first)\nδ(r,a) = r — second\n");
}

#[test]
fn q0_starts_with_a_doubt_where_a_five_tuple_names_no_start() {
    let text = "Q = {q0, q1, q2}\nF = {q1, q2}\nδ(q0,a) = q1\nδ(q0,b) = q2\n";
    let source = read("a.dfa", text);
    assert!(problems(&source).starts_with("assumed-start at `q0`"), "{}", problems(&source));
    assert_eq!(outline(&source.machine), ">q0 a:q1 b:q2; *q1; *q2");
    assert_eq!(edited("a.dfa", text, "q2>q1"), "Q = {q0, q1}\nF = {q1}\nδ(q0,a) = q1\nδ(q0,b) = q1\n");
    assert_eq!(reading("a.dfa", &format!("start = q0\n{text}")), outline(&source.machine));
    assert!(reading("a.dfa", &text.replace("q0", "p")).starts_with("no-start"));
}

#[test]
fn a_mark_in_a_list_of_states_is_doubted_where_it_is_read_as_a_state() {
    let text = "states: p, q (final)\nstart: p\np a -> q\n";
    assert!(reading("a.dfa", text).starts_with("ambiguous-text at `(final)`"), "{}", reading("a.dfa", text));
    assert_eq!(problems(&read("a.dfa", &text.replace("(final)", "\"(final)\""))), "");
}
