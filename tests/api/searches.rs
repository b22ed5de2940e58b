use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::ffi::c_void;
use std::ptr::null;

fn korobov_search(dim: usize, n: u64, p: f64) -> Lattice {
    Lattice::make(|out| unsafe { latqmc_lattice_korobov_search(dim, n, p, null(), out) })
}

fn coset_search(dim: usize, n: u64, p: f64, search: *const latqmc_search) -> Lattice {
    Lattice::make(|out| unsafe { latqmc_lattice_coset_search(dim, n, p, search, out) })
}

#[test]
fn korobov_search_matches_the_papers_tables() {
    for row in distance_table() {
        row.korobov.assert_matches(korobov_search(row.dim, row.n, row.p).min_distance(row.p));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn korobov_search_equals_trying_every_multiplier(n in 2..150u64, prime: bool, dim in 1..20usize, p in crate::distances::norms()) {
        let n = if prime { get(|prime| unsafe { latqmc_next_prime(n, prime) }) } else { n };
        let best = (1..n).map(|a| reference::least_norm(n, &reference::powers(a, dim, n), p)).fold(0.0, f64::max);
        let z = korobov_search(dim, n, p).vector();
        assert_close(reference::least_norm(n, &z, p), best, 1e-11);
        prop_assert_eq!(reference::powers(*z.get(1).unwrap_or(&1), dim, n), z);
    }

    #[test]
    fn coset_search_takes_any_shape(dim in 1..30usize, extra in 0..400u64, p in crate::distances::norms(), seed: u64) {
        let n = get(|n| unsafe { latqmc_next_prime(2 * dim as u64 + 1 + extra / (1 + seed % 30), n) });
        let found = coset_search(dim, n, p, search_options(seed, 1).0);
        let distance = reference::least_norm(n, &found.vector(), p);
        assert_close(found.min_distance(p), distance, 4e-15);
        prop_assert!(found.min_distance(p) >= korobov_search(dim, n, p).min_distance(p));
    }
}

#[test]
fn coset_search_beats_the_papers_tables_slow() {
    let mut better = 0;
    for row in distance_table() {
        let found = coset_search(row.dim, row.n, row.p, null());
        // Checked on a copy that does not carry the search's claim of symmetry.
        let distance = Lattice::from_vector(row.n, &found.vector()).min_distance(row.p);
        assert!(distance >= row.korobov.value - row.korobov.rounding, "{row:?}: {distance}");
        better += u32::from(distance > row.korobov.value + row.korobov.rounding);
    }
    // In the other 13, no search has found anything better than the subgroup lattice.
    assert!(better >= 67, "better in {better} rows");
}

#[test]
fn coset_search_without_korobov_keeps_the_subgroup_lattice_slow() {
    let n = get(|n| unsafe { latqmc_subgroup_size(64, 140_000, n) });
    let found = coset_search(64, n, 2.0, search_options(0, 1).0);
    assert!(found.min_distance(2.0) >= Lattice::subgroup(64, n).min_distance(2.0));
}

#[test]
fn searches_depend_on_the_seed_and_not_on_threads() {
    let coset = |seed| coset_search(60, 4001, 2.0, search_options(seed, 5).0).vector();
    let all = || {
        (coset(1), korobov_search(100, 20_011, 1.0).vector(), korobov_search(4, 4096, 2.0).vector())
    };
    assert_eq!(with_threads(1, all), with_threads(3, all));
    assert_ne!(coset(1), coset(2));
}

struct Watch {
    fractions: Vec<f64>,
    cancel_at: usize,
    thread: std::thread::ThreadId,
}

unsafe extern "C" fn watch(fraction: f64, user: *mut c_void) -> i32 {
    let watch = unsafe { &mut *user.cast::<Watch>() };
    assert_eq!(std::thread::current().id(), watch.thread);
    watch.fractions.push(fraction);
    (watch.fractions.len() == watch.cancel_at).into()
}

#[test]
fn progress_rises_to_one_on_the_calling_thread_and_can_cancel() {
    let search = search_options(0, 5);
    let constructions: [&dyn Fn(*mut *mut latqmc_lattice) -> latqmc_status; 4] = [
        &|out| unsafe { latqmc_lattice_korobov_search(50, 4001, 2.0, search.0, out) },
        &|out| unsafe { latqmc_lattice_coset_search(50, 4001, 2.0, search.0, out) },
        &|out| unsafe { latqmc_lattice_cbc(50, 4001, null(), search.0, out) },
        &|out| unsafe { latqmc_lattice_cbc_embedded(50, 16, 4096, null(), search.0, out) },
    ];
    for construct in constructions {
        for cancel_at in [0, 3] {
            let mut seen =
                Watch { fractions: vec![], cancel_at, thread: std::thread::current().id() };
            ok(unsafe {
                latqmc_search_set_progress(search.0, Some(watch), (&raw mut seen).cast())
            });
            if cancel_at == 0 {
                with_threads(2, || Lattice::make(construct));
                assert!(
                    seen.fractions.len() > 3
                        && seen.fractions.is_sorted()
                        && seen.fractions.ends_with(&[1.0])
                );
            } else {
                refuses(LATQMC_CANCELLED, "cancelled", construct);
                assert_eq!(seen.fractions.len(), cancel_at);
            }
        }
    }
}

#[test]
fn bad_searches_are_refused() {
    let coset =
        |dim, n| move |out| unsafe { latqmc_lattice_coset_search(dim, n, 2.0, null(), out) };
    refuses(LATQMC_INVALID_ARGUMENT, "997 and 1009", coset(10, 1000));
    refuses(LATQMC_INVALID_ARGUMENT, "least valid size is 23", coset(10, 19));
    refuses(LATQMC_TOO_LARGE, "2^24", coset(10, (1 << 31) - 1));
    refuses(LATQMC_TOO_LARGE, "2^22", |out| unsafe {
        latqmc_lattice_korobov_search(3, 1 << 23, 2.0, null(), out)
    });
    fails(
        unsafe { latqmc_search_set_effort(search_options(0, 1).0, 0) },
        LATQMC_INVALID_ARGUMENT,
        "effort",
    );
}
