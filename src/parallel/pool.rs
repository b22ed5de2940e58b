//! The private rayon pool: its size, its start on first need, and its replacement after `fork()`.
//!
//! One call uses the pool at a time. A call that finds it taken runs on its own thread, so calls
//! from integrands or from many host threads never wait for each other.

use crate::host::{self, cores, environment};
use crate::memory;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::atomic::{AtomicPtr, AtomicU32, AtomicUsize, Ordering};
use std::sync::{Mutex, TryLockError};
use std::time::{Duration, Instant};

pub const MAX_THREADS: u32 = 1024;
/// Integrands may run on workers, so they get what a main thread usually has.
const STACK_BYTES: usize = 8 << 20;
/// Covers what rayon allocates, unchecked, for each worker and each job.
const BOOKKEEPING_BYTES: usize = 32 << 10;
/// How long a thread with nothing to do stays awake. Waking one takes a good part of this, and
/// searches hand out short jobs in quick succession.
const LINGER: Duration = Duration::from_micros(300);

/// The thread count, or 0 while the default has not been looked up.
static THREADS: AtomicU32 = AtomicU32::new(0);
/// The workers of the latest pool; 0 if it could not start.
static WORKERS: AtomicUsize = AtomicUsize::new(0);
static CURRENT: AtomicPtr<Process> = AtomicPtr::new(std::ptr::null_mut());

thread_local! {
    static ON_WORKER: Cell<bool> = const { Cell::new(false) };
    static LINGER_UNTIL: Cell<Option<Instant>> = const { Cell::new(None) };
}

pub fn on_worker() -> bool {
    ON_WORKER.get()
}

/// The pool of one process. A forked child must not touch its parent's: the workers are gone and
/// the lock may be held. It leaks that one and starts its own.
struct Process {
    id: u32,
    pool: Mutex<Option<ThreadPool>>,
}

/// Sets the number of threads, the caller's included. 0 restores the default.
pub fn set_threads(threads: u32) {
    THREADS.store(threads, Ordering::Relaxed);
}

pub fn threads() -> u32 {
    match THREADS.load(Ordering::Relaxed) {
        0 => {
            let default = default_threads();
            let earlier =
                THREADS.compare_exchange(0, default, Ordering::Relaxed, Ordering::Relaxed);
            earlier.err().unwrap_or(default)
        }
        threads => threads,
    }
}

/// The most threads that can be sharing a job now, the caller's included.
pub fn started_threads() -> usize {
    1 + WORKERS.load(Ordering::Relaxed)
}

fn default_threads() -> u32 {
    // OMP_NUM_THREADS may list a count for each nesting level.
    let count = |text: &str| text.split(',').next()?.trim().parse().ok().filter(|&count| count > 0);
    let cpus = || {
        memory::ensure_room(BOOKKEEPING_BYTES).ok()?;
        cores::share()
    };
    environment::read(c"LATQMC_THREADS", count)
        .or_else(|| environment::read(c"OMP_NUM_THREADS", count))
        .or_else(cpus)
        .map_or(1, |count| count.min(MAX_THREADS as usize) as u32)
}

#[cfg(unix)]
fn process_id() -> u32 {
    // SAFETY: getpid takes no arguments and cannot fail.
    unsafe { libc::getpid() as u32 }
}

#[cfg(not(unix))]
fn process_id() -> u32 {
    0
}

fn this_process() -> &'static Process {
    let id = process_id();
    loop {
        let seen = CURRENT.load(Ordering::Acquire);
        // SAFETY: CURRENT is null or points to a leaked Process.
        if let Some(process) = unsafe { seen.as_ref() }.filter(|process| process.id == id) {
            return process;
        }
        let fresh = Box::into_raw(Box::new(Process { id, pool: Mutex::new(None) }));
        if CURRENT.compare_exchange(seen, fresh, Ordering::AcqRel, Ordering::Acquire).is_err() {
            // SAFETY: another thread won the race, so `fresh` was never shared.
            drop(unsafe { Box::from_raw(fresh) });
        }
    }
}

fn start(workers: usize) -> Option<ThreadPool> {
    host::stay_loaded().then_some(())?;
    // Starting a thread allocates unchecked, in the parent and in the thread, so leave room for
    // that beyond the stacks.
    memory::ensure_room((workers + 1).saturating_mul(STACK_BYTES)).ok()?;
    let builder = ThreadPoolBuilder::new()
        .num_threads(workers)
        .stack_size(STACK_BYTES)
        .thread_name(|index| format!("latqmc-{index}"))
        .start_handler(|_| {
            host::prepare_worker();
            ON_WORKER.set(true);
        });
    cores::unbound(|| builder.build().ok())
}

/// Runs `drain` on the calling thread and, at the same time, on every worker that can be had.
pub fn share(drain: &(dyn Fn() + Sync)) {
    let workers = threads() as usize - 1;
    if workers == 0 || memory::ensure_room(BOOKKEEPING_BYTES).is_err() {
        return drain();
    }
    let mut slot = match this_process().pool.try_lock() {
        Ok(slot) => slot,
        Err(TryLockError::Poisoned(slot)) => slot.into_inner(),
        Err(TryLockError::WouldBlock) => return drain(),
    };
    if slot.as_ref().is_none_or(|pool| pool.current_num_threads() != workers) {
        *slot = start(workers);
        WORKERS.store(if slot.is_some() { workers } else { 0 }, Ordering::Relaxed);
    }
    let Some(pool) = slot.as_ref() else { return drain() };
    let running = AtomicUsize::new(workers);
    pool.in_place_scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|_| {
                drain();
                running.fetch_sub(1, Ordering::Relaxed);
            });
        }
        (0..workers).for_each(|_| pool.spawn(linger));
        drain();
        let until = Instant::now() + LINGER;
        while running.load(Ordering::Relaxed) > 0 && Instant::now() < until {
            std::thread::yield_now();
        }
    });
}

/// Keeps a worker taking jobs for a moment. If it is doing that already, the moment starts again.
fn linger() {
    if LINGER_UNTIL.replace(Some(Instant::now() + LINGER)).is_some() {
        return;
    }
    while LINGER_UNTIL.get().is_some_and(|until| Instant::now() < until) {
        while rayon::yield_now() == Some(rayon::Yield::Executed) {}
        std::thread::yield_now();
    }
    LINGER_UNTIL.set(None);
}
