package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BasisTest {
    static Stream<PolynomialFamily> families() {
        return Stream.of(
                PolynomialFamily.hermite(),
                PolynomialFamily.legendre(),
                PolynomialFamily.laguerre(0),
                PolynomialFamily.laguerre(-0.7),
                PolynomialFamily.laguerre(40),
                PolynomialFamily.jacobi(-0.5, -0.5),
                PolynomialFamily.jacobi(0.5, -0.5),
                PolynomialFamily.jacobi(4, 1.5));
    }

    @ParameterizedTest
    @MethodSource("families")
    void polynomialsAreOrthonormalUnderRulesUpToOrder200(PolynomialFamily family) {
        for (int points : new int[] {1, 2, 13, 200}) {
            GaussRule rule = family.gaussRule(points);
            assertThat(rule.nodes()).isSorted().hasSize(points);
            assertThat(Arrays.stream(rule.weights()).sum()).isCloseTo(1, within(1e-12));
            Matrix rows = Matrix.of(IntStream.range(0, points)
                    .mapToObj(j -> Arrays.stream(family.values(points - 1, rule.nodes[j]))
                            .map(p -> p * rule.rootWeights[j])
                            .toArray())
                    .toArray(double[][]::new));
            assertThat(rows.transpose()
                            .times(rows)
                            .minus(Matrix.identity(points))
                            .norm())
                    .isLessThan(1e-10);
        }
    }

    @Test
    void rulesAndPolynomialsMatchClosedForms() {
        assertThat(PolynomialFamily.hermite().values(3, 2))
                .containsExactly(new double[] {1, 2, 3 / Math.sqrt(2), 2 / Math.sqrt(6)}, within(1e-15));
        assertThat(PolynomialFamily.legendre().values(2, 0.5)[2]).isCloseTo(-Math.sqrt(5) / 8, within(1e-15));
        assertThat(PolynomialFamily.laguerre(0).values(2, 3)[2]).isCloseTo(-0.5, within(1e-15));
        GaussRule chebyshev = PolynomialFamily.jacobi(-0.5, -0.5).gaussRule(200);
        for (int j = 0; j < 200; j++) {
            assertThat(chebyshev.nodes()[j]).isCloseTo(-Math.cos((j + 0.5) * Math.PI / 200), within(1e-15));
            assertThat(chebyshev.weights()[j]).isCloseTo(0.005, within(1e-13));
        }
        // These means come from nodes whose weights are below 1e-20.
        assertThat(PolynomialFamily.hermite().gaussRule(200).mean(z -> Math.exp(12 * z - 72)))
                .isCloseTo(1, within(1e-12));
        assertThat(PolynomialFamily.laguerre(0).gaussRule(200).mean(z -> Math.pow(z, 80)))
                .isCloseTo(CombinatoricsUtils.factorialDouble(80), withinPercentage(1e-9));
    }

    @Test
    void distributionsHaveTheirMomentsAndQuantiles() {
        var beta = Distribution.beta(2, 5, 1, 4);
        var gamma = Distribution.gamma(2.5, 3);
        var logNormal = Distribution.logNormal(0.3, 0.5);
        var weibull = Distribution.ofQuantile(p -> Math.sqrt(-Math.log1p(-p)));
        assertThat(new double[] {
                    beta.mean(),
                    beta.sd(),
                    gamma.mean(),
                    gamma.sd(),
                    weibull.mean(),
                    weibull.sd(),
                    Distribution.exponential(4).sd()
                })
                .containsExactly(
                        new double[] {
                            1 + 6.0 / 7,
                            3 * Math.sqrt(10.0 / 49 / 8),
                            7.5,
                            3 * Math.sqrt(2.5),
                            Math.sqrt(Math.PI) / 2,
                            Math.sqrt(1 - Math.PI / 4),
                            4
                        },
                        within(1e-12));
        for (double p : new double[] {1e-9, 0.3, 0.999}) {
            assertThat(new BetaDistribution(2, 5).cumulativeProbability((beta.quantile(p) - 1) / 3))
                    .isCloseTo(p, withinPercentage(1e-7));
            assertThat(new GammaDistribution(2.5, 3).cumulativeProbability(gamma.quantile(p)))
                    .isCloseTo(p, withinPercentage(1e-7));
        }
        assertThat(Cases.NORMAL.quantile(1e-100)).isCloseTo(-21.273453560965322, within(1e-12));
        assertThat(weibull.quantile(0.5)).isCloseTo(Math.sqrt(Math.log(2)), within(1e-15));
        for (var input : List.of(beta, gamma, logNormal, weibull, gamma.withFamily(PolynomialFamily.hermite()))) {
            RandomScalar x =
                    ChaosBasis.totalDegree(14, Copies.serialized(input)).input(0);
            assertThat(x.mean()).isCloseTo(input.mean(), within(1e-10));
            assertThat(x.sd()).isCloseTo(input.sd(), within(1e-9));
            assertThat(x.at(input.quantile(0.8))).isCloseTo(input.quantile(0.8), within(1e-5));
            assertThat(input.allows(-1)).isFalse();
        }
        assertThat(Cases.ANGLE.allows(3.1416)).isTrue();
        assertThat(Cases.ANGLE.allows(3.15)).isFalse();
        assertThat(Distribution.ofQuantile(Math::sqrt).allows(1)).isTrue();
    }

    @Test
    void truncationsHoldExactlyTheTermsOfTheirDefinitions() {
        var inputs = Cases.copies(3, Cases.NORMAL);
        List<List<Integer>> box = terms(ChaosBasis.tensor(9, inputs));
        assertThat(box).hasSize(1000).doesNotHaveDuplicates();
        for (double q : new double[] {1, 0.75, 0.5, 0.1}) {
            assertThat(terms(ChaosBasis.hyperbolic(9, q, inputs)))
                    .containsExactlyElementsOf(box.stream()
                            .filter(k -> Math.pow(
                                            k.stream()
                                                    .mapToDouble(d -> Math.pow(d, q))
                                                    .sum(),
                                            1 / q)
                                    < 9 + 1e-9)
                            .toList());
        }
        assertThat(terms(ChaosBasis.totalDegree(2, Cases.NORMAL, Cases.NORMAL)))
                .hasToString("[[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]]");
        assertThat(ChaosBasis.tensor(new int[] {2, 0, 4}, inputs).size()).isEqualTo(15);
        assertThat(ChaosBasis.totalDegree(0, Distribution.normal(3, 1)).input(0).coefficients())
                .containsExactly(3);
    }

    @Test
    void refusesBadArgumentsAndExplosions() {
        Cases.refused("more than 200000 terms", () -> ChaosBasis.tensor(199, Cases.copies(200, Cases.NORMAL)));
        Cases.refused("more than 200000 terms", () -> ChaosBasis.totalDegree(10, Cases.copies(12, Cases.NORMAL)));
        Cases.refused("number of inputs is 0", () -> ChaosBasis.totalDegree(2));
        Cases.refused("q is NaN", () -> ChaosBasis.hyperbolic(2, Double.NaN, Cases.NORMAL));
        Cases.refused("points is 201", () -> PolynomialFamily.hermite().gaussRule(201));
        Cases.refused("alpha is -1", () -> PolynomialFamily.laguerre(-1));
        Cases.refused("above lower", () -> Distribution.uniform(1, 1));
        Cases.refused("shape is 0", () -> Distribution.gamma(0, 1));
        Cases.refused("increasing", () -> Distribution.ofQuantile(p -> -p));
        Cases.refused("at most 50000000", () -> ChaosBasis.totalDegree(1, Cases.mixed())
                .sample(Integer.MAX_VALUE, 1));
    }

    @Test
    void printsBriefly() {
        assertThat(ChaosBasis.totalDegree(2, Cases.NORMAL, Cases.NORMAL.withFamily(PolynomialFamily.legendre())))
                .hasToString("ChaosBasis[inputs=[normal(0, 1), normal(0, 1) on Legendre], degree=2, terms=6]");
        assertThat(Stream.of(Cases.mixed()).map(Distribution::family).toList())
                .hasToString("[Hermite, Laguerre(2), Jacobi(4, 1)]");
        assertThat(PolynomialFamily.hermite().gaussRule(3)).hasToString("GaussRule[nodes=[-1.73205, 0, 1.73205]]");
        assertThat(PolynomialFamily.jacobi(0, 0))
                .isEqualTo(PolynomialFamily.legendre())
                .hasSameHashCodeAs(PolynomialFamily.legendre());
    }

    private static List<List<Integer>> terms(ChaosBasis basis) {
        return IntStream.range(0, basis.size())
                .mapToObj(t -> Arrays.stream(basis.degrees(t)).boxed().toList())
                .toList();
    }
}
