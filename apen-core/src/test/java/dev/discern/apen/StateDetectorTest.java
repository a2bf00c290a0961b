package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.discern.apen.EntropyStateDetector.Decision;
import dev.discern.apen.EntropyStateDetector.Vote;
import dev.discern.apen.OperatorSimulator.Phase;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateDetectorTest {
    private static final OperatorSimulator OPERATOR = OperatorSimulator.withDefaults();
    private static final EntropyStateDetector DETECTOR = EntropyStateDetector.of(100);
    private static final double[] BASELINE = OPERATOR.baseline(1200, 100);

    static double changed(List<Decision> decisions, int from, int to) {
        return decisions.subList(from, to).stream().filter(Decision::changed).count() / (double) (to - from);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void followsTheOperatorThroughEachPhase(long seed) {
        double[] error = OPERATOR.simulate(seed);
        List<Decision> decisions = DETECTOR.fit(BASELINE).compute(error);
        int erratic = OPERATOR.startOf(Phase.ERRATIC);
        int frozen = OPERATOR.startOf(Phase.FROZEN);
        int recovering = OPERATOR.startOf(Phase.RECOVERING);
        assertThat(changed(decisions, 0, erratic)).isLessThan(0.1);
        assertThat(changed(decisions, erratic + 50, frozen)).isGreaterThan(0.9);
        assertThat(changed(decisions, OPERATOR.startOf(Phase.RECOVERED) + 100, error.length))
                .isLessThan(0.1);
        assertThat(decisions.get(erratic + 100).apenVote()).isEqualTo(Vote.HIGH);
        Decision last = decisions.get(recovering - 1);
        assertThat(last.apen()).isZero();
        assertThat(List.of(last.apenVote(), last.errorVote(), last.changed()))
                .containsExactly(Vote.LOW, Vote.HIGH, true);
    }

    @Test
    void bandsAndVotesEqualTheirDefinitions() {
        double[] other = Signals.white(1200, 1);
        var calibration = DETECTOR.withThreshold(1).fit(BASELINE, other);
        EntropyTrace trace = SlidingEntropy.of(100)
                .withDimension(1)
                .withRateLag(50)
                .withTolerance(Tolerance.ofSd(0.5).fixedFrom(BASELINE))
                .compute(BASELINE);
        double[] rms = Signals.of(
                1101,
                i -> Math.sqrt(Arrays.stream(other, i, i + 100).map(e -> e * e).sum() / 100));
        var apen = new DescriptiveStatistics(trace.apen());
        var rate = new DescriptiveStatistics(Arrays.copyOfRange(trace.rate(), 50, 1101));
        var logs = new DescriptiveStatistics(Arrays.stream(rms).map(Math::log).toArray());
        assertEquals(
                apen.getMean() + apen.getStandardDeviation(),
                calibration.apenBand().high(),
                1e-8);
        assertEquals(
                rate.getMean() - rate.getStandardDeviation(),
                calibration.rateBand().low(),
                1e-9);
        assertEquals(
                Math.exp(logs.getMean() + logs.getStandardDeviation()),
                calibration.errorBand().high(),
                1e-8);
        List<Decision> decisions = calibration.compute(BASELINE, other);
        assertThat(decisions.subList(0, 99)).allMatch(decision -> decision.votes() == 0);
        for (int i = 0; i < rms.length; i++) {
            int votes =
                    outside(trace.apen()[i], apen) + outside(trace.rate()[i], rate) + outside(Math.log(rms[i]), logs);
            assertEquals(votes, decisions.get(i + 99).votes());
            assertEquals(votes >= 2, decisions.get(i + 99).changed());
        }
        assertThat(changed(decisions, 0, 1200)).isStrictlyBetween(0.0, 0.5);
        Signals.assertPortable(DETECTOR, calibration, decisions.get(500), OPERATOR);
    }

    private static int outside(double value, DescriptiveStatistics normal) {
        return Math.abs(value - normal.getMean()) > normal.getStandardDeviation() ? 1 : 0;
    }

    @Test
    void persistenceTurnsTheStateOnlyAfterARun() {
        List<Decision> decisions =
                DETECTOR.withThreshold(1).withPersistence(5).fit(BASELINE).compute(OPERATOR.simulate(4));
        for (int i = 5; i < decisions.size(); i++) {
            boolean before = decisions.get(i - 1).changed();
            boolean run = decisions.subList(i - 4, i + 1).stream().allMatch(d -> (d.votes() >= 2) != before);
            assertEquals(before ^ run, decisions.get(i).changed());
        }
    }

    @Test
    void aRadiusThatFollowsTheWindowIgnoresAmplitude() {
        double[] x = Arrays.copyOf(BASELINE, 300);
        var calibration = DETECTOR.withFixedRadius(false).fit(x);
        Decision louder = calibration.compute(Signals.of(300, i -> 64 * x[i])).get(299);
        assertThat(louder.apen()).isEqualTo(calibration.entropy().compute(x).apen()[200]);
        assertThat(louder.errorVote()).isEqualTo(Vote.HIGH);
    }

    @Test
    void aFaultlessBaselineMakesAnyErrorAChange() {
        var monitor = EntropyStateDetector.of(10).fit(new double[64]).start();
        IntStream.range(0, 30)
                .forEach(i -> assertThat(monitor.update(0).votes()).isZero());
        assertRefused("error is NaN", () -> monitor.update(0, Double.NaN));
        assertThat(monitor).hasToString("Monitor[samples=30, changed=false]");
        assertThat(monitor.update(1).changed()).isTrue();
        assertThat(EntropyStateDetector.of(10)
                        .fit(Signals.of(64, i -> i == 20 ? 1 : 0))
                        .errorBand()
                        .vote(0))
                .isEqualTo(Vote.NORMAL);
    }

    @Test
    void anOperatorWhoNeverTurnsErraticOrFreezesStaysSteady() {
        assertThat(OPERATOR.withSeverity(0).withLength(Phase.FROZEN, 0).simulate(5))
                .isEqualTo(OPERATOR.baseline(1900, 5));
    }

    @Test
    void badInputIsRefused() {
        assertRefused("baseline is 249, but must be at least 250", () -> DETECTOR.fit(new double[249]));
        assertRefused("length of error", () -> DETECTOR.fit(BASELINE, new double[3]));
        assertRefused("undefined", () -> EntropyStateDetector.of(SlidingEntropy.of(10)
                        .withTolerance(Tolerance.absolute(0).strict()))
                .fit(new double[30]));
    }
}
