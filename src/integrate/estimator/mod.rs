//! From sums to the answer.

pub mod standing;
