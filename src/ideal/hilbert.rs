//! Hilbert series.
