//! What the values of attributes mean.

use super::graph::{Direction, Shape};

/// Graphviz's shapes that mean nothing more than that they are not round.
const POLYGONS: &str = "polygon triangle diamond trapezium parallelogram house pentagon hexagon septagon octagon \
    tripleoctagon invtriangle invtrapezium invhouse mdiamond msquare star cylinder box3d component promoter cds \
    terminator utr primersite restrictionsite fivepoverhang threepoverhang noverhang assembly signature insulator \
    ribosite rnastab proteasesite proteinstab rpromoter rarrow larrow lpromoter custom epsf";

/// Those that a misspelled shape is held against.
pub(super) const USUAL_SHAPES: [&str; 7] =
    ["doublecircle", "circle", "doubleoctagon", "ellipse", "point", "plaintext", "none"];

pub(super) fn direction(name: &str) -> Direction {
    match name {
        "back" => Direction::Back,
        "both" => Direction::Both,
        "none" => Direction::None,
        _ => Direction::Forward,
    }
}

pub(super) fn shape(name: &str) -> Shape {
    match name.trim().to_ascii_lowercase().as_str() {
        "doublecircle" | "doubleoctagon" => Shape::DoubleCircle,
        "circle" | "ellipse" | "oval" | "egg" | "mcircle" | "" => Shape::Other,
        "point" => Shape::Point,
        "none" | "plaintext" | "plain" => Shape::Bare,
        "record" | "mrecord" => Shape::Record,
        "box" | "rect" | "rectangle" | "square" | "note" | "tab" | "folder" | "underline" => Shape::Box,
        other if POLYGONS.split(' ').any(|known| known == other) => Shape::Other,
        _ => Shape::Unknown,
    }
}

/// A Boolean as Graphviz reads it. `None` for any other word.
pub(super) fn truth(setting: &str) -> Option<bool> {
    match setting.trim().to_ascii_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" | "none" | "" => Some(false),
        other => other.parse().ok().map(|number: i64| number != 0),
    }
}
