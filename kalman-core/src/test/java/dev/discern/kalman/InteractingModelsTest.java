package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.draw;
import static dev.discern.kalman.Fixtures.scalar;
import static dev.discern.kalman.Fixtures.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InteractingModelsTest {
    @Test
    void followsTheScalarRecursion() {
        double[] q = {0.1, 5};
        double[][] chain = {{0.9, 0.1}, {0.3, 0.7}};
        var filter = Copies.serialized(InteractingModels.of(List.of(walk(q[0], 1), walk(q[1], 1)), Matrix.of(chain))
                        .withInitialProbabilities(0.8, 0.2))
                .start(scalar(0, 1), scalar(1, 2));
        double[] x = {0, 1};
        double[] p = {1, 2};
        double[] mu = {0.8, 0.2};
        for (double z : new double[] {0.3, 0.1, 6, 5.5, 5.8}) {
            double[][] next = new double[3][2];
            for (int j = 0; j < 2; j++) {
                double arriving = mu[0] * chain[0][j] + mu[1] * chain[1][j];
                double w = mu[0] * chain[0][j] / arriving;
                double mean = w * x[0] + (1 - w) * x[1];
                double variance = w * p[0] + (1 - w) * p[1] + w * (1 - w) * Math.pow(x[0] - x[1], 2) + q[j];
                double s = variance + 1;
                next[0][j] = mean + variance / s * (z - mean);
                next[1][j] = variance / s;
                next[2][j] = arriving * Math.exp(-Math.pow(z - mean, 2) / (2 * s)) / Math.sqrt(2 * Math.PI * s);
            }
            double density = next[2][0] + next[2][1];
            x = next[0];
            p = next[1];
            mu = new double[] {next[2][0] / density, next[2][1] / density};
            filter.predict(1);
            assertThat(filter.update(z)).isCloseTo(Math.log(density), within(1e-12));
            assertThat(filter.probabilities()).containsExactly(mu, within(1e-12));
            assertClose(filter.state(1), scalar(x[1], p[1]), 1e-12);
            assertClose(
                    filter.state(),
                    scalar(
                            mu[0] * x[0] + mu[1] * x[1],
                            mu[0] * p[0] + mu[1] * p[1] + mu[0] * mu[1] * Math.pow(x[0] - x[1], 2)),
                    1e-12);
        }
    }

    @Test
    void beatsEachOfItsModelsOnAManoeuvre() {
        var straight = ConstantVelocity.of(2, 1e-3);
        var turn = CoordinatedTurn.of(0.05, 2e-3);
        List<Kalman> models = List.of(
                Kalman.of(straight, straight.positionSensor(2)), Kalman.unscented(turn, turn.positionSensor(2)));
        GaussianState[] priors = {
            GaussianState.of(new double[] {0, 0, 10, 0}, Matrix.identity(4)),
            GaussianState.of(new double[] {0, 0, 10, 0, 0}, Matrix.diagonal(1, 1, 1, 1, 0.01))
        };
        var imm = InteractingModels.of(models, 0.97).withSharedStates(4).start(priors);
        var alone = List.of(models.get(0).start(priors[0]), models.get(1).start(priors[1]));
        var random = new Random(1);
        double[] truth = {0, 0, 10, 0};
        double[] errors = new double[3];
        double[] turning = new double[2];
        for (int k = 0; k < 400; k++) {
            boolean turns = k % 80 >= 60;
            truth = CoordinatedTurn.atRate(turns ? 0.1 : 0, 0).move(truth, 1);
            double[] z = draw(random, Arrays.copyOf(truth, 2), Matrix.diagonal(4, 4));
            imm.predict(1);
            imm.update(z);
            turning[turns ? 1 : 0] += imm.probabilities()[1] / (turns ? 100 : 300);
            for (int i = 0; i < 3; i++) {
                if (i < 2) {
                    alone.get(i).predict(1);
                    alone.get(i).update(z);
                }
                GaussianState state = i < 2 ? alone.get(i).state() : imm.state();
                errors[i] += Math.pow(state.mean(0) - truth[0], 2) + Math.pow(state.mean(1) - truth[1], 2);
            }
        }
        assertThat(errors[2]).isLessThan(errors[0]).isLessThan(errors[1]);
        assertThat(turning[0]).isLessThan(0.3);
        assertThat(turning[1]).isGreaterThan(0.7);
    }

    @Test
    void oneModelsAngleHoldsForAll() {
        var filter = InteractingModels.of(List.of(walk(1, 1), walk(1, 1).withAngle(0, 360)), 0.9)
                .start(scalar(178, 1), scalar(-176, 1));
        assertClose(filter.state(), scalar(-179, 10), 1e-14);
        filter.update(-179);
        assertThat(filter.probabilities()).containsExactly(new double[] {0.5, 0.5}, within(1e-14));
    }

    @Test
    void survivesAnOutlierAndAnImpossibleModel() {
        var filter = InteractingModels.of(List.of(walk(1, 1), walk(100, 1)), 1).start(scalar(0, 1));
        filter.predict(1);
        filter.update(1e4);
        filter.predict(1);
        assertThat(filter.probabilities()).containsExactly(0, 1);
        GaussianState before = filter.state();
        assertThatThrownBy(() -> filter.update(1e200)).isInstanceOf(NumericalException.class);
        assertThat(filter.state()).isEqualTo(before).isEqualTo(filter.state(1));
    }

    @Test
    void refusesModelsThatDoNotBelongTogether() {
        var line = ConstantVelocity.of(1, 1);
        var mixed = List.of(walk(1, 1), Kalman.of(line, line.positionSensor(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractingModels.of(mixed, 0.9).start(scalar(0, 1)))
                .withMessageContaining("withSharedStates");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InteractingModels.of(mixed, Matrix.of(2, 2, 0.9, 0.2, 0.1, 0.8)))
                .withMessageContaining("row 0");
        assertThatIllegalArgumentException().isThrownBy(() -> InteractingModels.of(
                        List.of(walk(1, 1).withAngle(0, 1), walk(1, 1).withAngle(0, 2)), 0.9)
                .start(scalar(0, 1)));
    }
}
