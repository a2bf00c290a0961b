package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * Measures the shift between two frames to a small part of a pixel, from 1-D correlations of their row and column sums
 * (Casasent 1989, section 1.1). A change of gain or offset does not matter. Parts of the sums that do not follow the
 * shift, such as moving objects, lose their weight. Rotation and zoom are not modelled. The cost is linear in the
 * pixels. Immutable and thread-safe.
 */
public final class FrameRegistration implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int SMALLEST_SIDE = 16;
    private static final int SEARCHES = 2;
    private static final int MAX_ROUNDS = 15;

    /** A change of the estimate, in pixels, that ends the rounds. */
    private static final double SETTLED = 1e-3;

    private static final int TILES = 4;
    private static final double AGREEING = 0.3;

    private final int maxShift;
    private final int bands;
    private final Correlator correlator;

    private FrameRegistration(int maxShift, int bands, Correlator correlator) {
        this.bands = bands;
        this.maxShift = maxShift;
        this.correlator = correlator;
    }

    /** Returns the registration that searches 8 pixels each way in 4 bands, digitally. */
    public static FrameRegistration withDefaults() {
        return new FrameRegistration(8, 4, Correlator.digital());
    }

    /** Sets the largest shift on each axis, in pixels. The search never passes a fifth of the frame's side. */
    public FrameRegistration withMaxShift(int pixels) {
        return new FrameRegistration(Checks.atLeast("pixels", pixels, 1), bands, correlator);
    }

    /**
     * Sets into how many bands each sum is split; the default is 4, and a small frame gets fewer. The paper's whole
     * projections are 1 band. More bands keep more of the texture, which lowers the error in noise, and each costs its
     * own correlations.
     */
    public FrameRegistration withBands(int bands) {
        return new FrameRegistration(maxShift, Checks.atLeast("bands", bands, 1), correlator);
    }

    /** Sets what computes the 1-D correlations; the default is {@link Correlator#digital()}. */
    public FrameRegistration withCorrelator(Correlator correlator) {
        return new FrameRegistration(maxShift, bands, Checks.present("correlator", correlator));
    }

    /** Returns how far the scene has moved from a reference to a frame of the same size, at least 16 × 16. */
    public Result compute(Matrix reference, Matrix frame) {
        checkSize("reference", reference);
        Checks.shape("frame", frame, reference.rows(), reference.columns());
        double unit = 1 / Math.max(Pixels.scale(reference), Pixels.scale(frame));
        Matrix fixed = reference.times(unit);
        Matrix moved = frame.times(unit);
        int reachX = reach(frame.columns());
        int reachY = reach(frame.rows());
        var x = new AxisShift(fixed, moved, reachX, reachY, bands, correlator);
        var y = new AxisShift(fixed.transpose(), moved.transpose(), reachY, reachX, bands, correlator);
        // Each axis needs the other's shift, to sum over the same ground, so they take turns.
        for (int round = 0; round < SEARCHES; round++) {
            x.search(y.guess());
            y.search(x.guess());
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double lastX = x.guess();
            double lastY = y.guess();
            x.refine(y.guess());
            y.refine(x.guess());
            if (Math.hypot(x.guess() - lastX, y.guess() - lastY) < SETTLED) {
                break;
            }
        }
        var shift = new Result(x.shift(), y.shift(), 0);
        Box overlap = Resampling.overlap(fixed, orZero(shift.x), orZero(shift.y));
        return new Result(shift.x, shift.y, support(overlap.cut(fixed), overlap.cut(shift.align(moved))));
    }

    static void checkSize(String name, Matrix frame) {
        if (Math.min(Checks.present(name, frame).rows(), frame.columns()) < SMALLEST_SIDE) {
            throw Checks.bad(name, frame.rows() + "x" + frame.columns(), "at least 16x16");
        }
    }

    int reach(int side) {
        return Math.min(maxShift, side / 5);
    }

    static double orZero(double shift) {
        return Double.isNaN(shift) ? 0 : shift;
    }

    private static double support(Matrix reference, Matrix aligned) {
        int agreeing = 0;
        for (int k = 0; k < TILES * TILES; k++) {
            Box tile = Box.tile(reference, k % TILES, TILES, k / TILES, TILES);
            double r = Pixels.pearson(MatrixAccess.data(tile.cut(reference)), MatrixAccess.data(tile.cut(aligned)));
            agreeing += r > AGREEING ? 1 : 0;
        }
        return agreeing / (double) (TILES * TILES);
    }

    @Override
    public String toString() {
        return Text.describe("FrameRegistration", "maxShift", maxShift, "bands", bands, "correlator", correlator);
    }

    /**
     * A shift: what lies at (i, j) in the reference lies at (i + x, j + y) in the frame. A component is NaN if the
     * projection on its axis has no features, or has no best match within reach.
     *
     * @param x the shift along the rows, in pixels
     * @param y the shift down the columns, in pixels
     * @param support the share of 4 × 4 tiles in which the aligned frames correlate above 0.3. It is near 1 for a
     *     textured background, and low if the shift is that of one object, or of noise.
     */
    public record Result(double x, double y, double support) implements Serializable {
        /**
         * Returns the frame moved back onto the reference, by polynomial interpolation through eight pixels on each
         * axis. A NaN component counts as 0. The rim that the frame does not cover is extrapolated.
         */
        public Matrix align(Matrix frame) {
            if (Math.abs(x) > Checks.present("frame", frame).columns() || Math.abs(y) > frame.rows()) {
                throw Checks.bad("frame", frame.rows() + "x" + frame.columns(), "larger than the " + this);
            }
            return Resampling.shifted(frame, orZero(x), orZero(y));
        }

        @Override
        public String toString() {
            return Text.describe("Shift", "x", x, "y", y, "support", support);
        }
    }
}
