//! Machines with outputs as a newcomer writes them: without the kind, or as a book prints them.

use nerode_syntax::{Change, Source};

use crate::outputs::{after_fixes, summary};
use crate::support::{edited, problems, read, rewrite};

fn graph(body: &str) -> Source {
    read("a.dot", &format!("digraph {{ {body} }}"))
}

#[test]
fn outputs_in_an_acceptors_file_are_doubted_and_not_discarded() {
    for (text, change, declared) in [
        ("start: A\nA 0 -> B/0\nB 0 -> B/1\n", "-B/0", ">A 0/[0]:B; B 0/[1]:B"),
        ("start: A\nA 0 -> B/0\nB 0 -> B/1\nB 1 -> A\n", "-B/0", "syntax!"),
        ("start: A\nA/0 0 -> B\nB/1 0 -> A\n", "-A/0 -B/1 -B", ">A/[0] 0:B; B/[1] 0:A"),
        ("a z\n-> 0 1 0\n1 0 1\n", "-1", ">0/[0] a:1; 1/[1] a:0"),
        ("Z1 0\n-> 0 0 1\n1 1 0\n", "-1", ">0/[0] 0:1; 1/[1] 0:0"),
    ] {
        let source = read("a.dfa", text);
        assert!(summary(&source).starts_with("ignored-outputs! "), "{text}");
        assert!(source.guard(Change::Rewrite(&rewrite(&source, change))).is_err(), "{text}");
        let fixed = after_fixes(&source);
        assert_eq!(fixed[0], declared);
        assert_eq!(fixed[1], summary(&source).replace("ignored-outputs! ", ""));
    }
    for text in [
        "x y z\n-> 0 0 0 0\n",
        "0 1 z\n-> * 0 0 0 0\n",
        "start: p\np a -> q/r\nq/r a -> p\np b -> p\n",
        "start: p\naccept: q/r\np a -> q/r\nq/r a -> s/t\n",
    ] {
        assert_eq!(problems(&read("a.dfa", text)), "", "{text}");
    }
}

#[test]
fn a_fix_leaves_each_output_with_its_owner() {
    for list in ["A/0", "{A/0}", "A / 0"] {
        let source = read("a.moore", &format!("states: {list}\nstart: A\nA 0 -> B/1\n"));
        assert_eq!(after_fixes(&source).last().unwrap(), ">A/[0] 0:B; B/[1]");
    }
    assert_eq!(after_fixes(&read("a.mealy", "a b\n-> p p,0 p\n")), [">p a/[0]:p b/[]:p"]);
    let run = read("a.mealy", "δ | a | b | c\n-> p | p/0, p/1 | p/2\n");
    assert_eq!(after_fixes(&run), [">p a/[0]:p b/[1]:p c/[2]:p"]);
}

#[test]
fn tables_are_read_as_books_print_them() {
    for text in [
        "xy=00 01\n-> A A/0 B/1\nB A/1 B/1\n",
        "PS xy = 00 01 00 01\n-> A A B 0 1\nB A B 1 1\n",
        "00 01\n-> A (A,0) (B, 1)\nB (A,1) B,1\n",
        "δ | 00 | 01\n-> A | (A, 0) | (B, 1)\nB | (A,1) | (B,1)\n",
    ] {
        assert_eq!(summary(&read("a.mealy", text)), ">A 00/[0]:A 01/[1]:B; B 00/[1]:A 01/[1]:B", "{text}");
    }
    for cell in ["-,-", "(-,-)"] {
        assert_eq!(summary(&read("a.mealy", &format!("a b\n-> p {cell} p,1\n"))), "dont-care! >p b/[1]:p");
    }
    assert_eq!(summary(&read("a.moore", "0 Z1Z0\n-> A B 00\nB A 01\n")), ">A/[00] 0:B; B/[01] 0:A");
    assert_eq!(summary(&read("a.moore", "z0 z1\n-> A/0 A A\n")), ">A/[0] z0:A z1:A");
    let bracketed = "a\n-> p (r,0)\nq (p,1)\nr (p,1)\n";
    assert_eq!(edited("a.mealy", bracketed, "r>q"), "a\n-> p (q,0)\nq (p,1)\n");
}

#[test]
fn an_input_with_a_dont_care_is_noted() {
    for (inputs, is_noted) in [("0- 10 11", true), ("0x 10", true), ("\"0-\" 10", false), ("+ - 0", false)] {
        let source = read("a.mealy", &format!("start: p\np {inputs} / 0 -> p\n"));
        assert_eq!(problems(&source).contains("dont-care"), is_noted, "{inputs}");
    }
}

#[test]
fn an_error_names_its_cause() {
    let mealy_table = "0 1\n-> A A/0 B/0\nB A/0 B/1\n";
    for (file, text, said) in [
        ("a.mealy", "0 1\n-> A A/0 B/0\nB -,- B,1\n", "only if no cell has one"),
        ("a.moore", "a Z1 Z2\n-> 0 1 0 0\n1 0 0 1\n", "`Z1` and `Z2` both head outputs"),
        ("a.moore", mealy_table, "reads as a Mealy machine"),
        ("a.moore", "start: A\nA/0 0 -> A // stay\nA 1 -> B/1\n", "a comment starts with `#`"),
        ("a.mealy", "PS X NS Z\nA 0 A 0\nA 1 B 0\nB 0 A 0\nB 1 B 1\n", "`q0 a / 0 -> q1`"),
        ("a.dfa", ".i 1\n.o 1\n.s 1\n.r A\n0 A A 0\n1 A A 1\n", "`kind: mealy`"),
    ] {
        let found = problems(&read(file, text));
        assert!(found.lines().count() == 1 && found.contains(said) && !found.contains("accept:"), "{found}");
    }
    assert_eq!(after_fixes(&read("a.moore", mealy_table)), [">A 0/[0]:A 1/[0]:B; B 0/[0]:A 1/[1]:B"]);
}

#[test]
fn a_list_of_inputs_is_doubted_and_is_no_stack() {
    for head in ["", "__start0 -> s0;", "kind=mealy;"] {
        let source = graph(&format!(r#"{head} s0 -> s0 [label="0,1/0"]"#));
        assert_eq!(summary(&source), "ambiguous-text! >s0 0,1/[0]:s0");
        assert_eq!(after_fixes(&source), [">s0 0/[0]:s0 1/[0]:s0", ">s0 0,1/[0]:s0"]);
    }
    for label in [r"0,0/a\n0,1/b", r"SYN,ACK/a\nSYN/b", "ACK(V,V,0)/a"] {
        assert_eq!(problems(&graph(&format!(r#"s0 -> s0 [label="{label}"]"#))), "", "{label}");
    }
    for label in ["0,Z/0Z", "a,z/az", "1,0/ε"] {
        let source = graph(&format!(r#"__start0 -> p; p -> p [label="{label}"]"#));
        assert!(problems(&source).contains("Pushdown"), "{label}");
    }
}

#[test]
fn a_label_that_may_be_parted_elsewhere_is_doubted() {
    let with_loop = |label: &str| graph(&format!(r#"s0 -> s0 [label="{label}"]"#));
    assert_eq!(after_fixes(&with_loop("GET /a / 200")), [">s0 GET /a/[200]:s0", ">s0 GET/[a / 200]:s0"]);
    assert_eq!(after_fixes(&with_loop("GET / / 200"))[0], ">s0 GET //[200]:s0");
    assert_eq!(after_fixes(&with_loop("0/0 1/1"))[0], ">s0 0/[0]:s0 1/[1]:s0");
    assert_eq!(problems(&with_loop("GET / text/html")), "");
}

#[test]
fn outputs_of_states_beside_those_of_edges_are_not_merged_away() {
    for [p, q] in [["s0", "s1"], ["0", "1"]] {
        let source = graph(&format!(
            r#"{p} [label="A/0"]; {q} [label="B/1"]; {p} -> {q} [label="a/x"]; {q} -> {p} [label="a/x"]"#
        ));
        assert!(summary(&source).starts_with("ignored-outputs! "));
        assert!(source.guard(Change::Rewrite(&rewrite(&source, &format!("{q}>{p}")))).is_err());
    }
}
