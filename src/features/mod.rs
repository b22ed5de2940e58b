//! Features whose inner products approximate a kernel.
//!
//! A row is projected onto frequencies, by a dense product (`dense`) or by FFTs (`frames`), and the
//! projections go through the kernel's nonlinearity (`activation`). `design` picks the two.

mod activation;
mod dense;
mod design;
mod exact;
mod frames;
mod kernel;
mod radii;

pub use exact::kernel_matrix;
pub use kernel::{Bandwidth, Kernel};

use crate::error::Result;
use crate::lattice::share_rows;
use crate::sampler::Real;
use crate::{memory, parallel};
use activation::Activation;
use dense::Dense;
use frames::Frames;

/// The cost of a feature, in uniform coordinates.
const COST: usize = 16;

enum Frequencies {
    Dense(Dense),
    Frames(Frames),
}

pub struct Features {
    kernel: Kernel,
    bandwidth: Bandwidth,
    dim: usize,
    frequencies: Frequencies,
    activation: Activation,
}

/// A thread's buffers for a block of rows.
struct Scratch {
    rows: Vec<f64>,
    lengths: Vec<f64>,
    projections: Vec<f64>,
    features: Vec<f64>,
    frames: frames::Scratch,
}

impl Features {
    pub fn dim(&self) -> usize {
        self.dim
    }

    pub fn len(&self) -> usize {
        self.activation.len()
    }

    /// Writes the features of each row of `x`.
    pub fn transform<T: Real>(&self, x: &[T], out: &mut [T]) -> Result<()> {
        let (dim, len, count) = (self.dim, self.len(), self.activation.frequencies);
        self.kernel.check_rows("x", x, dim, self.bandwidth)?;
        let total = x.len() / dim;
        // A dense product packs the frequencies anew for each block, so its blocks are tall.
        let tallest = if matches!(self.frequencies, Frequencies::Dense(_)) { 128 } else { 4 };
        let block = ((1 << 20) / count.max(dim)).clamp(1, tallest).min(total.max(1));
        let scratch = || {
            Ok(Scratch {
                rows: memory::filled(block * dim, 0.0)?,
                lengths: memory::filled(block, 0.0)?,
                projections: memory::filled(block * count, 0.0)?,
                features: memory::filled(if T::SINGLE { len } else { 0 }, 0.0)?,
                frames: frames::Scratch::default(),
            })
        };
        let (threaded, rows) = share_rows(total, len.max(dim) * COST);
        let rows = rows.next_multiple_of(block);
        let shares = x.chunks(rows * dim).zip(out.chunks_mut(rows * len));
        parallel::try_for_each(threaded, shares, scratch, |scratch, (x, out)| {
            x.chunks(block * dim)
                .zip(out.chunks_mut(block * len))
                .try_for_each(|(x, out)| self.transform_block(x, out, scratch))
        })
    }

    fn transform_block<T: Real>(
        &self,
        x: &[T],
        out: &mut [T],
        scratch: &mut Scratch,
    ) -> Result<()> {
        let (dim, count) = (self.dim, self.activation.frequencies);
        let (rows, projections) =
            (&mut scratch.rows[..x.len()], &mut scratch.projections[..x.len() / dim * count]);
        for ((row, x), length) in rows.chunks_mut(dim).zip(x.chunks(dim)).zip(&mut scratch.lengths)
        {
            *length = self.kernel.prepare(x, self.bandwidth, row);
        }
        match &self.frequencies {
            Frequencies::Dense(dense) => dense.project(rows, projections)?,
            Frequencies::Frames(frames) => {
                frames.project(rows, dim, projections, &mut scratch.frames)?
            }
        }
        for (i, out) in out.chunks_mut(self.len()).enumerate() {
            T::rounded(out, &mut scratch.features, |features| {
                self.activation.apply(
                    &rows[i * dim..][..dim],
                    scratch.lengths[i],
                    &projections[i * count..][..count],
                    features,
                );
            });
        }
        Ok(())
    }
}
