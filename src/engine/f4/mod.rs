//! Faugère's F4 without signatures, on the same matrices. It finishes what signatures hand over, and serves
//! orders that ignore degree.

mod completion;
mod hilbert;
mod pairs;

pub(super) use completion::F4;
pub(super) use hilbert::Deficit;
pub(super) use pairs::Guide;
