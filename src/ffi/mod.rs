//! The C ABI: one file for each handle, and `boundary` for everything that touches a raw pointer.
//! The doc comments here become the header, which is the reference manual. Each module is a
//! section of it, in the order below and titled by its first line, so a type's module must come
//! before those that use it. Blank lines keep rustfmt from sorting them.
//!
//! # Safety
//!
//! Every function has the same contract. A pointer is NULL, or valid for its stated length and
//! not written through another pointer during the call. A handle came from this library and has
//! not been freed.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]
// An exported function only passes its arguments on to `boundary`, under the contract above.
#![allow(unsafe_op_in_unsafe_fn)]

mod boundary;
mod status;

mod library;

mod lattice;

mod construct;

mod search;

mod merit;

mod file;

mod sampler;

mod integrator;

mod integrator_settings;

mod integrator_run;

mod integrator_tuning;

mod integrator_result;

mod integrator_state;

mod gaussian;

mod probability;

mod sphere;

mod features;

pub use {
    construct::*, features::*, file::*, gaussian::*, integrator::*, integrator_result::*,
    integrator_run::*, integrator_settings::*, integrator_state::*, integrator_tuning::*,
    lattice::*, library::*, merit::*, probability::*, sampler::*, search::*, sphere::*, status::*,
};
