//! The fuzz targets of `fuzz/`, on seeded input.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

mod calls;
mod parser;
mod state;

use proptest::prelude::*;

proptest! {
    #![proptest_config(support::seeded(500))]

    #[test]
    fn any_calls_are_survived(bytes in prop::collection::vec(any::<u8>(), 1000)) {
        calls::exercise(&bytes);
    }

    #[test]
    fn any_state_runs_or_is_refused(bytes in prop::collection::vec(any::<u8>(), 200)) {
        bytes.chunks(20).for_each(state::exercise);
    }

    #[test]
    fn any_file_loads_or_is_refused(text in "(# lattice\n)?(([0-9]{1,4}|[ ,;#.e+x\"-]){0,3}\r?\n){0,8}") {
        parser::exercise(text.as_bytes());
    }
}
