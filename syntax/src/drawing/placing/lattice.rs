//! The lattice of a fresh layout. Its unit is half the distance of two neighbours, so a state can stand between rows.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Add for Cell {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Cell {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Cell {
    /// Whether two states here would be too close.
    #[inline]
    pub fn crowds(self, other: Self) -> bool {
        (self.x - other.x).abs() < 2 && (self.y - other.y).abs() < 2
    }

    #[inline]
    pub fn dot(self, other: Self) -> i32 {
        self.x * other.x + self.y * other.y
    }

    #[inline]
    pub fn cross(self, other: Self) -> i32 {
        self.x * other.y - self.y * other.x
    }

    /// The cells that lie `distance` columns or rows from the origin.
    pub fn ring(distance: i32) -> impl Iterator<Item = Self> {
        (-distance..=distance).flat_map(move |x| {
            let step = if x.abs() == distance { 1 } else { 2 * distance as usize };
            (-distance..=distance).step_by(step).map(move |y| Self { x, y })
        })
    }
}
