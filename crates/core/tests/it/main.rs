//! The core, against brute force.

mod harness;
mod methods;
mod models;
