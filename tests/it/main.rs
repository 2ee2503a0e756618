//! The program, as a user runs it, and the built-in types against the contract.

mod batch;
mod contract;
mod docs;
mod explain;
mod input;
mod program;
mod reasoning;
mod stopping;
mod verbs;
