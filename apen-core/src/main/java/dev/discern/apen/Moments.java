package dev.discern.apen;

import dev.discern.linalg.internal.Dense;
import java.util.Arrays;

/**
 * The mean and spread of finite values, free of overflow and underflow.
 *
 * @param scale a power of two near the largest magnitude, in which the next two are measured
 * @param squares the sum of squared deviations, which is exactly 0 for equal values
 */
record Moments(int count, double scale, double scaledMean, double squares) {
    static Moments of(double[] values) {
        int n = values.length;
        double scale = Math.max(Double.MIN_NORMAL, Dense.binaryScale(values));
        double inverse = 1 / scale;
        double first = values[0] * inverse;
        double even = 0;
        double odd = 0;
        // Two sums at a time, since each addition waits for the one before. The first value adds 0, so may be left out.
        for (int i = n % 2; i < n; i += 2) {
            even += values[i] * inverse - first;
            odd += values[i + 1] * inverse - first;
        }
        double mean = first + (even + odd) / n;
        double squares = 0;
        double excess = 0;
        for (double value : values) {
            double deviation = value * inverse - mean;
            squares += deviation * deviation;
            excess += deviation;
        }
        return new Moments(n, scale, mean + excess / n, Math.max(0, squares - excess * excess / n));
    }

    double mean() {
        return scaledMean * scale;
    }

    /** A multiple of the SD whose divisor is the count less {@code lost}, or 0 for equal values. */
    double sds(double multiple, int lost) {
        return squares > 0 ? multiple * Math.sqrt(squares / (count - lost)) * scale : 0;
    }

    /** The values with mean 0 and population SD 1, or zeros if they are all equal. */
    double[] standardized(double[] values) {
        double sd = squares > 0 ? Math.sqrt(squares / count) : 1;
        return Arrays.stream(values)
                .map(value -> (value / scale - scaledMean) / sd)
                .toArray();
    }
}
