//! The ways in which texts differ.

/// What a text may leave out, or write in its own way. The default is what people type.
#[derive(Clone, Copy, Default)]
pub(super) struct Dialect {
    /// Singular or Macaulay2 spelt it: `3x2y` is surely 3x²y, and `2e3` is no power of ten.
    pub compact: bool,
    /// It was written for Singular, where `2x^2` is 4x².
    pub whole_monomials: bool,
    /// A vector may leave out the zeros at its end, as Singular prints it.
    pub short_vectors: bool,
    /// A blank may separate members, and so cannot stand for a product.
    pub blanks_separate: bool,
    /// A person may have written `0,5` for a half.
    pub decimal_commas: bool,
    /// A member may be `f != g`.
    pub inequations: bool,
    /// Only commas separate members, and the end of a line is a blank.
    pub commas_only: bool,
    /// Outside brackets, an expression that is complete at the end of a line ends there.
    pub by_line: bool,
}

impl Dialect {
    /// What stands in a script of another program.
    pub const SCRIPT: Dialect = Dialect {
        compact: false,
        whole_monomials: false,
        short_vectors: false,
        blanks_separate: false,
        decimal_commas: false,
        inequations: false,
        commas_only: true,
        by_line: false,
    };
}
