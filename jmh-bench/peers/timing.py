"""What the Python peers share: the benchmark's own input, and a clock."""

import sys
import time
from collections.abc import Callable

import numpy as np
import numpy.typing as npt

Doubles = npt.NDArray[np.float64]


def read(argument: int) -> Doubles:
    """Return the doubles in the file that an argument names."""
    return np.fromfile(sys.argv[argument], dtype="<f8")


def report(work: Callable[[], float]) -> None:
    """Repeat the work for three seconds; print its least time and the value that it returns."""
    times: list[float] = []
    value = float("nan")
    while sum(times) < 3:
        start = time.perf_counter()
        value = work()
        times.append(time.perf_counter() - start)
    print(min(times), float(value))
