//! Scalar arithmetic: number theory for moduli up to 2^52, and accurate sums.

mod modular;
mod prime;
mod sum;

pub use modular::{Multiplier, fold, mul_mod, pow_mod};
pub use prime::{Prime, Progression, folded_powers, totient};
pub use sum::{Sum, fold_rows};
