package dev.discern.apen;

import static dev.discern.apen.StateDetectorTest.changed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.apen.EntropyStateDetector.Decision;
import dev.discern.apen.EntropyStateDetector.Vote;
import dev.discern.apen.OperatorSimulator.Phase;
import dev.discern.testing.SharedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures in docs/apen.md and docs/state-change.md. */
@Tag("study")
class EntropyStudyTest {
    private static final int RUNS = 200;

    @Test
    void tenMillionSamplesLeaveNoDrift() {
        double[] x = Signals.white(10_000_000, 1);
        var settings = TemplateSettings.DEFAULTS.withTolerance(Tolerance.absolute(0.2));
        var monitor =
                SlidingEntropy.of(1000).withTolerance(settings.tolerance()).start();
        double worst = 0;
        for (double sample : x) {
            monitor.update(sample);
            if (monitor.samples() % 10_000 == 0) {
                worst = Math.max(worst, SlidingEntropyTest.assertAsBatch(monitor, x, 1000, settings));
            }
        }
        System.out.printf("largest gap to the batch call: %.1e%n", worst);
    }

    /** The samples from a change up to the first alarm, if there is one. */
    private static OptionalInt delay(List<Decision> decisions, int from, int to) {
        return IntStream.rangeClosed(1, to - from)
                .filter(k -> decisions.get(from + k - 1).changed())
                .findFirst();
    }

    private static long alarms(List<Decision> decisions, int from, int to) {
        return IntStream.range(from, to)
                .filter(i -> decisions.get(i).changed() && !decisions.get(i - 1).changed())
                .count();
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 1, 0.99", "1, 4, 10, 0.99", "0.25, 3, 1, 0.9", "0.1, 3, 1, 0.5"})
    void simulatedOperators(double severity, double threshold, int persistence, double leastDetected) {
        var operator = OperatorSimulator.withDefaults().withSeverity(severity);
        var detector = EntropyStateDetector.of(100).withThreshold(threshold).withPersistence(persistence);
        int erratic = operator.startOf(Phase.ERRATIC);
        int frozen = operator.startOf(Phase.FROZEN);
        List<Integer> delays = new ArrayList<>();
        double[] sums = new double[5];
        for (int run = 0; run < RUNS; run++) {
            var decisions =
                    detector.fit(operator.baseline(1200, 20_000 + run)).compute(operator.simulate(10_000 + run));
            delay(decisions, erratic, frozen).ifPresent(delays::add);
            sums[0] += changed(decisions, erratic, frozen);
            sums[1] += changed(decisions, frozen, operator.startOf(Phase.RECOVERING));
            sums[2] += changed(decisions, 150, erratic);
            sums[3] += changed(decisions, operator.startOf(Phase.RECOVERED) + 150, decisions.size());
            sums[4] += (double) alarms(decisions, 150, erratic);
        }
        Collections.sort(delays);
        System.out.printf(
                "| %s | %s, %d | %d of %d | %.1f s | %.0f%% | %.0f%% | %.2f%% | %.2f%% | %.1f |%n",
                severity,
                threshold,
                persistence,
                delays.size(),
                RUNS,
                delays.get(delays.size() / 2) * OperatorSimulator.TIME_STEP,
                100 * sums[0] / RUNS,
                100 * sums[1] / RUNS,
                100 * sums[2] / RUNS,
                100 * sums[3] / RUNS,
                3600 * sums[4] / (RUNS * (erratic - 150) * OperatorSimulator.TIME_STEP));
        assertThat((double) delays.size() / RUNS).isGreaterThanOrEqualTo(leastDetected);
        assertThat(sums[2] / RUNS).isLessThan(0.02);
    }

    /** Halves the rate after a low-pass filter: a sinc of 41 taps under a Hamming window. */
    private static double[] halved(double[] x) {
        double[] taps = Signals.of(
                21,
                k -> (k == 0 ? 0.5 : Math.sin(Math.PI * k / 2) / (Math.PI * k))
                        * (0.54 + 0.46 * Math.cos(Math.PI * k / 20)));
        return Signals.of(x.length / 2, i -> IntStream.rangeClosed(-20, 20)
                .mapToDouble(k -> taps[Math.abs(k)] * x[Math.max(0, Math.min(x.length - 1, 2 * i + k))])
                .sum());
    }

    @Tag(SharedData.TAG)
    @Test
    void joinedSleepStages() {
        double[] light = halved(SharedData.column("series/sleep-eeg-n2.txt", 0));
        double[] deep = SharedData.column("series/sleep-eeg-n3.txt", 0);
        assertThat(sleep("N3 to N2", deep, 2000, light)).isPresent();
        sleep("N2 to N3", light, 1000, deep);
    }

    private static OptionalInt sleep(String name, double[] first, int baseline, double[] second) {
        var calibration = EntropyStateDetector.of(300).fit(Arrays.copyOf(first, baseline));
        List<Decision> decisions = calibration.compute(Signals.joined(first, second));
        int join = first.length;
        OptionalInt delay = delay(decisions, join, decisions.size());
        List<Decision> after = decisions.subList(join, decisions.size());
        System.out.printf(
                "| %s | %.0f%% | %s | %.0f%% | %.0f%%, %.0f%%, %.0f%% |%n",
                name,
                100 * changed(decisions, baseline, join),
                delay.isPresent() ? delay.getAsInt() / 100.0 + " s" : "none",
                100 * changed(decisions, join, decisions.size()),
                voting(after, Decision::apenVote),
                voting(after, Decision::rateVote),
                voting(after, Decision::errorVote));
        return delay;
    }

    private static double voting(List<Decision> decisions, Function<Decision, Vote> vote) {
        return 100.0
                * decisions.stream().filter(d -> vote.apply(d) != Vote.NORMAL).count()
                / decisions.size();
    }
}
