package dev.discern.sdt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.internal.Seeds;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The simulations behind the two tables of docs/sdt.md. */
@Tag("study")
class SequentialStudyTest {
    private static final int TRIALS = 200_000;
    private static final int CAP = 1000;
    private static final int CHECKS_PER_TRIAL = 20;

    @Test
    void printsTheSavings() {
        for (double[] row : new double[][] {{0.5, 0.05}, {0.25, 0.05}, {0.25, 0.01}}) {
            System.out.println(savings(row[0], row[1], TRIALS));
        }
    }

    @Test
    void printsTheDriftingSensor() {
        for (double quality : new double[] {0.95, 0.85, 0.70}) {
            System.out.println(drift(quality, TRIALS));
        }
        for (int window : new int[] {50, 1000}) {
            System.out.println(
                    "window " + window + ": " + trials(AdaptiveTest.withDefaults(), 0.70, window, 1, TRIALS));
        }
    }

    static String savings(double dPrime, double rate, int trials) {
        var test = SequentialTest.gaussian(0, dPrime, 1).withErrorRates(rate, rate);
        double fixed = GaussianSignalModel.ofDPrime(dPrime).fixedSampleSize(rate, rate);
        var signal = test.simulate(random -> dPrime + random.nextGaussian(), trials, 1);
        var midway = test.simulate(random -> dPrime / 2 + random.nextGaussian(), trials, 2);
        assertThat(signal.meanSamples() / fixed).isBetween(0.35, 0.6);
        assertThat(signal.acceptedNull().wilson(0.999).low()).isLessThan(rate);
        return String.format(
                Locale.ROOT,
                "| %s | %s | %.0f | %.1f (%.0f%%) | %.1f | %.1f%% | %.1f |",
                dPrime,
                rate,
                fixed,
                signal.meanSamples(),
                100 * signal.meanSamples() / fixed,
                test.expectedSamples(dPrime),
                100 * signal.acceptedNull().value(),
                midway.meanSamples());
    }

    static String drift(double quality, int trials) {
        Outcome unadapted = unadapted(quality, trials);
        Outcome moving = trials(AdaptiveTest.movingBounds(0.95, 0.95), quality, 200, 1, trials);
        Outcome adaptive = trials(AdaptiveTest.withDefaults(), quality, 200, 1, trials);
        Outcome fused = trials(AdaptiveTest.withDefaults(), quality, 200, 3, trials);
        assertThat(adaptive.wrong + adaptive.undecided).isLessThanOrEqualTo(0.05);
        assertThat(fused.wrong + fused.undecided).isLessThanOrEqualTo(0.05);
        assertThat(fused.samples).isLessThan(adaptive.samples);
        // Two net reports decide the unadapted test: the gambler's ruin.
        Expect.near(unadapted.wrong, 1 / (1 + Math.pow(quality / (1 - quality), 2)), 2 / Math.sqrt(trials));
        if (quality < 0.9) {
            assertThat(moving.wrong + moving.undecided).isGreaterThan(0.1);
        }
        return "| " + quality + " | " + unadapted + " | " + moving + " | " + adaptive + " | " + fused + " |";
    }

    private static Outcome unadapted(double quality, int trials) {
        var result = SequentialTest.bernoulli(0.05, 0.95)
                .simulate(random -> random.nextDouble() < quality ? 1 : 0, trials, 1);
        return new Outcome(result.acceptedNull().value(), 0, result.meanSamples());
    }

    /** The sensors fall from 0.95, and the trials start one window later. The monitors go on being fed between them. */
    private static Outcome trials(AdaptiveTest test, double quality, int window, int sensors, int trials) {
        var random = Seeds.random(1);
        var monitors = Stream.generate(SensorMonitoring.window(window)::start)
                .limit(sensors)
                .toArray(SensorMonitor[]::new);
        check(monitors, 0.95, window, random);
        check(monitors, quality, window, random);
        var run = test.withMaxSamples(CAP).start();
        boolean[] reports = new boolean[sensors];
        double wrong = 0;
        double undecided = 0;
        double samples = 0;
        for (int trial = 0; trial < trials; trial++) {
            check(monitors, quality, CHECKS_PER_TRIAL, random);
            boolean present = trial % 2 == 0;
            for (run.reset(); !run.isFinished(); run.update(reports, monitors)) {
                for (int k = 0; k < sensors; k++) {
                    reports[k] = present == (random.nextDouble() < quality);
                }
            }
            switch (run.decision()) {
                case ACCEPT_NULL -> wrong += present ? 1 : 0;
                case ACCEPT_ALTERNATIVE -> wrong += present ? 0 : 1;
                default -> undecided++;
            }
            samples += run.samples();
        }
        return new Outcome(wrong / trials, undecided / trials, samples / trials);
    }

    private static void check(SensorMonitor[] monitors, double quality, int cases, Random random) {
        for (SensorMonitor monitor : monitors) {
            for (int i = 0; i < cases; i++) {
                boolean present = random.nextBoolean();
                monitor.update(present == (random.nextDouble() < quality), present);
            }
        }
    }

    private record Outcome(double wrong, double undecided, double samples) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f%% in %.1f", 100 * wrong, samples)
                    + (undecided == 0 ? "" : String.format(Locale.ROOT, "; %.2f%% undecided", 100 * undecided));
        }
    }
}
