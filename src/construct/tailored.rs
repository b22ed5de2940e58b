//! An embedded base-2 vector for each small dimension, searched to keep no short dual vector at any
//! size. `make tailored-vectors` regenerates the table.
//!
//! Past the searched size, components are continued as those of the built-in vector are.

use super::builtin;
use crate::error::Result;
use crate::lattice::{Lattice, Shape};

/// The number of searched bits, and the vectors.
const TABLE: (u32, &[&[u32]]) = include!("tailored_vectors.in");

pub fn has_own(dim: usize) -> bool {
    TABLE.1.iter().any(|vector| vector.len() == dim)
}

/// The built-in lattice, in a dimension that has no vector of its own.
pub fn lattice(shape: Shape) -> Result<Lattice> {
    let (bits, vectors) = TABLE;
    match vectors.iter().find(|vector| vector.len() == shape.dim()) {
        Some(vector) => builtin::continued(shape, vector, bits),
        None => builtin::lattice(shape),
    }
}
