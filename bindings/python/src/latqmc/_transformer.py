"""Kernel features as a scikit-learn transformer."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import issparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import Tags, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from ._arguments import Floats, renamed, unmasked
from ._features import Features, Kernel

DTYPES = [np.float64, np.float32]
# Sparse rows are made dense about this many values at a time.
DENSE_LEN = 1 << 20


def _variance(data: Any) -> float:  # noqa: ANN401
    if not issparse(data):
        return float(data.var())
    stored = data.astype(np.float64)
    stored.sum_duplicates()
    cells = data.shape[0] * data.shape[1]
    mean = stored.data.sum() / cells
    return float(((stored.data - mean) ** 2).sum() + (cells - stored.nnz) * mean**2) / int(cells)


class LatticeFeatures(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Features whose inner products approximate a kernel, in the place of `RBFSampler`.

    The Gaussian kernel is `exp(-gamma * |x - y|**2)`, and `gamma="scale"` is `1 / (dim * X.var())`.
    There are at most `n_components` features, and after `fit`, `n_components_` says how many.
    `X` may be sparse.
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

    def _checked(self, X: ArrayLike, reset: bool) -> Any:  # noqa: ANN401
        unmasked(X, "X")
        return validate_data(self, X, accept_sparse="csr", dtype=DTYPES, reset=reset)

    def fit(self, X: ArrayLike, y: object = None) -> LatticeFeatures:
        """Chooses the features for the number of columns of `X`."""
        data = self._checked(X, reset=True)
        gamma = 1 / (data.shape[1] * _variance(data) or 1) if self.gamma == "scale" else self.gamma
        if isinstance(gamma, str) or not 0 < gamma < np.inf:
            raise ValueError(f"gamma = {gamma!r} is neither a positive number nor 'scale'")
        seed = check_random_state(self.random_state).randint(2**63, dtype=np.uint64)
        bandwidth = (2 * gamma) ** -0.5
        with renamed(n_components="max_features"):
            self.features_ = Features(
                self.kernel, data.shape[1], self.n_components, bandwidth=bandwidth, seed=seed
            )
        self.n_components_ = self._n_features_out = len(self.features_)
        return self

    def transform(self, X: ArrayLike) -> Floats:
        """A row of features for each row of `X`."""
        check_is_fitted(self)
        data = self._checked(X, reset=False)
        if not issparse(data):
            return self.features_.transform(data)
        out: Floats = np.empty((data.shape[0], self.n_components_), data.dtype)
        step = max(1, DENSE_LEN // data.shape[1])
        for first in range(0, len(out), step):
            rows = slice(first, first + step)
            out[rows] = self.features_.transform(data[rows].toarray())
        return out

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        tags.input_tags.sparse = True
        return tags
