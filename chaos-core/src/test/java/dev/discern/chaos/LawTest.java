package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class LawTest {
    @Test
    void theSquareOfANormalIsExactlyChiSquared() {
        // The other input is unused, apart from the projection's rounding.
        var basis = ChaosBasis.totalDegree(6, Cases.UNIFORM, Cases.NORMAL);
        ScalarLaw law = Copies.serialized(
                ChaosProjection.withDefaults().compute(basis, x -> x[1] * x[1]).law());
        matches(law, new ChiSquaredDistribution(1), 0.01, 1, 5);
        assertThat(law.above(400).value()).isCloseTo(Erf.erfc(20 / Math.sqrt(2)), withinPercentage(1e-8));
        assertThat(law.quantile(1 - 0x1p-40)).isCloseTo(Math.pow(Cases.NORMAL.quantile(0x1p-41), 2), within(1e-9));
        assertThat(law.below(-1)).hasToString("0 (exact)");
        assertThat(law.density(-1)).isZero();
        assertThat(law.between(1, 4).value() + law.outside(1, 4).value()).isCloseTo(1, within(1e-14));
        assertThat(law).hasToString("ScalarLaw[mean=1, sd=1.41421]");
    }

    @Test
    void inputsHaveTheirOwnLaws() {
        matches(
                ChaosBasis.totalDegree(3, Distribution.gamma(2.5, 3)).input(0).law(),
                new GammaDistribution(2.5, 3),
                0.1,
                7,
                30);
        matches(
                ChaosBasis.totalDegree(3, Distribution.beta(2, 5, 0, 1))
                        .input(0)
                        .law(),
                new BetaDistribution(2, 5),
                0.01,
                0.3,
                0.8);
    }

    private static void matches(ScalarLaw law, RealDistribution truth, double... points) {
        for (double x : points) {
            assertThat(law.below(x).isExact()).isTrue();
            assertThat(law.below(x).value()).isCloseTo(truth.cumulativeProbability(x), within(1e-12));
            assertThat(law.density(x)).isCloseTo(truth.density(x), within(1e-10));
            assertThat(law.quantile(truth.cumulativeProbability(x))).isCloseTo(x, within(1e-9));
        }
    }

    @Test
    void findsAllEightyBranchesOfAChebyshevPolynomial() {
        // Under the arcsine law, T(n) = cos(n · arccos z) has the arcsine law again.
        var basis = ChaosBasis.totalDegree(80, Distribution.beta(0.5, 0.5, -1, 1));
        double[] coefficients = new double[81];
        coefficients[80] = Math.sqrt(0.5);
        ScalarLaw law = RandomScalar.of(basis, coefficients).law();
        assertThat(law.above(0.3).value()).isCloseTo(Math.acos(0.3) / Math.PI, within(1e-11));
        assertThat(law.density(0.3)).isCloseTo(1 / Math.PI / Math.sqrt(0.91), within(1e-10));
    }

    @Test
    void randomPolynomialsAgreeWithCountingOnAFineGrid() {
        var random = new Random(4);
        for (Distribution input : Cases.mixed()) {
            double[] grid = IntStream.range(0, 4000)
                    .mapToDouble(k -> input.quantile((k + 0.5) / 4000))
                    .toArray();
            for (int degree = 1; degree < 30; degree += 4) {
                RandomScalar y = Cases.random(ChaosBasis.totalDegree(degree, input), random);
                double bound = y.mean() + random.nextGaussian();
                double share = Arrays.stream(grid).filter(x -> y.at(x) > bound).count() / 4000.0;
                assertThat(y.law().above(bound).value()).isCloseTo(share, within((degree + 1) / 8000.0));
            }
        }
    }

    @Test
    void severalInputsGiveAnEstimateWithAnHonestError() {
        var basis = ChaosBasis.totalDegree(2, Cases.copies(3, Cases.NORMAL));
        var v = RandomVector.of(basis.input(0), basis.input(1), basis.input(2));
        var truth = new ChiSquaredDistribution(3);
        ScalarLaw law = v.dot(v).law();
        // SciPy's scrambled Sobol points have a standard error of 4e-4 on this integral, and plain sampling of 5e-3.
        Cases.agrees(law.below(4), truth.cumulativeProbability(4), 2 * 4e-4);
        assertThat(law.quantile(0.9)).isCloseTo(truth.inverseCumulativeProbability(0.9), within(0.02));
        assertThat(law.density(2)).isCloseTo(truth.density(2), withinPercentage(4));
        Cases.agrees(v.probability(x -> x[0] > 0 && x[1] > x[2], 4096, 1), 0.25, 3e-3);
        assertThat(v.probability(x -> x[0] > 9, 1000, 1)).hasToString("0 +/- 9.9e-04");
        double meanSquare = LongStream.range(0, 60)
                .mapToObj(seed -> law.withSamples(256).withSeed(seed).below(4))
                .mapToDouble(p -> Math.pow((p.value() - truth.cumulativeProbability(4)) / p.standardError(), 2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isBetween(0.5, 2.0);
    }

    @Test
    void aConstantHasAllItsMassAtOnePoint() {
        ScalarLaw law = ChaosBasis.totalDegree(2, Cases.NORMAL).constant(3).law();
        assertThat(new double[] {
                    law.below(3).value(),
                    law.above(3).value(),
                    law.outside(3, 3).value(),
                    law.quantile(0.2),
                    law.density(2)
                })
                .containsExactly(1, 0, 0, 3, 0);
        Cases.refused("bound is NaN", () -> law.above(Double.NaN));
        Cases.refused("at least lower", () -> law.between(2, 1));
        Cases.refused("probability is 1", () -> law.quantile(1));
    }
}
