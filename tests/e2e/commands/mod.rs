//! The command line.

mod check;
mod differences;
mod grading;
mod languages;
mod limits;
mod manual;
mod oracle;
mod outputs;
mod pumping;
mod steps;
mod suites;
mod textbook;
mod words;
mod writing;
