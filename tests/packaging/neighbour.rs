//! Another Rust static library, which uses the same parts of the standard library as latqmc.

use std::{hint::black_box, panic, thread};

/// Allocates, starts a thread, and catches a panic on it. Returns 42.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_answer() -> i32 {
    panic::set_hook(Box::new(|_| {}));
    let caught = thread::spawn(|| panic::catch_unwind(|| panic::panic_any(black_box(vec![40, 2]))));
    let payload = caught.join().unwrap().unwrap_err();
    payload.downcast::<Vec<i32>>().unwrap().iter().sum()
}
