//! Threads that stand for the ranks of a distributed run.

use super::integration::{Function, callback};
use latqmc::ffi::*;
use std::cell::Cell;
use std::ffi::c_void;
use std::sync::{Barrier, Mutex};
use std::thread;

pub struct Rank<'a> {
    pub number: u32,
    ranks: u32,
    barrier: &'a Barrier,
    total: &'a Mutex<Vec<f64>>,
    pub bytes_sent: Cell<usize>,
}

unsafe extern "C" fn sum(values: *mut f64, len: usize, user: *mut c_void) -> i32 {
    let (rank, values) =
        unsafe { (&*user.cast::<Rank>(), std::slice::from_raw_parts_mut(values, len)) };
    rank.bytes_sent.set(rank.bytes_sent.get() + 8 * len);
    if rank.barrier.wait().is_leader() {
        *rank.total.lock().unwrap() = vec![0.0; len];
    }
    rank.barrier.wait();
    rank.total.lock().unwrap().iter_mut().zip(&*values).for_each(|(total, value)| *total += value);
    rank.barrier.wait();
    values.copy_from_slice(&rank.total.lock().unwrap());
    0
}

impl Rank<'_> {
    fn call(
        &self,
        resumes: bool,
        integrator: *mut latqmc_integrator,
        mut f: Option<Function>,
    ) -> latqmc_status {
        let call = if resumes {
            latqmc_integrator_resume_distributed
        } else {
            latqmc_integrator_run_distributed
        };
        let ((f, user), rank) = (callback(&mut f), std::ptr::from_ref(self).cast_mut().cast());
        unsafe { call(integrator, f, user, self.number, self.ranks, Some(sum), rank) }
    }

    pub fn run(&self, integrator: *mut latqmc_integrator, f: Function) -> latqmc_status {
        self.call(false, integrator, Some(f))
    }

    pub fn resume(&self, integrator: *mut latqmc_integrator, f: Function) -> latqmc_status {
        self.go_on(integrator, Some(f))
    }

    pub fn go_on(&self, integrator: *mut latqmc_integrator, f: Option<Function>) -> latqmc_status {
        self.call(true, integrator, f)
    }
}

pub fn on_ranks<T: Send>(ranks: u32, body: impl Fn(&Rank) -> T + Sync) -> Vec<T> {
    let (barrier, total) = (&Barrier::new(ranks as usize), &Mutex::default());
    let as_rank = &|number| body(&Rank { number, ranks, barrier, total, bytes_sent: Cell::new(0) });
    thread::scope(|scope| {
        let threads: Vec<_> = (0..ranks).map(|rank| scope.spawn(move || as_rank(rank))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}
