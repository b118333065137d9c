//! Checkers for two-sided ideals.
