//! Differential tests of our engines, and tests of the campaigns themselves.

#[cfg(unix)]
mod command;
mod differential;
mod library;
mod pinned;
mod seeded;
mod targets;
