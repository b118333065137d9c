//! Differential testing of other implementations.
