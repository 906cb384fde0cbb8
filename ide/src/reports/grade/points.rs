//! Points, in whole hundredths, so that every format shows the same score and a total is the sum of what is shown.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u64);

impl Points {
    pub const MOST: usize = 1_000_000;

    /// `None` unless `value` is above zero, at most [`Points::MOST`], and has at most two decimals.
    pub fn new(value: f64) -> Option<Self> {
        let hundredths = (value * 100.0).round();
        let is_valid = value > 0.0 && value <= Self::MOST as f64 && hundredths / 100.0 == value;
        is_valid.then_some(Self(hundredths as u64))
    }

    /// What a wrong answer gets of these. However `share` rounds, that is never all.
    pub(super) fn part(self, share: impl FnOnce(u64) -> u64) -> Self {
        Self(share(self.0).min(self.0 - 1))
    }

    /// Rounded down, so that it is full marks only if each is.
    pub(super) fn mean(scores: &[Self]) -> Self {
        Self(scores.iter().copied().sum::<Self>().0 / scores.len().max(1) as u64)
    }

    /// How many whole `parts` of `whole` these are.
    pub(super) fn in_parts_of(self, whole: Self, parts: usize) -> usize {
        (self.0 * parts as u64 / whole.0) as usize
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(scores: I) -> Self {
        Self(scores.map(|score| score.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let text = format!("{}.{:02}", self.0 / 100, self.0 % 100);
        formatter.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(100) {
            serializer.serialize_u64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.0 as f64 / 100.0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_hundredth_reads_and_prints_as_it_is_written() {
        for hundredths in (1..3_000).chain([99_999_999, 100_000_000]) {
            let written = (hundredths as f64 / 100.0).to_string();
            let points = Points::new(written.parse().unwrap()).unwrap();
            assert_eq!(points, Points(hundredths));
            assert_eq!(points.to_string(), written);
            assert_eq!(serde_json::to_string(&points).unwrap(), written);
        }
        assert_eq!(Points::default().to_string(), "0");
        assert_eq!([0.0, -1.0, 0.125, 1e7, f64::NAN, f64::INFINITY].map(Points::new), [None; 6]);
    }
}
