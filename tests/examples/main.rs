//! Builds every program in `c_examples/` against both libraries, and checks its numbers.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

mod docs;
mod integrals;
mod lattices;
mod sphere_and_features;
