//! Hilbert series. In an order that compares degrees first, an ideal and its leads leave quotients of the same
//! size in each degree (Macaulay), so the series is that of a monomial module.

mod leads;
mod print;
mod series;
mod words;

pub(crate) use leads::initial_module;
pub use leads::{hilbert, weighted_hilbert};
pub use series::HilbertSeries;
pub(crate) use words::NormalWords;
