package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.detect.AxisShift.Estimate;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Measures the shift between two frames to a small part of a pixel, from 1-D correlations of their row and column sums
 * (Casasent 1989, section 1.1). A change of gain or offset does not matter. Pixels that still differ strongly after
 * alignment, such as moving objects, are set aside, and the shift is measured again. Rotation and zoom are not
 * modelled. The cost is linear in the pixels. Immutable and thread-safe.
 */
public final class FrameRegistration implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int SMALLEST_SIDE = 16;
    private static final int MAX_ROUNDS = 6;

    /** A change of the estimate, in pixels, that ends the rounds. */
    private static final double SETTLED = 1e-3;

    /** The robust SDs beyond which a pixel of the difference has changed. */
    private static final double CHANGED = 5;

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
        var alongX = new AxisShift(fixed, reach(frame.columns()), reach(frame.rows()), bands);
        var alongY = new AxisShift(fixed.transpose(), reach(frame.rows()), reach(frame.columns()), bands);
        Result shift = measure(alongX, alongY, moved);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Matrix cleaned = withoutChanges(fixed, moved, shift);
            if (cleaned == null) {
                break;
            }
            Result rest = measure(alongX, alongY, cleaned);
            double x = shift.x + orZero(rest.x);
            double y = shift.y + orZero(rest.y);
            if (Math.abs(x) > reach(frame.columns()) + 1 || Math.abs(y) > reach(frame.rows()) + 1) {
                break;
            }
            shift = new Result(x, y, 0);
            if (Math.hypot(orZero(rest.x), orZero(rest.y)) < SETTLED) {
                break;
            }
        }
        Box overlap = overlap(fixed, shift);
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

    /** Each axis needs the other's shift, to sum over the same ground, so they take turns. */
    private Result measure(AxisShift alongX, AxisShift alongY, Matrix frame) {
        Matrix turned = frame.transpose();
        Estimate x = alongX.estimate(frame, 0, correlator);
        Estimate y = alongY.estimate(turned, x.shift(), correlator);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double before = y.shift();
            x = alongX.estimate(frame, before, correlator);
            y = alongY.estimate(turned, x.shift(), correlator);
            if (Math.abs(y.shift() - before) < SETTLED) {
                break;
            }
        }
        return new Result(x.found() ? x.shift() : Double.NaN, y.found() ? y.shift() : Double.NaN, 0);
    }

    /** The aligned frame with the reference's pixels wherever it has changed or has none, or null if none changed. */
    private static @Nullable Matrix withoutChanges(Matrix reference, Matrix frame, Result shift) {
        Box box = overlap(reference, shift);
        double[] difference = MatrixAccess.data(box.cut(shift.align(frame).minus(reference)));
        double offset = Pixels.median(difference);
        double limit = CHANGED * Pixels.robustSd(difference, offset);
        double[] cleaned = MatrixAccess.data(reference).clone();
        boolean changed = false;
        for (int i = 0; i < difference.length; i++) {
            if (Math.abs(difference[i] - offset) > limit) {
                changed = true;
            } else {
                cleaned[(box.top() + i / box.width()) * reference.columns() + box.left() + i % box.width()] +=
                        difference[i] - offset;
            }
        }
        return changed ? MatrixAccess.wrap(reference.rows(), reference.columns(), cleaned) : null;
    }

    private static Box overlap(Matrix frame, Result shift) {
        return Resampling.overlap(frame, orZero(shift.x), orZero(shift.y));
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
