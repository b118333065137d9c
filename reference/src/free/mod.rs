//! Two-sided ideals of the free algebra.
