//! TikZ's options, and the styles that stand for lists of them.

use foldhash::HashMap;

use crate::text::tex::{Cursor, command_at, parts};

/// Styles may name each other in a circle.
const MOST_KEYS_EXPANDED: usize = 256;
const ARROW_HEADS: [&str; 7] = ["<", ">", "latex", "stealth", "triangle", "angle", "to"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
    Both,
}

/// An option's key and value, the latter without its braces.
pub(super) fn key_and_value(option: &str) -> (&str, &str) {
    let key = parts(option, '=').first().copied().unwrap_or_default();
    let value = option.get(key.len()..).unwrap_or_default().trim_start().trim_start_matches('=').trim();
    (key.trim_start_matches("/tikz/"), without_braces(value))
}

pub(super) fn without_braces(value: &str) -> &str {
    let mut cursor = Cursor::new(value, 0);
    cursor.braces().filter(|_| cursor.rest().is_empty()).unwrap_or(value)
}

#[derive(Default)]
pub(super) struct Styles<'a> {
    lists: HashMap<&'a str, Vec<&'a str>>,
    /// What each definition replaced, so that a scope can end it.
    replaced: Vec<(&'a str, Vec<&'a str>)>,
}

impl<'a> Styles<'a> {
    /// Takes every `\tikzset` and `\tikzstyle` in `code`.
    pub fn learn(&mut self, code: &'a str) {
        for at in memchr::memchr_iter(b'\\', code.as_bytes()) {
            let command = command_at(code, at);
            self.command(command, &mut Cursor::new(code, at + command.len()));
        }
    }

    /// Takes the arguments of `command` if that defines styles, and returns the options that it sets besides.
    pub fn command(&mut self, command: &str, cursor: &mut Cursor<'a>) -> Option<Vec<&'a str>> {
        match command {
            "\\tikzset" => Some(self.options(cursor.braces()?)),
            "\\tikzstyle" => {
                let name = cursor.braces()?.trim();
                let appends = cursor.eat("+");
                cursor.eat("=");
                self.define(name, cursor.brackets()?, appends);
                Some(Vec::new())
            }
            _ => None,
        }
    }

    fn define(&mut self, name: &'a str, list: &'a str, appends: bool) {
        let old = self.lists.remove(name).unwrap_or_default();
        let kept = if appends { &old[..] } else { &[] };
        self.lists
            .insert(name, kept.iter().copied().chain(parts(list, ',')).take(MOST_KEYS_EXPANDED).collect());
        self.replaced.push((name, old));
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.lists.get(name).is_some_and(|list| !list.is_empty())
    }

    pub fn definitions_made(&self) -> usize {
        self.replaced.len()
    }

    /// Undoes all but the first `kept` definitions.
    pub fn end_scope(&mut self, kept: usize) {
        for (name, old) in self.replaced.drain(kept.min(self.replaced.len())..).rev() {
            self.lists.insert(name, old);
        }
    }

    /// The options of `list`, each followed by those that it stands for. Definitions among them take effect.
    pub fn options(&mut self, list: &'a str) -> Vec<&'a str> {
        let mut options = Vec::new();
        for option in parts(list, ',') {
            let (key, value) = key_and_value(option);
            match key.split_once("/.") {
                Some((name, "style")) => self.define(name.trim(), value, false),
                Some((name, "append style")) => self.define(name.trim(), value, true),
                Some(_) => {}
                None if key == "nodes" => self.define("every node", value, true),
                None => options.extend(self.expanded(option)),
            }
        }
        options
    }

    pub fn expanded(&self, option: &'a str) -> Vec<&'a str> {
        let mut options = Vec::new();
        let mut pending = vec![option];
        while let Some(option) = pending.pop().filter(|_| options.len() < MOST_KEYS_EXPANDED) {
            let is_new = !options.contains(&option);
            options.push(option);
            if let Some(style) = self.lists.get(key_and_value(option).0).filter(|_| is_new) {
                pending.extend(style.iter().rev());
            }
        }
        options
    }
}

/// Where the last option that sets arrowheads puts them.
pub(super) fn direction(options: &[&str]) -> Option<Direction> {
    options.iter().rev().find_map(|option| {
        let (key, value) = key_and_value(option);
        let heads = if key == "arrows" { value } else { key };
        let dash =
            parts(heads, '-').first().filter(|_| !heads.starts_with('-')).map_or(0, |first| first.len());
        let behind = heads.get(dash..)?.trim_start().strip_prefix('-')?;
        let is_head = |end: &str| {
            let end = end.trim_start_matches(['{', '|', ' ']).to_ascii_lowercase();
            ARROW_HEADS.iter().any(|head| end.starts_with(head))
        };
        match (is_head(&heads[..dash]), is_head(behind)) {
            (true, true) => Some(Direction::Both),
            (true, false) if behind.len() <= 1 => Some(Direction::Backward),
            (false, true) if dash <= 1 => Some(Direction::Forward),
            _ => None,
        }
    })
}

pub(super) fn has_key(options: &[&str], is_wanted: impl Fn(&str) -> bool) -> bool {
    options.iter().any(|option| is_wanted(key_and_value(option).0))
}

/// Whether `key` is `mark` or a variant such as `initial above`, and no setting such as `initial text`.
pub(super) fn is_mark(key: &str, mark: &str) -> bool {
    let variant = key.strip_prefix(mark).map(str::trim_start);
    variant.is_some_and(|it| matches!(it, "" | "above" | "below" | "left" | "right") || it.starts_with("by "))
}

pub(super) fn is_loop(options: &[&str]) -> bool {
    has_key(options, |key| is_mark(key, "loop"))
}
