//! Whether a file is plainly meant as an automaton.
//!
//! The loose formats make an automaton of almost anything: `KEY=value` is an equation, and three columns are
//! AT&T text. A witness from such an automaton would quote the file.

use super::Source;
use crate::registry::SHARED_ENDINGS;

impl Source {
    /// Whether `ending` names this text's format, or the text has marks that only an automaton has.
    pub fn is_recognizable(&self, ending: &str) -> bool {
        let has_own_ending = self.format.endings().contains(&ending) && !SHARED_ENDINGS.contains(&ending);
        has_own_ending
            || self.place().is_some()
            || self.format.reader().is_some_and(|reader| (reader.is_unmistakable)(self))
    }
}

#[cfg(test)]
mod tests {
    use crate::reading::ReadOptions;
    use crate::registry::FORMATS;
    use crate::source::{Source, print};

    fn is_recognizable(name: &str, text: &str) -> bool {
        let options = ReadOptions::for_file(name);
        Source::read(text.into(), options.clone()).is_recognizable(&options.ending)
    }

    #[test]
    fn a_loose_format_needs_its_own_ending_and_a_marked_one_needs_none() {
        let edges = "start: p\naccept: q\np a -> q\nq b -> p\n";
        let machine = Source::read(edges.into(), ReadOptions::default()).into_machine();
        let loose = ["counted", "att", "grammar", "equations"];
        for &format in FORMATS.iter().filter(|format| format.is_readable()) {
            let text = print(&machine, format).unwrap().text;
            assert!(is_recognizable(&format!("a.{}", format.endings()[0]), &text), "{format:?}");
            // Without its ending, an expression is not even read as one.
            if format.name() == "regex" {
                assert!(!is_recognizable("a.txt", &text));
                continue;
            }
            for name in ["a.txt", "a", ".env", "a.tex", "a.gv"] {
                assert_eq!(
                    is_recognizable(name, &text),
                    !loose.contains(&format.name()),
                    "{format:?} as {name}"
                );
            }
        }
    }

    #[test]
    fn everyday_files_are_not_automata() {
        let files = [
            (".env", "A=hunter2\nB=x+y\n"),
            ("rules.txt", "S -> secret | other\n"),
            ("pins.tsv", "1\t2\thunter2\n2\n"),
            ("job.yaml", "start: noon\n"),
            ("job.yaml", "start: noon\nfinal: dusk\ntoken: hunter2\n"),
            ("notes.md", "hunter2\n> a b\n* b a\n"),
            ("users.csv", "name,password\nann,hunter2\n"),
            ("pom.xml", "<?xml version=\"1.0\"?><project>hunter2</project>"),
            ("modules.txt", "digraph { a -> b }"),
            ("empty", ""),
        ];
        for (name, text) in files {
            assert!(!is_recognizable(name, text), "{text}");
        }
    }
}
