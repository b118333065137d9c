//! Standard families of benchmark systems.
