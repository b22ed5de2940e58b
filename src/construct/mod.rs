//! Ways to get a generating vector.

mod closed_form;

pub use closed_form::{hua, korobov, next_prime, subgroup, subgroup_padded, subgroup_size};
