"""Generated from the table of settings by `make settings`."""

from typing import TypeVar

from ._gaussian import Gaussian

S = TypeVar("S", bound="Setters")

SETTINGS = (
    "budget",
    "min_evaluations",
    "seed",
    "confidence",
    "time_limit",
    "workers",
    "probes",
    "shifts",
    "adaptive",
    "keep_tuning",
    "exploration",
    "point_weights",
)


class Setters(Gaussian):
    def set_budget(self: S, max_evaluations: int) -> S:
        """The most points at which a run evaluates the integrand; 2^26 by default. Each refinement
        doubles the count, so a run can end with almost half of it unused.
        """
        return self._set("budget", max_evaluations)

    def set_min_evaluations(self: S, min_evaluations: int) -> S:
        """A run goes on until its estimate rests on this many points, even if it meets the
        tolerance sooner; 0 by default. Raise it where a narrow peak may hide. The budget has the
        last word.
        """
        return self._set("min_evaluations", min_evaluations)

    def set_seed(self: S, seed: int) -> S:
        """The seed of the random shifts; 0 by default."""
        return self._set("seed", seed)

    def set_confidence(self: S, confidence: float) -> S:
        """The probability, strictly between 0 and 1, with which a reported error is meant to cover
        the true one; 0.99 by default.
        """
        return self._set("confidence", confidence)

    def set_time_limit(self: S, seconds: float) -> S:
        """Ends each run or resumption soon after `seconds`, but not before it has finished a block
        of points; infinity by default. In the pull form the time counts from the start or the
        resumption.
        """
        return self._set("time_limit", seconds)

    def set_workers(self: S, enabled: bool) -> S:
        """If `enabled` is true, the integrand is called from the library's worker threads too,
        several at a time, so it must be thread-safe. By default it runs on the calling thread
        only.
        """
        return self._set("workers", bool(enabled))

    def set_probes(self: S, enabled: bool) -> S:
        """If `enabled` is true, as it is by default, a run probes for jumps, peaks, thin layers and
        divergence before it claims an error. The probes, usually a few hundred, count against the
        budget, and are the only points that are not evenly distributed. There are none on the
        caller's own lattice, or without tuning when both tolerances are 0.
        """
        return self._set("probes", bool(enabled))

    def set_shifts(self: S, shifts: int) -> S:
        """The number of random shifts; 16 by default. With one, the error is infinite. Limits:
        2^16, and `shifts * max(dim, outputs) <= 2^28`.
        """
        return self._set("shifts", shifts)

    def set_adaptive(self: S, enabled: bool) -> S:
        """If `enabled` is true, a run that has far to go first spends part of its budget on
        choosing a transform, a map on each axis and an order of the variables. Its points are then
        not evenly distributed. The estimate stays unbiased, and its error is checked as usual. A
        transform or a number of shifts that was set is kept, and there is no tuning on the caller's
        own lattice. Off by default, except under the preset for integrals.
        """
        return self._set("adaptive", bool(enabled))

    def set_keep_tuning(self: S, enabled: bool) -> S:
        """If `enabled` is true, an adaptive run takes over what the latest one chose by tuning, and
        tunes only if there is no such choice. That suits a scan over similar integrands; turn it
        off for a run when their peaks have moved.
        """
        return self._set("keep_tuning", bool(enabled))

    def set_exploration(self: S, points: int) -> S:
        """The evenly spread points that an adaptive run looks at, and that must agree with its
        answer; 4096 by default. More find narrower peaks, and with 0 it takes only what its error
        needs. The least number of evaluations raises it, and it takes at most half of the
        budget.
        """
        return self._set("exploration", points)

    def set_point_weights(self: S, enabled: bool) -> S:
        """If `enabled` is true, the points come with weights. The sum of weight times value, over
        the number of weights that are not 0, estimates the integral, and the same sum over a bin of
        a histogram estimates that bin. Probes and points for tuning have the weight 0.
        """
        return self._set("point_weights", bool(enabled))
