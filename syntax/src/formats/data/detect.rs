//! Whether a text is JSON or YAML, and whether it may hold an automaton. No tree is built for either question.

use super::keys::{self, Part};
use crate::text::scan::{filled_lines, first_lines, head};

/// A key is not looked for further from its colon.
const FARTHEST_KEY: usize = 48;
const ALWAYS_SEARCHED: usize = 1 << 20;

/// The parts that some keys name.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    named: Marks,
    /// Those named by words that hardly any but an automaton has.
    telling: Marks,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    states: bool,
    alphabet: bool,
    start: bool,
    accepting: bool,
    transitions: bool,
    /// A kind of machine, or a part of one that is not finite.
    kind: bool,
}

impl Marks {
    fn add(&mut self, part: Part) {
        match part {
            Part::States => self.states = true,
            Part::Alphabet => self.alphabet = true,
            Part::Start => self.start = true,
            Part::Accepting => self.accepting = true,
            Part::Transitions => self.transitions = true,
            Part::Kind | Part::Foreign(_) => self.kind = true,
            _ => {}
        }
    }
}

impl Evidence {
    /// From whatever stands before a colon, until `is_enough`.
    fn gather(text: &str, is_enough: fn(Self) -> bool) -> bool {
        let mut evidence = Self::default();
        let mut seen = foldhash::HashSet::default();
        memchr::memchr_iter(b':', text.as_bytes()).any(|colon| {
            let key = key_before(&text[..colon]);
            let may_be_kind = key.ends_with("ype") || key.len() == 4 || key == "group";
            let value = || word_behind(&text[colon + 1..]);
            if !seen.insert((key, if may_be_kind { value() } else { "" })) {
                return false;
            }
            evidence.add(key, value());
            is_enough(evidence)
        })
    }

    pub fn add(&mut self, key: &str, value: &str) {
        let found = match keys::part_and_weight(key) {
            Some((Part::Kind, _)) if keys::kind(value).is_some() => Some((Part::Kind, true)),
            Some((Part::Kind, _)) => {
                (keys::part(value) == Some(Part::Accepting)).then_some((Part::Accepting, false))
            }
            found => found,
        };
        if let Some((part, is_telling)) = found {
            self.named.add(part);
            if is_telling {
                self.telling.add(part);
            }
        }
    }

    /// Whether the keys leave no doubt that an automaton is meant, however wrong the rest is.
    pub fn is_plain(self) -> bool {
        let Marks { states, alphabet, start, accepting, transitions, kind } = self.telling;
        let count =
            [states, alphabet, start, accepting, transitions, kind].into_iter().filter(|&it| it).count();
        count >= 3 && (alphabet || kind || (accepting && (transitions || (states && start))))
    }

    /// Whether a graph with a start and a goal might have all of the keys.
    pub fn is_vague(self) -> bool {
        let Marks { states, accepting, transitions, kind, .. } = self.telling;
        !(states || accepting || transitions || kind || self.named.alphabet)
    }

    /// Whether the keys are more than the `start` and `end` of a time span.
    fn is_hinted(self) -> bool {
        self.named.states || self.named.alphabet || self.named.transitions || self.telling.accepting
    }

    fn is_possible(self) -> bool {
        let Marks { states, alphabet, start, accepting, transitions, kind } = self.named;
        let is_other_machine = self.telling.transitions && start && (kind || alphabet);
        (accepting && (start || transitions || states)) || is_other_machine || self.is_plain()
    }
}

fn key_before(before: &str) -> &str {
    let from = (before.len().saturating_sub(FARTHEST_KEY)..).find(|&at| before.is_char_boundary(at));
    let near = before[from.unwrap_or(0)..].trim_end().trim_end_matches(['"', '\'']);
    let border =
        near.bytes().rposition(|byte| matches!(byte, b'"' | b'\'' | b'{' | b',' | b'\n' | b'\r' | b':'));
    near[border.map_or(0, |at| at + 1)..].trim_start_matches([' ', '-'])
}

fn word_behind(behind: &str) -> &str {
    let value = behind.trim_start_matches([' ', '"', '\'', '[']);
    let length = value.chars().take(FARTHEST_KEY).take_while(|it| it.is_alphanumeric() || "-_".contains(*it));
    &value[..length.map(char::len_utf8).sum()]
}

pub fn may_hold_automaton(text: &str) -> bool {
    Evidence::gather(text, Evidence::is_possible)
}

/// Whether a text is too large to be searched on the chance that it holds an automaton, since neither of its ends
/// has a key of one.
pub fn is_bulk_data(text: &str) -> bool {
    if text.len() <= ALWAYS_SEARCHED {
        return false;
    }
    let head = head(text);
    let tail = (text.len() - head.len()..).find_map(|start| text.get(start..)).unwrap_or_default();
    ![head, tail].iter().any(|end| Evidence::gather(end, Evidence::is_hinted))
}

pub fn is_plainly_automaton(text: &str) -> bool {
    Evidence::gather(text, Evidence::is_plain)
}

pub fn is_json(text: &str, has_ending: bool) -> bool {
    let mut rest = head(text).trim_start();
    while let Some(end) = [("//", "\n"), ("/*", "*/")].iter().find(|it| rest.starts_with(it.0)).map(|it| it.1)
    {
        rest = rest.split_once(end).map_or("", |(_, behind)| behind.trim_start());
    }
    if has_ending && rest.starts_with(['{', '[']) && !rest[1..].starts_with(char::is_alphanumeric) {
        return true;
    }
    // A state of our own language may be called `{p,q}`, but no colon follows its first member.
    let Some(inside) = rest.trim_start_matches(['[', ' ', '\t', '\r', '\n']).strip_prefix('{') else {
        return false;
    };
    let key = inside.split_once(':').map_or(",", |(key, _)| key.trim());
    !key.contains([',', '{', '}']) && (has_ending || key.starts_with('"') || may_hold_automaton(text))
}

/// Our own language and the courses' formats have `key: value` lines too, but nest nothing below them.
pub fn is_yaml(text: &str, has_ending: bool) -> bool {
    if has_ending {
        return true;
    }
    let is_key = |line: &str| line.ends_with(':') || line.contains(": ");
    let mut first = first_lines(text, &["#", "---", "%"]);
    // The first key may still lack its colon.
    let starts_with_a_key =
        first.next().is_some_and(is_key) || first.next().is_some_and(|it| it.starts_with("- "));
    if !starts_with_a_key || is_bulk_data(text) {
        return false;
    }
    let lines = filled_lines(text).filter(|line| !line.starts_with('#'));
    let opens_structure = |(line, next): (&str, &str)| {
        let Some((key, value)) = line.split_once(':') else { return false };
        let value = value.split('#').next().unwrap_or_default().trim();
        // A list of parts with a list of `δ(p, a) = q` in it is Markdown.
        if key.starts_with("- ") && next.contains(") =") {
            return false;
        }
        let nests =
            next.starts_with("- ") || (is_key(next) && !next.contains("->") && is_indented(text, next));
        let is_nested = if value.is_empty() { nests } else { value.starts_with("[[") || is_flow_map(value) };
        is_nested && matches!(keys::part(key), Some(Part::Transitions | Part::States))
    };
    lines.clone().zip(lines.skip(1).chain([""])).any(opens_structure) && may_hold_automaton(text)
}

fn is_flow_map(value: &str) -> bool {
    value.starts_with(['{', '[']) && value.contains(": ")
}

fn is_indented(text: &str, line: &str) -> bool {
    text[..crate::text::Span::of(line, text).start as usize].ends_with(' ')
}
