//! Saved integrators whose words have been changed and whose checksum has been put right. They are
//! refused, or run without a fault.

use arbitrary::Unstructured;
use latqmc::ffi::*;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::LazyLock;

/// A peak with a step in it. It stops after as many blocks as `user` says.
unsafe extern "C" fn peak(
    points: *const f64,
    count: usize,
    dim: usize,
    values: *mut f64,
    outputs: usize,
    user: *mut c_void,
) -> i32 {
    unsafe {
        for k in 0..count * outputs {
            let x = std::slice::from_raw_parts(points.add(k / outputs * dim), dim);
            let bell = x.iter().map(|x| -80.0 * (x - 0.3) * (x - 0.3)).sum::<f64>().exp();
            *values.add(k) = if x[0] < 0.25 { 0.5 * bell } else { bell };
        }
        *user.cast::<i32>() -= 1;
        (*user.cast::<i32>() < 0).into()
    }
}

/// A tuned run at stops all along its way.
static SAVED: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| unsafe {
    let (mut integrator, mut saved) = (null_mut(), Vec::new());
    latqmc_integrator_new(3, 2, &mut integrator);
    latqmc_integrator_set_adaptive(integrator, 1);
    latqmc_integrator_set_tolerance(integrator, 0.0, 2e-3);
    latqmc_integrator_set_box(integrator, [0.0; 3].as_ptr(), [1.0, 2.0, f64::INFINITY].as_ptr(), 3);
    loop {
        let mut blocks = 9;
        let status = latqmc_integrator_resume(integrator, Some(peak), (&raw mut blocks).cast());
        let (mut bytes, mut len) = (vec![0u8; 1 << 20], 0);
        assert_eq!(
            latqmc_integrator_save_memory(integrator, bytes.as_mut_ptr().cast(), 1 << 20, &mut len),
            LATQMC_OK
        );
        saved.push(bytes[..len].to_vec());
        if status != LATQMC_CANCELLED {
            latqmc_integrator_free(integrator);
            return saved;
        }
    }
});

fn damage(choices: &mut Unstructured) -> arbitrary::Result<Vec<u8>> {
    let mut bytes = choices.choose(&SAVED)?.clone();
    let (words, checksum) =
        (bytes.as_chunks_mut::<8>().0).split_last_mut().map(|(last, rest)| (rest, last)).unwrap();
    // Counts and indices are few among the reals, but matter most.
    let counts: Vec<_> = (5..words.len())
        .filter(|&k| (1..1 << 32).contains(&u64::from_le_bytes(words[k])))
        .collect();
    for _ in 0..choices.int_in_range(1..=2)? {
        let place = match choices.arbitrary()? {
            true => *choices.choose(&counts)?,
            false => choices.int_in_range(5..=words.len() - 1)?,
        };
        let old = u64::from_le_bytes(words[place]);
        let reals = [f64::NAN, f64::INFINITY, -1e300, 1e-300].map(f64::to_bits);
        let integers =
            [0, 1, old.wrapping_add(1), old.wrapping_sub(1), old << 1, old >> 1, 1 << 40, u64::MAX];
        words[place] = choices.choose(&[&integers[..], &reals].concat())?.to_le_bytes();
    }
    *checksum = u64::from(crc32fast::hash(words.as_flattened())).to_le_bytes();
    Ok(bytes)
}

pub fn exercise(choices: &[u8]) {
    let Ok(damaged) = damage(&mut Unstructured::new(choices)) else { return };
    for bytes in [choices, &damaged] {
        let (mut integrator, mut blocks) = (null_mut(), 40);
        unsafe {
            let status =
                latqmc_integrator_load_memory(bytes.as_ptr().cast(), bytes.len(), &mut integrator);
            assert!([LATQMC_OK, LATQMC_PARSE_ERROR].contains(&status));
            if status == LATQMC_OK {
                latqmc_integrator_set_workers(integrator, 0);
                let status =
                    latqmc_integrator_resume(integrator, Some(peak), (&raw mut blocks).cast());
                let message = std::ffi::CStr::from_ptr(latqmc_last_error());
                assert_ne!(status, LATQMC_INTERNAL_ERROR, "{message:?}");
            }
            latqmc_integrator_free(integrator);
        }
    }
}
