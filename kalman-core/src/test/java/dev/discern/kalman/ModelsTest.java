package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.covariance;
import static dev.discern.kalman.Fixtures.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ModelsTest {
    @Test
    void constantAccelerationIsAParabolaAndItsNoiseAddsUp() {
        var motion = ConstantAcceleration.of(2, 0.7);
        var kalman = Kalman.of(motion, motion.positionSensor(1));
        var prior = GaussianState.of(new double[] {1, 2, 3, 4, 5, 6}, covariance(new Random(1), 6));
        GaussianState twice =
                kalman.predict(kalman.predict(prior, 0.5).state(), 1.5).state();
        assertThat(twice.mean()).containsExactly(17, 22, 13, 16, 5, 6);
        assertClose(twice, kalman.predict(prior, 2).state(), 1e-14);
        assertThat(motion.noise(2).get(4, 4)).isEqualTo(1.4);
        assertThat(motion).hasToString("ConstantAcceleration[axes=2, processNoise=0.7]");
    }

    @Test
    void aTurnFollowsItsCircle() {
        var turn = CoordinatedTurn.of(1, 0.1);
        assertThat(turn.move(new double[] {2, 0, 0, 1, 0.5}, Math.PI))
                .containsExactly(new double[] {0, 2, -1, 0, 0.5}, within(1e-15));
        assertThat(CoordinatedTurn.atRate(-0.5, 1).move(new double[] {2, 0, 0, -1}, Math.PI))
                .containsExactly(new double[] {0, -2, -1, 0}, within(1e-15));
        assertThat(CoordinatedTurn.atRate(0, 1).transition(3))
                .isEqualTo(ConstantVelocity.of(2, 1).transition(3));
        assertThat(turn.noise(2).get(4, 4)).isEqualTo(0.2);
        assertThat(turn.noise(2).block(0, 0, 4, 4))
                .isEqualTo(ConstantVelocity.of(2, 1).noise(2));
    }

    @Property(seed = "1", tries = 200)
    void jacobiansEqualDifferences(@ForAll long seed, @ForAll @IntRange(min = 0, max = 12) int smallness) {
        double[] state = gaussian(new Random(seed), 1, 5).row(0);
        state[4] *= smallness == 12 ? 0 : Math.pow(10, -smallness);
        var turn = CoordinatedTurn.of(1, 1);
        assertThat(turn.jacobian(state, 2)
                        .minus(NonlinearMotion.of(5, turn::move, turn::noise).jacobian(state, 2))
                        .norm())
                .isLessThan(1e-8);
        var radar = RangeBearingSensor.of(5, 1, 0.1).withPosition(10, state[1]); // on the wrap
        var differenced = NonlinearSensor.of(5, radar::measure, radar.noise()).withAngle(1, 2 * Math.PI);
        assertThat(radar.jacobian(state).minus(differenced.jacobian(state)).norm())
                .isLessThan(1e-8);
    }

    @Test
    void differencesWorkOnAMapGrid() {
        var radar = RangeBearingSensor.of(2, 1, 0.1).withPosition(5e5, 6e6);
        double[] state = {5e5 + 30, 6e6 + 40};
        assertThat(NonlinearSensor.of(2, radar::measure, radar.noise())
                        .jacobian(state)
                        .row(0))
                .containsExactly(new double[] {0.6, 0.8}, within(1e-8));
    }

    @Test
    void aLocatedDetectionMeasuresAsItself() {
        var radar = RangeBearingSensor.of(4, 2, 0.01).withPosition(1, -1);
        GaussianState state = radar.locate(new double[] {50, 2.5}, 3, 4);
        assertThat(radar.measure(state.mean())).containsExactly(new double[] {50, 2.5}, within(1e-13));
        Matrix h = radar.jacobian(state.mean());
        assertClose(h.times(state.covariance()).times(h.transpose()), radar.noise());
        assertThat(state.sd(3)).isEqualTo(4);
        assertThatThrownBy(() -> radar.jacobian(new double[] {1, -1, 0, 0})).isInstanceOf(NumericalException.class);
    }
}
