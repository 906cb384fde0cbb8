use nerode_syntax::{Code, EDGES, TABLE};

use crate::support::{examples, problems, read};

#[test]
fn the_content_decides_without_an_ending() {
    for (file, text) in examples() {
        let format = read("-", &text).format;
        assert!(!format.is_native() && format == read(&file, &text).format, "{file}");
    }
}

#[test]
fn our_own_files_are_ours_however_they_start() {
    for text in [
        "#states\n  a\n-> p p",
        "#alphabet\na\n#states\n>p,q\nq,r\nr,p",
        "#states\nstart:p\n#transitions\np,a->p",
        "2\n-> 0 1\n1 0",
        "2\n1,0\n0,1\n>3,1",
        "graph {a,b} -> q\nstart: graph",
        "digraph a -> q\nstart: digraph",
        "A = B\n-> p p p p",
    ] {
        let source = read("a.dfa", text);
        assert!(source.format.is_native() && source.is_sound(), "{text}\n{}", problems(&source));
    }
}

#[test]
fn a_converted_file_is_read_whatever_its_ending() {
    for (file, text) in examples() {
        let source = read(&file, &text);
        for format in [TABLE, EDGES] {
            assert_eq!(source.replace(&source.machine, format).unwrap().result.format, format, "{file}");
        }
    }
}

#[test]
fn an_unknown_syntax_gets_one_message() {
    for text in [
        "3\n0\n0 0 2 a 1 b 0\n1 1 2 a 2 b 0\n2 0 1 a 2",
        "{0,1}\n{a,b}\na\n{b}\n(a,0)=b\n(a,1)=a",
        "Sigma:\n a\n b\nEnd\nStates:\n p, S\n q, F\nEnd\nTransitions:\n p, a, q\nEnd",
        "p a q\np b p\nq a q\nq b p\nq",
    ] {
        let problems = problems(&read("a.dfa", text));
        assert!(problems.lines().count() == 1 && problems.contains("cs241, counted"), "{text}\n{problems}");
    }
}

#[test]
fn a_broken_file_of_ours_keeps_its_line_errors() {
    for text in [
        "a b c\n-> p p q\nq p q\nr p q\ns p q",
        "a b\np q r\nq s t\nr u v",
        "a b\np p q\nq p q\nr p q",
        "start: p\np a > q\np b > q\nq a > p\nq b > p",
        "p -> q\nq a -> r\nr a -> p\nr b",
    ] {
        let source = read("a.dfa", text);
        assert!(
            source.problems.hide_the_automaton() && source.problems.count(Code::Unsupported) == 0,
            "{text}"
        );
    }
}
