//! The exact kernel matrix. Distances and angles come from differences of rows, not from inner
//! products, so they stay accurate for rows that are close together.

use super::{Bandwidth, Kernel};
use crate::error::Result;
use crate::lattice::share_rows;
use crate::simd::slices::squared_length;
use crate::{memory, parallel};
use std::f64::consts::PI;

/// Rows of `x` that share each pass over `y`.
const BLOCK: usize = 16;

/// Rows of length 1 or 0, and the factor on each.
fn unit_rows(
    kernel: Kernel,
    x: &[f64],
    dim: usize,
    bandwidth: Bandwidth,
) -> Result<(Vec<f64>, Vec<f64>)> {
    let mut rows = memory::filled(x.len(), 0.0)?;
    let factors =
        x.chunks(dim).zip(rows.chunks_mut(dim)).map(|(x, row)| kernel.prepare(x, bandwidth, row));
    let factors = memory::collect(x.len() / dim, factors)?;
    Ok((rows, factors))
}

fn fill(out: &mut [f64], columns: usize, dim: usize, entry: impl Fn(usize, usize) -> f64 + Sync) {
    let (threaded, _) = share_rows(out.len(), dim + 100);
    parallel::for_each(threaded, out.chunks_mut(BLOCK * columns).enumerate(), |(block, cells)| {
        for k in 0..columns {
            for (row, i) in cells.chunks_mut(columns).zip(block * BLOCK..) {
                row[k] = entry(i, k);
            }
        }
    });
}

/// `out[i][k]` is the kernel of row `i` of `x` and row `k` of `y`.
pub fn kernel_matrix(
    kernel: Kernel,
    dim: usize,
    bandwidth: Bandwidth,
    [x, y]: [&[f64]; 2],
    out: &mut [f64],
) -> Result<()> {
    if out.is_empty() {
        return Ok(());
    }
    kernel.check_rows("x", x, dim, bandwidth)?;
    kernel.check_rows("y", y, dim, bandwidth)?;
    let columns = y.len() / dim;
    if kernel == Kernel::Gaussian {
        fill(out, columns, dim, |i, k| {
            libm::exp(
                -0.5 * squared_length(
                    &x[i * dim..][..dim],
                    -1.0,
                    &y[k * dim..],
                    bandwidth.inverse(),
                ),
            )
        });
        return Ok(());
    }
    let ((x, x_factors), (y, y_factors)) =
        (unit_rows(kernel, x, dim, bandwidth)?, unit_rows(kernel, y, dim, bandwidth)?);
    fill(out, columns, dim, |i, k| {
        // Twice the sine and twice the cosine of half the angle.
        let [sin, cos] = [-1.0, 1.0]
            .map(|sign| squared_length(&x[i * dim..][..dim], sign, &y[k * dim..], 1.0).sqrt());
        let supplement = 2.0 * libm::atan2(cos, sin);
        let shape = if kernel == Kernel::ArcCos0 {
            supplement
        } else {
            sin * cos / 2.0 + supplement * (cos * cos - sin * sin) / 4.0
        };
        x_factors[i] * y_factors[k] * shape / PI
    });
    Ok(())
}
