//! The arguments of a first course, carried out so that each step can be shown.

pub mod congruence;
pub mod marking;
pub mod observation;
pub mod partitions;
pub mod pumping;
pub mod subsets;
