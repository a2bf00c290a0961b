package dev.discern.apen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyTest {
    private static final ApproximateEntropy APEN = ApproximateEntropy.withDefaults();
    private static final SampleEntropy SAMPEN = SampleEntropy.withDefaults();

    /** The definition: for each of the first {@code starts} templates, how many of them match it. */
    private static int[] matches(double[] x, int starts, int length, int delay, double r, boolean strict) {
        int[] counts = new int[starts];
        for (int i = 0; i < starts; i++) {
            for (int j = 0; j < starts; j++) {
                double d = 0;
                for (int k = 0; k < length && d <= r; k++) {
                    d = Math.max(d, Math.abs(x[i + k * delay] - x[j + k * delay]));
                }
                counts[i] += (strict ? d < r : d <= r) ? 1 : 0;
            }
        }
        return counts;
    }

    private static long pairs(int[] counts) {
        return Arrays.stream(counts).mapToLong(count -> Math.max(0, count - 1)).sum() / 2;
    }

    private static void assertDefinition(double[] x, int m, int delay, double r, boolean strict) {
        Tolerance tolerance = strict ? Tolerance.absolute(r).strict() : Tolerance.absolute(r);
        int starts = x.length - m * delay;
        int[] longer = matches(x, starts, m + 1, delay, r, strict);
        var apen =
                APEN.withDimension(m).withDelay(delay).withTolerance(tolerance).compute(x);
        assertThat(apen.matches()).isEqualTo(matches(x, starts + delay, m, delay, r, strict));
        assertThat(apen.extendedMatches()).isEqualTo(longer);
        assertThat(SAMPEN.withDimension(m)
                        .withDelay(delay)
                        .withTolerance(tolerance)
                        .compute(x))
                .isEqualTo(new SampleEntropy.Result(r, pairs(matches(x, starts, m, delay, r, strict)), pairs(longer)));
    }

    @Property(seed = "1", tries = 300)
    void countsEqualTheDefinitionAmongTiesAndDistancesOfExactlyR(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int m,
            @ForAll @IntRange(min = 1, max = 4) int delay,
            @ForAll boolean strict) {
        var random = new Random(seed);
        double unit = random.nextBoolean() ? 1 : 0.1;
        double[] x = random.ints(m * delay + 2 + random.nextInt(200), -random.nextInt(4), 1 + random.nextInt(4))
                .mapToDouble(level -> level * unit)
                .toArray();
        assertDefinition(x, m, delay, unit * random.nextInt(3), strict);
    }

    @ParameterizedTest
    @CsvSource({
        "1025,2,1,0.2",
        "1026,2,1,9",
        "3074,2,1,9",
        "3300,2,3,1.5",
        "3300,1,1,1.5",
        "3300,3,2,1.5",
        "2500,40,1,4"
    })
    void countsEqualTheDefinitionAcrossBlocks(int n, int m, int delay, double r) {
        var random = new Random(n);
        assertDefinition(
                IntStream.range(0, n)
                        .mapToDouble(i -> Math.rint(20 * random.nextGaussian()) / 20)
                        .toArray(),
                m,
                delay,
                r,
                false);
    }

    @ParameterizedTest
    @Tag(SharedData.TAG)
    @ValueSource(
            strings = {"heartbeat-short", "heartbeat-long", "sleep-eeg-n2", "sleep-eeg-n3", "biosignals-100hz:RSP"})
    void matchesAntroPy(String name) {
        var expected = SharedData.reference("entropy").required(name);
        double[] x = name.endsWith("RSP")
                ? SharedData.column("series/biosignals-100hz.csv", 3)
                : SharedData.column("series/" + name + ".txt", 0);
        for (int m = 2; m <= 3; m++) {
            assertThat(APEN.withDimension(m).compute(x).value())
                    .isCloseTo(expected.required("apen m=" + m).asDouble(), within(1e-12));
            assertThat(SAMPEN.withDimension(m).compute(x).value())
                    .isCloseTo(expected.required("sampen m=" + m).asDouble(), within(1e-12));
        }
    }

    @Test
    void aCosine() {
        double[] x = IntStream.range(0, 100)
                .mapToDouble(i -> Math.cos(30.0 * i / 99))
                .toArray();
        assertThat(Copies.serialized(SAMPEN.withTolerance(Tolerance.absolute(0.2)))
                        .compute(x)
                        .value())
                .isCloseTo(0.27672305866206, within(1e-13));
    }

    @Test
    void aConstantSeriesHasNoEntropyAndMorePairsThanAnIntHolds() {
        double[] x = new double[70_002];
        Arrays.fill(x, 0.1);
        assertThat(APEN.compute(x).value()).isZero();
        assertThat(SAMPEN.compute(x)).isEqualTo(new SampleEntropy.Result(0, 2_449_965_000L, 2_449_965_000L));
        assertThat(APEN.withTolerance(Tolerance.ofSd(0.2).strict()).compute(x).value())
                .isNaN();
    }

    @Test
    void infiniteAndUndefinedExplainThemselves() {
        var exact = SAMPEN.withTolerance(Tolerance.absolute(0));
        assertThat(exact.compute(new double[] {1, 2, 3, 1, 2, 4}))
                .hasToString("SampleEntropy[value=Infinity, radius=0, matches=1, extendedMatches=0]");
        assertThat(exact.compute(new double[] {1, 2, 3, 4, 5}).value()).isNaN();
    }

    @Test
    void theRadiusFollowsTheChosenDeviationAtAnyScale() {
        assertThat(Tolerance.ofSd(0.5).radius(new double[] {1, 3})).isEqualTo(0.5);
        assertThat(Tolerance.ofSampleSd(1).radius(new double[] {1, 3})).isEqualTo(Math.sqrt(2));
        assertThat(Tolerance.ofSd(1).radius(new double[] {-1e300, 1e300})).isEqualTo(1e300);
        assertThat(APEN).hasToString("ApproximateEntropy[dimension=2, delay=1, tolerance=d <= 0.2 SD]");
    }

    @Test
    void threadsChangeNothing() {
        double[] x = new Random(1).doubles(30_000).toArray();
        var pool = new ForkJoinPool(5);
        try {
            assertThat(pool.submit(() -> APEN.compute(x)).join().matches())
                    .isEqualTo(APEN.withParallel(false).compute(x).matches());
            assertThat(pool.submit(() -> SAMPEN.compute(x)).join())
                    .isEqualTo(SAMPEN.withParallel(false).compute(x));
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void refusesBadInput() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APEN.compute(new double[] {1, 2, Double.NaN, 4}))
                .withMessage("series[2] is NaN, but must be finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SAMPEN.compute(new double[3]))
                .withMessageContaining("at least 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APEN.withDimension(1 << 16).withDelay(1 << 16).compute(new double[9]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> APEN.withDimension(20_000).compute(new double[30_000]))
                .withMessageContaining("dimension is 20000");
        assertThatIllegalArgumentException().isThrownBy(() -> APEN.withDimension(0));
        assertThatIllegalArgumentException().isThrownBy(() -> Tolerance.absolute(Double.NaN));
    }
}
