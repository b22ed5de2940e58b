//! The dense matrix product.

use crate::error::Result;
use crate::{memory, parallel};

/// Above what `matrixmultiply` allocates, unchecked, to pack its operands.
const PACKING_BYTES: usize = 4 << 20;

/// `out[i][k] = sum_j a[i][j] * b[k][j]`, where the rows of `a` and `b` have `inner` entries.
pub fn multiply_transposed(a: &[f64], b: &[f64], inner: usize, out: &mut [f64]) -> Result<()> {
    let (rows, columns) = (a.len() / inner, b.len() / inner);
    assert_eq!(Some(out.len()), rows.checked_mul(columns));
    // Every other thread of the pool may be between this check and its own product.
    memory::ensure_room(PACKING_BYTES * parallel::started_threads())?;
    let (stride, out_stride) = (inner as isize, columns as isize);
    // SAFETY: the shapes and strides come from the slices' own lengths, and `out` is exclusive.
    unsafe {
        matrixmultiply::dgemm(
            rows,
            inner,
            columns,
            1.0,
            a.as_ptr(),
            stride,
            1,
            b.as_ptr(),
            1,
            stride,
            0.0,
            out.as_mut_ptr(),
            out_stride,
            1,
        );
    }
    Ok(())
}
