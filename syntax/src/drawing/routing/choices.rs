//! The routes and the spots that are tried, each with what it costs by itself. The cheapest come first.

use crate::drawing::curve::{Curve, Route, Side, Spot};

const BENDS: [f64; 9] = [10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 75.0];
const SHARES: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.11, 0.89];

/// Directions for the arrow of a start state. TikZ has only these four.
pub(super) const STARTS: [(f64, f64); 4] = [(180.0, 0.0), (90.0, 9.0), (270.0, 10.0), (0.0, 14.0)];

fn cheapest_first<T>(mut choices: Vec<(T, f64)>) -> Vec<(T, f64)> {
    choices.sort_by(|first, second| first.1.total_cmp(&second.1));
    choices
}

pub(super) fn loops() -> Vec<(Route, f64)> {
    let cost = |degrees: u32| match degrees {
        90 => 0.0,
        270 => 0.5,
        0 | 180 => 1.5,
        _ if degrees.is_multiple_of(45) => 2.5,
        _ => 3.5,
    };
    cheapest_first((0..360).step_by(15).map(|it| (Route::Loop(f64::from(it)), cost(it))).collect())
}

/// For an arrow between two states `distance` apart. `opposite` is the route of the arrow back, if there is one.
pub(super) fn bends(distance: f64, opposite: Option<Route>) -> Vec<(Route, f64)> {
    let ideal = if distance < 200.0 { 20.0 } else { 15.0 };
    let all = [0.0].into_iter().chain(BENDS.into_iter().flat_map(|bend| [bend, -bend]));
    let choice = |bend: f64| {
        let route = if bend == 0.0 { Route::Straight } else { Route::Bent(bend) };
        // A long arrow swings far out for the same angle.
        let per_degree = 0.04 + distance / 10_000.0;
        let cost = match opposite {
            None if bend == 0.0 => 0.0,
            None => 2.0 + per_degree * bend.abs(),
            Some(_) => 2.0 * per_degree * (bend - ideal).abs(),
        };
        let back = match opposite {
            Some(Route::Bent(degrees)) => degrees,
            _ => 0.0,
        };
        (opposite.is_none() || (bend + back).abs() >= 20.0).then_some((route, cost))
    };
    cheapest_first(all.filter_map(choice).collect())
}

pub(super) fn spots(route: Route, curve: &Curve) -> Vec<(Spot, f64)> {
    let left = curve.normal(Spot { share: 0.5, side: Side::Left });
    // Outside a curve; above a straight line, or to the right of an upright one.
    let (is_left_better, other_side) = match route {
        Route::Loop(_) => (true, None),
        Route::Bent(degrees) => (degrees > 0.0, Some(2.0)),
        Route::Straight => (left.y - 0.05 * left.x < 0.0, Some(0.4)),
    };
    let [better, worse] = if is_left_better { [Side::Left, Side::Right] } else { [Side::Right, Side::Left] };
    let mut spots = Vec::new();
    for share in SHARES {
        let cost = 8.0 * (share - 0.5).abs();
        spots.push((Spot { share, side: better }, cost));
        spots.extend(other_side.map(|extra| (Spot { share, side: worse }, cost + extra)));
    }
    cheapest_first(spots)
}
