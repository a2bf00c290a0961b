package dev.discern.apen;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * Sample entropy (Richman and Moorman, "Physiological time-series analysis using approximate entropy and sample
 * entropy", 2000), computed exactly. Immutable and thread-safe.
 *
 * <p>Among the templates that start at the first N − mτ samples, B pairs match at length m, and A of those also at
 * length m + 1. A template is not paired with itself. SampEn = ln(B / A).
 *
 * <p>Memory is linear in N. Time is about half that of {@link ApproximateEntropy}.
 */
public final class SampleEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TemplateSettings settings;

    SampleEntropy(TemplateSettings settings) {
        this.settings = settings;
    }

    /** Returns the estimator with m = 2, delay 1, and a match at d ≤ 0.2 × the population standard deviation. */
    public static SampleEntropy withDefaults() {
        return new SampleEntropy(TemplateSettings.DEFAULTS);
    }

    /** Sets m, the length of the shorter templates. */
    public SampleEntropy withDimension(int dimension) {
        return new SampleEntropy(settings.withDimension(dimension));
    }

    /** Sets τ, the number of samples from one element of a template to the next. */
    public SampleEntropy withDelay(int delay) {
        return new SampleEntropy(settings.withDelay(delay));
    }

    /** Sets when two samples match. */
    public SampleEntropy withTolerance(Tolerance tolerance) {
        return new SampleEntropy(settings.withTolerance(tolerance));
    }

    /** Sets whether a long series may use the current fork-join pool (the default). The result is the same. */
    public SampleEntropy withParallel(boolean parallel) {
        return new SampleEntropy(settings.withParallel(parallel));
    }

    /** Computes the entropy of at least mτ + 2 finite samples. */
    public Result compute(double[] series) {
        int templates = settings.longTemplates(series, 2);
        double radius = settings.tolerance().radius(series);
        long[] pairs = new TemplateIndex(series, settings, radius, templates).countPairs();
        return new Result(radius, pairs[0], pairs[1]);
    }

    @Override
    public String toString() {
        return settings.describe("SampleEntropy");
    }

    /**
     * The entropy, with the counts that it comes from.
     *
     * @param radius the r that was used, in the units of the series
     * @param matches B, the pairs that match at length m, each counted once
     * @param extendedMatches A, those that match at length m + 1
     */
    public record Result(double radius, long matches, long extendedMatches) implements Serializable {
        /** Returns the entropy in nats: infinite when A = 0 &lt; B, and NaN when B = 0. */
        public double value() {
            return Math.log((double) matches / extendedMatches);
        }

        @Override
        public String toString() {
            return Text.describe(
                    "SampleEntropy",
                    "value",
                    value(),
                    "radius",
                    radius,
                    "matches",
                    matches,
                    "extendedMatches",
                    extendedMatches);
        }
    }
}
