//! Ways to choose the points.

pub mod auto;
pub mod lattice;
