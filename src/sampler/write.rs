//! Checks a request for points, and chooses how to write them.

use super::{Real, Sampler};
use crate::error::{Result, ensure};
use crate::measure::{Base, Domain, Periodiser};
use crate::simd::{Form, Order};

/// Checked positions, and where they go.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub(super) order: Order<'a>,
    pub(super) first: u64,
    pub(super) count: usize,
    pub(super) stride: usize,
    /// The buffer length that the request needs.
    pub len: usize,
}

impl Sampler {
    pub fn range(&self, first: u64, count: usize) -> Result<Request<'static>> {
        self.lattice.check_range(first, count)?;
        let (stride, len) = self.layout.extent(count, self.dim())?;
        Ok(Request { order: self.order(), first, count, stride, len })
    }

    /// The buffer length for `count` points.
    pub fn len_for(&self, count: usize) -> Result<usize> {
        Ok(self.layout.extent(count, self.dim())?.1)
    }

    pub fn gather<'a>(&self, indices: &'a [u64]) -> Result<Request<'a>> {
        let n = self.size();
        for (k, &index) in indices.iter().enumerate() {
            ensure!(
                index < n,
                InvalidArgument,
                "indices[{k}] = {index} is not below the lattice's size, {n}"
            );
        }
        let order = Order::Listed { indices, reversed: self.reversed_bits };
        let (stride, len) = self.layout.extent(indices.len(), self.dim())?;
        Ok(Request { order, first: 0, count: indices.len(), stride, len })
    }

    /// Fills `out`, which is `request.len` long.
    pub fn write<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        if request.count == 0 {
            return Ok(());
        }
        if self.domain.base() == Base::Uniform {
            self.write_directly(request, out);
            return Ok(());
        }
        let packed = !self.layout.coordinate_major && request.stride == self.dim();
        match T::as_doubles(out) {
            Some(point)
                if packed && request.count == 1 && !matches!(self.domain, Domain::Linear(_)) =>
            {
                self.write_part(request.order.index(request.first), 0..self.dim(), &mut [], point);
                if let Domain::Paths(bridge) = &self.domain {
                    bridge.apply(point);
                }
                Ok(())
            }
            _ if !self.layout.coordinate_major => self.write_rows(request, out),
            _ if self.domain.mixes() => self.write_transposed(request, out),
            _ => self.write_columns(request, out),
        }
    }

    /// Whether [`Sampler::write_one`] serves for this range. It needs no [`Request`], which costs
    /// more than a short point does.
    #[inline(always)]
    pub fn is_one_point(&self, first: u64, count: usize) -> bool {
        let packed = !self.layout.coordinate_major && self.layout.leading == 0;
        count == 1 && first < self.size() && packed && self.domain.base() == Base::Uniform
    }

    #[inline(always)]
    pub fn write_one<T: Real>(&self, position: u64, out: &mut [T]) {
        self.lattice.fill_one(&self.shift, self.form::<T>(), self.order().index(position), out);
    }

    #[inline(always)]
    fn order(&self) -> Order<'static> {
        self.reversed_bits.map_or(Order::NATURAL, |bits| Order::RadicalInverse { bits })
    }

    #[inline(always)]
    fn form<T: Real>(&self) -> Form<'_> {
        let sides = match &self.domain {
            Domain::Box(region) => Some(region.sides(T::SINGLE)),
            _ => None,
        };
        Form { tent: self.periodiser == Periodiser::Tent, sides }
    }

    /// Uniform and tent points, with or without a box, need no pass besides the fill.
    fn write_directly<T: Real>(&self, request: Request, out: &mut [T]) {
        let (Request { order, first, count, stride, .. }, form) = (request, self.form::<T>());
        let (lattice, shift, dim) = (&self.lattice, &self.shift[..], self.dim());
        let is_packed = request.len == count * dim;
        if dim == 1 && is_packed && !matches!(order, Order::Listed { .. }) {
            lattice.fill_in_order(shift, form, order, first, out);
        } else if dim == 1 && is_packed {
            lattice.fill_columns(shift, form, order, first..first + count as u64, count, out);
        } else if count == 1 && is_packed {
            lattice.fill_one(shift, form, order.index(first), out);
        } else if self.layout.coordinate_major {
            lattice.fill_columns(shift, form, order, first..first + count as u64, stride, out);
        } else if is_packed {
            lattice.fill_in_order(shift, form, order, first, out);
        } else {
            lattice.fill_rows(shift, form, order, first, stride, out);
        }
    }
}
