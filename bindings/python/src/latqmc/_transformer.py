"""Kernel features as a scikit-learn transformer."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import Tags, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from ._arguments import Floats
from ._features import Features, Kernel

DTYPES = [np.float64, np.float32]


class LatticeFeatures(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Features whose inner products approximate a kernel, in the place of `RBFSampler`.

    The Gaussian kernel is `exp(-gamma * |x - y|**2)`, and `gamma="scale"` is `1 / (dim * X.var())`.
    There are at most `n_components` features, and after `fit`, `n_components_` says how many.
    """

    def __init__(
        self,
        *,
        kernel: Kernel = "gaussian",
        gamma: float | str = 1.0,
        n_components: int = 100,
        random_state: int | np.random.RandomState | None = None,
    ) -> None:
        self.kernel = kernel
        self.gamma = gamma
        self.n_components = n_components
        self.random_state = random_state

    def fit(self, X: ArrayLike, y: object = None) -> LatticeFeatures:
        """Chooses the features for the number of columns of `X`."""
        data = validate_data(self, X, dtype=DTYPES)
        gamma = (
            1 / (data.shape[1] * float(data.var()) or 1) if self.gamma == "scale" else self.gamma
        )
        if isinstance(gamma, str) or not 0 < gamma < np.inf:
            raise ValueError(f"gamma = {gamma!r} is neither a positive number nor 'scale'")
        seed = check_random_state(self.random_state).randint(2**63, dtype=np.uint64)
        self.features_ = Features(
            self.kernel, data.shape[1], self.n_components, bandwidth=(2 * gamma) ** -0.5, seed=seed
        )
        self.n_components_ = self._n_features_out = len(self.features_)
        return self

    def transform(self, X: ArrayLike) -> Floats:
        """A row of features for each row of `X`."""
        check_is_fitted(self)
        return self.features_.transform(validate_data(self, X, dtype=DTYPES, reset=False))

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
