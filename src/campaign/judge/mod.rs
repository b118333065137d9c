//! Puts true and false claims before the checkers.
