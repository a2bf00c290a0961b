package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A series as the chaos measures see it: with mean 0 and SD 1, so that their thresholds need no units. */
final class Trajectory {
    static final int LEAST_SAMPLES = 100;
    static final int MAX_DIMENSION = 32;

    /** A radius means something from this multiple of the resolution. */
    static final double RESOLVED = 8;

    private static final int MAX_VALUES = 1 << 30;
    private static final double GOLDEN = 0.6180339887498949;
    private static final double FINEST = 1e-10;
    private static final double COARSEST = 0.02;

    final double[] values;
    final double sd;

    /**
     * The least distance that counts: half the smallest gap between two different values, within bounds. It keeps the
     * logarithm of a distance finite in rounded or periodic data.
     */
    final double resolution;

    private EmbeddingDelay.@Nullable Result natural;

    Trajectory(double[] series) {
        Checks.atLeast("the length of series", Checks.finite("series", series).length, LEAST_SAMPLES);
        Moments moments = Moments.of(series);
        if (moments.squares() == 0) {
            throw new IllegalArgumentException("series is constant, but must vary");
        }
        sd = moments.sds(1, 0);
        values = moments.standardized(series);
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double least = COARSEST;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1]) {
                least = Math.min(least, (sorted[i] - sorted[i - 1]) / 2);
            }
        }
        resolution = Math.max(FINEST, least);
    }

    /** The default delay, which is also the series' own time scale, whatever delay is given. */
    EmbeddingDelay.Result delay() {
        if (natural == null) {
            natural = EmbeddingDelay.withDefaults().compute(this);
        }
        return natural;
    }

    /** Whether the series looks like a sampled flow rather than a map. */
    boolean isSmooth() {
        return delay().autocorrelation()[0] >= EmbeddingDelay.DECORRELATED;
    }

    /** The number of delay vectors that have this many samples after them, which must be half the series or more. */
    int vectors(int dimension, int delay, long after) {
        long lost = (dimension - 1L) * delay + after;
        Checks.atLeast(
                "the length of series (for dimension " + dimension + " and delay " + delay + ")",
                values.length,
                2 * lost);
        Checks.between("the length of series", values.length, 1, MAX_VALUES / dimension);
        return values.length - (int) lost;
    }

    /** The Theiler window that is used unless one is given: about two orbits. */
    int theilerWindow(int given, int vectors) {
        return given >= 0
                ? Checks.between("theilerWindow", given, 0, vectors / 4)
                : (int) Math.min(10L * delay().delay(), vectors / 10);
    }

    /** The squared Euclidean distance of two delay vectors. */
    double squaredDistance(int i, int j, int dimension, int delay) {
        double sum = 0;
        for (int k = 0; k < dimension; k++) {
            double difference = values[i + k * delay] - values[j + k * delay];
            sum += difference * difference;
        }
        return sum;
    }

    /** The largest difference between the elements of two delay vectors. */
    double chebyshevDistance(int i, int j, int dimension, int delay) {
        double most = 0;
        for (int k = 0; k < dimension; k++) {
            most = Math.max(most, Math.abs(values[i + k * delay] - values[j + k * delay]));
        }
        return most;
    }

    /** At most {@code most} ascending indices below {@code size}, spread evenly but in step with no period. */
    static int[] spread(int size, int most) {
        int[] indices = new int[Math.min(size, most)];
        for (int k = 0; k < indices.length; k++) {
            long from = (long) k * size / indices.length;
            long to = (k + 1L) * size / indices.length;
            indices[k] = (int) (from + (long) ((k * GOLDEN % 1) * (to - from)));
        }
        return indices;
    }
}
