//! Checkers over Z and K[t].
