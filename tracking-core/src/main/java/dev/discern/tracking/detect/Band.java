package dev.discern.tracking.detect;

import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;

/**
 * The reference's projection over one band of rows, with a weight for each of its values, and the two filters that they
 * make. The first is the projection's shape. The second is its slope, made blind to a constant and to the shape: that
 * one's correlation with a frame crosses zero at the shift, whatever the frame's gain and offset.
 */
final class Band {
    /** Variation below this share of the largest pixel is taken for rounding. */
    static final double ROUNDING = 1e-12;

    /** The misfit, in SDs, at which a value keeps a quarter of its weight. */
    private static final double DOUBTFUL = 4;

    /** Aliasing misfits a sharp edge as would a shift of about this many pixels. */
    private static final double ALIASING = 0.02;

    private final double[] values;
    private final double[] slopes;
    private final double[] taper;
    private final double[] weights;

    /** Takes the stretch of a projection that starts at {@code from}, at least 1, and is as long as the taper. */
    Band(double[] profile, int from, double[] taper) {
        this.taper = taper;
        weights = taper.clone();
        values = Arrays.copyOfRange(profile, from, from + taper.length);
        slopes = new double[taper.length];
        Arrays.setAll(slopes, i -> (profile[from + i + 1] - profile[from + i - 1]) / 2);
    }

    /** The shape and the slope, or no filters if the band has no features. */
    double[][] filters() {
        double[] shape = centred(values);
        double[] slope = centred(slopes);
        if (isNegligible(shape)) {
            return new double[0][];
        }
        remove(slope, shape);
        if (isNegligible(slope)) {
            return new double[0][];
        }
        Arrays.setAll(shape, i -> shape[i] * weights[i]);
        Arrays.setAll(slope, i -> slope[i] * weights[i]);
        return new double[][] {shape, slope};
    }

    /** The weighted sum of squares about the mean, for a stretch of another projection. */
    double variation(double[] profile, int from) {
        double[] stretch = centred(Arrays.copyOfRange(profile, from, from + values.length));
        return inner(stretch, stretch);
    }

    /** What is left of another projection, read from a position on, after the best gain and offset. */
    double[] misfit(double[] profile, double from) {
        double[] shape = centred(values);
        double[] rest = centred(Resampling.run(profile, from, values.length));
        if (!isNegligible(shape)) {
            remove(rest, shape);
        }
        return rest;
    }

    /** Lowers the weights where the misfit is large, and beside it, since a misfit passes through zero. */
    void distrust(double[] misfit, double sd) {
        for (int i = 0; i < weights.length; i++) {
            double worst = 0;
            double steepest = 0;
            for (int k = Math.max(0, i - 1); k <= Math.min(weights.length - 1, i + 1); k++) {
                worst = Math.max(worst, Math.abs(misfit[k]));
                steepest = Math.max(steepest, Math.abs(slopes[k]));
            }
            double ratio = worst / (DOUBTFUL * (sd + ALIASING * steepest + ROUNDING));
            weights[i] = taper[i] / ((1 + ratio * ratio) * (1 + ratio * ratio));
        }
    }

    private double[] centred(double[] run) {
        double mean = Kernels.PORTABLE.dot(weights, 0, run, 0, run.length)
                / Arrays.stream(weights).sum();
        double[] centred = new double[run.length];
        Arrays.setAll(centred, i -> run[i] - mean);
        return centred;
    }

    private boolean isNegligible(double[] run) {
        return inner(run, run) <= ROUNDING * ROUNDING * run.length;
    }

    private double inner(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }

    private void remove(double[] from, double[] part) {
        Kernels.PORTABLE.addScaled(-inner(from, part) / inner(part, part), part, 0, from, 0, from.length);
    }
}
