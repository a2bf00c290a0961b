package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.FORMS;
import static dev.discern.kalman.Fixtures.column;
import static dev.discern.kalman.Fixtures.counting;
import static dev.discern.kalman.Fixtures.draw;
import static dev.discern.kalman.Fixtures.scalar;
import static dev.discern.kalman.Fixtures.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    @Tag(SharedData.TAG)
    void theNileHasItsKnownLikelihoodAndVariances() {
        double[] years = SharedData.column("series/nile.csv", 0);
        double[] flow = SharedData.column("series/nile.csv", 1);
        double expected = SharedData.reference("kalman")
                .get("log-likelihood without the first term")
                .asDouble();
        for (var form : FORMS) {
            var kalman =
                    form.apply(walk(1469.1, 15099).motion(), walk(1469.1, 15099).sensor());
            assertThat(kalman.updates(scalar(0, 1e7), years, column(flow)).stream()
                            .skip(1)
                            .mapToDouble(KalmanUpdate::logLikelihood)
                            .sum())
                    .isCloseTo(expected, within(1e-9));
        }
        for (double[] guess : new double[][] {{1, 1}, {1e-3, 1e9}, {1e8, 1e-2}}) {
            var fit = NoiseFit.of(v -> walk(v[0], v[1]), guess).withBurnIn(1).fit(scalar(0, 1e7), years, column(flow));
            assertThat(fit.variances()[0]).isCloseTo(1469.1, withinPercentage(0.1));
            assertThat(fit.variances()[1]).isCloseTo(15099, withinPercentage(0.1));
        }
        var level = SeriesSmoother.level().fit(years, flow);
        assertThat(level.processNoise()).isCloseTo(1469.1, withinPercentage(0.01));
        assertThat(level.noiseVariance()).isCloseTo(15099, withinPercentage(0.01));
    }

    @Test
    void theFittedNoiseOfAKnownConstantIsTheMeanSquare() {
        var fit = Copies.serialized(NoiseFit.of(v -> walk(0, v[0]), 1e-4))
                .fit(scalar(1, 0), counting(4), column(3, 0, 1, 5));
        assertThat(fit.variances()[0]).isCloseTo(21.0 / 4, withinPercentage(0.01));
        assertThat(fit.logLikelihood()).isCloseTo(-2 * (Math.log(2 * Math.PI * 21 / 4) + 1), within(1e-8));
        assertThat(Copies.serialized(fit).kalman().sensor().noise().get(0, 0)).isEqualTo(fit.variances()[0]);
        assertThat(fit.passes()).isBetween(10L, 300L);
        assertThatIllegalArgumentException().isThrownBy(() -> NoiseFit.of(v -> walk(0, v[0]), 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        NoiseFit.of(v -> walk(0, v[0]), 1).withBurnIn(2).fit(scalar(1, 0), counting(2), column(1, 2)));
    }

    @Test
    void theBoundsAreThoseOfChiSquared() {
        var check = new FilterConsistency(6, 2); // exponential with mean 2
        assertThat(check.pValue()).isCloseTo(2 * Math.exp(-3), within(1e-13));
        assertThat(check.ratioBounds(0.9))
                .containsExactly(new double[] {-Math.log(0.95), -Math.log(0.05)}, within(1e-9));
        assertThat(check).hasToString("FilterConsistency[ratio=3, degreesOfFreedom=2, pValue=0.0995741]");
        assertThatIllegalArgumentException().isThrownBy(() -> FilterConsistency.ofInnovations(List.of()));
        assertThatThrownBy(() -> FilterConsistency.ofErrors(List.of(scalar(0, 0)), column(1)))
                .isInstanceOf(NumericalException.class);
    }

    @Test
    void aMatchedRadarFilterIsConsistentAndAMistunedOneIsNot() {
        var motion = CoordinatedTurn.of(0.01, 1e-5);
        var radar = RangeBearingSensor.of(5, 1, 0.005);
        var prior = GaussianState.of(new double[] {-300, -30, 0, 5, 0.02}, Matrix.diagonal(4, 4, 0.25, 0.25, 1e-4));
        int runs = 100;
        var random = new Random(1);
        double[][] last = new double[runs][];
        double[][][] z = new double[runs][15][];
        for (int run = 0; run < runs; run++) {
            last[run] = draw(random, prior.mean(), prior.covariance());
            for (int k = 0; k < 15; k++) {
                last[run] = k == 0 ? last[run] : draw(random, motion.move(last[run], 1), motion.noise(1));
                z[run][k] = draw(random, radar.measure(last[run]), radar.noise());
            }
        }
        for (var form : FORMS) {
            for (Sensor sensor : List.of(radar, RangeBearingSensor.of(5, 0.7, 0.0035))) {
                var all = Arrays.stream(z)
                        .map(run -> form.apply(motion, sensor).updates(prior, counting(15), run))
                        .toList();
                var nis = FilterConsistency.ofInnovations(
                        all.stream().flatMap(List::stream).toList());
                var nees = FilterConsistency.ofErrors(
                        all.stream().map(run -> run.get(14).state()).toList(), last);
                assertThat(nis.degreesOfFreedom()).isEqualTo(runs * 30);
                assertThat(nis.pValue() > 0.001).as(nis.toString()).isEqualTo(sensor == radar);
                assertThat(nees.pValue() > 0.001).as(nees.toString()).isEqualTo(sensor == radar);
            }
        }
    }
}
