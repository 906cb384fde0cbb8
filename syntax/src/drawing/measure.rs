//! How large texts and states are. No font is at hand, so widths are generous guesses for Helvetica and its kin.

use unicode_width::UnicodeWidthChar;

use super::figure::{Figure, Node};
use super::geometry::{Point, Shape};

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 16.0;
/// Of a state with a short name, as in JFLAP.
pub const RADIUS: f64 = 20.0;
/// How far inside its outline an accepting state has the second one.
pub const RING: f64 = 3.5;
/// A name that needs a larger circle gets a pill.
const LARGEST_RADIUS: f64 = 31.0;

/// In ems.
fn width_of(character: char) -> f64 {
    match character {
        'i' | 'j' | 'l' | '\'' | '|' | ',' | '.' | ':' | ';' | '!' | ' ' => 0.3,
        'f' | 'r' | 't' | 'I' | '(' | ')' | '[' | ']' | '-' | '/' => 0.39,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 0.94,
        'A'..='Z' | '&' | '#' | '+' | '=' | '<' | '>' | '~' => 0.74,
        ' '..='~' | 'ε' => 0.57,
        _ => [0.0, 0.72, 1.05][character.width().unwrap_or(1).min(2)],
    }
}

pub(super) fn text_size(text: &str) -> Point {
    let widths = text.lines().map(|line| line.chars().map(width_of).sum::<f64>());
    Point::new(widths.fold(0.0, f64::max) * FONT_SIZE, text.lines().count() as f64 * LINE_HEIGHT)
}

fn half_width_for(node: &Node) -> f64 {
    let ring = if node.is_accepting { RING } else { 0.0 };
    (text_size(&node.text()).x / 2.0 + 4.0 + ring).ceil()
}

/// All states are equally high, as in print.
pub(super) fn shapes(figure: &Figure, centres: &[Point]) -> Vec<Shape> {
    let needs: Vec<f64> = figure.nodes.iter().map(half_width_for).collect();
    let widest = needs.iter().copied().fold(RADIUS, f64::max);
    let radius = if widest <= LARGEST_RADIUS { widest } else { RADIUS };
    let shape = |(&need, &centre): (&f64, &Point)| {
        let stretch = if need <= radius { 0.0 } else { need + 4.0 - radius };
        Shape { centre, radius, stretch }
    };
    needs.iter().zip(centres).map(shape).collect()
}
