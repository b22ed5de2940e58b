#![no_main]

#[path = "../../tests/fuzz/calls.rs"]
mod calls;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| calls::exercise(bytes));
