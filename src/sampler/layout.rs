//! Where coordinates go in the caller's buffer.

use crate::error::{Result, ensure};
use crate::memory::area;

/// The buffer is a sequence of lines: points, or with `coordinate_major` single coordinates of
/// all points.
#[derive(Clone, Copy)]
pub struct Layout {
    pub coordinate_major: bool,
    /// From the start of one line to the next, or 0 for no gaps.
    pub leading: usize,
}

impl Layout {
    pub const PACKED: Self = Self { coordinate_major: false, leading: 0 };

    /// The distance between lines, and the buffer length up to the last coordinate.
    pub(super) fn extent(self, count: usize, dim: usize) -> Result<(usize, usize)> {
        let (lines, len, name) =
            if self.coordinate_major { (dim, count, "count") } else { (count, dim, "dim") };
        let stride = if self.leading == 0 { len } else { self.leading };
        ensure!(
            stride >= len,
            InvalidArgument,
            "the leading dimension, {stride}, is below {name} = {len}"
        );
        let whole = area(lines, stride)?;
        Ok((stride, if count == 0 { 0 } else { whole - (stride - len) }))
    }
}
