//! `sigbasis fuzz`.

mod arguments;
mod command;
mod drawn;
mod findings;

pub use arguments::Arguments;
pub use command::run;
