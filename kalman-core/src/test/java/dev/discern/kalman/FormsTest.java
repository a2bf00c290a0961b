package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.FORMS;
import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.column;
import static dev.discern.kalman.Fixtures.counting;
import static dev.discern.kalman.Fixtures.covariance;
import static dev.discern.kalman.Fixtures.gaussian;
import static dev.discern.kalman.Fixtures.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** One contract over the Joseph, square-root and unscented forms. */
class FormsTest {
    /** The same linear model, hidden in functions so that Jacobians and sigma points are really used. */
    private static Kalman hidden(BiFunction<MotionModel, Sensor, Kalman> form, Matrix f, Matrix q, Matrix h, Matrix r) {
        return form.apply(
                NonlinearMotion.of(f.rows(), (x, t) -> f.times(x), t -> q).withJacobian((x, t) -> f),
                NonlinearSensor.of(f.rows(), x -> h.times(x), r).withJacobian(x -> h));
    }

    @Property(seed = "1", tries = 60)
    void allAgreeOnALinearModelWithAFullQ(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n, @ForAll @IntRange(min = 1, max = 4) int m) {
        var random = new Random(seed);
        Matrix f = gaussian(random, n, n).times(0.5);
        Matrix q = covariance(random, n);
        Matrix h = gaussian(random, m, n);
        Matrix r = covariance(random, m);
        var prior = GaussianState.of(gaussian(random, 1, n).row(0), covariance(random, n));
        double[][] z = gaussian(random, 6, m).toArray();
        var linear = Kalman.of(LinearMotion.of(f, q), LinearSensor.of(h, r));
        var expected = linear.updates(prior, counting(6), z);
        var smoothed = linear.filter(prior, counting(6), z).smooth();
        List<Kalman> all =
                new ArrayList<>(List.of(hidden(Kalman::unscented, f, q, h, r).withSigmaPoints(0.3, 0, 1)));
        for (var form : FORMS) {
            all.add(form.apply(linear.motion(), linear.sensor()));
            all.add(hidden(form, f, q, h, r));
        }
        for (Kalman kalman : all) {
            var updates = kalman.updates(prior, counting(6), z);
            var own = kalman.filter(prior, counting(6), z).smooth();
            var filter = kalman.start(prior);
            for (int k = 0; k < 6; k++) {
                assertClose(updates.get(k).state(), expected.get(k).state(), 1e-10);
                assertClose(updates.get(k).gain(), expected.get(k).gain());
                assertClose(
                        updates.get(k).innovationCovariance(), expected.get(k).innovationCovariance());
                assertThat(updates.get(k).logLikelihood())
                        .isCloseTo(expected.get(k).logLikelihood(), within(1e-9));
                assertClose(own.get(k), smoothed.get(k), 1e-9);
                filter.update(z[k]);
                assertClose(filter.state(), expected.get(k).state(), 1e-10);
                filter.predict(1);
            }
        }
    }

    @Test
    void theSmootherEqualsConditioningTheJointGaussian() {
        // A walk of variance 1 a step from N(0, 2), seen with variance 3.
        double[] z = {1, -2, 4, 0.5};
        Matrix joint = Matrix.generate(4, 4, (i, j) -> 2 + Math.min(i, j));
        Matrix gain = joint.plus(Matrix.identity(4).times(3)).solve(joint).transpose();
        Matrix one = Matrix.identity(1);
        for (var form : FORMS) {
            var pass = Copies.serialized(hidden(form, one, one, one, one.times(3)))
                    .filter(scalar(0, 2), counting(4), column(z));
            var smoothed = Copies.serialized(pass).smooth();
            for (int k = 0; k < 4; k++) {
                assertClose(
                        smoothed.get(k),
                        scalar(gain.times(z)[k], joint.minus(gain.times(joint)).get(k, k)),
                        1e-13);
            }
        }
    }

    @Test
    void theFactorisedFormSurvivesNearlyParallelPreciseMeasurements() {
        double d = 0x1p-30; // d² is lost beside 1, and d is not
        var sensor = LinearSensor.of(Matrix.of(2, 3, 1, 1, 1, 1, 1, 1 + d), Matrix.diagonal(d * d, d * d));
        var still = LinearMotion.of(Matrix.identity(3), Matrix.zeros(3, 3));
        var prior = GaussianState.of(new double[3], Matrix.identity(3));
        // The limit of (I + Hᵀ R⁻¹ H)⁻¹ for small d.
        Matrix exact = Matrix.of(3, 3, 5, -3, -2, -3, 5, -2, -2, -2, 4).times(0.125);

        Matrix shortForm = Matrix.identity(3);
        var filter = Kalman.squareRoot(still, sensor).start(prior);
        for (int i = 0; i < 2; i++) {
            Matrix h = sensor.matrix().block(i, 0, 1, 3);
            Matrix cross = shortForm.times(h.transpose());
            shortForm = shortForm.minus(
                    cross.times(1 / (h.times(cross).get(0, 0) + d * d)).times(h).times(shortForm));
            filter.update(LinearSensor.of(h, Matrix.diagonal(d * d)), 0);
            filter.predict(1);
        }
        assertThat(shortForm.minus(exact).norm()).isGreaterThan(0.1);
        assertThat(filter.state().covariance().minus(exact).norm()).isLessThan(1e-6);

        var extended =
                hidden(Kalman::squareRoot, Matrix.identity(3), Matrix.zeros(3, 3), sensor.matrix(), sensor.noise());
        for (Kalman kalman : List.of(Kalman.squareRoot(still, sensor), extended)) {
            GaussianState state = kalman.update(prior, 0, 0).state();
            assertThat(state.covariance().minus(exact).norm()).isLessThan(1e-6);
            // det P = d² / 8 is far below the covariance's rounding, and the root still has it.
            assertThat(Math.abs(state.squareRoot().determinant())).isCloseTo(d / Math.sqrt(8), withinPercentage(1e-3));
        }
        assertThatThrownBy(() -> Kalman.of(still, sensor).update(prior, 0, 0))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("squareRoot");
    }

    @Test
    void aPerfectSensorAndASemidefiniteQWork() {
        Matrix f = Matrix.of(2, 2, 1, 1, 0, 1);
        Matrix q = Matrix.diagonal(0, 0.5);
        Matrix h = Matrix.of(1, 2, 1, 0);
        double[] z = {1, 3, 4, 8, 9};
        for (var form : FORMS) {
            var pass = hidden(form, f, q, h, Matrix.zeros(1, 1))
                    .filter(GaussianState.of(new double[2], Matrix.identity(2)), counting(5), column(z));
            var smoothed = pass.smooth();
            for (int k = 1; k < 4; k++) {
                assertClose(pass.filtered().get(k), GaussianState.of(new double[] {z[k], z[k] - z[k - 1]}, q), 1e-12);
                assertClose(
                        smoothed.get(k),
                        GaussianState.of(new double[] {z[k], z[k + 1] - z[k]}, Matrix.zeros(2, 2)),
                        1e-12);
            }
            var twice = form.apply(LinearMotion.of(f, q), LinearSensor.of(h, Matrix.zeros(1, 1)));
            assertThatThrownBy(() -> twice.update(pass.filtered().get(0), 2)).isInstanceOf(NumericalException.class);
        }
    }

    @Test
    void sigmaPointsGiveTheMomentsOfASquare() {
        var square = NonlinearMotion.of(1, (x, t) -> new double[] {x[0] * x[0]}, t -> Matrix.diagonal(0.5));
        var sensor = NonlinearSensor.of(1, x -> new double[] {x[0] * x[0]}, Matrix.diagonal(1));
        var prediction = Kalman.unscented(square, sensor).predict(scalar(3, 4), 1);
        assertClose(prediction.state(), scalar(9 + 4, 4 * 9 * 4 + 2 * 16 + 0.5), 1e-14);
        assertClose(prediction.crossCovariance(), Matrix.diagonal(2 * 3 * 4));
        assertClose(Kalman.of(square, sensor).predict(scalar(3, 4), 1).state(), scalar(9, 4 * 9 * 4 + 0.5), 1e-9);
    }

    @Property(seed = "2", tries = 50)
    void theUnscentedUpdateFollowsTheWeightedSums(@ForAll long seed) {
        var random = new Random(seed);
        double alpha = 0.2 + random.nextDouble();
        double beta = random.nextInt(3);
        double kappa = random.nextInt(3);
        var sensor =
                NonlinearSensor.of(3, x -> new double[] {x[0] * x[1], Math.sin(x[2]) + x[0]}, covariance(random, 2));
        var prior = GaussianState.of(gaussian(random, 1, 3).row(0), covariance(random, 3));
        double scale = alpha * alpha * (3 + kappa);
        Matrix root = prior.covariance().times(scale).cholesky();
        Matrix offsets =
                Matrix.generate(7, 3, (p, i) -> p == 0 ? 0 : p <= 3 ? root.get(i, p - 1) : -root.get(i, p - 4));
        Matrix values = Matrix.generate(7, 2, (p, i) -> sensor.measure(
                        offsets.block(p, 0, 1, 3).plus(Matrix.of(prior.mean())).row(0))[i]);
        double[] weights = new double[7];
        Arrays.setAll(weights, p -> p == 0 ? 1 - 3 / scale : 0.5 / scale);
        double[] mean = values.transpose().times(weights);
        weights[0] += 1 - alpha * alpha + beta;
        Matrix centred = Matrix.generate(7, 2, (p, i) -> values.get(p, i) - mean[i]);
        Matrix weighted = centred.transpose().times(Matrix.diagonal(weights));
        Matrix s = weighted.times(centred).plus(sensor.noise());
        Matrix gain = s.solve(weighted.times(offsets)).transpose();

        var update = Kalman.unscented(ConstantAcceleration.of(1, 1), sensor)
                .withSigmaPoints(alpha, beta, kappa)
                .update(prior, 0, 0);
        assertClose(Matrix.of(update.innovation()), Matrix.of(mean).times(-1));
        assertClose(update.innovationCovariance(), s);
        assertClose(update.gain(), gain);
        assertClose(
                update.state().covariance(),
                prior.covariance().minus(gain.times(s).times(gain.transpose())));
    }

    @Test
    void weightsThatCouldBreakACovarianceAreRefused() {
        var motion = ConstantVelocity.of(2, 1);
        var unscented = Kalman.unscented(motion, motion.positionSensor(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> unscented.withSigmaPoints(1, 0, -1))
                .withMessageContaining("kappa");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Kalman.of(motion, unscented.sensor()).withSigmaPoints(1, 2, 0));
        assertThat(unscented.withSigmaPoints(1, 2, -1).toString()).startsWith("Kalman.unscented[");
    }
}
