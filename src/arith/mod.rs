//! Number theory for moduli up to 2^52.

mod modular;
mod prime;

pub use modular::{Multiplier, fold, mul_mod, pow_mod};
pub use prime::{Prime, Progression, totient};
