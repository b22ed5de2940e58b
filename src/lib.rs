//! Rank-1 lattice quasi-Monte Carlo behind a C ABI.
//!
//! [`ffi`] is the only public module; `include/latqmc.h` is generated from it. Each layer below
//! imports only from the layers under it:
//!
//! | Layer | Modules | Job |
//! |---|---|---|
//! | C ABI | `ffi` | pointers, statuses, panics |
//! | Results | `integrate`, `features` | what users compute |
//! | Probabilities | `probability` | an integrand of our own |
//! | Streams | `sampler`, `sphere` | points in the shape users want |
//! | Measures | `measure` | from the unit cube to the user's variables |
//! | Constructions | `construct` | closed forms, searches, vector files |
//! | Lattices | `lattice` | the type, points, distances, worst-case error |
//! | Kernels | `fft`, `simd`, `arith` | correlations, vector loops, number theory |
//! | Ground | `parallel`, `progress`, `random`, `host`, `store`, `memory`, `error` | threads, seeds, the host's modes and cores, files, checked allocation |

// Without the C ABI, the unit tests compile only the parts that they call.
#![cfg_attr(test, allow(dead_code, unused_imports))]

#[cfg(not(test))]
#[allow(unsafe_code)]
pub mod ffi;

mod arith;
mod construct;
mod error;
mod features;
mod fft;
#[allow(unsafe_code)]
mod host;
mod integrate;
mod lattice;
mod measure;
mod memory;
mod parallel;
mod probability;
mod progress;
mod random;
mod sampler;
#[allow(unsafe_code)]
mod simd;
mod sphere;
mod store;
