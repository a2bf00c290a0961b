package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static dev.discern.sdt.SequentialDecision.ACCEPT_ALTERNATIVE;
import static dev.discern.sdt.SequentialDecision.ACCEPT_NULL;
import static dev.discern.sdt.SequentialDecision.CAP_REACHED;
import static dev.discern.sdt.SequentialDecision.CONTINUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.sun.management.ThreadMXBean;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import java.lang.management.ManagementFactory;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequentialTestTest {
    @Test
    void walksToABoundAndStops() {
        var run = SequentialTest.bernoulli(0.2, 0.6).withErrorRates(0.1, 0.2).start();
        near(run.bounds().lower(), Math.log(2.0 / 9), 1e-15);
        near(run.bounds().upper(), Math.log(8), 1e-15);
        assertThat(List.of(run.update(true), run.update(false), run.update(1), run.update(true)))
                .containsExactly(CONTINUE, CONTINUE, CONTINUE, ACCEPT_ALTERNATIVE);
        near(run.logLikelihoodRatio(), Math.log(13.5), 1e-14);
        assertThatExceptionOfType(IllegalStateException.class).isThrownBy(() -> run.update(true));
        assertThat(run.samples()).isEqualTo(4);
        run.reset();
        assertThat(List.of(run.update(0), run.update(0), run.update(0)))
                .containsExactly(CONTINUE, CONTINUE, ACCEPT_NULL);
    }

    @Test
    void aSumOnTheBoundGoesOnWhateverTheRounding() {
        for (int percent = 1; percent < 50; percent++) {
            double p = percent / 100.0;
            var test = SequentialTest.bernoulli(p, 1 - p).withErrorRates(p, p);
            assertThat(List.of(test.start().update(true), test.start().update(false)))
                    .containsOnly(CONTINUE);
        }
    }

    @Test
    void theCapHasItsOwnOutcomeButADecisionComesFirst() {
        var test = Copies.serialized(SequentialTest.of(x -> x).withMaxSamples(1));
        assertThat(test.start().update(1)).isEqualTo(CAP_REACHED);
        assertThat(test.start().update(Double.NEGATIVE_INFINITY)).isEqualTo(ACCEPT_NULL);
        assertThat(test.simulate(random -> 0, 5, 1))
                .hasToString("Simulation[acceptedNull=0, acceptedAlternative=0, capped=1, meanSamples=1]");
        assertThat(test).hasToString("SequentialTest[of=Custom, lower=-2.94444, upper=2.94444, maxSamples=1]");
        assertThatExceptionOfType(NumericalException.class)
                .isThrownBy(() -> SequentialTest.of(x -> x).simulate(random -> 0, 1, 1));
    }

    @Test
    void aRefusedStepChangesNothing() {
        for (var test : List.of(
                SequentialTest.bernoulli(0.4, 0.6), SequentialTest.gaussian(0, 1, 1), SequentialTest.of(Math::sqrt))) {
            var run = test.start();
            run.update(1);
            String before = run.toString();
            refused("NaN", () -> run.update(Double.NaN));
            assertThat(run).hasToString(before);
            assertThat(test.toString()).endsWith("maxSamples=none]");
        }
        var run = SequentialTest.of(Math::sqrt).start();
        refused("ratio is NaN", () -> run.update(-1));
        assertThat(run.samples()).isZero();
        refused("0 or 1", () -> SequentialTest.bernoulli(0.4, 0.6).start().update(0.5));
        refused("different", () -> SequentialTest.bernoulli(0.4, 0.4));
        refused("different", () -> SequentialTest.gaussian(1, 1, 1));
        refused("alpha + beta", () -> SequentialBounds.wald(0.5, 0.5));
    }

    @Property(seed = "1", tries = 50)
    void theApproximationsHaveWaldsValuesAtBothHypothesesAndBetween(@ForAll long seed) {
        var random = Seeds.random(seed);
        double alpha = 0.001 + 0.3 * random.nextDouble();
        double beta = 0.001 + 0.3 * random.nextDouble();
        double p0 = 0.01 + 0.98 * random.nextDouble();
        double p1 = 0.01 + 0.98 * random.nextDouble();
        var coin = SequentialTest.bernoulli(p0, p1).withErrorRates(alpha, beta);
        var gauss = SequentialTest.gaussian(3, 1, 4).withErrorRates(alpha, beta);
        double upper = Math.log((1 - beta) / alpha);
        double lower = Math.log(beta / (1 - alpha));
        near(coin.operatingCharacteristic(p0), 1 - alpha, 1e-9);
        near(coin.operatingCharacteristic(p1), beta, 1e-9);
        near(gauss.operatingCharacteristic(3), 1 - alpha, 1e-13);
        near(gauss.operatingCharacteristic(2), upper / (upper - lower), 1e-13);
        near(gauss.expectedSamples(1), 8 * (beta * lower + (1 - beta) * upper), 1e-11);
        for (double off : new double[] {0, 1e-15, -1e-9, 1e-7}) {
            near(gauss.expectedSamples(2 + off), -4 * lower * upper, 1e-4);
        }
        near(gauss.operatingCharacteristic(1e9), 1, 0);
        near(coin.operatingCharacteristic(p1 > p0 ? 1 : 0), 0, 0);
    }

    @Test
    void withoutOvershootTheyAreTheGamblersRuin() {
        // Steps of ±ln(3/2), and bounds four steps away.
        double rate = 16.0 / 97;
        var test = SequentialTest.bernoulli(0.4, 0.6).withErrorRates(rate, rate);
        double ruin = 1 / (1 + Math.pow(3, 4));
        near(test.operatingCharacteristic(0.75), ruin, 1e-13);
        near(test.expectedSamples(0.75), 4 * (1 - 2 * ruin) / 0.5, 1e-12);
        near(test.expectedSamples(0.5), 16, 1e-12);
        near(test.expectedSamples(1), 4, 1e-12);
        var own = SequentialTest.of(x -> x * Math.log(1.5)).withErrorRates(rate, rate);
        near(own.operatingCharacteristic(new double[] {1, 1, -1, 1}), ruin, 1e-13);
        near(own.expectedSamples(new double[] {1, -1}), 16, 1e-12);
        assertThat(own.operatingCharacteristic(new double[] {0})).isNaN();
        assertThatExceptionOfType(IllegalStateException.class).isThrownBy(() -> own.expectedSamples(0));
        // The walk must pass a bound, so it is ruin at five steps. Tolerances are four standard errors.
        var simulated = test.simulate(random -> random.nextBoolean() ? 1 : 0, 10_000, 1);
        near(simulated.meanSamples(), 25, 0.8);
        near(simulated.acceptedNull().value(), 0.5, 0.02);
    }

    @Test
    void needsAboutHalfTheSamplesOfAFixedTest() {
        SequentialStudyTest.savings(0.25, 0.05, 2000);
    }

    @Test
    void aStepAllocatesNothing() {
        var gauss = SequentialTest.gaussian(0, 1, 1).start();
        var adaptive = AdaptiveTest.withDefaults().start();
        var moving = AdaptiveTest.movingBounds(0.6, 0.6).start();
        SensorMonitor[] monitors = {
            SensorMonitoring.window(9).start(), SensorMonitoring.forgetting(0.9).start()
        };
        boolean[] reports = {true, false};
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1000; i++) {
                monitors[i % 2].update(i % 3 == 0, i % 5 == 0);
                gauss.update(0.5);
                adaptive.update(reports, monitors);
                adaptive.reset();
                moving.update(true, 0.9, 0.9);
                moving.reset();
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(1000);
    }
}
