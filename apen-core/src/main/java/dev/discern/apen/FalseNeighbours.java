package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The embedding dimension by false nearest neighbours (Kennel, Brown and Abarbanel, "Determining embedding dimension
 * for phase-space reconstruction using a geometrical construction", 1992). Immutable and thread-safe.
 *
 * <p>A vector's nearest neighbour in d dimensions is false if their next elements lie over 15 times as far apart as
 * they do, or if they are then over 2 SDs apart. The dimension is the first with at most 1% false neighbours. Noise
 * never gets there; the dimension is then the first that comes within that 1% of the lowest fraction. Each dimension
 * costs a k-d tree, and a search in it for each reference.
 */
public final class FalseNeighbours implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double ATTRACTOR_SIZE = 2;

    private final Settings settings;

    private FalseNeighbours(Settings settings) {
        this.settings = settings;
    }

    /** Returns the search with the thresholds above, in up to 10 dimensions. */
    public static FalseNeighbours withDefaults() {
        return new FalseNeighbours(new Settings());
    }

    /** Sets the largest dimension to try, up to 32. None is tried that would leave less than half of the series. */
    public FalseNeighbours withMaxDimension(int dimension) {
        return with(s -> s.maxDimension = Checks.between("dimension", dimension, 1, Trajectory.MAX_DIMENSION));
    }

    /** Sets the ratio of distances that makes a neighbour false, and the fraction of false ones that is accepted. */
    public FalseNeighbours withThresholds(double ratio, double fraction) {
        return with(s -> {
            s.ratio = Checks.positive("ratio", ratio);
            s.fraction = Checks.probability("fraction", fraction);
        });
    }

    /** Sets the delay in samples; the default is that of {@link EmbeddingDelay}. */
    public FalseNeighbours withDelay(int delay) {
        return with(s -> s.setDelay(delay));
    }

    /**
     * Sets the Theiler window: vectors at most this many samples apart are no neighbours. The default is ten of {@link
     * EmbeddingDelay}'s delays, or a tenth of the vectors if that is less; the limit is a quarter.
     */
    public FalseNeighbours withTheilerWindow(int samples) {
        return with(s -> s.setTheilerWindow(samples));
    }

    /** Sets the most vectors whose neighbours are sought, from 20 to a million; the default is 3,000. */
    public FalseNeighbours withReferences(int references) {
        return with(s -> s.setReferences(references));
    }

    /** Sets whether searches may use the current fork-join pool (the default). The result is the same. */
    public FalseNeighbours withParallel(boolean parallel) {
        return with(s -> s.parallel = parallel);
    }

    /** Finds the dimension for 100 or more finite samples, not all equal. */
    public Result compute(double[] series) {
        return compute(new Trajectory(series));
    }

    Result compute(Trajectory trajectory) {
        int delay = settings.delayFor(trajectory);
        int most = Math.max(1, Math.min(settings.maxDimension, trajectory.values.length / 2 / delay));
        int theiler = trajectory.theilerWindow(settings.theilerWindow, trajectory.vectors(most, delay, delay));
        double[] fractions = new double[most];
        for (int d = 1; d <= most; d++) {
            fractions[d - 1] = falseFraction(trajectory, d, delay, theiler);
            if (fractions[d - 1] <= settings.fraction) {
                return new Result(d, true, Arrays.copyOf(fractions, d), delay, theiler);
            }
        }
        double enough = Arrays.stream(fractions).min().orElseThrow() + settings.fraction;
        int first = IntStream.range(0, most)
                .filter(i -> fractions[i] <= enough)
                .findFirst()
                .orElseThrow();
        return new Result(first + 1, false, fractions, delay, theiler);
    }

    private double falseFraction(Trajectory trajectory, int dimension, int delay, int theiler) {
        double[] x = trajectory.values;
        int vectors = trajectory.vectors(dimension, delay, delay);
        int[] references = Trajectory.spread(vectors, settings.references);
        int[] nearest = new DelayTree(x, dimension, delay, vectors).nearest(references, theiler, settings.parallel);
        int count = 0;
        for (int i = 0; i < references.length; i++) {
            double distance = Math.sqrt(trajectory.squaredDistance(references[i], nearest[i], dimension, delay));
            double next = Math.abs(x[references[i] + dimension * delay] - x[nearest[i] + dimension * delay]);
            if (next > settings.ratio * Math.max(distance, trajectory.resolution)
                    || Math.hypot(distance, next) > ATTRACTOR_SIZE) {
                count++;
            }
        }
        return (double) count / references.length;
    }

    private FalseNeighbours with(Consumer<Settings> change) {
        return new FalseNeighbours(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return settings.describe("FalseNeighbours");
    }

    private static final class Settings extends EmbeddingSettings {
        private static final long serialVersionUID = 1L;

        int maxDimension = 10;
        double ratio = 15;
        double fraction = 0.01;

        Settings() {
            super(3000);
        }
    }

    /** The dimension, with the fractions that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int dimension;
        private final boolean unfolded;
        private final double[] fractions;
        private final int delay;
        private final int theilerWindow;

        private Result(int dimension, boolean unfolded, double[] fractions, int delay, int theilerWindow) {
            this.dimension = dimension;
            this.unfolded = unfolded;
            this.fractions = fractions;
            this.delay = delay;
            this.theilerWindow = theilerWindow;
        }

        /** Returns the embedding dimension. */
        public int dimension() {
            return dimension;
        }

        /** Returns whether the false neighbours fell to the accepted fraction, which in noise they do not. */
        public boolean unfolded() {
            return unfolded;
        }

        /** Returns the fraction of false neighbours in each dimension tried, from 1. */
        public double[] fractions() {
            return fractions.clone();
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
            return Text.describe(
                    "FalseNeighbours",
                    "dimension",
                    dimension,
                    "unfolded",
                    unfolded,
                    "delay",
                    delay,
                    "fractions",
                    fractions);
        }
    }
}
