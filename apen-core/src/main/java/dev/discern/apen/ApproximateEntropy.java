package dev.discern.apen;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Approximate entropy (Pincus, "Approximate entropy as a measure of system complexity", 1991), computed exactly.
 * Immutable and thread-safe.
 *
 * <p>A series of N samples has N − (k − 1)τ templates of length k. Two match when all their elements do. Φ(k) is the
 * mean, over the templates, of the natural logarithm of the fraction that match it, itself included. ApEn = Φ(m) − Φ(m
 * + 1). It is 0 for a constant series, and can be slightly negative for a short regular one.
 *
 * <p>Memory is linear in N. Time is about m/64 operations for each pair of samples that match.
 */
public final class ApproximateEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TemplateSettings settings;

    ApproximateEntropy(TemplateSettings settings) {
        this.settings = settings;
    }

    /** Returns the estimator with m = 2, delay 1, and a match at d ≤ 0.2 × the population standard deviation. */
    public static ApproximateEntropy withDefaults() {
        return new ApproximateEntropy(TemplateSettings.DEFAULTS);
    }

    /** Sets m, the length of the shorter templates. */
    public ApproximateEntropy withDimension(int dimension) {
        return new ApproximateEntropy(settings.withDimension(dimension));
    }

    /** Sets τ, the number of samples from one element of a template to the next. */
    public ApproximateEntropy withDelay(int delay) {
        return new ApproximateEntropy(settings.withDelay(delay));
    }

    /** Sets when two samples match. */
    public ApproximateEntropy withTolerance(Tolerance tolerance) {
        return new ApproximateEntropy(settings.withTolerance(tolerance));
    }

    /** Sets whether a long series may use the current fork-join pool (the default). The result is the same. */
    public ApproximateEntropy withParallel(boolean parallel) {
        return new ApproximateEntropy(settings.withParallel(parallel));
    }

    /** Computes the entropy of at least mτ + 1 finite samples. */
    public Result compute(double[] series) {
        int longTemplates = settings.longTemplates(series, 1);
        double radius = settings.tolerance().radius(series);
        var counts = new TemplateIndex(series, settings, radius, longTemplates + settings.delay()).countEach();
        return new Result(radius, counts[0], Arrays.copyOf(counts[1], longTemplates));
    }

    @Override
    public String toString() {
        return settings.describe("ApproximateEntropy");
    }

    /** The entropy, with the counts that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double radius;
        private final int[] matches;
        private final int[] extendedMatches;
        private final double value;

        Result(double radius, int[] matches, int[] extendedMatches) {
            this.radius = radius;
            this.matches = matches;
            this.extendedMatches = extendedMatches;
            value = phi(matches) - phi(extendedMatches);
        }

        /** Returns the entropy in nats, or NaN when nothing matches even itself (a strict tolerance with r = 0). */
        public double value() {
            return value;
        }

        /** Returns the r that was used, in the units of the series. */
        public double radius() {
            return radius;
        }

        /** Returns, for each template of length m in order of time, how many match it, itself included. */
        public int[] matches() {
            return matches.clone();
        }

        /** Returns the same counts for the templates of length m + 1. */
        public int[] extendedMatches() {
            return extendedMatches.clone();
        }

        /**
         * Multiplies the fractions and keeps the exponent apart: one logarithm in all, and less rounding than a sum.
         */
        private static double phi(int[] counts) {
            double product = 1;
            long exponent = 0;
            for (int count : counts) {
                product *= (double) count / counts.length;
                if (product < 0x1p-512) {
                    product *= 0x1p512;
                    exponent -= 512;
                }
            }
            return (Math.log(product) + exponent * Math.log(2)) / counts.length;
        }

        @Override
        public String toString() {
            return Text.describe("ApproximateEntropy", "value", value, "radius", radius, "templates", matches.length);
        }
    }
}
