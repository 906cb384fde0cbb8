//! Whether a file is plainly meant as an automaton.
//!
//! The loose formats make an automaton of almost anything: `KEY=value` is an equation, and three columns are
//! AT&T text. A witness from such an automaton would quote the file.

use crate::span::line_start;
use crate::{Format, Source};

const START_ARROWS: [&str; 3] = ["->", "→", "⇒"];

impl Format {
    /// Whether files with this ending, in lower case, are read as automata.
    pub fn is_readable_ending(ending: &str) -> bool {
        Self::ALL.iter().any(|format| format.is_readable() && format.endings().contains(&ending))
    }
}

impl Source {
    /// Whether `ending` names this text's format, or the text has marks that only an automaton has.
    pub fn is_recognizable(&self, ending: &str) -> bool {
        self.format.endings().contains(&ending) || self.has_unmistakable_marks()
    }

    fn has_unmistakable_marks(&self) -> bool {
        match self.format {
            // Their readers claim only a text with their keywords or headings.
            Format::Jff | Format::Dot | Format::Mata | Format::Cs241 | Format::Sets | Format::Sections => {
                self.is_automaton
            }
            // Our own reader gets whatever no other claims, so every line must have made sense to it.
            Format::Edges => self.is_sound() && self.has_more_than_a_start(),
            Format::Table => self.is_sound() && self.has_more_than_a_start() && self.has_start_arrow(),
            Format::Counted | Format::Att | Format::Grammar | Format::Equations => false,
            Format::Regex | Format::Tikz | Format::Mermaid => false,
        }
    }

    /// `start: noon` alone may be anybody's setting.
    fn has_more_than_a_start(&self) -> bool {
        let automaton = &self.machine.automaton;
        automaton.edge_count() > 0 || automaton.accepting_states().next().is_some()
    }

    /// A table's other markers, `>` and `*`, also begin Markdown's quotations and lists.
    fn has_start_arrow(&self) -> bool {
        let starts = self.machine.automaton.starts().iter();
        starts.filter_map(|start| self.definitions.get(start.index())).any(|name| {
            let name_start = name.start as usize;
            let markers = &self.text()[line_start(self.text(), name_start)..name_start];
            START_ARROWS.iter().any(|arrow| markers.contains(arrow))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::{Format, ReadOptions, Source};

    fn is_recognizable(name: &str, text: &str) -> bool {
        let options = ReadOptions::for_file(name);
        Source::read(text.into(), options.clone()).is_recognizable(&options.ending)
    }

    #[test]
    fn a_loose_format_needs_its_own_ending_and_a_marked_one_needs_none() {
        let edges = "start: p\naccept: q\np a -> q\nq b -> p\n";
        let machine = Source::read(edges.into(), ReadOptions::default()).into_machine();
        let loose = [Format::Counted, Format::Att, Format::Grammar, Format::Equations];
        for &format in Format::ALL.iter().filter(|format| format.is_readable()) {
            let text = format.write(&machine).unwrap().text;
            assert!(is_recognizable(&format!("a.{}", format.endings()[0]), &text), "{format:?}");
            for name in ["a.txt", "a", ".env", "a.tex", "a.gv"] {
                assert_eq!(is_recognizable(name, &text), !loose.contains(&format), "{format:?} as {name}");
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
