//! Judges a picture by many points on its curves, with none of the engine's own measures.

use nerode_syntax::drawing::{Curve, Figure, Picture, Point, Rect, Shape};

fn points(curve: &Curve) -> Vec<Point> {
    let at = |share: f64| {
        let mut points = curve.0.to_vec();
        while points.len() > 1 {
            points = points.windows(2).map(|pair| pair[0] * (1.0 - share) + pair[1] * share).collect();
        }
        points[0]
    };
    let length: f64 = curve.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
    let steps = (length / 1.5) as u32 + 1;
    (0..=steps).map(|step| at(f64::from(step) / f64::from(steps))).collect()
}

fn to_box(point: Point, rect: Rect) -> f64 {
    let nearest = Point::new(point.x.clamp(rect.min.x, rect.max.x), point.y.clamp(rect.min.y, rect.max.y));
    (point - nearest).length()
}

/// Negative inside.
fn to_state(point: Point, state: Shape) -> f64 {
    let offset = point - state.centre;
    (offset.x.abs() - state.stretch).max(0.0).hypot(offset.y) - state.radius
}

fn spine(state: Shape) -> impl Iterator<Item = Point> {
    (-8..=8).map(move |step| state.centre + Point::new(state.stretch * f64::from(step) / 8.0, 0.0))
}

fn overlap(first: Rect, second: Rect) -> bool {
    first.min.x.max(second.min.x) < first.max.x.min(second.max.x)
        && first.min.y.max(second.min.y) < first.max.y.min(second.max.y)
}

pub fn overlapping_states(picture: &Picture) -> Vec<String> {
    let mut faults = Vec::new();
    for (index, state) in picture.states.iter().enumerate() {
        for (earlier, other) in picture.states[..index].iter().enumerate() {
            if spine(state.shape).any(|point| to_state(point, other.shape) < state.shape.radius) {
                faults.push(format!("the states {earlier} and {index} overlap"));
            }
        }
    }
    faults
}

pub fn faults(figure: &Figure, picture: &Picture) -> Vec<String> {
    let mut faults = overlapping_states(picture);
    let shapes: Vec<Shape> = picture.states.iter().map(|state| state.shape).collect();
    let mut lines: Vec<Vec<Point>> = picture.arrows.iter().map(|arrow| points(&arrow.curve)).collect();
    lines.extend(picture.states.iter().filter_map(|state| Some(points(&state.start.as_ref()?.curve))));
    for (index, line) in lines.iter().enumerate() {
        if shapes.iter().any(|&state| line.iter().any(|&point| to_state(point, state) < -0.5)) {
            faults.push(format!("arrow {index} runs through a state"));
        }
        if line.iter().any(|&point| to_box(point, picture.bounds) > 0.5) {
            faults.push(format!("arrow {index} leaves the bounds"));
        }
    }
    for (index, (arrow, drawn)) in figure.arrows.iter().zip(&picture.arrows).enumerate() {
        let ends = [(drawn.curve.0[0], arrow.from), (drawn.head[0], arrow.to)];
        if ends.iter().any(|&(end, state)| to_state(end, shapes[state]).abs() > 2.0) {
            faults.push(format!("arrow {index} misses its states"));
        }
        assert_eq!(drawn.label.is_some(), !arrow.label.is_empty());
        let Some(label) = drawn.label.map(|label| label.bounds) else { continue };
        let distance = |line: &Vec<Point>| line.iter().map(|&it| to_box(it, label)).fold(f64::MAX, f64::min);
        let own = distance(&lines[index]);
        if own == 0.0 {
            faults.push(format!("label {index} lies on its own arrow"));
        }
        if lines.iter().enumerate().any(|(other, line)| other != index && distance(line) <= own) {
            faults.push(format!("label {index} is on another arrow, or as near to it"));
        }
        if shapes.iter().any(|&state| spine(state).any(|point| to_box(point, label) < state.radius)) {
            faults.push(format!("label {index} lies on a state"));
        }
        let earlier = picture.arrows[..index].iter().filter_map(|other| Some(other.label?.bounds));
        if earlier.chain(picture.notes.iter().copied()).any(|other| overlap(label, other)) {
            faults.push(format!("label {index} lies on a label or a note"));
        }
    }
    faults
}

/// Of pairs of arrows with no state in common.
pub fn crossings(figure: &Figure, picture: &Picture) -> usize {
    let lines: Vec<Vec<Point>> = picture.arrows.iter().map(|arrow| points(&arrow.curve)).collect();
    let mut crossings = 0;
    for (index, arrow) in figure.arrows.iter().enumerate() {
        for (earlier, other) in figure.arrows[..index].iter().enumerate() {
            let is_apart = [arrow.from, arrow.to].iter().all(|&end| end != other.from && end != other.to);
            let touches = |&point: &Point| lines[earlier].iter().any(|&it| (it - point).length() < 2.0);
            crossings += usize::from(is_apart && lines[index].iter().any(touches));
        }
    }
    crossings
}
