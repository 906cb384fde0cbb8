//! Each algorithm against a plain one that shares no code with it, on seeded random automata.

mod behaviours;
mod building;
mod decisions;
mod densities;
mod expressions;
mod fast_paths;
mod languages;
mod machines;
mod merging;
mod minimization;
mod plain;
mod relations;
mod repairs;
mod runs;
mod steps;
mod suites;
mod textbook;
mod trimming;
