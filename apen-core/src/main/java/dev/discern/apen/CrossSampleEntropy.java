package dev.discern.apen;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Cross-sample entropy (Richman and Moorman, "Physiological time-series analysis using approximate entropy and sample
 * entropy", 2000): how little two series have in common. Immutable and thread-safe.
 *
 * <p>Each series has templates at its first N − mτ samples. Of the pairs with one template from each, B match at length
 * m, and A at m + 1. The entropy is ln(B / A), whichever series comes first. It costs about five times the {@link
 * ApproximateEntropy} of one series.
 */
public final class CrossSampleEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TemplateSettings settings;
    private final boolean standardized;

    private CrossSampleEntropy(TemplateSettings settings, boolean standardized) {
        this.settings = settings;
        this.standardized = standardized;
    }

    /** Returns the estimator with m = 2, delay 1, and a match at d ≤ 0.2 × the pooled population SD. */
    public static CrossSampleEntropy withDefaults() {
        return new CrossSampleEntropy(TemplateSettings.DEFAULTS, false);
    }

    /** Sets m, the length of the shorter templates. */
    public CrossSampleEntropy withDimension(int dimension) {
        return new CrossSampleEntropy(settings.withDimension(dimension), standardized);
    }

    /** Sets τ, the number of samples from one element of a template to the next. */
    public CrossSampleEntropy withDelay(int delay) {
        return new CrossSampleEntropy(settings.withDelay(delay), standardized);
    }

    /** Sets when two samples match. An SD is pooled: the root of the two variances' mean, weighted by length. */
    public CrossSampleEntropy withTolerance(Tolerance tolerance) {
        return new CrossSampleEntropy(settings.withTolerance(tolerance), standardized);
    }

    /** Sets whether each series is first given mean 0 and SD 1, as different units need; the default is false. */
    public CrossSampleEntropy withStandardized(boolean standardized) {
        return new CrossSampleEntropy(settings, standardized);
    }

    /** Sets whether long series may use the current fork-join pool (the default). The result is the same. */
    public CrossSampleEntropy withParallel(boolean parallel) {
        return new CrossSampleEntropy(settings.withParallel(parallel), standardized);
    }

    /** Computes the entropy of two series of at least mτ + 1 finite samples each. Their lengths may differ. */
    public SampleEntropy.Result compute(double[] first, double[] second) {
        var matches = new CrossMatches(settings, standardized, first, second);
        int[][] counts = matches.count(0);
        return new SampleEntropy.Result(
                matches.radius,
                Arrays.stream(counts[0]).asLongStream().sum(),
                Arrays.stream(counts[1]).asLongStream().sum());
    }

    @Override
    public String toString() {
        return settings.describe("CrossSampleEntropy");
    }
}
