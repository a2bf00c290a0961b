package dev.discern.chaos;

import dev.discern.linalg.internal.Seeds;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Sixteen copies of one Sobol sequence in the standardised variables, each with its own random linear scramble and
 * digital shift (Matoušek 1998). Each copy gives an unbiased estimate, so their spread gives the error. Point s belongs
 * to copy s mod 16.
 */
final class SobolPoints {
    static final int REPLICATES = 16;

    private static final int BITS = 52;

    private final ChaosBasis basis;
    private final int[] inputs;
    private final int size;
    private final SobolSequenceGenerator sequence;
    // By copy and input: what each digit adds, and last the shift.
    private final long[][][] scrambles;
    private final double[] z;
    private double[] unit = {};
    private int taken;

    /** Varies the inputs of positive degree, and leaves the others at their centre. */
    SobolPoints(ChaosBasis basis, int[] degrees, int samples, long seed) {
        this.basis = basis;
        inputs = Cubature.positive(degrees);
        size = (samples + REPLICATES - 1) / REPLICATES * REPLICATES;
        sequence = new SobolSequenceGenerator(Math.max(1, inputs.length));
        Random random = Seeds.random(seed);
        scrambles = new long[REPLICATES][inputs.length][BITS + 1];
        for (long[][] copy : scrambles) {
            for (long[] scramble : copy) {
                Arrays.setAll(scramble, bit -> (bit < BITS ? 1L << bit : 0) | (random.nextLong() & ((1L << bit) - 1)));
            }
        }
        z = centre(basis);
    }

    static double[] centre(ChaosBasis basis) {
        return Arrays.stream(basis.recurrences)
                .mapToDouble(recurrence -> recurrence.a[0])
                .toArray();
    }

    int size() {
        return size;
    }

    /** The next point, in an array that the next call overwrites. */
    double[] next() {
        int replicate = taken++ % REPLICATES;
        if (replicate == 0) {
            unit = sequence.nextVector();
        }
        for (int k = 0; k < inputs.length; k++) {
            long[] scramble = scrambles[replicate][k];
            long digits = scramble[BITS];
            for (long rest = (long) Math.scalb(unit[k], BITS); rest != 0; rest &= rest - 1) {
                digits ^= scramble[Long.numberOfTrailingZeros(rest)];
            }
            z[inputs[k]] =
                    basis.distributions().get(inputs[k]).family().inverseTail(Math.scalb(digits + 0.5, -BITS), false);
        }
        return z;
    }

    /**
     * Averages the event's probability given each point, asked for in order. A single point stands for all: it is
     * exact.
     */
    static EventProbability estimate(int points, IntToDoubleFunction conditional) {
        if (points == 1) {
            return new EventProbability(Math.min(1, conditional.applyAsDouble(0)), 0, 0);
        }
        double[] sums = new double[REPLICATES];
        for (int s = 0; s < points; s++) {
            sums[s % REPLICATES] += conditional.applyAsDouble(s);
        }
        double mean = Arrays.stream(sums).sum() / points;
        double[] deviations =
                Arrays.stream(sums).map(sum -> sum * REPLICATES / points - mean).toArray();
        double error = Series.norm(deviations, 0) / Math.sqrt(REPLICATES * (REPLICATES - 1.0));
        return new EventProbability(Math.min(1, mean), error > 0 ? error : 1.0 / points, points);
    }
}
