package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
    private static final ChaosRegression PLAIN = ChaosRegression.leastSquares();
    private static final ChaosRegression SPARSE = ChaosRegression.sparse();

    @Test
    void leaveOneOutEqualsRefittingWithoutEachRun() {
        var basis = ChaosBasis.totalDegree(2, Cases.mixed());
        double[][] runs = basis.sample(30, 1);
        double[] y = values(runs, Cases::ishigami);
        double squares = 0;
        for (int out = 0; out < 30; out++) {
            int left = out;
            double[][] others = IntStream.range(0, 30)
                    .filter(i -> i != left)
                    .mapToObj(i -> runs[i])
                    .toArray(double[][]::new);
            squares += Math.pow(
                    PLAIN.fit(basis, others, values(others, Cases::ishigami))
                                    .expansion()
                                    .at(runs[out])
                            - y[out],
                    2);
        }
        assertThat(PLAIN.fit(basis, runs, y).leaveOneOut())
                .isCloseTo(squares / 30 / StatUtils.variance(y), withinPercentage(1e-8));
    }

    @Test
    void severalOutputsComeBackExactly() {
        var basis = ChaosBasis.totalDegree(3, Cases.mixed());
        var random = new Random(2);
        var truth = RandomVector.of(
                Cases.random(basis, random), Cases.random(basis, random).times(1e-200), basis.constant(0.1));
        for (ChaosRegression method : List.of(PLAIN, SPARSE)) {
            var fits = Copies.serialized(method).fit(basis, basis.sample(100, 3), truth.sample(100, 3));
            for (int k = 0; k < 3; k++) {
                assertThat(fits.get(k).expansion().coefficients())
                        .containsExactly(
                                truth.get(k).coefficients(),
                                within(1e-10 * truth.get(k).sd()));
            }
            assertThat(fits.get(0).leaveOneOut()).isLessThan(1e-20);
            assertThat(fits.get(2).leaveOneOut()).isNaN();
            assertThat(method + " " + Copies.serialized(fits.get(0))).contains("method=", "terms=20");
        }
    }

    @Test
    void findsSixTermsAmongAThousandFromEightyRuns() {
        var basis = ChaosBasis.totalDegree(4, Cases.copies(10, Cases.UNIFORM));
        var random = new Random(3);
        double[] coefficients = new double[basis.size()];
        for (int k = 0; k < 6; k++) {
            coefficients[random.nextInt(basis.size())] = 1 + k;
        }
        var fit = SPARSE.fit(
                basis, basis.sample(80, 4), RandomScalar.of(basis, coefficients).sample(80, 4));
        assertThat(fit.expansion().coefficients()).containsExactly(coefficients, within(1e-12));
        assertThat(fit.terms()).isEqualTo(7);
    }

    @Test
    void selectionFindsNothingInNoise() {
        var basis = ChaosBasis.totalDegree(4, Cases.copies(8, Cases.UNIFORM));
        var random = new Random(4);
        for (int seed = 0; seed < 5; seed++) {
            var fit = SPARSE.withSeed(seed)
                    .fit(
                            basis,
                            basis.sample(100, seed),
                            DoubleStream.generate(random::nextGaussian)
                                    .limit(100)
                                    .toArray());
            assertThat(fit.crossValidation()).isGreaterThan(0.8);
            assertThat(fit.terms()).isLessThan(5);
        }
    }

    @Test
    void theBestDegreeGivesIshigamisIndices() {
        var inputs = Cases.copies(3, Cases.ANGLE);
        double[][] runs = ChaosBasis.totalDegree(0, inputs).sample(200, 1);
        double[] y = values(runs, Cases::ishigami);
        assertThat(SPARSE.fitBestDegree(runs, y, inputs)
                        .expansion()
                        .sobolIndices()
                        .firstOrder())
                .containsExactly(new double[] {Cases.V1 / Cases.V, Cases.V2 / Cases.V, 0}, within(1e-5));
        assertThat(PLAIN.fitBestDegree(runs, values(runs, x -> x[0] * x[1] * x[2]), inputs)
                        .expansion()
                        .basis()
                        .degree())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {3000, 30_000})
    void aLongTableIsFittedWholeAtTheDegreeThatItNeeds(int count) {
        var inputs = Cases.copies(9, Cases.UNIFORM);
        double[][] runs = ChaosBasis.totalDegree(0, inputs).sample(count, 1);
        double[] y = values(runs, x -> x[0] + x[8] * x[8] + Math.pow(x[1], 4));
        // The search does not see every run, but the final fit must.
        y[count / 2] += 1e-5;
        var fit = SPARSE.fitBestDegree(runs, y, inputs);
        assertThat(fit.expansion().variance()).isCloseTo(1.0 / 3 + 4.0 / 45 + 16.0 / 225, within(1e-7));
        assertThat(fit.leaveOneOut()).isCloseTo(1e-10 / count / StatUtils.variance(y), withinPercentage(5));
        runs[count - 1][3] = 7;
        Cases.refused("runs[" + (count - 1) + "][3]", () -> SPARSE.fitBestDegree(runs, y, inputs));
    }

    @Test
    void aGridOfThreeLevelsDeterminesNoCubic() {
        double[][] runs = IntStream.range(0, 27)
                .mapToObj(i -> new double[] {i % 3 - 1, i / 3 % 3 - 1})
                .toArray(double[][]::new);
        var basis = ChaosBasis.totalDegree(4, Cases.UNIFORM, Cases.UNIFORM);
        double[] y = values(runs, x -> x[0] + x[1] * x[1]);
        Cases.fails("degrees [3, 0]", () -> PLAIN.fit(basis, runs, y));
        assertThat(SPARSE.fit(basis, runs, y).expansion().variance()).isCloseTo(1.0 / 3 + 4.0 / 45, within(1e-13));
        assertThat(PLAIN.fitBestDegree(runs, new Random(1).doubles(27).toArray(), Cases.UNIFORM, Cases.UNIFORM)
                        .terms())
                .isLessThan(7);
    }

    @Test
    void refusesBadTables() {
        var basis = ChaosBasis.totalDegree(1, Cases.UNIFORM);
        assertThat(PLAIN.fit(basis, new double[][] {{0}, {1}}, new double[] {1, 2})
                        .leaveOneOut())
                .isNaN();
        Cases.refused("at least the 2 terms", () -> PLAIN.fit(basis, new double[][] {{0}}, new double[1]));
        Cases.refused("at least 5", () -> SPARSE.fit(basis, new double[4][1], new double[4]));
        Cases.refused("runs[1][0] is 2.0", () -> PLAIN.fit(basis, new double[][] {{0}, {2}}, new double[2]));
        Cases.refused("output[1] is NaN", () -> PLAIN.fit(basis, new double[2][1], new double[] {0, Double.NaN}));
        Cases.refused(
                "at most 5000", () -> PLAIN.fit(ChaosBasis.tensor(20, Cases.mixed()), new double[2][3], new double[2]));
    }

    private static double[] values(double[][] runs, ToDoubleFunction<double[]> function) {
        return Arrays.stream(runs).mapToDouble(function).toArray();
    }
}
