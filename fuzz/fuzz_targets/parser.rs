#![no_main]

#[path = "../../tests/fuzz/parser.rs"]
mod parser;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| parser::exercise(bytes));
