//! Products of complex polynomials modulo `X^B - w`, for a power of two `B` and a root of unity `w`.
//!
//! The modulus is factored four ways again and again. Each such node of the tree has one set of
//! twiddles for all of its coefficients, and the values stay in the order in which they come out,
//! so nothing is permuted. The tree is walked depth first: a block is split, multiplied and joined
//! while it is in a cache, and a leaf of four elements while it is in registers.

use super::butterflies::{Element, exchange, join2, join4, split2, split4};
use super::roots::Roots;
use super::{Complex, ZERO, root_of_unity};
use crate::error::Result;
use crate::memory;
use crate::simd::{Isa, MAX_LANES, dispatch};

/// The least `B`.
pub const LEAST_LEN: usize = 8 * MAX_LANES;
/// A block of this many doubles fits in the first cache, and is walked breadth first.
const BLOCK: usize = 1 << 10;
/// The most halvings within a vector.
const LANE_STEPS: usize = MAX_LANES.ilog2() as usize;

/// `w`, `w^2` and `w^3`.
type Twiddles = [Complex<f64>; 3];

/// A polynomial is `2B` doubles: its coefficients in order, as [`Element`]s.
pub struct Ring {
    /// The twiddle of a first split in two, if splits in four alone would miss the leaves' size.
    halving: Option<Complex<f64>>,
    /// The nodes at each depth above the leaves.
    levels: Vec<Vec<Twiddles>>,
    /// Each leaf's twiddles, and then the first twiddle of each halving within its vectors.
    leaves: Vec<Complex<f64>>,
    /// What turns that first twiddle into each lane's, by halving and by pair of elements.
    lane_turns: [[[f64; 2 * MAX_LANES]; 2]; LANE_STEPS],
}

/// The lowest `bits` bits of `k`, in reverse order.
fn reversed(k: usize, bits: u32) -> usize {
    k.reverse_bits().unbounded_shr(usize::BITS - bits)
}

#[inline(always)]
fn lanes<S: Isa>(_: S) -> usize {
    S::LANES
}

impl Ring {
    /// `B` is `len`, and `w` is the `B`-th power of `roots.get(first)`.
    pub fn new(len: usize, first: usize, roots: &Roots) -> Result<Self> {
        let lanes = dispatch!(s => lanes(s));
        let (lane_steps, leaf_depth) = (lanes.ilog2(), (len / (4 * lanes)).ilog2());
        // The angle of a `2^halvings`-th root of the constant in a node's modulus.
        let spacing = roots.order() / len;
        let angle = |depth: u32, node: usize, halvings: u32| {
            (first + spacing * reversed(node, depth)) * (len >> (depth + halvings))
        };
        let twiddles = |depth, node| {
            let angle = angle(depth, node, 2);
            [roots.get(angle), roots.get(2 * angle), roots.get(3 * angle)]
        };

        let mut levels = memory::with_capacity(leaf_depth as usize / 2)?;
        for depth in (leaf_depth % 2..leaf_depth).step_by(2) {
            levels.push(memory::collect(1 << depth, (0..).map(|node| twiddles(depth, node)))?);
        }
        let stride = 3 + lane_steps as usize;
        let mut leaves = memory::filled(stride << leaf_depth, ZERO)?;
        for (node, leaf) in leaves.chunks_exact_mut(stride).enumerate() {
            leaf[..3].copy_from_slice(&twiddles(leaf_depth, node));
            for (twiddle, halvings) in leaf[3..].iter_mut().zip(3..) {
                *twiddle = roots.get(angle(leaf_depth, node, halvings));
            }
        }
        let mut lane_turns = [[[0.0; 2 * MAX_LANES]; 2]; LANE_STEPS];
        for (turns, step) in lane_turns.iter_mut().zip(0..lane_steps) {
            for place in 0..2 * lanes {
                let node = place >> (lane_steps - 1 - step);
                let turn = root_of_unity(reversed(node, 2 + step) as u64, 8 << step);
                let (turns, lane) = (&mut turns[place / lanes], place % lanes);
                (turns[lane], turns[lanes + lane]) = (turn.re, turn.im);
            }
        }
        let halving = (leaf_depth % 2 == 1).then(|| roots.get(angle(0, 0, 1)));
        Ok(Self { halving, levels, leaves, lane_turns })
    }

    /// Replaces a polynomial by its values at the roots of the modulus.
    pub fn transform(&self, data: &mut [f64]) {
        dispatch!(s => self.walk::<_, false>(s, data, &[]))
    }

    /// Replaces a polynomial by `B` times the one whose values are its conjugate values times
    /// `spectrum`, which is from [`Ring::transform`].
    pub fn correlate(&self, data: &mut [f64], spectrum: &[f64]) {
        dispatch!(s => self.walk::<_, true>(s, data, spectrum))
    }

    #[inline(always)]
    fn walk<S: Isa, const BACK: bool>(&self, s: S, data: &mut [f64], spectrum: &[f64]) {
        if let Some(w) = self.halving {
            pass2::<S, false>(s, data, w);
        }
        let (len, block) = (data.len(), data.len().min(BLOCK));
        for start in (0..len).step_by(block) {
            let end = start + block;
            for nodes in &self.levels {
                let size = len >> nodes.len().ilog2();
                if start & (size - 1) == 0 {
                    let data = &mut data[start..start + size.max(block)];
                    pass4::<S, false>(s, data, size, &nodes[start >> size.ilog2()..]);
                }
            }
            let (size, stride) = (4 * Element::<S>::LEN, 3 + S::LANES.ilog2() as usize);
            for leaf in start / size..end / size {
                let spectrum = if BACK { &spectrum[leaf * size..][..size] } else { spectrum };
                let twiddles = &self.leaves[leaf * stride..][..stride];
                self.leaf::<S, BACK>(s, &mut data[leaf * size..][..size], twiddles, spectrum);
            }
            for nodes in self.levels.iter().rev() {
                let size = len >> nodes.len().ilog2();
                if BACK && end & (size - 1) == 0 {
                    let start = end - size.max(block);
                    pass4::<S, true>(
                        s,
                        &mut data[start..end],
                        size,
                        &nodes[start >> size.ilog2()..],
                    );
                }
            }
        }
        if let (Some(w), true) = (self.halving, BACK) {
            pass2::<S, true>(s, data, w);
        }
    }

    #[inline(always)]
    fn leaf<S: Isa, const BACK: bool>(
        &self,
        s: S,
        data: &mut [f64],
        twiddles: &[Complex<f64>],
        spectrum: &[f64],
    ) {
        let w = spread(s, twiddles);
        let mut x = split4(load4(s, data), w);
        x = self.within::<S, 4, false>(s, x, twiddles);
        x = self.within::<S, 2, false>(s, x, twiddles);
        x = self.within::<S, 1, false>(s, x, twiddles);
        if BACK {
            let k = load4(s, spectrum);
            for j in 0..4 {
                x[j] = k[j].times_conjugate(x[j]);
            }
            x = self.within::<S, 1, true>(s, x, twiddles);
            x = self.within::<S, 2, true>(s, x, twiddles);
            x = self.within::<S, 4, true>(s, x, twiddles);
            x = join4(x, w);
        }
        for (j, x) in x.iter().enumerate() {
            x.store(data, j * Element::<S>::LEN);
        }
    }

    /// Splits or joins the coefficients that are `BIT` lanes apart, if vectors are that wide.
    #[inline(always)]
    fn within<S: Isa, const BIT: usize, const JOIN: bool>(
        &self,
        s: S,
        [a, b, c, d]: [Element<S>; 4],
        twiddles: &[Complex<f64>],
    ) -> [Element<S>; 4] {
        if BIT >= S::LANES {
            return [a, b, c, d];
        }
        let step = (S::LANES / (2 * BIT)).ilog2() as usize;
        let (first, turns) = (Element::splat(s, twiddles[3 + step]), &self.lane_turns[step]);
        let v = first.times(Element::load(s, &turns[0], 0));
        let w = first.times(Element::load(s, &turns[1], 0));
        let ([a, b], [c, d]) = if JOIN {
            (exchange::<S, BIT>(s, join2([a, b], v)), exchange::<S, BIT>(s, join2([c, d], w)))
        } else {
            (split2(exchange::<S, BIT>(s, [a, b]), v), split2(exchange::<S, BIT>(s, [c, d]), w))
        };
        [a, b, c, d]
    }
}

#[inline(always)]
fn spread<S: Isa>(s: S, w: &[Complex<f64>]) -> [Element<S>; 3] {
    [Element::splat(s, w[0]), Element::splat(s, w[1]), Element::splat(s, w[2])]
}

#[inline(always)]
fn load4<S: Isa>(s: S, values: &[f64]) -> [Element<S>; 4] {
    let len = Element::<S>::LEN;
    [
        Element::load(s, values, 0),
        Element::load(s, values, len),
        Element::load(s, values, 2 * len),
        Element::load(s, values, 3 * len),
    ]
}

/// Splits `data` in two, or joins it.
#[inline(always)]
fn pass2<S: Isa, const JOIN: bool>(s: S, data: &mut [f64], w: Complex<f64>) {
    let ((a, b), w) = (data.split_at_mut(data.len() / 2), Element::splat(s, w));
    for k in 0..a.len() / Element::<S>::LEN {
        let at = k * Element::<S>::LEN;
        let x = [Element::load(s, a, at), Element::load(s, b, at)];
        let x = if JOIN { join2(x, w) } else { split2(x, w) };
        x[0].store(a, at);
        x[1].store(b, at);
    }
}

/// Splits each node of `size` doubles in four, or joins it.
#[inline(always)]
fn pass4<S: Isa, const JOIN: bool>(s: S, data: &mut [f64], size: usize, nodes: &[Twiddles]) {
    let (quarter, len) = (size / 4, Element::<S>::LEN);
    for (node, w) in nodes[..data.len() >> size.ilog2()].iter().enumerate() {
        let w = spread(s, w);
        let (a, rest) = data[node * size..].split_at_mut(quarter);
        let (b, rest) = rest.split_at_mut(quarter);
        let (c, rest) = rest.split_at_mut(quarter);
        let d = &mut rest[..quarter];
        let mut at = 0;
        while at + len <= quarter {
            let x = [
                Element::load(s, a, at),
                Element::load(s, b, at),
                Element::load(s, c, at),
                Element::load(s, d, at),
            ];
            let x = if JOIN { join4(x, w) } else { split4(x, w) };
            x[0].store(a, at);
            x[1].store(b, at);
            x[2].store(c, at);
            x[3].store(d, at);
            at += len;
        }
    }
}
