package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void theGalerkinProductIsTheProjectionOfTheProduct() {
        var random = new Random(1);
        for (var basis : List.of(
                ChaosBasis.totalDegree(4, Cases.mixed()),
                ChaosBasis.hyperbolic(5, 0.7, Cases.mixed()),
                ChaosBasis.tensor(new int[] {2, 5}, Cases.UNIFORM, Cases.NORMAL))) {
            RandomScalar a = Cases.random(basis, random);
            for (RandomScalar b :
                    List.of(Cases.random(basis, random), basis.input(1), basis.constant(3), basis.constant(0))) {
                double[] expected = ChaosProjection.tensor(8)
                        .compute(basis, x -> a.at(x) * b.at(x))
                        .coefficients();
                assertThat(a.times(b).coefficients()).containsExactly(expected, within(1e-9));
                assertThat(b.times(a).coefficients()).containsExactly(expected, within(1e-9));
            }
        }
    }

    @Test
    void hermiteTripleProductsMatchTheirClosedFormAtHighDegree() {
        double[] product = new Recurrence(PolynomialFamily.hermite(), 70).product(40, 30);
        for (int k = 0; k <= 70; k++) {
            int s = (70 + k) / 2;
            double expected = k < 10 || k % 2 == 1
                    ? 0
                    : Math.exp((log(40) + log(30) + log(k)) / 2 - log(s - 40) - log(s - 30) - log(s - k));
            assertThat(product[k]).isCloseTo(expected, within(1e-9 * expected));
        }
    }

    private static double log(int factorial) {
        return CombinatoricsUtils.factorialLog(factorial);
    }

    @Test
    void functionsMatchClosedForms() {
        var basis = ChaosBasis.totalDegree(10, Distribution.normal(0.2, 0.5), Distribution.uniform(1, 2));
        RandomScalar x = basis.input(0);
        RandomScalar u = basis.input(1);
        assertThat(x.exp().mean()).isCloseTo(Math.exp(0.325), within(1e-13));
        assertThat(x.exp().sd()).isCloseTo(Math.exp(0.325) * Math.sqrt(Math.expm1(0.25)), within(1e-12));
        assertThat(x.exp().skewness()).isCloseTo((Math.exp(0.25) + 2) * Math.sqrt(Math.expm1(0.25)), within(1e-7));
        assertThat(x.sin().mean()).isCloseTo(Math.sin(0.2) * Math.exp(-0.125), within(1e-14));
        assertThat(x.cos().mean()).isCloseTo(Math.cos(0.2) * Math.exp(-0.125), within(1e-14));
        assertThat(u.log().mean()).isCloseTo(2 * Math.log(2) - 1, within(1e-14));
        assertThat(u.sqrt().mean()).isCloseTo((Math.sqrt(8) - 1) / 1.5, within(1e-14));
        assertThat(x.dividedBy(u).mean()).isCloseTo(0.2 * Math.log(2), within(1e-14));
        assertThat(x.dividedBy(u).times(u).minus(x).sd()).isLessThan(1e-7);
        Cases.fails("away from 0", () -> u.dividedBy(x));
        Cases.fails("NaN", x::log);
        Cases.fails("overflows", () -> x.times(1e300).times(1e300));
    }

    @Test
    void functionsAndMomentsOfManyInputsUseASparseGrid() {
        var basis = ChaosBasis.totalDegree(2, Cases.copies(14, Distribution.exponential(1)));
        RandomScalar sum = IntStream.range(0, 14)
                .mapToObj(basis::input)
                .reduce(RandomScalar::plus)
                .orElseThrow();
        assertThat(sum.map(s -> s * s).coefficients())
                .containsExactly(sum.times(sum).coefficients(), within(1e-9));
        // The sum is gamma(14, 1).
        assertThat(sum.skewness()).isCloseTo(2 / Math.sqrt(14), within(1e-11));
        assertThat(sum.kurtosis()).isCloseTo(3 + 6.0 / 14, within(1e-11));
        assertThat(IntStream.range(0, 5).mapToDouble(sum::centralMoment).toArray())
                .containsExactly(new double[] {1, 0, 14, 28, 3 * 196 + 84}, within(1e-9));
        Cases.refused("too large a rule", () -> sum.centralMoment(40));
    }

    @Test
    void indicesAreUndefinedOnlyWhenTheVarianceIsRounding() {
        var basis = ChaosBasis.totalDegree(8, Cases.mixed());
        RandomScalar flat = ChaosProjection.withDefaults().compute(basis, x -> 1e6 / 3);
        RandomScalar x = basis.input(0);
        RandomScalar cancelled = x.times(0.1).times(3).minus(x.times(0.3));
        for (RandomScalar noise : List.of(flat, cancelled, cancelled.times(7))) {
            assertThat(noise.sd()).isPositive();
            assertThat(new double[] {
                        noise.sobolIndices().total(0),
                        noise.sobolIndices().interaction(0),
                        noise.kurtosis(),
                        noise.correlation(x),
                        noise.edgeShare()
                    })
                    .containsOnly(Double.NaN);
        }
        for (RandomScalar real : List.of(x.plus(1e9), x.times(1e-200), x.times(1e200))) {
            assertThat(real.sobolIndices().firstOrder()).containsExactly(new double[] {1, 0, 0}, within(1e-15));
            assertThat(real.correlation(x)).isCloseTo(1, within(1e-15));
        }
    }

    @Test
    void theEdgeIsTheTwoHighestDegrees() {
        var basis = ChaosBasis.totalDegree(4, Cases.mixed());
        RandomScalar y = Cases.random(basis, new Random(3));
        double edge = Arrays.stream(y.coefficients()).skip(10).map(c -> c * c).sum();
        assertThat(y.edgeShare()).isCloseTo(edge / y.variance(), within(1e-14));
    }

    @Test
    void vectorsAndMatricesAgreeWithPlainOnesAtEveryPoint() {
        var basis = ChaosBasis.totalDegree(4, Cases.mixed());
        RandomScalar x = basis.input(0);
        RandomScalar y = basis.input(1);
        RandomScalar z = basis.input(2);
        var a = RandomMatrix.of(2, 3, x, y, z, basis.constant(0), x.minus(2), basis.constant(4));
        var v = RandomVector.of(z, x, y).plus(RandomVector.constant(basis, 1, 2, 3));
        for (double[] p : basis.sample(3, 1)) {
            Matrix plain = Matrix.of(2, 3, p[0], p[1], p[2], 0, p[0] - 2, 4);
            double[] vector = {p[2] + 1, p[0] + 2, p[1] + 3};
            assertThat(a.times(v).times(y).times(2).at(p))
                    .containsExactly(plain.times(2 * p[1]).times(vector), within(1e-10));
            assertThat(a.transpose()
                            .times(a)
                            .at(p)
                            .minus(plain.transpose().times(plain))
                            .norm())
                    .isLessThan(1e-10);
            assertThat(v.dot(v).at(p)).isCloseTo(Math.pow(Matrix.of(vector).norm(), 2), within(1e-10));
        }
        assertThat(a.with(1, 0, x).mean().row(1)).containsExactly(1, -1, 4);
        assertThat(RandomVector.of(x, x.plus(y))
                        .covariance()
                        .minus(Matrix.of(2, 2, 4, 4, 4, 4.75))
                        .norm())
                .isLessThan(1e-14);
        assertThat(x.covariance(x.minus(y))).isEqualTo(4);
        assertThat(List.of(x, v, a).toString())
                .contains("RandomScalar[mean=1, sd=2, terms=35]", "RandomVector[mean=", "rows=2");
        Cases.refused("must be 3x3", () -> a.times(a));
        Cases.refused("possible under gamma", () -> x.at(0, -1, 0));
    }

    @Test
    void oneSeedSamplesJointly() {
        var basis = ChaosBasis.totalDegree(2, Cases.mixed());
        RandomScalar y = basis.input(0).times(basis.input(1)).plus(basis.input(2));
        double[][] inputs = basis.sample(4000, 5);
        double[] values = y.sample(4000, 5);
        assertThat(values)
                .containsExactly(
                        Arrays.stream(inputs)
                                .mapToDouble(x -> x[0] * x[1] + x[2])
                                .toArray(),
                        within(1e-12));
        assertThat(RandomVector.of(basis.input(1), y).sample(3, 5)[2][1]).isCloseTo(values[2], within(1e-13));
        for (int i = 0; i < 3; i++) {
            var drawn = new DescriptiveStatistics(Matrix.of(inputs).column(i));
            assertThat(drawn.getMean())
                    .isCloseTo(basis.input(i).mean(), within(4 * basis.input(i).sd() / Math.sqrt(4000)));
            assertThat(drawn.getStandardDeviation()).isCloseTo(basis.input(i).sd(), withinPercentage(6));
        }
    }

    @Test
    void twoBasesNeverMixButACopyIsTheSameBasis() {
        RandomScalar x = ChaosBasis.totalDegree(2, Cases.NORMAL).input(0);
        RandomScalar y = ChaosBasis.totalDegree(2, Cases.NORMAL).input(0);
        var u = RandomVector.of(x);
        var v = RandomVector.of(y);
        var a = RandomMatrix.of(1, 1, x);
        List.<Runnable>of(
                        () -> x.plus(y),
                        () -> x.minus(y),
                        () -> x.times(y),
                        () -> x.dividedBy(y),
                        () -> x.covariance(y),
                        () -> x.correlation(y),
                        () -> RandomVector.of(x, y),
                        () -> u.plus(v),
                        () -> u.dot(v),
                        () -> u.covariance(v),
                        () -> u.times(y),
                        () -> a.times(v),
                        () -> a.with(0, 0, y))
                .forEach(call -> Cases.refused("another basis", call));
        assertThat(Copies.serialized(x).times(x).mean()).isEqualTo(1);
        assertThat(Copies.serialized(x.basis())).hasSameHashCodeAs(x.basis());
    }
}
