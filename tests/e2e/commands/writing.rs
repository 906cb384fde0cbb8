//! Files are replaced whole or not at all.

use crate::support::{Folder, example, nerode};

fn quotient() -> String {
    nerode(&["minimize", "six-to-four.dfa"], "").ok()
}

#[test]
fn in_place_keeps_the_encoding_and_the_line_breaks() {
    let utf16 = |text: String| {
        format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    let folder = Folder::with(&[]);
    folder.write("a.dfa", utf16(example("six-to-four.dfa")));
    folder.nerode(&["minimize", "a.dfa", "--in-place"]).ok();
    assert_eq!(std::fs::read(folder.path("a.dfa")).unwrap(), utf16(quotient()));
}

#[test]
fn a_file_with_an_error_or_comments_at_stake_is_left_alone() {
    let broken = example("six-to-four.dfa") + "6 5\n";
    let folder = Folder::with(&[("a.dfa", &broken), ("b.dfa", &example("six-to-four.dfa"))]);
    assert!(folder.nerode(&["minimize", "a.dfa", "--in-place"]).refusal().contains("a.dfa has 1 error"));
    assert!(
        folder
            .nerode(&["minimize", "b.dfa", "--in-place", "--canonical"])
            .refusal()
            .contains("would lose its comments")
    );
    assert_eq!([folder.read("a.dfa"), folder.read("b.dfa")], [broken, example("six-to-four.dfa")]);
    assert!(nerode(&["minimize", "-", "--in-place"], &quotient()).refusal().contains("needs a file"));
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::{Command, Stdio};

    use super::*;
    use crate::support::{BINARY, Run};

    #[test]
    fn permissions_and_links_are_kept() {
        let folder = Folder::with(&[
            ("real/a.dfa", &example("six-to-four.dfa")),
            ("b.dfa", &example("six-to-four.dfa")),
        ]);
        std::fs::set_permissions(folder.path("real/a.dfa"), PermissionsExt::from_mode(0o640)).unwrap();
        symlink("real/a.dfa", folder.path("link.dfa")).unwrap();
        symlink("real/new.dfa", folder.path("dangling.dfa")).unwrap();
        std::fs::hard_link(folder.path("b.dfa"), folder.path("twin.dfa")).unwrap();
        folder.nerode(&["minimize", "link.dfa", "--in-place"]).ok();
        folder.nerode(&["minimize", "b.dfa", "-o", "dangling.dfa"]).ok();
        folder.nerode(&["minimize", "b.dfa", "--in-place"]).ok();
        assert_eq!(
            ["real/a.dfa", "real/new.dfa", "twin.dfa"].map(|name| folder.read(name)),
            [(); 3].map(|()| quotient())
        );
        assert!(folder.path("link.dfa").is_symlink() && folder.path("dangling.dfa").is_symlink());
        assert_eq!(folder.path("real/a.dfa").metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(folder.path("").read_dir().unwrap().count(), 5, "a temporary file is left");
    }

    /// A limit on file size stands for a full disk. Unless its signal is ignored, it also kills in mid-write.
    #[test]
    fn a_full_disk_or_a_kill_leaves_the_old_file_whole() {
        let text = example("six-to-four.dfa") + &"# padding\n".repeat(1000);
        for (prelude, code) in [("trap '' XFSZ;", 2), ("", -1)] {
            let folder = Folder::with(&[("a.dfa", &text)]);
            let script = format!("{prelude} ulimit -c 0; ulimit -f 2; exec \"$0\" minimize a.dfa --in-place");
            let run =
                Run::of(Command::new("sh").args(["-c", &script, BINARY]).current_dir(folder.path("")), "");
            assert_eq!((run.code, folder.read("a.dfa")), (code, text.clone()), "{}", run.err);
            assert!(code != 2 || run.err.contains("cannot write a.dfa: file too large"), "{}", run.err);
        }
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        for arguments in
            [&["convert", "re:a{20000}", "--to", "edges"][..], &["info", "re:a{50000}", "--format", "json"]]
        {
            let mut child = Command::new(BINARY)
                .args(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap();
            drop(child.stdout.take());
            let output = child.wait_with_output().unwrap();
            assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_failed_write_to_standard_output_is_an_error() {
        for format in ["text", "json"] {
            let script = format!("exec \"$0\" info re:a --format {format} > /dev/full");
            assert!(
                Run::of(Command::new("sh").args(["-c", &script, BINARY]), "")
                    .refusal()
                    .contains("no space left")
            );
        }
    }
}
