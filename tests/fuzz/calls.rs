//! Any bytes as a sequence of calls on a few handles. No call may crash or report a bug, and what
//! a call writes must be in its range. Sizes stay small wherever time grows with them.

#![allow(unsafe_op_in_unsafe_fn)]

use arbitrary::Unstructured;
use latqmc::ffi::*;
use std::ffi::{CStr, c_void};
use std::ptr::{null, null_mut};

const MOST_CALLS: usize = 40;
const LEN: usize = 4096;

struct Draw<'a>(Unstructured<'a>);

impl Draw<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.0.choose_index(bound).unwrap_or(0)
    }

    fn choice(&mut self) -> i32 {
        self.below(5) as i32 - 1
    }

    /// Small, a prime, a power of two, or anything up to `2^bits`.
    fn size(&mut self, bits: u32) -> u64 {
        let any = self.0.int_in_range(0..=1 << bits).unwrap_or(0);
        let mut prime = 0;
        match self.below(4) {
            0 => any % 40,
            1 if unsafe { latqmc_next_prime(any, &mut prime) } == LATQMC_OK => prime,
            2 => 1 << (any % u64::from(bits + 1)),
            _ => any,
        }
    }

    fn real(&mut self) -> f64 {
        match self.below(8) {
            0 => self.0.arbitrary().unwrap_or(0.0),
            1 => [
                f64::INFINITY,
                f64::NAN,
                f64::MAX,
                -f64::MAX,
                1e279,
                1e144,
                1e-300,
                5e-324,
                1f64.next_down(),
            ][self.below(9)],
            2..5 => self.below(4) as f64,
            _ => self.below(256) as f64 / 256.0,
        }
    }

    /// An arithmetic progression, with one entry replaced now and then.
    fn reals(&mut self, len: usize) -> Vec<f64> {
        let (start, step) = (self.real(), self.real() / (len + 1) as f64);
        let mut values: Vec<_> = (0..len).map(|k| start + step * k as f64).collect();
        if let Some(value) = values.get_mut(self.below(4 * len + 1)) {
            *value = self.real();
        }
        values
    }
}

/// The latest handle of a kind that was made, or NULL.
struct Slot<T>(*mut T, unsafe extern "C" fn(*mut T));

impl<T> Slot<T> {
    fn make(&mut self, make: impl FnOnce(*mut *mut T) -> latqmc_status) -> latqmc_status {
        let mut made = null_mut();
        let status = make(&mut made);
        assert_eq!(status == LATQMC_OK, !made.is_null());
        if status == LATQMC_OK {
            *self = Self(made, self.1);
        }
        status
    }
}

impl<T> Drop for Slot<T> {
    fn drop(&mut self) {
        unsafe { self.1(self.0) }
    }
}

struct Handles {
    lattice: Slot<latqmc_lattice>,
    search: Slot<latqmc_search>,
    merit: Slot<latqmc_merit>,
    sampler: Slot<latqmc_sampler>,
    integrator: Slot<latqmc_integrator>,
    sphere: Slot<latqmc_sphere>,
    features: Slot<latqmc_features>,
}

/// Calls `write` on a zeroed buffer, and checks what it holds after a success.
#[track_caller]
fn written<T: Clone + Default + std::fmt::Debug>(
    valid: impl Fn(&T) -> bool,
    write: impl FnOnce(*mut T) -> latqmc_status,
) -> latqmc_status {
    let mut out = vec![T::default(); LEN];
    let status = write(out.as_mut_ptr());
    if let Some(wrong) = out.iter().find(|value| status == LATQMC_OK && !valid(value)) {
        panic!("wrote {wrong:?}");
    }
    status
}

#[track_caller]
fn finite(write: impl FnOnce(*mut f64) -> latqmc_status) -> latqmc_status {
    written(|x: &f64| x.is_finite(), write)
}

#[track_caller]
fn length(write: impl FnOnce(*mut f64) -> latqmc_status) -> latqmc_status {
    written(|x: &f64| x.is_finite() && *x >= 0.0, write)
}

fn construct(draw: &mut Draw, handles: &mut Handles) -> latqmc_status {
    let (dim, small, large) = (draw.size(6) as usize, draw.size(9), draw.size(52));
    let (p, weights, search) = (draw.real(), draw.reals(dim), handles.search.0);
    let weights = if draw.below(2) == 0 { weights.as_ptr() } else { null() };
    let z: Vec<_> = (0..dim as u64).map(|j| large.wrapping_mul(j * j + 1)).collect();
    handles.lattice.make(|out| unsafe {
        match draw.below(10) {
            0 => latqmc_lattice_subgroup(dim, small, out),
            1 => latqmc_lattice_subgroup_padded(dim, large, out),
            2 => latqmc_lattice_from_vector(dim, small, z.as_ptr(), out),
            3 => latqmc_lattice_korobov(dim, large, draw.size(63), out),
            4 => latqmc_lattice_hua(dim, large, out),
            5 if dim % 2 == 0 => latqmc_lattice_tailored(dim, large, out),
            5 => latqmc_lattice_builtin(dim, large, out),
            6 => latqmc_lattice_korobov_search(dim, small / 4, p, search, out),
            7 => latqmc_lattice_coset_search(dim, small, p, search, out),
            8 => latqmc_lattice_cbc(dim, small, weights, search, out),
            _ => latqmc_lattice_cbc_embedded(dim, draw.size(9), small, weights, search, out),
        }
    })
}

unsafe fn measure(draw: &mut Draw, lattice: *const latqmc_lattice) -> latqmc_status {
    let (dim, n) = (latqmc_lattice_dim(lattice), latqmc_lattice_size(lattice));
    let (p, first, count) = (draw.real(), draw.size(52) % (n + 1), draw.size(9) as usize);
    let reals = draw.reals(dim);
    match draw.below(if (4096..=1 << 36).contains(&n) { 3 } else { 7 }) {
        0 => written(
            |x| (0.0..1.0).contains(x),
            |out| {
                latqmc_lattice_shifted_points(lattice, reals.as_ptr(), dim, first, count, out, LEN)
            },
        ),
        1 => length(|out| latqmc_lattice_distances(lattice, p, first, count, out, LEN)),
        2 => length(|out| latqmc_lattice_distance(lattice, p, first, count as u64, out)),
        3 => length(|out| latqmc_lattice_min_distance(lattice, p, out)),
        4 => length(|out| latqmc_lattice_covering_radius(lattice, p, count as u64 % 4, 0, out)),
        5 => length(|out| latqmc_lattice_squared_error(lattice, reals.as_ptr(), dim, out)),
        _ => length(|out| {
            latqmc_lattice_distinct_distances(lattice, p, out, [0; 512].as_mut_ptr(), count, &mut 0)
        }),
    }
}

unsafe fn weigh(draw: &mut Draw, handles: &mut Handles) -> latqmc_status {
    let (lattice, merit, search) = (handles.lattice.0, handles.merit.0, handles.search.0);
    let (len, size) = (draw.size(4) as usize, latqmc_lattice_size(lattice));
    let reals = draw.reals(len);
    let given = if draw.below(4) == 0 { null() } else { reals.as_ptr() };
    match draw.below(7) {
        0 => handles.merit.make(|out| latqmc_merit_new(len, given, out)),
        1 => latqmc_merit_set_orders(merit, given, len),
        2 => latqmc_merit_set_smoothness(merit, draw.below(10) as u32),
        3 if !(1024..=1 << 36).contains(&size) => {
            length(|out| latqmc_merit_evaluate(merit, lattice, out))
        }
        4 => {
            let (power, lambda) = (draw.real(), draw.real());
            length(|out| {
                latqmc_weights_from_bounds(
                    len,
                    given,
                    power,
                    lambda,
                    out,
                    out.add(LEN / 2),
                    LEN / 2,
                )
            })
        }
        _ => {
            let start = if draw.below(2) == 0 { lattice } else { null_mut() };
            let n = if size <= 256 && draw.below(2) == 0 { size } else { draw.size(8) };
            let min_n = if draw.below(2) == 0 { n } else { draw.size(8) };
            handles
                .lattice
                .make(|out| latqmc_lattice_cbc_merit(merit, min_n, n, start, search, out))
        }
    }
}

unsafe fn sample(draw: &mut Draw, handles: &mut Handles) -> latqmc_status {
    let (lattice, sampler) = (handles.lattice.0, handles.sampler.0);
    let (dim, n) = (latqmc_sampler_dim(sampler), latqmc_sampler_size(sampler));
    let (a, b, count) = (draw.reals(dim), draw.reals(dim), draw.size(9) as usize);
    let first = draw.size(52) % (n + 1);
    let indices: Vec<_> = (0..count as u64).map(|k| (first + k * k) % n.max(1)).collect();
    let not_nan = |x: &f32| !x.is_nan();
    match draw.below(11) {
        0 => handles.sampler.make(|out| latqmc_sampler_new(lattice, draw.choice(), out)),
        1 => latqmc_sampler_set_shift(sampler, a.as_ptr(), dim),
        2 => latqmc_sampler_set_random_shift(sampler, first, 0),
        3 => latqmc_sampler_set_box(sampler, a.as_ptr(), b.as_ptr(), dim),
        4 => latqmc_sampler_set_brownian(sampler, a.as_ptr(), dim),
        5 => latqmc_sampler_set_order(sampler, draw.choice()),
        6 => latqmc_sampler_set_layout(sampler, draw.choice(), draw.size(63) as usize),
        7 => finite(|out| latqmc_sampler_fill(sampler, first, count, out, LEN)),
        8 => written(not_nan, |out| latqmc_sampler_fill_f32(sampler, first, count, out, LEN)),
        9 => finite(|out| latqmc_sampler_gather(sampler, indices.as_ptr(), count, out, LEN)),
        _ => written(not_nan, |out| {
            latqmc_sampler_gather_f32(sampler, indices.as_ptr(), count, out, LEN)
        }),
    }
}

unsafe extern "C" fn scaled_coordinate(
    x: *const f64,
    count: usize,
    dim: usize,
    values: *mut f64,
    outputs: usize,
    scale: *mut c_void,
) -> i32 {
    for k in 0..count * outputs {
        *values.add(k) = *scale.cast::<f64>() * *x.add(k / outputs * dim + dim - 1);
    }
    (*scale.cast::<f64>() == 3.0).into()
}

unsafe fn integrate(draw: &mut Draw, handles: &mut Handles) -> latqmc_status {
    let (lattice, it) = (handles.lattice.0, handles.integrator.0);
    let (dim, outputs) = (latqmc_integrator_dim(it), latqmc_integrator_outputs(it));
    let (a, b, mut real, count) = (draw.reals(dim), draw.reals(dim), draw.real(), draw.size(12));
    match draw.below(28) {
        0 => {
            let (dim, outputs) = (draw.size(5) as usize, draw.size(3) as usize);
            handles.integrator.make(|out| latqmc_integrator_new(dim, outputs, out));
            latqmc_integrator_set_budget(handles.integrator.0, count)
        }
        1 => latqmc_integrator_set_tolerance(it, real, draw.real()),
        2 => latqmc_integrator_set_budget(it, 2 * count),
        3 => latqmc_integrator_set_confidence(it, real),
        4 => latqmc_integrator_set_shifts(it, count as u32),
        5 => latqmc_integrator_set_transform(it, draw.choice()),
        6 => latqmc_integrator_set_box(it, a.as_ptr(), b.as_ptr(), dim),
        7 => latqmc_integrator_set_gaussian(it),
        8 => latqmc_integrator_set_lattice(it, if count == 0 { null() } else { lattice }),
        9 => latqmc_integrator_set_workers(it, draw.choice()),
        10 => latqmc_integrator_run(it, Some(scaled_coordinate), (&raw mut real).cast()),
        11 => latqmc_integrator_start(it),
        12 => latqmc_integrator_tell(it, draw.reals(count as usize).as_ptr(), count as usize),
        13 => {
            let mut asked = 0;
            finite(|out| latqmc_integrator_ask(it, out, count as usize % LEN, &mut asked));
            latqmc_integrator_tell(it, draw.reals(asked * outputs).as_ptr(), asked * outputs)
        }
        14 => latqmc_integrator_set_min_evaluations(it, count),
        15 => latqmc_integrator_set_probes(it, draw.choice()),
        17 => {
            latqmc_integrator_set_budget(it, 50_000 + count % 50_000);
            latqmc_integrator_set_adaptive(it, draw.choice())
        }
        18 => latqmc_integrator_set_keep_tuning(it, draw.choice()),
        19 => latqmc_integrator_set_point_weights(it, draw.choice()),
        20 => finite(|out| latqmc_integrator_map_used(it, draw.below(5), count as usize, out, LEN)),
        21 => latqmc_integrator_resume(it, Some(scaled_coordinate), (&raw mut real).cast()),
        22 => latqmc_integrator_resume_pull(it),
        23 => {
            let (mut bytes, mut len) = (vec![0; 1 << 20], 0);
            let status =
                latqmc_integrator_save_memory(it, bytes.as_mut_ptr(), bytes.len(), &mut len);
            if status == LATQMC_OK {
                let load = |out| latqmc_integrator_load_memory(bytes.as_ptr(), len, out);
                assert_eq!(handles.integrator.make(load), LATQMC_OK);
            }
            status
        }
        24 => latqmc_integrator_set_brownian_by(it, a.as_ptr(), dim, draw.choice()),
        25 | 26 if dim < 6 => {
            let rows = draw.reals(dim * dim);
            let entry = |k: usize| {
                (0..dim).map(|j| rows[k / dim * dim + j] * rows[k % dim * dim + j]).sum()
            };
            let covariance: Vec<f64> = (0..dim * dim).map(entry).collect();
            latqmc_integrator_set_covariance_by(
                it,
                a.as_ptr(),
                covariance.as_ptr(),
                dim,
                draw.choice(),
            );
            latqmc_integrator_run_student_probability(
                it,
                real,
                a.as_ptr(),
                b.as_ptr(),
                null(),
                covariance.as_ptr(),
            )
        }
        16 => finite(|out| latqmc_integrator_shift_estimates(it, out, count as usize % LEN)),
        _ => written(
            |x| *x >= 0.0,
            |out| latqmc_integrator_result(it, [0.0; 9].as_mut_ptr(), out, 9),
        ),
    }
}

unsafe fn multiply(draw: &mut Draw, handles: &mut Handles) -> latqmc_status {
    let (lattice, sphere, features) = (handles.lattice.0, handles.sphere.0, handles.features.0);
    let (dim, n, rows, real) = (draw.size(6) as usize, draw.size(9), draw.below(4), draw.real());
    let (x, search) = (draw.reals(LEN), handles.search.0);
    let (singles, x) = (x.iter().map(|&x| x as f32).collect::<Vec<_>>(), x.as_ptr());
    match draw.below(11) {
        0 => handles.sphere.make(|out| latqmc_sphere_subgroup(dim, n, out)),
        1 => handles.sphere.make(|out| latqmc_sphere_search(dim, n, search, out)),
        2 => finite(|out| latqmc_sphere_points(sphere, n, rows, out, LEN)),
        3 => written(|x| (0.0..1.001).contains(x), |out| latqmc_sphere_coherence(sphere, out)),
        4 => finite(|out| latqmc_sphere_project(sphere, x, rows, out, LEN)),
        5 => finite(|out| latqmc_sphere_combine(sphere, x, rows, out, LEN)),
        6 => handles
            .features
            .make(|out| latqmc_features_new(draw.choice(), dim, n as usize, real, 0, out)),
        7 if !(4096..=1 << 24).contains(&latqmc_lattice_size(lattice)) => handles
            .features
            .make(|out| latqmc_features_from_lattice(draw.choice(), lattice, real, 0, out)),
        8 => finite(|out| latqmc_features_transform(features, x, rows, out, LEN)),
        9 => written(
            |x: &f32| x.is_finite(),
            |out| latqmc_features_transform_f32(features, singles.as_ptr(), rows, out, LEN),
        ),
        _ => finite(|out| latqmc_kernel_matrix(draw.choice(), dim, real, x, rows, x, 3, out, LEN)),
    }
}

pub fn exercise(bytes: &[u8]) {
    let mut draw = Draw(Unstructured::new(bytes));
    let mut handles = Handles {
        lattice: Slot(null_mut(), latqmc_lattice_free),
        search: Slot(null_mut(), latqmc_search_free),
        merit: Slot(null_mut(), latqmc_merit_free),
        sampler: Slot(null_mut(), latqmc_sampler_free),
        integrator: Slot(null_mut(), latqmc_integrator_free),
        sphere: Slot(null_mut(), latqmc_sphere_free),
        features: Slot(null_mut(), latqmc_features_free),
    };
    handles.search.make(|out| unsafe { latqmc_search_new(out) });
    assert_eq!(unsafe { latqmc_search_set_effort(handles.search.0, 1) }, LATQMC_OK);
    // Most calls need a handle, so there is one of each kind from the start.
    unsafe {
        handles.lattice.make(|out| latqmc_lattice_builtin(5, 64, out));
        handles.sampler.make(|out| latqmc_sampler_new(handles.lattice.0, draw.choice(), out));
        handles.merit.make(|out| latqmc_merit_new(7, null(), out));
        handles.sphere.make(|out| latqmc_sphere_subgroup(6, 13, out));
        handles.features.make(|out| latqmc_features_new(draw.choice(), 3, 8, 1.0, 0, out));
        handles.integrator.make(|out| latqmc_integrator_new(5, 2, out));
        latqmc_integrator_set_budget(handles.integrator.0, 100);
    }
    for _ in 0..MOST_CALLS {
        if draw.0.is_empty() {
            break;
        }
        let status = unsafe {
            match draw.below(9) {
                0 => construct(&mut draw, &mut handles),
                1 => measure(&mut draw, handles.lattice.0),
                2 | 3 => sample(&mut draw, &mut handles),
                4 | 5 => integrate(&mut draw, &mut handles),
                6 => weigh(&mut draw, &mut handles),
                _ => multiply(&mut draw, &mut handles),
            }
        };
        assert_ne!(status, LATQMC_INTERNAL_ERROR, "{:?}", unsafe {
            CStr::from_ptr(latqmc_last_error())
        });
    }
}
