//! All roots of unity of one order, each as a product from two short tables.

use super::{Complex, root_of_unity};
use crate::error::Result;
use crate::memory;

pub struct Roots {
    order: usize,
    fine_bits: u32,
    coarse: Vec<Complex<f64>>,
    /// Less 1, so that the product rounds little more than its coarse factor.
    fine: Vec<Complex<f64>>,
}

impl Roots {
    pub fn new(order: usize) -> Result<Self> {
        let fine_bits = order.ilog2() / 2;
        let coarse = (0..).map(|k| root_of_unity(k << fine_bits, order as u64));
        let fine = (0..).map(|k| {
            let half = root_of_unity(k, 2 * order as u64);
            Complex::new(-half.im, half.re) * (2.0 * half.im)
        });
        Ok(Self {
            order,
            fine_bits,
            coarse: memory::collect(order.div_ceil(1 << fine_bits), coarse)?,
            fine: memory::collect(1 << fine_bits, fine)?,
        })
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// `exp(2 pi i k / order)` for `k < order`.
    #[inline]
    pub fn get(&self, k: usize) -> Complex<f64> {
        let coarse = self.coarse[k >> self.fine_bits];
        coarse + coarse * self.fine[k & (self.fine.len() - 1)]
    }
}
