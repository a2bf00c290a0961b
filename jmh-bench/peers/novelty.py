"""The first eigenvalue of 128 x 128 frames at rank 10, by scikit-learn's IncrementalPCA: novelty.py FRAMES BATCH."""

import sys

from sklearn.decomposition import IncrementalPCA
from timing import read, report

frames = read(1).reshape(-1, 128 * 128)
batch = int(sys.argv[2])


def first_eigenvalue() -> float:
    """Learn all frames, a batch at a time."""
    model = IncrementalPCA(n_components=10)
    for start in range(0, len(frames), batch):
        model.partial_fit(frames[start:start + batch])
    return float(model.singular_values_[0] ** 2 / len(frames))


report(first_eigenvalue)
