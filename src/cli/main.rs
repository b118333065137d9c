//! The `sigbasis` command.

fn main() {}
