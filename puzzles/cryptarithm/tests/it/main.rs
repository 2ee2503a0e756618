//! The cryptarithm type, through its public interface.

mod answers;
mod common;
mod forms;
mod fuzz;
mod language;
mod limits;
mod snapshots;
mod working;
