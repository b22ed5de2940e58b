//! The integrator, with closures for integrands.

use super::{Owned, get, ok};
use latqmc::ffi::*;
use std::ffi::c_void;
use std::{ptr, slice};

pub type Integrator = Owned<latqmc_integrator>;

/// Writes the values at one point.
pub type Function<'a> = &'a (dyn Fn(&[f64], &mut [f64]) + Sync);

/// A [`Function`] that writes this cancels the run.
pub const CANCEL: f64 = -1.234_567e300;

/// The integrand whose user pointer is a [`Function`].
pub unsafe extern "C" fn call_function(
    points: *const f64,
    count: usize,
    dim: usize,
    values: *mut f64,
    outputs: usize,
    user: *mut c_void,
) -> i32 {
    let (f, points, values) = unsafe {
        (
            *user.cast::<Function>(),
            slice::from_raw_parts(points, count * dim),
            slice::from_raw_parts_mut(values, count * outputs),
        )
    };
    points.chunks(dim).zip(values.chunks_mut(outputs)).for_each(|(point, values)| f(point, values));
    values.contains(&CANCEL).into()
}

pub fn callback(f: &mut Option<Function>) -> (latqmc_integrand, *mut c_void) {
    f.as_mut().map_or((None, ptr::null_mut()), |f| (Some(call_function), ptr::from_mut(f).cast()))
}

impl Integrator {
    pub fn with_tolerance(dim: usize, outputs: usize, absolute: f64, relative: f64) -> Self {
        let integrator = Self::new(latqmc_integrator_free, |out| unsafe {
            latqmc_integrator_new(dim, outputs, out)
        });
        ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, absolute, relative) });
        integrator
    }

    pub fn preset(dim: usize, preset: i32) -> Self {
        Self::new(latqmc_integrator_free, |out| unsafe {
            latqmc_integrator_new_preset(dim, 1, preset, out)
        })
    }

    pub fn set_box(&self, lower: &[f64], upper: &[f64]) -> latqmc_status {
        unsafe { latqmc_integrator_set_box(self.0, lower.as_ptr(), upper.as_ptr(), lower.len()) }
    }

    pub fn run(&self, mut f: Function) -> latqmc_status {
        unsafe { latqmc_integrator_run(self.0, Some(call_function), (&raw mut f).cast()) }
    }

    pub fn resume(&self, f: Function) -> latqmc_status {
        self.go_on(Some(f))
    }

    /// Resumes an integral, or with no integrand a probability.
    pub fn go_on(&self, mut f: Option<Function>) -> latqmc_status {
        let (f, user) = callback(&mut f);
        unsafe { latqmc_integrator_resume(self.0, f, user) }
    }

    pub fn saved(&self) -> Vec<u8> {
        let save = |out: *mut u8, out_len| {
            get(|len| unsafe { latqmc_integrator_save_memory(self.0, out.cast(), out_len, len) })
        };
        let mut bytes = vec![0; save(std::ptr::null_mut(), 0)];
        assert_eq!(save(bytes.as_mut_ptr(), bytes.len()), bytes.len());
        bytes
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self::new(latqmc_integrator_free, |out| unsafe {
            latqmc_integrator_load_memory(bytes.as_ptr().cast(), bytes.len(), out)
        })
    }

    pub fn run_scalar(&self, f: impl Fn(&[f64]) -> f64 + Sync) -> latqmc_status {
        self.run(&|x, out| out[0] = f(x))
    }

    /// The pull form, in blocks of at most `rows` points.
    pub fn pull(&self, rows: usize, f: Function) -> latqmc_status {
        match unsafe { latqmc_integrator_start(self.0) } {
            LATQMC_OK => self.pull_on(rows, usize::MAX, f).expect("an end"),
            status => status,
        }
    }

    /// Asks and tells at most `turns` times, and returns the status if the run has ended.
    pub fn pull_on(&self, rows: usize, mut turns: usize, f: Function) -> Option<latqmc_status> {
        let (dim, outputs) =
            unsafe { (latqmc_integrator_dim(self.0), latqmc_integrator_outputs(self.0)) };
        let (mut points, mut values, mut count) =
            (vec![0.0; rows * dim], vec![0.0; rows * outputs], 0);
        let mut status = LATQMC_OK;
        while status == LATQMC_OK {
            turns = turns.checked_sub(1)?;
            status = unsafe {
                latqmc_integrator_ask(self.0, points.as_mut_ptr(), points.len(), &mut count)
            };
            if count == 0 {
                break;
            }
            points
                .chunks(dim)
                .zip(values.chunks_mut(outputs))
                .take(count)
                .for_each(|(point, values)| f(point, values));
            status = unsafe { latqmc_integrator_tell(self.0, values.as_ptr(), count * outputs) };
        }
        Some(status)
    }

    /// Each output's value and error.
    pub fn result(&self) -> Vec<(f64, f64)> {
        let outputs = unsafe { latqmc_integrator_outputs(self.0) };
        let (mut values, mut errors) = (vec![0.0; outputs], vec![0.0; outputs]);
        ok(unsafe {
            latqmc_integrator_result(self.0, values.as_mut_ptr(), errors.as_mut_ptr(), outputs)
        });
        values.into_iter().zip(errors).collect()
    }

    pub fn evaluations(&self) -> u64 {
        unsafe { latqmc_integrator_evaluations(self.0) }
    }

    pub fn warnings(&self) -> u32 {
        unsafe { latqmc_integrator_warnings(self.0) }
    }

    /// [`Self::assert_covers_each`] for an integrand with one output.
    #[track_caller]
    pub fn assert_covers(&self, exact: f64) {
        self.assert_covers_each(&[exact]);
    }

    /// Asserts that every output has a finite error, and is within one and a half of it.
    #[track_caller]
    pub fn assert_covers_each(&self, exact: &[f64]) {
        let results = self.result();
        assert_eq!(results.len(), exact.len(), "each output needs its exact value");
        for (output, ((value, error), exact)) in results.into_iter().zip(exact).enumerate() {
            let covers = error.is_finite() && (value - exact).abs() <= 1.5 * error;
            assert!(covers, "output {output}: {value} +- {error} does not cover {exact}");
        }
    }
}
