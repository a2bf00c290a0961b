"""Lines of a 1024x1024 binary image by OpenCV: hough.py IMAGE MIN_VOTES."""

import sys

import cv2
import numpy as np
import numpy.typing as npt
from timing import Doubles, read, report

cv2.setNumThreads(1)
image = read(1).reshape(1024, 1024).astype(np.uint8)


def lines_of(pixels: npt.NDArray[np.uint8]) -> Doubles:
    """Return a row of rho and theta for each line."""
    return np.asarray(cv2.HoughLines(pixels, 2, np.pi / 180, int(sys.argv[2]) - 1), dtype=np.float64).reshape(-1, 2)


# With an even number of columns OpenCV labels each half a step too low. A known line measures that.
known = np.zeros_like(image)
known[100] = 1
offset = 100 - float(lines_of(known)[0, 0])


def digest() -> float:
    """Return, over the lines, the sum of 1,000 and the angle in degrees, plus the mean rho."""
    lines = lines_of(image)
    return float((1000 + np.degrees(lines[:, 1])).sum() + lines[:, 0].mean() + offset)


report(digest)
