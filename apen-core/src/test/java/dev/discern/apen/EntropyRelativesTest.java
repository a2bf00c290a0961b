package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.discern.apen.CrossApproximateEntropy.Unmatched;
import dev.discern.testing.SharedData;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyRelativesTest {
    private static int[] matches(double[] u, double[] v, int length, int spanned, int delay, double r) {
        return IntStream.range(0, u.length - (spanned - 1) * delay)
                .map(i -> (int) IntStream.range(0, v.length - (spanned - 1) * delay)
                        .filter(j -> IntStream.range(0, length)
                                .allMatch(k -> Math.abs(u[i + k * delay] - v[j + k * delay]) <= r))
                        .count())
                .toArray();
    }

    @Property(seed = "1", tries = 100)
    void crossCountsEqualTheDefinition(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int m,
            @ForAll @IntRange(min = 1, max = 3) int delay) {
        var random = new Random(seed);
        double[] u = Signals.levels(random, m * delay + 1 + random.nextInt(50), 1);
        double[] v = Signals.levels(random, m * delay + 1 + random.nextInt(50), 1);
        double r = random.nextInt(3);
        var apen = CrossApproximateEntropy.withDefaults()
                .withDimension(m)
                .withDelay(delay)
                .withTolerance(Tolerance.absolute(r))
                .withParallel(false)
                .compute(u, v);
        int[] longer = matches(u, v, m + 1, m + 1, delay, r);
        assertThat(apen.matches()).isEqualTo(matches(u, v, m, m, delay, r));
        assertThat(apen.extendedMatches()).isEqualTo(longer);
        var sampen = CrossSampleEntropy.withDefaults()
                .withDimension(m)
                .withDelay(delay)
                .withTolerance(Tolerance.absolute(r))
                .withParallel(false);
        assertThat(sampen.compute(u, v))
                .isEqualTo(new SampleEntropy.Result(
                        r,
                        IntStream.of(matches(u, v, m, m + 1, delay, r)).sum(),
                        IntStream.of(longer).sum()))
                .isEqualTo(sampen.compute(v, u));
    }

    @Test
    void templatesWithoutAMatchFollowTheRule() {
        // Singles match 3, 2 and 2 of five. The pair 01 matches two of four, and 11 none.
        double[] u = {0, 1, 1};
        double[] v = {0, 1, 0, 1, 0};
        var cross = CrossApproximateEntropy.withDefaults().withDimension(1);
        double singles = Math.log(0.6 * 0.4 * 0.4) / 3;
        assertEquals(singles - Math.log(0.5 * 0.25) / 2, cross.compute(u, v).value(), 1e-15);
        assertEquals(
                singles - Math.log(0.5) / 2,
                cross.withUnmatched(Unmatched.ZERO_TERM).compute(u, v).value(),
                1e-15);
        assertThat(cross.withUnmatched(Unmatched.UNDEFINED).compute(u, v).value())
                .isNaN();
        assertThat(cross.compute(u, v).unmatched()).isOne();
        assertThat(cross.compute(u, new double[] {7, 8}).value()).isNaN();
        assertEquals(
                0.2 * Math.sqrt((3 * 2 / 9.0 + 5 * 0.24) / 8),
                cross.compute(u, v).radius(),
                1e-15);
    }

    @Test
    void aSeriesAgainstItselfInOtherUnitsGivesItsApproximateEntropy() {
        double[] x = Signals.white(1500, 2);
        double[] y = Signals.of(x.length, i -> 40 * x[i] + 7);
        var own = ApproximateEntropy.withDefaults().compute(x);
        var cross = CrossApproximateEntropy.withDefaults().withStandardized(true);
        assertEquals(own.value(), cross.compute(x, y).value(), 1e-12);
        assertThat(CrossSampleEntropy.withDefaults()
                        .withStandardized(true)
                        .compute(x, y)
                        .extendedMatches())
                .isEqualTo(IntStream.of(own.extendedMatches()).sum());
        Signals.assertPortable(cross, cross.compute(x, y), CrossSampleEntropy.withDefaults());
    }

    @Test
    void multiscaleEntropyOfWhiteNoiseFollowsItsClosedForm() {
        double[] x = Signals.white(20_000, 3);
        var multiscale = MultiscaleEntropy.of(8)
                .withDimension(1)
                .withTolerance(Tolerance.ofSd(0.15))
                .withParallel(false);
        var result = multiscale.compute(x);
        // Block means have variance 1 / s, and two of them match with chance erf(r √s / 2).
        double[] expected = Signals.of(8, i -> -Math.log(Erf.erf(0.15 * Math.sqrt(i + 1) / 2)));
        assertThat(result.values()).containsExactly(expected, within(0.05));
        assertEquals(Arrays.stream(expected).sum(), result.complexityIndex(), 0.3);
        Signals.assertPortable(multiscale, result);
    }

    @Test
    void aScaleIsTheSampleEntropyOfBlockMeansAtTheOriginalRadius() {
        double[] x = Signals.white(602, 4);
        double[] means = Signals.of(200, i -> (x[3 * i] + x[3 * i + 1] + x[3 * i + 2]) / 3);
        var expected = SampleEntropy.withDefaults()
                .withDelay(2)
                .withTolerance(Tolerance.absolute(Tolerance.ofSd(0.2).radius(x)))
                .compute(means);
        var multiscale = MultiscaleEntropy.of(3).withDelay(2);
        assertThat(multiscale.compute(x).byScale()).last().isEqualTo(expected);
        assertThat(multiscale.compute(Signals.of(602, i -> x[i] * 0x1p1022)).values()[2])
                .isEqualTo(expected.value());
    }

    @Test
    void permutationEntropyOfBandtAndPompesExample() {
        double[] x = {4, 7, 9, 10, 6, 11, 3};
        var entropy = PermutationEntropy.withDefaults();
        assertEquals(0.918, entropy.withDimension(2).compute(x).bits(), 5e-4);
        assertEquals(1.522, entropy.compute(x).bits(), 5e-4);
        assertThat(entropy.compute(x).counts()).containsExactly(2, 0, 1, 2, 0, 0);
        assertThat(entropy.withDelay(2).compute(x).counts()).containsExactly(1, 1, 0, 0, 0, 1);
        assertThat(entropy.compute(new double[9]).value()).isZero();
        assertEquals(
                1, entropy.withDimension(5).compute(Signals.white(20_000, 5)).normalized(), 0.002);
        Signals.assertPortable(entropy, entropy.compute(x));
    }

    @Tag(SharedData.TAG)
    @ParameterizedTest
    @ValueSource(
            strings = {"heartbeat-short", "heartbeat-long", "sleep-eeg-n2", "sleep-eeg-n3", "biosignals-100hz:RSP"})
    void permutationEntropyEqualsAntroPy(String name) {
        double[] x = name.endsWith("RSP")
                ? SharedData.column("series/biosignals-100hz.csv", 3)
                : SharedData.column("series/" + name + ".txt", 0);
        assertEquals(
                SharedData.reference("entropy")
                        .get(name)
                        .get("permutation order=3 normalised")
                        .asDouble(),
                PermutationEntropy.withDefaults().compute(x).normalized(),
                1e-13);
    }

    /** The values are those that NeuroKit2's test suite records, for itself and for R's packages. */
    @Tag(SharedData.TAG)
    @Test
    void theDocumentedOptionsReproduceOtherTools() {
        var apen = ApproximateEntropy.withDefaults().withTolerance(Tolerance.ofSampleSd(0.2));
        assertEquals(
                0.17364897858477146,
                apen.compute(Signals.of(100, k -> Math.cos(30.0 * k / 99))).value(),
                1e-13);
        double[] breath = SharedData.column("series/biosignals-100hz.csv", 3);
        assertEquals(0.04383386, apen.compute(breath).value(), 5e-9, "TSEntropies");
        var pracma = SampleEntropy.withDefaults()
                .withTolerance(Tolerance.ofSampleSd(0.2).strict().fixedFrom(breath));
        var counts = pracma.compute(Arrays.copyOf(breath, 300));
        // At length m + 1 pracma's loop stops before the pair of the last two templates, which match here.
        assertEquals(0.03784376, Math.log(counts.matches() / (counts.extendedMatches() - 1.0)), 5e-9, "pracma");
    }

    @Test
    void badInputIsRefused() {
        assertRefused("scales is 6, but must be at most 5", () -> MultiscaleEntropy.of(6)
                .compute(new double[23]));
        assertRefused("second[1]", () -> CrossSampleEntropy.withDefaults()
                .compute(new double[9], new double[] {1, Double.NaN}));
        assertRefused("first is 2", () -> CrossApproximateEntropy.withDefaults().compute(new double[2], new double[9]));
        assertRefused("dimension is 11", () -> PermutationEntropy.withDefaults().withDimension(11));
        assertRefused("series is 9", () -> PermutationEntropy.withDefaults()
                .withDelay(Integer.MAX_VALUE)
                .compute(new double[9]));
    }
}
