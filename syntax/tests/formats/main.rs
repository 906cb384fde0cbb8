//! Other tools' formats: what is read, what is written, and what an edit keeps.

mod courses;
mod detection;
mod dot;
mod grammar;
mod jff;
mod mata;
mod properties;
mod support;
