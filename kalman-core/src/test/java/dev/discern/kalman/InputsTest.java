package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.FORMS;
import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.column;
import static dev.discern.kalman.Fixtures.counting;
import static dev.discern.kalman.Fixtures.covariance;
import static dev.discern.kalman.Fixtures.gaussian;
import static dev.discern.kalman.Fixtures.scalar;
import static dev.discern.kalman.Fixtures.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Control, noise means, gaps, several sensors, changing matrices and angles, in every form. */
class InputsTest {
    @Test
    void controlAndNoiseMeansShiftTheMeans() {
        var motion = ConstantVelocity.of(1, 1);
        var prior = GaussianState.of(new double[] {10, 1}, Matrix.identity(2));
        for (var form : FORMS) {
            var plain = form.apply(motion, motion.positionSensor(1));
            var falling = Copies.serialized(
                    plain.withControl(t -> Matrix.of(2, 1, t * t / 2, t)).withProcessNoiseMean(0.5, 0));
            GaussianState expected = plain.predict(prior, 2).state().withMean(10 + 2 - 20 + 0.5, 1 - 20);
            assertClose(falling.predict(prior, 2, -10).state(), expected, 1e-14);
            var filter = falling.start(prior);
            filter.predict(2, -10);
            assertClose(filter.state(), expected, 1e-14);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> filter.predict(1, 1, 2))
                    .withMessageContaining("control");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> plain.predict(prior, 1, 1))
                    .withMessageContaining("withControl");

            var biased = List.of(
                    motion.positionSensor(1).withNoiseMean(3),
                    NonlinearSensor.of(2, x -> new double[] {x[0]}, Matrix.identity(1))
                            .withNoiseMean(3));
            for (Sensor sensor : biased) {
                assertClose(
                        plain.withSensor(sensor).update(prior, 15).state(),
                        plain.update(prior, 12).state(),
                        1e-9);
            }
        }
    }

    @Test
    void aControlledRecordingIsAnUncontrolledOneShifted() {
        var driven = walk(1, 2)
                .withControl(Matrix.diagonal(2))
                .filter(scalar(0, 1), counting(3), column(1, 4, 9), column(1, 3))
                .smooth();
        var free = walk(1, 2).filter(scalar(0, 1), counting(3), column(1, 2, 1)).smooth();
        assertThat(driven.get(1).mean(0)).isCloseTo(free.get(1).mean(0) + 2, within(1e-14));
        assertThat(driven.get(2).mean(0)).isCloseTo(free.get(2).mean(0) + 8, within(1e-14));
    }

    @Property(seed = "1", tries = 100)
    void aPartlyMissingMeasurementEqualsASmallerSensor(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int present) {
        var random = new Random(seed);
        Matrix h = gaussian(random, 3, 4);
        Matrix r = covariance(random, 3);
        var prior = GaussianState.of(new double[4], covariance(random, 4));
        int[] kept = IntStream.range(0, 3).filter(i -> (present >> i & 1) == 1).toArray();
        double[] z = IntStream.range(0, 3)
                .mapToDouble(i -> (present >> i & 1) == 1 ? random.nextGaussian() : Double.NaN)
                .toArray();
        Matrix pick = Matrix.generate(kept.length, 3, (i, j) -> kept[i] == j ? 1 : 0);
        var motion = ConstantVelocity.of(2, 1);
        var expected = Kalman.of(
                        motion, LinearSensor.of(pick.times(h), pick.times(r).times(pick.transpose())))
                .update(prior, Arrays.stream(kept).mapToDouble(i -> z[i]).toArray());
        for (var form : FORMS) {
            var kalman = form.apply(
                            motion, NonlinearSensor.of(4, x -> h.times(x), r).withJacobian(x -> h))
                    .withGaps(true);
            var update = kalman.update(prior, z);
            assertClose(update.state(), expected.state(), 1e-11);
            assertClose(update.gain(), expected.gain().times(pick));
            assertClose(
                    update.innovationCovariance(),
                    pick.transpose().times(expected.innovationCovariance()).times(pick));
            assertThat(update.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-10));
            assertThat(update.measured()).isEqualTo(kept.length);
            var filter = kalman.start(prior);
            filter.update(z);
            assertThat(filter.updateAndReport(Double.NaN, Double.NaN, Double.NaN)
                            .logLikelihood())
                    .isZero();
            assertClose(filter.state(), expected.state(), 1e-11);
        }
    }

    @Test
    void gapsAreRefusedUnlessAllowed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> walk(1, 1).filter(scalar(0, 1), counting(2), column(1, Double.NaN)))
                .withMessageContainingAll("measurements[1][0]", "withGaps");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> walk(1, 1).withGaps(true).update(scalar(0, 1), Double.POSITIVE_INFINITY));
    }

    @Test
    void twoSensorsInTurnEqualOneOfBoth() {
        var motion = ConstantVelocity.of(1, 1);
        var prior = GaussianState.of(new double[] {1, 2}, Matrix.of(2, 2, 2, 1, 1, 3));
        var both = Kalman.of(motion, LinearSensor.of(Matrix.identity(2), Matrix.diagonal(4, 0.5)))
                .update(prior, 3, -1);
        for (var form : FORMS) {
            var filter = form.apply(motion, motion.positionSensor(2)).start(prior);
            double logLikelihood = filter.updateAndReport(3).logLikelihood()
                    + filter.update(LinearSensor.of(Matrix.of(1, 2, 0, 1), Matrix.diagonal(0.5)), -1)
                            .logLikelihood();
            assertClose(filter.state(), both.state(), 1e-14);
            assertThat(logLikelihood).isCloseTo(both.logLikelihood(), within(1e-13));
        }
    }

    @Test
    void matricesMayChangeFromStepToStep() {
        var filter = walk(1, 1).start(scalar(1, 1));
        filter.predict(LinearMotion.of(Matrix.diagonal(3), Matrix.diagonal(2)), 1);
        assertThat(filter.state()).isEqualTo(scalar(3, 11));
        filter.predict(1);
        assertThat(filter.state()).isEqualTo(scalar(3, 12));
        var decay = LinearMotion.of(1, t -> Matrix.diagonal(Math.pow(0.5, t)), t -> Matrix.diagonal(t - 1));
        filter.predict(decay, 2);
        assertThat(filter.state()).isEqualTo(scalar(0.75, 1.75));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.predict(decay, 0.5))
                .withMessageContaining("no covariance");
        assertThatIllegalArgumentException().isThrownBy(() -> filter.predict(ConstantVelocity.of(1, 1), 1));
    }

    @Test
    void threadsWithDifferentStepsShareOneConfiguration() {
        var motion = ConstantVelocity.of(1, 1);
        var kalman = Kalman.of(motion, motion.positionSensor(1));
        var prior = GaussianState.of(new double[] {0, 1}, Matrix.zeros(2, 2));
        assertThat(IntStream.range(0, 20_000).parallel().allMatch(k -> kalman.predict(prior, k % 3)
                        .state()
                        .equals(GaussianState.of(new double[] {k % 3, 1}, motion.noise(k % 3)))))
                .isTrue();
    }

    @Test
    void anglesFuseTheShortWayRound() {
        for (var form : FORMS) {
            var compass = form.apply(walk(1, 1).motion(), walk(1, 1).sensor()).withAngle(0, 360);
            assertThat(compass.update(scalar(359, 1), 1).state().mean(0)).isCloseTo(0, within(1e-12));
            assertThat(compass.update(scalar(179, 1), -177).state().mean(0)).isCloseTo(-179, within(1e-12));
            assertThat(compass.update(scalar(179, 1), 179).state().squaredDistance(-179))
                    .isCloseTo(8, within(1e-12));
            assertThat(compass.predictMeasurement(scalar(179, 1))
                            .update(column(177, -179), new double[] {0.5, 0.5})
                            .mean(0))
                    .isCloseTo(179, within(1e-12));
        }
    }

    @Test
    void aSpinningHeadingIsFilteredAndSmoothedAsIfUnwrapped() {
        var random = new Random(3);
        double[] unwrapped = Arrays.stream(counting(60))
                .map(t -> 45 * t + 3 * random.nextGaussian())
                .toArray();
        double[][] wrapped = column(
                Arrays.stream(unwrapped).map(angle -> (angle + 360) % 360).toArray());
        var motion = ConstantVelocity.of(1, 0.1);
        var prior = GaussianState.of(new double[] {0, 40}, Matrix.diagonal(100, 100));
        var expected = Kalman.of(motion, motion.positionSensor(3))
                .filter(prior, counting(60), column(unwrapped))
                .smooth();
        var selfWrapping = NonlinearMotion.of(
                2, (x, t) -> new double[] {Math.IEEEremainder(x[0] + t * x[1], 360), x[1]}, motion::noise);
        var dial = NonlinearSensor.of(2, x -> new double[] {(x[0] + 720) % 360}, Matrix.diagonal(9))
                .withAngle(0, 360);
        for (var form : FORMS) {
            for (Kalman kalman :
                    List.of(form.apply(motion, motion.positionSensor(3)), form.apply(selfWrapping, dial))) {
                var smoothed = kalman.withAngle(0, 360)
                        .filter(prior, counting(60), wrapped)
                        .smooth();
                for (int k = 0; k < 60; k++) {
                    GaussianState plain = expected.get(k);
                    assertClose(
                            smoothed.get(k),
                            plain.withMean(Math.IEEEremainder(plain.mean(0), 360), plain.mean(1)),
                            1e-7);
                }
            }
        }
    }

    @Test
    void aLinearSensorTakesItsTurnFromTheState() {
        var motion = ConstantVelocity.of(1, 1);
        var inDegrees = Kalman.of(motion, LinearSensor.of(Matrix.of(2, 2, 180 / Math.PI, 1, 0, 1), Matrix.identity(2)))
                .withAngle(0, 2 * Math.PI);
        var predicted = inDegrees.predictMeasurement(GaussianState.of(new double[2], Matrix.identity(2)));
        assertThat(predicted.fullTurn(0)).isCloseTo(360, within(1e-12));
        assertThat(predicted.fullTurn(1)).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inDegrees.withAngle(1, 7))
                .withMessageContaining("row 0");
        assertThatIllegalArgumentException().isThrownBy(() -> inDegrees.withAngle(2, 360));
    }

    @Test
    void sigmaPointsOfAVagueHeadingKeepItsVariance() {
        var turning = NonlinearMotion.of(1, (x, t) -> new double[] {x[0] + 10}, t -> Matrix.zeros(1, 1));
        var kalman = Kalman.unscented(turning, walk(1, 1).sensor()).withAngle(0, 360);
        assertClose(kalman.predict(scalar(175, 300 * 300), 1).state(), scalar(-175, 300 * 300), 1e-13);
    }
}
