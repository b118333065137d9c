//! Prebases as input, and comparisons of signature algorithms.
