//! The rank-1 lattice: `n` points, of which point `i` is `(i * z mod n) / n`.

mod bounds;
mod correlated;
mod covering;
mod distances;
pub mod merit;
mod minimum;
mod norm;
mod points;
mod shape;
mod spectral;
mod worst_case;

pub use bounds::distance_bounds;
pub use norm::Norm;
pub use points::{Shift, share_rows};
pub use shape::{MAX_DIM, MAX_SIZE, Shape, check_dim};
pub use worst_case::Weights;

use crate::arith::{Multiplier, Prime, pow_mod};
use crate::error::Result;
use crate::memory;
use crate::simd::Modulus;
use merit::Origin;

#[derive(Debug)]
pub struct Lattice {
    modulus: Modulus,
    /// The generating vector, reduced modulo `n`, as the kernels read it. Doubles hold it exactly.
    z: Vec<f64>,
    cosets: Option<Cosets>,
    origin: Option<Origin>,
}

/// Says that `n` is prime and that multiplying by the subgroup of order `2 * half_order` only
/// permutes the components and their signs. Norms are then constant on that subgroup's cosets.
#[derive(Clone, Copy, Debug)]
pub struct Cosets {
    pub primitive_root: u64,
    pub half_order: u64,
}

impl Lattice {
    /// Takes the first `shape.dim` components, modulo `shape.n`.
    pub fn new(shape: Shape, components: impl IntoIterator<Item = u64>) -> Result<Self> {
        let n = shape.n();
        let reduced = components.into_iter().map(|z| if z < n { z } else { z % n });
        let z = memory::collect(shape.dim(), reduced.map(|z| z as i64 as f64))?;
        assert_eq!(z.len(), shape.dim(), "a component for every dimension");
        Ok(Self { modulus: Modulus::new(n), z, cosets: None, origin: None })
    }

    pub fn with_cosets(self, cosets: Cosets) -> Self {
        Self { cosets: Some(cosets), ..self }
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin: Some(origin), ..self }
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// The same points, without their origin.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { z: memory::copy(&self.z)?, origin: None, ..*self })
    }

    #[inline]
    pub fn dim(&self) -> usize {
        self.z.len()
    }

    #[inline]
    pub fn size(&self) -> u64 {
        self.modulus.get()
    }

    pub fn modulus(&self) -> Modulus {
        self.modulus
    }

    pub fn components(&self) -> &[f64] {
        &self.z
    }

    pub fn generating_vector(&self) -> impl ExactSizeIterator<Item = u64> + Clone {
        self.z.iter().map(|&z| z as u64)
    }

    /// The symmetry that the constructor declared. Failing that, recognises the powers of a root
    /// of unity of order `2 * dim`, so that a subgroup lattice stays fast after a save and a load.
    fn cosets(&self) -> Option<Cosets> {
        self.cosets.or_else(|| {
            let (n, dim) = (self.size(), self.dim() as u64);
            let root = *self.z.get(1)? as u64;
            let closed_form = pow_mod(root, dim, n) == n - 1
                && self.generating_vector().skip(1).all(|z| z != 1 && z != n - 1)
                && self.generating_vector().eq(Multiplier::new(root, n).powers(0).take(self.dim()));
            let prime = Prime::new(n).filter(|_| closed_form)?;
            Some(Cosets { primitive_root: prime.primitive_root(), half_order: dim })
        })
    }
}
