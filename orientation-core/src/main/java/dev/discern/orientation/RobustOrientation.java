package dev.discern.orientation;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * A fit that withstands wrongly matched pairs, and names them. Immutable and thread-safe.
 *
 * <p>It seeks the least Σ w min(r, distance)² over the residuals r, by random sample consensus. Each trial fits the
 * fewest pairs that fix a transform. A promising one is refitted to the pairs within the distance until they no longer
 * change. So the result is the least-squares fit of its inliers, and they are exactly the pairs within the distance.
 *
 * <p>A trial costs O(nd²). There are 100 unless all pairs agree sooner, and more until the chance that none was free of
 * outliers is below 1e-6. That takes about 500 with 70% wrong pairs in space, and grows steeply with the dimension.
 */
public final class RobustOrientation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final AbsoluteOrientation orientation;
    private final double distance;
    private final long seed;
    private final int maxTrials;

    private RobustOrientation(AbsoluteOrientation orientation, double distance, long seed, int maxTrials) {
        this.orientation = orientation;
        this.distance = distance;
        this.seed = seed;
        this.maxTrials = maxTrials;
    }

    /**
     * Returns the robust fit of this kind of transform. A pair is an outlier if its residual exceeds the distance,
     * which is in the data's units: five times the SD of the noise on one axis is a good choice.
     */
    public static RobustOrientation of(AbsoluteOrientation orientation, double distance) {
        return new RobustOrientation(
                Checks.present("orientation", orientation), Checks.positive("distance", distance), 1, 10_000);
    }

    /** Sets the seed of the samples; the default is 1. The same seed and input give the same result. */
    public RobustOrientation withSeed(long seed) {
        return new RobustOrientation(orientation, distance, seed, maxTrials);
    }

    /** Sets the most samples to try; the default is 10,000. */
    public RobustOrientation withMaxTrials(int maxTrials) {
        return new RobustOrientation(orientation, distance, seed, Checks.atLeast("maxTrials", maxTrials, 1));
    }

    /**
     * Fits finite points, given as {@code [point][axis]} and matched by their index.
     *
     * @throws NumericalException if no transform is found on which even one sample's worth of pairs agree
     */
    public Result fit(double[][] model, double[][] data) {
        return fit(Pairs.of(model, data).checked());
    }

    /** Fits with a weight of 0 or more for each pair. A pair of weight 0 has no say, but is judged like the others. */
    public Result fit(double[][] model, double[][] data, double[] weights) {
        return fit(Pairs.of(model, data, weights));
    }

    @Override
    public String toString() {
        return Text.describe(
                "RobustOrientation", "of", orientation, "distance", distance, "seed", seed, "maxTrials", maxTrials);
    }

    private Result fit(Pairs pairs) {
        return new Consensus(orientation.method(), pairs, distance).search(seed, maxTrials);
    }

    /** The fit of the pairs that agree, and the names of those that do not. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final AbsoluteOrientation.Result fit;
        private final double distance;
        private final int trials;
        private final boolean converged;

        Result(AbsoluteOrientation.Result fit, double distance, int trials, boolean converged) {
            this.fit = fit;
            this.distance = distance;
            this.trials = trials;
            this.converged = converged;
        }

        /** Returns the fit. Its RMSD is that of the inliers, while its residuals are those of all pairs. */
        public AbsoluteOrientation.Result fit() {
            return fit;
        }

        /** Returns the indices of the pairs within the distance, in rising order. */
        public int[] inliers() {
            return pairs(true);
        }

        /** Returns the indices of the pairs beyond the distance, in rising order. */
        public int[] outliers() {
            return pairs(false);
        }

        /** Returns the number of samples that were tried. */
        public int trials() {
            return trials;
        }

        /**
         * Returns false if the limit on trials ended the search while a larger consensus could well have been missed.
         */
        public boolean converged() {
            return converged;
        }

        @Override
        public String toString() {
            return Text.describe(
                    "RobustOrientation",
                    "inliers",
                    inliers().length,
                    "outliers",
                    outliers().length,
                    "converged",
                    converged,
                    "fit",
                    fit);
        }

        private int[] pairs(boolean inside) {
            double[] residuals = fit.residuals();
            return IntStream.range(0, residuals.length)
                    .filter(i -> (residuals[i] <= distance) == inside)
                    .toArray();
        }
    }
}
