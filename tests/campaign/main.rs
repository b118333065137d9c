//! Differential tests of our engines, and tests of the campaigns themselves.

#[cfg(unix)]
mod command;
mod differential;
mod library;
mod pinned;
#[cfg(unix)]
mod processes;
#[cfg(unix)]
mod reports;
mod scopes;
mod seeded;
#[cfg(unix)]
mod shell;
#[cfg(unix)]
mod suite;
mod targets;
#[cfg(unix)]
mod workers;
