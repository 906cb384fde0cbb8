//! Nodes are placed by other nodes' names, so one that goes may have to leave its place behind.

use super::picture::Node;
use super::styles::key_and_value;
use super::write::PIXELS_PER_CM;
use crate::drawing::Point;
use crate::text::tex::parts;

const SIDES: [&str; 6] = ["above", "below", "left", "right", "base ", "mid "];
const OTHER_PLACING_KEYS: [&str; 7] =
    ["at", "xshift", "yshift", "shift", "node distance", "on grid", "on chain"];

fn is_placing(option: &&str) -> bool {
    let key = key_and_value(option).0;
    SIDES.iter().any(|side| key.starts_with(side)) || OTHER_PLACING_KEYS.contains(&key)
}

/// Where a node stands, if `at (x,y)` alone says so.
pub(super) fn centre_of(node: &Node) -> Option<Point> {
    let (x, y) = node.at.filter(|_| !node.options.iter().any(is_placing))?.split_once(',')?;
    Some(Point::new(pixels(x)?, 0.0 - pixels(y)?))
}

fn pixels(length: &str) -> Option<f64> {
    let length = length.trim();
    let number = length.trim_end_matches(char::is_alphabetic);
    let centimetres = match &length[number.len()..] {
        "" | "cm" => 1.0,
        "mm" => 0.1,
        "in" => 2.54,
        "pt" | "bp" => 2.54 / 72.0,
        _ => return None,
    };
    let number = number.trim().parse::<f64>().ok().filter(|number| number.is_finite())?;
    Some((number * centimetres * PIXELS_PER_CM * 10.0).round() / 10.0)
}

/// A step that gives the id of `node` to its place, and draws nothing.
pub(super) fn coordinate_for(node: &Node) -> String {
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
