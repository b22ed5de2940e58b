"""The setters for correlated normal variables, which samplers and integrators share."""

from typing import Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import constant, optional, shaped
from ._library import Handle

Construction = Literal["principal_components", "cholesky", "bridge"]
G = TypeVar("G", bound="Gaussian")


class Gaussian(Handle):
    @property
    def dim(self) -> int:
        return self._fixed("dim")

    def _set(self: G, name: str, *arguments: object) -> G:
        raise NotImplementedError

    def _set_by(self: G, name: str, construction: Construction | None, *arguments: object) -> G:
        if construction is None:
            return self._set(name, *arguments)
        choices = ("principal_components", "cholesky", "bridge")
        return self._set(f"{name}_by", *arguments, constant("construction", construction, choices))

    def set_covariance(
        self: G,
        mean: ArrayLike | None,
        covariance: ArrayLike,
        construction: Construction | None = None,
    ) -> G:
        """Normal variables with this mean, or 0 for None, and this covariance."""
        matrix = shaped(covariance, "covariance", self.dim, self.dim)
        return self._set_by(
            "covariance", construction, optional(mean, "mean", self.dim), matrix, self.dim
        )

    def set_factor(self: G, mean: ArrayLike | None, factor: ArrayLike) -> G:
        """`mean + factor @ z` for standard normal `z`. `factor` has the shape `(dim, rank)`."""
        rank = np.shape(factor)[-1] if np.ndim(factor) == 2 else 1
        matrix = shaped(factor, "factor", self.dim, rank)
        return self._set("factor", optional(mean, "mean", self.dim), matrix, self.dim, rank)

    def set_brownian(self: G, times: ArrayLike, construction: Construction | None = None) -> G:
        """The values of a standard Brownian path at `dim` increasing times."""
        return self._set_by("brownian", construction, shaped(times, "times", self.dim), self.dim)
