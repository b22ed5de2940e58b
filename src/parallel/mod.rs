//! Work shared between the calling thread and the private pool.
//!
//! Items go to whichever thread is free, so an item's result must depend only on the item. Callers
//! cut work into blocks that do not depend on the thread count, and combine results by index.

#[allow(unsafe_code)]
mod pool;

pub use pool::{MAX_THREADS, on_worker, set_threads, started_threads, threads};

use crate::error::Result;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks past poisoning: the panic that caused it is already on its way to the boundary.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `work` on every item, on several threads if `threaded`.
pub fn for_each<I>(threaded: bool, items: I, work: impl Fn(I::Item) + Sync)
where
    I: Iterator + Send,
{
    if !threaded || items.size_hint().1.is_some_and(|most| most < 2) {
        return items.for_each(work);
    }
    let items = Mutex::new(items);
    let next = || lock(&items).next();
    pool::share(&|| std::iter::from_fn(next).for_each(&work));
}

/// Like [`for_each`], with scratch space that each thread makes when it takes its first item.
/// After a failure no new item starts, and the failure of the earliest item is returned.
pub fn try_for_each<I, S>(
    threaded: bool,
    items: I,
    scratch: impl Fn() -> Result<S> + Sync,
    work: impl Fn(&mut S, I::Item) -> Result<()> + Sync,
) -> Result<()>
where
    I: Iterator + Send,
{
    let threaded = threaded && items.size_hint().1.is_none_or(|most| most > 1);
    let queue = Mutex::new((items.enumerate(), None));
    let next = || match &mut *lock(&queue) {
        (items, None) => items.next(),
        _ => None,
    };
    let drain = || {
        let mut space = None;
        while let Some((position, item)) = next() {
            let outcome = match &mut space {
                Some(space) => work(space, item),
                None => scratch().and_then(|made| work(space.insert(made), item)),
            };
            if let Err(error) = outcome {
                let failure = &mut lock(&queue).1;
                if failure.as_ref().is_none_or(|(earliest, _)| position < *earliest) {
                    *failure = Some((position, error));
                }
            }
        }
    };
    if threaded {
        pool::share(&drain)
    } else {
        drain()
    }
    let failure = lock(&queue).1.take();
    failure.map_or(Ok(()), |(_, error)| Err(error))
}
