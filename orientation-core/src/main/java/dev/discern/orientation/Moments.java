package dev.discern.orientation;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/**
 * The weighted means and second moments of matched points, which are all that a fit needs.
 *
 * <p>One pass sums about a pivot, one of the points, so an offset from the origin costs no digits. Only if the pivot
 * proves to lie far from the mean is the pass repeated about the mean. Sums are formed in blocks, which keeps their
 * rounding small.
 */
final class Moments {
    static final int BLOCK = 1024;

    /** The squared distance from the pivot to the mean, in variances, that costs a digit and a half. */
    private static final double FAR = 32;

    final double[] modelMean;
    final double[] dataMean;

    /** The mean of (b − b̄)(a − ā)ᵀ, row-major, for model points a and data points b. */
    final double[] cross;

    /** The mean of |a − ā|². */
    double modelVariance;

    /** The mean of |b − b̄|². */
    double dataVariance;

    private double weight;

    private Moments(int dimension) {
        modelMean = new double[dimension];
        dataMean = new double[dimension];
        cross = new double[dimension * dimension];
    }

    /** Unless {@code centred}, the moments are about the origin, and the means are given as 0. */
    static Moments of(Pairs pairs, boolean centred) {
        int d = pairs.dimension;
        if (!centred) {
            Moments moments = about(pairs, new double[d], new double[d]);
            Arrays.fill(moments.modelMean, 0);
            Arrays.fill(moments.dataMean, 0);
            return moments;
        }
        int pivot = pairs.heaviest();
        double[] from = pairs.model[pivot];
        double[] to = pairs.data[pivot];
        if (to == null || to.length != d) {
            pairs.checked();
        }
        Moments moments = about(pairs, from, Checks.present("data", to));
        if (!moments.centre(from, to)) {
            Moments first = moments;
            moments = about(pairs, first.modelMean, first.dataMean);
            moments.centre(first.modelMean, first.dataMean);
        }
        return moments;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static Moments about(Pairs pairs, double[] from, double[] to) {
        var moments = new Moments(pairs.dimension);
        for (int start = 0, end; start < pairs.size(); start = end) {
            end = start + Math.min(BLOCK, pairs.size() - start);
            if (pairs.isPlainSpatial()) {
                moments.addSpatial(pairs, start, end, from, to);
            } else {
                moments.add(block(pairs, start, end, from, to), 1);
            }
        }
        var means = new Moments(pairs.dimension);
        means.add(moments, 1 / moments.weight);
        return means;
    }

    /** Moves the moments from the pivots to the means, and returns whether that kept their accuracy. */
    private boolean centre(double[] from, double[] to) {
        int d = from.length;
        double modelShift = dot(modelMean, modelMean);
        double dataShift = dot(dataMean, dataMean);
        modelVariance = Math.max(0, modelVariance - modelShift);
        dataVariance = Math.max(0, dataVariance - dataShift);
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < d; k++) {
                cross[j * d + k] -= dataMean[j] * modelMean[k];
            }
        }
        for (int k = 0; k < d; k++) {
            modelMean[k] += from[k];
            dataMean[k] += to[k];
        }
        return modelShift <= FAR * modelVariance && dataShift <= FAR * dataVariance;
    }

    private void add(Moments other, double factor) {
        weight += factor * other.weight;
        modelVariance += factor * other.modelVariance;
        dataVariance += factor * other.dataVariance;
        for (int k = 0; k < modelMean.length; k++) {
            modelMean[k] += factor * other.modelMean[k];
            dataMean[k] += factor * other.dataMean[k];
        }
        for (int k = 0; k < cross.length; k++) {
            cross[k] += factor * other.cross[k];
        }
    }

    private static Moments block(Pairs pairs, int start, int end, double[] from, double[] to) {
        int d = pairs.dimension;
        var sums = new Moments(d);
        double[] a = new double[d];
        for (int i = start; i < end; i++) {
            double w = pairs.weight(i);
            if (w == 0) {
                continue;
            }
            sums.weight += w;
            for (int k = 0; k < d; k++) {
                a[k] = pairs.model[i][k] - from[k];
                sums.modelMean[k] += w * a[k];
                sums.modelVariance += w * a[k] * a[k];
            }
            for (int j = 0; j < d; j++) {
                double b = pairs.data[i][j] - to[j];
                sums.dataMean[j] += w * b;
                sums.dataVariance += w * b * b;
                for (int k = 0; k < d; k++) {
                    sums.cross[j * d + k] += w * b * a[k];
                }
            }
        }
        return sums;
    }

    /**
     * {@link #block} for three axes and no weights. Ten sums fit in the registers; the other seven stay in an array.
     */
    private void addSpatial(Pairs pairs, int start, int end, double[] from, double[] to) {
        double[][] model = pairs.model;
        double[][] data = pairs.data;
        double[] sums = new double[7];
        double xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0, aa = 0;
        for (int i = start; i < end; i++) {
            double[] a = model[i];
            double[] b = data[i];
            if (a == null || b == null || a.length != 3 || b.length != 3) {
                pairs.checked(); // throws, and names the point
                return;
            }
            double a0 = a[0] - from[0], a1 = a[1] - from[1], a2 = a[2] - from[2];
            sums[0] += a0;
            sums[1] += a1;
            sums[2] += a2;
            aa += a0 * a0 + a1 * a1 + a2 * a2;
            double b0 = b[0] - to[0];
            sums[3] += b0;
            xx += b0 * a0;
            xy += b0 * a1;
            xz += b0 * a2;
            double b1 = b[1] - to[1];
            sums[4] += b1;
            yx += b1 * a0;
            yy += b1 * a1;
            yz += b1 * a2;
            double b2 = b[2] - to[2];
            sums[5] += b2;
            zx += b2 * a0;
            zy += b2 * a1;
            zz += b2 * a2;
            sums[6] += b0 * b0 + b1 * b1 + b2 * b2;
        }
        weight += end - start;
        modelVariance += aa;
        dataVariance += sums[6];
        addThree(modelMean, 0, sums[0], sums[1], sums[2]);
        addThree(dataMean, 0, sums[3], sums[4], sums[5]);
        addThree(cross, 0, xx, xy, xz);
        addThree(cross, 3, yx, yy, yz);
        addThree(cross, 6, zx, zy, zz);
    }

    private static void addThree(double[] sums, int at, double x, double y, double z) {
        sums[at] += x;
        sums[at + 1] += y;
        sums[at + 2] += z;
    }
}
