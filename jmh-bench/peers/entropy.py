"""Approximate or sample entropy by scikit-learn's k-d tree: entropy.py apen|sampen SERIES."""

import sys

import numpy as np
from sklearn.neighbors import KDTree
from timing import Doubles, read, report

series = read(2)


def counts(length: int, starts: int) -> Doubles:
    """Return the matches of each template, itself included."""
    templates = np.ascontiguousarray(np.lib.stride_tricks.sliding_window_view(series, length)[:starts])
    tree = KDTree(templates, metric="chebyshev")
    return np.asarray(tree.query_radius(templates, 0.2 * series.std(), count_only=True), dtype=np.float64)


def apen() -> float:
    """Return Pincus's statistic at m = 2."""
    n = len(series)
    return float(np.log(counts(2, n - 1) / (n - 1)).mean() - np.log(counts(3, n - 2) / (n - 2)).mean())


def sampen() -> float:
    """Return Richman and Moorman's statistic at m = 2."""
    starts = len(series) - 2
    return float(np.log((counts(2, starts).sum() - starts) / (counts(3, starts).sum() - starts)))


report(apen if sys.argv[1] == "apen" else sampen)
