//! An embedded base-2 vector for each small dimension.

use super::builtin;
use crate::error::Result;
use crate::lattice::{Lattice, Shape};

pub fn lattice(shape: Shape) -> Result<Lattice> {
    builtin::lattice(shape)
}
