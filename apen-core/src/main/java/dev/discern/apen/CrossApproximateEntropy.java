package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Cross-approximate entropy (Pincus and Singer, "Randomness and degrees of irregularity", 1996). Immutable and
 * thread-safe.
 *
 * <p>Φ(k) is the mean, over the first series' templates of length k, of the logarithm of the fraction of the second
 * series' templates that match. The entropy is Φ(m) − Φ(m + 1), and depends on which series comes first. Many templates
 * have no match at all: {@link Unmatched} settles what they count, and {@link CrossSampleEntropy} needs no such rule.
 * It costs about five times the {@link ApproximateEntropy} of one series.
 */
public final class CrossApproximateEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What stands for the logarithm of 0 when a template has no match. */
    public enum Unmatched {
        /** The template counts one match, the least that it can have in ApEn. The default. */
        ONE_MATCH,
        /** The template adds 0 to the sum of logarithms, as in EntropyHub. */
        ZERO_TERM,
        /** The entropy is NaN, as by the definition. */
        UNDEFINED
    }

    private final TemplateSettings settings;
    private final boolean standardized;
    private final Unmatched unmatched;

    private CrossApproximateEntropy(TemplateSettings settings, boolean standardized, Unmatched unmatched) {
        this.settings = settings;
        this.standardized = standardized;
        this.unmatched = unmatched;
    }

    /** Returns the estimator with m = 2, delay 1, and a match at d ≤ 0.2 × the pooled population SD. */
    public static CrossApproximateEntropy withDefaults() {
        return new CrossApproximateEntropy(TemplateSettings.DEFAULTS, false, Unmatched.ONE_MATCH);
    }

    /** Sets m, the length of the shorter templates. */
    public CrossApproximateEntropy withDimension(int dimension) {
        return new CrossApproximateEntropy(settings.withDimension(dimension), standardized, unmatched);
    }

    /** Sets τ, the number of samples from one element of a template to the next. */
    public CrossApproximateEntropy withDelay(int delay) {
        return new CrossApproximateEntropy(settings.withDelay(delay), standardized, unmatched);
    }

    /** Sets when two samples match. An SD is pooled: the root of the two variances' mean, weighted by length. */
    public CrossApproximateEntropy withTolerance(Tolerance tolerance) {
        return new CrossApproximateEntropy(settings.withTolerance(tolerance), standardized, unmatched);
    }

    /** Sets whether each series is first given mean 0 and SD 1, as different units need; the default is false. */
    public CrossApproximateEntropy withStandardized(boolean standardized) {
        return new CrossApproximateEntropy(settings, standardized, unmatched);
    }

    /** Sets whether long series may use the current fork-join pool (the default). The result is the same. */
    public CrossApproximateEntropy withParallel(boolean parallel) {
        return new CrossApproximateEntropy(settings.withParallel(parallel), standardized, unmatched);
    }

    /** Sets how a template without a match is counted. */
    public CrossApproximateEntropy withUnmatched(Unmatched unmatched) {
        return new CrossApproximateEntropy(settings, standardized, Checks.present("unmatched", unmatched));
    }

    /** Computes the entropy of two series of at least mτ + 1 finite samples each. Their lengths may differ. */
    public Result compute(double[] first, double[] second) {
        var matches = new CrossMatches(settings, standardized, first, second);
        int[][] counts = matches.count(settings.delay());
        double value =
                phi(counts[0], matches.secondTemplates + settings.delay()) - phi(counts[1], matches.secondTemplates);
        return new Result(value, matches.radius, counts[0], counts[1]);
    }

    private double phi(int[] counts, double candidates) {
        if (Arrays.stream(counts).allMatch(count -> count == 0)) {
            return Double.NaN;
        }
        double standIn =
                switch (unmatched) {
                    case ONE_MATCH -> 1;
                    case ZERO_TERM -> candidates;
                    case UNDEFINED -> Double.NaN;
                };
        return Arrays.stream(counts)
                        .mapToDouble(count -> Math.log((count > 0 ? count : standIn) / candidates))
                        .sum()
                / counts.length;
    }

    @Override
    public String toString() {
        return settings.describe("CrossApproximateEntropy");
    }

    /** The entropy, with the counts that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double value;
        private final double radius;
        private final int[] matches;
        private final int[] extendedMatches;

        private Result(double value, double radius, int[] matches, int[] extendedMatches) {
            this.value = value;
            this.radius = radius;
            this.matches = matches;
            this.extendedMatches = extendedMatches;
        }

        /** Returns the entropy in nats. It is NaN under every rule when no template of length m + 1 has a match. */
        public double value() {
            return value;
        }

        /** Returns the r that was used, in the units of the series, or of the standardized ones. */
        public double radius() {
            return radius;
        }

        /** Returns, for each of the first series' templates of length m, its matches in the second. */
        public int[] matches() {
            return matches.clone();
        }

        /** Returns the same counts for the templates of length m + 1. */
        public int[] extendedMatches() {
            return extendedMatches.clone();
        }

        /** Returns how many templates of length m + 1 have no match. The more, the less the value means. */
        public int unmatched() {
            return (int)
                    Arrays.stream(extendedMatches).filter(count -> count == 0).count();
        }

        @Override
        public String toString() {
            return Text.describe("CrossApproximateEntropy", "value", value, "radius", radius, "unmatched", unmatched());
        }
    }
}
