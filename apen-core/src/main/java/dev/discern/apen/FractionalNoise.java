package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Fractional Gaussian noise, and its running sum, fractional Brownian motion. Immutable and thread-safe.
 *
 * <p>The samples have exactly the {@link #autocovariance} of the process, by circulant embedding (Davies and Harte,
 * "Tests for Hurst effect", 1987). That costs two FFTs of 2 to 4 times the length, which may be up to 2²⁴.
 */
public final class FractionalNoise implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_LENGTH = 1 << 24;
    private static final int SERIES_FROM = 8;

    private final double hurst;
    private final double sd;

    private FractionalNoise(double hurst, double sd) {
        this.hurst = hurst;
        this.sd = sd;
    }

    /** Returns the process with SD 1 and a Hurst exponent between 0 and 1. At 0.5 the noise is white. */
    public static FractionalNoise of(double hurst) {
        return new FractionalNoise(Checks.openProbability("hurst", hurst), 1);
    }

    /** Sets the SD of the noise, which is that of one step of the motion. */
    public FractionalNoise withSd(double sd) {
        return new FractionalNoise(hurst, Checks.nonNegative("sd", sd));
    }

    /** Returns the covariance of samples of the noise k apart: sd² (|k + 1|^2H − 2|k|^2H + |k − 1|^2H) / 2. */
    public double autocovariance(int lag) {
        return sd * sd * correlation(Math.abs((double) lag));
    }

    /** Returns samples of the noise. */
    public double[] noise(int length, long seed) {
        return noise(length, Seeds.random(seed)::nextGaussian);
    }

    /** Returns the motion at times 1 to {@code length}: the running sum of this seed's noise. It is 0 at time 0. */
    public double[] motion(int length, long seed) {
        double[] path = noise(length, seed);
        for (int i = 1; i < length; i++) {
            path[i] += path[i - 1];
        }
        return Checks.noOverflow("the motion", path);
    }

    double[] noise(int length, DoubleSupplier normal) {
        int half = Integer.highestOneBit(2 * Checks.between("length", length, 1, MAX_LENGTH) - 1);
        int size = 2 * half;
        double[][] data = new double[2][size];
        for (int k = 0; k <= half; k++) {
            data[0][k] = correlation(k);
            data[0][(size - k) % size] = data[0][k];
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < size; k++) {
            // For this process no eigenvalue is negative, except by rounding.
            double amplitude = Math.sqrt(Math.max(0, data[0][k]) / size);
            data[0][k] = amplitude * normal.getAsDouble();
            data[1][k] = amplitude * normal.getAsDouble();
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return Checks.noOverflow(
                "the noise", Arrays.stream(data[0], 0, length).map(x -> sd * x).toArray());
    }

    /** The second difference cancels at long lags, so there its binomial series is summed. */
    private double correlation(double lag) {
        double power = 2 * hurst;
        if (lag < SERIES_FROM) {
            return (StrictMath.pow(lag + 1, power) + StrictMath.pow(Math.abs(lag - 1), power)) / 2
                    - StrictMath.pow(lag, power);
        }
        double sum = 0;
        double term = 1;
        for (int j = 0; j < 20 && Math.abs(term) > 1e-17 * Math.abs(sum); j += 2) {
            term *= (power - j) * (power - j - 1) / ((j + 1) * (j + 2) * lag * lag);
            sum += term;
        }
        return sum * StrictMath.pow(lag, power);
    }

    @Override
    public String toString() {
        return Text.describe("FractionalNoise", "hurst", hurst, "sd", sd);
    }
}
