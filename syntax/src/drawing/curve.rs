//! From the few numbers that describe an arrow to its points. A page that drags a state repeats just this.

use super::geometry::{Point, Rect, Shape};

/// The share of the distance between its ends at which a bent arrow has its control points. It is TikZ's.
const PULL: f64 = 0.3915;
/// A loop leaves and returns this many degrees to either side of its direction.
const LOOP_SPREAD: f64 = 22.0;
/// In radii: how far from the rim a loop has its control points.
const LOOP_REACH: f64 = 1.8;
const START_LENGTH: f64 = 26.0;
const HEAD_LENGTH: f64 = 9.0;
const HEAD_HALF_WIDTH: f64 = 3.4;
/// Between an arrow and the box of its label.
pub(super) const LABEL_GAP: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Straight,
    /// Leaves and arrives so many degrees to the left of the straight line, as TikZ's `bend left` does.
    Bent(f64),
    /// Runs clockwise, and points so many degrees anticlockwise from the right: 90 is up.
    Loop(f64),
}

/// For someone who follows the arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// Where a label stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    /// The parameter of the curve, from 0 to 1.
    pub share: f64,
    pub side: Side,
}

/// A cubic Bézier curve, from the rim of one state to the tip of the arrowhead on the rim of another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Route {
    pub fn curve(self, from: Shape, to: Shape) -> Curve {
        let ahead = (to.centre - from.centre).unit();
        match self {
            Self::Straight => Curve::line(from.rim(ahead), to.rim(ahead * -1.0)),
            Self::Bent(degrees) => {
                let leaving = ahead.turned(degrees);
                let arriving = (ahead * -1.0).turned(-degrees);
                let first = from.rim(leaving);
                let last = to.rim(arriving);
                let pull = PULL * (last - first).length();
                Curve([first, first + leaving * pull, last + arriving * pull, last])
            }
            Self::Loop(degrees) => {
                // On a pill it stands upright where its direction meets the outline.
                let foot = from.rim(Point::towards(degrees));
                let centre = from.nearest_on_spine(foot);
                let [(first, second), (last, third)] = [LOOP_SPREAD, -LOOP_SPREAD].map(|spread| {
                    let outwards = (foot - centre).turned(spread);
                    let inside = from.nearest_on_spine(centre + outwards);
                    let end = inside + (centre + outwards - inside).unit() * from.radius;
                    (end, end + outwards * LOOP_REACH)
                });
                Curve([first, second, third, last])
            }
        }
    }
}

impl Curve {
    fn line(first: Point, last: Point) -> Self {
        let third = (last - first) * (1.0 / 3.0);
        Self([first, first + third, last - third, last])
    }

    /// The arrow that marks a start state, coming from so many degrees anticlockwise from the right.
    pub fn start(state: Shape, degrees: f64) -> Self {
        let outwards = Point::towards(degrees);
        let tip = state.rim(outwards);
        Self::line(tip + outwards * START_LENGTH, tip)
    }

    pub fn at(&self, share: f64) -> Point {
        let [first, second, third, last] = self.0;
        let rest = 1.0 - share;
        first * (rest * rest * rest)
            + (second * rest + third * share) * (3.0 * rest * share)
            + last * (share * share * share)
    }

    /// The direction in which a label at `spot` lies from the curve.
    pub fn normal(&self, spot: Spot) -> Point {
        let left = (self.at(spot.share + 0.001) - self.at(spot.share - 0.001)).unit().left();
        if spot.side == Side::Left { left } else { left * -1.0 }
    }

    /// A box of this size beside the curve, just clear of its tangent.
    pub fn label_box(&self, spot: Spot, size: Point) -> Rect {
        let normal = self.normal(spot);
        let depth = (normal.x.abs() * size.x + normal.y.abs() * size.y) / 2.0;
        Rect::around(self.at(spot.share) + normal * (depth + LABEL_GAP), size)
    }

    /// The tip of the arrowhead and its two barbs. It follows the last stretch of the curve, not just the tangent.
    pub fn head(&self) -> [Point; 3] {
        let tip = self.0[3];
        let backwards = (self.at(self.share_at_head()) - tip).unit();
        let base = tip + backwards * HEAD_LENGTH;
        let aside = backwards.left() * HEAD_HALF_WIDTH;
        [tip, base + aside, base - aside]
    }

    /// The part to stroke. It ends inside the arrowhead, whose tip thus stays sharp.
    pub fn shaft(&self) -> Self {
        let share = self.share_at_head();
        let [first, second, third, _] = self.0;
        let between = |from: Point, to: Point| from + (to - from) * share;
        let near = between(first, second);
        Self([first, near, between(near, between(second, third)), self.at(share)])
    }

    fn share_at_head(&self) -> f64 {
        let mut outside = 0.5;
        let mut inside = 1.0;
        for _ in 0..16 {
            let middle = (outside + inside) / 2.0;
            if (self.at(middle) - self.0[3]).length() > HEAD_LENGTH - 1.0 {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        outside
    }

    /// Points along the curve, close enough for straight pieces to stand in for it.
    pub(super) fn points(&self) -> Vec<Point> {
        let length: f64 = self.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
        let pieces = (length / 40.0).clamp(8.0, 32.0) as u32;
        (0..=pieces).map(|piece| self.at(f64::from(piece) / f64::from(pieces))).collect()
    }
}
