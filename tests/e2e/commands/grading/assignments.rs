use super::{RIGHT, class};

const START: &str = "[[question]]\nname = 'q1'\npoints = 1\n";

#[track_caller]
fn assert_refused(assignment: &str, expected: &str) {
    let folder = class("", &[("s/q1.dfa", RIGHT)]);
    folder.write("a.toml", assignment);
    folder.write("broken.dfa", "start: p\np a -> p\n???\n");
    folder.write("doubted.regex", "a+b\n");
    folder.write("machine.mealy", "start: p\np a/x -> p\n");
    let run = folder.nerode(&["grade", "a.toml", "class"]);
    assert_eq!(run.out, "");
    let message = run.refusal();
    assert!(message.starts_with(&format!("error: a.toml:{expected}")), "{assignment}\n{message}");
}

#[test]
fn a_bad_option_stops_everything_with_its_line() {
    let cases = [
        ("requires = 'dfa'", "5: there is no key `requires`; did you mean `require`?"),
        ("require = 'pda'", "5: `require` must be one of \"dfa\", "),
        ("max_states = 2.5", "5: `max_states` must be a whole number"),
        ("max_states = 1\nrequire = 'dfa'", "5: no answer can meet `max_states`: a right one needs 2 states"),
        ("require = 'regex'\nmax_states = 3", "6: an expression has no states"),
        ("require = 'regex'\npartial = 'repair'", "6: an expression has no transitions"),
        ("repair_share = 0.5", "5: `repair_share` needs `partial = \"repair\"`"),
        ("partial = 'repair'\nrepair_share = 1", "6: `repair_share` must be a number above 0 and below 1"),
        ("show_mistake = 'yes'", "5: `show_mistake` must be true or false"),
        ("file = '../secret.dfa'", "5: `file` cannot lead out"),
        ("file = 'q[1'", "5: `file` is no pattern"),
        ("starter = 'none.jff'", "5: cannot read none.jff"),
        ("title = 'x'", "5: `title` belongs above"),
        ("points = 2", "5: this is not TOML: duplicate key"),
        ("\n[[question]]\nname = 'Q1'", "7: there is a question `q1` already"),
        ("\n[[question]]\nname = 'q2'", "6: this question has no `points`"),
    ];
    for (lines, expected) in cases {
        assert_refused(&format!("{START}reference = 'secret.dfa'\n{lines}\n"), expected);
    }
}

#[test]
fn so_do_bad_points_and_a_file_of_another_shape() {
    for points in ["0", "-1", "'10'", "nan", "inf", "0.001", "1e30"] {
        assert_refused(
            &format!("[[question]]\nname = 'q1'\npoints = {points}\n"),
            "3: `points` must be a number",
        );
    }
    assert_refused("", "1: each question starts with");
    assert_refused("\n[question]\nname = 'q1'\n", "2: each question starts with");
    assert_refused("\n[[questions]]\n", "2: there is no key `questions`; did you mean `question`?");
    assert_refused("\nplus = 'union'\n", "2: `plus` belongs below");
    assert_refused("[[question]]\nname = q1\n", "2: this is not TOML");
}

#[test]
fn so_does_a_reference_that_cannot_be_trusted() {
    let cases = [
        ("'none.dfa'", "4: cannot read none.dfa"),
        ("'broken.dfa'", "4: the reference has an error: broken.dfa:3: "),
        ("'re:(a'", "4: the reference has an error: "),
        ("'doubted.regex'", "4: the reference can be read in two ways: doubted.regex:1: "),
        ("'re:(a+b)+'\nplus = 'union'", "4: the reference can be read in two ways: "),
        ("'machine.mealy'", "4: the reference cannot be used: grading needs a language, and a Mealy machine"),
        ("'re:(a|b)*a(a|b){20}'", "4: the reference cannot be used: the construction passes the limit"),
        ("'re:(a|b)*a(a|b){12}'\npartial = 'density'", "5: the reference's minimal DFA is too large"),
    ];
    for (reference, expected) in cases {
        assert_refused(&format!("{START}reference = {reference}\n"), expected);
    }
}

#[test]
fn a_reference_is_found_from_the_assignments_folder() {
    let folder = class("", &[("s/q1.dfa", RIGHT)]);
    folder.write("course/keys.md", format!("```dfa\nstart: p\np a -> p\n```\n\n```dfa\n{RIGHT}```\n"));
    folder.write("course/a.toml", format!("{START}reference = 'keys.md#2'\n"));
    assert!(folder.nerode(&["grade", "course/a.toml", "class"]).ok().contains("1 / 1  correct"));
}
