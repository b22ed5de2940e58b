//! Tests of the C ABI, called from Rust.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

mod budgets;
mod capabilities;
mod cbc;
mod closed_form;
mod distances;
mod domains;
mod evidence;
mod features;
mod file_layouts;
mod files;
mod gaussians;
mod header;
mod honesty;
mod integrator;
mod integrator_forms;
mod large_fills;
mod layers;
mod merit;
mod normals;
mod periodisers;
mod points;
mod presets;
mod probabilities;
mod refusals;
mod released;
mod released_states;
mod resume;
mod sampler;
mod score;
mod searches;
mod shifts;
mod simd_levels;
mod spectral;
mod sphere;
mod state_files;
mod tuning;
