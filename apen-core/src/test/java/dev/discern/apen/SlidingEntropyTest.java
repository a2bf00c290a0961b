package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlidingEntropyTest {
    /** Returns the gap between the two values of ApEn. */
    static double assertAsBatch(EntropyMonitor monitor, double[] x, int window, TemplateSettings settings) {
        double[] part = Arrays.copyOfRange(x, (int) monitor.samples() - window, (int) monitor.samples());
        var apen = new ApproximateEntropy(settings).compute(part);
        var sampen = new SampleEntropy(settings).compute(part);
        assertArrayEquals(apen.matches(), monitor.approximateEntropy().matches());
        assertArrayEquals(apen.extendedMatches(), monitor.approximateEntropy().extendedMatches());
        assertEquals(sampen, monitor.sampleEntropy());
        assertEquals(apen.value(), monitor.apen(), 1e-12);
        assertEquals(sampen.value(), monitor.sampen(), 1e-12);
        return Math.abs(apen.value() - monitor.apen());
    }

    private static void assertEveryWindow(double[] x, int window, int m, int delay, Tolerance tolerance) {
        var monitor = SlidingEntropy.of(window)
                .withDimension(m)
                .withDelay(delay)
                .withTolerance(tolerance)
                .start();
        for (double sample : x) {
            monitor.update(sample);
            if (monitor.isFull()) {
                assertAsBatch(monitor, x, window, new TemplateSettings(m, delay, tolerance, false));
            }
        }
    }

    @Property(seed = "1", tries = 200)
    void everyWindowEqualsTheBatchCall(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int m,
            @ForAll @IntRange(min = 1, max = 3) int delay,
            @ForAll boolean strict) {
        var random = new Random(seed);
        int window = m * delay + 2 + random.nextInt(30);
        double unit = random.nextBoolean() ? 1 : 0.1;
        double[] x =
                random.nextInt(4) == 0 ? Signals.white(4 * window, seed) : Signals.levels(random, 4 * window, unit);
        Tolerance tolerance =
                random.nextInt(5) == 0 ? Tolerance.ofSd(0.5) : Tolerance.absolute(unit * random.nextInt(3));
        assertEveryWindow(x, window, m, delay, strict ? tolerance.strict() : tolerance);
    }

    @Test
    void extremeValuesAndSignedZerosMatchAsInTheBatchCall() {
        double[] values = {0, -0.0, Double.MIN_VALUE, -Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, 1};
        double[] x = new Random(2)
                .ints(100, 0, values.length)
                .mapToDouble(i -> values[i])
                .toArray();
        for (double r : new double[] {-0.0, Double.MIN_VALUE, 1, Double.MAX_VALUE}) {
            assertEveryWindow(x, 16, 2, 1, Tolerance.absolute(r));
        }
    }

    @Test
    void theStudiesShortWindowOfErrorsGivesTheValueWorkedOutByHand() {
        var monitor = SlidingEntropy.of(10)
                .withDimension(1)
                .withTolerance(Tolerance.ofSd(0.25))
                .start();
        DoubleStream.of(2, 2, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1).forEach(monitor::update);
        // Seven 0s, two 1s and a 2. Of nine pairs, 00 comes four times, 01 twice, and 10, 02 and 20 once.
        double singles = (7 * Math.log(0.7) + 2 * Math.log(0.2) + Math.log(0.1)) / 10;
        double doubles = (4 * Math.log(4 / 9.0) + 2 * Math.log(2 / 9.0) + 3 * Math.log(1 / 9.0)) / 9;
        assertThat(monitor.apen()).isCloseTo(singles - doubles, within(1e-14));
        assertThat(monitor.sampen()).isCloseTo(Math.log(21 / 7.0), within(1e-14));
    }

    @Test
    void aFlatStretchIsExactlyZero() {
        double[] x = Signals.joined(Signals.white(500, 3), Signals.of(60, i -> 0.1));
        for (Tolerance tolerance : List.of(Tolerance.ofSd(0.25), Tolerance.absolute(0.2))) {
            var monitor = SlidingEntropy.of(50).withTolerance(tolerance).start();
            Arrays.stream(x).forEach(monitor::update);
            assertThat(new double[] {monitor.apen(), monitor.sampen(), monitor.rate()})
                    .containsOnly(0.0);
        }
    }

    @Test
    void aLongStreamNeitherDriftsNorAllocates() {
        double[] x = Signals.white(200_000, 4);
        var settings = TemplateSettings.DEFAULTS.withTolerance(Tolerance.absolute(0.2));
        var monitor = SlidingEntropy.of(200).withTolerance(settings.tolerance()).start();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        double sum = 0;
        for (double sample : x) {
            monitor.update(sample);
            sum += monitor.samples() > 200 ? monitor.apen() + monitor.sampen() + monitor.rate() : 0;
        }
        // Loading a class takes a few kilobytes, and one object a sample would take megabytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isBetween(0L, 50_000L);
        assertThat(sum).isPositive();
        assertAsBatch(monitor, x, 200, settings);
    }

    @ParameterizedTest
    @CsvSource({
        "true, 1, 1",
        "true, 7, 7",
        "true, 7, 3",
        "true, 250, 500",
        "true, 250, 30",
        "false, 5, 5",
        "false, 5, 8"
    })
    void aTraceHasEachWindowsValuesAndTheirRate(boolean fixed, int step, int lag) {
        double[] x = Signals.white(900, 5);
        Tolerance tolerance = fixed ? Tolerance.absolute(0.5) : Tolerance.ofSd(0.5);
        var sliding =
                SlidingEntropy.of(40).withTolerance(tolerance).withStep(step).withTimeStep(0.25);
        EntropyTrace trace = (lag == step ? sliding : sliding.withRateLag(lag)).compute(x);
        assertThat(trace.samples())
                .isEqualTo(IntStream.iterate(40, n -> n <= 900, n -> n + step).toArray());
        IntToDoubleFunction apen = end -> end < 40
                ? Double.NaN
                : ApproximateEntropy.withDefaults()
                        .withTolerance(tolerance)
                        .compute(Arrays.copyOfRange(x, end - 40, end))
                        .value();
        for (int row = 0; row < trace.size(); row++) {
            int end = 40 + row * step;
            var sampen =
                    SampleEntropy.withDefaults().withTolerance(tolerance).compute(Arrays.copyOfRange(x, end - 40, end));
            assertEquals(apen.applyAsDouble(end), trace.apen()[row], 1e-12);
            assertEquals(sampen.value(), trace.sampen()[row], 1e-12);
            assertEquals(
                    (apen.applyAsDouble(end) - apen.applyAsDouble(end - lag)) / (lag * 0.25), trace.rate()[row], 1e-11);
        }
    }

    @Test
    void threadsDoNotChangeATrace() {
        double[] x = Signals.white(1150, 6);
        var sliding = SlidingEntropy.of(100);
        EntropyTrace shared = sliding.compute(x);
        EntropyTrace alone = sliding.withParallel(false).compute(x);
        assertArrayEquals(alone.apen(), shared.apen());
        assertArrayEquals(alone.sampen(), shared.sampen());
        assertArrayEquals(alone.rate(), shared.rate());
    }

    @Test
    void aSurfaceIsATraceForEachTolerance() {
        double[] x = Signals.white(200, 7);
        var sliding = SlidingEntropy.of(50).withStep(10);
        EntropySurface surface = sliding.surface(x, 0.2, 0.6);
        EntropyTrace wide = sliding.withTolerance(Tolerance.ofSd(0.6)).compute(x);
        assertThat(surface.tolerances()).containsExactly(0.2, 0.6);
        assertThat(surface.samples()).isEqualTo(wide.samples());
        assertThat(surface.apen())
                .isDeepEqualTo(new double[][] {sliding.compute(x).apen(), wide.apen()});
        assertThat(surface.sampen()[1]).isEqualTo(wide.sampen());
        assertThat(surface.rate()[1]).isEqualTo(wide.rate());
        assertThat(sliding.withTolerance(Tolerance.absolute(1)).surface(x, 100).apen()[0])
                .containsOnly(0.0);
        Signals.assertPortable(sliding, wide, surface);
    }

    @Test
    void badInputIsRefusedAndChangesNothing() {
        var monitor = SlidingEntropy.of(4).withTolerance(Tolerance.absolute(1)).start();
        monitor.update(1);
        assertRefused("sample is NaN", () -> monitor.update(Double.NaN));
        assertThat(monitor).hasToString("EntropyMonitor[samples=1, apen=NaN, sampen=NaN, rate=NaN]");
        assertThatThrownBy(monitor::sampleEntropy).isInstanceOf(IllegalStateException.class);
        assertRefused("window is 3, but must be at least 4", () -> SlidingEntropy.of(3)
                .start());
        assertRefused("window is 2147483647", () -> SlidingEntropy.of(Integer.MAX_VALUE));
        assertRefused("series is 9", () -> SlidingEntropy.of(10).compute(new double[9]));
        assertRefused("tolerances[1]", () -> SlidingEntropy.of(10).surface(new double[20], 1, -1));
        assertRefused("longer step", () -> SlidingEntropy.of(10).surface(new double[10_000], new double[10_000]));
    }
}
