package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FractionalNoiseTest {
    private static final DetrendedFluctuation DFA = DetrendedFluctuation.withDefaults();

    /** The noise is linear in its normal draws, so its response to each one gives its covariance, with no sampling. */
    @ParameterizedTest
    @CsvSource({"0.01, 17", "0.3, 32", "0.5, 5", "0.8, 30", "0.999, 20", "0.7, 1", "0.7, 2"})
    void theCovarianceIsExact(double hurst, int length) {
        var process = FractionalNoise.of(hurst).withSd(2);
        double[][] responses = IntStream.range(0, 8 * length)
                .mapToObj(draw -> process.noise(
                        length,
                        IntStream.range(0, 8 * length)
                                .mapToDouble(k -> k == draw ? 1 : 0)
                                .iterator()::nextDouble))
                .toArray(double[][]::new);
        for (int i = 0; i < length; i++) {
            for (int j = 0; j <= i; j++) {
                double covariance = 0;
                for (double[] response : responses) {
                    covariance += response[i] * response[j];
                }
                int k = i - j;
                double expected = 2
                        * (Math.pow(k + 1, 2 * hurst)
                                - 2 * Math.pow(k, 2 * hurst)
                                + Math.pow(Math.abs(k - 1), 2 * hurst));
                assertEquals(expected, covariance, 1e-11);
                assertEquals(expected, process.autocovariance(-k), 1e-11);
            }
        }
    }

    @Test
    void farLagsKeepTheirDigits() {
        assertEquals(1, FractionalNoise.of(0.8).autocovariance(100_000_000) / (0.8 * 0.6 * Math.pow(1e8, -0.4)), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.7, 0.9})
    void fluctuationAnalysisRecoversTheExponent(double hurst) {
        var process = FractionalNoise.of(hurst);
        double[] noise = process.noise(1 << 14, 1);
        double[] motion = process.motion(1 << 14, 1);
        assertEquals(Arrays.stream(noise).sum(), motion[motion.length - 1], 1e-8);
        assertEquals(hurst, DFA.compute(noise).exponent(), 0.05);
        assertEquals(hurst + 1, DFA.withOrder(2).compute(motion).exponent(), 0.07);
    }

    @Test
    void fluctuationsEqualTheDefinition() {
        double[] x = Signals.white(103, 2);
        double mean = Arrays.stream(x).average().orElseThrow();
        double[] profile = Signals.of(
                103, i -> Arrays.stream(x, 0, i + 1).map(v -> v - mean).sum());
        var result = DFA.withScales(5, 20).compute(x);
        double[] expected = Arrays.stream(result.scales())
                .mapToDouble(scale -> {
                    double squares = 0;
                    for (int from = 0; from < 100; from += scale) {
                        var line = new SimpleRegression();
                        IntStream.range(from, from + scale).forEach(i -> line.addData(i, profile[i]));
                        squares += line.getSumSquaredErrors();
                    }
                    return Math.sqrt(squares / 100);
                })
                .toArray();
        assertThat(result.fluctuations()).containsExactly(expected, within(1e-12));
        assertEquals(Math.log(expected[1] / expected[0]) / Math.log(4), result.exponent(), 1e-12);
        assertEquals(
                DFA.withOrder(2).compute(x).exponent(),
                DFA.withOrder(2).compute(Signals.of(103, i -> x[i] + 3 * i)).exponent(),
                1e-9);
        Signals.assertPortable(DFA, result, FractionalNoise.of(0.3));
    }

    @Test
    void degenerateAndBadInput() {
        assertThat(DFA.compute(Signals.of(64, i -> 0.1)).exponent()).isNaN();
        assertThat(DFA.withOrder(2).compute(Signals.of(500, i -> i)).exponent()).isNaN();
        assertRefused("hurst is 1", () -> FractionalNoise.of(1));
        assertRefused("length is 2147483647", () -> FractionalNoise.of(0.5).noise(Integer.MAX_VALUE, 1));
        assertRefused("scales[1] is 8", () -> DFA.withScales(8, 8));
        assertRefused("scales[0] is 3", () -> DFA.withScales(3, 8).withOrder(2).compute(new double[20]));
        assertRefused("series is 63", () -> DFA.compute(new double[63]));
    }
}
