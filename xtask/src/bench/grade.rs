//! A class of 1,000 students with 10 answers each, in mixed formats and with mixed mistakes.

use std::fs;
use std::path::Path;

use super::families::{Dice, folder};
use super::measure::{line, medians};
use super::print_header;
use crate::shell::Result;

const STUDENTS: usize = 1_000;
const QUESTIONS: usize = 10;
const OPTIONS: [&str; 4] = [
    "require = \"dfa\"\npartial = \"density\"",
    "require = \"complete-dfa\"\npartial = \"repair\"\nshow_mistake = true",
    "partial = \"density\"\nshow_mistake = true",
    "require = \"minimal-dfa\"",
];
/// `grade` exits with 1 when an answer is wrong.
const WRONG_ANSWERS_ARE_NO_FAILURE: &str = "\"$0\" \"$@\"; [ $? -le 1 ]";

/// State 0 starts. An edge is a source, a label and a target.
struct Automaton {
    accepting: Vec<bool>,
    edges: Vec<(usize, &'static str, usize)>,
}

pub fn run(nerode: &Path) -> Result {
    let class = folder()?.join("class");
    write_class(&class)?;
    print_header("Grading 1,000 students by 10 questions.", &["Format", "Time", "Memory", "Output"]);
    for format in ["text", "json", "csv", "html"] {
        let output = class.join(format!("grades.{format}"));
        let paths = [nerode, &class.join("assignment.toml"), &class.join("submissions"), &output];
        let mut command = ["sh", "-c", WRONG_ANSWERS_ARE_NO_FAILURE].map(Into::into).to_vec();
        command.extend(line(&format!("{{}} grade {{}} {{}} --format {format} -o {{}}"), &paths));
        let cost = medians(&[command])?[0];
        let megabytes = fs::metadata(&output)?.len() as f64 / 1e6;
        println!("| {format} | {:.2} s | {:.0} MB | {megabytes:.2} MB |", cost.seconds, cost.megabytes);
    }
    Ok(())
}

fn write_class(class: &Path) -> Result {
    if class.exists() {
        fs::remove_dir_all(class)?;
    }
    fs::create_dir_all(class)?;
    let mut assignment = String::new();
    for question in 1..=QUESTIONS {
        fs::write(class.join(format!("key{question}.dfa")), Automaton::reference(question).edge_list("s"))?;
        let options = OPTIONS[question % OPTIONS.len()];
        assignment += &format!(
            "[[question]]\nname = \"q{question}\"\npoints = 10\nreference = \"key{question}.dfa\"\n{options}\n\n"
        );
    }
    fs::write(class.join("assignment.toml"), assignment)?;
    let mut dice = Dice(17);
    for student in 1..=STUDENTS {
        let folder = class.join(format!("submissions/student-{student:04}"));
        fs::create_dir_all(&folder)?;
        for question in 1..=QUESTIONS {
            if let Some((ending, text)) = handed_in(question, &mut dice) {
                fs::write(folder.join(format!("q{question}.{ending}")), text)?;
            }
        }
    }
    Ok(())
}

/// Half are JFLAP files, each with a drawing of its own. Four in ten have a mistake; a few are cut short or missing.
fn handed_in(question: usize, dice: &mut Dice) -> Option<(&'static str, String)> {
    let mut automaton = Automaton::reference(question);
    for _ in 0..[0, 0, 0, 0, 0, 0, 1, 1, 1, 2][dice.roll(10)] {
        automaton.make_mistake(dice);
    }
    let prefix = ["q", "s", "r"][dice.roll(3)];
    let (ending, mut text) = match dice.roll(20) {
        0..10 => ("jff", automaton.jflap(dice)),
        10..14 => ("dfa", automaton.edge_list(prefix)),
        14..17 => ("dot", automaton.dot(prefix)),
        17..19 => ("json", automaton.json(prefix)),
        _ => ("regex", ["(0|1)*0", "(0|1(01*0)*1)*", "(0+1)*00"][dice.roll(3)].into()),
    };
    match dice.roll(100) {
        0 | 1 => return None,
        2 => text.truncate(text.len() / 2),
        _ => {}
    }
    Some((ending, text))
}

impl Automaton {
    /// The binary numerals of the multiples of a number from 3 to 12.
    fn reference(question: usize) -> Self {
        let states = question + 2;
        let edges = |state| [(state, "0", 2 * state % states), (state, "1", (2 * state + 1) % states)];
        Self {
            accepting: (0..states).map(|state| state == 0).collect(),
            edges: (0..states).flat_map(edges).collect(),
        }
    }

    fn make_mistake(&mut self, dice: &mut Dice) {
        let state = dice.roll(self.accepting.len());
        let edge = dice.roll(self.edges.len());
        match dice.roll(6) {
            0 => self.accepting[state] = true,
            1 => drop(self.edges.remove(edge)),
            2 => self.edges.push((state, "1", 0)),
            3 => self.edges[edge].1 = "0,1",
            _ => self.edges[edge].2 = state,
        }
    }

    fn accepting_names(&self, prefix: &str) -> Vec<String> {
        let states = (0..self.accepting.len()).filter(|&state| self.accepting[state]);
        states.map(|state| format!("{prefix}{state}")).collect()
    }

    fn edge_list(&self, prefix: &str) -> String {
        let mut text = format!("start: {prefix}0\naccept: {}\n", self.accepting_names(prefix).join(" "));
        for (source, label, target) in &self.edges {
            text += &format!("{prefix}{source} {label} -> {prefix}{target}\n");
        }
        text
    }

    fn dot(&self, prefix: &str) -> String {
        let mut text = format!("digraph {{\n  start [shape=point]\n  start -> {prefix}0\n");
        for name in self.accepting_names(prefix) {
            text += &format!("  {name} [shape=doublecircle]\n");
        }
        for (source, label, target) in &self.edges {
            text += &format!("  {prefix}{source} -> {prefix}{target} [label=\"{label}\"]\n");
        }
        text + "}\n"
    }

    fn json(&self, prefix: &str) -> String {
        let name = |state: usize| format!("{prefix}{state}");
        let transitions: Vec<_> =
            self.edges.iter().map(|&(from, label, to)| (name(from), label, name(to))).collect();
        let accepting = self.accepting_names(prefix);
        serde_json::json!({ "start": name(0), "accepting": accepting, "transitions": transitions })
            .to_string()
    }

    fn jflap(&self, dice: &mut Dice) -> String {
        let mut text = String::from("<structure>\n<type>fa</type>\n<automaton>\n");
        for (state, &accepts) in self.accepting.iter().enumerate() {
            let x = 60 + 140 * (state % 4) + dice.roll(50);
            let y = 60 + 140 * (state / 4) + dice.roll(50);
            let start = if state == 0 { "<initial/>" } else { "" };
            let end = if accepts { "<final/>" } else { "" };
            text += &format!(
                "<state id=\"{state}\" name=\"q{state}\"><x>{x}.0</x><y>{y}.0</y>{start}{end}</state>\n"
            );
        }
        for (source, label, target) in &self.edges {
            text += &format!(
                "<transition><from>{source}</from><to>{target}</to><read>{label}</read></transition>\n"
            );
        }
        text + "</automaton>\n</structure>\n"
    }
}
