package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The shift along x between a reference and one frame, from sums down their columns.
 *
 * <p>The frame's projection is correlated with the two filters of a {@link Band}. The normalised peak for the first
 * gives the whole pixels, and the zero crossing for the second the fraction. Unlike the top of a peak, a crossing is
 * not drawn to whole pixels. Reweighting the filters by the misfit then shuts out whatever moves otherwise.
 *
 * <p>Both axes are tapered, and the taper across moves with the shift in y, so both sums cover the same ground. A long
 * sum averages the texture away, so the rows are split into overlapping bands, whose correlations are added.
 */
final class AxisShift {
    private static final int BISECTIONS = 40;
    private static final int NARROWEST_BAND = 8;

    private final Matrix frame;
    private final Correlator correlator;
    private final int reach;
    private final int marginAcross;
    private final int bandCount;
    private final int length;
    private final List<Band> bands = new ArrayList<>();
    private double shift;
    private boolean found;

    AxisShift(Matrix reference, Matrix frame, int reach, int reachAcross, int mostBands, Correlator correlator) {
        this.frame = frame;
        this.correlator = correlator;
        this.reach = reach;
        marginAcross = reachAcross + 1;
        bandCount = Math.max(1, Math.min(mostBands, (reference.rows() - 2 * marginAcross) / NARROWEST_BAND));
        length = reference.columns() - 2 * (reach + 1);
        double[] taper = new double[length];
        Arrays.setAll(taper, i -> taper(i, taper.length));
        for (double[] profile : profiles(reference, 0)) {
            bands.add(new Band(profile, reach + 1, taper));
        }
    }

    /** The best guess so far. */
    double guess() {
        return shift;
    }

    /** The shift, or NaN if the last step found no crossing. */
    double shift() {
        return found ? shift : Double.NaN;
    }

    /** Searches the whole reach, given the shift in y. */
    void search(double shiftAcross) {
        double[][] profiles = profiles(frame, shiftAcross);
        double[][] rows = correlate(profiles);
        double[] match = new double[2 * reach + 1];
        Arrays.setAll(match, k -> {
            double spread = Math.sqrt(IntStream.range(0, bandCount)
                    .mapToDouble(b -> bands.get(b).variation(profiles[b], k + 1))
                    .sum());
            return spread > Band.ROUNDING ? rows[0][length + k] / spread : 0;
        });
        int best = Pixels.largest(match);
        shift = match[best] > 0 ? best - reach : 0;
        cross(rows[1]);
    }

    /** Reweights the filters by the misfit at the present shift, and moves it by at most a pixel. */
    void refine(double shiftAcross) {
        double[][] profiles = profiles(frame, shiftAcross);
        double[][] misfits = new double[bandCount][];
        Arrays.setAll(misfits, b -> bands.get(b).misfit(profiles[b], reach + 1 + shift));
        double sd = Pixels.robustSd(
                Arrays.stream(misfits).flatMapToDouble(Arrays::stream).toArray(), 0);
        for (int b = 0; b < bandCount; b++) {
            bands.get(b).distrust(misfits[b], sd);
        }
        cross(correlate(profiles)[1]);
    }

    private double[][] correlate(double[][] profiles) {
        double[][] rows = new double[2][frame.columns() + length - 1];
        for (int b = 0; b < bandCount; b++) {
            double[][] filters = bands.get(b).filters();
            if (filters.length > 0) {
                // At unit length both filters use the whole range of an analog correlator.
                double[][] units = Arrays.stream(filters).map(AxisShift::unit).toArray(double[][]::new);
                double[][] answer = DigitalCorrelator.checked(correlator, profiles[b], units);
                for (int r = 0; r < rows.length; r++) {
                    Kernels.PORTABLE.addScaled(norm(filters[r]), answer[r], 0, rows[r], 0, rows[r].length);
                }
            }
        }
        return rows;
    }

    /** Moves to the rising zero crossing within a pixel, or if there is none, a pixel towards it. */
    private void cross(double[] row) {
        DoubleUnaryOperator slope = lag -> Resampling.run(row, reach + length + lag, 1)[0];
        double low = Math.max(-reach - 1, shift - 1);
        double high = Math.min(reach + 1, shift + 1);
        found = slope.applyAsDouble(low) < 0 && slope.applyAsDouble(high) > 0;
        if (!found) {
            shift = Math.max(-reach, Math.min(reach, shift - Math.signum(slope.applyAsDouble(shift))));
            return;
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            double value = slope.applyAsDouble(middle);
            low = value <= 0 ? middle : low;
            high = value >= 0 ? middle : high;
        }
        shift = (low + high) / 2;
    }

    private double[][] profiles(Matrix image, double shiftAcross) {
        return IntStream.range(0, bandCount)
                .mapToObj(band -> profile(image, band, shiftAcross))
                .toArray(double[][]::new);
    }

    /**
     * The weighted mean of each column in a band, smoothed by (1, 2, 1) against aliasing, less the mean of them all.
     */
    private double[] profile(Matrix image, int band, double shiftAcross) {
        int width = image.columns();
        double[] sums = new double[width];
        double total = 0;
        for (int y = 0; y < image.rows(); y++) {
            double at = y - shiftAcross - marginAcross;
            int span = image.rows() - 2 * marginAcross;
            double amongBands = Math.max(0, Math.min(bandCount - 1, (at + 0.5) * bandCount / span - 0.5));
            double weight = taper(at, span) * ramp(1 - Math.abs(amongBands - band));
            if (weight > 0) {
                Kernels.PORTABLE.addScaled(weight, MatrixAccess.data(image), y * width, sums, 0, width);
                total += weight;
            }
        }
        double mean = Pixels.mean(sums);
        double[] profile = new double[width];
        for (int x = 0; x < width; x++) {
            double smooth = x == 0 || x == width - 1 ? sums[x] : (sums[x - 1] + 2 * sums[x] + sums[x + 1]) / 4;
            profile[x] = (smooth - mean) / total;
        }
        return profile;
    }

    /** Tukey's window: 0 at -1 and at length, and 1 over the middle two thirds. */
    private static double taper(double at, int length) {
        return ramp(Math.min(at + 1, length - at) / Math.max(3, length / 6.0));
    }

    private static double ramp(double x) {
        if (x <= 0 || x >= 1) {
            return x <= 0 ? 0 : 1;
        }
        return (1 - StrictMath.cos(Math.PI * x)) / 2;
    }

    private static double norm(double[] filter) {
        return Math.sqrt(Kernels.PORTABLE.dot(filter, 0, filter, 0, filter.length));
    }

    private static double[] unit(double[] filter) {
        double norm = norm(filter);
        return Arrays.stream(filter).map(value -> value / norm).toArray();
    }
}
