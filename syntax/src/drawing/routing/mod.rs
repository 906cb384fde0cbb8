//! How the arrows run, and where their labels stand.
//!
//! Each arrow in turn is lifted out, and put back with the route and the label's spot among its [`choices`] that
//! [`cost`] least beside all the other [`obstacles`]. That is repeated until nothing changes.

mod choices;
mod cost;
mod obstacles;

use std::collections::BTreeMap;

use self::cost::Cost;
use self::obstacles::{Kind, Obstacle, Obstacles};
use super::curve::{Curve, Route};
use super::figure::Figure;
use super::geometry::{Point, Rect, Segment, Shape};
use super::measure::{shapes, text_size};
use super::picture::{DrawnArrow, DrawnLabel, DrawnStart, DrawnState, Picture};

const MOST_ROUNDS: usize = 5;
/// At obstacles. No further round begins after so many, and each arrow stops trying routes after its share of them.
const MOST_LOOKS: usize = 30_000_000;

/// An arrow or a start arrow, as it runs for now.
#[derive(Clone)]
struct Stroke {
    course: Course,
    curve: Curve,
    label: Option<DrawnLabel>,
    cost: Cost,
}

#[derive(Clone, Copy, PartialEq)]
enum Course {
    Arrow(Route),
    Start(f64),
}

struct Router<'a> {
    figure: &'a Figure,
    shapes: Vec<Shape>,
    /// The two states of each arrow of the figure, and then of each start arrow.
    ends: Vec<[usize; 2]>,
    /// The arrow between two states.
    between: BTreeMap<[usize; 2], usize>,
    strokes: Vec<Stroke>,
    obstacles: Obstacles,
    /// The count of looks at which the arrow in hand stops trying.
    last_look: usize,
}

pub(super) fn picture(figure: &Figure, centres: &[Point]) -> Picture {
    routed(figure, centres).finish()
}

/// What the bends, crossings and crowded labels of that picture cost in all.
pub(super) fn trouble(figure: &Figure, centres: &[Point]) -> f64 {
    routed(figure, centres).strokes.iter().map(|stroke| stroke.cost.amount).sum()
}

fn routed<'a>(figure: &'a Figure, centres: &[Point]) -> Router<'a> {
    let mut router = Router::new(figure, shapes(figure, centres));
    // Short arrows have the fewest places for their labels, and loops the most.
    let mut order: Vec<usize> = (0..router.ends.len()).collect();
    order.sort_by_key(|&index| {
        let [from, to] = router.ends[index];
        (from == to, index < figure.arrows.len(), (centres[to] - centres[from]).length() as u64)
    });
    for _ in 0..MOST_ROUNDS {
        let mut has_changed = false;
        for &index in &order {
            has_changed |= router.reroute(index);
        }
        if !has_changed || router.obstacles.looks() > MOST_LOOKS {
            break;
        }
    }
    router
}

impl<'a> Router<'a> {
    /// With each arrow on its plainest route, and no labels yet.
    fn new(figure: &'a Figure, shapes: Vec<Shape>) -> Self {
        let mut obstacles = Obstacles::new(Rect::holding(shapes.iter().map(|it| it.bounds())).grown(100.0));
        for (owner, &shape) in shapes.iter().enumerate() {
            obstacles.add(Obstacle { kind: Kind::State(shape), owner, bounds: shape.bounds() });
        }
        for (owner, note) in figure.notes.iter().enumerate() {
            obstacles.add(Obstacle { kind: Kind::Note, owner, bounds: note.bounds() });
        }
        let mut ends: Vec<[usize; 2]> = figure.arrows.iter().map(|arrow| [arrow.from, arrow.to]).collect();
        let between = ends.iter().copied().zip(0..).collect();
        ends.extend((0..shapes.len()).filter(|&node| figure.nodes[node].is_start).map(|node| [node, node]));
        let mut router = Self { figure, shapes, ends, between, strokes: Vec::new(), obstacles, last_look: 0 };
        for index in 0..router.ends.len() {
            let course = router.courses(index)[0].0;
            let curve = router.curve(index, course);
            router.strokes.push(Stroke { course, curve, label: None, cost: Cost::default() });
            // A loop can go anywhere, so the others need not yet make way for it.
            if !matches!(course, Course::Arrow(Route::Loop(_))) {
                router.put_down(index);
            }
        }
        router
    }

    fn courses(&self, index: usize) -> Vec<(Course, f64)> {
        if index >= self.figure.arrows.len() {
            return choices::STARTS.map(|(direction, cost)| (Course::Start(direction), cost)).into();
        }
        let [from, to] = self.ends[index];
        let route_of = |&arrow: &usize| match self.strokes.get(arrow) {
            Some(&Stroke { course: Course::Arrow(route), .. }) => route,
            _ => Route::Bent(20.0),
        };
        let distance = (self.shapes[to].centre - self.shapes[from].centre).length();
        let opposite = self.between.get(&[to, from]).map(route_of);
        let routes = if from == to { choices::loops() } else { choices::bends(distance, opposite) };
        routes.into_iter().map(|(route, cost)| (Course::Arrow(route), cost)).collect()
    }

    fn curve(&self, index: usize, course: Course) -> Curve {
        let [from, to] = self.ends[index].map(|state| self.shapes[state]);
        match course {
            Course::Arrow(route) => route.curve(from, to),
            Course::Start(direction) => Curve::start(from, direction),
        }
    }

    fn pieces(&self, owner: usize) -> Vec<Obstacle> {
        let stroke = &self.strokes[owner];
        let line = |pair: &[Point]| {
            let piece = Segment(pair[0], pair[1]);
            Obstacle { kind: Kind::Line(piece), owner, bounds: piece.bounds() }
        };
        let mut pieces: Vec<Obstacle> = stroke.curve.points().windows(2).map(line).collect();
        pieces.extend(stroke.label.map(|label| Obstacle { kind: Kind::Label, owner, bounds: label.bounds }));
        pieces
    }

    fn put_down(&mut self, index: usize) {
        for piece in self.pieces(index) {
            self.obstacles.add(piece);
        }
    }

    fn lift(&mut self, index: usize) {
        for piece in self.pieces(index) {
            self.obstacles.remove(index, piece.bounds);
        }
    }

    /// Whether anything changed.
    fn reroute(&mut self, index: usize) -> bool {
        self.lift(index);
        let old = self.strokes[index].clone();
        let mut best = Stroke { cost: Cost::of(f64::INFINITY), ..old.clone() };
        self.last_look = self.obstacles.looks() + MOST_LOOKS / self.ends.len();
        for (course, own_cost) in self.courses(index) {
            if own_cost >= best.cost.amount || self.obstacles.looks() > self.last_look {
                break;
            }
            let stroke = self.stroke(index, course, own_cost, best.cost.amount);
            if stroke.cost.amount < best.cost.amount - 1e-6 {
                best = stroke;
            }
        }
        let has_changed = best.course != old.course || best.label != old.label;
        self.strokes[index] = best;
        self.put_down(index);
        has_changed
    }

    /// An arrow on `course`, with its label at the best spot. It is left unfinished once it costs more than `enough`.
    fn stroke(&self, index: usize, course: Course, own_cost: f64, enough: f64) -> Stroke {
        let curve = self.curve(index, course);
        let points = curve.points();
        let mut cost = Cost::of(own_cost);
        cost.add(cost::of_line(&self.obstacles, &points, self.ends[index], enough - own_cost));
        let mut stroke = Stroke { course, curve, label: None, cost };
        let Course::Arrow(route) = course else { return stroke };
        let text = &self.figure.arrows[index].label;
        if text.is_empty() || cost.amount >= enough {
            return stroke;
        }
        let size = text_size(text);
        let mut least = Cost::of(f64::INFINITY);
        for (spot, spot_cost) in choices::spots(route, &curve) {
            let is_late = stroke.label.is_some() && self.obstacles.looks() > self.last_look;
            if is_late || spot_cost >= least.amount || cost.amount + spot_cost >= enough {
                break;
            }
            let bounds = curve.label_box(spot, size);
            let mut label_cost = Cost::of(spot_cost);
            label_cost.add(cost::of_label(&self.obstacles, bounds, &points));
            if label_cost.amount < least.amount - 1e-6 {
                least = label_cost;
                stroke.label = Some(DrawnLabel { spot, bounds });
            }
        }
        stroke.cost.add(least);
        stroke
    }

    /// Others may have moved since the arrow's cost was worked out.
    fn has_clash(&mut self, index: usize) -> bool {
        self.lift(index);
        let stroke = &self.strokes[index];
        let points = stroke.curve.points();
        let has_clash =
            stroke.label.is_some_and(|it| cost::of_label(&self.obstacles, it.bounds, &points).has_clash)
                || cost::of_line(&self.obstacles, &points, self.ends[index], f64::INFINITY).has_clash;
        self.put_down(index);
        has_clash
    }

    fn finish(mut self) -> Picture {
        let clashes = (0..self.ends.len()).filter(|&index| self.has_clash(index)).count();
        let mut states: Vec<_> = self.shapes.iter().map(|&shape| DrawnState { shape, start: None }).collect();
        let mut arrows = Vec::new();
        for (Stroke { course, curve, label, .. }, [state, _]) in self.strokes.into_iter().zip(self.ends) {
            let head = curve.head();
            match course {
                Course::Arrow(route) => arrows.push(DrawnArrow { route, curve, head, label }),
                Course::Start(direction) => states[state].start = Some(DrawnStart { direction, curve, head }),
            }
        }
        Picture::new(states, arrows, self.figure.notes.iter().map(|note| note.bounds()).collect(), clashes)
    }
}
