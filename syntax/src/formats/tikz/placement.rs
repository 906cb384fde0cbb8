//! Nodes are placed by other nodes' names, so one that goes may have to leave its place behind.

use super::picture::Node;
use super::styles::key_and_value;
use crate::text::tex::parts;

const SIDES: [&str; 6] = ["above", "below", "left", "right", "base ", "mid "];
const OTHER_PLACING_KEYS: [&str; 7] =
    ["at", "xshift", "yshift", "shift", "node distance", "on grid", "on chain"];

/// A step that gives the id of `node` to its place, and draws nothing.
pub(super) fn coordinate_for(node: &Node) -> String {
    let is_placing = |option: &&str| {
        let key = key_and_value(option).0;
        SIDES.iter().any(|side| key.starts_with(side)) || OTHER_PLACING_KEYS.contains(&key)
    };
    let placing: Vec<&str> = node.options.iter().copied().filter(is_placing).collect();
    let options = if placing.is_empty() { String::new() } else { format!("[{}]", placing.join(", ")) };
    let at = node.at.map(|at| format!(" at ({at})")).unwrap_or_default();
    format!("coordinate{options} ({}){at}", node.id.unwrap_or_default())
}

/// The names that `code` may refer to: those in parentheses, and those behind `of`.
pub(super) fn references(code: &str) -> Vec<&str> {
    let mut places = Vec::new();
    for behind in code.split('(').skip(1) {
        let inside = behind.split(')').next().unwrap_or_default();
        // Options may come first, as in `([xshift=1cm]q0)`.
        places.push(inside.rsplit(']').next().unwrap_or_default());
    }
    for list in code.split(['[', ']']) {
        for option in parts(list, ',') {
            let (key, value) = key_and_value(option);
            let behind_of = value.rsplit_once("of ").map(|(_, name)| name);
            places.extend(if key.ends_with(" of") { Some(value) } else { behind_of });
        }
    }
    let names = places.into_iter().flat_map(|place| place.split("|-").flat_map(|part| part.split("-|")));
    names.map(|name| name.split('.').next().unwrap_or_default().trim_matches([' ', '{', '}'])).collect()
}
