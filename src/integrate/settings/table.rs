//! Every setting that is one number or flag. A row makes its field, its section of a state file and,
//! by `make settings`, its C function and its form in each binding. Its comment documents them all:
//! the first sentence sums up the option, and what follows "In C," is left out of other languages.
//!
//! A row is `name(argument: its type): the field's type = default, effect, any check;`.

use super::Settings;
use crate::error::{Result, ensure};
use crate::store::{SectionWriter, Sections};

/// How far a change of a setting reaches.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Effect {
    /// The next run starts afresh.
    Restarts,
    /// The latest run can go on.
    Resumes,
    /// That, and ranks may differ in it.
    Local,
    /// That, and a state file leaves it out.
    Unsaved,
}

pub const USUAL_EXPLORATION: u64 = 4096;

macro_rules! settings {
    ($($group:ident: $Group:ident {$(
        $(#[$doc:meta])*
        $name:ident($argument:ident: $Argument:ty): $Field:ty = $default:expr, $effect:ident
        $(, $check:path)?;
    )*})*) => {
        $(
            #[derive(Clone, Copy)]
            pub struct $Group {
                $($(#[$doc])* pub $name: $Field,)*
            }

            impl Default for $Group {
                fn default() -> Self {
                    Self { $($name: $default,)* }
                }
            }

            $(pub fn $name(settings: &mut Settings, $argument: $Argument) -> Result<Effect> {
                $($check(settings, $argument)?;)?
                settings.$group.$name = $argument.into();
                Ok(Effect::$effect)
            })*
        )*

        /// Writes each setting whose effect is at most `last`.
        pub(super) fn put($($group: &$Group,)* last: Effect, out: &mut SectionWriter) {
            $($(if Effect::$effect <= last {
                out.put_some::<$Argument>(stringify!($name), &$group.$name.into());
            })*)*
        }

        pub(super) fn get(settings: &mut Settings, from: &mut Sections) -> Result<()> {
            $($(from.read(stringify!($name), |from| $name(settings, from.get()?))?;)*)*
            Ok(())
        }
    };
}

settings! {
    goal: Goal {
        /// The most points at which a run evaluates the integrand; 2^26 by default. Each refinement doubles
        /// the count, so a run can end with almost half of it unused.
        budget(max_evaluations: u64): u64 = 1 << 26, Resumes;
        /// A run goes on until its estimate rests on this many points, even if it meets the tolerance sooner;
        /// 0 by default. Raise it where a narrow peak may hide. The budget has the last word.
        min_evaluations(min_evaluations: u64): u64 = 0, Restarts;
        /// The seed of the random shifts; 0 by default. In C, shift `k` is
        /// `latqmc_random_shift(seed, k, ...)`.
        seed(seed: u64): u64 = 0, Restarts;
        /// The probability, strictly between 0 and 1, with which a reported error is meant to cover the
        /// true one; 0.99 by default.
        confidence(confidence: f64): f64 = 0.99, Restarts, check_confidence;
        /// Ends each run or resumption soon after `seconds`, but not before it has finished a block of points;
        /// infinity by default. In the pull form the time counts from the start or the resumption. In C, the
        /// status is then `LATQMC_TIMED_OUT`.
        time_limit(seconds: f64): f64 = f64::INFINITY, Unsaved, check_seconds;
        /// If `enabled` is non-zero, the integrand is called from the library's worker threads too, several
        /// at a time, so it must be thread-safe. By default it runs on the calling thread only.
        workers(enabled: bool): bool = false, Local;
    }
    choices: Choices {
        /// If `enabled` is non-zero, as it is by default, a run probes for jumps, peaks, thin layers and
        /// divergence before it claims an error. The probes, usually a few hundred, count against the budget,
        /// and are the only points that are not evenly distributed. There are none on the caller's own lattice,
        /// or without tuning when both tolerances are 0.
        probes(enabled: bool): bool = true, Restarts;
        /// The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16, and
        /// `shifts * max(dim, outputs) <= 2^28`.
        shifts(shifts: u32): Option<u32> = None, Restarts, check_shifts;
        /// If `enabled` is non-zero, a run that has far to go first spends part of its budget on choosing a
        /// transform, a map on each axis and an order of the variables. Its points are then not evenly
        /// distributed. The estimate stays unbiased, and its error is checked as usual. A transform or a number
        /// of shifts that was set is kept, and there is no tuning on the caller's own lattice. Off by default,
        /// except under the preset for integrals.
        adaptive(enabled: bool): Option<bool> = None, Restarts;
        /// If `enabled` is non-zero, an adaptive run takes over what the latest one chose by tuning, and tunes
        /// only if there is no such choice. That suits a scan over similar integrands; turn it off for a run
        /// when their peaks have moved.
        keep_tuning(enabled: bool): bool = false, Restarts;
        /// The evenly spread points that an adaptive run looks at, and that must agree with its answer; 4096 by
        /// default. More find narrower peaks, and with 0 it takes only what its error needs. The least number of
        /// evaluations raises it, and it takes at most half of the budget.
        exploration(points: u64): u64 = USUAL_EXPLORATION, Restarts;
        /// If `enabled` is non-zero, the points come with weights. The sum of weight times value, over the
        /// number of weights that are not 0, estimates the integral, and the same sum over a bin of a histogram
        /// estimates that bin. Probes and points for tuning have the weight 0. In C, each block of points is
        /// followed by their weights, in the callback and the pull form: that of point `i` is
        /// `points[count * dim + i]`.
        point_weights(enabled: bool): bool = false, Restarts;
    }
}

fn check_confidence(_: &Settings, confidence: f64) -> Result<()> {
    ensure!(
        confidence > 0.0 && confidence < 1.0,
        InvalidArgument,
        "confidence = {confidence} is not between 0 and 1; 99% is 0.99"
    );
    Ok(())
}

pub fn check_seconds(_: &Settings, seconds: f64) -> Result<()> {
    ensure!(seconds >= 0.0, InvalidArgument, "seconds = {seconds}; it must be 0 or more");
    Ok(())
}

/// The second limit bounds the memory for the shifts and for their running sums.
fn check_shifts(Settings { problem, .. }: &Settings, shifts: u32) -> Result<()> {
    ensure!(shifts >= 1, InvalidArgument, "shifts = 0; it must be at least 1");
    ensure!(shifts <= 1 << 16, TooLarge, "shifts = {shifts} is past the limit of 2^16");
    let widest = problem.variables.max(problem.outputs) as u64;
    ensure!(
        u64::from(shifts) * widest <= 1 << 28,
        TooLarge,
        "shifts * max(dim, outputs) = {shifts} * {widest} is past the limit of 2^28"
    );
    Ok(())
}
