//! How badly a line or a label would fit among what is drawn.

use super::obstacles::{Kind, Obstacles};
use crate::drawing::curve::LABEL_GAP;
use crate::drawing::geometry::{Point, Rect, Segment};

/// For what makes a picture wrong, rather than less pretty.
const CLASH: f64 = 100.0;
const CROSSING: f64 = 4.0;
/// The distances below which things begin to crowd each other.
const LINE_TO_STATE: f64 = 16.0;
const LINE_TO_LINE: f64 = 9.0;
const LABEL_TO_LINE: f64 = 14.0;
const LABEL_TO_LABEL: f64 = 9.0;
const LABEL_TO_STATE: f64 = 7.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub amount: f64,
    pub has_clash: bool,
}

impl Cost {
    pub fn of(amount: f64) -> Self {
        Self { amount, has_clash: false }
    }

    pub fn add(&mut self, other: Self) {
        self.amount += other.amount;
        self.has_clash |= other.has_clash;
    }

    fn clash(severity: f64) -> Self {
        Self { amount: severity * CLASH, has_clash: true }
    }
}

/// 1 at no distance, and 0 from `enough` on.
fn closeness(distance: f64, enough: f64) -> f64 {
    (1.0 - distance / enough).max(0.0)
}

/// For a label at `distance` from an arrow that is not its own.
fn label_by_line(distance: f64) -> Cost {
    if distance < 1.5 {
        Cost::clash(1.0)
    } else if distance < LABEL_GAP + 3.0 {
        Cost::clash(0.4 - 0.03 * distance)
    } else {
        Cost::of(7.0 * closeness(distance, LABEL_TO_LINE))
    }
}

/// For an arrow along `points` between the states `ends`. It stops counting once that passes `enough`.
pub(super) fn of_line(obstacles: &Obstacles, points: &[Point], ends: [usize; 2], enough: f64) -> Cost {
    let mut cost = Cost::default();
    let mut to_state = f64::INFINITY;
    let mut to_label = f64::INFINITY;
    for (index, pair) in points.windows(2).enumerate() {
        let piece = Segment(pair[0], pair[1]);
        let middle = (piece.0 + piece.1) * 0.5;
        let direction = (piece.1 - piece.0).unit();
        let is_last = index + 2 == points.len();
        let mut alongside: f64 = 0.0;
        let mut at_head: f64 = 0.0;
        obstacles.visit(piece.bounds().grown(LINE_TO_STATE), |obstacle| match obstacle.kind {
            Kind::State(_) if ends.contains(&obstacle.owner) => {}
            Kind::State(shape) => {
                let distance = shape.distance_to_segment(piece);
                to_state = to_state.min(distance);
                cost.amount += if distance < 0.0 { CLASH / 4.0 } else { 0.0 };
            }
            Kind::Line(line) => {
                cost.amount += if line.crosses(piece) { CROSSING } else { 0.0 };
                let near = closeness(line.distance_to(middle), LINE_TO_LINE);
                if near > alongside {
                    alongside = alongside.max(near * (line.1 - line.0).unit().dot(direction).powi(4));
                }
                if is_last {
                    at_head = at_head.max(closeness(line.distance_to(piece.1), LINE_TO_LINE));
                }
            }
            Kind::Label => to_label = to_label.min(obstacle.bounds.distance_to_segment(piece)),
            Kind::Note => cost.amount += 3.0 * closeness(obstacle.bounds.distance_to_segment(piece), 4.0),
        });
        cost.amount += 0.35 * alongside * (piece.1 - piece.0).length() + 9.0 * at_head;
        if cost.amount > enough {
            return cost;
        }
    }
    cost.add(label_by_line(to_label));
    cost.add(if to_state < 3.0 {
        Cost::clash(2.0)
    } else {
        Cost::of(12.0 * closeness(to_state, LINE_TO_STATE))
    });
    cost
}

/// For a label in `bounds`, whose own arrow runs along `points`.
pub(super) fn of_label(obstacles: &Obstacles, bounds: Rect, points: &[Point]) -> Cost {
    let mut cost = Cost::default();
    let mut to_line = f64::INFINITY;
    let crowding = |distance: f64, enough: f64| {
        if distance < 1.5 { Cost::clash(1.0) } else { Cost::of(5.0 * closeness(distance, enough)) }
    };
    obstacles.visit(bounds.grown(LABEL_TO_LINE), |obstacle| match obstacle.kind {
        Kind::State(shape) => cost.add(crowding(shape.distance_to_rect(bounds), LABEL_TO_STATE)),
        Kind::Line(line) if to_line > 0.0 => to_line = to_line.min(bounds.distance_to_segment(line)),
        Kind::Line(_) => {}
        Kind::Label | Kind::Note => cost.add(crowding(obstacle.bounds.distance_to(bounds), LABEL_TO_LABEL)),
    });
    // Beside a sharp bend a wide label is further from its own arrow than the gap, and the others must be too.
    let near = bounds.grown(LABEL_TO_LINE);
    let own =
        points.windows(2).map(|pair| Segment(pair[0], pair[1])).filter(|piece| piece.bounds().meets(&near));
    let to_own = own.map(|piece| bounds.distance_to_segment(piece)).fold(LABEL_TO_LINE, f64::min);
    let drift = (to_own - LABEL_GAP - 0.5).max(0.0);
    cost.add(label_by_line(to_line - drift));
    cost.add(if to_own < 1.0 || drift > 2.0 { Cost::clash(0.8) } else { Cost::of(drift) });
    cost
}
