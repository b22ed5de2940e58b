//! The level is fixed for a process, so this runs the numerical tests again in child processes.

use crate::support::c_program::{launcher, output_of};
use latqmc::ffi::latqmc_simd_level;
use std::ffi::CStr;

/// The levels that this processor has, from the lowest.
fn levels() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    {
        let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        let avx512 =
            is_x86_feature_detected!("avx512vbmi2") && is_x86_feature_detected!("avx512dq");
        ["baseline", "avx2", "avx512"][..1 + usize::from(avx2) + usize::from(avx512)].into()
    }
    #[cfg(not(target_arch = "x86_64"))]
    vec![if cfg!(target_arch = "aarch64") { "neon" } else { "baseline" }]
}

fn level() -> &'static str {
    unsafe { CStr::from_ptr(latqmc_simd_level()) }.to_str().unwrap()
}

#[test]
fn level_is_the_one_asked_for_or_the_best() {
    let asked = std::env::var("LATQMC_SIMD").ok().filter(|name| levels().contains(&name.as_str()));
    assert_eq!(level(), asked.as_deref().unwrap_or(levels().last().unwrap()));
}

/// Tests with `slow` in their names run at the best level only.
#[test]
fn every_other_level_passes_slow() {
    for name in levels().into_iter().filter(|&name| name != level()) {
        let mut child = launcher(&std::env::current_exe().unwrap());
        let output =
            output_of(child.env("LATQMC_SIMD", name).args(["--test-threads=1", "--skip", "slow"]));
        assert!(output.contains("level_is_the_one_asked_for_or_the_best ... ok"), "{output}");
    }
}
