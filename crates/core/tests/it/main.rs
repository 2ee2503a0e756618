//! The core, against brute force.

mod constraints;
mod distinct_equation;
mod export;
mod harness;
mod methods;
mod models;
mod random;
mod read_back;
mod relations;
mod search;
