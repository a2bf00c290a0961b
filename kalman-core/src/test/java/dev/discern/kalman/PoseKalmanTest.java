package dev.discern.kalman;

import static dev.discern.kalman.Fixtures.assertClose;
import static dev.discern.kalman.Fixtures.counting;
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
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PoseKalmanTest {
    private static final PoseKalman POSE = PoseKalman.withDefaults()
            .withNoiseSd(0.1, 0.2, 0.3, 0.01, 0.02, 0.03)
            .withAccelerationBound(3)
            .withLeverArms(2, 4, 5);

    /** Poses that follow the model, with angles that spin through many turns. */
    private static double[][] simulate(PoseKalman model, double[] times, Random random) {
        double[] value = {0, 0, 0, 3, -3, 0};
        double[] rate = {1, 0, -1, 2, -2, 1};
        double[][] poses = new double[times.length][6];
        for (int k = 0; k < times.length; k++) {
            double t = k == 0 ? 0 : times[k] - times[k - 1];
            for (int i = 0; i < 6; i++) {
                value[i] += t * rate[i];
                rate[i] += t * model.accelerationBounds()[i] * (2 * random.nextDouble() - 1);
                double measured = value[i] + model.noiseSd()[i] * random.nextGaussian();
                poses[k][i] = i < 3 ? measured : Math.IEEEremainder(measured, 2 * Math.PI);
            }
        }
        return poses;
    }

    @Test
    void hasTheReportsMatrices() {
        Kalman dense = POSE.dense();
        double q = 0.25 * 9 / 3;
        assertClose(dense.motion().noise(0.5), Matrix.diagonal(0, q, 0, q, 0, q, 0, q / 4, 0, q / 16, 0, q / 25));
        assertThat(dense.motion().move(counting(12), 0.5))
                .containsExactly(0.5, 1, 3.5, 3, 6.5, 5, 9.5, 7, 12.5, 9, 15.5, 11);
        assertThat(dense.sensor().measure(counting(12))).containsExactly(0, 2, 4, 6, 8, 10);
        assertClose(dense.sensor().noise(), Matrix.diagonal(0.01, 0.04, 0.09, 1e-4, 4e-4, 9e-4));
    }

    @Property(seed = "1", tries = 20)
    void equalsTheDenseFilterAndSmoother(@ForAll long seed, @ForAll PoseKalman.Start start) {
        var random = new Random(seed);
        double[] times = new double[60];
        Arrays.setAll(times, k -> k == 0 ? 5 : times[k - 1] + (k % 17 == 0 ? 0 : 0.02 + 0.2 * random.nextDouble()));
        double[][] poses = simulate(POSE, times, random);
        for (int k = 2; k < 60; k += 3) {
            poses[k][random.nextInt(6)] = Double.NaN;
        }
        var model = Copies.serialized(POSE.withStart(start).withGaps(true));
        var filtered = model.filter(times, poses);
        var smoothed = Copies.serialized(model.smooth(times, poses));

        int first = start == PoseKalman.Start.TWO_POINT ? 1 : 0;
        Kalman dense = model.dense();
        var states = new ArrayList<>(List.of(
                first == 1
                        ? twoPoint(times[1] - times[0], poses)
                        : GaussianState.of(
                                IntStream.range(0, 12)
                                        .mapToDouble(i -> i % 2 == 0 ? poses[0][i / 2] : 0)
                                        .toArray(),
                                Matrix.identity(12))));
        List<Prediction> predictions = new ArrayList<>();
        for (int k = first + 1; k < 60; k++) {
            Prediction prediction = dense.predict(states.get(states.size() - 1), times[k] - times[k - 1]);
            predictions.add(prediction);
            states.add(dense.update(prediction.state(), poses[k]).state());
        }
        var expected = new ForwardPass(states, predictions).smooth();
        for (int k = first; k < 60; k++) {
            assertEqual(filtered.get(k).state(), states.get(k - first));
            assertEqual(smoothed.get(k).state(), expected.get(k - first));
        }
    }

    private static void assertEqual(GaussianState actual, GaussianState expected) {
        assertThat(actual.mean()).containsExactly(expected.mean(), within(1e-10));
        assertThat(actual.covariance().minus(expected.covariance()).norm()).isLessThan(1e-10);
    }

    /** The second pose and the difference quotient, whose errors are v₂ and (v₂ − v₁) / T − u₁. */
    private static GaussianState twoPoint(double t, double[][] poses) {
        double[] mean = new double[12];
        double[][] p = new double[12][12];
        for (int i = 0; i < 6; i++) {
            double r = Math.pow(POSE.noiseSd()[i], 2);
            mean[2 * i] = poses[1][i];
            mean[2 * i + 1] = Math.IEEEremainder(poses[1][i] - poses[0][i], i < 3 ? 1e9 : 2 * Math.PI) / t;
            p[2 * i][2 * i] = r;
            p[2 * i][2 * i + 1] = r / t;
            p[2 * i + 1][2 * i] = r / t;
            p[2 * i + 1][2 * i + 1] = 2 * r / (t * t) + Math.pow(t * POSE.accelerationBounds()[i], 2) / 3;
        }
        return GaussianState.of(mean, Matrix.of(p));
    }

    @Test
    void theFirstSmoothedPoseIsThatOfAVaguePrior() {
        double[] times = {0, 0.1, 0.3, 0.35, 0.6};
        double[][] poses = simulate(POSE, times, new Random(1));
        var vague = GaussianState.of(new double[12], Matrix.identity(12).times(1e5));
        assertClose(
                POSE.smooth(times, poses).get(0).state(),
                POSE.dense().filter(vague, times, poses).smooth().get(0),
                1e-4);
    }

    @Test
    void fitsTheLevelsThatAreNotSet() {
        var truth = PoseKalman.of(0.01, 0.02, 3, 0.5);
        double[] times = Arrays.stream(counting(2000)).map(k -> k / 30).toArray();
        double[][] poses = simulate(truth, times, new Random(1));
        for (double[] pose : poses) {
            pose[2] = 1; // motion in a plane
        }
        var free = PoseKalman.withDefaults();
        for (var partly : List.of(
                free,
                free.withPositionSd(0.01).withLeverArms(0.5, 0.5, 0.5),
                free.withAccelerationBound(3).withAngleSd(0.02))) {
            var fitted = partly.fit(times, poses);
            for (int i = 0; i < 6; i++) {
                assertThat(fitted.noiseSd()[i]).isCloseTo(truth.noiseSd()[i], withinPercentage(5));
                assertThat(fitted.accelerationBounds()[i])
                        .isCloseTo(truth.accelerationBounds()[i], withinPercentage(10));
            }
        }
        assertThat(free.smooth(counting(5), new double[5][6]).get(2).pose()).containsOnly(0);
        assertThatIllegalArgumentException().isThrownBy(free::start).withMessageContaining("set or fitted");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> free.fit(counting(3), new double[3][6]))
                .withMessageContaining("at least 4");
    }

    @Test
    void posesWithoutAnyNoiseComeBackFromEitherStart() {
        double[] times = {0, 1, 1.5, 3, 4, 5.5};
        double[][] poses = Matrix.generate(6, 6, (k, i) -> times[k] * (i - 2) / (i < 3 ? 1 : 10))
                .toArray();
        for (var start : PoseKalman.Start.values()) {
            var smoothed = PoseKalman.withDefaults().withStart(start).smooth(times, poses);
            for (int k = 1; k < 6; k++) {
                assertThat(smoothed.get(k).pose()).containsExactly(poses[k], within(1e-12));
                assertThat(smoothed.get(k).rates()).containsExactly(poses[1], within(1e-12));
            }
        }
    }

    @Test
    void streamsAndLosesNothingOnBadInput() {
        PoseFilter filter = POSE.start();
        assertThat(filter.estimate().pose()[0]).isNaN();
        filter.update(1, 0, 0, 0, 0, 3, 0);
        assertThat(filter.estimate().rates()[0]).isNaN();
        assertThat(filter.estimate().ratesSd()[0]).isInfinite();
        assertThatThrownBy(filter.estimate()::state).isInstanceOf(NumericalException.class);
        filter.update(3, new double[] {4, 0, 0, 0, 3.1, 0}, new double[] {7, 7, 7, 7, 7, 7});
        assertThat(filter.estimate().poseSd()).containsOnly(7);
        assertThat(filter.estimateAt(5).pose())
                .containsExactly(new double[] {8, 0, 0, 0, 3.2 - 2 * Math.PI, 0}, within(1e-14));

        String before = filter.toString();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.update(2, new double[6]))
                .withMessageContaining("time is 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.update(4, 0, 0, 0, 0, 0, Double.NaN))
                .withMessageContaining("pose[5]");
        assertThatThrownBy(() -> filter.update(1e200, new double[6])).isInstanceOf(NumericalException.class);
        assertThat(filter).hasToString(before);
        assertThat(filter.estimate().time()).isEqualTo(3);
    }
}
