//! Ways to get a generating vector.

pub mod builtin;
mod cbc;
mod closed_form;
mod coset_search;
pub mod exchange;
pub mod file;
mod korobov_search;
pub mod tailored;

pub use cbc::{Sizes, cbc};
pub use closed_form::{hua, korobov, next_prime, subgroup, subgroup_padded, subgroup_size};
pub use coset_search::coset_search;
pub use korobov_search::korobov_search;

use crate::progress::Progress;

/// The options of a search.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub seed: u64,
    /// Rounds of the exchange search.
    pub effort: u32,
    pub progress: Progress<'a>,
}
