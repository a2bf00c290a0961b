package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Small operations on images and their values. */
final class Pixels {
    /** A normal distribution's SD over its median absolute deviation. */
    private static final double SD_PER_MAD = 1.4826;

    private Pixels() {}

    /** The index of the first largest value. */
    static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    static double median(double[] values) {
        return new Median().evaluate(values);
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        return values[0] + sum / values.length;
    }

    /** The SD that the median absolute deviation from a centre implies. */
    static double robustSd(double[] values, double centre) {
        double[] deviations = new double[values.length];
        Arrays.setAll(deviations, i -> Math.abs(values[i] - centre));
        return SD_PER_MAD * median(deviations);
    }

    /** Pearson's correlation, or NaN if either side is constant. */
    static double pearson(double[] a, double[] b) {
        double meanA = mean(a);
        double meanB = mean(b);
        double aa = 0;
        double ab = 0;
        double bb = 0;
        for (int i = 0; i < a.length; i++) {
            aa += (a[i] - meanA) * (a[i] - meanA);
            ab += (a[i] - meanA) * (b[i] - meanB);
            bb += (b[i] - meanB) * (b[i] - meanB);
        }
        return ab / (Math.sqrt(aa) * Math.sqrt(bb));
    }

    static Matrix less(Matrix image, double level) {
        double[] pixels = MatrixAccess.data(image).clone();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] -= level;
        }
        return MatrixAccess.wrap(image.rows(), image.columns(), Checks.noOverflow("the image", pixels));
    }

    /** The image over a power of two, so that sums of its squares neither overflow nor vanish. */
    static Matrix scaled(Matrix image) {
        return image.times(1 / scale(image));
    }

    static double scale(Matrix image) {
        return Math.max(Double.MIN_NORMAL, Dense.binaryScale(MatrixAccess.data(image)));
    }
}
