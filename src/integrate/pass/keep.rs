//! What a pass keeps of its values, besides any tally.

use crate::error::Result;
use crate::memory;

/// A top is the size of a value, with its point's number under its shift in this many of the lowest bits.
/// Tops compare as their sizes do, so they merge as maxima, in any order.
const PLACE_BITS: u32 = 40;
pub(super) const PLACE: u64 = (1 << PLACE_BITS) - 1;

pub enum Keep {
    Nothing,
    /// Each point's weighted values, in `channels` sums. A sum that is not finite becomes NaN.
    Values {
        routes: Vec<Route>,
        channels: usize,
    },
    /// For each shift, the top of each of the first outputs.
    Tops {
        channels: usize,
    },
}

/// Adds a multiple of an output to a channel.
pub struct Route {
    pub output: usize,
    pub channel: usize,
    pub factor: f64,
}

impl Keep {
    /// Each of these outputs in a channel of its own.
    pub fn outputs(outputs: impl ExactSizeIterator<Item = usize>) -> Result<Self> {
        let (channels, route) =
            (outputs.len(), |(channel, output)| Route { output, channel, factor: 1.0 });
        Ok(Self::Values {
            routes: memory::collect(channels, outputs.enumerate().map(route))?,
            channels,
        })
    }

    pub fn tops(channels: usize, points: u64) -> Self {
        if points <= PLACE { Self::Tops { channels } } else { Self::Nothing }
    }

    /// The numbers that it keeps of so many points, in so many groups.
    pub(super) fn len(&self, points: usize, groups: usize) -> usize {
        match self {
            Self::Nothing => 0,
            Self::Values { channels, .. } => points * channels,
            Self::Tops { channels } => groups * channels,
        }
    }

    /// Writes those of a cell's rows of weighted values, whose first point has this number.
    pub(super) fn write(&self, values: &[f64], outputs: usize, first: u64, kept: &mut [f64]) {
        match self {
            Self::Nothing => {}
            Self::Values { routes, channels } => {
                kept.fill(0.0);
                for &Route { output, channel, factor } in routes {
                    let sums = kept[channel..].iter_mut().step_by(*channels);
                    sums.zip(values[output..].iter().step_by(outputs))
                        .for_each(|(sum, value)| *sum += value * factor);
                }
                kept.iter_mut()
                    .for_each(|sum| *sum = if sum.is_finite() { *sum } else { f64::NAN });
            }
            Self::Tops { .. } => {
                let top = |(value, place): (&f64, u64)| {
                    value.abs().min(f64::MAX).to_bits() & !PLACE | place
                };
                for (output, kept) in kept.iter_mut().enumerate() {
                    let most = match outputs {
                        1 => {
                            crate::simd::dispatch!(_s => values.iter().zip(first..).map(top).fold(0, u64::max))
                        }
                        _ => values[output..]
                            .iter()
                            .step_by(outputs)
                            .zip(first..)
                            .map(top)
                            .fold(0, u64::max),
                    };
                    *kept = f64::from_bits(most);
                }
            }
        }
    }
}
