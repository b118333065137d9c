//! Other programs: those known by name, any command, and workers.

mod child;
mod description;
mod driver;
mod peers;
mod sentinel;
mod session;
mod words;

pub use description::Program;
pub(super) use driver::Driver;
