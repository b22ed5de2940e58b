//! Any bytes as a vector file. They load as a lattice that survives saving, or fail with a status.

use latqmc::ffi::*;
use std::ptr::null_mut;

fn load(bytes: &[u8], dim: usize, n: u64) -> Option<(u64, Vec<u64>, Vec<u8>)> {
    let mut lattice = null_mut();
    unsafe {
        let status =
            latqmc_lattice_load_memory(bytes.as_ptr().cast(), bytes.len(), dim, n, &mut lattice);
        if status != LATQMC_OK {
            assert!(
                [LATQMC_PARSE_ERROR, LATQMC_INVALID_ARGUMENT, LATQMC_TOO_LARGE].contains(&status)
            );
            let message = std::ffi::CStr::from_ptr(latqmc_last_error()).to_str().unwrap();
            assert!(lattice.is_null() && !message.is_empty());
            return None;
        }
        let (size, mut z) = (latqmc_lattice_size(lattice), vec![0; latqmc_lattice_dim(lattice)]);
        assert_eq!(latqmc_lattice_vector(lattice, z.as_mut_ptr(), z.len()), LATQMC_OK);
        let (mut saved, mut len) = (vec![0u8; 200 + 20 * z.len()], 0);
        let status =
            latqmc_lattice_save_memory(lattice, saved.as_mut_ptr().cast(), saved.len(), &mut len);
        assert_eq!(status, LATQMC_OK);
        saved.truncate(len);
        latqmc_lattice_free(lattice);
        Some((size, z, saved))
    }
}

pub fn exercise(bytes: &[u8]) {
    for (dim, n) in [(0, 0), (0, 1024), (2, 0), (1, 1_000_003)] {
        let Some(loaded) = load(bytes, dim, n) else { continue };
        let (size, z, saved) = &loaded;
        assert!((n == 0 || n == *size) && (dim == 0 || dim == z.len()));
        assert!(z.iter().all(|component| component < size));
        assert_eq!(load(saved, 0, 0).as_ref(), Some(&loaded));
    }
}
