//! Scalar arithmetic: number theory for moduli up to 2^52, and accurate sums.

mod exact;
mod modular;
mod prime;
mod scaled;
pub mod student;
mod sum;
pub mod wide;

pub use exact::Exact;
pub use modular::{Multiplier, fold, mul_mod, pow_mod};
pub use prime::{Prime, Progression, folded_powers, totient};
pub use scaled::Scaled;
pub use sum::{Sum, fold_rows};
