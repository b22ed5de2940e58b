//! The loop over a run of adjacent vectors, each computed from its own product.

use super::form::{Cell, Form, put};
use crate::simd::{Doubles, Isa, splat};

/// How to compute the vector at each place `at` of a run.
pub(super) struct Run<'a, Begin, Finish, Wrap, Side> {
    pub form: Form<'a>,
    pub streamed: bool,
    /// `finish(begin(at), at)` is the sum of the coordinate and its shift.
    pub begin: Begin,
    pub finish: Finish,
    /// These two are for [`Form::apply`], but `side` takes a place.
    pub wrap: Wrap,
    pub side: Side,
}

impl<Begin, Finish, Wrap, Side> Run<'_, Begin, Finish, Wrap, Side> {
    /// Writes the whole vectors in `out`, with `begin` a few vectors ahead. One vector's chain of
    /// operations is longer than the processor can overlap by itself.
    #[inline(always)]
    pub fn write<S: Isa, C: Cell>(&self, s: S, out: &mut [C])
    where
        Begin: Fn(usize) -> Doubles<S>,
        Finish: Fn(Doubles<S>, usize) -> Doubles<S>,
        Wrap: Fn(Doubles<S>) -> Doubles<S> + Copy,
        Side: Fn(usize, usize) -> Doubles<S>,
    {
        const AHEAD: usize = 4;
        let (mut at, width) = (0, AHEAD * S::LANES);
        if out.len() >= width {
            let mut begun = [splat(s, 0.0); AHEAD];
            for (k, begun) in begun.iter_mut().enumerate() {
                *begun = (self.begin)(k * S::LANES);
            }
            self.form.specialise(
                #[inline(always)]
                |form| {
                    for block in 0..out.len() / width - 1 {
                        let (at, mut y) = (block * width, begun);
                        for k in 0..AHEAD {
                            y[k] = (self.finish)(y[k], at + k * S::LANES);
                            begun[k] = (self.begin)(at + width + k * S::LANES);
                        }
                        self.emit(s, form, y, at, out);
                    }
                },
            );
            at = (out.len() / width - 1) * width;
            for (k, begun) in begun.iter_mut().enumerate() {
                *begun = (self.finish)(*begun, at + k * S::LANES);
            }
            self.emit(s, self.form, begun, at, out);
            at += width;
        }
        while at + S::LANES <= out.len() {
            self.emit(s, self.form, [(self.finish)((self.begin)(at), at)], at, out);
            at += S::LANES;
        }
    }

    #[inline(always)]
    fn emit<S: Isa, C: Cell, const N: usize>(
        &self,
        s: S,
        form: Form,
        y: [Doubles<S>; N],
        at: usize,
        out: &mut [C],
    ) where
        Wrap: Fn(Doubles<S>) -> Doubles<S> + Copy,
        Side: Fn(usize, usize) -> Doubles<S>,
    {
        let x = form.apply::<S, C, N>(
            s,
            y,
            self.wrap,
            #[inline(always)]
            |which, k| (self.side)(which, at + k * S::LANES),
        );
        put(s, x, self.streamed, &mut out[at..at + N * S::LANES]);
    }
}
