//! The drawing engine, and the formats that are written with it.

mod faults;
mod layouts;
mod pictures;
