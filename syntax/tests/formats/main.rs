//! Other tools' formats: what is read, what is written, and what an edit keeps.

mod courses;
mod detection;
mod dot;
mod dot_doubts;
mod doubts;
mod expressions;
mod grammar;
mod guard;
mod jff;
mod mata;
mod properties;
mod support;
mod writers;
