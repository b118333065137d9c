//! Pictures of sigtrees.
