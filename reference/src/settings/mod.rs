//! The settings of section 6.

mod commutative;
mod left_free;
mod module;
mod monoid;
mod weyl;

pub use commutative::Commutative;
pub use left_free::LeftFree;
pub use module::{Module, ModuleOrder};
pub use monoid::MonoidAlgebra;
pub use weyl::Weyl;
