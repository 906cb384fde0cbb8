//! What is drawn so far, sorted into square buckets so that what lies near a place is quickly found.

use std::cell::Cell;
use std::ops::RangeInclusive;

use crate::drawing::geometry::{Rect, Segment, Shape};

const SMALLEST_BUCKET: f64 = 48.0;
/// A fuller bucket is a blot however its arrows run, so the rest of it is not looked at.
const MOST_SEEN_IN_A_BUCKET: usize = 1_000;
const MOST_BUCKETS_ACROSS: f64 = 96.0;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    State(Shape),
    /// A piece of an arrow.
    Line(Segment),
    Label,
    Note,
}

#[derive(Clone, Copy)]
pub(super) struct Obstacle {
    pub kind: Kind,
    /// The index of the state, or of the arrow.
    pub owner: usize,
    pub bounds: Rect,
}

struct Entry {
    obstacle: Obstacle,
    is_in_first_column: bool,
    is_in_first_row: bool,
}

pub(super) struct Obstacles {
    area: Rect,
    side: f64,
    columns: usize,
    rows: usize,
    buckets: Vec<Vec<Entry>>,
    looks: Cell<usize>,
}

impl Obstacles {
    /// What lies outside `area` goes to the buckets on its edge.
    pub fn new(area: Rect) -> Self {
        let size = area.size();
        let side = SMALLEST_BUCKET.max(size.x.max(size.y) / MOST_BUCKETS_ACROSS);
        let columns = (size.x / side) as usize + 1;
        let rows = (size.y / side) as usize + 1;
        let buckets = (0..columns * rows).map(|_| Vec::new()).collect();
        Self { area, side, columns, rows, buckets, looks: Cell::new(0) }
    }

    /// How many entries have been looked at, as a measure of the time spent.
    pub fn looks(&self) -> usize {
        self.looks.get()
    }

    fn span(&self, bounds: Rect) -> (RangeInclusive<usize>, RangeInclusive<usize>) {
        let column = |x: f64| (((x - self.area.min.x) / self.side) as usize).min(self.columns - 1);
        let row = |y: f64| (((y - self.area.min.y) / self.side) as usize).min(self.rows - 1);
        (column(bounds.min.x)..=column(bounds.max.x), row(bounds.min.y)..=row(bounds.max.y))
    }

    pub fn add(&mut self, obstacle: Obstacle) {
        let (columns, rows) = self.span(obstacle.bounds);
        for row in rows.clone() {
            for column in columns.clone() {
                let is_in_first_column = column == *columns.start();
                let entry = Entry { obstacle, is_in_first_column, is_in_first_row: row == *rows.start() };
                self.buckets[row * self.columns + column].push(entry);
            }
        }
    }

    /// Takes the lines and the label of an arrow out of the buckets that `bounds` touches.
    pub fn remove(&mut self, arrow: usize, bounds: Rect) {
        let (columns, rows) = self.span(bounds);
        for row in rows {
            for column in columns.clone() {
                self.buckets[row * self.columns + column].retain(|Entry { obstacle, .. }| {
                    obstacle.owner != arrow || matches!(obstacle.kind, Kind::State(_) | Kind::Note)
                });
            }
        }
    }

    /// Calls `visit` once for each obstacle whose bounds meet `bounds`.
    pub fn visit(&self, bounds: Rect, mut visit: impl FnMut(&Obstacle)) {
        let (columns, rows) = self.span(bounds);
        for row in rows.clone() {
            for column in columns.clone() {
                let bucket = &self.buckets[row * self.columns + column];
                let bucket = &bucket[..bucket.len().min(MOST_SEEN_IN_A_BUCKET)];
                self.looks.set(self.looks.get() + bucket.len() + 1);
                for entry in bucket {
                    // Of the buckets that the two share, only the top left one reports it.
                    let is_first = (entry.is_in_first_column || column == *columns.start())
                        && (entry.is_in_first_row || row == *rows.start());
                    if is_first && entry.obstacle.bounds.meets(&bounds) {
                        visit(&entry.obstacle);
                    }
                }
            }
        }
    }
}
