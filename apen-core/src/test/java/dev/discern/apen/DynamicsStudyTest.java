package dev.discern.apen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.internal.Seeds;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures in docs/dynamics.md. */
@Tag("study")
class DynamicsStudyTest {
    private static double[] series(String system, double timeStep, int length, int run) {
        double start = 0.05 + 0.4 * Seeds.random(run).nextDouble();
        return switch (system) {
            case "logistic" -> ChaoticSeries.logistic(4, start, length);
            case "Henon" -> ChaoticSeries.henon(start, length);
            default -> ChaoticSeries.lorenz(20 * start, timeStep, length);
        };
    }

    private static String range(DescriptiveStatistics values) {
        return String.format(Locale.ROOT, "%.3f to %.3f", values.getMin(), values.getMax());
    }

    @ParameterizedTest
    @CsvSource({
        "logistic, 1, 1000, 0.693147, 5, 1",
        "logistic, 1, 20000, 0.693147, 5, 1",
        "Henon, 1, 2000, 0.419, 5, 2",
        "Henon, 1, 20000, 0.419, 5, 2",
        "Lorenz, 0.01, 10000, 0.906, 15, 3",
        "Lorenz, 0.01, 50000, 0.906, 15, 3",
        "Lorenz, 0.05, 5000, 0.906, 15, 3",
        "Lorenz, 0.2, 5000, 0.906, 15, 3"
    })
    void exponentsFromTenStartingPoints(
            String system, double timeStep, int length, double known, double percent, int dimension) {
        var exponents = new DescriptiveStatistics();
        var dimensions = new DescriptiveStatistics();
        for (int run = 0; run < 10; run++) {
            var result = LyapunovExponent.withDefaults()
                    .withTimeStep(timeStep)
                    .compute(series(system, timeStep, length, run));
            exponents.addValue(result.exponent());
            dimensions.addValue(result.dimension());
        }
        System.out.printf(
                "| %s | %s | %d | %s | %s |%n", system, timeStep, length, range(exponents), range(dimensions));
        assertThat(dimensions.getValues()).containsOnly(dimension);
        assertThat(List.of(exponents.getMin(), exponents.getMax()))
                .allSatisfy(value -> assertThat(value).isCloseTo(known, withinPercentage(percent)));
    }

    @Test
    void shortAndNoisySeries() {
        var lorenz = new DescriptiveStatistics();
        var henon = new DescriptiveStatistics();
        var noisy = new DescriptiveStatistics();
        for (int run = 0; run < 10; run++) {
            lorenz.addValue(LyapunovExponent.withDefaults()
                    .withTimeStep(0.01)
                    .compute(series("Lorenz", 0.01, 5000, run))
                    .exponent());
            henon.addValue(LyapunovExponent.withDefaults()
                    .compute(series("Henon", 1, 500, run))
                    .exponent());
            double[] x = series("Henon", 1, 2000, run);
            double[] noise = Signals.white(2000, run);
            double sd = Tolerance.ofSd(0.01).radius(x);
            noisy.addValue(LyapunovExponent.withDefaults()
                    .compute(Signals.of(2000, i -> x[i] + sd * noise[i]))
                    .exponent());
        }
        System.out.printf(
                "Lorenz, 5000: %s; Henon, 500: %s; with 1%% noise: %s%n", range(lorenz), range(henon), range(noisy));
        assertThat(lorenz.getMean()).isCloseTo(0.906, withinPercentage(15));
        assertThat(henon.getMean()).isCloseTo(0.419, withinPercentage(5));
    }

    @Test
    void theSlopeTestKeepsItsLevelOnWhiteNoise() {
        var estimator = LyapunovExponent.withDefaults().withDimension(3);
        long rejected = IntStream.range(0, 400)
                .filter(run -> estimator.compute(Signals.white(500, run)).pValue() < 0.05)
                .count();
        System.out.printf("p < 0.05 in %d of 400%n", rejected);
        assertThat(rejected).isBetween(6L, 35L);
    }

    @ParameterizedTest
    @CsvSource({"logistic, 1, 1, 0.15", "Henon, 1, 1.21, 0.05", "Lorenz, 0.05, 2.05, 0.1"})
    void dimensionsAndEntropies(String system, double timeStep, double dimension, double tolerance) {
        double[] x = series(system, timeStep, 20_000, 0);
        double found = CorrelationDimension.withDefaults().compute(x).value();
        var entropy = KolmogorovSinaiEntropy.withDefaults().withTimeStep(timeStep);
        System.out.printf(
                "| %s | %.2f | %.3f | %.3f |%n",
                system,
                found,
                entropy.compute(x).value(),
                entropy.withDimension(8).compute(x).value());
        assertThat(found).isCloseTo(dimension, within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.5, 0.7, 0.9})
    void hurstExponents(double hurst) {
        var exponents = new DescriptiveStatistics();
        for (int run = 0; run < 50; run++) {
            exponents.addValue(DetrendedFluctuation.withDefaults()
                    .compute(FractionalNoise.of(hurst).noise(8192, run))
                    .exponent());
        }
        System.out.printf("H %s: %.3f, SD %.3f%n", hurst, exponents.getMean(), exponents.getStandardDeviation());
        assertThat(exponents.getMean()).isCloseTo(hurst, within(0.03));
    }
}
