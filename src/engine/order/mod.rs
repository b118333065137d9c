//! The routes to a reduced basis, by the kind of order.

mod change;
mod grading;
mod routes;

pub(super) use change::expanded;
pub(super) use routes::{Form, Goal, reduced_basis};
