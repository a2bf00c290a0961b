package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionTest {
    @ParameterizedTest
    @CsvSource({"2, 6.445e-2, 1.50e-2", "6, 7.402e-5, 4.36e-3", "10, 9.276e-9, 1.63e-3"})
    void sineOfANormalConvergesOnBothBases(int coefficients, double hermite, double legendre) {
        assertThat(sineError(coefficients, PolynomialFamily.hermite())).isCloseTo(hermite, withinPercentage(0.01));
        assertThat(sineError(coefficients, PolynomialFamily.legendre())).isCloseTo(legendre, withinPercentage(0.5));
    }

    /** By Parseval: E sin² Q, less the squares of the coefficients. */
    private static double sineError(int coefficients, PolynomialFamily family) {
        var basis = ChaosBasis.totalDegree(coefficients - 1, Cases.NORMAL.withFamily(family));
        return (1 - Math.exp(-2)) / 2
                - ChaosProjection.tensor(200)
                        .compute(basis, q -> Math.sin(q[0]))
                        .variance();
    }

    @Test
    void ishigamiHasItsClosedFormIndices() {
        var basis = ChaosBasis.totalDegree(12, Cases.copies(3, Cases.ANGLE));
        RandomScalar y = ChaosProjection.tensor(13).compute(basis, Cases::ishigami);
        SobolIndices indices = y.sobolIndices();
        assertThat(indices.firstOrder()).containsExactly(new double[] {0.3139, 0.4424, 0}, within(5e-5));
        assertThat(indices.firstOrder(0)).isCloseTo(Cases.V1 / Cases.V, within(1e-6));
        assertThat(indices.total())
                .containsExactly(
                        new double[] {1 - Cases.V2 / Cases.V, Cases.V2 / Cases.V, Cases.V13 / Cases.V}, within(1e-6));
        assertThat(indices.interaction(2, 0)).isCloseTo(Cases.V13 / Cases.V, within(1e-6));
        assertThat(indices.interaction(0, 1)).isLessThan(1e-20);
        assertThat(y.mean()).isCloseTo(3.5, within(1e-9));
        assertThat(y.variance()).isCloseTo(Cases.V, within(1e-5));
        assertThat(indices.toString()).startsWith("SobolIndices[firstOrder=[0.313905, 0.442411,");
    }

    @Test
    void anInputFarFromZeroKeepsItsSd() {
        var basis = ChaosBasis.totalDegree(6, Distribution.normal(10, 0.1));
        RandomScalar x = ChaosProjection.withDefaults().compute(basis, v -> v[0]);
        assertThat(x.coefficients()).containsExactly(new double[] {10, 0.1, 0, 0, 0, 0, 0}, within(2e-14));
        assertThat(x.sd()).isCloseTo(0.1, within(1e-14));
    }

    @Test
    void twelveMixedInputsGiveTheSameResultInAnyOrder() {
        List<Distribution> inputs = new ArrayList<>();
        for (int k = 1; k <= 3; k++) {
            inputs.addAll(List.of(
                    Distribution.normal(k, 0.2),
                    Distribution.uniform(-k, 1),
                    Distribution.gamma(k, 0.3),
                    Distribution.beta(k, 2, 0, 1)));
        }
        List<Integer> order = new ArrayList<>(IntStream.range(0, 12).boxed().toList());
        var random = new Random(1);
        double[] expected = null;
        for (int round = 0; round < 3; round++) {
            var basis =
                    ChaosBasis.totalDegree(3, order.stream().map(inputs::get).toArray(Distribution[]::new));
            int[] at = IntStream.range(0, 12).map(order::indexOf).toArray();
            RandomScalar y = ChaosProjection.sparseGrid(3)
                    .compute(
                            basis,
                            x -> Math.exp(IntStream.range(0, 12)
                                            .mapToDouble(i -> x[at[i]] / (10 + i))
                                            .sum())
                                    + x[at[0]] * x[at[6]]);
            double[] found = DoubleStream.concat(
                            DoubleStream.of(
                                    y.mean(),
                                    y.variance(),
                                    y.times(basis.input(at[2])).variance()),
                            Arrays.stream(at).mapToDouble(y.sobolIndices()::total))
                    .toArray();
            expected = expected == null ? found : expected;
            assertThat(found).containsExactly(expected, within(1e-11));
            Collections.shuffle(order, random);
        }
    }

    @Test
    void everyRuleReproducesRandomPolynomials() {
        var random = new Random(2);
        for (var basis : List.of(
                ChaosBasis.totalDegree(4, Cases.mixed()),
                ChaosBasis.hyperbolic(6, 0.6, Cases.mixed()),
                ChaosBasis.tensor(new int[] {3, 0, 2}, Cases.mixed()),
                ChaosBasis.totalDegree(5, Cases.UNIFORM))) {
            RandomVector truth = RandomVector.of(Cases.random(basis, random), Cases.random(basis, random));
            for (var rule : List.of(
                    ChaosProjection.withDefaults(),
                    ChaosProjection.tensor(8),
                    ChaosProjection.sparseGrid(basis.degree()))) {
                RandomVector found = rule.computeVector(basis, truth::at);
                assertThat(found.minus(truth).sd()).containsExactly(new double[2], within(1e-11));
                assertThat(found.mean()).containsExactly(truth.mean(), within(1e-11));
                double[] bits = found.get(1).coefficients();
                double[][] values =
                        Arrays.stream(rule.points(basis)).map(truth::at).toArray(double[][]::new);
                assertThat(rule.fit(basis, values).get(1).coefficients()).containsExactly(bits);
                assertThat(rule.fit(basis, Matrix.of(values).column(1)).coefficients())
                        .containsExactly(bits);
                assertThat(Copies.serialized(rule)
                                .withParallel(true)
                                .computeVector(basis, truth::at)
                                .get(1)
                                .coefficients())
                        .containsExactly(bits);
                assertThat(rule.toString()).startsWith("ChaosProjection[");
            }
        }
    }

    @Test
    void aSparseGridEvaluatesEachNodeOnce() {
        var basis = ChaosBasis.totalDegree(2, Cases.copies(10, Cases.NORMAL));
        assertThat(Arrays.stream(ChaosProjection.sparseGrid(2).points(basis)).map(Arrays::toString))
                .hasSize(2 * 10 * 10 + 2 * 10 + 1)
                .doesNotHaveDuplicates();
    }

    @Test
    void refusesRulesThatAreTooSmallOrTooLarge() {
        var basis = ChaosBasis.totalDegree(3, Cases.copies(20, Cases.NORMAL));
        Cases.refused("use a sparse grid", () -> ChaosProjection.withDefaults().points(basis));
        Cases.refused("sparse grid has", () -> ChaosProjection.sparseGrid(9).points(basis));
        Cases.refused("at least 3", () -> ChaosProjection.sparseGrid(2).points(basis));
        Cases.refused("at least 4", () -> ChaosProjection.tensor(3).points(basis));
        Cases.refused(
                "length of points", () -> ChaosProjection.tensorPerInput(2, 2).points(basis));
        var line = ChaosBasis.totalDegree(1, Cases.NORMAL);
        Cases.refused("length of values", () -> ChaosProjection.withDefaults().fit(line, new double[3]));
        Cases.fails("NaN at [-1]", () -> ChaosProjection.withDefaults().compute(line, x -> Math.log(x[0])));
    }
}
