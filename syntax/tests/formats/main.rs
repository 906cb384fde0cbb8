//! Other tools' formats: what is read, what is written, and what an edit keeps.

mod courses;
mod data;
mod detection;
mod documents;
mod dot;
mod dot_doubts;
mod doubts;
mod drawing;
mod expression_files;
mod expressions;
mod grammar;
mod guard;
mod jff;
mod jflap;
mod lines;
mod mata;
mod notations;
mod output_properties;
mod outputs;
mod properties;
mod strokes;
mod strokes_foreign;
mod support;
mod tables;
mod tikz;
mod writers;
