//! The error that an answer may have, and the presets, which say what it is by default.

use crate::error::{Result, error};

/// Defaults that belong together. The one call of every language is one of these.
#[derive(Clone, Copy, PartialEq)]
pub enum Preset {
    Plain,
    Integral,
    Probability,
}

#[derive(Clone, Copy)]
pub struct Tolerance {
    pub absolute: f64,
    pub relative: f64,
    /// Whether an integral that cancels to 0 is judged against that of the integrand's size.
    pub cancelling: bool,
    /// A trustworthy error below this will do when the budget has ended.
    pub at_the_end: f64,
}

impl Preset {
    pub fn code(self) -> u32 {
        self as u32
    }

    pub fn from_code(code: u32) -> Result<Self> {
        let preset = [Self::Plain, Self::Integral, Self::Probability].get(code as usize).copied();
        let code = code as i32;
        preset
            .ok_or_else(|| error!(InvalidArgument, "preset = {code} is no LATQMC_PRESET_ constant"))
    }

    /// What a run is held to, given what the caller has set.
    pub(super) fn tolerance(self, set: Option<[f64; 2]>) -> Tolerance {
        let ([absolute, relative], at_the_end) = match (set, self) {
            (Some(set), _) => (set, 0.0),
            (None, Self::Plain) => ([1e-8, 1e-4], 0.0),
            (None, Self::Integral) => ([0.0, 1e-4], 1e-8),
            (None, Self::Probability) => ([0.0, 1e-3], 0.0),
        };
        let cancelling = self == Self::Integral && absolute == 0.0;
        Tolerance { absolute, relative, cancelling, at_the_end }
    }
}
