package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Permutation entropy (Bandt and Pompe, "Permutation entropy: a natural complexity measure for time series", 2002): the
 * Shannon entropy of the orders in which m samples, τ apart, stand. Of two equal samples the earlier counts as the
 * smaller. It costs m²/2 comparisons a sample. Immutable and thread-safe.
 */
public final class PermutationEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_DIMENSION = 10;

    private final int dimension;
    private final int delay;

    private PermutationEntropy(int dimension, int delay) {
        this.dimension = dimension;
        this.delay = delay;
    }

    /** Returns the estimator with m = 3 and delay 1. */
    public static PermutationEntropy withDefaults() {
        return new PermutationEntropy(3, 1);
    }

    /** Sets m, also called the order, from 2 to 10. The series should be several times m! long. */
    public PermutationEntropy withDimension(int dimension) {
        return new PermutationEntropy(Checks.between("dimension", dimension, 2, MAX_DIMENSION), delay);
    }

    /** Sets τ, the number of samples from one element of a pattern to the next. */
    public PermutationEntropy withDelay(int delay) {
        return new PermutationEntropy(dimension, Checks.atLeast("delay", delay, 1));
    }

    /** Computes the entropy of at least (m − 1)τ + 1 finite samples. */
    public Result compute(double[] series) {
        long span = (dimension - 1L) * delay;
        Checks.atLeast("the length of series", Checks.finite("series", series).length, span + 1);
        int[] counts = new int[IntStream.rangeClosed(1, dimension).reduce(1, (a, b) -> a * b)];
        for (int start = 0; start + span < series.length; start++) {
            int pattern = 0;
            for (int i = 0; i < dimension - 1; i++) {
                pattern *= dimension - i;
                for (int j = i + 1; j < dimension; j++) {
                    pattern += series[start + j * delay] < series[start + i * delay] ? 1 : 0;
                }
            }
            counts[pattern]++;
        }
        return new Result(counts, series.length - (int) span);
    }

    @Override
    public String toString() {
        return Text.describe("PermutationEntropy", "dimension", dimension, "delay", delay);
    }

    /** The entropy, with the counts that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int[] counts;
        private final double value;

        private Result(int[] counts, double total) {
            this.counts = counts;
            value = Arrays.stream(counts)
                    .filter(count -> count > 0)
                    .mapToDouble(count -> count / total * Math.log(total / count))
                    .sum();
        }

        /** Returns the entropy in nats. */
        public double value() {
            return value;
        }

        /** Returns the entropy in bits. */
        public double bits() {
            return value / Math.log(2);
        }

        /** Returns the entropy as a fraction of its largest possible value, ln m!. */
        public double normalized() {
            return value / Math.log(counts.length);
        }

        /** Returns how often each pattern of ranks occurs, in lexicographic order: 012, 021, 102 and so on. */
        public int[] counts() {
            return counts.clone();
        }

        @Override
        public String toString() {
            return Text.describe("PermutationEntropy", "value", value, "normalized", normalized());
        }
    }
}
