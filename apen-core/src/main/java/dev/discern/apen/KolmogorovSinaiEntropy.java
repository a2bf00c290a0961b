package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The approach of {@link ApproximateEntropy} to the Kolmogorov-Sinai entropy as r falls (Pincus, "Approximate entropy
 * as a measure of system complexity", 1991). Immutable and thread-safe.
 *
 * <p>At radii that fall from half an SD by factors of √2, it gives Φ(m) − Φ(m + 1) per unit of time, with d &lt; r and
 * the same starts at both lengths. For a deterministic series this levels off at the entropy; for noise it keeps
 * rising. In the end templates match only themselves and it falls to 0, so the estimate is the value at the last radius
 * at which a template's own match is on average at most 5% of its matches. Φ is a mean over a fixed number of
 * references, so the cost is two k-d trees and at most O(N) for each reference.
 */
public final class KolmogorovSinaiEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double LARGEST = 0.5;
    private static final int RADII = 24;
    private static final double SELF_MATCHES = 0.05;

    private final EmbeddingSettings settings;

    private KolmogorovSinaiEntropy(EmbeddingSettings settings) {
        this.settings = settings;
    }

    /** Returns the estimator with m = 4 and the delay of {@link EmbeddingDelay}. */
    public static KolmogorovSinaiEntropy withDefaults() {
        return new KolmogorovSinaiEntropy(new EmbeddingSettings(5000)).withDimension(4);
    }

    /** Sets m, up to 32. The limit is approached from above as m grows, but needs ever more samples. */
    public KolmogorovSinaiEntropy withDimension(int dimension) {
        return with(s -> s.setDimension(dimension));
    }

    /** Sets the delay in samples; the default is that of {@link EmbeddingDelay}. */
    public KolmogorovSinaiEntropy withDelay(int delay) {
        return with(s -> s.setDelay(delay));
    }

    /** Sets the time between samples; the default is 1. */
    public KolmogorovSinaiEntropy withTimeStep(double timeStep) {
        return with(s -> s.timeStep = Checks.positive("timeStep", timeStep));
    }

    /** Sets the most vectors whose neighbours are sought, from 20 to a million; the default is 5,000. */
    public KolmogorovSinaiEntropy withReferences(int references) {
        return with(s -> s.setReferences(references));
    }

    /** Sets whether searches may use the current fork-join pool (the default). The result is the same. */
    public KolmogorovSinaiEntropy withParallel(boolean parallel) {
        return with(s -> s.parallel = parallel);
    }

    /** Computes the curve for 100 or more finite samples, not all equal. */
    public Result compute(double[] series) {
        var trajectory = new Trajectory(series);
        int delay = settings.delayFor(trajectory);
        int m = settings.dimension;
        int vectors = trajectory.vectors(m + 1, delay, 0);
        int[] references = Trajectory.spread(vectors, settings.references);
        int[][] shorter = new DelayTree(trajectory.values, m, delay, vectors)
                .count(references, LARGEST, RADII, settings.parallel);
        int[][] longer = new DelayTree(trajectory.values, m + 1, delay, vectors)
                .count(references, LARGEST, RADII, settings.parallel);
        double[] radii = new double[RADII];
        double[] entropies = new double[RADII];
        int chosen = -1;
        for (int k = 0; k < RADII; k++) {
            double own = 0;
            double sum = 0;
            for (int i = 0; i < references.length; i++) {
                own += 1.0 / longer[i][k];
                sum += Math.log((double) shorter[i][k] / longer[i][k]);
            }
            radii[k] = DelayTree.radius(LARGEST, k) * trajectory.sd;
            entropies[k] = sum / references.length / delay / settings.timeStep;
            if (own <= SELF_MATCHES * references.length
                    && DelayTree.radius(LARGEST, k) > Trajectory.RESOLVED * trajectory.resolution) {
                chosen = k;
            }
        }
        return new Result(
                chosen < 0 ? Double.NaN : entropies[chosen],
                chosen < 0 ? Double.NaN : radii[chosen],
                radii,
                entropies,
                m,
                delay);
    }

    private KolmogorovSinaiEntropy with(Consumer<EmbeddingSettings> change) {
        return new KolmogorovSinaiEntropy(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return settings.describe("KolmogorovSinaiEntropy");
    }

    /** The estimate, with the curve that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double value;
        private final double radius;
        private final double[] radii;
        private final double[] entropies;
        private final int dimension;
        private final int delay;

        private Result(double value, double radius, double[] radii, double[] entropies, int dimension, int delay) {
            this.value = value;
            this.radius = radius;
            this.radii = radii;
            this.entropies = entropies;
            this.dimension = dimension;
            this.delay = delay;
        }

        /** Returns the estimate in nats per unit of time, or NaN if matches are too few at every radius. */
        public double value() {
            return value;
        }

        /** Returns the radius at which the estimate was read, or NaN. */
        public double radius() {
            return radius;
        }

        /** Returns all the radii, falling, in the units of the series. */
        public double[] radii() {
            return radii.clone();
        }

        /** Returns the entropy per unit of time at each radius. */
        public double[] entropies() {
            return entropies.clone();
        }

        /** Returns m. */
        public int dimension() {
            return dimension;
        }

        /** Returns the delay that was used. */
        public int delay() {
            return delay;
        }

        @Override
        public String toString() {
            return Text.describe(
                    "KolmogorovSinaiEntropy", "value", value, "radius", radius, "dimension", dimension, "delay", delay);
        }
    }
}
