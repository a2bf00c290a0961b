package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;

/** The peaks of one Hough plane of a window, asked whether two detections lie on the line of one of them. */
final class PeakLines {
    private static final double MOST_COLUMNS = 4096;

    /** Three, less a margin for an analog processor. */
    private static final double LEAST_VOTES = 2.5;

    private final ScanWindow window;
    private final int axis;
    private final double timeScale;
    private final HoughGrid grid;
    private final double[] votes;
    private final double[] blurred;
    private final double[] cos;
    private final double[] sin;

    /** The plane of the first axis with another, or with time if {@code axis} is 0. */
    PeakLines(InitiatorSettings settings, ScanWindow window, int axis) {
        this.window = window;
        this.axis = axis;
        double reach = settings.maxSpeed * window.duration();
        double height = axis == 0 ? Math.min(reach, window.extent(0)) : window.extent(axis);
        timeScale = height / window.duration();
        double diameter = Math.hypot(window.extent(0), height);
        double least = Math.max(Math.min(reach, diameter) * Math.toRadians(0.5), diameter / MOST_COLUMNS);
        double[][] flat = new double[window.composite.length][];
        for (int scan = 0, i = 0; scan < window.times.length; scan++) {
            for (double[] point : window.points[scan]) {
                flat[i++] = new double[] {point[0], y(scan, point)};
            }
        }
        HoughPlane plane =
                settings.transform.withRhoStep(settings.rhoStep(least)).compute(flat);
        grid = plane.grid();
        votes = MatrixAccess.data(plane.accumulator());
        blurred = MatrixAccess.data(plane.blurred());
        cos = new double[grid.angles()];
        sin = new double[grid.angles()];
        Arrays.setAll(cos, row -> Math.cos(grid.theta(row)) / grid.rhoStep());
        Arrays.setAll(sin, row -> Math.sin(grid.theta(row)) / grid.rhoStep());
    }

    /** Whether both detections vote for one peak, or for a cell beside it in ρ. */
    boolean join(int scanOfA, double[] a, int scanOfB, double[] b) {
        double ax = a[0] - grid.centreX();
        double ay = y(scanOfA, a) - grid.centreY();
        double bx = b[0] - grid.centreX();
        double by = y(scanOfB, b) - grid.centreY();
        double middle = grid.offsets() / 2.0;
        for (int row = 0; row < cos.length; row++) {
            if (Math.abs((ax - bx) * cos[row] + (ay - by) * sin[row]) < 3) {
                int first = (int) (ax * cos[row] + ay * sin[row] + middle);
                int second = (int) (bx * cos[row] + by * sin[row] + middle);
                for (int column = Math.max(first, second) - 1; column <= Math.min(first, second) + 1; column++) {
                    if (isPeak(row, column)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean isPeak(int row, int column) {
        if (column < 0 || column >= grid.offsets()) {
            return false;
        }
        int cell = row * grid.offsets() + column;
        double excess = votes[cell] - blurred[cell];
        return votes[cell] >= LEAST_VOTES
                && excess > 0
                && excess * excess >= blurred[cell]
                && (column == 0 || votes[cell] >= votes[cell - 1])
                && (column == grid.offsets() - 1 || votes[cell] >= votes[cell + 1]);
    }

    private double y(int scan, double[] point) {
        return axis == 0 ? (window.times[scan] - window.times[0]) * timeScale : point[axis];
    }
}
