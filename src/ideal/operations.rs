//! Quotients, saturations and intersections.
