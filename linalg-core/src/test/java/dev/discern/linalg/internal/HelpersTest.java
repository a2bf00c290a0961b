package dev.discern.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HelpersTest {
    @Test
    void theVectorKernelsAreChosenExactlyWhenTheirModuleIsPresent() {
        assertThat(Kernels.BEST.getClass().getSimpleName())
                .isEqualTo(Boolean.getBoolean("discern.expect.vector") ? "VectorKernels" : "PortableKernels");
    }

    @Test
    void kernelsFollowTheDefinitionAtEveryLength() {
        var random = new Random(1);
        for (int length = 0; length < 140; length++) {
            double[] a = random.doubles(length + 3, -1, 1).toArray();
            double[] b = random.doubles(length + 5, -1, 1).toArray();
            double dot = 0;
            double[] sum = b.clone();
            for (int i = 0; i < length; i++) {
                dot += a[i + 1] * b[i + 3];
                sum[i + 3] += 0.7 * a[i + 1];
            }
            assertThat(Kernels.BEST.dot(a, 1, b, 3, length)).isCloseTo(dot, within(1e-13));
            Kernels.BEST.addScaled(0.7, a, 1, b, 3, length);
            assertThat(b).containsExactly(sum);
        }
    }

    @Test
    void kernelsOverSeveralRowsFollowTheDefinitionAtEveryCountAndLength() {
        var random = new Random(1);
        for (int length = 0; length < 40; length++) {
            for (int count = 0; count < 10; count++) {
                double[][] rows = new double[10][length + 3];
                Arrays.setAll(rows, k -> random.doubles(rows[k].length, -1, 1).toArray());
                double[] factors = random.doubles(count, -1, 1).toArray();
                double[] x = random.doubles(length + 5, -1, 1).toArray();
                double[] sums = random.doubles(10).toArray();
                double[] dots = sums.clone();
                double[] combined = x.clone();
                for (int k = 0; k < count; k++) {
                    for (int i = 0; i < length; i++) {
                        dots[k] += x[i + 1] * rows[k][i + 1];
                        combined[i + 3] += factors[k] * rows[k][i + 1];
                    }
                }
                Kernels.BEST.addDots(x, rows, count, 1, length, sums);
                assertThat(sums).containsExactly(dots, within(1e-13));
                Kernels.BEST.addCombination(factors, rows, 1, x, 3, length);
                assertThat(x).containsExactly(combined);
            }
        }
    }

    @Property(seed = "2")
    void sortsStably(@ForAll long seed, @ForAll @IntRange(max = 3000) int n) {
        var random = new Random(seed);
        double[] special = {0.0, -0.0, 1, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE};
        double[] values = IntStream.range(0, n)
                .mapToDouble(i -> switch (random.nextInt(3)) {
                    case 0 -> special[random.nextInt(special.length)];
                    case 1 -> 1 + random.nextInt(99) * Math.ulp(1.0);
                    default -> random.nextGaussian();
                })
                .toArray();
        int[] expected = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i] + 0.0))
                .mapToInt(i -> i)
                .toArray();
        assertThat(IndexSort.order(values)).isEqualTo(expected);
    }

    @Property(seed = "3")
    void theTreeFindsWhatAScanFinds(
            @ForAll long seed, @ForAll @IntRange(max = 400) int n, @ForAll @IntRange(min = 1, max = 4) int dimension) {
        var random = new Random(seed);
        double[][] points = IntStream.range(0, n)
                .mapToObj(i -> random.ints(dimension, 0, 9).asDoubleStream().toArray())
                .toArray(double[][]::new);
        double[] low = random.ints(dimension, 0, 5).asDoubleStream().toArray();
        double[] high = random.ints(dimension, 3, 9).asDoubleStream().toArray();
        List<Integer> found = new ArrayList<>();
        new KdTree(points, dimension).forEachInBox(low, high, found::add);
        assertThat(found.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, n)
                        .filter(i -> IntStream.range(0, dimension)
                                .allMatch(k -> points[i][k] >= low[k] && points[i][k] <= high[k]))
                        .boxed()
                        .toList());
    }

    @Property(seed = "4")
    void inPlaceArithmeticEqualsTheFacade(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int n, @ForAll @IntRange(min = 1, max = 14) int k) {
        var random = new Random(seed);
        Matrix a = Matrix.generate(n, k, (i, j) -> random.nextGaussian());
        Matrix b = Matrix.generate(k, k, (i, j) -> random.nextGaussian());
        double[] result = MatrixAccess.data(a).clone();
        Dense.addProduct(result, -1, MatrixAccess.data(a), MatrixAccess.data(b), n, k, k, result);
        assertThat(result).containsExactly(MatrixAccess.data(a.minus(a.times(b.transpose()))), within(1e-12));

        double[] s = MatrixAccess.data(Matrix.identity(k)).clone();
        Dense.addSymmetricProduct(s, 1, MatrixAccess.data(b), MatrixAccess.data(b), k, k, s);
        Matrix expected = b.times(b.transpose()).plus(Matrix.identity(k));
        assertThat(MatrixAccess.wrap(k, k, s).minus(expected).norm()).isLessThan(1e-12);

        double[] moved = new double[2];
        Dense.timesVector(new double[] {1, 2, 3, 4, 5, 6}, 2, 3, new double[] {1, 10, 100}, moved);
        assertThat(moved).containsExactly(321, 654);

        double[] factor = new double[k * k];
        assertThat(Dense.factorLdl(s, k, factor)).isTrue();
        Dense.solveLdl(factor, k, MatrixAccess.data(a), n, result);
        assertThat(result)
                .containsExactly(MatrixAccess.data(expected.solve(a.transpose()).transpose()), within(1e-11));
        assertThat(Dense.logDeterminantLdl(factor, k)).isCloseTo(Math.log(expected.determinant()), within(1e-11));
        assertThat(Dense.inverseFormLdl(factor, k, a.row(0)))
                .isCloseTo(Matrix.of(a.row(0)).times(expected.solve(a.row(0)))[0], within(1e-11));
        assertThat(Dense.factorLdl(new double[] {1, 1, 1, 1}, 2, new double[4])).isFalse();
    }

    @Test
    void everyJobRunsOnceAndFailuresSurface() {
        var runs = new AtomicIntegerArray(100);
        Parallel.forEach(100, true, () -> runs::incrementAndGet);
        assertThat(IntStream.range(0, 100).map(runs::get)).containsOnly(1);
        Thread caller = Thread.currentThread();
        Parallel.forEach(
                9, false, () -> job -> assertThat(Thread.currentThread()).isSameAs(caller));
        assertThatIllegalStateException()
                .isThrownBy(() -> Parallel.forEach(9, true, () -> job -> {
                    throw new IllegalStateException();
                }));
    }

    @Test
    void everyRangeCheckRefusesNanAndInfinity() {
        List<DoubleUnaryOperator> checks = List.of(
                v -> Checks.finite("v", v),
                v -> Checks.positive("v", v),
                v -> Checks.nonNegative("v", v),
                v -> Checks.probability("v", v),
                v -> Checks.positiveProbability("v", v),
                v -> Checks.openProbability("v", v));
        for (var check : checks) {
            assertThat(check.applyAsDouble(0.5)).isEqualTo(0.5);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> check.applyAsDouble(Double.NaN))
                    .withMessageStartingWith("v is NaN, but must be ");
            assertThatIllegalArgumentException().isThrownBy(() -> check.applyAsDouble(Double.POSITIVE_INFINITY));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Checks.covariance("p", Matrix.diagonal(1, -1), 2))
                .withMessageStartingWith("p is no covariance");
        Matrix mended = Checks.covariance("p", Matrix.of(2, 2, 1, 0.5, 0.5 + 1e-13, 1), 2);
        assertThat(mended).isEqualTo(mended.transpose());
    }

    @Test
    void numbersPrintShort() {
        assertThat(Text.describe("T", "a", 1234567.0, "b", new double[] {-0.0, 100, 0.00012345678}, "c", 7))
                .isEqualTo("T[a=1.23457e6, b=[0, 100, 0.000123457], c=7]");
        assertThat(Text.vector(new double[20])).endsWith("... 20 in all]");
        assertThat(Text.number(Double.NaN)).isEqualTo("NaN");
    }
}
