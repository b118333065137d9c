//! Linear algebra in a quotient of finite dimension: the arithmetic of a change of order.

mod fglm;
mod shape;
mod span;
mod tables;
mod univariate;
mod walk;

pub(crate) use fglm::fglm;
pub(crate) use shape::{expand, shape};
pub(crate) use tables::{Form, Image, Quotient};
pub(crate) use walk::Walk;
