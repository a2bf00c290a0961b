package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.covariance;
import static dev.discern.kalman.Fixtures.gaussian;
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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class KalmanTest {
    private static Kalman line(double processNoise, double sigma) {
        var motion = ConstantVelocity.of(1, processNoise);
        return Kalman.of(motion, motion.positionSensor(sigma));
    }

    private static GaussianState vague(double variance) {
        return GaussianState.of(new double[2], Matrix.diagonal(variance, variance));
    }

    @Property(seed = "1")
    void followsTheTextbookEquations(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 13) int n, @ForAll @IntRange(min = 1, max = 7) int m) {
        var random = new Random(seed);
        Matrix f = gaussian(random, n, n);
        Matrix q = covariance(random, n);
        Matrix h = gaussian(random, m, n);
        Matrix r = covariance(random, m);
        Matrix x0 = gaussian(random, n, 1);
        Matrix p0 = covariance(random, n);
        Matrix z = gaussian(random, m, 1);

        Matrix x = f.times(x0);
        Matrix p = f.times(p0).times(f.transpose()).plus(q);
        Matrix s = h.times(p).times(h.transpose()).plus(r);
        Matrix k = s.solve(h.times(p)).transpose();
        Matrix v = z.minus(h.times(x));
        double distance = v.transpose().times(s.solve(v)).get(0, 0);

        var kalman = Kalman.of(LinearMotion.of(f, q), LinearSensor.of(h, r));
        var prior = GaussianState.of(x0.column(0), p0);
        var update = kalman.update(kalman.predict(prior, 1).state(), z.column(0));
        assertClose(Matrix.of(update.state().mean()), x.plus(k.times(v)).transpose());
        assertClose(update.state().covariance(), p.minus(k.times(h).times(p)));
        assertClose(update.gain(), k);
        assertClose(update.innovationCovariance(), s);
        assertClose(Matrix.of(update.innovation()), v.transpose());
        assertThat(update.squaredDistance()).isCloseTo(distance, withinPercentage(1e-7));
        assertThat(update.logLikelihood())
                .isCloseTo(-0.5 * (distance + Math.log(s.times(2 * Math.PI).determinant())), within(1e-8));

        var filter = Copies.serialized(kalman).start(prior);
        filter.predict(1);
        assertClose(filter.predictMeasurement().covariance(), s);
        filter.update(z.column(0));
        assertThat(filter.state()).isEqualTo(update.state()).hasSameHashCodeAs(update.state());
    }

    @Test
    void twoShortPredictionsEqualOneLong() {
        var motion = ConstantVelocity.of(3, 0.7);
        var kalman = Kalman.of(motion, motion.positionSensor(1));
        var prior = GaussianState.of(new double[] {1, 2, 3, 4, 5, 6}, covariance(new Random(1), 6));
        var filter = kalman.start(prior);
        filter.predict(0.5);
        filter.predict(1.5);
        assertThat(filter.state().mean()).containsExactly(9, 12, 15, 4, 5, 6);
        assertClose(
                filter.state().covariance(), kalman.predict(prior, 2).state().covariance());
        assertClose(ConstantVelocity.of(1, 3).noise(2), Matrix.of(2, 2, 8, 6, 6, 6));
    }

    @Test
    void theMixtureUpdateHasTheMomentsOfItsOutcomes() {
        var prior = GaussianState.of(new double[] {1, 2}, Matrix.of(2, 2, 2, 1, 1, 3));
        var predicted = line(1, 0.5).predictMeasurement(prior);
        var outcomes = List.of(
                prior, predicted.update(0.0).state(), predicted.update(3.0).state());
        double[] weights = {0.2, 0.5, 0.3};
        Matrix mean = Matrix.zeros(1, 2);
        Matrix second = Matrix.zeros(2, 2);
        for (int i = 0; i < 3; i++) {
            Matrix x = Matrix.of(outcomes.get(i).mean());
            mean = mean.plus(x.times(weights[i]));
            second = second.plus(
                    outcomes.get(i).covariance().plus(x.transpose().times(x)).times(weights[i]));
        }
        var mixed = predicted.update(new double[][] {{0}, {3}}, new double[] {0.5, 0.3});
        assertClose(Matrix.of(mixed.mean()), mean);
        assertClose(mixed.covariance(), second.minus(mean.transpose().times(mean)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> predicted.update(new double[][] {{0}, {3}}, new double[] {0.8, 0.3}));
    }

    @Property(seed = "2")
    void staysACovarianceUnderHeavyCancellation(@ForAll long seed) {
        var random = new Random(seed);
        var filter = line(random.nextInt(2) * 1e-9, Math.pow(10, -random.nextInt(9)))
                .start(vague(Math.pow(10, random.nextInt(20))));
        for (int k = 0; k < 30; k++) {
            filter.predict(0.1 + random.nextDouble());
            filter.update(random.nextGaussian());
            Matrix p = filter.state().covariance();
            assertThat(p.get(0, 1)).isEqualTo(p.get(1, 0));
            assertThat(Math.abs(p.get(0, 1)))
                    .isLessThanOrEqualTo(filter.state().sd(0) * filter.state().sd(1) * (1 + 1e-9));
        }
    }

    @Test
    void withoutProcessNoiseTheSmootherFitsTheLeastSquaresLine() {
        double[] times = {0, 1, 1, 2.5, 4};
        double[] z = {1, 2.5, 1.5, 3, 6};
        var smoothed = line(0, 1)
                .filter(vague(1e8), times, Matrix.of(z).transpose().toArray())
                .smooth();
        Matrix design = Matrix.generate(5, 2, (i, j) -> j == 0 ? 1 : times[i]);
        assertThat(smoothed.get(0).mean()).containsExactly(design.solve(z), within(1e-6));
        assertThat(smoothed.get(0)
                        .covariance()
                        .minus(design.transpose().times(design).solve(Matrix.identity(2)))
                        .norm())
                .isLessThan(1e-6);
    }

    @Test
    void smoothsWhenTheVelocityIsKnownExactly() {
        var prior = GaussianState.of(new double[] {0, 1}, Matrix.diagonal(1, 0));
        var first = line(0, 1)
                .filter(prior, new double[] {0, 1, 2}, new double[][] {{1}, {3}, {3}})
                .smooth()
                .get(0);
        assertThat(first.mean()).containsExactly(new double[] {1, 1}, within(1e-14));
        assertClose(first.covariance(), Matrix.diagonal(0.25, 0));
    }

    @Test
    @Tag(SharedData.TAG)
    void matchesStatsmodelsOnTheNile() {
        var reference = SharedData.reference("kalman");
        Matrix one = Matrix.identity(1);
        double[][] flow =
                Matrix.of(SharedData.column("series/nile.csv", 1)).transpose().toArray();
        var pass = Kalman.of(LinearMotion.of(one, one.times(1469.1)), LinearSensor.of(one, one.times(15099)))
                .filter(GaussianState.of(new double[1], one.times(1e7)), SharedData.column("series/nile.csv", 0), flow);
        for (String kind : List.of("filtered", "smoothed")) {
            var states = kind.equals("filtered") ? pass.filtered() : pass.smooth();
            for (int i = 0; i < 4; i++) {
                var state = states.get(reference.get("rows").get(i).asInt());
                assertThat(state.mean(0))
                        .isCloseTo(reference.get(kind + " mean").get(i).asDouble(), within(1e-8));
                assertThat(state.covariance().get(0, 0))
                        .isCloseTo(reference.get(kind + " variance").get(i).asDouble(), within(1e-7));
            }
        }
    }

    @Test
    void aFailedCallChangesNothing() {
        var filter = line(0, 0).start(GaussianState.of(new double[] {0, 1e300}, Matrix.zeros(2, 2)));
        var before = filter.state();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.predict(-1))
                .withMessageContaining("timeStep");
        assertThatThrownBy(() -> filter.predict(1e10)).isInstanceOf(NumericalException.class);
        assertThatThrownBy(() -> filter.update(1)).isInstanceOf(NumericalException.class);
        assertThat(filter.state()).isEqualTo(before);

        var noisy = line(1, 1).start(vague(1));
        assertThatIllegalArgumentException().isThrownBy(() -> noisy.update(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> noisy.update(1, 2));
        assertThat(noisy).hasToString("KalmanFilter[state=GaussianState[mean=[0, 0], sd=[1, 1]]]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> line(1, 1).filter(vague(1), new double[] {1, 0}, new double[2][1]))
                .withMessageContaining("times[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Kalman.of(ConstantVelocity.of(2, 1), line(1, 1).sensor()));
    }

    record Squaring() implements MotionModel, Sensor {
        public int stateDimension() {
            return 1;
        }

        public double[] move(double[] state, double timeStep) {
            return measure(state);
        }

        public double[] measure(double[] state) {
            return Arrays.stream(state).map(x -> x * x).toArray();
        }

        public Matrix jacobian(double[] state, double timeStep) {
            return jacobian(state);
        }

        public Matrix jacobian(double[] state) {
            return Matrix.diagonal(2 * state[0]);
        }

        public Matrix noise(double timeStep) {
            return noise();
        }

        public Matrix noise() {
            return Matrix.identity(1);
        }
    }

    @Test
    void linearisesOtherModelsAtTheMean() {
        var kalman = Kalman.of(new Squaring(), new Squaring());
        var state = kalman.predict(GaussianState.of(new double[] {3}, Matrix.identity(1)), 1)
                .state();
        assertThat(state).isEqualTo(GaussianState.of(new double[] {9}, Matrix.diagonal(37)));
        assertThat(kalman.predictMeasurement(state).mean()).containsExactly(81);
        assertThat(kalman.predictMeasurement(state).covariance()).isEqualTo(Matrix.diagonal(18 * 18 * 37 + 1));
    }
}
