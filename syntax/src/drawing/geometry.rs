//! Points, boxes and the outlines of states, and the distances between them.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Add for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Point {
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The direction so many degrees anticlockwise from the right: 90 is up.
    pub fn towards(degrees: f64) -> Self {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        Self::new(cosine, -sine)
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// To the right, if this has no direction.
    #[inline]
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-9 { Self::new(1.0, 0.0) } else { self * (1.0 / length) }
    }

    /// A quarter turn anticlockwise.
    #[inline]
    pub(crate) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// Anticlockwise.
    pub(crate) fn turned(self, degrees: f64) -> Self {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        self * cosine + self.left() * sine
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment(pub Point, pub Point);

impl Segment {
    #[inline]
    pub fn distance_to(self, point: Point) -> f64 {
        let along = self.1 - self.0;
        let share = (point - self.0).dot(along) / along.dot(along).max(1e-9);
        (self.0 + along * share.clamp(0.0, 1.0) - point).length()
    }

    #[inline]
    pub fn crosses(self, other: Self) -> bool {
        self.parts(other) && other.parts(self)
    }

    /// Whether the ends of `other` lie on different sides of this line.
    #[inline]
    fn parts(self, other: Self) -> bool {
        let normal = (self.1 - self.0).left();
        (normal.dot(other.0 - self.0) > 0.0) != (normal.dot(other.1 - self.0) > 0.0)
    }

    #[inline]
    pub fn bounds(self) -> Rect {
        Rect::at(self.0).joined(Rect::at(self.1))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    #[inline]
    pub(crate) fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    pub(crate) fn around(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub(crate) fn holding(rects: impl IntoIterator<Item = Self>) -> Self {
        rects.into_iter().reduce(Self::joined).unwrap_or_default()
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        let corner = Point::new(margin, margin);
        Self { min: self.min - corner, max: self.max + corner }
    }

    #[inline]
    fn joined(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    #[inline]
    pub(super) fn meets(&self, other: &Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    #[inline]
    pub(super) fn distance_to(self, other: Self) -> f64 {
        let x = (self.min.x - other.max.x).max(other.min.x - self.max.x).max(0.0);
        let y = (self.min.y - other.max.y).max(other.min.y - self.max.y).max(0.0);
        Point::new(x, y).length()
    }

    pub(super) fn distance_to_segment(self, segment: Segment) -> f64 {
        let rising = Segment(Point::new(self.min.x, self.max.y), Point::new(self.max.x, self.min.y));
        if segment.crosses(rising) || segment.crosses(Segment(self.min, self.max)) {
            return 0.0;
        }
        let mut least = self.distance_to(Self::at(segment.0)).min(self.distance_to(Self::at(segment.1)));
        for corner in [self.min, self.max, rising.0, rising.1] {
            least = least.min(segment.distance_to(corner));
        }
        least
    }
}

/// The outline of a state: a circle, or a pill whose round ends lie `stretch` to either side of its centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub centre: Point,
    pub radius: f64,
    pub stretch: f64,
}

impl Shape {
    pub fn half_width(self) -> f64 {
        self.radius + self.stretch
    }

    pub fn bounds(self) -> Rect {
        self.spine().grown(self.radius)
    }

    /// Where a ray from the centre leaves the outline. `direction` has length 1.
    pub fn rim(self, direction: Point) -> Point {
        let across = direction.x.abs();
        let up = direction.y.abs();
        let distance = if across * self.radius < self.stretch * up {
            self.radius / up
        } else {
            self.stretch * across + (self.radius.powi(2) - (self.stretch * up).powi(2)).max(0.0).sqrt()
        };
        self.centre + direction * distance
    }

    /// The outline is all points at `radius` from this.
    fn spine(self) -> Rect {
        Rect::around(self.centre, Point::new(2.0 * self.stretch, 0.0))
    }

    pub(super) fn nearest_on_spine(self, point: Point) -> Point {
        self.centre + Point::new((point.x - self.centre.x).clamp(-self.stretch, self.stretch), 0.0)
    }

    /// Negative if they overlap, as for the two below.
    pub(super) fn distance_to(self, other: Self) -> f64 {
        self.distance_to_rect(other.spine()) - other.radius
    }

    pub(super) fn distance_to_rect(self, rect: Rect) -> f64 {
        self.spine().distance_to(rect) - self.radius
    }

    pub(super) fn distance_to_segment(self, segment: Segment) -> f64 {
        if self.stretch == 0.0 {
            return segment.distance_to(self.centre) - self.radius;
        }
        self.spine().distance_to_segment(segment) - self.radius
    }
}
