package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The correlation dimension (Grassberger and Procaccia, "Characterization of strange attractors", 1983). Immutable and
 * thread-safe.
 *
 * <p>C(r) is the fraction of the pairs of delay vectors, outside a Theiler window, whose Chebyshev distance is below r.
 * The dimension is the slope of ln C against ln r, over radii a factor √2 apart. By default they fall from where C is
 * about 2% to the last with 1,000 pairs, and are at least three. One of each pair is among a fixed number of
 * references, so the cost is a k-d tree and at most O(N) for each reference.
 */
public final class CorrelationDimension implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_RADII = 60;
    private static final int LEAST_RADII = 3;
    private static final int LEAST_PAIRS = 1000;
    private static final int PILOT_PAIRS = 10_000;
    private static final double TOP_FRACTION = 0.02;

    private final Settings settings;

    private CorrelationDimension(Settings settings) {
        this.settings = settings;
    }

    /** Returns the estimator that chooses its embedding and its radii. */
    public static CorrelationDimension withDefaults() {
        return new CorrelationDimension(new Settings());
    }

    /** Sets the embedding dimension, up to 32; the default is that of {@link FalseNeighbours}. */
    public CorrelationDimension withDimension(int dimension) {
        return with(s -> s.setDimension(dimension));
    }

    /** Sets the delay in samples; the default is that of {@link EmbeddingDelay}. */
    public CorrelationDimension withDelay(int delay) {
        return with(s -> s.setDelay(delay));
    }

    /**
     * Sets the Theiler window: vectors at most this many samples apart are no neighbours. The default is ten of {@link
     * EmbeddingDelay}'s delays, or a tenth of the vectors if that is less; the limit is a quarter.
     */
    public CorrelationDimension withTheilerWindow(int samples) {
        return with(s -> s.setTheilerWindow(samples));
    }

    /** Sets the most vectors whose neighbours are sought, from 20 to a million; the default is 5,000. */
    public CorrelationDimension withReferences(int references) {
        return with(s -> s.setReferences(references));
    }

    /** Sets whether searches may use the current fork-join pool (the default). The result is the same. */
    public CorrelationDimension withParallel(boolean parallel) {
        return with(s -> s.parallel = parallel);
    }

    /** Sets the radii to fit over, in the units of the series. The largest must be 2 to 10⁸ times the smallest. */
    public CorrelationDimension withRadii(double smallest, double largest) {
        double ratio = Checks.positive("largest", largest) / Checks.positive("smallest", smallest);
        if (ratio < 2 || ratio > 1e8) {
            throw Checks.bad("largest", largest, "2 to 1e8 times smallest, which is " + smallest);
        }
        return with(s -> {
            s.largest = largest;
            s.radii = 1 + Math.getExponent(ratio * ratio);
        });
    }

    /** Estimates the dimension from 100 or more finite samples, not all equal. */
    public Result compute(double[] series) {
        var trajectory = new Trajectory(series);
        int delay = settings.delayFor(trajectory);
        int dimension = settings.dimensionFor(trajectory, delay);
        int vectors = trajectory.vectors(dimension, delay, 0);
        int theiler = trajectory.theilerWindow(settings.theilerWindow, vectors);
        boolean given = settings.radii > 0;
        double largest = given ? settings.largest / trajectory.sd : pilot(trajectory, dimension, delay, vectors);
        int radii = given ? settings.radii : MAX_RADII;
        int[] references = Trajectory.spread(vectors, settings.references);
        int[][] counts = new DelayTree(trajectory.values, dimension, delay, vectors)
                .count(references, largest, radii, settings.parallel);
        long[] pairs = new long[radii];
        long all = (long) references.length * vectors;
        for (int i = 0; i < references.length; i++) {
            int at = references[i];
            for (int k = 0; k < radii; k++) {
                pairs[k] += counts[i][k];
            }
            for (int j = Math.max(0, at - theiler); j <= Math.min(vectors - 1, at + theiler); j++) {
                double distance = trajectory.chebyshevDistance(at, j, dimension, delay);
                for (int k = DelayTree.shell(distance * (1 / largest), radii); k >= 0; k--) {
                    pairs[k]--;
                }
                all--;
            }
        }
        int used = given ? radii : LEAST_RADII;
        while (used < radii
                && pairs[used] >= LEAST_PAIRS
                && DelayTree.radius(largest, used) > Trajectory.RESOLVED * trajectory.resolution) {
            used++;
        }
        double[] radius = new double[used];
        double[] sums = new double[used];
        var line = new SimpleRegression();
        for (int k = 0; k < used; k++) {
            radius[k] = DelayTree.radius(largest, k) * trajectory.sd;
            sums[k] = (double) pairs[k] / all;
            line.addData(Math.log(DelayTree.radius(1, k)), pairs[k] > 0 ? Math.log(sums[k]) : Double.NaN);
        }
        return new Result(line.getSlope(), radius, sums, dimension, delay, theiler);
    }

    /** A radius within which few pairs lie, judged from a sample of them, but well above the data's rounding. */
    private static double pilot(Trajectory trajectory, int dimension, int delay, int vectors) {
        var random = new SplittableRandom(0);
        double[] distances = new double[PILOT_PAIRS];
        Arrays.setAll(
                distances,
                k -> trajectory.chebyshevDistance(random.nextInt(vectors), random.nextInt(vectors), dimension, delay));
        Arrays.sort(distances);
        return Math.max(distances[(int) (TOP_FRACTION * PILOT_PAIRS)], 2 * Trajectory.RESOLVED * trajectory.resolution);
    }

    private CorrelationDimension with(Consumer<Settings> change) {
        return new CorrelationDimension(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return settings.describe("CorrelationDimension");
    }

    private static final class Settings extends EmbeddingSettings {
        private static final long serialVersionUID = 1L;

        /** The number of radii that were given, or 0. */
        int radii;

        double largest;

        Settings() {
            super(5000);
        }
    }

    /** The dimension, with the curve that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double value;
        private final double[] radii;
        private final double[] sums;
        private final int dimension;
        private final int delay;
        private final int theilerWindow;

        private Result(double value, double[] radii, double[] sums, int dimension, int delay, int theilerWindow) {
            this.value = value;
            this.radii = radii;
            this.sums = sums;
            this.dimension = dimension;
            this.delay = delay;
            this.theilerWindow = theilerWindow;
        }

        /** Returns the correlation dimension, or NaN if one of the radii holds no pair. */
        public double value() {
            return value;
        }

        /** Returns the radii that were fitted, falling, in the units of the series. */
        public double[] radii() {
            return radii.clone();
        }

        /** Returns the correlation sum C at each radius. */
        public double[] sums() {
            return sums.clone();
        }

        /** Returns the embedding dimension that was used. A value close to it suggests noise. */
        public int dimension() {
            return dimension;
        }

        /** Returns the delay that was used. */
        public int delay() {
            return delay;
        }

        /** Returns the Theiler window that was used. */
        public int theilerWindow() {
            return theilerWindow;
        }

        @Override
        public String toString() {
            return Text.describe("CorrelationDimension", "value", value, "dimension", dimension, "delay", delay);
        }
    }
}
