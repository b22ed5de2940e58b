//! The reasons to doubt a result. Each is a bit, and has a text that says what to try.

use std::ffi::CStr;

pub const CONSTANT: u32 = 1;
pub const FEW_POINTS: u32 = 2;
pub const GROWING: u32 = 4;
pub const JUMP: u32 = 8;
pub const BOUNDARY: u32 = 16;
pub const OSCILLATING: u32 = 32;
pub const UNREACHED: u32 = 64;
pub const CHANGED: u32 = 128;
pub const SET_ASIDE: u32 = 256;

/// The text of the lowest bit in `warnings`; empty if that is none of ours.
pub fn text(warnings: u32) -> &'static CStr {
    match warnings & warnings.wrapping_neg() {
        CONSTANT => c"an output had the same value at every point, so a peak or a rare event may have been missed; if it should vary, raise the least number of evaluations or shrink the domain",
        FEW_POINTS => c"a few points carry the integral, so a peak or a rare event has only been grazed; raise the budget, shrink the box around it, or use an infinite limit in place of a large one",
        GROWING => c"the largest values keep growing, so the integrand is singular or sharply peaked, and the integral may diverge; for a singularity on the boundary, try the smooth transform",
        JUMP => c"the integrand jumps, so the error falls no faster than 1 / evaluations; raise the budget, or split the domain at the jump",
        BOUNDARY => c"part of the integral lies nearer to a limit or a pole than doubles can resolve; change variables so that a singularity is at 0, a slow tail decays faster, or a short interval starts at 0",
        OSCILLATING => c"the integrand oscillates without end towards a limit, so the integral converges slowly or not at all; integrate a few whole periods at a time and extrapolate their sum, or rotate the path",
        UNREACHED => c"a narrow peak, a thin layer or a far tail has been found that the points do not reach; turn tuning on, raise the budget, or split the domain there",
        CHANGED => c"the integrand gives other values than it did before the run was saved, so the result mixes two integrals; run from the start",
        SET_ASIDE => c"the checkpoint file held an unfinished run with other settings or another integrand; it has been kept under its name with a number added, and this run started afresh",
        _ => c"",
    }
}
