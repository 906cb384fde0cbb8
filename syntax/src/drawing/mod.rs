//! Pictures of automata: where the states go, how the arrows run, and where their labels stand.
//!
//! [`draw`] makes a [`Picture`] of a [`Figure`]. Lengths are in pixels, and y grows downwards. The same figure always
//! gives the same picture, since effort is counted in steps and never by a clock.

mod curve;
mod figure;
mod geometry;
pub mod labels;
mod measure;
pub mod outputs;
mod picture;
mod placing;
mod routing;
mod sketch;

pub use self::curve::{Curve, Route, Side, Spot};
pub use self::figure::{Arrow, Figure, LARGEST_SCALE, MOST_ARROWS, MOST_STATES, Node, Note};
pub use self::geometry::{Point, Rect, Shape};
pub use self::measure::{FONT_SIZE, LINE_HEIGHT, RADIUS, RING};
pub use self::picture::{DrawnArrow, DrawnLabel, DrawnStart, DrawnState, Picture};
pub use self::sketch::Sketch;
pub(crate) use self::sketch::{centres_for_straight_arrows, in_rows};
use crate::text::Refusal;

/// A fresh layout is spread by the first of these that leaves room for all its labels.
const SPREADS: [f64; 4] = [1.0, 1.25, 1.6, 2.0];
/// Routing more arrows than this takes too long to be done again.
const MOST_ARROWS_TO_RETRY: usize = 150;

/// Where [`draw`] puts the states of a figure in which some have a position, without routing its arrows.
pub fn centres(figure: &Figure) -> Result<Vec<Point>, Refusal> {
    figure.check()?;
    Ok(placing::centres(figure, placing::Arrows::Curved))
}

/// States with a position keep it exactly. Refuses a figure past [`MOST_STATES`] or [`MOST_ARROWS`].
pub fn draw(figure: &Figure) -> Result<Picture, Refusal> {
    figure.check()?;
    let centres = placing::centres(figure, placing::Arrows::Curved);
    if figure.nodes.iter().any(|node| node.position.is_some()) {
        return Ok(routing::picture(figure, &centres));
    }
    let spread_by = |spread: f64| {
        let apart: Vec<Point> = centres.iter().map(|&centre| placing::rounded(centre * spread)).collect();
        routing::picture(figure, &apart)
    };
    if figure.arrows.len() > MOST_ARROWS_TO_RETRY {
        let is_dense = 2 * figure.arrows.len() > 3 * figure.nodes.len();
        return Ok(spread_by(if is_dense { SPREADS[2] } else { SPREADS[0] }));
    }
    let mut best = spread_by(SPREADS[0]);
    for &spread in &SPREADS[1..] {
        if best.clashes == 0 {
            break;
        }
        let picture = spread_by(spread);
        if picture.clashes < best.clashes {
            best = picture;
        }
    }
    Ok(best)
}
