//! Random shifts of one lattice.

pub mod series;
pub mod tune;
