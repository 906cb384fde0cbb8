//! Each algorithm against a plain one that shares no code with it, on seeded random automata.

mod building;
mod decisions;
mod expressions;
mod fast_paths;
mod languages;
mod merging;
mod minimization;
mod plain;
mod relations;
mod repairs;
mod runs;
mod steps;
mod textbook;
mod trimming;
