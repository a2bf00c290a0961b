package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AdaptiveTestTest {
    @Property(seed = "1", tries = 30)
    void monitorsEqualWeightedCountsOfTheHistory(@ForAll long seed) {
        var random = Seeds.random(seed);
        int size = 1 + random.nextInt(30);
        SensorMonitor window = Copies.serialized(SensorMonitoring.window(size)).start();
        SensorMonitor fading = SensorMonitoring.forgetting(0.9).start();
        int[] history = random.ints(1 + random.nextInt(80), 0, 4).toArray();
        double[] recent = new double[4];
        double[] faded = new double[4];
        for (int i = 0; i < history.length; i++) {
            window.update(history[i] % 2 == 0, history[i] < 2);
            fading.update(history[i] % 2 == 0, history[i] < 2);
            int age = history.length - 1 - i;
            recent[history[i]] += age < size ? 1 : 0;
            faded[history[i]] += Math.pow(0.9, age);
        }
        Map.of(window, recent, fading, faded).forEach((monitor, n) -> {
            assertThat(monitor.sensitivity()).isCloseTo(n[0] / (n[0] + n[1]), within(1e-13));
            assertThat(monitor.specificity()).isCloseTo(n[3] / (n[3] + n[2]), within(1e-13));
            assertThat(monitor.positivePredictivePower()).isCloseTo(n[0] / (n[0] + n[2]), within(1e-13));
            assertThat(monitor.negativePredictivePower()).isCloseTo(n[3] / (n[3] + n[1]), within(1e-13));
            assertThat(monitor.reports()).isEqualTo(history.length);
        });
    }

    @Test
    void equation21NarrowsAndCrosses() {
        near(SequentialBounds.ofPredictivePower(0.05, 0.05, 0.95, 0.95).upper(), 2.944, 5e-4);
        near(SequentialBounds.ofPredictivePower(0.05, 0.05, 0.90, 0.90).lower(), -1.450, 5e-4);
        assertThat(SequentialBounds.ofPredictivePower(0.05, 0.05, 0.85, 0.85).toString())
                .contains("upper=0.524");
        assertThat(SequentialBounds.ofPredictivePower(0.05, 0.05, 0.8135, 0.8135)
                        .crossed())
                .isFalse();
        assertThat(SequentialBounds.ofPredictivePower(0.05, 0.05, 0.8133, 0.8133)
                        .crossed())
                .isTrue();

        // A sensor with exactly the rates of alpha and beta gives Wald's bounds, at any prevalence.
        var run = AdaptiveTest.movingBounds(0.8, 0.9).withErrorRates(0.1, 0.2).start();
        run.update(new boolean[] {true}, new SensorMonitor[] {monitor(8, 2, 5, 45)});
        near(run.bounds().lower(), Math.log(2.0 / 9), 1e-13);
        near(run.bounds().upper(), Math.log(8), 1e-13);
        refused("undefined", () -> run.update(true, monitor(0, 1, 0, 1)));
        refused("moving bounds", () -> run.update(new boolean[2], new SensorMonitor[2]));
        assertThat(run.update(true, 0.6, 0.6)).isEqualTo(SequentialDecision.BOUNDS_CROSSED);
        assertThat(run.samples()).isEqualTo(2);
    }

    @Test
    void fusionAddsEachSensorsEvidence() {
        var test = Copies.serialized(AdaptiveTest.withDefaults().withMaxSamples(3));
        var run = test.start();
        run.update(new boolean[] {true, false}, new SensorMonitor[] {monitor(9, 0, 2, 7), monitor(3, 1, 1, 8)});
        near(run.logLikelihoodRatio(), Math.log(0.95 / 0.25 * 0.3 / 0.85), 1e-14);
        run.update(false, 0.8, 0.6);
        assertThat(run.update(true, monitor(0, 0, 0, 50))).isEqualTo(SequentialDecision.CAP_REACHED);
        near(run.logLikelihoodRatio(), Math.log(0.95 / 0.25 * 0.3 / 0.85 / 3), 1e-14);
        assertThat(test.toString()).contains("adapts=weights");
        assertThat(monitor(3, 1, 1, 9))
                .hasToString("SensorMonitor[sensitivity=0.75, specificity=0.9, ppp=0.75, npp=0.9]");
        assertThat(SensorMonitoring.window(5)).hasToString("SensorMonitoring[window=5]");
        refused("sensitivity", () -> test.start().update(true, Double.NaN, 0.5));
        refused("monitors", () -> test.start().update(new boolean[2], new SensorMonitor[1]));
        refused("reports", () -> SensorMonitoring.window(0));
        refused("factor", () -> SensorMonitoring.forgetting(1.5));
    }

    @Test
    void keepsItsErrorRateWhenTheSensorDegrades() {
        SequentialStudyTest.drift(0.85, 10_000);
        SequentialStudyTest.drift(0.70, 10_000);
    }

    private static SensorMonitor monitor(int... counts) {
        SensorMonitor monitor = SensorMonitoring.forgetting(1).start();
        for (int cell = 0; cell < 4; cell++) {
            for (int i = 0; i < counts[cell]; i++) {
                monitor.update(cell % 2 == 0, cell < 2);
            }
        }
        return monitor;
    }
}
