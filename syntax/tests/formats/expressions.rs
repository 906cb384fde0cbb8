//! The spellings of an expression, and its doubts.

use nerode_automata::Budget;
use nerode_syntax::expression::{Context, parse};
use nerode_syntax::{Machine, Names, Problem, Span, apply_edits};

/// The automaton and the doubts of an expression over these symbols and its own.
fn read(text: &str, alphabet: &[&str]) -> Result<(Machine, Vec<Problem>), String> {
    let mut symbols = Names::from_iter(alphabet);
    let parsed =
        parse(text, Span::new(0, text.len()), &mut symbols, Context::default()).map_err(|it| it.message)?;
    let nfa = parsed.regex.to_nfa(symbols.len(), &Budget::default()).unwrap();
    Ok((Machine::numbered(nfa.into(), symbols), parsed.doubts))
}

#[track_caller]
fn assert_means(text: &str, alphabet: &[&str], meant: &str) {
    let (machine, doubts) = read(text, alphabet).unwrap();
    let (expected, _) = read(meant, alphabet).unwrap();
    let symbols = machine.alphabet_with(&expected);
    let [ours, theirs] =
        [machine, expected].map(|it| it.over(&symbols).determinize(&Budget::default()).unwrap().0);
    assert_eq!((ours.counterexample(&theirs), doubts), (None, Vec::new()), "{text} against {meant}");
}

#[test]
fn books_tex_and_programmers_are_read_as_meant() {
    let spellings = [
        ("0^*1^{*}2^\\ast3⋆", "0*1*2*3*"),
        ("a^+b⁺c^{+}", "aa*bb*cc*"),
        ("a³b^2c^{12}d¹⁰", "aaabbc{12}d{10}"),
        ("a∘b·c\\cdot d", "abcd"),
        ("$\\left(0\\cup\\mathtt{1}\\right)^*\\mid\\varepsilon$", "(0|1)*"),
        ("a∨𝜀|Ø|\\emptyset", "a?"),
        ("\\Sigma a|∑b", "(a|b)(a|b)"),
        ("\\d\\da", "[0-9][0-9]a"),
        ("\\w[\\d.]", "[A-Za-z0-9_][0-9.]"),
        ("^(?:ab)*$", "(ab)*"),
        ("[a–c]", "a|b|c"),
        ("a.c", "a(a|c)c"),
    ];
    for (text, meant) in spellings {
        assert_means(text, &[], meant);
    }
}

#[test]
fn a_symbol_of_the_alphabet_stays_a_symbol() {
    assert_means("a^*·", &["^", "·"], "a\\^*\\·");
    assert_means("(0,1)U|e", &[",", "U", "e"], "0\",\"1\"U\"|\"e\"");
}

#[test]
fn what_is_not_understood_is_an_error() {
    for text in ["(a|b)\\1", "\\s", "[\\n]", "\\delta", "a\\cap b", "aⁿbⁿ", "a^{n}", "0^21", "a·", "·a"]
    {
        assert!(read(text, &[]).is_err(), "{text}");
    }
}

#[test]
fn each_doubt_has_a_fix_for_each_reading() {
    let doubtful: [(&str, &[&str]); 25] = [
        ("0+1", &["0|1", "00*1"]),
        ("(0+1)*|2", &["(0|1)*|2", "(00*1)*|2"]),
        ("(0 U 1)*", &["(0|1)*", "(0\"U\"1)*"]),
        ("(0,1)*", &["(0|1)*", "(0\\,1)*"]),
        ("$|x", &["x?", "\\$|x"]),
        ("(a|e)b", &["a?b", "(a|\"e\")b"]),
        ("a|eps", &["a?", "a|\"e\"ps"]),
        ("a|φ", &["a", "a|\"φ\""]),
        ("^a", &["a", "\\^a"]),
        ("0^n1^n", &["0\\^n1\\^n"]),
        ("a+?", &["aa*", "a*"]),
        ("1{0,1}*", &["1(0|1)*", "1*"]),
        ("[0,1]", &["0|1", "0|1|\\,"]),
        ("(a|b)*.b", &["(a|b)*b", "(a|b)*(a|b)b"]),
        ("a∩b", &["a\\∩b"]),
        ("a+?b", &["aa*b", "a*b"]),
        ("[a,-,z]", &["a|\\-|z", "a|\\-|z|\\,"]),
        ("[a..c]", &["a|b|c", "a|\\.|c"]),
        ("\\{a,b\\}^*", &["(a|b)*", "\"{\"a\",\"b\\}*"]),
        ("$(a\\,|\\,b)^*$", &["(a|b)*", "(a\",\"|\",\"b)*"]),
        ("(0,1)^*", &["(0|1)*", "(0\\,1)*"]),
        ("(a or b)*", &["(a|b)*", "(aorb)*"]),
        ("a¦b", &["a|b", "a\\¦b"]),
        ("`ab`", &["\\`ab\\`"]),
        ("0*O", &["0*0", "0*\"O\""]),
    ];
    for (text, readings) in doubtful {
        let (_, doubts) = read(text, &[]).unwrap();
        assert_eq!((doubts.len(), doubts[0].fixes.len()), (1, readings.len()), "{text}: {doubts:?}");
        for (fix, meant) in doubts[0].fixes.iter().zip(readings) {
            assert_means(&apply_edits(text, &fix.edits), &[], meant);
        }
    }
}

#[test]
fn everyday_expressions_raise_no_doubt() {
    let texts = [
        "a+b|c",
        "web|ebay",
        "[a-z]+(,[a-z]+)*|x",
        "\\d\\d-\\d\\d",
        "(a|b|c|d|e)*",
        "[+-]?1",
        ".*a..",
        "a*?b",
        "Up",
    ];
    for text in texts {
        assert_eq!(read(text, &[]).unwrap().1, [], "{text}");
    }
}
