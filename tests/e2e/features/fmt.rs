use crate::support::{Folder, nerode};

const UNTIDY: &str = "start:é\r\né a->é#ok\r\n";
const TIDY: &str = "start: é\r\né a -> é  #ok\r\n";
const FOREIGN: &str = "0\t1\ta\ta  \n1\n";

#[test]
fn the_examples_are_formatted() {
    assert_eq!(nerode(&["fmt", ".", "--check"], "").ok(), "");
}

#[test]
fn a_folder_is_checked_and_then_formatted() {
    let folder =
        Folder::with(&[("deep/a.dfa", UNTIDY), ("b.nfa", TIDY), ("c.dfa", FOREIGN), ("d.txt", UNTIDY)]);
    let check = folder.nerode(&["fmt", "--check", "."]);
    assert_eq!(
        (check.code, check.out.replace('\\', "/"), check.err),
        (1, "Would format ./deep/a.dfa\n".into(), "".into())
    );
    assert_eq!(folder.read("deep/a.dfa"), UNTIDY);
    folder.nerode(&["fmt", "."]).ok();
    assert_eq!(["deep/a.dfa", "c.dfa", "d.txt"].map(|name| folder.read(name)), [TIDY, FOREIGN, UNTIDY]);
    folder.nerode(&["fmt", "--check", "."]).ok();
}

#[test]
fn the_encoding_is_kept() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[]);
    folder.write("a.dfa", utf16(UNTIDY));
    folder.nerode(&["fmt", "a.dfa"]).ok();
    assert_eq!(std::fs::read(folder.path("a.dfa")).unwrap(), utf16(TIDY));
}

#[test]
fn standard_input_always_comes_out_again() {
    for (input, output) in [(UNTIDY, TIDY), (TIDY, TIDY), (FOREIGN, FOREIGN)] {
        assert_eq!(nerode(&["fmt", "-"], input).ok(), output);
    }
    assert_eq!(nerode(&["fmt", "-", "--check"], UNTIDY).code, 1);
}

#[test]
fn a_failure_does_not_stop_the_other_files() {
    let folder = Folder::with(&[("a.dfa", UNTIDY)]);
    assert!(folder.nerode(&["fmt", "missing.dfa", "a.dfa"]).refusal().contains("cannot read missing.dfa"));
    assert_eq!(folder.read("a.dfa"), TIDY);
}
