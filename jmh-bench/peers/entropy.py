"""Approximate and sample entropy from one count by scikit-learn's k-d tree at each length: entropy.py SERIES."""

import numpy as np
from sklearn.neighbors import KDTree
from timing import Doubles, read, report

series = read(1)


def counts(length: int) -> Doubles:
    """Return the matches of each template, itself included."""
    templates = np.ascontiguousarray(np.lib.stride_tricks.sliding_window_view(series, length))
    tree = KDTree(templates, metric="chebyshev")
    return np.asarray(tree.query_radius(templates, 0.2 * series.std(), count_only=True), dtype=np.float64)


def both() -> float:
    """Return the sum of the two entropies at m = 2."""
    two, three = counts(2), counts(3)
    apen = np.log(two / len(two)).mean() - np.log(three / len(three)).mean()
    # Sample entropy leaves out self-matches, and the last template of length 2.
    pairs = (two - 1).sum() - 2 * (two[-1] - 1)
    return float(apen + np.log(pairs / (three - 1).sum()))


report(both)
