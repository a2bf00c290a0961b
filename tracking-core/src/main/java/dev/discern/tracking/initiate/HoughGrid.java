package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * The cells of a Hough plane. Row i has the angle θ = iπ / angles, and column j the lines at ρ = (j − (offsets − 1) /
 * 2) · rhoStep from the centre, where ρ = (x − centreX) cos θ + (y − centreY) sin θ. A column runs from half a step
 * below its ρ up to, but without, half a step above. Past π the rows repeat with their columns reversed.
 *
 * @param centreX the x of the point that ρ is measured from, about which an optical processor turns the image
 * @param centreY its y
 * @param rhoStep Δρ, the width of a column
 * @param offsets the number of columns, which is odd
 * @param angles the number of rows, at least 5; there are at most 2²⁴ cells
 */
public record HoughGrid(double centreX, double centreY, double rhoStep, int offsets, int angles)
        implements Serializable {
    static final int LEAST_ANGLES = 5;
    static final int MAX_CELLS = 1 << 24;

    /** Checks the components. */
    public HoughGrid {
        Checks.finite("centreX", centreX);
        Checks.finite("centreY", centreY);
        Checks.positive("rhoStep", rhoStep);
        if (Checks.atLeast("offsets", offsets, 1) % 2 == 0) {
            throw Checks.bad("offsets", offsets, "odd");
        }
        checkCells(offsets, Checks.atLeast("angles", angles, LEAST_ANGLES));
    }

    /** Returns the grid about the middle of the points' bounding box whose {@link #radius} reaches its corners. */
    public static HoughGrid covering(double[][] points, double rhoStep, int angles) {
        Checks.positive("rhoStep", rhoStep);
        double[] first = Checks.points("points", points, 2).length == 0 ? new double[2] : points[0];
        double left = first[0];
        double right = left;
        double low = first[1];
        double high = low;
        for (double[] point : points) {
            // Plain comparisons, since Math.min and max are several times slower.
            left = point[0] < left ? point[0] : left;
            right = point[0] > right ? point[0] : right;
            low = point[1] < low ? point[1] : low;
            high = point[1] > high ? point[1] : high;
        }
        double x = left / 2 + right / 2;
        double y = low / 2 + high / 2;
        double radius = Math.hypot(Math.max(right - x, x - left), Math.max(high - y, y - low));
        double offsets = 2 * Math.ceil(radius / rhoStep) + 1;
        checkCells(offsets, angles);
        return new HoughGrid(x, y, rhoStep, (int) offsets, angles);
    }

    private static void checkCells(double offsets, int angles) {
        if (!(offsets * angles <= MAX_CELLS)) {
            throw Checks.bad(
                    "the number of Hough cells",
                    Text.number(offsets * angles),
                    "at most " + MAX_CELLS + ": use a larger step in rho or fewer angles");
        }
    }

    /** Returns how far from the centre a point may lie: the ρ of the last column. */
    public double radius() {
        return rho(offsets - 1);
    }

    /** Returns the θ of a row, which may be fractional, in radians. */
    public double theta(double row) {
        return row * Math.PI / angles;
    }

    /** Returns the ρ of a column, which may be fractional, measured from the centre. */
    public double rho(double column) {
        return (column - (offsets - 1) / 2.0) * rhoStep;
    }

    /** The ρ of the centre itself, measured from the origin. */
    double centreRho(double theta) {
        return centreX * Math.cos(theta) + centreY * Math.sin(theta);
    }

    /** The row-major index of a cell whose row may lie outside [0, π), or −1 beyond the columns. */
    int cell(int row, int column) {
        if (column < 0 || column >= offsets) {
            return -1;
        }
        boolean reversed = (Math.floorDiv(row, angles) & 1) != 0;
        return Math.floorMod(row, angles) * offsets + (reversed ? offsets - 1 - column : column);
    }

    @Override
    public String toString() {
        return Text.describe(
                "HoughGrid",
                "centre",
                new double[] {centreX, centreY},
                "rhoStep",
                rhoStep,
                "offsets",
                offsets,
                "angles",
                angles);
    }
}
