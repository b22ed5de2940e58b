//! What the test programs share.

// Each test program uses its own part of this.
#![allow(dead_code)]

pub mod c_program;
pub mod integration;
pub mod probability;
pub mod ranks;
pub mod reference;

use latqmc::ffi::*;
use proptest::test_runner::{Config, RngSeed};
use std::ffi::{CStr, CString};
use std::path::Path;
use std::ptr::null_mut;

pub fn last_error() -> String {
    unsafe { CStr::from_ptr(latqmc_last_error()) }.to_str().expect("messages are UTF-8").into()
}

#[track_caller]
pub fn ok(status: latqmc_status) {
    assert_eq!(status, LATQMC_OK, "{}", last_error());
}

/// Asserts a failure whose message holds `words`.
#[track_caller]
pub fn fails(status: latqmc_status, expected: latqmc_status, words: &str) {
    let message = last_error();
    assert_eq!(status, expected, "{message}");
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual} is not {expected}");
}

/// The result of a call that writes one.
#[track_caller]
pub fn get<T: Default>(call: impl FnOnce(*mut T) -> latqmc_status) -> T {
    let mut value = T::default();
    ok(call(&mut value));
    value
}

/// A handle that frees itself.
pub struct Owned<T>(pub *mut T, unsafe extern "C" fn(*mut T));

impl<T> Owned<T> {
    #[track_caller]
    pub fn new(
        free: unsafe extern "C" fn(*mut T),
        make: impl FnOnce(*mut *mut T) -> latqmc_status,
    ) -> Self {
        let mut handle = null_mut();
        ok(make(&mut handle));
        Self(handle, free)
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        unsafe { self.1(self.0) }
    }
}

/// Asserts that a constructor fails as [`fails`] does, and leaves NULL behind.
#[track_caller]
pub fn refuses<T>(
    expected: latqmc_status,
    words: &str,
    make: impl FnOnce(*mut *mut T) -> latqmc_status,
) {
    let mut handle = std::ptr::dangling_mut();
    fails(make(&mut handle), expected, words);
    assert!(handle.is_null());
}

pub type Lattice = Owned<latqmc_lattice>;

impl Lattice {
    #[track_caller]
    pub fn make(make: impl FnOnce(*mut *mut latqmc_lattice) -> latqmc_status) -> Self {
        Self::new(latqmc_lattice_free, make)
    }

    pub fn subgroup(dim: usize, n: u64) -> Self {
        Self::make(|out| unsafe { latqmc_lattice_subgroup(dim, n, out) })
    }

    pub fn from_vector(n: u64, z: &[u64]) -> Self {
        Self::make(|out| unsafe { latqmc_lattice_from_vector(z.len(), n, z.as_ptr(), out) })
    }

    pub fn dim(&self) -> usize {
        unsafe { latqmc_lattice_dim(self.0) }
    }

    pub fn size(&self) -> u64 {
        unsafe { latqmc_lattice_size(self.0) }
    }

    pub fn vector(&self) -> Vec<u64> {
        let mut z = vec![0; self.dim()];
        ok(unsafe { latqmc_lattice_vector(self.0, z.as_mut_ptr(), z.len()) });
        z
    }

    pub fn min_distance(&self, p: f64) -> f64 {
        get(|out| unsafe { latqmc_lattice_min_distance(self.0, p, out) })
    }
}

pub fn random_shift(seed: u64, replicate: u64, dim: usize) -> Vec<f64> {
    let mut shift = vec![0.0; dim];
    ok(unsafe { latqmc_random_shift(seed, replicate, shift.as_mut_ptr(), dim) });
    shift
}

/// `dim` seeded integers below `n`.
pub fn random_vector(seed: u64, dim: usize, n: u64) -> Vec<u64> {
    random_shift(seed, 99, dim).iter().map(|u| (u * n as f64) as u64 % n).collect()
}

pub fn with_threads<T>(threads: u32, body: impl FnOnce() -> T) -> T {
    ok(latqmc_set_threads(threads));
    let result = body();
    ok(latqmc_set_threads(0));
    result
}

/// Property tests draw the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2020), failure_persistence: None, ..Config::default() }
}

/// The rows of a CSV file under its header, as text.
pub fn csv(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().skip(1).map(|line| line.split(',').collect())
}

/// A figure from the paper's tables.
#[derive(Clone, Copy, Debug)]
pub struct Printed {
    pub value: f64,
    /// Half a unit in the last digit printed.
    pub rounding: f64,
}

impl Printed {
    pub fn new(text: &str) -> Self {
        let decimals = text.split('.').nth(1).map_or(0, str::len);
        Self { value: text.parse().unwrap(), rounding: 0.5001 / 10f64.powi(decimals as i32) }
    }

    #[track_caller]
    pub fn assert_matches(self, actual: f64) {
        assert!((actual - self.value).abs() <= self.rounding, "{actual} is not {}", self.value);
    }
}

#[derive(Debug)]
pub struct DistanceRow {
    pub p: f64,
    pub dim: usize,
    pub n: u64,
    pub subgroup: Printed,
    pub hua: Printed,
    pub korobov: Printed,
}

/// The paper's two tables of minimum distances.
pub fn distance_table() -> Vec<DistanceRow> {
    let row = |cells: Vec<&str>| DistanceRow {
        p: cells[0][1..].parse().unwrap(),
        dim: cells[1].parse().unwrap(),
        n: cells[2].parse().unwrap(),
        subgroup: Printed::new(cells[3]),
        hua: Printed::new(cells[4]),
        korobov: Printed::new(cells[5]),
    };
    let rows: Vec<_> = csv(include_str!("../data/min_distance.csv")).map(row).collect();
    assert_eq!(rows.len(), 80);
    rows
}

pub fn search_options(seed: u64, effort: u32) -> Owned<latqmc_search> {
    let search = Owned::new(latqmc_search_free, |out| unsafe { latqmc_search_new(out) });
    ok(unsafe { latqmc_search_set_seed(search.0, seed) });
    ok(unsafe { latqmc_search_set_effort(search.0, effort) });
    search
}

pub fn c_path(path: &Path) -> CString {
    CString::new(path.to_str().unwrap()).unwrap()
}

/// A constructor that loads the file.
pub fn load(
    path: &Path,
    dim: usize,
    n: u64,
) -> impl FnOnce(*mut *mut latqmc_lattice) -> latqmc_status + use<> {
    let path = c_path(path);
    move |out| unsafe { latqmc_lattice_load(path.as_ptr(), dim, n, out) }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The library's quantiles of `u`: point 0 of a lattice is the shift itself.
pub fn normal_quantiles(u: &[f64]) -> Vec<f64> {
    let (lattice, mut out) = (Lattice::from_vector(2, &vec![1; u.len()]), vec![f64::NAN; u.len()]);
    let sampler = Owned::new(latqmc_sampler_free, |out| unsafe {
        latqmc_sampler_new(lattice.0, LATQMC_NORMAL, out)
    });
    ok(unsafe { latqmc_sampler_set_shift(sampler.0, u.as_ptr(), u.len()) });
    ok(unsafe { latqmc_sampler_fill(sampler.0, 0, 1, out.as_mut_ptr(), out.len()) });
    out
}
