//! The limits of reading. Within them, time and memory are linear in the length of the text, but for sorting
//! terms and converting long numbers.

/// The longest text that is read as a system, a basis or a signature basis: 1 GiB.
pub const MAX_BYTES: usize = 1 << 30;
/// Parentheses within parentheses. Unoptimised code then still fits the 2 MiB stack of a thread.
pub(super) const MAX_NESTING: usize = 200;
/// A monomial that is written without operators, such as `x2y`.
pub(super) const MAX_COMPACT_BYTES: usize = 500;
/// Polynomials in one list.
pub(super) const MAX_POLYNOMIALS: usize = 1_000_000;
/// Digits of a number, with the zeros that a decimal exponent stands for.
pub(super) const MAX_DIGITS: usize = 1_000_000;
/// Letters of a word, and the exponent of a parameter. Both are stored densely later.
pub(super) const MAX_DENSE_DEGREE: u64 = 100_000;
/// Terms of one product, before like terms are collected.
pub(super) const MAX_PRODUCT_TERMS: u64 = 500_000;
/// Products of two small terms that any text may cost, and the further ones that each byte pays for.
pub(super) const FREE_WORK: u64 = 3_000_000;
pub(super) const WORK_PER_BYTE: u64 = 4;
