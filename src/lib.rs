//! Signature Gröbner bases.
