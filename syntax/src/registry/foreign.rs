//! Notations for state machines that are not read. Each gets one error with its name.

use crate::formats::native::{EDGES, edge_list_advice};
use crate::model::Code;
use crate::reading::{Reading, refused};
use crate::text::Span;
use crate::text::scan::{first_lines, words};

const COMMENT_MARKERS: [&str; 4] = ["#", "%%", "'", "//"];

pub(super) fn refusal(text: &str, ending: &str) -> Option<Reading> {
    let sample: Vec<&str> = first_lines(text, &COMMENT_MARKERS).collect();
    let (line, name) = timbuk(&sample)
        .map(|line| (line, "Timbuk's tree automata"))
        .or_else(|| Some((kiss2(&sample)?, "KISS2 state tables")))
        .or_else(|| Some((plant_uml(&sample)?, "PlantUML state diagrams")))
        .or_else(|| Some((mermaid(&sample)?, "Mermaid state diagrams")))
        .or_else(|| Some((libfsm(&sample, text)?, "libfsm's files")))?;
    let advice = edge_list_advice(if kiss2(&sample).is_some() { "mealy" } else { ending });
    let message = format!("{name} are not supported. {advice}");
    // Under its own tool's ending, such a file is nothing for an editor or a folder search to complain of.
    let is_automaton = EDGES.endings().contains(&ending);
    Some(Reading { is_automaton, ..refused(EDGES, Code::Unsupported, Span::of(line, text), &message) })
}

fn starting<'a>(sample: &[&'a str], word: &str) -> Option<&'a str> {
    sample.iter().copied().find(|line| words(line).next() == Some(word))
}

fn timbuk<'a>(sample: &[&'a str]) -> Option<&'a str> {
    let has_arities = |line: &&str| words(line).skip(1).all(|symbol| symbol.contains(':'));
    let operators = starting(sample.get(..1)?, "Ops").filter(has_arities);
    operators.filter(|line| line.contains(':') || starting(sample, "Automaton").is_some())
}

fn kiss2<'a>(sample: &[&'a str]) -> Option<&'a str> {
    let counted = |key| {
        starting(sample, key).filter(|line| words(line).nth(1).is_some_and(|it| it.parse::<u32>().is_ok()))
    };
    counted(".i").filter(|_| counted(".o").is_some() && sample[0].starts_with('.'))
}

fn plant_uml<'a>(sample: &[&'a str]) -> Option<&'a str> {
    sample.first().copied().filter(|line| line.starts_with("@startuml"))
}

/// Its first word, behind any front matter.
fn mermaid<'a>(sample: &[&'a str]) -> Option<&'a str> {
    let front_matter = match sample {
        ["---", rest @ ..] => rest.iter().position(|&line| line == "---")? + 2,
        _ => 0,
    };
    let first = sample.get(front_matter..=front_matter)?;
    let has_direction = |line: &&str| {
        words(line)
            .nth(1)
            .is_some_and(|it| ["LR", "RL", "TB", "TD", "BT"].contains(&it.trim_end_matches(';')))
    };
    let flowchart = starting(first, "flowchart").or_else(|| starting(first, "graph")).filter(has_direction);
    starting(first, "stateDiagram").or_else(|| starting(first, "stateDiagram-v2")).or(flowchart)
}

/// `0 -> 1 "a";`, and `start: 0;` or `end: 1;` at either end of the text.
fn libfsm<'a>(sample: &[&'a str], text: &str) -> Option<&'a str> {
    let statement = |line: &'a str| line.split(" #").next().unwrap_or(line).trim_end().strip_suffix(';');
    let is_edge = |line: &&'a str| {
        let behind = statement(line)
            .and_then(|it| it.split_once("->"))
            .filter(|(source, _)| words(source).count() == 1);
        behind.is_some_and(|(_, behind)| behind.trim_end().ends_with(['"', '\'', '?']))
    };
    let is_mark =
        |line: &str| (line.starts_with("start:") || line.starts_with("end:")) && line.ends_with(';');
    if !sample.iter().all(|line| statement(line).is_some()) {
        return None;
    }
    let mut last = text.trim_end().rsplit(['\n', '\r']).map(str::trim).take(8);
    let has_mark = sample.iter().any(|line| is_mark(line)) || last.any(is_mark);
    let is_plain = sample.iter().any(|line| line.starts_with("end:")) || sample.iter().any(is_edge);
    sample.first().copied().filter(|_| has_mark && is_plain)
}
