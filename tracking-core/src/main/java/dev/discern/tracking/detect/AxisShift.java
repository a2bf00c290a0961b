package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The shift along x between a reference and other frames, from sums down their columns.
 *
 * <p>A frame's projection is correlated with two filters. The first is the reference's projection, and its normalised
 * peak gives the whole pixels. The second is that projection's slope, made blind to a constant and to the projection
 * itself. Its correlation crosses zero at the shift whatever the frame's gain and offset, and unlike the top of a peak,
 * a crossing moves only in proportion to noise and is not drawn to whole pixels.
 *
 * <p>Both axes are tapered, and the taper across moves with the shift in y, so both sums cover the same ground. A long
 * sum averages the texture away, so the rows are split into overlapping bands, whose correlations are added.
 */
final class AxisShift {
    private static final int BISECTIONS = 40;
    private static final int NARROWEST_BAND = 8;

    /** Variation below this share of a projection's size is taken for rounding. */
    private static final double ROUNDING = 1e-12;

    private final int reach;
    private final int marginAcross;
    private final int bandCount;
    private final double[] taper;
    private final List<Band> bands = new ArrayList<>();

    /** An estimate that is not {@code found} is only the best whole shift in reach. */
    record Estimate(double shift, boolean found) {}

    /** The two filters of a band that has features. */
    private record Band(int index, List<double[]> filters) {}

    AxisShift(Matrix reference, int reach, int reachAcross, int mostBands) {
        this.reach = reach;
        marginAcross = reachAcross + 1;
        bandCount = Math.max(1, Math.min(mostBands, (reference.rows() - 2 * marginAcross) / NARROWEST_BAND));
        taper = new double[reference.columns() - 2 * (reach + 1)];
        Arrays.setAll(taper, i -> taper(i, taper.length));
        for (int band = 0; band < bandCount; band++) {
            addFilters(band, profile(reference, band, 0));
        }
    }

    private void addFilters(int band, double[] profile) {
        int margin = reach + 1;
        double[] shape = Arrays.copyOfRange(profile, margin, margin + taper.length);
        double[] slope = new double[taper.length];
        Arrays.setAll(slope, i -> profile[margin + i + 1] - profile[margin + i - 1]);
        double[] ones = new double[taper.length];
        Arrays.fill(ones, 1);
        double negligible = ROUNDING * ROUNDING * inner(ones, ones);
        remove(shape, ones);
        if (inner(shape, shape) <= negligible) {
            return;
        }
        remove(slope, ones);
        remove(slope, shape);
        if (inner(slope, slope) > negligible) {
            Arrays.setAll(shape, i -> shape[i] * taper[i]);
            Arrays.setAll(slope, i -> slope[i] * taper[i]);
            bands.add(new Band(band, List.of(shape, slope)));
        }
    }

    Estimate estimate(Matrix frame, double shiftAcross, Correlator correlator) {
        double[][] rows = new double[2][frame.columns() + taper.length - 1];
        double[] variation = new double[2 * reach + 1];
        for (Band band : bands) {
            double[] profile = profile(frame, band.index, shiftAcross);
            Arrays.setAll(variation, k -> variation[k] + variation(profile, k + 1));
            // At unit length both filters use the whole range of an analog correlator.
            double[][] units = band.filters.stream().map(AxisShift::unit).toArray(double[][]::new);
            double[][] answer = DigitalCorrelator.checked(correlator, profile, units);
            for (int r = 0; r < rows.length; r++) {
                Kernels.PORTABLE.addScaled(norm(band.filters.get(r)), answer[r], 0, rows[r], 0, rows[r].length);
            }
        }
        int unshifted = reach + taper.length;
        double[] match = new double[variation.length];
        Arrays.setAll(
                match,
                k -> variation[k] > ROUNDING * ROUNDING ? rows[0][unshifted + k - reach] / Math.sqrt(variation[k]) : 0);
        int best = Pixels.largest(match);
        if (match[best] <= 0) {
            return new Estimate(0, false);
        }
        double low = best - reach - 1.0;
        double high = low + 2;
        if (!(Resampling.at(rows[1], unshifted + low) < 0 && Resampling.at(rows[1], unshifted + high) > 0)) {
            return new Estimate(best - reach, false);
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            double value = Resampling.at(rows[1], unshifted + middle);
            low = value <= 0 ? middle : low;
            high = value >= 0 ? middle : high;
        }
        return new Estimate((low + high) / 2, true);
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
            int length = image.rows() - 2 * marginAcross;
            double amongBands = Math.max(0, Math.min(bandCount - 1, (at + 0.5) * bandCount / length - 0.5));
            double weight = taper(at, length) * ramp(1 - Math.abs(amongBands - band));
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

    /** The tapered sum of squares about the mean, for the stretch that starts here. */
    private double variation(double[] profile, int from) {
        double weight = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < taper.length; i++) {
            double value = profile[from + i] - profile[from];
            weight += taper[i];
            sum += taper[i] * value;
            squares += taper[i] * value * value;
        }
        return Math.max(0, squares - sum * sum / weight);
    }

    private double inner(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < taper.length; i++) {
            sum += taper[i] * a[i] * b[i];
        }
        return sum;
    }

    private void remove(double[] from, double[] part) {
        Kernels.PORTABLE.addScaled(-inner(from, part) / inner(part, part), part, 0, from, 0, from.length);
    }

    private static double norm(double[] filter) {
        return Math.sqrt(Kernels.PORTABLE.dot(filter, 0, filter, 0, filter.length));
    }

    private static double[] unit(double[] filter) {
        double norm = norm(filter);
        return Arrays.stream(filter).map(value -> value / norm).toArray();
    }
}
