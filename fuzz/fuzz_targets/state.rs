#![no_main]

#[path = "../../tests/fuzz/state.rs"]
mod state;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| state::exercise(bytes));
