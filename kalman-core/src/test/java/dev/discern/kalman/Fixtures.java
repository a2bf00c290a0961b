package dev.discern.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

final class Fixtures {
    static final List<BiFunction<MotionModel, Sensor, Kalman>> FORMS =
            List.of(Kalman::of, Kalman::squareRoot, Kalman::unscented);

    private Fixtures() {}

    static Matrix gaussian(Random random, int rows, int columns) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    }

    static Matrix covariance(Random random, int n) {
        Matrix root = gaussian(random, n, n + 2);
        return root.times(root.transpose());
    }

    static double[] counting(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    static double[][] column(double... values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    static GaussianState scalar(double mean, double variance) {
        return GaussianState.of(new double[] {mean}, Matrix.diagonal(variance));
    }

    static Kalman walk(double processNoise, double noise) {
        return Kalman.of(
                LinearMotion.of(Matrix.identity(1), Matrix.diagonal(processNoise)),
                LinearSensor.of(Matrix.identity(1), Matrix.diagonal(noise)));
    }

    /** A draw from a Gaussian. */
    static double[] draw(Random random, double[] mean, Matrix covariance) {
        double[] value =
                covariance.squareRoot().times(gaussian(random, mean.length, 1).column(0));
        Arrays.setAll(value, i -> value[i] + mean[i]);
        return value;
    }

    static void assertClose(Matrix actual, Matrix expected) {
        assertThat(actual.minus(expected).norm()).isLessThan(1e-10 * (1 + expected.norm()));
    }

    static void assertClose(GaussianState actual, GaussianState expected, double tolerance) {
        assertThat(actual.mean())
                .containsExactly(
                        expected.mean(),
                        within(tolerance * (1 + Matrix.of(expected.mean()).norm())));
        assertThat(actual.covariance().minus(expected.covariance()).norm())
                .isLessThan(tolerance * (1 + expected.covariance().norm()));
    }
}
