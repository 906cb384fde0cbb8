//! The arguments of a first course, carried out so that each step can be shown.

pub mod asking;
pub mod congruence;
pub mod homomorphism;
pub mod marking;
pub mod observation;
pub mod partitions;
pub mod pumping;
pub mod pumping_game;
pub mod pumping_length;
pub mod subsets;
